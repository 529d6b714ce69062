"""Handing out pieces, to our own threads or to an executor, and collecting what comes back."""

from __future__ import annotations

import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from typing import Any

from .._long_runs.progress import Progress
from .._ring.native import POLL_SECONDS, thread_count, worker_threads
from .checkpoint import Checkpoint
from .pieces import Family, Outcome, Piece, Workshop, run_piece
from .state import Interval, State

# Early pieces are short, so that a good distance soon spreads to all of them.
_SHORTEST_PIECE, _LONGEST_PIECE = 0.02, 0.5
# Taking turns over many intervals meets good codes early, and shows the pace in each.
_INTERVALS = 64
_LARGEST_SAMPLE_BATCH = 500


class OwnThreads:
    """Runs pieces in this process, where they can be stopped at once."""

    def __init__(self, family: Family, threads: int) -> None:
        self._threads = threads
        self._workshop = Workshop(family)
        self._pool = worker_threads(threads)

    def workers(self) -> int:
        return self._threads

    def submit(self, piece: Piece) -> Future[Outcome]:
        return self._pool.submit(self._workshop.run, piece)

    def stop(self) -> None:
        self._workshop.control.stop()
        self._pool.shutdown()


class BorrowedExecutor:
    """Runs pieces on the user's executor or Dask client, which retries those of a lost worker itself."""

    def __init__(self, family: Family, executor: Any, threads: int | None) -> None:
        self._family, self._threads = family, threads
        self._client = None if isinstance(executor, Executor) else executor
        self._executor = executor if self._client is None else executor.get_executor(pure=False)

    @staticmethod
    def check(executor: Any) -> None:
        if not isinstance(executor, Executor) and not (
            hasattr(executor, "get_executor") and hasattr(executor, "nthreads")
        ):
            raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, got {executor!r}")

    def workers(self) -> int:
        if self._threads is not None:
            return self._threads
        if self._client is not None:
            return max(1, sum(self._client.nthreads().values()))
        return getattr(self._executor, "_max_workers", None) or thread_count(None)

    def submit(self, piece: Piece) -> Future[Outcome]:
        return self._executor.submit(run_piece, self._family, piece)

    def stop(self) -> None:
        """Do nothing: the executor is the user's, and running pieces soon end by themselves."""


class Runner:
    """Runs a search until it is done or stopped. ``state`` is valid at every moment."""

    def __init__(self, state: State, size: int, floor: int, sample: Callable[[int], bytes] | None) -> None:
        self.state = state
        self._size, self._floor, self._sample = size, floor, sample
        self._running: dict[Future[Outcome], Interval] = {}
        self._batch = 8
        self._workers = 1
        # For the end of each interval: indices settled and seconds taken, recent pieces counting most.
        self._paces: dict[int, tuple[float, float]] = {}

    def share_done(self) -> float:
        return 1 - self.state.remaining() / self._size if self._size else 1.0

    def seconds_left(self) -> float | None:
        """Estimate the time left. The share done is no guide, since pruning settles most codes at once."""
        paces = [(end - begin, *self._paces[end]) for begin, end in self.state.pending if end in self._paces]
        if not any(settled for _, settled, _ in paces):
            return None
        total = sum(length * seconds / max(settled, 0.5) for length, settled, seconds in paces)
        return total * self.state.remaining() / sum(length for length, _, _ in paces) / self._workers

    def run(self, pool: OwnThreads | BorrowedExecutor, deadline: float, checkpoint: Checkpoint | None) -> None:
        """Return when nothing is pending or time is up. Whatever ends the run, finished work is kept."""
        start = next_count = time.monotonic()
        try:
            with Progress("Search") as progress:
                while self.state.pending and (now := time.monotonic()) < deadline:
                    if now >= next_count:
                        # A cluster may grow or shrink. The spare pieces keep workers busy between replies.
                        self._workers, next_count = pool.workers(), now + 2
                    slots = 2 * self._workers
                    seconds = min(max((now - start) / 16, _SHORTEST_PIECE), _LONGEST_PIECE)
                    while len(self._running) < slots and (interval := self._next_interval(slots)):
                        self._running[pool.submit(self._piece(interval, seconds, deadline - now))] = interval
                    for future in wait(self._running, POLL_SECONDS, FIRST_COMPLETED).done:
                        self._take(future)
                    if checkpoint:
                        checkpoint.save(self.state, only_if_due=True)
                    best = "nothing yet" if self.state.distance is None else f"best distance {self.state.distance}"
                    progress.update(self.share_done(), best, self.seconds_left())
        finally:
            for future in self._running:
                future.cancel()
            pool.stop()
            for future in list(self._running):
                if future.done() and not future.cancelled() and future.exception() is None:
                    self._take(future)
            if checkpoint:
                checkpoint.save(self.state)

    def _take(self, future: Future[Outcome]) -> None:
        interval, outcome = self._running[future], future.result()
        self.state = self.state.after(interval, outcome)
        del self._running[future]
        settled, seconds = self._paces.pop(interval[1], (0, 0))
        if outcome.reached < interval[1]:
            self._paces[interval[1]] = 0.7 * settled + (outcome.reached - interval[0]), 0.7 * seconds + outcome.seconds
            self._batch = min(2 * (outcome.reached - interval[0]) + 1, _LARGEST_SAMPLE_BATCH)

    def _next_interval(self, slots: int) -> Interval | None:
        busy = set(self._running.values())
        idle = [interval for interval in self.state.pending if interval not in busy]
        if not idle:
            return None
        # The last intervals are the slow ones, so they are cut up until every worker has some.
        wanted = max(2 * slots, _INTERVALS if self._sample is None else 0)
        if len(self.state.pending) < wanted and (len(idle) <= slots or len(self.state.pending) == 1):
            at = self.state.pending.index(idle[0])
            self.state = self.state.split(idle[0], wanted if len(self.state.pending) == 1 else 4)
            return self.state.pending[at]
        return idle[0]

    def _piece(self, interval: Interval, seconds: float, seconds_left: float) -> Piece:
        begin, end = interval
        floor = max(self._floor, self.state.distance or 0)
        generators = self._sample and tuple(map(self._sample, range(begin, min(end, begin + self._batch))))
        return Piece(begin, end, floor, seconds, seconds_left, generators)
