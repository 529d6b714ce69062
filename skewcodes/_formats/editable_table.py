"""Changing some cells of a user's spreadsheet file, while all else in it stays as it is."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping, Sequence

from .files import decode, encoding_of, find_header

# The same ends of lines as in `decode`, so that both number the lines alike.
_LINE = re.compile(r"[^\r\n]*(?:\r(?:\r*\n)?|\n)|[^\r\n]+")


class EditableTable:
    """Rows are named by their line numbers in the file as it was read, which no change here affects."""

    def __init__(self, data: bytes, required: Sequence[str]) -> None:
        self._header_line, self._delimiter, self.columns = find_header(decode(data), required, {})
        self._encoding = encoding_of(data)
        # Notes in a code page come back as the bytes that they were.
        self._errors = "surrogateescape" if self._encoding == "utf-8" else "surrogatepass"
        self._lines = _LINE.findall(data.decode(self._encoding, self._errors))
        self._line_end = "\r\n" if self._lines[0].endswith("\r\n") else "\n"
        self._new_rows: dict[int, str] = {}

    def _edit(self, line: int, changes: Mapping[int, str]) -> None:
        # A quoted cell may go on over several lines.
        reader = csv.reader(self._lines[line - 1 :], delimiter=self._delimiter, skipinitialspace=True)
        cells = dict(enumerate(next(reader))) | dict(changes)
        self._lines[line - 1 : line - 1 + reader.line_num] = [self._text(cells)] + [""] * (reader.line_num - 1)

    def _text(self, cells: Mapping[int, str]) -> str:
        text = io.StringIO()
        row = [cells.get(index, "") for index in range(max(len(self.columns), max(cells) + 1))]
        csv.writer(text, delimiter=self._delimiter, lineterminator="\r\n").writerow(row)
        return text.getvalue()[:-2] + self._line_end

    def _by_index(self, cells: Mapping[str, str]) -> dict[int, str]:
        return {self.columns.index(name): value for name, value in cells.items()}

    def add_column(self, name: str) -> None:
        """Add a last column, which is empty in every row."""
        self.columns.append(name)
        self._edit(self._header_line, {len(self.columns) - 1: name})

    def change_row(self, line: int, cells: Mapping[str, str]) -> None:
        self._edit(line, self._by_index(cells))

    def add_row(self, cells: Mapping[str, str], before: int | None) -> None:
        """Add a row before another, and above the comments on that one, or else at the end."""
        index = len(self._lines) if before is None else before - 1
        while before and index > self._header_line and self._lines[index - 1].startswith("#"):
            index -= 1
        self._new_rows[index] = self._new_rows.get(index, "") + self._text(self._by_index(cells))

    def replace_text(self, pattern: str, replacement: str) -> None:
        """Replace what matches a pattern in the lines above the header."""
        above = self._header_line - 1
        self._lines[:above] = [re.sub(pattern, replacement, line) for line in self._lines[:above]]

    def contents(self) -> bytes:
        text = "".join(self._new_rows.get(index, "") + line for index, line in enumerate(self._lines))
        last_rows = self._new_rows.get(len(self._lines), "")
        if last_rows and not text.endswith(("\n", "\r")):
            text += self._line_end
        return (text + last_rows).encode(self._encoding, self._errors)
