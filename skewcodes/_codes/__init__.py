"""The families of codes, one a file, with their encoders."""

from .bch import SkewBCHCode
from .encoders import ThetaCyclicPolynomialEncoder, ThetaCyclicVectorEncoder
from .module_theta import ModuleThetaCode
from .quasi_twisted.code import SkewQuasiTwistedCode
from .quasi_twisted.encoders import QuasiTwistedPolynomialEncoder, QuasiTwistedVectorEncoder
from .reed_solomon import SkewReedSolomonCode
from .roots.bounds import DefiningSetBounds, RootPattern, defining_set_bounds
from .theta_cyclic import ThetaCyclicCode

__all__ = [
    "DefiningSetBounds",
    "ModuleThetaCode",
    "QuasiTwistedPolynomialEncoder",
    "QuasiTwistedVectorEncoder",
    "RootPattern",
    "SkewBCHCode",
    "SkewQuasiTwistedCode",
    "SkewReedSolomonCode",
    "ThetaCyclicCode",
    "ThetaCyclicPolynomialEncoder",
    "ThetaCyclicVectorEncoder",
    "defining_set_bounds",
]
