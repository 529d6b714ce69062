"""A table of best known distances, read from a spreadsheet, a saved page or the cache, and written as CSV."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Optional

from sage.all import Integer

from ..._ring import integer_argument
from ..._ring.aliases import FilePath, IntegerLike
from ..files import located, read_table, read_text, whole_number
from .cache import kept_path
from .overview import is_web_page, read_overview
from .site import Subject, subjects

#: From (q, n, k) to (lower, upper).
BestKnown = dict[tuple[int, int, int], tuple[int, Optional[int]]]

_FORMAT = 1
# It has no comma, so a spreadsheet keeps it in one cell.
_FIRST_LINE = "# skewcodes table format {}: {} from Markus Grassl's codetables.de on {}"
_VERSION = re.compile(r"# *skewcodes\s+table\s+format\s+(\d+)(.*)")
_SUBJECT_AND_DATE = re.compile(r"(linear|quantum)\s+codes\s+over\s+GF\((\d+)\).*\son\s+(\d{4}-\d\d-\d\d)")


class BestKnownTable(BestKnown):
    """A table that knows its kind, because the same numbers mean something else for quantum codes."""

    is_quantum: bool
    #: The day on which the cells of each q were downloaded, where that is known.
    dates: dict[int, str]
    #: The cells whose lower bound the site has no construction for.
    missing_constructions: set[tuple[int, int, int]]

    def __init__(self, *cells: BestKnown, is_quantum: bool = False) -> None:
        super().__init__(*cells)
        self.is_quantum, self.dates, self.missing_constructions = is_quantum, {}, set()

    def __setstate__(self, state: dict[str, object]) -> None:
        # Older pickles hold only the kind.
        vars(self).update(vars(BestKnownTable()), **state)

    def _add(self, cell: tuple[int, int, int], lower: int, upper: int | None, is_marked: bool) -> None:
        q, n, k = cell
        if not 1 <= lower <= n - k + 1:
            raise ValueError(f"lower must be between 1 and n - k + 1 = {n - k + 1}, got {lower}")
        if self.is_quantum and 2 * (lower - 1) > n - k:
            raise ValueError(
                f"for a quantum code, lower must be at most (n - k)/2 + 1 = {(n - k) // 2 + 1}, got {lower}"
            )
        if upper is not None and upper < lower:
            raise ValueError(f"upper must be at least lower = {lower}, got {upper}")
        if self.setdefault(cell, (lower, upper)) != (lower, upper):
            raise ValueError(f"an earlier line gives other bounds for [{n}, {k}] over GF({q})")
        if is_marked:
            self.missing_constructions.add(cell)


_ALIASES = {
    "length": "n",
    "dimension": "k",
    "field": "q",
    "lower_bound": "lower",
    "lb": "lower",
    "upper_bound": "upper",
    "ub": "upper",
}
_NO_VALUE = {"", "-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none"}


def check_table(table: object) -> None:
    """Refuse what is not a table of best known distances."""
    if not isinstance(table, Mapping):
        raise TypeError(f"expected a table from read_best_known, got {table!r}")


def _optional_number(name: str, cell: str) -> int | None:
    return None if cell.lower() in _NO_VALUE else whole_number(name, cell)


def _field_order(order: int) -> int:
    if order > 2**64 or not Integer(order).is_prime_power():
        raise ValueError(f"q must be the order of a finite field, got {order}")
    return order


def _row_field(cells: dict[str, str], q: int | None) -> int:
    if "q" in cells:
        return _field_order(whole_number("q", re.sub(r"(?i)^GF\((.*)\)$", r"\1", cells["q"])))
    if q is None:
        # A code over a larger field would look like a record.
        raise ValueError("the table has no column q; say which field it is for, as in q=4")
    return q


def _add_row(table: BestKnownTable, cells: dict[str, str], q: int | None) -> None:
    order, n, k = _row_field(cells, q), whole_number("n", cells["n"]), whole_number("k", cells["k"])
    lower, upper = _optional_number("lower", cells["lower"]), _optional_number("upper", cells.get("upper", ""))
    least = 0 if table.is_quantum else 1
    if not least <= k <= n:
        advice = "; for a table of quantum codes, pass quantum=True" if k == 0 else ""
        raise ValueError(f"expected {least} <= k <= n, got n = {n} and k = {k}{advice}")
    mark = cells.get("construction", "").lower()
    if mark not in ("", "missing"):
        raise ValueError(f"construction must be empty or 'missing', got {mark!r}")
    if lower is not None and q in (None, order):
        table._add((order, n, k), lower, upper, bool(mark))


def _check_kind(subject: Subject, quantum: bool | None) -> None:
    if quantum not in (None, subject.is_quantum):
        raise ValueError(f"expected a table of {'quantum' if quantum else 'linear'} codes, got one of {subject}")


def _stated_dates(text: str) -> dict[Subject, str]:
    """Return what the first line of our own CSV says. Such files may have been joined, and then there are several."""
    dates: dict[Subject, str] = {}
    for version, rest in _VERSION.findall(text):
        if int(version) != _FORMAT:
            raise ValueError(f"expected a table of format {_FORMAT}, got format {version}; update skewcodes")
        stated = _SUBJECT_AND_DATE.search(rest)
        if stated is None:
            raise ValueError(f"expected the kind of codes, the field and a date after the format, got {rest[:80]!r}")
        subject = Subject(int(stated[2]), stated[1] == "quantum")
        dates[subject] = min(stated[3], dates.get(subject, stated[3]))
    return dates


def _table_of_spreadsheet(text: str, q: int | None, quantum: bool | None) -> BestKnownTable:
    dates = _stated_dates(text)
    for subject in dates:
        _check_kind(subject, quantum)
        quantum = subject.is_quantum
    table = BestKnownTable(is_quantum=bool(quantum))
    table.dates = {subject.q: date for subject, date in dates.items() if q in (None, subject.q)}
    optional = ["q", "upper", "construction"] if dates else ["q", "upper"]
    for line, cells in read_table(text, ["n", "k", "lower"], optional, _ALIASES):
        with located(f"line {line}"):
            _add_row(table, cells, q)
    if not table:
        raise ValueError("the table has no bounds" + (f" for q = {q}" if q else ""))
    return table


def table_of_page(text: str, q: int | None, quantum: bool | None) -> BestKnownTable:
    """Return the table on an overview page of codetables.de."""
    subject, cells = read_overview(text, q, quantum)
    _check_kind(subject, quantum)
    if q not in (None, _field_order(subject.q)):
        raise ValueError(f"expected a table for q = {q}, got one of {subject}")
    table = BestKnownTable(is_quantum=subject.is_quantum)
    for cell in cells:
        with located(f"line {cell.line}, n = {cell.n}, k = {cell.k}"):
            table._add((subject.q, cell.n, cell.k), *cell.bounds(), cell.is_marked)
    return table


def table_as_csv(table: BestKnownTable) -> str:
    """Return the text of the file for a downloaded table."""
    lines = [_FIRST_LINE.format(_FORMAT, Subject(q, table.is_quantum), date) for q, date in table.dates.items()]
    lines.append("q,n,k,lower,upper,construction")
    for cell, (lower, upper) in sorted(table.items()):
        lines.append(",".join(map(str, [*cell, lower, upper or "", "missing" * (cell in table.missing_constructions)])))
    return "\n".join(lines) + "\n"


def origins(table: BestKnownTable) -> list[str]:
    """Return a clause for each field whose date is known, to be shown wherever a kept table is used."""
    return [f"the table of {Subject(q, table.is_quantum)} was downloaded on {date}" for q, date in table.dates.items()]


def _kept_tables(q: int | None, is_quantum: bool) -> BestKnownTable:
    wanted = subjects(is_quantum) if q is None else [Subject(q, is_quantum)]
    table = BestKnownTable(is_quantum=is_quantum)
    for subject in wanted:
        if kept_path(subject).exists():
            try:
                part = read_best_known(kept_path(subject), subject.q, quantum=is_quantum)
            except ValueError as error:
                raise ValueError(f"{error}; to replace this kept table, {subject.how_to_get()}") from None
            table.update(part)
            table.dates.update(part.dates)
            table.missing_constructions.update(part.missing_constructions)
    if not table and q is None:
        raise ValueError(f"no table of {wanted[0].kind} codes is kept; for that of q = 2, {wanted[0].how_to_get()}")
    if not table:
        raise ValueError(f"no table of {wanted[0]} is kept; {wanted[0].how_to_get()}")
    return table


def read_best_known(
    path: FilePath | None = None, q: IntegerLike | None = None, *, quantum: bool | None = None
) -> BestKnownTable:
    r"""
    Read a table of best known minimum distances. :doc:`/tables` says how to get one.

    INPUT:

    - ``path`` -- an overview page of codetables.de as a browser saves it, or a spreadsheet's CSV or TSV file with the
      columns ``n``, ``k`` and ``lower``, and perhaps ``q`` and ``upper``; by default, the tables that
      ``skewcodes table download`` has kept
    - ``q`` -- the order of the field; required if the file does not state it, and otherwise it selects rows
    - ``quantum`` -- whether the table is of quantum codes `[[n, k]]`; ``q`` is then the number of levels, 2 for
      qubits, and ``k`` may be 0. By default the codes are linear, unless a page or a download says otherwise

    OUTPUT: a dictionary from ``(q, n, k)`` to ``(lower, upper)``, where ``upper`` may be ``None``. Its attribute
    ``dates`` gives the day of the download for each ``q``, where the file states one, and ``missing_constructions`` is
    the set of ``(q, n, k)`` for which the site shows no code.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from skewcodes import read_best_known
        sage: path = Path(tmp_filename(ext=".csv"))
        sage: _ = path.write_text("My table\nn;k;lower;upper\n6;3;4;4\n30;16;9;\n")
        sage: read_best_known(path, q=4)
        {(4, 6, 3): (4, 4), (4, 30, 16): (9, None)}
    """
    if q is not None:
        q = _field_order(integer_argument("q", q))
    quantum = None if quantum is None else bool(quantum)
    if path is None:
        return _kept_tables(q, bool(quantum))
    with located(path):
        text = read_text(path)
        return (table_of_page if is_web_page(text) else _table_of_spreadsheet)(text, q, quantum)
