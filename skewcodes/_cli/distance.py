"""``skewcodes distance``: the proven parameters of a code that a file holds."""

from __future__ import annotations

import argparse
import json
import math
import sys
import time
from typing import Any

from .._distance import DistanceBounds, distance_bounds
from .._formats.export.magma import modulus_text
from .._formats.files import decode, located, read_text
from .._formats.polynomials.symbols import LABELS
from .._formats.read_code import Reading, reading_of
from .._ring.notation import format_element
from .cluster import add_long_run_options, dask_client
from .options import field_of, field_order, positive_integer, positive_seconds
from .status import CUT_SHORT, DONE, MISMATCH

_JSON_VERSION = 1


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "distance",
        help="prove the minimum distance of the code in a file",
        description="Read a generator matrix or a construction page of codetables.de, and prove the minimum distance "
        "of its code. A distance that the file states is checked.",
    )
    parser.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    parser.add_argument(
        "--field", type=field_order, metavar="Q", help="the field's order (default: what the file states, or else 2)"
    )
    parser.add_argument("--modulus", metavar="POLYNOMIAL", help="with --field: the polynomial in y whose root is a")
    parser.add_argument("--labels", choices=LABELS, help="whether 3 is a + 1 or a^2, over a field such as GF(8)")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--parity-check", action="store_const", const=True, help="the rows are parity checks")
    kind.add_argument(
        "--generator",
        dest="parity_check",
        action="store_const",
        const=False,
        help="the rows span the code, even if the file calls the matrix H",
    )
    parser.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    parser.add_argument(
        "--time-limit", type=positive_seconds, metavar="SECONDS", help="then print bounds in place of the distance"
    )
    add_long_run_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, with the lightest word that was found")
    parser.set_defaults(run=_run)


def _read(arguments: argparse.Namespace, deadline: float) -> Reading:
    if arguments.modulus is not None and arguments.field is None:
        raise ValueError("--modulus needs --field")
    # A bare order leaves the modulus to the file.
    field = arguments.field if arguments.modulus is None else field_of(arguments.field, arguments.modulus)
    with located("standard input" if arguments.file == "-" else arguments.file):
        text = decode(sys.stdin.buffer.read()) if arguments.file == "-" else read_text(arguments.file)
        return reading_of(text, field, arguments.labels, arguments.parity_check, deadline)


def _is_contradicted(reading: Reading, bounds: DistanceBounds) -> bool:
    stated = reading.stated_distance
    # Magma gives the zero code the distance n, and we give it 0.
    return stated is not None and bounds.witness is not None and not bounds.lower <= stated <= bounds.upper


def _json(reading: Reading, bounds: DistanceBounds) -> str:
    code, field = reading.code, reading.code.base_field()
    return json.dumps(
        {
            "version": _JSON_VERSION,
            "q": int(field.order()),
            "modulus": modulus_text(field, "text") if field.degree() > 1 else None,
            "n": int(code.length()),
            "k": int(code.dimension()),
            "distance": int(bounds.upper) if bounds.exact else None,
            "lower": int(bounds.lower),
            "upper": int(bounds.upper),
            "stated_distance": reading.stated_distance,
            "witness": None if bounds.witness is None else [format_element(entry) for entry in bounds.witness],
        }
    )


def _sentence(reading: Reading, bounds: DistanceBounds) -> str:
    size, field = f"{reading.code.length()}, {reading.code.dimension()}", f"GF({reading.code.base_field().order()})"
    found = f"[{size}, {bounds.upper}] over {field}, proved"
    if not bounds.exact:
        found = f"[{size}] over {field}, distance NOT settled, {bounds.lower} <= d <= {bounds.upper}"
    if _is_contradicted(reading, bounds):
        return f"FAILED, stated as [{size}, {reading.stated_distance}] but {found}"
    return found


def _run(arguments: argparse.Namespace) -> int:
    deadline = time.monotonic() + (arguments.time_limit or math.inf)
    reading = _read(arguments, deadline)
    if reading.dependent_rows:
        print(f"skewcodes: note: {reading.dependent_rows} of the rows depend on the others", file=sys.stderr)
    write = _json if arguments.json else _sentence
    with dask_client(arguments.scheduler, arguments.time_limit) as executor:
        time_limit = None if deadline == math.inf else max(0.0, deadline - time.monotonic())
        options = {"checkpoint": arguments.checkpoint, "executor": executor}
        try:
            bounds = distance_bounds(reading.code, time_limit, arguments.threads, **options)
        except (KeyboardInterrupt, RuntimeError) as stop:
            if (proved := getattr(stop, "bounds", None)) is not None:
                print(write(reading, proved), flush=True)
            raise
        print(write(reading, bounds), flush=True)
    return MISMATCH if _is_contradicted(reading, bounds) else DONE if bounds.exact else CUT_SHORT
