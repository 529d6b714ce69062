"""Codes as Magma programs."""

from __future__ import annotations

import textwrap
from functools import cache
from math import gcd

from sage.coding.linear_code import AbstractLinearCode

from ..._codes import SkewQuasiTwistedCode
from ..._ring import Field, Polynomial, twist_of, twisted_ring
from ..._ring.notation import element_text, sum_of_terms
from ..._ring.words import Matrix

_WIDTH = 78


def modulus_text(field: Field, style: str, symbol: str = "y") -> str:
    """Return the modulus of ``field`` as a polynomial in ``symbol``."""
    return sum_of_terms([str(c) for c in field.modulus().list()], symbol, style)


def polynomial_text(polynomial: Polynomial, generator: str, variable: str) -> str:
    """Return a polynomial with these names for the field's generator and the variable."""
    return sum_of_terms([element_text(c, generator, "text") for c in polynomial.list()], variable, "text")


def row_texts(code: AbstractLinearCode, symbol: str) -> list[str]:
    """Return the rows of the generator matrix, with commas between the entries."""
    write = cache(lambda element: element_text(element, symbol, "text"))
    return [", ".join(map(write, row)) for row in code.generator_matrix().rows()]


def field_lines(field: Field) -> list[str]:
    """Return the statements that define the field ``F`` and its generator ``w``."""
    p = field.characteristic()
    if field.degree() == 1:
        return [f"F := GF({p});"]
    return [f"P<y> := PolynomialRing(GF({p}));", f"F<w> := ext<GF({p}) | {modulus_text(field, 'text')}>;"]


def _cycles_of_linear_shift(code: SkewQuasiTwistedCode) -> list[list[int]] | None:
    """
    Return the cycles of positions under the first linear power of the shift, if it twists them all alike.

    That power moves r places, the order of θ. Every step past the end of a block multiplies by a conjugate of the
    constant. So the constant must be 1, or be fixed by θ with one such step in each cycle.
    """
    twist, size, constant = twist_of(code.polynomial_ring()), int(code.block_length()), code.constant()
    if constant != 1 and (size % twist.order or twist.theta(constant) != constant):
        return None
    count = gcd(size, twist.order)
    if count == size:
        return None  # the power fixes every position
    return [
        [block * size + (start + step * twist.order) % size for step in range(size // count)]
        for block in range(code.index())
        for start in range(count)
    ]


def _few_generators(code: SkewQuasiTwistedCode, order: list[int], size: int) -> list[tuple[Polynomial, ...]]:
    """Return the generators of the code with its positions in this order, as an ordinary quasi-twisted code."""
    rows, ring = code.generator_matrix().matrix_from_columns(order), twisted_ring(code.base_field(), 0)
    return SkewQuasiTwistedCode.from_code(rows, ring, size, code.constant()).minimal_generators()


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_long_words=False)


def _quasi_cyclic_calls(
    code: SkewQuasiTwistedCode, cycles: list[list[int]], may_stack: bool = False
) -> list[tuple[str, list[str], str]]:
    """Return calls whose sum is the code in the order of the cycles: each its start, its polynomials and its end."""
    generators = _few_generators(code, [position for cycle in cycles for position in cycle], len(cycles[0]))
    rows = [[polynomial_text(f, "w", "x") for f in generator] for generator in generators]
    if code.constant() != 1:
        # Magma's function for twisted codes takes only one row of generators, but codes can be added.
        closing = f"], F!{element_text(code.constant(), 'w', 'text')})"
        return [(f"QuasiTwistedCyclicCode({code.length()}, [R |", row, closing) for row in rows]
    call = f"QuasiCyclicCode({code.length()}, [R |"
    if may_stack and len(rows) > 1:
        return [(call, [text for row in rows for text in row], f"], {len(rows)})")]
    return [(call, row, "])") for row in rows]


def _quasi_cyclic_lines(code: SkewQuasiTwistedCode, cycles: list[list[int]]) -> list[str]:
    order = [position for cycle in cycles for position in cycle]
    is_in_order = order == sorted(order)
    lines, opening = ["R<x> := PolynomialRing(F);"], "C :=" if is_in_order else "D :="
    for call, texts, closing in _quasi_cyclic_calls(code, cycles):
        lines.append(f"{opening} {call}")
        lines += [line for text in [*(f"{text}," for text in texts[:-1]), texts[-1]] for line in _wrapped(text)]
        opening = f"{closing} +"
    lines.append(f"{closing};")
    if is_in_order:
        return [*lines, "G := GeneratorMatrix(C);"]
    columns = sorted(range(1, code.length() + 1), key=lambda column: order[column - 1])
    return [
        *lines,
        "// D is the same code with its positions in another order.",
        f"G := Submatrix(GeneratorMatrix(D), [1..{code.dimension()}], [",
        *textwrap.wrap(", ".join(map(str, columns)), _WIDTH, initial_indent="  ", subsequent_indent="  "),
        "]);",
        "C := LinearCode(G);",
    ]


def matrix_expression(rows: Matrix) -> str:
    """Return an expression in ``F`` and ``w`` for a matrix."""
    write = cache(lambda element: element_text(element, "w", "text"))
    return f"Matrix(F, {rows.nrows()}, {rows.ncols()}, [F | {', '.join(map(write, rows.list()))} ])"


def code_expression(code: SkewQuasiTwistedCode) -> tuple[str, list[int]]:
    """Return an expression in ``F``, ``w``, ``R`` and ``x`` for a nonzero code, and the order of its positions."""
    if cycles := _cycles_of_linear_shift(code):
        parts = _quasi_cyclic_calls(code, cycles, may_stack=True)
        calls = (f"{call} {', '.join(texts)} {closing}" for call, texts, closing in parts)
        return " + ".join(calls), [position for cycle in cycles for position in cycle]
    return f"LinearCode({matrix_expression(code.generator_matrix())})", list(range(code.length()))


def statement(name: str, expression: str, field_order: int) -> str:
    """Return one statement that assigns such an expression, over a field with the Conway modulus."""
    bindings = f"where x is R.1 where R is PolynomialRing(F) where w is F.1 where F is GF({field_order});"
    return "\n".join([f"{name} :=", *_wrapped(expression), f"  {bindings}", ""])


def code_lines(code: AbstractLinearCode) -> list[str]:
    """Return the statements that define the field ``F``, a generator matrix ``G`` and the code ``C``."""
    lines, length, dimension = field_lines(code.base_field()), code.length(), code.dimension()
    if dimension == 0:
        return [*lines, f"C := ZeroCode(F, {length});"]
    if isinstance(code, SkewQuasiTwistedCode) and (cycles := _cycles_of_linear_shift(code)):
        return [*lines, *_quasi_cyclic_lines(code, cycles)]
    rows = ",\n".join(f"  {row}" for row in row_texts(code, "w"))
    return [*lines, f"G := Matrix(F, {dimension}, {length}, [F |", rows, "]);", "C := LinearCode(G);"]
