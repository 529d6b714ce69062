"""
The random search of one question over a field of more than 256 elements.

A round draws two positions fewer than the dimension, and finds the lightest word that is zero on all of them.
Those words nearly always span a plane, whose lightest word is easy to find in a field of any size.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from random import Random

from ..._long_runs.progress import Progress
from ..._long_runs.run import Run
from ..._ring.words import Matrix
from ..bounds import Goal
from ..large_fields import WORK_LIMIT, proof_work, run_over_large_field
from ..question import Question
from ..settle import settle
from ..spans import Span
from .chance import Shape, chance_of_meeting, chance_of_missing, rounds_needed
from .result import format_chance
from .search import Search

# The operations in the field that take as long as the upkeep of a round, and the most that a proof gets beforehand.
_ROUND_WORK, _SMALL_WORK = 5000, 10**5


def _basis(span: Span) -> Matrix:
    reduced = span.matrix().echelon_form()
    return reduced[: reduced.rank()]


def _vanishing_on(basis: Matrix, positions: list[int]) -> Matrix:
    order = positions + sorted(set(range(basis.ncols())) - set(positions))
    reduced = basis.matrix_from_columns(order).echelon_form()
    rows = [row for row, pivot in enumerate(reduced.pivots()) if pivot >= len(positions)]
    return reduced.matrix_from_rows_and_columns(rows, sorted(range(len(order)), key=order.__getitem__))


class LargeFieldSearch(Search):
    """It runs in Sage, on one thread."""

    def __init__(self, question: Question, wanted: float, seed: int) -> None:
        super().__init__(question, wanted, seed)
        self._basis = _basis(question.words)
        self._excluded = None if question.excluded is None else _basis(question.excluded)
        self._shape = Shape(max(0, self._basis.nrows() - 2))
        self._rounds = 0

    def _chance(self, below: int) -> Fraction:
        return chance_of_meeting(self._basis.ncols(), self._shape, range(self.question.lower, below))

    def error_of_rounds(self, below: int) -> float:
        return chance_of_missing(self._chance(below), self._rounds)

    def work(self, below: int, run: Run, turn: Run) -> None:
        k, n = self._basis.dimensions()
        needed = rounds_needed(self._chance(below), self.wanted)
        round_work, work = _ROUND_WORK + k * k * n, proof_work(n, k, range(1, min(k + 1, below)))
        is_cheaper = work <= min(WORK_LIMIT, (needed - self._rounds) * round_work)
        # A hundredth of the proof goes to rounds first, since a lighter word would make it cheaper.
        before_proof = work // (100 * round_work) if is_cheaper else needed
        if work <= _SMALL_WORK or (is_cheaper and self._rounds >= before_proof):
            settle([self.question], run, below)
            return
        if not self._rounds:
            cheap = next(weight for weight in range(1, k + 1) if proof_work(n, k, range(1, weight + 1)) > _SMALL_WORK)
            settle([self.question], run, cheap)
        elif self._rounds * round_work > 100 * _SMALL_WORK:
            self.check_reach(needed, below, run)
        last = min(needed, before_proof, self._rounds + max(1, 10 * _SMALL_WORK // round_work))
        while self._rounds < last and self.question.upper >= below and not turn.is_over():
            self._run_round(below, replace(run, progress=Progress(None)))
            status = f"d <= {below}, chance of a miss at most {format_chance(self.error_of_rounds(below))}"
            run.progress.update(self._rounds / needed, status)

    def _run_round(self, below: int, run: Run) -> None:
        random = Random(str(self.seed_for("round", self._rounds)))
        positions = random.sample(range(self._basis.ncols()), self._shape.left)
        words = _vanishing_on(self._basis, positions)
        excluded = None if self._excluded is None else _vanishing_on(self._excluded, positions)
        if excluded is None or excluded.nrows() < words.nrows():
            part = Question(Span(words), Span(excluded) if excluded is not None and excluded.nrows() else None)
            run_over_large_field(part, Goal(self.question.lower, below), run)
            self.question.take(1, part.word)
            if max(part.lower, self.question.lower) < min(part.upper, below):
                return
        self._rounds += 1
