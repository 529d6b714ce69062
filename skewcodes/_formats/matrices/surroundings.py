"""Check what stands around a matrix, which may show that the matrix alone is not the code."""

from __future__ import annotations

import re

from ..latex import line_at
from .layouts import Layout
from .rows import Row, refuse_hidden_row

# Functions that build a matrix, a field or the code itself, or that only look at them.
_HARMLESS = re.compile(
    r"(?i)k?matrix(?:space)?|mat|(?:as)?array|list|(?:fast)?linearcode|(?:generator|check)matcode|immutablematrix"
    r"|from_parity_check_matrix|gf2?|(?:finite|galois)field|z|one|identity|polynomialring|loadpackage|print|show|display"
    r"|minimum_?(?:weight|distance)|weight_?(?:distribution|enumerator)|dimension|length|rank|generator_?mat(?:rix)?"
    r"|astype|dtype|is_?\w+"
)
_CALL = re.compile(r"\b([A-Za-z_]\w*)\(")
_STATEMENT = re.compile(r"\s*(?:\w*[:>]\s+)?\w+(?:\[[^\[\]]*\])*\s*:?=.*|.*\w\.\w+\(.*|.*\);+\s*")
_FIELD_STATEMENT = re.compile(r"GF\(|\bZ\(|->|Root|FiniteField")
_OPERATION_AFTER = re.compile(
    r"(?:\s*\\right\s*[\])]|[ \t]*\))*[ \t]*(?:\^|'|ᵀ|\.T\b|\+|\\cdot|\\otimes|\*(?!\s*(?:Z|One|Identity)\())"
)
_IDENTITY_BESIDE = re.compile(
    r"\bI(?:d|_?\{?\w{1,3}\}?)?[\s\\,;]*(?:\||mid\b)|(?:\||\\mid)[\s\\,;-]*I(?:d|_?\{?\w{1,3}\}?)?\b"
)
# What stands just before a matrix that is only a part, or the transpose, of the generator matrix.
_PARTIAL_BEFORE = re.compile(
    r"(?:\bI\}?_\{?\w{1,3}\}?(?:[\s&~]|\\[,; ]|\\q?quad)*|\^\{?(?:[Tt]|\\top)\}?[\s$]*=[^=]*)\Z"
)
_SIZE_BEFORE = re.compile(
    r"(?:,\s*(?P<k>\d{1,9})\s*,\s*(?P<n>\d{1,9})\s*(?:,|\)\s*!)|<[^<>]*,\s*(?P<length>\d{1,9}))\s*\Z"
)
_PARITY_CHECK = re.compile(r"(?i)check[-_ ]?mat|parity[-_ ]?check(?![-_ ]code)|\bpcm\b")
_NAMED_H = re.compile(r"(?<![A-Za-z])H\w{0,2}[\"'}]*(?:_\{\w+\})?[\s$]*&?\s*(?::?=|:|<-)[^=;]*$|^\s*H\s*\Z", re.M)


def is_called_parity_check(layout: Layout) -> bool:
    """Return whether the text calls its matrix a parity-check matrix, by these words or by the name H."""
    if _NAMED_H.search("\n".join(layout.before.rstrip().split("\n")[-2:])):
        return True
    return bool(_PARITY_CHECK.search(layout.context)) and not re.search(
        r"(?i)generator[-_ ]?mat[^\n]*\s*\Z", layout.before
    )


def _open_statement(before: str) -> str:
    """Return the text before the matrix from the start of the line where its outermost call opens."""
    opened: list[int] = []
    for bracket in re.finditer(r"[()]", before):
        opened = [*opened, bracket.start()] if bracket[0] == "(" else opened[:-1]
    return before[before.rfind("\n", 0, opened[0] if opened else len(before)) + 1 :].rpartition(";")[2]


def _refuse_operations(layout: Layout) -> None:
    if operation := _OPERATION_AFTER.match(layout.after):
        sign = operation[0][-8:].strip()
        raise ValueError(f"line {layout.last_line}: the matrix is followed by {sign!r}; write out the result")
    if not layout.is_literal:
        return
    statements = [(layout.rows[0].line, _open_statement(layout.before))]
    statements += [
        (number, text) for number, text in enumerate(layout.after.split("\n"), layout.last_line) if text.strip()
    ]
    for index, (number, text) in enumerate(statements):
        if index and not _STATEMENT.fullmatch(text) and not text.lstrip().startswith(")"):
            continue
        names = [name for name in _CALL.findall(text) if not _HARMLESS.fullmatch(name)]
        is_arithmetic = index and re.search(r"[*+^]|\]\s*:?=", text) and not _FIELD_STATEMENT.search(text)
        if names or is_arithmetic:
            raise ValueError(
                f"line {number}: {names[0] if names else text.strip()[:40]!r} may change the code, and no program is "
                "ever run; print the final matrix, or delete this"
            )


def _check_lead(layout: Layout, length: int) -> None:
    lead, line, height = layout.before[-200:], layout.rows[0].line, len(layout.rows)
    if _PARTIAL_BEFORE.search(lead):
        raise ValueError(f"line {line}: this seems to be a part or the transpose of the matrix; write out the matrix")
    if height == 1 and re.search(r"(?i)circ|first row", layout.context):
        raise ValueError(f"line {line}: this seems to be only the first row of a circulant matrix; write out every row")
    size = _SIZE_BEFORE.search(lead) if layout.is_literal else None
    if size and (int(size["k"] or height), int(size["n"] or size["length"])) != (height, length):
        raise ValueError(f"line {line}: the size that is stated is not that of these {height} rows of {length} entries")


def check_surroundings(layout: Layout, length: int, order: int, heading: Row | None) -> None:
    """Refuse text around the matrix that may be a row, or that makes another matrix from it."""
    for first_line, text in ((1, layout.before), (layout.last_line, layout.after)):
        if identity := _IDENTITY_BESIDE.search(text):
            raise ValueError(
                f"line {first_line + line_at(text, identity.start()) - 1}: the matrix may be only the part beside an "
                "identity matrix; write out the whole matrix, or delete this remark"
            )
        for line, remark in enumerate(text.split("\n"), first_line):
            if remark.strip() and not (heading and heading.line == line):
                refuse_hidden_row(line, remark, length, order)
    _check_lead(layout, length)
    _refuse_operations(layout)
