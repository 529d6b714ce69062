"""``skewcodes distance``: the parameters of a linear or quantum code that a file holds."""

from __future__ import annotations

import argparse
import json
import sys
from dataclasses import replace
from typing import Any, Union

from .._distance import DistanceBounds, bounds_within
from .._distance.probable import ProbableDistance, probable_within
from .._formats.export.magma import modulus_text
from .._formats.files import as_path, located
from .._formats.polynomials.symbols import LABELS
from .._formats.quantum.stabilizer_rows import FORMS
from .._formats.read_code import reading_of, reading_of_pair
from .._formats.reading import Reading, Request, counted
from .._long_runs.run import Run
from .._quantum import QuantumCode
from .._ring.notation import format_element
from .cluster import add_long_run_options, dask_client
from .notes import note
from .options import field_of, field_order, positive_integer, positive_seconds
from .status import CUT_SHORT, DONE, MISMATCH

_USUAL_ERROR = 2.0**-40

Answer = Union[DistanceBounds, ProbableDistance]


def _chance(text: str) -> float:
    """Convert a chance of error, written as 1e-9 or 2^-30."""
    try:
        chance = 2.0 ** float(text[2:]) if text.startswith("2^") else float(text)
    except (ValueError, OverflowError):
        chance = 0
    if not 0 < chance < 1:
        raise argparse.ArgumentTypeError(f"expected a chance between 0 and 1, such as 1e-9 or 2^-30, got {text!r}")
    return chance


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "distance",
        help="prove the minimum distance of the code in a file",
        description="Read a linear or quantum code, and prove its minimum distance. The file may hold a matrix, Pauli "
        "strings, a few lines of Magma or GAP, or a page of codetables.de. A distance that it states is checked.",
    )
    parser.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    parser.add_argument(
        "z_file", nargs="?", metavar="Z_FILE", help="the Z checks of a CSS code, whose X checks are in FILE"
    )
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
    kind.add_argument("--quantum", action="store_const", const=True, help="the rows give a quantum code")
    parser.add_argument(
        "--form",
        choices=FORMS,
        help="what a row of a quantum code is: (X | Z), x1 z1 x2 z2 ..., or a word over GF(q^2)",
    )
    parser.add_argument(
        "--probable", action="store_true", help="in place of a proof, bound the chance that a lighter word was missed"
    )
    parser.add_argument("--error", type=_chance, metavar="CHANCE", help="with --probable: that chance (default: 2^-40)")
    parser.add_argument("--seed", type=int, metavar="N", help="with --probable: repeat the run with this seed")
    parser.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    parser.add_argument(
        "--time-limit", type=positive_seconds, metavar="SECONDS", help="then print bounds in place of the distance"
    )
    add_long_run_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, with the lightest word that was found")
    parser.set_defaults(run=_run)


def _contents(path: str) -> tuple[str, bytes]:
    return ("standard input", sys.stdin.buffer.read()) if path == "-" else (path, as_path(path).read_bytes())


def _read(arguments: argparse.Namespace, run: Run) -> Reading:
    if arguments.modulus is not None and arguments.field is None:
        raise ValueError("--modulus needs --field")
    is_quantum = arguments.quantum or arguments.form is not None or arguments.z_file is not None
    if is_quantum and arguments.parity_check is not None:
        raise ValueError(
            "--parity-check and --generator are for a linear code, and --form and Z_FILE for a quantum code"
        )
    # A bare order leaves the modulus to the file.
    field = arguments.field if arguments.modulus is None else field_of(arguments.field, arguments.modulus)
    request = Request(
        field,
        arguments.labels,
        arguments.parity_check,
        is_quantum or None,
        form=arguments.form,
        is_for_distance=True,
        run=run,
    )
    name, data = _contents(arguments.file)
    if arguments.z_file is not None:
        return reading_of_pair((name, data), _contents(arguments.z_file), request)
    with located(name):
        return reading_of(data, request)


def _is_contradicted(reading: Reading, bounds: Answer) -> bool:
    stated = reading.stated_distance
    # Magma gives the zero code the distance n, and we give it 0.
    return stated is not None and bounds.witness is not None and not bounds.lower <= stated <= bounds.upper


def _json(reading: Reading, bounds: Answer) -> str:
    code, field = reading.code, reading.code.base_field()
    answer: dict[str, object] = {
        "version": 1,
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
    # A program that knows only version 1 must not take these for a linear code and a proof.
    if isinstance(code, QuantumCode) or isinstance(bounds, ProbableDistance):
        answer |= {"version": 2, "quantum": False, "gauge": None, "error": None, "seed": None}
    if isinstance(code, QuantumCode):
        operator = list(map(format_element, code._distance.lightest_operator()))
        answer |= {"quantum": True, "gauge": int(code.gauge_dimension()), "witness": operator}
    if isinstance(bounds, ProbableDistance):
        answer |= {"error": float(bounds.error), "seed": str(bounds.seed)}
    return json.dumps(answer)


def _sentence(reading: Reading, bounds: Answer) -> str:
    code, depth = reading.code, 2 if isinstance(reading.code, QuantumCode) else 1

    def parameters(*distance: object) -> str:
        return "[" * depth + ", ".join(map(str, (code.length(), code.dimension(), *distance))) + "]" * depth

    field = f"GF({code.base_field().order()})"
    if isinstance(code, QuantumCode) and code.gauge_dimension():
        field += f" with {counted(code.gauge_dimension(), 'gauge qubit')}"
    if bounds.exact:
        found = f"{parameters(bounds.upper)} over {field}, proved"
    elif isinstance(bounds, ProbableDistance):
        found = f"{parameters()} over {field}. {bounds}"
    else:
        found = f"{parameters()} over {field}, distance NOT settled, {bounds.lower} <= d <= {bounds.upper}"
    if _is_contradicted(reading, bounds):
        return f"FAILED, stated as {parameters(reading.stated_distance)} but {found}"
    return found


def _answer(reading: Reading, arguments: argparse.Namespace, run: Run) -> tuple[Answer, bool]:
    """Return what the run finds out, and whether that is all that was asked for."""
    if not arguments.probable:
        bounds = bounds_within(reading.code, run)
        return bounds, bounds.exact
    error = arguments.error or _USUAL_ERROR
    probable = probable_within(reading.code, run, error, arguments.seed)
    if not probable.exact:
        note(f"the seed was {probable.seed}")
        if probable.lower <= (reading.stated_distance or 0) < probable.upper:
            note(f"the file states the distance {reading.stated_distance}, and no word of that weight was found")
    return probable, probable.error <= error


def _run(arguments: argparse.Namespace) -> int:
    if not arguments.probable and (arguments.error is not None or arguments.seed is not None):
        raise ValueError("--error and --seed need --probable")
    run = Run.checked(arguments.time_limit, arguments.threads, arguments.checkpoint)
    reading = _read(arguments, run.locally())
    note(*reading.notes)
    write = _json if arguments.json else _sentence
    with dask_client(arguments.scheduler, arguments.time_limit) as executor:
        try:
            answer, is_finished = _answer(reading, arguments, replace(run, executor=executor))
        except (KeyboardInterrupt, RuntimeError) as stop:
            if (reached := getattr(stop, "probable", getattr(stop, "bounds", None))) is not None:
                print(write(reading, reached), flush=True)
            raise
        print(write(reading, answer), flush=True)
    return MISMATCH if _is_contradicted(reading, answer) else DONE if is_finished else CUT_SHORT
