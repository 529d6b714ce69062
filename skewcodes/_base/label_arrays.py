"""Linear algebra on numpy arrays of labels, for lists of words too long for Sage's matrices."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy
from sage.all import matrix

from .._ring import Field, elements_of, labels_of, small_field_elements
from .._ring.words import Matrix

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
