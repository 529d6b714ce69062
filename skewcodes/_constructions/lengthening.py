"""Adding the positions to a code that gain it most."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import numpy

from .._base import FastLinearCode
from .._long_runs.run import Run
from .._ring import integer_argument
from .._ring.aliases import CodeLike, IntegerLike, Seconds
from .._ring.label_arrays import Labels, distinct_rows, row_weights
from .._ring.native import kernel
from .._ring.words import Vector
from .improvement import Candidate, Improvement, NoBetterChoice
from .results import BestLengthening
from .subcodes import closed_subcodes

# Looking at one subcode takes about as long as this many of the kernel's steps.
_STEPS_PER_SUBCODE = 5 * 10**5
_FIRST_SUBCODES = 100
# Enough words to turn most subcodes away, and to choose a good basis.
_SAMPLE = 2000


def best_lengthening(
    code: CodeLike, positions: IntegerLike, time_limit: Seconds | None = None, *, threads: IntegerLike | None = None
) -> BestLengthening:
    r"""
    Add a number of positions to a code, keeping its dimension and raising its distance as far as can be found.

    Construction X is tried on the subcodes that the code's shift maps to themselves, if it has a shift; then any
    columns at all. The search ends early when it has proved that no better choice exists.

    INPUT:

    - ``code`` -- any Sage linear code, or a generator matrix, over a field of at most 256 elements
    - ``positions`` -- how many positions to add
    - ``time_limit`` -- seconds. By default, every proof of a distance runs to its end, and the search gives up after a
      few seconds without a gain. If the limit passes before any distance is proved, ``TimeoutError`` is raised
    - ``threads`` -- how many to use for distances and light words; by default, every core

    OUTPUT: a :class:`BestLengthening`, whose minimum distance is proved

    EXAMPLES::

        sage: from skewcodes import best_lengthening
        sage: L = best_lengthening(codes.GolayCode(GF(3), extended=False), 1)
        sage: L.minimum_distance()
        6
        sage: print(L.description())
        A [12, 6, 6] code over GF(3), made from a [11, 6] code by Construction X with a [11, 5] subcode.
        Proved: no such lengthening of that code has a greater distance.
    """
    search = _Lengthening(code, positions, Run.checked(time_limit, threads))
    (columns, checks), bounds, is_best = search.run()
    result = BestLengthening(search.rows.augment(columns), search.code, bounds.upper, is_best, search.subcode(checks))
    result._lightest_word = bounds.witness
    return result


class _Lengthening(Improvement):
    """
    A new column is a linear form on the code, given by a coefficient for each position.

    A subcode is given by its *checks*, the forms on the information positions that vanish on it.
    """

    name = "lengthening"

    def __init__(self, code: CodeLike, positions: IntegerLike, run: Run) -> None:
        super().__init__(code, run)
        room = max(kernel.MAX_LENGTH - self.rows.ncols(), 0)
        self.count = integer_argument("positions (how many to add)", positions, 0, room)
        self._information = list(self.rows.pivots())
        self._unseen_subcodes: Iterator[Labels] | None = None
        # Those that hold none of the words listed, and may yet have an auxiliary code good enough.
        self._subcodes: list[Labels] = []

    def subcode(self, checks: Labels | None) -> FastLinearCode | None:
        """Return the subcode with these checks."""
        if checks is None:
            return None
        values = self.rows.matrix_from_columns(self._information) * self.arithmetic.to_matrix(checks.T)
        return FastLinearCode(values.left_kernel().basis_matrix() * self.rows)

    def first_candidate(self) -> Candidate:
        zeros = self.rows.new_matrix(self.rows.nrows(), self.count)
        return Candidate(self.rows.augment(zeros), (zeros, None))

    def heaviest_relevant_weight(self, distance: int) -> int:
        return distance - 1

    def original_word(self, candidate: Candidate, word: Vector) -> Vector:
        return word[: self.rows.ncols()]

    def check_words_at_hand(self, distance: int, steps: float) -> None:
        words = self.relevant_words(distance)
        self._backtrack(words[:, self._information], distance - row_weights(words), steps)

    def propose(self, distance: int, steps: float) -> Candidate | None:
        words = self.relevant_words(distance)
        messages, missing = words[:, self._information], distance - row_weights(words)
        if candidate := self._construction_x(messages, missing, steps):
            return candidate
        if (forms := self._backtrack(messages, missing, steps)) is not None:
            return self._candidate(self._information, forms)
        if (forms := self._search_locally(words, missing, steps)) is not None:
            return self._candidate(list(range(words.shape[1])), forms)
        return None

    def _candidate(self, positions: list[int], forms: Labels, checks: Labels | None = None) -> Candidate:
        columns = self.rows.matrix_from_columns(positions) * self.arithmetic.to_matrix(forms)
        return Candidate(self.rows.augment(columns), (columns, checks))

    def _construction_x(self, messages: Labels, missing: Any, steps: float) -> Candidate | None:
        """Try the remaining subcodes and some new ones. The auxiliary code need only suit the light words' cosets."""
        if self.shift is None:
            return None
        if self._unseen_subcodes is None:
            self._unseen_subcodes = closed_subcodes(self.shift, self.count, self.watch)
        self._subcodes += islice(self._unseen_subcodes, max(_FIRST_SUBCODES, int(steps / _STEPS_PER_SUBCODE)))
        share = steps / len(self._subcodes) if self._subcodes else 0
        for checks in list(self._subcodes):
            self.watch()
            with suppress(NoBetterChoice):
                if (auxiliary := self._auxiliary_code(checks, messages, missing, share)) is not None:
                    return self._candidate(self._information, self.arithmetic.multiply(checks.T, auxiliary), checks)
                continue
            # What fails for this distance fails for every greater one.
            self._subcodes = [other for other in self._subcodes if other is not checks]
        return None

    def _auxiliary_code(self, checks: Labels, messages: Labels, missing: Any, steps: float) -> Labels | None:
        for some in (messages[:_SAMPLE], messages):
            cosets = self.arithmetic.multiply(some, checks.T)
            if not cosets.any(axis=1).all():
                raise NoBetterChoice
        cosets, coset_of = distinct_rows(self.arithmetic.normalised(cosets))
        most_missing = numpy.zeros(len(cosets), dtype=int)
        numpy.maximum.at(most_missing, coset_of, missing)
        steps = max(steps, _STEPS_PER_SUBCODE)
        found = self._backtrack(cosets, most_missing, steps)
        return self._search_locally(cosets, most_missing, steps) if found is None else found

    def _search_locally(self, words: Labels, missing: Any, steps: float) -> Labels | None:
        forms = self.solve(kernel.add_columns_by_local_search, words, missing, self.count, steps)
        return None if forms is None else forms.reshape(-1, self.count)

    def _backtrack(self, words: Labels, missing: Any, steps: float) -> Labels | None:
        change = self._basis_change(words, missing)
        coordinates = self.arithmetic.multiply(words, change, self.watch)
        forms = self.solve(kernel.add_columns_by_backtracking, coordinates, missing, self.count, steps)
        return None if forms is None else self.arithmetic.multiply(change, forms.reshape(-1, self.count))

    def _basis_change(self, words: Labels, missing: Any) -> Labels:
        """
        Return an invertible matrix such that many of the words times it end in zeros, which prunes the backtracking.

        Each step takes into the basis the direction that brings most words into its span, the neediest counting most.
        """
        arithmetic, width = self.arithmetic, words.shape[1]
        neediest = numpy.argsort(-missing, kind="stable")[:_SAMPLE]
        rest, worth = words[neediest], 4.0 ** (missing[neediest] - missing.max(initial=0))
        # The unit vectors go through the same elimination; the multiples taken from them are their coordinates.
        units = numpy.identity(width, dtype=numpy.uint8)
        change = numpy.zeros_like(units)
        for step in range(width):
            self.watch()
            outside = rest.any(axis=1)
            rest, worth = rest[outside], worth[outside]
            if len(rest):
                directions, direction_of = distinct_rows(arithmetic.normalised(rest))
                # Among equals, a sparse direction leaves the other words sparse.
                best = numpy.lexsort((row_weights(directions), -numpy.bincount(direction_of, worth)))[0]
                chosen = directions[best]
            else:
                chosen = arithmetic.normalised(units[units.any(axis=1)][:1])[0]
            change[:, step] = units[:, (chosen != 0).argmax()]
            rest, units = arithmetic.eliminate(rest, chosen), arithmetic.eliminate(units, chosen)
        return change
