"""What a quasi-twisted code takes from its blocks and their shift alone, whatever its words are."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import ZZ, Integer
from sage.categories.morphism import Morphism

from ..._base import CodeBase
from ..._ring import Element, Polynomial, Ring
from ..._ring.words import Vector
from .arguments import row_argument
from .polynomial_matrices import BlockModule, Row


class CodeInBlocks(CodeBase):
    """A code whose words lie in ``module``, and so can be read as rows of polynomials."""

    def __init__(self, module: BlockModule) -> None:
        self._module, self._twist = module, module.twist
        super().__init__(module.twist.field, module.length, "Vector")

    def index(self) -> Integer:
        r"""
        Return the number of blocks.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(7, [(1, y + 1, y^3)]).index()
            3
        """
        return ZZ(self._module.index)

    def block_length(self) -> Integer:
        r"""
        Return the length `m` of a block.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(7, [(1, y + 1, y^3)]).block_length()
            7
        """
        return ZZ(self._module.block_length)

    def constant(self) -> Element:
        r"""
        Return the constant `c` of `X^m - c`.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(5)[]
            sage: SkewQuasiTwistedCode(4, [(1, y + 1)], constant=2).constant()
            2
        """
        return self._module.constant

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the generators.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(1, y + 1)]).polynomial_ring() is S
            True
        """
        return self._twist.ring

    def theta(self) -> Morphism:
        r"""
        Return the automorphism `\theta` of the base field.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SkewQuasiTwistedCode(4, [(1, x + a)]).theta()(a)
            a + 1
        """
        return self._twist.morphism()

    def word_of_polynomials(self, polynomials: Sequence[Polynomial]) -> Vector:
        r"""
        Return the word whose blocks are these polynomials, which are reduced modulo `X^m - c`.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(1, y + 1)]).word_of_polynomials((y^2, y^3 + y^2))
            (0, 0, 1, 1, 0, 1)
        """
        row = row_argument(self._twist, self._module.index, polynomials, "the blocks")
        return self._vector(self._module.entries_of(row))

    def polynomials_of_word(self, word: Vector) -> Row:
        r"""
        Return the blocks of a word, as a tuple of polynomials.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(3, [(1, y + 1)]).polynomials_of_word([0, 0, 1, 1, 0, 1])
            (y^2, y^2 + 1)
        """
        return self._module.row_of(self._entries(word))

    def theta_shift(self, word: Vector) -> Vector:
        r"""
        Return a word with the shift applied to each of its blocks, which multiplies them by `X` on the left.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SkewQuasiTwistedCode(3, [(1, x + a)]).theta_shift([1, a, 0, 0, 0, a])
            (0, 1, a + 1, a + 1, 0, 0)
        """
        return self._vector(self._module.shifted(self._entries(word)))
