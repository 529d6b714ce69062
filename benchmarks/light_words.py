"""Time counting the lightest words and a quantum distance, each beside the proof that does the same enumeration."""

import resource
from functools import partial

from distance_cases import atlas_rows, in_blocks, random_rows
from sage.all import GF, codes
from timing import timed

from skewcodes import QuantumCode, count_words, minimum_distance, records
from skewcodes._distance.matrices import row_labels
from skewcodes._distance.question import KernelQuestion
from skewcodes._ring import kernel_field
from skewcodes._ring.native import kernel


def seconds_to_sweep(rows, weight):
    """Time the proof that no word weighs this much or less, as it would run if there were none."""
    labels = row_labels(rows)
    methods = KernelQuestion(kernel_field(rows.base_ring()), labels, rows.ncols(), labels, True).methods(
        kernel.Control()
    )
    return timed(lambda: methods.prove(weight, 0, methods.plan(weight)[0]))[1]


def counting():
    print("Counting the lightest words: seconds, seconds of a proof up to that weight, ratio")
    cases = [atlas_rows(4, 56, 30), atlas_rows(9, 44, 20), in_blocks(atlas_rows(4, 66, 31), 2), random_rows(4, 64, 32)]
    for rows in [*cases, codes.ReedMullerCode(GF(2), 3, 7).generator_matrix()]:
        distance = minimum_distance(rows)
        counts, seconds = timed(lambda rows=rows, distance=distance: count_words(rows, distance, 1))
        proof = seconds_to_sweep(rows, int(distance))
        name = f"[{rows.ncols()}, {rows.nrows()}, {distance}] over GF({rows.base_ring().order()}), {counts[-1]:,} words"
        print(f"  {name:<48}{seconds:8.3f} {proof:8.3f} {seconds / proof:5.1f}", flush=True)
    print(f"  peak memory, Sage included: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


def quantum():
    print("A pure quantum code: seconds, seconds for the distance of its linear code, ratio")
    pure = [entry for entry in records.entries() if entry.is_quantum and entry._is_pure and not entry._is_derived]
    for entry in [entry for entry in pure if entry.q == 2 and 74 <= entry.n <= 80 and 14 <= entry.distance <= 15][:4]:
        rows = entry.code().classical_codes()[0].generator_matrix()
        _, classical = timed(lambda rows=rows: minimum_distance(rows, 1), 3)
        seconds = min(timed(partial(QuantumCode(rows).minimum_distance, 1))[1] for _ in range(3))
        print(f"  {entry._parameters.name():<48}{seconds:8.3f} {classical:8.3f} {seconds / classical:5.2f}", flush=True)


if __name__ == "__main__":
    counting()
    quantum()
