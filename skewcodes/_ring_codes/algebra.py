"""
A quotient of ``GF(q)[u, v, ...]`` as a vector space over ``GF(q)``.

The *coordinates* of an element are its coefficients in the basis of monomials ``1, u, v, uv, ...``. A list of elements,
such as a word or the coefficients of a polynomial, is a matrix with one row of coordinates for each.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from sage.all import ZZ, MatrixSpace, PolynomialRing, latex, matrix, parent, prod
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.padics.padic_generic import pAdicGeneric
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.quotient_ring import QuotientRing_generic

from .._base.storage import Record, field_record, restore_field
from .._ring import Element, Field, Polynomial, Ring, element_of, label_of
from .._ring.errors import OutOfReachError
from .._ring.fields import check_field
from .._ring.notation import format_element
from .._ring.words import Matrix, field_element

#: The exponents of a monomial.
Monomial = tuple[int, ...]

_QUOTIENTS = (PolynomialQuotientRing_generic, QuotientRing_generic)
_MAX_DIMENSION = 256
_EXAMPLE = "such as P.<v> = GF(9)[]; P.quotient(v^2 - v)"


@lru_cache(maxsize=256)
def _matrix_space(field: Field, rows: int, columns: int) -> MatrixSpace:
    # Sage can take far longer to look up a space than to fill a small matrix.
    return MatrixSpace(field, rows, columns)


class Algebra:
    """Get instances from :func:`algebra_of`."""

    def __init__(self, ring: Ring) -> None:
        self.ring, self.field = ring, ring.base_ring()
        self._is_univariate = isinstance(ring, PolynomialQuotientRing_generic)
        self.cover = ring.polynomial_ring() if self._is_univariate else ring.cover_ring()
        #: As the user wrote them.
        self.relations = [ring.modulus()] if self._is_univariate else list(ring.defining_ideal().gens())
        reduced = self.relations if self._is_univariate else list(ring.defining_ideal().groebner_basis())
        self._monomials = self._monomials_outside([min(self.terms(self._leading_term(f))) for f in reduced if f])
        self._places = {monomial: place for place, monomial in enumerate(self._monomials)}
        self.dimension = len(self._monomials)
        self.basis = [self.evaluate({monomial: self.field.one()}, ring.gens()) for monomial in self._monomials]
        self._key = self.field, frozenset(frozenset(self.terms(f).items()) for f in reduced)

    def _leading_term(self, f: Polynomial) -> Polynomial:
        return self.cover.gen() ** f.degree() if self._is_univariate else f.lm()

    def _monomials_outside(self, leading: list[Monomial]) -> list[Monomial]:
        """Return the monomials that none of ``leading`` divides, by degree."""
        for i, name in enumerate(self.cover.variable_names()):
            if not any(monomial[i] == sum(monomial) for monomial in leading):
                raise ValueError(f"expected a finite ring, got {self}, in which the powers of {name} are independent")
        found: list[Monomial] = []
        layer = {(0,) * self.cover.ngens()}
        while layer := {m for m in layer if not any(all(a >= b for a, b in zip(m, lead)) for lead in leading)}:
            found += sorted(layer, reverse=True)
            if len(found) > _MAX_DIMENSION:
                raise OutOfReachError(f"expected a ring of dimension at most {_MAX_DIMENSION}, got {self}")
            layer = {(*m[:i], m[i] + 1, *m[i + 1 :]) for m in layer for i in range(len(m))}
        if not found:
            raise ValueError(f"expected a ring in which 1 is not 0, got {self}")
        return found

    def __eq__(self, other: object) -> bool:
        # Sage makes a new object of each quotient in several variables.
        return isinstance(other, Algebra) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        variables, relations = ", ".join(self.cover.variable_names()), ", ".join(map(str, self.relations))
        return f"GF({self.field.order()})[{variables}]/({relations})"

    def latex(self) -> str:
        return f"{latex(self.cover)}/({', '.join(map(self.polynomial_latex, self.relations))})"

    def polynomial_latex(self, f: Polynomial) -> str:
        """Write a polynomial in ``u, v, ...`` with powers of α. Sage 9.5 has no LaTeX for some quotients."""
        texts = []
        for monomial, c in sorted(self.terms(f).items(), key=lambda term: (sum(term[0]), term[0]), reverse=True):
            number, variables = format_element(c, "latex"), latex(prod(map(pow, self.cover.gens(), monomial)))
            factor = "" if c == 1 else rf"({number})\," if "+" in number else rf"{number}\,"
            texts.append(f"{factor}{variables}" if any(monomial) else number)
        return " + ".join(texts) or "0"

    # Elements

    def terms(self, f: Polynomial) -> dict[Monomial, Element]:
        """Return the nonzero coefficients of a polynomial in ``u, v, ...``."""
        if self._is_univariate:
            return {(exponent,): c for exponent, c in enumerate(f.list()) if c}
        return {tuple(map(int, exponents)): c for exponents, c in f.dict().items()}

    def evaluate(self, terms: dict[Monomial, Element], values: Iterable[Element]) -> Element:
        """Return the value of a polynomial in ``u, v, ...`` at elements of the ring."""
        values = list(values)
        products = (prod((z**e for z, e in zip(values, m) if e), self.ring(c)) for m, c in terms.items())
        return sum(products, self.ring.zero())

    def adopt(self, value: Any, name: str) -> Element:
        """Return ``value`` in the ring, refusing whatever Sage would convert by guessing."""
        source = parent(value)
        if source is self.ring:
            return value
        if source is self.cover:
            return self.ring(value)
        if isinstance(source, _QUOTIENTS) and source == self.ring:
            return self.ring(value.lift())
        if not self.field.has_coerce_map_from(source):
            raise TypeError(f"{name} must be in {self}, got {value!r} in {source}")
        return self.ring(field_element(self.field, value, name))

    def coordinates(self, element: Element) -> list[Element]:
        coordinates = [self.field.zero()] * self.dimension
        lifted = element.lift() if self._is_univariate else self.ring.defining_ideal().reduce(element.lift())
        for monomial, c in self.terms(lifted).items():
            coordinates[self._places[monomial]] = c
        return coordinates

    def element(self, coordinates: Iterable[Element]) -> Element:
        if self._is_univariate:
            return self.ring(self.cover(list(coordinates)))
        return self.ring(self.cover({monomial: c for monomial, c in zip(self._monomials, coordinates) if c}))

    def rows(self, elements: Iterable[Element]) -> Matrix:
        """Return the matrix of a list of elements."""
        return self.rows_of_entries([c for element in elements for c in self.coordinates(element)])

    def rows_of_entries(self, entries: list[Element]) -> Matrix:
        """Return the matrix of the elements whose coordinates are listed one after another."""
        return _matrix_space(self.field, len(entries) // self.dimension, self.dimension)(entries)

    def elements(self, rows: Matrix) -> list[Element]:
        """Undo :meth:`rows`."""
        return [self.element(row) for row in rows]

    def on_symbols(self, words: Matrix, linear_map: Matrix) -> Matrix:
        """Apply a linear map to each symbol of some words, each of which is one row of coordinates."""
        length = words.ncols() // self.dimension * linear_map.ncols()
        return matrix(self.field, words.nrows(), length, (self.rows_of_entries(words.list()) * linear_map).list())

    # Structure

    def multiplication(self, element: Element) -> Matrix:
        """Return the matrix that multiplies rows by ``element``."""
        return self.rows(b * element for b in self.basis)

    @cached_property
    def multiplications(self) -> list[Matrix]:
        """The matrices that multiply by each element of the basis."""
        return [self.multiplication(b) for b in self.basis]

    @cached_property
    def frobenius(self) -> Matrix:
        """The matrix of ``z -> z^q``, which is linear."""
        return self.rows(b ** self.field.order() for b in self.basis)

    @cached_property
    def nilpotents(self) -> list[Element]:
        """A basis of the nilpotent elements. The ring is a product of fields if there are none."""
        return self.elements((self.frobenius**self.dimension).left_kernel().basis_matrix())

    def inverse(self, element: Element) -> Element | None:
        """Return the inverse of a unit, and ``None`` for any other element."""
        times = self.multiplication(element)
        return self.element(times.inverse()[0]) if times.rank() == self.dimension else None

    def form(self, functional: Matrix) -> Matrix:
        """Return the matrix of ``(y, z) -> f(y z)``, for the linear ``f`` that is given as a column."""
        return matrix(self.field, [(times * functional).list() for times in self.multiplications])

    @cached_property
    def separating_forms(self) -> list[Matrix]:
        """Forms that vanish together on ``(y, z)`` for all ``y`` only if ``z = 0``. Most rings need only one."""
        forms: list[Matrix] = []
        stacked, identity = self.rows([]), self.multiplications[0]
        for place in reversed(range(self.dimension)):
            if stacked.rank() < self.dimension:
                form = self.form(identity[:, place])
                if stacked.stack(form).rank() > stacked.rank():
                    forms, stacked = [*forms, form], stacked.stack(form)
        return forms

    # Storage

    def labels(self, element: Element) -> list[int]:
        """Return an element as plain data."""
        return [label_of(c) for c in self.coordinates(element)]

    def element_of_labels(self, labels: list[int]) -> Element:
        return self.element([element_of(self.field, label) for label in labels])

    def record(self) -> Record:
        """Return the ring as plain data, for :func:`restore_algebra`."""
        order = None if self._is_univariate else self.cover.term_order()
        if order is not None and (order.is_block_order() or order.is_weighted_degree_order() or order.matrix()):
            raise ValueError(f"only a ring with a named term order, such as 'degrevlex', can be saved, got {order}")
        return {
            "field": field_record(self.field),
            "variables": list(self.cover.variable_names()),
            "names": list(self.ring.variable_names()),
            "term_order": None if order is None else order.name(),
            "relations": [[[list(m), label_of(c)] for m, c in sorted(self.terms(f).items())] for f in self.relations],
        }


def restore_algebra(record: Record) -> Algebra:
    """Return the algebra that :meth:`Algebra.record` described."""
    field, variables, order = restore_field(record["field"]), record["variables"], record["term_order"]
    relations = [{tuple(m): element_of(field, label) for m, label in f} for f in record["relations"]]
    if order is None:
        cover = PolynomialRing(field, variables[0])
        return algebra_of(cover.quotient(cover({m[0]: c for m, c in relations[0].items()}), record["names"]))
    cover = PolynomialRing(field, len(variables), variables, order=order)
    return algebra_of(cover.quotient(cover.ideal([cover(f) for f in relations]), record["names"]))


def algebra_of(ring: Ring) -> Algebra:
    """Return the :class:`Algebra` of a quotient of a polynomial ring over a finite field, and refuse any other ring."""
    _refuse_galois_ring(ring)
    is_quotient = isinstance(ring, QuotientRing_generic) and isinstance(ring.cover_ring(), MPolynomialRing_base)
    if not is_quotient and not isinstance(ring, PolynomialQuotientRing_generic):
        raise TypeError(f"expected a quotient of a polynomial ring over a finite field, {_EXAMPLE}, got {ring!r}")
    if isinstance(ring.base_ring(), _QUOTIENTS) and not isinstance(ring.base_ring(), IntegerModRing_generic):
        raise TypeError(
            f"expected one quotient of GF(q)[u, v, ...], got a quotient over the quotient {ring.base_ring()}; "
            "write it with all its variables and relations at once"
        )
    check_field(ring.base_ring(), "a ring")
    return _cached_algebra(id(ring), ring)


@lru_cache(maxsize=32)
def _cached_algebra(identity: int, ring: Ring) -> Algebra:
    # Sage calls rings equal that differ in their names, so the identity is part of the key.
    return Algebra(ring)


def _refuse_galois_ring(ring: Any) -> None:
    base = ring
    while hasattr(base, "base_ring") and base.base_ring() is not base and not isinstance(base, FiniteField):
        base = base.base_ring()
    is_residue_ring = isinstance(base, IntegerModRing_generic) and not base.order().is_prime()
    if is_residue_ring or isinstance(base, pAdicGeneric) or (base is ZZ and isinstance(ring, _QUOTIENTS)):
        raise NotImplementedError(
            "codes over Z4, other rings Z/mZ and Galois rings are not supported, since these rings hold no field: "
            f"expected an algebra over GF(q), {_EXAMPLE}, got {ring}"
        )
