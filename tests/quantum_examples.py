"""Published quantum codes."""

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
