"""Cut a file of polynomials, or a LaTeX table of them, into its entries."""

from __future__ import annotations

import re
from dataclasses import replace

from ..latex import COMMENT, blanked
from ..polynomials.tokens import Source
from .cells import has_table
from .tables import Entry, as_latex_table, table_entries

_DISPLAY = re.compile(r"\\(?:begin|end)\{(?:align|aligned|equation|eqnarray|gather|multline|split)\*?\}")
_UNFINISHED = ("+", "-", "−", "*", "^", "=", "\\,", "\\cdot")
# "[6, 4, 2] x^2 + x + 1", as in a table of plain text.
_LEADING_PARAMETERS = re.compile(
    r"[\s|]*[\[(] *\d+ *, *\d+ *, *\d+ *[\])](?:_\d+)?[*†‡]*(?=[\s:|,;]+[^\s:|,;])[\s:|,;]+"
)


def _is_unfinished(text: str) -> bool:
    return (
        text.rstrip().endswith(_UNFINISHED)
        or (text.endswith("\\") and not text.endswith("\\\\"))
        or sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))
        or text.replace("$.1", "").count("$") % 2 == 1
    )


def _lines(text: str) -> list[Entry]:
    entries: list[Entry] = []
    is_open = False
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            is_open = False
            continue
        if is_open and (_is_unfinished(entries[-1].source.text) or line.lstrip().lstrip("& ").startswith("+")):
            start = entries.pop().source
            entries.append(Entry(Source(f"{start.text}\n{line}", start.first_line)))
        elif is_open and line.lstrip().startswith(("-", "−")):
            raise Source(line, number).error(
                len(line) - len(line.lstrip()),
                "this may continue the line above or start a polynomial; move the sign up or add an empty line",
            )
        else:
            entries.append(Entry(Source(line, number)))
        is_open = not line.rstrip().endswith(";")
    return entries


def _with_leading_parameters(entry: Entry) -> Entry:
    text = entry.source.text
    match = _LEADING_PARAMETERS.match(text)
    if match is None:
        return entry
    stated = table_entries(match[0].strip(" \t\n:|,;") + " & x + 1")[0]
    return replace(stated, source=Source(" " * match.end() + text[match.end() :].rstrip("| "), entry.source.first_line))


def is_table(text: str) -> bool:
    """Return whether ``text`` is read as LaTeX tables."""
    return has_table(as_latex_table(blanked(COMMENT, text)))


def argument_entries(text: str) -> list[Entry]:
    """Return the rows of a table or else ``text`` as one entry, whatever line breaks it has."""
    return split_entries(text) if is_table(text) else [_with_leading_parameters(Entry(Source(text)))]


def split_entries(text: str) -> list[Entry]:
    """Return the claims of the LaTeX tables in ``text`` or, if it has none, its lines, with broken ones joined."""
    text = as_latex_table(blanked(COMMENT, text))
    if has_table(text):
        return table_entries(text)
    return [
        _with_leading_parameters(entry)
        for entry in _lines("\n".join(map(str.rstrip, blanked(_DISPLAY, text).split("\n"))))
    ]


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
