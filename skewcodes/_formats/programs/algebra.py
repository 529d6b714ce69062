"""The functions of Magma and GAP that make fields, polynomials and matrices."""

from __future__ import annotations

from collections.abc import Callable

from sage.all import GF, identity_matrix, matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial

from ..._ring import Element, Field, Polynomial
from ..._ring.factoring import checked_roots, is_irreducible
from ..._ring.words import Matrix
from ..matrices.entries import plain_twist
from ..matrices.found import check_shape
from ..matrices.stated_field import default_field, order_of, with_modulus
from ..polynomials.tokens import has_conway_modulus
from ..reading import FieldLike
from .values import (
    GeneratorMatrixOf,
    Space,
    Value,
    as_code,
    as_element,
    as_field,
    as_integer,
    as_list,
    as_matrix,
    as_polynomial,
    coerced,
    combined,
    expected,
    field_in,
    is_ring,
    sized_matrix,
)


class Fields:
    """The fields of one program. A field that the user has given stands for the one of its order."""

    def __init__(self, given: FieldLike | None) -> None:
        self.given = given if isinstance(given, FiniteField) else None
        order = order_of(given)
        self._made = [] if order is None else [default_field(order) if self.given is None else self.given]
        self._is_fixed = order is not None

    def usual(self) -> Field:
        """Return the field for what names none: the user's, or else the largest so far."""
        if not self._made:
            raise ValueError("the program does not define its field; say which it is, as in field=4")
        return self._made[0] if self._is_fixed else max(reversed(self._made), key=lambda field: field.order())

    def of(self, *values: Value) -> Field:
        field = field_in(*values)
        return self.usual() if field is None else field

    def finite_field(self, base: Value, degree: Value = 1) -> Field:
        """``GF(4)``, ``GF(2, 2)``, ``GF(2, y^2 + y + 1)`` and ``ext<GF(2) | ...>``."""
        order = int(base.order()) if isinstance(base, FiniteField) else as_integer(base)
        modulus = None
        if isinstance(degree, SagePolynomial):
            if default_field(order).degree() > 1:
                raise ValueError(f"expected an extension of a prime field, got one of GF({order})")
            modulus, degree = GF(order)["y"](as_polynomial(degree, GF(order)).list()), int(degree.degree())
            if degree < 1 or not is_irreducible(modulus):
                raise expected("an irreducible polynomial", modulus)
        field = default_field(combined(order, "^", degree))
        is_given = self.given is not None and self.given.order() == field.order()
        field = self.given if is_given else field
        if modulus is not None:
            field = with_modulus(field, modulus.monic(), is_given)
        self._made.append(field)
        return field

    def extension(self, base: Value, *rest: Value) -> Field:
        (top,) = as_list(rest[-1])
        return self.finite_field(as_field(base), top)

    def gap_root(self, base: Value, degree: Value = 1) -> Element:
        return _primitive_element(self.finite_field(as_integer(base), as_integer(degree)))


def _primitive_element(field: Value) -> Element:
    if as_field(field).degree() == 1:
        return field.multiplicative_generator()
    if not has_conway_modulus(field):
        raise ValueError(f"the primitive element is known only for the Conway polynomial, not for {field.modulus()}")
    return field.gen()


def _constant(ring: Value, value: int) -> Value:
    if not is_ring(ring):
        raise expected("a field or a polynomial ring", ring)
    return ring(value)


def _codeword(word: Value, *length_and_field: Value) -> list[Element]:
    """GUAVA's ``Codeword("1101", GF(2))``. Its integers are labels only over a prime field."""
    field = field_in(word, *length_and_field)
    field = GF(2) if field is None else field
    if isinstance(word, str):
        if not word.isdecimal():
            raise expected("a string of digits", word)
        word = list(map(int, word))
    entries = word.list() if isinstance(word, SagePolynomial) else as_list(word)
    if field.degree() > 1 and any(type(entry) is int and entry not in (0, 1) for entry in entries):
        raise ValueError(f"write the entries of a codeword over GF({field.order()}) with Z({field.order()})")
    lengths = [length for length in length_and_field if not isinstance(length, FiniteField)]
    if lengths and as_integer(lengths[0]) < len(entries):
        raise ValueError(f"expected a codeword of length {lengths[0]}, got {len(entries)} entries")
    return [as_element(entry, field) for entry in entries]


def _on_polynomials(method: str, *arguments: Value) -> Polynomial:
    values = as_list(arguments[0]) if len(arguments) == 1 else list(arguments)
    if (field := field_in(values)) is None:
        raise expected("polynomials", values)
    result, *others = (as_polynomial(value, field) for value in values)
    for other in others:
        result = getattr(result, method)(other)
    return plain_twist(field).monic(result)


def _matrix(*arguments: Value) -> Matrix:
    """Magma's ``Matrix``: perhaps a field, then no number, or that of the columns, or both, and last the entries."""
    *sizes, entries = arguments
    field = sizes.pop(0) if sizes and isinstance(sizes[0], FiniteField) else field_in(entries)
    if not sizes or field is None:
        return as_matrix(entries, field)
    *height, width = map(as_integer, sizes)
    (count,) = height or [len(as_list(entries)) // max(width, 1)]
    return sized_matrix(field, count, width, as_list(entries))


def _joined(method: str, *arguments: Value) -> Matrix:
    result, *others = map(as_matrix, as_list(arguments[0]) if len(arguments) == 1 else arguments)
    side = 0 if method == "augment" else 1
    for other in others:
        if other.dimensions()[side] != result.dimensions()[side] or other.base_ring() is not result.base_ring():
            raise ValueError(
                f"expected matrices over one field that fit, got {result.dimensions()} and {other.dimensions()}"
            )
        check_shape(
            *(
                mine + theirs * (i != side)
                for i, (mine, theirs) in enumerate(zip(result.dimensions(), other.dimensions()))
            )
        )
        result = getattr(result, method)(other)
    return result


def positions_below(count: int, listed: Value) -> list[int]:
    """Return one position or a list of them, which a program counts from 1, as counted from 0."""
    positions = [as_integer(position) - 1 for position in (listed if isinstance(listed, list) else [listed])]
    if not all(0 <= position < count for position in positions):
        raise ValueError(f"expected positions from 1 to {count}, got {str(listed)[:60]}")
    return positions


def _submatrix(whole: Value, rows: Value, columns: Value) -> Matrix:
    whole = as_matrix(whole)
    check_shape(len(as_list(rows)), len(as_list(columns)))
    return whole.matrix_from_rows_and_columns(
        positions_below(whole.nrows(), rows), positions_below(whole.ncols(), columns)
    )


def _filled(field: Value, height: Value, width: Value = None) -> Matrix:
    """Return the zero matrix, or without a width the identity."""
    check_shape(as_integer(height), height if width is None else as_integer(width))
    return (
        identity_matrix(as_field(field), height, sparse=False)
        if width is None
        else matrix(as_field(field), height, width)
    )


def algebra_functions(fields: Fields) -> dict[str, Callable[..., Value]]:
    """Return the functions by their names, of which one key may hold several."""
    return {
        "GF FiniteField GaloisField": fields.finite_field,
        "ext<> ExtensionField<>": fields.extension,
        "Z": fields.gap_root,
        "PrimitiveElement PrimitiveRoot": _primitive_element,
        "One": lambda ring: _constant(ring, 1),
        "Zero": lambda ring: _constant(ring, 0),
        "PolynomialRing": lambda field: plain_twist(as_field(field)).ring,
        "Indeterminate X": lambda field, name=None: plain_twist(as_field(field)).ring.gen(),
        "UnivariatePolynomial": lambda field, entries: as_polynomial(as_list(entries), as_field(field)),
        "Polynomial PolyCodeword": lambda *given: as_polynomial(as_list(given[-1]), fields.of(*given)),
        "RootsOfUPol": lambda field, polynomial: checked_roots(as_polynomial(polynomial, as_field(field))),
        "Codeword": _codeword,
        "GCD Gcd": lambda *polynomials: _on_polynomials("gcd", *polynomials),
        "LCM Lcm": lambda *polynomials: _on_polynomials("lcm", *polynomials),
        "[|]": lambda owner, items: [coerced(owner, item) for item in as_list(items)],
        "Vector": lambda *given: [as_element(entry, fields.of(*given)) for entry in as_list(given[-1])],
        "VectorSpace KSpace": lambda field, width: Space(as_field(field), None, as_integer(width)),
        "KMatrixSpace RMatrixSpace": lambda field, *size: Space(as_field(field), *map(as_integer, size)),
        "Matrix": _matrix,
        "IdentityMatrix": lambda field, size: _filled(field, size),
        "ZeroMatrix": lambda field, height, width: _filled(field, height, width),
        "GeneratorMatrix BasisMatrix": lambda code: GeneratorMatrixOf(as_code(code)),
        "EchelonForm": lambda rows: as_matrix(rows).echelon_form(),
        "Transpose TransposedMat": lambda rows: as_matrix(rows).transpose(),
        "HorizontalJoin": lambda *matrices: _joined("augment", *matrices),
        "VerticalJoin": lambda *matrices: _joined("stack", *matrices),
        "Submatrix": _submatrix,
    }
