"""What a code of given parameters would gain in a table."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from typing import Any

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
        # A binary code of odd distance is as good as the one with a parity check added, whose gains are kept.
        self._has_parity = cells.q == 2 and not cells.is_quantum
        for code in own:
            self.add(code)

    def add(self, code: Parameters) -> None:
        """Count one of our own codes as known."""
        reached = self.cells.reached_by(code)
        raised = reached > self._known
        self._known = numpy.maximum(self._known, reached)
        self._worth[raised] = rules.WORTH_OF_OWN_CELL
        if self._gains:
            lengths, dimensions = (
                range(min(values) - rules.REACH_OF_RECORD, max(values) + rules.REACH_OF_RECORD + 1)
                for values in ([code.n, *self.cells.lengths[raised]], [code.k, *self.cells.dimensions[raised]])
            )
            for place in product(lengths, dimensions):
                self._gains.pop(place, None)

    def provable(self) -> Any:
        """Return for each cell whether a code that beats it might ever be proved to, by a generous estimate."""
        cells = self.cells
        n, d, order = cells.lengths, self._known, cells.q ** (1 + cells.is_quantum)
        k = (n + cells.dimensions) // 2 if cells.is_quantum else cells.dimensions
        log_factorials = numpy.concatenate([[0], numpy.log(numpy.arange(1, n.max() + 1)).cumsum()])

        def log_words(length: Any, weight: Any) -> Any:
            length = numpy.clip(length, 0, n)
            weight = numpy.clip(weight, 0, length // 2)
            choices = log_factorials[length] - log_factorials[weight] - log_factorials[length - weight]
            return choices + weight * numpy.log(order - 1)

        # A proof lists the light words of an information set, or matches the syndromes of half words.
        return numpy.minimum(log_words(k, d * k // n), log_words(n, d // 2)) < numpy.log(rules.MOST_WORDS_IN_PROOF)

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
        least = self._gains_at(n, k)[0]
        if not self._has_parity:
            return least
        longer = self._gains_at(n + 1, k)[0]
        return min(least + least % 2, longer + longer % 2 - 1)

    def greatest_allowed_distance(self, n: int, k: int) -> int:
        """Return the greatest distance with which a code would contradict no upper bound of the table."""
        return self._gains_at(n, k)[1]

    def gain(self, n: int, k: int, distance: int) -> float:
        """Return the worth of the cells that such a code would improve."""
        if self._has_parity and distance % 2:
            n, distance = n + 1, distance + 1
        least, most, gains = self._gains_at(n, k)
        return gains[min(distance - least, _LEVELS - 1)] if least <= distance <= most else 0.0
