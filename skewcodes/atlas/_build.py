"""Making the atlas with the public search: the cheapest searches first, in slices that resume."""

from __future__ import annotations

import json
import math
import time
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from .._factors import right_factors
from .._formats.files import write_text
from .._long_runs.run import Run
from .._ring.standard import standard_ring
from .._search import SearchResult, search_codes
from .._search.odds import light_orbits
from .._search.planner import Planner, turn_seconds
from ._table import AtlasEntry, Key, read_atlas, write_atlas

LENGTHS = {4: list(range(2, 79, 2)), 8: list(range(3, 49, 3)), 9: list(range(2, 53, 2))}
_FIRST_SLICE_SECONDS = 0.5
# Until a search has run: seconds for each candidate, and the cost of a hunt relative to the full search.
_SECONDS_PER_CANDIDATE, _HUNT_COST = 3e-8, 0.3
_EVEN_WEIGHTS = "hermitian-self-orthogonal"


class Job(NamedTuple):
    """One search in one cell of the atlas."""

    key: Key
    min_distance: int | None = None
    duality: str | None = None

    @property
    def name(self) -> str:
        return "_".join(str(part) for part in (*self.key, self.min_distance, self.duality) if part is not None)


def cells(lengths: Mapping[int, list[int]]) -> dict[Key, int]:
    """Return the number of codes in each cell that has any."""
    sizes = {}
    for q, ns in lengths.items():
        x = standard_ring(q).gen()
        for n in ns:
            # Over GF(9) with n = 2 mod 4, X -> aX carries one constant to the other, so long lengths skip -1.
            for constant in (1, -1) if q == 9 and (n <= 24 or n % 4 == 0) else (1,):
                counts = right_factors(x**n - constant).counts_by_degree()
                sizes.update({(q, n, n - int(d), constant): int(count) for d, count in counts.items() if d < n})
    return sizes


class Builder:
    """Improves the atlas at ``path``, keeping checkpoints and timings in the folder ``work``."""

    def __init__(
        self,
        path: Path,
        work: Path,
        best_known: Mapping[tuple[int, int, int], int],
        lengths: Mapping[int, list[int]] = LENGTHS,
    ) -> None:
        self._path, self._work, self._best_known = path, work, best_known
        self.entries = read_atlas(path) if path.exists() else {}
        work.mkdir(parents=True, exist_ok=True)
        self._log_path = work / "timings.json"
        # For each job by name: processor seconds spent, and those left (infinite once it is done).
        self._log: dict[str, list[float]] = json.loads(self._log_path.read_text()) if self._log_path.exists() else {}
        self._sizes = cells(lengths)
        self._planner: Planner[Key] = Planner(self._rate)
        for key in self._sizes:
            self._planner.add(key)

    def _jobs(self, key: Key) -> Iterator[Job]:
        q, n, k, _ = key
        entry = self.entries.get(key)
        if entry is None or entry.count is None:
            yield Job(key)
        if entry is None or entry.proved_optimal:
            return
        # Ruling out a better code is far cheaper than counting the best ones.
        for distance in {entry.distance, max(entry.distance, self._best_known.get((q, n, k), 0))}:
            if entry.at_most is None or distance < entry.at_most:
                yield Job(key, distance + 1)
        if q == 4 and 2 * k <= n:
            yield Job(key, duality=_EVEN_WEIGHTS)

    def _seconds_left(self, job: Job) -> float:
        if job.name in self._log:
            return self._log[job.name][1]
        if job.min_distance:
            return _HUNT_COST * self._seconds_left(Job(job.key))
        return _SECONDS_PER_CANDIDATE * self._sizes[job.key] ** (0.75 if job.duality else 1)

    def _next_job(self, key: Key) -> tuple[float, Job] | None:
        """Return a cell's most urgent job, after the processor seconds that it should take to pay off."""
        ranked = []
        for job in self._jobs(key):
            spent, cost = self._log.get(job.name, (0, 0))[0], self._seconds_left(job)
            if key not in self.entries:
                # Every cell gets a code before any long search starts.
                cost = min(cost, 1 + math.log10(self._sizes[key]) / 10)
            elif job.min_distance and job.min_distance > self._best_known.get(key[:3], math.inf):
                # A hunt that is likely to find a record goes early, even if it can never finish.
                orbits = self._sizes[key] / (2 * key[1])
                cost /= 0.5 + 100 * orbits * math.exp(-light_orbits(*key[:3], job.min_distance, key[1]))
            elif job.min_distance:
                # Searches that cannot finish still raise the best distance found.
                cost = min(cost, 10 + 20 * spent)
            if cost < math.inf:
                ranked.append((max(cost, spent), job))
        return min(ranked, key=lambda pair: pair[0], default=None)

    def _rate(self, key: Key) -> float:
        urgent = self._next_job(key)
        return 0 if urgent is None else 1 / max(urgent[0], 1e-9)

    def work(self, run: Run, report: Callable[[AtlasEntry], None]) -> None:
        """Work until the deadline, until Ctrl-C, or until nothing is left; ``report`` sees each entry that changes."""
        while not run.is_over():
            key = self._planner.take()
            if key is None or (urgent := self._next_job(key)) is None:
                return
            job = urgent[1]
            result = self._run_slice(job, run)
            entry = _merged(self.entries.get(job.key), job, result)
            if entry is not None and entry != self.entries.get(job.key):
                self.entries[job.key] = entry
                write_atlas(self._path, self.entries)
                report(entry)
            write_text(self._log_path, json.dumps(self._log))
            self._planner.add(key)
            if result.stopped_by == "interrupt":
                raise KeyboardInterrupt

    def _run_slice(self, job: Job, run: Run) -> SearchResult:
        q, n, k, constant = job.key
        spent = self._log.get(job.name, (0, 0))[0]
        start = time.process_time()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "this search would take")
            result = search_codes(
                standard_ring(q),
                n,
                k,
                constant=constant,
                duality=job.duality,
                min_distance=job.min_distance,
                time_limit=turn_seconds(spent, _FIRST_SLICE_SECONDS, run.seconds_left()),
                threads=run.threads,
                checkpoint=self._work / f"{job.name}.db",
            )
        spent += time.process_time() - start
        left = (result.seconds_left or 10 * spent) * run.thread_count()
        self._log[job.name] = [spent, math.inf if result.exhaustive else left]
        return result


def _merged(entry: AtlasEntry | None, job: Job, result: SearchResult) -> AtlasEntry | None:
    """Return what is known about a cell after one more search."""
    settles = result.exhaustive and job.duality is None
    if result.distance is None:
        return replace(entry, at_most=job.min_distance - 1) if entry and settles and job.min_distance else entry
    distance, generator = int(result.distance), "".join(map(str, result.winners[0][0]))
    if settles:
        return AtlasEntry(*job.key, distance, distance, int(result.count), generator)
    if entry is None or distance > entry.distance:
        return AtlasEntry(*job.key, distance, entry.at_most if entry else None, None, generator)
    return entry
