"""Rings, and codes over them, against brute force."""

import pickle
from itertools import product
from pathlib import Path
from random import Random

import pytest
from ring_oracle import RINGS, small_ring
from sage.all import GF, ZZ, OrePolynomialRing, PolynomialRing, Zmod, latex, load, matrix

from skewcodes import (
    GrayMap,
    MatrixProductCode,
    ThetaCyclicCode,
    ThetaCyclicRingCode,
    primitive_idempotents,
    right_factors,
    skew_polynomial_ring,
)

PRODUCTS = ["fixed", "swapped", "ternary", "ternary swapped", "three", "two variables", "larger field"]


def random_codes(ring, count):
    """Yield short codes with their words by brute force. All but the last are neither zero nor everything."""
    random = Random(1)
    while count:
        n, constant = random.choice([2, 3] if len(ring.elements) < 10 else [2]), random.choice([1, *ring.units])
        generators = [ring.random_polynomial(random, random.randrange(5)) for _ in range(random.choice([1, 1, 2]))]
        words = ring.span(n, generators, constant)
        if 1 < len(words) < len(ring.elements) ** n or count == 1:
            count -= 1
            yield ThetaCyclicRingCode(n, generators, constant), words


@pytest.mark.parametrize("name", RINGS)
def test_ring_multiplies_and_divides_by_theta(name):
    ring, random = small_ring(name), Random(0)
    for z, image in zip(ring.elements, ring.theta):
        assert ring.x**2 * z == ring.elements[ring.theta[image]] * ring.x**2
    if name != "ternary":
        f, g = ring.random_polynomial(random, 4), ring.x**2 + ring.random_polynomial(random, 1)
        assert isinstance(ring.S, OrePolynomialRing)
        assert (f * g).right_quo_rem(g) == (g * f).left_quo_rem(g) == (f, 0)
        assert list(map(str, pickle.loads(pickle.dumps(f)) ** 2)) == list(map(str, f**2))


@pytest.mark.parametrize("name", RINGS)
def test_words_and_duals(name):
    ring, random = small_ring(name), Random(0)
    for code, words in random_codes(ring, 3):
        n, dual = code.length(), code.dual_code()
        assert ring.words_of(code) == words and code.cardinality() == len(words)
        for word in ([random.choice(ring.elements) for _ in range(n)] for _ in range(10)):
            assert (word in code) == (ring.numbers(word) in words)
            assert ring.numbers(code.theta_shift(word)) == ring.shift(ring.numbers(word), code.constant())
        assert code.minimum_distance(threads=1) == min((n - w.count(0) for w in words if any(w)), default=0)
        dual_words = ring.dual(words, n)
        assert ring.span(n, dual.generator_polynomials(), dual.constant()) == ring.words_of(dual) == dual_words
        assert code.is_self_orthogonal() == (words <= dual_words)
        assert code.is_dual_containing() == (words >= dual_words)
        assert code.is_self_dual() == (words == dual_words)
        assert code.is_lcd() == (len(words & dual_words) == 1)
    for original in (code, dual):
        copy = pickle.loads(pickle.dumps(original))
        assert copy == original and hash(copy) == hash(original) and repr(copy) == repr(original)
        assert latex(copy) == latex(original)


@pytest.mark.parametrize("name", ["fixed", "swapped", "chain over GF(4)", "chain"])
def test_hermitian_duals(name):
    ring = small_ring(name)
    bar = ring.theta if name == "chain" else [ring.number([c**2 for c in z.list()]) for z in ring.elements]
    for code, words in random_codes(ring, 3):
        arguments = [code.theta()] if name == "chain" else []
        dual, dual_words = code.hermitian_dual_code(*arguments), ring.dual(words, code.length(), bar)
        assert ring.words_of(dual) == dual_words and dual.theta_shift(dual.random_element()) in dual
        assert code.is_hermitian_self_orthogonal(*arguments) == (words <= dual_words)
        assert code.is_hermitian_dual_containing(*arguments) == (words >= dual_words)
        assert code.is_hermitian_self_dual(*arguments) == (words == dual_words)
        assert code.is_hermitian_lcd(*arguments) == (len(words & dual_words) == 1)


@pytest.mark.parametrize("name", PRODUCTS)
def test_components(name):
    ring = small_ring(name)
    idempotents = primitive_idempotents(ring.A)
    nonzero = [e for e in ring.elements if e and e * e == e]
    assert {str(e) for e in nonzero if sum(e * f == f for f in nonzero) == 1} == set(map(str, idempotents))
    for code, words in random_codes(ring, 3):
        for e, part in zip(idempotents, code.components()):
            own = {tuple(ring.products[ring.number(e)][z] for z in word) for word in words}
            assert sorted(tuple(map(bool, word)) for word in part) == sorted(tuple(map(bool, word)) for word in own)
            assert isinstance(part, ThetaCyclicCode) == (ring.theta[ring.number(e)] == ring.number(e))
        assert ring.words_of(ThetaCyclicRingCode.from_components(ring.S, code.components(), code.constant())) == words
        assert code.rank() == max(part.dimension() for part in code.components())
        assert code.is_free() == (len({part.dimension() for part in code.components()}) == 1)


@pytest.mark.parametrize("name", ["swapped", "fixed", "chain over GF(4)", "ternary"])
def test_no_words_and_all_words(name):
    ring = small_ring(name)
    zero, full = (ThetaCyclicRingCode(3, ring.S(g)) for g in (0, 1))
    assert list(map(list, zero)) == [[0, 0, 0]] == [list(zero.random_element())] and zero.non_dividing_generators() == [
        0
    ]
    assert (zero.dual_code(), full.dual_code(), full.dual_code().generator_polynomials()) == (
        full,
        zero,
        [ring.x**3 - 1],
    )
    assert (zero.rank(), full.rank(), zero.is_free(), zero.is_lcd(), full.is_lcd()) == (0, 3, True, True, True)
    images = [code.gray_image("(b, a+b)") for code in (zero, full)]
    assert [image.minimum_distance() for image in images] == [0, 1] and images[0].dual_code() == images[1]
    if name != "ternary":
        assert full.hermitian_dual_code() == zero and zero.hermitian_dual_code() == full
    if "chain" not in name:
        assert ThetaCyclicRingCode.from_components(ring.S, zero.components()) == zero


def test_components_that_the_shift_does_not_keep_are_refused():
    ring = small_ring("ternary swapped")
    parts = [matrix(GF(3), [[1, 1]]), matrix(GF(3), [[1, 2]])]
    with pytest.raises(ValueError, match=r"takes the word \(1, 1\) of the component of 2\*v \+ 1"):
        ThetaCyclicRingCode.from_components(ring.S, parts)
    with pytest.raises(ValueError, match="a list of 2 codes"):
        ThetaCyclicRingCode.from_components(ring.S, parts[:1])
    with pytest.raises(ValueError, match="u is nilpotent"):
        ThetaCyclicRingCode(2, small_ring("chain").x).components()


@pytest.mark.parametrize("name", ["chain", "ternary swapped"])
def test_generators_that_divide(name):
    ring = small_ring(name)
    linear = [ring.S(list(c)) for c in product(ring.elements, repeat=2)]
    # A cofactor of a linear factor of x^2 - 1 has degree at most 3, and is found one coefficient at a time.
    target = ring.numbers([-1, 0, 1, 0, 0])

    def divides(low, high, i=0, carry=0):
        if i == 4:
            return carry == target[4]
        fitting = (row for row in ring.products if ring.sums[carry][row[low]] == target[i])
        return any(divides(ring.theta[low], ring.theta[high], i + 1, row[high]) for row in fitting)

    expected = [g for g in linear if not divides(ring.number(g[0]), ring.number(g[1]))]
    assert ThetaCyclicRingCode(2, linear).non_dividing_generators() == expected
    assert "does not right-divide" in repr(ThetaCyclicRingCode(2, expected[-1]))


def test_factorisations_of_jitman_ling_and_udomkavanich():
    ring = small_ring("chain")
    x, u = ring.x, ring.A.gen()
    assert (x + 1) ** 3 * (x + 2) ** 3 == (x**2 + u * x + 2) ** 3 == x**6 - 1
    code = ThetaCyclicRingCode(6, (x**2 + u * x + 2) ** 2)
    assert code.is_free() and code.rank() == 2 and not code.non_dividing_generators()
    larger = ThetaCyclicRingCode(6, [(x**2 + u * x + 2) ** 2, u * (x**2 + 2)])
    assert (larger.rank(), larger.is_free(), larger.cardinality()) == (4, False, 3**6)


def test_long_code_from_components():
    ring = small_ring("fixed")
    x = skew_polynomial_ring(ring.F).gen()
    parts = [ThetaCyclicCode(60, right_factors(x**60 - 1, degree)[1000]) for degree in (20, 34)]
    code = ThetaCyclicRingCode.from_components(ring.S, parts)
    again = ThetaCyclicRingCode(60, code.generator_polynomials())
    assert again.components() == parts and not again.non_dividing_generators()
    assert again.dual_code().components() == [part.dual_code() for part in parts]


def test_a_ring_that_sage_twisted_is_taken():
    ring = small_ring("chain")
    x = OrePolynomialRing(ring.A, ring.A.hom([-ring.A.gen()]), "y").gen()
    assert ring.words_of(ThetaCyclicRingCode(2, x + 1 + ring.A.gen())) == ring.span(2, [ring.x + 1 + ring.A.gen()])


def test_quotients_that_differ_only_in_names_keep_apart():
    w = GF(7)["w"].gen()
    for quotient in (w.parent().quotient(w**2, name) for name in ("s", "t")):
        x = skew_polynomial_ring(quotient).gen()
        assert x.base_ring() is quotient and ThetaCyclicRingCode(3, (x - 1) * quotient.gen()).cardinality() == 7**2


def test_latex():
    ring = small_ring("fixed")
    code = ThetaCyclicRingCode(2, [ring.x + ring.F.gen() ** 2 * ring.A.gen() + 1, ring.A.gen() * ring.x])
    assert latex(code).startswith(r"\left\langle x + \alpha^{2}\,v + 1, v\,x \right\rangle \subseteq")
    assert latex(code).endswith(r"[v]/(v^{2} + v)\right)[x; \theta] / \left(x^{2} + 1\right)")


def test_bad_rings_are_refused():
    u, v = PolynomialRing(GF(4, "a"), "u,v").gens()
    a, quotient, w = u.base_ring().gen(), u.parent().quotient, Zmod(4)["w"].gen()
    for ring in (Zmod(4), w.parent().quotient(w**2 + w + 1), ZZ["t"].quotient([4, ZZ["t"].gen() ** 2])):
        with pytest.raises(NotImplementedError, match="Z4.*Galois rings"):
            skew_polynomial_ring(ring)
    for ring, options, message in [
        (quotient([u**2 - u, v**2]), {"images": [v, u]}, r"breaks the relation u\^2 \+ u = 0"),
        (quotient([u**2 - a * u, v]), {}, "breaks the relation"),
        (quotient([u**2, v**2], "u,v"), {"images": [u, a * u]}, r"not injective: it takes u \+ \(?a\)?\*v to 0"),
        (quotient([u**2, v**2]), {"images": [u]}, "one element for each"),
        (quotient([u**2]), {}, "powers of v are independent"),
        (quotient([u**2, v**2], "u,v"), {"name": "u"}, "must differ"),
    ]:
        with pytest.raises(ValueError, match=message):
            skew_polynomial_ring(ring, **options)
    with pytest.raises(TypeError, match="expected a quotient"):
        skew_polynomial_ring(u.parent())


def test_bad_codes_are_refused():
    ring = small_ring("swapped")
    with pytest.raises(ValueError, match="must be a unit"):
        ThetaCyclicRingCode(2, ring.x, ring.A.gen())
    with pytest.raises(ValueError, match="each generator must be in"):
        ThetaCyclicRingCode(2, [ring.x, small_ring("fixed").x])
    with pytest.raises(TypeError, match="at least one polynomial"):
        ThetaCyclicRingCode(2, [1])
    with pytest.raises(TypeError, match="use ThetaCyclicCode"):
        ThetaCyclicRingCode(2, GF(2)["x"].gen())
    assert [0, 0, 0] not in ThetaCyclicRingCode(2, ring.x) and "00" not in ThetaCyclicRingCode(2, ring.x)


def stored_objects():
    chain, square = small_ring("chain"), small_ring("two variables")
    code = ThetaCyclicRingCode(6, [chain.x**2 + chain.A.gen() * chain.x + 2, chain.A.gen()])
    other = ThetaCyclicRingCode(4, square.x**2 + square.A.gen()).dual_code()
    product_code = MatrixProductCode([matrix(GF(3), [[1, 2]])], matrix([[1, 2]]))
    return [code, other, code.gray_image("(b, a+b)"), GrayMap(square.A, "components"), product_code]


def test_stored_objects_open():
    stored = load(str(Path(__file__).parent / "samples" / "ring-codes-format-1.sobj"))
    assert stored == stored_objects() and list(map(repr, stored)) == list(map(repr, stored_objects()))
    restore, (record,) = stored[0].__reduce__()
    with pytest.raises(ValueError, match="later release"):
        restore({**record, "format": 2})
