"""Words, scalars and erasure patterns as users give them, checked and converted."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.all import ZZ, matrix, parent
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from .arguments import integer_argument
from .interrupts import raise_lost_interrupt
from .twist import Element, Field, Twist

Vector = Any
Matrix = Any

_SEQUENCES = (SageVector, list, tuple)


def field_element(field: Field, value: Any, name: str) -> Element:
    """Return ``value`` in ``field``, refusing whatever Sage would convert by guessing."""
    source = parent(value)
    if source is field:
        return value
    if not field.has_coerce_map_from(source):
        raise TypeError(f"{name} must be in {field}, got {value!r} in {source}")
    # Elsewhere 2 and 3 often stand for elements of GF(4); Sage would read them as 0 and 1.
    p = field.characteristic()
    if field.degree() > 1 and ZZ.has_coerce_map_from(source) and abs(value) >= p:
        raise ValueError(f"{name} must be in {field}, got the integer {value}, which would be reduced modulo {p}")
    return field(value)


def entries_of(field: Field, length: int, word: Any, name: str = "the word") -> list[Element]:
    """Return the entries of a vector, list or tuple of ``length`` elements of ``field``, as a new list."""
    is_vector = isinstance(word, SageVector)
    if not is_vector and not isinstance(word, (list, tuple)):
        raise TypeError(f"{name} must be a vector of length {length} over {field}, got {word!r}")
    if len(word) != length:
        raise ValueError(f"{name} must have length {length}, got length {len(word)}")
    if is_vector and word.base_ring() is field:
        return list(word.list())
    if is_vector and not field.has_coerce_map_from(word.base_ring()):
        raise ValueError(f"{name} must be over {field}, got one over {word.base_ring()}")
    return [field_element(field, entry, f"each entry of {name}") for entry in word]


def matrix_over(field: Field, rows: Any, name: str) -> Matrix:
    """Return a new matrix over ``field``, refusing entries that Sage would convert by guessing."""
    if not isinstance(rows, SageMatrix):
        raise TypeError(f"{name} must be a matrix over {field}, got {rows!r}")
    entries = [field_element(field, entry, f"each entry of {name}") for entry in rows.list()]
    return matrix(field, rows.nrows(), rows.ncols(), entries)


def coefficients_of(twist: Twist, length: int, polynomial: Any, name: str) -> list[Element]:
    """Return exactly ``length`` coefficients of a polynomial, constant term first."""
    coefficients = list(twist.adopt(polynomial, name).list())
    if len(coefficients) > length:
        raise ValueError(f"{name} must have degree below {length}, got degree {len(coefficients) - 1}")
    return coefficients + [twist.field.zero()] * (length - len(coefficients))


def message_coefficients(twist: Twist, dimension: int, message: Any) -> list[Element]:
    """Return exactly ``dimension`` coefficients of a message, which is a polynomial or a constant."""
    if not hasattr(message, "degree"):
        message = twist.polynomial([field_element(twist.field, message, "a constant message")])
    return coefficients_of(twist, dimension, message, "the message")


def received_word(field: Field, length: int, received: Any) -> tuple[list[Element], list[int]]:
    """Return the entries and the erased positions of a word, or of a pair as ``ErrorErasureChannel`` gives."""
    parts = tuple(received) if hasattr(received, "cartesian_factors") else received
    is_pair = isinstance(parts, (tuple, list)) and len(parts) == 2 and isinstance(parts[0], _SEQUENCES)
    if not is_pair:
        return entries_of(field, length, received), []
    word, flags = parts
    if not isinstance(flags, _SEQUENCES) or len(flags) != length or any(flag not in (0, 1) for flag in flags):
        raise ValueError(f"the erasure vector must have {length} entries, 1 where erased and 0 elsewhere, got {flags}")
    return entries_of(field, length, word), [position for position, flag in enumerate(flags) if flag]


def positions_of(length: int, positions: Any) -> set[int]:
    """Return one position or several, to be removed from a code of this length, as a set."""
    listed = positions if isinstance(positions, Iterable) else [positions]
    chosen = {integer_argument("each position", position, 0, length - 1) for position in listed}
    if len(chosen) == length:
        raise ValueError(f"expected at least one position to remain, got all {length} to remove")
    return chosen


def immutable(value: Any) -> Any:
    """Freeze a vector or matrix and return it."""
    raise_lost_interrupt()
    value.set_immutable()
    return value
