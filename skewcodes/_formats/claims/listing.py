"""Cut a file of polynomials, or a LaTeX table of them, into its entries."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import product

from ..latex import COMMENT, blanked
from ..polynomials.tokens import Source
from .captions import Caption
from .cells import cells_of, has_table
from .entries import Entry, Written, entries_of
from .headings import headings_of
from .tables import table_entries

_DISPLAY = re.compile(r"\\(?:begin|end)\{(?:align|aligned|equation|eqnarray|gather|multline|split)\*?\}")
_UNFINISHED = ("+", "-", "−", "*", "^", "=", "\\,", "\\cdot")
# "[6, 4, 2] x^2 + x + 1", as in a table of plain text.
_LEADING_PARAMETERS = re.compile(
    r"[\s|]*(?:\[\[|[\[(]) *\d+ *, *\d+ *, *\d+ *(?:\]\]|[\])])(?:_\d+)?[*†‡]*(?=[\s:|,;]+[^\s:|,;])[\s:|,;]+"
)

_MARKDOWN_RULE = re.compile(r"^[-&: ]+$", re.M)
_SPREADSHEET_ERROR = re.compile(r"#(?=(?:REF|DIV/0|VALUE|NUM|NULL)!|NAME\?|N/A)")
_MAX_TITLE_LINES = 10


def _as_latex_table(text: str) -> str | None:
    """Return a table of CSV, tab-separated text or Markdown with the separators of LaTeX, or ``None``."""
    lines = [] if "&" in text else list(re.finditer(r"(?m)^.*\S.*$", text))[:_MAX_TITLE_LINES]
    for line, delimiter in product(lines, "\t|;,"):
        separator = re.compile(rf'"([^"\n]*)"|(\[[^\[\]\n]*\]|\((?:[^()\n]|\([^()\n]*\))*\))|{re.escape(delimiter)}')

        def cut(match: re.Match[str]) -> str:
            return match[2] or ("&" if match[1] is None else f" {match[1]} ")

        heading = separator.sub(cut, line[0].lower() if line[0].isupper() else line[0])
        roles = {heading.role for heading in headings_of(cells_of(0, heading)) or []}
        if "generator" in roles and roles & {"n", "m", "parameters", "quantum"}:
            title = re.sub(r'(?m)[\t|;,"]+ *$|^"|^sep=.*', "", text[: line.start()])
            rows = blanked(_MARKDOWN_RULE, heading + separator.sub(cut, text[line.end() :]))
            return re.sub(r"(?m)(?<=\S)[ ]*$", r"\\\\", title + rows)
    return None


def _is_unfinished(text: str) -> bool:
    return (
        text.rstrip().endswith(_UNFINISHED)
        or (text.endswith("\\") and not text.endswith("\\\\"))
        or sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))
        or text.replace("$.1", "").count("$") % 2 == 1
    )


def _lines(text: str) -> list[Source]:
    entries: list[Source] = []
    is_open = False
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            is_open = False
            continue
        if is_open and (_is_unfinished(entries[-1].text) or line.lstrip().lstrip("& ").startswith("+")):
            start = entries.pop()
            entries.append(Source(f"{start.text}\n{line}", start.first_line))
        elif is_open and line.lstrip().startswith(("-", "−")):
            raise Source(line, number).error(
                len(line) - len(line.lstrip()),
                "this may continue the line above or start a polynomial; move the sign up or add an empty line",
            )
        else:
            entries.append(Source(line, number))
        is_open = not line.rstrip().endswith(";")
    return entries


def _line_entry(source: Source, caption: Caption) -> Entry:
    """Return the entry of a polynomial, with the parameters that may stand before it."""
    text, stated = source.text, Entry(source)
    if match := _LEADING_PARAMETERS.match(text):
        row = match[0].strip(" \t\n:|,;") + " & x + 1"
        (stated,) = entries_of(row, cells_of(0, row), caption)
        source = Source(" " * match.end() + text[match.end() :].rstrip("| "), source.first_line)
    return replace(stated, source=source, polynomials=(Written(source),), caption=caption)


def _table_text(text: str) -> str | None:
    """Return the text as LaTeX without comments, if it holds a table."""
    # Taken for a comment, a spreadsheet's error would hide its row.
    text = blanked(COMMENT, _SPREADSHEET_ERROR.sub("?", text))
    return _as_latex_table(text) or (text if has_table(text) else None)


def is_table(text: str) -> bool:
    """Return whether ``text`` is read as LaTeX tables."""
    return _table_text(text) is not None


def argument_entries(text: str, ignored: Collection[str] = ()) -> list[Entry]:
    """Return the rows of a table or else ``text`` as one entry, whatever line breaks it has."""
    return split_entries(text, ignored) if is_table(text) else [_line_entry(Source(text), Caption())]


def split_entries(text: str, ignored: Collection[str] = ()) -> list[Entry]:
    """Return the claims of the LaTeX tables in ``text`` or, if it has none, its lines, with broken ones joined."""
    comments = "\n".join(COMMENT.findall(text))
    if table := _table_text(text):
        return table_entries(table, comments, ignored)
    text = blanked(COMMENT, text)
    lines = _lines("\n".join(map(str.rstrip, blanked(_DISPLAY, text).split("\n"))))
    return [_line_entry(line, Caption(prose=comments)) for line in lines]


def refuse_matrix(entries: list[Entry], length: int | None) -> None:
    """Refuse lists of coefficients that are more likely the rows of a matrix."""
    texts = [entry.source.text.strip(" \t\n[](),;") for entry in entries if entry.length is None and not entry.unread]
    rows = [re.split(r"\s*[,;]\s*" if re.search("[,;]", text) else r"\s+", text) for text in texts]
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or len(rows[0]) == 1 or re.search("[xX=]", "".join(texts)):
        return
    # A generator of degree n - 1 has n coefficients too, but none of them is zero.
    if any(row[-1] == "0" or (len(row) == (length or len(row)) and "0" in row) for row in rows):
        raise ValueError(
            f"these {len(rows)} rows of {len(rows[0])} entries seem to be a matrix, which `skewcodes distance` reads; "
            "if each lists the coefficients of a polynomial, give order='ascending' or order='descending'"
        )
