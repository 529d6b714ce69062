"""The input of checker.cpp, which ``skewcodes records export`` writes for each record."""

from __future__ import annotations

import re
from dataclasses import replace

from ..._base import FastLinearCode
from ..latex import blank
from ..matrices.printed import printed_matrix
from ..quantum.stabilizer_rows import reading_as_stabilizer
from ..reading import Reader, Reading, Request

_HEAD = re.compile(
    r"\s*characteristic (?P<p>\d{1,3}) degree (?P<degree>\d) modulus(?P<modulus>(?: \d+)+)"
    r" columns (?P<columns>\d{1,9}) rows (?P<rows>\d{1,9}) blocks \d+ block_length \d+ twist \d+ constant \d+"
    r" quantum (?P<quantum>[01]) pure [01] removed (?P<count>\d{1,9})(?P<removed>(?: \d{1,9})*)"
    r" distance (?P<distance>\d{1,9}) matrix\b".replace(" ", r"\s+")
)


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
    code = FastLinearCode(rows.delete_columns(removed))
    notes = (f"read a claim with {entries.size()}", *[f"removed the positions {removed}, as it says"] * bool(removed))
    reading = reading_as_stabilizer(code, "", request) if head["quantum"] == "1" else Reading(code, ())
    return Reading(reading.code, notes + reading.notes, int(head["distance"]))


CLAIM = Reader(lambda text: bool(re.match(r"\s*characteristic\s+\d+\s+degree\s+\d+\s+modulus\b", text)), _read)
