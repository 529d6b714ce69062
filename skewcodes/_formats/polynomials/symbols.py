"""Single field elements as tables print them: integer labels, and strings such as ``1w^21`` with no separators."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..._ring import Element, Field, element_of
from ..._ring.notation import is_written_in_powers

LABELS = ("digits", "powers")

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_CONJUGATE = r"\\(?:bar|overline)\s*(?:\{\s*(?:\\omega|w)\s*\}|\\omega|w)|[ωw][\u0304\u0305]"


def check_labels(labels: object) -> None:
    """Refuse a wrong value of the argument ``labels``."""
    if labels is not None and labels not in LABELS:
        raise ValueError(f"labels must be 'digits' or 'powers', got {labels!r}")


def _as_power(field: Field, label: int) -> Element:
    return field.gen() ** (label - 1) if label else field.zero()


def labelled_element(field: Field, label: int, labels: str | None) -> Element:
    """Return the element that an integer stands for. Without ``labels``, the two conventions must agree on it."""
    order, p = int(field.order()), int(field.characteristic())
    if -p < label < 0 and p > 2 and (order == p or labels == "digits"):
        return field(label)
    if not 0 <= label < order:
        raise ValueError(f"expected an integer from 0 to {order - 1} for an element of GF({order}), got {label}")
    if order == p:
        if labels == "powers" and p > 3:
            raise ValueError(f"over GF({p}) integers stand for themselves; leave out labels='powers'")
        return field(label)
    as_digits = element_of(field, label)
    if labels == "powers":
        if not is_written_in_powers(field):
            raise ValueError(f"labels='powers' needs a primitive generator, and {field.gen()} is not known to be one")
        return _as_power(field, label)
    if labels is None and as_digits != _as_power(field, label):
        power = f"{field.gen()}^{label - 1}" if label > 2 else field.gen()
        raise ValueError(
            f"over GF({order}), {label} may mean {as_digits} (labels='digits') or {power} (labels='powers'); say which"
        )
    return as_digits


def second_names(field: Field, symbols: Iterable[str]) -> dict[str, Element]:
    """Return the letters for a^2 that tables over GF(4) use: b beside a, and W beside w."""
    if field.order() != 4:
        return {}
    used = set(symbols)
    pairs = [(first, second) for first, second in ("ab", "wW") if second != field.variable_name()]
    return {second: field.gen() ** 2 for first, second in pairs if first in used}


def _split_exponent(digits: str, field: Field) -> list[str]:
    """Cut the digits after a bare ``^`` into the exponent and the entries that follow it."""
    order, p = int(field.order()), int(field.characteristic())
    if order <= 11 or len(digits) == 1:
        return list(digits)
    cuts = [
        cut
        for cut in range(1, min(len(digits), len(str(order))) + 1)
        if 2 <= int(digits[:cut]) <= order - 2 and all(int(digit) < p for digit in digits[cut:])
    ]
    if len(cuts) != 1:
        raise ValueError(f"cannot tell where the exponent in ^{digits[:12]} ends; put it in braces")
    return [digits[: cuts[0]], *digits[cuts[0] :]]


def split_run(text: str, field: Field) -> list[str] | None:
    """Return the symbols of a string such as ``1w^201``, or ``None`` if ``text`` is not one."""
    name = re.escape(str(field.variable_name())) + "|" if field.degree() > 1 else ""
    symbol = re.compile(
        rf"{_CONJUGATE}|[0-9]|(?P<letter>\\?alpha|\\?omega|{name}[awWbαω])"
        rf"(?:\^\{{[0-9]+\}}|[{_SUPERSCRIPTS}]+|\^(?P<digits>[0-9]+))?"
    )
    matches = list(symbol.finditer(text))
    if sum(len(match[0]) for match in matches) != len(text):
        return None
    symbols = []
    for match in matches:
        if match["digits"]:
            exponent, *following = _split_exponent(match["digits"], field)
            symbols += [f"{match['letter']}^{exponent}", *following]
        else:
            symbols.append(match[0])
    return symbols
