"""Getting at the generator matrix of any Sage linear code, and handing it to the kernel."""

from __future__ import annotations

import numpy
from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.structure.element import Matrix

from .._long_runs.run import Run
from .._ring import labels_of
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER, check_field
from .._ring.native import kernel

# Entries that are converted in a moment.
_FEW_ENTRIES = 10**5


def generator_matrix_of(code: CodeLike) -> Matrix:
    """Return a matrix whose rows span ``code``, which may be that matrix, after checking that we can work on it."""
    if isinstance(code, Matrix) and code.base_ring().is_field() and code.base_ring().is_finite():
        field, length = code.base_ring(), code.ncols()
    elif isinstance(code, AbstractLinearCode):
        field, length = code.base_field(), code.length()
    else:
        came = (
            f"a matrix over {code.base_ring()}"
            if isinstance(code, Matrix)
            else f"an object of type {type(code).__name__}"
        )
        raise TypeError(
            f"expected a Sage linear code with the Hamming metric, or its generator matrix over GF(q), got {came}"
        )
    if not isinstance(field, IntegerModRing_generic):
        check_field(field, "a code")
    check_length(length)
    return code if isinstance(code, Matrix) else code.generator_matrix()


def check_length(length: int) -> None:
    """Refuse a code that is too long for distances and weights."""
    if length > kernel.MAX_LENGTH:
        raise ValueError(f"expected a code of length at most {kernel.MAX_LENGTH}, got length {length}")


def fits_kernel(matrix: Matrix) -> bool:
    """Return whether the kernel handles the field of this matrix."""
    return bool(matrix.base_ring().order() <= KERNEL_MAX_ORDER)


def row_labels(matrix: Matrix, run: Run | None = None) -> bytes:
    """Return the labels of the entries, row by row. Raise ``TimeoutError`` if the run ends first."""
    run = run or Run()
    field, length = matrix.base_ring(), matrix.ncols()
    if matrix.nrows() * length <= _FEW_ENTRIES:
        return labels_of(field, matrix.list())
    labels, is_sparse = bytearray(), True
    for index in range(matrix.nrows()):
        # Sage makes an object of each entry that it hands out, and long codes of high rate are mostly zeros.
        if field.order() == 2 or is_sparse:
            support, row = matrix.nonzero_positions_in_row(index), numpy.zeros(length, dtype=numpy.uint8)
            row[support] = 1 if field.order() == 2 else list(labels_of(field, (matrix[index, j] for j in support)))
            labels += row.tobytes()
        else:
            labels += labels_of(field, matrix.row(index).list())
        is_sparse = labels.count(0, index * length) > 3 * length // 4
        if run.is_over():
            raise TimeoutError("the time limit passed while the matrix was read")
        run.progress.update(index / matrix.nrows(), "reading the matrix")
    return bytes(labels)


def dual_basis(matrix: Matrix) -> Matrix:
    """Return a matrix whose rows are a basis of the dual code."""
    reduced = matrix.echelon_form()
    pivots = reduced.pivots()
    free = reduced.nonpivots()
    dual = matrix.new_matrix(len(free), matrix.ncols())
    for i, column in enumerate(free):
        dual[i, column] = -1
        for row, pivot in enumerate(pivots):
            dual[i, pivot] = reduced[row, column]
    return dual
