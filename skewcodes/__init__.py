"""Skew-cyclic codes for SageMath."""

from . import _ring  # noqa: F401  (initialises Sage)
from ._codes import (
    DecodingTrace,
    MinimumDistanceDecoder,
    SkewBCHCode,
    SkewBCHDecoder,
    SkewReedSolomonCode,
    SkewReedSolomonDecoder,
    ThetaCyclicCode,
    ThetaCyclicPolynomialEncoder,
    ThetaCyclicVectorEncoder,
)
from ._formats.best_known import read_best_known
from ._formats.export import export_code
from ._formats.parse import parse_polynomial
from ._ring.notation import format_element, format_polynomial

__version__ = "0.1.0"

__all__ = [
    "DecodingTrace",
    "MinimumDistanceDecoder",
    "SkewBCHCode",
    "SkewBCHDecoder",
    "SkewReedSolomonCode",
    "SkewReedSolomonDecoder",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicVectorEncoder",
    "export_code",
    "format_element",
    "format_polynomial",
    "parse_polynomial",
    "read_best_known",
]
