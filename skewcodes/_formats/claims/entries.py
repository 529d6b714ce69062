"""What one row of a table states, as numbers and text. No cell is passed over in silence."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..files import whole_number
from ..latex import blanked, line_at
from ..polynomials.tokens import Source
from .captions import Caption
from .cells import AT_LEAST, DISTANCE, FIELD, LIKE_PARAMETERS, PARAMETERS, TRAILING_MARKS, TYPOGRAPHY, WORD, Cell
from .headings import kinds_of

_NUMBERS = ("n", "k", "m", "index")
_LABEL = re.compile(r"(?:\\math\w+)?[A-Z]_?\d*|\\?#\d+")
_ELEMENT = re.compile(r"-?(?:[awWbαω]|\\alpha|\\omega)(?:\^\d+)?")


class Written(NamedTuple):
    """The text of one or more polynomials, and what its heading calls them (see ``kinds_of``)."""

    source: Source
    kinds: tuple[str, ...] = ("polynomial",)


@dataclass(frozen=True)
class Entry:
    """One claim. ``source`` is its place, and ``unread`` says why it cannot be checked."""

    source: Source
    polynomials: tuple[Written, ...] = ()
    length: int | None = None
    dimension: int | None = None
    distance: int | None = None
    is_lower_bound: bool = False
    is_quantum: bool = False
    #: For a quantum code, the number of levels.
    field_order: int | None = None
    constant: str | None = None
    block_length: int | None = None
    index: int | None = None
    caption: Caption = field(default_factory=Caption)
    notes: tuple[str, ...] = ()
    unread: str | None = None


def source_at(text: str, start: int, piece: str) -> Source:
    """Return a piece of ``text`` that knows its line and column."""
    start += len(piece) - len(piece.lstrip())
    return Source(" " * (start - text.rfind("\n", 0, start) - 1) + piece.strip(), line_at(text, start))


def _shown(cell: Cell) -> str:
    return repr(" ".join(cell.text.replace("$", "").split())[:40])


def _polynomial_cells(cells: list[Cell]) -> list[Cell]:
    named = [cell for cell in cells if cell.role == "generator"]
    factors = [cell for cell in named if kinds_of(cell.heading) in (["g"], ["h"])]
    found = [cell for cell in named if not cell.is_empty]
    if found and factors and all(cell.is_empty for cell in factors):
        raise ValueError(f"the cell under {factors[0].heading} is empty")
    if not named:
        found = [cell for cell in cells if cell.role is None and cell.is_like_a_generator]
        if len(found) > 1 and (lone := [cell for cell in found if _ELEMENT.fullmatch(cell.bare)]):
            raise ValueError(f"cannot tell whether {_shown(lone[0])} is a constant or a block; head the columns")
    if not found and len(cells) > 1 and cells[-1].role is None and len(cells[-1].bare) > 1 and cells[-1].is_number:
        found = cells[-1:]  # a string of digits
    if not found:
        raise ValueError("expected a generator in the row, found none")
    return found


def _field_order(text: str) -> int | None:
    match = re.fullmatch(FIELD, text)
    if match is None and text:
        raise ValueError(f"expected the order of a field, got {text!r}")
    base, _, exponent = match["q"].partition("^") if match else ("", "", "")
    return int(base) ** int(exponent or 1) if match else None


def _is_quantum(cell: Cell) -> bool:
    return cell.role == "quantum" or "[[" in cell.bare


def _in_brackets(cell: Cell) -> dict[str, str]:
    """Return n, k, d and q of a cell such as [6, 3, 4]_4. Its heading may state the field, as in [n, k, d]_4."""
    bare = re.sub(r"^[A-Za-z]\w*[:=]", "", cell.bare)
    match = PARAMETERS.fullmatch(re.sub(r"^\[(\[.*\])\]", r"\1", bare))
    if match is None:
        raise ValueError(f"expected parameters such as [n, k, d], got {_shown(cell)}")
    in_heading = re.search(rf"[\])]_{FIELD}", TYPOGRAPHY.sub("", cell.heading))
    distance = match["d"] and (match["at_least"] or "") + match["d"]
    values = {"n": match["n"], "k": match["k"], "d": distance, "q": match["q"] or (in_heading and in_heading["q"])}
    return {name: value for name, value in values.items() if value}


def _merged(first: dict[str, str], second: dict[str, str]) -> dict[str, str]:
    for name in first.keys() & second.keys():
        if first[name] != second[name]:
            raise ValueError(f"the row states both {first[name]} and {second[name]} for {name}")
    return first | second


def _stated(cells: list[Cell]) -> tuple[list[tuple[bool, dict[str, str]]], list[Cell]]:
    """Return whether each claim of a row is quantum, with its n, k, d and the like as text; and the other cells."""
    columns = [cell for cell in cells if cell.role in (*_NUMBERS, "d", "q", "constant")]
    stated = {str(cell.role): cell.bare for cell in columns}
    if len(stated) != len(columns):
        raise ValueError("two columns have the same heading")
    cells = [cell for cell in cells if cell not in columns and not cell.is_empty]
    together = [cell for cell in cells if LIKE_PARAMETERS.search(cell.bare)]
    others = [cell for cell in cells if cell not in together]
    numbers = [cell for cell in others if DISTANCE.match(cell.bare)]
    if len(together) != len(set(map(_is_quantum, together))):
        raise ValueError("the row states several sets of parameters; expected those of one code")
    if not together and len(numbers) == 3 and not stated and not any(cell.role for cell in cells):
        return [(False, {name: cell.bare for name, cell in zip("nkd", numbers)})], [
            c for c in others if c not in numbers
        ]
    if not together and not stated.keys() & {"n", "m"} and others:
        raise ValueError("expected [n, k, d] in one cell, or columns headed n, k and d")
    by_kind = {_is_quantum(cell): _in_brackets(cell) for cell in together}
    if not together or ("n" in stated and True in by_kind and by_kind[True].keys() >= set("nkd")):
        by_kind.setdefault(False, {})
    if len(by_kind) == 2:
        # Columns for n, k and d are then those of the linear code, and one for q is that of the quantum code.
        shared = {name: value for name, value in stated.items() if name not in ("n", "k", "d")}
        linear = {name: value for name, value in stated.items() if name != "q"}
        return [(False, _merged(linear, by_kind[False])), (True, _merged(shared, by_kind[True]))], others
    return [(is_quantum, _merged(stated, values)) for is_quantum, values in by_kind.items()], others


def _left_out(cell: Cell) -> str:
    """Return a note on a cell that cannot be part of a code's description."""
    if cell.role == "aside":
        return f"left out the column {cell.heading!r}"
    is_count = cell.is_number and "," in cell.bare
    if is_count or _LABEL.fullmatch(cell.bare) or (WORD.search(cell.text) and not cell.is_like_a_generator):
        return f"left out {_shown(cell)}"
    raise ValueError(f"cannot tell what {_shown(cell)[1:-1]} stands for; give its column a heading, such as d or m")


def _entries(text: str, cells: list[Cell], caption: Caption) -> Iterator[Entry]:
    if cells[0].role is None and cells[0].is_number and any(cell.role for cell in cells):
        cells = [replace(cells[0], role="aside", heading="row number"), *cells[1:]]
    for cell in cells:
        if cell.role == "unknown" and not cell.is_empty:
            raise ValueError(
                f"the column {cell.heading!r} is not understood; if the code does not depend on it, "
                f"pass ignore='{cell.heading}'"
            )
    asides = [cell for cell in cells if cell.role == "aside"]
    cells = [cell for cell in cells if cell.role not in ("aside", "unknown")]
    polynomials = tuple(
        Written(
            source_at(text, cell.start, blanked(TRAILING_MARKS, cell.text)),
            tuple(kinds_of(cell.heading) or ["polynomial"]),
        )
        for cell in _polynomial_cells(cells)
    )
    claims, others = _stated(
        [cell for cell in cells if cell.role != "generator" and cell not in _polynomial_cells(cells)]
    )
    notes = [_left_out(cell) for cell in [*asides, *others]]
    notes += [
        f"read the column {cell.heading!r} as the {cell.role}" for cell in cells if cell.role in ("constant", "index")
    ]
    for is_quantum, stated in claims:
        is_lower_bound = "d" in stated and AT_LEAST.match(stated["d"]) is not None
        if is_lower_bound:
            stated["d"] = AT_LEAST.sub("", stated["d"], count=1)
        n, k, m, index, d = (whole_number(name, stated[name]) if name in stated else None for name in (*_NUMBERS, "d"))
        yield Entry(
            polynomials[0].source,
            polynomials,
            n,
            k,
            d,
            is_lower_bound,
            is_quantum,
            _field_order(stated.get("q", "")),
            stated.get("constant"),
            m,
            index,
            caption,
            tuple(notes),
        )


def entries_of(text: str, cells: list[Cell], caption: Caption) -> list[Entry]:
    """Return the claims of the cells of one code: a linear one, a quantum one, or both."""
    filled = [cell for cell in cells if cell.bare]
    try:
        return list(_entries(text, cells, caption)) if filled else []
    except ValueError as error:
        return [Entry(source_at(text, filled[0].start, filled[0].text), unread=str(error))]
