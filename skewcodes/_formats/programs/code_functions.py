"""The functions of Magma and of GAP's package GUAVA that make codes."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from sage.all import GF, matrix
from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._base import CodeBase, FastLinearCode
from ..._quantum import QuantumCode
from ..._quantum.symplectic import operators_of_words
from ..matrices.entries import plain_twist
from ..quantum.checks import over_qudit_field
from .algebra import Fields, positions_below
from .shift_codes import checked_length, constacyclic_code, quasi_twisted_code
from .values import (
    AdditiveSpan,
    GeneratorMatrixOf,
    Value,
    as_code,
    as_element,
    as_field,
    as_integer,
    as_list,
    as_matrix,
    as_polynomial,
    expected,
    sized_matrix,
)


def _length(value: Value) -> int:
    return checked_length(as_integer(value))


def _linear(rows: Value) -> CodeBase:
    return rows.code if isinstance(rows, GeneratorMatrixOf) else FastLinearCode(as_matrix(rows))


def _listed_rows(field: Value, length: Value, items: list[Value]) -> Value:
    """Return what follows the bar in ``LinearCode<F, n | ...>``: rows, or a list of them, or a matrix."""
    is_whole = len(items) == 1 and not (isinstance(items[0], list) and not isinstance(items[0][0], list))
    rows = (
        as_matrix(items[0], as_field(field))
        if is_whole
        else sized_matrix(as_field(field), len(items), _length(length), items)
    )
    if rows.ncols() != length:
        raise ValueError(f"expected rows of length {length}, as stated, got {rows.ncols()}")
    return rows


def _constacyclic(fields: Fields, length: Value, generator: Value, constant: Value = 1) -> CodeBase:
    field = fields.of(generator, constant)
    return constacyclic_code(_length(length), [as_polynomial(generator, field)], as_element(constant, field))


def _cyclic_in_guava(polynomial: Value, length: Value, *name_and_field: Value, is_check: bool = False) -> CodeBase:
    field = as_field(name_and_field[-1])
    polynomial, whole = as_polynomial(polynomial, field), plain_twist(field).binomial(_length(length), field.one())
    return constacyclic_code(length, [whole // whole.gcd(polynomial) if is_check else polynomial], field.one())


def _quasi_twisted(fields: Fields, length: Value, generators: Value, constant: Value, height: Value = 1) -> CodeBase:
    field = fields.of(generators, constant)
    if not as_list(generators):
        raise ValueError("expected at least one generator, got none")
    polynomials = [as_polynomial(generator, field) for generator in generators]
    for vector in (one for one in generators if isinstance(one, list)):
        if len(vector) * len(generators) != as_integer(length) * as_integer(height):
            raise ValueError(f"{len(generators)} vectors of length {len(vector)} do not fit the length {length}")
    return quasi_twisted_code(_length(length), polynomials, as_element(constant, field), as_integer(height))


def _from_octal(number: Value) -> list[int]:
    """GUAVA reads 13 as x^3 + x + 1, and drops any factor x."""
    digits = str(as_integer(number))
    if not re.fullmatch("[0-7]+", digits):
        raise expected("an octal number", number)
    return [int(bit) for bit in reversed(f"{int(digits, 8):b}".rstrip("0"))]


def _quasi_cyclic_in_guava(generators: list[Value], size: Value, field: Value = None) -> CodeBase:
    """Each polynomial is the first column of its circulant matrix, so the first row has x^-1 for x."""
    if field is None:
        generators, field = list(map(_from_octal, generators)), GF(2)
    rows = []
    for polynomial in (as_polynomial(generator, as_field(field)) for generator in generators):
        if polynomial.degree() >= _length(size):
            raise expected(f"polynomials of degree below {size}", polynomial)
        rows.append(as_polynomial([polynomial[-i % size] for i in range(size)], field))
    return _quasi_twisted(Fields(field), len(rows) * size, rows, 1)


def _quasi_cyclic(fields: Fields, *arguments: Value) -> CodeBase:
    """Magma's takes the length, the generators and their number of rows; GUAVA's starts with the generators."""
    if isinstance(arguments[0], list):
        return _quasi_cyclic_in_guava(*arguments)
    return _quasi_twisted(fields, arguments[0], arguments[1], 1, *arguments[2:])


def _additive(*arguments: Value) -> AdditiveSpan:
    """``AdditiveCode(G)`` or ``AdditiveCode(K, G)``. In place of G, a linear code stands for all its words."""
    *subfield, rows = arguments
    if isinstance(rows, CodeBase):
        basis, field = rows.generator_matrix(), rows.base_field()
        rows = [[field.gen() ** i * entry for entry in row] for row in basis for i in range(field.degree())]
    rows = as_matrix(rows)
    return AdditiveSpan(rows, int(as_field(*subfield).order() if subfield else rows.base_ring().characteristic()))


def _listed_additive(field: Value, *rest: Value) -> AdditiveSpan:
    *subfield, length, items = rest
    return _additive(*subfield, _listed_rows(field, length, items))


def stabilizer_code(stabilizer: Value, ExtendedFormat: Value = False) -> QuantumCode:  # noqa: N803 (Magma's name)
    """Return Magma's ``QuantumCode``. It spans a matrix over GF(q^2) additively."""
    if ExtendedFormat is True:
        is_code = isinstance(stabilizer, CodeBase)
        return QuantumCode.from_stabilizers(
            over_qudit_field(stabilizer.generator_matrix() if is_code else as_matrix(stabilizer))
        )
    if isinstance(stabilizer, CodeBase):
        return QuantumCode(stabilizer)
    rows, order = stabilizer if isinstance(stabilizer, AdditiveSpan) else _additive(stabilizer)
    if order**2 != rows.base_ring().order():
        raise ValueError(f"expected GF({order})-linear stabilizers over GF({order}^2), got {rows.base_ring()}")
    return QuantumCode.from_stabilizers(operators_of_words(rows))


def _padded(code: Value, count: Value) -> CodeBase:
    rows = as_code(code).generator_matrix()
    checked_length(rows.ncols() + _length(count))
    return FastLinearCode(rows.augment(rows.new_matrix(ncols=count)))


def _side_by_side(first: Value, second: Value) -> CodeBase:
    checked_length(as_code(first).length() + as_code(second).length())
    return first.direct_sum(second)


def _by_matrix(rows: Value, *name_and_field: Value) -> Value:
    if not name_and_field or not isinstance(name_and_field[-1], FiniteField):
        raise expected("a field as the last argument", (rows, *name_and_field)[-1])
    return as_matrix(rows, name_and_field[-1])


def code_functions(fields: Fields) -> dict[str, Callable[..., Value]]:
    """Return the functions by their names, of which one key may hold several."""
    return {
        "LinearCode": _linear,
        "LinearCode<>": lambda *arguments: _linear(_listed_rows(*arguments)),
        "GeneratorMatCode": lambda *arguments: _linear(_by_matrix(*arguments)),
        "CheckMatCode": lambda *arguments: FastLinearCode.from_checks(_by_matrix(*arguments)),
        "ZeroCode": lambda field, length: _linear(matrix(as_field(field), 0, _length(length))),
        "NullCode": lambda length, field: _linear(matrix(as_field(field), 0, _length(length))),
        "CyclicCode": lambda length, generator: _constacyclic(fields, length, generator),
        "ConstaCyclicCode": lambda length, generator, constant: _constacyclic(fields, length, generator, constant),
        "GeneratorPolCode": _cyclic_in_guava,
        "CheckPolCode": partial(_cyclic_in_guava, is_check=True),
        "QuasiCyclicCode": partial(_quasi_cyclic, fields),
        "QuasiTwistedCyclicCode": lambda length, generators, constant: _quasi_twisted(
            fields, length, generators, constant
        ),
        "Dual DualCode": lambda code: as_code(code).dual_code(),
        "ExtendCode ExtendedCode": lambda code: as_code(code).extended_code(),
        "PunctureCode PuncturedCode": lambda code, where: as_code(code).punctured(
            positions_below(code.length(), where)
        ),
        "ShortenCode": lambda code, where: as_code(code).shortened(positions_below(code.length(), where)),
        "PadCode": _padded,
        "DirectSum DirectSumCode": _side_by_side,
        "AdditiveCode": _additive,
        "AdditiveCode<>": _listed_additive,
        "QuantumCode": stabilizer_code,
    }
