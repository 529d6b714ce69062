"""The files for a submission of records."""

from __future__ import annotations

import csv
import io
from pathlib import Path
from typing import Any

from .._base import FastLinearCode
from .._formats.export.magma import code_expression, modulus_text, statement
from .._formats.files import FilePath, as_path, write_text
from .._long_runs.progress import Progress
from ._checker import SOURCE, claim_text, matrix_text
from ._entry import RecordEntry

_ABOUT = Path(__file__).with_name("submission.txt")


def name_of(entry: RecordEntry) -> str:
    """Return the name that the keeper of the tables would give a code."""
    return f"{'qecc' if entry.is_quantum else 'c'}_{entry.n}_{entry.k}_{entry.distance}_{entry.q}"


def magma_statement(entry: RecordEntry, code: Any) -> str:
    """Return one statement that defines the code of a record, and nothing else."""
    linear = code._linear_stabilizer() if entry.is_quantum else code
    if not entry.is_quantum:
        expression = code_expression(code)
    elif linear is not None:
        expression = f"QuantumCode({code_expression(linear)})"
    else:
        linear = FastLinearCode(code.stabilizer_matrix())
        expression = f"QuantumCode({code_expression(linear)} : ExtendedFormat := true)"
    return f"// {entry._parameters.name()}: {entry.construction()}\n" + statement(
        name_of(entry), expression, linear.base_field()
    )


def _matrix_file(entry: RecordEntry, code: Any) -> str:
    rows = code.stabilizer_matrix() if entry.is_quantum else code.generator_matrix().echelon_form()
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


def write_submission(folder: FilePath, entries: list[RecordEntry]) -> None:
    """Write the files into a folder that is new or empty."""
    folder = as_path(folder)
    if not entries:
        raise ValueError("there are no records to export")
    if folder.is_dir() and any(folder.iterdir()):
        raise ValueError(f"expected a new or empty folder, got {folder}, which holds files; it was left as it is")
    for part in ("magma", "matrices", "claims"):
        (folder / part).mkdir(parents=True)
    with Progress("Export") as progress:
        for done, entry in enumerate(entries):
            progress.update(done / len(entries))
            code, name = entry.code(), name_of(entry)
            write_text(folder / "magma" / f"{name}.m", magma_statement(entry, code))
            write_text(folder / "matrices" / f"{name}.txt", _matrix_file(entry, code))
            write_text(folder / "claims" / f"{name}.claim", claim_text(entry))
    write_text(folder / "checker.cpp", SOURCE.read_text(encoding="utf-8"))
    write_text(folder / "README.txt", _ABOUT.read_text(encoding="utf-8"))
    write_text(folder / "summary.csv", _summary(entries))
