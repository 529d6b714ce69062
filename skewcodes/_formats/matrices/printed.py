"""A matrix as people and programs print it: plain rows, CSV, lists or LaTeX."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._ring.native import kernel
from ..reading import Request
from .entries import distinct_cells, matrix_of, separate_entries
from .found import CHECKS, PERHAPS_CHECKS, Entries, FoundMatrix, check_length, labels_note
from .layouts import Layout, find_matrix, without_comments
from .margins import Table, heading_of, quantum_form_of
from .rows import Row, entry_count, split_row
from .stated_field import StatedField, generator_names
from .surroundings import check_surroundings, is_called_parity_check

# Room for a few rows of the greatest length.
_GLANCE = 100 * kernel.MAX_LENGTH


def _refuse_redefined_generator(context: str, stated: StatedField, cells: set[str]) -> None:
    """After ``w := F.1^3``, w is not the generator. Over GF(4) every choice gives an equivalent code."""
    for name in re.findall(r"(?<![\w^*])([aw])\s*:?=", context):
        if stated.field.order() > 4 and name not in stated.names and any(name in cell for cell in cells):
            raise ValueError(f"the text gives {name} a value that cannot be read; state its polynomial instead")


@dataclass
class PrintedMatrix(FoundMatrix):
    layout: Layout = Layout([], "", "", "", 1)
    heading: Row | None = None

    def cells(self) -> set[str]:
        return distinct_cells(self.layout.rows)

    def _entries(self, stated: StatedField, labels: str | None, request: Request) -> Entries:
        layout, order = self.layout, int(stated.field.order())
        _refuse_redefined_generator(self.context, stated, self.cells())
        are_residues = stated.has_modulus or bool(
            re.search(r":=|Linear Code over|[Mm]atrix\(|Finite Field", self.context)
        )
        table = Table(layout.rows, self.heading, order)
        table.trim()
        rows = separate_entries(table.rows, stated)
        check_length(len(rows[0].cells), request, may_be_quantum=True)
        result = matrix_of(rows, stated.field, labels, are_residues)
        check_surroundings(layout, result.ncols(), order, self.heading if quantum_form_of(self.heading) else None)
        lines, notes = [row.line for row in rows], (*table.notes, *labels_note(stated.field, labels))
        if len(set(lines)) < len(lines):
            return Entries(result, range(1, len(rows) + 1), "the matrix", notes, tuple(table.stated))
        return Entries(result, lines, "", notes, tuple(table.stated))


def _with_quantum_header(found: PrintedMatrix) -> PrintedMatrix:
    """Collections of quantum codes put a line "n,k,d" above n - k rows of 2n entries, X before Z."""
    first, *rest = found.layout.rows
    if rest and len(first.cells) in (3, 4) and all(map(str.isdecimal, first.cells[:3])):
        n, k, d = map(int, first.cells[:3])
        if len(first.cells) < entry_count(rest[0]) == 2 * n and len(rest) == n - k:
            context = f"{found.context}\n[[{n}, {k}, {d}]] stabilizer matrix (X | Z)"
            notes = (*found.notes, f"took line {first.line} for the parameters [[{n}, {k}, {d}]]")
            return replace(found, context=context, notes=notes, layout=replace(found.layout, rows=rest))
    return found


def _is_halved(written: str) -> bool:
    """Return whether the first row, or the columns of a LaTeX array, have one bar with as much on either side."""
    written = re.sub(r"\\mid|\\vline", "|", without_comments(written).replace("\\\\", "\n"))
    line = "|" in written and re.search(r"\{([lcr]+\|[lcr]+)\}|(?<![^\n\[(])([^\n\[(]*\|[^\n\])]*)", written)
    sides = (line[1] or line[2]).strip("| ").split("|") if line else []
    words = [re.findall(r"[^\s,;&]+", re.sub(r"\s*\+\s*", "", side)) for side in sides]
    return len(words) == 2 and len({len(side[0]) if len(side) == 1 else len(side) for side in words}) == 1


def printed_matrix(text: str, request: Request) -> PrintedMatrix:
    """Return the one matrix in ``text``."""
    field = request.field
    names = [str(field.variable_name())] if isinstance(field, FiniteField) and field.degree() > 1 else []
    # Declarations come before the matrix, or in a remark just after it.
    ends = text if len(text) <= _GLANCE else text[:10_000] + text[-10_000:]
    layout = find_matrix(text, next(iter([*generator_names(ends), *names]), None))
    role = PERHAPS_CHECKS if is_called_parity_check(layout) else None
    role = CHECKS if re.search(r":=\s*CheckMatCode\(", layout.before + layout.after) else role
    heading, is_halved = (
        heading_of(layout, text),
        _is_halved(text[len(layout.before) : len(text) - len(layout.after)][:_GLANCE]),
    )
    context = f"{layout.context}\n{quantum_form_of(heading)}"
    return _with_quantum_header(PrintedMatrix(context, role, is_halved, layout.notes, layout, heading))


def glance_at_length(text: str, request: Request, may_be_quantum: bool) -> None:
    """Refuse a large text at once if its first rows are too long. A margin allows for names of rows."""
    pieces = re.split(r"[\n\[\]]|\\\\", text[:_GLANCE])[:-1]
    lengths = Counter(entry_count(split_row(1, piece)) for piece in pieces if len(piece) > kernel.MAX_LENGTH)
    for length, count in lengths.items():
        if count > 2 and length > kernel.MAX_LENGTH + 2:
            check_length(length, request, may_be_quantum)
