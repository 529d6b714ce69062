"""What is special about running a search in pieces."""

from __future__ import annotations

import math
import time
from hashlib import sha256

from ..._long_runs.pieces import Interval
from ..._long_runs.runner import PieceRunner
from ..pieces import EXPLORE, WALK, Piece
from ..question import Question
from .plans import Plan
from .state import State

# Taking turns over many intervals meets good codes early, and shows the pace in each.
_INTERVALS = 64
_LARGEST_SAMPLE_BATCH = 500


class Runner(PieceRunner[State]):
    """
    Runs a search until it is done or stopped.

    A walk through a huge class stays in a few corners of it. So when only good codes are wanted, or when there is
    no time to finish, some pieces leave their interval as it is and explore the whole class at random.
    """

    title = "Search"

    def __init__(self, state: State, plan: Plan, question: Question, is_last_chance: bool) -> None:
        super().__init__(state, plan.size)
        self.least_intervals = _INTERVALS if plan.method == WALK else 0
        self._plan, self._question, self._is_last_chance = plan, question, is_last_chance
        self._batch = 8
        self._start, self._seconds_explored = time.monotonic(), 0.0
        # A resumed search must not explore the same codes again.
        self._next_exploration = state.explorations << 32

    def has_enough(self, state: State) -> bool:
        """Return whether ``stop_after`` is reached."""
        return len(state.finds) >= (self._question.stop_after or math.inf)

    def piece(self, interval: Interval, seconds: float, last_seconds: float) -> Piece:
        begin, end = interval
        stop_after, best = self._question.stop_after, self.state.best_distance()
        wanted = stop_after - len(self.state.finds) if stop_after else 0
        floor = self._question.floor if stop_after else max(self._question.floor, best or 0)
        if self._should_explore(last_seconds):
            self._seconds_explored += seconds
            self._next_exploration += 1
            floor += not stop_after and best is not None
            seed = _kernel_seed(self._question.seed, self._next_exploration)
            return Piece(begin, end, floor, seconds, last_seconds, None, EXPLORE, seed, wanted)
        sample = self._plan.generator
        generators = sample and tuple(map(sample, range(begin, min(end, begin + self._batch))))
        seed = _kernel_seed(self._question.seed, 0)
        return Piece(begin, end, floor, seconds, last_seconds, generators, self._plan.method, seed, wanted)

    def _should_explore(self, seconds_allowed: float) -> bool:
        if self._plan.method != WALK or not (self._question.stop_after or self._is_last_chance):
            return self._plan.method == EXPLORE
        elapsed, left = time.monotonic() - self._start, self.seconds_left()
        if self._question.stop_after:
            if left is not None and left < 2 * elapsed:
                return False
            share = 0.9 if left is not None and left > 100 * elapsed else 0.5
        elif left is not None and left > 10 * seconds_allowed and left > 10 * elapsed:
            share = 0.75
        else:
            return False
        return self._seconds_explored <= share * elapsed * self._workers

    def found_so_far(self) -> str:
        if self._question.stop_after:
            return f"{len(self.state.finds)} of {self._question.stop_after} found"
        best = self.state.best_distance()
        return "nothing yet" if best is None else f"best distance {best}"

    def note_unfinished(self, settled: int) -> None:
        self._batch = min(2 * settled + 1, _LARGEST_SAMPLE_BATCH)


def _kernel_seed(seed: int | None, stream: int) -> int:
    return int.from_bytes(sha256(b"%x %x" % (seed or 0, stream)).digest()[:8], "little")
