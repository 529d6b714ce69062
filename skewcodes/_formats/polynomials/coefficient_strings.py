"""Polynomials that tables print as strings of coefficients, such as ``1w^201``."""

from __future__ import annotations

import re

from ..._ring import Field
from ..._ring.notation import is_written_in_powers
from .symbols import split_run

ORDERS = ("ascending", "descending")

_SPACE = re.compile(r"\\[,;:! ]|\\q?quad\b|\\\\|\\hline|[~$]")
_POWERS = r"(?:powers?|degrees?|exponents?)"
_OF_COEFFICIENTS = r"coefficients?\b[^.;&]{0,80}?"
_TERMS = {
    "low": r"(?:constant|lowest|least)(?:[- ](?:degree|order|power|significant))?(?: (?:term|coefficient))?s?",
    "high": r"(?:leading|highest|most)(?:[- ](?:degree|order|power|significant))?(?: (?:term|coefficient))?s?",
}
_FIRST, _LAST = r"(?:first|on the left|leftmost)", r"(?:last|on the right|rightmost)"


def _statement(direction: str, start: str, end: str) -> re.Pattern[str]:
    first, last = _TERMS[start], _TERMS[end]
    return re.compile(
        rf"{direction}(?: order of(?: the)?)? {_POWERS}|{_OF_COEFFICIENTS}{direction} order(?! of)"
        rf"|{first}(?: (?:is|are|comes?|written|listed))* {_FIRST}|{last}(?: (?:is|are|comes?|written|listed))* {_LAST}"
        rf"|(?:starting|beginning) (?:with|from) the {first}|from(?: the)? {first} to(?: the)? {last}".replace(
            " ", r"\s+"
        ).replace(r"[-\s+]", r"[-\s]"),
        re.I,
    )


_STATEMENTS = {
    "ascending": _statement(r"\b(?:ascending|increasing)", "low", "high"),
    "descending": _statement(r"\b(?:descending|decreasing)", "high", "low"),
}


def check_order(order: object) -> None:
    """Refuse a wrong value of the argument ``order``."""
    if order is not None and order not in ORDERS:
        raise ValueError(f"order must be 'ascending' or 'descending', got {order!r}")


def stated_order(text: str) -> str | None:
    """Return the order in which ``text`` says that coefficients are listed, unless it says both or neither."""
    stated = [order for order, pattern in _STATEMENTS.items() if pattern.search(text)]
    return stated[0] if len(stated) == 1 else None


def _is_one_element(words: list[str], field: Field, has_order: bool) -> bool:
    """Return whether a text that could be cut into several symbols is an element as we and Sage write it."""
    power = re.fullmatch(r"\\?[^\W\d]\w*\^([1-9][0-9]{0,310})", words[0]) if len(words) == 1 else None
    if power and not has_order and field.order() > 11 and int(power[1]) < field.order():
        return True
    if len(words) == 1 and re.fullmatch(r"[1-9][0-9]{0,310}", words[0]):
        return bool(int(words[0]) < field.characteristic())
    is_multiple = re.fullmatch(r"[2-9] ?\\?[^\W\d]+(?:\^\{?\d\}?)?", " ".join(words))
    return bool(is_multiple) and not has_order and field.degree() > 1 and not is_written_in_powers(field)


def coefficient_symbols(text: str, field: Field, has_order: bool) -> list[str] | None:
    """Return the symbols of ``text`` if it is a string of two or more coefficients."""
    text = _SPACE.sub(" ", text).strip().rstrip(",;. ")
    while text[:1] + text[-1:] in ("()", "[]", "{}") and not re.match(r".[^{]*\}.", text):
        text = text[1:-1].strip()
    words = re.sub(r"\s*\^\s*", "^", re.sub(r"(\\bar|\\overline)\s+", r"\1", text)).split()
    if not words or _is_one_element(words, field, has_order):
        return None
    symbols = []
    for word in words:
        # Where elements have two digits, only spaces separate them.
        is_whole = field.order() > 10 and re.fullmatch(r"[0-9]+|\\?[^\W\d]+\^[0-9]+", word) and len(words) > 1
        run = [word] if is_whole or (field.characteristic() > 10 and word.isdecimal()) else split_run(word, field)
        if run is None:
            return None
        symbols += run
    return symbols if len(symbols) > 1 else None
