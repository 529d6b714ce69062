"""``skewcodes verify``: the proven parameters of the codes that some polynomials generate."""

from __future__ import annotations

import argparse
import os
import re
import sys
from dataclasses import dataclass, field
from typing import Any

from .._codes import ThetaCyclicCode
from .._codes.divisibility import why_no_factor
from .._distance import distance_bounds
from .._formats.claims.listing import argument_entries, is_table, refuse_matrix, split_entries
from .._formats.claims.tables import Entry
from .._formats.files import decode, located, read_text
from .._formats.polynomials.coefficient_strings import ORDERS, stated_order
from .._formats.polynomials.grammar import MAX_DEGREE
from .._formats.polynomials.parse import read_element, read_polynomial
from .._formats.polynomials.symbols import LABELS
from .._ring import Element, Polynomial, Twist, integer_argument
from .._ring.notation import format_element, format_polynomial
from .options import add_shared_options, in_shell_terms, positive_integer, twist_and_constant
from .status import BAD_INPUT, CUT_SHORT, DONE, MISMATCH

_LOOKS_LIKE_A_PATH = re.compile(r"[\w~./ -]*(?:/[\w.-]*|\w\.[A-Za-z]+)")


@dataclass(frozen=True)
class _Job:
    generator: Polynomial
    length: int
    constant: Element
    stated: Entry


@dataclass
class _Input:
    jobs: list[_Job] = field(default_factory=list)
    #: A message for each row of a table that looks like a claim and cannot be checked.
    unread: list[str] = field(default_factory=list)
    has_table: bool = False


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "verify",
        help="prove the parameters of the codes that polynomials generate",
        description="Check that each generator right-divides x^n - C, and prove the minimum distance of its code. "
        "Each row of a LaTeX table is also checked against the n, k and d that it states, or is named as not read.",
    )
    parser.add_argument(
        "generators", nargs="+", metavar="GENERATOR", help="a polynomial, a file of them, or - for standard input"
    )
    parser.add_argument("--length", type=positive_integer, metavar="N", help="(not needed for rows that state it)")
    add_shared_options(parser, "for each code; when it runs out, bounds are printed in place of the distance")
    parser.add_argument(
        "--order",
        choices=ORDERS,
        help="of coefficients, as in 1w^201; ascending has the constant term first (default: what the file states)",
    )
    parser.add_argument("--labels", choices=LABELS, help="in such a string over GF(8), whether 3 is a + 1 or a^2")
    parser.set_defaults(run=_run)


def _job(entry: Entry, order: str | None, twist: Twist, constant: Element, arguments: argparse.Namespace) -> _Job:
    place, length = f"line {entry.source.first_line}", arguments.length
    if entry.unread:
        raise ValueError(f"{place}: {entry.unread}")
    if entry.field_order not in (None, twist.field.order()):
        raise ValueError(f"{place}: this row is over GF({entry.field_order}), but --field is {twist.field.order()}")
    generator = read_polynomial(entry.source, twist, order, arguments.labels)
    with located(place):
        if length is None and entry.length is None:
            raise ValueError("the length is not stated; give --length")
        if length is not None and entry.length not in (None, length):
            raise ValueError(f"this row has length {entry.length}, but --length is {length}")
        if entry.constant is not None:
            with located("the constant"):
                constant = read_element(entry.constant, twist)
            if not constant:
                raise ValueError("the constant must be nonzero, got 0")
        return _Job(generator, integer_argument("the length", length or entry.length, 1, MAX_DEGREE), constant, entry)


def _read(arguments: argparse.Namespace, twist: Twist, constant: Element) -> _Input:
    found = _Input()
    for number, argument in enumerate(arguments.generators, 1):
        is_file = argument == "-" or os.path.exists(argument) or _LOOKS_LIKE_A_PATH.fullmatch(argument)
        name = argument if is_file else f"generator {number}"
        with located(name):
            text = decode(sys.stdin.buffer.read()) if argument == "-" else read_text(argument) if is_file else argument
            entries = split_entries(text) if is_file else argument_entries(text)
            order, in_table = arguments.order or stated_order(text), is_table(text)
            if not entries:
                raise ValueError("expected at least one polynomial, found none")
            if order is None:
                refuse_matrix(entries, arguments.length)
            found.has_table |= in_table
            for entry in entries:
                try:
                    found.jobs.append(_job(entry, order, twist, constant, arguments))
                except ValueError as error:
                    if not in_table:
                        raise
                    found.unread.append(in_shell_terms(f"{name}: {error}"))
    return found


def _assumed_twist(twist: Twist, arguments: argparse.Namespace) -> list[str]:
    if arguments.twist is not None or twist.power == 0:
        return []
    return [
        f"The twist was assumed to be c -> c^{twist.field.characteristic()} (--twist 1); "
        "an ordinary cyclic or constacyclic code needs --twist 0."
    ]


def _no_factor(job: _Job, twist: Twist, arguments: argparse.Namespace) -> tuple[int, str, list[str]]:
    right_side = format_element(job.constant)
    right_side = f"({right_side})" if "+" in right_side else right_side
    causes = why_no_factor(twist, job.length, job.constant, job.generator) if job.generator else ""
    causes = re.sub(r"the constant may be (.*?)\.", lambda c: f"try --constant {c[1].replace(' ', '')}.", causes)
    notes = [*filter(None, [causes]), *_assumed_twist(twist, arguments)]
    return MISMATCH, f"FAILED, not a right factor of x^{job.length} - {right_side}", notes


def _verdict(job: _Job, twist: Twist, arguments: argparse.Namespace) -> tuple[int, str, list[str]]:
    """Return the exit code, the verdict, and the likely causes of a failure."""
    if not twist.right_divides(job.generator, twist.binomial(job.length, job.constant)):
        return _no_factor(job, twist, arguments)
    code = ThetaCyclicCode(job.length, twist.monic(job.generator), job.constant)
    bounds = distance_bounds(code, time_limit=arguments.time_limit, threads=arguments.threads)
    n, k, lower, upper = job.length, code.dimension(), bounds.lower, bounds.upper
    status, found = DONE, f"[{n}, {k}, {lower}] over GF({twist.field.order()}), proved"
    if lower != upper:
        status = CUT_SHORT
        found = f"[{n}, {k}] over GF({twist.field.order()}), distance NOT settled, {lower} <= d <= {upper}"
    stated = job.stated
    distance = stated.distance
    is_false = distance is not None and (distance > upper or (distance < lower and not stated.is_lower_bound))
    if stated.dimension not in (None, k) or is_false:
        claim = f"{n}, {'k' if stated.dimension is None else stated.dimension}"
        claim += "" if distance is None else f", {'>= ' * stated.is_lower_bound}{distance}"
        return MISMATCH, f"FAILED, stated as [{claim}] but {found}", _assumed_twist(twist, arguments)
    return status, found, []


def _run(arguments: argparse.Namespace) -> int:
    twist, constant = twist_and_constant(arguments)
    # Read everything first, so that a slip in the last line does not come to light after hours.
    found = _read(arguments, twist, constant)
    for message in found.unread:
        print(f"NOT READ: {message}", flush=True)
    statuses = []
    for job in found.jobs:
        status, verdict, notes = _verdict(job, twist, arguments)
        print(f"{verdict}: g = {format_polynomial(job.generator)}", *notes, sep="\n    ", flush=True)
        statuses.append(status)
    if found.has_table:
        outcomes = {DONE: "proved", MISMATCH: "FAILED", CUT_SHORT: "NOT settled"}
        counts = [f"{statuses.count(status)} {word}" for status, word in outcomes.items() if status in statuses]
        total = len(statuses) + len(found.unread)
        print(f"{len(statuses)} of {total} row{'s' * (total != 1)} read{': ' * bool(counts)}{', '.join(counts)}")
    return MISMATCH if MISMATCH in statuses else BAD_INPUT if found.unread else max(statuses)
