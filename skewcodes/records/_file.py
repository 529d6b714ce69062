"""The file of records. doc/records.rst describes it."""

from __future__ import annotations

import fcntl
import os
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from pathlib import Path

from sage.all import Integer

from .._formats.editable_table import EditableTable
from .._formats.files import as_path, decode, located, read_table, whole_number, write_bytes
from .._ring.aliases import FilePath
from .._ring.fields import KERNEL_MAX_ORDER
from ._cells import kind_of
from ._construction import Construction
from ._derivation import Parameters
from ._entry import CHECKS, RANDOM_SEARCH, RecordEntry

SHIPPED = Path(__file__).with_name("records.csv")
# Format 1 lacks the column `withdrawn`, additive stabilizers and the random search.
_FORMAT = 2
_VERSION = r"(skewcodes records\W+format )(\d+)"
_FIRST_LINE = f"# skewcodes records, format {_FORMAT}"
_COLUMNS = [
    "kind",
    "q",
    "n",
    "k",
    "d",
    "table",
    "table_date",
    "checks",
    "impure",
    "source",
    "twist",
    "constant",
    "generators",
    "tail",
    "removed",
]
_NEW_FILE = f"{_FIRST_LINE}\n{','.join(_COLUMNS)},withdrawn\n".encode()
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def date_argument(name: str, value: object) -> str | None:
    """Return a date, or its text, as YYYY-MM-DD."""
    try:
        return None if value is None or value == "" else date.fromisoformat(str(value)).isoformat()
    except ValueError:
        raise ValueError(f"{name} must be a date such as 2026-10-12, got {value!r}") from None


def _word_text(labels: bytes, order: int) -> str:
    # The brackets keep a spreadsheet from taking the digits for a number.
    return f"({''.join(_DIGITS[label] for label in labels) if order <= len(_DIGITS) else labels.hex()})"


def _words(name: str, text: str, order: int) -> tuple[bytes, ...]:
    if not re.fullmatch(r"(\([0-9a-z]+\))*", text):
        raise ValueError(f"{name} must be strings of digits in round brackets, got {text[:40]!r}")
    words = tuple(
        bytes(map(_DIGITS.index, digits)) if order <= len(_DIGITS) else bytes.fromhex(digits)
        for digits in re.findall(r"\w+", text)
    )
    if any(max(word) >= order for word in words):
        raise ValueError(f"{name} must have labels below {order}, got {max(map(max, words))}")
    if len(set(map(len, words))) > 1:
        raise ValueError(f"the strings in {name} must be equally long, got lengths {sorted(set(map(len, words)))}")
    return words


def construction_cells(construction: Construction) -> dict[str, str]:
    """Return the cells that describe a construction."""
    order, half = construction.body_order, construction.blocks

    def row_text(row: tuple[bytes, ...]) -> str:
        parts = (row[:half], row[half:]) if construction.is_additive else (row,)
        return "|".join("".join(_word_text(block, order) for block in part) for part in parts)

    return {
        "kind": "quantum" if construction.is_quantum else "linear",
        "q": str(construction.q),
        "twist": str(construction.power),
        "constant": str(construction.constant),
        "generators": " ".join(map(row_text, construction.generators)),
        "tail": "".join(_word_text(column, order) for column in construction.tail),
        "removed": " ".join(map(str, construction.removed)),
    }


def _additive_construction(cells: dict[str, str], q: int, power: int, constant: int) -> Construction:
    if not kind_of(cells["kind"]) or power or cells["tail"] or cells["removed"]:
        raise ValueError("generators (X)|(Z) need the kind quantum and the twist 0, with no tail and nothing removed")
    if constant not in (1, Integer(q).factor()[0][0] - 1):
        raise ValueError(f"generators (X)|(Z) need the constant 1 or the digit of -1, got {constant}")
    for row in cells["generators"].split():
        if [2 * part.count("(") for part in row.split("|")] != [row.count("(")] * 2 or ")|(" not in row:
            raise ValueError(f"expected one bar in each generator, with as many blocks on each side, got {row[:40]!r}")
    generators = _generators(cells["generators"].replace("|", ""), q)
    return Construction(True, q * q, 0, constant, generators, is_additive=True)


def _generators(text: str, order: int) -> tuple[tuple[bytes, ...], ...]:
    generators = tuple(_words("generators", row, order) for row in text.split())
    if len({(len(row), len(row[0])) for row in generators}) != 1:
        raise ValueError(f"expected generators with equally many blocks of one length, got {text[:40]!r}")
    return generators


def construction_in(cells: dict[str, str]) -> Construction:
    """Return the construction that these cells describe."""
    is_quantum = kind_of(cells["kind"])
    q, power, constant = (whole_number(name, cells[name]) for name in ("q", "twist", "constant"))
    order = q * q if is_quantum else q
    if order > KERNEL_MAX_ORDER or not Integer(q).is_prime_power():
        raise ValueError(f"expected a field of at most {KERNEL_MAX_ORDER} elements, got GF({order})")
    if not 0 < constant < order or power >= Integer(order).factor()[0][1]:
        raise ValueError(f"GF({order}) has no twist {power} with a nonzero constant {constant}")
    if "|" in cells["generators"]:
        return _additive_construction(cells, q, power, constant)
    generators = _generators(cells["generators"], order)
    tail = _words("tail", cells["tail"], order)
    removed = tuple(whole_number("removed", text) for text in cells["removed"].split())
    length = len(generators[0]) * len(generators[0][0]) + len(tail)
    if removed != tuple(sorted(set(removed) & set(range(length)))) or (removed and is_quantum):
        raise ValueError(f"removed must be rising positions below {length} of a linear code, got {cells['removed']!r}")
    return Construction(is_quantum, order, power, constant, generators, tail, removed)


# A hunt reads its file again for every find.
@lru_cache(maxsize=2**15)
def _entry(row: tuple[tuple[str, str], ...]) -> RecordEntry:
    cells = dict(row)
    construction = construction_in(cells)
    is_quantum, q = construction.is_quantum, construction.q
    n, k, distance, in_table = (whole_number(name, cells[name]) for name in ("n", "k", "d", "table"))
    checks, impure = tuple(cells["checks"].split()), set(cells["impure"].split())
    if not set(checks) <= set(CHECKS):
        raise ValueError(f"checks must be among {', '.join(CHECKS)}, got {cells['checks']!r}")
    if not impure <= {"code", "source"}:
        raise ValueError(f"impure may only say code and source, got {cells['impure']!r}")
    numbers = [whole_number("source", text) for text in cells["source"].split()]
    if len(numbers) != 3:
        raise ValueError(f"source must be a length, a dimension and a distance, got {cells['source']!r}")
    source = Parameters(is_quantum, q, numbers[0], numbers[1], numbers[2], "source" not in impure)
    length = construction.blocks * construction.block_length + len(construction.tail) - len(construction.removed)
    if length != source.n:
        raise ValueError(f"expected a construction of length {source.n}, got one of length {length}")
    if max(n, source.n) > 4096 or not in_table < distance <= n - k + 1 or source.derived_distance(n, k) < 1:
        raise ValueError(
            f"expected a code that beats {in_table} and follows from its source, got [{n}, {k}, {distance}]"
        )
    table_date = date_argument("table_date", cells["table_date"])
    is_pure = "code" not in impure
    made = (is_pure, construction, source, cells.get("withdrawn") or None)
    return RecordEntry(is_quantum, q, n, k, distance, in_table, table_date, checks, *made)


def _cells(entry: RecordEntry) -> dict[str, str]:
    source = entry._source
    return {
        **construction_cells(entry._construction),
        "n": str(entry.n),
        "k": str(entry.k),
        "d": str(entry.distance),
        "table": str(entry.table_distance),
        "table_date": entry.table_date or "",
        "checks": " ".join(entry.checks),
        "impure": " ".join(["code"] * (not entry._is_pure) + ["source"] * (not source.is_pure)),
        "source": f"{source.n} {source.k} {source.distance}",
        "withdrawn": entry.withdrawn or "",
    }


def _version(text: str) -> int:
    versions = {int(number) for _, number in re.findall(_VERSION, text)}
    if len(versions) != 1 or not 1 <= min(versions) <= _FORMAT:
        advice = "; a later release of skewcodes may open it" if versions else ""
        raise ValueError(f"expected the file to start with {_FIRST_LINE!r}, got {text[:40]!r}{advice}")
    return min(versions)


def _entries_by_line(data: bytes) -> dict[int, RecordEntry]:
    text, entries = decode(data), {}
    for line, cells in read_table(text, _COLUMNS, ["withdrawn"] if _version(text) > 1 else []):
        with located(f"line {line}"):
            entries[line] = _entry(tuple(cells.items()))
    return entries


def read_records(path: FilePath) -> list[RecordEntry]:
    """Return all the records of a file in its order, the withdrawn ones too."""
    with located(path):
        return list(_entries_by_line(as_path(path).read_bytes()).values())


def _needs_format_2(entry: RecordEntry) -> bool:
    is_new_kind = entry._construction.is_additive or entry._has_parity
    return bool(entry.withdrawn) or is_new_kind or RANDOM_SEARCH in entry.checks


def _changed(data: bytes, before: dict[int, RecordEntry], entries: list[RecordEntry]) -> bytes:
    table, is_old = EditableTable(data, _COLUMNS), _version(decode(data)) == 1
    has_column = not is_old and "withdrawn" in table.columns
    if not has_column and any(map(_needs_format_2, entries)):
        if "withdrawn" in table.columns:
            raise ValueError("the name of your column `withdrawn` is now needed for records; please rename it")
        table.replace_text(_VERSION, rf"\g<1>{_FORMAT}")
        table.add_column("withdrawn")
    for (line, old), entry in zip(before.items(), entries):
        if entry != old:
            table.change_row(line, dict(_cells(entry).items() - _cells(old).items()))
    for entry in entries[len(before) :]:
        later = next((line for line, other in before.items() if other._parameters > entry._parameters), None)
        table.add_row({name: cell for name, cell in _cells(entry).items() if cell}, later)
    return table.contents()


def update_records(path: FilePath, change: Callable[[list[RecordEntry]], list[RecordEntry]]) -> list[RecordEntry]:
    """
    Change a file of records as it is now, since a hunt and a check may run side by side. It need not exist yet.

    ``change`` returns each record in its place, and then any new ones. The user's columns and comments stay.
    """
    path = as_path(path)
    # The file itself is replaced as it is written, so the lock is on its folder.
    folder = os.open(path.resolve().parent, os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems have no locks.
            fcntl.flock(folder, fcntl.LOCK_EX)
        data = path.read_bytes() if path.exists() else b""
        with located(path):
            before = _entries_by_line(data or _NEW_FILE)
            entries = change(list(before.values()))
            if not data or entries != list(before.values()):
                write_bytes(path, _changed(data or _NEW_FILE, before, entries))
                with suppress(OSError):  # Nor can all of them flush a folder.
                    os.fsync(folder)
        return entries
    finally:
        os.close(folder)
