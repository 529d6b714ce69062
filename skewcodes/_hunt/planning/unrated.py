"""Rating the classes of a table, the short ones first, so that a hunt can begin before all are rated."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator

from .classes import CodeClass, modules_of_length
from .prospects import Prospects
from .sizes import log_orbit_counts

# Codes a little shorter or longer than the table's lead to its cells too.
_SHORTER_BY, _LONGER_BY, _MAX_LENGTH = 4, 6, 1024
# Jobs that promise this many cells a second run at once, and leave the survey only its share of the time.
_QUICK_RATE, _SHARE = 0.1, 0.1


class Survey:
    """``prospects`` is by the order of the field."""

    def __init__(self, prospects: dict[int, Prospects]) -> None:
        self._prospects = prospects
        pairs = sorted((length, order) for order, each in prospects.items() for length in _lengths_near(each))
        self._modules = (
            module
            for length, order in pairs
            for module in modules_of_length(order, length, prospects[order].targets.cells.is_quantum)
        )
        self.is_over = False
        self._start, self._seconds = time.monotonic(), 0.0

    def is_due(self) -> bool:
        """Return whether the survey has had less than its share of the time."""
        return not self.is_over and self._seconds < _SHARE * (time.monotonic() - self._start)

    def least_rate(self) -> float:
        """Return what a job must promise to be run now."""
        return 0 if self.is_over else _QUICK_RATE

    def next_classes(self) -> Iterator[tuple[CodeClass, float]]:
        """Yield the classes of one more module, each with an upper bound on its rate."""
        start, module = time.monotonic(), next(self._modules, None)
        if module is None:
            self.is_over = True
            return
        for dimension, log_orbits in enumerate(log_orbit_counts(module)):
            if log_orbits > -math.inf and 0 < dimension < module.length:
                code_class = CodeClass(module, dimension)
                yield code_class, self._prospects[module.order].rate_at_most(code_class)
        self._seconds += time.monotonic() - start


def _lengths_near(prospects: Prospects) -> set[int]:
    return {
        length
        for n in set(prospects.targets.cells.lengths.tolist())
        for length in range(max(n - _SHORTER_BY, 2), min(n + _LONGER_BY, _MAX_LENGTH) + 1)
    }
