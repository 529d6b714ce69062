"""Rating the classes of a table, the short ones first, so that a hunt can begin before all are rated."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator

from ..._search.question import MAX_LENGTH
from . import rules_of_thumb as rules
from .classes import CodeClass, modules_of_length
from .rating import JobRater
from .sizes import log_orbit_counts


class UnratedClasses:
    """The classes that are still to be rated. ``raters`` is by the order of the field."""

    def __init__(self, raters: dict[int, JobRater]) -> None:
        self._raters = raters
        pairs = sorted((length, order) for order, each in raters.items() for length in _lengths_near(each))
        self._modules = (
            module
            for length, order in pairs
            for module in modules_of_length(order, length, raters[order].targets.cells.is_quantum)
        )
        self.is_over = False
        self._start, self._seconds = time.monotonic(), 0.0

    def is_due(self) -> bool:
        """Return whether rating has had less than its share of the time."""
        return not self.is_over and self._seconds < rules.RATING_SHARE * (time.monotonic() - self._start)

    def least_rate(self) -> float:
        """Return what a job must promise to be run now."""
        return 0 if self.is_over else rules.QUICK_RATE

    def next_classes(self) -> Iterator[tuple[CodeClass, float]]:
        """Yield the classes of one more module, each with an upper bound on its rate."""
        start, module = time.monotonic(), next(self._modules, None)
        if module is None:
            self.is_over = True
            return
        for dimension, log_orbits in enumerate(log_orbit_counts(module)):
            if log_orbits > -math.inf and 0 < dimension < module.length:
                code_class = CodeClass(module, dimension)
                yield code_class, self._raters[module.order].rate_at_most(code_class)
        self._seconds += time.monotonic() - start


def _lengths_near(rater: JobRater) -> set[int]:
    return {
        length
        for n in set(rater.targets.cells.lengths.tolist())
        for length in range(max(n - rules.SHORTER_BY, 2), min(n + rules.LONGER_BY, MAX_LENGTH) + 1)
    }
