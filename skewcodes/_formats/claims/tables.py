"""Find every claim in the LaTeX tables of a text. A row that looks like one is read, or is named as unread."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from ..latex import ARGUMENT, blanked, without_decoration
from .captions import CAPTION, QUASI, Caption, captions_of
from .cells import (
    LIKE_A_POLYNOMIAL,
    LIKE_PARAMETERS,
    WORD,
    Cell,
    cells_of,
    is_continuation,
    joined,
    row_spans,
    table_spans,
    with_whole_cells,
)
from .entries import Entry, entries_of, source_at
from .headings import SPANNING, Heading, all_headings, headings_of, stacked

_REPEATED_IF_EMPTY = ("n", "k", "d", "q", "m", "index", "constant", "parameters")


def _is_like_a_claim(cells: list[Cell], above: list[Cell]) -> bool:
    if any(LIKE_PARAMETERS.search(cell.bare) or re.search(r"\d[,;]\d+[,;]\d", cell.bare) for cell in cells):
        return True
    if len(cells) == len(above) > 1 and all(re.search(r"\d", cell.bare) for cell in cells):
        return True
    if len(cells) == 1:
        return cells[0].is_like_a_generator and not WORD.search(cells[0].text)
    numbers = sum(bool(re.match(r"\d", cell.bare)) for cell in cells)
    return numbers > 1 or any(cell.is_like_a_generator or (cell.role == "generator" and cell.bare) for cell in cells)


def _is_title(cells: list[Cell]) -> bool:
    """Return whether a row speaks of the rows below it, as "m = 7" across the table does."""
    filled = [cell for cell in cells if cell.bare]
    if len(filled) != 1 or LIKE_PARAMETERS.search(filled[0].bare):
        return False
    if SPANNING.search(filled[0].text) and len(cells) == 1:
        return "=" in cells[0].text or not _is_like_a_claim(cells, [])
    return re.fullmatch(r"(?:[mnq]|\\ell|\\lambda)=[^=]*", filled[0].bare) is not None


def _side_by_side(cells: list[Cell]) -> list[list[Cell]]:
    """Cut a row that holds several codes."""
    if any(cell.role for cell in cells):
        named = [i for i, cell in enumerate(cells) if cell.role]
        first = cells[named[0]].heading
        starts = [i for i in named if cells[i].heading == first and cells[named[0]].role != "generator"]
        if cells[named[0]].role == "generator" and cells[named[-1]].role != "generator":
            starts = [i for i in named if cells[i].heading == first and (i == 0 or cells[i - 1].heading != first)]
    else:
        starts = [i for i, cell in enumerate(cells) if re.match(r"[^\[(]*[\[(]\d+,\d+", cell.bare)]
    parts = [cells[i:j] for i, j in zip([0, *starts[1:]], [*starts[1:], len(cells)])]
    has_own = [
        any(cell.role == "generator" or (not cell.role and cell.is_like_a_generator) for cell in p) for p in parts
    ]
    return parts if all(has_own[:-1]) and (has_own[-1] or not any(cell.role for cell in cells)) else [cells]


def _under(headings: list[Heading], cells: list[Cell]) -> list[Cell]:
    """Give the cells their columns' roles. As in LaTeX, the last cells of a row may be left out."""
    if len(cells) > 1 and not any(SPANNING.search(cell.text) for cell in cells):
        cells = cells + [Cell(cells[-1].start + len(cells[-1].text), "")] * (len(headings) - len(cells))
    if len(cells) < len(headings) or any(cell.bare for cell in cells[len(headings) :]):
        return cells
    return [replace(cell, role=heading.role, heading=heading.text) for cell, heading in zip(cells, headings)]


def _with_repeats(cells: list[Cell], above: list[Cell]) -> list[Cell]:
    """An empty cell for a parameter repeats the one above it."""
    cells = list(cells)
    for i, cell in enumerate(cells if len(above) == len(cells) else []):
        next_generator = next((other for other in cells[i:] if other.role == "generator"), cells[-1])
        if cell.role in _REPEATED_IF_EMPTY and not cell.bare and next_generator.bare:
            cells[i] = replace(cell, text=above[i].text, start=next_generator.start)
    return cells


def _continued(text: str, above: list[Cell], cells: list[Cell], caption: Caption) -> list[Cell] | None:
    """Return the row above with what this row adds to it, if it holds only the rest of a polynomial, or more blocks."""
    filled = [i for i, cell in enumerate(cells) if cell.bare]
    if len(filled) != 1 or not above:
        return None
    column, rest, separator = filled[0], cells[filled[0]], ""
    if is_continuation(above, cells):
        if len(cells) != len(above) or not above[column].is_like_a_generator:
            column = max(i for i, cell in enumerate(above) if cell.is_like_a_generator)
    elif len(cells) != len(above) or not (rest.role == "generator" or (not rest.role and rest.is_like_a_generator)):
        return None
    elif not above[column].bare.endswith((",", ";")):
        is_named = re.match(r"[fh]_?\d*(?:\([xX]\))?=", rest.bare)
        is_one_block = not re.search(r"(?<!\\)[,;].", rest.bare) and QUASI.search(" ".join(caption.texts))
        if len(cells) == 1 or not (is_named or is_one_block):
            return None
        separator = ";"
    return [*above[:column], joined(text, above[column], rest, separator), *above[column + 1 :]]


def _outside(text: str, start: int, end: int) -> Iterator[Entry]:
    """Name each paragraph beside the tables that gives a generator, as a line of its own or in a sentence."""
    for paragraph in re.finditer(r"(?:[^\n]*\S[^\n]*\n?)+", text[start:end]):
        cell = Cell(start + paragraph.start(), paragraph[0])
        has_words = WORD.search(re.sub(rf"\\(?:begin|end){ARGUMENT}", "", cell.text))
        is_named = LIKE_PARAMETERS.search(cell.bare) or re.search(r"g(?:_\w)?(?:\([xX]\))?=", cell.bare)
        if LIKE_A_POLYNOMIAL.search(cell.text.replace(" ", "").replace("{", "")) and (is_named or not has_words):
            yield Entry(source_at(text, cell.start, cell.text), unread="this polynomial is outside the tables")


class _Table:
    """Takes the rows of one table from the top, and gathers those that are claims."""

    def __init__(self, text: str, caption: Caption, ignored: Collection[str]) -> None:
        self._text, self._caption, self._ignored = text, caption, ignored
        #: The last title among the rows. It holds until the next one.
        self._title: tuple[str, ...] = ()
        self._headings: list[Heading] = []
        self._follows_headings = False
        self._above: list[Cell] = []
        self._claims: list[tuple[list[Cell], Caption, int]] = []

    def _add_title(self, cells: list[Cell]) -> None:
        title = SPANNING.sub("", " ".join(cell.text for cell in cells))
        if self._headings or self._claims:
            self._title = self._title if re.search(r"(?i)contin|cont\.", title) else (title,)
        else:
            self._caption = self._caption.followed_by(title)
        self._above = []

    def _add_headings(self, headings: list[Heading]) -> None:
        if self._follows_headings and len(headings) == len(self._headings):
            headings = list(map(stacked, self._headings, headings))
        self._headings, self._above, self._follows_headings = headings, [], True

    def add(self, row: list[Cell]) -> None:
        if not any(cell.bare for cell in row):
            return
        cells, caption = _under(self._headings, row), self._caption.followed_by(*self._title)
        if _is_title(row):
            self._add_title(row)
        elif headings := headings_of(row, self._ignored):
            self._add_headings(headings)
        elif longer := _continued(self._text, self._above, cells, caption):
            self._above[:] = longer
        elif _is_like_a_claim(cells := _with_repeats(cells, self._above), self._above):
            self._above, self._follows_headings = cells, False
            self._claims.append((cells, caption, len(self._headings)))
        elif len(row) > 1 and not self._claims:
            self._add_headings(all_headings(row, self._ignored))

    def entries(self) -> Iterator[Entry]:
        for cells, caption, width in self._claims:
            if width and not any(cell.heading for cell in cells):
                first = next(cell for cell in cells if cell.bare)
                unread = f"expected {width} cells, as in the heading, got {len(cells)}"
                yield Entry(source_at(self._text, first.start, first.text), unread=unread)
            else:
                for part in _side_by_side(cells):
                    yield from entries_of(self._text, part, caption)


def table_entries(text: str, comments: str, ignored: Collection[str]) -> list[Entry]:
    """Return an entry for each claim in a text from which these comments were taken."""
    text, unbroken = map(without_decoration, with_whole_cells(text))
    spans = table_spans(unbroken)
    captions = captions_of(text, spans, comments)
    text, unbroken = blanked(CAPTION, text), blanked(CAPTION, unbroken)
    entries: list[Entry] = []
    tables: list[_Table] = []
    for start, end, is_in_table in row_spans(unbroken):
        if start == end or (is_in_table and not tables):
            around = (caption for (left, right), caption in zip(spans, captions) if left <= end and start <= right)
            tables.append(_Table(text, next(around, Caption()), ignored))
        if is_in_table:
            tables[-1].add(cells_of(start, text[start:end]))
        else:
            entries += _outside(text, start, end)
    entries += [entry for table in tables for entry in table.entries()]
    return sorted(entries, key=lambda entry: entry.source.first_line)
