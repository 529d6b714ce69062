"""The decoder for codes with a run of roots."""

from __future__ import annotations

from operator import mul
from typing import Any

from sage.all import ZZ, Integer, PolynomialRing

from .._codes import ThetaCyclicCode
from .._codes.generators import dot
from .._codes.roots.find_runs import requested_run
from .._ring import Element
from .._ring.aliases import IntegerLike
from .bounded_distance import BoundedDistanceDecoder, ReceivedWord, too_far
from .key_equation import shortest_recurrence, subtract_shifted
from .trace import DecodingTrace

Coefficients = list[Element]


class SkewBCHDecoder(BoundedDistanceDecoder):
    r"""
    The decoder ``"SkewBCH"``: it corrects `e` errors and `s` erasures when `2e + s < d`.

    Here `d - 1` is the length of a run `\beta, \beta\alpha, \beta\alpha^2, \ldots` of
    roots of the generator, which may have further factors. A word costs `O(nd)`
    field operations.

    INPUT:

    - ``code`` -- a :class:`ThetaCyclicCode`
    - ``primitive_root`` -- `\alpha`, as for :class:`SkewBCHCode`
    - ``offset`` -- the `b` with `\beta = \alpha^b`
    - ``designed_distance`` -- `d`; by default the run is followed to its end

    A :class:`SkewBCHCode` supplies these itself. For any other code, a longest
    run is sought in the base field and its extensions of up to `2^{16}`
    elements. Roots in a larger field must be given.

    EXAMPLES::

        sage: from skewcodes import SkewBCHCode
        sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
        sage: B = SkewBCHCode(S, 10, 7)
        sage: from skewcodes import ThetaCyclicCode
        sage: C = ThetaCyclicCode(10, B.generator_polynomial())
        sage: D = C.decoder("SkewBCH"); D
        Skew BCH decoder for [10, 4] theta-cyclic code over GF(2^10)
        sage: D.decoding_radius()
        3
        sage: D.decode_to_message(C.encode([1, a, 0, 0]) + vector(K, [a, 0, 0, 1, 0, 0, 0, 0, 0, 1]))
        (1, a, 0, 0)
        sage: D.decode_to_code(vector(K, [1, 1, 1, a, 0, 0, 0, 0, 0, 0]))
        Traceback (most recent call last):
        ...
        DecodingError: no codeword is within distance 3 of the word
    """

    _title = "Skew BCH"
    _family = ThetaCyclicCode

    def __init__(
        self,
        code: ThetaCyclicCode,
        primitive_root: Element | None = None,
        offset: IntegerLike | None = None,
        designed_distance: IntegerLike | None = None,
    ) -> None:
        super().__init__(code)
        self._given = primitive_root, offset, designed_distance
        self._run = run = requested_run(code, *self._given)
        self._embedding = run.field.embedding
        self._zero, self._one = run.field.large.zero(), run.field.large.one()
        self._locators = run.locators(code.length())
        self._multipliers = run.multipliers(code.length())
        self._checks = _geometric_rows(self._multipliers, self._locators, run.size)
        inverses = [~locator for locator in self._locators]
        self._inverse_powers = list(zip(*_geometric_rows([self._one] * code.length(), inverses, run.size + 1)))
        # With further factors in the generator, zero syndromes do not make a codeword.
        self._checks_define_code = run.size == code.length() - code.dimension()

    def _arguments(self) -> tuple[Any, ...]:
        return self.code(), *self._given

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewBCHDecoder) and self.code() == other.code() and self._run == other._run

    __hash__ = BoundedDistanceDecoder.__hash__

    def _distance(self) -> int:
        return self._run.size + 1

    def _correct(
        self, entries: list[Element], erasures: list[int]
    ) -> tuple[Coefficients, Coefficients, Coefficients, dict[int, Element]]:
        """Correct ``entries`` in place, and return syndrome, locator, evaluator and errors."""
        zero, size = self._zero, self._run.size
        if len(erasures) > size:
            raise too_far(size + 1, len(erasures))
        lifted = self._embedding.lift(entries)
        syndromes = [dot(row, lifted, zero) for row in self._checks]

        locator = [self._one]
        for position in erasures:
            locator = subtract_shifted(locator, self._locators[position], 1, locator)
        locator = shortest_recurrence(syndromes, locator)
        order = len(locator) - 1
        if 2 * order - len(erasures) > size:
            raise too_far(size + 1, len(erasures))
        positions = [i for i, powers in enumerate(self._inverse_powers) if not dot(locator, powers, zero)]
        if len(positions) != order:
            raise too_far(size + 1, len(erasures))

        # Forney's formula. The recurrence has distinct roots, so these errors account for every syndrome.
        evaluator = [dot(locator, syndromes[degree::-1], zero) for degree in range(order)]
        derivative = [degree * c for degree, c in enumerate(locator)][1:]
        errors = {}
        for position in positions:
            powers = self._inverse_powers[position]
            numerator = self._locators[position] * dot(evaluator, powers, zero)
            value = self._embedding.restrict(-numerator / (self._multipliers[position] * dot(derivative, powers, zero)))
            if value is None:
                raise too_far(size + 1, len(erasures))
            if value:
                errors[position] = value
                entries[position] -= value
        if not self._checks_define_code and entries not in self.code():
            raise too_far(size + 1, len(erasures))
        return syndromes, locator, evaluator, errors

    def trace(self, r: ReceivedWord) -> DecodingTrace:
        r"""
        Decode ``r`` as ``decode_to_code`` does, and return the steps as a :class:`DecodingTrace`.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: trace = B.decoder().trace(vector(K, [0, a, 0, 0, 0, 0, 0, 0, 0, 0]))
            sage: trace.pseudo_locator, trace.positions, trace.values
            (a*z + 1, [1], [a])
        """
        entries, erasures = self._read(r)
        *coefficients, errors = self._correct(entries, erasures)
        syndrome, locator, evaluator = map(PolynomialRing(self._run.field.large, "z"), coefficients)
        codeword = self.code()._vector(entries)
        return DecodingTrace(syndrome, locator, evaluator, list(errors), list(errors.values()), erasures, codeword)

    def designed_distance(self) -> Integer:
        r"""
        Return one more than the number of :meth:`roots`: a lower bound on the minimum distance.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: B.decoder("SkewBCH", designed_distance=5).designed_distance()
            5
        """
        return ZZ(self._distance())

    def roots(self) -> list[Element]:
        r"""
        Return the run of roots that the decoder uses.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: B.decoder().roots()
            [a, a^2, a^3, a^4, a^5, a^6]
        """
        return [self._run.first * self._run.ratio**step for step in range(self._run.size)]


def _geometric_rows(first: list[Element], ratios: list[Element], count: int) -> list[list[Element]]:
    rows = [first]
    while len(rows) < count:
        rows.append(list(map(mul, rows[-1], ratios)))
    return rows[:count]
