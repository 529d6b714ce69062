"""The loop of a long run: handing out pieces, collecting what comes back, saving it and showing progress."""

from __future__ import annotations

import math
import time
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from typing import Generic, TypeVar

from .._ring.garbage import manual_collection
from .._ring.native import POLL_SECONDS
from .checkpoint import CheckpointFile
from .pieces import Interval, Outcome, Piece, State, total_length
from .pools import ExecutorFailure, Pool, stop_and_collect
from .run import Run

# Early pieces are short, so that what one of them finds soon spreads to all.
_SHORTEST_PIECE, _LONGEST_PIECE = 0.02, 0.5
# A piece that is lost more often than this is likely to be what kills the workers.
_MOST_RETRIES = 5

StateT = TypeVar("StateT", bound=State)


class PieceRunner(ABC, Generic[StateT]):
    """Works through the items ``range(size)`` until they are done or it is stopped. ``state`` is always valid."""

    #: The work is cut into at least this many intervals, which take turns.
    least_intervals = 0

    def __init__(self, state: StateT, size: int) -> None:
        self.state = state
        self._size = size
        self._running: dict[Future[Outcome], Interval] = {}
        self._workers = 1
        # How often a piece that begins at each item was lost.
        self._losses: Counter[int] = Counter()
        # For the end of each interval: items settled and seconds taken, recent pieces counting most.
        self._paces: dict[int, tuple[float, float]] = {}

    @abstractmethod
    def piece(self, interval: Interval, seconds: float, last_seconds: float) -> Piece:
        """Return a piece that hands back the rest of ``interval`` after ``seconds``."""

    @abstractmethod
    def found_so_far(self) -> str:
        """Return a few words for the progress bar."""

    def note_unfinished(self, settled: int) -> None:
        """Hear that a piece settled this many items, and handed back the rest of its interval."""

    def note_outcome(self, interval: Interval, outcome: Outcome) -> None:
        """Hear of any piece that came back."""

    def share_done(self) -> float:
        return 1 - total_length(self.state.pending) / self._size if self._size else 1.0

    def seconds_left(self) -> float | None:
        """Estimate the time left. The share done is no guide, since items can differ greatly in cost."""
        paces = [(end - begin, *self._paces[end]) for begin, end in self.state.pending if end in self._paces]
        if not any(settled for _, settled, _ in paces):
            return None
        total = sum(length * seconds / max(settled, 0.5) for length, settled, seconds in paces)
        return total * total_length(self.state.pending) / sum(length for length, _, _ in paces) / self._workers

    def work(
        self,
        pool: Pool,
        run: Run,
        checkpoint: CheckpointFile[StateT] | None,
        until: Callable[[StateT], bool] = lambda state: False,
    ) -> None:
        """
        Return when nothing is pending, time is up, or ``until`` holds for the state.

        Whatever ends the work, what is finished is kept and the pool is stopped. That includes
        ``KeyboardInterrupt`` and :class:`ExecutorFailure`, which are passed on.
        """
        start = time.monotonic()
        with manual_collection() as collector, ExitStack() as stack:
            stack.callback(self._finish, pool, checkpoint)
            while self.state.pending and not until(self.state) and not run.is_over():
                collector.collect_if_due()
                # A cluster may grow or shrink. The spare pieces keep workers busy between replies.
                workers = pool.workers()
                self._workers = max(workers, 1)
                slots = 2 * self._workers
                seconds = min(max((time.monotonic() - start) / 16, _SHORTEST_PIECE), _LONGEST_PIECE)
                while len(self._running) < slots and (interval := self._next_interval(slots)):
                    self._running[pool.submit(self.piece(interval, seconds, run.seconds_left()))] = interval
                for future in wait(self._running, POLL_SECONDS, FIRST_COMPLETED).done:
                    if pool.was_lost(future):
                        self._retry(future)
                    else:
                        self._take(future)
                if checkpoint:
                    checkpoint.save(self.state, only_if_due=True)
                if workers:
                    run.progress.update(self.share_done(), self.found_so_far(), self.seconds_left())
                else:
                    run.progress.update(self.share_done(), f"{self.found_so_far()}, waiting for workers", math.inf)

    def _finish(self, pool: Pool, checkpoint: CheckpointFile[StateT] | None) -> None:
        for future in stop_and_collect(pool, self._running):
            self._take(future)
        self._running.clear()
        if checkpoint:
            checkpoint.save(self.state)

    def _retry(self, future: Future[Outcome]) -> None:
        # The interval is still pending, so it is handed out again.
        begin, _ = self._running.pop(future)
        self._losses[begin] += 1
        if self._losses[begin] > _MOST_RETRIES:
            raise ExecutorFailure(
                f"the same piece of work was lost {self._losses[begin]} times, as its workers died; "
                "they may be short of memory"
            )

    def _take(self, future: Future[Outcome]) -> None:
        interval, outcome = self._running[future], future.result()
        self.state = self.state.after(interval, outcome)
        del self._running[future]
        self.note_outcome(interval, outcome)
        settled, seconds = self._paces.pop(interval[1], (0, 0))
        if outcome.reached < interval[1]:
            self._paces[interval[1]] = 0.7 * settled + (outcome.reached - interval[0]), 0.7 * seconds + outcome.seconds
            self.note_unfinished(outcome.reached - interval[0])

    def _next_interval(self, slots: int) -> Interval | None:
        busy = set(self._running.values())
        idle = [interval for interval in self.state.pending if interval not in busy]
        return self.choose_interval(idle, slots) if idle else None

    def choose_interval(self, idle: list[Interval], slots: int) -> Interval:
        """Return the pending interval to run next, given those that are not running. This may cut one up."""
        # The last intervals are the slow ones, so they are cut up until every worker has some.
        wanted = max(2 * slots, self.least_intervals)
        if len(self.state.pending) < wanted and (len(idle) <= slots or len(self.state.pending) == 1):
            at = self.state.pending.index(idle[0])
            self.state = self.state.split(idle[0], wanted if len(self.state.pending) == 1 else 4)
            return self.state.pending[at]
        return idle[0]
