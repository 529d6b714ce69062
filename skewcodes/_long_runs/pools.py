"""Pools, which run the pieces of one task: on our own threads, or on a ``concurrent.futures`` executor."""

from __future__ import annotations

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import Any

from .._ring.native import thread_count, worker_threads
from .pieces import Piece, PieceWorker

#: Builds the worker of a task. It travels to workers by name, so it is a class or function of a module.
WorkerMaker = Callable[[Any], PieceWorker]


class ExecutorFailure(BrokenExecutor):
    """The executor can do no more work. The message is one line that says why, and finished work is kept."""


class Pool(ABC):
    """Runs the pieces of one task. Any method but ``stop`` may raise :class:`ExecutorFailure`."""

    @abstractmethod
    def workers(self) -> int:
        """Return at once how many pieces can run side by side just now. A cluster may have no workers for a while."""

    @abstractmethod
    def submit(self, piece: Piece) -> Future[Any]:
        """Start a piece."""

    def was_lost(self, future: Future[Any]) -> bool:
        """Return whether a piece ended without an outcome, in such a way that it is worth submitting again."""
        return False

    def stop(self) -> None:  # noqa: B027
        """End the use of the pool. An executor stays the user's, and its running pieces soon end by themselves."""


class OwnThreads(Pool):
    """Runs pieces in this process, where they can be stopped at once."""

    def __init__(self, worker: PieceWorker, threads: int) -> None:
        self._threads = threads
        self._worker = worker
        self._pool = worker_threads(threads)

    def workers(self) -> int:
        return self._threads

    def submit(self, piece: Piece) -> Future[Any]:
        return self._pool.submit(self._worker.run, piece)

    def stop(self) -> None:
        self._worker.control.stop()
        self._pool.shutdown()


class BorrowedExecutor(Pool):
    """Runs pieces on the user's ``concurrent.futures.Executor``."""

    def __init__(self, make_worker: WorkerMaker, task: Any, executor: Executor, threads: int | None) -> None:
        self._make_worker, self._task, self._executor = make_worker, task, executor
        self._workers = threads or getattr(executor, "_max_workers", None) or thread_count(None)

    def workers(self) -> int:
        return self._workers

    def submit(self, piece: Piece) -> Future[Any]:
        try:
            return self._executor.submit(run_piece, self._make_worker, self._task, piece)
        except BrokenExecutor as error:
            raise ExecutorFailure(f"the executor is broken ({error})") from None

    def was_lost(self, future: Future[Any]) -> bool:
        if future.cancelled():
            raise ExecutorFailure("the executor cancelled its work")
        if isinstance(future.exception(), BrokenExecutor):
            raise ExecutorFailure(f"the executor is broken ({future.exception()})")
        return False


def stop_and_collect(pool: Pool, running: Collection[Future[Any]]) -> list[Future[Any]]:
    """Stop a pool, and return those of its running pieces that still came to an outcome."""
    for future in running:
        future.cancel()
    pool.stop()
    return [future for future in running if future.done() and not future.cancelled() and future.exception() is None]


def run_until_last_second(worker: PieceWorker, piece: Piece) -> Any:
    """Run a piece on this thread, and stop its worker for good if it outlasts its ``last_seconds``."""
    timer = threading.Timer(min(piece.last_seconds, threading.TIMEOUT_MAX), worker.control.stop)
    timer.daemon = True
    timer.start()
    try:
        return worker.run(piece)
    finally:
        timer.cancel()
        timer.join()


_this_thread = threading.local()


def run_piece(make_worker: WorkerMaker, task: Any, piece: Piece) -> Any:
    """Run a piece on a thread of an executor, which keeps its worker for the next piece of the same task."""
    kept = getattr(_this_thread, "kept", None)
    _this_thread.kept = None
    worker = kept[1] if kept and kept[0] == (make_worker, task) else make_worker(task)
    outcome = run_until_last_second(worker, piece)
    if not worker.control.stopped:
        _this_thread.kept = (make_worker, task), worker
    return outcome
