"""Distances and weights where several columns make one symbol, against a list of all the words."""

import random

import pytest
from sage.all import GF, matrix

from skewcodes._distance.question import Question
from skewcodes._distance.settle import settle
from skewcodes._distance.spans import Span
from skewcodes._distance.weights import symbol_weight_distribution
from skewcodes._long_runs.run import Run
from skewcodes._ring.errors import OutOfReachError
from skewcodes._ring.native import override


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


def distance(rows, width, excluded=None, **run):
    bounds = settle([Question(Span(rows), None if excluded is None else Span(excluded), width)], Run(threads=1, **run))
    assert bounds.lower == bounds.upper == weight(bounds.witness, width)
    return bounds.lower


@pytest.mark.parametrize(
    ("q", "width", "n", "k"), [(2, 2, 9, 10), (2, 3, 6, 8), (3, 2, 6, 6), (4, 2, 5, 5), (17, 2, 4, 2)]
)
def test_distances_agree_with_a_list_of_the_words(q, width, n, k):
    rows = random_rows(q, k, n * width, 2)
    subcode = set(map(tuple, rows[: k // 2].row_space()))
    least = min(weight(word, width) for word in rows.row_space() if tuple(word) not in subcode)
    for scramble in range(4):
        with override(scramble=scramble):
            assert distance(rows, width, rows[: k // 2]) == least


def test_the_dodecacode_has_its_published_weights(tmp_path):
    # Calderbank, Rains, Shor and Sloane: the shifts of (w 1 0 1 0 0 1 0 0 1 0 1).
    word = [0, 1] + [bit for symbol in (1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1) for bit in (symbol, 0)]
    rows = matrix(GF(2), [word[2 * i :] + word[: 2 * i] for i in range(12)])
    assert distance(rows, 2) == distance(rows, 2, checkpoint=tmp_path / "distance.db") == 6
    assert symbol_weight_distribution(rows, 2, Run(threads=1))[6::2] == [396, 1485, 1980, 234]


@pytest.mark.parametrize(("q", "n", "k"), [(2, 44, 47), (2, 60, 21), (2, 56, 85), (3, 26, 29), (4, 20, 21)])
def test_longer_codes_agree_with_the_linear_code_of_their_simplex_words(q, n, k):
    rows = random_rows(q, k, 2 * n, 3)
    longer = rows[:, 0::2]
    for scalar in rows.base_ring():
        longer = longer.augment(scalar * rows[:, 0::2] + rows[:, 1::2])
    assert q * distance(rows, 2) == distance(longer, 1)
