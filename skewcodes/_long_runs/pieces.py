"""
Work that is cut into pieces.

The items of a computation are numbered, so what is left of it is a list of intervals. A piece is plain data that asks
for one interval to be worked on for a while, and its outcome says how far that got.
"""

from __future__ import annotations

from typing import Any, Protocol

Interval = tuple[int, int]
Intervals = tuple[Interval, ...]


class Piece(Protocol):
    @property
    def last_seconds(self) -> float:
        """When to give up, even in the middle of an item."""


class Outcome(Protocol):
    @property
    def reached(self) -> int:
        """The items of the interval before this one are settled."""

    @property
    def seconds(self) -> float:
        """How long the piece ran."""


class State(Protocol):
    """What is found and what is left. A state never changes, so Ctrl-C cannot leave one half updated."""

    @property
    def pending(self) -> Intervals:
        """The intervals that are not settled, the next to run first."""

    def split(self, interval: Interval, parts: int) -> Any:
        """Return the state with a pending interval cut into about equal parts."""

    def after(self, interval: Interval, outcome: Any) -> Any:
        """Return the state with the outcome of a piece taken in. One that was already taken in changes nothing."""


class PieceWorker(Protocol):
    """Runs the pieces of one task, on any number of threads. It is built from the task, which is plain data."""

    #: The kernel's ``Control``, whose ``stop()`` ends every piece for good.
    control: Any

    def run(self, piece: Any) -> Any:
        """Return the outcome of a piece."""


def total_length(intervals: Intervals) -> int:
    """Return the number of items in these intervals."""
    return sum(end - begin for begin, end in intervals)


def with_split(intervals: Intervals, interval: Interval, parts: int) -> Intervals:
    """Return the intervals with one of them cut into about equal parts."""
    begin, end = interval
    cuts = sorted({begin + (end - begin) * i // parts for i in range(parts + 1)})
    at = intervals.index(interval)
    return intervals[:at] + tuple(zip(cuts, cuts[1:])) + intervals[at + 1 :]


def with_settled(intervals: Intervals, interval: Interval, reached: int) -> Intervals:
    """Return the intervals with one of them settled up to ``reached``. What is left of it goes last."""
    rest = ((reached, interval[1]),) if reached < interval[1] else ()
    return tuple(other for other in intervals if other != interval) + rest
