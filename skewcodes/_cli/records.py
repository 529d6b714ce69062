"""``skewcodes records``: list, check and export a file of records."""

from __future__ import annotations

import argparse
import time
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

from .. import records
from .._formats.best_known.table import read_best_known
from .._ring.arguments import seconds_argument
from ..records import RecordEntry
from ..records._entry import CHECKER, CHECKS, KERNEL, WITHOUT_SYMMETRY
from ..records._export import write_submission
from ..records._file import update_records
from ..records._proofs import Resources
from ..records._verification import FAILED, PASSED, SKIPPED, findings
from .options import field_order, positive_integer, positive_seconds
from .status import CUT_SHORT, DONE, MISMATCH


def add_parser(subparsers: Any) -> None:
    """Add the command and its three actions."""
    parser = subparsers.add_parser("records", help="list, verify or export codes that beat the tables")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    listing = actions.add_parser("list", help="print the records, or all the cells of a table that they improve")
    listing.add_argument("--best-known", metavar="FILE", help="list the cells of this table that are improved")
    listing.add_argument("--posted", action="append", metavar="FILE", help="codes of others that a cell must beat too")
    listing.set_defaults(run=_list)

    verify = actions.add_parser("verify", help="rebuild each record and prove its distance, the cheapest first")
    verify.add_argument(
        "--check", choices=(KERNEL, WITHOUT_SYMMETRY, CHECKER), default=KERNEL, help="(default: kernel)"
    )
    verify.add_argument("--time-limit", type=positive_seconds, metavar="SECONDS", help="skip what is left by then")
    verify.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    verify.add_argument(
        "--update", action="store_true", help="run the check only where it is missing, and note it in the file"
    )
    verify.set_defaults(run=_verify)

    export = actions.add_parser("export", help="write what a submission needs; nothing is sent anywhere")
    export.add_argument("folder", metavar="FOLDER", help="a new or empty folder")
    export.set_defaults(run=_export)

    for action in (listing, verify, export):
        action.add_argument("--records", metavar="FILE", help="(default: the package's)")
        kinds = action.add_mutually_exclusive_group()
        kinds.add_argument("--quantum", action="store_const", const=True, help="only quantum codes")
        kinds.add_argument("--linear", action="store_const", const=False, dest="quantum", help="only linear codes")
        action.add_argument("--field", type=field_order, metavar="Q", help="only this q")
        action.add_argument("--length", type=positive_integer, metavar="N", help="only this length")
        action.add_argument("--dimension", type=int, metavar="K", help="only this dimension")


def _chosen(items: list[Any], arguments: argparse.Namespace) -> list[Any]:
    wanted = (arguments.quantum, arguments.field, arguments.length, arguments.dimension)
    return [
        item
        for item in items
        if all(want in (None, have) for want, have in zip(wanted, (item.is_quantum, item.q, item.n, item.k)))
    ]


def _chosen_entries(arguments: argparse.Namespace) -> list[RecordEntry]:
    entries = records.entries(arguments.records)
    if not (chosen := _chosen(entries, arguments)):
        raise ValueError(
            "no record has this kind, field, length and dimension" if entries else "the file has no records"
        )
    return chosen


def _list(arguments: argparse.Namespace) -> int:
    if arguments.best_known is None:
        if arguments.posted:
            raise ValueError("--posted is compared cell by cell, so it needs --best-known")
        for entry in _chosen_entries(arguments):
            print(f"{entry}: {entry.construction()}; checks: {', '.join(entry.checks) or 'none'}")
        return DONE
    table = read_best_known(arguments.best_known, arguments.field, quantum=bool(arguments.quantum))
    cells = _chosen(records.improved_cells(table, arguments.records, posted=arguments.posted), arguments)
    print(*cells, f"{len(cells)} cell{'s' * (len(cells) != 1)} improved", sep="\n")
    return DONE


def _with_check(entries: list[RecordEntry], passed: RecordEntry, check: str) -> list[RecordEntry]:
    return [
        replace(entry, checks=tuple(name for name in CHECKS if name in (*entry.checks, check)))
        if replace(entry, checks=passed.checks) == passed
        else entry
        for entry in entries
    ]


def _verify(arguments: argparse.Namespace) -> int:
    if arguments.update and arguments.records is None:
        raise ValueError("--update writes to a file, so it needs --records")
    resources = Resources(time.monotonic() + seconds_argument("time_limit", arguments.time_limit), arguments.threads)
    chosen = [e for e in _chosen_entries(arguments) if not (arguments.update and arguments.check in e.checks)]
    counts: Counter[str] = Counter()
    for entry, verdict, reason in findings(chosen, arguments.check, resources):
        counts[verdict] += 1
        if verdict != SKIPPED or reason:
            print(f"{verdict}  {entry._parameters.name()}{f': {reason}' if reason else ''}", flush=True)
        if verdict == PASSED and arguments.update:
            update_records(arguments.records, partial(_with_check, passed=entry, check=arguments.check))
    rest = [f"{counts[FAILED]} WRONG"] * bool(counts[FAILED]) + [f"{counts[SKIPPED]} NOT checked"] * bool(
        counts[SKIPPED]
    )
    print("; ".join([f"{counts[PASSED]} of {len(chosen)} records passed the check {arguments.check!r}", *rest]))
    return MISMATCH if counts[FAILED] else CUT_SHORT if counts[SKIPPED] else DONE


def _export(arguments: argparse.Namespace) -> int:
    chosen = _chosen_entries(arguments)
    write_submission(arguments.folder, chosen)
    print(f"{len(chosen)} record{'s' * (len(chosen) != 1)} written to {arguments.folder}")
    return DONE
