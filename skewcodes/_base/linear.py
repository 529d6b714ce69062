"""Any linear code, given by a matrix."""

from __future__ import annotations

from typing import Any

from sage.all import GF, ZZ, matrix
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.modules.free_module import FreeModule_generic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.structure.element import Matrix as SageMatrix

from .._distance import Span
from .._distance.matrices import dual_basis
from .._distance.row_space import RowSpace, array_of, array_of_matrix, matrix_of
from .._distance.theorems import is_reed_solomon
from .._ring import element_of, label_of
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER, check_field
from .._ring.label_arrays import leading_columns
from .._ring.words import Matrix, immutable
from .code import CodeBase
from .storage import Record, field_record, restore_field

_MOST_ENTRIES_FOR_SAGE = 10**5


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


def _is_large(rows: Matrix) -> bool:
    """Return whether the kernel should reduce a matrix, since Sage would take minutes over most fields."""
    return bool(rows.base_ring().order() <= KERNEL_MAX_ORDER and rows.nrows() * rows.ncols() > _MOST_ENTRIES_FOR_SAGE)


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

    # Since format 2, a code that was given by its checks is stored by them.
    _format = 2
    # Only for a large code, or one that was given by its checks.
    _words: RowSpace | None = None

    def __init__(self, generator: CodeLike | FreeModule_generic) -> None:
        if isinstance(generator, RowSpace):
            self._words, rows = generator, generator.matrix()
        else:
            rows = _rows_of(generator)
            if _is_large(rows):
                self._words = RowSpace(rows.base_ring(), array_of_matrix(rows))
                independent = leading_columns(RowSpace(rows.base_ring(), self._words.rows.T).basis).tolist()
            else:
                independent = rows.transpose().pivots() if rows.rank() < rows.nrows() else range(rows.nrows())
            rows = rows.matrix_from_rows(independent) if len(independent) < rows.nrows() else rows
        rows.subdivide(None, None)
        self._generator_matrix = immutable(rows)
        self._dimension = ZZ(rows.nrows())
        self._minimum_distance = None  # LinearCode's own attribute
        super().__init__(rows.base_ring(), rows.ncols())
        self._is_proved_mds = is_reed_solomon(generator)
        if isinstance(generator, CodeBase):
            self._inherit_mds(generator)
            self._lightest_word, self._weights = generator._lightest_word, generator._weights
        if isinstance(generator, FastLinearCode):
            self._words = generator._words

    @staticmethod
    def from_checks(checks: CodeLike) -> FastLinearCode:
        r"""
        Return the code of all words that satisfy these parity checks.

        The checks are kept as they are, dependent ones too. If they are sparse, the distance is proved from them, which
        reaches far longer codes.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: cycles = FastLinearCode.from_checks(graphs.Tutte12Cage().incidence_matrix().change_ring(GF(2)))
            sage: cycles, cycles.minimum_distance()
            ([189, 64] linear code over GF(2), 12)
        """
        rows = _rows_of(checks)
        field = rows.base_ring()
        if field.order() > KERNEL_MAX_ORDER:
            return FastLinearCode(dual_basis(rows))
        return FastLinearCode(RowSpace(field, array_of_matrix(rows)).dual())

    def _span(self) -> Span:
        return self._words or super()._span()

    def _basis_matrix(self) -> Matrix:
        return self._generator_matrix

    def _record(self) -> Record:
        record = {"field": field_record(self.base_field()), "length": int(self.length())}
        if self._words is not None and self._words.checks is not None:
            return {**record, "checks": self._words.checks.rows.tobytes().hex()}
        return {**record, "rows": [[label_of(entry) for entry in row] for row in self._generator_matrix]}

    @classmethod
    def _from_record(cls, record: Record) -> FastLinearCode:
        field = restore_field(record["field"])
        if "checks" in record:
            return cls.from_checks(matrix_of(field, array_of(bytes.fromhex(record["checks"]), record["length"])))
        rows = [[element_of(field, label) for label in row] for row in record["rows"]]
        return cls(matrix(field, len(rows), record["length"], rows))
