"""Running checker.cpp, which shares no code with the kernel."""

from __future__ import annotations

import math
import os
import shlex
import subprocess
import time
from pathlib import Path

from .._long_runs.progress import Progress
from .._long_runs.run import Run
from .._ring import kernel_field, labels_of
from .._ring.native import POLL_SECONDS
from .._ring.words import Matrix
from ._entry import RecordEntry
from ._proofs import matrices_to_weigh

SOURCE = Path(__file__).with_name("checker.cpp")
MAX_LENGTH = 160
_CONFIRMED = 0
# As in checker.cpp.
_MAX_ENTRIES, _MAX_KEYS = 2e6, 3e5
# Rough seconds for one partial word and for one comparison.
_SECONDS_PER_WORD, _SECONDS_PER_COMPARISON = 3e-7, 1.2e-8


def matrix_text(rows: Matrix) -> str:
    """Return the labels of a matrix, a row to a line."""
    return "".join(" ".join(map(str, labels_of(rows.base_ring(), row))) + "\n" for row in rows)


def claim_text(entry: RecordEntry) -> str:
    """Return the checker's input for the code from which a record follows."""
    made = entry._construction
    if entry.is_quantum:
        # The shift acts on a Hermitian dual as on the code, since it keeps the product.
        rows = matrices_to_weigh(entry)[0]
    else:
        entry._source_code()  # which refuses a wrong length or dimension
        rows = made.lengthened_rows()
    characteristic, modulus = kernel_field(rows.base_ring())
    return (
        f"characteristic {characteristic} degree {len(modulus) - 1} modulus {' '.join(map(str, modulus[:-1]))}\n"
        f"columns {rows.ncols()} rows {rows.nrows()}\n"
        f"blocks {made.blocks} block_length {made.block_length} twist {made.power} constant {made.constant}\n"
        f"quantum {int(entry.is_quantum)} pure {int(entry._source.is_pure)}\n"
        f"removed {' '.join(map(str, [len(made.removed), *made.removed]))}\n"
        f"distance {entry._source.distance}\nmatrix\n{matrix_text(rows)}"
    )


def estimated_seconds(entry: RecordEntry) -> float:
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


def compiled_checker(folder: Path) -> Path:
    """Compile the checker into a folder."""
    program = folder / "checker"
    command = [*shlex.split(os.environ.get("CXX", "c++")), "-std=c++17", "-O3", str(SOURCE), "-o", str(program)]
    try:
        for tuning in (["-march=native"], []):
            finished = subprocess.run([*command, *tuning], capture_output=True, text=True)
            if not finished.returncode:
                return program
    except FileNotFoundError:
        raise ValueError(f"the checker needs a C++ compiler, and {command[0]} was not found; set CXX") from None
    raise RuntimeError(f"the checker did not compile: {finished.stderr.strip()}")


def check_by_checker(program: Path, entry: RecordEntry, run: Run) -> str | None:
    """Return what the checker finds wrong with a record, if anything."""
    if entry._source.n + len(entry._construction.removed) > MAX_LENGTH:
        raise NotImplementedError(f"the checker takes lengths up to {MAX_LENGTH}")
    if entry._construction.is_additive:
        raise NotImplementedError("the checker takes no additive codes")
    if entry._exceeds_its_source:
        raise NotImplementedError("the code is better than the one with a shift from which it follows")
    claim = program.with_suffix(".claim")
    claim.write_text(claim_text(entry))
    start, expected = time.monotonic(), estimated_seconds(entry)
    with claim.open() as given, Progress("Checker") as progress:
        process = subprocess.Popen([program], stdin=given, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        with process:
            try:
                while (verdict := _output_if_done(process)) is None:
                    if run.is_over():
                        raise TimeoutError
                    progress.update(min((time.monotonic() - start) / expected, 0.99))
            finally:
                process.kill()
    if process.returncode < 0:
        raise RuntimeError(f"the checker was ended by signal {-process.returncode}")
    return None if process.returncode == _CONFIRMED else verdict.strip()


def _output_if_done(process: subprocess.Popen[str]) -> str | None:
    try:
        return process.communicate(timeout=POLL_SECONDS)[0]
    except subprocess.TimeoutExpired:
        return None
