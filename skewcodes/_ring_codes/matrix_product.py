"""Matrix-product codes, after T. Blackmore and G. H. Norton."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import cached_method, latex, matrix

from .._base import CodeBase, FastLinearCode
from .._base.storage import Record, restore_code
from .._ring import element_of, label_of
from .._ring.aliases import CodeLike
from .._ring.words import Matrix, immutable, matrix_over


class MatrixProductCode(FastLinearCode):
    r"""
    The code `[C_1 \cdots C_l] M`, whose block `j` is `M_{1j} c_1 + \cdots + M_{lj} c_l` for words `c_i` of `C_i`.

    INPUT:

    - ``codes`` -- `C_1, \ldots, C_l`: linear codes or generator matrices, of one length over one field
    - ``mixing_matrix`` -- `M`, with `l` rows, over that field

    EXAMPLES:

    The `(u \mid u + v)` construction of a Reed-Muller code::

        sage: from skewcodes import MatrixProductCode
        sage: parts = [codes.ParityCheckCode(GF(2), 3), matrix(GF(2), [[1, 1, 1, 1]])]
        sage: C = MatrixProductCode(parts, matrix([[1, 1], [0, 1]])); C
        [8, 4] matrix-product code over GF(2)
        sage: C.minimum_distance()
        4

    TESTS::

        sage: TestSuite(C).run()
    """

    def __init__(self, codes: Sequence[CodeLike], mixing_matrix: Matrix) -> None:
        if not isinstance(codes, (list, tuple)) or not codes:
            raise TypeError(f"expected a list of one or more linear codes, got {codes!r}")
        self._parts = [code if isinstance(code, CodeBase) else FastLinearCode(code) for code in codes]
        field, length = self._parts[0].base_field(), self._parts[0].length()
        for code in self._parts:
            if code.base_field() is not field or code.length() != length:
                raise ValueError(
                    f"expected codes of one length over one field, got length {length} over {field} and "
                    f"length {code.length()} over {code.base_field()}"
                )
        self._mixing = immutable(matrix_over(field, mixing_matrix, "the mixing matrix"))
        if self._mixing.nrows() != len(codes):
            raise ValueError(
                f"the mixing matrix must have a row for each of the {len(codes)} codes, got {self._mixing.nrows()}"
            )
        words = [(row, word) for row, code in zip(self._mixing, self._parts) for word in code.generator_matrix()]
        entries = [factor * symbol for row, word in words for factor in row for symbol in word]
        super().__init__(matrix(field, len(words), length * self._mixing.ncols(), entries))

    def components(self) -> list[CodeBase]:
        r"""
        Return the codes `C_1, \ldots, C_l`.

        EXAMPLES::

            sage: from skewcodes import MatrixProductCode
            sage: MatrixProductCode([codes.HammingCode(GF(3), 2)], matrix([[1, 2]])).components()
            [[4, 2] linear code over GF(3)]
        """
        return list(self._parts)

    def mixing_matrix(self) -> Matrix:
        r"""
        Return the matrix `M`.

        EXAMPLES::

            sage: from skewcodes import MatrixProductCode
            sage: MatrixProductCode([codes.HammingCode(GF(3), 2)], matrix([[1, -1]])).mixing_matrix()
            [1 2]
        """
        return self._mixing

    @cached_method
    def dual_code(self) -> CodeBase:
        r"""
        Return the Euclidean dual. For an invertible `M` it is `[C_1^\perp \cdots C_l^\perp] (M^{-1})^T`.

        EXAMPLES::

            sage: from skewcodes import MatrixProductCode
            sage: parts = [codes.HammingCode(GF(3), 2), matrix(GF(3), [[1, 1, 1, 1]])]
            sage: MatrixProductCode(parts, matrix([[1, 1], [0, 1]])).dual_code()
            [8, 5] matrix-product code over GF(3)
        """
        if not self._mixing.is_invertible():
            return self._spanned_by(self.parity_check_matrix())
        return MatrixProductCode([code.dual_code() for code in self._parts], self._mixing.inverse().transpose())

    def _repr_(self) -> str:
        return f"[{self.length()}, {self.dimension()}] matrix-product code over {self._field_name()}"

    def _latex_(self) -> str:
        return rf"[{self.length()}, {self.dimension()}]\text{{ matrix-product code over }}{latex(self.base_field())}"

    def _record(self) -> Record:
        rows = [[label_of(entry) for entry in row] for row in self._mixing]
        return {"codes": [code._versioned_record() for code in self._parts], "matrix": rows}

    @classmethod
    def _from_record(cls, record: Record) -> MatrixProductCode:
        codes = [restore_code(code) for code in record["codes"]]
        field = codes[0].base_field()
        return cls(codes, matrix(field, [[element_of(field, label) for label in row] for row in record["matrix"]]))
