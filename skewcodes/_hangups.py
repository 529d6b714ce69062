"""
Imported before Sage, so that importing skewcodes leaves the meaning of SIGHUP as it was.

Sage would turn the signal into an exit with status 0, even under ``nohup``. Where Sage already runs, nothing changes.
"""

import signal
import sys
import threading

if "cysignals.signals" not in sys.modules and threading.current_thread() is threading.main_thread():
    _before = signal.getsignal(signal.SIGHUP)
    import cysignals.signals  # noqa: F401  (installs Sage's handlers)

    if _before is not None:
        signal.signal(signal.SIGHUP, _before)
