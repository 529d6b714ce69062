"""ThetaCyclicCode against linear algebra, brute force and Sage's own codes."""

import pickletools
from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from code_examples import every_code, ring, span
from sage.all import (
    GF,
    QQ,
    SR,
    OrePolynomialRing,
    SkewPolynomialRing,
    channels,
    codes,
    dumps,
    latex,
    load,
    loads,
    matrix,
    set_random_seed,
    vector,
)
from sage.coding.encoder import EncodingError
from sage.coding.linear_code import LinearCode
from sage.misc import sage_unittest

from skewcodes import SkewBCHCode, SkewReedSolomonCode, ThetaCyclicCode, paper
from skewcodes._ring import twist_of

# (q, power of Frobenius, n, logarithm of c). From the second line on, X^n - c is not central.
FAMILIES = [(4, 1, 6, 0), (9, 1, 4, 4), (8, 2, 3, 0), (2, 0, 6, 0), (4, 0, 4, 1), (5, 0, 4, 2), (4, 1, 1, 0)]
FAMILIES += [(4, 1, 5, 0), (4, 1, 6, 1), (4, 1, 5, 1), (8, 1, 4, 3), (9, 1, 3, 1), (9, 1, 4, 2), (16, 1, 3, 7)]
each_family = pytest.mark.parametrize("family", FAMILIES, ids=str)

R = ring(4)
F, x = R.base_ring(), R.gen()
a = F.gen()
SMALL = ThetaCyclicCode(6, x**3 + a * x**2 + a * x + 1)
ZERO, FULL = ThetaCyclicCode(6, x**6 - 1), ThetaCyclicCode(6, R.one())


@each_family
def test_matrices_polynomials_and_shift(family):
    for code in every_code(*family):
        n, theta, c = code.length(), code.theta(), code.constant()
        X = code.polynomial_ring().gen()
        assert code.check_polynomial() * code.generator_polynomial() == X**n - c
        assert span(code).dimension() == code.dimension() == n - code.generator_polynomial().degree()
        assert code.parity_check_matrix().right_kernel() == span(code)
        for i, row in enumerate(code.generator_matrix()):
            assert code.polynomial_of_word(row) == X**i * code.generator_polynomial()
            shift = vector([c * theta(row[-1]), *map(theta, row[:-1])])
            assert code.theta_shift(row) == shift and shift in span(code)
        assert code.is_cyclic() == all(vector([row[-1], *row[:-1]]) in span(code) for row in span(code).basis())
        assert ThetaCyclicCode.from_code(LinearCode(span(code).basis_matrix()), X.parent(), c) == code


@each_family
def test_duals(family):
    for code in every_code(*family):
        words, dual = span(code), code.generator_matrix().right_kernel()
        assert isinstance(code.dual_code(), ThetaCyclicCode) and span(code.dual_code()) == dual
        assert code.dual_code().dual_code() == code
        assert code.is_self_dual() == (words == dual)
        assert code.is_self_orthogonal() == words.is_subspace(dual)
        assert code.is_dual_containing() == dual.is_subspace(words)
        order = code.base_field().order()
        if not order.is_square():
            with pytest.raises(ValueError, match="square"):
                code.hermitian_dual_code()
            continue
        conjugates = [c ** order.isqrt() for c in code.generator_matrix().list()]
        dual = matrix(code.base_field(), code.dimension(), code.length(), conjugates).right_kernel()
        assert isinstance(code.hermitian_dual_code(), ThetaCyclicCode) and span(code.hermitian_dual_code()) == dual
        assert code.is_hermitian_self_dual() == (words == dual)
        assert code.is_hermitian_self_orthogonal() == words.is_subspace(dual)
        assert code.is_hermitian_dual_containing() == dual.is_subspace(words)


@each_family
def test_weights_against_listing(family):
    for code in every_code(*family):
        if code.cardinality() <= 1024:
            weights = Counter(word.hamming_weight() for word in span(code))
            assert code.minimum_distance() == min(weights.keys() - {0}, default=0)
            assert code.weight_distribution() == code.spectrum() == [weights[w] for w in range(code.length() + 1)]
            assert code.support() == sorted(weights)
            if code.dimension():
                word = code.minimum_weight_codeword()
                assert word in span(code) and word.hamming_weight() == code.minimum_distance()


def test_sums_intersections_and_inclusions_across_twists_and_constants():
    examples = every_code(4, 1, 4) + every_code(4, 1, 4, 1) + every_code(4, 0, 4)
    for left, right in product(examples, repeat=2):
        total, common = left + right, left.intersection(right)
        assert span(total) == span(left) + span(right)
        assert span(common) == span(left).intersection(span(right))
        assert left.is_subcode(right) == span(left).is_subspace(span(right))
        same_shift = left.theta()(a) == right.theta()(a) and left.constant() == right.constant()
        assert isinstance(total, ThetaCyclicCode) == isinstance(common, ThetaCyclicCode) == same_shift
    with pytest.raises(ValueError, match="length 6.*length 4"):
        SMALL + examples[0]


def test_membership_of_every_word():
    for code in every_code(4, 1, 3, 1) + every_code(4, 1, 3):
        assert {tuple(w) for w in F**3 if w in code} == {tuple(w) for w in span(code)} == {tuple(w) for w in code}
    assert not any(word in FULL for word in (None, "abcdef", vector(F, 5), vector(GF(8, "b"), 6), [2] * 6))


@pytest.mark.parametrize("name", ["Vector", "Polynomial", "Systematic"])
def test_encoders_invert(name):
    set_random_seed(0)
    for code in every_code(4, 1, 6, 1) + every_code(2, 0, 6):
        encoder, word = code.encoder(name), code.random_element()
        message = encoder.unencode(word)
        assert encoder.encode(message) == word
        if name == "Systematic":
            assert list(message) == list(word)[: code.dimension()]
        elif name == "Vector":
            assert message * code.generator_matrix() == word
        else:
            assert message * code.generator_polynomial() == code.polynomial_of_word(word)
        assert loads(dumps(encoder)) == encoder
    with pytest.raises(EncodingError):
        SMALL.unencode(vector(F, [1, 0, 0, 0, 0, 0]), name)


def test_identity_twist_agrees_with_cyclic_code():
    for code in every_code(4, 0, 5)[1:-1]:
        theirs = codes.CyclicCode(length=5, generator_pol=code.generator_polynomial())
        assert code.generator_matrix() == theirs.generator_matrix()
        assert code.check_polynomial() == theirs.check_polynomial()
        assert code.is_cyclic() and (code == theirs) == (theirs == code)


def test_equality_includes_the_twist_and_not_how_it_is_written():
    cyclic = ThetaCyclicCode(2, F["x"].gen() + 1)
    skew = ThetaCyclicCode(2, x + 1)
    by_images = ThetaCyclicCode(2, SkewPolynomialRing(F, F.hom([a**2]), "y").gen() + 1)
    assert skew != cyclic and skew == by_images and len({skew, cyclic, by_images}) == 2
    assert skew + by_images == skew
    assert ThetaCyclicCode(3, ring(8, 1).gen() + 1) != ThetaCyclicCode(3, ring(8, 2).gen() + 1)
    assert skew == LinearCode(skew) and LinearCode(skew) == skew
    assert LinearCode(skew) != SMALL and LinearCode(skew) != ThetaCyclicCode(2, x + a) and skew != 1


@pytest.mark.parametrize(
    "code",
    [SMALL, ZERO, FULL, ThetaCyclicCode(3, x + a, a), SkewBCHCode(R, 6, 3, offset=0), SkewReedSolomonCode(ring(8), 2)],
    ids=str,
)
def test_sage_test_suite(code):
    sage_unittest.TestSuite(code).run(raise_on_failure=True)
    assert latex(code).startswith(f"[{code.length()}, {code.dimension()}]")


def test_zero_code_and_full_space():
    assert list(ZERO) == ZERO.list() == [ZERO[0]] == [ZERO.random_element()] == [vector(F, 6)]
    assert ZERO.dual_code() == FULL and (ZERO.minimum_distance(), FULL.minimum_distance()) == (0, 1)
    with pytest.raises(ValueError):
        ZERO.minimum_weight_codeword()
    word = vector(F, [a] * 6)
    assert ZERO.decode_to_code(word) == 0 and ZERO.decoder().decoding_radius() == 6
    assert FULL.decode_to_code(word) == word and FULL.decoder().decoding_radius() == 0


def test_rate_is_exact_and_cached_results_cannot_be_changed():
    assert SMALL.rate().parent() is QQ and SMALL.relative_distance() == QQ("1/2")
    assert SMALL.generator_matrix().is_immutable() and SMALL.minimum_weight_codeword().is_immutable()
    SMALL.weight_distribution().clear()
    assert sum(SMALL.weight_distribution()) == 64


def test_nothing_is_registered_on_other_codes():
    plain = LinearCode(SMALL)
    assert not {"SkewBCH", "MinimumDistance"} & set(plain.decoders_available())
    assert "Polynomial" not in plain.encoders_available() and "SkewReedSolomon" not in SMALL.decoders_available()


def test_weights_do_not_go_to_gap():
    code = ThetaCyclicCode(10, paper.worked_example().generator)
    assert code.minimum_distance() == 7  # GAP refuses this field
    assert code.spectrum()[:8] == [1, 0, 0, 0, 0, 0, 0, 120 * 1023]


def test_field_whose_generator_is_not_primitive():
    X = ring(9, modulus=[1, 0, 1]).gen()
    code = ThetaCyclicCode(4, X**2 + 1)
    assert code.minimum_distance() == 2 and loads(dumps(code)) == code


def test_sage_channels_decoders_and_derived_codes():
    set_random_seed(0)
    sent = SMALL.random_element()
    received = channels.StaticErrorRateChannel(SMALL.ambient_space(), 1)(sent)
    for name, arguments in [("Syndrome", ()), ("NearestNeighbor", ()), ("InformationSet", (1,))]:
        assert SMALL.decode_to_code(received, name, *arguments) == sent
        assert SMALL.encode(SMALL.decode_to_message(received, name, *arguments)) == sent
    assert SMALL.decode_to_code(channels.ErrorErasureChannel(SMALL.ambient_space(), 0, 2)(sent)) == sent
    plain = LinearCode(SMALL)
    assert span(SMALL.punctured([1])) == span(plain.punctured([1]))
    assert span(SMALL.shortened([1])) == span(plain.shortened([1]))
    assert span(SMALL.extended_code()) == span(plain.extended_code())
    assert SMALL.extended_code().decode_to_code(vector([*received, -sum(sent)]))[:6] == sent
    assert SMALL.punctured([5]).decode_to_code(sent[:5]) == sent[:5]


@pytest.mark.parametrize("logarithms", ["11.1211...0020.00", "12.222.2.2.222.20"], ids=["first", "second"])
def test_bouchers_dual_containing_codes(logarithms):
    """Table 5 of Boucher, "A first step towards the skew duadic codes"; constant term first, a dot for zero."""
    code = ThetaCyclicCode(34, R([0 if digit == "." else a ** int(digit) for digit in logarithms]))
    assert code.dimension() == 18 and code.is_dual_containing() and not code.is_self_dual()


def test_bad_input():
    derivation = OrePolynomialRing(F, F.derivation(a, twist=F.frobenius_endomorphism()), "d")
    for call, error, message in [
        (lambda: ThetaCyclicCode(6, x**4 + 1), ValueError, "does not right-divide"),
        (lambda: ThetaCyclicCode(2, x**3 + 1), ValueError, "does not right-divide"),
        (lambda: ThetaCyclicCode(6, R.zero()), ValueError, "nonzero"),
        (lambda: ThetaCyclicCode(0, x + 1), ValueError, "length"),
        (lambda: ThetaCyclicCode(x + 1, 6), TypeError, "length must be an integer"),
        (lambda: ThetaCyclicCode(6, "x + 1"), TypeError, "generator must be"),
        (lambda: ThetaCyclicCode(6, x + 1, 0), ValueError, "nonzero"),
        (lambda: ThetaCyclicCode(6, x + 1, 3), ValueError, "reduced modulo 2"),
        (lambda: ThetaCyclicCode(6, x + 1, GF(8, "b").gen()), TypeError, "constant must be in"),
        (lambda: ThetaCyclicCode(2, QQ["x"].gen() - 1), TypeError, "finite field"),
        (lambda: ThetaCyclicCode(2, derivation.gen() + 1), ValueError, "derivation"),
        (lambda: SMALL.encode(F["x"].gen(), "Polynomial"), ValueError, "twist"),
        (lambda: SMALL.encode(x**3, "Polynomial"), ValueError, "degree below 3"),
        (lambda: SMALL.encode(vector(F, 4)), ValueError, "length 3, got length 4"),
        (lambda: SMALL.theta_shift(vector(F, 5)), ValueError, "length 6, got length 5"),
        (lambda: SMALL.decode_to_code(vector(GF(8, "b"), 6)), ValueError, "must be over"),
        (lambda: SMALL.decode_to_code([0, 1, 2, 3, 0, 0]), ValueError, "reduced modulo 2"),
        (lambda: SMALL.decode_to_code((vector(F, 6), [0, 3])), ValueError, "erasure vector"),
        (lambda: SMALL.decoder("BCH"), ValueError, "SkewBCH"),
        (lambda: SMALL.minimum_distance(threads=0), ValueError, "threads"),
        (lambda: ThetaCyclicCode.from_code(SMALL, F["x"]), ValueError, "not theta-cyclic"),
        (lambda: ThetaCyclicCode.from_code(SMALL, R, a), ValueError, "not theta-constacyclic"),
        (lambda: ThetaCyclicCode.from_code(SMALL, ring(8)), ValueError, "expected a code over"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_a_generator_that_does_not_divide_gets_its_likely_cause():
    def message(*arguments):
        with pytest.raises(ValueError, match="does not right-divide") as caught:
            ThetaCyclicCode(*arguments)
        return str(caught.value)

    assert "the constant may be a." in message(3, x + a) and ThetaCyclicCode(3, x + a, a).dimension() == 2
    X = ring(5, 0).gen()
    assert "the constant may be 3." in message(3, X - 2) and ThetaCyclicCode(3, X - 2, 3).dimension() == 2
    word = x * (x**2 + x + a) * SMALL.generator_polynomial()
    assert f"that is {word.right_gcd(x**6 - 1)}," in message(6, word)
    assert "With no twist" in message(5, x**2 + a * x + 1)
    assert "With the twist a |--> a^2" in message(6, F["x"](SMALL.generator_polynomial().list()))
    assert message(6, x**3 + x + 1).endswith("the remainder is x^2")
    assert len(message(6000, R([1, a, a] * 999 + [1]))) < 1000
    with pytest.raises(TypeError, match="x is Sage's symbolic variable"):
        ThetaCyclicCode(6, SR.var("x") ** 3 + 1)


@pytest.mark.parametrize("order, power", [(4, 1), (27, 2), (256, 3), (2**10, 4), (17**2, 1)])
def test_long_division_agrees_with_sages(order, power):
    set_random_seed(0)
    skew = ring(order, power)
    f, g = skew.random_element(degree=260), skew.random_element(degree=110)
    assert twist_of(skew).right_quo_rem(f, g) == f.right_quo_rem(g)


def test_long_code_and_its_dual():
    code = ThetaCyclicCode(6000, x**3000 + 1)
    assert code.check_polynomial() == x**3000 + 1 and code.is_self_dual()


def stored_codes():
    """Return the codes in samples/codes-format-1.sobj, which is never written again."""
    return [
        ThetaCyclicCode(3, x + a, a),
        ThetaCyclicCode(7, GF(2)["t"]([1, 1, 0, 1])),
        paper.TABLE_2[0].code(),
        SkewBCHCode(ring(9, modulus=[1, 0, 1]), 4, 3),
        SkewBCHCode(R, 12, 3, offset=0),
        SkewReedSolomonCode(ring(2**12, 10), 5),
    ]


def test_stored_codes_still_open():
    opened = load(str(Path(__file__).parent / "samples" / "codes-format-1.sobj"))
    assert opened == stored_codes()
    assert list(map(repr, opened)) == list(map(repr, stored_codes()))


@pytest.mark.parametrize(
    "field", [GF(4), GF(4, "a", impl="ntl"), GF(9, "b", repr="log"), GF(5), GF(2**70, "c"), GF(3**20)], ids=str
)
def test_pickles_keep_the_field_and_name_nothing_of_sage(field):
    code = ThetaCyclicCode(2, field["y"].gen() - 1)
    copy = loads(dumps(code))
    assert copy == code and hash(copy) == hash(code) and copy.base_field() is field
    names = [argument for step, argument, _ in pickletools.genops(dumps(code, compress=False)) if step.name == "GLOBAL"]
    assert names == ["skewcodes._codes.storage restore_code"]


def test_later_format_is_refused():
    restore, (record,) = SMALL.__reduce__()
    with pytest.raises(ValueError, match="format 2"):
        restore({**record, "format": 2})
