"""``skewcodes verify``: the proven parameters of the codes that some polynomials generate."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .._codes import ThetaCyclicCode
from .._distance import distance_bounds, minimum_distance
from .._formats.files import decode, located, read_text
from .._formats.listing import Entry, single_entry, split_entries
from .._formats.parse import MAX_DEGREE, read_polynomial
from .._ring import Element, Polynomial, Twist, integer_argument
from .._ring.notation import format_element, format_polynomial
from .options import add_shared_options, positive_integer, twist_and_constant
from .status import CUT_SHORT, DONE, MISMATCH

_LOOKS_LIKE_A_PATH = re.compile(r"[\w~./ -]*(?:/[\w.-]*|\w\.[A-Za-z]+)")


@dataclass(frozen=True)
class _Job:
    generator: Polynomial
    length: int
    stated: Entry


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "verify",
        help="prove the parameters of the codes that polynomials generate",
        description="Check that each generator right-divides x^n - C, and prove the minimum distance of its code. "
        "Rows of a LaTeX table that start with (n, k, d) & are also checked against those numbers.",
    )
    parser.add_argument(
        "generators", nargs="+", metavar="GENERATOR", help="a polynomial, a file of them, or - for standard input"
    )
    parser.add_argument("--length", type=positive_integer, metavar="N", help="(not needed for rows that state it)")
    add_shared_options(parser, "for each code; when it runs out, bounds are printed in place of the distance")
    parser.set_defaults(run=_run)


def _entries(argument: str) -> list[Entry]:
    entries = split_entries(decode(sys.stdin.buffer.read()) if argument == "-" else read_text(argument))
    if not entries:
        raise ValueError("expected at least one polynomial, found none")
    return entries


def _job(entry: Entry, twist: Twist, length: int | None) -> _Job:
    generator = read_polynomial(entry.source, twist)
    with located(f"line {entry.source.first_line}"):
        if length is None and entry.length is None:
            raise ValueError("the length is not stated; give --length")
        if length is not None and entry.length not in (None, length):
            raise ValueError(f"this row has length {entry.length}, but --length is {length}")
        return _Job(generator, integer_argument("the length", length or entry.length, 1, MAX_DEGREE), entry)


def _jobs(arguments: argparse.Namespace, twist: Twist) -> Iterator[_Job]:
    for number, argument in enumerate(arguments.generators, 1):
        is_file = argument == "-" or os.path.exists(argument) or _LOOKS_LIKE_A_PATH.fullmatch(argument)
        with located(argument if is_file else f"generator {number}"):
            entries = _entries(argument) if is_file else [single_entry(argument)]
            jobs = [_job(entry, twist, arguments.length) for entry in entries]
        yield from jobs


def _verdict(job: _Job, twist: Twist, constant: Element, arguments: argparse.Namespace) -> tuple[int, str]:
    binomial = twist.binomial(job.length, constant)
    if not twist.right_divides(job.generator, binomial):
        right_side = format_element(constant)
        right_side = f"({right_side})" if "+" in right_side else right_side
        return MISMATCH, f"FAILED, not a right factor of x^{job.length} - {right_side}"
    code = ThetaCyclicCode(job.length, twist.monic(job.generator), constant)
    if arguments.time_limit is None:
        lower = upper = minimum_distance(code, threads=arguments.threads)
    else:
        bounds = distance_bounds(code, time_limit=arguments.time_limit, threads=arguments.threads)
        lower, upper = bounds.lower, bounds.upper
    n, k, field = job.length, code.dimension(), f"GF({twist.field.order()})"
    status, found = DONE, f"[{n}, {k}, {lower}] over {field}, proved"
    if lower != upper:
        status, found = CUT_SHORT, f"[{n}, {k}] over {field}, distance NOT settled, {lower} <= d <= {upper}"
    stated = job.stated
    if stated.dimension not in (None, k) or (stated.distance is not None and not lower <= stated.distance <= upper):
        claim = ", ".join(str(value) for value in (n, stated.dimension, stated.distance) if value is not None)
        return MISMATCH, f"FAILED, stated as [{claim}] but {found}"
    return status, found


def _run(arguments: argparse.Namespace) -> int:
    twist, constant = twist_and_constant(arguments)
    # Read everything first, so that a slip in the last line does not come to light after hours.
    jobs = list(_jobs(arguments, twist))
    statuses = set()
    for job in jobs:
        status, verdict = _verdict(job, twist, constant, arguments)
        print(f"{verdict}: g = {format_polynomial(job.generator)}", flush=True)
        statuses.add(status)
    return MISMATCH if MISMATCH in statuses else max(statuses)
