"""Decoding any linear code up to half its minimum distance, without a table."""

from __future__ import annotations

from sage.all import vector
from sage.coding.decoder import DecodingError

from .._distance import minimum_weight_codeword
from .._ring import Element
from .bounded_distance import BoundedDistanceDecoder


class MinimumDistanceDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"MinimumDistance"``: it corrects `e` errors and `s` erasures when `2e + s < d`.

    An error of weight below `d/2` is, up to a scalar, the lightest word in the
    span of the code and the received word, so the minimum distance algorithm
    finds it. The work grows exponentially with the number of errors, and long
    runs show their progress. Decoding proves only `d > 2e + s`, so a few errors
    are corrected even in a code whose distance is out of reach;
    ``decoding_radius()`` needs `d` itself.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
        sage: D = C.decoder("MinimumDistance"); D
        Minimum distance decoder for [6, 3] theta-cyclic code over GF(4)
        sage: D.decode_to_code(vector(F, [1, a, a, 1, a, 0]))
        (1, a, a, 1, 0, 0)
    """

    _decoder_type = BoundedDistanceDecoder._decoder_type | {"half-minimum-distance"}
    _title = "Minimum distance"

    def _distance(self) -> int:
        code = self.code()
        # The zero code has one word, which every received word decodes to.
        return int(code.minimum_distance() if code.dimension() else 2 * code.length() + 1)

    def _correct(self, entries: list[Element], erasures: list[int]) -> None:
        entries[:] = self._nearest(entries, erasures)

    def _nearest(self, entries: list[Element], erasures: list[int]) -> list[Element]:
        code = self.code()
        if not code.dimension():
            return list(code.zero())
        if not erasures and entries in code:
            return entries
        if not code.has_distance_at_least(len(erasures) + 1):
            raise DecodingError(f"expected fewer erasures than the minimum distance, got {len(erasures)}")
        kept = sorted(set(range(code.length())) - set(erasures))
        basis = code.generator_matrix().matrix_from_columns(kept)
        word = vector(code.base_field(), [entries[position] for position in kept])
        spanning = basis.stack(word)
        if spanning.rank() == code.dimension():
            return list(basis.solve_left(word) * code.generator_matrix())
        lightest = minimum_weight_codeword(spanning)
        *message, scale = spanning.solve_left(lightest)
        if not scale or not code.has_distance_at_least(2 * lightest.hamming_weight() + len(erasures) + 1):
            raise DecodingError("no codeword is within half the minimum distance of the word")
        return list(vector(message) * code.generator_matrix() / -scale)
