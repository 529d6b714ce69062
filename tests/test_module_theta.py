"""Module θ-codes against plain linear algebra, for every generator of some small lengths."""

import pickle
from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import pytest
from brute_force import generator_rows, least_weight, make_ring, monic_polynomials, remainder
from code_examples import corrupt, random_vector, ring, span
from sage.all import LinearCode, VectorSpace, latex, load, matrix
from sage.all import TestSuite as SageTestSuite

from skewcodes import FastLinearCode, ModuleThetaCode, ThetaCyclicCode, compare_with_best_known

SAMPLES = Path(__file__).parent / "samples"

# Field order, power of Frobenius, length.
SHAPES = [(2, 0, 5), (3, 0, 3), (4, 1, 4), (8, 1, 2), (9, 1, 2)]
every_shape = pytest.mark.parametrize("shape", SHAPES, ids=str)


@cache
def every_code(order, power, length):
    """Return a dictionary from the row spaces of all the generators to their codes."""
    polynomials = make_ring(order, power)
    generators = [g for degree in range(length) for g in monic_polynomials(polynomials, degree)]
    generators.append(polynomials.gen() ** length)
    return {generator_rows(g, length).row_space(): ModuleThetaCode(length, g) for g in generators}


def assert_is(code, words, shape):
    """The code has these words, and is a module code if any module code has them."""
    assert span(code) == words
    assert isinstance(code, ModuleThetaCode if words in every_code(*shape) else FastLinearCode)


@every_shape
def test_words_distances_and_decoding(shape):
    random = Random(0)
    for words, code in every_code(*shape).items():
        assert span(code) == words == code.parity_check_matrix().right_kernel()
        distance = least_weight(words.basis_matrix())
        assert code.minimum_distance() == distance
        message = random_vector(code.base_field(), code.dimension(), random)
        word = code.encode(message)
        assert word in words and code.encode(code.unencode(word, "Polynomial"), "Polynomial") == word
        assert code.decode_to_message(corrupt(word, max(distance - 1, 0) // 2, 0, random)[0]) == message
    assert len(set(every_code(*shape).values())) == len(every_code(*shape))


@every_shape
def test_duals_keep_the_class_whenever_they_can(shape):
    for words, code in every_code(*shape).items():
        assert_is(code.dual_code(), words.basis_matrix().right_kernel(), shape)
        if (order := code.base_field().order()).is_square():
            conjugates = words.basis_matrix().parent()([c ** order.isqrt() for c in words.basis_matrix().list()])
            assert_is(code.hermitian_dual_code(), conjugates.right_kernel(), shape)


@every_shape
def test_sums_and_intersections_keep_the_class_whenever_they_can(shape):
    pairs = list(product(every_code(*shape).items(), repeat=2))
    for (first_words, first), (second_words, second) in Random(0).sample(pairs, 60):
        assert_is(first + second, first_words + second_words, shape)
        assert_is(first.intersection(second), first_words.intersection(second_words), shape)
        assert first.is_subcode(second) == first_words.is_subspace(second_words)
        assert (first == second) == (first_words == second_words)


@pytest.mark.parametrize("shape", [(3, 0, 3), (4, 1, 3)], ids=str)
def test_from_code_takes_exactly_the_module_codes(shape):
    polynomials, known = make_ring(*shape[:2]), every_code(*shape)
    for dimension in range(shape[2] + 1):
        for words in VectorSpace(polynomials.base_ring(), shape[2]).subspaces(dimension):
            if words in known:
                assert ModuleThetaCode.from_code(words.basis_matrix(), polynomials) == known[words]
            else:
                with pytest.raises(ValueError, match="not a module theta-code"):
                    ModuleThetaCode.from_code(words.basis_matrix(), polynomials)


@pytest.mark.parametrize("constacyclic", [False, True])
@pytest.mark.parametrize("shape", [(2, 0, 5), (4, 1, 4), (9, 1, 2)], ids=str)
def test_the_shortest_code_that_it_is_a_shortening_of(shape, constacyclic):
    for words, code in every_code(*shape).items():
        g, n = code.generator_polynomial(), code.length()
        if not g[0]:
            with pytest.raises(ValueError, match="constant term is 0"):
                code.shortened_from(constacyclic=constacyclic)
            continue
        longer = code.shortened_from(constacyclic=constacyclic)
        constants = [c for c in code.base_field() if c] if constacyclic else [1]
        lengths = range(n, longer.length() + 1)
        x = g.parent().gen()
        assert [m for m in lengths if any(not remainder(x**m - c, g) for c in constants)] == [longer.length()]
        assert longer.constant() in constants and span(longer.shortened(range(n, longer.length()))) == words
        with pytest.raises(ValueError, match="no shortening"):
            code.shortened_from(longer.length() - 1, constacyclic=constacyclic)


def test_equality_with_other_codes():
    x, y = ring(4).gen(), ring(4, 0).gen()
    code = ModuleThetaCode(4, x**2 + 1)
    for other in (LinearCode(code), FastLinearCode(code), ThetaCyclicCode(4, x**2 + 1)):
        assert code == other and other == code
    assert code != ModuleThetaCode(4, y**2 + 1) and code != ModuleThetaCode(5, x**2 + 1) and code != x
    assert len({ModuleThetaCode(2, x**2), ModuleThetaCode(2, x**2 + 1)}) == 1
    assert compare_with_best_known(code, {(4, 4, 2): (3, 3)})[0].verdict == "below"


def test_bad_arguments_are_refused():
    x = ring(4).gen()
    for arguments, error, message in [
        ((0, x), ValueError, "the length must be between"),
        ((3, 0 * x), ValueError, "nonzero"),
        ((3, x**4), ValueError, "degree at most 3, got degree 4"),
        ((3, [1, 1]), TypeError, "must be a skew polynomial"),
    ]:
        with pytest.raises(error, match=message):
            ModuleThetaCode(*arguments)
    with pytest.raises(ValueError, match="expected a code over"):
        ModuleThetaCode.from_code(matrix(ring(2).base_ring(), [[1, 1]]), ring(4))


def sample_codes():
    x, y = ring(4).gen(), ring(5).gen()
    return [ModuleThetaCode(5, x**2 + x.base_ring().gen() * x), ModuleThetaCode(4, y + 2), ModuleThetaCode(2, x**2)]


def test_the_first_pickle_format_opens():
    assert load(str(SAMPLES / "module-theta-format-1.sobj")) == sample_codes()


def test_sage_conventions():
    for code in sample_codes():
        SageTestSuite(code).run(raise_on_failure=True)
        assert pickle.loads(pickle.dumps(code)).generator_polynomial() == code.generator_polynomial()
    assert latex(sample_codes()[1]) == r"[4, 3]\text{ module }\theta\text{-code over }\Bold{F}_{5}"
