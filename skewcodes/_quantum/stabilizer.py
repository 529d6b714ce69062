"""What :class:`QuantumCode` asks of each construction."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from sage.all import matrix
from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix as SageMatrix

from .._additive import AdditiveCode
from .._base import CodeBase, FastLinearCode
from .._base.storage import Record
from .._ring import Field
from .._ring.aliases import CodeLike
from .._ring.words import Matrix, Vector
from .symplectic import commutators


class ErrorSet(NamedTuple):
    """Errors that no measurement detects, as a classical code, and those among them that do no harm."""

    undetected: CodeBase | AdditiveCode
    #: ``None`` when there are no logical qudits: by convention, every nonzero word then counts.
    harmless: CodeBase | AdditiveCode | None
    #: ``"X"`` or ``"Z"`` for words over GF(q) that stand for errors of one type; ``None`` for words over GF(q^2).
    kind: str | None = None


class Stabilizer(ABC):
    """Commuting Pauli operators. Those that come from linear codes keep them, for their symmetries and theorems."""

    #: GF(q), for qudits of q levels.
    field: Field
    length: int
    #: The number of logical qudits.
    dimension: int
    #: The number of gauge qudits, which only a subsystem code has.
    gauge_dimension = 0

    @abstractmethod
    def operators(self) -> Matrix:
        """Return independent generators, as rows (X | Z)."""

    def gauge_operators(self) -> Matrix:
        """Return the rows that complete :meth:`operators` to a basis of the gauge group."""
        return matrix(self.field, 0, 2 * self.length)

    def is_logical(self, operator: Vector) -> bool:
        """
        Return whether a row (X | Z) commutes with the stabilizer and, unless ``k = 0``, is outside the gauge group.

        The answer does not rest on the kernel's arithmetic.
        """
        rows, row = self.operators(), matrix(operator)
        if rows.nrows() and not commutators(rows, row).is_zero():
            return False
        return not self.dimension or bool(rows.stack(row).rank() > rows.nrows())

    @abstractmethod
    def error_sets(self) -> list[ErrorSet]:
        """
        Return sets such that the distance is the least weight of a harmful word in any of them.

        The Z errors of a CSS code are left out if they are the same words as the X errors.
        """

    def multiples(self, word: Vector) -> list[Vector]:
        """Return nonzero multiples of a harmful word, of which at least one is a logical operator."""
        return [word]

    @abstractmethod
    def classical_codes(self) -> tuple[CodeBase | AdditiveCode, ...]:
        """Return the undetected errors: those of type X and those of type Z, or else all."""

    @abstractmethod
    def with_one_more_generator(self) -> Stabilizer:
        """Return the stabilizer of a subcode with one logical qudit fewer."""

    @abstractmethod
    def shortened(self, positions: list[int]) -> Stabilizer:
        """Return the operators that act trivially on ``positions``, without those positions."""

    @abstractmethod
    def record(self) -> Record:
        """Return plain data for a pickle."""


def as_our_code(code: CodeLike) -> CodeBase:
    """Return a linear code or a generator matrix as a code that runs on the kernel."""
    if not isinstance(code, (AbstractLinearCode, SageMatrix)):
        raise TypeError(
            "expected a linear code with the Hamming metric or a generator matrix, got an object of "
            f"type {type(code).__name__}; QuantumCode.from_stabilizers and from_checks take Pauli strings and arrays"
        )
    return code if isinstance(code, CodeBase) else FastLinearCode(code)


def with_rows(code: CodeBase, rows: Matrix) -> CodeBase:
    """Return the span of a code and more rows."""
    return FastLinearCode(code.generator_matrix().stack(rows))
