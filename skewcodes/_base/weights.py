"""Minimum distances and weights of a code, computed by the kernel and remembered."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import ZZ, Integer
from sage.coding.linear_code import LinearCode

from .. import _distance
from .._distance import DistanceBounds
from .._distance.theorems import mds_weights
from .._long_runs.run import Run
from .._ring.aliases import CodeLike, ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.arguments import integer_argument
from .._ring.words import Vector
from .known_distance import KnownDistance


class Weights(KnownDistance):
    """
    The part of :class:`CodeBase` that computes distances and weights.

    Bad limits are refused even when the answer is known, so that a call does not fail only now and then.
    """

    def minimum_distance(
        self,
        algorithm: str | None = None,
        *,
        threads: IntegerLike | None = None,
        excluding: CodeLike | None = None,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Integer:
        r"""
        Return the exact minimum distance; that of the zero code is 0. The code remembers it.

        INPUT:

        - ``algorithm`` -- (default: this package's) ``"gap"`` or ``"guava"`` for Sage's own, as a second opinion
        - ``threads`` -- (default: every core that the process may use) the number of threads
        - ``excluding`` -- a proper subcode, whose words do not count
        - ``time_limit`` -- seconds, after which ``TimeoutError`` is raised; its ``bounds`` hold what is proved
        - ``checkpoint``, ``executor`` -- as for :func:`distance_bounds`

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(2), [[1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1]]))
            sage: C.minimum_distance(), C.minimum_distance(excluding=C.submodule(C.gens()[:1]))
            (2, 4)
        """
        Run.checked(time_limit, threads)
        options: dict[str, Any] = {"excluding": excluding, "checkpoint": checkpoint, "executor": executor}
        is_plain = all(value is None for value in options.values())
        if algorithm is not None and (not is_plain or time_limit is not None):
            raise ValueError(
                f"expected no excluding, time_limit, checkpoint or executor with Sage's algorithm {algorithm!r}"
            )
        if algorithm is not None and self.dimension():
            return ZZ(LinearCode(self).minimum_distance(algorithm))
        if excluding is None and not self.dimension() or is_plain and self._known_distance() is not None:
            return self._known_distance()
        return ZZ(self.minimum_weight_codeword(threads=threads, time_limit=time_limit, **options).hamming_weight())

    def minimum_weight_codeword(
        self,
        *,
        threads: IntegerLike | None = None,
        excluding: CodeLike | None = None,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Vector:
        r"""
        Return a nonzero codeword of least weight; the zero code raises ``ValueError``.

        The options are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.GolayCode(GF(3)))
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 6)
        """
        Run.checked(time_limit, threads)
        options: dict[str, Any] = {"excluding": excluding, "checkpoint": checkpoint, "executor": executor}
        word = self._known_lightest_word(options)
        if word is None:
            word = _distance.minimum_weight_codeword(self, threads, time_limit=time_limit, **options)
            if excluding is None:
                self._lightest_word = word
        return word

    def distance_bounds(
        self,
        time_limit: Seconds | None = None,
        threads: IntegerLike | None = None,
        *,
        excluding: CodeLike | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> DistanceBounds:
        r"""
        Return the bounds on the minimum distance that are proved within the time limit; see :func:`distance_bounds`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(3))).distance_bounds(time_limit=60)
            Minimum distance 6 (proved)
        """
        Run.checked(time_limit, threads)
        options: dict[str, Any] = {"excluding": excluding, "checkpoint": checkpoint, "executor": executor}
        word = self._known_lightest_word(options)
        if word is not None:
            return DistanceBounds(self._known_distance(), self._known_distance(), word)
        bounds = _distance.distance_bounds(self, time_limit, threads, **options)
        if bounds.exact and excluding is None:
            self._lightest_word = bounds.witness
        return bounds

    def has_distance_at_least(
        self,
        distance: int,
        threads: IntegerLike | None = None,
        *,
        excluding: CodeLike | None = None,
        time_limit: Seconds | None = None,
    ) -> bool:
        r"""
        Return whether the minimum distance is at least ``distance``, which can be far quicker than finding it.

        Either answer is proved. The options are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.GolayCode(GF(2)))
            sage: C.has_distance_at_least(8), C.has_distance_at_least(9)
            (True, False)
        """
        Run.checked(time_limit, threads)
        distance = integer_argument("distance", distance, 0)
        if excluding is not None:
            return _distance.has_distance_at_least(self, distance, threads, excluding=excluding, time_limit=time_limit)
        if self._known_distance() is not None:
            return bool(self._known_distance() >= distance)
        if distance <= self._proved_lower_bound:
            return True
        if self._reached_distance < distance < self._missed_distance:
            if _distance.has_distance_at_least(self, distance, threads, time_limit=time_limit):
                self._reached_distance = distance
            else:
                self._missed_distance = distance
        return distance <= self._reached_distance

    def count_words(self, max_weight: int, threads: IntegerLike | None = None) -> list[Integer]:
        r"""
        Return the exact numbers of codewords of weight 0 to ``max_weight``, even where all the weights are too many.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(2))).count_words(8)
            [1, 0, 0, 0, 0, 0, 0, 0, 759]
        """
        Run.checked(threads=threads)
        n, k, last = self.length(), self.dimension(), integer_argument("max_weight", max_weight, 0)
        if last <= n and self._weights is not None:
            return self._weights[: last + 1]
        if last <= n and self._known_distance() == n - k + 1:
            return mds_weights(self.base_field().order(), n, k, last)
        return _distance.count_words(self, last, threads)

    def words_of_weight(self, weight: int, threads: IntegerLike | None = None) -> Iterator[Vector]:
        r"""
        Iterate over the codewords of this weight whose first nonzero symbol is 1. The others are their multiples.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: sorted(FastLinearCode(codes.HammingCode(GF(3), 2)).words_of_weight(3))
            [(0, 1, 1, 2), (1, 0, 1, 1), (1, 1, 2, 0), (1, 2, 0, 2)]
        """
        return _distance.words_of_weight(self, weight, threads)

    def weight_distribution(self, algorithm: str | None = None, *, threads: IntegerLike | None = None) -> list[Integer]:
        r"""
        Return the numbers of codewords of weight `0, 1, \ldots, n`.

        ``algorithm`` and ``threads`` are as for :meth:`minimum_distance`, with Sage's
        algorithms for this method. ``spectrum`` is another name for it.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(4, x^2 + 1)
            sage: C.weight_distribution(), C.spectrum()
            ([1, 0, 6, 0, 9], [1, 0, 6, 0, 9])
        """
        Run.checked(threads=threads)
        if algorithm is not None and self.dimension():
            return [ZZ(count) for count in LinearCode(self).weight_distribution(algorithm)]
        if self._weights is None:
            if self._known_distance() == self.length() - self.dimension() + 1:
                self._weights = mds_weights(self.base_field().order(), self.length(), self.dimension())
            else:
                self._weights = _distance.weight_distribution(self, threads=threads)
        return list(self._weights)

    spectrum = weight_distribution
