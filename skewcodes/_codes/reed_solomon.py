r"""
Skew Reed-Solomon codes (Gómez-Torrecillas, Lobillo and Navarro) and their decoder.

Write `a_i = θ^i(a)` for a normal element `a`. The remainder of a word `c` by
`X - a_{i+1}/a_i` vanishes when `S_i = \sum_j c_j a_{i+j}` does, so `S_0, ..., S_{d-2}`
are the syndromes, and all `n` of the `S_i` determine `c`.
"""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, PolynomialRing

from .._ring import Element, Ring, Twist, element_of, label_of, twist_of
from .._ring.extensions import spread_elements
from .bch import checked_designed_distance
from .decoder_base import BoundedDistanceDecoder, too_far
from .encoders import require_code
from .generators import dot, with_roots
from .key_equation import shortest_recurrence, subtract_shifted
from .storage import Record
from .theta_cyclic import ThetaCyclicCode
from .trace import DecodingTrace
from .words import field_element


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

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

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
            "family": "SkewReedSolomonCode",
            "designed_distance": int(self.designed_distance()),
            "normal_element": label_of(self.normal_element()),
        }

    @classmethod
    def _from_record(cls, ring: Ring, record: Record) -> SkewReedSolomonCode:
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


class SkewReedSolomonDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"SkewReedSolomon"``: it corrects `e` errors and `s` erasures when `2e + s < d`.

    It finds the shortest twisted recurrence for the syndromes, continues them to
    `n` terms, and inverts the transform that gave them. The recurrence has a lower
    order than the number of errors when their values are dependent over the field
    that `\theta` fixes; that case needs no special treatment here.

    EXAMPLES::

        sage: from skewcodes import SkewReedSolomonCode
        sage: K.<a> = GF(2^12); S.<x> = SkewPolynomialRing(K, K.frobenius_endomorphism(10))
        sage: C = SkewReedSolomonCode(S, 5, normal_element=a)
        sage: D = C.decoder(); D
        Skew Reed-Solomon decoder for [6, 2] skew Reed-Solomon code over GF(2^12)
        sage: D.decode_to_message(C.encode([a, 1]) + vector(K, [a^2, 0, 0, a^3, 0, 0]))
        (a, 1)
    """

    _decoder_type = BoundedDistanceDecoder._decoder_type | {"half-minimum-distance"}
    _title = "Skew Reed-Solomon"

    def __init__(self, code: SkewReedSolomonCode) -> None:
        require_code(code, SkewReedSolomonCode)
        super().__init__(code)

    def _distance(self) -> int:
        return int(self.code().designed_distance())

    def _erasure_locator(self, erasures: list[int]) -> list[Element]:
        """Return the recurrence that ``a_{i+j}`` satisfies, as a sequence in ``i``, for each erased ``j``."""
        twist, basis = self.code()._twist, self.code()._normal_basis
        zero, locator = twist.field.zero(), [twist.field.one()]
        for step, position in enumerate(erasures):
            column = [basis[(position + step - back) % len(basis)] for back in range(step + 2)]
            advanced = [twist.theta(c) for c in locator]
            scale = dot(advanced, column, zero) / dot(locator, column[1:], zero)
            locator = subtract_shifted(advanced, scale, 1, locator)
        return locator

    def _correct(
        self, entries: list[Element], erasures: list[int]
    ) -> tuple[list[Element], list[Element], dict[int, Element]]:
        """Correct ``entries`` in place, and return syndromes, recurrence and errors."""
        code, distance = self.code(), self._distance()
        theta, zero, length = code._twist.theta, code.base_field().zero(), len(entries)
        if len(erasures) >= distance:
            raise too_far(distance, len(erasures))
        basis = code._normal_basis * 2
        syndromes = [dot(entries, basis[i:], zero) for i in range(distance - 1)]
        recurrence = shortest_recurrence(syndromes, self._erasure_locator(erasures), theta)

        transform, advanced = list(syndromes), recurrence[1:]
        while len(transform) < length:
            advanced = [theta(c) for c in advanced]
            transform.append(-dot(advanced, reversed(transform), zero))
        # S(z) = e(1/z) * sum(a_i z^i) modulo z^n - 1. Whatever the later terms, this error has the right syndromes.
        inverse = code._inverse_transform[::-1] * 2
        values = (dot(transform, inverse[(position - 1) % length :], zero) for position in range(length))
        errors = {position: value for position, value in enumerate(values) if value}
        if 2 * len(errors.keys() - erasures) + len(erasures) >= distance:
            raise too_far(distance, len(erasures))
        for position, value in errors.items():
            entries[position] -= value
        return syndromes, recurrence, errors

    def trace(self, r: Any) -> DecodingTrace:
        r"""
        Decode ``r`` as ``decode_to_code`` does, and return the steps as a :class:`DecodingTrace`.

        The syndrome has the coefficients `S_i = \sum_j r_j \theta^{i+j}(a)`, and the
        pseudo-locator `\sum \lambda_u X^u` satisfies `\sum_u \theta^i(\lambda_u) S_{i+u} = 0`.

        EXAMPLES:

        Two errors whose locator has degree 1::

            sage: from skewcodes import SkewReedSolomonCode
            sage: K.<a> = GF(2^12); S.<x> = SkewPolynomialRing(K, K.frobenius_endomorphism(10))
            sage: C = SkewReedSolomonCode(S, 5, normal_element=a)
            sage: trace = C.decoder().trace(vector(K, [a^2, 0, 0, a^1367, 0, 0]))
            sage: trace.pseudo_locator.degree(), trace.positions
            (1, [0, 3])
        """
        code = self.code()
        entries, erasures = self._read(r)
        syndromes, recurrence, errors = self._correct(entries, erasures)
        twist, steps_back = code._twist, len(recurrence) - len(syndromes)
        locator = twist.polynomial([twist.theta(c, steps_back) for c in reversed(recurrence)])
        syndrome = PolynomialRing(twist.field, "z")(syndromes)
        codeword = code._vector(entries)
        return DecodingTrace(syndrome, locator, None, list(errors), list(errors.values()), erasures, codeword)
