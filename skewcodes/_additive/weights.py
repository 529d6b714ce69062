"""The distance and the weights of an additive code."""

from __future__ import annotations

from functools import cached_property

from sage.all import ZZ, Integer, PolynomialRing, SageObject, vector

from .._distance import (
    DistanceBounds,
    Question,
    distance_bounds,
    has_distance_at_least,
    minimum_distance,
    minimum_weight_codeword,
)
from .._distance.matrices import check_length
from .._distance.row_space import RowSpace, array_of_word
from .._distance.weights import symbol_weight_distribution
from .._long_runs.run import Run
from .._ring import Polynomial, elements_of
from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.errors import OutOfReachError
from .._ring.label_arrays import row_weights
from .._ring.native import kernel
from .._ring.words import Vector, immutable
from .alphabet import Alphabet


def enumerator_of(counts: list[Integer]) -> Polynomial:
    """Return the homogeneous polynomial of a weight distribution, with the weight as the power of x."""
    return PolynomialRing(ZZ, "x, y")({(w, len(counts) - 1 - w): count for w, count in enumerate(counts) if count})


class AdditiveWeights(SageObject):
    """The part of :class:`AdditiveCode` that weighs words. A code that is linear as written is weighed as such."""

    _alphabet: Alphabet
    #: The words as rows over the subfield.
    _space: RowSpace

    def _subcode_to_exclude(self, excluding: object) -> AdditiveWeights:
        raise NotImplementedError

    @cached_property
    def _linear_space(self) -> RowSpace | None:
        """The words as a space over the whole field, if they are one."""
        alphabet, space = self._alphabet, self._space
        if alphabet.width == 1:
            return space
        if space.dimension % alphabet.width:
            return None
        if space.checks is None:
            linear = RowSpace(alphabet.field, alphabet.join(space.rows))
        else:
            linear = RowSpace(alphabet.field, alphabet.join_checks(space.checks.rows)).dual()
        return linear if linear.dimension * alphabet.width == space.dimension else None

    def _distance_questions(self, excluding: object) -> list[Question]:
        check_length(self._space.length // self._alphabet.width)
        if excluding is None:
            return [self._question] if self._space.dimension else []
        return [self._new_question(self._subcode_to_exclude(excluding))]

    @cached_property
    def _question(self) -> Question:
        question = self._new_question(None)
        # Sparse generators are light words that an echelon form would hide.
        rows = self._space.rows[self._space.rows.any(axis=1)]
        words = self._alphabet.join(rows)
        question.take(1, (words if question.symbol_width == 1 else rows)[row_weights(words).argmin()].tobytes())
        return question

    def _new_question(self, excluded: AdditiveWeights | None) -> Question:
        linear = self._linear_space
        if linear is not None and (excluded is None or excluded._linear_space is not None):
            return Question(linear, excluded and excluded._linear_space, checks=linear.checks)
        space, width = self._space, self._alphabet.width
        if space.length > kernel.MAX_LENGTH:
            raise OutOfReachError(
                f"expected at most {kernel.MAX_LENGTH // width} symbols in a code that is not linear, "
                f"got {space.length // width}"
            )
        return Question(space, excluded and excluded._space, width, space.checks, self._word_of_row)

    def _word_of_row(self, row: Vector) -> Vector:
        field = self._alphabet.field
        return immutable(vector(field, elements_of(field, self._alphabet.join(array_of_word(row)).tobytes())))

    def minimum_distance(
        self,
        threads: IntegerLike | None = None,
        *,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Integer:
        """
        Return the least number of nonzero symbols in a nonzero word; by convention, 0 for the zero code.

        The arguments are those of the function :func:`minimum_distance`, which can also exclude a subcode.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 0], [a, 0, a]])).minimum_distance()
            2
        """
        return minimum_distance(self, threads, time_limit=time_limit, checkpoint=checkpoint, executor=executor)

    def distance_bounds(
        self,
        time_limit: Seconds | None = None,
        threads: IntegerLike | None = None,
        *,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> DistanceBounds:
        """
        Return proven bounds on the distance, as :class:`DistanceBounds`, even when time runs out.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 0], [a, 0, a]])).distance_bounds(time_limit=10)
            Minimum distance 2 (proved)
        """
        return distance_bounds(self, time_limit, threads, checkpoint=checkpoint, executor=executor)

    def has_distance_at_least(
        self, distance: IntegerLike, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None
    ) -> bool:
        """
        Return whether the distance is at least this, stopping at the first lighter word.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 0], [a, 0, a]])).has_distance_at_least(3)
            False
        """
        return has_distance_at_least(self, distance, threads, time_limit=time_limit)

    def minimum_weight_codeword(
        self,
        threads: IntegerLike | None = None,
        *,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Vector:
        """
        Return a nonzero word of the least weight. The arguments are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 1], [a, 0, a]])).minimum_weight_codeword()
            (a, 0, a)
        """
        return minimum_weight_codeword(self, threads, time_limit=time_limit, checkpoint=checkpoint, executor=executor)

    def weight_distribution(
        self, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None
    ) -> list[Integer]:
        """
        Return the list whose entry ``w`` is the number of words of weight ``w``.

        This lists the words of the code or of its dual, whichever is smaller.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 0], [a, 0, a]])).weight_distribution()
            [1, 0, 2, 1]
        """
        return self._weight_counts(Run.checked(time_limit, threads))

    def _weight_counts(self, run: Run) -> list[Integer]:
        linear = self._linear_space
        space, width = (self._space, self._alphabet.width) if linear is None else (linear, 1)
        return symbol_weight_distribution(space.matrix(), width, run)

    def weight_enumerator(self, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None) -> Polynomial:
        """
        Return the :meth:`weight_distribution` as a polynomial, with `x^w y^{n - w}` for weight `w`, as in Sage.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1, 0], [a, 0, a]])).weight_enumerator()
            x^3 + 2*x^2*y + y^3
        """
        return enumerator_of(self.weight_distribution(threads, time_limit=time_limit))
