"""
Skew polynomial rings with a derivation δ, in which ``X a = θ(a) X + δ(a)``.

Over a finite field ``δ = w (θ - id)`` for one element ``w``, and ``Y = X + w`` has ``Y a = θ(a) Y``. So the ring is
``F[Y; θ]`` in another basis, and all its arithmetic is done there.
"""

from __future__ import annotations

from typing import Any

from sage.all import parent
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing

from .fields import check_field
from .twist import Element, Polynomial, Ring, Twist, frobenius_power, twist_of, twist_of_polynomial, twisted_ring


class TwistWithDerivation(Twist):
    """The ring ``F[X; θ, δ]``. Get instances from :func:`twist_or_derivation_of`."""

    def __init__(self, ring: Ring) -> None:
        field = ring.base_ring()
        super().__init__(ring, frobenius_power(field, ring.twisting_morphism()))
        self.derivation = ring.twisting_derivation()(field.gen()) / (self.theta(field.gen()) - field.gen())
        self._plain = twist_of(twisted_ring(field, self.power, ring.variable_name()))
        self._conjugates = [self.theta(self.derivation, times) for times in range(self.order)]

    @property
    def plain(self) -> Twist:
        return self._plain

    def __repr__(self) -> str:
        return f"{self.plain} and the derivation {self.derivation_text()}"

    def _twist_of(self, polynomial: Any, name: str) -> Twist:
        return twist_or_derivation_of_polynomial(polynomial, name)

    def times_variable(self, coefficients: list[Element]) -> list[Element]:
        images = [self.theta(c) for c in coefficients]
        derived = [self.derivation * (image - c) for image, c in zip(images, coefficients)]
        return [high + low for high, low in zip([self.field.zero(), *images], [*derived, self.field.zero()])]

    def to_plain(self, f: Polynomial) -> Polynomial:
        # Horner's rule, in place: each round multiplies by X = Y - w on the right.
        coefficients, conjugates = list(f.list()), self._conjugates * (f.degree() // self.order + 1)
        for start in reversed(range(f.degree())):
            higher = zip(coefficients[start:], coefficients[start + 1 :], conjugates)
            coefficients[start:-1] = [low - high * w for low, high, w in higher]
        return self.plain.polynomial(coefficients)

    def from_plain(self, f: Polynomial) -> Polynomial:
        coefficients, conjugates = list(f.list()), self._conjugates * (f.degree() // self.order + 1)
        for start in range(f.degree()):
            for i in reversed(range(start, f.degree())):
                coefficients[i] += coefficients[i + 1] * conjugates[i - start]
        return self.polynomial(coefficients)

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.from_plain(self.to_plain(f) * self.to_plain(g))

    def right_quo_rem(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        quotient, remainder = self.plain.right_quo_rem(self.to_plain(f), self.to_plain(g))
        return self.from_plain(quotient), self.from_plain(remainder)

    def left_quo_rem(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        quotient, remainder = self.plain.left_quo_rem(self.to_plain(f), self.to_plain(g))
        return self.from_plain(quotient), self.from_plain(remainder)

    def right_gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.from_plain(self.plain.right_gcd(self.to_plain(f), self.to_plain(g)))

    def left_lcm(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.from_plain(self.plain.left_lcm(self.to_plain(f), self.to_plain(g)))


def _has_derivation(ring: Any) -> bool:
    return isinstance(ring, OrePolynomialRing) and ring.twisting_derivation() is not None


def twist_or_derivation_of(ring: Ring) -> Twist:
    """Do as :func:`twist_of`, for a caller that can deal with a derivation."""
    if not _has_derivation(ring):
        return twist_of(ring)
    check_field(ring.base_ring(), "a ring")
    return TwistWithDerivation(ring)


def twist_or_derivation_of_polynomial(polynomial: Polynomial, name: str = "the polynomial") -> Twist:
    """Do as :func:`twist_of_polynomial`, for a caller that can deal with a derivation."""
    ring = parent(polynomial)
    return twist_or_derivation_of(ring) if _has_derivation(ring) else twist_of_polynomial(polynomial, name)


def with_derivation(ring: Ring, factor: Element) -> Ring:
    """Return the skew polynomial ring that has the θ of ``ring`` and the derivation ``factor * (θ - id)``."""
    field = ring.base_ring()
    return OrePolynomialRing(field, field.derivation(factor, twist=ring.twisting_morphism()), ring.variable_name())
