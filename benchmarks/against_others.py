"""
Time distances beside GUAVA's program minimum-weight and beside qldpc, where those are installed, on one thread.

Stabilizer codes are also timed beside the usual way to get their distance from a program for linear codes.
The times for quadratic residue codes stand beside those of Magma's handbook, which are from other machines.
"""

import argparse
import importlib.util
import re
import shutil
import subprocess
import sys
import tempfile
from glob import glob
from pathlib import Path

from distance_cases import circulants, random_rows
from sage.all import GF, PolynomialRing, identity_matrix, matrix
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


def random_stabilizers(n, k):
    """Rows (X | Z) for a random subgroup of the stabilizer of a random graph state."""
    upper = random_rows(2, n, n)
    return random_rows(2, n, n - k, seed=2) * identity_matrix(GF(2), n).augment(upper + upper.transpose())


def cyclic_stabilizers(n):
    """The graph state of a random circulant graph, which is an additive cyclic code."""
    first = circulants(2, n, 1)
    return identity_matrix(GF(2), n).augment(first + first.transpose())


def stabilizer_distance(rows):
    return QuantumCode.from_stabilizers(rows).minimum_distance(1)


def tripled_distance(rows):
    """The map (x, z) -> (x, z, x + z) doubles every weight, and gives a binary linear code."""
    n = rows.ncols() // 2
    normalizer = rows[:, n:].augment(rows[:, :n]).right_kernel_matrix()
    code, stabilizer = (words.augment(words[:, :n] + words[:, n:]) for words in (normalizer, rows))
    return minimum_distance(code, 1, excluding=stabilizer if code.rank() > rows.rank() else None) // 2


def quantum_name(rows, distance):
    n = rows.ncols() // 2
    return f"[[{n}, {n - rows.rank()}, {distance}]]"


def against_tripling():
    print("Stabilizer codes, beside our own distance of the binary code (x, z, x + z)")
    cases = [("random", random_stabilizers(n, k)) for n, k in ((70, 0), (80, 20))]
    for kind, rows in [*cases, ("cyclic", cyclic_stabilizers(89))]:
        distance, ours = timed(lambda rows=rows: stabilizer_distance(rows), 3)
        same, tripled = timed(lambda rows=rows: tripled_distance(rows))
        assert same == distance
        name = f"{kind} {quantum_name(rows, distance)}"
        print(f"  {name:<28}{ours:8.3f} s   tripled {tripled:7.2f} s {tripled / ours:6.1f} times", flush=True)


def against_qldpc():
    if importlib.util.find_spec("qldpc") is None:
        return print("qldpc is not installed")
    from qldpc.codes import QuditCode

    print("Against qldpc's exact distance")
    QuditCode.from_strings(["XXXX", "ZZZZ"]).get_distance_exact()  # Its start is not timed.
    found = search_quantum_codes(frobenius_ring(4), 36, 2, index=2, min_distance=8, stop_after=1).best_code()
    cases = [("random", random_stabilizers(n, k)) for n, k in ((36, 4), (40, 2))]
    for kind, rows in [*cases, ("two blocks", found.stabilizer_matrix())]:
        distance, ours = timed(lambda rows=rows: stabilizer_distance(rows), 3)
        other = QuditCode.from_strings(QuantumCode.from_stabilizers(rows).pauli_strings())
        same, theirs = timed(other.get_distance_exact)
        assert same == distance
        name = f"{kind} {quantum_name(rows, distance)}"
        print(f"  {name:<28}{ours:8.4f} s   qldpc {theirs:7.2f} s {theirs / ours:6.0f} times", flush=True)
    return None


def listed_qubit_codes(path):
    print("Qubit codes of Grassl's table, with Magma's times by Webster, Jacob and Higgott (arXiv:2603.22532)")
    for paragraph in path.read_text().strip().split("\n\n"):
        heading, *lines = paragraph.split()
        _, _, stated, magma = heading.split(",")
        rows = matrix(GF(2), [[int(bit) for bit in line] for line in lines])
        distance, seconds = timed(lambda rows=rows: stabilizer_distance(rows))
        theirs = "over 8 hours" if magma == "timeout" else f"{magma} s"
        remark = "" if distance == int(stated) else f"   (the file says d = {stated})"
        name = quantum_name(rows, distance)
        print(f"  {name:<28}{seconds:8.3f} s   Magma, on another machine: {theirs}{remark}", flush=True)


def quadratic_residue_codes(shapes):
    print("Quadratic residue codes")
    for q, n in shapes:
        x = PolynomialRing(GF(q), "x").gen()
        # For these lengths, x^n - 1 has only two factors beside x - 1, and each generates such a code.
        code = ThetaCyclicCode(n, max((factor for factor, _ in (x**n - 1).factor()), key=lambda f: f.degree()))
        distance, seconds = timed(lambda code=code: minimum_distance(code, 1))
        name = f"[{n}, {code.dimension()}, {distance}] over GF({q})"
        print(f"  {name:<28}{seconds:8.1f} s   Magma, on another machine: {MAGMA[q, n]}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true", help="time the binary [191, 96, 27] code too, for minutes")
    parser.add_argument(
        "--qubit-codes",
        type=Path,
        help="time only the codes of this file: for each a line n,k,d,seconds, its rows (X | Z) and an empty line",
    )
    arguments = parser.parse_args()
    if arguments.qubit_codes:
        listed_qubit_codes(arguments.qubit_codes)
        return
    against_guava()
    against_qldpc()
    against_tripling()
    quadratic_residue_codes(list(MAGMA)[: 2 if arguments.long else 1])


if __name__ == "__main__":
    main()
