"""Cyclic, constacyclic and quasi-twisted codes from their generators, as Magma takes them."""

from __future__ import annotations

import re

from ..._codes import SkewQuasiTwistedCode, ThetaCyclicCode
from ..._ring import Element, Polynomial, Twist, integer_argument
from ..._ring.native import kernel
from ..latex import line_at
from ..matrices.entries import in_own_name, matrix_of, plain_twist, separate_entries
from ..matrices.rows import split_row
from ..matrices.stated_field import StatedField
from ..polynomials.parse import read_element, read_polynomial
from ..polynomials.tokens import Source


def checked_length(length: int | str) -> int:
    """Return the length that a text states, unless no distance could be found for it."""
    return integer_argument("the length", int(length), 1, kernel.MAX_LENGTH)


def generators_in(text: str, line: int, stated: StatedField, twist: Twist | None = None) -> list[Polynomial]:
    """Read a list of polynomials, or of vectors such as ``(1 0 2)``, that starts on ``line``."""
    twist = twist or plain_twist(stated.field)
    text = text.replace("\\,", "  ")
    pieces = [(line + line_at(text, piece.start()) - 1, piece[0]) for piece in re.finditer(r"[^,]+", text)]
    if pieces and all(re.fullmatch(r"\s*\([^()xX+]*\)\s*", piece) for _, piece in pieces):
        rows = [split_row(number, piece.strip()[1:-1]) for number, piece in pieces]
        vectors = matrix_of(separate_entries(rows, stated), stated.field, "digits")
        return [twist.polynomial(row.list()) for row in vectors]
    if len(pieces) != text.count(",") + 1:
        raise ValueError("expected generators with one comma between them")
    return [read_polynomial(Source(in_own_name(piece, stated), number), twist) for number, piece in pieces]


def constant_in(text: str | None, stated: StatedField) -> Element:
    """Read the constant of a shift, which is 1 unless there is a text."""
    return read_element(in_own_name(text or "1", stated), plain_twist(stated.field))


def constacyclic_code(length: int, generators: list[Polynomial], constant: Element) -> ThetaCyclicCode:
    """Return the code that one word spans with its shifts. The word need not divide ``x^n - c``."""
    if len(generators) != 1:
        raise ValueError(f"expected one generator, got {len(generators)}")
    twist = plain_twist(constant.parent())
    return ThetaCyclicCode(length, twist.right_gcd(twist.binomial(length, constant), generators[0]), constant)


def quasi_twisted_code(
    length: int, generators: list[Polynomial], constant: Element, height: int = 1
) -> SkewQuasiTwistedCode:
    """Return the code of ``height`` rows of generators, which are listed one row after another."""
    if height < 1 or len(generators) % height or length % (len(generators) // height):
        raise ValueError(f"{len(generators)} generators in {height} row(s) do not fit the length {length}")
    index = len(generators) // height
    block_length = length // index
    degree = max(generator.degree() for generator in generators)
    if degree > block_length:
        raise ValueError(f"a generator has degree {degree}, but {index} blocks have length {block_length}")
    rows = [tuple(generators[start : start + index]) for start in range(0, len(generators), index)]
    return SkewQuasiTwistedCode(block_length, rows, constant)
