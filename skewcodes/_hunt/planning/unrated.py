"""Rating the classes of a table, the short ones first, so that a hunt can begin before all are rated."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from typing import Any

import numpy

from ..._search.question import MAX_LENGTH
from . import rules_of_thumb as rules
from .classes import CodeClass, modules_of_length
from .rating import JobRater
from .sizes import log_orbit_counts
from .targets import Targets


class UnratedClasses:
    """The classes that are still to be rated. ``raters`` is by the order of the field."""

    def __init__(self, raters: dict[int, JobRater]) -> None:
        self._raters = raters
        self._is_near = {order: _places_near(rater.targets) for order, rater in raters.items()}
        pairs = sorted((int(n), order) for order, near in self._is_near.items() for n in numpy.flatnonzero(near.any(1)))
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
        log_orbits, is_near = log_orbit_counts(module), self._is_near[module.order][module.length]
        for dimension in module.dimensions:
            if log_orbits[dimension] > -math.inf and is_near[(code_class := CodeClass(module, dimension)).k]:
                yield code_class, self._raters[module.order].rate_at_most(code_class)
        self._seconds += time.monotonic() - start


def _places_near(targets: Targets) -> Any:
    """Return a table by length and dimension of whether a code is near a cell in which a record could be proved."""
    provable, away = targets.provable(), rules.DIMENSIONS_AWAY
    is_near = numpy.zeros((MAX_LENGTH + 1, MAX_LENGTH + 1), dtype=bool)
    for n, k in zip(targets.cells.lengths[provable].tolist(), targets.cells.dimensions[provable].tolist()):
        is_near[max(n - rules.SHORTER_BY, 2) : n + rules.LONGER_BY + 1, max(k - away, 0) : k + away + 1] = True
    return is_near
