r"""
Defining sets of θ-cyclic codes, after Gómez-Torrecillas, Lobillo, Navarro and Neri (https://arxiv.org/abs/1711.03515).

Let the order `μ` of θ divide `n`, and extend θ to an automorphism of order `n` of the extension of degree `n/μ`. For a
normal element `α` write `α_i = θ^i(α)`. Then `X^n - 1` is the least common left multiple of the `X - α_(i+1)/α_i`, and
factor `i` right-divides `\sum c_j X^j` exactly when `\sum c_j α_(i+j) = 0`.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from math import gcd

from sage.all import ZZ, PolynomialRing, parent
from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._ring import Element, Field, Polynomial, Twist, integer_argument
from ..._ring.aliases import IntegerLike
from ..._ring.errors import OutOfReachError
from ..._ring.extensions import extension_field, spread_elements
from ..._ring.words import field_element
from ..generators import dot, with_roots
from .runs import MAX_EXTENSION_BITS, RootField


def residues_of(defining_set: Iterable[IntegerLike], length: int) -> set[int]:
    """Return a user's set of integers modulo ``length``."""
    if not isinstance(defining_set, Iterable):
        raise TypeError(f"the defining set must be a set or list of integers, got {defining_set!r}")
    return {integer_argument("each member of the defining set", member) % length for member in defining_set}


def extension_holding(field: Field, degree: int, element: Element | None, name: str) -> Field:
    """Return the extension of this degree that a user's ``element`` lies in, or without one a fixed choice."""
    if degree == 1:
        return field
    if element is None:
        if (field.order() ** degree).nbits() > MAX_EXTENSION_BITS + 1:
            raise OutOfReachError(
                f"the roots lie in the extension of degree {degree} of {field}, which has more than "
                f"2^{MAX_EXTENSION_BITS} elements; build that field, and give {name} in it"
            )
        return extension_field(field, degree)
    large = parent(element)
    if not isinstance(large, FiniteField) or large.order() != field.order() ** degree:
        raise ValueError(f"{name} must be in an extension of degree {degree} of {field}, got {element!r} in {large}")
    return large


def normal_basis(field: RootField, order: int, element: Element | None) -> list[Element]:
    """Return the conjugates of a normal element under θ of this order. The default is the first of a fixed sequence."""
    # The generic ring computes with the field's own elements, which is far faster over large binary fields.
    ring = PolynomialRing(field.large, "z", implementation="generic")
    given = None if element is None else [field_element(field.large, element, "normal_element")]
    for candidate in given or spread_elements(field.large):
        conjugates = [candidate]
        while len(conjugates) < order:
            conjugates.append(field.theta(conjugates[-1]))
        if ring(conjugates).gcd(ring.gen() ** order - 1).degree() == 0:
            return conjugates
    raise ValueError(
        f"normal_element must be normal, got {element}, whose {order} conjugates "
        "are dependent over the field that theta fixes"
    )


class NormalRoots:
    """The roots of `X^n - 1` that a normal element gives, numbered from 0."""

    def __init__(self, twist: Twist, length: int, normal_element: Element | None) -> None:
        if length % twist.order:
            raise ValueError(
                f"a defining set needs a length that is a multiple of {twist.order}, the order of theta; got {length}"
            )
        large = extension_holding(twist.field, length // twist.order, normal_element, "normal_element")
        degree = int(twist.field.degree())
        # The least power of Frobenius that restricts to θ and fixes nothing more.
        power = next(p for p in count(twist.power, degree) if gcd(p, int(large.degree())) == degree // twist.order)
        self._twist, self.field = twist, RootField(twist.field, large, power)
        self.basis = normal_basis(self.field, length, normal_element)

    def generator(self, defining_set: Iterable[IntegerLike]) -> Polynomial:
        """Return the least polynomial over the code's field that has the roots with these numbers."""
        basis, order = self.basis, self._twist.order
        # The conjugates of root i over the code's field are the roots i + μ, i + 2μ, ...
        classes = residues_of(defining_set, order)
        roots = [basis[(i + 1) % len(basis)] / basis[i] for i in range(len(basis)) if i % order in classes]
        coefficients = with_roots(self.field.theta, self.field.large.one(), roots, len(basis))
        return self._twist.polynomial([self.field.embedding.restrict(c) for c in coefficients])

    def defining_set(self, generator: Polynomial) -> list[IntegerLike]:
        coefficients, twice, order = self.field.embedding.lift(generator.list()), self.basis * 2, self._twist.order
        is_root = [not dot(coefficients, twice[i:], self.field.large.zero()) for i in range(order)]
        return [ZZ(i) for i in range(len(self.basis)) if is_root[i % order]]
