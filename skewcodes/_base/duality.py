"""Euclidean and Hermitian duals, and how a code meets them."""

from __future__ import annotations

from typing import Any

from sage.all import cached_method
from sage.coding.linear_code import AbstractLinearCode

from .._ring import Field
from .._ring.words import Matrix


def hermitian_exponent(field: Field) -> Any:
    """Return the ``r`` of a field of ``r^2`` elements, whose conjugation is ``z -> z^r``."""
    order = field.order()
    if not order.is_square():
        raise ValueError(f"the Hermitian product needs a field whose order is a square, got order {order}")
    return order.isqrt()


def entrywise_power(rows: Matrix, exponent: Any) -> Matrix:
    """Return the matrix with every entry raised to this power."""
    return rows.parent()([entry**exponent for entry in rows.list()])


class Duality(AbstractLinearCode):
    """The part of :class:`CodeBase` that knows duals and hulls. A family overrides the two duals to keep its class."""

    @cached_method
    def dual_code(self) -> Any:
        r"""
        Return the dual for the Euclidean product `\sum u_i v_i`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, 1, a]])).dual_code()
            [3, 2] linear code over GF(4)
        """
        return self._spanned_by(self.parity_check_matrix())._inherit_mds(self)

    @cached_method
    def hermitian_dual_code(self) -> Any:
        r"""
        Return the dual for the product `\sum u_i v_i^r`, over a field of `r^2` elements.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: C = FastLinearCode(matrix(F, [[1, a]]))
            sage: C.hermitian_dual_code() == C, C.dual_code() == C
            (True, False)
        """
        exponent = hermitian_exponent(self.base_field())
        return self._spanned_by(entrywise_power(self.parity_check_matrix(), exponent))._inherit_mds(self)

    def hull(self) -> Any:
        r"""
        Return the intersection of the code with its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, 1, 0, 0], [0, 0, 1, a]])).hull().generator_matrix()
            [1 1 0 0]
        """
        return self.intersection(self.dual_code())

    def hermitian_hull(self) -> Any:
        r"""
        Return the intersection of the code with its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, a, 0], [0, 0, 1]])).hermitian_hull().generator_matrix()
            [1 a 0]
        """
        return self.intersection(self.hermitian_dual_code())

    def is_lcd(self) -> bool:
        r"""
        Return whether the code has a complementary dual, that is, whether its :meth:`hull` is zero.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, a]])).is_lcd(), FastLinearCode(matrix(F, [[1, 1]])).is_lcd()
            (True, False)
        """
        rows = self.generator_matrix()
        return bool((rows * rows.transpose()).rank() == self.dimension())

    def is_hermitian_lcd(self) -> bool:
        r"""
        Return whether the :meth:`hermitian_hull` is zero.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, a]])).is_hermitian_lcd()
            False
            sage: FastLinearCode(matrix(F, [[1, a, 1]])).is_hermitian_lcd()
            True
        """
        rows = self.generator_matrix()
        conjugates = entrywise_power(rows, hermitian_exponent(self.base_field()))
        return bool((rows * conjugates.transpose()).rank() == self.dimension())

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + 1).is_self_orthogonal(), ThetaCyclicCode(2, x + a).is_self_orthogonal()
            (True, False)
        """
        return self.is_subcode(self.dual_code())

    def is_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1).is_dual_containing(), ThetaCyclicCode(2, x + a).is_dual_containing()
            (True, False)
        """
        return self.dual_code().is_subcode(self)

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code is its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + 1).is_self_dual(), ThetaCyclicCode(4, x + 1).is_self_dual()
            (True, False)
        """
        return self.is_self_orthogonal() and 2 * self.dimension() == self.length()

    def is_hermitian_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + a).is_hermitian_self_orthogonal()
            True
        """
        return self.is_subcode(self.hermitian_dual_code())

    def is_hermitian_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + a).is_hermitian_dual_containing()
            True
        """
        return self.hermitian_dual_code().is_subcode(self)

    def is_hermitian_self_dual(self) -> bool:
        r"""
        Return whether the code is its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + a).is_hermitian_self_dual(), ThetaCyclicCode(4, x + a).is_hermitian_self_dual()
            (True, False)
        """
        return self.is_hermitian_self_orthogonal() and 2 * self.dimension() == self.length()
