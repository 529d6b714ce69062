"""Turn the cells of a matrix into field elements."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import chain

from sage.all import MatrixSpace
from sage.misc.latex import latex_variable_name

from ..._ring import Element, Field, Twist, twist_of, twisted_ring
from ..._ring.words import Matrix
from ..files import located
from ..polynomials.parse import read_element
from ..polynomials.symbols import labelled_element, second_names, split_run
from ..polynomials.tokens import reason_of
from .rows import Row
from .stated_field import StatedField

_INTEGER = re.compile(r"([-−+]?) ?([0-9]{1,310})(?:[.,]0*)?")
_SCIENTIFIC = re.compile(r"-?[0-9](?:[.,][0-9]+)?[eE][-+][0-9]{1,2}")
_HEXADECIMAL = re.compile(r"[0-9A-F]+")
_SPELLINGS = {"α": "alpha", "ω": "omega"}


def plain_twist(field: Field, power: int = 0) -> Twist:
    """Return a ring over ``field`` whose variable is not named like the field's generator."""
    return twist_of(twisted_ring(field, power, "X" if field.degree() > 1 and field.variable_name() == "x" else "x"))


def in_own_name(text: str, stated: StatedField) -> str:
    """Write the field's own name for its generator where ``text`` has one that was declared, or Sage's default."""
    field = stated.field
    if field.degree() == 1:
        return text
    default = f"z{field.degree()}"
    names = [*stated.names, *map(latex_variable_name, filter(str.isalnum, stated.names))]
    names += [default, latex_variable_name(default)]
    pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    text = re.sub(rf"(?<![A-Za-z\\])(?:{pattern})(?![A-Za-z])", str(field.variable_name()), text)
    return re.sub(r"(?:\$|\b[A-Za-z]\w*)\.1(?![0-9])", str(field.variable_name()), text)


def distinct_cells(rows: list[Row]) -> set[str]:
    return set(chain.from_iterable(row.cells for row in rows))


def _integer(cell: str) -> int | None:
    if cell == ".":  # GAP's Display
        return 0
    if _SCIENTIFIC.fullmatch(cell):
        value = Decimal(cell.replace(",", "."))
        return int(value) if value == int(value) else None
    match = _INTEGER.fullmatch(cell)
    if match is None or (len(match[2]) > 1 and match[2][0] == "0"):
        return None
    return -int(match[2]) if match[1] in ("-", "−") else int(match[2])


def _symbols(cell: str, field: Field, has_letter_digits: bool) -> list[str]:
    order = field.order()
    if has_letter_digits and _HEXADECIMAL.fullmatch(cell):
        return [str(int(digit, 16)) for digit in cell]
    if cell.isascii() and cell.isdecimal():
        return list(cell) if order <= 10 else [cell]
    is_one_power = re.fullmatch(rf"(?:\\?alpha|\\?omega|[awαω]|{field.variable_name()})\^(\d{{1,310}})", cell)
    if is_one_power and order > 11 and int(is_one_power[1]) < order:
        return [cell]
    return split_run(cell, field) or [cell]


def _split_runs(rows: list[Row], field: Field) -> list[Row]:
    """Cut cells such as ``1011`` into entries, where the rows are grouped alike and that can mean nothing else."""
    if field.order() <= 10 and all(len(row.cells) == 1 and re.fullmatch(r"[.1-9]{3,}", row.cells[0]) for row in rows):
        return [Row(row.line, list(row.cells[0])) for row in rows]  # a dot is a zero, as GAP displays it
    cells = distinct_cells(rows)
    has_letter_digits = 10 < field.order() <= 16 and all(map(_HEXADECIMAL.fullmatch, cells))
    has_letter_digits = has_letter_digits and not all(map(str.isdecimal, cells))
    symbols: dict[str, list[str]] = {}
    for row in rows:
        with located(f"line {row.line}"):
            new = set(row.cells) - symbols.keys()
            symbols |= {cell: _symbols(cell, field, has_letter_digits) for cell in new}
    if all(symbols[cell] == [cell] for cell in cells):
        return rows
    groups = [
        [symbols[cell] if row.may_hold_runs or len(symbols[cell]) == 1 else [cell] for cell in row.cells]
        for row in rows
    ]
    shapes = [tuple(map(len, row)) for row in groups]
    usual = Counter(shapes).most_common(1)[0][0]
    if max(usual, default=1) == 1 and (len(usual) > 1 or len(rows) == 1):
        # Entries are separated, so "11" or "2a" is one of them.
        return [
            replace(row, cells=[s[0] if len(s) == 1 else cell for cell, s in zip(row.cells, group)])
            for row, group in zip(rows, groups)
        ]
    if len(usual) > 1:
        line, p = rows[0].line, int(field.characteristic())
        if max(usual) == 2 and (min(usual) == 1 or any(re.fullmatch(r"[2-9]\D.*", cell) for cell in cells)):
            return rows
        if len(rows) == 1:
            raise ValueError(f"line {line}: these groups may be rows or parts of one row; write one row a line")
        if set(usual) == {field.degree()} and all(cell.isdecimal() and int(max(cell)) < p for cell in cells):
            raise ValueError(f"line {line}: each group of digits may be one element or several; separate the entries")
    for row, shape in zip(rows, shapes):
        if shape != usual and sum(shape) == sum(usual) and len(shape) > 1 < len(usual):
            raise ValueError(f"line {row.line}: the digits are grouped otherwise than in the other rows")
    return [Row(row.line, list(chain.from_iterable(group))) for row, group in zip(rows, groups)]


def _check_lengths(rows: list[Row]) -> None:
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    model = next(row for row in rows if len(row.cells) == usual)
    for row in rows:
        if len(row.cells) != usual:
            raise ValueError(
                f"line {row.line}: expected {usual} entries, as in line {model.line}, got {len(row.cells)}"
            )


class _Reader:
    """Reads each distinct cell once, and holds the whole matrix to one notation."""

    def __init__(self, field: Field, cells: set[str], labels: str | None, are_residues: bool) -> None:
        self.field, self.labels = field, labels
        self.twist = plain_twist(field)
        self.second_names = second_names(field, cells)
        self.letter: str | None = None
        integers = [_integer(cell) for cell in cells]
        self.has_letters = any(re.search(r"[^\W\d]", cell) and _integer(cell) is None for cell in cells)
        are_small = all(abs(value) < field.characteristic() for value in integers if value is not None)
        if labels is None and (self.has_letters or (are_residues and are_small)):
            self.labels = "digits"

    def element(self, cell: str) -> Element:
        field, value = self.field, _integer(cell)
        if value is not None:
            is_label = value >= field.characteristic() or (value > 1 and self.labels == "powers")
            if self.has_letters and is_label and value < field.order():
                raise ValueError(f"other entries are written with letters, so {value} cannot be a label")
            return labelled_element(field, value, self.labels)
        if cell in self.second_names:
            return self.second_names[cell]
        if not cell:
            raise ValueError("it is empty; write 0 for a zero")
        if re.search(r"\.\.|dots|[…⋯⋮⋱]", cell):
            raise ValueError("dots stand for entries that are left out; write them all")
        letters = re.findall(
            r"alpha|omega|[^\W\d_⁰¹²³⁴-⁹]+", re.sub(r"\\(?:bar|overline|cdot|left|right)|Z\(", "", cell)
        )
        if not letters and "Z(" not in cell and not re.fullmatch(r"[({ ]*-?\d+[)} ]*", cell):
            raise ValueError(f"expected one element of GF({field.order()}), got {cell[:40]!r}")
        try:
            element = read_element(cell, self.twist)
        except ValueError as error:
            reason = reason_of(error)
            reason = "" if reason.startswith(("cannot read", "expected a field")) else f": {reason}"
            raise ValueError(f"expected one element of GF({field.order()}), got {cell[:40]!r}{reason}") from None
        for letter in (_SPELLINGS.get(letter, letter) for letter in letters):
            self.letter = self.letter or letter
            if letter != self.letter:
                raise ValueError(f"both {self.letter} and {letter} would stand for the field's generator; use one name")
        return element


def separate_entries(rows: list[Row], stated: StatedField) -> list[Row]:
    """Return rows of one length, with one entry in each cell."""
    renamed = {cell: in_own_name(cell, stated) for cell in distinct_cells(rows)}
    if any(cell != name for cell, name in renamed.items()):
        rows = [replace(row, cells=[renamed[cell] for cell in row.cells]) for row in rows]
    rows = _split_runs(rows, stated.field)
    _check_lengths(rows)
    return rows


def matrix_of(rows: list[Row], field: Field, labels: str | None, are_residues: bool = False) -> Matrix:
    """Return the matrix of separate entries. ``are_residues`` says that integers below p are known to be no labels."""
    places: dict[str, tuple[int, int]] = {}
    for row in rows:
        new = set(row.cells) - places.keys()
        places |= {cell: (row.line, row.cells.index(cell) + 1) for cell in sorted(new, key=row.cells.index)}
    reader = _Reader(field, set(places), labels, are_residues)
    elements: dict[str, Element] = {}
    # Letters first, since a stray word would otherwise get the blame put on the labels.
    for cell in sorted(places, key=lambda cell: _integer(cell) is not None):
        with located("line {}, entry {}".format(*places[cell])):
            elements[cell] = reader.element(cell)
    entries = list(map(elements.__getitem__, chain.from_iterable(row.cells for row in rows)))
    return MatrixSpace(field, len(rows), len(rows[0].cells))(entries, coerce=False)
