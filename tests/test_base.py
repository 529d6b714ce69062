"""FastLinearCode, derived codes and what all codes share, at sizes that test_every_method.py does not reach."""

import pickle
import random
from functools import partial
from itertools import permutations
from math import comb
from pathlib import Path

import pytest
from brute_force import least_weight
from code_examples import corrupt, ring, span
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from listed_code import ListedCode, weight
from sage.all import (
    GF,
    QQ,
    ZZ,
    CyclicPermutationGroup,
    Permutation,
    SymmetricGroup,
    Zmod,
    codes,
    dumps,
    load,
    loads,
    matrix,
    random_matrix,
    set_random_seed,
    vector,
)
from sage.coding.extended_code import ExtendedCode
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.coding.punctured_code import PuncturedCode
from sage.misc import sage_unittest

from skewcodes import (
    DecodingError,
    FastLinearCode,
    MinimumDistanceDecoder,
    SkewBCHCode,
    SkewReedSolomonCode,
    ThetaCyclicCode,
    paper,
)
from skewcodes._base import CodeBase, cosets

R = ring(4)
F, x = R.base_ring(), R.gen()
a = F.gen()
SMALL = ThetaCyclicCode(6, x**3 + a * x**2 + a * x + 1)
TUTORIAL = paper.TABLE_1[-1].code()


def repetition(code, length):
    return LinearCode(matrix(code.base_field(), [[1] * length]))


def first_rows(code):
    return LinearCode(code.generator_matrix()[:-1])


# Each step works on Sage's own codes too.
STEPS = {
    "punctured": lambda C: C.punctured([C.length() - 2]),
    "shortened": lambda C: C.shortened([1]),
    "extended": lambda C: C.extended_code(),
    "dual": lambda C: C.dual_code(),
    "permuted": lambda C: C.permuted_code(Permutation([2, 3, 1])),
    "direct sum": lambda C: C.direct_sum(repetition(C, 3)),
    "Plotkin": lambda C: C.u_u_plus_v_code(repetition(C, C.length())),
    "product": lambda C: C.product_code(repetition(C, 2)),
    "juxtaposed": lambda C: C.juxtapose(C),
    "Construction X": lambda C: C.construction_x(first_rows(C), repetition(C, 2)),
}


@pytest.mark.parametrize("first", STEPS)
def test_derived_codes_are_sages_and_keep_the_kernel(first, monkeypatch):
    monkeypatch.delattr(AbstractLinearCode, "_minimum_weight_codeword")  # the way to GAP
    for second in STEPS:
        ours, theirs = SMALL, LinearCode(SMALL)
        if first == "Construction X":  # it depends on the basis, which LinearCode may change
            ours = FastLinearCode(theirs)
        for name in first, second:
            ours, theirs = STEPS[name](ours), STEPS[name](theirs)
        if second != "Construction X":
            assert span(ours) == span(theirs)
        assert isinstance(ours, CodeBase)
        assert isinstance(ours, type(theirs).__base__) or (first, second) == ("dual", "dual")
        if ours.dimension() <= 6:
            assert ours.minimum_distance() == least_weight(ours.generator_matrix())
        word = sum(ours.gens())
        received, _ = corrupt(word, (ours.minimum_distance() - 1) // 2, 0, random.Random(0))
        assert MinimumDistanceDecoder(ours).decode_to_code(received) == ours.decode_to_code(received) == word
        copy = loads(dumps(ours))
        assert copy.generator_matrix() == ours.generator_matrix() and repr(copy) == repr(ours)


def test_codes_derived_from_the_tutorials():
    assert TUTORIAL.shortened([0]).minimum_distance() == 9
    assert TUTORIAL.punctured([0]).shortened([3]).punctured([7]).minimum_distance() == 7


def test_options_of_the_distance_reach_the_kernel(tmp_path):
    light = [[1, 1] + [0] * 30]
    code = FastLinearCode(matrix(F, light + [[0, 0, *row] for row in TUTORIAL.generator_matrix()]))
    subcode = code.submodule(light)
    for _ in range(2):  # what is remembered must not answer another question
        assert code.minimum_distance(excluding=subcode) == code.distance_bounds(excluding=subcode).lower == 9
        assert code.has_distance_at_least(9, excluding=subcode) and not code.has_distance_at_least(3)
        assert code.minimum_weight_codeword(excluding=subcode) not in subcode
        assert code.has_distance_at_least(2) and code.minimum_distance() == code.distance_bounds().upper == 2
    with pytest.raises(ValueError, match="Sage's algorithm"):
        code.minimum_distance("gap", excluding=subcode)
    with pytest.raises(ValueError, match="time_limit"):
        code.minimum_distance(time_limit=-1)
    assert FastLinearCode(TUTORIAL).minimum_distance(checkpoint=tmp_path / "d.db") == 9 and (tmp_path / "d.db").exists()


def test_a_bound_is_not_remembered_as_the_distance():
    set_random_seed(0)
    code = FastLinearCode(random_matrix(F, 100, 200))
    assert not code.distance_bounds(0.05).exact
    assert code.has_distance_at_least(4) and not code.has_distance_at_least(90)
    for call in code.minimum_distance, code.minimum_weight_codeword, partial(code.has_distance_at_least, 30):
        with pytest.raises(TimeoutError):
            call(time_limit=0.05)


def test_mds_codes_pass_their_proof_on():
    code = SkewReedSolomonCode(ring(2**40), 21)
    same = ThetaCyclicCode(30, SkewBCHCode(ring(2**30), 30, 15).generator_polynomial())
    assert code.punctured([0, 5]).shortened([1]).dual_code().minimum_distance() == 20
    assert same.punctured([0]).minimum_distance() == 14
    sages = FastLinearCode(codes.GeneralizedReedSolomonCode(GF(101).list()[:60], 30)).shortened([0])
    assert sages.minimum_weight_codeword().hamming_weight() == 31 and sages.count_words(31)[31] == comb(59, 31) * 100


def test_what_fast_linear_code_takes():
    rows = matrix(F, [[a, 1, 0], [1, a**2, 0], [0, 1, 1]])
    code = FastLinearCode(rows)
    assert code.generator_matrix() == rows[[0, 2]] and rows.is_mutable()
    for source in LinearCode(rows), rows.row_space(), rows.sparse_matrix(), code:
        assert FastLinearCode(source) == code and hash(FastLinearCode(source)) == hash(code)
    assert code == LinearCode(rows) and LinearCode(rows) == code and code != code.dual_code() and code != rows
    assert FastLinearCode(matrix(Zmod(5), [[1, 2]])).base_field() is GF(5)
    assert FastLinearCode(matrix(F, 2, 3)).dimension() == 0
    for left, right in permutations([SMALL, FastLinearCode(SMALL), LinearCode(SMALL)], 2):
        assert left == right


@pytest.mark.parametrize("code", [FastLinearCode(SMALL), SMALL.punctured([0]), SMALL.extended_code()], ids=str)
def test_sage_test_suite(code):
    sage_unittest.TestSuite(code).run(raise_on_failure=True)


def test_values_that_sage_gets_wrong():
    X = ring(8).gen()
    b = X.base_ring().gen()
    assert ThetaCyclicCode(3, X**2 + b * X + b**2 + b + 1).galois_closure(GF(2)).dimension() == 3
    assert FastLinearCode(codes.ReedSolomonCode(GF(8), ZZ(7), 4)).covering_radius() == 3
    twice = TUTORIAL.punctured([1, 8]).punctured([7])
    assert span(twice.structured_representation()) == span(TUTORIAL.punctured([1, 8, 9]))


def test_chinen_polynomial_over_a_prime_field_is_sages():
    code = codes.HammingCode(GF(2), 3)
    ours, theirs = FastLinearCode(code).chinen_polynomial(), code.chinen_polynomial()
    assert [float(ours(t=t)) for t in range(5)] == pytest.approx([float(theirs(t=t)) for t in range(5)])


def test_composition_factors_where_the_modulus_is_not_conways():
    X = ring(9, 0, modulus=[1, 0, 1]).gen()
    factors = ThetaCyclicCode(10, X**2 - 1).module_composition_factors(CyclicPermutationGroup(10))
    assert [factor["dimension"] for factor in factors] == [f.degree() for f, _ in ((X**10 - 1) // (X**2 - 1)).factor()]


@pytest.mark.parametrize("q, n, k", [(2, 12, 4), (3, 8, 3), (4, 6, 2), (5, 5, 2), (7, 4, 1), (9, 4, 1), (11, 3, 1)])
def test_covering_radius_with_a_table_of_many_rows(q, n, k, monkeypatch):
    monkeypatch.setattr(cosets, "_MAX_ROW_LENGTH", 16)
    monkeypatch.setattr(cosets, "_ENTRIES_AT_A_TIME", 40)
    set_random_seed(0)
    for _ in range(3):
        rows = random_matrix(GF(q, "a"), k, n)
        leaders = ListedCode(rows.base_ring(), n, rows).leader_of.values()
        assert FastLinearCode(rows).covering_radius() == max(map(weight, leaders))


def test_published_covering_radii():
    """First-order Reed-Muller codes of even m reach 2^(m-1) - 2^(m/2-1); a Reed-Solomon code reaches n - k."""
    assert FastLinearCode(codes.ReedMullerCode(GF(2), 1, 4)).covering_radius() == 6
    assert FastLinearCode(codes.GolayCode(GF(3))).covering_radius() == 3
    assert FastLinearCode(codes.GeneralizedReedSolomonCode(GF(257).list()[:6], 4)).covering_radius() == 2
    assert FastLinearCode(codes.BCHCode(GF(2), 63, 7)).covering_radius() == 5


@pytest.mark.parametrize("method", ["covering_radius", "list"])
def test_long_methods_can_be_interrupted(method):
    set_random_seed(0)
    code = FastLinearCode(random_matrix(F, *{"covering_radius": (40, 52), "list": (12, 20)}[method]))
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(0.2)
            getattr(code, method)()
    finally:
        cancel_alarm()


@pytest.mark.parametrize("order", [9, 2**10])
def test_decoding_through_the_original_code(order):
    code = SkewBCHCode(ring(order), *{9: (8, 5), 2**10: (10, 7)}[order])
    spare, generator = code.designed_distance() - 1, random.Random(0)
    once = code.punctured([1])
    for derived, lost in (once, 1), (once.punctured([4]), 2), (code.extended_code(), 0), (once.extended_code(), 1):
        decoder, word = derived.decoder(), sum(derived.gens())
        assert "Skew BCH decoder" in repr(decoder) and repr(pickle.loads(pickle.dumps(decoder))) == repr(decoder)
        for erasures in range(spare - lost + 1):
            radius = decoder.decoding_radius(erasures)
            assert radius == (spare - lost - erasures) // 2
            received = corrupt(word, radius, erasures, generator)
            assert decoder.decode_to_code(received) == word
            assert derived.encode(decoder.decode_to_message(received)) == word


def test_sages_options_for_derived_codes_still_work():
    punctured, shortened = SMALL.punctured([0]), SMALL.shortened([0])
    assert isinstance(punctured, PuncturedCode) and isinstance(SMALL.extended_code(), ExtendedCode)
    word = punctured.gens()[0]
    assert punctured.decoder(original_decoder=SMALL.decoder("Syndrome")).decode_to_code(word) == word
    assert punctured.decoder(strategy="try-all").decode_to_code(word) == word
    assert shortened.decoder(maximum_error_weight=1).maximum_error_weight() == 1
    assert TUTORIAL.decoder("Syndrome", 1).decoding_radius() == 1
    with pytest.raises(DecodingError, match="in the original code"):
        punctured.decode_to_code(word + vector(F, [1, 0, 0, 0, 0]), "OriginalCode")


def test_derived_codes_that_are_better_than_the_original_decode_as_far_as_they_can():
    assert list(FastLinearCode(matrix(GF(5), [[1, 1]])).extended_code().decode_to_code([0, 1, 3])) == [1, 1, 3]
    assert list(FastLinearCode(matrix(GF(2), [[1, 1, 1, 0]])).punctured([3]).decode_to_code([1, 1, 0])) == [1, 1, 1]
    beyond_design = SkewBCHCode(R, 12, 3, offset=0).punctured([0, 1, 2])
    assert beyond_design.decode_to_code(beyond_design.gens()[0]) == beyond_design.gens()[0]


def test_bad_input_and_hopeless_requests():
    other_field = LinearCode(matrix(GF(3), [[1] * 6]))
    for call, error, message in [
        (lambda: FastLinearCode([[1, 0]]), TypeError, "parse_code"),
        (lambda: FastLinearCode(matrix(QQ, [[1]])), TypeError, "finite field"),
        (lambda: FastLinearCode(matrix(Zmod(4), [[1]])), TypeError, "finite field"),
        (lambda: FastLinearCode(matrix(F, 1, 0)), ValueError, "at least one column"),
        (lambda: MinimumDistanceDecoder(LinearCode(SMALL)), ValueError, "FastLinearCode"),
        (lambda: SMALL.punctured([6]), ValueError, "between 0 and 5"),
        (lambda: SMALL.shortened([-1]), ValueError, "between 0 and 5"),
        (lambda: SMALL.punctured(range(6)), ValueError, "at least one position"),
        (lambda: SMALL.direct_sum(other_field), ValueError, "expected a code over"),
        (lambda: SMALL.juxtapose(repetition(SMALL, 2)), ValueError, "dimension 3"),
        (lambda: SMALL.construction_x(ThetaCyclicCode(6, x + 1), SMALL), ValueError, "not a subcode"),
        (lambda: SMALL.construction_x(first_rows(SMALL), SMALL), ValueError, "auxiliary code of dimension 1"),
        (lambda: SMALL.galois_closure(GF(8)), ValueError, "subfield"),
        (lambda: SMALL.change_ring(GF(8)), ValueError, "extension"),
        (lambda: SMALL.submodule([[1, 0, 0, 0, 0, 0]]), ValueError, "expected a word of"),
        (lambda: SMALL.permuted_code([2, 1]), TypeError, "expected a permutation"),
        (lambda: SMALL.permuted_code(SymmetricGroup(8)((1, 8))), ValueError, r"1, \.\.\., 6"),
        (lambda: SMALL.module_composition_factors(SymmetricGroup(6)), ValueError, "group of automorphisms"),
        (lambda: TUTORIAL.dual_code().covering_radius(), ValueError, r"2\^28 cosets.*4\^16"),
        (lambda: TUTORIAL.cosetGraph(), ValueError, "edges"),
        (lambda: TUTORIAL.list(), ValueError, r"4\^16"),
        (lambda: TUTORIAL.decoder("Syndrome"), ValueError, "MinimumDistance"),
        (lambda: TUTORIAL.decoder("NearestNeighbor"), ValueError, "MinimumDistance"),
        (lambda: TUTORIAL.punctured(range(5)).decoder("OriginalCode").decoding_radius(4), ValueError, "too many"),
    ]:
        with pytest.raises(error, match=message):
            call()


def stored_codes():
    """Return the codes in samples/derived-codes-format-1.sobj, which is never written again."""
    b = GF(9, "b", modulus=[1, 0, 1]).gen()
    fast = FastLinearCode(matrix([[2 * b, 1, 0], [0, b + 1, 1]]))
    return [fast, FastLinearCode(matrix(F, 0, 2)), FastLinearCode(SMALL), SMALL.punctured([0, 4]).extended_code()]


def test_stored_codes_still_open():
    opened = load(str(Path(__file__).parent / "samples" / "derived-codes-format-1.sobj"))
    assert [(repr(C), C.generator_matrix()) for C in opened] == [
        (repr(C), C.generator_matrix()) for C in stored_codes()
    ]
