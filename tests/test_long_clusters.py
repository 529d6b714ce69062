"""Executors that fail: dead workers, a dead scheduler, a broken pool."""

import logging
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from logging.handlers import BufferingHandler

import pytest
from brute_force import make_ring
from dask_cluster import WITHOUT_SAGE, Cluster, wait_until
from test_long_distances import no_head_start, residue_code  # noqa: F401

from skewcodes import load_results, minimum_distance, search_codes
from skewcodes._cli import main
from skewcodes._long_runs.dask_pool import DaskPool

R = make_ring(4)
ENDLESS_SEARCH = ["search", "--field", "4", "--length", "60", "--dimension", "30"]


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with closing(Cluster(tmp_path_factory.mktemp("cluster"))) as cluster:
        cluster.start()
        yield cluster


@pytest.fixture
def cluster(shared_cluster, tmp_path):
    """The shared cluster, since workers take seconds to start, unless a test has killed its scheduler."""
    if shared_cluster.scheduler.poll() is None:
        yield shared_cluster
        return
    with closing(Cluster(tmp_path)) as own:
        own.start()
        yield own


@contextmanager
def meanwhile(action):
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(action)
        yield
        future.result()


@pytest.fixture
def losses(monkeypatch):
    """For each piece that came back from Dask, whether it was lost."""
    answers, was_lost = [], DaskPool.was_lost
    monkeypatch.setattr(DaskPool, "was_lost", lambda *arguments: answers.append(was_lost(*arguments)) or answers[-1])
    return answers


def test_a_time_limit_holds_without_workers(cluster):
    cluster.scale(0)
    result = search_codes(R, 30, 16, executor=cluster.client, time_limit=0.3)
    assert (result.stopped_by, result.share_done) == ("time_limit", 0)


def test_a_worker_without_skewcodes_is_named_as_the_cause(cluster):
    cluster.scale(0)
    cluster.scale(1, WITHOUT_SAGE)
    with pytest.warns(RuntimeWarning, match="a Dask worker cannot import skewcodes"):
        assert search_codes(R, 30, 16, executor=cluster.client).stopped_by == "executor"
    cluster.scale(0)


def test_a_piece_that_dask_gives_up_is_submitted_again(cluster, losses):
    cluster.scale(2)

    def kill_a_busy_worker():
        wait_until(lambda: len(cluster.busy_workers()) == 2)
        cluster.kill_worker(cluster.busy_workers()[0])

    with meanwhile(kill_a_busy_worker):
        result = search_codes(R, 48, 19, executor=cluster.client)
    assert any(losses)
    assert result.exhaustive and (result.distance, result.count) == (17, 2976)


@pytest.mark.usefixtures("no_head_start")
def test_a_distance_runs_on_the_workers(cluster, losses):
    cluster.scale(1)
    assert minimum_distance(residue_code(127), executor=cluster.client) == 19
    assert losses


def test_a_piece_that_is_always_lost_ends_the_search(cluster, monkeypatch):
    from dask.distributed import KilledWorker

    submitted = []

    def submit(pool, piece):
        submitted.append(piece.begin)
        future = Future()
        future.set_exception(KilledWorker("piece", None, 3))
        return future

    monkeypatch.setattr(DaskPool, "submit", submit)
    with pytest.warns(RuntimeWarning, match="lost 6 times"):
        assert search_codes(R, 30, 16, executor=cluster.client).stopped_by == "executor"
    assert submitted.count(0) == 6


def test_a_dead_scheduler_gets_one_line_and_the_results_are_kept(cluster, losses, capsys, monkeypatch, tmp_path):
    cluster.scale(1)

    def kill_the_scheduler():
        wait_until(lambda: len(losses) > 8)
        cluster.scheduler.kill()
        cluster.scheduler.wait()

    path = tmp_path / "run.db"
    logged = BufferingHandler(1000)
    monkeypatch.setattr(logging.getLogger("distributed"), "handlers", [logged])
    with meanwhile(kill_the_scheduler):
        status = main([*ENDLESS_SEARCH, "--json", "--scheduler", cluster.address, "--checkpoint", str(path)])
    printed = capsys.readouterr()
    assert status == 4 and not logged.buffer
    [line] = [line for line in printed.err.splitlines() if "would take" not in line]
    assert f"Dask scheduler at {cluster.address} is lost" in line
    (tmp_path / "found.json").write_text(printed.out)
    [found] = load_results(tmp_path / "found.json")
    assert found.stopped_by == "executor" and found.count > 0
    assert search_codes(R, 60, 30, checkpoint=path, time_limit=0).count == found.count

    with pytest.raises(BrokenExecutor, match="Dask scheduler.* is lost") as failure:
        minimum_distance(residue_code(191), executor=cluster.client)
    assert failure.value.bounds.lower < 27 <= failure.value.bounds.upper

    assert main([*ENDLESS_SEARCH, "--scheduler", cluster.address, "--time-limit", "0.2"]) == 2
    assert f"no Dask scheduler answered at {cluster.address}" in capsys.readouterr().err


def test_a_broken_pool_keeps_what_was_found():
    class BreaksSoon(ThreadPoolExecutor):
        pieces = 0

        def submit(self, *arguments):
            self.pieces += 1
            if self.pieces > 5:
                raise BrokenExecutor("a process was terminated")
            return super().submit(*arguments)

    with BreaksSoon(1) as executor, pytest.warns(RuntimeWarning, match="a process was terminated"):
        result = search_codes(R, 48, 25, executor=executor)
    assert result.stopped_by == "executor" and result.share_done > 0
    assert "NOT exhaustive" in str(result)
