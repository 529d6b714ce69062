"""A JSON object with matrices, lists of positions or Pauli strings, and with the field and parameters beside them."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..files import whole_number
from ..latex import blank
from ..matrices.found import FoundMatrix, IntegerMatrix
from ..matrices.printed import printed_matrix
from ..matrices.stated_field import order_of, stated_orders
from ..matrices.stated_parameters import named_parameters, quantum_parameters
from ..quantum.pauli import STABILIZER, is_operator, kind_named, listed_operators, pauli_reading
from ..reading import Reader, Reading, Request
from .named_matrices import chosen_names, reading_of_named, role_of

_STRING_OR_ADDITION = re.compile(r'"(?:[^"\\]|\\.)*"|//.*|#.*|/\*(?s:.*?)\*/|,(?=\s*[\]}])')
_ABOUT_THE_CODE = re.compile(r"(?i)field|param|distance|code$")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = [key for key, _ in pairs]
    if len(set(keys)) < len(keys):
        raise ValueError(f"the key {next(key for key in keys if keys.count(key) > 1)!r} occurs twice")
    return dict(pairs)


def _strict(text: str) -> str:
    """Blank out the comments and the commas before a closing bracket, which people add to JSON."""
    return _STRING_OR_ADDITION.sub(lambda match: match[0] if match[0][0] == '"' else blank(match[0]), text)


def _recognises(text: str) -> bool:
    text = _strict(text) if "{" in text[:1000] else ""
    if not re.match(r"\s*\[?\s*\{\s*\"", text):
        return False
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False  # perhaps a dictionary of Python, whose one matrix is read as it is printed
    return True


def _is_matrix(name: str, value: Any) -> bool:
    if not isinstance(value, list) or not value:
        return value == [] and role_of(name) in ("X", "Z")
    are_strings = all(isinstance(row, str) and (is_operator(row) or re.match(r"\d[\d ]", row)) for row in value)
    are_stabilizers = role_of(name) == "stabilizers" and all(isinstance(row, str) for row in value)
    return are_strings or are_stabilizers or all(isinstance(row, list) for row in value)


def _leaves(data: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        yield from _leaves(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]


def _context(others: dict[str, Any], chosen: str) -> str:
    """Return, as text, the values in the objects around the chosen matrix and in those about its field or size."""
    lines = []
    for name, value in others.items():
        owner, _, key = name.rpartition(".")
        if not owner or chosen.startswith(f"{owner}.") or _ABOUT_THE_CODE.search(owner):
            numbers = re.fullmatch(r"\[(\d+), ?(\d+)(?:, ?(\d+))?\]", str(value)) if "param" in key.lower() else None
            if (
                key in ("n", "k", "q")
                and value is not None
                and not re.fullmatch(r"[\d^]+|\d+\.0*|GF\(.*\)", str(value))
            ):
                raise ValueError(f"expected a whole number for {name!r}, got {str(value)[:20]!r}")
            if numbers:
                lines += [f'"{letter}": {number}' for letter, number in zip("nkd", numbers.groups()) if number]
            elif not isinstance(value, list) or "modulus" in key or "poly" in key:
                lines.append(f'"{key}": {value}')
    return "\n".join(dict.fromkeys(lines))


def _as_supports(name: str, rows: list[Any], length: int | None, order: int) -> list[list[int]] | None:
    """Return the positions of each check, unless the rows may be those of a matrix."""
    if role_of(name) not in ("X", "Z", "checks") or not all(isinstance(row, list) for row in rows):
        return None
    try:
        supports = [[whole_number(name, str(i)) for i in row] for row in rows if len(set(row)) == len(row)]
    except (ValueError, TypeError):
        return None
    widths = {len(row) for row in supports}
    is_no_matrix = (
        len(widths) != 1 or (length and widths != {length}) or any(i >= order for row in supports for i in row)
    )
    return supports if is_no_matrix and len(supports) == len(rows) else None


def _of_supports(name: str, supports: dict[str, list[list[int]]], length: int | None) -> IntegerMatrix:
    used = {position for rows in supports.values() for row in rows for position in row}
    if length is None:
        raise ValueError(f'{name!r} seems to list the positions of each check; add the length, as in "n": 7')
    first = int(length in used and 0 not in used)
    if outside := [position for position in used if not first <= position < first + length]:
        raise ValueError(f"expected positions from 0 to {length - 1}, or from 1 to {length}, got {outside[0]}")
    found = IntegerMatrix.of_supports([[position - first for position in row] for row in supports[name]], length, name)
    return replace(found, notes=(f"read lists of positions, counted from {first}",))


def _where_it_stands(text: str, name: str, rows: list[Any]) -> str:
    """Return the text of one value, on its own lines."""
    for colon in re.finditer(r'"\s*:\s*(?=\[)', text):
        try:
            value, end = json.JSONDecoder().raw_decode(text, colon.end())
        except ValueError:
            continue  # inside a string
        if value == rows:
            return blank(text[: colon.end()]) + text[colon.end() : end]
    raise ValueError(f"expected elements of a field in {name!r}")


def _read(text: str, request: Request) -> Reading:
    comments, text = text[: max(text.find("{"), 0)], _strict(text)
    data = json.loads(text, object_pairs_hook=_without_repeats)
    if isinstance(data, list) and len(data) > 1:
        raise ValueError(f"expected one code, got a list of {len(data)}; keep one code a file")
    values = dict(_leaves(data[0] if isinstance(data, list) else data))
    matrices = {name: value for name, value in values.items() if _is_matrix(name, value)}
    others = {name: value for name, value in values.items() if name not in matrices}
    paulis = {
        name: rows for name, rows in matrices.items() if any(isinstance(row, str) and is_operator(row) for row in rows)
    }
    if any(kind_named(name) == STABILIZER for name in paulis) or (paulis and len(paulis) == len(matrices)):
        return pauli_reading(listed_operators(paulis), _context(others, next(iter(paulis))), request)
    chosen = chosen_names(list(matrices), request)
    context = f"{comments}\n{_context(others, chosen[0])}"
    length = next(
        (claim.length for claim in named_parameters(context) + quantum_parameters(context) if claim.length), None
    )
    order = order_of(request.field) or request.levels or max(stated_orders(context), default=2)
    supports = {
        name: rows for name in chosen if (rows := _as_supports(name, matrices[name], length, order)) is not None
    }

    def matrix_named(name: str) -> FoundMatrix:
        if name in supports:
            return replace(_of_supports(name, supports, length), context=context)
        return replace(printed_matrix(_where_it_stands(text, name, matrices[name]), request), context=context)

    return reading_of_named(list(matrices), matrix_named, request)


JSON_OBJECT = Reader(_recognises, _read)
