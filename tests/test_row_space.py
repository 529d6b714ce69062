"""Membership by certificates, against Sage's linear algebra."""

import pytest
from sage.all import GF, identity_matrix, random_matrix, set_random_seed

from skewcodes._distance.row_space import RowSpace, array_of_matrix
from skewcodes._ring.label_arrays import holds_word


@pytest.mark.parametrize("q", [2, 3, 4, 9, 251])
def test_membership(q):
    set_random_seed(q)
    field, answers = GF(q, "a"), set()
    for count in (1, 3, 8):
        rows = random_matrix(field, count + 2, count) * random_matrix(field, count, 6)
        space = RowSpace(field, array_of_matrix(rows))
        for word in (random_matrix(field, 3, count + 2) * rows).stack(random_matrix(field, 3, 6)):
            assert (word in space) == (word in rows.row_space())
            assert (word in space.dual()) == (rows * word).is_zero()
            answers.add(word in space)
    assert answers == {False, True}


def test_a_false_echelon_form_is_caught():
    one = array_of_matrix(identity_matrix(GF(3), 3))
    for rows, word, basis in ((one[:2], one[1], one[:1]), (one[:1], one[1], one[:2])):
        with pytest.raises(RuntimeError, match="echelon form"):
            holds_word(GF(3), rows, word, basis)
