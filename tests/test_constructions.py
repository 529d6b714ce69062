"""Lengthening and puncturing, against trying every choice, and on published codes."""

import pickle
import random
import time
from itertools import combinations, combinations_with_replacement
from pathlib import Path

import numpy
import pytest
from brute_force import least_weight, make_ring
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, codes, identity_matrix, load, matrix, set_random_seed

from skewcodes import (
    BestLengthening,
    FastLinearCode,
    SkewQuasiTwistedCode,
    ThetaCyclicCode,
    best_lengthening,
    best_puncturing,
    right_factors,
)
from skewcodes._constructions import improvement
from skewcodes._constructions.shifts import Shift
from skewcodes._constructions.subcodes import closed_subcodes
from skewcodes._ring import kernel_field
from skewcodes._ring.label_arrays import arithmetic_of
from skewcodes._ring.native import kernel, native_field


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(0)


def random_rows(field, k, n, chance):
    elements = list(field)
    while True:
        rows = matrix(field, k, n, [chance.choice(elements) for _ in range(k * n)])
        if rows.rank() == k:
            return rows


def lines(field, k):
    return [v for v in field**k if v and v[v.support()[0]] == 1]


def greatest_distance_when_lengthened(rows, count):
    points = lines(rows.base_ring(), rows.nrows())
    weights = numpy.array([(message * rows).hamming_weight() for message in points])
    gains = numpy.array([[bool(message * column) for message in points] for column in points], dtype=int)
    choices = combinations_with_replacement(range(len(points)), count)
    return max((weights + gains[list(choice)].sum(axis=0)).min() for choice in choices)


def greatest_distance_when_punctured(rows, count):
    supports = numpy.array([[bool(c) for c in message * rows] for message in lines(rows.base_ring(), rows.nrows())])
    choices = combinations(range(rows.ncols()), rows.ncols() - count)
    return max(supports[:, list(kept)].sum(axis=1).min() for kept in choices)


@pytest.fixture(params=["all light words", "only those that spoil a candidate"])
def listing(request, monkeypatch):
    if request.param != "all light words":
        monkeypatch.setattr(improvement, "_MAX_LINES", 0)


@pytest.mark.parametrize("q, k, n, most", [(2, 4, 9, 4), (3, 3, 7, 3), (4, 3, 6, 3), (8, 2, 7, 3), (9, 2, 9, 2)])
def test_no_other_columns_do_better(q, k, n, most, listing):
    chance = random.Random(q)
    for count in range(most + 1):
        rows = random_rows(GF(q, "a"), k, n, chance)
        code = best_lengthening(rows, count)
        assert code.generator_matrix() == rows.augment(code.added_columns()) and code.length() == n + count
        expected = greatest_distance_when_lengthened(rows, count)
        assert code.minimum_distance() == least_weight(code.generator_matrix()) == expected
        assert code.is_proved_best()


@pytest.mark.parametrize("q, k, n", [(2, 5, 12), (3, 4, 11), (4, 3, 10), (8, 2, 10), (9, 3, 9)])
def test_no_other_positions_do_better(q, k, n, listing):
    chance = random.Random(q)
    for count in (0, 1, 2, 4, n - k):
        rows = random_rows(GF(q, "a"), k, n, chance)
        code = best_puncturing(rows, count)
        assert code.generator_matrix() == rows.delete_columns(code.removed_positions())
        assert (code.length(), code.dimension()) == (n - count, k)
        expected = greatest_distance_when_punctured(rows, count)
        assert code.minimum_distance() == least_weight(code.generator_matrix()) == expected
        assert code.is_proved_best()


def solve(solver, field, words, amounts, count, steps=1e6):
    native = native_field(kernel_field(field))
    return solver(native, words.tobytes(), list(amounts), words.shape[1], count, steps, 1, kernel.Control())


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_local_searches_find_planted_choices_and_prove_nothing(q):
    field, chance = GF(q, "a"), random.Random(q)
    arithmetic = arithmetic_of(field)
    rows = random_rows(field, 12, 30, chance).transpose()
    words = arithmetic.from_matrix(rows)
    amounts = [min(row.hamming_weight(), 3) for row in rows * random_rows(field, 4, 12, chance).transpose()]
    choice, _ = solve(kernel.add_columns_by_local_search, field, words, amounts, 4, 1e8)
    tails = rows * arithmetic.to_matrix(numpy.frombuffer(choice, dtype=numpy.uint8).reshape(12, 4))
    assert all(tail.hamming_weight() >= amount for tail, amount in zip(tails, amounts))
    assert solve(kernel.add_columns_by_local_search, field, words, [5] * 30, 4) == (b"", False)

    amounts = (words[:, [1, 4, 5, 9]] != 0).sum(axis=1)
    choice, _ = solve(kernel.remove_positions_by_local_search, field, words, amounts.tolist(), 4, 1e8)
    assert sum(choice) == 4 and ((words != 0) @ numpy.array(list(choice)) <= amounts).all()
    assert solve(kernel.remove_positions_by_local_search, field, words, [0] * 30, 4) == (b"", False)


def test_backtracking_that_is_cut_short_proves_nothing():
    field = GF(3)
    words = arithmetic_of(field).from_matrix(matrix(lines(field, 4)))
    for solver, amount in [(kernel.add_columns_by_backtracking, 1), (kernel.remove_positions_by_backtracking, 2)]:
        assert solve(solver, field, words, [amount] * len(words), 3) == (b"", True)
        assert solve(solver, field, words, [amount] * len(words), 3, steps=10) == (b"", False)


@pytest.mark.parametrize("q, power, n, k", [(2, 0, 14, 10), (3, 0, 8, 5), (4, 1, 12, 7), (8, 1, 6, 4), (9, 1, 8, 5)])
def test_the_subcodes_of_a_theta_cyclic_code_are_those_of_the_multiples_of_its_generator(q, power, n, k):
    x = make_ring(q, power).gen()
    factors = right_factors(x**n - 1, degree=n - k)
    code = ThetaCyclicCode(n, factors.unrank(factors.cardinality() // 2))
    rows, shift = code.generator_matrix(), Shift.of(code.generator_matrix())
    assert (shift.block_length, shift.power) == (n, power)
    found = []
    for checks in closed_subcodes(shift, 3, lambda: None):
        values = rows.matrix_from_columns(rows.pivots()) * shift.arithmetic.to_matrix(checks.T)
        found.append(FastLinearCode(values.left_kernel().basis_matrix() * rows))
    quotients = [f for degree in (1, 2, 3) for f in right_factors(code.check_polynomial(), degree=degree)]
    expected = {FastLinearCode(ThetaCyclicCode(n, f * code.generator_polynomial())) for f in quotients}
    assert expected and len(found) == len(expected) and set(found) == expected


def published_50_9():
    """The quasi-cyclic code from which codetables.de builds its ternary [51, 9, 27] code."""
    ring = make_ring(3, 0)
    blocks = ["1000000002", "1002022221", "0011022111", "1110202110", "1210210200"]
    return SkewQuasiTwistedCode(10, [[ring(list(map(int, block))) for block in blocks]])


def test_a_published_construction_x_is_found_in_the_bare_matrix():
    rows = published_50_9().generator_matrix()
    assert (rows.nrows(), least_weight(rows)) == (9, 26)
    code = best_lengthening(rows, 1)
    assert (code.length(), code.dimension(), code.minimum_distance()) == (51, 9, 27)
    assert least_weight(code.generator_matrix()) == 27 and code.is_proved_best()
    subcode = code.construction_x_subcode()
    assert (subcode.dimension(), least_weight(subcode.generator_matrix())) == (8, 27)
    assert "Construction X with a [50, 8] subcode" in code.description()


def test_it_is_found_without_any_structure_too():
    rows = published_50_9().generator_matrix().matrix_from_columns(random.Random(0).sample(range(50), 50))
    code = best_lengthening(rows, 1)
    assert least_weight(code.generator_matrix()) == code.minimum_distance() == 27
    assert code.construction_x_subcode() is None and "light words" in code.description()


def test_construction_x_with_a_longer_auxiliary_code(listing, monkeypatch):
    monkeypatch.setattr(improvement, "_STEPS_WITHOUT_TIME_LIMIT", 10**6)
    # The BCH codes [31, 16, 7] and [31, 11, 11], with a [10, 5, 4] code.
    code = best_lengthening(codes.BCHCode(GF(2), 31, 7), 10)
    assert least_weight(code.generator_matrix()) == code.minimum_distance() >= 11


def test_a_search_that_runs_out_claims_nothing(monkeypatch):
    rows = random_rows(GF(4, "a"), 9, 40, random.Random(1))
    monkeypatch.setattr(improvement, "_STEPS_WITHOUT_TIME_LIMIT", 10**5)
    for code in (best_lengthening(rows, 12), best_puncturing(rows, 14)):
        assert not code.is_proved_best() and "may exist" in code.description()
        assert code.minimum_distance() == least_weight(code.generator_matrix())


def test_time_limits_and_alarms_end_the_search():
    rows = random_rows(GF(4, "a"), 9, 40, random.Random(1))
    start = time.monotonic()
    code = best_lengthening(rows, 30, time_limit=1)
    assert not code.is_proved_best() and code.minimum_distance() == least_weight(code.generator_matrix())
    with pytest.raises(AlarmInterrupt):
        alarm(0.5)
        best_lengthening(rows, 30, time_limit=600)
    cancel_alarm()
    with pytest.raises(TimeoutError, match="no distance was proved in 0.1 seconds"):
        best_puncturing(random_rows(GF(2), 150, 300, random.Random(0)), 1, time_limit=0.1)
    assert time.monotonic() - start < 120


def examples_to_store():
    return [best_lengthening(published_50_9(), 1), best_puncturing(codes.GolayCode(GF(3)), 2)]


def test_pickles_say_how_the_code_was_made():
    made = examples_to_store()
    for old, new in zip(made, pickle.loads(pickle.dumps(made))):
        assert type(new) is type(old) and new.generator_matrix() == old.generator_matrix()
        assert new.description() == old.description() and new.original_code() == old.original_code()


def test_the_first_format_still_opens():
    longer, shorter = load(str(Path(__file__).parent / "samples" / "constructions-format-1.sobj"))
    assert isinstance(longer, BestLengthening) and longer.original_code() == published_50_9()
    assert (longer.minimum_distance(), longer.construction_x_subcode().dimension()) == (27, 8)
    assert (shorter.minimum_distance(), len(shorter.removed_positions()), shorter.is_proved_best()) == (4, 2, True)


def test_degenerate_codes():
    assert best_lengthening(identity_matrix(GF(5), 4), 2).minimum_distance() == 3
    assert best_lengthening(matrix(GF(4, "a"), [[0, 1, 0]]), 6).minimum_distance() == 7
    assert best_puncturing(matrix(GF(2), [[0, 1, 0], [0, 1, 0]]), 2).removed_positions() == [0, 2]
    assert "1 column of zeros" in best_lengthening(codes.GolayCode(GF(2)), 1).description()


@pytest.mark.parametrize("function", [best_lengthening, best_puncturing])
def test_bad_arguments(function):
    code = codes.HammingCode(GF(2), 3)
    with pytest.raises(TypeError, match=r"positions \(how many to .*\) must be an integer, got \[0, 1\]"):
        function(code, [0, 1])
    for positions in (-1, 5000):
        with pytest.raises(ValueError, match=f"got {positions}"):
            function(code, positions)
    with pytest.raises(ValueError, match="time_limit must be at least 0"):
        function(code, 1, -1)
    with pytest.raises(ValueError, match="got the zero code"):
        function(matrix(GF(2), 1, 3), 1)
    with pytest.raises(ValueError, match="at most 256 elements, got one over GF.257."):
        function(matrix(GF(257), [[1, 1]]), 1)
    with pytest.raises(TypeError, match="expected a matrix"):
        function("code", 1)
