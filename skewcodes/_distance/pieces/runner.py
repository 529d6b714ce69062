"""One distance with a checkpoint or on an executor. The kernel chooses the steps, and the shared layer runs them."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing, suppress
from typing import Any, TypeVar

from ..._long_runs.pieces import Interval, Outcome, total_length
from ..._long_runs.run import Run
from ..._long_runs.runner import PieceRunner
from ..._ring.native import kernel
from ..bounds import Goal
from ..in_kernel import Report, out_of_reach, run_kernel
from ..question import KernelQuestion
from .checkpoint import Checkpoint, identity_of
from .steps import Piece, PieceWorker, State, Step, fits_plan

# The first steps are too small to be worth sending anywhere, and for most codes they are all there is.
_LOCAL_SECONDS = 0.3
# In nanoseconds: a unit of a hunt, and a hunt when no proof is within reach.
_HUNT_UNIT, _HUNT_WITHOUT_PROOF = 2e8, 1e11
# Sending a piece takes some milliseconds. The last pieces of a step are shorter, so that all workers end together.
_PIECE_SECONDS, _SHORTEST_PIECE_SECONDS = 0.5, 0.05

Answer = TypeVar("Answer")


def run_in_pieces(question: KernelQuestion, goal: Goal, run: Run, report: Report) -> None:
    """Work until the goal is reached or the deadline passes."""
    with ExitStack() as stack:
        store = None if run.checkpoint is None else stack.enter_context(closing(Checkpoint(run.checkpoint)))
        if store:
            store.claim(identity_of(question))
        state = (store and store.state) or _first_state(question, goal, run, report)
        state = state._replace(lower=max(state.lower, goal.lower), symbol_width=question.symbol_width)
        steps = _Steps(question, goal, state, run, store)
        try:
            steps.finish()
        finally:
            report(steps.state.lower, steps.state.witness)


def _first_state(question: KernelQuestion, goal: Goal, run: Run, report: Report) -> State:
    states = []

    def keep(lower: int, witness: bytes) -> None:
        states.append(State(lower, witness, work_done=1e9 * _LOCAL_SECONDS))
        report(lower, witness)

    # A state needs a word of its own question, however heavy.
    run_kernel(question, goal._replace(below=question.length + 1), run.within(_LOCAL_SECONDS), keep)
    return states[0]


class _Steps:
    """Takes step after step. ``state`` is always valid."""

    def __init__(self, question: KernelQuestion, goal: Goal, state: State, run: Run, store: Checkpoint | None) -> None:
        self._question, self._goal, self._run, self._store = question, goal, run, store
        self._control = kernel.Control()
        self.state = state

    def finish(self) -> None:
        try:
            with suppress(kernel.Stopped):
                if self._is_open():
                    self._take_steps()
        finally:
            self._save()

    def _take_steps(self) -> None:
        self._save()
        methods = self._in_kernel(self._question.methods, self._control)
        if self.state.step and self.state.step.target < self.state.lower:
            self.state = self.state.without_step()
        if self.state.step and not self._in_kernel(fits_plan, self.state.step, methods):
            self.state = self.state.without_step()
            warnings.warn(
                "the checkpoint was made with another plan, as by another version of skewcodes; "
                f"its bounds {_bounds_text(self.state)} are kept, and its unfinished step is done again",
                RuntimeWarning,
                stacklevel=9,
            )
        while True:
            # The distance is a multiple of the divisor.
            self.state = self.state._replace(lower=self.state.lower + -self.state.lower % methods.divisor)
            if not self._is_open():
                return
            step = self.state.step or self._in_kernel(self._next_step, methods)
            runner = _StepRunner(self.state if self.state.step else self.state.starting(step), step)
            try:
                runner.work(self._run.pool(PieceWorker, self._question), self._run, self._store)
            finally:
                self.state = runner.state

    def _is_open(self) -> bool:
        return not self._goal.is_reached(self.state.lower, self.state.upper) and not self._run.is_over()

    def _save(self) -> None:
        if self._store:
            self._store.save(self.state)

    def _next_step(self, methods: Any) -> Step:
        state, ceiling = self.state, self._goal.ceiling(self.state.upper)
        # A checkpoint keeps an unfinished proof, and a cluster may grow, so no step is too long to begin.
        is_hunt, target, cost = methods.next_move(state.lower, ceiling, state.work_done, math.inf, state.just_hunted)
        if not is_hunt:
            units, fingerprint, cost = methods.plan(target)
            return Step(target, units, cost, fingerprint)
        if cost == math.inf:
            if not self._run.has_deadline():
                raise out_of_reach(_bounds_text(state))
            cost = _HUNT_WITHOUT_PROOF
        return Step(target, max(1, math.ceil(cost / _HUNT_UNIT)), cost, None)

    def _in_kernel(self, function: Callable[..., Answer], *arguments: Any) -> Answer:
        """Planning can take seconds for a long code. This raises ``kernel.Stopped`` at the deadline."""
        return self._run.in_kernel(lambda _: function(*arguments), _bounds_text(self.state), self._control)


class _StepRunner(PieceRunner[State]):
    """Runs one step."""

    def __init__(self, state: State, step: Step) -> None:
        super().__init__(state, step.units)
        self._step = step
        # The units settled and the seconds that they took, starting from the kernel's estimate for a second's work.
        self._units_settled, self._seconds = step.units / max(step.cost / 1e9, 1e-6), 1.0

    def choose_interval(self, idle: list[Interval], slots: int) -> Interval:
        # Neighbouring units share lists that are slow to build, so all workers move through the step together.
        begin, end = first = min(idle)
        seconds = min(_PIECE_SECONDS, max(_SHORTEST_PIECE_SECONDS, self._seconds_for(idle) / slots))
        length = max(1, int(seconds * self._units_settled / self._seconds))
        if length >= end - begin:
            return first
        self.state = self.state.with_head_cut_off(first, length)
        return begin, begin + length

    def piece(self, interval: Interval, seconds: float, last_seconds: float) -> Piece:
        return Piece(self._step, *interval, self.state.seeds_used, 2 * _PIECE_SECONDS, last_seconds)

    def note_outcome(self, interval: Interval, outcome: Outcome) -> None:
        self._units_settled += outcome.reached - interval[0]
        self._seconds += outcome.seconds

    def seconds_left(self) -> float:
        return self._seconds_for(self.state.pending) / self._workers

    def _seconds_for(self, intervals: Iterable[Interval]) -> float:
        return total_length(tuple(intervals)) * self._seconds / max(self._units_settled, 1e-9)

    def found_so_far(self) -> str:
        aim = "hunting for" if self._step.is_hunt() else "ruling out"
        return f"{_bounds_text(self.state)}; this step: {aim} weight {self._step.target} or less"


def _bounds_text(state: State) -> str:
    return f"{state.lower} <= d <= {state.upper}"
