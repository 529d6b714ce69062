"""The page of a quantum code on codetables.de. It ends in the stabilizer matrix, so its steps are not needed."""

from __future__ import annotations

import re
from dataclasses import replace
from math import isqrt

from ..files import without_html
from ..latex import blank, line_at
from ..matrices.printed import printed_matrix
from ..matrices.stated_field import stated_orders
from ..matrices.stated_parameters import QUANTUM
from ..reading import Reader, Reading, Request
from .stabilizer_rows import stabilizer_reading

_TITLE = re.compile(rf"Construction\s+of\s+a\s+(?P<size>{QUANTUM.pattern})\s+quantum\s+code")
_STEP = re.compile(rf"\[\d+\]\s*:\s*(?P<size>{QUANTUM.pattern})\s+quantum\s+code\s+over\s+(?P<field>GF\([\d^ ]+\))")
_MATRIX = re.compile(r"stabilizer\s+matrix\s*:((?:\s*\[[^\[\]]*\])*)(?:\s*(\[(?!\d+\]).*))?")


def _read(text: str, request: Request) -> Reading:
    text = without_html(text)
    titles, steps, matrices = (list(pattern.finditer(text)) for pattern in (_TITLE, _STEP, _MATRIX))
    if len(titles) > 1 or len(matrices) > 1:
        raise ValueError("expected the page of one quantum code, got several; keep one a file")
    if not steps or not matrices or not matrices[0][1] or matrices[0].start() < steps[-1].start():
        raise ValueError("expected the steps of a quantum code and then its stabilizer matrix; paste the whole page")
    (start, end), (order,) = matrices[0].span(1), stated_orders(steps[-1]["field"])
    if "|" in text[end:].strip().partition("\n")[0] or matrices[0][2]:
        line = line_at(text, len(text) - len(text[end:].lstrip()))
        raise ValueError(f"line {line}: expected a whole row of the matrix, in square brackets")
    # The page names GF(q^2), and its matrix lies over GF(q).
    context = f"{(titles or steps)[-1]['size']}_{isqrt(order)}, (X | Z), labels: digits"
    found = printed_matrix(blank(text[:start]) + text[start:end], request)
    notes = ("left out the steps of the page, as the matrix defines the code",)
    return stabilizer_reading(replace(found, context=context, notes=notes), request)


def _recognises(text: str) -> bool:
    return "quantum" in text and bool(_TITLE.search(without_html(text)) or _STEP.search(without_html(text)))


QUANTUM_PAGE = Reader(_recognises, _read)
