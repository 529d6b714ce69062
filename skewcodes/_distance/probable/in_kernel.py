"""The random search of one question over a field of at most 256 elements."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar, cast

from ..._long_runs.run import Run
from ..._ring import labels_of
from ..._ring.native import kernel, settings
from ..._ring.words import Vector
from ..pieces.checkpoint import identity_of
from ..question import Question, weight_of
from ..settle import settle
from .chance import MOST_ROUNDS, Group, Shape, chance_of_fitting, chance_of_meeting, chance_of_missing, rounds_needed
from .pieces import Checkpoint, PieceWorker, Plan, RoundRunner, State, Task
from .result import format_chance
from .search import Search

# All in nanoseconds. A proof that costs no more than this is always given.
_SMALL_PROOF = 5e7
# The first hunt, the cheap proofs and the trials of shapes may each take a share of the whole, within limits.
_SHARE, _SHARE_OF_TIME_LIMIT, _LEAST_SHARE, _LARGEST_SHARE = 0.015, 0.08, 1e6, 2e9
_LONGEST_ROUND, _UNIT = 2e7, 1e6
# A unit is kept so short that a word is rarely met in it, or else a run would overshoot the error that was asked for.
_CHANCE_IN_UNIT = 0.02

Answer = TypeVar("Answer")


class KernelSearch(Search):
    """It hunts for a first word, fixes a plan, and then runs the plan's rounds, unless a proof is cheaper."""

    def __init__(self, question: Question, wanted: float, seed: int, store: Checkpoint | None) -> None:
        super().__init__(question, wanted, seed)
        self._data, self._store = question.for_kernel(Run()), store
        self._length = question.words.length // question.symbol_width
        self._control = kernel.Control()
        self._groups: tuple[Group, ...] | None = None
        self._divisor = 1
        self._hunts, self._hunted = 0, 0.0
        if store:
            store.claim({**identity_of(self._data), "seed": seed})
        state = (store and store.state) or State(question.lower, self._labels())
        self._state = state._replace(symbol_width=question.symbol_width)
        self._share_with_question()

    def error_of_rounds(self, below: int) -> float:
        return self._error_in(self._state, below)

    def is_finished(self, below: int) -> bool:
        # After a lighter word the rounds may be enough already, but a proof may now be cheap.
        return super().is_finished(below) and (self.question.lower >= below or self._state.below == below)

    def work(self, below: int, run: Run, turn: Run) -> None:
        try:
            with suppress(kernel.Stopped):
                if self._state.plan or not self._hunt(below, run):
                    self._rule_out(below, run, turn)
        finally:
            self._share_with_question()

    def _labels(self) -> bytes:
        return labels_of(self.question.words.field, cast(Vector, self.question.word))

    def _share_with_question(self) -> None:
        question, state = self.question, self._state
        is_lighter = weight_of(state.witness, question.symbol_width) < question.upper
        question.take(state.lower, state.witness if is_lighter else None)
        self._state = state.with_word(self._labels())._replace(lower=question.lower)
        if self._store:
            self._store.save(self._state)

    @cached_property
    def _rounds(self) -> Any:
        return kernel.Rounds(self._data.native(), settings(1), self._control)

    @cached_property
    def _methods(self) -> Any:
        return self._data.methods(self._control)

    def _in_kernel(self, run: Run, job: Callable[[], Answer]) -> Answer:
        """Raise ``kernel.Stopped`` at the deadline."""
        return run.in_kernel(lambda _: job(), f"{self.question.lower} <= d <= {self.question.upper}", self._control)

    def _weights(self, below: int) -> range:
        """Return the distances below this that are still possible."""
        return range(self.question.lower + -self.question.lower % self._divisor, below, self._divisor)

    def _chance(self, plan: Plan, below: int) -> Fraction:
        return chance_of_meeting(self._length, plan.shape, self._weights(below), self._groups or ())

    def _units_needed(self, plan: Plan, below: int) -> int:
        rounds = rounds_needed(self._chance(plan, below), self.wanted)
        return rounds if rounds == MOST_ROUNDS else -(-rounds // plan.rounds_in_unit)

    def _error_in(self, state: State, below: int) -> float:
        if state.plan is None or below > state.below:
            return 1.0
        # Units beyond the need are left out, so that the answer does not depend on how the pieces fell.
        units = min(state.units_that_count(), self._units_needed(state.plan, below))
        return chance_of_missing(self._chance(state.plan, below), units * state.plan.rounds_in_unit)

    def _expected_cost(self, target: int) -> float:
        return float(-math.log(self.wanted) * self._rounds.expected_cost(target, _LONGEST_ROUND))

    def _budget(self, target: int, run: Run) -> float:
        share = min(_SHARE * self._expected_cost(target), _SHARE_OF_TIME_LIMIT * 1e9 * run.seconds_left())
        return min(max(share, _LEAST_SHARE), _LARGEST_SHARE)

    def _hunt(self, below: int, run: Run) -> bool:
        """Return whether a lighter word was found. The plan is made for the weight that is left after this."""

        def hunt() -> None:
            while (
                target := min(below, weight_of(self._state.witness, self.question.symbol_width)) - 1
            ) >= self.question.lower:
                budget = min(self._budget(target, run) - self._hunted, max(_LEAST_SHARE, self._hunted))
                if budget <= 0:
                    return
                spent, word = self._rounds.hunt(target, budget, self.seed_for("hunt", self._hunts))
                self._hunts, self._hunted, self._state = (
                    self._hunts + 1,
                    self._hunted + spent,
                    self._state.with_word(word),
                )

        self._in_kernel(run, hunt)
        return weight_of(self._state.witness, self.question.symbol_width) < below

    def _rule_out(self, below: int, run: Run, turn: Run) -> None:
        self._divisor = self._in_kernel(run, lambda: self._methods.divisor)
        weights = self._weights(below)
        self.question.take(weights.start)
        if not weights:
            return
        target = weights[-1]
        proof_cost = self._in_kernel(run, lambda: self._methods.cost(target))
        if proof_cost <= _SMALL_PROOF:
            self._prove(below, run.locally())
            return
        if self._groups is None:
            is_linear = self.question.excluded is None and self.question.symbol_width == 1
            order = int(self.question.words.field.order()) if is_linear else None
            groups = self._in_kernel(run, lambda: self._rounds.groups())
            self._groups = tuple(Group(orbit, is_free, order) for orbit, is_free in groups)
        plan = self._state.plan
        if plan is None:
            self._make_plan(target, below, run)
            return

        units = self._units_needed(plan, below)
        self._state = self._state.aiming_at(below, units)
        # An unfinished proof says nothing about the last weight, while unfinished rounds do.
        fits_time = proof_cost <= 0.5e9 * run.seconds_left() * run.thread_count()
        is_cheaper = proof_cost <= (units - self._state.units_that_count()) * plan.cost
        if (is_cheaper and fits_time) or not self._chance(plan, below):
            self._prove(below, run)
            return
        self.check_reach(units, below, run)
        self._run_rounds(plan, target, below, turn)

    def _prove(self, below: int, run: Run) -> None:
        run.progress.hide()
        settle([self.question], run.with_checkpoint_suffix(".proof"), below)

    def _make_plan(self, target: int, below: int, run: Run) -> None:
        budget = self._in_kernel(run, lambda: self._budget(target, run))
        longest_round = min(_LONGEST_ROUND, 1e9 * run.seconds_left() / 200)
        numbers, cost, word = self._in_kernel(run, lambda: self._rounds.plan(target, longest_round, 2 * budget))
        self._state = self._state.with_word(word)
        if word:
            return
        if cost == math.inf:
            self._prove(below, run)
            return
        shape = Shape(*numbers)
        count = max(1, int(min(_UNIT / cost, _CHANCE_IN_UNIT / (chance_of_fitting(self._length, shape, target) or 1))))
        self._state = self._state._replace(plan=Plan(shape, count, count * cost))
        self._prove_cheap_bound(below, budget, run)

    def _prove_cheap_bound(self, below: int, budget: float, run: Run) -> None:
        def first_dear_weight() -> int:
            return next((weight for weight in self._weights(below) if self._methods.cost(weight) > budget), below)

        enough = self._in_kernel(run, first_dear_weight)
        settle([self.question], replace(run.locally().within(run.seconds_left() / 4), threads=1), enough)

    def _run_rounds(self, plan: Plan, target: int, below: int, turn: Run) -> None:
        def describe(state: State) -> str:
            return f"d <= {below}, chance of a miss at most {format_chance(self._error_in(state, below))}"

        runner = RoundRunner(self._state, plan, target, describe)
        witness, task = self._state.witness, Task(self._data, plan, self.seed_for("rounds", *plan.shape))
        try:
            runner.work(turn.pool(PieceWorker, task), turn, self._store, lambda state: state.witness != witness)
        finally:
            self._state = runner.state
