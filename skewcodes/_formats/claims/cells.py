"""Cut the LaTeX tables of a text into rows and cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..latex import ARGUMENT, blank

_TABLES = r"(?:tabular[x*y]?|longtable|array|tblr|supertabular)"
_BEGIN = rf"\\begin\{{{_TABLES}\}}(?:\s*(?:\[\w*\]|\{{[^{{}}]*width\}}))*(?:\s*{ARGUMENT})?"
_END = rf"\\end\{{{_TABLES}\}}"
_ROW_END = re.compile(
    rf"(?P<begin>{_BEGIN})|(?P<end>{_END})|\\\\\*?(?:\[[-\d. ]+[a-z]{{2}}\])?|\\(?:tabularnewline|cr)\b"
)
_INNER_TABLE = re.compile(rf"(&[\s{{$]*)({_BEGIN})((?:(?!\\begin)[^&])*?)({_END})")
_BOX = re.compile(rf"\\(?:makecell|shortstack|thead|parbox(?:\[\w\])?\{{[^{{}}]*\}})(?:\[\w*\])?{ARGUMENT}")
_MARK = r"\*|\\(?:d?dagger|d?dag|ast|star|bullet|circ|diamond|sharp|S|P)(?![A-Za-z])|[†‡§∗⋆★]"
# A raised number is a mark after a bracket, and a power after a digit.
_MARKS = re.compile(
    rf"(?!(?<=\d)\^\{{\d)\^\s*(?:\{{[^{{}}]*\}}|{_MARK}|[A-Za-z+]|(?<=[\])$]\^)\d)|{_MARK}"
    r"|(?<=[\d\])])_(?:\{[A-Za-z]+\}|[A-Za-z](?![A-Za-z_]))"
)
TRAILING_MARKS = re.compile(rf"(?:\^\s*\{{(?:\s|,|{_MARK})+\}}|\^?\s*(?!\*)(?:{_MARK})|\^\*|(?<=\$)\*+)(?=[\s$}}]*$)")
TYPOGRAPHY = re.compile(r"\\[,;:! ()]|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z])|[\s${}~]")
AT_LEAST = re.compile(r"\\geq?(?:slant)?|≥|>=")
_AT_LEAST = rf"(?P<at_least>{AT_LEAST.pattern})?"
FIELD = r"(?:GF\(|(?:\\mathbb)?F_)?(?P<q>\d{1,9}(?:\^\d)?)\)?"
PARAMETERS = re.compile(
    rf"[\[(](?P<n>\d{{1,9}}),(?P<k>\d{{1,9}})(?:[,;]{_AT_LEAST}(?P<d>\d{{1,9}}))?[\])](?:_{FIELD})?"
)
DISTANCE = re.compile(rf"{_AT_LEAST}(?P<d>\d{{1,9}})")
LIKE_PARAMETERS = re.compile(r"[\[(]\d+,\d+")
LIKE_A_POLYNOMIAL = re.compile(
    r"(?<![A-Za-z])[awαω]?[xX](?:\^\d|[-+−⁰¹²³⁴-⁹])|[-+−][^A-Za-z]*[xX](?![A-Za-z])|(?:alpha|omega)[xX]"
)
_LIKE_COEFFICIENTS = re.compile(r"(?:\w+(?:\(\w\))?=)*(?:[\d^,()\[\]awWbαω⁰¹²³⁴-⁹]|\\(?:alpha|omega|bar|overline|f1))+")
WORD = re.compile(r"(?<![\\A-Za-z])(?!alpha|omega)[A-Za-z]*[c-v][A-Za-z]{2,}")
_STARTS_ROW = re.compile(r"\n(?=[^&\n]*[\[(]\s*\d+\s*,\s*\d+[^&\n]*&)")


@dataclass(frozen=True)
class Cell:
    start: int
    text: str
    #: What its column holds, as ``headings.py`` names it.
    role: str | None = None
    heading: str = ""

    @property
    def bare(self) -> str:
        """The cell without spaces, braces, stars and daggers."""
        return TYPOGRAPHY.sub("", _MARKS.sub("", self.text))

    @property
    def is_empty(self) -> bool:
        return not self.bare.strip("-–—")

    @property
    def is_number(self) -> bool:
        return re.fullmatch(r"\d+|\d{1,3}(?:,\d{3})+", self.bare) is not None

    @property
    def is_like_a_generator(self) -> bool:
        bare = self.bare
        is_other = self.is_number or PARAMETERS.fullmatch(bare) or bare.startswith("[[")
        return bool(
            LIKE_A_POLYNOMIAL.search(bare)
            or re.search(r"(?:^|[,(\[])[awαω]?[xX](?:$|[,)\]])", re.sub(r"(?<=\w)\([xX]\)", "", bare))
            or (_LIKE_COEFFICIENTS.fullmatch(bare) and not is_other)
        )


def has_table(text: str) -> bool:
    """Return whether a text without comments holds a table, and not just aligned equations."""
    return bool(re.search(_BEGIN, text) or re.search(r"[\d\])}$*]\s*(?<!\\)&(?!\s*[-+=])", text))


def cells_of(start: int, row: str) -> list[Cell]:
    cells = []
    for piece in re.split(r"(?<!\\)&", row):
        cells.append(Cell(start, piece))
        start += len(piece) + 1
    return cells


def _without_breaks(match: re.Match[str]) -> str:
    return match[0].replace("\\\\", "  ")


def with_whole_cells(text: str) -> tuple[str, str]:
    """Return the text without the small tables that break the lines of a cell, and that text without their breaks."""

    def unwrapped(match: re.Match[str]) -> str:
        return match[1] + blank(match[2]) + match[3] + blank(match[4])

    unbroken = _INNER_TABLE.sub(_without_breaks, _BOX.sub(_without_breaks, text))
    return _INNER_TABLE.sub(unwrapped, text), _INNER_TABLE.sub(unwrapped, unbroken)


def table_spans(text: str) -> list[tuple[int, int]]:
    """Return where the tables are. Rows with no table around them are one table."""
    spans = [match.span() for match in re.finditer(rf"(?s){_BEGIN}.*?(?:{_END}|\Z)", text)]
    rows = [match.span() for match in re.finditer(r"(?m)^.*(?<!\\)&.*$", text)]
    return spans or ([(rows[0][0], rows[-1][1])] if rows else [])


def row_spans(text: str) -> Iterator[tuple[int, int, bool]]:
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


def is_continuation(above: list[Cell], cells: list[Cell]) -> bool:
    """Return whether a row holds only the rest of a polynomial that was broken."""
    filled = [cell for cell in cells if TYPOGRAPHY.sub("", cell.text)]
    if len(filled) != 1 or not any(cell.is_like_a_generator for cell in above):
        return False
    ends = [TYPOGRAPHY.sub("", cell.text)[-1:] for cell in above if LIKE_A_POLYNOMIAL.search(cell.bare)]
    return filled[0].bare.startswith(("+", "-", "−")) or any(end in "+-−*" for end in ends)


def joined(text: str, first: Cell, rest: Cell, separator: str = "") -> Cell:
    """Return one cell with the text of both, in which every character keeps its line and column."""
    gap = blank(text[first.start + len(first.text) : rest.start]).replace(" ", separator or " ", 1)
    return replace(first, text=first.text + gap + rest.text)
