"""
A distance as a series of steps, each cut into pieces that any process can run.

A step either proves that no word weighs at most its target, or only hunts for such a word. The first one found ends it.
"""

from __future__ import annotations

import math
import time
from contextlib import suppress
from typing import Any, NamedTuple

from ..._long_runs.pieces import Interval, Intervals, with_settled, with_split
from ..._long_runs.pools import ExecutorFailure
from ..._ring.native import kernel
from ..question import KernelQuestion, weight_of


class Step(NamedTuple):
    """Work that is numbered ``range(units)``."""

    target: int
    units: int
    #: The kernel's estimate for all units, in nanoseconds.
    cost: float
    #: Identifies the kernel's plan of a proof, which gives the units their meaning. A hunt has ``None``.
    fingerprint: int | None

    def is_hunt(self) -> bool:
        return self.fingerprint is None


class Piece(NamedTuple):
    """Units of a step from ``begin`` up to ``end``. A hunt from unit ``i`` has the seed ``first_seed + i``."""

    step: Step
    begin: int
    end: int
    first_seed: int
    #: When to hand back the rest, and when to give up even in the middle of a unit.
    seconds: float
    last_seconds: float = math.inf


class Outcome(NamedTuple):
    """The units before ``reached`` hold no light word. ``word`` has the labels of one, or is empty."""

    reached: int
    word: bytes
    seconds: float


class State(NamedTuple):
    """The proven bounds, and the step under way."""

    lower: int
    #: The lightest word so far.
    witness: bytes
    #: Nanoseconds, as the kernel estimates them. The more has been spent, the bolder the next step.
    work_done: float = 0.0
    #: No seed is used twice.
    seeds_used: int = 0
    just_hunted: bool = False
    step: Step | None = None
    pending: Intervals = ()
    #: That of the question, so it is not stored.
    symbol_width: int = 1

    @property
    def upper(self) -> int:
        return weight_of(self.witness, self.symbol_width)

    def starting(self, step: Step) -> State:
        """Return the state at the start of a step."""
        return self._replace(step=step, pending=((0, step.units),))

    def without_step(self) -> State:
        """Return the state with the same bounds, and no step under way."""
        seeds = self.step.units if self.step and self.step.is_hunt() else 0
        return self._replace(seeds_used=self.seeds_used + seeds, just_hunted=False, step=None, pending=())

    def split(self, interval: Interval, parts: int) -> State:
        return self._replace(pending=with_split(self.pending, interval, parts))

    def with_head_cut_off(self, interval: Interval, length: int) -> State:
        """Return the state with the first ``length`` units of a pending interval as an interval of their own."""
        begin, end = interval
        others = tuple(other for other in self.pending if other != interval)
        return self._replace(pending=((begin, begin + length), (begin + length, end), *others))

    def after(self, interval: Interval, outcome: Outcome) -> State:
        """Take in the outcome of a piece. One that was already taken in changes nothing."""
        if outcome.word:
            is_lighter = weight_of(outcome.word, self.symbol_width) < self.upper
            return self.without_step()._replace(witness=outcome.word if is_lighter else self.witness)
        step = self.step
        if step is None or interval not in self.pending:
            return self
        state = self._replace(
            pending=with_settled(self.pending, interval, outcome.reached),
            work_done=self.work_done + step.cost * (outcome.reached - interval[0]) / max(step.units, 1),
        )
        if state.pending:
            return state
        if step.is_hunt():
            return state.without_step()._replace(just_hunted=True)
        return state.without_step()._replace(lower=step.target + 1)


class PieceWorker:
    """Runs pieces of one distance on any number of threads, each of which keeps its plans and lists."""

    def __init__(self, question: KernelQuestion) -> None:
        self._question = question
        self.control = kernel.Control()
        self._idle: list[Any] = []

    def run(self, piece: Piece) -> Outcome:
        start = time.monotonic()
        reached, word = piece.begin, b""
        with suppress(kernel.Stopped):
            methods = self._methods_for(piece.step)
            count = 1
            while True:
                before, end = time.monotonic(), min(reached + count, piece.end)
                if word := _run_units(methods, piece, reached, end):
                    break
                reached, now = end, time.monotonic()
                seconds_left = start + piece.seconds - now
                if reached == piece.end or seconds_left <= 0:
                    break
                count = max(1, min(2 * count, int(count * seconds_left / max(now - before, 1e-9))))
            self._idle.append(methods)
        return Outcome(reached, word, time.monotonic() - start)

    def _methods_for(self, step: Step) -> Any:
        try:
            methods = self._idle.pop()
        except IndexError:
            methods = self._question.methods(self.control)
        if not fits_plan(step, methods):
            raise ExecutorFailure("a worker plans the proof differently; all need the same build of skewcodes")
        return methods


def fits_plan(step: Step, methods: Any) -> bool:
    """Return whether the units of a step mean the same here as where it was planned."""
    if step.is_hunt():
        return True
    return methods.cost(step.target) < math.inf and methods.plan(step.target)[:2] == (step.units, step.fingerprint)


def _run_units(methods: Any, piece: Piece, begin: int, end: int) -> bytes:
    step = piece.step
    if step.is_hunt():
        return methods.hunt(step.target, step.cost * (end - begin) / step.units, piece.first_seed + begin)
    return methods.prove(step.target, begin, end)
