"""Generators as the kernel writes them, and as polynomials and codes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Union

from .._codes import SkewQuasiTwistedCode, ThetaCyclicCode
from .._ring import Element, Polynomial, Ring, Twist, elements_of, kernel_field, label_of, labels_of
from .._ring.native import kernel, native_ring
from .._ring.notation import format_polynomial

Row = Sequence[Polynomial]
ShiftCode = Union[ThetaCyclicCode, SkewQuasiTwistedCode]


def code_of(labels: bytes, ring: Ring, length: int, index: int, constant: Element) -> ShiftCode:
    """Return the code of a winner: at index 1 its generator polynomial, otherwise ``index`` interleaved rows."""
    entries = elements_of(ring.base_ring(), labels)
    if index == 1:
        return ThetaCyclicCode(length, ring(entries), constant)
    rows = [entries[start : start + length + index] for start in range(0, len(entries), length + index)]
    generators = [tuple(ring(row[block::index]) for block in range(index)) for row in rows]
    return SkewQuasiTwistedCode(length // index, generators, constant)


def labels_and_dimension(
    rows: Iterable[Row], twist: Twist, length: int, index: int, constant: Element
) -> tuple[bytes, int]:
    """Return the kernel's form of the code that these rows of reduced polynomials generate, and its dimension."""
    ring = native_ring(kernel_field(twist.field), twist.power)
    submodules = kernel.Submodules(ring, length, index, label_of(constant))
    words = []
    for row in rows:
        word = bytearray(length)
        for block, polynomial in enumerate(row):
            word[block::index] = labels_of(twist.field, polynomial.padded_list(length // index))
        words.append(bytes(word))
    labels = submodules.span(words)
    return labels, submodules.dimension(labels)


def format_rows(rows: Iterable[Row], style: str = "text") -> str:
    """Return the generators of a quasi-twisted code, such as ``(1, x), (0, x + 1)``."""
    return ", ".join(f"({', '.join(format_polynomial(f, style=style) for f in row)})" for row in rows) or "0"
