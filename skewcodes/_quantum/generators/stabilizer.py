"""Any stabilizer, with or without gauge operators. A CSS code is weighed as two classical codes."""

from __future__ import annotations

from functools import cached_property

import numpy

from ..._additive import AdditiveCode
from ..._additive.alphabet import alphabet_of
from ..._base import CodeBase, FastLinearCode
from ..._base.storage import Record, field_record
from ..._distance.row_space import RowSpace, array_of_word, matrix_of
from ..._ring import Field
from ..._ring.label_arrays import Labels
from ..._ring.words import Matrix, Vector
from ..stabilizer import ErrorSet, Stabilizer
from ..symplectic import additive_code_of, centralizer, commutator_labels


class GeneratedStabilizer(Stabilizer):
    """
    Commuting rows (X | Z), kept as they were given, since the distance of a sparse code is found from its checks.

    Together with the ``gauge`` rows they generate the gauge group, and they must be all of its centre.
    """

    def __init__(self, field: Field, rows: Labels, gauge: Labels) -> None:
        self.field, self.length = field, rows.shape[1] // 2
        self._space, self._gauge = RowSpace(field, rows), gauge
        self._group = self._space.with_rows(gauge)
        self._halves = _css_halves(self._space)
        self._group_halves = _css_halves(self._group) if len(gauge) else self._halves
        rank, group_rank = _rank(self._space, self._halves), _rank(self._group, self._group_halves)
        self.gauge_dimension = (group_rank - rank) // 2
        self.dimension = self.length - rank - self.gauge_dimension

    def is_css(self) -> bool:
        return self._group_halves is not None

    @cached_property
    def _operators(self) -> Matrix:
        return matrix_of(self.field, self._space.independent_rows())

    def operators(self) -> Matrix:
        return self._operators

    def gauge_operators(self) -> Matrix:
        return matrix_of(self.field, self._space.rows_beyond(self._gauge))

    def is_logical(self, operator: Vector) -> bool:
        if commutator_labels(self.field, self._space.rows, array_of_word(operator)).any():
            return False
        return not self.dimension or operator not in self._group

    @cached_property
    def _error_codes(self) -> list[tuple[AdditiveCode, AdditiveCode]]:
        """The undetected errors and the harmless ones: those of type X and those of type Z, or else all."""
        if self._halves is None or self._group_halves is None:
            stabilizer, group = (additive_code_of(self.field, space.rows) for space in (self._space, self._group))
            return [(stabilizer.symplectic_dual_code(), group)]
        alphabet = alphabet_of(self.field, self.field)
        return [
            (AdditiveCode._of(alphabet, checks.dual()), AdditiveCode._of(alphabet, harmless))
            for checks, harmless in zip(reversed(self._halves), self._group_halves)
        ]

    def error_sets(self) -> list[ErrorSet]:
        kinds = ["X", "Z"] if self.is_css() else [None]
        sets = [
            ErrorSet(undetected, harmless if self.dimension else None, kind)
            for (undetected, harmless), kind in zip(self._error_codes, kinds)
        ]
        is_symmetric = self._group_halves is not None and self._group_halves[0].has_same_words(self._group_halves[1])
        return sets[:1] if is_symmetric else sets

    def classical_codes(self) -> tuple[CodeBase | AdditiveCode, ...]:
        codes = (undetected for undetected, _ in self._error_codes)
        return tuple(FastLinearCode(code.generator_matrix()) if code.is_linear() else code for code in codes)

    def with_one_more_generator(self) -> GeneratedStabilizer:
        # In echelon form, each row is of pure X or Z type for a CSS code, which so stays one.
        logical = self._space.rows_beyond(centralizer(self._group).basis)
        return GeneratedStabilizer(self.field, numpy.vstack([self._space.rows, logical[:1]]), self._gauge)

    def shortened(self, positions: list[int]) -> GeneratedStabilizer:
        columns = positions + [self.length + position for position in positions]
        space, group = self._space.shortened(columns), self._group.shortened(columns)
        return GeneratedStabilizer(self.field, space.rows, space.rows_beyond(group.rows))

    def record(self) -> Record:
        return {
            "construction": "generators",
            "field": field_record(self.field),
            "length": self.length,
            "rows": self._space.rows.tobytes(),
            "gauge": self._gauge.tobytes(),
        }


def _css_halves(space: RowSpace) -> tuple[RowSpace, RowSpace] | None:
    """Return the operators of type X and those of type Z, if they generate all."""
    x, z = (RowSpace(space.field, half[half.any(axis=1)]) for half in numpy.hsplit(space.rows, 2))
    has_no_mixed_row = x.row_count + z.row_count == numpy.count_nonzero(space.rows.any(axis=1))
    return (x, z) if has_no_mixed_row or x.dimension + z.dimension == space.dimension else None


def _rank(space: RowSpace, halves: tuple[RowSpace, RowSpace] | None) -> int:
    return space.dimension if halves is None else sum(half.dimension for half in halves)
