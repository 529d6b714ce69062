"""Putting many records through one kind of check, the cheapest first."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from sage.all import GF

from .._long_runs.run import Run
from .._ring import kernel_field
from .._ring.errors import OutOfReachError
from .._search.odds import proof_seconds
from ._checker import check_by_checker, compiled_checker, estimated_seconds
from ._entry import CHECKER, KERNEL, RecordEntry
from ._proofs import check_by_kernel, check_without_symmetry

PASSED, FAILED, SKIPPED = "ok", "WRONG", "skipped"
# A first try gets at most this share of the time left, and these seconds more than this multiple of its estimate.
_FIRST_TRY_SHARE, _SPARE_SECONDS, _SPARE_FACTOR = 1 / 8, 5, 5


class Finding(NamedTuple):
    """What one check made of one record."""

    entry: RecordEntry
    verdict: str
    reason: str


def planned_seconds(entry: RecordEntry, check: str) -> float:
    """Return roughly how long a check takes on one thread."""
    if check == CHECKER:
        return estimated_seconds(entry)
    made, source = entry._construction, entry._source
    n, k = made.blocks * made.block_length, (source.n + source.k) // 2 if entry.is_quantum else source.k
    distance = source.distance + len(made.removed) - len(made.tail) // 2
    seconds = proof_seconds(kernel_field(GF(made.order, "a")), n, k, min(distance, n - k + 1), made.blocks)
    return seconds * (2 if made.tail else 1) * (1 if check == KERNEL and not made.removed else made.block_length)


def findings(entries: list[RecordEntry], check: str, run: Run) -> Iterator[Finding]:
    """Yield a finding for each record, first for those that have not had this check. Some may be skipped."""
    with tempfile.TemporaryDirectory() as folder:
        fault_of: Callable[[RecordEntry, Run], str | None]
        if check == CHECKER:
            fault_of = partial(check_by_checker, compiled_checker(Path(folder)))
        else:
            fault_of = partial(check_by_kernel, {}) if check == KERNEL else check_without_symmetry
        # Several records may follow from one code, and then these checks are of that code alone.
        faults: dict[object, str | None] = {}
        queue: list[tuple[RecordEntry, float]] = [(entry, planned_seconds(entry, check)) for entry in entries]
        queue.sort(key=lambda item: (check in item[0].checks, item[1]))
        for position, (entry, seconds) in enumerate(queue):
            attempt = run
            if position < len(entries) > 1 and run.has_deadline():
                attempt = run.within(
                    min(_SPARE_SECONDS + _SPARE_FACTOR * seconds, _FIRST_TRY_SHARE * run.seconds_left())
                )
            key = entry if check == KERNEL or entry._exceeds_its_source else (entry._construction, entry._source)
            try:
                if key not in faults:
                    if run.is_over():
                        raise TimeoutError
                    faults[key] = fault_of(entry, attempt)
            except TimeoutError:
                # A record that is far slower than planned goes to the back, so that it cannot use up the time of all.
                if attempt.deadline < run.deadline:
                    queue.append((entry, seconds))
                else:
                    yield Finding(entry, SKIPPED, "")
            except (NotImplementedError, OutOfReachError) as error:
                yield Finding(entry, SKIPPED, str(error))
            except ValueError as error:
                yield Finding(entry, FAILED, str(error))
            else:
                yield Finding(entry, FAILED if faults[key] else PASSED, faults[key] or "")
