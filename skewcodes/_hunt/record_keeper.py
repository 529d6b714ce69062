"""The file of records during a hunt."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from .._formats.reading import counted
from .._long_runs.run import Run
from ..records._cells import FieldCells
from ..records._construction import Construction
from ..records._derivation import Parameters
from ..records._entry import ImprovedCell, RecordEntry, standing, with_entry
from ..records._file import update_records
from .confirmation import confirmed_records
from .planning.targets import Targets


class RecordKeeper:
    """Keeps the file and the targets in step. For each field, ``cells`` has those to hunt in, and all of them."""

    def __init__(
        self,
        path: Path,
        cells: list[list[FieldCells]],
        table_dates: dict[int, str | None],
        on_record: Callable[[RecordEntry], None] | None,
    ) -> None:
        self._path, self._table_dates, self._on_record = path, table_dates, on_record
        self._entries = self._at_start = update_records(path, lambda entries: entries)
        own = [entry._parameters for entry in self._entries]
        #: By the order of the field of the linear codes.
        self.targets = {each.q ** (1 + each.is_quantum): Targets(each, own) for each, _ in cells}
        self._all_cells = {every.q: every for _, every in cells}
        self._status = self._counts()

    def store(self, made: Construction, at_least: int, run: Run) -> None:
        targets, cells = self.targets[made.order], self._all_cells[made.q]
        for entry in confirmed_records(made, at_least, cells, self._entries, self._table_dates[made.q], run):
            self._entries = update_records(self._path, lambda entries, new=entry: with_entry(entries, new))  # type: ignore[misc]
            targets.add(entry._parameters)
            self._status = self._counts()
            if self._on_record is not None:
                run.progress.hide()
                self._on_record(entry)

    def codes_to_extend(self) -> list[tuple[Construction, Parameters]]:
        sources = {entry._construction: entry._source for entry in standing(self._entries) if not entry.is_quantum}
        is_linear = not next(iter(self.targets.values())).cells.is_quantum
        return [
            (made, source)
            for made, source in sources.items()
            if is_linear and made.order in self.targets and not (made.tail or made.removed)
        ]

    def found(self) -> list[RecordEntry]:
        before = {entry._parameters for entry in self._at_start}
        kinds = {(targets.cells.is_quantum, targets.cells.q) for targets in self.targets.values()}
        new = [entry for entry in standing(self._entries) if entry._parameters not in before]
        return [entry for entry in new if entry._parameters[:2] in kinds]

    def improved_cells(self) -> list[ImprovedCell]:
        return [cell for cells in self._all_cells.values() for cell in cells.improved_by(standing(self._entries))]

    def _counts(self) -> str:
        cells = sum(targets.cells_held() for targets in self.targets.values())
        return f"{counted(len(self.found()), 'new record')}, {counted(cells, 'cell')} in all"

    def status(self) -> str:
        return self._status
