"""What a code of given parameters would gain in a table."""

from __future__ import annotations

from collections.abc import Iterable

import numpy

from ..records._cells import FieldCells
from ..records._derivation import Parameters

# To raise a cell that we hold already counts for less than to win a new one.
_WORTH_OF_OWN_CELL = 0.15
_LEVELS = 12


class Targets:
    """The cells of one field, and the best distance that is known in each."""

    def __init__(self, cells: FieldCells, own: Iterable[Parameters]) -> None:
        self.cells = cells
        self._known = cells.to_beat
        self._worth = numpy.ones(len(self._known))
        # For a length and dimension: the least distance that gains anything, and the gains from there on.
        self._gains: dict[tuple[int, int], tuple[int, list[float]]] = {}
        for code in own:
            self.add(code)

    def add(self, code: Parameters) -> None:
        """Count one of our own codes as known."""
        self._known = numpy.maximum(self._known, self.cells.reached_by(code))
        self._worth = numpy.where(self._known > self.cells.to_beat, _WORTH_OF_OWN_CELL, 1.0)
        self._gains.clear()

    def cells_held(self) -> int:
        """Return in how many cells our own codes are the best."""
        return int((self._known > self.cells.to_beat).sum())

    def _gains_at(self, n: int, k: int) -> tuple[int, list[float]]:
        if (n, k) not in self._gains:
            needed = self._known + 1 - self.cells.reached_by(Parameters(self.cells.is_quantum, self.cells.q, n, k, 0))
            least = int(needed.min())
            near = needed < least + _LEVELS
            gains = numpy.bincount(needed[near] - least, self._worth[near], _LEVELS).cumsum()
            self._gains[n, k] = least, gains.tolist()
        return self._gains[n, k]

    def least_useful_distance(self, n: int, k: int) -> int:
        """Return the least distance with which a code would improve some cell."""
        return self._gains_at(n, k)[0]

    def gain(self, n: int, k: int, distance: int) -> float:
        """Return the worth of the cells that such a code would improve."""
        least, gains = self._gains_at(n, k)
        return 0.0 if distance < least else gains[min(distance - least, _LEVELS - 1)]
