"""``skewcodes search``: the search, for overnight and cluster jobs."""

from __future__ import annotations

import argparse
from typing import Any

from .._formats.results.quantum import quantum_json_text
from .._formats.results.saving import json_text
from .._search import search_codes, search_quantum_codes
from .._search.question import DUALITIES
from .cluster import add_long_run_options, dask_client
from .options import add_shared_options, positive_integer, twist_and_constant
from .status import STATUS_BY_STOP


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "search",
        help="find the best codes of a length and dimension",
        description="Settle every code of this length and dimension, or a sample of them. "
        "Ctrl-C and --time-limit stop the search and print what it has found.",
    )
    parser.add_argument("--length", required=True, type=positive_integer, metavar="N")
    parser.add_argument("--dimension", required=True, type=int, metavar="K")
    parser.add_argument(
        "--index", type=positive_integer, default=1, metavar="L", help="search quasi-twisted codes of L blocks"
    )
    add_shared_options(parser, "stop after this long")
    parser.add_argument("--duality", choices=DUALITIES, metavar="KIND", help=f"one of {', '.join(DUALITIES)}")
    parser.add_argument(
        "--quantum", action="store_true", help="search quantum codes [[N, K]]; --field 4 gives codes on qubits"
    )
    parser.add_argument(
        "--additive",
        action="store_true",
        help="with --quantum, search all cyclic or quasi-cyclic stabilizers, linear or not",
    )
    parser.add_argument(
        "--construction-x", type=int, metavar="E", help="with --quantum, also lengthen shorter codes by up to E"
    )
    parser.add_argument("--min-distance", type=positive_integer, metavar="D", help="ignore codes below this")
    parser.add_argument(
        "--stop-after", type=positive_integer, metavar="N", help="end when N codes have reached --min-distance"
    )
    parser.add_argument("--samples", type=positive_integer, metavar="S", help="test this many codes instead of all")
    parser.add_argument("--seed", type=int, help="fixes the sample")
    add_long_run_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON for load_results, with one code an orbit")
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    if arguments.additive and arguments.twist is None:
        arguments.twist = 0
    twist, constant = twist_and_constant(arguments)
    names = ("index", "duality", "min_distance", "stop_after", "samples", "seed", "time_limit", "threads", "checkpoint")
    options = {name: getattr(arguments, name) for name in names}
    search: Any = search_codes
    write: Any = json_text
    if arguments.quantum:
        if options.pop("duality"):
            raise ValueError("--quantum chooses the duality itself, so expected no --duality")
        options.update(construction_x=arguments.construction_x or 0, additive=arguments.additive)
        search, write = search_quantum_codes, quantum_json_text
    elif arguments.construction_x is not None:
        raise ValueError("--construction-x lengthens quantum codes, so it needs --quantum")
    elif arguments.additive:
        raise ValueError("--additive searches stabilizers of quantum codes, so it needs --quantum")
    with dask_client(arguments.scheduler, arguments.time_limit) as executor:
        result = search(
            twist.ring, arguments.length, arguments.dimension, constant=constant, executor=executor, **options
        )
        print(write([result]) if arguments.json else f"{result}\n", end="", flush=True)
    return STATUS_BY_STOP[result.stopped_by]
