"""The length, dimension, distance and purity of a quantum code."""

from __future__ import annotations

from typing import TypeVar

from sage.all import Integer, SageObject, matrix

from .._distance import DistanceBounds, Question, bounds_within, exact_bounds, reaches
from .._long_runs.run import Run
from .._ring import integer_argument
from .._ring.aliases import CodeLike, ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.words import Matrix, Vector, immutable
from .distance import QuantumDistance
from .stabilizer import Stabilizer
from .symplectic import halves

Self = TypeVar("Self", bound="QuantumParameters")


class QuantumParameters(SageObject):
    """The part of :class:`QuantumCode` that knows its parameters: a stabilizer, followed by qudits fixed by Z."""

    def _set_up(self, stabilizer: Stabilizer, padding: int) -> None:
        self._stabilizer, self._padding = stabilizer, padding
        self._distance = QuantumDistance(stabilizer)

    @classmethod
    def _of(cls: type[Self], stabilizer: Stabilizer, padding: int) -> Self:
        code = cls.__new__(cls)
        code._set_up(stabilizer, padding)
        return code

    def _with_padding(self, operators: Matrix) -> Matrix:
        x, z = halves(operators)
        zeros = operators.new_matrix(ncols=self._padding)
        return x.augment(zeros).augment(z).augment(zeros)

    def length(self) -> Integer:
        """
        Return the number `n` of physical qudits.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 2)).length()
            5
        """
        return Integer(self._stabilizer.length + self._padding)

    def dimension(self) -> Integer:
        """
        Return the number `k` of logical qudits. As a vector space, the code has dimension `q^k`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 2)).dimension()
            1
        """
        return Integer(self._stabilizer.dimension)

    def gauge_dimension(self) -> Integer:
        """
        Return the number of gauge qudits, which hold no information. It is 0 unless this is a subsystem code.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.from_stabilizers(["XXXX", "ZZZZ"], gauge=["XXII", "ZIZI"]).gauge_dimension()
            1
        """
        return Integer(self._stabilizer.gauge_dimension)

    def parameters(
        self,
        *,
        threads: IntegerLike | None = None,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> tuple[Integer, Integer, Integer]:
        """
        Return `(n, k, d)`, proving `d` if need be. The options are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 3)).parameters()
            (21, 15, 3)
        """
        distance = self.minimum_distance(threads, time_limit=time_limit, checkpoint=checkpoint, executor=executor)
        return self.length(), self.dimension(), distance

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

        The witness is a word of one of the :meth:`classical_codes`. It has been checked to stand for a logical
        operator, or for a stabilizer if `k = 0`. The arguments are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 3)).distance_bounds(time_limit=10)
            Minimum distance 3 (proved)
        """
        return bounds_within(self, Run.checked(time_limit, threads, checkpoint, executor))

    def _distance_questions(self, excluding: CodeLike | None) -> list[Question]:
        if excluding is not None:
            raise TypeError("expected no excluding= for a quantum code, whose distance excludes its stabilizer")
        return self._distance.questions(self._padding)

    def minimum_distance(
        self,
        threads: IntegerLike | None = None,
        *,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Integer:
        """
        Return the least weight of an operator that commutes with the stabilizer and is not in it.

        For `k = 0` there is none, and the distance is the least nonzero weight in the stabilizer, as in the tables.
        For a subsystem code, read the gauge group for what is left out: that is the *dressed* distance.

        INPUT:

        - ``threads`` -- how many to use; by default, every core
        - ``time_limit`` -- seconds after which to raise ``TimeoutError``
        - ``checkpoint`` -- a file in which progress is saved, and from which the same call resumes; the Z errors of a
          CSS code of two different codes go to a second file, whose name ends in ``.z``
        - ``executor`` -- a ``concurrent.futures.Executor`` or a ``dask.distributed.Client`` to do the work

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.css(codes.GolayCode(GF(2), extended=False)).minimum_distance()
            7
            sage: QuantumCode.css(codes.GolayCode(GF(2))).parameters()
            (24, 0, 8)
        """
        return exact_bounds(self, Run.checked(time_limit, threads, checkpoint, executor)).upper

    def has_distance_at_least(
        self, distance: IntegerLike, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None
    ) -> bool:
        """
        Return whether the distance is at least this, stopping at the first lighter logical operator.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q = QuantumCode(codes.HammingCode(GF(4), 3))
            sage: Q.has_distance_at_least(3), Q.has_distance_at_least(4)
            (True, False)
        """
        distance = integer_argument("distance", distance, 0)
        return reaches(self, distance, Run.checked(time_limit, threads))

    def minimum_weight_operator(
        self,
        *,
        threads: IntegerLike | None = None,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Vector:
        r"""
        Return a logical operator `(X \mid Z)` of the least weight; for `k = 0`, a stabilizer.

        It is checked against the stabilizer matrix. The options are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: operator = QuantumCode(codes.HammingCode(GF(4), 2)).minimum_weight_operator()
            sage: sum(1 for x, z in zip(operator[:5], operator[5:]) if x or z)
            3
        """
        self.minimum_distance(threads, time_limit=time_limit, checkpoint=checkpoint, executor=executor)
        return immutable(self._with_padding(matrix(self._distance.lightest_operator()))[0])

    def is_pure(self, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None) -> bool:
        """
        Return whether no stabilizer but the identity is lighter than the distance, which this proves first.

        For a subsystem code, no gauge operator may be lighter either.

        EXAMPLES:

        Shor's code has stabilizers of weight 2::

            sage: from skewcodes import QuantumCode
            sage: blocks = identity_matrix(GF(2), 3).tensor_product(matrix([[1, 1, 1]]))
            sage: Q = QuantumCode.css(blocks, LinearCode(blocks[1:] - blocks[:2]).dual_code())
            sage: Q.parameters(), Q.is_pure()
            ((9, 1, 3), False)
        """
        run = Run.checked(time_limit, threads)
        distance = exact_bounds(self, run).upper
        return bool(distance == 1) if self._padding else self._distance.is_pure(distance, run)
