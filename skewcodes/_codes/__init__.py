"""The families of codes, one a file, with their encoders."""

from .bch import SkewBCHCode
from .encoders import ThetaCyclicPolynomialEncoder, ThetaCyclicVectorEncoder
from .module_theta import ModuleThetaCode
from .quasi_twisted.code import SkewQuasiTwistedCode
from .quasi_twisted.encoders import QuasiTwistedPolynomialEncoder, QuasiTwistedVectorEncoder
from .reed_solomon import SkewReedSolomonCode
from .theta_cyclic import ThetaCyclicCode

__all__ = [
    "ModuleThetaCode",
    "QuasiTwistedPolynomialEncoder",
    "QuasiTwistedVectorEncoder",
    "SkewBCHCode",
    "SkewQuasiTwistedCode",
    "SkewReedSolomonCode",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicVectorEncoder",
]
