import math
import random

import pytest
from brute_force import all_weights, generator_rows, least_weight, make_ring
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    LinearCode,
    PolynomialRing,
    codes,
    dumps,
    identity_matrix,
    loads,
    matrix,
    random_matrix,
    set_random_seed,
    vector,
)

from skewcodes import (
    ModuleThetaCode,
    OutOfReachError,
    SkewBCHCode,
    SkewQuasiTwistedCode,
    ThetaCyclicCode,
    count_words,
    distance_bounds,
    minimum_distance,
    minimum_weight_codeword,
    paper,
    right_factors,
    weight_distribution,
)
from skewcodes._codes import multiples
from skewcodes._distance.matrices import row_labels
from skewcodes._distance.question import KernelQuestion
from skewcodes._distance.weights import _by_ranks
from skewcodes._long_runs import progress
from skewcodes._ring import kernel_field, labels_of
from skewcodes._ring.native import kernel, override

# One field for each way of packing and adding symbols.
ORDERS = [2, 3, 4, 5, 7, 8, 9, 11, 16, 25, 27, 32, 49, 81, 121, 125, 127, 131, 243, 256]
REDUNDANCIES = [1, 2, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129]
seeds = st.integers(1, 10**6)


def random_rows(field, k, n, rng, density=1.0):
    elements = list(field)
    return matrix(field, k, n, lambda i, j: rng.choice(elements) if rng.random() < density else 0)


def largest_dimension(q, words=20000):
    return max(2, int(math.log(words, q)))


def assert_distance_on_every_path(code, expected, seed):
    """Real plans, and then random ones, which force keys, tasks, blocks and split tables onto small codes."""
    for portable in (False, True):
        for threads, scramble in ((1, 0), (2, 0), (1, seed), (2, seed + 1), (3, seed + 2)):
            with override(portable=portable, scramble=scramble + portable * scramble, use_structure=threads != 2):
                bounds = distance_bounds(code, threads=threads)
            assert (bounds.lower, bounds.upper) == (expected, expected)


@pytest.mark.parametrize("q", ORDERS)
@settings(max_examples=5)
@given(seed=seeds, redundancy=st.sampled_from(REDUNDANCIES), density=st.sampled_from([1.0, 1.0, 0.3]))
def test_random_codes_against_brute_force(q, seed, redundancy, density):
    rng = random.Random(seed)
    k = rng.randint(2, largest_dimension(q))
    # Random plans are slow with dozens of information sets, and eight symbols of these fields fill a word.
    redundancy = redundancy if q <= 25 else 1 + (redundancy - 1) % 20
    rows = random_rows(GF(q, "a"), k, k + redundancy, rng, density)
    if rows.is_zero():
        return
    weights = all_weights(rows)
    assert_distance_on_every_path(LinearCode(rows), next(w for w in range(1, len(weights)) if weights[w]), seed)
    for portable in (False, True):
        with override(portable=portable):
            assert weight_distribution(LinearCode(rows), threads=2) == weights


@pytest.mark.parametrize(("q", "k", "per_word"), [(2, 12, 64), (4, 7, 32), (9, 4, 16)])
@pytest.mark.parametrize(("words", "more"), [(1, -1), (1, 0), (1, 1), (2, 1)])
def test_check_lengths_around_whole_words(q, k, per_word, words, more):
    redundancy = words * per_word + more
    rows = random_rows(GF(q, "a"), k, k + redundancy, random.Random(redundancy))
    assert_distance_on_every_path(LinearCode(rows), least_weight(rows), redundancy)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 16, 25, 27])
@settings(max_examples=12)
@given(seed=seeds)
def test_constacyclic_codes_against_brute_force(q, seed):
    rng = random.Random(seed)
    set_random_seed(seed)
    ring = make_ring(q, rng.randrange(4))
    n = rng.choice([6, 8, 9, 12, 14, 15, 18, 20, 21, 24, 36, 40, 72, 132])
    f = ring.gen() ** n - rng.choice([c for c in ring.base_ring() if c])
    degrees = [d for d in right_factors(f).counts_by_degree() if 0 < n - d <= largest_dimension(q, 70000)]
    if degrees:
        rows = generator_rows(right_factors(f, rng.choice(degrees[:2])).random_element(), n)
        assert_distance_on_every_path(LinearCode(rows), least_weight(rows), seed)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 42, 21), (3, 26, 13), (4, 24, 12), (4, 30, 20), (8, 18, 9), (9, 16, 8)])
def test_shifts_and_information_sets_agree_with_the_weight_distribution(q, n, k):
    set_random_seed(n)
    ring = make_ring(q)
    for seed in range(1, 7):
        code = ThetaCyclicCode(n, right_factors(ring.gen() ** n - 1, n - k).random_element())
        expected = next(w for w, count in enumerate(weight_distribution(code)) if w and count)
        assert_distance_on_every_path(code, expected, seed)
        with override(use_structure=False):
            assert minimum_distance(code) == expected


@pytest.mark.parametrize(("q", "n", "k"), [(2, 22, 10), (3, 14, 6), (4, 14, 6), (5, 11, 5), (7, 9, 4), (8, 9, 4),
                                           (9, 9, 4), (16, 8, 3), (25, 7, 3)])  # fmt: skip
def test_against_sage(q, n, k):
    code = LinearCode(random_rows(GF(q, "a"), k, n, random.Random(q)))
    assert minimum_distance(code) == code.minimum_distance()


@pytest.mark.parametrize(
    ("q", "k", "weight"), [(2, 28, 4), (3, 20, 4), (4, 18, 6), (9, 14, 6), (25, 10, 6), (256, 8, 4)]
)
@settings(max_examples=6)
@given(seed=seeds)
def test_a_planted_word_that_only_the_last_level_finds(q, k, weight, seed):
    """It is as heavy as it can be on both information sets of a code whose other words are heavier."""
    rng, field = random.Random(seed), GF(q, "a")
    word = [field(0)] * (2 * k)
    for start in (0, k):
        for position in rng.sample(range(k), weight // 2):
            word[start + position] = rng.choice([c for c in field if c])
    rows = random_rows(field, k - 1, 2 * k, rng).stack(vector(word))
    for scramble in (0, seed, seed + 1, seed + 2):
        with override(scramble=scramble):
            assert minimum_distance(LinearCode(rows)) <= weight


@pytest.mark.parametrize(("q", "n", "k"), [(2, 30, 15), (2, 33, 20), (2, 40, 12), (3, 21, 10), (4, 17, 10), (4, 25, 8)])
def test_each_proof_finds_the_lightest_words_of_many_codes_by_itself(q, n, k):
    """Random codes have few lightest words, so any gap in what a sweep covers soon shows."""
    rng = random.Random(n)
    field = kernel.Field(*kernel_field(GF(q, "a")))
    for seed in range(1, 150):
        rows = bytes(rng.randrange(q) for _ in range(k * n))
        lines = kernel.count_lines_by_weight(field, rows, n, 1, kernel.Settings(1, False, 0), kernel.Control())
        expected = next(weight for weight, count in enumerate(lines) if count)
        for use_structure in (False, True):
            assert settled_by_kernel(field, rows, n, use_structure, seed) == (expected, expected)


@pytest.mark.parametrize(("q", "n", "step"), [(4, 30, 5), (4, 36, 6), (9, 24, 4), (2, 63, 9), (8, 21, 3)])
def test_an_evenly_spread_word_is_found_by_the_shift_bound(q, n, step):
    """No shift makes 1 + X^step + X^(2 step) + ... any lighter on a window."""
    set_random_seed(1)
    x = make_ring(q).gen()
    spread = sum(x**i for i in range(0, n, step))
    factors = right_factors(spread)
    for degree in [d for d in factors.counts_by_degree() if n // 3 <= d]:
        code = ThetaCyclicCode(n, right_factors(spread, degree).random_element())
        with override(use_structure=False):
            expected = minimum_distance(code)
        assert expected <= n // step
        assert_distance_on_every_path(code, expected, degree)


def residue_code(q, n):
    """For these lengths, the quadratic residues are one cyclotomic coset."""
    x = make_ring(q, 0).gen()
    return codes.CyclicCode(length=n, generator_pol=(x**n - 1).factor()[-1][0])


@pytest.mark.parametrize(
    ("code", "distance"),
    [
        (lambda: codes.GolayCode(GF(2)), 8),
        (lambda: codes.GolayCode(GF(3)), 6),
        (lambda: residue_code(2, 47).extended_code(), 12),
        (lambda: residue_code(3, 23).extended_code(), 9),
        (lambda: residue_code(4, 29).extended_code(), 12),
        (lambda: residue_code(2, 71), 11),
        (lambda: codes.BinaryReedMullerCode(1, 10), 512),
        (lambda: codes.BinaryReedMullerCode(2, 7), 32),
        (lambda: codes.HammingCode(GF(4, "a"), 4), 3),
        (lambda: codes.PuncturedCode(codes.GolayCode(GF(2)), {0, 5}), 6),
        (lambda: codes.GeneralizedReedSolomonCode(GF(256, "a").list()[:12], 5), 8),
        (lambda: codes.GeneralizedReedSolomonCode(GF(1024, "a").list()[:12], 5), 8),
    ],
)
def test_classical_codes(code, distance):
    assert minimum_distance(code()) == distance


def test_a_long_code_of_high_rate():
    extended_hamming = codes.BinaryReedMullerCode(1, 10).generator_matrix().right_kernel_matrix()
    assert minimum_distance(LinearCode(extended_hamming)) == 4


@pytest.mark.parametrize("row", paper.TABLE_1 + paper.TABLE_2, ids=lambda row: f"{row.length}-{row.dimension}")
def test_the_published_codes_without_their_structure(row):
    code = row.code()
    assert minimum_distance(code) == row.distance
    if row.length <= 48 and row.field_order == 4:
        with override(use_structure=False):
            assert minimum_distance(code) == row.distance


@given(seed=seeds, q=st.sampled_from([257, 1024]))
def test_large_fields_against_every_support(seed, q):
    rng, field = random.Random(seed), GF(q, "a")
    k = rng.randint(1, 5)
    n = k + rng.randint(0, 4)
    rows = random_rows(field, k, n, rng, density=0.7)
    if rows.is_zero():
        return
    supports = ([j for j in range(n) if not mask >> j & 1] for mask in range(2**n))
    expected = n - max(len(zeros) for zeros in supports if rows.matrix_from_columns(zeros).rank() < rows.rank())
    assert minimum_distance(LinearCode(rows)) == expected
    assert next(w for w, count in enumerate(weight_distribution(LinearCode(rows))) if w and count) == expected


@given(seed=seeds)
def test_weights_by_ranks_agree_with_brute_force(seed):
    rng = random.Random(seed)
    rows = random_rows(GF(5), rng.randint(1, 4), rng.randint(4, 8), rng, density=0.6).row_space().basis_matrix()
    assert _by_ranks(rows, progress.Progress("test")) == all_weights(rows)


@pytest.mark.parametrize(
    "field", [GF(2), GF(4, "a"), GF(1009), GF(9, "b", modulus=PolynomialRing(GF(3), "y")([1, 0, 1]))]
)
def test_degenerate_matrices(field):
    one_row = matrix(field, [[0, 1, 0, 1, field.gen()]])
    assert minimum_distance(LinearCode(one_row)) == 3
    assert minimum_distance(LinearCode(one_row.stack(one_row).stack(0 * one_row))) == 3
    assert minimum_distance(LinearCode(identity_matrix(field, 4))) == 1
    assert weight_distribution(LinearCode(identity_matrix(field, 2))) == [
        1,
        2 * (len(field) - 1),
        (len(field) - 1) ** 2,
    ]


def settled_by_kernel(field, rows, length, use_structure, scramble):
    question = kernel.Question(field, length, rows, b"", b"", 1, use_structure)
    lower, word = kernel.settle(
        question, 1, length + 1, 0, math.inf, kernel.Settings(1, False, scramble), kernel.Control()
    )
    return lower, length - word.count(0)


def test_the_kernel_takes_dependent_and_zero_rows():
    field = kernel.Field(3, bytes([0, 1]))
    rows = bytes([0, 0, 0, 0] + [1, 2, 1, 0] + [2, 1, 2, 0] + [1, 2, 2, 1])
    assert settled_by_kernel(field, rows, 4, True, 0) == (2, 2)


def test_the_zero_code():
    x = make_ring(4).gen()
    zero = ThetaCyclicCode(6, x**6 - 1)
    assert minimum_distance(zero) == 0
    assert distance_bounds(zero).witness is None
    assert weight_distribution(zero) == [1, 0, 0, 0, 0, 0, 0]
    with pytest.raises(ValueError, match="zero code"):
        minimum_weight_codeword(zero)


def hopeless_code():
    set_random_seed(3)
    return ThetaCyclicCode(200, right_factors(make_ring(4).gen() ** 200 - 1, 100).random_element())


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_a_run_cut_short_gives_bounds_and_says_so(time_limit):
    code = hopeless_code()
    bounds = distance_bounds(code, time_limit=time_limit)
    assert 1 <= bounds.lower < bounds.upper == bounds.witness.hamming_weight()
    assert bounds.witness in code
    assert not bounds.exact and repr(bounds).startswith("Bounds only")


def test_alarm_stops_the_run_and_nothing_is_cached():
    code = hopeless_code()
    for _ in range(2):
        with pytest.raises(AlarmInterrupt):
            alarm(0.3)
            code.minimum_distance()
        cancel_alarm()
    assert code.random_element() in code


def test_progress_shows_the_bounds_and_the_time_left(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    distance_bounds(hopeless_code(), time_limit=0.2)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "_someone_is_watching", lambda: True)
    distance_bounds(hopeless_code(), time_limit=0.3)
    assert " <= d <= " in capsys.readouterr().err
    with progress.Progress("Work") as bar:
        bar.update(0.5, "half")
    assert "Work: half, about 1 s left" in capsys.readouterr().err


def test_bad_input_is_refused():
    code = codes.HammingCode(GF(2), 3)
    with pytest.raises(TypeError, match="expected a Sage linear code"):
        minimum_distance(matrix(QQ, [[1]]))
    with pytest.raises(ValueError, match="threads must be between 1"):
        minimum_distance(code, threads=0)
    with pytest.raises(ValueError, match="at least 0 seconds"):
        distance_bounds(code, time_limit=-1)
    with pytest.raises(TypeError, match="number of seconds"):
        distance_bounds(code, time_limit="10")
    with pytest.raises(ValueError, match="at most 4096, got length 4097"):
        minimum_distance(LinearCode(matrix(GF(2), [[1] * 4097])))
    with pytest.raises(ValueError, match="past the limits"):
        weight_distribution(hopeless_code())
    too_long = codes.GeneralizedReedSolomonCode(GF(1009).list()[:60], 30).generator_matrix()
    with pytest.raises(ValueError, match="more than 256 elements"):
        minimum_distance(too_long)
    assert distance_bounds(too_long, time_limit=0.1).upper == 31


def test_fields_that_would_be_misread_are_refused():
    y = GF(2)["y"].gen()
    quotient = y.parent().quotient(y**2 + y + 1)
    with pytest.raises(TypeError, match="over a finite field GF"):
        minimum_distance(LinearCode(matrix(quotient, [[1, 1]])))
    x = GF(8, "w", impl="pari_ffelt")["x"].gen()
    with pytest.raises(ValueError, match="PARI implementation"):
        ThetaCyclicCode(7, x + 1)


def test_a_proof_by_roots_is_used_where_enumeration_is_hopeless():
    code = SkewBCHCode(make_ring(2**64), 64, 33)
    bounds = distance_bounds(code)
    assert bounds.lower == bounds.upper == minimum_distance(code) == bounds.witness.hamming_weight() == 33
    assert minimum_distance(SkewBCHCode(make_ring(256, 0), 255, 101)) == 101
    assert bounds.witness in code


@pytest.mark.parametrize("q", [2, 4, 8, 9])
def test_a_long_code_needs_no_sage_matrix(q, monkeypatch):
    ring = make_ring(q, int(q > 2))
    x, a = ring.gen(), ring.base_ring().gen()
    short = ModuleThetaCode(9, x**3 + a * x + 1)
    assert short._generator_labels() == labels_of(ring.base_ring(), short.generator_matrix().list())
    monkeypatch.delattr(multiples, "shifted_rows")
    assert distance_bounds(ThetaCyclicCode(4092, x**6 - 1)).upper == 2


@pytest.mark.parametrize("q, block", [(2, [1, 1, 1, 1]), (3, [1, 1, 1]), (4, [1, 1])])
def test_divisible_weights_of_a_large_code(q, block):
    """A direct sum of self-orthogonal rows, and the same with a last row that spoils it."""
    rows = identity_matrix(GF(q, "a"), 140).tensor_product(matrix(GF(q, "a"), [block]), subdivide=False)
    spoilt = rows.stack(matrix(GF(q, "a"), [[1] * (len(block) - 1) + [0] * (rows.ncols() - len(block)) + [1]]))
    questions = (
        KernelQuestion(kernel_field(m.base_ring()), row_labels(m), m.ncols(), b"", True) for m in (rows, spoilt)
    )
    assert [question.methods(kernel.Control()).divisor for question in questions] == [len(block), 2 if q == 2 else 1]


@pytest.mark.parametrize("q", [2, 4, 9])
def test_a_long_quasi_twisted_code_needs_no_sage_matrix(q, monkeypatch):
    ring = make_ring(q, int(q > 2))
    x, a = ring.gen(), ring.base_ring().gen()
    short = SkewQuasiTwistedCode(6, [(x**2 + a, a * x + 1, x**5), (0 * x, x**3 + x, a * x**0)], a)
    assert short._module.basis_labels(short._form) == labels_of(ring.base_ring(), short.generator_matrix().list())
    monkeypatch.setattr(SkewQuasiTwistedCode, "_basis_matrix", None)
    assert distance_bounds(SkewQuasiTwistedCode(600, [(x**6 - 1, x**6 - 1)])).upper == 4


def test_work_that_is_out_of_reach_has_an_error_of_its_own():
    set_random_seed(0)
    rows = random_matrix(GF(4, "a"), 100, 200)
    for call in (lambda: count_words(rows, 45), lambda: minimum_distance(random_matrix(GF(1009), 30, 60))):
        with pytest.raises(OutOfReachError) as caught:
            call()
        assert isinstance(loads(dumps(caught.value)), ValueError)
