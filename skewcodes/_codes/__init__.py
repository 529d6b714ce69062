"""Codes, with their encoders and decoders."""

from .distance_decoder import MinimumDistanceDecoder
from .encoders import ThetaCyclicPolynomialEncoder, ThetaCyclicVectorEncoder
from .theta_cyclic import ThetaCyclicCode

FAMILIES = {family.__name__: family for family in (ThetaCyclicCode,)}

for _family in FAMILIES.values():
    _family._registered_encoders.update(Vector=ThetaCyclicVectorEncoder, Polynomial=ThetaCyclicPolynomialEncoder)
    _family._registered_decoders.update(MinimumDistance=MinimumDistanceDecoder)

__all__ = ["MinimumDistanceDecoder", "ThetaCyclicCode", "ThetaCyclicPolynomialEncoder", "ThetaCyclicVectorEncoder"]
