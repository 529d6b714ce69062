"""Skew BCH and Reed-Solomon codes, and the contract of every decoder."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from random import Random

import pytest
from code_examples import corrupt, every_code, random_vector, ring, span
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, SkewPolynomialRing, channels, codes, dumps, latex, loads, matrix, prod, set_random_seed, vector
from sage.coding.decoder import DecodingError

from skewcodes import SkewBCHCode, SkewReedSolomonCode, ThetaCyclicCode, paper


def with_further_factor():
    """Return a code whose generator has the roots a, ..., a^4 and a^7."""
    X, a = ring(2**10).gen(), GF(2**10, "a").gen()
    return ThetaCyclicCode(10, SkewBCHCode(X.parent(), 10, 5).generator_polynomial().left_lcm(X - a**7))


DECODERS = {
    "paper": lambda: SkewBCHCode(ring(2**10), 10, 7).decoder(),
    "odd length, even distance": lambda: SkewBCHCode(ring(2**7), 7, 6, offset=0).decoder(),
    "characteristic 3": lambda: SkewBCHCode(ring(3**5, 2), 10, 7, offset=-4).decoder(),
    "theta fixes GF(4)": lambda: SkewBCHCode(ring(2**12, 2), 6, 5, offset=3).decoder(),
    "length beyond the order": lambda: SkewBCHCode(ring(25), 8, 6).decoder(),
    "generator not primitive": lambda: SkewBCHCode(ring(16, modulus=[1] * 5), 4, 3).decoder(),
    "extension of GF(4)": lambda: SkewBCHCode(ring(4), 12, 3, offset=0).decoder(),
    "extension of GF(8)": lambda: SkewBCHCode(ring(8), 21, 5).decoder(),
    "extension of GF(9)": lambda: SkewBCHCode(ring(9), 16, 4).decoder(),
    "extension of a large field": lambda: SkewBCHCode(ring(2**17, 0), 9, 3).decoder(),
    "identity": lambda: SkewBCHCode(ring(2, 0), 15, 5).decoder(),
    "large field": lambda: SkewBCHCode(ring(2**24), 24, 12).decoder(),
    "no roots": lambda: SkewBCHCode(ring(8), 3, 1).decoder(),
    "further factor": lambda: with_further_factor().decoder("SkewBCH"),
    "found in an extension": lambda: plain(SkewBCHCode(ring(4), 12, 2)).decoder("SkewBCH"),
    "RS": lambda: SkewReedSolomonCode(ring(2**12, 10), 5).decoder(),
    "RS, characteristic 3": lambda: SkewReedSolomonCode(ring(3**9, 2), 8).decoder(),
    "RS over GF(2)": lambda: SkewReedSolomonCode(ring(2**8), 7).decoder(),
    "any code": lambda: plain(SkewBCHCode(ring(4), 12, 2)).decoder(),
}


def plain(code):
    return ThetaCyclicCode(code.length(), code.generator_polynomial())


@cache
def decoder_named(name):
    return DECODERS[name]()


def distance_of(decoder):
    return getattr(decoder, "designed_distance", decoder.code().minimum_distance)()


def outcome(decoder, received):
    try:
        return decoder.decode_to_code(received)
    except DecodingError:
        return None


def is_within(word, codeword, flags, distance):
    return sum(1 if flag else 2 * (x != y) for x, y, flag in zip(word, codeword, flags)) < distance


@pytest.mark.parametrize("name", DECODERS)
@given(seed=st.integers(0, 2**32))
def test_contract_on_random_words(name, seed):
    decoder, random = decoder_named(name), Random(seed)
    code, distance = decoder.code(), int(distance_of(decoder))
    message = random_vector(code.base_field(), code.dimension(), random)
    sent = decoder.connected_encoder().encode(message)
    erasures = random.choice([0, random.randrange(distance)])
    radius = (distance - 1 - erasures) // 2
    assert decoder.decoding_radius(erasures) == radius
    for errors in (0, radius):
        received = corrupt(sent, errors, erasures, random)
        assert decoder.decode_to_message(received if erasures else received[0]) == message
    for errors in (radius + 1, code.length() - erasures):
        word, flags = corrupt(sent, errors, erasures, random)
        result = outcome(decoder, (word, flags))
        assert result is None or (code.syndrome(result) == 0 and is_within(word, result, flags, distance))


@pytest.mark.parametrize(
    "make, erased",
    [
        (lambda: SkewBCHCode(ring(8), 3, 3).decoder(), 3),
        (lambda: SkewBCHCode(ring(9), 4, 3).decoder(), 0),
        (lambda: SkewBCHCode(ring(4), 6, 3, offset=0).decoder(), 1),
        (lambda: SkewBCHCode(ring(2, 0), 7, 4, offset=0).decoder(), 4),
        (lambda: SkewBCHCode(ring(5, 0), 4, 4).decoder("SkewBCH", designed_distance=3), 2),
        (lambda: SkewReedSolomonCode(ring(8), 3).decoder(), 3),
        (lambda: SkewReedSolomonCode(ring(8, 2), 2).decoder(), 2),
        (lambda: ThetaCyclicCode(5, ring(3, 0)([1] * 5)).decoder("MinimumDistance"), 2),
    ],
)
def test_contract_on_every_word(make, erased):
    decoder = make()
    code, distance, n = decoder.code(), distance_of(decoder), decoder.code().length()
    for erasures in range(erased + 1):
        flags = [0] * (n - erasures) + [1] * erasures
        patterns = [error for error in code.ambient_space() if is_within(error, [0] * n, flags, distance)]
        nearest = {tuple(word + error): word for word in span(code) for error in patterns}
        for word in code.ambient_space():
            assert outcome(decoder, (word, flags)) == nearest.get(tuple(word))


@pytest.mark.parametrize("name", ["paper", "extension of GF(8)", "RS", "any code"])
def test_sage_framework(name):
    decoder = decoder_named(name)
    set_random_seed(0)
    sent = decoder.code().random_element()
    assert decoder.decode_to_code(channels.ErrorErasureChannel(decoder.input_space(), 1, 2)(sent)) == sent
    assert {"error-erasure", "hard-decision", "bounded-distance"} <= decoder.decoder_type()
    copy = loads(dumps(decoder))
    assert copy == decoder and hash(copy) == hash(decoder) and "decoder for" in latex(decoder)
    with pytest.raises(DecodingError, match="erasures"):
        decoder.decode_to_code((sent, [1] * len(sent)))
    with pytest.raises(ValueError, match="number_erasures"):
        decoder.decoding_radius(len(sent))


def test_agreement_with_sages_reed_solomon_decoder():
    code, random = decoder_named("paper").code(), Random(0)
    locators = [code.primitive_root() ** (2**i - 1) for i in range(10)]
    peer = codes.GeneralizedReedSolomonCode(locators, 6, locators).dual_code()
    assert span(peer) == span(code)
    for _ in range(20):
        word, _ = corrupt(code.encode(random_vector(code.base_field(), 4, random)), 3, 0, random)
        assert code.decode_to_code(word) == peer.decode_to_code(word, "Gao")


@pytest.mark.filterwarnings("ignore:This class/method/function is marked as experimental")
@pytest.mark.parametrize("q, n, d, offset", [(2, 15, 5, 1), (4, 21, 6, 0), (3, 13, 4, 2)])
def test_identity_twist_gives_sages_bch_codes(q, n, d, offset):
    field = GF(q)
    theirs = codes.BCHCode(field, n, d, offset=offset)
    ours = SkewBCHCode(field["x"], n, d, theirs.primitive_root(), offset)
    assert ours.generator_polynomial() == theirs.generator_polynomial()


def test_generator_is_the_least_with_its_roots():
    """Against every code of the length: the largest whose generator Sage's own division finds the roots of."""
    large = GF(64, "b")
    embed = next(f for f in GF(4, "a").Hom(large) if f(GF(4, "a").gen()) == large.gen() ** 21)
    X = SkewPolynomialRing(large, large.frobenius_endomorphism(), "X").gen()
    for distance, offset in [(2, 1), (3, 0), (2, 3), (2, 0)]:
        roots = [large.gen() ** (offset + step) for step in range(distance - 1)]
        having = [
            code
            for code in every_code(4, 1, 6)
            if all((X - z).right_divides(X.parent()(list(map(embed, code.generator_polynomial())))) for z in roots)
        ]
        code = SkewBCHCode(ring(4), 6, distance, large.gen(), offset)
        assert code == max(having, key=ThetaCyclicCode.dimension) and plain(code).minimum_distance() >= distance


@pytest.mark.parametrize("family", [(16, 1, 4, 0), (9, 1, 4, 0), (9, 1, 4, 4), (7, 0, 3, 3), (8, 1, 3, 0)], ids=str)
def test_found_run_is_longest_and_decodes(family):
    field, n, random = GF(family[0], "a"), family[2], Random(0)
    theta = every_code(*family)[0].theta()
    units = [z for z in field if z]
    norms = {z: [prod((theta**j)(z) if j else z for j in range(i)) for i in range(n + 1)] for z in units}
    ratios = [z for z in units if norms[z][n] == 1 and len({field(norm) for norm in norms[z]}) == n]
    for code in every_code(*family)[1:-1:3]:
        coefficients = code.generator_polynomial().list()
        roots = {z for z in units if sum(c * norm for c, norm in zip(coefficients, norms[z])) == 0}
        sizes = [
            size for z, r, size in product(roots, ratios, range(1, n)) if all(z * r**i in roots for i in range(size))
        ]
        if sizes:
            decoder = code.decoder("SkewBCH")
            assert max(sizes) + 1 <= decoder.designed_distance() <= code.minimum_distance()
            sent = code.encode(random_vector(field, code.dimension(), random))
            assert decoder.decode_to_code(corrupt(sent, decoder.decoding_radius(), 0, random)[0]) == sent


def test_roots_are_found_or_taken_as_arguments():
    small = ring(2**10)
    code = plain(SkewBCHCode(small, 10, 6, small.base_ring().gen() ** 5, offset=100))
    assert code.decoder("SkewBCH").designed_distance() == 6 and code.decoder() is code.decoder("SkewBCH")
    assert code.decoder("SkewBCH", primitive_root=small.base_ring().gen() ** 5).designed_distance() == 6

    large = ring(2**20)
    root = large.base_ring().gen() ** 7
    code = plain(SkewBCHCode(large, 20, 9, root, offset=50))
    assert code.decoder("SkewBCH", root, 50).roots() == [root**k for k in range(50, 58)]
    assert code.decoder("SkewBCH", root, 52, 4).roots() == [root**k for k in range(52, 55)]
    for arguments, message in [
        ((), "too large to search"),
        ((root,), "give offset"),
        ((root, 3), "not a right factor"),
        ((root, 50, 10), "needs a run of 9 roots"),
        ((None, 50), "must be given too"),
    ]:
        with pytest.raises(ValueError, match=message):
            code.decoder("SkewBCH", *arguments)


def test_length_128():
    code, random = SkewBCHCode(ring(2**128), 128, 65), Random(0)
    sent = code.encode(random_vector(code.base_field(), 64, random))
    received, _ = corrupt(sent, 32, 0, random)
    assert code.decode_to_code(received) == plain(code).decode_to_code(received) == sent
    assert plain(code).minimum_distance() == code.dual_code().minimum_distance() == 65


@pytest.mark.parametrize("code", [SkewBCHCode(ring(9), 4, 3), SkewReedSolomonCode(ring(16), 3)], ids=str)
def test_closed_forms_against_listing(code):
    for each in (code, code.dual_code(), code.hermitian_dual_code()):
        weights = Counter(word.hamming_weight() for word in span(each))
        assert each.weight_distribution() == [weights[w] for w in range(5)]
        assert each.minimum_distance() == each.minimum_weight_codeword().hamming_weight() == sorted(weights)[1]


def test_designed_distance_is_not_taken_for_the_distance():
    code = SkewBCHCode(ring(4), 12, 2)
    assert code.minimum_distance() == min(word.hamming_weight() for word in span(code) if word) > 2


def test_published_reed_solomon_example():
    """The [6, 2, 5] code of a University of Granada thesis; its second error has a locator of degree 1."""
    S = ring(2**12, 10)
    x, a = S.gen(), S.base_ring().gen()
    code = SkewReedSolomonCode(S, 5, a)
    assert code.generator_polynomial() == S([a**759, a**1848, a**687, a**2103, 1])
    sent = code.encode(x + a, "Polynomial")
    assert list(sent) == [a**760, a**1596, a**2604, a**1333, a**3953, 1]
    for value, degree in [(a**3, 2), (a**1367, 1)]:
        trace = code.decoder().trace(sent + vector([a**2, 0, 0, value, 0, 0]))
        assert (trace.codeword, trace.positions, trace.values) == (sent, [0, 3], [a**2, value])
        assert trace.pseudo_locator.degree() == degree
    assert all(code.generator_matrix()[:, list(pair)].is_invertible() for pair in combinations(range(6), 2))


def test_reed_solomon_errors_of_rank_one():
    code = decoder_named("RS over GF(2)").code()
    for weight in range(1, 9):
        for positions in combinations(range(8), weight):
            error = vector(code.base_field(), [int(i in positions) for i in range(8)])
            assert outcome(code.decoder(), error) == (code.zero() if weight <= 3 else None)


def test_traces_solve_their_key_equations():
    random = Random(0)
    decoder = decoder_named("characteristic 3")
    word, flags = corrupt(decoder.code().zero(), 2, 2, random)
    trace = decoder.trace((word, flags))
    assert (trace.pseudo_locator * trace.syndrome).truncate(6) == trace.evaluator
    assert trace.positions == word.support() and trace.erasures == flags.support()
    assert "erasures" in repr(trace) and trace._repr_latex_().count(r"\\") == 6

    decoder = decoder_named("RS, characteristic 3")
    code = decoder.code()
    trace = decoder.trace(corrupt(code.zero(), 2, 1, random))
    theta, conjugates = code.theta(), [code.normal_element()]
    while len(conjugates) < 18:
        conjugates.append(theta(conjugates[-1]))
    locator = vector(trace.pseudo_locator.list())
    assert len(locator) == 4 and locator[-1] == 1
    assert (matrix([conjugates[j : j + 4] for j in trace.positions]) * locator).is_zero()


def test_trace_names_the_two_fields_apart():
    code = decoder_named("extension of GF(4)").code()
    syndrome, *_, values, _ = latex(code.decoder().trace([code.base_field().gen()] + [0] * 11)).split(r"\\")
    assert r"\beta^{1365}" in syndrome and r"\alpha" not in syndrome and values.strip().endswith(r"\alpha")


@pytest.mark.parametrize("name", ["paper", "RS over GF(2)", "any code"])
def test_punctured_codes_decode_through_erasures(name):
    code, random = decoder_named(name).code(), Random(0)
    sent = code.encode(random_vector(code.base_field(), code.dimension(), random))[1:]
    assert code.punctured([0]).decode_to_code(corrupt(sent, 1, 0, random)[0]) == sent


def test_default_decoder_on_the_papers_smallest_code():
    code, random = paper.TABLE_1[-1].code(), Random(0)
    sent = code.encode(random_vector(code.base_field(), 16, random))
    assert code.decode_to_code(corrupt(sent, 4, 0, random)[0]) == sent
    assert code.decoder().decoding_radius() == 4


def test_default_decoder_where_the_distance_is_out_of_reach():
    code, random = plain(SkewBCHCode(ring(4, 0), 255, 41)), Random(0)
    sent = code.encode(random_vector(code.base_field(), code.dimension(), random))
    assert code.decode_to_code(corrupt(sent, 2, 0, random)[0]) == sent


def test_parameters_that_give_no_code_or_no_run():
    S = ring(2**10)
    a, x = S.base_ring().gen(), ring(4).gen()
    for call, message in [
        (lambda: SkewBCHCode(S, 10, 11), "only the zero code"),
        (lambda: SkewBCHCode(S, 10, 0), "at least 1"),
        (lambda: SkewBCHCode(ring(4), 12, 12), "only the zero code.*conjugates"),
        (lambda: SkewBCHCode(ring(4), 1000, 3), "1000 distinct locators"),
        (lambda: SkewBCHCode(S, 10, 3, a**33), "repeat after 5 steps"),
        (lambda: SkewBCHCode(S, 10, 3, 0), "nonzero"),
        (lambda: SkewBCHCode(S, 10, 3, GF(8, "b").gen()), "or an extension"),
        (lambda: SkewBCHCode(ring(2**10, 2), 5, 3, a), "norm over 5 steps is not 1"),
        (lambda: SkewReedSolomonCode(S, 11), "only the zero code"),
        (lambda: SkewReedSolomonCode(S, 3, 1), "must be normal"),
        (lambda: paper.TABLE_1[-1].code().decoder("SkewBCH"), "30 distinct locators"),
        (lambda: ThetaCyclicCode(2, x**0).decoder("SkewBCH"), "full space"),
        (lambda: ThetaCyclicCode(2, x**2 - 1).decoder("SkewBCH"), "zero code"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
