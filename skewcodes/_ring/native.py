"""Setting up the compiled kernel, and running it so that Python stays responsive."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import lru_cache
from importlib import import_module
from typing import Any, NamedTuple, TypeVar

from .arguments import integer_argument
from .garbage import manual_collection
from .interrupts import raise_lost_interrupt

kernel: Any = import_module("skewcodes._kernel")

POLL_SECONDS = 0.05
_MAX_THREADS = 1024
Answer = TypeVar("Answer")


class Overrides(NamedTuple):
    """Switches for tests and benchmarks. They change how the kernel works, never what it answers."""

    portable: bool = False
    scramble: int = 0
    use_structure: bool = True


_overrides = [Overrides()]


@contextmanager
def override(**switches: Any) -> Iterator[None]:
    """Set fields of :class:`Overrides` for the length of a ``with`` block."""
    _overrides.append(Overrides(**switches))
    try:
        yield
    finally:
        _overrides.pop()


def overrides() -> Overrides:
    """Return the switches now in force."""
    return _overrides[-1]


def thread_count(threads: Any) -> int:
    """Check a ``threads`` argument, where ``None`` means every core that the process may use."""
    if threads is not None:
        return integer_argument("threads", threads, 1, _MAX_THREADS)
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MAX_THREADS)


def settings(threads: int) -> Any:
    """Return the kernel's settings for a run on this many threads."""
    return kernel.Settings(threads, overrides().portable, overrides().scramble)


@lru_cache(maxsize=64)
def native_field(description: tuple[int, bytes]) -> Any:
    """Return the kernel's field for a description from ``kernel_field``."""
    return kernel.Field(*description)


@lru_cache(maxsize=64)
def native_ring(description: tuple[int, bytes], power: int) -> Any:
    """Return the kernel's skew polynomial ring with ``θ(a) = a^(p^power)``."""
    return kernel.SkewRing(native_field(description), power)


def worker_threads(count: int) -> ThreadPoolExecutor:
    """
    Return a pool whose threads leave Ctrl-C and ``alarm`` to the main thread, as Sage's handlers require.

    Use it only within ``manual_collection``.
    """
    signals = {signal.SIGINT, signal.SIGALRM, signal.SIGHUP, signal.SIGTERM}
    return ThreadPoolExecutor(count, "skewcodes", signal.pthread_sigmask, (signal.SIG_BLOCK, signals))


def run_watched(job: Callable[[], Answer], control: Any, watch: Callable[[], None]) -> Answer:
    """Run a kernel job, calling ``watch`` now and then. Any exception here, Ctrl-C included, stops the job."""
    raise_lost_interrupt()
    with manual_collection() as collector, worker_threads(1) as pool:
        try:
            future = pool.submit(job)
            while not wait([future], POLL_SECONDS).done:
                watch()
                collector.collect_if_due()
            return future.result()
        finally:
            control.stop()
