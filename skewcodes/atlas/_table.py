"""The atlas file: one row for each field, length, dimension and constant."""

from __future__ import annotations

import csv
import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sage.all import GF

from .._codes import ThetaCyclicCode
from .._ring import Ring, element_of, twisted_ring

SHIPPED = Path(__file__).with_name("codes.csv")
_FIRST_LINE = "# skewcodes atlas, format 1"
_COLUMNS = ["q", "n", "k", "constant", "distance", "at_most", "count", "generator"]

#: (q, n, k, constant)
Key = tuple[int, int, int, int]


@cache
def frobenius_ring(q: int) -> Ring:
    """Return the ring of the atlas over ``GF(q)``: Sage's default modulus, and θ(a) = a^p."""
    return twisted_ring(GF(q, "a"), 1)


@dataclass(frozen=True, repr=False)
class AtlasEntry:
    """
    What is known about the θ-constacyclic codes with one ``q``, ``n``, ``k`` and ``constant`` (1 or -1).

    - ``distance`` -- the exact distance of the best code found
    - ``at_most`` -- a proven upper bound for the whole class, or ``None``
    - ``count`` -- the number of optimal generators, or ``None`` if it is not known
    - ``generator`` -- the labels of the code's generator, one digit each, constant term first

    EXAMPLES::

        sage: from skewcodes import atlas
        sage: atlas.entry(4, 30, 16)
        [30, 16, 9] over GF(4): proved optimal, reached by 3,048 generators
    """

    q: int
    n: int
    k: int
    constant: int
    distance: int
    at_most: int | None
    count: int | None
    generator: str

    @property
    def proved_optimal(self) -> bool:
        """
        Whether no θ-constacyclic code with these parameters and this constant is better.

        EXAMPLES::

            sage: from skewcodes import atlas
            sage: atlas.entry(4, 48, 19).proved_optimal
            True
        """
        return self.distance == self.at_most

    def code(self) -> ThetaCyclicCode:
        """
        Return the code. Its ``minimum_distance()`` is computed afresh, not read from the atlas.

        EXAMPLES::

            sage: from skewcodes import atlas
            sage: atlas.entry(4, 48, 19).code().minimum_distance()
            17
        """
        ring = frobenius_ring(self.q)
        field = ring.base_ring()
        g = ring([element_of(field, int(label)) for label in self.generator])
        return ThetaCyclicCode(self.n, g, field(self.constant))

    def _name(self) -> str:
        constant = "" if self.constant == 1 else f", constant {self.constant}"
        return f"[{self.n}, {self.k}, {self.distance}] over GF({self.q}){constant}"

    def __repr__(self) -> str:
        if self.proved_optimal:
            reached = f", reached by {self.count:,} generator{'s' * (self.count > 1)}" if self.count else ""
            verdict = f"proved optimal{reached}"
        else:
            verdict = "best found, not proved optimal" + (f"; none exceeds {self.at_most}" if self.at_most else "")
        return f"{self._name()}: {verdict}"


def read_atlas(path: Path) -> dict[Key, AtlasEntry]:
    """Read an atlas file."""
    lines = path.read_text(encoding="ascii", errors="replace").splitlines()
    if lines[:2] != [_FIRST_LINE, ",".join(_COLUMNS)]:
        raise ValueError(f"expected {path} to start with {_FIRST_LINE!r} and the names of its columns, got {lines[:2]}")
    entries = {}
    for number, row in enumerate(csv.reader(lines[2:]), 3):
        try:
            q, n, k, constant, distance = map(int, row[:5])
            at_most, count = (int(text) if text else None for text in row[5:7])
            (generator,) = row[7:]
            if not generator.isdigit() or len(generator) != n - k + 1 or (q, n, k, constant) in entries:
                raise ValueError
        except ValueError:
            raise ValueError(
                f"{path}, line {number}: expected a new {','.join(_COLUMNS)}, got {','.join(row)!r}"
            ) from None
        entries[q, n, k, constant] = AtlasEntry(q, n, k, constant, distance, at_most, count, generator)
    return entries


def replace_file(path: Path, text: str) -> None:
    """Write a file so that a crash leaves either the old one or the new one."""
    draft = path.with_name(path.name + ".new")
    draft.write_text(text, encoding="ascii")
    os.replace(draft, path)


def write_atlas(path: Path, entries: dict[Key, AtlasEntry]) -> None:
    """Write an atlas file."""
    rows = [[getattr(entries[key], column) for column in _COLUMNS] for key in sorted(entries)]
    lines = [",".join("" if value is None else str(value) for value in row) for row in [_COLUMNS, *rows]]
    replace_file(path, "\n".join([_FIRST_LINE, *lines, ""]))
