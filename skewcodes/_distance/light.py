"""Counting and listing the light words of a code, where all its words are far too many."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy
from sage.all import Integer

from .._long_runs.progress import Progress
from .._long_runs.run import Run
from .._ring import elements_of, kernel_field
from .._ring.aliases import CodeLike, IntegerLike
from .._ring.arguments import integer_argument
from .._ring.garbage import manual_collection
from .._ring.native import (
    POLL_SECONDS,
    kernel,
    native_field,
    overrides,
    settings,
    thread_count,
    worker_threads,
)
from .._ring.words import Matrix, Vector
from .large_fields import large_field_words
from .matrices import fits_kernel, generator_matrix_of, row_labels
from .question import KernelQuestion
from .theorems import is_reed_solomon, mds_weights
from .weights import WORD_LIMIT, CountsOwnWeights, weight_distribution

# Nanoseconds, roughly, for a word that a sweep counts and for one that the weight distribution lists.
_COUNTED_WORD_COST = 300
_LISTED_WORD_COST = 1
# The weight distribution also has Sage reduce the matrix, at about this cost for each operation.
_SAGE_OPERATION_COST = 20


def count_words(
    code: CodeLike | CountsOwnWeights, max_weight: IntegerLike, threads: IntegerLike | None = None
) -> list[Integer]:
    """
    Return the exact numbers ``[A_0, ..., A_max_weight]`` of codewords of each small weight.

    This costs about as much as proving a distance of ``max_weight + 1``, and a moment for each
    word counted. No word is stored.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096, or a matrix whose rows span it; or an
      :class:`AdditiveCode`, which costs its whole weight distribution
    - ``max_weight`` -- the last weight to count
    - ``threads`` -- how many to use; by default, every core

    EXAMPLES::

        sage: from skewcodes import count_words
        sage: count_words(codes.GolayCode(GF(2)), 8)
        [1, 0, 0, 0, 0, 0, 0, 0, 759]
        sage: count_words(codes.BinaryReedMullerCode(3, 7), 16)[16]
        94488
    """
    max_weight = integer_argument("max_weight", max_weight, 0, 10**6)
    threads = thread_count(threads)
    counts = None
    if not isinstance(code, CountsOwnWeights):
        if is_reed_solomon(code):
            return mds_weights(code.base_field().order(), code.length(), code.dimension(), max_weight)
        if fits_kernel(matrix := generator_matrix_of(code)):
            counts = _count_by_sweeps(matrix, min(max_weight, matrix.ncols()), threads)
    if counts is None:
        counts = weight_distribution(code, threads)[: max_weight + 1]
    return [Integer(count) for count in counts + [0] * (max_weight + 1 - len(counts))]


def words_of_weight(code: CodeLike, weight: IntegerLike, threads: IntegerLike | None = None) -> Iterator[Vector]:
    """
    Iterate over the codewords of this weight whose first nonzero symbol is 1.

    The other words of that weight are their multiples. Words come as they are found, in an order that
    may depend on the threads, and only a few megabytes of them are held at a time.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096, or a matrix whose rows span it
    - ``weight`` -- a positive integer
    - ``threads`` -- how many to use; by default, every core

    EXAMPLES::

        sage: from skewcodes import words_of_weight
        sage: sorted(words_of_weight(codes.HammingCode(GF(3), 2), 3))
        [(0, 1, 1, 2), (1, 0, 1, 1), (1, 1, 2, 0), (1, 2, 0, 2)]
        sage: sum(1 for word in words_of_weight(codes.GolayCode(GF(3)), 6))
        132
    """
    weight = integer_argument("weight", weight, 1)
    run = Run.checked(threads=threads)
    matrix = generator_matrix_of(code)
    field, length = matrix.base_ring(), matrix.ncols()
    space = field**length
    if weight > length:
        return iter(())
    if not fits_kernel(matrix):
        return map(space, large_field_words(matrix, weight))
    return (
        space(elements_of(field, batch[start : start + length]))
        for batch in _batches(matrix, weight, weight, run)
        for start in range(0, len(batch), length)
    )


def light_words(code: CodeLike, max_weight: int, run: Run | None = None, limit: int | None = None) -> Any:
    """
    Return the labels of the words up to ``max_weight`` whose first nonzero symbol is 1, as the sorted rows of an array.

    Raise ``OverflowError`` if there are more than ``limit``, and ``TimeoutError`` if the run ends first.
    """
    matrix = generator_matrix_of(code)
    length = matrix.ncols()
    if not fits_kernel(matrix):
        raise ValueError(f"expected a field of at most 256 elements, got GF({matrix.base_ring().order()})")
    labels = bytearray()
    for batch in _batches(matrix, 1, min(max_weight, length), run or Run()):
        labels += batch
        if limit is not None and len(labels) > limit * length:
            raise OverflowError(f"expected at most {limit} words of weight up to {max_weight}, found more")
    if not labels:
        return numpy.zeros((0, length), dtype=numpy.uint8)
    words = numpy.frombuffer(labels, dtype=f"S{length}")
    words.sort()
    return words.view(numpy.uint8).reshape(-1, length)


def _batches(matrix: Matrix, min_weight: int, max_weight: int, run: Run) -> Iterator[bytes]:
    control = kernel.Control()
    field = native_field(kernel_field(matrix.base_ring()))
    arguments = (field, row_labels(matrix), matrix.ncols(), min_weight, max_weight, run.kernel_settings(), control)
    # The stream's threads inherit the blocked signals of the thread that starts them.
    with manual_collection(), worker_threads(1) as pool:
        stream = pool.submit(kernel.LightWordStream, *arguments).result()
    try:
        with Progress("Listing words") as progress:
            while (batch := stream.take(POLL_SECONDS)) is not None:
                yield batch
                if run.is_over():
                    raise TimeoutError(f"the time limit passed while listing the words of weight up to {max_weight}")
                progress.update(control.done / max(control.total, 1))
    finally:
        del stream  # A traceback would keep it running.


def _count_by_sweeps(matrix: Matrix, max_weight: int, threads: int) -> list[int] | None:
    """Return ``None`` when the whole weight distribution is cheaper."""
    field, length = matrix.base_ring(), matrix.ncols()
    with Run().showing("Counting words") as run:
        question = KernelQuestion(kernel_field(field), row_labels(matrix, run), length)

        def count(control: Any) -> Any:
            if not overrides().scramble and _distribution_is_cheaper(question, max_weight, control):
                return None
            arguments = (native_field(question.field), question.rows, length, max_weight, settings(threads), control)
            return kernel.count_light_lines(*arguments)

        lines = run.in_kernel(count)
    return None if lines is None else [1] + [count * (int(field.order()) - 1) for count in lines[1:]]


def _distribution_is_cheaper(question: KernelQuestion, max_weight: int, control: Any) -> bool:
    n, q = question.length, question.field[0] ** (len(question.field[1]) - 1)
    k = kernel.rank(native_field(question.field), question.rows, n, control)
    lines = q ** min(k, n - k) // (q - 1)
    if lines > WORD_LIMIT or max_weight == 0:
        return False
    cost = _LISTED_WORD_COST * lines + _SAGE_OPERATION_COST * k * k * n
    # As many as a random code has.
    light_lines = sum(math.comb(n, w) * (q - 1) ** (w - 1) for w in range(1, max_weight + 1)) // q ** (n - k)
    return cost <= _COUNTED_WORD_COST * light_lines or cost <= kernel.listing_cost(
        native_field(question.field), question.rows, n, max_weight, control
    )
