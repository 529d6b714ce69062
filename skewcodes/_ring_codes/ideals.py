"""
Left ideals of ``A[X; θ]``, of which a code is the part of degree below its length.

With ``b_j`` the basis of ``A`` over the field ``F``, the ring is a free left module over ``F[X; θ]`` on the ``b_j``. An
element is listed by its coefficients of the terms ``X^i b_j``, ordered by ``i`` and then ``j``. An ideal keeps, for
each ``j``, an element of least degree whose last term has that ``j``. Their multiples by powers of ``X`` end in
different terms, so they are a basis of the ideal over ``F``.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.all import matrix

from .._ring import Element, twist_of, twisted_ring
from .._ring.words import Matrix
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
        return [c for i, row in enumerate(polynomial) for c in row * (self._theta**i).inverse_images]

    def _polynomial(self, terms: Terms) -> Matrix:
        rows = self._algebra.rows_of_entries(terms + [self._algebra.field.zero()] * (-len(terms) % self._width))
        return matrix([row * (self._theta**i).basis_images for i, row in enumerate(rows)])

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
            room = degree - rows.nrows()
            for shift in range(room + 1):
                yield zeros * shift + rows.list() + zeros * (room - shift)
                rows = self._theta.on_rows(rows)  # noqa: PLW2901
