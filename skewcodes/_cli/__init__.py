"""
The command line.

Each command is a module whose ``add_parser(subparsers)`` sets ``run``, a function from the arguments to the exit code.
"""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from typing import NoReturn, TextIO

from .. import __version__
from . import atlas, distance, hunt, paper, records, search, table, verify
from .options import in_shell_terms
from .signals import SignalsAsInterrupts
from .status import BAD_INPUT, BROKEN_PIPE, CUT_SHORT, EXECUTOR_FAILED, INTERRUPTED

_COMMANDS = (paper, distance, verify, search, table, hunt, records, atlas)
_STATUS_BY_ERROR = ((BrokenExecutor, EXECUTOR_FAILED), (TimeoutError, CUT_SHORT))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"skewcodes: error: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="skewcodes", description="Skew-cyclic codes: verify them, search for them.")
    parser.add_argument("--version", action="version", version=f"skewcodes {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.add_parser(subparsers)
    return parser


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename is not None:
        return f"{error.filename}: {error.strerror}"
    return in_shell_terms(" ".join(str(error).split())) or type(error).__name__


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"skewcodes: warning: {in_shell_terms(str(message))}", file=sys.stderr)


def _discard(*streams: TextIO) -> None:
    """Python flushes once more as it exits, which would fail again on a stream that is gone."""
    for stream in streams:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _run(arguments: argparse.Namespace, signals: SignalsAsInterrupts) -> int:
    try:
        status = int(arguments.run(arguments))
        sys.stdout.flush()
    except KeyboardInterrupt as interrupt:
        cause = f" by {signals.received.name}" if signals.received else ""
        print(f"skewcodes: interrupted{cause}{f'; {interrupt}' if str(interrupt) else ''}", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        _discard(sys.stdout)
        return BROKEN_PIPE
    except (ValueError, TypeError, OSError, OverflowError, MemoryError, RuntimeError) as error:
        print(f"skewcodes: error: {_describe(error)}", file=sys.stderr)
        if signals.received and isinstance(error, OSError):
            raise
        return next((status for kind, status in _STATUS_BY_ERROR if isinstance(error, kind)), BAD_INPUT)
    return status


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    arguments = _parser().parse_args(argv)
    with SignalsAsInterrupts() as signals, warnings.catch_warnings():
        warnings.showwarning = _show_warning
        try:
            status = _run(arguments, signals)
        except OSError:
            if signals.received is None:
                raise
            # After a hangup, there may be no terminal left to write to.
            _discard(sys.stdout, sys.stderr)
            status = INTERRUPTED
    return signals.status() if status == INTERRUPTED else status
