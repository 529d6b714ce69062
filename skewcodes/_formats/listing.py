"""Cut a file of polynomials, or a LaTeX table of them, into its entries."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .tokens import ROW_START, Source

_COMMENT = re.compile(r"(?:#|(?<!\\)%|//).*")
_TABLE_END = re.compile(r"\\end\{|\\bottomrule")
_POWER_OF_X = re.compile(r"[xX]\^\{?[0-9]")
_UNFINISHED = ("+", "-", "−", "*", "^", "=", "\\,", "\\cdot")


@dataclass(frozen=True)
class Entry:
    """The text of one polynomial, with the parameters that its table row states, if it is one."""

    source: Source
    length: int | None = None
    dimension: int | None = None
    distance: int | None = None


def _entry(text: str, first_line: int) -> Entry:
    row = ROW_START.match(text.lstrip())
    stated = [None if value is None else int(value) for value in row.group("n", "k", "d")] if row else []
    return Entry(Source(text, first_line), *stated)


def _table_rows(text: str, starts: list[int]) -> list[Entry]:
    entries = []
    read_up_to = 0
    for start, end in zip(starts, [*starts[1:], len(text)]):
        # A table's heading is passed over, but a row with malformed parameters must not be taken for it.
        heading = max(read_up_to, text.rfind("\\begin{", 0, start))
        if stray := _POWER_OF_X.search(text, heading, start):
            raise Source(text).error(stray.start(), "expected (n, k, d) & at the start of this row, as in the others")
        row = _TABLE_END.split(text[start:end])[0]
        read_up_to = start + len(row)
        indent = " " * (start - text.rfind("\n", 0, start) - 1)  # keeps the columns in messages true
        entries.append(_entry(indent + row, 1 + text.count("\n", 0, start)))
    return entries


def _is_unfinished(text: str) -> bool:
    return (
        text.rstrip().endswith(_UNFINISHED)
        or (text.endswith("\\") and not text.endswith("\\\\"))
        or sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))
        or text.replace("$.1", "").count("$") % 2 == 1
    )


def _lines(text: str) -> list[Entry]:
    entries: list[Entry] = []
    is_open = False
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            is_open = False
            continue
        if is_open and (_is_unfinished(entries[-1].source.text) or line.lstrip().startswith("+")):
            start = entries.pop().source
            entries.append(Entry(Source(f"{start.text}\n{line}", start.first_line)))
        elif is_open and line.lstrip().startswith(("-", "−")):
            raise Source(line, number).error(
                len(line) - len(line.lstrip()),
                "this may continue the line above or start a polynomial; move the sign up or add an empty line",
            )
        else:
            entries.append(Entry(Source(line, number)))
        is_open = not line.rstrip().endswith(";")
    return entries


def single_entry(text: str) -> Entry:
    """Return ``text`` as one entry, whatever line breaks it has."""
    return _entry(text, 1)


def split_entries(text: str) -> list[Entry]:
    """Return the rows of the LaTeX tables in ``text`` or, if it has none, its lines, with broken ones joined."""
    text = _COMMENT.sub("", text)
    starts = [row.start() for row in ROW_START.finditer(text)]
    return _table_rows(text, starts) if starts else _lines(text)
