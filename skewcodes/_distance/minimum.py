"""The minimum distance, a lightest codeword, and proven bounds when time runs out."""

from __future__ import annotations

import math
import time
from typing import Any, NamedTuple

from sage.all import Integer, vector

from .._long_runs.progress import Progress
from .._ring import elements_of, kernel_field
from .._ring.arguments import integer_argument, seconds_argument
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import kernel, overrides, thread_count
from .bounds import DistanceBounds  # Pickles of version 1 look for the class in this module.
from .enumeration import LabelBounds, kernel_bounds, spans_excluded_rows
from .in_pieces import bounds_in_pieces
from .large_fields import large_field_bounds
from .matrices import fits_kernel, generator_matrix_of, is_in_row_space, row_labels
from .question import DistanceQuestion
from .theorems import is_reed_solomon, lightest_reed_solomon_word

# A matrix that takes no longer than this to read is read whole, however short the time limit.
_READING_SECONDS = 0.2
_QUICKLY_CHECKED_ENTRIES = 10**5


def distance_bounds(
    code: Any,
    time_limit: Any = None,
    threads: Any = None,
    *,
    excluding: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
) -> DistanceBounds:
    """
    Return proven bounds on the minimum distance of a linear code, as :class:`DistanceBounds`.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096, or a matrix whose rows span it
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
    return _bounds(code, excluding, _Run.checked(time_limit, threads, checkpoint, executor))


def minimum_distance(
    code: Any,
    threads: Any = None,
    *,
    excluding: Any = None,
    time_limit: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
) -> Any:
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
    return _exact(_bounds(code, excluding, _Run.checked(time_limit, threads, checkpoint, executor))).upper


def minimum_weight_codeword(
    code: Any,
    threads: Any = None,
    *,
    excluding: Any = None,
    time_limit: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
) -> Any:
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
    witness = _exact(_bounds(code, excluding, _Run.checked(time_limit, threads, checkpoint, executor))).witness
    if witness is None:
        raise ValueError("expected a code with a nonzero word, got the zero code")
    return witness


def has_distance_at_least(
    code: Any, distance: Any, threads: Any = None, *, excluding: Any = None, time_limit: Any = None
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
    if _is_quantum(code, excluding):
        return code.has_distance_at_least(distance, threads, time_limit=time_limit)
    bounds = _bounds(code, excluding, _Run.checked(time_limit, threads, None, None)._replace(enough=distance))
    if bounds.lower < distance <= bounds.upper:
        raise _timeout(bounds)
    return bool(bounds.lower >= distance)


class _Run(NamedTuple):
    """How a distance is to be computed."""

    deadline: float
    threads: int | None
    checkpoint: Any
    executor: Any
    # The run may end once it is known whether the distance is at least this.
    enough: int | None = None

    @classmethod
    def checked(cls, time_limit: Any, threads: Any, checkpoint: Any, executor: Any) -> _Run:
        deadline = time.monotonic() + seconds_argument("time_limit", time_limit)
        return cls(deadline, None if threads is None else thread_count(threads), checkpoint, executor)

    def is_in_pieces(self) -> bool:
        return self.checkpoint is not None or self.executor is not None


def _timeout(bounds: DistanceBounds) -> TimeoutError:
    error = TimeoutError(f"the time limit passed with only {bounds.lower} <= d <= {bounds.upper} proved")
    error.bounds = bounds  # type: ignore[attr-defined]
    return error


def _exact(bounds: DistanceBounds) -> DistanceBounds:
    if not bounds.exact:
        raise _timeout(bounds)
    return bounds


def _is_quantum(code: Any, excluding: Any) -> bool:
    """Quantum codes lie above this layer, and know themselves which words count."""
    is_quantum = getattr(code, "_is_quantum", False)
    if is_quantum and excluding is not None:
        raise TypeError("expected no excluding= for a quantum code, whose distance excludes its stabilizer")
    return is_quantum


def _bounds(code: Any, excluding: Any, run: _Run) -> DistanceBounds:
    if _is_quantum(code, excluding):
        seconds = None if run.deadline == math.inf else max(0, run.deadline - time.monotonic())
        return code.distance_bounds(seconds, run.threads, checkpoint=run.checkpoint, executor=run.executor)
    if excluding is None and is_reed_solomon(code):
        return _bounds_with(code.length() - code.dimension() + 1, lightest_reed_solomon_word(code))
    if excluding is None and _is_long_with_labels(code):
        return _bounds_from_labels(code, run)
    matrix = generator_matrix_of(code)
    subcode = None if excluding is None else _subcode_matrix(excluding, matrix)
    if subcode is None and matrix.is_zero():
        return DistanceBounds(Integer(0), Integer(0), None)

    with Progress("Minimum distance") as progress:
        # Our own codes may have an algebraic proof where enumeration is hopeless.
        if subcode is None and hasattr(code, "_is_mds_beyond_enumeration") and code._is_mds_beyond_enumeration():
            lower, witness = code.minimum_distance(), vector(code.minimum_weight_codeword().list())
            _check_witness(witness, is_in_row_space(witness, matrix))
        elif fits_kernel(matrix):
            lower, witness = _by_kernel(matrix, subcode, run, progress)
        else:
            lower, witness = _over_large_field(matrix, subcode, run, progress)
    return _bounds_with(lower, witness)


def _is_long_with_labels(code: Any) -> bool:
    """Some of our codes can hand their rows to the kernel without the detour through a Sage matrix."""
    return (
        hasattr(code, "_generator_labels")
        and code.length() * code.dimension() > _QUICKLY_CHECKED_ENTRIES
        and code.length() <= kernel.MAX_LENGTH
        and code.base_field().order() <= KERNEL_MAX_ORDER
        and not code._is_proved_mds
    )


def _bounds_from_labels(code: Any, run: _Run) -> DistanceBounds:
    field, length = code.base_field(), int(code.length())
    question = DistanceQuestion(kernel_field(field), code._generator_labels(), length, b"", overrides().use_structure)
    with Progress("Minimum distance") as progress:
        lower, _, labels = _label_bounds(question, run, progress)
    witness = vector(field, elements_of(field, labels))
    _check_witness(witness, witness in code)
    return _bounds_with(lower, witness)


def _label_bounds(question: DistanceQuestion, run: _Run, progress: Progress) -> LabelBounds:
    if run.is_in_pieces():
        return bounds_in_pieces(question, run.deadline, run.threads, run.checkpoint, run.executor, progress)
    enough = None if run.enough is None else min(run.enough, question.length + 1)
    return kernel_bounds(question, run.deadline, thread_count(run.threads), progress, enough)


def _bounds_with(lower: int, witness: Any) -> DistanceBounds:
    upper = witness.hamming_weight()
    if not 1 <= lower <= upper:
        raise RuntimeError(f"internal error: {witness} should weigh at least {lower}")
    witness.set_immutable()
    return DistanceBounds(Integer(lower), Integer(upper), witness)


def _check_witness(witness: Any, is_good: bool) -> None:
    if not is_good:
        raise RuntimeError(f"internal error: {witness} should be a codeword that is not excluded")


def _subcode_matrix(excluding: Any, matrix: Any) -> Any:
    subcode = generator_matrix_of(excluding)
    if subcode.base_ring() != matrix.base_ring() or subcode.ncols() != matrix.ncols():
        raise ValueError(
            f"excluding must be a subcode, of length {matrix.ncols()} over {matrix.base_ring()}, "
            f"got one of length {subcode.ncols()} over {subcode.base_ring()}"
        )
    return subcode


def _check_subcode(is_subcode: bool) -> None:
    if not is_subcode:
        raise ValueError("excluding must be a subcode, got one with words that are not in the code")


def _check_proper(is_proper: bool) -> None:
    if not is_proper:
        raise ValueError("excluding must be a proper subcode, got the whole code, which leaves no word to weigh")


def _by_kernel(matrix: Any, subcode: Any, run: _Run, progress: Progress) -> tuple[int, Any]:
    field, length = matrix.base_ring(), matrix.ncols()
    if subcode is None and not run.is_in_pieces():
        rows = row_labels(matrix, progress, max(run.deadline, time.monotonic() + _READING_SECONDS))
        if len(rows) < matrix.nrows() * length:
            return 1, vector(field, matrix.row(len(rows) // length - 1).list())
    else:
        rows = row_labels(matrix, progress)
    excluded = b"" if subcode is None else row_labels(subcode, progress)
    question = DistanceQuestion(kernel_field(field), rows, length, excluded, overrides().use_structure)
    _check_subcode(not excluded or spans_excluded_rows(question))

    def checked_witness(labels: bytes) -> Any:
        _check_proper(bool(labels))
        witness = vector(field, elements_of(field, labels))
        is_excluded = subcode is not None and is_in_row_space(witness, subcode, excluded)
        _check_witness(witness, is_in_row_space(witness, matrix, rows) and not is_excluded)
        return witness

    try:
        found = _label_bounds(question, run, progress)
    except BaseException as error:
        # Ctrl-C must not wait for Sage to reduce a large matrix.
        if hasattr(error, "label_bounds") and len(rows) <= _QUICKLY_CHECKED_ENTRIES:
            lower, _, labels = error.label_bounds
            error.bounds = _bounds_with(lower, checked_witness(labels))  # type: ignore[attr-defined]
        raise
    lower, _, labels = found
    return lower, checked_witness(labels)


def _over_large_field(matrix: Any, subcode: Any, run: _Run, progress: Progress) -> tuple[int, Any]:
    if run.is_in_pieces():
        raise ValueError(
            f"checkpoint and executor need a field of at most 256 elements, got GF({matrix.base_ring().order()})"
        )
    if subcode is not None:
        _check_subcode(matrix.stack(subcode).rank() == matrix.rank())
        _check_proper(subcode.rank() < matrix.rank())
    lower, word = large_field_bounds(matrix, run.deadline, progress, subcode, run.enough)
    witness = vector(matrix.base_ring(), word)
    is_excluded = subcode is not None and is_in_row_space(witness, subcode)
    _check_witness(witness, is_in_row_space(witness, matrix) and not is_excluded)
    return lower, witness
