"""
Keeping Python's garbage collector off our threads.

It runs on whichever thread happens to allocate. PARI keeps its memory for each thread apart, so to free one of
Sage's PARI objects on another thread corrupts the heap.
"""

from __future__ import annotations

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager

# A full collection takes a good part of a second with Sage loaded.
_SECONDS_BETWEEN_FULL_COLLECTIONS = 120


class Collector:
    """Stands in for the automatic collector, on the thread that calls it."""

    def __init__(self, is_active: bool) -> None:
        self._is_active = is_active
        self._last_full = time.monotonic()

    def collect_if_due(self) -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        if not self._is_active or counts[0] <= thresholds[0]:
            return
        if time.monotonic() - self._last_full > _SECONDS_BETWEEN_FULL_COLLECTIONS:
            gc.collect()
            self._last_full = time.monotonic()
        else:
            gc.collect(int(counts[1] > thresholds[1]))


@contextmanager
def manual_collection() -> Iterator[Collector]:
    """Turn automatic collection off for a block in which other threads run Python."""
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield Collector(was_enabled)
    finally:
        if was_enabled:
            gc.enable()
