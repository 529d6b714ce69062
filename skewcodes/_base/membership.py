"""The words of a code: testing, listing and indexing them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import cached_method
from sage.coding.linear_code import AbstractLinearCode

from .._ring import Element
from .._ring.words import Vector, entries_of


class Membership(AbstractLinearCode):
    """The part of :class:`CodeBase` that reads words, and refuses those that Sage would convert by guessing."""

    def _entries(self, word: Any) -> list[Element]:
        return entries_of(self.base_field(), self.length(), word)

    @cached_method
    def _space(self) -> Any:
        return self.ambient_space()

    def _vector(self, entries: list[Element]) -> Vector:
        return self._space()(entries)

    def __contains__(self, word: Any) -> bool:
        try:
            entries = self._entries(word)
        except (TypeError, ValueError):
            return False
        return self._holds(entries)

    def _holds(self, entries: list[Element]) -> bool:
        """Return whether these checked entries are a codeword."""
        return bool((self.parity_check_matrix() * self._vector(entries)).is_zero())

    def __iter__(self) -> Iterator[Vector]:
        return super().__iter__() if self.dimension() else iter([self.zero()])

    def __getitem__(self, index: int) -> Vector:
        return self.zero() if not self.dimension() and index == 0 else super().__getitem__(index)

    def _an_element_(self) -> Vector:
        return self.gens()[0] if self.dimension() else self.zero()

    def syndrome(self, r: Vector) -> Vector:
        r"""
        Return the product of :meth:`parity_check_matrix` and the word ``r``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.syndrome([1, a, a, 1, 0, 0])
            (0, 0, 0)
        """
        return self.parity_check_matrix() * self._vector(self._entries(r))
