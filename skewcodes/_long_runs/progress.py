"""A progress bar for long work: in terminals and notebooks, never in doctests or log files."""

from __future__ import annotations

import math
import sys
import threading
import time
from functools import cache
from html import escape

from .._ring.interrupts import raise_lost_interrupt

_DELAY_SECONDS = 1.5
_REFRESH_SECONDS = 0.2
# Seconds. Beyond ten years, two estimates of the same work can differ a hundredfold.
_LONGEST_FORECAST = 10 * 365 * 86400
_TERMINAL_FORMAT = "{desc} {percentage:3.0f}%|{bar}|"
_UNITS = (("years", 365 * 86400), ("days", 86400), ("h", 3600), ("min", 60))


def format_duration(seconds: float) -> str:
    """Return a rough duration, such as ``12 min``."""
    unit, size = next(((unit, size) for unit, size in _UNITS if seconds >= 2 * size), ("s", 1))
    count = seconds / size
    return f"{max(1, round(count))} {unit}" if count < 1e6 else f"{count:.0e} {unit}"


def _in_notebook() -> bool:
    return type(sys.stderr).__module__.startswith("ipykernel")


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    return _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())


@cache
def _bar_class() -> type:
    from tqdm import tqdm  # slow to import, and most work ends before it is needed

    class Bar(tqdm):
        # Python's collector could run on tqdm's monitor thread and free PARI objects there, which crashes Sage.
        monitor_interval = 0
        # tqdm's own lock would fix the start method of the user's multiprocessing.
        _lock = threading.RLock()

    return Bar


class _TerminalBar:
    def __init__(self, share: float, status: str) -> None:
        self._bar = _bar_class()(desc=status, initial=share, total=1.0, leave=False, bar_format=_TERMINAL_FORMAT)

    def show(self, share: float, status: str) -> None:
        self._bar.n = share
        self._bar.set_description_str(status)

    def close(self) -> None:
        self._bar.close()


class _NotebookBar:
    """Plain HTML, which needs no widgets and, unlike tqdm's bar, leaves nothing in a saved notebook."""

    def __init__(self, share: float, status: str) -> None:
        from IPython.display import display

        self._output = display(self._contents(share, status), raw=True, display_id=True)

    @staticmethod
    def _contents(share: float, status: str) -> dict[str, str]:
        text = f"{share:.0%} {status}"
        return {"text/plain": text, "text/html": f'<progress value="{share:.3f}"></progress> {escape(text)}'}

    def show(self, share: float, status: str) -> None:
        self._output.update(self._contents(share, status), raw=True)

    def close(self) -> None:
        self._output.update({"text/plain": ""}, raw=True)


class Progress:
    """
    A context manager that shows a bar once the work has taken a moment, and removes it at the end.

    Without a description it shows nothing.
    """

    def __init__(self, description: str | None) -> None:
        self._description = description
        self._start = time.monotonic()
        self._next_refresh = self._start + _DELAY_SECONDS if description and _someone_is_watching() else math.inf
        self._bar: _TerminalBar | _NotebookBar | None = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        self.hide()

    def hide(self) -> None:
        """Remove the bar until the next update, so that something can be printed."""
        if self._bar is not None:
            self._bar.close()
        self._bar = None

    def update(self, share: float, text: str = "", seconds_left: float | None = None) -> None:
        """Report the share of the work that is done, from 0 to 1, and what is known so far."""
        raise_lost_interrupt()
        now = time.monotonic()
        if now < self._next_refresh:
            return
        self._next_refresh = now + _REFRESH_SECONDS
        share = min(max(float(share), 0.0), 1.0)
        left = seconds_left or ((now - self._start) * (1 - share) / share if share else math.inf)
        outlook = f"about {format_duration(left)} left" if left < _LONGEST_FORECAST else "no end in sight yet"
        status = f"{self._description}: {text}, {outlook}" if text else f"{self._description}: {outlook}"
        if self._bar is None:
            self._bar = (_NotebookBar if _in_notebook() else _TerminalBar)(share, status)
        else:
            self._bar.show(share, status)
