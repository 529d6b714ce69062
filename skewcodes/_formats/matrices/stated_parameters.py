"""The length, dimension and distance that a text says its code has."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..latex import blanked

_NUMBER = r"\s*(\d{1,9})\s*"
# [6, 3, >= 4], [6, 3, 3-4], [6, 3, d] and the like state a size, but no distance.
_DISTANCE = rf"(?:,(?:{_NUMBER}|\s*(?:d\s*)?(?:[<>≤≥]=?|\\[lg]eq?)\s*\d+\s*|\s*(?:\d+ ?[-/;] ?\d+|[d?])\s*))?"
#: "[6, 3, 4] code" and "[6, 3]_4", but not a bare "[6, 3, 4]", which may be a row.
LINEAR = re.compile(
    rf"(?<![\[\w])\[{_NUMBER},{_NUMBER}{_DISTANCE}\](?=_|\$?[ -]*(?:\S+ +){{0,6}}?\S*(?:[Cc]ode|over)\b)"
)
#: [[n, k, d]]_q, or [[n, k, r, d]] for a subsystem code.
QUANTUM = re.compile(
    rf"(?:\[(?:\\!)*\[|\\llbracket|⟦){_NUMBER},{_NUMBER}(?:,\s*\d+\s*(?=,))?{_DISTANCE}(?:\](?:\\!)*\]|\\rrbracket|⟧)"
    r"(?:_\{?(\d{1,9})\}?)?"
)
# The names that the keeper of codetables.de gives to codes.
_NAME_IN_TABLES = r"\b{}_(\d{{1,9}})_(\d{{1,9}})_(\d{{1,9}})_(\d{{1,9}})\b"
_KEYS = ('n|length(?=")', 'k|dimension(?=")', 'd|(?:min_|minimum_)?distance(?=")')


class Parameters(NamedTuple):
    """``None`` stands for what is not stated."""

    length: int | None
    dimension: int | None
    distance: int | None = None
    #: The q of [[n, k, d]]_q.
    levels: int | None = None

    def fit(self, length: int | None, dimension: int | None) -> bool:
        return self.length in (None, length) and self.dimension in (None, dimension)

    def size(self) -> str:
        return f"{self.length or 'n'}, {'k' if self.dimension is None else self.dimension}"


def _parameters(found: list[tuple[str, ...]]) -> list[Parameters]:
    return [
        Parameters(*(int(n) if n else None for n in numbers)) for numbers in found if int(numbers[1]) <= int(numbers[0])
    ]


def named_parameters(text: str) -> list[Parameters]:
    """Return what "n = 6, k = 3" states. One alone may be about something else, unless it is a key of JSON."""
    found = [
        re.findall(rf"(?<![\w^\\])(?:{key})([\"']?)\s*(?::?=|:)\s*(\d{{1,9}})\b(?! *[-+*^/])", text) for key in _KEYS
    ]
    n, k, d = (int(values[0][1]) if len(values) == 1 else None for values in found)
    is_json = any(len(values) == 1 and values[0][0] for values in found)
    return [Parameters(n, k, d)] if is_json or (n is not None and k is not None and k <= n) else []


def linear_parameters(text: str) -> list[Parameters]:
    """Return the parameters of each linear code that ``text`` speaks of."""
    names = [numbers[:3] for numbers in re.findall(_NAME_IN_TABLES.format("c"), text)]
    return [*_parameters([*LINEAR.findall(blanked(QUANTUM, text)), *names]), *named_parameters(text)]


def quantum_parameters(text: str) -> list[Parameters]:
    """Return the parameters of each code that ``text`` marks as a quantum code."""
    return _parameters([*QUANTUM.findall(text), *re.findall(_NAME_IN_TABLES.format("qecc"), text)])


def distance_among(stated: list[Parameters], length: int, dimension: int) -> int | None:
    """Return the distance that is stated for a code of this size, if there is just one."""
    distances = {claim.distance for claim in stated if claim.fit(length, dimension)} - {None}
    return distances.pop() if len(distances) == 1 else None
