"""A field in coordinates over a subfield, as the kernel takes it (see ``kernel/rank/tower_field.hpp``)."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property, lru_cache
from typing import Any

from sage.all import GF, ZZ, matrix

from ..._ring import Element, Field, element_of, label_of
from ..._ring.extensions import spread_elements
from ..._ring.native import kernel
from ..._ring.words import Matrix

#: The largest field for which the kernel builds tables.
MAX_ORDER = 2**20


class Tower:
    """The basis over the subfield is made of the powers of the field's generator. Get instances from ``tower_of``."""

    def __init__(self, field: Field, subfield_order: int) -> None:
        self.field, self.subfield_order = field, subfield_order
        self._p = int(field.characteristic())
        self._subfield_degree = int(ZZ(subfield_order).exact_log(self._p))
        self.degree = int(field.degree()) // self._subfield_degree

    @cached_property
    def _subfield_generator(self) -> Element:
        """An element that generates the subfield, and also its multiplicative group if the kernel takes it."""
        q = ZZ(self.subfield_order)
        if q <= MAX_ORDER:
            smaller_orders = [(q - 1) // prime for prime in (q - 1).prime_divisors()]
        else:
            smaller_orders = [self._p**degree - 1 for degree in ZZ(self._subfield_degree).divisors()[:-1]]
        norms = (element ** ((self.field.order() - 1) // (q - 1)) for element in spread_elements(self.field))
        return next(norm for norm in norms if norm and all(norm**order != 1 for order in smaller_orders))

    @cached_property
    def scalars(self) -> list[Element]:
        """A basis of the subfield over the prime field."""
        return [self._subfield_generator**power for power in range(self._subfield_degree)]

    @cached_property
    def _basis(self) -> list[Element]:
        return [scalar * self.field.gen() ** power for power in range(self.degree) for scalar in self.scalars]

    def _digits(self, labels: Iterable[int]) -> Matrix:
        rows = [ZZ(label).digits(self._p, padto=self.field.degree()) for label in labels]
        return matrix(GF(self._p), rows)

    @cached_property
    def _to_plain(self) -> Matrix:
        return self._digits(map(label_of, self._basis))

    def _converted(self, labels: list[int], *, to_plain: bool) -> list[int]:
        """Convert between our labels and those of ``label_of``, which agree over the prime field."""
        if self._subfield_degree == 1:
            return labels
        distinct = list(set(labels))
        digits = self._digits(distinct) * (self._to_plain if to_plain else ~self._to_plain)
        images = {label: int(ZZ(row.list(), self._p)) for label, row in zip(distinct, digits.change_ring(ZZ))}
        return [images[label] for label in labels]

    def labels(self, elements: Iterable[Element]) -> list[int]:
        return self._converted(list(map(cache(label_of), elements)), to_plain=False)

    def elements(self, labels: list[int]) -> list[Element]:
        return [element_of(self.field, label) for label in self._converted(labels, to_plain=True)]

    def coordinates(self, elements: Iterable[Element]) -> list[int]:
        """Return the labels of the coordinates over the subfield, element by element."""
        q = self.subfield_order
        places = [q**power for power in range(self.degree)]
        return [label // place % q for label in self.labels(elements) for place in places]

    def from_coordinates(self, coordinates: list[int]) -> list[Element]:
        starts = range(0, len(coordinates), self.degree)
        return self.elements([int(ZZ(coordinates[i : i + self.degree], self.subfield_order)) for i in starts])

    @cached_property
    def top_power(self) -> list[int]:
        """The coordinates of the first power of the generator that is not in the basis."""
        return self.coordinates([self.field.gen() ** self.degree])

    @cached_property
    def kernel_field(self) -> Any:
        return self._tabulated(self.field.multiplicative_generator(), self._basis)

    @cached_property
    def kernel_subfield(self) -> Any:
        return self._tabulated(self._subfield_generator, self.scalars)

    def _tabulated(self, primitive: Element, basis: list[Element]) -> Any:
        images = self.labels(primitive * element for element in basis)
        return kernel.sum_rank.TowerField(self._p, self.subfield_order, images)


@lru_cache(maxsize=8)
def tower_of(field: Field, subfield_order: int) -> Tower:
    return Tower(field, subfield_order)
