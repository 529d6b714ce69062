"""The minimum distance, a lightest codeword, and proven bounds when time runs out."""

from __future__ import annotations

from sage.all import Integer

from .._long_runs.run import Run
from .._ring.aliases import CodeLike, ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.arguments import integer_argument
from .._ring.words import Vector
from .bounds import DistanceBounds
from .question import CodeWithDistance, questions_of
from .settle import settle


def distance_bounds(
    code: CodeWithDistance,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
    *,
    excluding: CodeLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> DistanceBounds:
    """
    Return proven bounds on the minimum distance of a linear code, as :class:`DistanceBounds`.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096, a matrix whose rows span one, or a quantum code
    - ``time_limit`` -- seconds, or ``None`` to go on until the bounds meet
    - ``threads`` -- how many to use; by default, every core
    - ``excluding`` -- a proper subcode, or a matrix whose rows span it; its words do not count
    - ``checkpoint`` -- a file that keeps the work done, so that the same call goes on from there
    - ``executor`` -- a Dask client or a ``concurrent.futures`` executor to do the work

    EXAMPLES::

        sage: from skewcodes import distance_bounds
        sage: distance_bounds(codes.GolayCode(GF(2)), time_limit=10)
        Minimum distance 8 (proved)

    A code that is far too large still gets bounds, and a word that reaches the upper one::

        sage: C = LinearCode(random_matrix(GF(4), 100, 200))
        sage: bounds = distance_bounds(C, time_limit=0.2); bounds
        Bounds only: ... <= minimum distance <= ...
        sage: bounds.witness in C and bounds.witness.hamming_weight() == bounds.upper
        True
    """
    return bounds_within(code, Run.checked(time_limit, threads, checkpoint, executor), excluding)


def minimum_distance(
    code: CodeWithDistance,
    threads: IntegerLike | None = None,
    *,
    excluding: CodeLike | None = None,
    time_limit: Seconds | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> Integer:
    """
    Return the exact minimum distance of a linear code; by convention, 0 for the zero code.

    The arguments are those of :func:`distance_bounds`. When ``time_limit`` passes before the
    distance is proved, this raises ``TimeoutError``, whose attribute ``bounds`` holds what is proved.

    EXAMPLES::

        sage: from skewcodes import minimum_distance
        sage: minimum_distance(codes.ReedMullerCode(GF(2), 2, 6))
        16
        sage: minimum_distance(codes.GeneralizedReedSolomonCode(GF(1009).list()[:10], 4))
        7

    The least weight outside a subcode::

        sage: G = matrix(GF(2), [[1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1]])
        sage: minimum_distance(G), minimum_distance(G, excluding=G[:1])
        (2, 4)

    A bound is never returned as the distance::

        sage: minimum_distance(random_matrix(GF(4), 100, 200), time_limit=0.1)
        Traceback (most recent call last):
        ...
        TimeoutError: the time limit passed with only ... <= d <= ... proved
    """
    return exact_bounds(code, Run.checked(time_limit, threads, checkpoint, executor), excluding).upper


def minimum_weight_codeword(
    code: CodeWithDistance,
    threads: IntegerLike | None = None,
    *,
    excluding: CodeLike | None = None,
    time_limit: Seconds | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> Vector:
    """
    Return a nonzero codeword of the least weight. Which one may depend on the number of threads.

    The arguments are those of :func:`minimum_distance`.

    EXAMPLES::

        sage: from skewcodes import minimum_weight_codeword
        sage: C = codes.HammingCode(GF(4), 3)
        sage: word = minimum_weight_codeword(C)
        sage: word in C, word.hamming_weight()
        (True, 3)
    """
    witness = exact_bounds(code, Run.checked(time_limit, threads, checkpoint, executor), excluding).witness
    if witness is None:
        raise ValueError("expected a code with a nonzero word, got the zero code")
    return witness


def has_distance_at_least(
    code: CodeWithDistance,
    distance: IntegerLike,
    threads: IntegerLike | None = None,
    *,
    excluding: CodeLike | None = None,
    time_limit: Seconds | None = None,
) -> bool:
    """
    Return whether the minimum distance is at least ``distance``. Either answer is proved.

    This ends at the first lighter word, and proves no more than was asked, so it can be far
    quicker than :func:`minimum_distance`, whose other arguments it shares.

    EXAMPLES::

        sage: from skewcodes import has_distance_at_least
        sage: C = codes.GolayCode(GF(2))
        sage: has_distance_at_least(C, 8), has_distance_at_least(C, 9)
        (True, False)

    The distance of this code is far out of reach::

        sage: G = random_matrix(GF(4), 100, 200)
        sage: has_distance_at_least(G, 8), has_distance_at_least(G, 60)
        (True, False)
    """
    distance = integer_argument("distance", distance, 0)
    return reaches(code, distance, Run.checked(time_limit, threads), excluding)


def bounds_within(code: CodeWithDistance, run: Run, excluding: CodeLike | None = None) -> DistanceBounds:
    """Return the bounds that a run proves. This and the next two functions are for callers that have a run."""
    return settle(questions_of(code, excluding), run, shares_time=True)


def exact_bounds(code: CodeWithDistance, run: Run, excluding: CodeLike | None = None) -> DistanceBounds:
    """Return bounds that meet, or raise ``TimeoutError``."""
    bounds = settle(questions_of(code, excluding), run)
    if not bounds.exact:
        raise _timeout(bounds)
    return bounds


def reaches(code: CodeWithDistance, distance: int, run: Run, excluding: CodeLike | None = None) -> bool:
    """Return whether the distance is at least this, or raise ``TimeoutError``."""
    bounds = settle(questions_of(code, excluding), run, max(distance, 1))
    if bounds.lower < distance <= bounds.upper:
        raise _timeout(bounds)
    return bool(bounds.lower >= distance)


def _timeout(bounds: DistanceBounds) -> TimeoutError:
    error = TimeoutError(f"the time limit passed with only {bounds.lower} <= d <= {bounds.upper} proved")
    error.bounds = bounds  # type: ignore[attr-defined]
    return error
