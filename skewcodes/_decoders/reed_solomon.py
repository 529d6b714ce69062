r"""
The decoder of skew Reed-Solomon codes.

Write `a_i = θ^i(a)` for a normal element `a`. The remainder of a word `c` by
`X - a_{i+1}/a_i` vanishes when `S_i = \sum_j c_j a_{i+j}` does, so `S_0, ..., S_{d-2}`
are the syndromes, and all `n` of the `S_i` determine `c`.
"""

from __future__ import annotations

from functools import cached_property

from sage.all import PolynomialRing

from .._codes import SkewReedSolomonCode
from .._ring import Element
from .bounded_distance import BoundedDistanceDecoder, ReceivedWord, too_far
from .moore_checks import MooreChecks
from .trace import DecodingTrace


class SkewReedSolomonDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"SkewReedSolomon"``: it corrects `e` wrong and `s` erased symbols when `2e + s < d`.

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

    @cached_property
    def _checks(self) -> MooreChecks:
        return MooreChecks.of_reed_solomon(self.code())

    def _correct(
        self, entries: list[Element], erasures: list[int]
    ) -> tuple[list[Element], list[Element], dict[int, Element]]:
        """Correct ``entries`` in place, and return syndromes, recurrence and errors."""
        distance, matrix = self._distance(), self._checks.matrix
        if len(erasures) >= distance:
            raise too_far(distance, len(erasures))
        locators = [(matrix.entries[position], matrix.points[position]) for position in erasures]
        syndromes, recurrence, error = self._checks.solve(entries, locators)
        errors = {position: value for position, value in enumerate(error) if value}
        if 2 * len(errors.keys() - erasures) + len(erasures) >= distance:
            raise too_far(distance, len(erasures))
        for position, value in errors.items():
            entries[position] -= value
        return syndromes, recurrence, errors

    def trace(self, r: ReceivedWord) -> DecodingTrace:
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
