"""Removing the positions of a code that cost it least."""

from __future__ import annotations

from typing import Any

import numpy

from .._long_runs.run import Run
from .._ring import integer_argument
from .._ring.aliases import CodeLike, IntegerLike, Seconds
from .._ring.label_arrays import Labels, row_weights
from .._ring.native import kernel
from .._ring.words import Vector
from .improvement import Candidate, Improvement
from .results import BestPuncturing


def best_puncturing(
    code: CodeLike, positions: IntegerLike, time_limit: Seconds | None = None, *, threads: IntegerLike | None = None
) -> BestPuncturing:
    r"""
    Remove a number of positions from a code, keeping its dimension and as much of its distance as can be found.

    INPUT:

    - ``code`` -- any Sage linear code, or a generator matrix, over a field of at most 256 elements
    - ``positions`` -- how many positions to remove, at most `n - k`
    - ``time_limit``, ``threads`` -- as for :func:`best_lengthening`

    OUTPUT: a :class:`BestPuncturing`, whose minimum distance is proved

    EXAMPLES:

    Removing four positions of the Golay code at will may cost four units of distance. Here the two repeated positions
    go, and only two more::

        sage: from skewcodes import best_puncturing
        sage: G = codes.GolayCode(GF(2)).generator_matrix()
        sage: P = best_puncturing(G[:, :2].augment(G), 4)
        sage: P.length(), P.dimension(), P.minimum_distance(), P.is_proved_best()
        (22, 12, 6, True)
    """
    search = _Puncturing(code, positions, Run.checked(time_limit, threads))
    removed, bounds, is_best = search.run()
    result = BestPuncturing(search.code, removed, bounds.upper, is_best)
    result._lightest_word = bounds.witness
    return result


class _Puncturing(Improvement):
    name = "puncturing"

    def __init__(self, code: CodeLike, positions: IntegerLike, run: Run) -> None:
        super().__init__(code, run)
        self.count = integer_argument("positions (how many to remove)", positions, 0)
        if self.count > (spare := self.rows.ncols() - self.rows.nrows()):
            raise ValueError(
                f"expected at most n - k = {spare} positions to remove, so that the dimension stays, got {self.count}"
            )

    def _candidate(self, removed: list[int]) -> Candidate:
        return Candidate(self.rows.delete_columns(removed), removed)

    def first_candidate(self) -> Candidate:
        return self._candidate(list(self.rows.nonpivots())[::-1][: self.count])

    def heaviest_relevant_weight(self, distance: int) -> int:
        return distance + self.count - 1

    def original_word(self, candidate: Candidate, word: Vector) -> Vector:
        return candidate.rows.solve_left(word) * self.rows

    def check_words_at_hand(self, distance: int, steps: float) -> None:
        self._solve_with(kernel.remove_positions_by_backtracking, distance, steps)

    def propose(self, distance: int, steps: float) -> Candidate | None:
        for solver in (kernel.remove_positions_by_backtracking, kernel.remove_positions_by_local_search):
            if (removed := self._solve_with(solver, distance, steps)) is not None:
                return self._candidate(numpy.flatnonzero(removed).tolist())
        return None

    def _solve_with(self, solver: Any, distance: int, steps: float) -> Labels | None:
        words = self.relevant_words(distance)
        return self.solve(solver, words, row_weights(words) - distance, self.count, steps)
