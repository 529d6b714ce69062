"""One distance with a checkpoint or on an executor. The kernel chooses the steps, and the shared layer runs them."""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing, suppress
from typing import Any, TypeVar

from .._long_runs.executors import check_executor, pool_for
from .._long_runs.pieces import Interval, Outcome, total_length
from .._long_runs.pools import ExecutorFailure
from .._long_runs.progress import Progress
from .._long_runs.runner import PieceRunner
from .._ring.native import kernel, run_watched, thread_count
from .checkpoint import Checkpoint, identity_of
from .enumeration import LabelBounds, kernel_bounds
from .question import DistanceQuestion
from .steps import Piece, State, Step, Workshop, fits_plan

# The first steps are too small to be worth sending anywhere, and for most codes they are all there is.
_LOCAL_SECONDS = 0.3
# In nanoseconds: a unit of a hunt, and a hunt when no proof is within reach.
_HUNT_UNIT, _HUNT_WITHOUT_PROOF = 2e8, 1e11
# Sending a piece takes some milliseconds. The last pieces of a step are shorter, so that all workers end together.
_PIECE_SECONDS, _SHORTEST_PIECE_SECONDS = 0.5, 0.05

Answer = TypeVar("Answer")


def bounds_in_pieces(
    question: DistanceQuestion, deadline: float, threads: int | None, checkpoint: Any, executor: Any, progress: Progress
) -> LabelBounds:
    """
    Run until the bounds meet or the deadline passes.

    A ``KeyboardInterrupt`` or :class:`ExecutorFailure` is passed on, with what is proved as its ``label_bounds``.
    """
    check_executor(executor)
    with ExitStack() as stack:
        store = None if checkpoint is None else stack.enter_context(closing(Checkpoint(checkpoint)))
        if store:
            store.claim(identity_of(question))
        state = store and store.state
        if not state:
            local_deadline = min(deadline, time.monotonic() + _LOCAL_SECONDS)
            lower, upper, witness = kernel_bounds(question, local_deadline, thread_count(threads), progress)
            if not witness:
                return lower, upper, witness
            state = State(lower, witness, work_done=1e9 * _LOCAL_SECONDS)
        run = _Run(question, state, deadline, store, progress)
        try:
            run.finish(executor, threads)
        except (KeyboardInterrupt, ExecutorFailure) as error:
            error.label_bounds = run.bounds()  # type: ignore[union-attr]
            raise
        return run.bounds()


class _Run:
    """Takes step after step. ``state`` is always valid."""

    def __init__(
        self, question: DistanceQuestion, state: State, deadline: float, store: Checkpoint | None, progress: Progress
    ) -> None:
        self._question, self._deadline, self._store, self._progress = question, deadline, store, progress
        self._control = kernel.Control()
        self.state = state

    def bounds(self) -> LabelBounds:
        return self.state.lower, self.state.upper, self.state.witness

    def finish(self, executor: Any, threads: int | None) -> None:
        try:
            with suppress(kernel.Stopped):
                if self._is_open():
                    self._take_steps(executor, threads)
        finally:
            self._save()

    def _take_steps(self, executor: Any, threads: int | None) -> None:
        self._save()
        prover = self._in_kernel(self._question.prover, self._control)
        if self.state.step and not self._in_kernel(fits_plan, self.state.step, prover):
            self.state = self.state.without_step()
            warnings.warn(
                "the checkpoint was made with another plan, as by another version of skewcodes; "
                f"its bounds {_bounds_text(self.state)} are kept, and its unfinished step is done again",
                RuntimeWarning,
                stacklevel=7,
            )
        while True:
            # The distance is a multiple of the divisor.
            self.state = self.state._replace(lower=self.state.lower + -self.state.lower % prover.divisor)
            if not self._is_open():
                return
            step = self.state.step or self._in_kernel(self._next_step, prover)
            runner = _StepRunner(self.state if self.state.step else self.state.starting(step), step)
            try:
                pool = pool_for(Workshop, self._question, executor, threads)
                runner.run(pool, self._deadline, self._store, progress=self._progress)
            finally:
                self.state = runner.state

    def _is_open(self) -> bool:
        return self.state.lower < self.state.upper and time.monotonic() < self._deadline

    def _save(self) -> None:
        if self._store:
            self._store.save(self.state)

    def _next_step(self, prover: Any) -> Step:
        state = self.state
        is_hunt, target, cost = prover.next_move(state.lower, state.upper, state.work_done, state.just_hunted)
        if not is_hunt:
            units, fingerprint, cost = prover.plan(target)
            return Step(target, units, cost, fingerprint)
        if cost == math.inf:
            if self._deadline == math.inf:
                raise ValueError(
                    f"the distance is out of reach ({_bounds_text(state)}); use distance_bounds(code, time_limit=...)"
                )
            cost = _HUNT_WITHOUT_PROOF
        return Step(target, max(1, math.ceil(cost / _HUNT_UNIT)), cost, None)

    def _in_kernel(self, function: Callable[..., Answer], *arguments: Any) -> Answer:
        """Planning can take seconds for a long code. This raises ``kernel.Stopped`` at the deadline."""

        def watch() -> None:
            if time.monotonic() >= self._deadline:
                self._control.stop()
            self._progress.update(0, _bounds_text(self.state))

        self._control.resume()
        return run_watched(lambda: function(*arguments), self._control, watch)


class _StepRunner(PieceRunner[State]):
    """Runs one step."""

    title = "Minimum distance"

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
