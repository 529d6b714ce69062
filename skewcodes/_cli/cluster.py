"""The options ``--checkpoint`` and ``--scheduler`` of the commands that can run for long."""

from __future__ import annotations

import argparse
import logging
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

_SECONDS_TO_CONNECT, _SECONDS_TO_CLOSE, _SECONDS_OF_SILENCE = 30, 1, 3


def add_long_run_options(parser: argparse.ArgumentParser) -> None:
    """Add both options."""
    parser.add_argument("--checkpoint", metavar="FILE", help="save progress here, and resume from it")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")


@contextmanager
def dask_client(address: str | None, time_limit: float | None = None) -> Iterator[Any]:
    """Yield the ``executor`` for ``--scheduler``: a client of the scheduler at ``address``, or ``None`` without one."""
    if address is None:
        yield None
        return
    try:
        from dask.distributed import Client  # an optional extra
    except ImportError:
        raise ValueError("--scheduler needs Dask; install skewcodes with the extra 'cluster'") from None

    seconds = min(_SECONDS_TO_CONNECT, time_limit or _SECONDS_TO_CONNECT)
    with _without_dask_log() as keep_silent:
        notice = threading.Timer(
            _SECONDS_OF_SILENCE,
            print,
            [f"skewcodes: waiting for the Dask scheduler at {address}"],
            {"file": sys.stderr},
        )
        notice.start()
        try:
            client = Client(address, timeout=seconds, set_as_default=False)
        except OSError:
            raise ConnectionError(f"no Dask scheduler answered at {address} within {seconds:g} s") from None
        except ValueError as error:
            raise ValueError(f"--scheduler: expected tcp://HOST:PORT, got {address!r} ({error})") from None
        finally:
            notice.cancel()
        try:
            yield client
        finally:
            if client.status != "running":
                keep_silent()
            # Taking leave of a dead scheduler must not hold up or hide the results.
            with suppress(Exception):
                client.close(timeout=_SECONDS_TO_CLOSE)


@contextmanager
def _without_dask_log() -> Iterator[Callable[[], object]]:
    """
    Dask logs a lost scheduler with pages of tracebacks, where the command says it in one line.

    Some of them come after the client is closed, so this yields a function that makes the silence last.
    """
    with ExitStack() as stack:
        for logger in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield stack.pop_all
