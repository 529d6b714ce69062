"""
The shift of a code over a ring, as it acts on an image or a component, brought to the form that the kernel knows.

The kernel's shift moves equal blocks alike, and has one constant. A shift that keeps weights may instead move from
block to block, and scale at every step. Following its cycles, and scaling along them, makes the blocks.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress
from math import gcd, prod
from typing import NamedTuple

from sage.all import ZZ, divisors, lcm

from .._ring import Element, Field, labels_of, small_field_elements
from .._ring.words import Matrix
from .automorphisms import Automorphism


class MonomialMap(NamedTuple):
    """Takes the symbol ``z`` at position ``i`` to ``scales[i] * z^(p^power)`` at position ``targets[i]``."""

    field: Field
    targets: tuple[int, ...]
    scales: tuple[Element, ...]
    power: int

    def twisted(self, z: Element, times: int = 1) -> Element:
        return z ** (self.field.characteristic() ** (self.power * times % self.field.degree()))

    def after(self, first: MonomialMap) -> MonomialMap:
        """Return the composition."""
        scales = tuple(self.scales[i] * self.twisted(scale) for i, scale in zip(first.targets, first.scales))
        power = int((self.power + first.power) % self.field.degree())
        return MonomialMap(self.field, tuple(self.targets[i] for i in first.targets), scales, power)

    def repeated(self, times: int) -> MonomialMap:
        """Return a positive power."""
        if times == 1:
            return self
        half = self.repeated(times // 2)
        return self.after(half.after(half)) if times % 2 else half.after(half)

    def cycles(self) -> list[list[int]]:
        cycles, seen = [], set()
        for start in range(len(self.targets)):
            if start not in seen:
                cycle = [start]
                while self.targets[cycle[-1]] != start:
                    cycle.append(self.targets[cycle[-1]])
                seen.update(cycle)
                cycles.append(cycle)
        return cycles


class Blocks(NamedTuple):
    """
    Coordinates in which a map is the shift of interleaved blocks, with ``z -> z^(p^power)`` as its twist.

    Symbol ``i`` of a word in them is ``scales[i]`` times symbol ``sources[i]`` of the original word.
    """

    sources: tuple[int, ...]
    scales: tuple[Element, ...]
    power: int
    #: One for each block. Where they differ whatever the scaling, a code that the shift keeps is a direct sum.
    constants: tuple[Element, ...]

    @property
    def block_length(self) -> int:
        return len(self.sources) // len(self.constants)

    def has_one_constant(self) -> bool:
        return len(set(self.constants)) == 1

    def summands(self) -> Iterator[Blocks]:
        """Yield the blocks of each constant."""
        for constant in dict.fromkeys(self.constants):
            is_kept = [c == constant for c in self.constants]
            sources, scales = (
                tuple(compress(values, is_kept * self.block_length)) for values in (self.sources, self.scales)
            )
            yield Blocks(sources, scales, self.power, (constant,) * sum(is_kept))

    def applied_to(self, rows: Matrix) -> Matrix:
        """Return the rows in these coordinates."""
        moved = rows.matrix_from_columns(list(self.sources))
        for column, scale in enumerate(self.scales):
            if not scale.is_one():
                moved.rescale_col(column, scale)
        return moved

    def original(self, word: Sequence[Element]) -> list[Element]:
        """Return a word in the original coordinates."""
        return [symbol / scale for _, symbol, scale in sorted(zip(self.sources, word, self.scales))]


def blocks_of(shift: MonomialMap, scalars: Sequence[Element]) -> Blocks:
    """Return the blocks of a map whose cycles have one length. Each may be scaled by one of ``scalars``, first 1."""
    cycles = shift.cycles()
    changes = {s / shift.twisted(s, len(cycles[0])): s for s in reversed(scalars)}

    def block(cycle: list[int], first_scale: Element) -> tuple[Element, list[int], list[Element]]:
        scales = [first_scale]
        for position in cycle:
            scales.append(shift.twisted(scales[-1]) / shift.scales[position])
        return scales[0] / scales.pop(), cycle, scales

    def with_least_constant(cycle: list[int]) -> tuple[Element, list[int], list[Element]]:
        # Another start conjugates the constant, and a scalar multiplies it by one of the changes.
        starts = [cycle[i:] + cycle[:i] for i in range(min(len(cycle), shift.field.degree() if shift.power else 1))]
        constants = [block(start, shift.field.one())[0] for start in starts]
        options = (
            (constant * change, start, s) for constant, start in zip(constants, starts) for change, s in changes.items()
        )
        return block(*min(options, key=lambda option: labels_of(shift.field, option[:1]))[1:])

    constants, positions, scales = zip(*map(with_least_constant, cycles))
    return Blocks(sum(zip(*positions), ()), sum(zip(*scales), ()), shift.power, constants)


@lru_cache(maxsize=32)
def blocks_of_image(
    theta: Automorphism, constant: Element, length: int, gray_matrix: Matrix, needs_one_constant: bool
) -> Blocks:
    """
    Return the longest blocks that a power of the shift gives to every image, whose symbols follow one another.

    The field must be small. If the Gray map lets no power keep weights, each block is one position.
    """
    field, size = gray_matrix.base_ring(), length * gray_matrix.ncols()
    found = [Blocks(tuple(range(size)), (field.one(),) * size, 0, (field.one(),) * size)]
    shifts = (_shift_of_image(theta, constant, length, gray_matrix, steps) for steps in range(1, length + 1))
    if shift := next(filter(None, shifts), None):
        lengths = {len(cycle) for cycle in shift.cycles()}
        # This power leaves of each cycle only the primes that all of their lengths hold equally often.
        uneven = (p**e for p, e in ZZ(lcm(list(lengths))).factor() if any(length % p**e for length in lengths))
        shift = shift.repeated(prod(uneven))
        scalars, cycle_length = small_field_elements(field)[1:], len(shift.cycles()[0])
        for times in divisors((field.order() - 1) * field.degree()):
            longest = max(blocks.block_length for blocks in found if blocks.has_one_constant())
            if cycle_length // gcd(cycle_length, times) > longest:
                found.append(blocks_of(shift.repeated(times), scalars))
    suitable = (blocks for blocks in found if blocks.has_one_constant() or not needs_one_constant)
    return max(suitable, key=lambda blocks: (blocks.block_length, blocks.has_one_constant()))


def _shift_of_image(
    theta: Automorphism, constant: Element, length: int, gray_matrix: Matrix, steps: int
) -> MonomialMap | None:
    """Return the action on the image of so many shifts, at most ``length``, if that keeps weights."""
    algebra, width, twist = theta.algebra, gray_matrix.ncols(), theta**steps
    factors = [algebra.ring.one()] * (length - steps) + [(theta**i)(constant) for i in range(steps)]
    moves = {}
    for factor in dict.fromkeys(factors):
        after = twist.basis_images * algebra.multiplication(factor) * gray_matrix
        if (move := _matched_columns(twist.on_field(gray_matrix), after)) is None:
            return None
        moves[factor] = move
    targets = ((i + steps) % length * width + j for i, factor in enumerate(factors) for j, _ in moves[factor])
    scales = (scale for factor in factors for _, scale in moves[factor])
    return MonomialMap(algebra.field, tuple(targets), tuple(scales), twist.power)


def _matched_columns(before: Matrix, after: Matrix) -> list[tuple[int, Element]] | None:
    """Return, for each column of ``before``, its own column of ``after`` and the multiple of it that this is."""

    def direction_and_size(column: Sequence[Element]) -> tuple[tuple[Element, ...], Element]:
        size = next(filter(None, column), before.base_ring().one())
        return tuple(c / size for c in column), size

    unused = defaultdict(list)
    for j, (direction, size) in enumerate(map(direction_and_size, after.columns())):
        unused[direction].append((j, size))
    matches = []
    for direction, size in map(direction_and_size, before.columns()):
        if not unused[direction]:
            return None
        j, new_size = unused[direction].pop(0)
        matches.append((j, new_size / size))
    return matches
