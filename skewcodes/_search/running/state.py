"""What a search has found and has left. States never change, so Ctrl-C cannot leave one half updated."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..._long_runs.pieces import Interval, total_length, with_settled, with_split
from ..pieces import DRAW, EXPLORE, Outcome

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
    #: Pairs (distance, generator), best first: what exploring has met and, with ``stop_after``, every code that counts.
    finds: tuple[tuple[int, bytes], ...] = ()
    explorations: int = 0

    def best_distance(self) -> int | None:
        return max(self.finds[0][0], self.distance or 0) if self.finds else self.distance

    def remaining(self) -> int:
        return total_length(self.pending)

    def split(self, interval: Interval, parts: int) -> State:
        """Cut a pending interval into about equal parts."""
        return self._replace(pending=with_split(self.pending, interval, parts))

    def with_finds(self, finds: Iterable[tuple[int, bytes]]) -> State:
        best_first = sorted({*self.finds, *finds}, key=lambda find: (-find[0], find[1]))
        return self._replace(finds=tuple(best_first[:KEPT_WINNERS]))

    def after(self, interval: Interval, outcome: Outcome) -> State:
        """Take in the outcome of a piece. One that was already taken in changes nothing."""
        if interval not in self.pending:
            return self
        state = self._replace(
            pending=with_settled(self.pending, interval, outcome.reached),
            explorations=self.explorations + (outcome.method == EXPLORE),
        )
        if outcome.finds:
            state = state.with_finds(outcome.finds)
        if not outcome.winners or (self.distance is not None and outcome.distance < self.distance):
            return state
        before = self if outcome.distance == self.distance else State(())
        # Independent draws may repeat a code. Nothing else may.
        added = list(set(outcome.winners) - set(before.winners)) if outcome.method == DRAW else outcome.winners
        winners = sorted([*before.winners, *added])
        if len(set(winners)) < len(winners):
            raise RuntimeError(f"internal error: a code in the interval {interval} was counted twice")
        return state._replace(
            distance=outcome.distance,
            code_count=before.code_count + sum(size for _, size in added),
            orbit_count=before.orbit_count + len(added),
            winners=tuple(winners[:KEPT_WINNERS]),
        )
