"""Pickles name a class by its module, so a class that has moved must still be found where it was."""

from __future__ import annotations

import sys
from types import ModuleType

from ._codes import QuasiTwistedPolynomialEncoder, QuasiTwistedVectorEncoder
from ._decoders import DecodingTrace, MinimumDistanceDecoder, SkewBCHDecoder, SkewReedSolomonDecoder
from ._distance import DistanceBounds

_FORMER_MODULES: dict[str, list[type]] = {
    "_codes.bch_decoder": [SkewBCHDecoder],
    "_codes.distance_decoder": [MinimumDistanceDecoder],
    "_codes.quasi_twisted_encoders": [QuasiTwistedPolynomialEncoder, QuasiTwistedVectorEncoder],
    "_codes.reed_solomon": [SkewReedSolomonDecoder],
    "_codes.trace": [DecodingTrace],
    "_distance.minimum": [DistanceBounds],
}

for _name, _classes in _FORMER_MODULES.items():
    _module = sys.modules.setdefault(f"skewcodes.{_name}", ModuleType(f"skewcodes.{_name}"))
    vars(_module).update({moved.__name__: moved for moved in _classes})
