"""Running pieces on a Dask cluster, whose workers and scheduler may die at any moment."""

from __future__ import annotations

import asyncio
import pickle
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import CancelledError, Future, wait
from typing import Any

from .pieces import Piece
from .pools import ExecutorFailure, Pool, WorkerMaker, run_piece

_SECONDS_BETWEEN_COUNTS = 1.0
_SECONDS_FOR_FIRST_COUNT = 0.5


class DaskPool(Pool):
    """Runs pieces through a ``dask.distributed.Client``, and never waits long for its scheduler."""

    def __init__(self, make_worker: WorkerMaker, task: Any, client: Any, threads: int | None) -> None:
        self._make_worker, self._task, self._client, self._threads = make_worker, task, client, threads
        self._entry = _entry_on_worker()
        self._address = getattr(client.scheduler, "address", None)
        # Until the scheduler has answered, one worker is assumed.
        self._workers, self._next_count = 1, 0.0
        self._count: Future[dict[str, int]] | None = None
        if client.status == "running":
            self._count = self._in_background(self._threads_by_worker)
            wait([self._count], _SECONDS_FOR_FIRST_COUNT)

    def workers(self) -> int:
        self._check_connection()
        count = self._count
        if count is None and time.monotonic() >= self._next_count:
            self._count = self._in_background(self._threads_by_worker)
        elif count is not None and count.done():
            if count.cancelled() or count.exception() is not None:
                raise self._no_scheduler()
            self._workers = sum(count.result().values())
            self._count, self._next_count = None, time.monotonic() + _SECONDS_BETWEEN_COUNTS
        return self._workers and (self._threads or self._workers)

    def submit(self, piece: Piece) -> Future[Any]:
        return self._in_background(self._outcome, pickle.dumps((run_piece, self._make_worker, self._task, piece)))

    def was_lost(self, future: Future[Any]) -> bool:
        from dask.distributed import KilledWorker  # an optional extra

        error = CancelledError() if future.cancelled() else future.exception()
        if error is None:
            return False
        self._check_connection()
        if isinstance(error, ImportError):
            raise ExecutorFailure(
                f"a Dask worker cannot import skewcodes ({error}); "
                "every worker needs Sage and the same version of skewcodes"
            )
        # Client.restart() cancels what is running, and a connection can break while an outcome is fetched.
        return isinstance(error, (KilledWorker, CancelledError, OSError))

    def stop(self) -> None:
        if self._count is not None:
            self._count.cancel()

    def _in_background(self, call: Callable[..., Coroutine[Any, Any, Any]], *arguments: Any) -> Future[Any]:
        """Run on the client's event loop. Its plain methods block for half a minute when the scheduler is gone."""
        self._check_connection()
        return asyncio.run_coroutine_threadsafe(call(*arguments), self._client.loop.asyncio_loop)

    async def _threads_by_worker(self) -> dict[str, int]:
        return await self._client.nthreads(asynchronous=True)

    async def _outcome(self, call: bytes) -> Any:
        # The futures of Client.get_executor() never end if fetching the result fails.
        future = self._client.submit(self._entry, call, pure=False)
        try:
            return await future
        finally:
            future.release()

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise self._no_scheduler()

    def _no_scheduler(self) -> ExecutorFailure:
        where = f" at {self._address}" if self._address else ""
        return ExecutorFailure(f"the connection to the Dask scheduler{where} is lost")


def _entry_on_worker() -> Callable[[bytes], Any]:
    """
    Return the function that a worker calls on a pickled piece.

    The scheduler unpickles every function that passes through it. A nested function is sent as code, not by name,
    so the scheduler needs neither skewcodes nor Sage. For the same reason it uses nothing of this module.
    """

    def skewcodes_piece(call: bytes) -> Any:
        import asyncio
        import importlib
        import pickle
        import sys

        from dask.distributed import get_worker

        async def load() -> None:
            importlib.import_module("skewcodes")

        # Sage can start only on the main thread, which runs the worker's event loop.
        if "skewcodes" not in sys.modules:
            loop = get_worker().loop.asyncio_loop  # type: ignore[attr-defined]
            asyncio.run_coroutine_threadsafe(load(), loop).result()
        # If another piece has just begun the import, this waits for its end.
        importlib.import_module("skewcodes")
        function, *arguments = pickle.loads(call)
        return function(*arguments)

    return skewcodes_piece
