"""The files for a submission of records."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .._formats.export.magma import modulus_text
from .._formats.files import FilePath, as_path, write_text
from .._long_runs.progress import Progress
from .._ring.words import Matrix
from ._claims import matrix_text, sufficient_claim_text
from ._entry import RecordEntry
from ._programs import HEADER, SOURCES
from ._statements import magma_statement, name_of, rows_of

_ABOUT, _SHIPPED_SOURCES = Path(__file__).with_name("submission.txt"), Path(__file__).with_name("compared_with.txt")
_OWN_SOURCES = """\
These records come from a file of the sender's own. It holds the value that each code beats, and perhaps the date of
that table: see summary.csv. It does not say whether the table was that of codetables.de, how the copy was made, or
which published or posted codes were taken into account. The sender should say so here.
"""


def most_valuable_first(entries: Iterable[RecordEntry]) -> list[RecordEntry]:
    """Return binary linear codes first, then all by the step over the table, and those of one step by their length."""
    return sorted(entries, key=lambda e: (e.is_quantum or e.q != 2, e.table_distance - e.distance, e.n, e._parameters))


def _matrix_file(entry: RecordEntry, rows: Matrix) -> str:
    field = rows.base_ring()
    lines = [f"# {'The stabilizers (X | Z)' if entry.is_quantum else 'A generator matrix'} of {name_of(entry)}"]
    if field.degree() > 1:
        lines.append(f"# over GF({field.order()}) with modulus {modulus_text(field, 'text', 'a')}")
    return "\n".join([*lines, matrix_text(rows)])


def _summary(entries: list[RecordEntry]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["name", "kind", "q", "n", "k", "d", "table", "table_date", "checks", "construction"])
    for e in entries:
        numbers = [e.q, e.n, e.k, e.distance, e.table_distance, e.table_date]
        kind = "quantum" if e.is_quantum else "linear"
        writer.writerow([name_of(e), kind, *numbers, " ".join(e.checks), e.construction()])
    return text.getvalue()


def write_submission(folder: FilePath, entries: list[RecordEntry], are_shipped: bool) -> None:
    """Write the files into a folder that is new or empty."""
    folder = as_path(folder)
    if not entries:
        raise ValueError("there are no records to export")
    if folder.is_dir() and any(folder.iterdir()):
        raise ValueError(f"expected a new or empty folder, got {folder}, which holds files; it was left as it is")
    for part in ("magma", "matrices", "claims"):
        (folder / part).mkdir(parents=True)
    entries = most_valuable_first(entries)
    with Progress("Export") as progress:
        for done, entry in enumerate(entries):
            progress.update(done / len(entries))
            rows, name = rows_of(entry.code()), name_of(entry)
            write_text(folder / "magma" / f"{name}.m", magma_statement(entry, rows))
            write_text(folder / "matrices" / f"{name}.txt", _matrix_file(entry, rows))
            with suppress(NotImplementedError):  # README.txt says which codes have no claim.
                write_text(folder / "claims" / f"{name}.claim", sufficient_claim_text(entry))
    for source in (HEADER, *SOURCES.values()):
        write_text(folder / source.name, source.read_text(encoding="utf-8"))
    sources = _SHIPPED_SOURCES.read_text(encoding="utf-8") if are_shipped else _OWN_SOURCES
    write_text(folder / "README.txt", _ABOUT.read_text(encoding="utf-8").replace("{compared with}\n", sources))
    write_text(folder / "summary.csv", _summary(entries))
