"""Calling compiled routines of Sage that never look for Ctrl-C, in a process that can be ended."""

from __future__ import annotations

import ctypes
import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import NoReturn, TypeVar

from ..._ring.native import POLL_SECONDS

Answer = TypeVar("Answer")

_PR_SET_PDEATHSIG = 1


def run_in_child(job: Callable[[], Answer], watch: Callable[[], None]) -> Answer:
    """Return ``job()``, calling ``watch`` now and then. Any exception here, Ctrl-C included, ends the job."""
    reader, writer = Pipe(duplex=False)
    parent, child = os.getpid(), 0
    # Interrupts wait until the child can be ended. In the child they wait for ever.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})
    try:
        with warnings.catch_warnings():
            # Python warns of locks held by other threads; the child only computes.
            warnings.simplefilter("ignore", DeprecationWarning)
            child = os.fork()
        if not child:
            _answer_and_exit(job, writer, parent)
        writer.close()
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        while not reader.poll(POLL_SECONDS):
            watch()
        succeeded, answer = pickle.loads(reader.recv_bytes())
    except EOFError:
        raise RuntimeError("Sage's labelling ended without an answer, perhaps for lack of memory") from None
    finally:
        if child:
            _end(child)
        reader.close()
        writer.close()
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    if not succeeded:
        raise answer
    return answer


def _end(child: int) -> None:
    # If SIGCHLD is ignored or has a handler, a child that has ended is gone already, and its number may be another's.
    with suppress(ChildProcessError, ProcessLookupError):
        if not os.waitpid(child, os.WNOHANG)[0]:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _answer_and_exit(job: Callable[[], object], writer: Connection, parent: int) -> NoReturn:
    try:
        if sys.platform == "linux":
            # Do not outlive a parent that is killed.
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if os.getppid() == parent:
            try:
                outcome = (True, job())
            except Exception as error:
                outcome = (False, error)
            writer.send_bytes(pickle.dumps(outcome))
    finally:
        os._exit(0)
