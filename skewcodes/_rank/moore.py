r"""
Moore matrices with a point for each position.

Give position `j` an entry `b_j` and a point `a_j`, and let `D` take `b_j` to `θ(b_j) a_j`. Row `i` of the matrix is
`D^i(b)`, so a skew polynomial `f` is evaluated as `f(D)(b)`. The square matrix is invertible if points that differ have
different norms, and the entries that share a point are independent over the field that θ fixes. Newton's
interpolation then factors it into two triangles in `O(n^2)` operations.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from sage.all import Integer

from .._codes.generators import dot
from .._ring import Element, Field


class _NewtonStep(NamedTuple):
    #: The monic polynomial of least degree that vanishes at the earlier positions.
    polynomial: list[Element]
    #: The inverse of its value at this position, and its values at the later ones.
    inverse: Element
    later_values: list[Element]


class MooreMatrix:
    """The matrix of these entries and points, where θ raises to the power ``exponent``."""

    def __init__(self, field: Field, exponent: Integer, entries: Sequence[Element], points: Sequence[Element]) -> None:
        self.field, self.exponent, self.entries, self.points = field, exponent, list(entries), list(points)

    def theta(self, element: Element) -> Element:
        return element**self.exponent

    def inverse_theta(self, element: Element) -> Element:
        return element ** (self.field.order() // self.exponent)

    def with_columns(self, entries: Sequence[Element], points: Sequence[Element]) -> MooreMatrix:
        return MooreMatrix(self.field, self.exponent, entries, points)

    def next_row(self, row: Sequence[Element]) -> list[Element]:
        """Apply `D` to values at the last ``len(row)`` positions."""
        exponent = self.exponent
        return [value**exponent * point for value, point in zip(row, self.points[len(self.points) - len(row) :])]

    def rows(self, count: int) -> list[list[Element]]:
        rows = [self.entries]
        while len(rows) < count:
            rows.append(self.next_row(rows[-1]))
        return rows[:count]

    @cached_property
    def _newton(self) -> tuple[list[_NewtonStep], list[Element]]:
        zero, polynomial, values = self.field.zero(), [self.field.one()], self.entries
        steps = []
        while values:
            step = _NewtonStep(polynomial, ~values[0], values[1:])
            first, *stepped = self.next_row(values)
            root = first * step.inverse
            # Multiply by X - root on the left.
            values = [high - root * low for high, low in zip(stepped, step.later_values)]
            raised = [zero, *map(self.theta, polynomial)]
            polynomial = [high - root * low for high, low in zip(raised, [*polynomial, zero])]
            steps.append(step)
        return steps, polynomial

    def annihilator(self) -> list[Element]:
        """Return the coefficients of the monic polynomial of least degree that vanishes at every position."""
        return self._newton[1]

    def interpolate(self, values: Sequence[Element]) -> list[Element]:
        """Return the coefficients of the polynomial of degree below `n` that has these values."""
        coefficients, rest = [self.field.zero()] * len(values), list(values)
        for polynomial, inverse, later_values in self._newton[0]:
            scale = rest[0] * inverse
            rest = [value - scale * later for value, later in zip(rest[1:], later_values)]
            coefficients[: len(polynomial)] = [old + scale * new for old, new in zip(coefficients, polynomial)]
        return coefficients

    def word_with_products(self, products: Sequence[Element]) -> list[Element]:
        """Return the word that has these dot products with the first `n` rows."""
        zero = self.field.zero()
        word: list[Element] = []
        for polynomial, inverse, later_values in reversed(self._newton[0]):
            word.insert(0, (dot(polynomial, products, zero) - dot(later_values, word, zero)) * inverse)
        return word
