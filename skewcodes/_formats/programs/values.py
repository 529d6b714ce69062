"""The values of a program, and arithmetic on them. Each is checked for its size before it is made."""

from __future__ import annotations

import operator
from typing import Any, NamedTuple

from sage.all import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.structure.element import FieldElement, RingElement
from sage.structure.element import Matrix as SageMatrix

from ..._base import CodeBase
from ..._ring import Element, Field, Polynomial
from ..._ring.words import Matrix
from ..matrices.entries import plain_twist
from ..matrices.found import check_shape
from ..matrices.stated_field import MAX_FIELD_BITS
from ..polynomials.grammar import MAX_DEGREE
from ..polynomials.tokens import has_conway_modulus

#: An int, a string, a list, a field, a polynomial ring, an element, a polynomial, a matrix, a code, or a class below.
Value = Any

_MAX_ITEMS = 2**22
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "div": operator.floordiv, "mod": operator.mod}


class Space(NamedTuple):
    """All matrices of one size, or all vectors if there is no height."""

    field: Field
    height: int | None
    width: int


class GeneratorMatrixOf(NamedTuple):
    """The reduced echelon form of a code, as in Magma. The code is kept, with its family."""

    code: CodeBase


class AdditiveSpan(NamedTuple):
    """The combinations of rows with coefficients in a subfield of this order."""

    rows: Matrix
    order: int


def described(value: Value) -> str:
    """Return a value as an error names it."""
    kinds = {list: "a list", Space: "a space", GeneratorMatrixOf: "a matrix", AdditiveSpan: "an additive code"}
    return "a matrix" if is_matrix(value) else kinds.get(type(value)) or str(value)[:50]


def expected(what: str, value: Value) -> ValueError:
    return ValueError(f"expected {what}, got {described(value)}")


def is_ring(value: Value) -> bool:
    return isinstance(value, (FiniteField, PolynomialRing_commutative))


def is_matrix(value: Value) -> bool:
    return isinstance(value, (SageMatrix, GeneratorMatrixOf))


def _is_scalar(value: Value) -> bool:
    return isinstance(value, (int, FieldElement, RingElement)) and not is_matrix(value)


def field_in(*values: Value) -> Field | None:
    """Return the largest field that occurs in some values."""
    fields = set()
    for value in values:
        if isinstance(value, list):
            fields.add(field_in(*value))
        elif isinstance(value, FiniteField):
            fields.add(value)
        elif isinstance(value, (SagePolynomial, SageMatrix, PolynomialRing_commutative)):
            fields.add(value.base_ring())
        elif _is_scalar(value) and not isinstance(value, int):
            fields.add(value.parent())
    return max((field for field in fields if field is not None), key=lambda field: field.order(), default=None)


def as_integer(value: Value) -> int:
    if type(value) is not int:
        raise expected("an integer", value)
    return value


def as_field(value: Value) -> Field:
    if not isinstance(value, FiniteField):
        raise expected("a finite field", value)
    return value


def as_list(value: Value) -> list[Value]:
    if not isinstance(value, list):
        raise expected("a list", value)
    return value


def as_code(value: Value) -> CodeBase:
    if not isinstance(value, CodeBase):
        raise expected("a linear code", value)
    return value


def as_element(value: Value, field: Field) -> Element:
    """Return an integer, or an element of a subfield, in ``field``."""
    p = field.characteristic()
    if type(value) is int:
        # The programs reduce it modulo p, but its writer may have meant a label or a string of digits.
        if abs(value) >= p:
            raise ValueError(f"expected an integer below {p} for an element of GF({field.order()}), got {value}")
        return field(value)
    small = value.parent() if _is_scalar(value) else None
    if small is field:
        return value
    if isinstance(small, FiniteField) and small.characteristic() == p and field.degree() % small.degree() == 0:
        if small.degree() == 1:
            return field(int(value))
        if has_conway_modulus(small) and has_conway_modulus(field):
            return field(value.polynomial()(field.gen() ** ((field.order() - 1) // (small.order() - 1))))
    raise expected(f"an element of GF({field.order()})", value)


def as_polynomial(value: Value, field: Field) -> Polynomial:
    """Return a polynomial, a constant or a list of coefficients as a polynomial over ``field``."""
    ring = plain_twist(field).ring
    if isinstance(value, SagePolynomial) and value.parent() is ring:
        return value
    coefficients = value.list() if isinstance(value, SagePolynomial) else value if isinstance(value, list) else [value]
    return ring([as_element(c, field) for c in coefficients])


def as_matrix(value: Value, field: Field | None = None) -> Matrix:
    """Return a matrix or a list of rows as a matrix, over ``field`` or else that of its entries."""
    if isinstance(value, GeneratorMatrixOf):
        value = value.code.generator_matrix().echelon_form()
    field = field_in(value) if field is None else field
    if isinstance(value, SageMatrix):
        return value if value.base_ring() is field else sized_matrix(field, value.nrows(), value.ncols(), value.list())
    if not isinstance(value, list) or not value or field is None or not all(isinstance(row, list) for row in value):
        raise expected("a matrix over a finite field", value)
    return sized_matrix(field, len(value), len(value[0]), value)


def sized_matrix(field: Field, height: int, width: int, entries: list[Value]) -> Matrix:
    """Return the matrix of this size, from its rows or from all its entries in one list."""
    check_shape(height, width)
    if entries and all(isinstance(row, list) for row in entries):
        if wrong := [i for i, row in enumerate(entries) if len(row) != width]:
            raise ValueError(f"expected {width} entries in row {wrong[0] + 1}, got {len(entries[wrong[0]])}")
        entries = [entry for row in entries for entry in row]
    if len(entries) != height * width:
        raise ValueError(f"expected {height} rows of {width} entries, got {len(entries)} entries")
    return matrix(field, height, width, [as_element(entry, field) for entry in entries])


def coerced(owner: Value, value: Value) -> Value:
    """Return Magma's ``owner ! value``."""
    if isinstance(owner, FiniteField):
        return as_element(value, owner)
    if isinstance(owner, PolynomialRing_commutative):
        return as_polynomial(value, owner.base_ring())
    if not isinstance(owner, Space):
        raise expected("a field, a polynomial ring or a space before !", owner)
    rows = sized_matrix(owner.field, 1 if owner.height is None else owner.height, owner.width, as_list(value))
    return rows.list() if owner.height is None else rows


def check_count(count: int) -> None:
    if count > _MAX_ITEMS:
        raise ValueError(f"expected a list of at most {_MAX_ITEMS} items, got {count}")


def _item_count(value: Value) -> int:
    return 1 + sum(map(_item_count, value)) if isinstance(value, list) else 1


def checked_list(items: list[Value]) -> list[Value]:
    """Return ``items`` unless they are too many, as after doubling a list again and again."""
    check_count(_item_count(items))
    return items


def _power(base: Value, exponent: int) -> Value:
    if type(base) is int:
        if exponent < 0 or (abs(base).bit_length() - 1) * exponent > MAX_FIELD_BITS:
            raise ValueError(f"expected a whole number of at most {MAX_FIELD_BITS} bits, got {base}^{exponent}")
    elif isinstance(base, SagePolynomial):
        if exponent < 0 or exponent * max(base.degree(), 1) > MAX_DEGREE:
            raise ValueError(f"the degree must be between 0 and {MAX_DEGREE}")
    elif not _is_scalar(base) or (exponent < 0 and not base):
        raise expected("a number, a nonzero element or a polynomial before ^", base)
    return base**exponent


def _on_scalars(left: Value, sign: str, right: Value) -> Value:
    field = field_in(left, right)
    are_polynomials = isinstance(left, SagePolynomial) or isinstance(right, SagePolynomial)
    if field is not None:
        left, right = ((as_polynomial if are_polynomials else as_element)(value, field) for value in (left, right))
    is_in_field = field is not None and not are_polynomials
    if sign in ("/", "div", "mod") and (not right or (is_in_field and sign != "/")):
        raise ValueError(f"cannot work out {described(left)} {sign} {described(right)}")
    if sign == "/":
        if not is_in_field and left % right:
            raise ValueError(f"{described(right)} does not divide {described(left)}")
        return left / right if is_in_field else left // right
    result = _OPERATORS[sign](left, right)
    if (are_polynomials and result.degree() > MAX_DEGREE) or (
        field is None and result.bit_length() > 2 * MAX_FIELD_BITS
    ):
        raise ValueError(f"the result of {sign} is too large")
    return result


def combined(left: Value, sign: str, right: Value) -> Value:
    """Return the result of an operator."""
    if sign == "!":
        return coerced(left, right)
    if sign == "^":
        return _power(left, as_integer(right))
    if sign == "." and is_ring(left) and right == 1:
        return left.gen()
    if sign == "[" and 1 <= as_integer(right) <= len(as_list(left)):
        return left[right - 1]
    if sign == "cat" and isinstance(left, list):
        return checked_list(left + as_list(right))
    if sign == "+" and isinstance(left, CodeBase):
        return left + as_code(right)
    if sign == "*" and isinstance(left, list) != isinstance(right, list):  # GAP's [1, 0, 1] * Z(2)
        items, factor = (left, right) if isinstance(left, list) else (right, left)
        return [combined(factor, sign, item) for item in items]
    if sign in (*_OPERATORS, "/") and _is_scalar(left) and _is_scalar(right):
        return _on_scalars(left, sign, right)
    raise ValueError(f"{sign} is not supported between {described(left)} and {described(right)}")
