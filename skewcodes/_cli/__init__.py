"""
The command line.

Each command is a module whose ``add_parser(subparsers)`` sets ``run``, a function from the arguments to the exit code.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from . import atlas, paper, search, verify
from .options import in_shell_terms
from .status import BAD_INPUT, BROKEN_PIPE, INTERRUPTED

_COMMANDS = (paper, verify, search, atlas)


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


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    arguments = _parser().parse_args(argv)
    try:
        status = int(arguments.run(arguments))
        sys.stdout.flush()
    except KeyboardInterrupt:
        print("skewcodes: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except (ValueError, TypeError, OSError, OverflowError, MemoryError, RuntimeError) as error:
        print(f"skewcodes: error: {_describe(error)}", file=sys.stderr)
        return BAD_INPUT
    return status
