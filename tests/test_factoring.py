"""The checked factoriser, against cyclotomic cosets. With SKEWCODES_EVERY_BINOMIAL=1, for every length up to 300."""

import os
from math import prod

import pytest
from sage.all import GF, ZZ, SkewPolynomialRing, divisors, pari, polygen, set_random_seed

from skewcodes import right_factors
from skewcodes._ring import factoring
from skewcodes._ring.factoring import checked_factors, checked_roots, is_irreducible

LENGTHS = range(1, 301) if os.environ.get("SKEWCODES_EVERY_BINOMIAL") else [1, 12, 47, 97, 115, 127]


def coset_degrees(q, p, n, order):
    """The degree and multiplicity of each factor of x^n - c, whose roots are the powers 1 + j order of one element."""
    repeats = p ** ZZ(n).valuation(p)
    modulus = n // repeats * order
    left, degrees = {i % modulus for i in range(1, modulus + 1, order)}, []
    while left:
        root, size = min(left), len(left)
        while root in left:
            left.remove(root)
            root = root * q % modulus
        degrees.append((size - len(left), repeats))
    return sorted(degrees)


@pytest.mark.parametrize("q", [4, 8, 9, 16])
def test_binomials_agree_with_cyclotomic_cosets(q):
    F = GF(q, "a")
    for order in divisors(q - 1):
        for n in LENGTHS:
            f = polygen(F) ** n - F.gen() ** ((q - 1) // order)
            factors = checked_factors(f)
            assert prod(g**m for g, m in factors) == f
            assert [(g.degree(), m) for g, m in factors] == coset_degrees(q, int(F.characteristic()), n, int(order))


@pytest.mark.parametrize(("n", "power", "count"), [(115, 1, 2**9), (165, 1, 2**9), (127, 1, 2**19), (147, 2, 2**13)])
def test_counts_that_pari_gets_wrong(n, power, count):
    F = GF(4, "a")
    assert count == 2 ** len(coset_degrees(4, 2, n, 3))
    assert right_factors(polygen(F) ** n - F.gen() ** power).cardinality() == count


def test_a_twisted_count_on_which_pari_hangs():
    F = GF(16, "b")
    R = SkewPolynomialRing(F, F.frobenius_endomorphism(2), "X")
    # Each central factor of degree d brings the subspaces of a plane over GF(4^d).
    expected = prod(4**degree + 3 for degree, _ in coset_degrees(4, 2, 127, 3))
    assert right_factors(R.gen() ** 254 - F.gen() ** 5).cardinality() == expected


@pytest.mark.parametrize("q", [2, 4, 9, 2**20, 2**61 - 1])
def test_known_factors_come_back(q):
    F = GF(q, "a")
    x = polygen(F)
    set_random_seed(q)
    wanted = {x: 2, x + 1: 3, x.parent().irreducible_element(3): 15, x.parent().irreducible_element(2): 1}
    f = prod(g**m for g, m in wanted.items())
    assert dict(checked_factors(-f)) == wanted
    assert set(checked_roots(f)) == {F(0), F(-1)}
    assert all(map(is_irreducible, wanted))
    assert not any(map(is_irreducible, [x**0, x**2, f]))
    assert checked_factors(x**0) == []
    with pytest.raises(ValueError, match="nonzero"):
        checked_factors(0 * x)


@pytest.mark.parametrize("q", [4, 5])
@pytest.mark.parametrize("middle", [0, 1])
def test_wrong_factors_are_refused(monkeypatch, q, middle):
    x = polygen(GF(q, "a"))
    f = x**6 + middle * (x**3 - x) - 1
    monkeypatch.setattr(factoring, "_proposed_factors", lambda f: [(f, 1)])
    with pytest.raises(ArithmeticError, match="reducible"):
        checked_factors(f)
    monkeypatch.setattr(factoring, "_proposed_factors", lambda f: [(x - 1, 6)])
    with pytest.raises(ArithmeticError, match="multiply"):
        checked_factors(f)


def test_the_random_state_is_left_alone():
    x = polygen(GF(4, "a"))

    def draws(polynomials):
        set_random_seed(1)
        pari.setrand(1)
        for f in polynomials:
            checked_factors(f)
        return ZZ.random_element(10**9), pari.random(10**9), x.parent().random_element(20)

    assert draws([]) == draws([x**15 - 1, x**63 - 1, x**20 + x + 1, polygen(GF(9, "a")) ** 16 - 1])
