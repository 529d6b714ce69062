"""Weight distributions: by listing words, or for short codes by the ranks of sets of columns."""

from __future__ import annotations

import math
from typing import Protocol, runtime_checkable

from sage.all import Integer

from .._long_runs.progress import Progress
from .._long_runs.run import Run
from .._ring import kernel_field
from .._ring.aliases import CodeLike, IntegerLike
from .._ring.errors import OutOfReachError
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import kernel, native_field
from .._ring.words import Matrix
from .large_fields import WORK_LIMIT, Rows, vanishing_at
from .matrices import dual_basis, generator_matrix_of, row_labels
from .theorems import is_reed_solomon, mds_weights

# Words that the kernel lists in the time that Python takes for one operation in the field.
_WORDS_PER_OPERATION = 10**3
WORD_LIMIT = 10**15


@runtime_checkable
class CountsOwnWeights(Protocol):
    """A code that is not the span of its generator matrix over its field, such as an additive code."""

    def _weight_counts(self, run: Run) -> list[Integer]:
        """Return the weight distribution."""


def weight_distribution(code: CodeLike | CountsOwnWeights, threads: IntegerLike | None = None) -> list[Integer]:
    """
    Return the list whose entry ``w`` is the number of codewords of weight ``w``.

    The work is done on the code or on its dual, whichever is smaller.

    INPUT:

    - ``code`` -- any Sage linear code of length at most 4096, a matrix whose rows span it, or an :class:`AdditiveCode`
    - ``threads`` -- how many to use; by default, every core

    EXAMPLES::

        sage: from skewcodes import weight_distribution
        sage: weight_distribution(codes.HammingCode(GF(2), 3))
        [1, 0, 0, 7, 7, 0, 0, 1]
        sage: weight_distribution(codes.GeneralizedReedSolomonCode(GF(1009).list()[:4], 2))
        [1, 0, 0, 4032, 1014048]
    """
    run = Run.checked(threads=threads)
    if isinstance(code, CountsOwnWeights):
        return code._weight_counts(run)
    if is_reed_solomon(code):
        return mds_weights(code.base_field().order(), code.length(), code.dimension())
    matrix = generator_matrix_of(code)
    return _weights(matrix, int(matrix.rank() if matrix is code else code.dimension()), 1, run)


def symbol_weight_distribution(rows: Matrix, symbol_width: int, run: Run) -> list[Integer]:
    """
    Return the weight distribution of the span of ``rows``, where ``symbol_width`` consecutive columns count once.

    The rows may be dependent. Raise ``TimeoutError`` if the run ends first.
    """
    return _weights(generator_matrix_of(rows), int(rows.rank()), symbol_width, run)


def _weights(matrix: Matrix, dimension: int, width: int, run: Run) -> list[Integer]:
    n, q = int(matrix.ncols()), int(matrix.base_ring().order())
    k = min(dimension, n - dimension)
    words = q**k // (q - 1)
    operations = n * sum(math.comb(n, size) for size in range(k)) if width == 1 else math.inf
    can_list = q <= KERNEL_MAX_ORDER and words <= WORD_LIMIT
    if k and not can_list and operations > WORK_LIMIT:
        shape = f"[{n}, {dimension}] code" if width == 1 else f"code of length {n // width} and dimension {dimension}"
        raise OutOfReachError(
            f"the weight distribution of a {shape} over GF({q}) is past the limits: expected at most "
            f"{WORD_LIMIT:.0e} words in the code or its dual with q <= 256, or a much shorter code"
        )

    # The generator matrices of some of Sage's codes have dependent rows.
    reduced = matrix.echelon_form() if k == dimension else dual_basis(matrix)
    basis = reduced.matrix_from_rows(range(k))
    with run.showing("Weight distribution") as run:
        if k == 0:
            counts = [1] + [0] * (n // width)
        elif can_list and words <= _WORDS_PER_OPERATION * operations:
            counts = _by_listing(basis, width, run)
        else:
            counts = _by_ranks(basis, run.progress)
    if k != dimension:
        counts = macwilliams(counts, q**width)
    if sum(counts) != q**dimension or counts[0] != 1 or min(counts) < 0:
        raise RuntimeError(f"internal error: {counts} cannot be the weights of {q}^{dimension} words")
    return [Integer(count) for count in counts]


def _by_listing(basis: Matrix, width: int, run: Run) -> list[int]:
    field = basis.base_ring()
    arguments = (native_field(kernel_field(field)), row_labels(basis), basis.ncols(), width, run.kernel_settings())
    try:
        lines = run.in_kernel(lambda control: kernel.count_lines_by_weight(*arguments, control))
    except kernel.Stopped:
        raise TimeoutError("the time limit passed before the weights were counted") from None
    return [1] + [count * (int(field.order()) - 1) for count in lines[1:]]


def _by_ranks(basis: Matrix, progress: Progress) -> list[int]:
    """Count the words that vanish on each set of columns, and then use inclusion and exclusion."""
    n, k, q = int(basis.ncols()), int(basis.nrows()), int(basis.base_ring().order())
    # Entry (size, free): nonzero words, summed over sets of `size` columns to which any of `free` more may be added.
    found: dict[tuple[int, int], int] = {}
    expected, seen = sum(math.comb(n, size) for size in range(k)), 0
    pending: list[tuple[Rows, int, int, int]] = [([list(row) for row in basis.rows()], 0, 0, 0)] if k else []
    while pending:
        rows, position, size, free = pending.pop()
        if position == n or len(rows) == 1:
            free += sum(1 for symbol in rows[0][position:] if not symbol)
            found[size, free] = found.get((size, free), 0) + q ** len(rows) - 1
            seen += 1
            progress.update(seen / expected)
            continue
        smaller = vanishing_at(rows, position)
        pending.append((rows, position + 1, size, free + (smaller is None)))
        if smaller is not None:
            pending.append((smaller, position + 1, size + 1, free))

    # A word with z zeros adds (1 + t)^z to the sum of t^|set|; put t = u - 1 to read off z.
    counts = [1] + [0] * n
    for (size, free), words in found.items():
        for power in range(size + 1):
            counts[n - free - power] += words * math.comb(size, power) * (-1) ** (size - power)
    return counts


def macwilliams(dual_counts: list[int], q: int) -> list[int]:
    """Return the weights of a code with ``q`` symbols from those of its dual, by Krawtchouk's recurrence."""
    n = len(dual_counts) - 1
    totals = [0] * (n + 1)
    for weight, count in enumerate(dual_counts):
        before, value = 0, count
        for j in range(n + 1 if count else 0):
            totals[j] += value
            following = ((n - j) * (q - 1) + j - q * weight) * value - (q - 1) * (n - j + 1) * before
            before, value = value, following // (j + 1)
    size = sum(dual_counts)
    return [total // size for total in totals]
