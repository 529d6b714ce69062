"""The decoders for the rank and sum-rank metrics."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.all import matrix
from sage.coding.decoder import DecodingError
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from .._codes import SkewReedSolomonCode
from .._codes.generators import dot
from .._distance.matrices import dual_basis
from .._rank import SumRankCode
from .._rank.distance.functions import own_metric
from .._rank.metric import Metric, field_name
from .._ring import Element
from .._ring.extensions import embedding_of
from .._ring.words import Matrix, entries_of, field_element, received_word
from .bounded_distance import BoundedDistanceDecoder
from .moore_checks import MooreChecks

_SEQUENCES = (list, tuple, SageVector, SageMatrix)


class _Erasures(NamedTuple):
    """What is known about the error in one block: independent values, and independent vectors over the subfield."""

    values: list[Element]
    vectors: list[list[Element]]

    def rank_of_rest(self, error: Sequence[Element], metric: Metric) -> int:
        """Return the least rank of what is left of ``error`` when terms with these values or vectors are taken off."""
        if self.vectors:
            error = [dot(error, row, metric.field.zero()) for row in dual_basis(matrix(metric.field, self.vectors))]
        return metric.rank([*self.values, *error]) - len(self.values)


def _for_each_block(name: str, listed: Any, metric: Metric) -> Sequence[Any]:
    count = len(metric.blocks)
    if listed is None:
        return [[]] * count
    is_list = isinstance(listed, (list, tuple)) and len(listed) == count
    if not is_list or not all(isinstance(item, _SEQUENCES) for item in listed):
        raise ValueError(f"the {name} must be None or a list of {count} lists, one for each block, got {listed!r}")
    return listed


def _checked_erasures(values: Sequence[Any], vectors: Sequence[Any] | Matrix, length: int, metric: Metric) -> _Erasures:
    field = metric.field
    independent: list[Element] = []
    for value in values:
        value = field_element(field, value, "each row erasure")
        if metric.rank([*independent, value]) > len(independent):
            independent.append(value)
    rows = [entries_of(field, length, row, "each column erasure") for row in vectors]
    for row in rows:
        if any(entry**metric.subfield_order != entry for entry in row):
            subfield = field_name(metric.subfield_order)
            raise ValueError(f"each column erasure must have its entries in the subfield {subfield}, got {row}")
    return _Erasures(independent, [row.list() for row in matrix(field, rows).echelon_form() if row] if rows else [])


class SumRankDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"SumRank"`` of linearized Reed-Solomon and sum-rank BCH codes, in `O(n^2)` field operations.

    Write each block of the error as a sum of terms `\beta v`, where `\beta` is a field element and `v` a vector over
    the subfield. A term is a *row erasure* if `\beta` is known, and a *column erasure* if `v` is. With `\rho` and
    `\gamma` of these and `t` other terms, the decoder succeeds when `2t + \rho + \gamma < d`, for the designed distance
    `d`. It returns the one codeword that is this close, or raises ``DecodingError``.

    A received word is one of

    - a word;
    - a triple of a word, a list for each block of the known `\beta`, and a list for each block of the known `v`.
      Either list of lists may be ``None``;
    - a pair of a word and a vector that is 1 at erased positions, each of which is a column erasure.

    EXAMPLES::

        sage: from skewcodes import LinearizedReedSolomonCode
        sage: F.<a> = GF(27); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: D = LinearizedReedSolomonCode(R, 2, [3, 3]).decoder()
        sage: D.decoding_radius()
        2
        sage: y = vector(F, [a, a + 1, 1, a^2, 0, 2*a^2])
        sage: D.decode_to_code(y)
        Traceback (most recent call last):
        ...
        DecodingError: no codeword is within sum-rank distance 2 of the word
        sage: D.decode_to_code((y, [[a], []], [[], [(1, 0, 2)]]))
        (0, 0, 0, 0, 0, 0)
    """

    _family: type = SumRankCode

    def __init__(self, code: SumRankCode) -> None:
        super().__init__(code)
        self._metric: Metric = own_metric(code)  # type: ignore[assignment]
        self._checks = self._checks_of_code()
        self._embedding = embedding_of(code.base_field(), self._checks.matrix.field)
        self._title = f"{self._metric.name.capitalize()}-metric"

    def _checks_of_code(self) -> MooreChecks:
        return MooreChecks(*self.code()._moore_checks())

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) and self._distance() == other._distance()  # type: ignore[attr-defined]

    __hash__ = BoundedDistanceDecoder.__hash__

    def _distance(self) -> int:
        return self._checks.count + 1

    def _read(self, received: Any) -> tuple[list[Element], list[_Erasures]]:
        metric = self._metric
        if isinstance(received, (list, tuple)) and len(received) == 3 and isinstance(received[0], _SEQUENCES):
            entries = entries_of(metric.field, metric.length, received[0])
            values = _for_each_block("row erasures", received[1], metric)
            vectors = _for_each_block("column erasures", received[2], metric)
            return entries, [_checked_erasures(*block, metric) for block in zip(values, vectors, metric.blocks)]
        entries, positions = received_word(metric.field, metric.length, received)
        one, zero = metric.field.one(), metric.field.zero()
        return entries, [
            _Erasures(
                [], [[one if i == position else zero for i in block] for position in positions if position in block]
            )
            for block in metric.split(range(metric.length))
        ]

    def _correct(self, entries: list[Element], erasures: list[_Erasures]) -> None:
        metric, checks, lift = self._metric, self._checks, self._embedding.lift
        erased = sum(len(known.values) + len(known.vectors) for known in erasures)
        if erased > checks.count:
            raise DecodingError(f"at most {checks.count} row and column erasures can be filled, got {erased}")
        locators, values, zero = [], [], checks.matrix.field.zero()
        for known, basis, points in zip(erasures, *map(metric.split, (checks.matrix.entries, checks.matrix.points))):
            locators += [(dot(lift(vector), basis, zero), points[0]) for vector in known.vectors]
            values += [(value, points[0]) for value in lift(known.values)]
        error = list(map(self._embedding.restrict, checks.solve(lift(entries), locators, values).error))

        radius = (checks.count - erased) // 2
        ranks = (known.rank_of_rest(block, metric) for known, block in zip(erasures, metric.split(error)))
        if any(value is None for value in error) or sum(ranks) > radius:
            beside = f" beside its {erased} erasures" if erased else ""
            raise DecodingError(f"no codeword is within {metric.name} distance {radius} of the word{beside}")
        entries[:] = [entry - value for entry, value in zip(entries, error)]


class RankDecoder(SumRankDecoder):
    r"""
    The decoder ``"Rank"`` of a skew Reed-Solomon code: a :class:`SumRankDecoder` with one block.

    Ranks are taken over the field that `\theta` fixes. As no error has a rank above its Hamming weight, this decoder
    corrects all that the default one does.

    EXAMPLES::

        sage: from skewcodes import SkewReedSolomonCode
        sage: F.<a> = GF(2^6); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = SkewReedSolomonCode(R, 5)
        sage: C.decoder("Rank")
        Rank-metric decoder for [6, 2] skew Reed-Solomon code over GF(64)
        sage: C.decode_to_message(C.encode([a, 1]) + vector(F, [1, a, a + 1, 1, a, 1]), "Rank")
        (a, 1)
    """

    _family = SkewReedSolomonCode

    def _checks_of_code(self) -> MooreChecks:
        return MooreChecks.of_reed_solomon(self.code())


class SumRankMinimumDistanceDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"MinimumDistance"`` of any :class:`SumRankCode`: it corrects errors of weight below `d/2`.

    Such an error is, up to a scalar, the lightest word in the span of the code and the received word. The work is that
    of finding a distance, and erasures are not taken.

    EXAMPLES::

        sage: from skewcodes import SumRankBCHCode
        sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = SumRankBCHCode(R, 7, 5, offset=1)
        sage: C.decoder().decoding_radius(), C.decoder("MinimumDistance").decoding_radius()
        (2, 3)
    """

    _decoder_type = BoundedDistanceDecoder._decoder_type - {"error-erasure"} | {"half-minimum-distance"}
    _title = "Minimum distance"
    _family = SumRankCode

    def _distance(self) -> int:
        code = self.code()
        # The zero code has one word, which every received word decodes to.
        return int(code.minimum_distance() if code.dimension() else 2 * code.length() + 1)

    def _read(self, received: Any) -> tuple[list[Element], list[int]]:
        return self.code()._entries(received), []

    def _correct(self, entries: list[Element], erasures: list[int]) -> None:
        code = self.code()
        if entries in code:
            return
        spanning = code.generator_matrix().stack(code._vector(entries))
        lightest = code._spanned_by(spanning).minimum_weight_codeword()
        scale = spanning.solve_left(lightest)[-1]
        if not scale or 2 * code.weight_of_vector(lightest) >= self._distance():
            raise DecodingError(f"no codeword is within half the minimum {code.metric()} distance of the word")
        entries[:] = [entry - value / scale for entry, value in zip(entries, lightest)]
