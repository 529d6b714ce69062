"""Find every claim in the LaTeX tables of a text. A row that looks like one is read, or is named as unread."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..latex import ARGUMENT, blanked, line_at, without_decoration
from ..polynomials.tokens import Source
from .cells import (
    DISTANCE,
    FIELD,
    LIKE_A_POLYNOMIAL,
    LIKE_PARAMETERS,
    PARAMETERS,
    TRAILING_MARKS,
    WORD,
    Cell,
    cells_of,
    is_continuation,
    joined,
    row_spans,
)

_CAPTION = re.compile(rf"\\caption\*?(?:\[[^\[\]]*\])?{ARGUMENT}")
_MARKDOWN_RULE = re.compile(r"^[-&: ]+$", re.M)
_ROLES = {
    "n": r"n|(?i:length)n?",
    "k": r"k|(?i:dim(?:ension)?\.?)k?",
    "d": r"d(?:_?(?:\\?min|H))?(?:\(C\))?|(?i:(?:min(?:imum|imal|\.)?)?(?:dist(?:ance|\.)?|weight))d?",
    "q": r"q|(?i:field)",
    "constant": r"\\lambda|a|(?i:(?:shift)?constant).{0,8}",
    "parameters": r".*[\[(]n,k.*|(?i:parameters|code)",
    "check": r"h(?:\([xX]\))?|(?i:(?:parity-?)?checkpol.*)",
    "generator": r"g(?:\([xX]\))?|(?i:gen(?:erat|\.).*|polynomial.*|coefficients.*)",
}


@dataclass(frozen=True)
class Entry:
    """The text of one polynomial, with what its table row states. ``unread`` says why a row cannot be checked."""

    source: Source
    length: int | None = None
    dimension: int | None = None
    distance: int | None = None
    is_lower_bound: bool = False
    field_order: int | None = None
    constant: str | None = None
    unread: str | None = None


def as_latex_table(text: str) -> str:
    """Return a table of CSV, tab-separated text or Markdown with the separators of LaTeX, and other text as it is."""
    first_line = text.lstrip().partition("\n")[0]
    for delimiter in "" if "&" in text else "\t|;,":
        separator = re.compile(rf'"([^"\n]*)"|(\[[^\[\]\n]*\]|\([^()\n]*\))|{re.escape(delimiter)}')

        def cut(match: re.Match[str]) -> str:
            return match[2] or ("&" if match[1] is None else f" {match[1]} ")

        roles = _heading_roles(cells_of(0, separator.sub(cut, first_line))) or []
        if "generator" in roles and {"n", "parameters"} & set(roles):
            return re.sub(r"(?m)(?<=\S)[ ]*$", r"\\\\", blanked(_MARKDOWN_RULE, separator.sub(cut, text)))
    return text


def source_at(text: str, start: int, piece: str) -> Source:
    """Return a piece of ``text`` that knows its line and column."""
    start += len(piece) - len(piece.lstrip())
    return Source(" " * (start - text.rfind("\n", 0, start) - 1) + piece.strip(), line_at(text, start))


def _heading_roles(cells: list[Cell]) -> list[str | None] | None:
    """Return what each column holds, if this row is a heading."""
    if any(cell.is_number or LIKE_PARAMETERS.search(cell.bare) for cell in cells):
        return None
    roles = [next((role for role, name in _ROLES.items() if re.fullmatch(name, cell.bare)), None) for cell in cells]
    for cell, role in zip(cells, roles):
        if (
            role is None
            and cell.is_like_a_generator
            and not re.search(r"\^\{?n|^[\s$]*\D+$", cell.text)
            and not WORD.search(cell.text)
        ):
            return None
    return roles if set(roles) - {None, "constant"} else None


def _is_like_a_claim(cells: list[Cell], above: list[Cell]) -> bool:
    if any(LIKE_PARAMETERS.search(cell.bare) or re.search(r"\d[,;]\d+[,;]\d", cell.bare) for cell in cells):
        return True
    if len(cells) == len(above) > 1 and all(re.search(r"\d", cell.bare) for cell in cells):
        return True
    if len(cells) == 1:
        return cells[0].is_like_a_generator and not WORD.search(cells[0].text)
    numbers = sum(bool(re.match(r"\d", cell.bare)) for cell in cells)
    return numbers > 1 or any(cell.is_like_a_generator or (cell.role == "generator" and cell.bare) for cell in cells)


def _side_by_side(cells: list[Cell]) -> list[list[Cell]]:
    """Cut a row that holds several codes."""
    starts = [i for i, cell in enumerate(cells) if cell.role in ("n", "parameters")]
    if sum(cell.role == "generator" for cell in cells) != len(starts):
        starts = [i for i, cell in enumerate(cells) if LIKE_PARAMETERS.search(cell.bare) and cell.role != "generator"]
        if any(not any(cell.is_like_a_generator for cell in cells[i + 1 : j]) for i, j in zip(starts, starts[1:])):
            return [cells]
    width = starts[0] if starts else 0  # as many cells stand before each code's parameters
    cuts = [start - width if cells[start - width].role == cells[0].role is not None else start for start in starts[1:]]
    return [cells[i:j] for i, j in zip([0, *cuts], [*cuts, len(cells)])]


def _generator_cell(cells: list[Cell]) -> Cell:
    named = [cell for cell in cells if cell.role == "generator"]
    found = named or [cell for cell in cells if cell.is_like_a_generator and cell.role is None]
    if not found and any(cell.role == "check" for cell in cells):
        raise ValueError("the table gives a check polynomial; expected a generator")
    if not found and len(cells) > 1 and cells[-1].role is None and len(cells[-1].bare) > 1 and cells[-1].is_number:
        found = cells[-1:]  # a string of digits
    if len(found) != 1 or not found[0].bare:
        count = len(found) if len(found) > 1 else "none"
        raise ValueError(f"expected one generator in the row, found {count}")
    return found[0]


def _field_order(text: str) -> int | None:
    match = re.fullmatch(FIELD, text)
    if match is None and text:
        raise ValueError(f"expected the order of a field, got {text!r}")
    base, _, exponent = match["q"].partition("^") if match else ("", "", "")
    return int(base) ** int(exponent or 1) if match else None


def _stated(cells: list[Cell]) -> dict[str, str]:
    """Return n, k, d and the like as text, from one cell or from a cell each."""
    stated = {cell.role: cell.bare for cell in cells if cell.role in ("n", "k", "d", "q", "constant")}
    if len(stated) != sum(cell.role in stated for cell in cells):
        raise ValueError("two columns have the same heading")
    together = [cell for cell in cells if LIKE_PARAMETERS.search(cell.bare) and cell.role != "constant"]
    numbers = [cell.bare for cell in cells if cell.role is None and DISTANCE.match(cell.bare)]
    if len(together) > 1:
        raise ValueError("the row states several sets of parameters; expected those of one code")
    if together:
        match = PARAMETERS.fullmatch(re.sub(r"^[A-Za-z]\w*[:=]", "", together[0].bare))
        if match is None:
            raise ValueError(f"expected parameters such as [n, k, d], got {together[0].text.strip()[:40]!r}")
        values = {**match.groupdict(), "d": match["d"] and (match["at_least"] or "") + match["d"]}
        for name in "nkdq":
            if values[name] and stated.setdefault(name, values[name]) != values[name]:
                raise ValueError(f"the row states both {stated[name]} and {values[name]} for {name}")
    elif len(numbers) == 3 and not any(cell.role for cell in cells):
        return dict(zip("nkd", numbers))
    elif "n" not in stated and any(cell.bare and cell.role is None for cell in cells):
        raise ValueError("expected [n, k, d] in one cell, or columns headed n, k and d")
    if numbers and not {"k", "d"} <= stated.keys():
        raise ValueError(f"cannot tell what {numbers[0]} stands for; head the columns n, k and d")
    return stated


def _entry(text: str, cells: list[Cell]) -> Entry:
    generator = _generator_cell(cells)
    stated = _stated([cell for cell in cells if cell is not generator])
    distance = DISTANCE.fullmatch(stated.get("d", ""))
    for name in "nkd":
        if name in stated and not (distance if name == "d" else re.fullmatch(r"\d{1,9}", stated[name])):
            raise ValueError(f"expected a number for {name}, got {stated[name]!r}")
    return Entry(
        source_at(text, generator.start, blanked(TRAILING_MARKS, generator.text)),
        int(stated["n"]) if "n" in stated else None,
        int(stated["k"]) if "k" in stated else None,
        int(distance["d"]) if distance else None,
        bool(distance and distance["at_least"]),
        _field_order(stated.get("q", "")),
        stated.get("constant"),
    )


def _claims(text: str, cells: list[Cell]) -> Iterator[Entry]:
    for part in _side_by_side(cells):
        filled = [cell for cell in part if cell.bare]
        try:
            yield from [_entry(text, part)] if filled else []
        except ValueError as error:
            yield Entry(source_at(text, filled[0].start, filled[0].text), unread=str(error))


def _with_roles(cells: list[Cell], roles: list[str | None], above: list[Cell]) -> list[Cell]:
    """Give the cells their columns' roles. An empty cell for a parameter repeats the one above it."""
    if len(roles) != len(cells):
        return cells
    cells = [replace(cell, role=role) for cell, role in zip(cells, roles)]
    for i, cell in enumerate(cells if len(above) == len(cells) else []):
        next_generator = next((other for other in cells[i:] if other.role == "generator"), cells[-1])
        if cell.role in ("n", "k", "d", "q", "constant", "parameters") and not cell.bare and next_generator.bare:
            cells[i] = replace(cell, text=above[i].text, start=next_generator.start)
    return cells


def _outside(text: str, start: int, end: int) -> Iterator[Entry]:
    """Name each paragraph beside the tables that gives a generator, as a line of its own or in a sentence."""
    for paragraph in re.finditer(r"(?:[^\n]*\S[^\n]*\n?)+", text[start:end]):
        cell = Cell(start + paragraph.start(), paragraph[0])
        has_words = WORD.search(re.sub(rf"\\(?:begin|end){ARGUMENT}", "", cell.text))
        is_named = LIKE_PARAMETERS.search(cell.bare) or re.search(r"g(?:_\w)?(?:\([xX]\))?=", cell.bare)
        if LIKE_A_POLYNOMIAL.search(cell.text.replace(" ", "").replace("{", "")) and (is_named or not has_words):
            yield Entry(source_at(text, cell.start, cell.text), unread="this polynomial is outside the tables")


def table_entries(text: str) -> list[Entry]:
    """Return an entry for each claim in a text without comments."""
    text = without_decoration(blanked(_CAPTION, text))
    entries: list[Entry] = []
    claims: list[list[Cell]] = []
    # The field that the heading of each claim's table states, as in [n, k, d]_4.
    fields: list[int | None] = []
    field = None
    roles: list[str | None] = []
    above: list[Cell] = []
    for start, end, is_in_table in row_spans(text):
        cells = cells_of(start, text[start:end])
        if start == end:
            roles, above, field = [], [], None
        elif not is_in_table:
            entries += _outside(text, start, end)
        elif above and is_continuation(above, cells):
            above = claims[-1] = joined(text, above, cells)
        elif heading := _heading_roles(cells):
            subscript = re.search(rf"d[\])]_{FIELD}", "".join(cell.bare + "&" for cell in cells))
            roles, above, field = heading, [], _field_order(subscript["q"] if subscript else "")
        elif _is_like_a_claim(cells := _with_roles(cells, roles, above), above):
            claims.append(above := cells)
            fields.append(field)
    for cells, field in zip(claims, fields):
        entries += [replace(entry, field_order=entry.field_order or field) for entry in _claims(text, cells)]
    return sorted(entries, key=lambda entry: entry.source.first_line)
