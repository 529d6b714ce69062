"""Sweeps that are long enough to be planned with buckets and divided levels. A count shows any gap or overlap."""

import random

import pytest
from sage.all import GF, PolynomialRing, matrix

from skewcodes import count_words
from skewcodes._ring.native import override


def extended_residue_code(q, n):
    """For these lengths, the quadratic residues are one cyclotomic coset, and the extension is self-dual."""
    field = GF(q, "a")
    generator = (PolynomialRing(field, "x").gen() ** n - 1).factor()[-1][0]
    rows = matrix([generator.shift(i).padded_list(n) for i in range(n - generator.degree())])
    return rows.augment(matrix([[-sum(row)] for row in rows]))


# These codes are extremal, so their weights follow from Gleason's theorem (Mallows and Sloane).
@pytest.mark.parametrize(("q", "n", "distance", "words"), [(2, 79, 16, 97565), (3, 47, 15, 415104)])
@pytest.mark.parametrize(("is_shuffled", "portable"), [(False, False), (True, False), (True, True)])
def test_extremal_codes_have_their_numbers_of_lightest_words(q, n, distance, words, is_shuffled, portable):
    rows = extended_residue_code(q, n)
    if is_shuffled:
        rows = rows.matrix_from_columns(random.Random(1).sample(range(n + 1), n + 1))
    with override(portable=portable):
        assert count_words(rows, distance, 2) == [1] + [0] * (distance - 1) + [words]
