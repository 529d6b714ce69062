r"""
Codes that beat the tables of best known linear and quantum codes. :doc:`/records` says what is claimed.

Only independent codes are counted: none follows from another by shortening, puncturing, padding, a subcode
or a parity bit.

EXAMPLES::

    sage: from skewcodes import records
    sage: e = records.entry(4, 62, 15); e
    [62, 15, 30] over GF(4), where the table has 29
    sage: e.code().minimum_distance()
    30
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from .._formats.best_known.table import BestKnown, check_table
from .._ring import integer_argument
from .._ring.aliases import FilePath, IntegerLike
from ._cells import FieldCells, fields_of, posted_codes
from ._entry import ImprovedCell, RecordEntry, standing
from ._export import write_submission
from ._file import SHIPPED, read_records

__all__ = ["ImprovedCell", "RecordEntry", "entries", "entry", "export", "improved_cells"]


@cache
def _shipped() -> list[RecordEntry]:
    return read_records(SHIPPED)


def _all_entries(path: FilePath | None) -> list[RecordEntry]:
    return _shipped() if path is None else read_records(path)


def entries(path: FilePath | None = None) -> list[RecordEntry]:
    """
    Return the records of the package, or those in a file that :func:`~skewcodes.hunt` wrote.

    Those that are withdrawn are left out, but :func:`entry` still returns them.

    EXAMPLES::

        sage: from skewcodes import records
        sage: [e for e in records.entries() if (e.q, e.n, e.k) == (4, 62, 15)]
        [[62, 15, 30] over GF(4), where the table has 29]
    """
    return standing(_all_entries(path))


def entry(
    q: IntegerLike, n: IntegerLike, k: IntegerLike, *, quantum: bool = False, path: FilePath | None = None
) -> RecordEntry:
    """
    Return the record with these parameters. For a cell that only follows from one, see :func:`improved_cells`.

    EXAMPLES::

        sage: from skewcodes import records
        sage: records.entry(4, 62, 15).distance
        30
        sage: records.entry(4, 6, 3)
        Traceback (most recent call last):
        ...
        ValueError: there is no linear record with q = 4, n = 6 and k = 3; records.entries() lists them all

    A code that was once a record is always found, and says why it no longer counts::

        sage: records.entry(4, 56, 28).withdrawn
        'published before by Harada, arXiv:2401.15265'
    """
    wanted = (bool(quantum), integer_argument("q", q), integer_argument("n", n), integer_argument("k", k))
    matches = [known for known in _all_entries(path) if known._parameters[:4] == wanted]
    if not matches:
        raise ValueError(
            f"there is no {'quantum' if quantum else 'linear'} record with q = {q}, n = {n} and k = {k}; "
            "records.entries() lists them all"
        )
    return max(matches, key=lambda known: known.distance)


def improved_cells(
    table: BestKnown, path: FilePath | None = None, *, posted: FilePath | Sequence[FilePath] | None = None
) -> list[ImprovedCell]:
    """
    Return the cells of a table that the records improve, themselves or by the codes that follow from them.

    INPUT:

    - ``table`` -- from :func:`~skewcodes.read_best_known`, of linear or of quantum codes
    - ``path`` -- a file of records; by default, the package's
    - ``posted`` -- a file, or a list of files, with codes that others have found; a cell must beat those too

    EXAMPLES::

        sage: from skewcodes import records
        sage: table = {(4, 41, 24): (9, None), (4, 41, 25): (9, None)}
        sage: [(cell.n, cell.k, cell.at_least) for cell in records.improved_cells(table)]
        [(41, 24, 10)]
    """
    check_table(table)
    is_quantum, known, others = getattr(table, "is_quantum", False), entries(path), posted_codes(posted)
    return [cell for q in fields_of(table) for cell in FieldCells(table, is_quantum, q, others).improved_by(known)]


def export(folder: FilePath, path: FilePath | None = None) -> None:
    """
    Write all that a submission of the records needs into a new or empty folder. Nothing is sent anywhere.

    EXAMPLES::

        sage: from skewcodes import hunt, records
        sage: path, folder = tmp_filename(ext=".csv"), tmp_dir()
        sage: _ = hunt({(4, 6, 3): (3, 4)}, path, 60)
        sage: records.export(folder, path)
        sage: sorted(os.listdir(folder))
        ['README.txt', 'checker.cpp', 'claim.hpp', 'claims', 'magma', 'matrices', 'random_search.cpp', 'summary.csv']
    """
    write_submission(folder, entries(path), are_shipped=path is None)
