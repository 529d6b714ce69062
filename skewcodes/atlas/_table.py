"""The atlas file: one row for each field, length, dimension and constant."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from .._codes import ThetaCyclicCode
from .._formats.files import located, read_table, read_text, whole_number, write_text
from .._ring import element_of
from .._ring.standard import standard_ring

SHIPPED = Path(__file__).with_name("codes.csv")
_FIRST_LINE = "# skewcodes atlas, format 1"
_COLUMNS = ["q", "n", "k", "constant", "distance", "at_most", "count", "generator"]

#: (q, n, k, constant)
Key = tuple[int, int, int, int]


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
        ring = standard_ring(self.q)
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


def _entry(cells: dict[str, str]) -> AtlasEntry:
    q, n, k, distance = (whole_number(name, cells[name]) for name in ("q", "n", "k", "distance"))
    at_most, count = (whole_number(name, cells[name]) if cells[name] else None for name in ("at_most", "count"))
    constant, generator = cells["constant"], cells["generator"]
    if constant not in ("1", "-1"):
        raise ValueError(f"constant must be 1 or -1, got {constant!r}")
    if not re.fullmatch("[0-9]+", generator) or len(generator) != n - k + 1:
        raise ValueError(f"generator must have {n - k + 1} digits, got {generator!r}")
    return AtlasEntry(q, n, k, int(constant), distance, at_most, count, generator)


def read_atlas(path: Path) -> dict[Key, AtlasEntry]:
    """Read an atlas file."""
    entries: dict[Key, AtlasEntry] = {}
    with located(path):
        text = read_text(path)
        if re.findall(r"skewcodes atlas\W+format (\d+)", text) != ["1"]:
            raise ValueError(f"expected the file to start with {_FIRST_LINE!r}, got {text[:40]!r}")
        for line, cells in read_table(text, _COLUMNS):
            with located(f"line {line}"):
                entry = _entry(cells)
                if entries.setdefault((entry.q, entry.n, entry.k, entry.constant), entry) != entry:
                    raise ValueError("an earlier line has another entry for the same q, n, k and constant")
    return entries


def write_atlas(path: Path, entries: dict[Key, AtlasEntry]) -> None:
    """Write an atlas file."""
    rows = [[getattr(entries[key], column) for column in _COLUMNS] for key in sorted(entries)]
    lines = [",".join("" if value is None else str(value) for value in row) for row in [_COLUMNS, *rows]]
    write_text(path, "\n".join([_FIRST_LINE, *lines, ""]))
