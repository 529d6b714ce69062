"""One record, and the cells of a table that records improve."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from .._base import CodeBase
from .._quantum import QuantumCode
from ._construction import Construction
from ._derivation import Parameters

#: The checks that prove a distance, in the order in which they are listed.
KERNEL, WITHOUT_SYMMETRY, CHECKER, OTHER_PROGRAM = PROOFS = ("kernel", "without-symmetry", "checker", "other-program")
#: The random search is evidence and no proof, so files name it with its chance of missing a light word.
MISS_CHANCE = 0.001
RANDOM_SEARCH = f"random-search(miss<={MISS_CHANCE})"
CHECKS = (*PROOFS, RANDOM_SEARCH)
#: The checks that the package can make, by their names on the command line.
CHECK_BY_NAME = {check.partition("(")[0]: check for check in CHECKS if check != OTHER_PROGRAM}


@dataclass(frozen=True, repr=False)
class RecordEntry:
    """
    A code that beats a table of best known distances.

    - ``q``, ``n``, ``k``, ``distance`` -- its parameters; the distance is exact
    - ``is_quantum`` -- whether it is an `[[n, k]]` code on qudits of ``q`` levels
    - ``table_distance``, ``table_date`` -- the value that it beats, and the date of that table or ``None``
    - ``checks`` -- the names of the checks that it has passed: see :doc:`/records`
    - ``withdrawn`` -- ``None``, or why the code is no longer counted: others found it first, or a better one implies it

    EXAMPLES::

        sage: from skewcodes import records
        sage: e = records.entry(4, 62, 15); e
        [62, 15, 30] over GF(4), where the table has 29
        sage: e.table_date, "kernel" in e.checks
        ('2026-10-12', True)
    """

    is_quantum: bool
    q: int
    n: int
    k: int
    distance: int
    table_distance: int
    table_date: str | None
    checks: tuple[str, ...]
    _is_pure: bool
    _construction: Construction
    #: What the construction gives. The record is that code, or follows from it by the standard steps.
    _source: Parameters
    withdrawn: str | None = None

    @property
    def _parameters(self) -> Parameters:
        return Parameters(self.is_quantum, self.q, self.n, self.k, self.distance, self._is_pure)

    @property
    def _is_derived(self) -> bool:
        return (self._source.n, self._source.k) != (self.n, self.k)

    @property
    def _has_parity(self) -> bool:
        """Whether the steps start with a parity bit. A record of format 1 had none, and keeps its smaller distance."""
        return bool(self._source.gains_by_parity(self.n, self.k)) and self.distance > self._source.distance

    @property
    def _exceeds_its_source(self) -> bool:
        """Whether the distance is greater than the steps promise, so that no check of the source alone proves it."""
        return bool(self.distance > self._source.derived_distance(self.n, self.k))

    def _source_code(self) -> Any:
        code = self._construction.code()
        if (code.length(), code.dimension()) != (self._source.n, self._source.k):
            raise ValueError(f"the stored construction should give {self._source.name()}, got the {code}")
        return code

    def code(self) -> CodeBase | QuantumCode:
        """
        Return the linear code or the :class:`~skewcodes.QuantumCode`. It proves its distance afresh when asked.

        EXAMPLES::

            sage: from skewcodes import records
            sage: records.entry(4, 62, 15).code().minimum_distance()
            30
        """
        return self._source.derived_code(self._source_code(), self.n, self.k, self._has_parity)

    def construction(self) -> str:
        """
        Say in a few words how the code is made.

        EXAMPLES::

            sage: from skewcodes import records
            sage: records.entry(4, 62, 15).construction()
            'skew cyclic'
        """
        family = self._construction.family()
        if not self._is_derived:
            return family
        return f"from {self._source.name()} ({family}): {self._source.steps_to(self.n, self.k, self._has_parity)}"

    def __repr__(self) -> str:
        text = f"{self._parameters.name()}, where the table has {self.table_distance}"
        return f"{text}; withdrawn: {self.withdrawn}" if self.withdrawn else text


@dataclass(frozen=True, repr=False)
class ImprovedCell:
    """
    A place in a table where a record, or a code that follows from it, is better.

    It has the attributes ``q``, ``n``, ``k``, ``is_quantum``, ``table_distance``, ``record`` (a :class:`RecordEntry`)
    and ``at_least``, a proved lower bound on the distance of its code.

    EXAMPLES::

        sage: from skewcodes import records
        sage: records.improved_cells({(4, 61, 15): (28, None)})
        [[61, 15] over GF(4): at least 29, where the table has 28; from [62, 15, 30] over GF(4): punctured in 1]
    """

    is_quantum: bool
    q: int
    n: int
    k: int
    at_least: int
    table_distance: int
    record: RecordEntry

    def code(self) -> CodeBase | QuantumCode:
        """
        Return a code for this cell.

        EXAMPLES::

            sage: from skewcodes import records
            sage: [cell] = records.improved_cells({(4, 61, 15): (28, None)})
            sage: cell.code().minimum_distance()
            29
        """
        return self.record._parameters.derived_code(self.record.code(), self.n, self.k)

    def __repr__(self) -> str:
        shape = f"[[{self.n}, {self.k}]]" if self.is_quantum else f"[{self.n}, {self.k}]"
        text = f"{shape} over GF({self.q}): at least {self.at_least}, where the table has {self.table_distance}"
        source = self.record._parameters
        steps = source.steps_to(self.n, self.k)
        return f"{text}; from {source.name()}: {steps}" if steps else text


def standing(entries: Iterable[RecordEntry]) -> list[RecordEntry]:
    """Return the records that are not withdrawn: linear before quantum, and each by field, length and dimension."""
    return sorted((entry for entry in entries if not entry.withdrawn), key=lambda entry: entry._parameters)


def with_entry(entries: list[RecordEntry], new: RecordEntry) -> list[RecordEntry]:
    """Append a record unless it follows from one of the others, and withdraw those that follow from it."""
    parameters = new._parameters
    if any(entry._parameters.implies(parameters) for entry in entries):
        return entries
    reason = f"follows from {parameters.name()}"
    older = [
        replace(entry, withdrawn=entry.withdrawn or reason) if parameters.implies(entry._parameters) else entry
        for entry in entries
    ]
    return [*older, new]
