"""Rows that are too long for one line, and go on in the next."""

from __future__ import annotations

import re
import warnings
from itertools import chain

from .rows import Row, entry_count

_ADVICE = "write each row on one line, or put it in square brackets"


def without_continuation_mark(line: str) -> str:
    """Return a line without the backslash that says its row goes on."""
    plain = line.rstrip()
    return plain[:-1] if plain.endswith("\\") and not plain.endswith("\\\\") else line


def _indented(lines: list[str]) -> list[bool]:
    """Return for each line whether it starts further right than the first, and not just to align its entry."""
    firsts = [re.match(r"(\s*)[^\s,;]*", line.expandtabs()) for line in lines]
    starts, ends = zip(*((first.end(1), first.end()) for first in firsts if first))
    return [start > starts[0] and end != ends[0] for start, end in zip(starts, ends)]


def _joined(rows: list[Row], goes_on: list[bool]) -> list[Row]:
    """``goes_on`` says for each line whether it continues the one before."""
    starts = [i for i, is_part in enumerate(goes_on) if not is_part]
    groups = [rows[start:end] for start, end in zip(starts, [*starts[1:], len(rows)])]
    return [
        Row(group[0].line, list(chain.from_iterable(row.cells for row in group)), group[0].may_hold_runs)
        for group in groups
    ]


def _check_unmarked(rows: list[Row]) -> None:
    """Point out wrapping that shows only in the lengths of the lines, or in the place of an identity matrix."""
    lengths = list(map(entry_count, rows))
    for period in (p for p in range(2, len(rows) // 2 + 1) if len(rows) % p == 0):
        count = len(rows) // period
        is_periodic = lengths == ([lengths[0]] * (period - 1) + [lengths[-1]]) * count
        if is_periodic and lengths[-1] < lengths[0] and len(rows[0].cells) > 2 and "".join(rows[0].cells).isdecimal():
            raise ValueError(
                f"line {rows[period - 1].line}: the rows seem to be wrapped over {period} lines; {_ADVICE}"
            )
        heads = ["".join(row.cells[:count])[:count] for row in rows]
        is_identity = count > 3 and all(
            head == ("0" * i + "1").ljust(count, "0") for i, head in enumerate(heads[::period])
        )
        if is_identity and len(set(lengths)) == 1 and any(head.strip("0") for head in heads[1::period]):
            warnings.warn(
                f"each line is read as a row, but they may be wrapped over {period} lines; if so, {_ADVICE}",
                stacklevel=2,
            )


def unwrapped(rows: list[Row], lines: list[str]) -> list[Row]:
    """Join the lines of wrapped rows. ``lines`` has the text of each of ``rows``."""
    marked = [without_continuation_mark(line) != line for line in lines]
    if any(marked[:-1]) and not all(marked[:-1]):
        return _joined(rows, [False, *marked[:-1]])
    indented = _indented(lines)
    starts = [i for i, is_indented in enumerate(indented) if not is_indented]
    # A pasted string often has every line indented but its first, and a stray space proves nothing.
    wrapped = [start for start in starts if indented[start + 1 : start + 2] == [True]]
    if len(wrapped) > 1 and len(rows) % starts[1] == 0 and starts == list(range(0, len(rows), starts[1])):
        return _joined(rows, indented)
    if len([start for start in wrapped if re.match(r"\t|\s\s", lines[start + 1])]) > 1:
        raise ValueError(
            f"line {rows[wrapped[0] + 1].line}: the indented lines seem to continue wrapped rows, but not every row "
            f"has as many; {_ADVICE}"
        )
    _check_unmarked(rows)
    return rows
