"""Running turns of many searches, on threads or on the workers of a cluster."""

from __future__ import annotations

import threading
import time
from typing import Any, NamedTuple

from .._long_runs.pools import run_until_last_second
from .._search.pieces import Family, Piece, PieceWorker


class Turn(NamedTuple):
    """A piece of the search of one family."""

    family: Family
    piece: Piece

    @property
    def last_seconds(self) -> float:
        # The worker keeps the time itself, so that giving up one turn does not end the others.
        return threading.TIMEOUT_MAX


class TurnOutcome(NamedTuple):
    """How far a turn got, and the distance and generator of each code that it found."""

    reached: int
    finds: tuple[tuple[int, bytes], ...]
    seconds: float


class HuntWorker:
    """It is its own ``control``. Turns share nothing: a family seldom comes again, and its tables are large."""

    def __init__(self, task: Any) -> None:
        self.control = self
        self.stopped = False
        self._lock = threading.Lock()
        self._busy: set[PieceWorker] = set()

    def stop(self) -> None:
        with self._lock:
            self.stopped = True
            for worker in self._busy:
                worker.control.stop()

    def run(self, turn: Turn) -> TurnOutcome:
        start = time.monotonic()
        with self._lock:
            if self.stopped:
                return TurnOutcome(turn.piece.begin, (), 0.0)
            worker = PieceWorker(turn.family)
            self._busy.add(worker)
        outcome = run_until_last_second(worker, turn.piece)
        with self._lock:
            self._busy.remove(worker)
        return TurnOutcome(outcome.reached, outcome.finds, time.monotonic() - start)
