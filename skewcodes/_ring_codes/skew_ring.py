"""Skew polynomial rings over finite commutative algebras."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.all import PolynomialRing, parent
from sage.misc.latex import latex_variable_name
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative

from .._base.storage import Record
from .._ring import Element, Polynomial, Ring, integer_argument, twisted_ring
from .._ring.aliases import IntegerLike
from .._ring.fields import check_field
from .._ring.notation import sum_of_terms
from .._ring.words import Matrix
from .algebra import algebra_of, restore_algebra
from .automorphisms import Automorphism, automorphism_of, checked_automorphism

POLYNOMIAL_RINGS = (OrePolynomialRing, PolynomialRing_commutative)


def skew_polynomial_ring(
    base_ring: Ring, power: IntegerLike = 1, images: Sequence[Element] | None = None, name: str = "x"
) -> Ring:
    r"""
    Return Sage's ring `A[X; \theta]` over a finite commutative algebra `A`, in which `Xz = \theta(z) X`.

    INPUT:

    - ``base_ring`` -- `A`, a finite quotient of `\GF{q}[u, v, \ldots]`, or `\GF{q}` itself
    - ``power`` -- (default: 1) on `\GF{q}`, `\theta` is `z \mapsto z^{p^{power}}`, where `p` is the characteristic
    - ``images`` -- (default: the variables themselves) the list of `\theta(u), \theta(v), \ldots`
    - ``name`` -- (default: ``"x"``) the name of `X`

    If `\theta` is the identity, this is an ordinary polynomial ring, as always in Sage.

    EXAMPLES::

        sage: from skewcodes import skew_polynomial_ring
        sage: F.<a> = GF(9); P.<v> = F[]; A.<v> = P.quotient(v^2 - v)
        sage: S = skew_polynomial_ring(A, images=[1 - v]); x = S.gen()
        sage: x*a == a^3*x, x*v == (1 - v)*x
        (True, True)

    A map that is no automorphism is refused::

        sage: skew_polynomial_ring(A, images=[-v])
        Traceback (most recent call last):
        ...
        ValueError: theta must be an automorphism of GF(9)[v]/(v^2 + 2*v), but it breaks the relation v^2 + 2*v = 0,
        whose left side it takes to 2*v
    """
    power = integer_argument("power", power)
    if not isinstance(name, str):
        raise TypeError(f"name must be a string, got {name!r}")
    if isinstance(base_ring, FiniteField):
        check_field(base_ring, "a ring")
        if images is not None:
            raise ValueError(f"expected no images for {base_ring}, where power alone gives theta, got {images!r}")
        return twisted_ring(base_ring, power, name)
    algebra = algebra_of(base_ring)
    variables = base_ring.gens()
    if images is not None and (not isinstance(images, (list, tuple)) or len(images) != len(variables)):
        raise ValueError(f"images must be a list with one element for each of {list(variables)}, got {images!r}")
    if name in (*base_ring.variable_names(), algebra.field.variable_name() if algebra.field.degree() > 1 else None):
        raise ValueError(f"name must differ from the names in {algebra}, got {name!r}")
    images = [algebra.adopt(image, "each image") for image in images or variables]
    return twisted_by(checked_automorphism(algebra, power, images), name).ring


class AlgebraTwist:
    """The ring ``A[X; θ]``. Get instances from :func:`algebra_twist_of`."""

    def __init__(self, ring: Ring, theta: Automorphism) -> None:
        self.ring, self.theta, self.algebra, self.field = ring, theta, theta.algebra, theta.algebra.field

    def adopt(self, polynomial: Any, name: str) -> Polynomial:
        """Return a polynomial or a constant in this ring, refusing another twist, which Sage would coerce."""
        source = parent(polynomial)
        if source is self.ring:
            return polynomial
        if not isinstance(source, POLYNOMIAL_RINGS) or source is self.algebra.cover:
            return self.ring([self.algebra.adopt(polynomial, name)])
        if source.base_ring() != self.algebra.ring or not algebra_twist_of(source).theta.acts_as(self.theta):
            raise ValueError(f"{name} must be in {self.ring}, got one in {source}")
        return self.ring([self.algebra.adopt(c, name) for c in polynomial.list()])

    def polynomial(self, rows: Matrix) -> Polynomial:
        """Return the polynomial whose coefficients have these coordinates."""
        return self.ring(self.algebra.elements(rows))

    def binomial(self, length: int, constant: Element) -> Polynomial:
        """Return ``X^length - constant``."""
        return self.ring([-constant] + [self.algebra.ring.zero()] * (length - 1) + [self.algebra.ring.one()])

    def latex(self, polynomial: Polynomial) -> str:
        coefficients = [self.algebra.polynomial_latex(c.lift()) for c in polynomial.list()]
        return sum_of_terms(coefficients, latex_variable_name(self.ring.variable_name()), "latex")

    def checked_constant(self, constant: Element) -> Element:
        """Return the ``c`` of ``X^n - c`` in the algebra."""
        constant = self.algebra.adopt(constant, "the constant")
        if self.algebra.inverse(constant) is None:
            raise ValueError(f"the constant must be a unit of {self.algebra}, got {constant}, which has no inverse")
        return constant

    def record(self) -> Record:
        """Return the ring as plain data, for :func:`restore_algebra_twist`."""
        return {
            "algebra": self.algebra.record(),
            "power": self.theta.power,
            "images": [self.algebra.labels(image) for image in self.theta.im_gens()],
            "variable": self.ring.variable_name(),
        }


def restore_algebra_twist(record: Record) -> AlgebraTwist:
    """Return the ring that :meth:`AlgebraTwist.record` described."""
    algebra = restore_algebra(record["algebra"])
    images = [algebra.element_of_labels(labels) for labels in record["images"]]
    return twisted_by(checked_automorphism(algebra, record["power"], images), record["variable"])


@lru_cache(maxsize=32)
def twisted_by(theta: Automorphism, name: str) -> AlgebraTwist:
    """Return the ring with this θ."""
    base = theta.algebra.ring
    ring = PolynomialRing(base, name) if theta.is_identity() else OrePolynomialRing(base, theta, name)
    # Sage may hand out its ring over an equal quotient with other names, and then cannot multiply by our elements.
    return algebra_twist_of(ring if ring.base_ring() is base else PolynomialRing_commutative(base, name))


def algebra_twist_of(ring: Ring) -> AlgebraTwist:
    """Return the :class:`AlgebraTwist` of a skew or ordinary polynomial ring over an algebra."""
    if not isinstance(ring, POLYNOMIAL_RINGS):
        raise TypeError(f"expected a ring from skew_polynomial_ring, got {ring!r}")
    if isinstance(ring.base_ring(), FiniteField):
        raise TypeError(
            f"expected a ring from skew_polynomial_ring over a quotient of GF(q)[u, v, ...], got {ring}; "
            "over a field, use ThetaCyclicCode or search_codes"
        )
    return _cached_twist(id(ring), ring)


@lru_cache(maxsize=32)
def _cached_twist(identity: int, ring: Ring) -> AlgebraTwist:
    algebra = algebra_of(ring.base_ring())
    if not isinstance(ring, OrePolynomialRing):
        return AlgebraTwist(ring, checked_automorphism(algebra, 0, algebra.ring.gens()))
    if ring.twisting_derivation() is not None:
        raise ValueError(f"expected a ring twisted by an automorphism alone, got one with a derivation: {ring}")
    return AlgebraTwist(ring, automorphism_of(algebra, ring.twisting_morphism(), "theta"))
