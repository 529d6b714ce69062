"""Skew Reed-Solomon codes (Gómez-Torrecillas, Lobillo and Navarro)."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, PolynomialRing

from .._base.storage import Record, restore_ring
from .._ring import Element, Ring, Twist, element_of, label_of, twist_of
from .._ring.extensions import spread_elements
from .._ring.words import field_element
from .bch import checked_designed_distance
from .generators import with_roots
from .theta_cyclic import ThetaCyclicCode


def _conjugates(twist: Twist, element: Element) -> list[Element]:
    conjugates = [element]
    while len(conjugates) < twist.order:
        conjugates.append(twist.theta(conjugates[-1]))
    return conjugates


def _circulant_inverse(twist: Twist, element: Element) -> list[Element] | None:
    """Invert ``sum(a_i z^i)`` modulo ``z^n - 1``, which is possible exactly when ``element`` is normal."""
    # The generic ring computes with the field's own elements, which is far faster over large binary fields.
    ring = PolynomialRing(twist.field, "z", implementation="generic")
    divisor, inverse, _ = ring(_conjugates(twist, element)).xgcd(ring.gen() ** twist.order - 1)
    if divisor.degree() != 0:
        return None
    return [inverse[power] / divisor[0] for power in range(twist.order)]


class SkewReedSolomonCode(ThetaCyclicCode):
    r"""
    The `[n, n - d + 1, d]` code with the roots `\beta, \theta(\beta), \ldots, \theta^{d-2}(\beta)`.

    The length `n` is the order of `\theta`, and `\beta = \theta(a)/a`. The
    construction is due to Gómez-Torrecillas, Lobillo and Navarro.

    INPUT:

    - ``ring`` -- a skew polynomial ring over a finite field
    - ``designed_distance`` -- `d`, from 1 to `n`
    - ``normal_element`` -- `a`, whose conjugates are a basis over the field that `\theta`
      fixes; by default the field's generator if it is normal, else a fixed choice

    EXAMPLES::

        sage: from skewcodes import SkewReedSolomonCode
        sage: K.<a> = GF(2^12); S.<x> = SkewPolynomialRing(K, K.frobenius_endomorphism(10))
        sage: C = SkewReedSolomonCode(S, 5, normal_element=a)
        sage: C
        [6, 2] skew Reed-Solomon code over GF(2^12)
        sage: from skewcodes import format_polynomial
        sage: format_polynomial(C.generator_polynomial())
        'x^4 + a^2103*x^3 + a^687*x^2 + a^1848*x + a^759'

    TESTS::

        sage: TestSuite(C).run()
    """

    def __init__(self, ring: Ring, designed_distance: int, normal_element: Element = None) -> None:
        twist = twist_of(ring)
        distance = checked_designed_distance(designed_distance, twist.order, "the order of theta")
        if normal_element is None:
            candidates = spread_elements(twist.field)
        else:
            candidates = iter([field_element(twist.field, normal_element, "normal_element")])
        for candidate in candidates:
            inverse = _circulant_inverse(twist, candidate)
            if inverse is not None:
                break
        else:
            raise ValueError(
                f"normal_element must be normal, got {normal_element}, whose {twist.order} conjugates "
                "are dependent over the field that theta fixes"
            )
        self._normal_basis = basis = _conjugates(twist, candidate)
        self._inverse_transform = inverse
        roots = [basis[i + 1] / basis[i] for i in range(distance - 1)]
        super().__init__(twist.order, twist.polynomial(with_roots(twist.theta, twist.field.one(), roots, twist.order)))
        self._is_proved_mds = True

    def _default_decoder(self) -> str:
        return "SkewReedSolomon"

    def _kind(self, theta: str) -> str:
        return "skew Reed-Solomon code"

    def _record(self) -> Record:
        return {
            **super()._record(),
            "designed_distance": int(self.designed_distance()),
            "normal_element": label_of(self.normal_element()),
        }

    @classmethod
    def _from_record(cls, record: Record) -> SkewReedSolomonCode:
        ring = restore_ring(record["ring"])
        return cls(ring, record["designed_distance"], element_of(ring.base_ring(), record["normal_element"]))

    def designed_distance(self) -> Any:
        r"""
        Return `d`, which is also the minimum distance.

        EXAMPLES::

            sage: from skewcodes import SkewReedSolomonCode
            sage: K.<a> = GF(2^12); S.<x> = SkewPolynomialRing(K, K.frobenius_endomorphism(10))
            sage: C = SkewReedSolomonCode(S, 5, normal_element=a)
            sage: C.designed_distance(), C.minimum_distance()
            (5, 5)
        """
        return ZZ(self.length() - self.dimension() + 1)

    def normal_element(self) -> Element:
        r"""
        Return the normal element `a`.

        EXAMPLES::

            sage: from skewcodes import SkewReedSolomonCode
            sage: K.<a> = GF(2^12); S.<x> = SkewPolynomialRing(K, K.frobenius_endomorphism(10))
            sage: C = SkewReedSolomonCode(S, 5, normal_element=a)
            sage: C.normal_element()
            a
        """
        return self._normal_basis[0]
