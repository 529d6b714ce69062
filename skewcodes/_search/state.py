"""What a search has found and has left. States never change, so Ctrl-C cannot leave one half updated."""

from __future__ import annotations

from typing import NamedTuple

from .pieces import Outcome

Interval = tuple[int, int]

#: Winners beyond this many are counted but not kept.
KEPT_WINNERS = 100_000


class State(NamedTuple):
    #: Intervals of indices that are not settled, the next to run first.
    pending: tuple[Interval, ...]
    distance: int | None = None
    code_count: int = 0
    orbit_count: int = 0
    #: The least pairs (generator, orbit size), so that the order of arrival does not matter.
    winners: tuple[tuple[bytes, int], ...] = ()

    def remaining(self) -> int:
        return sum(end - begin for begin, end in self.pending)

    def split(self, interval: Interval, parts: int) -> State:
        """Cut a pending interval into about equal parts."""
        begin, end = interval
        cuts = sorted({begin + (end - begin) * i // parts for i in range(parts + 1)})
        at = self.pending.index(interval)
        return self._replace(pending=self.pending[:at] + tuple(zip(cuts, cuts[1:])) + self.pending[at + 1 :])

    def after(self, interval: Interval, outcome: Outcome) -> State:
        """Take in the outcome of a piece. One that was already taken in changes nothing."""
        if interval not in self.pending:
            return self
        rest = ((outcome.reached, interval[1]),) if outcome.reached < interval[1] else ()
        pending = tuple(other for other in self.pending if other != interval) + rest
        if not outcome.winners or (self.distance is not None and outcome.distance < self.distance):
            return self._replace(pending=pending)
        before = self if outcome.distance == self.distance else State(())
        winners = sorted([*before.winners, *outcome.winners])
        if len(set(winners)) < len(winners):
            raise RuntimeError(f"internal error: a code in the interval {interval} was counted twice")
        return State(
            pending,
            outcome.distance,
            before.code_count + sum(size for _, size in outcome.winners),
            before.orbit_count + len(outcome.winners),
            tuple(winners[:KEPT_WINNERS]),
        )
