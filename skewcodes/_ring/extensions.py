"""A field inside a larger one, with the twist extended to it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import gcd, isqrt

from sage.all import GF, exists_conway_polynomial, matrix, vector

from .factoring import checked_roots
from .fields import element_of
from .twist import Element, Field

_REMEMBERED_ELEMENTS = 2**12


def spread_elements(field: Field) -> Iterator[Element]:
    """
    Yield the generator and then every nonzero element, in an order that is the same in every Sage.

    Labels advance by the golden section of the field's order: consecutive labels
    share too much, such as a zero trace, to serve as candidates in a search.
    """
    yield field.gen()
    order = int(field.order())
    stride = (isqrt(5 * order * order) - order) // 2
    while gcd(stride, order) != 1:
        stride += 1
    for step in range(1, order):
        yield element_of(field, step * stride % order)


def extension_field(field: Field, degree: int) -> Field:
    """Return an extension of this relative degree, with a modulus that does not depend on chance."""
    if degree == 1:
        return field
    p, total = field.characteristic(), field.degree() * degree
    modulus = "conway" if exists_conway_polynomial(p, total) else "first_lexicographic"
    return GF(p**total, f"z{total}", modulus=modulus)


def _image_of_generator(small: Field, large: Field) -> Element:
    if large.has_coerce_map_from(small):
        return large(small.gen())
    modulus = small.modulus().change_ring(large)
    # Conway's moduli are compatible through the norm.
    norm = large.gen() ** ((large.order() - 1) // (small.order() - 1))
    if not modulus(norm):
        return norm
    return checked_roots(modulus)[0]


class Embedding:
    """The inclusion of ``small`` in ``large``, and its inverse. Get instances from :func:`embedding_of`."""

    def __init__(self, small: Field, large: Field) -> None:
        self.small, self.large = small, large
        self.degree = int(large.degree() // small.degree())
        if small is large:
            return
        image = _image_of_generator(small, large)
        self._basis = [image**power for power in range(small.degree())]
        coordinates = matrix([self._coordinates(element) for element in self._basis])
        self._pivots = coordinates.pivots()
        self._solver = ~coordinates.matrix_from_columns(self._pivots)
        self._lift = lru_cache(_REMEMBERED_ELEMENTS)(self._lift_by_basis)
        self._restrict = lru_cache(_REMEMBERED_ELEMENTS)(self._restrict_by_basis)

    def _coordinates(self, element: Element) -> list[Element]:
        return list(element.polynomial().padded_list(self.large.degree()))

    def _lift_by_basis(self, element: Element) -> Element:
        digits = [element] if self.small.degree() == 1 else element.polynomial().list()
        return sum((digit * power for digit, power in zip(digits, self._basis)), self.large.zero())

    def _restrict_by_basis(self, element: Element) -> Element | None:
        coordinates = self._coordinates(element)
        digits = vector([coordinates[pivot] for pivot in self._pivots]) * self._solver
        p = int(self.small.characteristic())
        candidate = element_of(self.small, sum(int(digit) * p**power for power, digit in enumerate(digits)))
        return candidate if self._lift(candidate) == element else None

    def lift(self, elements: list[Element]) -> list[Element]:
        """Return these elements of the small field in the large one."""
        return elements if self.small is self.large else list(map(self._lift, elements))

    def restrict(self, element: Element) -> Element | None:
        """Return an element of the large field in the small one, or ``None`` if it is not there."""
        return element if self.small is self.large else self._restrict(element)

    def conjugates(self, element: Element) -> list[Element]:
        """Return the images of ``element`` under the automorphisms that fix the small field."""
        images = [element]
        while (image := images[-1] ** self.small.order()) != element:
            images.append(image)
        return images


@lru_cache(maxsize=32)
def embedding_of(small: Field, large: Field) -> Embedding:
    """Return the embedding of a field in an extension: Sage's own if it has one, else a fixed choice."""
    return Embedding(small, large)
