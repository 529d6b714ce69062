"""
Interrupts that Sage swallows.

When Ctrl-C or ``alarm`` comes while Sage 9.5 writes to a matrix over GF(2^e), it reports an ignored exception, makes
that entry zero and goes on. So we raise the interrupt again before such a matrix can be kept or measured.
"""

from __future__ import annotations

import sys
import threading
import traceback
from typing import Any

_lost: list[type[KeyboardInterrupt]] = []
_report = sys.unraisablehook


def _note_lost_interrupt(ignored: Any) -> None:
    if issubclass(ignored.exc_type, KeyboardInterrupt):
        modules = (frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(sys._getframe().f_back))
        if any(module.startswith("skewcodes.") for module in modules):
            _lost[:] = [ignored.exc_type]
    _report(ignored)


sys.unraisablehook = _note_lost_interrupt


def raise_lost_interrupt() -> None:
    """Raise the interrupt that was swallowed during one of our functions, if there was one."""
    if _lost and threading.current_thread() is threading.main_thread():
        raise _lost.pop()
