"""Encoders that combine the rows of the polynomial generator matrix of a quasi-twisted code."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import Parent, cartesian_product

from ..._base.encoders import CheckedEncoder, MatrixEncoder
from ..._ring import Element, Polynomial
from ..._ring.words import Vector, coefficients_of
from .arguments import row_argument
from .code import SkewQuasiTwistedCode
from .polynomial_matrices import Row


def _factors(code: SkewQuasiTwistedCode, word: Vector) -> Row:
    """Return the polynomials that the rows of the Hermite form are multiplied by to give a codeword."""
    return code._module.quo_rem(code.polynomials_of_word(word), code._form)[0]


def _coefficients(code: SkewQuasiTwistedCode, factors: Row) -> list[Element]:
    """Return the coefficients of the factors, one factor after another, or refuse a degree that is too large."""
    return [
        coefficient
        for row, (factor, size) in enumerate(zip(factors, code._module.dimensions(code._form)))
        for coefficient in coefficients_of(code._twist, size, factor, f"entry {row} of the message")
    ]


class QuasiTwistedVectorEncoder(MatrixEncoder):
    r"""
    The encoder ``"Vector"`` of a :class:`SkewQuasiTwistedCode`.

    Its generator matrix has the first row of ``polynomial_generator_matrix()`` and as many of its shifts as are
    independent in the first block, then likewise the second row in the second block, and so on.

    EXAMPLES::

        sage: from skewcodes import SkewQuasiTwistedCode
        sage: S.<y> = GF(2)[]
        sage: E = SkewQuasiTwistedCode(3, [(y + 1, 1)]).encoder(); E
        Vector encoder for [6, 3] quasi-cyclic code of index 2 over GF(2)
        sage: E.generator_matrix()
        [1 1 0 1 0 0]
        [0 1 1 0 1 0]
        [0 0 0 1 1 1]
    """

    _style = "Vector"
    _family = SkewQuasiTwistedCode

    def unencode_nocheck(self, c: Vector) -> Vector:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(y + 1, 1)]).encoder().unencode_nocheck([1, 1, 0, 0, 1, 1])
            (1, 0, 1)
        """
        return self.message_space()(_coefficients(self.code(), _factors(self.code(), c)))


class QuasiTwistedPolynomialEncoder(CheckedEncoder):
    r"""
    The encoder ``"Polynomial"`` of a :class:`SkewQuasiTwistedCode`.

    A message is a tuple `(u_1, \ldots, u_l)` of polynomials, and its codeword is `\sum u_i G_i` for the rows `G_i` of
    ``polynomial_generator_matrix()``. The degree of `u_i` is below `m - \deg G_{ii}`.

    EXAMPLES::

        sage: from skewcodes import SkewQuasiTwistedCode
        sage: S.<y> = GF(2)[]
        sage: SkewQuasiTwistedCode(3, [(y + 1, 1)]).encoder("Polynomial")
        Polynomial encoder for [6, 3] quasi-cyclic code of index 2 over GF(2)
    """

    _style = "Polynomial"
    _family = SkewQuasiTwistedCode

    def message_space(self) -> Parent:
        r"""
        Return the set of tuples with one polynomial for each block.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: E = SkewQuasiTwistedCode(3, [(y + 1, 1)]).encoder("Polynomial")
            sage: E.message_space().cartesian_factors() == (S, S)
            True
        """
        return cartesian_product([self.code().polynomial_ring()] * self.code().index())

    def encode(self, word: Sequence[Polynomial]) -> Vector:
        r"""
        Return the codeword of a tuple of polynomials.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(y + 1, 1)]).encode((y, 1), "Polynomial")
            (0, 1, 1, 1, 0, 1)
        """
        code = self.code()
        factors = row_argument(code._twist, code._module.index, word, "the message")
        _coefficients(code, factors)
        return code.word_of_polynomials(code._module.combination(factors, code._form))

    def unencode_nocheck(self, c: Vector) -> Row:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(y + 1, 1)]).encoder("Polynomial").unencode_nocheck([0, 1, 1, 1, 0, 1])
            (y, 1)
        """
        return _factors(self.code(), c)


SkewQuasiTwistedCode._registered_encoders.update(
    Vector=QuasiTwistedVectorEncoder, Polynomial=QuasiTwistedPolynomialEncoder
)
