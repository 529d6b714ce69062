"""Skew and ordinary polynomial rings over finite fields, behind one interface."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from typing import Any

from sage.all import Hom, PolynomialRing, SkewPolynomialRing
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.structure.element import Expression

from .division import long_division
from .fields import check_field

# Sage ships no type information, so these names only document intent.
Element = Any
Field = Any
Polynomial = Any
Ring = Any

# Up to this many products of coefficients, Sage's division is as fast as ours.
_SHORT_DIVISION = 10**4


class Twist:
    """
    The ring ``F[X; θ]``, where ``θ(a) = a^(p^power)`` has order ``order``.

    The arithmetic here also works when θ is the identity, accepts zero, and
    returns monic gcds and lcms. Get instances from :func:`twist_of`.
    """

    #: The ``w`` of the derivation ``w (θ - id)``. Only the subclass in ``derivation.py`` has one.
    derivation: Element = 0

    def __init__(self, ring: Ring, power: int) -> None:
        self.ring = ring
        self.field = ring.base_ring()
        self._degree = int(self.field.degree())
        self.power = power % self._degree
        self.order = self._degree // gcd(self._degree, self.power)
        self._is_skew = isinstance(ring, OrePolynomialRing)

    @property
    def plain(self) -> Twist:
        """The ring with the same θ and no derivation."""
        return self

    def __eq__(self, other: object) -> bool:
        # The name of the variable and Sage's choice of ring class do not matter.
        if not isinstance(other, Twist) or self.field is not other.field:
            return False
        return self.power == other.power and bool(self.derivation == other.derivation)

    def __hash__(self) -> int:
        return hash((self.field, self.power))

    def __repr__(self) -> str:
        if self.power == 0:
            return "the identity"
        name = self.field.variable_name()
        return f"{name} |--> {name}^{self.field.characteristic() ** self.power}"

    def morphism(self) -> Any:
        """Return θ as a Sage morphism."""
        if self.power == 0:
            return Hom(self.field, self.field).identity()
        return self.field.frobenius_endomorphism(self.power)

    def theta(self, element: Element, times: int = 1) -> Element:
        """Apply θ to ``element``; ``times`` may be negative."""
        steps = self.power * times % self._degree
        return element ** (self.field.characteristic() ** steps) if steps else element

    def polynomial(self, coefficients: Sequence[Element]) -> Polynomial:
        """Return the polynomial with these coefficients, constant term first."""
        return self.ring(list(coefficients))

    def binomial(self, length: int, constant: Element) -> Polynomial:
        """Return ``X^length - constant``."""
        return self.polynomial([-self.field(constant)] + [self.field.zero()] * (length - 1) + [self.field.one()])

    def to_plain(self, f: Polynomial) -> Polynomial:
        """Return the image of ``f`` in ``plain``, under an isomorphism that keeps degrees and leading terms."""
        return f

    def from_plain(self, f: Polynomial) -> Polynomial:
        """Undo :meth:`to_plain`."""
        return f

    def derivation_text(self) -> str:
        """Return the derivation as a multiple of ``theta - id``."""
        factor = f"({self.derivation})" if "+" in str(self.derivation) else str(self.derivation)
        return "theta - id" if factor == "1" else f"{factor}*(theta - id)"

    def _twist_of(self, polynomial: Any, name: str) -> Twist:
        return twist_of_polynomial(polynomial, name)

    def adopt(self, polynomial: Any, name: str = "the polynomial") -> Polynomial:
        """Return ``polynomial`` in this ring, refusing another field or twist, which Sage would coerce."""
        other = self._twist_of(polynomial, name)
        if other != self:
            raise ValueError(
                f"{name} must be over {self.field} with twist {self}, got one over {other.field} with twist {other}"
            )
        return polynomial if other.ring is self.ring else self.polynomial(polynomial.list())

    def monic(self, f: Polynomial) -> Polynomial:
        """Return the monic left multiple of ``f`` by a constant, or zero."""
        if not f or f.leading_coefficient().is_one():
            return f
        inverse = ~f.leading_coefficient()
        return self.polynomial([inverse * c for c in f.list()])

    def times_variable(self, coefficients: list[Element]) -> list[Element]:
        """Return the coefficients of ``X f``, given those of ``f``."""
        return [self.field.zero(), *map(self.theta, coefficients)]

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return ``f*g``."""
        return f * g

    def right_quo_rem(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return ``(q, r)`` with ``f = q*g + r``."""
        steps = f.degree() - g.degree()
        if self._is_skew and steps > 0 and steps * g.degree() > _SHORT_DIVISION:
            conjugates = [g.list()]
            while len(conjugates) < min(self.order, steps + 1):
                conjugates.append([self.theta(c) for c in conjugates[-1]])
            quotient, remainder = map(self.polynomial, long_division(f.list(), conjugates))
        else:
            quotient, remainder = f.right_quo_rem(g) if self._is_skew else f.quo_rem(g)
        return quotient, remainder

    def left_quo_rem(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return ``(q, r)`` with ``f = g*q + r``."""
        quotient, remainder = f.left_quo_rem(g) if self._is_skew else f.quo_rem(g)
        return quotient, remainder

    def right_divides(self, g: Polynomial, f: Polynomial) -> bool:
        """Return whether ``f = h*g`` for some ``h``."""
        return not self.right_quo_rem(f, g)[1] if g else not f

    def right_gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the monic generator of ``Rf + Rg``."""
        if not f or not g:
            return self.monic(f + g)
        return self.monic(f.right_gcd(g) if self._is_skew else f.gcd(g))

    def left_lcm(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the monic generator of the intersection of ``Rf`` and ``Rg``."""
        if not f or not g:
            return self.ring.zero()
        return self.monic(f.left_lcm(g) if self._is_skew else f.lcm(g))


def twist_of(ring: Any) -> Twist:
    """Return the :class:`Twist` of a skew or ordinary polynomial ring in one variable over a finite field."""
    if not isinstance(ring, (OrePolynomialRing, PolynomialRing_commutative)):
        raise TypeError(f"expected a skew polynomial ring or a polynomial ring in one variable, got {ring!r}")
    field = ring.base_ring()
    check_field(field, "a ring")
    if not isinstance(ring, OrePolynomialRing):
        return Twist(ring, 0)
    if ring.twisting_derivation() is not None:
        raise ValueError(f"expected a ring twisted by an automorphism alone, got one with a derivation: {ring}")
    return Twist(ring, frobenius_power(field, ring.twisting_morphism()))


def frobenius_power(field: Field, morphism: Any) -> int:
    """Return the ``power`` for which a morphism, or ``None`` for the identity, is ``a -> a^(p^power)``."""
    power, conjugate = 0, field.gen()
    image = conjugate if morphism is None else morphism(conjugate)
    while conjugate != image:
        power, conjugate = power + 1, conjugate ** field.characteristic()
    return power


def twist_of_polynomial(polynomial: Any, name: str = "the polynomial") -> Twist:
    """Return the :class:`Twist` of the ring that ``polynomial`` lies in."""
    if isinstance(polynomial, Expression):
        variable = next(iter(polynomial.variables()), "x")
        raise TypeError(
            f"{name} must be a skew polynomial or a polynomial in one variable, got the symbolic expression "
            f"{polynomial}: here {variable} is Sage's symbolic variable. Make it the variable of a ring first, as in "
            f"F.<a> = GF(4); R.<{variable}> = SkewPolynomialRing(F, F.frobenius_endomorphism())"
        )
    parent = getattr(polynomial, "parent", None)
    if not callable(parent) or not isinstance(parent(), (OrePolynomialRing, PolynomialRing_commutative)):
        raise TypeError(f"{name} must be a skew polynomial or a polynomial in one variable, got {polynomial!r}")
    return twist_of(parent())


def twisted_ring(field: Field, power: int, name: str = "x") -> Ring:
    """Return the ring over ``field`` with ``θ(a) = a^(p^power)``."""
    if power % field.degree() == 0:
        return PolynomialRing(field, name)
    return SkewPolynomialRing(field, field.frobenius_endomorphism(power % field.degree()), name)
