"""``skewcodes records``: list, compare, check and export a file of records."""

from __future__ import annotations

import argparse
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

from .. import records
from .._formats.best_known.table import BestKnownTable, origins, read_best_known
from .._formats.reading import counted
from .._long_runs.run import Run
from ..records import RecordEntry
from ..records._cells import FieldCells, fields_of, posted_codes
from ..records._entry import CHECK_BY_NAME, CHECKER, CHECKS, KERNEL, MISS_CHANCE, RANDOM_SEARCH
from ..records._export import most_valuable_first, write_submission
from ..records._file import update_records
from ..records._verification import FAILED, PASSED, SKIPPED, findings
from .notes import note
from .options import field_order, positive_integer, positive_seconds
from .status import CUT_SHORT, DONE, MISMATCH


def add_parser(subparsers: Any) -> None:
    """Add the command and its actions."""
    parser = subparsers.add_parser("records", help="list, compare, verify or export codes that beat the tables")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    listing = actions.add_parser("list", help="print the records, or all the cells of a table that they improve")
    listing.add_argument("--best-known", metavar="FILE", help="list the cells of this table that are improved")
    listing.set_defaults(run=_list)

    compare = actions.add_parser(
        "compare", help="say which records a table has caught up with, and what the rest improve"
    )
    compare.add_argument("--best-known", metavar="FILE", help="(default: the tables that `table download` has kept)")
    compare.set_defaults(run=_compare)
    for action in (listing, compare):
        action.add_argument("--posted", action="append", metavar="FILE", help="codes of others that must be beaten too")

    verify = actions.add_parser("verify", help="rebuild each record and check its distance, the cheapest first")
    verify.add_argument(
        "--check",
        choices=CHECK_BY_NAME,
        default=KERNEL,
        help="random-search gives evidence, and the others proofs (default: kernel)",
    )
    verify.add_argument("--time-limit", type=positive_seconds, metavar="SECONDS", help="skip what is left by then")
    verify.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    verify.add_argument("--update", action="store_true", help="note in the file which records pass and which do not")
    verify.add_argument(
        "--missing",
        action="store_true",
        help="only the records whose rows do not name this check; for random-search, nor the checker",
    )
    verify.set_defaults(run=_verify)

    export = actions.add_parser("export", help="write what a submission needs; nothing is sent anywhere")
    export.add_argument("folder", metavar="FOLDER", help="a new or empty folder")
    export.add_argument("--check", choices=CHECK_BY_NAME, help="only the records that have passed this check")
    export.add_argument("--first", type=positive_integer, metavar="N", help="only the N most valuable records")
    export.set_defaults(run=_export)

    for action in (listing, compare, verify, export):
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
    note(f"read {counted(len(entries), 'record')} from {arguments.records or 'the package'}, leaving out any withdrawn")
    if not (chosen := _chosen(entries, arguments)):
        raise ValueError(
            "no record has this kind, field, length and dimension" if entries else "the file has no records"
        )
    return chosen


def _kind(table: BestKnownTable) -> str:
    return "quantum" if table.is_quantum else "linear"


def _table(arguments: argparse.Namespace) -> BestKnownTable:
    table = read_best_known(arguments.best_known, arguments.field, quantum=arguments.quantum)
    fields = ", ".join(map(str, fields_of(table)))
    note(f"read {counted(len(table), 'cell')} with q = {fields}, as a table of {_kind(table)} codes", *origins(table))
    return table


def _list(arguments: argparse.Namespace) -> int:
    if arguments.best_known is None:
        if arguments.posted:
            raise ValueError("--posted is compared cell by cell, so it needs --best-known")
        for entry in _chosen_entries(arguments):
            print(f"{entry}: {entry.construction()}; checks: {', '.join(entry.checks) or 'none'}")
        return DONE
    cells = _chosen(records.improved_cells(_table(arguments), arguments.records, posted=arguments.posted), arguments)
    print(*cells, f"{counted(len(cells), 'cell')} improved", sep="\n")
    return DONE


def _compare(arguments: argparse.Namespace) -> int:
    table = _table(arguments)
    others = posted_codes(arguments.posted)
    fields = {q: FieldCells(table, table.is_quantum, q, others) for q in fields_of(table)}
    entries = [entry for entry in _chosen_entries(arguments) if entry.is_quantum == table.is_quantum]
    ahead, outside = [], 0
    for entry in entries:
        known = fields[entry.q].known_in_cell_of(entry) if entry.q in fields else None
        if known is None:
            outside += 1
        elif known[1] < entry.distance:
            ahead.append(entry)
        else:
            holder = "the table has" if known[0] >= entry.distance else "the posted codes give"
            print(f"caught up  {entry._parameters.name()}: {holder} {known[known[0] < entry.distance]}")
    cells = sum(len(each.improved_by(ahead)) for each in fields.values())
    print(
        f"Of {counted(len(entries), f'{_kind(table)} record')}: {len(entries) - len(ahead) - outside} caught up; "
        f"{len(ahead)} still ahead, improving {counted(cells, 'cell')}; "
        f"{outside} NOT compared, as the table lacks their cells"
    )
    return DONE


def _with_verdict(entries: list[RecordEntry], checked: RecordEntry, check: str, has_passed: bool) -> list[RecordEntry]:
    def noted(entry: RecordEntry) -> RecordEntry:
        names = {*entry.checks, check} if has_passed else {*entry.checks} - {check}
        return replace(entry, checks=tuple(name for name in CHECKS if name in names))

    return [noted(entry) if replace(entry, checks=checked.checks) == checked else entry for entry in entries]


def _verify(arguments: argparse.Namespace) -> int:
    if arguments.update and arguments.records is None:
        raise ValueError("--update writes to a file, so it needs --records")
    run, check = Run.checked(arguments.time_limit, arguments.threads), CHECK_BY_NAME[arguments.check]
    chosen = _chosen_entries(arguments)
    # A proof by the checker leaves nothing for the random search to add.
    enough = {check, CHECKER} if check == RANDOM_SEARCH else {check}
    due = [entry for entry in chosen if not (arguments.missing and enough & set(entry.checks))]
    counts: Counter[str] = Counter()
    for entry, verdict, reason in findings(due, check, run):
        counts[verdict] += 1
        if verdict != SKIPPED or reason:
            print(f"{verdict}  {entry._parameters.name()}{f': {reason}' if reason else ''}", flush=True)
        if arguments.update and verdict != SKIPPED and (verdict == PASSED) != (check in entry.checks):
            update_records(
                arguments.records, partial(_with_verdict, checked=entry, check=check, has_passed=verdict == PASSED)
            )
    rest = {"WRONG": counts[FAILED], "NOT checked": counts[SKIPPED], "NOT checked again": len(chosen) - len(due)}
    summary = f"{counts[PASSED]} of {len(chosen)} records passed the check {arguments.check!r}"
    print("; ".join([summary, *(f"{count} {name}" for name, count in rest.items() if count)]))
    if check == RANDOM_SEARCH:
        print(f"This is evidence and no proof: a wrong record passes with a chance of at most {MISS_CHANCE}.")
    return MISMATCH if counts[FAILED] else CUT_SHORT if counts[SKIPPED] else DONE


def _export(arguments: argparse.Namespace) -> int:
    chosen = _chosen_entries(arguments)
    if arguments.check:
        chosen = [entry for entry in chosen if CHECK_BY_NAME[arguments.check] in entry.checks]
        if not chosen:
            raise ValueError(f"none of these records has passed the check {arguments.check!r}")
    chosen = most_valuable_first(chosen)[: arguments.first]
    write_submission(arguments.folder, chosen, are_shipped=arguments.records is None)
    print(f"{counted(len(chosen), 'record')} written to {arguments.folder}")
    return DONE
