"""Linearized Reed-Solomon and sum-rank BCH codes, their decoders and channels, and all that they inherit."""

import pickle
from collections import Counter
from itertools import product
from pathlib import Path
from random import Random

import pytest
import test_every_method as every_method
from code_examples import corrupt, random_vector, ring, span
from listed_code import ListedCode
from rank_oracles import cut, distribution, least_weight, subfield, weight
from sage.all import GF, Permutation, codes, latex, matrix, set_random_seed, vector

import skewcodes
from skewcodes import (
    DecodingError,
    LinearizedReedSolomonCode,
    RankErrorChannel,
    SkewReedSolomonCode,
    SumRankBCHCode,
    SumRankCode,
    SumRankDecoder,
    SumRankErrorChannel,
    SumRankErrorErasureChannel,
    ThetaCyclicCode,
    rank_distance,
    sum_rank_distance,
    sum_rank_weight,
)


def with_logs(field, logs):
    return vector(field, [field.gen() ** log for log in logs])


def test_published_values():
    F, E = GF(9, "a"), GF(27, "a")
    small, large = LinearizedReedSolomonCode(ring(9), 2, [2, 2]), LinearizedReedSolomonCode(ring(27), 2, [3, 3])
    assert small.generator_matrix().rows() == [with_logs(F, [0, 1, 0, 1]), with_logs(F, [0, 3, 1, 4])]
    assert (small.weight_distribution(), large.weight_distribution()) == ([1, 0, 0, 64, 16], [1, 0, 0, 0, 0, 676, 52])
    word = large.encode(with_logs(E, [1, 5]))
    assert word == with_logs(E, [19, 13, 18, 18, 6, 6]) == large.decode_to_code(with_logs(E, [22, 8, 18, 17, 15, 15]))


@pytest.mark.parametrize(
    "order, power, q, blocks",
    [(9, 1, 3, [2, 1]), (16, 2, 4, [2, 1, 2]), (27, 2, 3, [2, 3]), (16, 3, 2, [4]), (5, 0, 5, [1] * 4)],
)
def test_linearized_codes_against_listing(order, power, q, blocks):
    R, n, random = ring(order, power), sum(blocks), Random(0)
    for k in range(n + 1):
        code = LinearizedReedSolomonCode(R, k, blocks)
        dual, rows = code.dual_code(), code.generator_matrix()
        assert isinstance(dual, LinearizedReedSolomonCode) and span(dual) == rows.right_kernel()
        assert dual.dual_code() == code and code.minimum_distance() == sum_rank_distance(rows, blocks, q)
        if k < 3:
            counts = distribution(rows, blocks, q)
            assert code.weight_distribution() == counts and code.minimum_distance() == least_weight(counts)
        message = random_vector(R.base_ring(), k, random)
        word = code.encode(R(list(message)), "Polynomial")
        assert word == message * rows and code.unencode(word) == message
        assert code.unencode(word, "Polynomial") == R(list(message))


@pytest.mark.filterwarnings("ignore:This class/method/function is marked as experimental")
def test_one_block_is_sages_gabidulin_code():
    field, random = GF(2**8), Random(0)
    theirs = codes.GabidulinCode(field, 7, 3)
    ours = LinearizedReedSolomonCode(theirs.encoder("PolynomialEvaluation").message_space(), 3, [7])
    assert ours.generator_matrix() == theirs.generator_matrix() and ours.metric() == "rank"
    set_random_seed(0)
    for rank in 1, 2:
        received = RankErrorChannel(ours.ambient_space(), rank)(ours.encode(random_vector(field, 3, random)))
        assert ours.decode_to_code(received) == theirs.decode_to_code(received)


@pytest.mark.parametrize(
    "offset, dimensions, distances",
    [(0, [12, 9, 6, 3, 3, 0], [None, 4, 4, 9, 9, 0]), (1, [11, 8, 5, 5, 2, 2], [None, 3, 7, 7, 7, 7])],
)
def test_sum_rank_bch_table(offset, dimensions, distances):
    for designed, dimension, distance in zip(range(2, 8), dimensions, distances):
        code = SumRankBCHCode(ring(4), 7, designed, offset)
        unseeded = sum_rank_distance(code.generator_matrix(), [2] * 7)
        assert code.dimension() == dimension and code.minimum_distance() == unseeded
        assert distance in (None, unseeded) and (unseeded >= designed or not dimension)


DECODERS = {
    "two blocks": lambda: LinearizedReedSolomonCode(ring(27), 1, [3, 3]).decoder(),
    "over GF(4), inverse twist": lambda: LinearizedReedSolomonCode(ring(4**3, 4), 2, [3, 2, 3]).decoder(),
    "Gabidulin": lambda: LinearizedReedSolomonCode(ring(2**20), 6, [13]).decoder(),
    "dual": lambda: LinearizedReedSolomonCode(ring(5**2), 5, [2, 2, 1, 2]).dual_code().decoder(),
    "Reed-Solomon": lambda: LinearizedReedSolomonCode(ring(7, 0), 2, [1] * 6).decoder(),
    "zero code": lambda: LinearizedReedSolomonCode(ring(9), 0, [2, 2]).decoder(),
    "full space": lambda: LinearizedReedSolomonCode(ring(9), 4, [2, 2]).decoder(),
    "BCH": lambda: SumRankBCHCode(ring(4), 7, 5, 1).decoder(),
    "BCH, s not prime to m": lambda: SumRankBCHCode(ring(4), 15, 6).decoder(),
    "BCH over GF(27)": lambda: SumRankBCHCode(ring(27), 4, 5).decoder(),
    "skew Reed-Solomon": lambda: SkewReedSolomonCode(ring(2**12, 10), 6).decoder("Rank"),
}


@pytest.mark.parametrize("name", DECODERS)
def test_every_mix_of_errors_and_erasures(name):
    decoder, random = DECODERS[name](), Random(0)
    code, metric, distance = decoder.code(), decoder._metric, decoder._distance()
    set_random_seed(0)
    for rows, columns in product(range(distance), repeat=2):
        if rows + columns < distance:
            errors = decoder.decoding_radius(rows + columns)
            channel = SumRankErrorErasureChannel(
                code.ambient_space(), errors, rows, columns, metric.blocks, metric.subfield_order
            )
            sent = code.encode(random_vector(metric.field, code.dimension(), random))
            assert decoder.decode_to_code(channel(sent)) == sent
            assert decoder.decode_to_code(corrupt(sent, errors, rows + columns, random)) == sent
    assert pickle.loads(pickle.dumps(decoder)) == decoder


@pytest.mark.parametrize(
    "code, q, values, vectors",
    [
        (LinearizedReedSolomonCode(ring(9), 1, [2, 2]), 3, [[], []], [[], []]),
        (LinearizedReedSolomonCode(ring(9), 1, [2, 2]), 3, [[1, 2], []], [[], []]),
        (LinearizedReedSolomonCode(ring(9), 1, [2, 2]), 3, [[], []], [[], [(1, 2), (2, 1)]]),
        (LinearizedReedSolomonCode(ring(16), 1, [4]), 2, [[1]], [[(1, 1, 0, 1)]]),
        (SumRankBCHCode(ring(4), 3, 4), 2, [[], [1], []], [[], [], []]),
    ],
    ids=lambda _: "",
)
def test_the_one_codeword_within_the_radius_or_an_error(code, q, values, vectors):
    field, blocks, random, outcomes = code.base_field(), code.blocks(), Random(0), Counter()
    scalars, erased, explained = subfield(field, q), 0, []
    for size, known_values, known_vectors in zip(blocks, values, vectors):
        terms = [[field(b) * vector(field, v) for v in product(scalars, repeat=size)] for b in known_values[:1]]
        terms += [[b * vector(field, v) for b in field] for v in known_vectors[:1]]
        erased += len(terms)
        explained.append({tuple(sum(chosen, vector(field, size))) for chosen in product(*terms)})
    radius, words = code.decoder().decoding_radius(erased), code.list()

    def cost(error):
        parts = zip(cut(error, blocks), explained)
        return sum(min(weight([a - b for a, b in zip(e, other)], [len(e)], q) for other in known) for e, known in parts)

    for _ in range(12 if all(values + vectors) else 60):
        received = corrupt(random.choice(words), random.randint(1, len(words[0])), 0, random)[0]
        near = [word for word in words if cost(received - word) <= radius]
        outcomes[len(near)] += 1
        if near:
            assert [code.decode_to_code((received, values, vectors))] == near
        else:
            pytest.raises(DecodingError, code.decode_to_code, (received, values, vectors))
    assert set(outcomes) == {0, 1}


def test_skew_reed_solomon_codes_are_gabidulin_codes():
    code = SkewReedSolomonCode(ring(2**7), 5)
    assert rank_distance(code.generator_matrix()) == rank_distance(code) == 5
    error = vector(code.base_field(), [1] * 7)
    assert code.decode_to_code(error, "Rank") == 0
    pytest.raises(DecodingError, code.decode_to_code, error)


def test_channels_are_uniform_on_the_words_of_a_weight():
    space = GF(4, "a") ** 3
    set_random_seed(0)
    channel = SumRankErrorChannel(space, 2, [2, 1])
    counts = Counter(tuple(channel(space.zero())) for _ in range(660))
    assert set(counts) == {tuple(word) for word in space if weight(word, [2, 1], 2) == 2}
    # Of these 33 words, 6 have all their weight in the first block.
    assert 90 < sum(count for word, count in counts.items() if not word[2]) < 150
    space = GF(64, "a") ** 5
    assert {weight(RankErrorChannel(space, (1, 3), GF(4))(space.zero()), [5], 4) for _ in range(30)} == {1, 2, 3}
    assert "rank metric over GF(4)" in latex(RankErrorChannel(space, 1, 4))


def examples():
    R = ring(9)
    a = R.base_ring().gen()
    return [
        LinearizedReedSolomonCode(R, 1, [2, 1], [a, a**2], [[a, 2], [a + 1]]),
        SumRankBCHCode(ring(4), 3, 3, 1),
        SumRankCode(matrix(GF(4, "a"), [[0, 1, 1, 1], [0, 0, 1, GF(4, "a").gen()]]), [3, 1]),
        SumRankCode(matrix(GF(4, "a"), 0, 2), [2]),
    ]


OWN_CHECKS = every_method.names_in(
    """
    ambient_space base base_extend base_field base_ring bases basis blocks cardinality change_ring characteristic
    decode_to_code decode_to_message decoder decoders_available designed_distance dimension distance_bounds dual_code
    echelon_form encode encoder encoders_available from_vector generator_matrix gens hamming_code information_set
    intersection is_empty is_exact is_finite is_information_set is_permutation_automorphism is_projective is_self_dual
    is_self_orthogonal is_subcode length linear_combination metric minimum_distance minimum_weight_codeword
    module_composition_factors module_morphism monomial monomial_or_zero_if_none normal_element offset
    parity_check_matrix permuted_code points polynomial_ring primitive_root rank rate redundancy_matrix standard_form
    sub_field submodule sum sum_of_monomials sum_of_terms summation summation_from_element_class_add
    systematic_generator_matrix term unencode weight_distribution weight_of_vector zero
    """
)


@pytest.mark.parametrize("code", examples(), ids=str)
def test_every_method(code, monkeypatch):
    shared = {name for name, check in every_method.CHECKS.items() if check is every_method.membership}
    known = OWN_CHECKS | shared | every_method.REFUSED | every_method.BOOKKEEPING
    assert every_method.public_names(code) - known == set()
    for name in every_method.REFUSED:
        pytest.raises(NotImplementedError, getattr(code, name))

    field, n, k, blocks, q = code.base_field(), code.length(), code.dimension(), code.blocks(), code.sub_field().order()
    listed, rows = ListedCode(field, n, code.generator_matrix()), code.generator_matrix()

    def has_words(other, words):
        return isinstance(other, SumRankCode) and other.blocks() == blocks and set(map(tuple, other)) == words

    monkeypatch.setattr(every_method, "is_ours_with", has_words)
    every_method.membership(code, listed)
    every_method.linear_algebra(code, listed)
    assert (code.cardinality(), code.rate(), code.is_finite()) == (len(listed.words), k / n, True)
    assert code.metric() == ("sum-rank" if len(blocks) > 1 else "rank") and f"{code.metric()} metric" in repr(code)
    assert f"{code.metric()} metric" in latex(code) and f"{code.metric()} distance" in repr(code.distance_bounds())

    counts = distribution(rows, blocks, q)
    assert code.weight_distribution() == counts and code.minimum_distance() == least_weight(counts)
    if k:
        assert weight(code.minimum_weight_codeword(), blocks, q) == least_weight(counts)
    assert code.hamming_code().minimum_distance() == listed.d and code.hamming_code().metric() == "Hamming"
    assert has_words(code.dual_code(), listed.dual.words) and code.parity_check_matrix().rank() == n - k
    assert has_words(code.intersection(code.dual_code()), listed.words & listed.dual.words)
    assert code.is_self_orthogonal() == (listed.words <= listed.dual.words) and not code.is_self_dual()
    assert code.systematic_generator_matrix() == rows.echelon_form() and code.is_information_set(code.information_set())
    assert code.redundancy_matrix() == rows.echelon_form().delete_columns(rows.pivots())
    swap = Permutation([2, 1, *range(3, n + 1)])
    swapped = {(word[1], word[0], *word[2:]) for word in listed.words}
    assert has_words(code.permuted_code(swap), swapped) and code.is_permutation_automorphism(swap) == (
        swapped == listed.words
    )
    assert code.standard_form()[0].weight_distribution() == counts
    assert code.change_ring(GF(field.order() ** 2, "b")).sub_field() == code.sub_field()
    for word in listed.some_words:
        assert code.weight_of_vector(word) == weight(word, blocks, q) == sum_rank_weight(word, blocks, q)
        for name in code.decoders_available():
            radius = code.decoder(name).decoding_radius()
            near = [other for other in code if weight(word - other, blocks, q) <= radius]
            if near:
                assert [code.decode_to_code(word, name)] == near == [code.encode(code.decode_to_message(word, name))]
            else:
                pytest.raises(DecodingError, code.decode_to_code, word, name)


HAMMING_FUNCTIONS = """
    FastLinearCode MinimumDistanceDecoder QuantumCode distance_bounds minimum_distance minimum_weight_codeword
    plot_weight_distribution weight_distribution
"""


def test_nothing_takes_them_for_hamming_codes():
    code = LinearizedReedSolomonCode(ring(16, 2), 3, [2, 2])
    calls = [(name, ()) for name in HAMMING_FUNCTIONS.split()] + [("export_code", ("magma",))]
    calls += [(name, (2,)) for name in ("has_distance_at_least", "count_words", "words_of_weight")]
    calls += [("best_lengthening", (1,)), ("best_puncturing", (1,)), ("compare_with_best_known", ({},))]
    for name, arguments in calls:
        with pytest.raises((TypeError, ValueError), match="Hamming metric|sum-rank metric|got .* LinearizedReed"):
            getattr(skewcodes, name)(code, *arguments)
    assert code != SumRankCode(code, [4]) and code != code.hamming_code() and code == SumRankCode(code, [2, 2])
    crossing = SumRankCode(matrix(GF(4), [[0, 1, 1]]), [1, 2])
    pytest.raises(ValueError, crossing.standard_form).match("between blocks")


def stored_codes():
    return [*examples(), ThetaCyclicCode.from_defining_set(ring(2**8), 8, [0, 1, 3, 4])]


def test_stored_codes_open():
    sample = Path(__file__).parent / "samples" / "sum-rank-codes-format-1.pickle"
    for stored in pickle.loads(sample.read_bytes()), pickle.loads(pickle.dumps(stored_codes())):
        for old, new in zip(stored, stored_codes()):
            assert old == new and hash(old) == hash(new) and old.generator_matrix() == new.generator_matrix()
            assert repr(old) == repr(new) and old._proved_rank_bound == new._proved_rank_bound
        assert len(stored) == len(stored_codes())


def test_bad_arguments():
    R, space = ring(27), GF(4) ** 4
    a, code = R.base_ring().gen(), LinearizedReedSolomonCode(R, 2, [3, 3])
    zero = code.zero()
    for call, message in [
        (lambda: LinearizedReedSolomonCode(R, 7, [3, 3]), "between 0 and 6"),
        (lambda: LinearizedReedSolomonCode(R, 2, [4]), "at most 3 positions"),
        (lambda: LinearizedReedSolomonCode(R, 2, [1, 1, 1]), "at most 2 blocks"),
        (lambda: LinearizedReedSolomonCode(R, 2, [3, 3], [1, a**2]), "distinct nonzero norms"),
        (lambda: LinearizedReedSolomonCode(R, 2, [3, 3], [1, 0]), "distinct nonzero norms"),
        (lambda: LinearizedReedSolomonCode(R, 1, [2], bases=[[a, 2 * a]]), "independent over GF.3"),
        (lambda: LinearizedReedSolomonCode(R, 1, [2], bases=[1, a]), "each of the 1 blocks"),
        (lambda: code.encode(R.gen() ** 2, "Polynomial"), "degree below 2"),
        (lambda: code.decode_to_code((zero, [a], None)), "list of 2 lists"),
        (lambda: code.decode_to_code((zero, None, [[(1, a, 0)], []])), "in the subfield GF.3"),
        (lambda: code.decode_to_code((zero, None, [[(1, 0)], []])), "length 3"),
        (lambda: SumRankBCHCode(R, 3, 2), "prime to 3"),
        (lambda: SumRankBCHCode(ring(4), 7, 15), "at most 14"),
        (lambda: SumRankBCHCode(ring(4), 7, 3, primitive_root=GF(64).gen()), "order 7"),
        (lambda: SumRankBCHCode(ring(4), 7, 3, normal_element=GF(16).gen()), "extension of degree 3"),
        (lambda: SumRankDecoder(SumRankCode(code, [3, 3])), "expected a LinearizedReedSolomonCode"),
        (lambda: RankErrorChannel(space, 3), "between 0 and 2"),
        (lambda: SumRankErrorErasureChannel(space, 2, 1, 2, [2, 2]), "column_erasures must be between 0 and 1"),
    ]:
        pytest.raises(ValueError, call).match(message)
    too_many = zero, [[1, a, a**2], [1, a]], None
    pytest.raises(DecodingError, code.decode_to_code, too_many).match("at most 4 row and column erasures")
