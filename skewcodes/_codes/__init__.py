"""The families of codes, one a file, with their encoders."""

from .bch import SkewBCHCode
from .encoders import ThetaCyclicPolynomialEncoder, ThetaCyclicVectorEncoder
from .reed_solomon import SkewReedSolomonCode
from .theta_cyclic import ThetaCyclicCode

__all__ = [
    "SkewBCHCode",
    "SkewReedSolomonCode",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicVectorEncoder",
]
