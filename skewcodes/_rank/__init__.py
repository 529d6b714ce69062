"""The rank and sum-rank metrics: distances, codes and channels. Their decoders are in ``_decoders``."""

from .bch import SumRankBCHCode
from .channels import RankErrorChannel, SumRankErrorChannel, SumRankErrorErasureChannel
from .code import SumRankCode
from .distance.functions import (
    rank_distance,
    rank_distance_bounds,
    rank_weight_distribution,
    sum_rank_distance,
    sum_rank_distance_bounds,
    sum_rank_weight_distribution,
)
from .distance.settle import RankDistanceBounds
from .encoders import LinearizedPolynomialEncoder, LinearizedVectorEncoder
from .linearized import LinearizedReedSolomonCode
from .metric import rank_weight, sum_rank_weight

__all__ = [
    "LinearizedPolynomialEncoder",
    "LinearizedReedSolomonCode",
    "LinearizedVectorEncoder",
    "RankDistanceBounds",
    "RankErrorChannel",
    "SumRankBCHCode",
    "SumRankCode",
    "SumRankErrorChannel",
    "SumRankErrorErasureChannel",
    "rank_distance",
    "rank_distance_bounds",
    "rank_weight",
    "rank_weight_distribution",
    "sum_rank_distance",
    "sum_rank_distance_bounds",
    "sum_rank_weight",
    "sum_rank_weight_distribution",
]
