r"""
The decoder of skew Reed-Solomon codes.

Write `a_i = θ^i(a)` for a normal element `a`. The remainder of a word `c` by
`X - a_{i+1}/a_i` vanishes when `S_i = \sum_j c_j a_{i+j}` does, so `S_0, ..., S_{d-2}`
are the syndromes, and all `n` of the `S_i` determine `c`.
"""

from __future__ import annotations

from typing import Any

from sage.all import PolynomialRing

from .._codes import SkewReedSolomonCode
from .._codes.generators import dot
from .._ring import Element
from .bounded_distance import BoundedDistanceDecoder, too_far
from .key_equation import shortest_recurrence, subtract_shifted
from .trace import DecodingTrace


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
    _family = SkewReedSolomonCode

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
