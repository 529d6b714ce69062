"""
Choosing words that span a code or its dual, in a way that every equivalence respects.

A canonical form is right only if equivalent codes make the same choices here. So a choice may depend on weights and
counts of words, but never on the clock or on the order of the positions. Those may only lead to a refusal.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy

from ..._distance import distance_bounds, light_words
from ..._ring.label_arrays import LabelArithmetic, Labels, arithmetic_of, distinct_rows, row_weights
from ..._ring.words import Matrix

MAX_LINES = 200_000
_MAX_SYMBOLS = 2 * 10**7
# Work is counted in the words that a plain Brouwer-Zimmermann enumeration would visit.
_FIRST_BUDGET = 10**9
_MAX_WORK = 10**15
_LINES_LISTED_AT_ONCE = 3000
_PROBE_SECONDS = 0.15


def line_count(order: int, dimension: int) -> int:
    """Return the number of nonzero words of a code, up to scalars."""
    return (order**dimension - 1) // (order - 1)


class LightWords:
    """The words of one code up to the least weight at which they span it, listed as far as a budget allows."""

    def __init__(self, basis: Matrix, is_dual: bool) -> None:
        self.is_dual = is_dual
        self._basis = basis
        self._arithmetic = arithmetic_of(basis.base_ring())
        self._dimension, self._length = int(basis.nrows()), int(basis.ncols())
        self._limit = min(MAX_LINES, _MAX_SYMBOLS // self._length)
        self.words = numpy.zeros((0, self._length), dtype=numpy.uint8)
        self._independent = self.words
        self._listed_weight = 0
        self._crowded_weight = self._length + 1
        self._next_weight: int | None = None

    @property
    def spans(self) -> bool:
        """Whether ``words`` span the code."""
        return len(self._independent) == self._dimension

    @property
    def is_crowded(self) -> bool:
        """Whether a spanning list is known to be too long."""
        return not self.spans and self._crowded_weight == self._listed_weight + 1

    def spans_within(self, budget: int) -> bool:
        """Whether ``words`` span the code, and this budget alone would have found them."""
        return self.spans and self._work(int(row_weights(self._independent).max())) <= budget

    def obstacle(self) -> str | None:
        """Say why no budget is likely to be enough, if that is so."""
        name = "the dual" if self.is_dual else "the code"
        if self.is_crowded:
            return f"{name} has more than {self._limit} words of weight up to {self._crowded_weight}, scalars apart"
        weight = self._promising_weight()
        if self._work(weight) > _MAX_WORK:
            steps = f"10^{math.floor(math.log10(self._work(weight)))}"
            return f"listing the words of {name} up to weight {weight} takes about {steps} steps"
        return None

    def extend(self, budget: int) -> None:
        """List more words, until they span, are too many, or would take more work than ``budget``."""
        reach = 0
        for weight, work in enumerate(self._works()):
            if work > budget:
                break
            reach = weight
        while not self.spans and not self.is_crowded and self._listed_weight < reach:
            weight = min(self._promising_weight(), reach)
            if weight >= self._crowded_weight:
                weight = (self._listed_weight + self._crowded_weight) // 2
            try:
                self._keep(light_words(self._basis, weight, limit=self._limit), weight)
            except OverflowError:
                self._crowded_weight = weight

    def _keep(self, words: Labels, weight: int) -> None:
        words = words[numpy.argsort(row_weights(words), kind="stable")]
        independent = words[self._arithmetic.first_basis(words[:, list(self._basis.pivots())])]
        if len(independent) > len(self._independent):
            self._next_weight = None
        self.words, self._independent, self._listed_weight = words, independent, weight
        if self.spans:
            self.words = words[row_weights(words) <= row_weights(independent).max()]

    def _promising_weight(self) -> int:
        """Return the weight of some light word outside the span of the list."""
        if line_count(self._arithmetic.order, self._dimension) <= _LINES_LISTED_AT_ONCE:
            return self._length
        if self._next_weight is None:
            span = self._arithmetic.to_matrix(self._independent) if len(self._independent) else None
            self._next_weight = int(distance_bounds(self._basis, _PROBE_SECONDS, excluding=span).upper)
        return self._next_weight

    def _works(self) -> Iterator[int]:
        """Yield the work to list the words up to weight 0, 1, ..., n."""
        n, k, q = self._length, self._dimension, self._arithmetic.order
        rows, work, whole_code = 0, 0, line_count(q, k)
        for weight in range(n + 1):
            # A word has at most this many nonzero entries on one of n / k information sets.
            while rows < weight * k // n:
                rows += 1
                work += math.comb(k, rows) * (q - 1) ** (rows - 1) * n // k
            yield min(work, whole_code)

    def _work(self, weight: int) -> int:
        return next(work for reached, work in enumerate(self._works()) if reached == weight)


def budgets() -> Iterator[int]:
    """Yield the growing budgets with which the code and its dual are tried in turn."""
    budget = _FIRST_BUDGET
    while True:
        yield budget
        budget *= 10


def least_multiples(arithmetic: LabelArithmetic, words: Labels) -> tuple[Labels, Any]:
    """Return the multiples of each word that a permutation can tell from its others, and a colour for each."""
    marks = _mixed(numpy.arange(arithmetic.order))
    scalars = range(1, arithmetic.order)
    colours = numpy.array([marks[arithmetic.product[c]][words].sum(axis=1, dtype=numpy.uint64) for c in scalars])
    scalar, word = numpy.nonzero(colours == colours.min(axis=0))
    return arithmetic.product[scalar[:, None] + 1, words[word]], colours[scalar, word]


def thinned(
    arithmetic: LabelArithmetic, words: Labels, word_colours: Any, position_colours: list[int]
) -> tuple[Labels, Any, Any]:
    """
    Return few of the words that have the same span, with colours for them and for the positions.

    Words are coloured by how their supports lie among all the others, and whole colours are kept, the rarest first.
    Sage's labelling takes time that grows with the square of the number of vertices, so this pays.
    """
    supports = (words != 0).astype(numpy.float64)
    colours = _mixed(word_colours) + row_weights(words).astype(numpy.uint64)
    positions = _mixed(numpy.array(position_colours))
    for _ in range(2):
        pairs = _mixed(supports.T @ (supports * _shortened(colours)[:, None]))
        pairs = _mixed(pairs + positions[:, None] + positions[None, :])
        positions = _mixed(positions + pairs.sum(axis=1, dtype=numpy.uint64))
        colours = _mixed(colours + _mixed(((supports @ _shortened(pairs)) * supports).sum(axis=1)))
    _, colours, counts = numpy.unique(colours, return_inverse=True, return_counts=True)
    order = numpy.lexsort((colours, counts[colours]))
    needed = colours[order[arithmetic.first_basis(words[order])]]
    kept = numpy.isin(colours, needed)
    # The order of the words does not matter to the result; fixing it makes the generators repeatable.
    words, places = distinct_rows(words[kept])
    return words, colours[kept][numpy.argsort(places)], positions


def _mixed(numbers: Any) -> Any:
    """Hash each integer to 64 bits. A collision only leaves two colours merged."""
    mixed = numbers.astype(numpy.uint64) + numpy.uint64(0x9E3779B97F4A7C15)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed = (mixed ^ (mixed >> numpy.uint64(29))) * numpy.uint64(factor)
    return mixed ^ (mixed >> numpy.uint64(32))


def _shortened(hashes: Any) -> Any:
    """Keep 20 bits, so that sums of 2^32 of them are exact in floating point, in any order."""
    return (_mixed(hashes) >> numpy.uint64(44)).astype(numpy.float64)
