"""Putting many records through one kind of check, the cheapest first."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeVar

from sage.all import GF

from .._long_runs.progress import Progress
from .._long_runs.run import Run
from .._ring import kernel_field
from .._ring.errors import OutOfReachError
from .._search.odds import proof_seconds
from ._entry import CHECKER, KERNEL, RANDOM_SEARCH, RecordEntry
from ._programs import SOURCES, RunningCheck, checker_seconds, compiled, random_search_seconds
from ._proofs import check_by_kernel, check_without_symmetry

Result = TypeVar("Result")

PASSED, FAILED, SKIPPED = "ok", "WRONG", "skipped"
# A first try gets at most this share of the time left, and these seconds more than this multiple of its estimate.
_FIRST_TRY_SHARE, _SPARE_SECONDS, _SPARE_FACTOR = 1 / 8, 5, 5
_POLL_SECONDS = 0.005


class Finding(NamedTuple):
    """What one check made of one record."""

    entry: RecordEntry
    verdict: str
    reason: str


def planned_seconds(entry: RecordEntry, check: str) -> float:
    """Return roughly how long a check takes on one thread."""
    if check == CHECKER:
        return checker_seconds(entry)
    if check == RANDOM_SEARCH:
        return random_search_seconds(entry)
    made, source = entry._construction, entry._source
    n, k = made.blocks * made.block_length, (source.n + source.k) // 2 if entry.is_quantum else source.k
    distance = source.distance + len(made.removed) - len(made.tail) // 2
    seconds = proof_seconds(kernel_field(GF(made.order, "a")), n, k, min(distance, n - k + 1), made.blocks)
    return seconds * (2 if made.tail else 1) * (1 if check == KERNEL and not made.removed else made.block_length)


class _Queue:
    """The records that wait for a check. Those that follow from one code wait together, as it is that code's check."""

    def __init__(self, entries: list[RecordEntry], check: str, run: Run) -> None:
        groups: dict[object, list[RecordEntry]] = {}
        for entry in entries:
            is_alone = check == KERNEL or entry._exceeds_its_source
            groups.setdefault(entry if is_alone else (entry._construction, entry._source), []).append(entry)
        planned = [(group, planned_seconds(group[0], check)) for group in groups.values()]
        planned.sort(key=lambda item: (all(check in entry.checks for entry in item[0]), item[1]))
        self._run, self._first_tries = run, deque(planned)
        self._last_tries: deque[list[RecordEntry]] = deque()
        self._may_wait = len(planned) > 1 and run.has_deadline()

    def __len__(self) -> int:
        return len(self._first_tries) + len(self._last_tries)

    def take(self) -> tuple[list[RecordEntry], Run]:
        """Return the next records, and the run of this try."""
        if not self._first_tries:
            return self._last_tries.popleft(), self._run
        group, seconds = self._first_tries.popleft()
        allowed = min(_SPARE_SECONDS + _SPARE_FACTOR * seconds, _FIRST_TRY_SHARE * self._run.seconds_left())
        return group, self._run.within(allowed) if self._may_wait else self._run

    def settle(self, group: list[RecordEntry], attempt: Run, outcome: str | Exception | None) -> list[Finding]:
        """Return the findings of a try that ended with a fault, with none, or with an error."""
        if isinstance(outcome, TimeoutError):
            # A record that is far slower than planned goes to the back, so that it cannot use up the time of all.
            if attempt.deadline < self._run.deadline:
                self._last_tries.append(group)
                return []
            return [Finding(entry, SKIPPED, "") for entry in group]
        is_skipped = isinstance(outcome, (NotImplementedError, OutOfReachError))
        verdict = PASSED if outcome is None else SKIPPED if is_skipped else FAILED
        return [Finding(entry, verdict, str(outcome or "")) for entry in group]


def _outcome(step: Callable[[], Result], run: Run | None = None) -> Result | Exception:
    """Return the result of a step, or the error that speaks of its record. It does not start if the run is over."""
    try:
        return TimeoutError() if run is not None and run.is_over() else step()
    except (TimeoutError, NotImplementedError, OutOfReachError, ValueError) as error:
        return error


def _findings_of_program(queue: _Queue, check: str, run: Run) -> Iterator[Finding]:
    """Keep one process at work for each thread."""
    compiled(check)
    running: dict[RunningCheck, tuple[list[RecordEntry], Run]] = {}
    total, threads = len(queue), run.thread_count()
    try:
        with Progress("Checks") as progress:
            while queue or running:
                progress.update(1 - (len(queue) + len(running)) / total)
                if queue and len(running) < threads:
                    group, attempt = queue.take()
                    started = _outcome(partial(RunningCheck, check, group[0]), run)
                    if isinstance(started, RunningCheck):
                        running[started] = group, attempt
                    else:
                        yield from queue.settle(group, attempt, started)
                else:
                    time.sleep(_POLL_SECONDS)
                for program, (group, attempt) in list(running.items()):
                    if program.is_done() or attempt.is_over():
                        outcome = _outcome(program.fault) if program.is_done() else TimeoutError()
                        program.stop()
                        del running[program]
                        yield from queue.settle(group, attempt, outcome)
    finally:
        for program in running:
            program.stop()


def findings(entries: list[RecordEntry], check: str, run: Run) -> Iterator[Finding]:
    """Yield a finding for each record, first for those that have not had this check. Some may be skipped."""
    queue = _Queue(entries, check, run)
    if queue and check in SOURCES:
        yield from _findings_of_program(queue, check, run)
        return
    fault_of = partial(check_by_kernel, {}) if check == KERNEL else check_without_symmetry
    while queue:
        group, attempt = queue.take()
        yield from queue.settle(group, attempt, _outcome(partial(fault_of, group[0], attempt), run))
