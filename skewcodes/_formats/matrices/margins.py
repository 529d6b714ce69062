"""What a table puts around a matrix: headings, numbers of rows and columns, a line with its size, weights."""

from __future__ import annotations

import re
import warnings
from dataclasses import dataclass, field, replace

from .layouts import RULE, Layout
from .rows import Row, entry_count, split_row
from .stated_parameters import Parameters

_NUMBERED_NAME = re.compile(r"([^\W\d_]+)[ _.^{\[]*(\d+)[}\]]?")
_INDEX_HEADINGS = {"", "#", "row", "rows", "index", "id", "no", "no.", "i", "name", "unnamed: 0"}
_WEIGHT_HEADING = re.compile(r"(?i)(?:(?:hamming|row)[ _]?)?(?:weights?|wt|w)(?:_?h)?(?:\(\w*\))?")


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def _numbered_name(cell: str) -> re.Match[str] | None:
    return _NUMBERED_NAME.fullmatch(cell.strip("$:"))


def _are_numbered_names(cells: list[str]) -> bool:
    names = list(map(_numbered_name, cells))
    stems = {name[1] if name else "" for name in names}
    is_one_stem = len(stems) == 1 and not re.fullmatch(r"[awWbαωzA-F]*", stems.pop())
    return is_one_stem and _counts_up([name[2] for name in names if name])


def _names_of_no_position(names: list[str]) -> list[int]:
    """Return the columns whose heading is not like c1, 1, x^2 or a letter in the order of the alphabet."""
    if (
        sum(name.isalpha() and len(name) <= 2 and len(name) == 1 + (i >= 26) for i, name in enumerate(names))
        > len(names) / 2
    ):
        return [
            i
            for i, name in enumerate(names[:26])
            if len(name) != 1
            or not any(names[j] == chr(ord(name) + j - i) for j in (i - 1, i + 1) if 0 <= j < len(names))
        ]
    return [i for i, name in enumerate(names) if not (_numbered_name(name) or name.isdecimal() or name in ("x", "X"))]


def _names_columns(line: Row) -> bool:
    numbered = sum(bool(_numbered_name(cell)) for cell in line.cells)
    return len(line.cells) > 1 and (2 * numbered > len(line.cells) or bool(_WEIGHT_HEADING.fullmatch(line.cells[-1])))


def heading_of(layout: Layout, text: str) -> Row | None:
    """Return the line above the rows that names the columns. It may be a comment, or have a line of units below it."""
    if layout.is_literal or text.startswith("\\begin", len(layout.before)):
        return None
    pairs = enumerate(zip(text[: len(layout.before)].split("\n"), layout.before.split("\n")), 1)
    above = [(number, line, plain) for number, (line, plain) in pairs if line.strip() and not RULE.fullmatch(line)]
    is_nearest = True
    for number, line, plain in reversed(above[-3:]):
        row = split_row(number, plain.strip("|") if plain.strip() else line.lstrip("#%/ "))
        if _names_columns(row):
            return row
        is_title = "=" in plain or (" " in "".join(row.cells[:1]) and row.cells[0].lower() not in _INDEX_HEADINGS)
        if plain.strip() and is_nearest and not is_title and len(set(row.cells)) == len(row.cells) > 1:
            is_table = not row.may_hold_runs or plain.startswith("|")
            if is_table or row.cells[0].lower() in _INDEX_HEADINGS:
                return row
        is_nearest = is_nearest and not plain.strip()
    return None


def quantum_form_of(heading: Row | None) -> str:
    """Return in words what headings such as x1, x2, z1, z2 say about the rows, or nothing."""
    letters = "".join(name[1].lower() for name in map(_numbered_name, heading.cells if heading else []) if name)
    half = len(letters) // 2
    forms = {
        "xz" * half: "interleaved stabilizer matrix",
        "x" * half + "z" * half: "(X | Z)",
        "z" * half + "x" * half: "(Z | X)",
    }
    return forms.get(letters, "") if half > 1 else ""


@dataclass
class Table:
    """Rows over a field of ``order`` elements, from which :meth:`trim` takes what is not the matrix."""

    rows: list[Row]
    heading: Row | None
    order: int
    notes: list[str] = field(default_factory=list)
    stated: list[Parameters] = field(default_factory=list)

    def trim(self) -> None:
        """Leave out the margins, with a note for each, and refuse a column that may be no position of the code."""
        while all(row.cells[:1] == [""] for row in self.rows):
            self._drop_column(0)
        if len(self.rows) > 1:
            self._trim_first_line()
        self._trim_first_column()
        if self.heading:
            self._check_headings(self.heading)
        else:
            self._check_for_weights()

    def _drop_column(self, column: int, reason: str | None = None) -> None:
        def without(row: Row) -> Row:
            cells = row.cells[:column] + row.cells[column + 1 :]
            return Row(row.line, cells, row.may_hold_runs or len(cells) == 1)

        if self.heading and (reason is None or len(self.heading.cells) == len(self.rows[0].cells)):
            self.heading = replace(self.heading, cells=without(self.heading).cells)
        self.rows = list(map(without, self.rows))
        self.notes += [f"left out column {column + 1}, which {reason}"] * (reason is not None)

    def _drop_first_line(self, reason: str) -> None:
        self.notes.append(f"left out line {self.rows[0].line}, which {reason}")
        self.rows, self.heading = self.rows[1:], None

    def _trim_first_line(self) -> None:
        first, *rest = self.rows
        numbers = first.cells[1:] if first.cells[:1] == [""] else first.cells
        width, index = len(rest[0].cells), [cell for row in rest for cell in row.cells[:1]]
        if len(numbers) > 1 and _counts_up(numbers):
            if width == len(numbers) + 1 and (_counts_up(index) or _are_numbered_names(index)):
                self._drop_first_line("numbers the columns")
                return self._drop_column(0, "numbers the rows")
            if width == len(numbers) and int(numbers[-1]) >= self.order and width > 3:
                return self._drop_first_line("numbers the columns")
            if width == len(numbers) > 2 and not first.may_hold_runs:
                warnings.warn(f"line {first.line} is read as a row; delete it if it numbers the columns", stacklevel=2)
        length, cells = entry_count(rest[0]), first.cells
        is_short = 2 <= len(cells) <= 4 and max(3, len(cells)) < length and length >= self.order
        if is_short and set(cells[:2]) == {str(length), str(len(rest))}:
            # "n k q" is as common as "n k d".
            if cells[0] == str(length) and cells[2:] and cells[2].isdecimal() and int(cells[2]) != self.order:
                self.stated.append(Parameters(length, None, int(cells[2])))
            self._drop_first_line(f"states the size{' and the distance' * bool(self.stated)}")
        return None

    def _trim_first_column(self) -> None:
        first, heading, index = self.rows[0], self.heading, [cell for row in self.rows for cell in row.cells[:1]]
        if _are_numbered_names(index):
            return self._drop_column(0, "names the rows")
        if heading and len(heading.cells) > len(first.cells) > 1 and _are_numbered_names(heading.cells):
            raise ValueError(
                f"line {first.line}: expected {len(heading.cells)} entries, as headed, got {len(first.cells)}"
            )
        if not _counts_up(index) or len(first.cells) < 2:
            return None
        if heading:
            missing, stems = len(first.cells) - len(heading.cells), {re.sub(r"\d+", "", name) for name in heading.cells}
            if (missing == 0 and heading.cells[0].lower() in _INDEX_HEADINGS) or (missing == 1 == len(stems)):
                self._drop_column(0, "numbers the rows")
        elif len(self.rows) > 2 and int(index[-1]) < self.order and not first.may_hold_runs:
            warnings.warn("the first column is read as a position; delete it if it numbers the rows", stacklevel=2)
        return None

    def _holds_weights(self, column: int) -> bool:
        def weight(row: Row) -> int:
            others = row.cells[:column] + row.cells[column + 1 :]
            is_run = self.order <= 10 and all(map(str.isdecimal, others))
            return sum(entry != "0" for entry in ("".join(others) if is_run else others))

        return all(row.cells[column : column + 1] == [str(weight(row))] for row in self.rows)

    def _check_headings(self, heading: Row) -> None:
        names, width = heading.cells, len(self.rows[0].cells)
        if len(names) != width:
            if any(map(_WEIGHT_HEADING.fullmatch, names[-1:])):
                self._check_for_weights(is_announced=True)
            return
        for column in reversed(_names_of_no_position(names)):
            if _WEIGHT_HEADING.fullmatch(names[column]) and self._holds_weights(column):
                self._drop_column(column, f"is headed {names[column]!r} and holds the weights of the rows")
            elif len(self.rows[0].cells) > 1:
                raise ValueError(
                    f"line {heading.line}: the column {names[column]!r} may not be a position of the code; delete the "
                    "column if it is not, and this line if it is"
                )

    def _check_for_weights(self, is_announced: bool = False) -> None:
        first = self.rows[0]
        for column, side in ((len(first.cells) - 1, "last"), (0, "first")):
            if len(first.cells) < 2 or not (is_announced or len(self.rows) > 1) or not self._holds_weights(column):
                continue
            weights = [int(row.cells[column]) for row in self.rows]
            advice = f"the {side} column holds the weight of each row; delete it if it is no position of the code"
            stands_apart = self.order <= 10 and len(first.cells[0 if column else -1]) > 2 and first.may_hold_runs
            if is_announced or (min(weights) > 1 and (stands_apart or max(weights) >= self.order)):
                raise ValueError(f"line {first.line}: {advice}")
            if min(weights) > 1:
                warnings.warn(advice, stacklevel=2)
