"""Read a user's table of best known distances."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, Optional

from sage.all import Integer

from ..._ring import integer_argument
from ..files import FilePath, located, read_table, read_text, whole_number

# (q, n, k) -> (lower, upper)
BestKnown = dict[tuple[int, int, int], tuple[int, Optional[int]]]


class _Table(BestKnown):
    """A table that knows its kind, because the same numbers mean something else for quantum codes."""

    is_quantum = False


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


def check_table(table: Any) -> None:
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


def _add_row(table: _Table, cells: dict[str, str], q: int | None) -> None:
    order, n, k = _row_field(cells, q), whole_number("n", cells["n"]), whole_number("k", cells["k"])
    lower, upper = _optional_number("lower", cells["lower"]), _optional_number("upper", cells.get("upper", ""))
    least = 0 if table.is_quantum else 1
    if not least <= k <= n:
        advice = "; for a table of quantum codes, pass quantum=True" if k == 0 else ""
        raise ValueError(f"expected {least} <= k <= n, got n = {n} and k = {k}{advice}")
    if lower is None or q not in (None, order):
        return
    if not 1 <= lower <= n - k + 1:
        raise ValueError(f"lower must be between 1 and n - k + 1 = {n - k + 1}, got {lower}")
    if table.is_quantum and 2 * (lower - 1) > n - k:
        raise ValueError(f"for a quantum code, lower must be at most (n - k)/2 + 1 = {(n - k) // 2 + 1}, got {lower}")
    if upper is not None and upper < lower:
        raise ValueError(f"upper must be at least lower = {lower}, got {upper}")
    if table.setdefault((order, n, k), (lower, upper)) != (lower, upper):
        raise ValueError(f"an earlier line gives other bounds for [{n}, {k}] over GF({order})")


def read_best_known(path: FilePath, q: int | None = None, *, quantum: bool = False) -> BestKnown:
    r"""
    Read a table of best known minimum distances from a CSV or TSV file.

    The file has the columns ``n``, ``k`` and ``lower``, and may have ``q`` and
    ``upper``. It is read as spreadsheets save it: see :doc:`/formats`.

    INPUT:

    - ``path`` -- the file
    - ``q`` -- the order of the field; required if the file has no column
      ``q``, and otherwise it selects rows
    - ``quantum`` -- whether the table is of quantum codes `[[n, k]]`; ``q`` is then
      the number of levels, 2 for qubits, and ``k`` may be 0

    OUTPUT: a dictionary from ``(q, n, k)`` to ``(lower, upper)``, where
    ``upper`` may be ``None``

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
    table = _Table()
    table.is_quantum = bool(quantum)
    with located(path):
        for line, cells in read_table(read_text(path), ["n", "k", "lower"], ["q", "upper"], _ALIASES):
            with located(f"line {line}"):
                _add_row(table, cells, q)
        if not table:
            raise ValueError("the table has no bounds" + (f" for q = {q}" if q else ""))
    return table
