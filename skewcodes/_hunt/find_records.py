"""The public hunt: its arguments, its file of records, and what it returns."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from sage.all import Integer

from .._formats.best_known.table import BestKnown, BestKnownTable, origins, read_best_known
from .._formats.files import as_path
from .._formats.reading import counted
from .._long_runs.pools import ExecutorFailure
from .._long_runs.run import Run
from .._ring import integer_argument
from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.fields import KERNEL_MAX_ORDER
from .._search.question import MAX_LENGTH
from ..records._cells import FieldCells, fields_of, posted_codes
from ..records._entry import ImprovedCell, RecordEntry
from ..records._file import date_argument
from .history import History, HuntCheckpoint
from .hunter import Hunter
from .planning.rating import JobRater
from .record_keeper import RecordKeeper
from .turns import HuntWorker


@dataclass(frozen=True, repr=False)
class HuntResult:
    """
    What :func:`hunt` returns. A hunt proves that its codes are good, and nothing about the cells that it left alone.

    - ``found`` -- the records that this run added to the file, as :class:`~skewcodes.records.RecordEntry`
    - ``cells`` -- the cells of the table that the whole file improves, as :class:`~skewcodes.records.ImprovedCell`
    - ``unconfirmed`` -- how many finds still wait for their second proof, with which the next run begins
    - ``stopped_by`` -- ``"time_limit"`` (which includes too little time for what is left), ``"interrupt"``,
      ``"executor"``, or ``None`` if nothing promising was left
    - ``out_of_reach`` -- in how many cells the hunt did not look, as no record there could be proved in years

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
    out_of_reach: int = 0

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
            *[f"{counted(self.out_of_reach, 'cell')} left out, where a proof would take years"]
            * bool(self.out_of_reach),
            ending.get(self.stopped_by, "the executor failed"),
        ]
        return "; ".join(parts)

    def __repr__(self) -> str:
        return "\n  ".join([self._summary(), *map(repr, self.found)])


def hunt(
    best_known: FilePath | BestKnown | None = None,
    records: FilePath | None = None,
    time_limit: Seconds | None = None,
    *,
    quantum: bool | None = None,
    field: IntegerLike | None = None,
    lengths: Iterable[IntegerLike] | None = None,
    posted: FilePath | Sequence[FilePath] | None = None,
    table_date: date | str | None = None,
    threads: IntegerLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
    on_record: Callable[[RecordEntry], None] | None = None,
) -> HuntResult:
    r"""
    Look for codes that beat a table of best known distances, and keep them in a file.

    The hunt chooses the cells and the families itself. Ctrl-C ends it and returns what it has found, and the same
    call goes on from there, even after ``kill -9``.

    INPUT:

    - ``best_known`` -- the file of a table, or what :func:`read_best_known` made of it; by default, the tables that
      ``skewcodes table download`` has kept, whose dates are then printed on standard error
    - ``records`` -- the file for the records; those that it holds already count as known
    - ``time_limit`` -- seconds
    - ``quantum`` -- whether the table is of quantum codes; by default it is not, unless the table says so
    - ``field`` -- hunt only for this `q`
    - ``lengths`` -- hunt only in the cells with these lengths, such as ``range(80, 101)``
    - ``posted`` -- a file, or a list of files, with codes that others have found; they count as known
    - ``table_date`` -- the date of the table, which is stored with each record; a downloaded table knows its own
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
    if records is None:
        raise TypeError("records must be the path of a file for the codes that are found, got None")
    run, path = Run.checked(time_limit, threads, checkpoint, executor), as_path(records)
    table = table_argument(best_known, quantum, field)
    if best_known is None:
        print(*origins(table), sep="\n", file=sys.stderr)
    is_quantum, others, wanted = table.is_quantum, posted_codes(posted), _cells_to_hunt(table, lengths)
    cells = [[FieldCells(part, is_quantum, q, others) for part in (wanted, table)] for q in fields_of(wanted)]
    dates = {q: date_argument("table_date", table_date) or table.dates.get(q) for q in fields_of(wanted)}
    own_checkpoint = Path(f"{path}.{'quantum-' * is_quantum}hunt")
    _check_not_emptied(path, own_checkpoint)
    keeper = RecordKeeper(path, cells, dates, on_record)

    with closing(HuntCheckpoint(own_checkpoint if checkpoint is None else checkpoint)) as store:
        store.claim({"quantum": is_quantum})
        history = store.state or History()
        raters = {order: JobRater(targets, history) for order, targets in keeper.targets.items()}
        try:
            # The checkpoint is the hunt's own, and not for the proofs of its finds.
            with replace(run, checkpoint=None).showing("Hunt") as run:
                hunter = Hunter(raters, history, store, run, keeper.store)
                is_done = hunter.work(run.pool(HuntWorker, None), keeper.status, keeper.codes_to_extend())
            stopped_by = None if is_done else "time_limit"
        except KeyboardInterrupt:
            stopped_by = "interrupt"
        except ExecutorFailure as failure:
            warnings.warn(f"the hunt stopped early: {failure}", RuntimeWarning, stacklevel=2)
            stopped_by = "executor"
    out_of_reach = sum(int((~targets.provable()).sum()) for targets in keeper.targets.values())
    return HuntResult(keeper.found(), keeper.improved_cells(), len(history.unconfirmed), stopped_by, out_of_reach)


def _check_not_emptied(path: Path, checkpoint: Path) -> None:
    """An empty file is a new one, as from ``tmp_filename``, unless a hunt has written to it before."""
    if path.is_file() and not path.stat().st_size and checkpoint.exists():
        raise ValueError(
            f"{path} is empty, but {checkpoint.name} shows that it was the file of an earlier hunt, so its records may "
            "have been lost; restore it, or delete it to start a new one"
        )


def table_argument(
    best_known: FilePath | BestKnown | None, quantum: bool | None, field: IntegerLike | None
) -> BestKnownTable:
    """Return the cells of the chosen fields, from a file, a dictionary or the tables that are kept."""
    q = None if field is None else integer_argument("field", field, 2)
    if not isinstance(best_known, Mapping):
        best_known = read_best_known(best_known, q, quantum=quantum)
    is_quantum = getattr(best_known, "is_quantum", bool(quantum))
    if quantum is not None and bool(quantum) != is_quantum:
        raise ValueError(f"got quantum={quantum}, but the table was read with quantum={is_quantum}")
    table = BestKnownTable(is_quantum=is_quantum)
    table.dates = getattr(best_known, "dates", {})
    for (order, n, k), (lower, upper) in best_known.items():
        if q in (None, order):
            table[int(order), int(n), int(k)] = int(lower), upper
    if not table:
        raise ValueError(f"the table has no cell{f' with q = {q}' if q else ''}")
    if strange := [order for order in fields_of(table) if not Integer(order).is_prime_power()]:
        raise ValueError(f"q must be the order of a finite field, got {strange[0]}")
    most = round(KERNEL_MAX_ORDER**0.5) if is_quantum else KERNEL_MAX_ORDER
    if fields_of(table)[-1] > most:
        raise ValueError(f"expected q <= {most}, got cells with q = {fields_of(table)[-1]}; choose one with field=")
    return table


def _cells_to_hunt(table: BestKnown, lengths: Iterable[IntegerLike] | None) -> BestKnown:
    if lengths is not None:
        if not isinstance(lengths, Iterable):
            raise TypeError(f"lengths must be several lengths, such as range(80, 101), got {lengths!r}")
        wanted = lengths if isinstance(lengths, range) else set(lengths)
        if not (table := {cell: bounds for cell, bounds in table.items() if cell[1] in wanted}):
            raise ValueError("the table has no cell with these lengths")
    cells = {cell: bounds for cell, bounds in table.items() if cell[1] <= MAX_LENGTH}
    if not cells:
        raise ValueError(
            f"a hunt needs cells of length at most {MAX_LENGTH}, got lengths from {min(n for _, n, _ in table)}"
        )
    if len(cells) < len(table):
        warnings.warn(f"the cells of length above {MAX_LENGTH} are left out of the hunt", stacklevel=3)
    return cells
