"""SIGHUP and SIGTERM end a command as Ctrl-C does."""

from __future__ import annotations

import math
import signal
import threading
import time
from contextlib import ExitStack

from cysignals.pysignals import changesignal

from .status import HUNG_UP, INTERRUPTED, TERMINATED

_STATUS = {signal.SIGHUP: HUNG_UP, signal.SIGTERM: TERMINATED}
# A closing terminal sends its signal twice, and so does timeout(1). The second must not cut off the results.
_SECONDS_TO_FINISH = 5


class SignalsAsInterrupts(ExitStack):
    """In a ``with`` block, these signals raise ``KeyboardInterrupt``. One that was ignored, as by nohup, stays so."""

    def __init__(self) -> None:
        super().__init__()
        #: The signal that came, if any.
        self.received: signal.Signals | None = None
        self._deaf_until = -math.inf

    def __enter__(self) -> SignalsAsInterrupts:
        if threading.current_thread() is threading.main_thread():
            for number in _STATUS:
                ignored = signal.getsignal(number) == signal.SIG_IGN
                self.enter_context(changesignal(number, signal.SIG_IGN if ignored else self._interrupt))
        return self

    def status(self) -> int:
        """Return the exit code of a command that was interrupted."""
        return INTERRUPTED if self.received is None else _STATUS[self.received]

    def _interrupt(self, number: int, frame: object) -> None:
        if time.monotonic() >= self._deaf_until:
            self._deaf_until = time.monotonic() + _SECONDS_TO_FINISH
            self.received = signal.Signals(number)
            raise KeyboardInterrupt
