"""The Euclidean and Hermitian duals of a code over an algebra, and how it meets them."""

from __future__ import annotations

from typing import TypeVar

from sage.all import cached_method
from sage.categories.morphism import Morphism

from .._distance.matrices import dual_basis
from .automorphisms import Automorphism, automorphism_of
from .components import usual_conjugation
from .skew_ring import twisted_by
from .words import RingCodeWords

Code = TypeVar("Code", bound="RingCodeDuality")


class RingCodeDuality(RingCodeWords):
    """The part of :class:`ThetaCyclicRingCode` that knows duals."""

    @cached_method
    def dual_code(self: Code) -> Code:
        r"""
        Return the dual for the product `\sum y_i z_i` in the ring. It has the same `\theta`, and the constant `1/c`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x^2 + u*x + 2).dual_code()
            Theta-cyclic code of length 6 and size 3^4 over GF(3)[u]/(u^2)
        """
        algebra = self._algebra
        equations = self._basis[:0]
        for form in algebra.separating_forms:
            equations = equations.stack(algebra.on_symbols(self._basis, form))
        return self._with_basis(self._twist, algebra.inverse(self._constant), dual_basis(equations))

    def hermitian_dual_code(self: Code, conjugation: Morphism | None = None) -> Code:
        r"""
        Return the dual for the product `\sum y_i \bar z_i`.

        INPUT:

        - ``conjugation`` -- the automorphism `z \mapsto \bar z` of the ring, of order 2. By default the field has
          `r^2` elements, and it is the `r`-th power there. It then acts on each component of a product of copies of
          the field, and in any other ring it fixes the variables. Some papers take ``C.theta()`` instead

        Unless the conjugation commutes with `\theta`, the dual has the conjugate of `\theta` as its automorphism.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: C = ThetaCyclicRingCode(2, x + a + v)
            sage: C.hermitian_dual_code() == C, C.dual_code() == C
            (True, False)
        """
        algebra, dual, bar = self._algebra, self.dual_code(), self._conjugation(conjugation)
        twist = twisted_by(bar.after(self._twist.theta).after(bar), self._twist.ring.variable_name())
        twist = self._twist if twist.theta.acts_as(self._twist.theta) else twist
        basis = algebra.on_symbols(bar.on_field(dual._basis), bar.basis_images)
        return self._with_basis(twist, bar(dual._constant), basis)

    def _conjugation(self, conjugation: Morphism | None) -> Automorphism:
        if conjugation is None:
            return usual_conjugation(self._algebra)
        bar = automorphism_of(self._algebra, conjugation, "the conjugation")
        if bar.is_identity() or not (bar**2).is_identity():
            raise ValueError(f"the conjugation must have order 2, got {bar._repr_short()}")
        return bar

    def _meets_only_in_zero(self, other: RingCodeWords) -> bool:
        return bool(self._basis.stack(other._basis).rank() == self._dimension() + other._dimension())

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, u*(x - 1)).is_self_orthogonal()
            True
        """
        return self.is_subcode(self.dual_code())

    def is_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, [u, x - 1]).is_dual_containing()
            True
        """
        return self.dual_code().is_subcode(self)

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code is its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, u*x^0).is_self_dual()
            True
        """
        return self == self.dual_code()

    def is_lcd(self) -> bool:
        r"""
        Return whether the code meets its Euclidean dual only in zero.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(4, x - 1).is_lcd()
            True
        """
        return self._meets_only_in_zero(self.dual_code())

    def is_hermitian_self_orthogonal(self, conjugation: Morphism | None = None) -> bool:
        r"""
        Return whether the code lies in its :meth:`hermitian_dual_code`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x^3 + x^2 + x + 1).is_hermitian_self_orthogonal()
            True
        """
        return self.is_subcode(self.hermitian_dual_code(conjugation))

    def is_hermitian_dual_containing(self, conjugation: Morphism | None = None) -> bool:
        r"""
        Return whether the code contains its :meth:`hermitian_dual_code`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x + a + v).is_hermitian_dual_containing()
            True
        """
        return self.hermitian_dual_code(conjugation).is_subcode(self)

    def is_hermitian_self_dual(self, conjugation: Morphism | None = None) -> bool:
        r"""
        Return whether the code is its :meth:`hermitian_dual_code`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(2, x + a + v).is_hermitian_self_dual()
            True
        """
        return self == self.hermitian_dual_code(conjugation)

    def is_hermitian_lcd(self, conjugation: Morphism | None = None) -> bool:
        r"""
        Return whether the code meets its :meth:`hermitian_dual_code` only in zero.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(3, x + 1).is_hermitian_lcd()
            True
        """
        return self._meets_only_in_zero(self.hermitian_dual_code(conjugation))
