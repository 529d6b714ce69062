"""
Distances of sparse codes, on one thread.

Usage: python benchmarks/sparse.py [BOARD.jsonl [SECONDS]]

A board has one JSON object a line, with a name, n, a stated d, and the supports X and Z of the checks. Each of its
codes is given that many seconds, by default 1.
"""

import json
import sys

import numpy
from sage.all import GF, graphs
from timing import timed

from skewcodes import FastLinearCode, QuantumCode, minimum_distance

BICYCLES = [
    ((12, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    ((12, 12), [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]),
    ((30, 6), [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]),
]


def bicycle_code(sizes, *polynomials):
    """The bivariate bicycle code of two polynomials, each given by its exponents of x and y."""
    one = numpy.eye(sizes[0] * sizes[1], dtype=int).reshape(-1, *sizes)
    a, b = (sum(numpy.roll(one, term, (1, 2)) for term in terms).reshape(len(one), -1) for terms in polynomials)
    return QuantumCode.from_checks(numpy.hstack([a, b]), numpy.hstack([b.T, a.T]))


def own_codes():
    print("Sparse codes: seconds from the checks to the distance")
    for shape in BICYCLES:
        parameters, seconds = timed(lambda shape=shape: bicycle_code(*shape).parameters(threads=1))
        print(f"  bivariate bicycle {parameters}: {seconds:.2f}", flush=True)
    checks = graphs.GeneralizedPetersenGraph(400, 37).incidence_matrix().change_ring(GF(2))
    distance, seconds = timed(lambda: FastLinearCode.from_checks(checks).minimum_distance(threads=1))
    print(f"  [1200, 401, {distance}] cycle code: {seconds:.2f}")
    rows = FastLinearCode.from_checks(checks).generator_matrix().echelon_form()
    print(f"  the same from a generator matrix: {timed(lambda: minimum_distance(rows, 1))[1]:.2f}")


def bounds_of(entry, seconds):
    halves = [numpy.zeros((len(entry[half]), entry["n"]), dtype=int) for half in "XZ"]
    for matrix, half in zip(halves, "XZ"):
        for row, support in zip(matrix, entry[half]):
            row[support] = 1
    return QuantumCode.from_checks(*halves).distance_bounds(seconds, threads=1)


def board(path, limit):
    print(f"The board, with {limit} s for each code: name, stated d, bounds, seconds")
    with open(path, encoding="utf-8") as lines:
        for entry in sorted(map(json.loads, lines), key=lambda entry: entry["d"]):
            bounds, seconds = timed(lambda entry=entry: bounds_of(entry, limit))
            remark = "" if bounds.lower <= entry["d"] <= bounds.upper else "  THE STATED d IS WRONG"
            print(f"  {entry['name']} {entry['d']} {bounds.lower}-{bounds.upper} {seconds:.2f}{remark}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        board(sys.argv[1], float(sys.argv[2]) if len(sys.argv) > 2 else 1)
    else:
        own_codes()
