"""
MacKay's alist format for sparse parity checks.

Its lines are: the numbers of columns and rows; their greatest weights; the weight of each column; the weight of each
row; the positions of each column, from 1; and those of each row. Zeros may pad a list of positions.
"""

from __future__ import annotations

from dataclasses import replace

from ..latex import COMMENT, blanked
from ..matrices.found import CHECKS, IntegerMatrix

Line = tuple[int, list[int]]


def is_alist(text: str) -> bool:
    """Return whether two lines of two numbers are followed by a line with as many as the first of them says."""
    head = [line.split() for line in blanked(COMMENT, text[:200_000]).split("\n") if line.strip()][:4]
    if len(head) < 4 or [len(head[0]), len(head[1])] != [2, 2] or not all(map(str.isdecimal, head[0] + head[1])):
        return False
    return max(len(head[2]), len(head[3])) > 2 and (head[0][0] == str(len(head[2])) or head[0][1] == str(len(head[3])))


def _lines(text: str) -> list[Line]:
    lines = []
    for number, line in enumerate(blanked(COMMENT, text).split("\n"), 1):
        if wrong := [word for word in line.split() if not (word.isdecimal() and len(word) < 10)]:
            raise ValueError(f"line {number}: expected the whole numbers of an alist file, got {wrong[0][:20]!r}")
        if line.strip():
            lines.append((number, list(map(int, line.split()))))
    return lines


def _supports(lines: list[Line], weights: list[int], bound: int) -> list[list[int]]:
    """Take the lists of positions, counted from 0, off the front of ``lines``."""
    supports: list[list[int]] = []
    lines.reverse()
    for weight in weights:
        # A list without padding is an empty line where the weight is 0.
        if not weight and (not lines or any(lines[-1][1])):
            supports.append([])
            continue
        if not lines:
            raise ValueError("the alist file ends before all its columns and rows are listed")
        number, positions = lines.pop()
        support = [position - 1 for position in positions if position]
        if len(set(support)) != len(support) or len(support) != weight or max(positions) > bound:
            raise ValueError(f"line {number}: expected {weight} different positions from 1 to {bound}, got {positions}")
        supports.append(support)
    lines.reverse()
    return supports


def alist_matrix(text: str) -> IntegerMatrix:
    """Return the matrix, after checking that its columns and its rows describe the same one."""
    (_, (width, height)), (line, greatest), *weights = _lines(text)
    weights, lines = weights[:2], weights[2:]
    for (number, listed), count, most in zip(weights, (width, height), greatest):
        if len(listed) != count or max(listed) > most:
            raise ValueError(
                f"line {number}: expected {count} weights of at most {most}, as line {line} and the one before it say"
            )
    columns, rows = _supports(lines, weights[0][1], height), _supports(lines, weights[1][1], width)
    if lines:
        raise ValueError(f"line {lines[0][0]}: expected the end of the alist file; keep one matrix a file")
    by_columns = {(row, column) for column, support in enumerate(columns) for row in support}
    if differing := by_columns ^ {(row, column) for row, support in enumerate(rows) for column in support}:
        row, column = min(differing)
        raise ValueError(f"the lists of row {row + 1} and of column {column + 1} disagree about their common entry")
    return replace(IntegerMatrix.of_supports(rows, width), context="\n".join(COMMENT.findall(text)), role=CHECKS)
