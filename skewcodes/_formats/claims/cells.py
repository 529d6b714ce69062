"""Cut the LaTeX tables of a text into rows and cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..latex import ARGUMENT

_TABLES = r"(?:tabular[x*y]?|longtable|array|tblr|supertabular)"
_BEGIN = rf"\\begin\{{{_TABLES}\}}(?:\s*(?:\[\w*\]|\{{[^{{}}]*width\}}))*(?:\s*{ARGUMENT})?"
_END = rf"\\end\{{{_TABLES}\}}"
_ROW_END = re.compile(
    rf"(?P<begin>{_BEGIN})|(?P<end>{_END})|\\\\\*?(?:\[[-\d. ]+[a-z]{{2}}\])?|\\(?:tabularnewline|cr)\b"
)
_MARK = r"\*|\\(?:d?dagger|d?dag|ast|star|bullet|circ|diamond|sharp|S|P)(?![A-Za-z])|[†‡§∗⋆★]"
# A raised number is a mark after a bracket, and a power after a digit.
_MARKS = re.compile(
    rf"(?!(?<=\d)\^\{{\d)\^\s*(?:\{{[^{{}}]*\}}|{_MARK}|[A-Za-z+]|(?<=[\])$]\^)\d)|{_MARK}"
    r"|(?<=[\d\])])_(?:\{[A-Za-z]+\}|[A-Za-z](?![A-Za-z_]))"
)
TRAILING_MARKS = re.compile(rf"(?:\^\s*\{{(?:\s|,|{_MARK})+\}}|\^?\s*(?!\*)(?:{_MARK})|\^\*|(?<=\$)\*+)(?=[\s$}}]*$)")
_TYPOGRAPHY = re.compile(r"\\[,;:! ()]|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z])|[\s${}~]")
_AT_LEAST = r"(?P<at_least>\\geq?(?:slant)?|≥|>=)?"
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
        is_other = self.is_number or PARAMETERS.fullmatch(bare) or bare.startswith("[[")
        return bool(LIKE_A_POLYNOMIAL.search(bare) or (_LIKE_COEFFICIENTS.fullmatch(bare) and not is_other))


def has_table(text: str) -> bool:
    """Return whether a text without comments holds a table, and not just aligned equations."""
    return bool(re.search(_BEGIN, text) or re.search(r"[\d\])}$*]\s*(?<!\\)&(?!\s*[-+=])", text))


def cells_of(start: int, row: str) -> list[Cell]:
    cells = []
    for piece in re.split(r"(?<!\\)&", row):
        cells.append(Cell(start, piece))
        start += len(piece) + 1
    return cells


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
    filled = [cell for cell in cells if _TYPOGRAPHY.sub("", cell.text)]
    if len(filled) != 1 or not any(cell.is_like_a_generator for cell in above):
        return False
    ends = [_TYPOGRAPHY.sub("", cell.text)[-1:] for cell in above if LIKE_A_POLYNOMIAL.search(cell.bare)]
    return filled[0].bare.startswith(("+", "-", "−")) or any(end in "+-−*" for end in ends)


def joined(text: str, above: list[Cell], cells: list[Cell]) -> list[Cell]:
    rest = next(cell for cell in cells if _TYPOGRAPHY.sub("", cell.text))
    column = max(i for i, cell in enumerate(above) if cell.is_like_a_generator)
    first = above[column]
    gap = re.sub(r"[^\n]", " ", text[first.start + len(first.text) : rest.start])
    return [*above[:column], replace(first, text=first.text + gap + rest.text), *above[column + 1 :]]
