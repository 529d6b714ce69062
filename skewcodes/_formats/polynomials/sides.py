"""Cut a chain of equations such as ``c = mg = x^2 + 1`` into its sides, and tell names from polynomials."""

from __future__ import annotations

import re

from ..latex import blank
from .tokens import Source

# The start of a table row, "(30, 16, 9) & 422 &": the parameters and any further cells that hold one number.
_ROW_START = re.compile(
    r"\$?[(\[]\s*(?P<n>\d{1,9})\s*,\s*(?P<k>\d{1,9})\s*(?:,\s*(?P<d>\d{1,9})\s*)?[)\]](?:_\{?\d+\}?)?\$?"
    r"\s*&(?:[\s$]*\d[\d,]*[\s$]*&)*"
)
_EQUALS = re.compile(r"(?:&\s*)?:?=(?:\s*&)?")
_NAME = re.compile(r"[\s$]*(?:\\[(\[]\s*)?[A-Za-z]\w*(?:\{\w+\})?(?:\(\w\))?\s*")
_INDEX_OR_ARGUMENT = re.compile(r"[_^](?:\{[^{}]*\}|\w)|\([^()]*\)|\\[A-Za-z]+|\\.")


def sides_of(source: Source) -> list[Source]:
    """Return the sides, each in its own place of an otherwise blank text, less the start of a table row."""
    text = source.text
    row = _ROW_START.match(text, len(text) - len(text.lstrip()))
    start = row.end() if row else 0
    if not row and "=" not in text:
        return [source]
    sides = []
    for end, following in [*(sign.span() for sign in _EQUALS.finditer(text, start)), (len(text), 0)]:
        sides.append(Source(blank(text[:start]) + text[start:end], source.first_line))
        start = following
    return sides[1:] if len(sides) > 1 and _NAME.fullmatch(sides[0].text) else sides


def is_made_of_names(side: Source) -> bool:
    """Return whether a side is like ``mg``, ``m(x) g(x)`` or ``c + e``, and so cannot hide a polynomial."""
    text = side.text.strip()
    rest = _INDEX_OR_ARGUMENT.sub("", text)
    return "\n" not in text and re.fullmatch(r"[-+*·'{}$\s]*(?:(?![xX])[^\W\d][-+*·'{}$\s]*)+", rest) is not None
