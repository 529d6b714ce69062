"""A progress bar for long work: in terminals and notebooks, never in doctests or log files."""

from __future__ import annotations

import math
import sys
import time
from typing import Any

_DELAY_SECONDS = 1.5
_REFRESH_SECONDS = 0.2
_UNITS = (("years", 365 * 86400), ("days", 86400), ("h", 3600), ("min", 60))


def format_duration(seconds: float) -> str:
    """Return a rough duration, such as ``12 min``."""
    unit, size = next(((unit, size) for unit, size in _UNITS if seconds >= 2 * size), ("s", 1))
    count = seconds / size
    return f"{max(1, round(count))} {unit}" if count < 1e6 else f"{count:.0e} {unit}"


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """A context manager that shows a bar once the work has taken a moment, and removes it at the end."""

    def __init__(self, description: str) -> None:
        self._description = description
        self._start = time.monotonic()
        self._next_refresh = self._start + _DELAY_SECONDS if _someone_is_watching() else math.inf
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def update(self, share: float, text: str = "", seconds_left: float | None = None) -> None:
        """Report the share of the work that is done, from 0 to 1, and what is known so far."""
        now = time.monotonic()
        if now < self._next_refresh:
            return
        self._next_refresh = now + _REFRESH_SECONDS
        share = min(max(float(share), 0.0), 1.0)
        left = seconds_left or ((now - self._start) * (1 - share) / share if share else math.inf)
        outlook = f"about {format_duration(left)} left" if left < math.inf else "no end in sight yet"
        status = f"{self._description}: {text}, {outlook}" if text else f"{self._description}: {outlook}"
        if self._bar is None:
            from tqdm.auto import tqdm  # slow to import, and most work ends before it is needed

            self._bar = tqdm(desc=status, total=1.0, leave=False, bar_format="{desc} {percentage:3.0f}%|{bar}|")
        self._bar.n = share
        self._bar.set_description_str(status)
