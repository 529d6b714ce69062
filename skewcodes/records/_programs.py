"""Compiling and running checker.cpp and random_search.cpp, which share no code with the kernel."""

from __future__ import annotations

import atexit
import math
import os
import shlex
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from ._claims import sufficient_claim_text
from ._entry import CHECKER, MISS_CHANCE, RANDOM_SEARCH, RecordEntry

SOURCES = {
    CHECKER: Path(__file__).with_name("checker.cpp"),
    RANDOM_SEARCH: Path(__file__).with_name("random_search.cpp"),
}
HEADER = Path(__file__).with_name("claim.hpp")
# As in the programs.
_PASSED, _OUT_OF_REACH = 0, 3
_MAX_ENTRIES, _MAX_KEYS = 2e6, 3e5
# Rough seconds for one partial word and for one comparison of the checker, and for one step of the random search.
_SECONDS_PER_WORD, _SECONDS_PER_COMPARISON, _SECONDS_PER_STEP = 3e-7, 1.2e-8, 1e-8


def checker_seconds(entry: RecordEntry) -> float:
    """Return roughly how long the checker takes, from the size of its last round."""
    made, source = entry._construction, entry._source
    q, k = made.order, (source.n + source.k) // 2 if entry.is_quantum else source.k
    heaviest = source.distance - 1 + len(made.removed)
    weight = max(1, min(k, heaviest * -(-k // made.blocks) // made.block_length))

    def messages(count: int) -> float:
        return float(math.comb(k, count) * (q - 1) ** count)

    stored = next(count for count in range(weight) if count == weight // 2 or messages(count + 1) > _MAX_ENTRIES)
    groups = max(1, heaviest - weight + 1)
    keys = q ** min((made.blocks * made.block_length - k) // groups, int(math.log(_MAX_KEYS, q)))
    # A lookup reaches all over the table, and so misses the cache.
    share = 1 if keys < 4 * groups else 4 * groups / keys
    seconds = _SECONDS_PER_WORD * messages(weight - stored) + _SECONDS_PER_COMPARISON * messages(weight) * share
    return seconds / (q - 1)


def random_search_seconds(entry: RecordEntry) -> float:
    """Return roughly how long the random search takes, from plans that treat its two sides alike."""
    source, q = entry._source, entry._construction.order
    n, k = source.n, (source.n + source.k) // 2 if entry.is_quantum else source.k
    weight, steps = min(source.distance - 1, n), [1e30]
    for most in range(min(4, weight // 2) + 1):
        half = min(n, k + round(math.log(1 + math.comb(k // 2, most) * (q - 1) ** most, q))) // 2
        words = math.comb(half, most) * (q - 1) ** most
        if ways := math.comb(half, most) ** 2 * math.comb(n - 2 * half, weight - 2 * most):
            steps.append((2 * words + (k * math.log2(q)) ** 2) * math.comb(n, weight) / ways)
    return _SECONDS_PER_STEP * -math.log(MISS_CHANCE) * min(steps)


@cache
def compiled(check: str) -> Path:
    """Return the program for a check. It is compiled once, and kept as long as this process lives."""
    folder, owner = tempfile.mkdtemp(prefix="skewcodes-"), os.getpid()
    # A forked process must not remove its parent's programs.
    atexit.register(lambda: shutil.rmtree(folder, ignore_errors=True) if os.getpid() == owner else None)
    source = SOURCES[check]
    program = Path(folder) / source.stem
    command = [*shlex.split(os.environ.get("CXX", "c++")), "-std=c++17", "-O3", str(source), "-o", str(program)]
    try:
        for tuning in (["-march=native"], []):
            finished = subprocess.run([*command, *tuning], capture_output=True, text=True)
            if not finished.returncode:
                return program
    except FileNotFoundError:
        raise ValueError(f"this check needs a C++ compiler, and {command[0]} was not found; set CXX") from None
    raise RuntimeError(f"{source.name} did not compile: {finished.stderr.strip()}")


class RunningCheck:
    """One of the programs at work on one record, in a process of its own."""

    def __init__(self, check: str, entry: RecordEntry) -> None:
        if check == CHECKER and entry._exceeds_its_source:
            raise NotImplementedError("the code is better than the one with a shift from which it follows")
        command = [str(compiled(check)), *[str(MISS_CHANCE)] * (check == RANDOM_SEARCH)]
        with tempfile.TemporaryFile("w+") as claim:
            claim.write(sufficient_claim_text(entry))
            claim.seek(0)
            self._process = subprocess.Popen(
                command, stdin=claim, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
            )

    def is_done(self) -> bool:
        return self._process.poll() is not None

    def fault(self) -> str | None:
        """Return what the program has found wrong with the record, if anything."""
        verdict, status = self._process.communicate()[0].strip(), self._process.returncode
        if status < 0:
            raise NotImplementedError(f"the program was ended by signal {-status}")
        if status == _OUT_OF_REACH:
            raise NotImplementedError(verdict)
        return None if status == _PASSED else verdict or f"the program ended with the status {status}"

    def stop(self) -> None:
        with self._process:
            self._process.kill()
