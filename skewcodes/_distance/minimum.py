"""The minimum distance, a lightest codeword, and proven bounds when time runs out."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from typing import Any

from sage.all import Integer, vector

from .._long_runs.progress import Progress
from .._ring import elements_of, kernel_field, labels_of
from .._ring.arguments import seconds_argument
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import kernel, native_field, overrides, run_watched, settings, thread_count
from .large_fields import large_field_bounds
from .matrices import generator_matrix_of


@dataclass(frozen=True, repr=False)
class DistanceBounds:
    r"""
    Proven bounds ``lower`` `\le d \le` ``upper`` on a minimum distance `d`.

    ``witness`` is a codeword of weight ``upper``, or ``None`` for the zero code.

    EXAMPLES::

        sage: from skewcodes import distance_bounds
        sage: bounds = distance_bounds(codes.GolayCode(GF(3)))
        sage: bounds.lower, bounds.upper, bounds.witness.hamming_weight()
        (6, 6, 6)
    """

    lower: Any
    upper: Any
    witness: Any

    @property
    def exact(self) -> bool:
        """
        Whether the bounds meet, so that the distance is known.

        EXAMPLES::

            sage: from skewcodes import distance_bounds
            sage: distance_bounds(codes.GolayCode(GF(3))).exact
            True
        """
        return bool(self.lower == self.upper)

    def __repr__(self) -> str:
        if self.exact:
            return f"Minimum distance {self.upper} (proved)"
        return f"Bounds only: {self.lower} <= minimum distance <= {self.upper}"


def distance_bounds(code: Any, time_limit: Any = None, threads: Any = None) -> DistanceBounds:
    """
    Return proven bounds on the minimum distance of a linear code, as :class:`DistanceBounds`.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096
    - ``time_limit`` -- seconds, or ``None`` to go on until the bounds meet
    - ``threads`` -- how many to use; by default, every core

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
    deadline = time.monotonic() + seconds_argument("time_limit", time_limit)
    threads = thread_count(threads)
    matrix = generator_matrix_of(code)
    if matrix.is_zero():
        return DistanceBounds(Integer(0), Integer(0), None)
    with Progress("Minimum distance") as progress:
        # Our own codes may have an algebraic proof where enumeration is hopeless.
        if hasattr(code, "_is_mds_beyond_enumeration") and code._is_mds_beyond_enumeration():
            lower = upper = code.minimum_distance()
            word = list(code.minimum_weight_codeword())
        elif matrix.base_ring().order() <= KERNEL_MAX_ORDER:
            lower, upper, word = _kernel_bounds(matrix, deadline, threads, progress)
        else:
            lower, upper, word = large_field_bounds(matrix, deadline, progress)
    witness = vector(matrix.base_ring(), word)
    if not (1 <= lower <= upper == witness.hamming_weight() and _is_in_row_space(witness, matrix)):
        raise RuntimeError(f"internal error: {witness} should be a codeword of weight {upper} >= {lower}")
    witness.set_immutable()
    return DistanceBounds(Integer(lower), Integer(upper), witness)


def minimum_distance(code: Any, threads: Any = None) -> Any:
    """
    Return the exact minimum distance of a linear code; by convention, 0 for the zero code.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096
    - ``threads`` -- how many to use; by default, every core

    EXAMPLES::

        sage: from skewcodes import minimum_distance
        sage: minimum_distance(codes.ReedMullerCode(GF(2), 2, 6))
        16
        sage: minimum_distance(codes.GeneralizedReedSolomonCode(GF(1009).list()[:10], 4))
        7
    """
    return distance_bounds(code, threads=threads).upper


def minimum_weight_codeword(code: Any, threads: Any = None) -> Any:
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
    witness = distance_bounds(code, threads=threads).witness
    if witness is None:
        raise ValueError("expected a code with a nonzero word, got the zero code")
    return witness


def _kernel_bounds(matrix: Any, deadline: float, threads: int, progress: Progress) -> tuple[int, int, list[Any]]:
    field = matrix.base_ring()
    control = kernel.Control()
    arguments = (native_field(kernel_field(field)), labels_of(field, matrix.list()), matrix.ncols())
    options = (overrides().use_structure, settings(threads), control)

    def watch() -> None:
        bounds = f"{control.lower} <= d <= {control.upper}"
        if control.out_of_reach and deadline == math.inf:
            raise ValueError(f"the distance is out of reach ({bounds}); use distance_bounds(code, time_limit=...)")
        if time.monotonic() >= deadline:
            control.stop()
        progress.update(control.done / control.total if control.total else 0, bounds)

    lower, upper, labels = run_watched(lambda: kernel.minimum_distance(*arguments, *options), control, watch)
    return lower, upper, elements_of(field, labels)


def _is_in_row_space(word: Any, matrix: Any) -> bool:
    """Check with Sage's arithmetic, which shares nothing with the kernel's."""
    # Elimination is slow over most fields, and systematic or triangular matrices need none.
    rest = word
    for row in matrix.rows():
        first = next((position for position, entry in enumerate(row) if entry), None)
        if first is not None and rest[first]:
            rest = rest - rest[first] / row[first] * row
    return bool(rest.is_zero() or matrix.stack(word).rank() == matrix.rank())
