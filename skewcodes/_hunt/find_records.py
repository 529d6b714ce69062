"""The public hunt: its arguments, its file of records, and what it returns."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from sage.all import Integer

from .._formats.best_known.table import BestKnown, read_best_known
from .._formats.files import FilePath, as_path
from .._long_runs.pools import ExecutorFailure
from .._long_runs.run import Run
from .._ring import integer_argument
from .._ring.fields import KERNEL_MAX_ORDER
from ..records._cells import FieldCells, fields_of, posted_codes
from ..records._entry import ImprovedCell, RecordEntry
from ..records._file import date_argument
from ..records._proofs import Resources
from .hunter import Hunter
from .memory import HuntCheckpoint, Memory
from .prospects import Prospects
from .record_book import RecordBook, counted
from .workshop import HuntWorker


@dataclass(frozen=True, repr=False)
class HuntResult:
    """
    What :func:`hunt` returns. A hunt proves that its codes are good, and nothing about the cells that it left alone.

    - ``found`` -- the records that this run added to the file, as :class:`~skewcodes.records.RecordEntry`
    - ``cells`` -- the cells of the table that the whole file improves, as :class:`~skewcodes.records.ImprovedCell`
    - ``unconfirmed`` -- how many finds still wait for their second proof, with which the next run begins
    - ``stopped_by`` -- ``"time_limit"`` (which includes too little time for what is left), ``"interrupt"``,
      ``"executor"``, or ``None`` if nothing promising was left

    EXAMPLES::

        sage: from skewcodes import hunt
        sage: hunt({(4, 6, 3): (3, 4)}, tmp_filename(ext=".csv"), 60)
        Hunt: 1 new record; the file improves 1 cell; nothing promising is left
          [6, 3, 4] over GF(4), where the table has 3
    """

    found: list[RecordEntry]
    cells: list[ImprovedCell]
    unconfirmed: int
    stopped_by: str | None

    def _summary(self) -> str:
        ending = {
            None: "nothing promising is left",
            "time_limit": "more time may find more",
            "interrupt": "interrupted",
        }
        parts = [
            f"Hunt: {counted(len(self.found), 'new record')}",
            f"the file improves {counted(len(self.cells), 'cell')}",
            *[f"{counted(self.unconfirmed, 'find')} to be proved again by the next run"] * bool(self.unconfirmed),
            ending.get(self.stopped_by, "the executor failed"),
        ]
        return "; ".join(parts)

    def __repr__(self) -> str:
        return "\n  ".join([self._summary(), *map(repr, self.found)])


def hunt(
    best_known: Any,
    records: FilePath,
    time_limit: Any,
    *,
    quantum: bool | None = None,
    field: Any = None,
    lengths: Any = None,
    posted: Any = None,
    table_date: Any = None,
    threads: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
    on_record: Callable[[RecordEntry], None] | None = None,
) -> HuntResult:
    r"""
    Look for codes that beat a table of best known distances, and keep them in a file.

    The hunt chooses the cells and the families itself. Ctrl-C ends it and returns what it has found, and the same
    call goes on from there, even after ``kill -9``.

    INPUT:

    - ``best_known`` -- the file of a table, or what :func:`read_best_known` made of it
    - ``records`` -- the file for the records; those that it holds already count as known
    - ``time_limit`` -- seconds
    - ``quantum`` -- whether the table is of quantum codes; by default it is not, unless it was read as one
    - ``field`` -- hunt only for this `q`
    - ``lengths`` -- hunt only in the cells with these lengths, such as ``range(80, 101)``
    - ``posted`` -- a file, or a list of files, with codes that others have found; they count as known
    - ``table_date`` -- the date of the table, which is stored with each record
    - ``threads``, ``executor`` -- as for :func:`search_codes`
    - ``checkpoint`` -- the file for what the hunt learns; by default, that of the records with ``.hunt`` added, or
      ``.quantum-hunt``
    - ``on_record`` -- a function that is called with each record as it is stored

    OUTPUT: a :class:`HuntResult`

    EXAMPLES:

    This table has overlooked the hexacode::

        sage: from skewcodes import hunt, records
        sage: path = tmp_filename(ext=".csv")
        sage: result = hunt({(4, 6, 3): (3, None)}, path, 60)
        sage: [e] = records.entries(path); e
        [6, 3, 4] over GF(4), where the table has 3
        sage: e.code().minimum_distance()
        4
    """
    if time_limit is None:
        raise TypeError("time_limit must be a number of seconds, got None")
    run = Run.checked(time_limit, threads, checkpoint, executor)
    deadline, threads = run.deadline, run.threads
    table, is_quantum = _table_argument(best_known, quantum, field)
    others, wanted = posted_codes(posted), _cells_of_lengths(table, lengths)
    cells = [[FieldCells(part, is_quantum, q, others) for part in (wanted, table)] for q in fields_of(wanted)]
    resources, path = Resources(deadline, threads, executor), as_path(records)
    book = RecordBook(path, cells, date_argument("table_date", table_date), on_record)
    checkpoint = f"{path}.{'quantum-' * is_quantum}hunt" if checkpoint is None else checkpoint

    with closing(HuntCheckpoint(checkpoint)) as store, book.progress:
        store.claim({"quantum": is_quantum})
        memory = store.state or Memory()
        prospects = {order: Prospects(targets, memory) for order, targets in book.targets.items()}
        hunter = Hunter(prospects, memory, store, resources, book.store)
        try:
            pool = run.pool(HuntWorker, None)
            is_done = hunter.run(pool, book.progress, book.status, book.codes_to_extend())
            stopped_by = None if is_done else "time_limit"
        except KeyboardInterrupt:
            stopped_by = "interrupt"
        except ExecutorFailure as failure:
            warnings.warn(f"the hunt stopped early: {failure}", RuntimeWarning, stacklevel=2)
            stopped_by = "executor"
    return HuntResult(book.found(), book.improved_cells(), len(memory.unconfirmed), stopped_by)


def _table_argument(best_known: Any, quantum: bool | None, field: Any) -> tuple[BestKnown, bool]:
    """Return the cells of the chosen fields, and whether they are for quantum codes."""
    q = None if field is None else integer_argument("field", field, 2)
    if not isinstance(best_known, Mapping):
        best_known = read_best_known(best_known, q, quantum=bool(quantum))
    is_quantum = getattr(best_known, "is_quantum", bool(quantum))
    if quantum is not None and bool(quantum) != is_quantum:
        raise ValueError(f"got quantum={quantum}, but the table was read with quantum={is_quantum}")
    table = {
        (int(order), int(n), int(k)): (int(lower), upper)
        for (order, n, k), (lower, upper) in best_known.items()
        if q in (None, order)
    }
    if not table:
        raise ValueError(f"the table has no cell{f' with q = {q}' if q else ''}")
    if strange := [order for order in fields_of(table) if not Integer(order).is_prime_power()]:
        raise ValueError(f"q must be the order of a finite field, got {strange[0]}")
    most = round(KERNEL_MAX_ORDER**0.5) if is_quantum else KERNEL_MAX_ORDER
    if fields_of(table)[-1] > most:
        raise ValueError(f"expected q <= {most}, got cells with q = {fields_of(table)[-1]}; choose one with field=")
    return table, is_quantum


def _cells_of_lengths(table: BestKnown, lengths: Any) -> BestKnown:
    if lengths is None:
        return table
    if not isinstance(lengths, Iterable):
        raise TypeError(f"lengths must be several lengths, such as range(80, 101), got {lengths!r}")
    wanted = lengths if isinstance(lengths, range) else set(lengths)
    if not (cells := {cell: bounds for cell, bounds in table.items() if cell[1] in wanted}):
        raise ValueError("the table has no cell with these lengths")
    return cells
