"""
Processor seconds on one thread for a probable distance with a chance of error of 2^-40, beside those for a proof.

    python benchmarks/probable.py [--other PROGRAM]

The time of the proof is the kernel's estimate. PROGRAM is another random search to compare with. It reads
``q n k 0 t finds seconds``, the table of products and the rows, all as labels, and looks for words of weight at most t
until a given one would have been met ``finds`` times. It prints the least weight and the finds that it reached.
It is timed on a share of its work, and that time is scaled up.
"""

import argparse
import math
import resource
import subprocess
from random import Random
from time import process_time

from sage.all import GF, matrix

from skewcodes import probable_distance
from skewcodes._distance.question import questions_of
from skewcodes._long_runs.run import Run
from skewcodes._ring import elements_of, labels_of
from skewcodes._ring.native import kernel

CASES = [(4, 110, 55), (8, 72, 36), (2, 200, 100)]
FINDS, FINDS_TIMED = 40 * math.log(2), 1.0


def random_rows(q, length, dimension):
    field, random = GF(q, "a"), Random(1)
    return matrix(
        field, dimension, length, elements_of(field, [random.randrange(q) for _ in range(dimension * length)])
    )


def seconds_of_other(program, rows, target):
    field = rows.base_ring()
    elements = elements_of(field, range(field.order()))
    labels = labels_of(field, [a * b for a in elements for b in elements] + rows.list())
    text = " ".join(map(str, [field.order(), rows.ncols(), rows.nrows(), 0, target, FINDS_TIMED, 3600, *labels]))
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    least, finds = subprocess.run([program], input=text, text=True, capture_output=True, check=True).stdout.split()[:2]
    if int(least) <= target:
        raise RuntimeError(f"{program} found a word of weight {least}")
    return (resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before) * FINDS / float(finds)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--other", metavar="PROGRAM")
    program = parser.parse_args().other
    for q, length, dimension in CASES:
        rows = random_rows(q, length, dimension)
        start = process_time()
        found = probable_distance(rows, seed=1, threads=1)
        seconds = process_time() - start
        proof = questions_of(rows)[0].for_kernel(Run()).methods(kernel.Control()).cost(int(found.upper) - 1) / 1e9
        line = f"[{length}, {dimension}, <= {found.upper}] over GF({q}): {seconds:.2f} s; a proof about {proof:.0f} s"
        if program:
            other = seconds_of_other(program, rows, int(found.upper) - 1)
            line += f"; the other program {other:.1f} s, {other / seconds:.1f} times as long"
        print(line, flush=True)


if __name__ == "__main__":
    main()
