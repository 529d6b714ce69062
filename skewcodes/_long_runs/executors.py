"""Where pieces run: on our own threads, or on the user's executor."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, Protocol

from .._ring.native import thread_count, worker_threads
from .pieces import Piece, Workshop

#: Builds the workshop of a task. It travels to workers by name, so it is a class or function of a module.
WorkshopMaker = Callable[[Any], Workshop]


class Pool(Protocol):
    """Runs the pieces of one task."""

    def workers(self) -> int:
        """Return how many pieces can run at once just now."""

    def submit(self, piece: Piece) -> Future[Any]:
        """Start a piece."""

    def stop(self) -> None:
        """End the use of the pool."""


def check_executor(executor: Any) -> None:
    """Refuse an ``executor`` argument that is neither ``None`` nor something that can run pieces."""
    is_dask_client = hasattr(executor, "get_executor") and hasattr(executor, "nthreads")
    if not (executor is None or isinstance(executor, Executor) or is_dask_client):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, got {executor!r}")


def pool_for(make_workshop: WorkshopMaker, task: Any, executor: Any, threads: int | None) -> Pool:
    """Return a pool for one run. Without ``threads``, it uses every core, or every worker of the executor."""
    if executor is None:
        return OwnThreads(make_workshop(task), thread_count(threads))
    return BorrowedExecutor(make_workshop, task, executor, threads)


class OwnThreads:
    """Runs pieces in this process, where they can be stopped at once."""

    def __init__(self, workshop: Workshop, threads: int) -> None:
        self._threads = threads
        self._workshop = workshop
        self._pool = worker_threads(threads)

    def workers(self) -> int:
        return self._threads

    def submit(self, piece: Piece) -> Future[Any]:
        return self._pool.submit(self._workshop.run, piece)

    def stop(self) -> None:
        self._workshop.control.stop()
        self._pool.shutdown()


class BorrowedExecutor:
    """Runs pieces on the user's executor or Dask client, which retries those of a lost worker itself."""

    def __init__(self, make_workshop: WorkshopMaker, task: Any, executor: Any, threads: int | None) -> None:
        self._make_workshop, self._task, self._threads = make_workshop, task, threads
        self._client = None if isinstance(executor, Executor) else executor
        self._executor = executor if self._client is None else executor.get_executor(pure=False)

    def workers(self) -> int:
        if self._threads is not None:
            return self._threads
        if self._client is not None:
            return max(1, sum(self._client.nthreads().values()))
        return getattr(self._executor, "_max_workers", None) or thread_count(None)

    def submit(self, piece: Piece) -> Future[Any]:
        return self._executor.submit(run_piece, self._make_workshop, self._task, piece)

    def stop(self) -> None:
        """Do nothing: the executor is the user's, and running pieces soon end by themselves."""


_worker = threading.local()


def run_piece(make_workshop: WorkshopMaker, task: Any, piece: Piece) -> Any:
    """Run a piece on an executor's worker, which keeps the workshop for the next piece of the same task."""
    kept = getattr(_worker, "kept", None)
    _worker.kept = None
    workshop = kept[1] if kept and kept[0] == (make_workshop, task) else make_workshop(task)
    timer = threading.Timer(min(piece.last_seconds, threading.TIMEOUT_MAX), workshop.control.stop)
    timer.daemon = True
    timer.start()
    try:
        outcome = workshop.run(piece)
    finally:
        timer.cancel()
        timer.join()
    if not workshop.control.stopped:
        _worker.kept = (make_workshop, task), workshop
    return outcome
