"""Skew-cyclic codes for SageMath."""

from . import _hangups, _ring  # noqa: F401  (_hangups precedes Sage, which _ring initialises)

# isort: split
from . import _former_names, atlas, paper, records  # noqa: F401
from ._additive import AdditiveCode
from ._base import FastLinearCode
from ._codes import (
    DefiningSetBounds,
    ModuleThetaCode,
    QuasiTwistedPolynomialEncoder,
    QuasiTwistedVectorEncoder,
    RootPattern,
    SkewBCHCode,
    SkewQuasiTwistedCode,
    SkewReedSolomonCode,
    ThetaCyclicCode,
    ThetaCyclicPolynomialEncoder,
    ThetaCyclicVectorEncoder,
    defining_set_bounds,
)
from ._constructions import BestLengthening, BestPuncturing, best_lengthening, best_puncturing
from ._decoders import (
    DecodingError,
    DecodingTrace,
    MinimumDistanceDecoder,
    RankDecoder,
    SkewBCHDecoder,
    SkewReedSolomonDecoder,
    SumRankDecoder,
    SumRankMinimumDistanceDecoder,
)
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
from ._distance.probable import ProbableDistance, probable_distance
from ._factors import FactorSet, left_factors, right_factors, skew_factorization
from ._formats.best_known.table import read_best_known
from ._formats.claims.verify import verify_table
from ._formats.export.text import export_code
from ._formats.polynomials.parse import parse_polynomial
from ._formats.read_code import parse_code, parse_quantum_code, read_code, read_quantum_code
from ._formats.results.saving import load_results, save_results
from ._hunt import HuntResult, hunt
from ._quantum import QuantumCode
from ._rank import (
    LinearizedPolynomialEncoder,
    LinearizedReedSolomonCode,
    LinearizedVectorEncoder,
    RankDistanceBounds,
    RankErrorChannel,
    SumRankBCHCode,
    SumRankCode,
    SumRankErrorChannel,
    SumRankErrorErasureChannel,
    rank_distance,
    rank_distance_bounds,
    rank_weight,
    rank_weight_distribution,
    sum_rank_distance,
    sum_rank_distance_bounds,
    sum_rank_weight,
    sum_rank_weight_distribution,
)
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
from ._search.images.find_best_images import search_gray_images
from ._search.images.result import GraySearchResult

__version__ = "0.3.0"

__all__ = [
    "AdditiveCode",
    "BestLengthening",
    "BestPuncturing",
    "DecodingError",
    "DecodingTrace",
    "DefiningSetBounds",
    "DistanceBounds",
    "FactorSet",
    "FastLinearCode",
    "GrayImage",
    "GrayMap",
    "GraySearchResult",
    "HuntResult",
    "LinearizedPolynomialEncoder",
    "LinearizedReedSolomonCode",
    "LinearizedVectorEncoder",
    "MatrixProductCode",
    "MinimumDistanceDecoder",
    "ModuleThetaCode",
    "OutOfReachError",
    "ProbableDistance",
    "QuantumCode",
    "QuantumSearchResult",
    "QuasiTwistedPolynomialEncoder",
    "QuasiTwistedVectorEncoder",
    "RankDecoder",
    "RankDistanceBounds",
    "RankErrorChannel",
    "RootPattern",
    "SearchResult",
    "SkewBCHCode",
    "SkewBCHDecoder",
    "SkewQuasiTwistedCode",
    "SkewReedSolomonCode",
    "SkewReedSolomonDecoder",
    "SumRankBCHCode",
    "SumRankCode",
    "SumRankDecoder",
    "SumRankErrorChannel",
    "SumRankErrorErasureChannel",
    "SumRankMinimumDistanceDecoder",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicRingCode",
    "ThetaCyclicVectorEncoder",
    "atlas",
    "best_lengthening",
    "best_puncturing",
    "compare_with_best_known",
    "count_words",
    "defining_set_bounds",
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
    "probable_distance",
    "rank_distance",
    "rank_distance_bounds",
    "rank_weight",
    "rank_weight_distribution",
    "read_best_known",
    "read_code",
    "read_quantum_code",
    "records",
    "right_factors",
    "save_results",
    "search_codes",
    "search_gray_images",
    "search_quantum_codes",
    "skew_factorization",
    "skew_polynomial_ring",
    "sum_rank_distance",
    "sum_rank_distance_bounds",
    "sum_rank_weight",
    "sum_rank_weight_distribution",
    "verify_table",
    "weight_distribution",
    "words_of_weight",
]
