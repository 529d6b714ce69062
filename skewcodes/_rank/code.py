"""Any linear code with the sum-rank metric."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

from sage.all import GF, ZZ, Integer, Permutation, cached_method, latex, matrix
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric

from .._base import FastLinearCode
from .._base.encoders import MatrixEncoder
from .._base.membership import Membership
from .._base.positions import Positions
from .._base.storage import Record, Storage, field_record, restore_field
from .._base.vector_space import VectorSpaceMethods
from .._distance.matrices import dual_basis
from .._long_runs.run import Run
from .._ring import Field, element_of, label_of
from .._ring.aliases import IntegerLike, Seconds, WordLike
from .._ring.words import Matrix, Vector, immutable
from .distance.functions import CodeInAnyMetric, basis_of, rank_question
from .distance.settle import RankDistanceBounds, RankQuestion, exact_bounds, settle
from .distance.weights import weight_counts
from .metric import Metric, SubfieldLike, checked_blocks, field_name
from .moore import MooreMatrix


class SumRankCode(Membership, Positions, Storage, VectorSpaceMethods):
    r"""
    A linear code whose distances, weights and decoders are those of the sum-rank metric.

    The weight of a word is the sum, over its blocks, of the dimension of the span of their entries over a subfield.
    One block gives the rank metric. The functions for Hamming's metric refuse these codes; see :meth:`hamming_code`.

    INPUT:

    - ``generator`` -- a matrix over a finite field or any Sage linear code. The basis is brought to echelon form.
    - ``blocks`` -- the lengths of the consecutive blocks
    - ``subfield`` -- as for :func:`rank_distance`

    EXAMPLES::

        sage: from skewcodes import SumRankCode, minimum_distance
        sage: F.<a> = GF(9)
        sage: C = SumRankCode(matrix(F, [[1, a, 1, a], [1, a^3, a, a^4]]), [2, 2]); C
        [4, 2] linear code over GF(9), in the sum-rank metric over GF(3) with 2 blocks of length 2
        sage: C.minimum_distance(), C.decode_to_code([a, 2*a, 0, 0])
        (3, (0, 0, 0, 0))
        sage: minimum_distance(C)
        Traceback (most recent call last):
        ...
        TypeError: expected a code with the Hamming metric, got one with the sum-rank metric; use its own methods,
        such as C.minimum_distance(), or C.hamming_code() for the same words in the Hamming metric

    TESTS::

        sage: TestSuite(C).run()
    """

    _registered_encoders: dict[str, type] = {"GeneratorMatrix": MatrixEncoder}
    _registered_decoders: dict[str, type] = {}
    _kind = "linear code"
    # Set only where a theorem shows that the distance is at least this.
    _proved_rank_bound = 1
    _exact_bounds: RankDistanceBounds | None = None

    def __init__(
        self, generator: CodeInAnyMetric, blocks: Iterable[IntegerLike], subfield: SubfieldLike | None = None
    ) -> None:
        question = rank_question(generator, checked_blocks(blocks), subfield)
        self._set_up(question.rows, question.metric, "GeneratorMatrix", "MinimumDistance")

    def _set_up(self, rows: Matrix, metric: Metric, encoder_name: str, decoder_name: str) -> None:
        self._rows, self._sum_rank_metric, self._dimension = immutable(rows), metric, ZZ(rows.nrows())
        length = ZZ(metric.length)
        AbstractLinearCodeNoMetric.__init__(self, metric.field, length, encoder_name, decoder_name, metric.name)

    def _basis_matrix(self) -> Matrix:
        return self._rows

    def _spanned_by(self, rows: Matrix) -> SumRankCode:
        return SumRankCode(rows, self._sum_rank_metric.blocks, self._sum_rank_metric.subfield_order)

    def _moore_checks(self) -> tuple[MooreMatrix, int]:
        """Return an invertible matrix, over this field or an extension, and how many of its first rows are checks."""
        raise ValueError(f"expected a LinearizedReedSolomonCode or a SumRankBCHCode, got the {self}")

    # Identity, printing and storage

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SumRankCode):
            return NotImplemented  # the other side decides, which keeps equality symmetric
        is_alike = self._sum_rank_metric == other._sum_rank_metric and self.dimension() == other.dimension()
        return is_alike and self.is_subcode(other)

    def __hash__(self) -> int:
        return hash((self._sum_rank_metric, self.dimension()))

    def _repr_(self) -> str:
        field = field_name(self.base_field().order())
        return f"[{self.length()}, {self.dimension()}] {self._kind} over {field}, in the {self._sum_rank_metric}"

    def _latex_(self) -> str:
        metric = str(self._sum_rank_metric).replace("^", r"\^{}")
        code = rf"[{self.length()}, {self.dimension()}]\text{{ {self._kind} over }}{latex(self.base_field())}"
        return rf"{code}\text{{, in the {metric}}}"

    def _record(self) -> Record:
        return {
            "field": field_record(self.base_field()),
            "subfield_order": self._sum_rank_metric.subfield_order,
            "blocks": list(self._sum_rank_metric.blocks),
            "rows": [[label_of(entry) for entry in row] for row in self._rows],
        }

    @classmethod
    def _from_record(cls, record: Record) -> SumRankCode:
        field = restore_field(record["field"])
        rows = [[element_of(field, label) for label in row] for row in record["rows"]]
        return cls(matrix(field, len(rows), sum(record["blocks"]), rows), record["blocks"], record["subfield_order"])

    # The metric

    def blocks(self) -> list[Integer]:
        r"""
        Return the lengths of the blocks.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(4), [[1, 1, 1]]), [2, 1]).blocks()
            [2, 1]
        """
        return list(map(ZZ, self._sum_rank_metric.blocks))

    def sub_field(self) -> Field:
        r"""
        Return a field of the size of the subfield over which ranks are taken. The name is that of Sage's rank codes.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(16), [[1, 1, 1]]), [2, 1], 4).sub_field()
            Finite Field in z2 of size 2^2
        """
        return GF(self._sum_rank_metric.subfield_order)

    def weight_of_vector(self, word: WordLike) -> Integer:
        r"""
        Return the weight, in the code's metric, of any word of its length.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(4), [[1, 1, 1]]), [2, 1]).weight_of_vector([1, 1, 1])
            2
        """
        return ZZ(self._sum_rank_metric.weight(self._entries(word)))

    def hamming_code(self) -> FastLinearCode:
        r"""
        Return the same words as a code with the Hamming metric.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: C = SumRankCode(matrix(GF(4), [[1, 1, 1]]), [2, 1])
            sage: C.minimum_distance(), C.hamming_code().minimum_distance()
            (2, 3)
        """
        code = FastLinearCode(self._rows)
        # No word has fewer nonzero entries than its sum-rank weight.
        code._proved_lower_bound = self._proved_rank_bound if self.dimension() else 1
        code._is_proved_mds = self._proved_rank_bound == self.length() - self.dimension() + 1
        return code

    def _distance_questions(self, excluding: object) -> NoReturn:
        raise TypeError(
            f"expected a code with the Hamming metric, got one with the {self.metric()} metric; use its own methods, "
            "such as C.minimum_distance(), or C.hamming_code() for the same words in the Hamming metric"
        )

    # Distances and weights

    def _question(self) -> RankQuestion:
        return RankQuestion(self, basis_of(self), self._sum_rank_metric, self._proved_rank_bound)

    def _proved_bounds(self, run: Run) -> RankDistanceBounds:
        self._exact_bounds = self._exact_bounds or exact_bounds(self._question(), run)
        return self._exact_bounds

    def minimum_distance(self, *, time_limit: Seconds | None = None, threads: IntegerLike | None = None) -> Integer:
        r"""
        Return the exact distance in the code's metric, and remember it. The options are those of :func:`rank_distance`.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: F.<a> = GF(4)
            sage: SumRankCode(matrix(F, [[1, a, a, a]]), [2, 2]).minimum_distance()
            3
        """
        run, singleton_bound = Run.checked(time_limit, threads), self.length() - self.dimension() + 1
        if self.dimension() and self._proved_rank_bound == singleton_bound:
            return singleton_bound
        return self._proved_bounds(run).upper

    def minimum_weight_codeword(
        self, *, time_limit: Seconds | None = None, threads: IntegerLike | None = None
    ) -> Vector:
        r"""
        Return a nonzero codeword of least weight in the code's metric.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: F.<a> = GF(4)
            sage: SumRankCode(matrix(F, [[1, 0, a], [0, 1, a]]), [3]).minimum_weight_codeword()
            (1, 1, 0)
        """
        if not self.dimension():
            raise ValueError("expected a code with a nonzero word, got the zero code")
        return self._proved_bounds(Run.checked(time_limit, threads)).witness

    def distance_bounds(
        self, time_limit: Seconds | None = None, threads: IntegerLike | None = None
    ) -> RankDistanceBounds:
        r"""
        Return the bounds on the distance in the code's metric that are proved within the time limit.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: F.<a> = GF(4)
            sage: SumRankCode(matrix(F, [[1, a, a]]), [2, 1]).distance_bounds(time_limit=60)
            Minimum sum-rank distance 3 over GF(2) with blocks of lengths 2, 1 (proved)
        """
        run = Run.checked(time_limit, threads)
        bounds = self._exact_bounds or settle(self._question(), run)
        self._exact_bounds = bounds if bounds.exact else None
        return bounds

    def weight_distribution(self, *, threads: IntegerLike | None = None) -> list[Integer]:
        r"""
        Return the numbers of codewords of weight `0, 1, \ldots, n` in the code's metric.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: F.<a> = GF(4)
            sage: SumRankCode(matrix(F, [[1, 0, a], [0, 1, a]]), [3]).weight_distribution()
            [1, 3, 12, 0]
        """
        return weight_counts(self._question(), Run.checked(threads=threads))

    # Linear algebra

    @cached_method
    def parity_check_matrix(self) -> Matrix:
        r"""
        Return a matrix whose rows are a basis of :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(4), [[1, 1]]), [2]).parity_check_matrix()
            [1 1]
        """
        return immutable(dual_basis(self._rows))

    def dual_code(self) -> SumRankCode:
        r"""
        Return the Euclidean dual, in the same metric.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(4), [[1, 1, 1]]), [3]).dual_code()
            [3, 2] linear code over GF(4), in the rank metric over GF(2)
        """
        return self._spanned_by(self.parity_check_matrix())

    def intersection(self, other: SumRankCode) -> SumRankCode:
        r"""
        Return the code of the words that also lie in ``other``, which must have the same field and metric.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: C = SumRankCode(matrix(GF(4), [[1, 1, 0], [0, 0, 1]]), [3])
            sage: C.intersection(C.dual_code()).gens()[0]
            (1, 1, 0)
        """
        if not isinstance(other, SumRankCode) or other._sum_rank_metric != self._sum_rank_metric:
            raise ValueError(f"expected a code with the field, length and metric of the {self}, got {other!r}")
        return self._spanned_by(dual_basis(self.parity_check_matrix().stack(other.parity_check_matrix())))

    def standard_form(self, return_permutation: bool = True) -> tuple[SumRankCode, Any]:
        r"""
        Return the code with an information set moved to the front, and the permutation that does it.

        This raises ``ValueError`` if a position would leave its block, since that changes the weights.

        EXAMPLES::

            sage: from skewcodes import SumRankCode
            sage: SumRankCode(matrix(GF(4), [[0, 1, 1]]), [2, 1]).standard_form()[1]
            [2, 1, 3]
        """
        order, split = [*self._rows.pivots(), *self._rows.nonpivots()], self._sum_rank_metric.split
        if list(map(set, split(order))) != list(map(set, split(range(self.length())))):
            raise ValueError(
                f"a standard form of the {self} would move positions between blocks, which changes the weights; "
                "use systematic_generator_matrix()"
            )
        permutation = Permutation([position + 1 for position in order])
        return self.permuted_code(permutation), permutation
