"""Subspaces that keep the rows by which they were given. They hold labels, as Sage's matrices are slow to read."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy
from sage.all import matrix

from .._long_runs.run import Run
from .._ring import Field, elements_of, labels_of
from .._ring.label_arrays import (
    Labels,
    arithmetic_of,
    dot_products,
    dual_rows,
    echelon_in_kernel,
    holds_word,
    leading_columns,
)
from .._ring.words import Matrix, Vector
from .matrices import row_labels
from .spans import Span

# Setting one entry of a Sage matrix costs as much as listing this many.
_COST_OF_SETTING = 8


def array_of(labels: bytes, length: int) -> Labels:
    """Return labels that are given row by row as an array."""
    return numpy.frombuffer(labels, dtype=numpy.uint8).reshape(-1, length)


def array_of_matrix(rows: Matrix) -> Labels:
    """Return the labels of a Sage matrix that has a column."""
    return array_of(row_labels(rows), rows.ncols())


def array_of_word(word: Vector) -> Labels:
    """Return the labels of a Sage vector, as one row."""
    return array_of(labels_of(word.base_ring(), word.list()), len(word))


def matrix_of(field: Field, rows: Labels) -> Matrix:
    """Return the dense Sage matrix with these labels."""
    if _COST_OF_SETTING * numpy.count_nonzero(rows) > rows.size:
        return arithmetic_of(field).to_matrix(rows)
    found, places = matrix(field, *rows.shape), numpy.nonzero(rows)
    for i, j, entry in zip(places[0].tolist(), places[1].tolist(), elements_of(field, rows[places].tobytes())):
        found[i, j] = entry
    return found


class RowSpace(Span):
    """The span of ``rows``, which may be dependent, over a field of at most 256 elements."""

    checks: RowSpace | None

    def __init__(self, field: Field, rows: Labels, checks: RowSpace | None = None) -> None:
        self.field, self.rows = field, rows
        self.row_count, self.length = rows.shape
        #: The dual, if this space was given as its dual.
        self.checks = checks

    @cached_property
    def basis(self) -> Labels:
        """The reduced echelon form, without zero rows."""
        return echelon_in_kernel(self.field, self.rows)

    @property
    def dimension(self) -> int:
        return len(self.basis) if self.checks is None else self.length - self.checks.dimension

    def independent_rows(self) -> Labels:
        """Return the rows that do not depend on earlier ones."""
        if self.dimension == self.row_count:
            return self.rows
        return self.rows[leading_columns(RowSpace(self.field, self.rows.T).basis)]

    def dual(self) -> RowSpace:
        """Return the dual under the dot product."""
        if self.checks is not None:
            return self.checks
        return RowSpace(self.field, dual_rows(self.field, self.basis), self)

    def with_rows(self, rows: Labels) -> RowSpace:
        """Return the span of this space and more rows, which come last."""
        return RowSpace(self.field, numpy.vstack([self.rows, rows])) if len(rows) else self

    def rows_beyond(self, rows: Labels) -> Labels:
        """Return as few of ``rows`` as span them all together with this space."""
        return self.with_rows(rows).independent_rows()[self.dimension :]

    def holds(self, rows: Labels) -> bool:
        """Return whether all these rows lie in the space."""
        return self.with_rows(rows).dimension == self.dimension

    def has_same_words(self, other: RowSpace) -> bool:
        return self.field is other.field and numpy.array_equal(self.basis, other.basis)

    def shortened(self, columns: Sequence[int]) -> RowSpace:
        """Return the words that vanish on these columns, without them."""
        reordered = numpy.hstack([self.rows[:, columns], numpy.delete(self.rows, columns, axis=1)])
        basis = RowSpace(self.field, reordered).basis
        return RowSpace(self.field, basis[leading_columns(basis) >= len(columns), len(columns) :])

    def matrix(self) -> Matrix:
        return matrix_of(self.field, self.rows)

    def labels(self, run: Run) -> bytes:
        return bytes(self.rows.tobytes())

    def is_quick_to_check(self) -> bool:
        return self.field.order() == 2 or super().is_quick_to_check()

    def __contains__(self, word: Vector) -> bool:
        """Check with NumPy's arithmetic, which shares nothing with the kernel's."""
        if self.checks is not None:
            return not dot_products(self.field, self.checks.rows, array_of_word(word)).any()
        return holds_word(self.field, self.rows, array_of_word(word)[0], self.basis)
