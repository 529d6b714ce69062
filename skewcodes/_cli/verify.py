"""``skewcodes verify``: the proven parameters of the codes that some polynomials generate."""

from __future__ import annotations

import argparse
import re
import shlex
import sys
import warnings
from typing import Any

from .._formats.claims.forms import FORMS
from .._formats.claims.settings import CONSTRUCTIONS
from .._formats.claims.verify import Claims, checked, is_path, options_of, read_claims, summary
from .._formats.files import decode, located, read_text
from .._formats.polynomials.coefficient_strings import ORDERS
from .._formats.polynomials.symbols import LABELS
from .._long_runs.run import Run
from .notes import note
from .options import add_shared_options, field_of, in_shell_terms, positive_integer
from .status import BAD_INPUT, CUT_SHORT, DONE, MISMATCH

_KEYWORD = re.compile(r"\b(twist|constant|length|form|construction|ignore|modulus)=(?:'([^']*)'|([\w^*+-]+))")


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "verify",
        help="check a paper's table, or prove the parameters of the codes that polynomials generate",
        description="Build the cyclic, quasi-twisted, skew or quantum code of each polynomial or row of a table, and "
        "prove its minimum distance. A row is checked against the n, k and d that it states, or is named as not read. "
        "What a caption says of the twist and the constant comes before their defaults.",
    )
    parser.add_argument(
        "generators",
        nargs="+",
        metavar="GENERATOR",
        help="a polynomial or a tuple of them, a file with a list or a table, or - for standard input",
    )
    parser.add_argument("--length", type=positive_integer, metavar="N", help="(not needed for rows that state it)")
    add_shared_options(parser, "for each code; when it runs out, bounds are printed in place of the distance")
    parser.add_argument(
        "--form",
        choices=FORMS,
        metavar="FORM",
        help="the blocks of a generator: " + "; ".join(f"'{name}' for {shown}" for name, shown in FORMS.items()),
    )
    parser.add_argument("--construction", choices=CONSTRUCTIONS, help="of the quantum code in a row with [[n, k, d]]")
    parser.add_argument(
        "--ignore",
        action="append",
        default=[],
        metavar="NAME",
        help="a column's heading, or a symbol or word in the caption, on which the codes do not depend (repeatable)",
    )
    parser.add_argument(
        "--order",
        choices=ORDERS,
        help="of coefficients, as in 1w^201; ascending has the constant term first (default: what the file states)",
    )
    parser.add_argument("--labels", choices=LABELS, help="in such a string over GF(8), whether 3 is a + 1 or a^2")
    parser.set_defaults(run=_run, constant=None)


def _with_options(message: str) -> str:
    """Reword advice about the arguments of ``verify_table``."""
    return in_shell_terms(_KEYWORD.sub(lambda match: f"--{match[1]} {match[3] or shlex.quote(match[2])}", message))


def _read(arguments: argparse.Namespace) -> list[tuple[str, Claims]]:
    field = arguments.field if arguments.modulus is None else field_of(arguments.field, arguments.modulus)
    names = ("twist", "constant", "length", "form", "construction", "order", "labels", "ignore")
    options = options_of(field, **{name: getattr(arguments, name) for name in names})
    found = []
    for number, argument in enumerate(arguments.generators, 1):
        is_file = argument == "-" or is_path(argument)
        name = argument if is_file else f"generator {number}"
        with located(name):
            text = decode(sys.stdin.buffer.read()) if argument == "-" else read_text(argument) if is_file else argument
            found.append((name, read_claims(text, options, is_file)))
    return found


def _run(arguments: argparse.Namespace) -> int:
    # Read everything first, so that a slip in the last line does not come to light after hours.
    try:
        found = _read(arguments)
    except ValueError as error:
        raise ValueError(_with_options(str(error))) from None
    rows = []
    for name, claims in found:
        place = f"{name}: " * (len(found) > 1)
        note(*(place + _with_options(text) for text in claims.notes))
        for text in claims.warnings:
            warnings.warn(place + _with_options(text), stacklevel=1)
        for row in claims.unread:
            print(_with_options(row.message).replace(": ", f": {name}: ", 1), flush=True)
            rows.append(row)
    for claim in (claim for _, claims in found for claim in claims.read):
        rows.append(checked(claim, Run.checked(arguments.time_limit, arguments.threads)))
        print(_with_options(rows[-1].message), flush=True)
    if any(claims.in_table for _, claims in found):
        print(summary(rows))
    verdicts = {row.verdict for row in rows}
    worst_first = {"failed": MISMATCH, "not read": BAD_INPUT, "not settled": CUT_SHORT, "proved": DONE}
    return next(status for verdict, status in worst_first.items() if verdict in verdicts)
