"""How a long computation runs: its deadline, threads, checkpoint, executor and progress bar, as one object."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.arguments import seconds_argument
from .._ring.native import kernel, run_watched, settings, thread_count
from .dask_pool import DaskPool
from .pools import BorrowedExecutor, OwnThreads, Pool, WorkerMaker
from .progress import Progress

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Run:
    """A public function builds one with :meth:`checked`, and hands it down as ``run``. The default has no limits."""

    #: In the seconds of ``time.monotonic()``.
    deadline: float = math.inf
    #: ``None`` means every core, or every worker of the executor.
    threads: int | None = None
    checkpoint: FilePath | None = None
    executor: ExecutorLike | None = None
    #: It shows nothing outside :meth:`showing`.
    progress: Progress = field(default_factory=lambda: Progress(None), compare=False)

    @classmethod
    def checked(
        cls,
        time_limit: Seconds | None = None,
        threads: IntegerLike | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Run:
        """Return the run that a user's arguments ask for. Its time starts now."""
        deadline = time.monotonic() + seconds_argument("time_limit", time_limit)
        if checkpoint is not None and not isinstance(checkpoint, (str, os.PathLike)):
            raise TypeError(f"checkpoint must be the path of a file, got {checkpoint!r}")
        _check_executor(executor)
        return cls(deadline, None if threads is None else thread_count(threads), checkpoint, executor)

    def has_deadline(self) -> bool:
        return self.deadline < math.inf

    def seconds_left(self) -> float:
        """Return the time to the deadline, which may be infinite but is never negative."""
        return max(0.0, self.deadline - time.monotonic())

    def is_over(self) -> bool:
        return time.monotonic() >= self.deadline

    def thread_count(self) -> int:
        """Return how many threads to use in this process."""
        return thread_count(self.threads)

    def is_in_pieces(self) -> bool:
        """Return whether the work must be cut into pieces, to be saved or sent away."""
        return self.checkpoint is not None or self.executor is not None

    def within(self, seconds: float) -> Run:
        """Return this run, ended after ``seconds`` at the latest."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def with_at_least(self, seconds: float) -> Run:
        """Return this run with that much time left, for a step without which there would be nothing to return."""
        return replace(self, deadline=max(self.deadline, time.monotonic() + seconds))

    def locally(self) -> Run:
        """Return this run without its checkpoint and executor."""
        return replace(self, checkpoint=None, executor=None)

    def with_checkpoint_suffix(self, suffix: str) -> Run:
        """Return the run of a part of the work that has a checkpoint file of its own."""
        return self if self.checkpoint is None else replace(self, checkpoint=f"{os.fspath(self.checkpoint)}{suffix}")

    @contextmanager
    def showing(self, title: str) -> Iterator[Run]:
        """Give this run with a progress bar, for the length of a ``with`` block."""
        with Progress(title) as progress:
            yield replace(self, progress=progress)

    def kernel_settings(self) -> Any:
        """Return the kernel's ``Settings`` for a job in this process."""
        return settings(self.thread_count())

    def in_kernel(self, job: Callable[[Any], Answer], status: str = "", control: Any = None) -> Answer:
        """Return ``job(control)``, which runs in the kernel, and show its progress. The deadline stops ``control``."""
        control = kernel.Control() if control is None else control

        def watch() -> None:
            if self.is_over():
                control.stop()
            self.progress.update(control.done / control.total if control.total else 0, status)

        control.resume()
        return run_watched(lambda: job(control), control, watch)

    def pool(self, make_worker: WorkerMaker, task: Any) -> Pool:
        """Return a pool that runs the pieces of ``task`` on this run's threads or executor."""
        if self.executor is None:
            return OwnThreads(make_worker(task), self.thread_count())
        if isinstance(self.executor, Executor):
            return BorrowedExecutor(make_worker, task, self.executor, self.threads)
        return DaskPool(make_worker, task, self.executor, self.threads)


def _check_executor(executor: Any) -> None:
    if executor is None or isinstance(executor, Executor):
        return
    if not (hasattr(executor, "get_executor") and hasattr(executor, "nthreads")):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, got {executor!r}")
    if executor.asynchronous:
        raise TypeError("executor must be an ordinary Dask Client, got one with asynchronous=True")
