"""Sets of words that a question names: by a matrix, or by a code that can do without one."""

from __future__ import annotations

from collections.abc import Callable

import numpy
from sage.all import vector
from sage.coding.linear_code import AbstractLinearCode

from .._long_runs.run import Run
from .._ring import Field, labels_of
from .._ring.label_arrays import holds_word
from .._ring.words import Matrix, Vector
from .matrices import check_length, generator_matrix_of, row_labels

# Sage builds or reduces a matrix with this many entries in a moment.
_QUICK_ENTRIES = 10**5
# Up to this many entries, Sage tests a word sooner than the kernel and NumPy could start.
_ENTRIES_FOR_SAGE = 5000


class Span:
    """The span of the rows of a matrix over a finite field. They may be dependent."""

    #: Rows that span the dual under the plain dot product, if the words were given by them.
    checks: Span | None = None

    def __init__(self, matrix: Matrix) -> None:
        self.field: Field = matrix.base_ring()
        self.length, self.row_count = int(matrix.ncols()), int(matrix.nrows())
        self._matrix = matrix
        self._labels: bytes | None = None

    def matrix(self) -> Matrix:
        return self._matrix

    def labels(self, run: Run) -> bytes:
        """Return the labels of the entries, row by row. Raise ``TimeoutError`` if the run ends first."""
        if self._labels is None:
            self._labels = row_labels(self._matrix, run)
        return self._labels

    def first_word(self) -> Vector:
        """Return the first nonzero row."""
        rows = self.matrix()
        return vector(self.field, rows.row(next(filter(rows.nonzero_positions_in_row, range(rows.nrows())))).list())

    def is_quick_to_check(self) -> bool:
        """Return whether a test of membership takes only a moment."""
        return self.row_count * self.length <= _QUICK_ENTRIES

    def __contains__(self, word: Vector) -> bool:
        """Check with the arithmetic of Sage or NumPy, which shares nothing with the kernel's."""
        if self._labels is None or self.row_count * self.length <= _ENTRIES_FOR_SAGE:
            return _reduces_to_zero(word, self._matrix)
        rows, labels = (numpy.frombuffer(each, numpy.uint8) for each in (self._labels, labels_of(self.field, word)))
        return holds_word(self.field, rows.reshape(-1, self.length), labels)


def _reduces_to_zero(word: Vector, matrix: Matrix) -> bool:
    supports = list(map(matrix.nonzero_positions_in_row, range(matrix.nrows())))
    starts = [support[0] if support else len(word) for support in supports]
    # Elimination is slow over most fields, and systematic or triangular matrices need none.
    if len(set(starts)) < len(starts):
        return _reduces_to_zero(word, matrix.echelon_form()[: matrix.rank()])
    rest = list(word.list())
    for start, index in sorted((start, index) for index, start in enumerate(starts)):
        if start < len(rest) and rest[start]:
            factor = rest[start] / matrix[index, start]
            for position in supports[index]:
                rest[position] -= factor * matrix[index, position]
    return not any(rest)


class _CodeSpan(Span):
    """The words of a long code that makes its own labels and tests its own words, as Sage's matrix would be slow."""

    def __init__(self, code: AbstractLinearCode, make_labels: Callable[[], bytes]) -> None:
        self.field, self.length, self.row_count = code.base_field(), int(code.length()), int(code.dimension())
        self._code, self._make_labels, self._labels = code, make_labels, None

    def matrix(self) -> Matrix:
        return self._code.generator_matrix()

    def labels(self, run: Run) -> bytes:
        if self._labels is None:
            self._labels = self._make_labels()
        return self._labels

    def is_quick_to_check(self) -> bool:
        return True

    def __contains__(self, word: Vector) -> bool:
        return word in self._code


def span_of_code(code: AbstractLinearCode, make_labels: Callable[[], bytes]) -> Span:
    """Return the words of a code that can make the labels of a basis, which is worth it if the code is long."""
    check_length(code.length())
    if code.length() * code.dimension() <= _QUICK_ENTRIES:
        return Span(generator_matrix_of(code))
    return _CodeSpan(code, make_labels)
