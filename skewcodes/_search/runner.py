"""What is special about running a search in pieces."""

from __future__ import annotations

from collections.abc import Callable

from .._long_runs.pieces import Interval
from .._long_runs.runner import PieceRunner
from .pieces import Piece
from .state import State

# Taking turns over many intervals meets good codes early, and shows the pace in each.
_INTERVALS = 64
_LARGEST_SAMPLE_BATCH = 500


class Runner(PieceRunner[State]):
    """Runs a search until it is done or stopped."""

    title = "Search"

    def __init__(self, state: State, size: int, floor: int, sample: Callable[[int], bytes] | None) -> None:
        super().__init__(state, size)
        self.least_intervals = _INTERVALS if sample is None else 0
        self._floor, self._sample = floor, sample
        self._batch = 8

    def piece(self, interval: Interval, seconds: float, last_seconds: float) -> Piece:
        begin, end = interval
        floor = max(self._floor, self.state.distance or 0)
        generators = self._sample and tuple(map(self._sample, range(begin, min(end, begin + self._batch))))
        return Piece(begin, end, floor, seconds, last_seconds, generators)

    def found_so_far(self) -> str:
        return "nothing yet" if self.state.distance is None else f"best distance {self.state.distance}"

    def note_unfinished(self, settled: int) -> None:
        self._batch = min(2 * settled + 1, _LARGEST_SAMPLE_BATCH)
