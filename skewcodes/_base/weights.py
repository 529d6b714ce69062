"""Minimum distances and weights of a code, computed by the kernel and remembered."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, binomial
from sage.coding.linear_code import AbstractLinearCode, LinearCode

from .._distance import minimum_weight_codeword, weight_distribution
from .._ring import integer_argument
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import Vector, immutable

# Over fields beyond the kernel, exact distances and decoding visit up to binomial(n, k) sets of positions.
_MAX_POSITION_SETS = 10**4


class Weights(AbstractLinearCode):
    """The part of :class:`CodeBase` that knows distances and weights."""

    # Set only where a theorem shows that the distance is n - k + 1.
    _is_proved_mds = False
    _lightest_word: Vector | None = None
    _weights: list[Any] | None = None
    # A code that this one is a dual, a puncturing or a shortening of: if that is MDS, so is this.
    _mds_if: Weights | None = None

    def _try_to_prove_mds(self) -> None:
        """Set ``_is_proved_mds`` if the structure of the family shows it."""
        if self._mds_if is not None:
            self._mds_if._try_to_prove_mds()
            self._is_proved_mds |= self._mds_if._is_proved_mds

    def _inherit_mds(self, source: Weights) -> Any:
        """Note that this code is MDS if ``source`` is, and return it."""
        self._mds_if, self._is_proved_mds = source, source._is_proved_mds
        return self

    def _light_word(self) -> Vector:
        """Return a nonzero word that is quickly found and weighs at most ``n - k + 1``."""
        return self._vector(self.generator_matrix().echelon_form()[0].list())

    def _known_distance(self) -> Any:
        """Return the minimum distance if it is proved already, else ``None``."""
        if not self.dimension():
            return ZZ(0)
        if not self._is_proved_mds and self._is_beyond_enumeration():
            self._try_to_prove_mds()
        if self._is_proved_mds or self.dimension() == self.length():
            return self.length() - self.dimension() + 1
        if self._lightest_word is not None:
            return ZZ(self._lightest_word.hamming_weight())
        if self._weights is not None:
            return ZZ(next(weight for weight, count in enumerate(self._weights) if weight and count))
        return None

    def _is_beyond_enumeration(self) -> bool:
        is_large = self.base_field().order() > KERNEL_MAX_ORDER
        return bool(is_large and binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS)

    def _is_mds_beyond_enumeration(self) -> bool:
        is_long = binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS
        return bool(is_long and self._known_distance() is not None and self._is_proved_mds)

    def minimum_distance(self, algorithm: str | None = None, *, threads: int | None = None) -> Any:
        r"""
        Return the exact minimum distance; that of the zero code is 0.

        INPUT:

        - ``algorithm`` -- (default: this package's) ``"gap"`` or ``"guava"`` for Sage's own, as a second opinion
        - ``threads`` -- (default: every core that the process may use) the number of threads

        An interrupted computation leaves nothing behind.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.minimum_distance()
            3
        """
        _check_threads(threads)
        if algorithm is not None and self.dimension():
            return ZZ(LinearCode(self).minimum_distance(algorithm))
        if self._known_distance() is None:
            self.minimum_weight_codeword(threads=threads)
        return self._known_distance()

    def minimum_weight_codeword(self, *, threads: int | None = None) -> Vector:
        r"""
        Return a nonzero codeword of least weight; the zero code raises ``ValueError``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 3)
        """
        _check_threads(threads)
        if self._lightest_word is None:
            if self.dimension() and self._known_distance() == (word := self._light_word()).hamming_weight():
                self._lightest_word = immutable(word)
            else:
                self._lightest_word = immutable(minimum_weight_codeword(self, threads=threads))
        return self._lightest_word

    def weight_distribution(self, algorithm: str | None = None, *, threads: int | None = None) -> list[Any]:
        r"""
        Return the numbers of codewords of weight `0, 1, \ldots, n`.

        The arguments are those of :meth:`minimum_distance`, with Sage's
        algorithms for this method. ``spectrum`` is another name for it.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(4, x^2 + 1)
            sage: C.weight_distribution(), C.spectrum()
            ([1, 0, 6, 0, 9], [1, 0, 6, 0, 9])
        """
        _check_threads(threads)
        if algorithm is not None and self.dimension():
            return [ZZ(count) for count in LinearCode(self).weight_distribution(algorithm)]
        if self._weights is None:
            if self._known_distance() == self.length() - self.dimension() + 1:
                self._weights = _mds_weights(self.base_field().order(), self.length(), self.dimension())
            else:
                self._weights = weight_distribution(self, threads=threads)
        return list(self._weights)

    spectrum = weight_distribution


def _check_threads(threads: int | None) -> None:
    if threads is not None:
        integer_argument("threads", threads, 1)


def _mds_weights(q: Any, length: int, dimension: int) -> list[Any]:
    """Return the weight distribution that every MDS code with these parameters has."""
    distance = length - dimension + 1
    return [ZZ(1)] + [
        binomial(length, weight)
        * sum(
            (-1) ** j * binomial(weight, j) * (q ** (weight - distance + 1 - j) - 1)
            for j in range(weight - distance + 1)
        )
        for weight in range(1, length + 1)
    ]
