"""The decoders, and their registration with the codes that they serve."""

from sage.coding.decoder import DecodingError

from .._base import CodeBase, FastExtendedCode, FastPuncturedCode
from .._codes import SkewBCHCode, SkewReedSolomonCode, ThetaCyclicCode
from .._rank import LinearizedReedSolomonCode, SumRankBCHCode, SumRankCode
from .bch import SkewBCHDecoder
from .minimum_distance import MinimumDistanceDecoder
from .reed_solomon import SkewReedSolomonDecoder
from .sum_rank import RankDecoder, SumRankDecoder, SumRankMinimumDistanceDecoder
from .through_original import ExtendedCodeDecoder, PuncturedCodeDecoder
from .trace import DecodingTrace

# A class inherits the decoders of its bases, after its own. Sage's PuncturedCode uses the first that takes erasures.
CodeBase._registered_decoders.update(MinimumDistance=MinimumDistanceDecoder)
FastPuncturedCode._registered_decoders.update(OriginalCode=PuncturedCodeDecoder)
FastExtendedCode._registered_decoders.update(OriginalDecoder=ExtendedCodeDecoder)
ThetaCyclicCode._registered_decoders.update(MinimumDistance=MinimumDistanceDecoder, SkewBCH=SkewBCHDecoder)
SkewBCHCode._registered_decoders.update(SkewBCH=SkewBCHDecoder)
SkewReedSolomonCode._registered_decoders.update(SkewReedSolomon=SkewReedSolomonDecoder, Rank=RankDecoder)
SumRankCode._registered_decoders.update(MinimumDistance=SumRankMinimumDistanceDecoder)
LinearizedReedSolomonCode._registered_decoders.update(SumRank=SumRankDecoder)
SumRankBCHCode._registered_decoders.update(SumRank=SumRankDecoder, MinimumDistance=SumRankMinimumDistanceDecoder)


__all__ = [
    "DecodingError",
    "DecodingTrace",
    "MinimumDistanceDecoder",
    "RankDecoder",
    "SkewBCHDecoder",
    "SkewReedSolomonDecoder",
    "SumRankDecoder",
    "SumRankMinimumDistanceDecoder",
]
