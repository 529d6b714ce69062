"""Sage's punctured and extended codes, on our base."""

from __future__ import annotations

from typing import Any

from sage.coding.extended_code import ExtendedCode
from sage.coding.punctured_code import PuncturedCode

from .._ring.words import Vector, positions_of
from .code import CodeBase
from .storage import Record


def _decodes_algebraically(code: CodeBase, erasures: int) -> bool:
    """Return whether the default decoder of ``code`` is a fast one that can fill this many erasures."""
    if code._default_decoder() == "MinimumDistance":
        return False
    try:
        code.decoder().decoding_radius(erasures)
    except ValueError:
        return False
    return True


class FastPuncturedCode(CodeBase, PuncturedCode):
    r"""
    What :meth:`~CodeBase.punctured` returns: a Sage ``PuncturedCode`` that uses the kernel.

    EXAMPLES::

        sage: from skewcodes import FastLinearCode
        sage: P = FastLinearCode(codes.GolayCode(GF(2))).punctured([0]); P
        Puncturing of [24, 12] linear code over GF(2) on position(s) [0]
        sage: P.minimum_distance()
        7
    """

    _registered_encoders = dict(PuncturedCode._registered_encoders)

    def __init__(self, code: CodeBase, positions: Any) -> None:
        self._original_code = code
        self._positions = positions_of(code.length(), positions)
        length = code.length() - len(self._positions)
        super().__init__(code.base_field(), length, "PuncturedMatrix", "OriginalCode")
        self._inherit_mds(code)

    def _default_decoder(self) -> str:
        return (
            "OriginalCode" if _decodes_algebraically(self._original_code, len(self._positions)) else "MinimumDistance"
        )

    def _kept_positions(self) -> list[int]:
        return [position for position in range(self._original_code.length()) if position not in self._positions]

    def _puncture(self, word: Vector) -> Vector:
        return self._vector([word[position] for position in self._kept_positions()])

    def encode(self, m: Any, original_encode: Any = False, encoder_name: str | None = None, **kwargs: Any) -> Vector:
        r"""
        Return the codeword of a message. With ``original_encode=True``, encode in the original code and puncture.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: P = FastLinearCode(matrix(GF(5), [[1, 2, 3]])).punctured([0])
            sage: P.encode(vector(GF(5), [1])), P.encode([1], original_encode=True)
            ((1, 4), (2, 3))
        """
        if isinstance(original_encode, str):  # where every other code takes the name of an encoder
            original_encode, encoder_name = False, original_encode
        if original_encode:
            return self._puncture(self._original_code.encode(m, encoder_name, **kwargs))
        return self.encoder(encoder_name, **kwargs).encode(m)

    def structured_representation(self) -> Any:
        r"""
        Return the same words as a :class:`FastLinearCode`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(2))).punctured([0]).structured_representation()
            [23, 12] linear code over GF(2)
        """
        return self._linear_class(self)

    def _record(self) -> Record:
        return {"code": self._original_code, "positions": sorted(self._positions)}

    @classmethod
    def _from_record(cls, record: Record) -> FastPuncturedCode:
        return cls(record["code"], record["positions"])


class FastExtendedCode(CodeBase, ExtendedCode):
    r"""
    What :meth:`~CodeBase.extended_code` returns: a Sage ``ExtendedCode`` that uses the kernel.

    EXAMPLES::

        sage: from skewcodes import FastLinearCode
        sage: E = FastLinearCode(codes.HammingCode(GF(2), 3)).extended_code(); E
        Extension of [7, 4] linear code over GF(2)
        sage: E.minimum_distance()
        4
    """

    _registered_encoders = dict(ExtendedCode._registered_encoders)

    def __init__(self, code: CodeBase) -> None:
        self._original_code = code
        self._dimension = code.dimension()
        super().__init__(code.base_field(), code.length() + 1, "ExtendedMatrix", "OriginalDecoder")

    def _default_decoder(self) -> str:
        return "OriginalDecoder" if _decodes_algebraically(self._original_code, 0) else "MinimumDistance"

    def _record(self) -> Record:
        return {"code": self._original_code}

    @classmethod
    def _from_record(cls, record: Record) -> FastExtendedCode:
        return cls(record["code"])
