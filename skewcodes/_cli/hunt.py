"""``skewcodes hunt``: look for codes that beat a table."""

from __future__ import annotations

import argparse
import re
from typing import Any

from .._formats.best_known.table import origins
from .._formats.reading import counted
from .._hunt.find_records import hunt, table_argument
from ..records import RecordEntry
from ..records._cells import fields_of
from .cluster import add_long_run_options, dask_client
from .notes import note
from .options import field_order, positive_integer, positive_seconds
from .status import DONE, STATUS_BY_STOP


def _length_range(text: str) -> range:
    match = re.fullmatch(r"([0-9]+)(?:-([0-9]+))?", text)
    if match is None or int(match[1]) > int(match[2] or match[1]):
        raise argparse.ArgumentTypeError(f"expected a length or a range such as 80-100, got {text!r}")
    return range(int(match[1]), int(match[2] or match[1]) + 1)


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "hunt",
        help="find codes that beat a table of best known distances",
        description="Choose cells and families, search them, and keep the codes that beat the table. "
        "Stop it at any time; the same command goes on from there.",
    )
    parser.add_argument(
        "--best-known", metavar="FILE", help="the table (default: those that `table download` has kept)"
    )
    parser.add_argument("--records", required=True, metavar="FILE", help="where to keep the codes")
    parser.add_argument("--time-limit", required=True, type=positive_seconds, metavar="SECONDS")
    parser.add_argument("--quantum", action="store_const", const=True, help="the table is of quantum codes")
    parser.add_argument("--field", type=field_order, metavar="Q", help="only this q (2 for qubits)")
    parser.add_argument("--lengths", type=_length_range, metavar="A-B", help="only these lengths")
    parser.add_argument(
        "--posted", action="append", metavar="FILE", help="codes that others have found, with columns kind, q, n, k, d"
    )
    parser.add_argument("--table-date", metavar="DATE", help="the table's date, to be stored with each record")
    parser.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    add_long_run_options(parser)
    parser.set_defaults(run=_run)


def _show(entry: RecordEntry) -> None:
    print(f"{entry}: {entry.construction()}", flush=True)


def _run(arguments: argparse.Namespace) -> int:
    names = ("lengths", "posted", "table_date", "threads", "checkpoint")
    options = {name: getattr(arguments, name) for name in names}
    table = table_argument(arguments.best_known, arguments.quantum, arguments.field)
    kind = "quantum codes" if table.is_quantum else "linear codes (a table of quantum codes needs --quantum)"
    note(f"read {counted(len(table), 'cell')} with q = {', '.join(map(str, fields_of(table)))}", *origins(table))
    note(f"hunting for {kind}")
    with dask_client(arguments.scheduler, arguments.time_limit) as executor:
        result = hunt(table, arguments.records, arguments.time_limit, executor=executor, on_record=_show, **options)
        print(result._summary(), flush=True)
    # A hunt is meant to use all its time.
    return DONE if result.stopped_by == "time_limit" else STATUS_BY_STOP[result.stopped_by]
