"""
Time distances beside GUAVA's program minimum-weight and beside qldpc, where those are installed, on one thread.

The times for quadratic residue codes stand beside those of Magma's handbook, which are from other machines.
With --long, the binary [191, 96, 27] code is timed too, which takes minutes.
"""

import importlib.util
import re
import shutil
import subprocess
import sys
import tempfile
from glob import glob
from pathlib import Path

from distance_cases import random_rows
from sage.all import GF, PolynomialRing, matrix
from timing import frobenius_ring, timed

from skewcodes import QuantumCode, ThetaCyclicCode, minimum_distance, search_quantum_codes

# From magma.maths.usyd.edu.au/magma/handbook/text/69.
MAGMA = {(3, 97): "21,121 s on 32 threads", (2, 191): "516,120 s on 36 cores"}


def guava_program():
    places = ["/usr/libexec/*/gap/pkg/guava*/bin", f"{sys.prefix}/lib/*/site-packages/*/gap/pkg/guava*/bin/*"]
    found = [path for place in places for path in glob(f"{place}/minimum-weight")]
    return shutil.which("minimum-weight") or next(iter(found), None)


def guava_distance(program, rows):
    with tempfile.TemporaryDirectory() as folder:
        given, answer = Path(folder, "matrix"), Path(folder, "answer")
        lines = [
            f"{rows.nrows()} {rows.ncols()} {rows.base_ring().order()}",
            *(" ".join(map(str, row)) for row in rows),
        ]
        given.write_text("\n".join(lines) + "\n")
        subprocess.run([program, "--out", answer, given], check=True, capture_output=True)
        return int(re.search(r"\d+", answer.read_text())[0])


def against_guava():
    if (program := guava_program()) is None:
        return print("GUAVA is not installed")
    print("Against GUAVA's minimum-weight, on random codes")
    for q, n, k in ((2, 117, 29), (2, 160, 32), (2, 100, 50), (3, 90, 22), (3, 60, 30)):
        rows = random_rows(q, n, k)
        distance, ours = timed(lambda rows=rows: minimum_distance(rows, 1), 3)
        same, theirs = timed(lambda rows=rows: guava_distance(program, rows))
        assert same == distance
        name = f"[{n}, {k}, {distance}] over GF({q})"
        print(f"  {name:<28}{ours:8.3f} s   GUAVA {theirs:7.2f} s {theirs / ours:6.1f} times", flush=True)
    return None


def against_qldpc():
    if importlib.util.find_spec("qldpc") is None:
        return print("qldpc is not installed")
    from qldpc.codes import QuditCode

    print("Against qldpc's exact distance")
    found = search_quantum_codes(frobenius_ring(4), 36, 2, index=2, min_distance=8, stop_after=1).best_code()
    rows, strings = found.classical_codes()[0].generator_matrix(), found.pauli_strings()
    QuditCode.from_strings(["XXXX", "ZZZZ"]).get_distance_exact()  # Its start is not timed.
    distance, ours = timed(lambda: QuantumCode(matrix(rows.rows())).minimum_distance(1), 3)
    other = QuditCode.from_strings(strings)
    same, theirs = timed(other.get_distance_exact)
    assert same == distance
    print(f"  {found}: {ours:.4f} s   qldpc {theirs:.1f} s   {theirs / ours:.0f} times")
    return None


def quadratic_residue_codes(shapes):
    print("Quadratic residue codes")
    for q, n in shapes:
        x = PolynomialRing(GF(q), "x").gen()
        # For these lengths, x^n - 1 has only two factors beside x - 1, and each generates such a code.
        code = ThetaCyclicCode(n, max((factor for factor, _ in (x**n - 1).factor()), key=lambda f: f.degree()))
        distance, seconds = timed(lambda code=code: minimum_distance(code, 1))
        name = f"[{n}, {code.dimension()}, {distance}] over GF({q})"
        print(f"  {name:<28}{seconds:8.1f} s   Magma, on another machine: {MAGMA[q, n]}", flush=True)


if __name__ == "__main__":
    against_guava()
    against_qldpc()
    quadratic_residue_codes(list(MAGMA)[: 2 if "--long" in sys.argv else 1])
