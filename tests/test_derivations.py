"""Rings with a derivation, against Sage's own arithmetic in them."""

import pickle
from itertools import product
from pathlib import Path

import pytest
from sage.all import GF, LinearCode, OrePolynomialRing, load, matrix

import skewcodes
from skewcodes import (
    ModuleThetaCode,
    export_code,
    format_polynomial,
    left_factors,
    parse_code,
    parse_polynomial,
    right_factors,
    skew_factorization,
)


def ring_with_derivation(q, exponent=1, power=1):
    field = GF(q, "a")
    derivation = field.derivation(field.gen() ** exponent, twist=field.frobenius_endomorphism(power))
    return OrePolynomialRing(field, derivation, "x")


@pytest.mark.parametrize("q, exponent, power, n", [(4, 1, 1, 6), (8, 3, 2, 6), (9, 1, 1, 4)])
def test_factors(q, exponent, power, n):
    ring = ring_with_derivation(q, exponent, power)
    x, a = ring.gen(), ring.base_ring().gen()
    f = (x**n - 1) * (a * x + 1)
    monic = [ring([*low, 1]) for low in product(ring.base_ring(), repeat=2)]
    for factors, divide in ((right_factors(f, 2), f.right_quo_rem), (left_factors(f, 2), f.left_quo_rem)):
        expected = [g for g in monic if not divide(g)[1]]
        assert expected and sorted(map(str, factors)) == sorted(map(str, expected))
        assert [g for g in monic if g in factors] == expected
        assert [factors.rank(g) for g in factors] == list(range(len(expected)))
        assert pickle.loads(pickle.dumps(factors)) == factors
    factorization = skew_factorization(f)
    assert factorization.value() == f and all(right_factors(g).cardinality() == 2 for g, _ in factorization)


def test_counts_over_gf8():
    x = ring_with_derivation(8).gen()
    assert [right_factors(x**30 - 1, degree).cardinality() for degree in (1, 2)] == [3, 22]


def test_module_codes():
    ring = ring_with_derivation(4)
    x, field = ring.gen(), ring.base_ring()
    closed_under_plain_shift = []
    previous = ModuleThetaCode(6, x + 1)
    for g in right_factors(x**6 - 1, 3):
        code, plain = ModuleThetaCode(6, g), LinearCode(matrix([(x**i * g).padded_list(6) for i in range(3)]))
        assert code.generator_matrix().row_space() == plain.generator_matrix().row_space()
        assert code.minimum_distance(threads=1) == min(word.hamming_weight() for word in plain if word)
        assert code.dual_code() == plain.dual_code() and ModuleThetaCode.from_code(plain, ring) == code
        assert code.generator_matrix()[:, list(code.information_set())].is_invertible()
        message = [field.gen(), 1, field.gen()]
        word = code.encode(message)
        assert word in plain and word in code and list(code.unencode(word)) == message
        assert ring(list(code.pseudo_linear_shift(word))) == (x * ring(list(word))).right_quo_rem(x**6 - 1)[1]
        spaces = [
            c.generator_matrix().row_space() for c in (code, previous, code + previous, code.intersection(previous))
        ]
        assert spaces[2:] == [spaces[0] + spaces[1], spaces[0].intersection(spaces[1])]
        closed_under_plain_shift.append(all([w[i - 1] ** 2 for i in range(6)] in code for w in plain.gens()))
        previous = code
    assert not all(closed_under_plain_shift)


def test_text_in_and_out():
    ring = ring_with_derivation(9)
    x, a = ring.gen(), ring.base_ring().gen()
    g = parse_polynomial("(x + a)^3 (a x + 1) + a^2", ring)
    assert g == (x + a) ** 3 * (a * x + 1) + a**2 and g.parent() is ring
    assert parse_polynomial(format_polynomial(g), ring) == g
    for text, message in [("x*a", "write it on the left"), ("x^60000 (a x + 1)", "too large to expand")]:
        with pytest.raises(ValueError, match=message):
            parse_polynomial(text, ring)
    code = ModuleThetaCode(7, g)
    assert all(parse_code(export_code(code, language)) == code for language in ("magma", "gap"))
    assert "generator matrix" in export_code(code, "latex")


def test_pickles_keep_the_derivation():
    x = ring_with_derivation(8, 3, 2).gen()
    code = ModuleThetaCode(7, x**3 + x.base_ring().gen() * x + 1)
    for copy in (
        pickle.loads(pickle.dumps(code)),
        load(str(Path(__file__).parent / "samples" / "module-theta-format-2.sobj")),
    ):
        assert copy == code and copy.polynomial_ring() is x.parent()


def test_other_functions_refuse_a_derivation():
    ring = ring_with_derivation(4)
    x, plain = ring.gen(), skewcodes.skew_polynomial_ring(ring.base_ring()).gen()
    for call in (
        lambda: skewcodes.ThetaCyclicCode(2, x + 1),
        lambda: skewcodes.ThetaCyclicCode(2, plain + 1).word_of_polynomial(x),
        lambda: skewcodes.SkewQuasiTwistedCode(2, [(x, 1)]),
        lambda: skewcodes.SkewReedSolomonCode(ring, 2),
        lambda: skewcodes.search_codes(ring, 4, 2),
        lambda: skewcodes.search_quantum_codes(ring, 6, 0),
        lambda: ModuleThetaCode(3, x + 1).shortened_from(),
        lambda: ModuleThetaCode(3, x + 1).word_of_polynomial(plain),
    ):
        with pytest.raises(ValueError, match="derivation"):
            call()
    assert plain + 1 not in right_factors(x**2 - 1)
