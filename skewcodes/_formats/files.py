"""The one place where users' files are decoded, cut into cells and written."""

from __future__ import annotations

import codecs
import csv
import html
import io
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from .._ring.aliases import FilePath as FilePath
from .latex import blanked

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_SPREADSHEET_ERROR = re.compile(r"#+|#[A-Z][A-Z/0]*[!?]?")
# The colours of a terminal, and the fences around a block of Markdown.
_PASTED_MARKUP = re.compile(r"\x1b\[[0-9;]*m|^```\w* *$", re.M)
_FULL_WIDTH_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")
_DELIMITERS = ",;\t|"
# A spreadsheet may keep a number as text ('12 or ="12") or give it decimals (12.0 or 12,00).
# Three zeros are left out, since 1.000 may be a thousand.
_WHOLE_NUMBER = re.compile(r"""(?:'|=")?\+?([0-9]{1,1000})(?:[.,]00?)?"?""")


def as_path(path: FilePath) -> Path:
    """Return ``path`` with ``~`` expanded."""
    if not isinstance(path, (str, os.PathLike)):
        raise TypeError(f"expected the path of a file, got {path!r}")
    return Path(path).expanduser()


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put ``place`` in front of the message of a ``ValueError``."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None


def encoding_of(data: bytes) -> str:
    """Return the encoding that the start of a file shows, by default UTF-8."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return marked or "utf-8"


def decode(data: bytes) -> str:
    """
    Return the text of a file, with plain line ends.

    A code page is not guessed: its characters outside ASCII become U+FFFD, which does no harm in a title or
    a note and is refused in any value that is read.
    """
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")):
        raise ValueError("expected a text file, got a workbook, a document or an archive; save it as text or CSV")
    text = data.decode(encoding_of(data), errors="replace").rstrip("\x1a")
    if "\0" in text:
        raise ValueError("expected a text file, got binary data")
    # A matrix may fill many megabytes, and looking for a character is far quicker than for a pattern.
    if "\r" in text:
        text = re.sub(r"\r(?:\r*\n)?", "\n", text)
    text = text.replace("\ufeff", "")
    if "\x1b" in text or "```" in text:
        text = _PASTED_MARKUP.sub("", text)
    return text.translate(_FULL_WIDTH_DIGITS)


def without_html(text: str) -> str:
    """Return the text of a saved web page, line for line. Any other text stays as it is."""
    if not re.search(r"(?i)<(?:html|pre)\b", text):
        return text
    return html.unescape(blanked(re.compile(r"</?[A-Za-z][^<>]*>"), text))


def read_text(path: FilePath) -> str:
    """Return the text of the file at ``path``."""
    return decode(as_path(path).read_bytes())


def write_text(path: FilePath, text: str) -> None:
    """Write a text file with :func:`write_bytes`."""
    write_bytes(path, text.encode())


def write_bytes(path: FilePath, data: bytes) -> None:
    """Write a file in one step, so that a failure or a power cut leaves the old one as it was."""
    target = as_path(path).resolve()
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}")
    try:
        with draft.open("wb") as file:
            file.write(data)
            # Otherwise the new name can reach the disk before the contents do. A new file has nothing to lose.
            if target.exists():
                file.flush()
                os.fsync(file.fileno())
                shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def whole_number(name: str, cell: str) -> int:
    """Return the non-negative integer in a cell."""
    # Scientific notation is exact only if it shows every digit.
    scientific = re.fullmatch(r"([0-9])(?:[.,]([0-9]+))?[eE]\+?([0-9]{1,2})", cell)
    if scientific:
        digits, length = scientific[1] + (scientific[2] or ""), 1 + int(scientific[3])
        if len(digits) >= length and not digits[length:].strip("0"):
            return int(digits[:length])
    match = _WHOLE_NUMBER.fullmatch(cell)
    if match is None:
        raise ValueError(f"{name} must be a whole number, got {cell!r}")
    return int(match[1])


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The csv module's limit on a cell is global, and a cell may hold thousands of generators.
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    for row in reader:
        yield line, [cell.replace("\u200b", "").strip() for cell in row]
        line = reader.line_num + 1


def _column_name(cell: str, aliases: Mapping[str, str]) -> str:
    name = re.sub(r"[\s_-]+", "_", cell.lstrip("#").strip().lower())
    return aliases.get(name, name)


def read_table(
    text: str, required: Sequence[str], optional: Sequence[str] = (), aliases: Mapping[str, str] | None = None
) -> Iterator[tuple[int, dict[str, str]]]:
    """
    Yield the line number and the cells, by column name, of each row of a table that a spreadsheet saved.

    The header is the first row that names every required column. Rows above it, empty rows, comments that
    start with ``#``, repeats of the header and unknown columns are passed over.
    """
    aliases = aliases or {}
    line, delimiter, header = find_header(text, required, aliases)
    wanted = [name for name in (*required, *optional) if name in header]
    if repeated := [name for name in wanted if header.count(name) > 1]:
        raise ValueError(f"line {line}: two columns stand for {repeated[0]}")
    return _records((row for row in _rows(text, delimiter) if row[0] > line), header, wanted, aliases)


def find_header(text: str, required: Sequence[str], aliases: Mapping[str, str]) -> tuple[int, str, list[str]]:
    """Return the line number of the header of a table, its delimiter and the names of its columns."""
    if text.count('"') % 2:
        line = next(number for number, row in enumerate(text.split("\n"), 1) if row.count('"') % 2)
        raise ValueError(f"line {line}: a quotation mark is never closed")
    for delimiter in _DELIMITERS:
        for line, cells in _rows(text, delimiter):
            header = [_column_name(cell, aliases) for cell in cells]
            if set(required) <= set(header):
                return line, delimiter, header
    first_line = text.strip().partition("\n")[0][:80]
    raise ValueError(
        f"expected a header with the columns {', '.join(required)}, separated by commas, semicolons or tabs; "
        + (f"the file starts with {first_line!r}" if first_line else "the file is empty")
    )


def _is_comment(cells: list[str]) -> bool:
    is_spreadsheet_error = _SPREADSHEET_ERROR.fullmatch(cells[0]) and any(cells[1:])
    return cells[0].startswith("#") and not is_spreadsheet_error


def _records(
    rows: Iterator[tuple[int, list[str]]], header: list[str], wanted: list[str], aliases: Mapping[str, str]
) -> Iterator[tuple[int, dict[str, str]]]:
    for line, cells in rows:
        if not any(cells) or _is_comment(cells) or [_column_name(cell, aliases) for cell in cells] == header:
            continue
        if any(cells[len(header) :]):
            raise ValueError(f"line {line}: expected at most {len(header)} cells, as in the header, got {len(cells)}")
        cells += [""] * (len(header) - len(cells))
        yield line, {name: cells[header.index(name)] for name in wanted}
