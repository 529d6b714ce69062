"""The public functions for distances and weights in the rank and sum-rank metrics."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Union

from sage.all import Integer
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.coding.linear_rank_metric import AbstractLinearRankMetricCode
from sage.structure.element import Matrix

from ..._distance.matrices import generator_matrix_of
from ..._long_runs.run import Run
from ..._ring import Twist
from ..._ring.aliases import IntegerLike, Seconds
from ..metric import Metric, SubfieldLike, checked_blocks, fixed_field_order
from .settle import RankDistanceBounds, RankQuestion, exact_bounds, settle
from .weights import weight_counts

#: A Sage linear code in any metric, or a matrix over a finite field whose rows span one.
CodeInAnyMetric = Union[AbstractLinearCodeNoMetric, Matrix]


def basis_of(code: CodeInAnyMetric) -> Matrix:
    """Return the basis of a code that is in reduced echelon form."""
    if not isinstance(code, (AbstractLinearCodeNoMetric, Matrix)):
        raise TypeError(f"expected a linear code or its generator matrix, got an object of type {type(code).__name__}")
    rows = generator_matrix_of(code if isinstance(code, Matrix) else code.generator_matrix())
    rows = rows.dense_matrix().echelon_form()
    return rows if rows.rank() == rows.nrows() else rows[: rows.rank()]


def own_metric(code: CodeInAnyMetric) -> Metric | None:
    """Return the metric that a code was made for, or else the rank metric over the field that its θ fixes."""
    if isinstance(metric := getattr(code, "_sum_rank_metric", None), Metric):
        return metric
    if isinstance(code, AbstractLinearRankMetricCode):
        return Metric(code.base_field(), int(code.sub_field().order()), (int(code.length()),))
    if isinstance(twist := getattr(code, "_twist", None), Twist):
        return Metric(code.base_field(), fixed_field_order(twist), (int(code.length()),))
    return None


def rank_question(
    code: CodeInAnyMetric, blocks: Iterable[IntegerLike] | None, subfield: SubfieldLike | None
) -> RankQuestion:
    """Return the question that a user's arguments ask. Without ``blocks`` it is about the rank metric."""
    rows, own = basis_of(code), own_metric(code)
    if subfield is None and own:
        subfield = own.subfield_order
    metric = Metric.checked(rows.base_ring(), rows.ncols(), [rows.ncols()] if blocks is None else blocks, subfield)
    lower = getattr(code, "_proved_rank_bound", 1) if own and metric.is_at_least(own) else 1
    return RankQuestion(code, rows, metric, lower)


def rank_distance(
    code: CodeInAnyMetric,
    subfield: SubfieldLike | None = None,
    *,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
) -> Integer:
    r"""
    Return the least rank of a nonzero codeword; by convention, 0 for the zero code.

    The rank of a word is the dimension of the span of its entries over the subfield.

    INPUT:

    - ``code`` -- any Sage linear code, whatever its own metric, or a matrix whose rows span one
    - ``subfield`` -- a finite field or its number of elements. By default it is the code's own if that has a rank or
      sum-rank metric, else the field that the code's `\theta` fixes, and for a code without `\theta` the prime field.
    - ``time_limit`` -- seconds, after which ``TimeoutError`` is raised; its ``bounds`` hold what is proved
    - ``threads`` -- how many to use; by default, every core

    EXAMPLES::

        sage: from skewcodes import rank_distance
        sage: F.<a> = GF(64)
        sage: G = matrix(F, [[a^(j * 2^i) for j in range(6)] for i in range(2)])
        sage: rank_distance(G), rank_distance(G, GF(4)), rank_distance(G, GF(8))
        (5, 3, 2)
    """
    run = Run.checked(time_limit, threads)
    return exact_bounds(rank_question(code, None, subfield), run).upper


def sum_rank_distance(
    code: CodeInAnyMetric,
    blocks: Iterable[IntegerLike],
    subfield: SubfieldLike | None = None,
    *,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
) -> Integer:
    r"""
    Return the least sum of the ranks of the blocks of a nonzero codeword.

    ``blocks`` are the lengths of the consecutive blocks. The other arguments are those of :func:`rank_distance`.

    EXAMPLES::

        sage: from skewcodes import sum_rank_distance
        sage: F.<a> = GF(4)
        sage: hexacode = matrix(F, [[1, 0, 0, 1, a, a], [0, 1, 0, a, 1, a], [0, 0, 1, a, a, 1]])
        sage: [sum_rank_distance(hexacode, blocks) for blocks in ([6], [3, 3], [1] * 6)]
        [1, 2, 4]
    """
    run = Run.checked(time_limit, threads)
    return exact_bounds(rank_question(code, checked_blocks(blocks), subfield), run).upper


def rank_distance_bounds(
    code: CodeInAnyMetric,
    subfield: SubfieldLike | None = None,
    *,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
) -> RankDistanceBounds:
    r"""
    Return the bounds on :func:`rank_distance` that are proved within the time limit, and a word of the upper one.

    EXAMPLES::

        sage: from skewcodes import rank_distance_bounds, rank_weight
        sage: bounds = rank_distance_bounds(random_matrix(GF(2^16), 8, 16), time_limit=0.1); bounds
        Bounds only: ... <= minimum rank distance <= ... over GF(2)
        sage: rank_weight(bounds.witness) == bounds.upper
        True
    """
    run = Run.checked(time_limit, threads)
    return settle(rank_question(code, None, subfield), run)


def sum_rank_distance_bounds(
    code: CodeInAnyMetric,
    blocks: Iterable[IntegerLike],
    subfield: SubfieldLike | None = None,
    *,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
) -> RankDistanceBounds:
    r"""
    Return the bounds on :func:`sum_rank_distance` that are proved within the time limit, and a word of the upper one.

    EXAMPLES::

        sage: from skewcodes import sum_rank_distance_bounds
        sage: F.<a> = GF(9)
        sage: sum_rank_distance_bounds(matrix(F, [[1, a, 1, a], [1, a^3, a, a^4]]), [2, 2], time_limit=60)
        Minimum sum-rank distance 3 over GF(3) with 2 blocks of length 2 (proved)
    """
    run = Run.checked(time_limit, threads)
    return settle(rank_question(code, checked_blocks(blocks), subfield), run)


def rank_weight_distribution(
    code: CodeInAnyMetric, subfield: SubfieldLike | None = None, *, threads: IntegerLike | None = None
) -> list[Integer]:
    r"""
    Return the numbers of codewords of rank `0, 1, \ldots, n`. The arguments are those of :func:`rank_distance`.

    A code that would take more than about a day raises :class:`OutOfReachError`.

    EXAMPLES::

        sage: from skewcodes import rank_weight_distribution
        sage: rank_weight_distribution(codes.GabidulinCode(GF(16), 4, 2))
        [1, 0, 0, 225, 30]
    """
    run = Run.checked(threads=threads)
    return weight_counts(rank_question(code, None, subfield), run)


def sum_rank_weight_distribution(
    code: CodeInAnyMetric,
    blocks: Iterable[IntegerLike],
    subfield: SubfieldLike | None = None,
    *,
    threads: IntegerLike | None = None,
) -> list[Integer]:
    r"""
    Return the numbers of codewords of sum-rank weight `0, 1, \ldots, n`; see :func:`sum_rank_distance`.

    EXAMPLES::

        sage: from skewcodes import sum_rank_weight_distribution
        sage: F.<a> = GF(9)
        sage: sum_rank_weight_distribution(matrix(F, [[1, a, 1, a], [1, a^3, a, a^4]]), [2, 2])
        [1, 0, 0, 64, 16]
    """
    run = Run.checked(threads=threads)
    return weight_counts(rank_question(code, checked_blocks(blocks), subfield), run)
