"""Generators and checks as users give them: Pauli strings, or matrices of Sage, NumPy or SciPy."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Union

import numpy
from sage.all import GF, ZZ, Integer, matrix, parent
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix, Vector

from ..._distance.row_space import array_of_matrix
from ..._ring import Field, integer_argument
from ..._ring.aliases import IntegerLike
from ..._ring.fields import KERNEL_MAX_ORDER, check_field
from ..._ring.label_arrays import Labels
from ..._ring.words import entries_of
from .pauli import parse_pauli_string

#: A matrix of Sage, NumPy or SciPy, or a list of rows.
MatrixLike = Union[Matrix, numpy.ndarray, Sequence[Sequence[IntegerLike]]]
#: Rows (X | Z), a list of Pauli strings, or a text with one on each line.
OperatorsLike = Union[MatrixLike, Iterable[str], str]


class NumberedRows(NamedTuple):
    """Operators or checks that a reader found in a file. They may stand wherever plain ones do."""

    rows: OperatorsLike
    #: The line of each row, for error messages.
    lines: Sequence[int]
    #: The name of the file, if there are several.
    source: str = ""


class GivenRows(NamedTuple):
    """Rows before their field is settled. No rows at all may have no columns."""

    #: Labels, or integers of any size if ``field`` is ``None``.
    entries: Labels
    field: Field | None
    lines: Sequence[int]
    source: str
    #: For Pauli strings: 1 or -1, or 0 where none was written.
    signs: Sequence[int] = ()

    def place(self, index: int) -> str:
        """Say where a row was given."""
        return _place(self.lines[index], self.source)


def _place(line: int, source: str) -> str:
    return f"line {line} of {source}" if source else f"line {line}"


def read_rows(given: OperatorsLike | NumberedRows, source: str = "") -> GivenRows:
    """Return what the user gave as an array. ``source`` names the argument in error messages."""
    lines: Sequence[int] | None = None
    if isinstance(given, NumberedRows):
        lines, source = given.lines, given.source
        given = given.rows
    if isinstance(given, str):
        given, lines = _lines_of_text(given, source)
    if hasattr(given, "toarray"):
        given = given.toarray()
    if not isinstance(given, Matrix) and getattr(given, "dtype", numpy.dtype(object)).kind in "OU":
        if not isinstance(given, Iterable):
            raise TypeError(f"expected Pauli strings or a matrix, got an object of type {type(given).__name__}")
        # The strings of stim print as ours do.
        given = [str(row) if type(row).__name__ == "PauliString" else row for row in given]
        lines = range(1, len(given) + 1) if lines is None else lines
        if given and all(isinstance(row, str) for row in given):
            return _read_strings(list(map(str, given)), lines, source)
        given = _matrix_of_list(given, lines, source)
    entries, field = _read_sage_matrix(given) if isinstance(given, Matrix) else _read_array(given)
    return GivenRows(entries, field, range(1, len(entries) + 1) if lines is None else lines, source)


def _lines_of_text(text: str, source: str) -> tuple[list[str], list[int]]:
    lines = {number: line for number, line in enumerate(text.splitlines(), 1) if line.strip()}
    for number, line in lines.items():
        # Spaces between groups of letters might part two operators as well as two blocks of one.
        if re.search(r"[IXYZ_]{2}\s+[IXYZ_]|[IXYZ_]\s+[IXYZ_]{2}", line):
            raise ValueError(
                f"{_place(number, source)}: expected one Pauli string on a line, got {line.strip()!r}; pass a list of "
                "strings, in which spaces are passed over"
            )
    return list(lines.values()), list(lines)


def _read_strings(texts: list[str], lines: Sequence[int], source: str) -> GivenRows:
    strings = []
    for text, line in zip(texts, lines):
        try:
            strings.append(parse_pauli_string(text))
        except ValueError as error:
            raise ValueError(f"{_place(line, source)}: {error}") from None
    _check_lengths([len(string.row) // 2 for string in strings], lines, source)
    rows, signs = zip(*strings)
    return GivenRows(numpy.array(rows), GF(2), lines, source, signs)


def _check_lengths(lengths: list[int], lines: Sequence[int], source: str) -> None:
    for length, line in zip(lengths, lines):
        if length != lengths[0]:
            raise ValueError(
                f"{_place(line, source)}: expected length {lengths[0]}, as on line {lines[0]}, got {length}"
            )


def _matrix_of_list(rows: list[object], lines: Sequence[int], source: str) -> Matrix | Labels:
    listed = []
    for row, line in zip(rows, lines):
        if not isinstance(row, (Vector, list, tuple, numpy.ndarray)):
            raise TypeError(f"{_place(line, source)}: expected all Pauli strings or all rows of numbers, got {row!r}")
        listed.append(row.tolist() if isinstance(row, numpy.ndarray) else list(row))
    _check_lengths(list(map(len, listed)), lines, source)
    field = next((parent(entry) for row in listed for entry in row if isinstance(parent(entry), FiniteField)), None)
    if field is not None:
        return matrix(
            field, [entries_of(field, len(row), row, _place(line, source)) for row, line in zip(listed, lines)]
        )
    return numpy.array(listed) if listed else numpy.zeros((0, 0), dtype=numpy.uint8)


def _read_sage_matrix(rows: Matrix) -> tuple[Labels, Field | None]:
    ring = rows.base_ring()
    if ring is ZZ:
        return numpy.array(list(map(int, rows.list()))).reshape(rows.dimensions()), None
    if not isinstance(ring, FiniteField) and ring.is_finite() and ring.is_field():
        rows = rows.change_ring(ring := GF(ring.order()))
    _check_small_field(ring)
    return array_of_matrix(rows) if rows.ncols() else numpy.zeros(rows.dimensions(), dtype=numpy.uint8), ring


def _read_array(given: Labels) -> tuple[Labels, Field | None]:
    entries = numpy.asarray(given)
    if entries.ndim != 2 or entries.dtype.kind not in "biuf":
        raise TypeError(
            f"expected a matrix of integers, got an array of shape {entries.shape} and type {entries.dtype}"
        )
    # The arrays of the package galois, which qldpc hands out, know their field.
    if not hasattr(type(given), "irreducible_poly"):
        return entries, None
    field = _field_argument(type(given).order)
    if field.degree() > 1:
        field = GF(field.order(), "b", modulus=type(given).irreducible_poly.coeffs.tolist()[::-1])
    return entries, field


def _check_small_field(field: Field) -> None:
    check_field(field, "a matrix")
    if field.order() > KERNEL_MAX_ORDER:
        raise ValueError(
            f"expected a field of at most {KERNEL_MAX_ORDER} elements, got GF({field.order()}); "
            "QuantumCode.css takes codes over any field"
        )


def _field_argument(q: Field | IntegerLike) -> Field:
    if not isinstance(q, FiniteField):
        order = Integer(integer_argument("q", q, 2, KERNEL_MAX_ORDER))
        if not order.is_prime_power():
            raise ValueError(f"q must be a prime power, got {order}")
        q = GF(order) if order.is_prime() else GF(order, "b")
    _check_small_field(q)
    return q


def in_one_space(first: GivenRows, second: GivenRows, q: Field | IntegerLike | None) -> tuple[GivenRows, GivenRows]:
    """Return both as labels over one field, with the same number of columns."""
    fields = [rows.field for rows in (first, second) if rows.field is not None]
    if q is not None:
        stated = _field_argument(q)
        if not fields or isinstance(q, FiniteField) or stated.order() != fields[0].order():
            fields.append(stated)
    field = fields[0] if fields else GF(2)
    if other := [other for other in fields if other is not field]:
        raise ValueError(f"expected one field for all rows and for q, got {field} and {other[0]}")
    widths = [rows.entries.shape[1] for rows in (first, second) if any(rows.entries.shape)]
    if not widths or not min(widths):
        raise ValueError("expected at least one qudit, got no rows or empty ones")
    if widths[0] != widths[-1]:
        raise ValueError(f"expected rows of one length, got {widths[0]} and {widths[-1]} columns")
    return _over_field(first, field, widths[0]), _over_field(second, field, widths[0])


def _over_field(rows: GivenRows, field: Field, width: int) -> GivenRows:
    q, entries = int(field.order()), rows.entries.reshape(-1, width)
    least = 1 - q if field.degree() == 1 else 0
    is_label = (least <= entries) & (entries < q)
    if entries.dtype.kind == "f":
        is_label &= entries == numpy.floor(entries)
    if not is_label.all():
        i, j = numpy.argwhere(~is_label)[0]
        raise ValueError(
            f"{rows.place(i)}: expected entries from 0 to {q - 1}, got {entries[i, j]}; "
            "q= gives the number of levels of a qudit"
        )
    if entries.size and entries.min() < 0:
        entries = entries.astype(numpy.int64) % q
    return rows._replace(entries=entries.astype(numpy.uint8), field=field)
