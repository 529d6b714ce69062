"""The Matrix Market format, with whole numbers. As in QDistRnd, a complex entry x + iz stands for X(x) Z(z)."""

from __future__ import annotations

import re
from decimal import Decimal

from ..matrices.found import CHECKS, IntegerMatrix, check_shape
from ..matrices.stated_field import default_field, stated_orders

_BANNER = re.compile(
    r"(?i)\s*%+MatrixMarket\s+matrix\s+(coordinate|array)\s+((?:unsigned-)?integer|real|double|pattern|complex)"
    r"\s+(general|symmetric|skew-symmetric)[ \t]*$",
    re.M,
)
_NUMBER = re.compile(r"[-+]?\d{1,18}(?:\.\d{0,40})?(?:[eE][-+]?\d{1,2})?")
_VALUES_IN_A_LINE = {"pattern": 0, "complex": 2}


def is_matrix_market(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*%+MatrixMarket", text[:1000]))


def _integers(number: int, line: str, count: int) -> list[int]:
    words = line.split()
    if len(words) == count and all(map(_NUMBER.fullmatch, words)):
        values = list(map(Decimal, words))
        if all(value == int(value) and abs(value) < 2**63 for value in values):
            return list(map(int, values))
    raise ValueError(f"line {number}: expected {count} whole number{'s' * (count > 1)}, got {line.strip()[:40]!r}")


def _positions_by_columns(height: int, width: int, symmetry: str) -> list[list[int]]:
    """Return the positions of an array, from 1. A symmetric one has only its lower triangle."""
    below = {"symmetric": 0, "skew-symmetric": 1}.get(symmetry)
    return [[i + 1, j + 1] for j in range(width) for i in range(0 if below is None else j + below, height)]


def _refuse_exponents(comments: str) -> None:
    is_extension = any(default_field(order).degree() > 1 for order in stated_orders(comments))
    if is_extension and re.search(r"Field:\s*GF|PowerInt", comments) and not re.search(r"VectorInt|labels", comments):
        raise ValueError(
            "the entries may be exponents of a primitive element, as QDistRnd writes them, which are not read; "
            "if they are labels, add a line such as '% labels: digits'"
        )


def matrix_market_matrix(text: str) -> IntegerMatrix:
    """Return the matrix. Unless a comment calls it a generator matrix, its rows are taken for parity checks."""
    banner = _BANNER.match(text)
    if banner is None:
        raise ValueError(
            "line 1: expected a Matrix Market banner such as '%%MatrixMarket matrix coordinate integer general'"
        )
    layout, kind, symmetry = map(str.lower, banner.groups())
    numbered = list(enumerate(text.split("\n"), 1))
    comments = "\n".join(re.findall(r"%.*", text[banner.end() :]))
    lines = [(number, data) for number, line in numbered if (data := line.partition("%")[0].strip())]
    if not lines:
        raise ValueError("expected the size of the matrix below the comments, found the end of the file")
    _refuse_exponents(comments)
    is_sparse, parts = layout == "coordinate", _VALUES_IN_A_LINE.get(kind, 1)
    height, width, *count = _integers(*lines[0], 2 + is_sparse)
    check_shape(height, width)
    if symmetry != "general" and height != width:
        raise ValueError(f"line {lines[0][0]}: expected a square matrix, as it is {symmetry}, got {height} by {width}")
    triangle = {"symmetric": width * (width + 1) // 2, "skew-symmetric": width * (width - 1) // 2}
    expected = count[0] if is_sparse else triangle.get(symmetry, height * width)
    if expected != len(lines) - 1:
        raise ValueError(f"line {lines[0][0]}: expected {expected} entries below this line, got {len(lines) - 1}")
    positions = [[]] * expected if is_sparse else _positions_by_columns(height, width, symmetry)
    entries: dict[tuple[int, int], int] = {}
    for (number, line), position in zip(lines[1:], positions):
        row, column, *values = position + _integers(number, line, 2 * is_sparse + parts)
        if not (1 <= row <= height and 1 <= column <= width):
            raise ValueError(
                f"line {number}: expected a row from 1 to {height} and a column from 1 to {width}, got {line!r}"
            )
        if (row - 1, column - 1) in entries:
            raise ValueError(f"line {number}: row {row}, column {column} is given twice")
        for half, value in enumerate(values or [1]):
            entries[row - 1, half * width + column - 1] = value
            if symmetry != "general":
                entries[column - 1, half * width + row - 1] = value if symmetry == "symmetric" else -value
    is_generator = re.search(r"(?i)generator", comments) and not re.search(r"(?i)check", comments)
    return IntegerMatrix(
        comments + "\nstabilizer matrix (X | Z)" * (parts == 2),
        None if is_generator else CHECKS,
        shape=(height, width * max(parts, 1)),
        rows=[row for row, _ in entries],
        columns=[column for _, column in entries],
        values=list(entries.values()),
    )
