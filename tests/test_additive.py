"""Additive codes against lists of all their words."""

from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from quantum_examples import F4, dodecacode_rows
from sage.all import GF, ZZ, codes, dumps, load, loads, matrix, random_matrix, set_random_seed, vector

from skewcodes import AdditiveCode, minimum_distance

# The order of the field, that of the subfield, and a length at which all words can be listed.
CASES = [(4, 2, 4), (8, 2, 2), (9, 3, 3), (16, 4, 2), (16, 2, 2), (5, 5, 3)]


def all_words(rows, q):
    scalars = [c for c in rows.base_ring() if c**q == c]
    words = {(rows.base_ring().zero(),) * rows.ncols()}
    for row in rows:
        words = {tuple(x + c * y for x, y in zip(word, row)) for word in words for c in scalars}
    return words


def weight(word):
    return sum(map(bool, word))


@pytest.mark.parametrize(("order", "q", "n"), CASES)
def test_words_weights_and_duals(order, q, n):
    set_random_seed(order)
    field = GF(9, "a", modulus=[1, 0, 1]) if order == 9 else GF(order, "a")
    width, space = ZZ(order).exact_log(q), list(product(field, repeat=n))
    trace = {c: sum(c ** (q**i) for i in range(width)) for c in field}
    for count in (0, 1, 2, n * width - 1):
        rows = random_matrix(field, count, n)
        code, words = AdditiveCode(rows.stack(rows[:1]), q), all_words(rows, q)
        assert set(map(tuple, code)) == words == all_words(code.generator_matrix(), q)
        assert code.cardinality() == len(words) == q ** code.dimension() == q ** code.generator_matrix().nrows()
        assert all((word in code) == (word in words) for word in space[::13])
        counts = Counter(map(weight, words))
        assert code.weight_distribution(1) == [counts[w] for w in range(n + 1)]
        assert code.minimum_distance(1) == min(filter(None, counts), default=0)
        assert code.is_linear() == all(tuple(field.gen() * row) in words for row in rows)
        assert set(map(tuple, code.punctured(0))) == {word[1:] for word in words}
        assert set(map(tuple, code.shortened(0))) == {word[1:] for word in words if not word[0]}
        assert loads(dumps(code)) == code
        if len(lighter := all_words(rows[:1], q)) < len(words):
            assert tuple(code.minimum_weight_codeword()) in words
            assert minimum_distance(code, excluding=rows[:1]) == min(map(weight, words - lighter))

        def dual(form, rows=rows):
            return {word for word in space if not any(sum(map(form, word, row)) for row in rows)}

        assert set(map(tuple, code.dual_code())) == dual(lambda x, y: trace[x * y])
        if ZZ(order).is_square():
            assert set(map(tuple, code.hermitian_dual_code())) == dual(lambda x, y: trace[x * y ** ZZ(order).isqrt()])
        if width == 2:
            assert set(map(tuple, code.symplectic_dual_code())) == dual(lambda x, y: x * y**q - x**q * y)


def test_the_dodecacode():
    code = AdditiveCode(dodecacode_rows())
    # Calderbank, Rains, Shor and Sloane
    assert code.weight_distribution() == [1, 0, 0, 0, 0, 0, 396, 0, 1485, 0, 1980, 0, 234]
    assert code.minimum_distance() == 6 and code == code.symplectic_dual_code() and not code.is_linear()


def test_a_linear_code_is_taken_whole_and_noticed():
    hamming = codes.HammingCode(F4, 3)
    code = AdditiveCode(hamming)
    assert (code.dimension(), code.minimum_distance(), code.is_linear()) == (36, 3, True)
    assert code._distance_questions(None)[0].words.field is F4 and code.minimum_weight_codeword() in hamming
    assert code.dual_code() == AdditiveCode(hamming.dual_code())
    assert code.dual_code().weight_distribution() == [1] + [0] * 15 + [63] + [0] * 5
    assert vector(F4, 20) not in code and "word" not in code


def stored_codes():
    field = GF(16, "a")
    return [AdditiveCode(dodecacode_rows()), AdditiveCode(matrix(field, [[1, field.gen(), 0]]), 4)]


def test_pickles():
    stored = load(str(Path(__file__).parent / "samples" / "additive-codes-format-1.sobj"))
    assert stored == stored_codes() and len({*stored, *stored_codes()}) == 2
    restore, (record,) = stored[0].__reduce__()
    with pytest.raises(ValueError, match="format 2"):
        restore({**record, "format": 2})


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: AdditiveCode([[1, 1]]), TypeError, "matrix or a linear code"),
        (lambda: AdditiveCode(matrix([[1, 1]])), TypeError, "finite field"),
        (lambda: AdditiveCode(matrix(GF(512), [[1]])), ValueError, "at most 256"),
        (lambda: AdditiveCode(matrix(GF(8), [[1]]), GF(4)), ValueError, r"one of \[2, 8\], got 4"),
        (lambda: AdditiveCode(matrix(GF(8), [[1]])).symplectic_dual_code(), ValueError, "whose subfield"),
        (lambda: AdditiveCode(matrix(GF(8), [[1]])).hermitian_dual_code(), ValueError, "square"),
        (
            lambda: minimum_distance(AdditiveCode(matrix(F4, [[1, 1]])), excluding=matrix(F4, [[1, 0]])),
            ValueError,
            "sub",
        ),
    ],
)
def test_bad_input(action, error, message):
    with pytest.raises(error, match=message):
        action()
