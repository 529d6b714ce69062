"""The choice among many searches of the one to run next, for the hunt and for the atlas."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable
from itertools import count
from typing import Generic, TypeVar

Job = TypeVar("Job")


class Planner(Generic[Job]):
    """
    Hands out the job that promises most for each second. A job that is taken is gone until it is added again.

    ``rate(job)`` says what a job promises now, or 0 to drop it. A rate may fall at any time, since it is worked out
    afresh before its job is handed out. Where one may have risen, call :meth:`review`.
    """

    def __init__(self, rate: Callable[[Job], float]) -> None:
        self._rate = rate
        self._queue: list[tuple[float, int, Job]] = []
        self._arrivals = count()

    def __len__(self) -> int:
        return len(self._queue)

    def add(self, job: Job, at_most: float = math.inf) -> None:
        """Add a job, with an upper bound on its rate."""
        if at_most > 0:
            heapq.heappush(self._queue, (-at_most, next(self._arrivals), job))

    def take(self, is_out_of_time: Callable[[], bool] = lambda: False, least_rate: float = 0) -> Job | None:
        """Return the best job, or ``None`` if none promises ``least_rate`` or time ran out in looking for it."""
        while self._queue and -self._queue[0][0] >= least_rate and not is_out_of_time():
            job = heapq.heappop(self._queue)[2]
            rate = self._rate(job)
            if rate > 0 and rate >= least_rate and (not self._queue or rate >= -self._queue[0][0]):
                return job
            self.add(job, rate)
        return None

    def review(self, at_most: Callable[[Job], float]) -> None:
        """Give every job a new upper bound on its rate."""
        self._queue = [(-at_most(job), arrival, job) for _, arrival, job in self._queue]
        heapq.heapify(self._queue)


def turn_seconds(spent: float, shortest: float, longest: float = math.inf) -> float:
    """Return how long a job runs next. Turns grow with the time that it has had, so that few are needed."""
    return min(max(shortest, spent / 2), longest)
