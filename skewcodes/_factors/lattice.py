"""The monic right factors of one polynomial, numbered within each degree."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, chain
from typing import Any, NamedTuple

from sage.all import matrix

from .._ring import Polynomial, Twist, elements_of, kernel_field, labels_of, twist_of
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import kernel, native_ring
from .blocks import blocks_of
from .cells import free_slots
from .centre import Centre

#: The ``reach`` of a cell in each block.
Cell = tuple[tuple[int, ...], ...]

_BATCH_SYMBOLS = 2**15


class _Recipe(NamedTuple):
    """The generators of a cell, as indices of digit vectors: see ``Cell`` in the kernel."""

    leaders: list[int]
    slot_generators: list[int]
    slot_vectors: list[int]


def product_counts(
    sizes_and_counts: list[tuple[int, list[int]]], most: int, watch: Callable[[float], None] | None = None
) -> list[list[int]]:
    """Return, for each ``i``, the number of ways to reach each dimension with the parts from ``i`` on."""
    ways = [[1] + [0] * most]
    for step, counts in reversed(sizes_and_counts):
        totals = [0] * (most + 1)
        for dimension, later in enumerate(ways[-1]):
            if watch and later:
                watch((len(ways) - 1) / len(sizes_and_counts))
            for size, count in enumerate(counts[: (most - dimension) // step + 1] if later else ()):
                totals[dimension + size * step] += count * later
        ways.append(totals)
    return ways[::-1]


class FactorLattice:
    """
    The right factors of the monic ``f``, by *dimension*: ``deg f`` minus their degree.

    Factors are ordered by cell, and within a cell by the number that its free digits spell.
    """

    def __init__(self, twist: Twist, f: Polynomial) -> None:
        self.twist, self.f, self.length = twist, f, int(f.degree())
        self._centre = Centre(twist)
        self._p = int(twist.field.characteristic())
        self.blocks = blocks_of(self._centre, f)
        self._ways = product_counts([(block.degree, block.cells.by_size) for block in self.blocks], self.length)
        #: The number of factors of each dimension.
        self.counts = self._ways[0]

    def _descend(self, dimension: int, choose: Callable[..., int]) -> tuple[Cell, int]:
        """Let ``choose(options, read, block index)`` pick a cell; return it and its number of factors."""
        cell, count = [], 1
        for b, block in enumerate(self.blocks):
            later = self._ways[b + 1]
            sizes = enumerate(block.cells.by_size[: dimension // block.degree + 1])
            size = choose([(s, count * ways * later[dimension - s * block.degree]) for s, ways in sizes], sum, b)
            dimension -= size * block.degree
            reach, members = block.cells.descend(size, count * later[dimension], lambda *a, b=b: choose(*a, b))  # type: ignore[misc]
            cell.append(reach)
            count *= members
        return tuple(cell), count

    def _locate(self, dimension: int, index: int) -> tuple[Cell, int, int]:
        """Return the cell of a factor, the number of factors in it, and the factor's number in it."""

        def choose(options: Iterable[tuple[int, int]], *_: Any) -> int:
            nonlocal index
            for option, weight in options:
                if index < weight:
                    return option
                index -= weight
            raise IndexError("no factor has this index")

        cell, count = self._descend(dimension, choose)
        return cell, count, index

    def _recipe(self, cell: Cell) -> _Recipe:
        recipe = _Recipe([], [], [])
        start = 0
        for block, reach in zip(self.blocks, cell):
            generator_of = {}
            for column, order in enumerate(reach):
                if order:
                    generator_of[column] = len(recipe.leaders)
                    recipe.leaders.append(start + block.place(column, order) * block.digits)
            for generator, column, order in free_slots(block.heights, reach):
                first = start + block.place(column, order) * block.digits
                recipe.slot_generators.extend([generator_of[generator]] * block.digits)
                recipe.slot_vectors.extend(range(first, first + block.digits))
            start += sum(block.heights) * block.digits
        return recipe

    def _digits(self, number: int, recipe: _Recipe) -> list[int]:
        digits = []
        for _ in recipe.slot_vectors:
            number, digit = divmod(number, self._p)
            digits.append(digit)
        return digits

    @cached_property
    def _vectors(self) -> list[list[Any]]:
        return [vector for block in self.blocks for vector in block.digit_vectors]

    @cached_property
    def _builder(self) -> Any:
        field = self.twist.field
        ring = native_ring(kernel_field(field), self.twist.power)
        return kernel.FactorBuilder(ring, labels_of(field, self.f.list()), labels_of(field, chain(*self._vectors)))

    def _build_labels(self, recipe: _Recipe, number: int, count: int) -> list[bytes]:
        return self._builder.build(kernel.Cell(*recipe), bytes(self._digits(number, recipe)), count)

    def _build(self, recipe: _Recipe, number: int, count: int) -> Iterator[Polynomial]:
        twist = self.twist
        if twist.field.order() <= KERNEL_MAX_ORDER:
            for labels in self._build_labels(recipe, number, count):
                yield twist.ring(elements_of(twist.field, labels))
            return
        for offset in range(count):
            generators = [self._vectors[leader] for leader in recipe.leaders]
            for i, vector, digit in zip(
                recipe.slot_generators, recipe.slot_vectors, self._digits(number + offset, recipe)
            ):
                if digit:
                    generators[i] = [a + digit * b for a, b in zip(generators[i], self._vectors[vector])]
            factor = self.f
            for generator in generators:
                factor = twist.right_gcd(factor, twist.polynomial(generator))
            yield factor

    def unrank(self, dimension: int, index: int) -> Polynomial:
        """Return the factor with this index among those of its dimension."""
        cell, _, number = self._locate(dimension, index)
        return next(self._build(self._recipe(cell), number, 1))

    def unrank_labels(self, dimension: int, index: int) -> bytes:
        """Return the labels of that factor, over a field that the kernel handles."""
        cell, _, number = self._locate(dimension, index)
        return self._build_labels(self._recipe(cell), number, 1)[0]

    def iterate(self, dimension: int) -> Iterator[Polynomial]:
        """Yield the factors of this dimension in order."""
        index, batch = 0, 1 + _BATCH_SYMBOLS // (self.length + 1) ** 2
        while index < self.counts[dimension]:
            cell, count, _ = self._locate(dimension, index)
            recipe = self._recipe(cell)
            for number in range(0, count, 8 * batch):
                yield from self._build(recipe, number, min(8 * batch, count - number))
            index += count

    @cached_property
    def _terms(self) -> list[tuple[int, int, int]]:
        """(block, column, order) for each simple module, from the most leading term to the least."""
        return [
            (b, column, order)
            for b, block in enumerate(self.blocks)
            for order in range(block.heights[0], 0, -1)
            for column, height in enumerate(block.heights)
            if order <= height
        ]

    @cached_property
    def _to_coordinates(self) -> Any:
        rows = []
        for b, column, order in self._terms:
            block = self.blocks[b]
            first = block.place(column, order) * block.degree
            rows += [element.padded_list(self.length) for element in block.basis[first : first + block.degree]]
        return matrix(self.twist.field, self.length, self.length, rows).inverse()

    def rank(self, g: Polynomial) -> int:
        """Return the index of the monic right factor ``g`` among those of its dimension."""
        dimension = self.length - int(g.degree())
        if dimension == 0:
            return 0
        x = self.twist.ring.gen()
        rows = [row.padded_list(self.length) for row in accumulate(range(dimension - 1), lambda h, _: x * h, initial=g)]
        # In these coordinates the echelon form consists of the submodule's reduced generators.
        reduced = (matrix(self.twist.field, rows) * self._to_coordinates).echelon_form()
        row_of = {pivot: row for row, pivot in enumerate(reduced.pivots())}
        position = dict(zip(self._terms, accumulate((self.blocks[b].degree for b, _, _ in self._terms), initial=0)))

        cell, digits = [], []
        for b, block in enumerate(self.blocks):
            reach = tuple(
                sum(position[b, column, order] in row_of for order in range(1, height + 1))
                for column, height in enumerate(block.heights)
            )
            cell.append(reach)
            for generator, column, order in free_slots(block.heights, reach):
                row = row_of[position[b, generator, reach[generator]]]
                for power in range(block.degree):
                    digits += self._centre.fixed_digits(reduced[row, position[b, column, order] + power])
        index = sum(digit * self._p**place for place, digit in enumerate(digits))

        def choose(options: Iterable[tuple[int, int]], read: Callable[[Any], int], b: int) -> int:
            nonlocal index
            wanted = read(cell[b])
            for option, weight in options:
                if option == wanted:
                    break
                index += weight
            return wanted

        self._descend(dimension, choose)
        return index

    def irreducible_factors(self) -> list[Polynomial]:
        """Return monic irreducibles whose product, in this order, is ``f``."""
        factors, rest = [], self.f
        for element in (element for block in self.blocks for column in block.chains for element in column):
            smaller = self.twist.right_gcd(rest, element)
            factors.append(self.twist.right_quo_rem(rest, smaller)[0])
            rest = smaller
        return factors


def lattice_of(twist: Twist, f: Polynomial) -> FactorLattice:
    """Return the lattice of a nonzero ``f``, reusing recent ones."""
    return _cached_lattice(twist.ring, tuple(twist.monic(f).list()))


@lru_cache(maxsize=64)
def _cached_lattice(ring: Any, coefficients: tuple[Any, ...]) -> FactorLattice:
    twist = twist_of(ring)
    return FactorLattice(twist, twist.polynomial(coefficients))
