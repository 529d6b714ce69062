"""The cells of a table for one field, and what known codes make of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy

from .._formats.best_known.table import BestKnown
from .._formats.files import FilePath, located, read_table, read_text, whole_number
from ._derivation import UNREACHABLE, Parameters
from ._entry import ImprovedCell, RecordEntry

KINDS = {"linear": False, "quantum": True}


def kind_of(cell: str) -> bool:
    """Return whether the cell of a column ``kind`` says that a code is a quantum code."""
    if cell.lower() not in KINDS:
        raise ValueError(f"kind must be linear or quantum, got {cell!r}")
    return KINDS[cell.lower()]


def read_posted(path: FilePath) -> list[Parameters]:
    """Read a list of codes that others have found. Their quantum codes are taken to be pure, which claims least."""
    codes = []
    with located(path):
        for line, cells in read_table(read_text(path), ["kind", "q", "n", "k", "d"], aliases={"distance": "d"}):
            with located(f"line {line}"):
                q, n, k, d = (whole_number(name, cells[name]) for name in "qnkd")
                if q < 2 or not 1 <= d <= n - k + 1:
                    raise ValueError(f"expected q >= 2 and 1 <= d <= n - k + 1, got q = {q} and [{n}, {k}, {d}]")
                codes.append(Parameters(kind_of(cells["kind"]), q, n, k, d))
        if not codes:
            raise ValueError("the list has no codes")
    return codes


def posted_codes(posted: FilePath | Sequence[FilePath] | None) -> list[Parameters]:
    """Read the argument ``posted``: no file, one file, or several."""
    paths: Any = [] if posted is None else posted if isinstance(posted, (list, tuple)) else [posted]
    return [code for path in paths for code in read_posted(path)]


class FieldCells:
    """Arrays with one item for each cell that a table has for ``q``."""

    def __init__(self, table: BestKnown, is_quantum: bool, q: int, posted: Iterable[Parameters] = ()) -> None:
        self.is_quantum, self.q = is_quantum, q
        rows = sorted((n, k, low, high or UNREACHABLE) for (order, n, k), (low, high) in table.items() if order == q)
        self.lengths, self.dimensions, self.in_table, self.upper = numpy.array(rows, dtype=numpy.int32).T.copy()
        #: What a new code has to beat: the table, and all that follows from the codes of others.
        self.to_beat = self.in_table
        for code in posted:
            self.to_beat = numpy.maximum(self.to_beat, self.reached_by(code))

    def reached_by(self, code: Parameters) -> Any:
        """Return the distance that follows from a code in each cell."""
        if (code.is_quantum, code.q) != (self.is_quantum, self.q):
            return numpy.zeros_like(self.lengths)
        return code.derived_distance(self.lengths, self.dimensions)

    def known_in_cell_of(self, entry: RecordEntry) -> tuple[int, int] | None:
        """Return what the table has in the cell of a record and what is to be beaten there, if it has that cell."""
        at = numpy.flatnonzero((self.lengths == entry.n) & (self.dimensions == entry.k))
        return (int(self.in_table[at[0]]), int(self.to_beat[at[0]])) if len(at) else None

    def improved_by(self, entries: list[RecordEntry]) -> list[ImprovedCell]:
        """Return the cells that these records improve, each with the nearest of the records that do most for it."""
        best = self.to_beat.copy()
        steps, sources = numpy.zeros_like(best), numpy.full(len(best), -1)
        for number, entry in enumerate(entries):
            reached = self.reached_by(entry._parameters)
            own_steps = abs(self.lengths - entry.n) + abs(self.dimensions - entry.k)
            wins = (reached > best) | ((reached == best) & (own_steps < steps))
            best[wins], steps[wins], sources[wins] = reached[wins], own_steps[wins], number
        columns = zip(*(array.tolist() for array in (self.lengths, self.dimensions, best, self.in_table, sources)))
        return [
            ImprovedCell(self.is_quantum, self.q, n, k, at_least, in_table, entries[source])
            for n, k, at_least, in_table, source in columns
            if source >= 0
        ]


def fields_of(table: BestKnown) -> list[int]:
    """Return the values of ``q`` in a table."""
    return sorted({int(q) for q, _, _ in table})
