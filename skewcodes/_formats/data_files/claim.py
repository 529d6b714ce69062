"""The input of checker.cpp, which ``skewcodes records export`` writes for each record."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from ..._additive import AdditiveCode
from ..._base import CodeBase, FastLinearCode
from ..._quantum import QuantumCode
from ..._ring.words import Matrix
from ..latex import blank
from ..matrices.printed import printed_matrix
from ..reading import Reader, Reading, Request

_HEAD = re.compile(
    r"\s*characteristic (?P<p>\d{1,3}) degree (?P<degree>\d) modulus(?P<modulus>(?: \d+)+)"
    r" columns (?P<columns>\d{1,9}) rows (?P<rows>\d{1,9}) blocks \d+ block_length \d+ twist \d+ constant \d+"
    r" quantum (?P<quantum>[012]) pure [01] removed (?P<count>\d{1,9})(?P<removed>(?: \d{1,9})*)"
    r" distance (?P<distance>\d{1,9}) matrix\b".replace(" ", r"\s+")
)
#: What the rows generate, by the number after "quantum".
_CODES: dict[str, Callable[[Matrix], CodeBase | QuantumCode]] = {
    "0": FastLinearCode,
    "1": QuantumCode,
    "2": lambda rows: QuantumCode(AdditiveCode(rows)),
}


def _read(text: str, request: Request) -> Reading:
    head = _HEAD.match(text)
    if head is None:
        raise ValueError("expected the lines of a claim, as `skewcodes records export` writes them, above its matrix")
    context = f"GF({head['p']}^{head['degree']}), modulus [{', '.join(head['modulus'].split())}, 1], labels: digits"
    found = printed_matrix(blank(head[0]) + text[head.end() :], request)
    entries = replace(found, context=context).over_own_field(request)
    rows, removed = entries.matrix, sorted(set(map(int, head["removed"].split())))
    if rows.dimensions() != (int(head["rows"]), int(head["columns"])):
        raise ValueError(f"expected {head['rows']} rows and {head['columns']} columns, as stated, got {entries.size()}")
    if len(removed) != int(head["count"]) or any(position >= rows.ncols() for position in removed):
        raise ValueError(f"expected {head['count']} different positions below {rows.ncols()} to remove, got {removed}")
    notes = (f"read a claim with {entries.size()}", *[f"removed the positions {removed}, as it says"] * bool(removed))
    return Reading(_CODES[head["quantum"]](rows.delete_columns(removed)), notes, int(head["distance"]))


CLAIM = Reader(lambda text: bool(re.match(r"\s*characteristic\s+\d+\s+degree\s+\d+\s+modulus\b", text)), _read)
