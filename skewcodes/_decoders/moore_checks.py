r"""
Finding an error from checks that are the first rows of a Moore matrix (see ``_rank/moore.py``).

An error is a sum of terms `β v`, with `β` in the field and `v` a vector over the field that θ fixes, zero outside one
block. Such a term has the syndromes `β D^i(x)`, where the *locator* `x` is the dot product of `v` and the entries. So
the syndromes satisfy a twisted recurrence whose order is the number of terms. It continues them to all `n` rows, and
those determine the error. A known `v` is a known factor of the recurrence, and a known `β` is filtered out beforehand.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._codes import SkewReedSolomonCode
from .._codes.generators import dot
from .._rank.moore import MooreMatrix
from .._ring import Element
from .key_equation import shortest_recurrence

#: Field elements, each with the point of its block.
PlacedElements = Sequence[tuple[Element, Element]]


class Solution(NamedTuple):
    syndromes: list[Element]
    recurrence: list[Element]
    #: It has these syndromes. It is the error that was made if that is light enough, which the caller must check.
    error: list[Element]


class MooreChecks:
    """The first ``count`` rows of an invertible Moore matrix."""

    def __init__(self, matrix: MooreMatrix, count: int) -> None:
        self.matrix, self.count, self._rows = matrix, count, matrix.rows(count)

    @classmethod
    def of_reed_solomon(cls, code: SkewReedSolomonCode) -> MooreChecks:
        roots, field = code._roots_of(None), code.base_field()
        matrix = MooreMatrix(field, roots.field.exponent, roots.basis, [field.one()] * code.length())
        return cls(matrix, int(code.length() - code.dimension()))

    def _filter_scales(self, values: PlacedElements) -> list[Element]:
        """Return the ``c`` of the maps from ``S`` to ``S[i + 1] - c θ(S[i])`` that together remove these values."""
        theta, scales, rest = self.matrix.theta, [], list(values)
        while rest:
            value, point = rest.pop()
            scales.append(value * point / theta(value))
            rest = [(image, at) for other, at in rest if (image := other - scales[-1] * theta(other) / at)]
        return scales

    def solve(self, word: list[Element], locators: PlacedElements = (), values: PlacedElements = ()) -> Solution:
        """Find the error, given independent locators and nonzero values of at most ``count`` of its terms."""
        matrix, theta, zero = self.matrix, self.matrix.theta, self.matrix.field.zero()
        syndromes = filtered = [dot(word, row, zero) for row in self._rows]
        filters = []
        for scale in self._filter_scales(values):
            filters.append((scale, filtered[0]))
            filtered = [later - scale * theta(earlier) for earlier, later in zip(filtered, filtered[1:])]

        # Each filter moves the locators one row on. The recurrence is wanted for one row before its order.
        known = matrix.with_columns([locator for locator, _ in locators], [point for _, point in locators])
        known = known.with_columns(known.rows(len(filters) + 1)[-1], known.points)
        recurrence = shortest_recurrence(filtered, list(map(matrix.inverse_theta, known.annihilator()[::-1])), theta)

        continued, advanced = list(filtered), recurrence[1:]
        while len(continued) + len(filters) < len(word):
            advanced = list(map(theta, advanced))
            continued.append(-dot(advanced, reversed(continued), zero))
        for scale, first in reversed(filters):
            differences, continued = continued, [first]
            for difference in differences:
                continued.append(difference + scale * theta(continued[-1]))
        return Solution(syndromes, recurrence, matrix.word_with_products(continued))
