"""Find the one matrix in a text, whether it is LaTeX, a nested list, a line of a program or plain rows."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..latex import COMMENT, blank, blanked, line_at, without_decoration
from .rows import Row, is_like_a_row, split_row
from .stated_parameters import QUANTUM
from .wrapping import unwrapped, without_continuation_mark

_ENVIRONMENT = re.compile(
    r"\\begin\{(?:(?P<table>array|tabular)\}\s*(?:\[\w\])?\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
    r"|[pbBvV]?(?:small)?matrix(?:\*\}(?:\[\w\])?|\}))(?P<body>(?:(?!\\begin\{).)*?)\\end\{\w+\*?\}",
    re.S,
)
_LATEX_ROW_END = re.compile(r"\\\\(?:\[[-\d. ]+[a-z]{2}\])?|\\cr\b")
_LATEX_SPACE = re.compile(r"(?<!\\)\\[,;:! ]|\\q?quad\b|\\(?:mid|vline|vert)\b|[~$]|\\[hv]?phantom\{[^{}]*\}")
_LIST = r"\[[^\[\]]*\]|\{[^{}\[\]]*\}|\((?:[^()\[\]]|\([^()]*\))*\)"
_NESTED = re.compile(rf"[\[{{(|]\s*((?:(?:{_LIST})[\s,]*)+)[\]}})>]")
_FIELD_ARGUMENT = r"(?:[A-Za-z]\w*(?:\((?:[^()]|\([^()]*\))*\))?\s*,\s*)?"
_FLAT = re.compile(
    rf"(?P<call>[Mm]atrix(?:Space)?)\s*\(\s*{_FIELD_ARGUMENT}(?P<first>\d{{1,9}})\s*(?:,\s*(?P<second>\d{{1,9}})\s*)?"
    r"(?:,|\)\s*[!(])\s*\\?(?P<list>\[(?:\s*\w+\s*\|)?(?P<body>[^\[\]]*)\])"
)
_STRINGS = re.compile(r"""\[\s*((?:(?:"[^"\n]{2,}"|'[^'\n]{2,}')[\s,]*)+)\]""")
_LOGICAL_LINE = re.compile(r"(?:[^\n\[(]+|\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)|[^\n])+")
RULE = re.compile(r"(?=.*[-=_─]{2})[-+|:=_\[\] \t─]*")
_LABEL = re.compile(
    r"\s*(?![qnkdpm]\s*[:=])(?:([A-Za-z]\w{0,2}|[Rr]ow ?\d+|[Gg]enerator [Mm]atrix)\s*(?::?=|:)"
    r"|(\d+)[:)](?=\s))(?!\s*[FGZ])"
)
_TALL_BRACKETS = re.compile("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│┌┐└┘\u200b]")
_ONE_MATRIX = "expected one matrix, but a second seems to start here; keep one matrix a file"


@dataclass(frozen=True)
class Layout:
    """The rows of a matrix, and the text around it without comments."""

    rows: list[Row]
    before: str
    after: str
    #: The text around it with its comments, which may name the field or the parameters.
    context: str
    last_line: int
    #: Whether the matrix is written as a program would take it, and not as one prints it.
    is_literal: bool = False
    notes: tuple[str, ...] = ()


def _layout(text: str, start: int, end: int, rows: list[Row], is_literal: bool = False) -> Layout:
    return Layout(rows, text[:start], text[end:], "", line_at(text, end), is_literal)


def _only(text: str, matches: list[re.Match[str]]) -> re.Match[str] | None:
    if len(matches) > 1:
        raise ValueError(f"line {line_at(text, matches[1].start())}: {_ONE_MATRIX}")
    return matches[0] if matches else None


def _pieces(text: str, start: int, end: int, separator: re.Pattern[str]) -> list[tuple[int, str]]:
    """Return the line and text of each piece between separators that is not empty."""
    pieces, line, counted = [], 1, 0
    for stop, following in [*(match.span() for match in separator.finditer(text, start, end)), (end, end)]:
        piece = text[start:stop]
        if piece.strip():
            first = stop - len(piece.lstrip())
            line, counted = line + text.count("\n", counted, first), first
            pieces.append((line, piece))
        start = following
    return pieces


def _latex(text: str) -> Layout | None:
    match = _only(text, list(_ENVIRONMENT.finditer(text)))
    if match is None:
        return None
    line = line_at(text, match.start())
    if re.search(r"\\begin\{(?:array|\w*matrix)", text[: match.start()]):
        raise ValueError(f"line {line}: this matrix is a block of a larger one; write out the whole matrix")
    if "\\underline" in match["body"]:
        raise ValueError(f"line {line}: an underlined entry may be negative; write it without \\underline")
    plain = without_decoration(text)
    rows = []
    for line, piece in _pieces(plain, *match.span("body"), _LATEX_ROW_END):
        piece = re.sub(r"\s", " ", _LATEX_SPACE.sub(" ", piece))
        # A space after a command's name separates nothing.
        piece = re.sub(r"\\(bar|overline) +", r"\\\1", piece)
        piece = re.sub(r"(?<![\w^_}])\{ *([^{}]*?) *\}", r"\1", piece)
        if piece.rstrip().endswith("&"):
            raise ValueError(f"line {line}: the last entry is empty; write 0 for a zero")
        rows.append(split_row(line, piece))
    if rows and all(row.cells[:1] == [""] for row in rows):
        raise ValueError(f"line {rows[0].line}: the first entry is empty; write 0 for a zero")
    return _layout(text, *match.span(), rows)


def _is_list_of_rows(match: re.Match[str]) -> bool:
    first = re.match(_LIST, match[1])
    if first is None or match[0][0] + match[0][-1] == "|)":
        return False
    if match[0][0] == "(" and len(re.findall(_LIST, match[1])) == 1:
        return False  # the argument of a call
    return first[0][0] == "[" or re.search(r",|\w\s+\w", first[0]) is not None


def _nested(text: str) -> Layout | None:
    matches, position = [], 0
    while match := _NESTED.search(text, position):
        is_matrix = _is_list_of_rows(match)
        matches += [match] * is_matrix
        position = match.end() if is_matrix else match.start() + 1
    match = _only(text, matches)
    if match is None:
        return None
    rows, line, counted = [], 1, 0
    for row in re.compile(_LIST).finditer(text, *match.span(1)):
        line, counted = line + text.count("\n", counted, row.start()), row.start()
        rows.append(_list_row(line, row[0][1:-1]))
    return _layout(text, *match.span(), rows, is_literal=True)


def _list_row(line: int, body: str) -> Row:
    universe = re.match(r"\s*[A-Z]\w*(?:\([\d^, ]+\))?\s*\|", body)
    return split_row(line, body[universe.end() if universe else 0 :].replace("\t", " "))


def _flat(text: str) -> Layout | None:
    match = _only(text, list(_FLAT.finditer(text)))
    if match is None:
        return None
    cells = _pieces(text, *match.span("body"), re.compile(","))
    first, line = int(match["first"]), line_at(text, match.start())
    if match["second"]:
        height, width = first, int(match["second"])
    elif ":=" in text:  # Magma's one number counts the columns, and Sage's the rows.
        height, width = len(cells) // max(first, 1), first
    elif match["call"] == "matrix":
        height, width = first, len(cells) // max(first, 1)
    else:
        raise ValueError(f"line {line}: {first} counts the rows in Sage and the columns in Magma; give both numbers")
    if not cells or len(cells) != height * width:
        raise ValueError(f"line {line}: expected {height} rows of {width} entries, got {len(cells)} entries")
    starts = range(0, len(cells), width)
    rows = [Row(cells[i][0], [cell.strip() for _, cell in cells[i : i + width]]) for i in starts]
    return _layout(text, *match.span("list"), rows, is_literal=True)


def _strings(text: str) -> Layout | None:
    match = _only(text, list(_STRINGS.finditer(text)))
    if match is None or "[" in text[: match.start()] + text[match.end() :]:
        return None
    pieces = _pieces(text, *match.span(1), re.compile(r"""["'][\s,]*["']?"""))
    return _layout(text, *match.span(), [split_row(line, piece) for line, piece in pieces], is_literal=True)


def _rows_of_line(line: int, text: str, is_alone: bool) -> list[Row]:
    """Return the rows in one line, which takes in further lines while a bracket is open."""
    body = text.strip().rstrip(",;. ")
    groups = list(re.finditer(_LIST, body))
    if not groups or re.sub(_LIST, "", body).strip(", \n\t"):
        if is_alone and re.search(r"\w[ ,]+\w+ *;.*\w", text) and not re.search(r"\d,00? *;.*\d,00?\s*$", text):
            return [split_row(line, piece) for piece in text.split(";") if piece.strip()]
        return [split_row(line, text)]
    if len(groups) > 1:
        if not is_alone:
            raise ValueError(f"line {line}: expected one row a line, got {len(groups)} in brackets")
        return [_list_row(line + body.count("\n", 0, group.start()), group[0][1:-1]) for group in groups]
    if not is_alone:
        return [_list_row(line, body[1:-1])]
    separator = re.compile(r";" if re.search(r";[^;]*\w", body) and "..." in body else r"[;\n]")
    return [_list_row(line + extra - 1, piece) for extra, piece in _pieces(body, 1, len(body) - 1, separator)]


def _plain(text: str, name: str | None, original: str) -> Layout:
    text = text if text.isascii() else _TALL_BRACKETS.sub(" ", text)
    if "[," in text or ",]" in text:  # as R prints
        text = blanked(re.compile(r"\[,\d+\]|^ *\[\d+,\]", re.M), text)
    found, labels, line, counted = [], [], 1, 0
    for match in _LOGICAL_LINE.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        label = _LABEL.match(match[0])
        body = match[0][label.end() if label else 0 :]
        if not RULE.fullmatch(body) and is_like_a_row(without_continuation_mark(body), name):
            found.append((line, match.end() - len(body), match.end(), body))
            labels.append(re.sub(r"\d+", "0", label[1] or label[2]) if label else None)
    if not found:
        start = " ".join(original.split())[:40]
        advice = "; `skewcodes verify` and parse_polynomial read polynomials" * bool(re.search(r"[xX]\^", text))
        raise ValueError(
            f"expected a matrix, found no row of one in {start!r}{advice}" if start else "there is no text"
        )
    if labels.count(None) == len(labels) - 1 and "G" in labels[(len(labels) - 1) // 2 : len(labels) // 2 + 1]:
        labels = []  # text from a PDF file has "G =" beside the middle row
    are_numbered = bool(labels) and labels[0] is not None and "0" in labels[0]
    for (line, *_), label_text in zip(found[1:], labels[1:]):
        if label_text != (labels[0] if are_numbered else None):
            raise ValueError(f"line {line}: {_ONE_MATRIX}")
    lines = [
        row
        for line, _, _, body in found
        for row in _rows_of_line(line, without_continuation_mark(body), len(found) == 1)
    ]
    # Brackets and labels show where each row starts.
    is_bare = len(found) > 1 and not are_numbered and not any(body.lstrip()[0] in "[({" for *_, body in found)
    rows = (
        unwrapped(lines, [" " * (start - text.rfind("\n", 0, start) - 1) + body for _, start, _, body in found])
        if is_bare
        else lines
    )
    starts = {row.line for row in rows}
    _check_gaps(text, original, found, _is_staircase(rows), starts)
    notes = (f"joined {len(lines)} lines to {len(rows)} rows, as they are wrapped",) * (len(rows) < len(lines))
    return replace(_layout(text, found[0][1], found[-1][2], rows), notes=notes)


def _is_staircase(rows: list[Row]) -> bool:
    """Return whether each row starts with more zeros than the last, which two matrices together would not."""
    texts = ["".join(row.cells) for row in rows]
    zeros = [len(text) - len(text.lstrip("0.,")) for text in texts]
    return zeros == sorted(set(zeros))


def _check_gaps(
    text: str, original: str, found: list[tuple[int, int, int, str]], is_one_matrix: bool, starts: set[int]
) -> None:
    """Refuse text between the rows, and empty lines that may separate two matrices."""
    gaps = []
    for (_, _, end, _), (line, start, _, _) in zip(found, found[1:]):
        between = text[end:start].split("\n")[1:-1]
        for number, gap in enumerate(between, line - len(between)):
            if gap.strip(' \t\xa0,;"') and not RULE.fullmatch(gap):
                raise ValueError(
                    f"line {number}: expected a row of the matrix, got {gap.strip()[:40]!r}; keep one matrix a file"
                )
        written = original[end:start].split("\n")[1:-1]
        if line in starts:
            gaps.append((line, any(not RULE.fullmatch(gap) for gap in written)))
    if len({is_gap for _, is_gap in gaps}) > 1 and not is_one_matrix:
        line = next(line for line, is_gap in gaps if is_gap)
        raise ValueError(
            f"line {line}: a second matrix may start here; if this is the same one, "
            "delete the empty line or comment above this row"
        )


def without_comments(text: str) -> str:
    """Return ``text`` with spaces for its comments. A spreadsheet's ``#REF!`` is none."""
    return COMMENT.sub(
        lambda match: match[0] if re.match(r"#[A-Z/0]{3,}[!?]|#N/A", match[0]) else blank(match[0]), text
    )


def find_matrix(text: str, name: str | None) -> Layout:
    """Return the one matrix in ``text``. ``name`` is that of the field's generator, if it is known."""
    plain = without_comments(text)
    # [[5, 1, 3]] is a matrix of one row only where there is no other.
    if re.search(r"(?:[\dw][\s,;&|]*){4}", rest := blanked(QUANTUM, plain)):
        plain = rest
    layout = _latex(plain) or _nested(plain) or _flat(plain) or _strings(plain) or _plain(plain, name, text)
    if not any(row.cells for row in layout.rows):
        raise ValueError("expected a matrix with at least one entry, got an empty one")
    return replace(layout, context=f"{text[: len(layout.before)]}\n{text[len(text) - len(layout.after) :]}")
