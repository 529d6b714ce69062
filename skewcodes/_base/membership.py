"""The words of a code: testing, listing and indexing them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.all import cached_method, parent
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric

from .._long_runs.progress import Progress
from .._ring import Element
from .._ring.words import Vector, entries_of

Entries = list[Element]

# A vector takes over a hundred bytes.
MAX_LISTED_WORDS = 10**8


class Membership(AbstractLinearCodeNoMetric):
    """The part of :class:`CodeBase` that reads words, and refuses those that Sage would convert by guessing."""

    def _entries(self, word: Any) -> Entries:
        return entries_of(self.base_field(), self.length(), word)

    @cached_method
    def _space(self) -> Any:
        return self.ambient_space()

    def _vector(self, entries: Entries) -> Vector:
        return self._space()(entries)

    def __contains__(self, word: Any) -> bool:
        try:
            entries = self._entries(word)
        except (TypeError, ValueError):
            return False
        return self._holds(entries)

    def _holds(self, entries: Entries) -> bool:
        """Return whether these checked entries are a codeword."""
        return bool((self.parity_check_matrix() * self._vector(entries)).is_zero())

    def _element_constructor_(self, word: Any) -> Vector:
        # Sage's conversions come here, and would take any vector of the right length.
        entries = self._entries(word)
        if not self._holds(entries):
            raise ValueError(f"expected a word of the {self}, got {word}")
        return self._vector(entries)

    def is_parent_of(self, element: object) -> bool:
        r"""
        Return whether ``element`` is a vector of the ambient space that lies in the code.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(2), [[1, 1]]))
            sage: C.is_parent_of(vector(GF(2), [1, 1])), C.is_parent_of(vector(GF(2), [1, 0]))
            (True, False)
        """
        return parent(element) is self._space() and element in self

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

    def list(self) -> Sequence[Vector]:
        r"""
        Return a list of all the words, if there are at most `10^8`. A loop over the code needs no list.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(matrix(GF(3), [[1, 2]])).list()
            [(0, 0), (1, 2), (2, 1)]
        """
        count, words = int(self.cardinality()), []
        if count > MAX_LISTED_WORDS:
            raise ValueError(
                f"a list may have at most {MAX_LISTED_WORDS:.0e} words, got the {self}, which has "
                f"{self.base_field().order()}^{self.dimension()}; loop over the code, or use words_of_weight"
            )
        with Progress("Listing words") as progress:
            for word in self:
                words.append(word)
                progress.update(len(words) / count)
        return words
