"""The argument ``executor=``: checking it, and choosing the pool that goes with it."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import Any

from .._ring.native import thread_count
from .dask_pool import DaskPool
from .pools import BorrowedExecutor, OwnThreads, Pool, WorkshopMaker


def check_executor(executor: Any) -> None:
    """Refuse an ``executor`` argument that is neither ``None`` nor something that can run pieces."""
    if executor is None or isinstance(executor, Executor):
        return
    if not (hasattr(executor, "get_executor") and hasattr(executor, "nthreads")):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, got {executor!r}")
    if executor.asynchronous:
        raise TypeError("executor must be an ordinary Dask Client, got one with asynchronous=True")


def pool_for(make_workshop: WorkshopMaker, task: Any, executor: Any, threads: int | None) -> Pool:
    """Return a pool for one run. Without ``threads``, it uses every core, or every worker of the executor."""
    if executor is None:
        return OwnThreads(make_workshop(task), thread_count(threads))
    if isinstance(executor, Executor):
        return BorrowedExecutor(make_workshop, task, executor, threads)
    return DaskPool(make_workshop, task, executor, threads)
