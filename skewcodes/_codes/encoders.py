"""Encoders that multiply a message by the generator polynomial."""

from __future__ import annotations

from .._base.encoders import CheckedEncoder
from .._ring import Element, Polynomial, Ring
from .._ring.words import Matrix, Vector, coefficients_of, entries_of, message_coefficients
from .multiples import MultiplesCode


class _MultiplyingEncoder(CheckedEncoder):
    """What the encoders share: the codeword of `m` is `mg`."""

    _family = MultiplesCode

    def _multiply(self, coefficients: list[Element]) -> Vector:
        code = self.code()
        return code.word_of_polynomial(code._twist.product(code._twist.polynomial(coefficients), code._generator))

    def _divide(self, word: Vector) -> Polynomial:
        code = self.code()
        return code._twist.right_quo_rem(code.polynomial_of_word(word), code.generator_polynomial())[0]


class ThetaCyclicVectorEncoder(_MultiplyingEncoder):
    r"""
    The encoder ``"Vector"``: the message `(m_0, \ldots, m_{k-1})` becomes `(\sum m_i X^i) g`.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
        sage: C.encoder()
        Vector encoder for [6, 3] theta-cyclic code over GF(4)
    """

    _style = "Vector"

    def generator_matrix(self) -> Matrix:
        r"""
        Return the matrix with the rows `g, Xg, \ldots, X^{k-1} g`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encoder("Vector").generator_matrix()
            [    1     a     a     1     0     0]
            [    0     1 a + 1 a + 1     1     0]
            [    0     0     1     a     a     1]
        """
        return self.code()._shifts_of_generator()

    def encode(self, word: Vector) -> Vector:
        r"""
        Return the codeword of a message of length `k`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encoder("Vector").encode(vector(F, [0, 1, 0]))
            (0, 1, a + 1, a + 1, 1, 0)
        """
        code = self.code()
        return self._multiply(entries_of(code.base_field(), code.dimension(), word, "the message"))

    def unencode_nocheck(self, c: Vector) -> Vector:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encoder("Vector").unencode_nocheck(C.encode([a, 1, 0]))
            (a, 1, 0)
        """
        code = self.code()
        return self.message_space()(coefficients_of(code._twist, code.dimension(), self._divide(c), "the message"))


class ThetaCyclicPolynomialEncoder(_MultiplyingEncoder):
    r"""
    The encoder ``"Polynomial"``: a polynomial `m` of degree below `k` becomes `mg`.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
        sage: C.encoder("Polynomial")
        Polynomial encoder for [6, 3] theta-cyclic code over GF(4)
    """

    _style = "Polynomial"

    def message_space(self) -> Ring:
        r"""
        Return the ring of the generator.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encoder("Polynomial").message_space() is R
            True
        """
        return self.code().polynomial_ring()

    def encode(self, word: Polynomial) -> Vector:
        r"""
        Return the codeword of a polynomial of degree below `k`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encode(x, "Polynomial")
            (0, 1, a + 1, a + 1, 1, 0)
        """
        code = self.code()
        return self._multiply(message_coefficients(code._twist, code.dimension(), word))

    def unencode_nocheck(self, c: Vector) -> Polynomial:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: E = C.encoder("Polynomial")
            sage: E.unencode_nocheck(E.encode(a*x^2 + 1))
            a*x^2 + 1
        """
        return self._divide(c)


MultiplesCode._registered_encoders.update(Vector=ThetaCyclicVectorEncoder, Polynomial=ThetaCyclicPolynomialEncoder)
