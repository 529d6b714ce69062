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
from ._distance import DistanceBounds, distance_bounds, minimum_distance, minimum_weight_codeword, weight_distribution
from ._factors import FactorSet, left_factors, right_factors, skew_factorization
from ._formats.best_known import read_best_known
from ._formats.export import export_code
from ._formats.parse import parse_polynomial
from ._ring.notation import format_element, format_polynomial
from ._search import SearchResult, search_codes

__version__ = "0.1.0"

__all__ = [
    "DecodingTrace",
    "DistanceBounds",
    "FactorSet",
    "MinimumDistanceDecoder",
    "SearchResult",
    "SkewBCHCode",
    "SkewBCHDecoder",
    "SkewReedSolomonCode",
    "SkewReedSolomonDecoder",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicVectorEncoder",
    "distance_bounds",
    "export_code",
    "format_element",
    "format_polynomial",
    "left_factors",
    "minimum_distance",
    "minimum_weight_codeword",
    "parse_polynomial",
    "read_best_known",
    "right_factors",
    "search_codes",
    "skew_factorization",
    "weight_distribution",
]
