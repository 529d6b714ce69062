"""Published quantum codes."""

import numpy as np
from sage.all import GF, LinearCode, codes, identity_matrix, matrix

from skewcodes import QuantumCode

F4 = GF(4, "a")
A = F4.gen()


def five_qubit_code():
    return QuantumCode(codes.HammingCode(F4, 2))


def shor_code():
    blocks = identity_matrix(GF(2), 3).tensor_product(matrix([[1, 1, 1]]))
    return QuantumCode.css(blocks, LinearCode(blocks[1:] - blocks[:2]).dual_code())


def hashimoto_stabilizer():
    """The quasi-cyclic [33, 11] code of Hashimoto (qecc-codetables-2026)."""
    blocks = [[[0, 1, A, A + 1][int(c)] for c in text] for text in ("10000000000", "31322101312", "11002202103")]
    return matrix(F4, [[block[(j - i) % 11] for block in blocks for j in range(11)] for i in range(11)])


def dodecacode_rows():
    """The additive (12, 2^12, 6) code of Calderbank, Rains, Shor and Sloane."""
    return matrix.circulant([A, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1])


def toric_checks(size):
    """Hx and Hz of Kitaev's [[2 size^2, 2, size]] code, each with a dependent row."""
    one = np.eye(size, dtype=int)
    cycle = one + np.roll(one, 1, axis=1)
    across, down = np.kron(one, cycle), np.kron(cycle, one)
    return np.hstack([across, down]), np.hstack([down.T, across.T])


def bacon_shor_gauge(rows, columns):
    """XX on neighbours in a row, and ZZ on neighbours in a column."""
    n = rows * columns
    pairs = [("X", i, i + 1) for i in range(n) if (i + 1) % columns]
    pairs += [("Z", i, i + columns) for i in range(n - columns)]
    return ["".join(letter if position in pair else "I" for position in range(n)) for letter, *pair in pairs]
