"""Codes, with their encoders and decoders."""

from .bch import SkewBCHCode
from .bch_decoder import SkewBCHDecoder
from .distance_decoder import MinimumDistanceDecoder
from .encoders import ThetaCyclicPolynomialEncoder, ThetaCyclicVectorEncoder
from .reed_solomon import SkewReedSolomonCode, SkewReedSolomonDecoder
from .theta_cyclic import ThetaCyclicCode
from .trace import DecodingTrace

FAMILIES: dict[str, type[ThetaCyclicCode]] = {
    "ThetaCyclicCode": ThetaCyclicCode,
    "SkewBCHCode": SkewBCHCode,
    "SkewReedSolomonCode": SkewReedSolomonCode,
}

# A punctured code decodes with the first decoder that takes erasures, so each family's own comes first.
SkewBCHCode._registered_decoders.update(SkewBCH=SkewBCHDecoder)
SkewReedSolomonCode._registered_decoders.update(SkewReedSolomon=SkewReedSolomonDecoder)
for _family in FAMILIES.values():
    _family._registered_encoders.update(Vector=ThetaCyclicVectorEncoder, Polynomial=ThetaCyclicPolynomialEncoder)
    _family._registered_decoders.update(MinimumDistance=MinimumDistanceDecoder, SkewBCH=SkewBCHDecoder)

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
]
