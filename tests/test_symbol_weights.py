"""Distances and weights where several columns make one symbol, against a list of all the words."""

import random

import pytest
from sage.all import GF, matrix

from skewcodes._distance.weights import symbol_weight_distribution
from skewcodes._long_runs.run import Run
from skewcodes._ring.errors import OutOfReachError


def random_rows(q, k, columns, seed):
    field = GF(q, "a")
    return matrix(field, k, columns, random.Random(seed).choices(list(field), k=k * columns))


def weight(word, width):
    return len({column // width for column in word.nonzero_positions()})


@pytest.mark.parametrize(
    ("q", "width", "n", "k"),
    [
        (2, 2, 6, 0),
        (2, 2, 6, 5),
        (2, 2, 6, 9),
        (2, 2, 3, 9),
        (2, 2, 70, 6),
        (2, 3, 4, 8),
        (3, 2, 4, 5),
        (4, 2, 40, 3),
        (5, 3, 2, 4),
    ],
)
def test_weights_agree_with_a_list_of_the_words(q, width, n, k):
    rows = random_rows(q, k, n * width, 1)
    weights = [weight(word, width) for word in rows.row_space()]
    assert symbol_weight_distribution(rows, width, Run(threads=1)) == [weights.count(w) for w in range(n + 1)]


def test_too_many_words_are_refused_or_given_up():
    with pytest.raises(OutOfReachError, match="length 60 and dimension 60"):
        symbol_weight_distribution(random_rows(2, 60, 120, 1), 2, Run())
    with pytest.raises(TimeoutError):
        symbol_weight_distribution(random_rows(2, 46, 120, 1), 2, Run(threads=1).within(0))
