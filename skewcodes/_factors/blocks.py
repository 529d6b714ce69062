"""
The module ``R/Rf`` as a sum of blocks, one for each irreducible central ``N`` that meets ``f``.

Right factors of ``f`` are its submodules. Those of a block match the submodules
of a sum of chains ``k[Y]/N^height``, which we call its columns.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from .._ring import Polynomial
from .cells import CellCounts
from .centre import Centre
from .residues import Residues


class Block:
    """The part of ``R/Rf`` that a power of ``irreducible`` kills."""

    def __init__(self, centre: Centre, f: Polynomial, irreducible: Any, heights: list[int]) -> None:
        self._centre, self._twist, self._f, self._irreducible = centre, centre.twist, f, irreducible
        #: The height of each column, highest first.
        self.heights = heights
        #: The dimension of a simple module.
        self.degree = int(irreducible.degree())
        #: Digits of the prime field in one element of ``k[Y]/N``.
        self.digits = self.degree * len(centre.fixed_basis)
        self.residue_order = centre.fixed_order**self.degree
        self.cells = CellCounts(heights, self.residue_order)

    @cached_property
    def _residues(self) -> Residues:
        return Residues(self._twist, self._f)

    @cached_property
    def chains(self) -> list[list[Polynomial]]:
        """For each column, its elements of order 1, 2, ...; ``N`` sends each to the one before."""
        twist, centre, product = self._twist, self._centre, self._residues.product
        central = centre.to_skew(self._irreducible)
        # (z X)^m = 1, so averaging over the powers of z X lands in a k[Y]-form of the block.
        z = centre.inverse_norm_of_y(self._irreducible, self.heights[0])
        rotation = centre.to_skew(z) * twist.ring.gen()

        chains: list[list[Polynomial]] = []
        socle = self._f
        for height in sorted(set(self.heights), reverse=True):
            killer = centre.to_skew(self._irreducible**height)
            killed, remainder = twist.right_quo_rem(self._f, killer)
            if remainder:
                killed = twist.right_quo_rem(twist.left_lcm(self._f, killer), killer)[0]
            for power in range(twist.order):
                if len(chains) == sum(h >= height for h in self.heights):
                    break
                average = start = product(twist.polynomial([twist.field.gen() ** power]), killed)
                for _ in range(twist.order - 1):
                    average = start + product(rotation, average)
                chain = [average]
                for _ in range(height - 1):
                    chain.append(product(central, chain[-1]))
                if (larger := self._residues.span(socle, chain[-1])).degree() < socle.degree():
                    socle = larger
                    chains.append(chain[::-1])
        return chains

    @cached_property
    def basis(self) -> list[Polynomial]:
        """The chains times ``Y^t`` for each ``t`` below the degree: a basis over ``F``, by column, order and ``t``."""
        y = self._twist.ring.gen() ** self._twist.order
        basis = []
        for chain in self.chains:
            for element in chain:
                basis.append(element)
                for _ in range(self.degree - 1):
                    basis.append(self._residues.product(y, basis[-1]))
        return basis

    @cached_property
    def digit_vectors(self) -> list[list[Any]]:
        """The coefficients of ``basis`` times a basis of ``k``: one vector for each column, order and digit."""
        vectors = [element.padded_list(self._f.degree()) for element in self.basis]
        return [v if scalar == 1 else [scalar * c for c in v] for v in vectors for scalar in self._centre.fixed_basis]

    def place(self, column: int, order: int) -> int:
        """Return how many pairs of a column and an order come before this one in ``basis``."""
        return sum(self.heights[:column]) + order - 1


class NilpotentBlock(Block):
    """The single chain that a power of ``X`` kills."""

    @cached_property
    def chains(self) -> list[list[Polynomial]]:
        twist, height = self._twist, self.heights[0]
        cofactor = twist.polynomial([twist.theta(c, -height) for c in self._f.list()[height:]])
        return [[twist.ring.gen() ** (height - order) * cofactor for order in range(1, height + 1)]]


def blocks_of(centre: Centre, f: Polynomial) -> list[Block]:
    """Return the blocks of the monic ``f``, in an order that depends on nothing else."""
    valuation = next(i for i, c in enumerate(f.list()) if c)
    blocks: list[Block] = [NilpotentBlock(centre, f, centre.ring.gen(), [valuation])] if valuation else []
    return blocks + [Block(centre, f, N, _heights(centre, f, N)) for N in centre.irreducibles_meeting(f)]


def _heights(centre: Centre, f: Polynomial, irreducible: Any) -> list[int]:
    twist = centre.twist
    in_y = centre.from_skew(f)
    if in_y is not None and centre.conjugate(in_y) == in_y:
        return [int(in_y.valuation(irreducible))] * twist.order
    central = centre.to_skew(irreducible)
    widths = []
    # Dividing out the common factor leaves N times the module, whose columns are one lower.
    while (common := twist.right_gcd(f, central)).degree() > 0:
        widths.append(common.degree() // irreducible.degree())
        f = twist.right_quo_rem(f, common)[0]
    return [sum(width > column for width in widths) for column in range(widths[0])]
