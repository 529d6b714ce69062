"""Sage's punctured and extended codes, on our base."""

from __future__ import annotations

from typing import Any

from sage.coding.extended_code import ExtendedCode
from sage.coding.punctured_code import PuncturedCode

from .._ring.words import positions_of
from .code import CodeBase
from .storage import Record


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
    _registered_decoders = {"OriginalCode": PuncturedCode._registered_decoders["OriginalCode"]}

    def __init__(self, code: CodeBase, positions: Any) -> None:
        self._original_code = code
        self._positions = positions_of(code.length(), positions)
        length = code.length() - len(self._positions)
        super().__init__(code.base_field(), length, "PuncturedMatrix", "OriginalCode")
        self._is_proved_mds = code._is_proved_mds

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
    _registered_decoders = {"OriginalDecoder": ExtendedCode._registered_decoders["OriginalDecoder"]}

    def __init__(self, code: CodeBase) -> None:
        self._original_code = code
        self._dimension = code.dimension()
        super().__init__(code.base_field(), code.length() + 1, "ExtendedMatrix", "OriginalDecoder")

    def _record(self) -> Record:
        return {"code": self._original_code}

    @classmethod
    def _from_record(cls, record: Record) -> FastExtendedCode:
        return cls(record["code"])
