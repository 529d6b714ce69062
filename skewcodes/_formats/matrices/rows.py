"""Cut the rows of a printed matrix into cells, and tell them from titles and remarks."""

from __future__ import annotations

import csv
import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from .stated_parameters import LINEAR

_SYMBOL = r"\\?(?:alpha|omega|bar|overline)|Z\(|\$\.1|[A-Za-z]\.1|z[\d^]|[awWbαω\u0304\u0305]"
_SIGNS = re.compile(r"[\s(){}^*+.,$'−-]")
_JOINED_OPERATOR = re.compile(r" ?([+*^]) ?| ([-−]) ")
# A field's elements as a set, equations, dates, moduli, and arguments such as the size in "Matrix(F, 2, 4,".
_NUMBERS_OF_NO_ROW = re.compile(
    r"= *\\?\{ *0 *, *1 *(?:,[^=]*)?\}|"
    r"\$[^$]*= 0\$|\d{4}-\d\d-\d\d|modulus *= *\[.*?\]|RootsOfUPol.*|\w\((?:[^()\[]|\([^()\[]*\))*(?:\)|$)"
)


@dataclass(frozen=True)
class Row:
    """The cells of one row. Only where ``may_hold_runs`` can a cell such as ``1011`` be several entries."""

    line: int
    cells: list[str]
    may_hold_runs: bool = False


def entry_count(row: Row) -> int:
    """Return the length of a row whose cells are its entries, or that is one run of digits, perhaps with a bar."""
    is_run = len(row.cells) <= 2 and row.may_hold_runs
    return len("".join(row.cells)) if is_run else len(row.cells)


def _words(text: str) -> list[str]:
    """Cut at spaces, but keep ``2*a + 1`` together."""
    if not any(sign in text for sign in "+*^−-"):
        return text.split()
    return _JOINED_OPERATOR.sub(lambda match: match[1] or "\0-\0", " ".join(text.split())).split()


def _unquoted(cells: list[str]) -> list[str]:
    plain = {cell: re.sub(r"""^=(?=")|["'“”‘’]""", "", cell.strip()).strip().replace("\0", " ") for cell in set(cells)}
    return cells if all(map(str.__eq__, plain, plain.values())) else list(map(plain.__getitem__, cells))


def split_row(line: int, text: str) -> Row:
    """Cut the text of a row at its separators, whichever they are."""
    text = text.rstrip(" \n")
    text = (text[:-1] if text.endswith((",", ";")) else text.removesuffix("\\\\")).strip(" \n")
    if "\t" not in text.lstrip() and len(text.strip()) > 2:  # it is only indented
        text = text.lstrip()
    delimiter = next((mark for mark in "&;\t,|" if mark in text), None)
    if delimiter in ("\t", "|") and any(len(_words(cell)) > 1 for cell in set(text.split(delimiter))):
        delimiter = "," if "," in text else None
    if delimiter is None:
        return Row(line, _unquoted(_words(text.replace("|", " "))), True)
    if delimiter != "|" and "|" in text:
        text = re.sub(rf"{delimiter}? *\| *{delimiter}?", delimiter, text)
    text = text.replace("\n", " ").replace(f"{delimiter} ", delimiter)
    cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True)) if '"' in text else None
    cells = _unquoted(cells or text.split(delimiter))
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) == 1:  # a spreadsheet with each whole row in one cell
        return split_row(line, cells[0])
    are_halves = len(cells) == 2 and len(cells[0]) == len(cells[1]) > 3 and "".join(cells).isdecimal()
    return Row(line, cells, delimiter in "&|" or are_halves)


@lru_cache(maxsize=1024)
def _is_like_an_entry(word: str, name: str | None) -> bool:
    rest = re.sub(_SYMBOL, "0", word.replace(name, "0") if name else word)
    rest = _SIGNS.sub("", re.sub(r"(?<=\d)[eE][-+]\d+$", "", rest))
    digits = sum(map(str.isdigit, rest))
    return (digits == len(rest) and (digits > 0 or "." in word)) or (len(rest) > 3 and 2 * digits > len(rest))


def _loose_words(text: str) -> list[str]:
    return _words(re.sub(r"""[\[\],;&|"]""", " ", LINEAR.sub(" ", text)))


def is_like_a_row(text: str, name: str | None) -> bool:
    """Return whether most of a line consists of entries. ``name`` is that of the field's generator."""
    text = text.replace('="', '"')  # a spreadsheet's way to keep a number as text
    if re.fullmatch(r"(?=.*[0-9])(?:[0-9A-F ]*|[0-9,;\t ]*)", text):
        return True
    words = Counter(_loose_words(text))
    entries = sum(count for word, count in words.items() if _is_like_an_entry(word.replace("\0", ""), name))
    return "=" not in text and 2 * entries > sum(words.values())


def _is_row_of_unknown_symbols(text: str, length: int, order: int) -> bool:
    """Return whether a line is like ``t t 0 t`` or ``++--``. Unlike the names of columns, its symbols repeat."""
    words = re.findall(r"[^\s,;&|\[\]]+", text)
    symbols = list(words[0]) if len(words) == 1 else words
    is_rule = len(set(symbols)) == 1 and not symbols[0].isalnum()
    return len(symbols) == length and len(set(symbols)) <= min(order, length - 1) and not is_rule


def refuse_hidden_row(line: int, text: str, length: int, order: int) -> None:
    """Refuse a line outside the matrix that may be a damaged row of it, or a row of a second matrix."""
    plain = _NUMBERS_OF_NO_ROW.sub("F", LINEAR.sub("F", text))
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
