"""The contract that every decoder of this package keeps."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any, Union

from sage.all import ZZ, Integer, latex
from sage.coding.decoder import Decoder, DecodingError

from .._base import CodeBase
from .._base.encoders import require_code
from .._ring import Element, integer_argument
from .._ring.aliases import IntegerLike, WordLike
from .._ring.words import Vector, received_word

#: A word, or a tuple of a word and its erasures as a channel gives it.
ReceivedWord = Union[WordLike, tuple]


def too_far(distance: int, erasures: int) -> DecodingError:
    """Return the error for a word that no codeword is close to."""
    if erasures >= distance:
        return DecodingError(f"at most {distance - 1} erasures can be filled, got {erasures}")
    outside = f" outside its {erasures} erased positions" if erasures else ""
    return DecodingError(f"no codeword is within distance {(distance - 1 - erasures) // 2} of the word{outside}")


class BoundedDistanceDecoder(Decoder):
    """A decoder that corrects `e` errors and `s` erasures when `2e + s < d`, in its metric, and no other word."""

    _decoder_type = {"hard-decision", "always-succeed", "bounded-distance", "error-erasure"}
    _title: str
    _family: type = CodeBase

    def __init__(self, code: CodeBase) -> None:
        require_code(code, self._family)
        super().__init__(code, code.ambient_space(), code._default_encoder_name)

    @abstractmethod
    def _distance(self) -> int:
        """Return the `d` of `2e + s < d`."""

    @abstractmethod
    def _correct(self, entries: list[Element], erasures: list[Any]) -> Any:
        """Turn ``entries`` into the codeword, or raise ``DecodingError``. What is returned serves a trace."""

    def _arguments(self) -> tuple[Any, ...]:
        """Return the arguments that rebuild this decoder."""
        return (self.code(),)

    def __eq__(self, other: Any) -> bool:
        return type(self) is type(other) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash((self._title, self.code()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()

    def _repr_(self) -> str:
        return f"{self._title} decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._title} decoder for }}{latex(self.code())}"

    def _read(self, received: Any) -> tuple[list[Element], list[Any]]:
        code = self.code()
        return received_word(code.base_field(), code.length(), received)

    def decode_to_code(self, r: ReceivedWord) -> Vector:
        r"""
        Return the codeword within the decoding radius of ``r``, or raise ``DecodingError``.

        INPUT:

        - ``r`` -- a word, or a pair of a word and a vector over `GF(2)` that is 1 at the erased positions;
          :class:`SumRankDecoder` also takes row and column erasures

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder().decode_to_code(vector(F, [1, a, a, 1, 0, 1]))
            (1, a, a, 1, 0, 0)
            sage: C.decoder().decode_to_code((vector(F, [0, 0, a, 1, 0, 0]), vector(GF(2), [1, 1, 0, 0, 0, 0])))
            (1, a, a, 1, 0, 0)
        """
        entries, erasures = self._read(r)
        self._correct(entries, erasures)
        return self.code()._vector(entries)

    def decode_to_message(self, r: ReceivedWord) -> Vector:
        r"""
        Return the message that the connected encoder maps to :meth:`decode_to_code` of ``r``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder().decode_to_message(vector(F, [1, a, a, 1, 0, 1]))
            (1, 0, 0)
        """
        return self.connected_encoder().unencode_nocheck(self.decode_to_code(r))

    def decoding_radius(self, number_erasures: IntegerLike = 0) -> Integer:
        r"""
        Return how many errors are always corrected beside ``number_erasures`` erasures.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder().decoding_radius(), C.decoder().decoding_radius(number_erasures=2)
            (1, 0)
        """
        distance = self._distance()
        erasures = integer_argument("number_erasures", number_erasures, 0, min(distance - 1, self.code().length()))
        return ZZ(min((distance - 1 - erasures) // 2, self.code().length() - erasures))
