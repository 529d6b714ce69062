"""What a search has found and has left. States never change, so Ctrl-C cannot leave one half updated."""

from __future__ import annotations

from typing import NamedTuple

from .._long_runs.pieces import Interval, total_length, with_settled, with_split
from .pieces import Outcome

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
        return total_length(self.pending)

    def split(self, interval: Interval, parts: int) -> State:
        """Cut a pending interval into about equal parts."""
        return self._replace(pending=with_split(self.pending, interval, parts))

    def after(self, interval: Interval, outcome: Outcome) -> State:
        """Take in the outcome of a piece. One that was already taken in changes nothing."""
        if interval not in self.pending:
            return self
        pending = with_settled(self.pending, interval, outcome.reached)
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
