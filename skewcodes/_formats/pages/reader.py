"""Rebuild the code of a construction page of codetables.de, step by step. No text is evaluated."""

from __future__ import annotations

import html
import re
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._base import CodeBase, FastLinearCode
from ..files import located
from ..latex import blank, line_at
from ..matrices.stated_field import StatedField, default_field, order_of, stated_modulus, stated_orders
from ..polynomials.tokens import has_conway_modulus
from ..programs.shift_codes import checked_length
from .steps import Step, builder_of

_PARAMETERS = r"\[\s*(?P<n>\d{1,9})\s*,\s*(?P<k>\d{1,9})\s*(?:,\s*(?P<d>\d{1,9})\s*)?\]"
_FIELD = r"over\s+(?P<field>GF\([\d^ ]+\))"
_NUMBER = re.compile(r"\[(\d{1,9})\]\s*:")
_HEADING = re.compile(
    rf"(?:{_NUMBER.pattern}\s*)?{_PARAMETERS}(?:\"[^\"]*\"|[^\[\]\"]){{0,160}}?Linear\s+Code\s+{_FIELD}"
)
_TITLE = re.compile(rf"Construction\s+of\s+a\s+linear\s+code\s+{_PARAMETERS}\s+{_FIELD}")
_FOOTER = re.compile(r"last\s+modified|From\s+Brouwer|^\s*Notes\b|This\s+page\s+is\s+maintained|\bLb\(\d", re.M)
_TAG = re.compile(r"</?[A-Za-z][^<>]*>")
_STEP_IN_PLACE_OF_ROWS = re.compile(
    r"\s*(?:[A-Z]\w+Code\b|(?:code\s+found|Construction\s+from|Dual\s+of|\w+ing\s+of)\b)"
)


def is_page(text: str) -> bool:
    """Return whether ``text`` is a construction, and not just a code as Magma prints it."""
    headings = list(_HEADING.finditer(text))
    return bool(_TITLE.search(text)) or any(
        heading[1] or _STEP_IN_PLACE_OF_ROWS.match(text, heading.end()) for heading in headings
    )


def _stated_field(heading: re.Match[str], body: str, given: Any) -> StatedField:
    """A page's w is Magma's, the root of the Conway polynomial."""
    (order,) = stated_orders(heading["field"])
    field = given if isinstance(given, FiniteField) and given.order() == order else default_field(order)
    if field.degree() > 1 and not has_conway_modulus(field):
        raise ValueError(f"the page's w is a root of the Conway polynomial, but this field has {field.modulus()}")
    modulus, _ = stated_modulus(body[body.find("where") :] if "where" in body else "", order)
    if modulus is None or modulus.list() == field.modulus().list():
        return StatedField(field)
    raise ValueError(f"its w is a root of {modulus}; only the Conway polynomial {field.modulus()} is supported")


def _steps(text: str, given: Any, earlier: dict[int, Any], deadline: float) -> list[Step]:
    headings = list(_HEADING.finditer(text))
    starts = {heading.start() for heading in headings}
    for label in _NUMBER.finditer(text):
        if label.start() not in starts:
            raise ValueError(
                f"line {line_at(text, label.start())}: expected [n, k, d] Linear Code over GF(q) after {label[0]}"
            )
    if not headings:
        raise ValueError("expected the steps of a construction below its title, found none")
    steps: list[Step] = []
    for heading, end in zip(headings, [*(heading.start() for heading in headings[1:]), len(text)]):
        line, number = line_at(text, heading.start()), int(heading[1] or 1)
        body = text[heading.end() : end]
        body = _FOOTER.split(body)[0] if end == len(text) else body
        with located(f"line {line}"):
            if any(step.number == number for step in steps):
                raise ValueError(f"a second step [{number}]; keep one construction a file")
            parameters = checked_length(heading["n"]), int(heading["k"]), int(heading["d"]) if heading["d"] else None
            stated = _stated_field(heading, body, given)
        first_line = line_at(text, heading.end() + len(body) - len(body.lstrip()))
        steps.append(Step(number, *parameters, stated, heading[0], line, body.strip(), first_line, earlier, deadline))
    return steps


def _check_last(step: Step, text: str, given: Any) -> None:
    order = int(step.field.order())
    if order_of(given) not in (None, order):
        raise ValueError(f"the page builds a code over GF({order}), but GF({order_of(given)}) was asked for")
    for title in _TITLE.finditer(text):
        if (int(title["n"]), int(title["k"]), {order}) != (step.length, step.dimension, stated_orders(title["field"])):
            raise ValueError(
                f"the title promises a [{title['n']}, {title['k']}] code over {title['field']}, but the last step "
                f"makes a [{step.length}, {step.dimension}] code over GF({order}); paste one whole construction"
            )


def read_page(text: str, field: Any, deadline: float) -> tuple[Any, int | None]:
    """Return the code of the last step, and the distance that the page states for it."""
    if re.search(r"(?i)<(?:html|pre)\b", text):
        text = html.unescape(_TAG.sub(lambda tag: blank(tag[0]), text))
    text = re.sub(r"[^\S\n]", " ", text.replace("\\\n", "").replace("\u200b", ""))
    codes: dict[int, Any] = {}
    steps = _steps(text, field, codes, deadline)
    _check_last(steps[-1], text, field)
    unsupported = [
        f"line {step.line}, step [{step.number}]: {' '.join(step.text.split())[:60]!r} is not supported"
        for step in steps
        if builder_of(step) is None
    ]
    if unsupported:
        raise ValueError("; ".join(unsupported))
    for step, build in zip(steps, filter(None, map(builder_of, steps))):
        with located(f"line {step.heading_line}, step [{step.number}]"):
            made = build()
            code = codes[step.number] = made if isinstance(made, CodeBase) else FastLinearCode(made)
            if (code.length(), code.dimension(), code.base_field()) != (step.length, step.dimension, step.field):
                raise ValueError(f"the page states a [{step.length}, {step.dimension}] code, but this makes a {code}")
    return codes[steps[-1].number], steps[-1].distance
