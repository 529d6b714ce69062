"""
Decoding a punctured or extended code with a decoder of the code that it came from.

These are Sage's decoders, with the word checked, erasures passed on, and the radius that the inner decoder really has.
"""

from __future__ import annotations

from typing import Any

from sage.all import GF, Integer, vector
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.extended_code import ExtendedCodeOriginalCodeDecoder
from sage.coding.punctured_code import PuncturedCodeOriginalCodeDecoder

from .._base import FastExtendedCode, FastPuncturedCode
from .._ring import Element, integer_argument
from .._ring.aliases import IntegerLike
from .._ring.words import Vector, received_word
from .bounded_distance import ReceivedWord


def _for_decoder(decoder: Any, entries: list[Element], erasures: list[int]) -> Any:
    """Return a word in the form that ``decoder`` takes."""
    word = decoder.code()._vector(entries)
    if "error-erasure" in decoder.decoder_type():
        erased = set(erasures)
        return word, vector(GF(2), [position in erased for position in range(len(entries))])
    if erasures:
        raise ValueError(f"expected a word without erasures for the {decoder}, got {len(erasures)}")
    return word


def _decode(decoder: Any, entries: list[Element], erasures: list[int], **options: Any) -> Vector:
    try:
        return decoder.decode_to_code(_for_decoder(decoder, entries, erasures), **options)
    except DecodingError as error:
        # The inner message speaks of another code, whose distance may be smaller.
        raise DecodingError(f"in the original code, the {decoder.code()}, {error}") from None


class PuncturedCodeDecoder(PuncturedCodeOriginalCodeDecoder):
    r"""
    The decoder ``"OriginalCode"`` of a punctured code: the deleted positions count as erasures.

    EXAMPLES::

        sage: from skewcodes import FastLinearCode
        sage: D = FastLinearCode(codes.GolayCode(GF(2))).punctured([0]).decoder("OriginalCode")
        sage: D.decoding_radius(), D.decode_to_code([1, 1, 1] + [0] * 20).is_zero()
        (3, True)
    """

    def __init__(
        self,
        code: FastPuncturedCode,
        strategy: str | None = None,
        original_decoder: Decoder | None = None,
        **kwargs: object,
    ) -> None:
        if strategy in (None, "error-erasure") and original_decoder is None:
            original_decoder = code.original_code().decoder(**kwargs)
        super().__init__(code, strategy, original_decoder, **kwargs)
        self._connected_encoder_name = code._default_encoder_name

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code(), self._strategy, self.original_decoder())

    def decode_to_code(self, y: ReceivedWord) -> Vector:
        r"""
        Return the codeword near ``y``, which is a word or a pair of a word and its erasure vector.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: P = FastLinearCode(matrix(GF(3), [[1, 1, 1, 1, 1]])).punctured([0])
            sage: P.decoder("OriginalCode").decode_to_code(([0, 2, 1, 2], [1, 0, 0, 0]))
            (2, 2, 2, 2)
        """
        code, inner = self.code(), self.original_decoder()
        entries, erasures = received_word(code.base_field(), code.length(), y)
        if "error-erasure" not in inner.decoder_type():
            return super().decode_to_code(_for_decoder(self, entries, erasures))
        kept, deleted = code._kept_positions(), sorted(code.punctured_positions())
        for position in deleted:
            entries.insert(position, code.base_field().zero())
        return code._puncture(_decode(inner, entries, deleted + [kept[i] for i in erasures]))

    def decoding_radius(self, number_erasures: IntegerLike | None = None) -> Integer:
        r"""
        Return how many errors are always corrected beside ``number_erasures`` erasures.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(2))).punctured([0]).decoder("OriginalCode").decoding_radius(2)
            2
        """
        if "error-erasure" not in self.decoder_type():
            return super().decoding_radius(number_erasures)
        erasures = integer_argument("number_erasures", number_erasures or 0, 0)
        deleted = len(self.code().punctured_positions())
        try:
            return self.original_decoder().decoding_radius(erasures + deleted)
        except ValueError:
            raise ValueError(
                f"{erasures} erasures and {deleted} deleted positions are too many for the {self.original_decoder()}; "
                "the punctured code's own decoder 'MinimumDistance' may do better"
            ) from None


class ExtendedCodeDecoder(ExtendedCodeOriginalCodeDecoder):
    r"""
    The decoder ``"OriginalDecoder"`` of an extended code: it decodes the word without its last position.

    EXAMPLES::

        sage: from skewcodes import FastLinearCode
        sage: FastLinearCode(codes.GolayCode(GF(3), False)).extended_code().decoder("OriginalDecoder").decoding_radius()
        2
    """

    def __init__(self, code: FastExtendedCode, original_decoder: Decoder | None = None, **kwargs: object) -> None:
        super().__init__(code, original_decoder or code.original_code().decoder(**kwargs))
        self._connected_encoder_name = code._default_encoder_name

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code(), self.original_decoder())

    def decode_to_code(self, y: ReceivedWord, **kwargs: object) -> Vector:
        r"""
        Return the codeword near ``y``, which is a word or a pair of a word and its erasure vector.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: E = FastLinearCode(matrix(GF(5), [[1, 1, 1]])).extended_code()
            sage: E.decoder("OriginalDecoder").decode_to_code([1, 0, 1, 2])
            (1, 1, 1, 2)
        """
        code, inner = self.code(), self.original_decoder()
        entries, erasures = received_word(code.base_field(), code.length(), y)
        last = len(entries) - 1
        decoded = _decode(inner, entries[:last], [position for position in erasures if position != last], **kwargs)
        return code._vector([*decoded, -sum(decoded)])
