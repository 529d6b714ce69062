"""Arithmetic modulo one skew polynomial: in the kernel over small fields, where Sage's is far slower."""

from __future__ import annotations

from .._ring import Polynomial, Twist, elements_of, kernel_field, labels_of
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import native_ring


class Residues:
    """The module ``R/Rf``, each element as its remainder."""

    def __init__(self, twist: Twist, f: Polynomial) -> None:
        self._twist, self._f = twist, f
        is_small = twist.field.order() <= KERNEL_MAX_ORDER
        self._native = native_ring(kernel_field(twist.field), twist.power) if is_small else None
        self._modulus = self._labels(f) if is_small else b""

    def _labels(self, polynomial: Polynomial) -> bytes:
        return labels_of(self._twist.field, polynomial.list())

    def _polynomial(self, labels: bytes) -> Polynomial:
        return self._twist.ring(elements_of(self._twist.field, labels))

    def product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        """Return the remainder of ``left * right``."""
        if self._native is None:
            return self._twist.right_quo_rem(left * right, self._f)[1]
        return self._polynomial(self._native.multiply_mod(self._labels(left), self._labels(right), self._modulus))

    def span(self, generator: Polynomial, element: Polynomial) -> Polynomial:
        """Return the monic generator of the submodule that a nonzero ``generator`` and ``element`` span."""
        if self._native is None:
            return self._twist.right_gcd(generator, element)
        return self._polynomial(self._native.right_gcd(self._labels(generator), [self._labels(element)]))
