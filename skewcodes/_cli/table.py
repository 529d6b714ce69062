"""``skewcodes table``: get a table of best known codes, and see which are kept."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from .. import __version__
from .._formats.best_known import site
from .._formats.best_known.cache import cache_folder, kept_path
from .._formats.best_known.download import download, overview_address
from .._formats.best_known.table import read_best_known, table_as_csv
from .._formats.files import as_path, read_text, write_text
from .._long_runs.run import Run
from .notes import note
from .options import field_order, positive_seconds
from .status import DONE


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser("table", help="get a table of best known codes, or list those that are kept")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    get = actions.add_parser(
        "download",
        help="fetch one table from codetables.de",
        description="Fetch one of Markus Grassl's tables from codetables.de, and keep it with its date in your cache "
        "folder. The hunt and the comparisons use it when they are given no other table.",
    )
    get.add_argument("--field", required=True, type=field_order, metavar="Q", help="the field's order; 2 for qubits")
    get.add_argument("--quantum", action="store_true", help="the table of quantum codes on Q levels")
    get.add_argument("--output", metavar="FILE", help="write the table to this CSV file too")
    get.add_argument("--time-limit", type=positive_seconds, default=300, metavar="SECONDS", help="(default: 300)")
    get.add_argument("--site", default=site.ADDRESS, metavar="ADDRESS", help="a mirror (default: %(default)s)")
    get.set_defaults(run=_download)
    actions.add_parser("list", help="show the kept tables with their dates").set_defaults(run=_list)


def _check_output(path: Path) -> None:
    """Only an earlier download, with nothing added to it, may be written over."""
    if not path.parent.is_dir():
        raise ValueError(f"--output: there is no folder {path.parent}")
    try:
        is_free = not path.exists() or read_text(path) == "" or read_text(path) == table_as_csv(read_best_known(path))
    except ValueError:
        is_free = False
    if not is_free:
        raise ValueError(f"--output: {path} holds something else than an unchanged download; choose another name")


def _summary(subject: site.Subject) -> str:
    table = read_best_known(q=subject.q, quantum=subject.is_quantum)
    date, length = table.dates.get(subject.q, "an unknown day"), max(n for _, n, _ in table)
    return f"{subject}: {len(table):,} cells up to length {length}, downloaded on {date}, in {kept_path(subject)}"


def _download(arguments: argparse.Namespace) -> int:
    subject = site.Subject(arguments.field, arguments.quantum)
    address = overview_address(subject, arguments.site)
    # Whatever can fail here does so before the site is troubled.
    if arguments.output:
        _check_output(as_path(arguments.output))
    cache_folder().mkdir(parents=True, exist_ok=True)
    note(f"fetching {address}, which can take a minute")
    with Run.checked(arguments.time_limit).showing("Download") as run:
        text = table_as_csv(download(subject, address, __version__, run))
    write_text(kept_path(subject), text)
    print(_summary(subject))
    if arguments.output:
        write_text(arguments.output, text)
    return DONE


def _list(arguments: argparse.Namespace) -> int:
    kept = [subject for subject in [*site.subjects(False), *site.subjects(True)] if kept_path(subject).exists()]
    for subject in kept:
        print(_summary(subject))
    if not kept:
        print(f"No table is kept in {cache_folder()}; get one with `skewcodes table download --field Q`.")
    return DONE
