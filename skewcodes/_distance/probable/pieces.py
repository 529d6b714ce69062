"""
The rounds of one question, cut into pieces that any process can run, and their checkpoint.

Rounds come in numbered units, whose draws depend on the seed and the number alone. So a piece that was lost or
stopped is simply run again. Only the units before the first unfinished one count.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from ..._long_runs import pieces
from ..._long_runs.checkpoint import CheckpointFile
from ..._long_runs.pieces import Interval, Intervals, total_length, with_settled, with_split
from ..._long_runs.runner import PieceRunner
from ..._ring.native import kernel, settings
from ..pieces.steps import Outcome
from ..question import KernelQuestion, weight_of
from .chance import Shape


class Plan(NamedTuple):
    """It is fixed before the first round, and never changes."""

    shape: Shape
    rounds_in_unit: int
    #: Nanoseconds for a unit, roughly.
    cost: float


class Task(NamedTuple):
    """All that a worker needs to know."""

    question: KernelQuestion
    plan: Plan
    seed: tuple[int, ...]


class Piece(NamedTuple):
    """The units from ``begin`` up to ``end``, in which to look for words of weight at most ``target``."""

    target: int
    begin: int
    end: int
    #: When to hand back the rest, and when to give up even in the middle of a unit.
    seconds: float
    last_seconds: float = math.inf


class State(NamedTuple):
    """What is proved about a question, and which of the first ``units`` units of its rounds are still to run."""

    lower: int
    #: The lightest word so far.
    witness: bytes
    #: That of the question, so it is not stored.
    symbol_width: int = 1
    plan: Plan | None = None
    #: The finished units looked for every word that is lighter than this, and than the witness.
    below: int = 0
    units: int = 0
    pending: Intervals = ()

    def units_that_count(self) -> int:
        """Return the number of the first unfinished unit. Later ones may have been quick because of what they drew."""
        return min((begin for begin, _ in self.pending), default=self.units)

    def aiming_at(self, below: int, units: int) -> State:
        """Return the state in which the first ``units`` units are to be run, for words lighter than ``below``."""
        if below > self.below:
            return self._replace(below=below, units=units, pending=((0, units),))
        pending = tuple(
            (begin, min(end, units)) for begin, end in (*self.pending, (self.units, units)) if begin < min(end, units)
        )
        return self._replace(below=below, units=max(units, self.units_that_count()), pending=pending)

    def with_word(self, word: bytes) -> State:
        """Return the state with a word that was met, if any."""
        is_lighter = word and weight_of(word, self.symbol_width) < weight_of(self.witness, self.symbol_width)
        return self._replace(witness=word) if is_lighter else self

    def split(self, interval: Interval, parts: int) -> State:
        return self._replace(pending=with_split(self.pending, interval, parts))

    def after(self, interval: Interval, outcome: Outcome) -> State:
        """Take in the outcome of a piece. One that was already taken in changes nothing."""
        pending = with_settled(self.pending, interval, outcome.reached) if interval in self.pending else self.pending
        return self.with_word(outcome.word)._replace(pending=pending)


class Checkpoint(CheckpointFile[State]):
    """The open checkpoint of a probable distance. Its question holds the seed."""

    kind = "probable_distance"
    version = 1

    def encode(self, state: State) -> dict[str, Any]:
        contents = {key: value for key, value in state._asdict().items() if key != "symbol_width"}
        plan = state.plan and {**state.plan._asdict(), "shape": state.plan.shape._asdict()}
        return {**contents, "witness": state.witness.hex(), "plan": plan}

    def decode(self, contents: dict[str, Any]) -> State:
        plan = contents["plan"]
        return State(**contents)._replace(
            witness=bytes.fromhex(contents["witness"]),
            plan=plan and Plan(**plan)._replace(shape=Shape(**plan["shape"])),
            pending=tuple((begin, end) for begin, end in contents["pending"]),
        )


class PieceWorker:
    """Runs the pieces of one task on any number of threads, each of which keeps its lists."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self.control = kernel.Control()
        self._idle: list[Any] = []

    def run(self, piece: Piece) -> Outcome:
        """Run a piece. A unit that meets a word is still finished, and counts for all lighter words."""
        (question, plan, seed), start = self._task, time.monotonic()
        reached, word = piece.begin, b""
        with suppress(kernel.Stopped):
            try:
                rounds = self._idle.pop()
            except IndexError:
                rounds = kernel.Rounds(question.native(), settings(1), self.control)
            reached, word = rounds.run(
                plan.shape, plan.rounds_in_unit, piece.target, seed, piece.begin, piece.end, piece.seconds
            )
            self._idle.append(rounds)
        return Outcome(reached, word, time.monotonic() - start)


class RoundRunner(PieceRunner[State]):
    """Runs the pending units in their order. ``describe`` words a state for the progress bar."""

    def __init__(self, state: State, plan: Plan, target: int, describe: Callable[[State], str]) -> None:
        super().__init__(state, state.units)
        self._target, self._describe = target, describe
        # The units finished and the seconds that they took, starting from the kernel's estimate.
        self._units_done, self._seconds = 1.0, plan.cost / 1e9
        self._piece_seconds = 0.0

    def choose_interval(self, idle: list[Interval], slots: int) -> Interval:
        begin, end = first = min(idle)
        fair_share = total_length(self.state.pending) // slots
        cut = begin + max(1, min(fair_share, int(self._piece_seconds * self._units_done / self._seconds)))
        if cut >= end:
            return first
        others = (other for other in self.state.pending if other != first)
        self.state = self.state._replace(pending=((begin, cut), (cut, end), *others))
        return begin, cut

    def piece(self, interval: Interval, seconds: float, last_seconds: float) -> Piece:
        self._piece_seconds = seconds
        return Piece(self._target, *interval, 2 * seconds, last_seconds)

    def note_outcome(self, interval: Interval, outcome: pieces.Outcome) -> None:
        self._units_done += outcome.reached - interval[0]
        self._seconds += outcome.seconds

    def seconds_left(self) -> float:
        return total_length(self.state.pending) * self._seconds / self._units_done / self._workers

    def found_so_far(self) -> str:
        return self._describe(self.state)
