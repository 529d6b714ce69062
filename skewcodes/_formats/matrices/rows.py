"""Cut the rows of a printed matrix into cells, and tell them from titles, headings and row numbers."""

from __future__ import annotations

import csv
import re
import warnings
from dataclasses import dataclass, replace
from functools import lru_cache

# "[6, 3, 4] code" and "[6, 3]_4", but not a bare "[6, 3, 4]", which may be a row.
_PARAMETERS = re.compile(
    r"(?<![\[\w])\[\s*(\d{1,9})\s*,\s*(\d{1,9})\s*(?:,\s*(\d{1,9})\s*)?\]"
    r"(?=_|\$?[ -]*(?:\S+ +){0,6}?\S*(?:[Cc]ode|over)\b)"
)
_SYMBOL = r"\\?(?:alpha|omega|bar|overline)|Z\(|\$\.1|[A-Za-z]\.1|z[\d^]|[awWbαω\u0304\u0305]"
_SIGNS = re.compile(r"[\s(){}^*+.,$'−-]")
_JOINED_OPERATOR = re.compile(r" ?([+*^]) ?| ([-−]) ")
_NUMBERED_NAME = re.compile(r"([^\W\d_]+)[ _{]*(\d+)\}?")
# Equations, dates, moduli, and the arguments of a call, such as the size in "Matrix(F, 2, 4,".
_NUMBERS_OF_NO_ROW = re.compile(
    r"\$[^$]*= 0\$|\d{4}-\d\d-\d\d|modulus *= *\[.*?\]|RootsOfUPol.*|\w\((?:[^()\[]|\([^()\[]*\))*(?:\)|$)"
)
_INDEX_HEADINGS = {"", "#", "row", "rows", "index", "id", "no", "no.", "i", "name", "unnamed: 0"}


@dataclass(frozen=True)
class Row:
    """The cells of one row. Only where ``may_hold_runs`` can a cell such as ``1011`` be several entries."""

    line: int
    cells: list[str]
    may_hold_runs: bool = False


def stated_parameters(text: str) -> list[tuple[int, int, int | None]]:
    """Return the length, dimension and perhaps distance of each code that ``text`` speaks of."""
    found = [(int(n), int(k), int(d) if d else None) for n, k, d in _PARAMETERS.findall(text)]
    named = [re.findall(rf"(?<![\w^\\]){name}[\"']?\s*(?::?=|:)\s*(\d{{1,9}})\b(?! *[-+*^/])", text) for name in "nkd"]
    if len(named[0]) == len(named[1]) == 1:  # "n = 6, k = 3"
        found.append((int(named[0][0]), int(named[1][0]), int(named[2][0]) if len(named[2]) == 1 else None))
    return [(n, k, d) for n, k, d in found if k <= n]


def _words(text: str) -> list[str]:
    """Cut at spaces, but keep ``2*a + 1`` together."""
    return _JOINED_OPERATOR.sub(lambda match: match[1] or "\0-\0", " ".join(text.split())).split()


@lru_cache(maxsize=1024)
def _unquoted(cell: str) -> str:
    return re.sub(r"""^=(?=")|["'“”‘’]""", "", cell.strip()).strip()


def split_row(line: int, text: str) -> Row:
    """Cut the text of a row at its separators, whichever they are."""
    text = re.sub(r"(?:\\\\|[,;])[ \n]*$", "", text).strip(" \n")
    delimiter = next((mark for mark in "&;\t,|" if mark in text), None)
    if delimiter in ("\t", "|") and any(len(_words(cell)) > 1 for cell in text.split(delimiter)):
        delimiter = "," if "," in text else None
    if delimiter is None:
        return Row(line, [_unquoted(word).replace("\0", " ") for word in _words(text.replace("|", " "))], True)
    if delimiter != "|":
        text = re.sub(rf"{delimiter}? *\| *{delimiter}?", delimiter, text)
    text = text.replace("\n", " ")
    cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True)) if '"' in text else None
    cells = [_unquoted(cell) for cell in cells or text.split(delimiter)]
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) == 1:  # a spreadsheet with each whole row in one cell
        return split_row(line, cells[0])
    return Row(line, cells, delimiter in "&|")


@lru_cache(maxsize=1024)
def _is_like_an_entry(word: str, name: str | None) -> bool:
    rest = re.sub(_SYMBOL, "0", word.replace(name, "0") if name else word)
    rest = _SIGNS.sub("", re.sub(r"(?<=\d)[eE][-+]\d+$", "", rest))
    digits = sum(map(str.isdigit, rest))
    return (digits == len(rest) and (digits > 0 or "." in word)) or (len(rest) > 3 and 2 * digits > len(rest))


def _loose_words(text: str) -> list[str]:
    return _words(re.sub(r"""[\[\],;&|"]""", " ", _PARAMETERS.sub(" ", text)))


def is_like_a_row(text: str, name: str | None) -> bool:
    """Return whether most of a line consists of entries. ``name`` is that of the field's generator."""
    text = text.replace('="', '"')  # a spreadsheet's way to keep a number as text
    words = _loose_words(text)
    if re.fullmatch(r"(?=.*[0-9])[0-9A-F ]*", text):
        return True
    return "=" not in text and 2 * sum(_is_like_an_entry(word.replace("\0", ""), name) for word in words) > len(words)


def _is_row_of_unknown_symbols(text: str, length: int, order: int) -> bool:
    """Return whether a line is like ``t t 0 t`` or ``++--``. Unlike the names of columns, its symbols repeat."""
    words = re.findall(r"[^\s,;&|\[\]]+", text)
    symbols = list(words[0]) if len(words) == 1 else words
    is_rule = len(set(symbols)) == 1 and not symbols[0].isalnum()
    return len(symbols) == length and len(set(symbols)) <= min(order, length - 1) and not is_rule


def refuse_hidden_row(line: int, text: str, length: int, order: int) -> None:
    """Refuse a line outside the matrix that may be a damaged row of it, or a row of a second matrix."""
    plain = _NUMBERS_OF_NO_ROW.sub("F", _PARAMETERS.sub("F", text))
    longest = run = 0
    for word in _loose_words(plain):
        digits = re.sub(r"\D", "", word)
        is_entry = _is_like_an_entry(word, None) and not word.isalpha()
        is_run = 2 * len(digits) > len(word) and order <= 10 and all(int(digit) < order for digit in digits)
        run = run + (len(digits) if is_run else 1) if is_entry else 0
        longest = max(longest, run)
    cells = split_row(line, plain)
    count = sum(_is_like_an_entry(cell, None) and not cell.isalpha() for cell in cells.cells)
    has_its_shape = len(cells.cells) == length and (2 * count >= length or (count > 0 and not cells.may_hold_runs))
    if longest >= max(min(3, length), length // 2) or has_its_shape or _is_row_of_unknown_symbols(plain, length, order):
        raise ValueError(
            f"line {line}: {' '.join(text.split())[:40]!r} may be a row, but cannot be read as one of this matrix; "
            "correct it, or put # before it if it is a remark"
        )


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def _are_numbered_names(cells: list[str]) -> bool:
    names = [_NUMBERED_NAME.fullmatch(cell.strip("$:")) for cell in cells]
    stems = {name[1] if name else "" for name in names}
    is_one_stem = len(stems) == 1 and not re.fullmatch(r"[awWbαωzA-F]*", stems.pop())
    return is_one_stem and _counts_up([name[2] for name in names if name])


def _without_first_column(rows: list[Row]) -> list[Row]:
    return [replace(row, cells=row.cells[1:]) for row in rows]


def without_margins(rows: list[Row], heading: Row | None, order: int) -> list[Row]:
    """Drop what tables put around a matrix: empty columns, numbers of rows and columns, a line with its size."""
    while all(row.cells[:1] == [""] for row in rows):
        rows = _without_first_column(rows)
        heading = heading and replace(heading, cells=heading.cells[1:])
    first, rest = rows[0], rows[1:]
    if rest:
        numbers = first.cells[1:] if first.cells[:1] == [""] else first.cells
        width, index = len(rest[0].cells), [cell for row in rest for cell in row.cells[:1]]
        if len(numbers) > 1 and _counts_up(numbers):
            if width == len(numbers) + 1 and (_counts_up(index) or _are_numbered_names(index)):
                return _without_first_column(rest)
            if width == len(numbers) and int(numbers[-1]) >= order and width > 3:
                return rest
            if width == len(numbers) > 2 and not first.may_hold_runs:
                warnings.warn(f"line {first.line} is read as a row; delete it if it numbers the columns", stacklevel=2)
        length = width if width > 1 else len("".join(rest[0].cells))
        size = {str(length), str(len(rest))}
        if 2 <= len(first.cells) <= 3 < length and length >= order and set(first.cells[:2]) == size:
            return rest
    index = [cell for row in rows for cell in row.cells[:1]]
    if _are_numbered_names(index):
        return _without_first_column(rows)
    if heading and len(heading.cells) > len(first.cells) > 1 and _are_numbered_names(heading.cells):
        raise ValueError(f"line {first.line}: expected {len(heading.cells)} entries, as headed, got {len(first.cells)}")
    if heading and heading.cells and _counts_up(index) and len(first.cells) > 1:
        missing = len(first.cells) - len(heading.cells)
        if missing == 0 and heading.cells[0].lower() in _INDEX_HEADINGS:
            return _without_first_column(rows)
        names = [re.sub(r"\d+", "", cell) for cell in heading.cells]
        if missing == 1 and len(names) > 1 and len(set(names)) == 1:
            return _without_first_column(rows)
        if missing == 0 and len(rows) > 2 and names[0] != names[1] and len(set(names[1:])) == 1:
            raise ValueError(f"line {heading.line}: the column {heading.cells[0]!r} may number the rows; delete it")
    if not heading and len(rows) > 2 and _counts_up(index) and int(index[-1]) < order and not first.may_hold_runs:
        warnings.warn("the first column is read as a position; delete it if it numbers the rows", stacklevel=2)
    return rows
