"""The elements of a field as short vectors over a subfield."""

from __future__ import annotations

from functools import lru_cache

import numpy

from .._ring import Field, label_of, labels_of, small_field_elements
from .._ring.extensions import embedding_of
from .._ring.label_arrays import Labels, arithmetic_of


class Alphabet:
    """
    Writes each symbol in the basis ``1, a, a^2, ...``, where ``a`` is the field's generator, as ``width`` columns.

    Get instances from :func:`alphabet_of`.
    """

    def __init__(self, field: Field, subfield: Field) -> None:
        self.field, self.subfield = field, subfield
        embedding, arithmetic = embedding_of(subfield, field), arithmetic_of(field)
        self.width = embedding.degree
        lifted = numpy.frombuffer(labels_of(field, embedding.lift(list(small_field_elements(subfield)))), numpy.uint8)
        basis = [label_of(field.gen() ** power) for power in range(self.width)]

        # A short vector is numbered by reading it as digits, the lowest first.
        self._places = len(lifted) ** numpy.arange(self.width)
        digits = numpy.arange(arithmetic.order)[:, None] // self._places % len(lifted)
        self._symbols = arithmetic.multiply(lifted[digits], numpy.array(basis)[:, None])[:, 0]
        self._coordinates = digits[numpy.argsort(self._symbols)].astype(numpy.uint8)

        traces = elements = numpy.arange(arithmetic.order, dtype=numpy.uint8)
        for power in range(1, self.width):
            traces = arithmetic.add(traces, arithmetic.conjugate(elements, power * subfield.degree()))
        # The subfield's own label of an element in it is its first coordinate.
        self._dual_symbols = numpy.argsort(self._coordinates[traces[arithmetic.product[:, basis]], 0] @ self._places)

    def split(self, words: Labels) -> Labels:
        """Return words over the field as rows over the subfield."""
        return self._coordinates[words].reshape(len(words), words.shape[1] * self.width)

    def join(self, rows: Labels) -> Labels:
        """Undo :meth:`split`."""
        return self._symbols[self._numbers(rows)]

    def join_checks(self, rows: Labels) -> Labels:
        """Return for each row ``h`` the word ``c`` for which ``h . split(u)`` is always the trace of ``c . u``."""
        return self._dual_symbols[self._numbers(rows)].astype(numpy.uint8)

    def times_generator(self, rows: Labels) -> Labels:
        """Multiply the words that these rows stand for by ``a``."""
        return self.split(arithmetic_of(self.field).product[label_of(self.field.gen())][self.join(rows)])

    def _numbers(self, rows: Labels) -> Labels:
        if self.width == 1:
            return rows
        return rows.reshape(len(rows), rows.shape[1] // self.width, self.width) @ self._places


@lru_cache(maxsize=32)
def alphabet_of(field: Field, subfield: Field) -> Alphabet:
    """Return the coordinates of a field of at most 256 elements over a subfield."""
    return Alphabet(field, subfield)
