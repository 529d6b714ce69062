"""A code over an algebra as a set of words: its size, its members and its duals, whatever generated it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from itertools import product
from random import Random
from typing import Any, TypeVar

from sage.all import ZZ, Integer, SageObject, matrix, vector
from sage.categories.morphism import Morphism
from sage.structure.element import Vector as SageVector

from .._ring import Element, Polynomial, Ring
from .._ring.aliases import WordLike
from .._ring.words import Matrix, Vector, immutable
from .components import idempotents_of
from .ideals import LeftIdeal
from .skew_ring import AlgebraTwist

Code = TypeVar("Code", bound="RingCodeWords")


class RingCodeWords(SageObject):
    """The elements of degree below ``length`` of a left ideal that holds ``X^length - constant``."""

    def __init__(self, twist: AlgebraTwist, length: int, constant: Element, generators: Iterable[Polynomial]) -> None:
        self._twist, self._algebra, self._length, self._constant = twist, twist.algebra, length, constant
        self._modulus = twist.binomial(length, constant)
        self._ideal = self._ideal_of_zero_code()
        for g in generators:
            self._ideal.add(self._algebra.rows(g.list()))

    def _ideal_of_zero_code(self) -> LeftIdeal:
        ideal = LeftIdeal(self._twist)
        ideal.add(self._algebra.rows(self._modulus.list()))
        return ideal

    @classmethod
    def _spanned_by(
        cls: type[Code], twist: AlgebraTwist, length: int, constant: Element, generators: Iterable[Polynomial]
    ) -> Code:
        """Return the code of these generators, which it does not keep."""
        code = cls.__new__(cls)
        RingCodeWords.__init__(code, twist, length, constant, generators)
        return code

    @classmethod
    def _with_basis(cls: type[Code], twist: AlgebraTwist, constant: Element, basis: Matrix) -> Code:
        """Return the code that has this basis over the field."""
        code = cls._spanned_by(twist, basis.ncols() // twist.algebra.dimension, constant, [])
        # A few words from all over the basis generate the code, where neighbours would be shifts of each other.
        for row in Random(0).sample(basis.rows(), basis.nrows()):
            if code._dimension() < basis.nrows():
                code._ideal.add(twist.algebra.rows_of_entries(row.list()))
        if code._dimension() != basis.nrows():
            raise RuntimeError("internal error: these words should be a basis of a code that the shift keeps")
        return code

    def _dimension(self) -> int:
        return self._ideal.dimension_below(self._length)

    @cached_property
    def _basis(self) -> Matrix:
        """A basis over the field, each word as the coordinates of one symbol after another."""
        shape = self._dimension(), self._length * self._algebra.dimension
        return immutable(matrix(self._algebra.field, *shape, list(self._ideal.basis_below(self._length))))

    def _word(self, coordinates: Vector) -> Vector:
        entries = self._algebra.elements(self._algebra.rows_of_entries(coordinates.list()))
        return immutable(vector(self._algebra.ring, entries))

    def _entries(self, word: WordLike) -> list[Element]:
        if not isinstance(word, (SageVector, list, tuple)):
            raise TypeError(f"the word must be a vector of length {self._length} over {self._algebra}, got {word!r}")
        if len(word) != self._length:
            raise ValueError(f"the word must have length {self._length}, got length {len(word)}")
        return [self._algebra.adopt(entry, "each entry of the word") for entry in word]

    def __contains__(self, word: Any) -> bool:
        try:
            return self._algebra.rows(self._entries(word)) in self._ideal
        except (TypeError, ValueError):
            return False

    def __iter__(self) -> Iterator[Vector]:
        field = self._algebra.field
        messages: Iterable[Any] = product(field, repeat=self._dimension())
        return (self._word(vector(field, message) * self._basis) for message in messages)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RingCodeWords):
            return False
        return self._size_and_space() == other._size_and_space() and self.is_subcode(other)

    def __hash__(self) -> int:
        return hash(self._size_and_space())

    def _size_and_space(self) -> tuple[Any, ...]:
        return self._dimension(), self._algebra, self._length

    def _has_shift_of(self, other: RingCodeWords) -> bool:
        constants = (code._algebra.coordinates(code._constant) for code in (self, other))
        return self._twist.theta.acts_as(other._twist.theta) and next(constants) == next(constants)

    def is_subcode(self, other: RingCodeWords) -> bool:
        r"""
        Return whether every word lies in ``other``, a code of the same length over the same ring.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, u*(x - 1)).is_subcode(ThetaCyclicRingCode(6, x - 1))
            True
        """
        if not isinstance(other, RingCodeWords):
            raise TypeError(f"expected a ThetaCyclicRingCode, got {other!r}")
        if (self._algebra, self._length) != (other._algebra, other._length):
            raise ValueError(f"expected a code of length {self._length} over {self._algebra}, got the {other}")
        if self._has_shift_of(other):
            return all(word in other._ideal for word in self._ideal.generators_below(self._length))
        return all(self._algebra.rows_of_entries(row.list()) in other._ideal for row in self._basis)

    def length(self) -> Integer:
        r"""
        Return the number `n` of symbols in a word.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).length()
            6
        """
        return ZZ(self._length)

    def cardinality(self) -> Integer:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).cardinality(), ThetaCyclicRingCode(6, u*(x - 1)).cardinality()
            (59049, 243)
        """
        return self._algebra.field.order() ** self._dimension()

    def rank(self) -> Integer:
        r"""
        Return the least number of words that span the code over the ring, without any shifts.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, u*(x - 1)).rank()
            5
        """

        def top_dimension(words: Matrix, idempotent: Element) -> int:
            # Nakayama's lemma: words span a component if they span it modulo its nilpotent multiples.
            algebra = self._algebra
            times = [algebra.multiplication(idempotent * z) for z in (1, *algebra.nilpotents)]
            whole, *parts = (algebra.on_symbols(words, multiplication) for multiplication in times)
            return int(whole.rank() - reduce(lambda a, b: a.stack(b), parts, whole[:0]).rank())

        whole_ring, idempotents = self._algebra.rows(self._algebra.basis), idempotents_of(self._algebra)
        return ZZ(max(top_dimension(self._basis, e) // top_dimension(whole_ring, e) for e in idempotents))

    def is_free(self) -> bool:
        r"""
        Return whether the code has a basis over the ring `A`, so that it has `|A|^r` words for its :meth:`rank` `r`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).is_free(), ThetaCyclicRingCode(6, u*(x - 1)).is_free()
            (True, False)
        """
        return bool(self._dimension() == self.rank() * self._algebra.dimension)

    def random_element(self) -> Vector:
        r"""
        Return a uniformly random word.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: C = ThetaCyclicRingCode(6, x - 1)
            sage: C.random_element() in C
            True
        """
        field = self._algebra.field
        return self._word(vector(field, [field.random_element() for _ in range(self._dimension())]) * self._basis)

    def base_ring(self) -> Ring:
        r"""
        Return the ring `A` of the symbols.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).base_ring() is A
            True
        """
        return self._algebra.ring

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring `A[X; \theta]` of the generators.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).polynomial_ring() is x.parent()
            True
        """
        return self._twist.ring

    def theta(self) -> Morphism:
        r"""
        Return the automorphism `\theta` of `A`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x - 1).theta()(1 + u)
            2*u + 1
        """
        return self._twist.theta

    def constant(self) -> Element:
        r"""
        Return the unit `c` of `X^n - c`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, x^2 + 1, constant=-1).constant()
            2
        """
        return self._constant

    def theta_shift(self, word: WordLike) -> Vector:
        r"""
        Return `(c\,\theta(a_{n-1}), \theta(a_0), \ldots, \theta(a_{n-2}))`. The code is closed under this shift.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(3, x - 1).theta_shift([u, 0, 1])
            (1, 2*u, 0)
        """
        *rest, last = map(self._twist.theta, self._entries(word))
        return immutable(vector(self._algebra.ring, [self._constant * last, *rest]))
