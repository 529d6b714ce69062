"""The common part of our encoders, and the encoder of a code that is given by a matrix."""

from __future__ import annotations

from typing import Any

from sage.all import latex
from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder

from .._ring.words import Matrix, Vector, entries_of
from .membership import Membership


def require_code(code: Any, family: type) -> None:
    """Refuse a code that an encoder or decoder cannot work with."""
    if not isinstance(code, family):
        is_any_of_ours = family.__name__ in ("Membership", "CodeBase")
        kind = "code of this package, such as FastLinearCode(code)" if is_any_of_ours else family.__name__
        raise ValueError(f"expected a {kind}, got {code!r}")


class CheckedEncoder(Encoder):
    """What our encoders share: equality, printing, pickles and the check of a word."""

    _style: str
    _family: type = Membership

    def __init__(self, code: Membership) -> None:
        require_code(code, self._family)
        super().__init__(code)

    def __eq__(self, other: Any) -> bool:
        return type(self) is type(other) and self.code() == other.code()

    def __hash__(self) -> int:
        return hash((self._style, self.code()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code(),)

    def _repr_(self) -> str:
        return f"{self._style} encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._style} encoder for }}{latex(self.code())}"

    def unencode(self, c: Vector, nocheck: bool = False) -> Any:
        r"""
        Return the message of the codeword ``c``; any other word raises ``EncodingError``, unless ``nocheck``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.encoder().unencode([1, a, a, 1, 0, 0])
            (1, 0, 0)
        """
        entries = self.code()._entries(c)
        if not nocheck and entries not in self.code():
            raise EncodingError(f"expected a word of the {self.code()}, got {c}")
        return self.unencode_nocheck(entries)


class MatrixEncoder(CheckedEncoder, LinearCodeGeneratorMatrixEncoder):
    """The encoder ``"GeneratorMatrix"``: a message is multiplied by the code's ``_basis_matrix()``."""

    _style = "Generator matrix-based"

    def generator_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of the code.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[a, 1]])).encoder().generator_matrix()
            [a 1]
        """
        return self.code()._basis_matrix()

    def encode(self, word: Vector) -> Vector:
        r"""
        Return the codeword of a message of length `k`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[a, 1]])).encoder().encode([a])
            (a + 1, a)
        """
        code = self.code()
        message = self.message_space()(entries_of(code.base_field(), code.dimension(), word, "the message"))
        return message * self.generator_matrix()
