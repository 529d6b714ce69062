"""Skew Reed-Solomon codes (Gómez-Torrecillas, Lobillo and Navarro)."""

from __future__ import annotations

from sage.all import ZZ, Integer

from .._base.storage import Record, restore_ring
from .._ring import Element, Ring, element_of, twist_of
from .._ring.aliases import IntegerLike
from .roots.defining_sets import NormalRoots
from .theta_cyclic import ThetaCyclicCode, checked_designed_distance


class SkewReedSolomonCode(ThetaCyclicCode):
    r"""
    The `[n, n - d + 1, d]` code with the roots `\beta, \theta(\beta), \ldots, \theta^{d-2}(\beta)`.

    The length `n` is the order of `\theta`, and `\beta = \theta(a)/a`. The
    construction is due to Gómez-Torrecillas, Lobillo and Navarro.

    This is a Gabidulin code: its rank distance over the field that `\theta` fixes is `d` too, and the decoder
    ``"Rank"`` corrects errors of low rank. Its other methods and its default decoder use Hamming's metric.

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

    def __init__(self, ring: Ring, designed_distance: IntegerLike, normal_element: Element | None = None) -> None:
        twist = twist_of(ring)
        distance = checked_designed_distance(designed_distance, twist.order, "the order of theta")
        roots = NormalRoots(twist, twist.order, normal_element)
        super().__init__(twist.order, roots.generator(range(distance - 1)))
        self._prove_bound_from(roots)

    def _default_decoder(self) -> str:
        return "SkewReedSolomon"

    def _kind(self, theta: str) -> str:
        return "skew Reed-Solomon code"

    def _record(self) -> Record:
        return {**super()._record(), "designed_distance": int(self.designed_distance())}

    @classmethod
    def _from_record(cls, record: Record) -> SkewReedSolomonCode:
        ring = restore_ring(record["ring"])
        return cls(ring, record["designed_distance"], element_of(ring.base_ring(), record["normal_element"]))

    def designed_distance(self) -> Integer:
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
