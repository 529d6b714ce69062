"""Codes made from other codes. Each is one of ours again, and an instance of the class that Sage would return."""

from __future__ import annotations

from typing import Any

from sage.all import block_diagonal_matrix
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField

from .._ring import Field
from .._ring.aliases import PositionsLike
from .._ring.words import Matrix, positions_of
from .duality import entrywise_power


def _require_linear(other: Any) -> None:
    if not isinstance(other, AbstractLinearCode):
        raise TypeError(f"expected a linear code, got {other!r}")


def _independent_rows(rows: Matrix) -> Matrix:
    """Return the rows that do not depend on earlier ones."""
    return rows.matrix_from_rows(rows.transpose().pivots())


class DerivedCodes(AbstractLinearCode):
    """
    The part of :class:`CodeBase` that compares codes and builds new ones.

    A family that can do better among its own overrides ``_lies_in``, ``_sum_with`` and ``_intersection_with``.
    """

    # Subclasses of CodeBase, filled in once they exist.
    _linear_class: Any
    _punctured_class: Any
    _extended_class: Any

    def _spanned_by(self, rows: Matrix) -> Any:
        """Return the :class:`FastLinearCode` of these rows, with the basis that this Sage's ``LinearCode`` takes."""
        return self._linear_class(rows if rows.is_zero() else LinearCode(rows))

    def _basis_of(self, other: Any) -> Matrix:
        """Return a basis of a code that is to be combined with this one, or refuse the code."""
        _require_linear(other)
        if not self.base_field().has_coerce_map_from(other.base_field()):
            raise ValueError(f"expected a code over {self.base_field()}, got one over {other.base_field()}")
        # The generator matrices of some of Sage's codes have dependent rows.
        rows = other.generator_matrix().change_ring(self.base_field())
        return rows if isinstance(other, DerivedCodes) else _independent_rows(rows)

    def _check_same_space(self, other: Any) -> None:
        _require_linear(other)
        if other.length() != self.length() or other.base_field() is not self.base_field():
            raise ValueError(
                f"expected a code of length {self.length()} over {self.base_field()}, "
                f"got one of length {other.length()} over {other.base_field()}"
            )

    def _lies_in(self, other: Any) -> bool:
        if other.base_field() is not self.base_field():
            return all(row in other for row in self.generator_matrix())
        theirs = other.generator_matrix()
        return bool(theirs.stack(self.generator_matrix()).rank() == theirs.rank())

    def _sum_with(self, other: Any) -> Any:
        return self._spanned_by(_independent_rows(self.generator_matrix().stack(self._basis_of(other)).echelon_form()))

    def _intersection_with(self, other: Any) -> Any:
        theirs = self._basis_of(other)
        messages = (self.parity_check_matrix() * theirs.transpose()).right_kernel_matrix()
        return self._spanned_by((messages * theirs).echelon_form())

    def is_subcode(self, other: AbstractLinearCode) -> bool:
        r"""
        Return whether every word of this code is in the linear code ``other``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C, D = ThetaCyclicCode(4, x^2 + 1), ThetaCyclicCode(4, x + a)
            sage: C.is_subcode(D), D.is_subcode(C)
            (True, False)
        """
        _require_linear(other)
        return other.length() == self.length() and self._lies_in(other)

    def __add__(self, other: Any) -> Any:
        r"""
        Return the sum of two codes. That of θ-cyclic codes with one twist and constant is θ-cyclic.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1) + ThetaCyclicCode(4, x + a)
            [4, 4] theta-cyclic code over GF(4)
        """
        self._check_same_space(other)
        return self._sum_with(other)

    __radd__ = __add__

    def intersection(self, other: AbstractLinearCode) -> Any:
        r"""
        Return the code of the common words. That of θ-cyclic codes with one twist and constant is θ-cyclic.

        The sum of two codes is ``C + D``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1).intersection(ThetaCyclicCode(4, x + a)).generator_polynomial()
            x^2 + 1
        """
        self._check_same_space(other)
        return self._intersection_with(other)

    def punctured(self, L: PositionsLike) -> Any:
        r"""
        Return the code with the positions in ``L``, counted from 0, deleted from every word.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(3))).punctured([0, 5]).minimum_distance()
            4
        """
        return self._punctured_class(self, L)

    def _punctured_form(self, points: Any) -> Any:
        return self._linear_class(self.punctured(points))

    def shortened(self, L: PositionsLike) -> Any:
        r"""
        Return the words that are zero at the positions in ``L``, counted from 0, without those positions.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: S = FastLinearCode(codes.GolayCode(GF(3))).shortened([0, 5]); S, S.minimum_distance()
            ([10, 4] linear code over GF(3), 6)
        """
        positions, rows = sorted(positions_of(self.length(), L)), self.generator_matrix()
        messages = rows.matrix_from_columns(positions).transpose().right_kernel_matrix()
        return self._spanned_by((messages * rows).delete_columns(positions).echelon_form())._inherit_mds(self)

    def extended_code(self) -> Any:
        r"""
        Return the code with one more position, which makes the entries of every word sum to zero.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(2), 3)).extended_code().weight_distribution()
            [1, 0, 0, 0, 14, 0, 0, 0, 1]
        """
        return self._extended_class(self)

    def direct_sum(self, other: AbstractLinearCode) -> Any:
        r"""
        Return the code of the words `(u \mid v)`, for `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: C.direct_sum(C)
            [14, 8] linear code over GF(2)
        """
        return self._spanned_by(block_diagonal_matrix(self.generator_matrix(), self._basis_of(other), subdivide=False))

    def juxtapose(self, other: AbstractLinearCode) -> Any:
        r"""
        Return the code whose generator matrix is those of two codes of one dimension, side by side.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: C.juxtapose(C).minimum_distance()
            6
        """
        theirs = self._basis_of(other)
        if theirs.nrows() != self.dimension():
            raise ValueError(f"expected a code of dimension {self.dimension()}, got one of dimension {theirs.nrows()}")
        return self._spanned_by(self.generator_matrix().augment(theirs))

    def u_u_plus_v_code(self, other: AbstractLinearCode) -> Any:
        r"""
        Return Plotkin's code of the words `(u \mid u + v)`, for `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: P = C.u_u_plus_v_code(C.dual_code()); P, P.minimum_distance()
            ([14, 7] linear code over GF(2), 4)
        """
        ours, theirs = self.generator_matrix(), self._basis_of(other)
        if other.length() != self.length():
            raise ValueError(f"expected a code of length {self.length()}, got one of length {other.length()}")
        return self._spanned_by(ours.augment(ours).stack(theirs.parent().zero().augment(theirs)))

    def product_code(self, other: AbstractLinearCode) -> Any:
        r"""
        Return the code of the matrices with columns in this code and rows in ``other``, written row by row.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: P = C.product_code(C); P, P.minimum_distance()
            ([49, 16] linear code over GF(2), 9)
        """
        ours, theirs = self.generator_matrix(), self._basis_of(other)
        if not ours.nrows() or not theirs.nrows():
            return self._spanned_by(ours.new_matrix(0, ours.ncols() * theirs.ncols()))
        return self._spanned_by(ours.tensor_product(theirs, subdivide=False))

    def construction_x(self, other: AbstractLinearCode, aux: AbstractLinearCode) -> Any:
        r"""
        Return the code lengthened by Construction X: each coset of a subcode gets its own word of ``aux`` as a tail.

        The distance is at least the lesser of `d(\text{other})` and `d + d(\text{aux})`.

        INPUT:

        - ``other`` -- a subcode
        - ``aux`` -- a code whose dimension is the difference of the two dimensions

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: X = C.construction_x(C.dual_code(), LinearCode(matrix(GF(2), [[1]]))); X, X.minimum_distance()
            ([8, 4] linear code over GF(2), 4)
        """
        self._check_same_space(other)
        inner, tails = self._basis_of(other), self._basis_of(aux)
        rows = _independent_rows(inner.stack(self.generator_matrix()))
        if rows.nrows() != self.dimension():
            raise ValueError(f"expected a subcode of the {self}, got the {other}, which is not a subcode")
        missing = rows.nrows() - inner.nrows()
        if tails.nrows() != missing:
            raise ValueError(f"expected an auxiliary code of dimension {missing}, got dimension {tails.nrows()}")
        return self._spanned_by(rows.augment(tails.new_matrix(rows.nrows() - tails.nrows()).stack(tails)))

    def galois_closure(self, F0: Field) -> Any:
        r"""
        Return the least code that contains this one and is closed under the automorphisms that fix the subfield ``F0``.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(8)
            sage: FastLinearCode(matrix(F, [[1, a, a^2]])).galois_closure(GF(2))
            [3, 3] linear code over GF(8)
        """
        field = self.base_field()
        if not isinstance(F0, FiniteField):
            raise TypeError(f"expected a subfield of {field}, got {F0!r}")
        if F0.characteristic() != field.characteristic() or field.degree() % F0.degree():
            raise ValueError(f"expected a subfield of {field}, got {F0}")
        rows = conjugates = self.generator_matrix()
        for _ in range(field.degree() // F0.degree() - 1):
            conjugates = entrywise_power(conjugates, F0.order())
            rows = rows.stack(conjugates)
        return self._spanned_by(_independent_rows(rows.echelon_form()))
