"""Find every claim in the LaTeX tables of a text. A row that looks like one is read, or is named as unread."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .latex import ARGUMENT, blanked, line_at, without_decoration
from .tokens import Source

_TABLES = r"(?:tabular[x*y]?|longtable|array|tblr|supertabular)"
_BEGIN = rf"\\begin\{{{_TABLES}\}}(?:\s*(?:\[\w*\]|\{{[^{{}}]*width\}}))*(?:\s*{ARGUMENT})?"
_END = rf"\\end\{{{_TABLES}\}}"
_ROW_END = re.compile(
    rf"(?P<begin>{_BEGIN})|(?P<end>{_END})|\\\\\*?(?:\[[-\d. ]+[a-z]{{2}}\])?|\\(?:tabularnewline|cr)\b"
)
_CAPTION = re.compile(rf"\\caption\*?(?:\[[^\[\]]*\])?{ARGUMENT}")
_MARK = r"\*|\\(?:d?dagger|d?dag|ast|star|bullet|circ|diamond|sharp|S|P)(?![A-Za-z])|[†‡§∗⋆★]"
_MARKS = re.compile(rf"\^\s*(?:\{{[^{{}}]*\}}|{_MARK}|[A-Za-z+])|{_MARK}")
_TRAILING_MARKS = re.compile(rf"(?:\^\s*\{{(?:\s|,|{_MARK})+\}}|\^?\s*(?!\*)(?:{_MARK})|\^\*|(?<=\$)\*+)(?=[\s$}}]*$)")
_TYPOGRAPHY = re.compile(r"\\[,;:! ()]|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z])|[\s${}~]")
_AT_LEAST = r"(?P<at_least>\\geq?(?:slant)?|≥|>=)?"
_PARAMETERS = re.compile(
    rf"[\[(](?P<n>\d{{1,9}}),(?P<k>\d{{1,9}})(?:[,;]{_AT_LEAST}(?P<d>\d{{1,9}}))?[\])](?:_(?P<q>\d{{1,9}}(?:\^\d)?|q))?"
)
_DISTANCE = re.compile(rf"{_AT_LEAST}(?P<d>\d{{1,9}})")
_LIKE_PARAMETERS = re.compile(r"[\[(]\d+,\d+")
_LIKE_A_POLYNOMIAL = re.compile(
    r"(?<![A-Za-z])[awαω]?[xX](?:\^\d|[-+−⁰¹²³⁴-⁹])|[-+−][^A-Za-z]*[xX](?![A-Za-z])|(?:alpha|omega)[xX]"
)
_LIKE_COEFFICIENTS = re.compile(r"(?:\w+(?:\(\w\))?=)*(?:[\d^,()\[\]awWbαω⁰¹²³⁴-⁹]|\\(?:alpha|omega|bar|overline|f1))+")
_WORD = re.compile(r"(?<![\\A-Za-z])(?!alpha|omega)[A-Za-z]*[c-v][A-Za-z]{2,}")
_STARTS_ROW = re.compile(r"\n(?=[^&\n]*[\[(]\s*\d+\s*,\s*\d+[^&\n]*&)")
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


@dataclass(frozen=True)
class _Cell:
    start: int
    text: str
    role: str | None = None

    @property
    def bare(self) -> str:
        """The cell without spaces, braces, stars and daggers."""
        return _TYPOGRAPHY.sub("", _MARKS.sub("", self.text))

    @property
    def is_number(self) -> bool:
        return re.fullmatch(r"\d+|\d{1,3}(?:,\d{3})+", self.bare) is not None

    @property
    def is_like_a_generator(self) -> bool:
        bare = self.bare
        is_other = self.is_number or _PARAMETERS.fullmatch(bare) or bare.startswith("[[")
        return bool(_LIKE_A_POLYNOMIAL.search(bare) or (_LIKE_COEFFICIENTS.fullmatch(bare) and not is_other))


def has_table(text: str) -> bool:
    """Return whether a text without comments holds a table, and not just aligned equations."""
    return bool(re.search(_BEGIN, text) or re.search(r"[\d\])}$*]\s*(?<!\\)&(?!\s*[-+=])", text))


def source_at(text: str, start: int, piece: str) -> Source:
    """Return a piece of ``text`` that knows its line and column."""
    start += len(piece) - len(piece.lstrip())
    return Source(" " * (start - text.rfind("\n", 0, start) - 1) + piece.strip(), line_at(text, start))


def _cells(start: int, row: str) -> list[_Cell]:
    cells = []
    for piece in re.split(r"(?<!\\)&", row):
        cells.append(_Cell(start, piece))
        start += len(piece) + 1
    return cells


def _rows(text: str) -> Iterator[tuple[int, int, bool]]:
    """Yield the span of each row and whether it is in a table. An empty span marks the start of a table."""
    start, depth = 0, 0
    for match in [*_ROW_END.finditer(text), None]:
        end = match.start() if match else len(text)
        # Rows that were pasted without their \\ still start on a line of their own.
        cuts = [cut.start() for cut in _STARTS_ROW.finditer(text, start, end) if "&" in text[start : cut.start()]]
        for left, right in zip([start, *cuts], [*cuts, end]):
            if text[left:right].strip():
                yield left, right, depth > 0 or "&" in text[left:right]
        if match:
            start, depth = match.end(), max(0, depth + bool(match["begin"]) - bool(match["end"]))
            if match["begin"]:
                yield start, start, True


def _continues(above: list[_Cell], cells: list[_Cell]) -> bool:
    """Return whether a row holds only the rest of a polynomial that was broken."""
    filled = [cell for cell in cells if _TYPOGRAPHY.sub("", cell.text)]
    if len(filled) != 1 or not any(cell.is_like_a_generator for cell in above):
        return False
    ends = [_TYPOGRAPHY.sub("", cell.text)[-1:] for cell in above if _LIKE_A_POLYNOMIAL.search(cell.bare)]
    return filled[0].bare.startswith(("+", "-", "−")) or any(end in "+-−*" for end in ends)


def _joined(text: str, above: list[_Cell], cells: list[_Cell]) -> list[_Cell]:
    rest = next(cell for cell in cells if _TYPOGRAPHY.sub("", cell.text))
    column = max(i for i, cell in enumerate(above) if cell.is_like_a_generator)
    first = above[column]
    gap = re.sub(r"[^\n]", " ", text[first.start + len(first.text) : rest.start])
    return [*above[:column], replace(first, text=first.text + gap + rest.text), *above[column + 1 :]]


def _heading_roles(cells: list[_Cell]) -> list[str | None] | None:
    """Return what each column holds, if this row is a heading."""
    if any(cell.is_number or _LIKE_PARAMETERS.search(cell.bare) for cell in cells):
        return None
    roles = [next((role for role, name in _ROLES.items() if re.fullmatch(name, cell.bare)), None) for cell in cells]
    return roles if set(roles) - {None, "constant"} else None


def _is_like_a_claim(cells: list[_Cell]) -> bool:
    if any(_LIKE_PARAMETERS.search(cell.bare) for cell in cells):
        return True
    if len(cells) == 1:
        return cells[0].is_like_a_generator and not _WORD.search(cells[0].text)
    numbers = sum(bool(re.match(r"\d", cell.bare)) for cell in cells)
    return numbers > 1 or any(cell.is_like_a_generator or (cell.role == "generator" and cell.bare) for cell in cells)


def _side_by_side(cells: list[_Cell]) -> list[list[_Cell]]:
    """Cut a row that holds several codes."""
    starts = [i for i, cell in enumerate(cells) if cell.role in ("n", "parameters")]
    if sum(cell.role == "generator" for cell in cells) != len(starts):
        starts = [i for i, cell in enumerate(cells) if _LIKE_PARAMETERS.search(cell.bare) and cell.role != "generator"]
        if any(not any(cell.is_like_a_generator for cell in cells[i + 1 : j]) for i, j in zip(starts, starts[1:])):
            return [cells]
    width = starts[0] if starts else 0  # as many cells stand before each code's parameters
    cuts = [start - width if cells[start - width].role == cells[0].role is not None else start for start in starts[1:]]
    return [cells[i:j] for i, j in zip([0, *cuts], [*cuts, len(cells)])]


def _generator_cell(cells: list[_Cell]) -> _Cell:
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
    match = re.fullmatch(r"(?:GF\(|\\mathbbF_|F_)?(\d{1,9})(?:\^(\d))?\)?", text)
    if match is None and text not in ("", "q"):
        raise ValueError(f"expected the order of a field, got {text!r}")
    return int(match[1]) ** int(match[2] or 1) if match else None


def _stated(cells: list[_Cell]) -> dict[str, str]:
    """Return n, k, d and the like as text, from one cell or from a cell each."""
    stated = {cell.role: cell.bare for cell in cells if cell.role in ("n", "k", "d", "q", "constant")}
    if len(stated) != sum(cell.role in stated for cell in cells):
        raise ValueError("two columns have the same heading")
    together = [cell for cell in cells if _LIKE_PARAMETERS.search(cell.bare) and cell.role != "constant"]
    numbers = [cell.bare for cell in cells if cell.role is None and _DISTANCE.match(cell.bare)]
    if len(together) > 1:
        raise ValueError("the row states several sets of parameters; expected those of one code")
    if together:
        match = _PARAMETERS.fullmatch(re.sub(r"^[A-Za-z]\w*[:=]", "", together[0].bare))
        if match is None:
            raise ValueError(f"expected parameters such as [n, k, d], got {together[0].text.strip()[:40]!r}")
        values = {**match.groupdict(), "d": match["d"] and (match["at_least"] or "") + match["d"]}
        for name in "nkdq":
            if values[name] and stated.setdefault(name, values[name]) != values[name]:
                raise ValueError(f"the row states both {stated[name]} and {values[name]} for {name}")
    elif len(numbers) == 3 and not any(cell.role for cell in cells):
        return dict(zip("nkd", numbers))
    elif "n" not in stated:
        raise ValueError("expected [n, k, d] in one cell, or columns headed n, k and d")
    if numbers and not {"k", "d"} <= stated.keys():
        raise ValueError(f"cannot tell what {numbers[0]} stands for; head the columns n, k and d")
    return stated


def _entry(text: str, cells: list[_Cell]) -> Entry:
    generator = _generator_cell(cells)
    stated = _stated([cell for cell in cells if cell is not generator])
    distance = _DISTANCE.fullmatch(stated.get("d", ""))
    for name in "nkd":
        if name in stated and not (distance if name == "d" else re.fullmatch(r"\d{1,9}", stated[name])):
            raise ValueError(f"expected a number for {name}, got {stated[name]!r}")
    return Entry(
        source_at(text, generator.start, blanked(_TRAILING_MARKS, generator.text)),
        int(stated["n"]),
        int(stated["k"]) if "k" in stated else None,
        int(distance["d"]) if distance else None,
        bool(distance and distance["at_least"]),
        _field_order(stated.get("q", "")),
        stated.get("constant"),
    )


def _claims(text: str, cells: list[_Cell]) -> Iterator[Entry]:
    for part in _side_by_side(cells):
        filled = [cell for cell in part if cell.bare]
        try:
            yield from [_entry(text, part)] if filled else []
        except ValueError as error:
            yield Entry(source_at(text, filled[0].start, filled[0].text), unread=str(error))


def _with_roles(cells: list[_Cell], roles: list[str | None], above: list[_Cell]) -> list[_Cell]:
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
        cell = _Cell(start + paragraph.start(), paragraph[0])
        has_words = _WORD.search(re.sub(rf"\\(?:begin|end){ARGUMENT}", "", cell.text))
        is_named = _LIKE_PARAMETERS.search(cell.bare) or re.search(r"g(?:_\w)?(?:\([xX]\))?=", cell.bare)
        if _LIKE_A_POLYNOMIAL.search(cell.text.replace(" ", "").replace("{", "")) and (is_named or not has_words):
            yield Entry(source_at(text, cell.start, cell.text), unread="this polynomial is outside the tables")


def table_entries(text: str) -> list[Entry]:
    """Return an entry for each claim in a text without comments."""
    text = without_decoration(blanked(_CAPTION, text))
    entries: list[Entry] = []
    claims: list[list[_Cell]] = []
    roles: list[str | None] = []
    above: list[_Cell] = []
    for start, end, is_in_table in _rows(text):
        cells = _cells(start, text[start:end])
        if start == end:
            roles, above = [], []
        elif not is_in_table:
            entries += _outside(text, start, end)
        elif above and _continues(above, cells):
            above = claims[-1] = _joined(text, above, cells)
        elif heading := _heading_roles(cells):
            roles, above = heading, []
        elif _is_like_a_claim(cells := _with_roles(cells, roles, above)):
            claims.append(above := cells)
    entries += [entry for cells in claims for entry in _claims(text, cells)]
    return sorted(entries, key=lambda entry: entry.source.first_line)
