"""Skew-cyclic codes for SageMath."""

from . import _hangups, _ring  # noqa: F401  (_hangups precedes Sage, which _ring initialises)

# isort: split
from . import _former_names, atlas, paper, records  # noqa: F401
from ._additive import AdditiveCode
from ._base import FastLinearCode
from ._codes import (
    ModuleThetaCode,
    QuasiTwistedPolynomialEncoder,
    QuasiTwistedVectorEncoder,
    SkewBCHCode,
    SkewQuasiTwistedCode,
    SkewReedSolomonCode,
    ThetaCyclicCode,
    ThetaCyclicPolynomialEncoder,
    ThetaCyclicVectorEncoder,
)
from ._constructions import BestLengthening, BestPuncturing, best_lengthening, best_puncturing
from ._decoders import DecodingError, DecodingTrace, MinimumDistanceDecoder, SkewBCHDecoder, SkewReedSolomonDecoder
from ._display.comparison import compare_with_best_known
from ._display.plots import plot_best_distances, plot_weight_distribution
from ._distance import (
    DistanceBounds,
    count_words,
    distance_bounds,
    has_distance_at_least,
    minimum_distance,
    minimum_weight_codeword,
    weight_distribution,
    words_of_weight,
)
from ._factors import FactorSet, left_factors, right_factors, skew_factorization
from ._formats.best_known.table import read_best_known
from ._formats.claims.verify import verify_table
from ._formats.export.text import export_code
from ._formats.polynomials.parse import parse_polynomial
from ._formats.read_code import parse_code, parse_quantum_code, read_code, read_quantum_code
from ._formats.results.saving import load_results, save_results
from ._hunt import HuntResult, hunt
from ._quantum import QuantumCode
from ._ring.errors import OutOfReachError
from ._ring.notation import format_element, format_polynomial
from ._ring_codes import (
    GrayImage,
    GrayMap,
    MatrixProductCode,
    ThetaCyclicRingCode,
    primitive_idempotents,
    skew_polynomial_ring,
)
from ._search import QuantumSearchResult, SearchResult, search_codes, search_quantum_codes

__version__ = "0.3.0"

__all__ = [
    "AdditiveCode",
    "BestLengthening",
    "BestPuncturing",
    "DecodingError",
    "DecodingTrace",
    "DistanceBounds",
    "FactorSet",
    "FastLinearCode",
    "GrayImage",
    "GrayMap",
    "HuntResult",
    "MatrixProductCode",
    "MinimumDistanceDecoder",
    "ModuleThetaCode",
    "OutOfReachError",
    "QuantumCode",
    "QuantumSearchResult",
    "QuasiTwistedPolynomialEncoder",
    "QuasiTwistedVectorEncoder",
    "SearchResult",
    "SkewBCHCode",
    "SkewBCHDecoder",
    "SkewQuasiTwistedCode",
    "SkewReedSolomonCode",
    "SkewReedSolomonDecoder",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicRingCode",
    "ThetaCyclicVectorEncoder",
    "atlas",
    "best_lengthening",
    "best_puncturing",
    "compare_with_best_known",
    "count_words",
    "distance_bounds",
    "export_code",
    "format_element",
    "format_polynomial",
    "has_distance_at_least",
    "hunt",
    "left_factors",
    "load_results",
    "minimum_distance",
    "minimum_weight_codeword",
    "paper",
    "parse_code",
    "parse_polynomial",
    "parse_quantum_code",
    "plot_best_distances",
    "plot_weight_distribution",
    "primitive_idempotents",
    "read_best_known",
    "read_code",
    "read_quantum_code",
    "records",
    "right_factors",
    "save_results",
    "search_codes",
    "search_quantum_codes",
    "skew_factorization",
    "verify_table",
    "skew_polynomial_ring",
    "weight_distribution",
    "words_of_weight",
]
