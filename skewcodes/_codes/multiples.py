"""What follows from a generator polynomial alone, whether or not it divides anything."""

from __future__ import annotations

from sage.all import ZZ, cached_method, matrix
from sage.categories.morphism import Morphism

from .._base import CodeBase
from .._distance.spans import Span, span_of_code
from .._ring import Element, Polynomial, Ring, Twist, labels_of
from .._ring.aliases import WordLike
from .._ring.words import Matrix, Vector, coefficients_of, immutable
from .generators import shifted_rows


class MultiplesCode(CodeBase):
    """The left multiples of degree below ``length`` of a monic ``generator``, whose degree is at most ``length``."""

    def __init__(self, twist: Twist, length: int, generator: Polynomial) -> None:
        self._twist = twist
        self._generator = generator
        self._dimension = ZZ(length - generator.degree())
        super().__init__(twist.field, length, "Vector")

    def generator_polynomial(self) -> Polynomial:
        r"""
        Return the monic generator `g`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, a*x + 1).generator_polynomial()
            x + a + 1
        """
        return self._generator

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the generator.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.polynomial_ring() is R
            True
        """
        return self._twist.ring

    def theta(self) -> Morphism:
        r"""
        Return the automorphism `\theta` of the base field.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.theta()(a)
            a + 1
        """
        return self._twist.morphism()

    @cached_method
    def _shifts_of_generator(self) -> Matrix:
        rows = shifted_rows(self._twist, self._generator, self.length())
        return immutable(matrix(self.base_field(), self.dimension(), self.length(), rows))

    def _span(self) -> Span:
        return span_of_code(self, self._generator_labels)

    def _generator_labels(self) -> bytes:
        """Return the labels of that matrix, row by row. Sage would take seconds to build a large one."""
        field, dimension, coefficients = self.base_field(), int(self.dimension()), self._generator.list()
        if self._twist.derivation:
            return b"".join(labels_of(field, row) for row in shifted_rows(self._twist, self._generator, self.length()))
        conjugates = [
            labels_of(field, (self._twist.theta(c, times) for c in coefficients)) for times in range(self._twist.order)
        ]
        rows = (bytes(i) + conjugates[i % len(conjugates)] + bytes(dimension - 1 - i) for i in range(dimension))
        return b"".join(rows)

    def information_set(self) -> tuple[int, ...]:
        r"""
        Return `k` positions that determine a word: for a θ-cyclic code the first `k`, and any `k` in a row would do.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.information_set()
            (0, 1, 2)
        """
        powers = [power for power, c in enumerate(self._generator.list()) if c]
        # With a derivation, the rows are in echelon form only from the right.
        first = powers[-1] if self._twist.derivation else powers[0]
        return tuple(range(first, first + self.dimension()))

    def _holds(self, entries: list[Element]) -> bool:
        return self._twist.right_divides(self._generator, self._twist.polynomial(entries))

    def _light_word(self) -> Vector:
        return self.word_of_polynomial(self._generator)

    def word_of_polynomial(self, polynomial: Polynomial) -> Vector:
        r"""
        Return the coefficients of a polynomial of degree below `n`, constant term first.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.word_of_polynomial(x^2 + a)
            (a, 0, 1, 0, 0, 0)
        """
        return self._vector(coefficients_of(self._twist, self.length(), polynomial, "the polynomial"))

    def polynomial_of_word(self, word: WordLike) -> Polynomial:
        r"""
        Return the polynomial whose coefficients are ``word``, constant term first.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.polynomial_of_word([a, 0, 1, 0, 0, 0])
            x^2 + a
        """
        return self._twist.polynomial(self._entries(word))
