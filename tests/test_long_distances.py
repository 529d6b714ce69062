"""One distance with a checkpoint or on an executor."""

import multiprocessing
import shutil
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pytest
from brute_force import all_weights, least_weight, make_ring
from dask_cluster import wait_until
from sage.all import GF, codes, kronecker, matrix, random_matrix, set_random_seed

from skewcodes import distance_bounds, minimum_distance, search_codes
from skewcodes._distance.pieces import runner as in_pieces
from skewcodes._distance.pieces import steps
from skewcodes._distance.pieces.checkpoint import Checkpoint
from skewcodes._distance.pieces.steps import Outcome, State, Step

SAMPLE = Path(__file__).with_name("samples") / "distance-checkpoint-format-1.db"
# A binary quadratic residue code whose proof has many units, and its published distance.
HARD, HARD_DISTANCE = 151, 19


def residue_code(length):
    """For a prime that is 7 modulo 8, the shifts of the word that marks the residues span this code."""
    return matrix.circulant([GF(2)(kronecker(i, length) == 1) for i in range(length)])[: (length + 1) // 2]


def seeded_matrix(q, k, n, seed=0):
    set_random_seed(seed)
    return random_matrix(GF(q, "a"), k, n)


def stored_state(path):
    with closing(Checkpoint(path)) as stored:
        return stored.state


def rewrite(path, change):
    with closing(Checkpoint(path)) as stored:
        stored.save(change(stored.state))


def units_run(pieces, step):
    return sorted(i for piece, outcome in pieces if piece.step == step for i in range(piece.begin, outcome.reached))


@pytest.fixture
def no_head_start(monkeypatch):
    """The pieces must do everything, starting from the last row, and they are tiny."""

    def last_row(question, goal, run, report):
        report(1, question.rows[-question.length :])

    monkeypatch.setattr(in_pieces, "run_kernel", last_row)
    monkeypatch.setattr(in_pieces, "_LOCAL_SECONDS", 0)
    monkeypatch.setattr(in_pieces, "_PIECE_SECONDS", 0.002)


@pytest.fixture
def pieces(monkeypatch):
    """Each piece that ran in this process, with its outcome."""
    seen, run = [], steps.PieceWorker.run

    def run_and_note(worker, piece):
        outcome = run(worker, piece)
        seen.append((piece, outcome))
        return outcome

    monkeypatch.setattr(steps.PieceWorker, "run", run_and_note)
    return seen


@pytest.mark.parametrize(("q", "k", "n"), [(2, 14, 40), (2, 1, 9), (3, 9, 26), (4, 7, 24), (8, 5, 16), (9, 4, 4)])
def test_pieces_agree_with_brute_force(no_head_start, tmp_path, q, k, n):
    with ThreadPoolExecutor(2) as executor:
        for seed in range(4):
            generator = seeded_matrix(q, k, n, seed)
            assert minimum_distance(generator, executor=executor) == least_weight(generator)
            assert minimum_distance(generator, checkpoint=tmp_path / f"{seed}.db") == least_weight(generator)


def test_excluded_words_do_not_count(no_head_start, tmp_path):
    for seed in range(4):
        subcode = matrix(GF(2), [[1, 1] + [0] * 28]).stack(seeded_matrix(2, 5, 30, seed))
        generator = subcode.stack(seeded_matrix(2, 5, 30, 10 + seed))
        expected = next(w for w, (a, b) in enumerate(zip(all_weights(generator), all_weights(subcode))) if a > b)
        assert minimum_distance(generator, excluding=subcode, checkpoint=tmp_path / f"{seed}.db") == expected > 2


def test_divisible_weights_are_skipped(no_head_start, pieces, tmp_path):
    assert minimum_distance(codes.GolayCode(GF(2)), checkpoint=tmp_path / "run.db") == 8
    assert pieces and all(piece.step.target % 4 == 0 for piece, _ in pieces)


def test_a_run_in_many_slices_does_each_unit_of_its_last_proof_once(no_head_start, pieces, tmp_path):
    generator, path, history = residue_code(HARD), tmp_path / "run.db", []
    while not history or not history[-1].exact:
        history.append(distance_bounds(generator, 0.01 * (1 + len(history)), checkpoint=path))
    assert len(history) > 1 and history[-1].upper == HARD_DISTANCE
    assert all(a.lower <= b.lower and a.upper >= b.upper for a, b in zip(history, history[1:]))
    last = pieces[-1][0].step
    assert not last.is_hunt() and last.units > 10 and units_run(pieces, last) == list(range(last.units))
    assert distance_bounds(generator[::-1], 0, checkpoint=path) == history[-1]


def test_only_a_whole_proof_raises_the_lower_bound():
    word = bytes([1] * 9)
    state = State(3, word).starting(Step(5, 10, 1e6, 77)).split((0, 10), 2)
    for interval, reached in [((0, 5), 5), ((0, 5), 5), ((5, 10), 9), ((5, 10), 10), ((9, 10), 9)]:
        state = state.after(interval, Outcome(reached, b"", 0))
    assert (state.lower, state.pending) == (3, ((9, 10),))
    assert state.after((9, 10), Outcome(10, b"", 0)).lower == 6
    refuted = state.after((9, 10), Outcome(9, bytes([1] * 4 + [0] * 5), 0))
    assert (refuted.lower, refuted.upper, refuted.pending) == (3, 4, ())
    assert refuted.after((9, 10), Outcome(10, b"", 0)).lower == 3
    assert State(3, word).starting(Step(8, 1, 1e6, None)).after((0, 1), Outcome(1, b"", 0)).lower == 3


def test_kill_9_keeps_the_work_done(tmp_path):
    path, copy = tmp_path / "run.db", tmp_path / "copy.db"
    residue_code(191).save(str(tmp_path / "code.sobj"))
    program = """
import sys
from skewcodes import minimum_distance
from sage.all import load
minimum_distance(load(sys.argv[2]), threads=1, checkpoint=sys.argv[1], time_limit=120)
"""

    saved = []

    def has_saved_twice():
        # The file itself is locked. The newest state in a copy may not be committed yet, but the one before is.
        with suppress(FileNotFoundError, ValueError):
            state = stored_state(shutil.copy(path, copy))
            if state and state.step and state not in saved:
                saved.append(state)
        return len(saved) > 1

    with subprocess.Popen([sys.executable, "-c", program, path, tmp_path / "code.sobj"]) as process:
        try:
            wait_until(has_saved_twice)
        finally:
            process.kill()
    assert process.returncode == -signal.SIGKILL
    seen, kept = saved[0], stored_state(path)
    assert kept.work_done >= seen.work_done and kept.lower > 1
    bounds = distance_bounds(residue_code(191), 0.1, checkpoint=path)
    assert seen.lower <= bounds.lower <= 27 <= bounds.upper <= seen.upper


@pytest.fixture
def halfway(tmp_path):
    """A checkpoint in the middle of the last proof."""
    return Path(shutil.copy(SAMPLE, tmp_path))


@pytest.mark.filterwarnings("ignore:the checkpoint was made with another plan")
def test_a_checkpoint_of_format_1_resumes(halfway):
    state = stored_state(halfway)
    assert state.lower < state.upper and 0 < sum(end - begin for begin, end in state.pending) < state.step.units
    assert distance_bounds(residue_code(HARD), 0, checkpoint=halfway).lower == state.lower > 1
    assert minimum_distance(residue_code(HARD), checkpoint=halfway) == HARD_DISTANCE


def test_a_plan_that_no_longer_fits_keeps_the_bounds_but_not_the_step(no_head_start, pieces, tmp_path):
    generator, path = residue_code(HARD), tmp_path / "run.db"
    minimum_distance(generator, checkpoint=path)
    last = pieces[-1][0].step

    def units_run_after_resuming(step):
        rewrite(path, lambda state: state._replace(lower=15, step=step, pending=((3, step.units),)))
        pieces.clear()
        assert minimum_distance(generator, checkpoint=path) == HARD_DISTANCE
        assert all(piece.step.target >= 15 for piece, _ in pieces)
        return units_run(pieces, last)

    assert units_run_after_resuming(last) == list(range(3, last.units))
    with pytest.warns(RuntimeWarning, match="another plan.*bounds 15 <= d <= 19 are kept"):
        assert units_run_after_resuming(last._replace(fingerprint=last.fingerprint ^ 1)) == list(range(last.units))


@pytest.mark.parametrize(
    ("change", "difference"),
    [
        (lambda g: {"code": g[1:]}, "dimension"),
        (lambda g: {"code": g[:, 1:]}, "length"),
        (lambda g: {"code": g[:, [1, 0, *range(2, HARD)]]}, "a code of digest"),
        (lambda g: {"code": g.change_ring(GF(4))}, "field"),
        (lambda g: {"code": g, "excluding": g[:1]}, "an excluded subcode of dimension 0, not 1"),
    ],
)
def test_a_checkpoint_of_another_code_is_refused(halfway, change, difference):
    with pytest.raises(ValueError, match=f"another distance, with {difference}"):
        distance_bounds(**change(residue_code(HARD)), checkpoint=halfway)
    assert halfway.read_bytes() == SAMPLE.read_bytes()


def test_a_checkpoint_of_another_subcode_or_of_a_search_is_refused(tmp_path):
    generator = residue_code(23)
    minimum_distance(generator, excluding=generator[:2], checkpoint=tmp_path / "d.db")
    with pytest.raises(ValueError, match="an excluded subcode of digest"):
        minimum_distance(generator, excluding=generator[1:3], checkpoint=tmp_path / "d.db")
    with pytest.raises(ValueError, match="belongs to a distance, not to a search"):
        search_codes(make_ring(4), 6, 3, checkpoint=tmp_path / "d.db")
    search_codes(make_ring(4), 6, 3, checkpoint=tmp_path / "s.db")
    with pytest.raises(ValueError, match="belongs to a search, not to a distance"):
        minimum_distance(generator, checkpoint=tmp_path / "s.db")


def test_a_pool_of_processes_proves_a_published_distance(no_head_start):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert minimum_distance(residue_code(103), executor=executor) == 19


def test_a_worker_with_another_plan_is_refused(no_head_start, monkeypatch):
    monkeypatch.setattr(steps, "fits_plan", lambda step, prover: step.is_hunt())
    with ThreadPoolExecutor(1) as executor, pytest.raises(BrokenExecutor, match="plans the proof differently") as info:
        minimum_distance(residue_code(47), executor=executor)
    assert info.value.bounds.lower == 1 and info.value.bounds.upper >= 11


def test_ctrl_c_keeps_the_bounds(no_head_start, monkeypatch, tmp_path):
    def interrupt(runner):
        if runner.state.lower > 10:
            raise KeyboardInterrupt
        return ""

    monkeypatch.setattr(in_pieces._StepRunner, "found_so_far", interrupt)
    with pytest.raises(KeyboardInterrupt) as info:
        minimum_distance(residue_code(191), checkpoint=tmp_path / "run.db")
    state, bounds = stored_state(tmp_path / "run.db"), info.value.bounds
    assert (state.lower, state.upper) == (bounds.lower, bounds.upper) and 10 < bounds.lower < 27


def test_a_distance_that_is_out_of_reach_needs_a_time_limit(no_head_start, pieces, tmp_path):
    generator, path = seeded_matrix(4, 150, 300), tmp_path / "run.db"
    distance_bounds(generator, 0, checkpoint=path)
    rewrite(path, lambda state: state._replace(lower=70))
    with pytest.raises(ValueError, match="out of reach"):
        minimum_distance(generator, checkpoint=path)
    before = stored_state(path).upper
    wait_until(lambda: distance_bounds(generator, 0.5, checkpoint=path).upper < before)
    assert stored_state(path).lower == 70 and all(piece.step.is_hunt() for piece, _ in pieces)


def test_bad_arguments_are_refused():
    with pytest.raises(TypeError, match="executor must be"):
        minimum_distance(residue_code(7), executor=2)
    with pytest.raises(TypeError, match="checkpoint must be the path"):
        minimum_distance(residue_code(7), checkpoint=True)
