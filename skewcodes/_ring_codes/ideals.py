"""
Left ideals of ``A[X; θ]``, of which a code is the part of degree below its length.

With ``b_j`` the basis of ``A`` over the field ``F``, the ring is a free left module over ``F[X; θ]`` on the ``b_j``. An
element is listed by its coefficients of the terms ``X^i b_j``, ordered by ``i`` and then ``j``. An ideal keeps, for
each ``j``, an element of least degree whose last term has that ``j``. Their multiples by powers of ``X`` end in
different terms, so they are a basis of the ideal over ``F``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import cycle

from .._ring import Element, twist_of, twisted_ring
from .._ring.words import Matrix
from .automorphisms import Automorphism
from .skew_ring import AlgebraTwist

Terms = list[Element]


class LeftIdeal:
    """It starts as zero. Polynomials come and go as the rows of coordinates of their coefficients."""

    def __init__(self, twist: AlgebraTwist) -> None:
        self._theta, self._algebra, self._width = twist.theta, twist.algebra, twist.algebra.dimension
        self._on_field = twist_of(twisted_ring(twist.field, twist.theta.power))
        # For each j, the images of its element under the powers of θ on the field.
        self._conjugates: dict[int, list[Terms]] = {}

    def _terms(self, polynomial: Matrix) -> Terms:
        return self._rebased(list(polynomial.list()), lambda power: power.inverse_images)

    def _polynomial(self, terms: Terms) -> Matrix:
        padded = terms + [self._algebra.field.zero()] * (-len(terms) % self._width)
        return self._algebra.rows_of_entries(self._rebased(padded, lambda power: power.basis_images))

    def _rebased(self, entries: list[Element], change: Callable[[Automorphism], Matrix]) -> list[Element]:
        """Multiply the coordinates of each coefficient of ``X^i`` by the matrix for ``θ^i``, in place."""
        width, degrees = self._width, range(len(entries) // self._width)
        period = next((i for i in degrees[1:] if (self._theta**i).is_identity()), len(degrees))
        for first in range(period):
            starts = range(first * width, len(entries), period * width)
            rows = self._algebra.rows_of_entries([c for start in starts for c in entries[start : start + width]])
            for j, column in enumerate((rows * change(self._theta**first)).columns()):
                entries[starts.start + j :: starts.step] = column
        return entries

    def _reduce(self, terms: Terms) -> None:
        """Cancel last terms, in place, while the ideal has an element that ends in the same one."""
        while terms:
            if not terms[-1]:
                terms.pop()
                continue
            conjugates = self._conjugates.get((len(terms) - 1) % self._width)
            if conjugates is None or (start := len(terms) - len(conjugates[0])) < 0:
                return
            multiple = conjugates[start // self._width % len(conjugates)]
            factor = terms[-1] / multiple[-1]
            terms[start:] = [c - factor * d for c, d in zip(terms[start:], multiple)]

    def add(self, polynomial: Matrix) -> None:
        """Add the left multiples of a polynomial."""
        waiting = [self._terms(polynomial * times) for times in self._algebra.multiplications]
        while waiting:
            terms = waiting.pop()
            self._reduce(terms)
            if terms:
                place = (len(terms) - 1) % self._width
                waiting += self._conjugates.get(place, [])[:1]
                powers = range(self._on_field.order)
                self._conjugates[place] = [[self._on_field.theta(c, times) for c in terms] for times in powers]

    def __contains__(self, polynomial: Matrix) -> bool:
        terms = self._terms(polynomial)
        self._reduce(terms)
        return not terms

    def dimension_below(self, degree: int) -> int:
        """Return the dimension over the field of the elements of degree below this."""
        return sum(max(0, degree - (len(terms) - 1) // self._width) for terms, *_ in self._conjugates.values())

    def generators_below(self, degree: int) -> list[Matrix]:
        """Return those of the kept elements, made to end in 1, whose degree is below this. The least come first."""
        kept = sorted((terms for terms, *_ in self._conjugates.values() if len(terms) <= degree * self._width), key=len)
        return [self._polynomial(terms) / terms[-1] for terms in kept]

    def basis_below(self, degree: int) -> Iterator[list[Element]]:
        """Yield a basis of the elements of degree below this, each as the coordinates of that many coefficients."""
        zeros = [self._algebra.field.zero()] * self._width
        for rows in self.generators_below(degree):
            room, images = degree - rows.nrows(), [rows]
            while len(images) <= room and (image := self._theta.on_rows(images[-1])) != rows:
                images.append(image)
            for shift, entries in zip(range(room + 1), cycle(image.list() for image in images)):
                yield zeros * shift + entries + zeros * (room - shift)
