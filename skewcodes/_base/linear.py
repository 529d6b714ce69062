"""Any linear code, given by a matrix."""

from __future__ import annotations

from typing import Any

from sage.all import GF, ZZ, matrix
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.modules.free_module import FreeModule_generic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.structure.element import Matrix as SageMatrix

from .._distance.theorems import is_reed_solomon
from .._ring import element_of, label_of
from .._ring.fields import check_field
from .._ring.words import Matrix, immutable
from .code import CodeBase
from .storage import Record, field_record, restore_field


def _rows_of(generator: Any) -> Matrix:
    """Return a new dense matrix over a finite field whose rows span ``generator``."""
    if isinstance(generator, AbstractLinearCode):
        rows = generator.generator_matrix()
    elif isinstance(generator, FreeModule_generic):
        rows = generator.basis_matrix()
    elif isinstance(generator, SageMatrix):
        rows = generator
    else:
        raise TypeError(
            "expected a matrix over a finite field or a linear code with the Hamming metric, got an object of type "
            f"{type(generator).__name__}; parse_code reads a matrix from text"
        )
    ring = rows.base_ring()
    if isinstance(ring, IntegerModRing_generic) and not isinstance(ring, FiniteField) and ring.is_field():
        rows = rows.change_ring(GF(ring.order()))
    check_field(rows.base_ring(), "a matrix")
    if not rows.ncols():
        raise ValueError("expected a matrix with at least one column, got one with none")
    return rows.dense_matrix().__copy__()


class FastLinearCode(CodeBase, LinearCode):
    r"""
    A Sage ``LinearCode`` whose distances, weights and decoding use this package's kernel.

    So do the codes derived from it: duals, punctured and shortened codes, sums, and so on.

    INPUT:

    - ``generator`` -- a matrix over a finite field, a subspace, or any Sage linear code

    The generator matrix is the one given, without the rows that depend on earlier ones. Beware that Sage's
    ``matrix(GF(4), [[2, 3]])`` reduces the integers modulo 2; :func:`parse_code` reads them as field elements.

    EXAMPLES::

        sage: from skewcodes import FastLinearCode
        sage: F.<a> = GF(4)
        sage: C = FastLinearCode(matrix(F, [[1, 0, 0, 1, a, a], [0, 1, 0, a, 1, a], [0, 0, 1, a, a, 1]])); C
        [6, 3] linear code over GF(4)
        sage: C.minimum_distance(), C.is_hermitian_self_dual()
        (4, True)
        sage: FastLinearCode(codes.GolayCode(GF(2))).shortened([0, 1]).minimum_distance()
        8

    TESTS::

        sage: TestSuite(C).run()
    """

    def __init__(self, generator: Any) -> None:
        rows = _rows_of(generator)
        if rows.rank() < rows.nrows():
            rows = rows.matrix_from_rows(rows.transpose().pivots())
        rows.subdivide(None, None)
        self._generator_matrix = immutable(rows)
        self._dimension = ZZ(rows.nrows())
        self._minimum_distance = None  # LinearCode's own attribute
        super().__init__(rows.base_ring(), rows.ncols())
        self._is_proved_mds = is_reed_solomon(generator)
        if isinstance(generator, CodeBase):
            self._inherit_mds(generator)
            self._lightest_word, self._weights = generator._lightest_word, generator._weights

    def _basis_matrix(self) -> Matrix:
        return self._generator_matrix

    def _record(self) -> Record:
        return {
            "field": field_record(self.base_field()),
            "length": int(self.length()),
            "rows": [[label_of(entry) for entry in row] for row in self._generator_matrix],
        }

    @classmethod
    def _from_record(cls, record: Record) -> FastLinearCode:
        field = restore_field(record["field"])
        rows = [[element_of(field, label) for label in row] for row in record["rows"]]
        return cls(matrix(field, len(rows), record["length"], rows))
