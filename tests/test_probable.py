"""probable_distance as users call it. tests/test_random_rounds.py has the rounds and the formulas."""

import math
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
from sage.all import GF, Integer, codes, kronecker, latex, matrix, set_random_seed

from skewcodes import (
    DistanceBounds,
    FastLinearCode,
    OutOfReachError,
    ProbableDistance,
    QuantumCode,
    distance_bounds,
    minimum_distance,
    probable_distance,
)
from skewcodes._additive import AdditiveCode
from skewcodes._distance.probable import in_kernel, large_fields, pieces
from skewcodes._distance.probable.pieces import Checkpoint, Outcome, State
from skewcodes._distance.probable.result import format_chance

SAMPLE = Path(__file__).with_name("samples") / "probable-checkpoint-format-1.db"


def seeded_rows(q, count, length, seed=0):
    random, elements = Random(seed), GF(q, "a").list()
    return matrix(GF(q, "a"), count, length, [random.choice(elements) for _ in range(count * length)])


def planted(q, count, length, weight):
    """A random code with one light word, which is no row of the matrix or of its echelon form."""
    rows = seeded_rows(q, count, length)
    rows[0] = [int(i < weight - 2 or i >= length - 2) for i in range(length)]
    rows[0] += rows[1]
    return rows


def residue_code(length):
    return matrix.circulant([GF(2)(kronecker(i, length) == 1) for i in range(length)])[: (length + 1) // 2]


def bicycle_code(rows, columns, first, second):
    cells = [(i, j) for i in range(rows) for j in range(columns)]

    def block(terms):
        return matrix(GF(2), [[((c - i) % rows, (d - j) % columns) in terms for c, d in cells] for i, j in cells])

    a, b = block(first), block(second)
    return QuantumCode.from_checks(a.augment(b), b.T.augment(a.T))


@pytest.fixture
def without_proofs(monkeypatch):
    """Small codes then go the way of long ones."""

    class DearMethods:
        divisor = 1

        def cost(self, target):
            return math.inf

    monkeypatch.setattr(in_kernel.KernelSearch, "_methods", DearMethods())
    monkeypatch.setattr(large_fields, "proof_work", lambda *sizes: 10**30)


@pytest.fixture
def pieces_run(monkeypatch):
    log, run = [], pieces.PieceWorker.run

    def logged(worker, piece):
        log.append((piece, outcome := run(worker, piece)))
        return outcome

    monkeypatch.setattr(pieces.PieceWorker, "run", logged)
    return log


def assert_probable(found, distance, error=2**-40):
    assert (found.upper, found.exact) == (distance, False)
    assert 1 <= found.lower < distance and 0 < found.error <= error


def test_a_published_distance_past_a_quick_proof():
    rows = residue_code(167)
    found = probable_distance(rows, error=2**-20, seed=1, threads=1)
    assert_probable(found, 23, 2**-20)
    assert found.witness in rows.row_space() and found.witness.hamming_weight() == 23
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("code", [codes.GolayCode(GF(3)), codes.GeneralizedReedSolomonCode(GF(1009).list()[:9], 4)])
def test_a_cheap_proof_is_given(code):
    found = probable_distance(code)
    assert (found.lower, found.upper, found.error, found.exact) == (6, 6, 0, True)
    assert (repr(found), latex(found)) == ("Minimum distance 6 (proved)", "d = 6")


def test_the_zero_code_and_the_whole_space():
    assert (probable_distance(matrix(GF(3), 2, 5)).upper, probable_distance(matrix.identity(GF(3), 4)).upper) == (0, 1)


def test_a_planted_word_makes_a_proof_cheap():
    assert repr(probable_distance(planted(2, 100, 200, 8), seed=1, threads=1)) == "Minimum distance 8 (proved)"


@pytest.mark.parametrize(
    ("q", "k", "n"), [(2, 30, 70), (2, 6, 150), (2, 80, 100), (3, 16, 36), (9, 8, 18), (256, 4, 10)]
)
def test_the_rounds_agree_with_a_proof(q, k, n, without_proofs):
    rows = seeded_rows(q, k, n)
    assert_probable(probable_distance(rows, seed=1, threads=1), minimum_distance(rows))
    outside = probable_distance(rows, seed=1, threads=2, excluding=rows[: k - 1])
    assert_probable(outside, minimum_distance(rows, excluding=rows[: k - 1]))
    assert outside.witness not in rows[: k - 1].row_space()


def test_quantum_and_additive_codes(without_proofs):
    bicycle = bicycle_code(6, 6, {(3, 0), (0, 1), (0, 2)}, {(0, 3), (1, 0), (2, 0)})
    assert_probable(probable_distance(bicycle, seed=1, threads=1), 6)
    five = QuantumCode.from_stabilizers(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    assert probable_distance(five, seed=1, threads=1).upper == 3
    additive = AdditiveCode(seeded_rows(4, 11, 20))
    least = min(word.hamming_weight() for word in AdditiveCode(seeded_rows(4, 11, 20)) if word)
    assert_probable(probable_distance(additive, seed=1, threads=1), least)


def test_the_symmetry_of_sparse_checks_is_used(without_proofs, monkeypatch):
    seen, chance = [], in_kernel.chance_of_meeting
    monkeypatch.setattr(in_kernel, "chance_of_meeting", lambda *given: seen.extend(given[-1]) or chance(*given))
    gross = bicycle_code(12, 6, {(3, 0), (0, 1), (0, 2)}, {(0, 3), (1, 0), (2, 0)})
    assert_probable(probable_distance(gross, seed=1, threads=1), 12)
    assert max(group.shortest_orbit for group in seen) >= 72
    # Two logical operators may differ by a stabilizer, and so share nearly all positions.
    assert {group.linear_over for group in seen} == {None}


def test_the_lighter_half_of_a_css_code_is_found(without_proofs):
    x_checks = codes.ReedMullerCode(GF(2), 2, 6).generator_matrix()
    z_checks = codes.ReedMullerCode(GF(2), 1, 6).generator_matrix()
    for checks in (x_checks, z_checks), (z_checks, x_checks):
        assert_probable(probable_distance(QuantumCode.from_checks(*checks), seed=1, threads=1), 4)


def test_a_large_field(without_proofs):
    rows = planted(1009, 5, 16, 4)
    assert_probable(probable_distance(rows, error=2**-10, seed=1), 4, 2**-10)
    light = matrix([rows[0] - rows[1]])
    assert probable_distance(rows, error=0.9, seed=1, excluding=light).upper in (11, 12)
    with pytest.raises(ValueError, match="at most 256 elements"):
        probable_distance(rows, checkpoint="never written")


def test_a_planted_word_is_missed_no_more_often_than_stated(without_proofs, monkeypatch):
    # The hunt and the trials would find it nearly always, so they are blinded. Then the upper bound drops in mid-run.
    real = in_kernel.KernelSearch._rounds.func

    class Blind:
        def __init__(self, search):
            self.expected_cost, self.groups = real(search).expected_cost, list

        def hunt(self, target, budget, seed):
            return budget, b""

        def plan(self, target, most_cost, budget):
            return (11, 1, 11, 1, 0, 0), 1e6, b""

    monkeypatch.setattr(in_kernel.KernelSearch, "_rounds", property(Blind))
    rows = seeded_rows(2, 20, 48, seed=2)
    distance, runs = minimum_distance(rows), 100
    found = [probable_distance(rows, error=0.5, seed=seed, threads=1) for seed in range(runs)]
    assert all(0 < result.error <= 0.5 for result in found)
    assert 0 < sum(result.upper > distance for result in found) <= 0.5 * runs + 1.5 * math.sqrt(runs)


def test_a_probable_value_is_not_kept_as_the_distance(without_proofs):
    code = FastLinearCode(residue_code(167))
    assert probable_distance(code, error=0.1, seed=1, threads=1).upper == 23
    assert not distance_bounds(code, time_limit=0).exact


def test_seeds(without_proofs):
    rows = seeded_rows(4, 14, 32)
    set_random_seed(1)
    first, second = probable_distance(rows, threads=1), probable_distance(rows, threads=1)
    assert first.seed != second.seed
    assert probable_distance(rows, seed=first.seed, threads=1) == first
    set_random_seed(1)
    assert probable_distance(rows, threads=1) == first


@pytest.mark.parametrize("q", [4, 1009])
@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_a_time_limit_gives_the_chance_reached(q, time_limit):
    found = probable_distance(seeded_rows(q, 100, 200), time_limit=time_limit, threads=1)
    assert found.error > 0.99 and found.witness.hamming_weight() == found.upper > found.lower >= 1
    assert repr(found).startswith("Bounds only")


def test_endless_work_is_refused(monkeypatch):
    monkeypatch.setattr(in_kernel, "_LARGEST_SHARE", 1e6)
    with pytest.raises(OutOfReachError, match="time_limit") as failure:
        probable_distance(seeded_rows(4, 200, 400), threads=1)
    assert failure.value.probable.error == 1 and failure.value.bounds.upper == failure.value.probable.upper


def test_what_is_printed_is_no_proof():
    found = ProbableDistance(Integer(12), Integer(20), None, 2**-40, 1)
    assert repr(found) == "Probably d = 20, not proved (chance of error at most 2^-40); certainly 12 <= d <= 20"
    assert "not proved" in latex(found) and "2^{-40}" in latex(found) and "d = 20" not in latex(found)
    assert not isinstance(found, DistanceBounds)
    chances = [1.0, 0.99901, 0.25, 0.0100001, 0.009, math.nextafter(2**-40, 1), 5e-324]
    assert list(map(format_chance, chances)) == ["1", "1", "0.25", "0.011", "2^-6.7", "2^-39.9", "2^-1074"]


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"error": 0}, ValueError, "minimum_distance gives a proof"),
        ({"error": 1}, ValueError, "less than 1"),
        ({"error": 40}, ValueError, "less than 1"),
        ({"error": math.nan}, ValueError, "got nan"),
        ({"error": "0.1"}, TypeError, "error must be a number"),
        ({"error": None}, TypeError, "error must be a number"),
        ({"seed": 0.5}, TypeError, "seed must be an integer"),
        ({"excluding": matrix(GF(2), [[1] + [0] * 23])}, ValueError, "subcode"),
    ],
)
def test_bad_arguments(arguments, kind, words):
    with pytest.raises(kind, match=words):
        probable_distance(codes.GolayCode(GF(2)), **arguments)


def test_an_error_may_be_any_kind_of_number():
    for error in Integer(2) ** -40, Fraction(1, 3):
        assert probable_distance(codes.GolayCode(GF(2)), error).exact


def test_rounds_after_an_unfinished_one_do_not_count():
    state = State(1, b"\1\1\1").aiming_at(3, 30).split((0, 30), 3)
    state = state.after((10, 20), Outcome(20, b"", 0)).after((0, 10), Outcome(4, b"", 0))
    assert state.units_that_count() == 4
    assert state.after((10, 20), Outcome(20, b"", 0)) == state
    assert state.after((4, 10), Outcome(10, b"", 0)).units_that_count() == 20
    assert sorted(state.aiming_at(2, 25).pending) == [(4, 10), (20, 25)]
    assert state.aiming_at(2, 2).aiming_at(2, 8).pending == ((4, 8),)
    # Rounds that looked only for lighter words say nothing about heavier ones.
    assert state.aiming_at(4, 30).units_that_count() == 0


def test_a_checkpoint_goes_on_where_it_ended(tmp_path, without_proofs, pieces_run):
    rows, path = seeded_rows(2, 60, 120), tmp_path / "run.db"
    first = probable_distance(rows, error=2**-10, threads=2, checkpoint=path)
    with ThreadPoolExecutor(2) as executor:
        second = probable_distance(rows[::-1], checkpoint=path, executor=executor)
    assert first.seed == second.seed and first.error > 2**-40
    assert_probable(second, minimum_distance(rows))
    last_target = [(piece, outcome) for piece, outcome in pieces_run if piece.target == second.upper - 1]
    units = [unit for piece, outcome in last_target for unit in range(piece.begin, outcome.reached)]
    assert len(units) == len(set(units))

    pieces_run.clear()
    assert probable_distance(rows, checkpoint=path) == second and not pieces_run
    for arguments in {"code": rows, "seed": first.seed + 1}, {"code": rows[1:]}:
        with pytest.raises(ValueError, match="belongs to another"):
            probable_distance(**arguments, checkpoint=path)
    with pytest.raises(ValueError, match="belongs to a probable_distance"):
        minimum_distance(rows, checkpoint=path)


def test_an_interrupted_run_keeps_what_it_reached(tmp_path, without_proofs, monkeypatch):
    rows, path = seeded_rows(2, 60, 120), tmp_path / "run.db"

    def interrupt(runner):
        if runner.state.units_that_count():
            raise KeyboardInterrupt
        return ""

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as stopped:
        patch.setattr(pieces.RoundRunner, "found_so_far", interrupt)
        probable_distance(rows, error=2**-100, seed=1, threads=1, checkpoint=path)
    assert 2**-100 < stopped.value.probable.error < 1
    assert probable_distance(rows, error=2**-100, time_limit=0, checkpoint=path) == stopped.value.probable


def test_the_sample_checkpoint_opens(tmp_path, pieces_run):
    path = shutil.copy(SAMPLE, tmp_path)
    with closing(Checkpoint(path)) as stored:
        done = stored.state.units_that_count()
    found = probable_distance(seeded_rows(2, 90, 180), error=2**-9, threads=1, checkpoint=path)
    assert found.seed == 1 and 0 < found.error <= 2**-9
    assert pieces_run[0][0].begin == done > 0
