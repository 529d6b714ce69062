"""The shift of a θ-cyclic or quasi-twisted code, acting on arrays of words."""

from __future__ import annotations

import math

import numpy

from .._distance import BlockShift, block_shift_of
from .._ring import label_of
from .._ring.label_arrays import Labels, arithmetic_of
from .._ring.words import Matrix


class Shift:
    """
    Applies θ to each symbol and moves it one place on in its block; what wraps around is multiplied by a constant.

    The blocks hold an information set. Any positions after them, the *tail*, take no part.
    """

    def __init__(self, rows: Matrix, found: BlockShift) -> None:
        field = rows.base_ring()
        self.arithmetic = arithmetic_of(field)
        self.block_length, self.power = found.block_length, found.power
        self.twist_order = int(field.degree()) // math.gcd(self.power, field.degree())
        positions = numpy.arange(found.blocks * found.block_length)
        blocks = positions.reshape(-1, found.blocks).T if found.interleaved else positions.reshape(found.blocks, -1)
        self._sources = positions.copy()
        self._sources[blocks] = numpy.roll(blocks, 1, axis=1)
        self._scalars = numpy.ones(len(positions), dtype=numpy.uint8)
        self._scalars[blocks[:, 0]] = label_of(found.constant)
        systematic = self.arithmetic.from_matrix(rows.echelon_form())
        self.information = list(rows.pivots())
        self.basis, self._tails = systematic[:, : len(positions)], systematic[:, len(positions) :]

    @classmethod
    def of(cls, rows: Matrix) -> Shift | None:
        """Return the shift that is found in a matrix with independent rows, if there is one."""
        found = block_shift_of(rows)
        return None if found is None else cls(rows, found)

    def __call__(self, words: Labels, times: int = 1) -> Labels:
        """Shift each row, and drop its tail."""
        for _ in range(times):
            moved = self.arithmetic.conjugate(words[:, self._sources], self.power)
            words = self.arithmetic.product[self._scalars, moved]
        return words

    def orbit(self, word: Labels) -> Labels:
        """Return the codewords whose blocks are those of this one row, shifted by less than their length."""
        shifts = [word[:, : len(self._sources)]]
        for _ in range(self.block_length - 1):
            shifts.append(self(shifts[-1]))
        blocks = numpy.vstack(shifts)
        return numpy.hstack([blocks, self.arithmetic.multiply(blocks[:, self.information], self._tails)])
