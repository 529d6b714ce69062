"""Encoders that evaluate a skew polynomial, for linearized Reed-Solomon codes."""

from __future__ import annotations

from .._base.encoders import CheckedEncoder, MatrixEncoder
from .._ring import Polynomial, Ring
from .._ring.aliases import WordLike
from .._ring.words import Vector, message_coefficients
from .linearized import LinearizedReedSolomonCode


class _EvaluatingEncoder(CheckedEncoder):
    _family = LinearizedReedSolomonCode

    def __eq__(self, other: object) -> bool:
        # Other points and bases can give the same words.
        return super().__eq__(other) and self.code()._record() == other.code()._record()  # type: ignore[attr-defined]

    __hash__ = CheckedEncoder.__hash__


class LinearizedVectorEncoder(_EvaluatingEncoder, MatrixEncoder):
    r"""
    The encoder ``"Vector"``: the message `(m_0, \ldots, m_{k-1})` becomes the values of `\sum m_i X^i`.

    EXAMPLES::

        sage: from skewcodes import LinearizedReedSolomonCode
        sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: LinearizedReedSolomonCode(R, 2, [2, 2]).encoder("Vector").encode([1, 0])
        (1, a, 1, a)
    """

    _style = "Vector"

    def unencode_nocheck(self, c: WordLike) -> Vector:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).encoder("Vector").unencode_nocheck([1, a, 1, a])
            (1, 0)
        """
        return self.message_space()(self.code()._coefficients_of(c))


class LinearizedPolynomialEncoder(_EvaluatingEncoder):
    r"""
    The encoder ``"Polynomial"``: a skew polynomial of degree below `k` becomes its values.

    EXAMPLES::

        sage: from skewcodes import LinearizedReedSolomonCode
        sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: L = LinearizedReedSolomonCode(R, 2, [2, 2])
        sage: L.encode(a*x + 1, "Polynomial") == L.encode([1, a])
        True
    """

    _style = "Polynomial"

    def message_space(self) -> Ring:
        r"""
        Return the code's skew polynomial ring.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).encoder("Polynomial").message_space() is R
            True
        """
        return self.code().polynomial_ring()

    def encode(self, word: Polynomial) -> Vector:
        r"""
        Return the values of a polynomial of degree below `k`.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).encoder("Polynomial").encode(x)
            (1, 2*a + 1, a, 2)
        """
        code = self.code()
        return code.encode(message_coefficients(code._twist, code.dimension(), word))

    def unencode_nocheck(self, c: WordLike) -> Polynomial:
        r"""
        Return the polynomial of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).encoder("Polynomial").unencode_nocheck([1, a^3, a, 2])
            x
        """
        return self.code()._twist.polynomial(self.code()._coefficients_of(c))


LinearizedReedSolomonCode._registered_encoders.update(
    Vector=LinearizedVectorEncoder, Polynomial=LinearizedPolynomialEncoder
)
