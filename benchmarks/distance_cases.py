"""The codes on which distances are timed, as matrices that any release can take."""

import random

from sage.all import GF, block_diagonal_matrix, matrix, set_random_seed, zero_matrix
from timing import frobenius_ring

from skewcodes import ThetaCyclicCode, atlas, paper, right_factors

# The [114, 15, 74] quasi-cyclic code over GF(8) in M. Grassl's tables, codetables.de. A digit e stands for w^e,
# a dot for 0, and the constant term comes first.
_BLOCKS_114_15 = (
    "..............002.54343.356.55060..5..06055.653.34345.200",
    "5106310411061462564.55.0.250.0.412531211545222440.5.65.5.",
)


def random_rows(q, n, k, seed=1):
    field = GF(q, "a")
    return matrix(field, k, n, random.Random(seed).choices(list(field), k=k * n))


def in_blocks(rows, blocks):
    """Write a code with a shift as consecutive blocks, which the shift's power keeps."""
    n = rows.ncols()
    return rows.matrix_from_columns([j for start in range(blocks) for j in range(start, n, blocks)])


def atlas_rows(q, n, k):
    return atlas.best_code(q, n, k).generator_matrix()


def quasi_cyclic_114_15():
    field = GF(8, "a")
    blocks = [[field(0) if e == "." else field.gen() ** int(e) for e in block] for block in _BLOCKS_114_15]
    return matrix(field, [[c for block in blocks for c in block[-i:] + block[:-i]] for i in range(15)])


def long_theta_cyclic():
    set_random_seed(1)
    x = frobenius_ring(4).gen()
    return ThetaCyclicCode(98, right_factors(x**98 - 1, 49).random_element()).generator_matrix()


def circulants(q, m, blocks, tail=0):
    first = random_rows(q, m, blocks).rows()
    rows = matrix([[row[(j - i) % m] for row in first for j in range(m)] for i in range(m)])
    return rows.augment(random_rows(q, tail, m)) if tail else rows


def lopsided(kind):
    plain, field = random_rows(9, 36, 16), GF(9, "a")
    if kind == "repetition":
        return block_diagonal_matrix(plain, matrix(field, [[1] * 30]), subdivide=False)
    extra = zero_matrix(field, 16, 30)
    if kind == "one row":
        extra[0] = random.Random(1).choices([c for c in field if c], k=30)
    return plain.augment(extra)


CASES = {
    "index 2": lambda: in_blocks(atlas_rows(4, 76, 39), 2),
    "index 3": lambda: in_blocks(atlas_rows(4, 78, 39), 3),
    "index 2, low rate": quasi_cyclic_114_15,
    "index 5, low rate": lambda: circulants(4, 23, 5),
    "index 5, low rate, tail of 3": lambda: circulants(4, 23, 5, 3),
    "random, 30 zero columns": lambda: lopsided("zeros"),
    "random, plus a repetition code": lambda: lopsided("repetition"),
    "random, 30 columns for one row": lambda: lopsided("one row"),
    "random, the plain code of these three": lambda: random_rows(9, 36, 16),
    **{
        f"random, rate {k}/{n}": lambda q=q, n=n, k=k: random_rows(q, n, k)
        for q, n, k in (
            (4, 110, 22),
            (8, 91, 13),
            (2, 216, 36),
            (2, 117, 29),
            (2, 128, 64),
            (2, 160, 80),
            (4, 72, 36),
            (4, 80, 40),
            (9, 40, 20),
            (4, 24, 12),
        )
    },
    **{
        f"theta-cyclic, the paper's {row.length}/{row.dimension}": lambda row=row: row.code().generator_matrix()
        for row in (paper.TABLE_1[0], paper.TABLE_1[2], *paper.TABLE_2)
    },
    "theta-cyclic, a random 98/49": long_theta_cyclic,
    "theta-cyclic, the atlas's 76/39": lambda: atlas_rows(4, 76, 39),
}
