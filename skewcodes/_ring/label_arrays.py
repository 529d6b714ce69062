"""Linear algebra on numpy arrays of labels, for lists of words too long for Sage's matrices."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy
from sage.all import matrix

from .fields import elements_of, kernel_field, labels_of, small_field_elements
from .native import kernel, native_field, run_watched
from .twist import Field
from .words import Matrix

Labels = Any  # a numpy array of uint8


class LabelArithmetic:
    """The tables of a field of at most 256 elements. Get instances from :func:`arithmetic_of`."""

    def __init__(self, field: Field) -> None:
        elements = small_field_elements(field)
        self.field = field
        self.order = len(elements)
        self.sum = self._array([a + b for a in elements for b in elements]).reshape(self.order, self.order)
        self.product = self._array([a * b for a in elements for b in elements]).reshape(self.order, self.order)
        self.negative = self._array([-a for a in elements])
        self.inverse = self._array([~a if a else a for a in elements])
        self.frobenius = self._array([a ** field.characteristic() for a in elements])

    def _array(self, elements: list[Any]) -> Labels:
        return numpy.frombuffer(labels_of(self.field, elements), dtype=numpy.uint8)

    def from_matrix(self, rows: Matrix) -> Labels:
        """Return the labels of a Sage matrix."""
        return self._array(rows.list()).reshape(rows.nrows(), rows.ncols())

    def to_matrix(self, rows: Labels) -> Matrix:
        """Return the Sage matrix with these labels."""
        return matrix(self.field, *rows.shape, elements_of(self.field, rows.tobytes()))

    def add(self, left: Labels, right: Labels) -> Labels:
        """Return the sum, entry by entry."""
        return left ^ right if self.order % 2 == 0 else self.sum[left, right]

    def conjugate(self, rows: Labels, power: int) -> Labels:
        """Raise every entry to the power ``p^power``."""
        table = numpy.arange(self.order, dtype=numpy.uint8)
        for _ in range(power % self.field.degree()):
            table = self.frobenius[table]
        return table[rows]

    def multiply(self, left: Labels, right: Labels, watch: Callable[[], None] = lambda: None) -> Labels:
        """Return the product of two matrices, calling ``watch`` now and then."""
        total = numpy.zeros((len(left), right.shape[1]), dtype=numpy.uint8)
        for column, row in zip(left.T, right):
            watch()
            total = self.add(total, self.product[:, row][column])
        return total

    def normalised(self, rows: Labels) -> Labels:
        """Scale each nonzero row so that its first nonzero entry is 1."""
        leading = rows[numpy.arange(len(rows)), (rows != 0).argmax(axis=1)]
        return self.product[self.inverse[leading][:, None], rows]

    def eliminate(self, rows: Labels, pivot_row: Labels) -> Labels:
        """Subtract multiples of a nonzero row from ``rows``, to clear the column of its first nonzero entry."""
        column = int((pivot_row != 0).argmax())
        step = self.product[self.negative[self.inverse[pivot_row[column]]], pivot_row]
        return self.add(rows, self.product[:, step][rows[:, column]])

    def echelon(self, rows: Labels, watch: Callable[[], None] = lambda: None) -> Labels:
        """Return the reduced echelon form without its zero rows, calling ``watch`` now and then."""
        done = rows[:0]
        while len(rows := rows[rows.any(axis=1)]):
            watch()
            pivot_row = self.normalised(rows[:1])
            done = numpy.vstack([self.eliminate(done, pivot_row[0]), pivot_row])
            rows = self.eliminate(rows, pivot_row[0])
        return done[numpy.argsort((done != 0).argmax(axis=1))]

    def first_basis(self, rows: Labels) -> list[int]:
        """Return the indices of the rows that do not depend on earlier ones."""
        basis = []
        indices = numpy.arange(len(rows))
        while (nonzero := rows.any(axis=1)).any():
            rows, indices = rows[nonzero], indices[nonzero]
            basis.append(int(indices[0]))
            rows = self.eliminate(rows, rows[0])
        return basis


@lru_cache(maxsize=16)
def arithmetic_of(field: Field) -> LabelArithmetic:
    """Return the tables of ``field``."""
    return LabelArithmetic(field)


def distinct_rows(rows: Labels) -> tuple[Labels, Any]:
    """Return the different rows in lexicographic order, and for each given row its index among them."""
    as_items = numpy.ascontiguousarray(rows).view(f"V{rows.shape[1]}").ravel()
    _, first, indices = numpy.unique(as_items, return_index=True, return_inverse=True)
    return rows[first], indices


def row_weights(rows: Labels) -> Any:
    """Return the Hamming weight of each row."""
    return numpy.count_nonzero(rows, axis=1)


def leading_columns(rows: Labels) -> Any:
    """Return the column of the first nonzero entry of each row."""
    return (rows != 0).argmax(axis=1)


def dot_products(field: Field, first: Labels, second: Labels) -> Labels:
    """Return the dot product of each row of ``first`` with each row of ``second``."""
    products = numpy.zeros((len(first), len(second)), dtype=numpy.uint8)
    # Half of the rows of either half of a CSS code are zero.
    left, right = first.any(axis=1), second.any(axis=1)
    if field.degree() == 1:
        sums = first[left].astype(numpy.float64) @ second[right].T.astype(numpy.float64)
        products[numpy.ix_(left, right)] = sums.astype(numpy.int64) % int(field.order())
    else:
        products[numpy.ix_(left, right)] = arithmetic_of(field).multiply(first[left], second[right].T)
    return products


def echelon_in_kernel(field: Field, rows: Labels) -> Labels:
    """Return the reduced echelon form without its zero rows, far faster than :meth:`LabelArithmetic.echelon`."""
    control, length = kernel.Control(), rows.shape[1]
    arguments = (native_field(kernel_field(field)), rows.tobytes(), length, control)
    labels = run_watched(lambda: kernel.echelon_form(*arguments), control, lambda: None)
    return numpy.frombuffer(labels, dtype=numpy.uint8).reshape(-1, length)


def dual_rows(field: Field, basis: Labels) -> Labels:
    """Return a basis of the dual under the dot product, given a reduced echelon form without zero rows."""
    pivots, length = leading_columns(basis), basis.shape[1]
    free = numpy.setdiff1d(numpy.arange(length), pivots)
    rows = numpy.zeros((len(free), length), dtype=numpy.uint8)
    rows[numpy.arange(len(free)), free] = 1
    rows[:, pivots] = arithmetic_of(field).negative[basis[:, free].T]
    return rows


def holds_word(field: Field, rows: Labels, word: Labels, basis: Labels | None = None) -> bool:
    """
    Return whether a word lies in the span of ``rows``, which may be dependent. Pass their echelon form if it is known.

    The kernel only suggests a certificate, which NumPy checks: the coefficients of the word, or else a word that is
    orthogonal to all rows but not to this one.
    """
    if not word.any() or not rows.any():
        return not word.any()
    basis = echelon_in_kernel(field, rows) if basis is None else basis
    pivots, checks = leading_columns(basis), dual_rows(field, basis)
    support = numpy.flatnonzero(word)
    violated = checks[numpy.flatnonzero(dot_products(field, checks[:, support], word[None, support]))[:1]]
    if len(violated):
        is_certified = not dot_products(field, rows, violated).any()
    else:
        solved = echelon_in_kernel(field, numpy.vstack([rows[:, pivots], word[pivots]]).T)
        used = rows[leading_columns(solved[:, :-1])]
        is_certified = numpy.array_equal(dot_products(field, solved[None, :, -1], used.T)[0], word)
    if not is_certified:
        raise RuntimeError("internal error: the kernel's echelon form should span the same words as the rows")
    return not len(violated)
