"""Lopsided codes whose excluded subcode holds far too many light words to work them all out."""

import random

import pytest
from sage.all import GF, block_diagonal_matrix, matrix

from skewcodes import minimum_distance


def random_rows(n, k):
    return matrix(GF(7), k, n, random.Random(1).choices(range(7), k=k * n))


@pytest.mark.parametrize(("n", "k"), [(32, 9), (60, 25)])
def test_an_excluded_summand_is_left_out(n, k):
    rows = block_diagonal_matrix(random_rows(n, k), matrix(GF(7), [[1] * 35]), subdivide=False)
    assert minimum_distance(rows, 1, excluding=rows[:k]) == 35


@pytest.mark.parametrize(("n", "k"), [(32, 9), (40, 18)])
def test_the_weight_beside_an_excluded_subcode_is_counted_first(n, k):
    # The tail is seven copies of a [7, 2, 6] Reed-Solomon code. Its line (0, 1, ..., 6) is glued to a word that is
    # 3 away from the subcode, its line of ones to a random word, and so the other lines to random words too.
    tail = matrix(GF(7), [list(range(7)) * 7, [1] * 49])
    rows = block_diagonal_matrix(random_rows(n, k), tail, subdivide=False)
    rows[k, :n] = rows[0, :n] + rows[1, :n] + matrix(GF(7), [[1, 2, 3] + [0] * (n - 3)])
    rows[k + 1, :n] = random_rows(n, k + 1)[k]
    assert minimum_distance(rows, 1, excluding=rows[:k]) == 42 + 3
