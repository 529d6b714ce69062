"""What :class:`QuantumCode` asks of each construction."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix as SageMatrix

from .._base import CodeBase, FastLinearCode
from .._base.storage import Record
from .._ring import Field
from .._ring.words import Matrix, Vector


class ErrorSet(NamedTuple):
    """Errors that no measurement detects, as a linear code, and those among them that do no harm."""

    undetected: CodeBase
    #: ``None`` when there are no logical qudits: by convention, every nonzero word then counts.
    harmless: CodeBase | None


class Stabilizer(ABC):
    """Commuting Pauli operators whose distance is a question about linear codes."""

    #: GF(q), for qudits of q levels.
    field: Field
    length: int
    #: The number of logical qudits.
    dimension: int

    @abstractmethod
    def operators(self) -> Matrix:
        """Return independent generators, as rows (X | Z)."""

    @abstractmethod
    def error_sets(self) -> list[ErrorSet]:
        """Return sets such that the distance is the least weight of a harmful word in any of them."""

    @abstractmethod
    def operators_of_error(self, error_set: int, word: Vector) -> Matrix:
        """Return operators with the support of a harmful word of that set, of which at least one is logical."""

    @abstractmethod
    def classical_codes(self) -> tuple[CodeBase, ...]:
        """Return the codes from which the construction starts."""

    @abstractmethod
    def with_one_more_generator(self) -> Stabilizer:
        """Return the stabilizer of a subcode with one logical qudit fewer."""

    @abstractmethod
    def shortened(self, positions: list[int]) -> Stabilizer:
        """Return the operators that act trivially on ``positions``, without those positions."""

    @abstractmethod
    def record(self) -> Record:
        """Return plain data for a pickle."""


def as_our_code(code: Any) -> CodeBase:
    """Return a linear code or a generator matrix as a code that runs on the kernel."""
    if not isinstance(code, (AbstractLinearCode, SageMatrix)):
        raise TypeError(f"expected a linear code or a generator matrix, got an object of type {type(code).__name__}")
    return code if isinstance(code, CodeBase) else FastLinearCode(code)


def with_rows(code: CodeBase, rows: Matrix) -> CodeBase:
    """Return the span of a code and more rows."""
    return FastLinearCode(code.generator_matrix().stack(rows))
