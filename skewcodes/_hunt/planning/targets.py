"""What a code of given parameters would gain in a table."""

from __future__ import annotations

from collections.abc import Iterable

import numpy

from ...records._cells import FieldCells
from ...records._derivation import Parameters
from . import rules_of_thumb as rules

_LEVELS = 12


class Targets:
    """The cells of one field, and the best distance that is known in each."""

    def __init__(self, cells: FieldCells, own: Iterable[Parameters]) -> None:
        self.cells = cells
        self._known = cells.to_beat
        self._worth = numpy.ones(len(self._known))
        # For a length and dimension: the least distance that gains, the most allowed, and the gains from the least on.
        self._gains: dict[tuple[int, int], tuple[int, int, list[float]]] = {}
        for code in own:
            self.add(code)

    def add(self, code: Parameters) -> None:
        """Count one of our own codes as known."""
        self._known = numpy.maximum(self._known, self.cells.reached_by(code))
        self._worth = numpy.where(self._known > self.cells.to_beat, rules.WORTH_OF_OWN_CELL, 1.0)
        self._gains.clear()

    def cells_held(self) -> int:
        """Return in how many cells our own codes are the best."""
        return int((self._known > self.cells.to_beat).sum())

    def _gains_at(self, n: int, k: int) -> tuple[int, int, list[float]]:
        if (n, k) not in self._gains:
            losses = -self.cells.reached_by(Parameters(self.cells.is_quantum, self.cells.q, n, k, 0))
            needed, most = self._known + 1 + losses, int((self.cells.upper + losses).min())
            least = int(needed.min())
            near = needed < least + _LEVELS
            gains = numpy.bincount(needed[near] - least, self._worth[near], _LEVELS).cumsum()
            self._gains[n, k] = least, most, gains.tolist()
        return self._gains[n, k]

    def least_useful_distance(self, n: int, k: int) -> int:
        """Return the least distance with which a code would improve some cell."""
        return self._gains_at(n, k)[0]

    def greatest_allowed_distance(self, n: int, k: int) -> int:
        """Return the greatest distance with which a code would contradict no upper bound of the table."""
        return self._gains_at(n, k)[1]

    def gain(self, n: int, k: int, distance: int) -> float:
        """Return the worth of the cells that such a code would improve."""
        least, most, gains = self._gains_at(n, k)
        return gains[min(distance - least, _LEVELS - 1)] if least <= distance <= most else 0.0
