"""
The objects whose pickles are in samples/objects-0.1.0-*.pickle.

Those files were written by running this script under release 0.1.0, once on each Sage, and are never written again.
Each maps a name to two pickles of the object: Python's own, and that of Sage's ``dumps``.
"""

import pickle
import sys
from pathlib import Path

from sage.all import GF, SkewPolynomialRing, dumps, vector

import skewcodes
from skewcodes import SkewBCHCode, SkewReedSolomonCode, ThetaCyclicCode, paper


def objects():
    F, K = GF(4, "a"), GF(2**10, "b")
    R, S = (SkewPolynomialRing(field, field.frobenius_endomorphism(), "x") for field in (F, K))
    a, x = F.gen(), R.gen()
    code, bch = ThetaCyclicCode(6, x**3 + a * x**2 + a * x + 1), SkewBCHCode(S, 10, 7)
    reed_solomon, error = SkewReedSolomonCode(S, 5), vector(K, [0, 0, K.gen()] + [0] * 7)
    return {
        "code": code,
        "constacyclic code": ThetaCyclicCode(3, x + a, a),
        "BCH code": bch,
        "Reed-Solomon code": reed_solomon,
        "dual": code.dual_code(),
        "punctured": code.punctured([0]),
        "shortened": code.shortened([1]),
        "extended": code.extended_code(),
        "punctured and extended": code.punctured([0, 3]).extended_code(),
        "direct sum": code.direct_sum(code),
        "vector encoder": code.encoder("Vector"),
        "polynomial encoder": code.encoder("Polynomial"),
        "systematic encoder": code.encoder("Systematic"),
        "minimum distance decoder": code.decoder("MinimumDistance"),
        "BCH decoder": bch.decoder(),
        "BCH decoder with arguments": bch.decoder("SkewBCH", designed_distance=5),
        "Reed-Solomon decoder": reed_solomon.decoder(),
        "syndrome decoder": code.decoder("Syndrome", maximum_error_weight=1),
        "punctured decoder": code.punctured([0]).decoder("OriginalCode"),
        "extended decoder": code.extended_code().decoder("OriginalDecoder"),
        "BCH trace": bch.decoder().trace(error),
        "Reed-Solomon trace": reed_solomon.decoder().trace(error),
        "bounds": skewcodes.distance_bounds(code, threads=1),
        "right factors": skewcodes.right_factors(x**6 - 1, degree=3),
        "left factors": skewcodes.left_factors(x**4 - 1),
        "published code": paper.TABLE_1[0],
        "worked example": paper.worked_example(),
    }


if __name__ == "__main__":
    stored = {name: (pickle.dumps(item, protocol=4), dumps(item)) for name, item in objects().items()}
    Path(sys.argv[1]).write_bytes(pickle.dumps(stored, protocol=4))
