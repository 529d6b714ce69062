"""Checkpoints and executors."""

import multiprocessing
import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest
from brute_force import make_ring

from skewcodes import search_codes
from skewcodes._ring import twist_of
from skewcodes._ring.native import override
from skewcodes._search.families import family_for
from skewcodes._search.pieces import Outcome, Piece, PieceWorker, native_family
from skewcodes._search.question import Question
from skewcodes._search.running.checkpoint import Checkpoint
from skewcodes._search.running.state import State

R = make_ring(4)
SAMPLES = Path(__file__).with_name("samples")
SEARCH_SCRIPT = """
import sys
from sage.all import GF, SkewPolynomialRing
from skewcodes import search_codes
from skewcodes._long_runs import checkpoint
checkpoint._LEAST_SECONDS_BETWEEN_SAVES = 0
F = GF(4, "a")
search_codes(SkewPolynomialRing(F, F.frobenius_endomorphism(), "x"), 48, 25, threads=1, checkpoint=sys.argv[1])
"""


@cache
def reference(n, k):
    return search_codes(R, n, k)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def test_a_search_in_many_slices_counts_each_code_once(tmp_path):
    path, shares = tmp_path / "run.db", []
    while not (result := search_codes(R, 48, 19, checkpoint=path, time_limit=0.03 * (1 + len(shares)))).exhaustive:
        shares.append(result.share_done)
    assert shares and shares == sorted(shares)
    assert result == reference(48, 19)
    assert search_codes(R, 48, 19, checkpoint=str(path), time_limit=0) == result


def test_a_sample_resumes_with_the_seed_that_it_drew(tmp_path):
    first = search_codes(R, 30, 16, samples=3000, checkpoint=tmp_path / "run.db", time_limit=0.05)
    resumed = search_codes(R, 30, 16, samples=3000, checkpoint=tmp_path / "run.db")
    assert resumed == search_codes(R, 30, 16, samples=3000, seed=first.seed)


def test_kill_9_loses_nothing_and_a_running_search_locks_its_file(tmp_path):
    path = tmp_path / "run.db"
    for delay in (0, 0.37):
        before = path.stat().st_mtime_ns if path.exists() else 0
        with subprocess.Popen([sys.executable, "-c", SEARCH_SCRIPT, path]) as process:
            wait_until(
                lambda before=before: path.exists() and path.stat().st_size and path.stat().st_mtime_ns != before
            )
            time.sleep(delay)
            process.send_signal(signal.SIGSTOP)
            try:
                with pytest.raises(ValueError, match="in use by another run"):
                    search_codes(R, 48, 25, checkpoint=path)
            finally:
                process.kill()
        assert process.returncode == -signal.SIGKILL
    with closing(Checkpoint(path)) as stored:
        assert stored.state.pending and stored.state.code_count
    assert search_codes(R, 48, 25, checkpoint=path) == reference(48, 25)


def test_a_checkpoint_in_use_in_this_process_is_refused(tmp_path):
    with closing(Checkpoint(tmp_path / "run.db")), pytest.raises(ValueError, match="in use"):
        search_codes(R, 14, 7, checkpoint=tmp_path / "run.db")


def assert_refused_untouched(path, message, *arguments, **options):
    before = path.read_bytes()
    with pytest.raises(ValueError, match=message):
        search_codes(*arguments, checkpoint=path, **options)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@pytest.fixture
def halfway(tmp_path):
    return Path(shutil.copy(SAMPLES / "checkpoint-format-1.db", tmp_path))


def test_a_checkpoint_of_format_1_resumes(halfway):
    with closing(Checkpoint(halfway)) as stored:
        assert stored.state.pending and 0 < stored.state.code_count < 2976
    result = search_codes(R, 48, 19, checkpoint=halfway)
    assert (result.distance, result.count) == (17, 2976) and result == reference(48, 19)


@pytest.mark.parametrize(
    ("arguments", "options", "difference"),
    [
        ((R, 48, 20), {}, "dimension 19, not 20"),
        ((R, 46, 23), {}, "length 48, not 46"),
        ((make_ring(4, 0), 48, 19), {}, "twist"),
        ((make_ring(9), 48, 19), {}, "field GF"),
        ((R, 48, 19), {"min_distance": 17}, "min_distance None, not 17"),
        ((R, 48, 19), {"samples": 10, "seed": 1}, "samples"),
        ((R, 48, 19), {"samples": 10}, "samples"),
        ((R, 48, 19), {"duality": "self-orthogonal"}, "duality"),
    ],
)
def test_a_checkpoint_of_another_search_is_refused(halfway, arguments, options, difference):
    assert_refused_untouched(halfway, f"another search, with {difference}", *arguments, **options)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda data: data[:50],
        lambda data: data.replace(b'"distance": 17', b'"distance": 18'),
        lambda data: data.replace(b'"distance": 17', b'"distance": \xff\xfe'),
        lambda data: data[:4096] + bytes(len(data) - 4096),
        lambda data: b"n,k,d\n48,19,17\n",
        lambda data: b"x",
    ],
)
def test_a_damaged_checkpoint_is_refused(halfway, damage):
    halfway.write_bytes(damage(halfway.read_bytes()))
    assert_refused_untouched(halfway, "damaged|not a skewcodes checkpoint", R, 48, 19)


@pytest.mark.parametrize(
    ("pragma", "message"), [("user_version", "format version 2"), ("application_id", "not a skewcodes")]
)
def test_other_databases_are_refused(halfway, pragma, message):
    with closing(sqlite3.connect(halfway)) as database:
        database.execute(f"PRAGMA {pragma} = 2")
    assert_refused_untouched(halfway, message, R, 48, 19)


def test_a_checkpoint_in_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(ValueError, match="cannot open the checkpoint"):
        search_codes(R, 14, 7, checkpoint=tmp_path / "missing" / "run.db")


@pytest.mark.parametrize(
    "make_executor",
    [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))],
)
def test_standard_executors_give_the_same_result(make_executor):
    with make_executor() as executor:
        assert search_codes(R, 36, 20, executor=executor) == reference(36, 20)
        options = {"samples": 300, "seed": 2}
        assert search_codes(R, 30, 16, executor=executor, **options) == search_codes(R, 30, 16, **options)


def test_a_time_limit_also_ends_the_pieces_on_an_executor():
    """One code of this size takes for ever, so leaving the block would hang."""
    with ThreadPoolExecutor(1) as executor, pytest.warns(RuntimeWarning, match="for each"):
        result = search_codes(R, 202, 101, samples=5, seed=1, time_limit=2, executor=executor)
    assert result.status == "cut short"


def test_a_stop_at_any_moment_reports_only_settled_codes():
    """A new best distance starts a round of tests of the constituents, during which a stop is likely."""
    twist = twist_of(make_ring(4, 0))
    with override(scramble=1):
        family = family_for(Question(twist, 63, 15, twist.field.one()))
    size = native_family(family).size
    for attempt in range(150):
        workshop, begin = PieceWorker(family), size * attempt // 150
        timer = threading.Timer(0.0001 * (1 + attempt % 20), workshop.control.stop)
        timer.start()
        stopped = workshop.run(Piece(begin, size, 0, 100))
        timer.join()
        settled = PieceWorker(family).run(Piece(begin, stopped.reached, 0, 100))
        assert stopped.winners == settled.winners


def test_a_code_counted_twice_is_an_error_and_not_a_wrong_count():
    first = State(((0, 2),)).after((0, 2), Outcome(1, 5, [(b"g", 3)], 0))
    with pytest.raises(RuntimeError, match="counted twice"):
        first.after((1, 2), Outcome(2, 5, [(b"g", 3)], 0))
