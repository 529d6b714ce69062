import random
from collections import Counter
from hashlib import sha256
from itertools import islice

import pytest
from brute_force import make_ring, monic_polynomials, remainder
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    PolynomialRing,
    SkewPolynomialRing,
    TestSuite,
    dumps,
    gaussian_binomial,
    loads,
    randint,
    set_random_seed,
)
from sage.categories.sets_cat import EmptySetError

from skewcodes import left_factors, right_factors, skew_factorization
from skewcodes._ring import label_of

TestSuite.__test__ = False
TWISTS = [(q, power) for q in (2, 5, 4, 8, 9, 16, 25, 27) for power in range(GF(q, "a").degree())]
x = make_ring(4).gen()
a = x.base_ring().gen()


def awkward_polynomial(ring, rng):
    """A product of pieces that repeat, are central, or are powers of X, or else a binomial."""
    field, x = ring.base_ring(), ring.gen()
    nonzero = [c for c in field if c]
    if rng.random() < 0.3:
        return x ** rng.randint(1, 8) - rng.choice([field(1), rng.choice(nonzero)])
    pieces = [x, x - 1, x - rng.choice(nonzero), x ** field.degree() - 1, x**2 + rng.choice(nonzero) * x + 1]
    f = ring(rng.choice(nonzero))
    while f.degree() < rng.randint(2, 6):
        f *= rng.choice(pieces)
    return f


def key(g):
    return tuple(label_of(c) for c in g.list())


@pytest.mark.parametrize(("q", "power"), TWISTS)
@settings(max_examples=6)
@given(seed=st.integers(0, 10**6))
def test_against_trying_every_monic_polynomial(q, power, seed):
    ring = make_ring(q, power)
    f = awkward_polynomial(ring, random.Random(seed))
    for degree in range(f.degree() + 2):
        if q**degree > 800:
            break
        candidates = list(monic_polynomials(ring, degree))
        right = [g for g in candidates if not remainder(f, g)]
        left = [g for g in candidates if not f.left_quo_rem(g)[1]] if power else right
        for factors, expected in ((right_factors(f, degree), right), (left_factors(f, degree), left)):
            assert factors.cardinality() == len(expected)
            assert sorted(map(key, factors)) == sorted(map(key, expected))
            assert [g for g in candidates[:100] if g in factors] == [g for g in candidates[:100] if g in expected]


@pytest.mark.parametrize(
    ("q", "power"), [*TWISTS, (64, 2), (128, 1), (256, 1), (512, 3), (729, 2), (1009, 0), (2**10, 5)]
)
@settings(max_examples=4)
@given(seed=st.integers(0, 10**6))
def test_every_degree_has_distinct_factors_that_rank_back(q, power, seed):
    rng = random.Random(seed)
    f = awkward_polynomial(make_ring(q, power), rng)
    for factors in (right_factors(f), left_factors(f)):
        first = list(islice(factors, 60))
        assert len(set(map(key, first))) == len(first) == min(60, factors.cardinality())
        assert all(g in factors for g in first)
        assert first[-1] == factors.unrank(len(first) - 1)
        for index in (rng.randrange(factors.cardinality()) for _ in range(6)):
            assert factors.rank(factors.unrank(index)) == index
    factorization = skew_factorization(f)
    assert factorization.value() == f
    assert all(g.is_monic() and g.is_irreducible() for g, _ in factorization)


@pytest.mark.parametrize(("n", "degree", "count"), [(30, 14, 30960), (36, 16, 237957), (48, 29, 4515936),
                                                    (56, 26, 242738238), (14, None, 605)])  # fmt: skip
def test_independent_counts_over_gf4(n, degree, count):
    assert right_factors(x**n - 1, degree).cardinality() == count


def test_other_published_counts():
    assert right_factors(make_ring(9).gen() ** 44 - 1, 24).cardinality() == 3545249734
    # The example of Sage's reference manual.
    field = GF(5**3, "t", modulus=PolynomialRing(GF(5), "t")([3, 3, 0, 1]))
    t, y = field.gen(), SkewPolynomialRing(field, field.frobenius_endomorphism(), "y").gen()
    f = y**4 + (4 * t + 3) * y**3 + t**2 * y**2 + (4 * t**2 + 3 * t) * y + 3 * t
    assert sum(g.degree() > 0 and g.is_irreducible() for g in right_factors(f)) == 12


def test_factors_of_x_to_the_order_of_theta_are_subspaces():
    y = make_ring(2**20).gen()
    factors = right_factors(y**20 - 1, 7)
    assert factors.cardinality() == gaussian_binomial(20, 7, 2)
    assert factors.rank(factors.unrank(10**20)) == 10**20


def test_iteration_is_complete_for_repeated_factors():
    factors = right_factors(x**24 - 1, 12)
    listed = list(factors)
    assert len(set(map(key, listed))) == len(listed) == factors.cardinality()
    assert not any(remainder(x**24 - 1, g) for g in listed[::7])


@pytest.mark.parametrize(
    "f", [x**200 - 1, x**58 - 1, make_ring(9).gen() ** 44 + 1, make_ring(8).gen() ** 48 - 1], ids=str
)
def test_large_sets(f):
    set_random_seed(0)
    factors = right_factors(f)
    g = factors.random_element()
    assert not remainder(f, g)
    assert factors.unrank(factors.rank(g)) == g


def test_draws_are_uniform_and_obey_the_seed():
    factors = right_factors(x**6 - 1)
    size = int(factors.cardinality())
    set_random_seed(1)
    draws = [key(factors.random_element()) for _ in range(60 * size)]
    chi_square = sum((count - 60) ** 2 / 60 for count in Counter(draws).values())
    assert len(set(draws)) == size and chi_square < 2 * size
    set_random_seed(1)
    assert [key(factors.random_element()) for _ in range(20)] == draws[:20]


def test_counting_and_listing_leave_the_random_state_alone():
    set_random_seed(5)
    expected = randint(0, 10**9)
    set_random_seed(5)
    right_factors(make_ring(9).gen() ** 26 - 1).unrank(1000)
    assert randint(0, 10**9) == expected


def test_the_order_is_the_same_everywhere():
    """Programs store ranks, so this digest must never change."""
    polynomials = [x**12 - 1, x**2 * (x**5 - a), make_ring(9).gen() ** 8 - 1, make_ring(8, 2).gen() ** 6 - 1]
    listing = [[key(g) for g in right_factors(f)] for f in polynomials]
    assert sha256(repr(listing).encode()).hexdigest()[:16] == "5a2aebca45e1a85b"


def test_it_is_a_sage_set():
    for factors in (
        right_factors(x**6 - 1),
        left_factors(x**4 + a, 2),
        right_factors(x**22 - 1, 5),
        right_factors(x**0),
    ):
        TestSuite(factors).run(raise_on_failure=True)
        assert loads(dumps(factors)) == factors and hash(loads(dumps(factors))) == hash(factors)


def test_a_twist_written_as_a_homomorphism():
    field = x.base_ring()
    y = SkewPolynomialRing(field, field.hom([a**2]), "y").gen()
    assert [key(g) for g in right_factors(y**6 - 1)] == [key(g) for g in right_factors(x**6 - 1)]


def test_a_generator_that_is_not_primitive():
    field = GF(9, "b", modulus=PolynomialRing(GF(3), "y")([1, 0, 1]))
    ring = SkewPolynomialRing(field, field.frobenius_endomorphism(), "y")
    f = ring.gen() ** 8 - 1
    expected = [g for g in monic_polynomials(ring, 2) if not remainder(f, g)]
    assert sorted(map(key, right_factors(f, 2))) == sorted(map(key, expected))


def test_a_polynomial_of_another_twist_is_no_member():
    factors, other = right_factors(make_ring(8, 1).gen() ** 3 - 1), make_ring(8, 2).gen() - 1
    assert other not in factors and "x + 1" not in factors
    assert factors != right_factors(make_ring(8, 2).gen() ** 3 - 1)
    with pytest.raises(ValueError, match="twist"):
        factors.rank(other)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="nonzero polynomial"):
        right_factors(0 * x)
    with pytest.raises(TypeError, match="finite field"):
        right_factors(PolynomialRing(QQ, "x").gen())
    with pytest.raises(TypeError, match="must be a skew polynomial"):
        right_factors(7)
    with pytest.raises(ValueError, match="degree must be at least 0"):
        right_factors(x, -1)
    with pytest.raises(ValueError, match="below 5, got 5"):
        right_factors(x**2 - 1).unrank(5)
    with pytest.raises(ValueError, match="expected one of the monic right factors"):
        right_factors(x**2 - 1).rank(x)
    with pytest.raises(EmptySetError, match="0-2, 10-12, 20-22"):
        right_factors(x**22 - 1, 5).random_element()
