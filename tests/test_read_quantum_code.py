"""Quantum codes as papers, programs and tables print them."""

import json
import re

import pytest
from sage.all import GF, codes, matrix

from skewcodes import QuantumCode, ThetaCyclicCode, export_code, parse_code, parse_quantum_code, read_quantum_code

FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
LINES = "\n".join(FIVE)
HAMMING = "1 0 1 0 1 0 1\n0 1 1 0 0 1 1\n0 0 0 1 1 1 1\n"
SHOR_X = [[0, 1, 2, 3, 4, 5], [3, 4, 5, 6, 7, 8]]
SHOR_Z = [[0, 1], [1, 2], [3, 4], [4, 5], [6, 7], [7, 8]]
SHOR = ["".join(p if i in row else "I" for i in range(9)) for p, rows in zip("XZ", (SHOR_X, SHOR_Z)) for row in rows]


def bits(string, letters):
    return [int(letter in letters) for letter in string]


def span(strings):
    return matrix(GF(2), [bits(string, "XY") + bits(string, "ZY") for string in strings]).row_space()


def rows(pattern, between=" ", strings=FIVE):
    halves = [[between.join(map(str, bits(string, letters))) for letters in ("XY", "ZY")] for string in strings]
    return "\n".join(pattern.format(x=x, z=z) for x, z in halves)


def spelled(**symbols):
    return "\n".join(" ".join(symbols[letter] for letter in string) for string in FIVE)


def dense(supports, between=" "):
    return "\n".join(between.join(str(int(i in row)) for i in range(9)) for row in supports)


INTERLEAVED = spelled(I="0 0", X="1 0", Z="0 1")
TEX = " \\\\\n".join(f"g_{i} & " + " & ".join(string) for i, string in enumerate(FIVE, 1))
PAGE = f"""Bounds on the minimum distance of additive quantum codes
Construction of a [[5,1,3]] quantum code:
[1]:  [[6, 0, 4]] quantum code over GF(2^2)
     QuasiCyclicCode of length 6 with generating polynomials: 1, w*x^2 + w*x + 1
[2]:  [[5, 1, 3]] quantum code over GF(2^2)
     Puncturing of [1] at {{ 6 }}

    stabilizer matrix:

{rows("      [{x}|{z}]")}

last modified: 2006-04-03
"""


@pytest.mark.parametrize(
    "text",
    [
        LINES,
        LINES.lower(),
        "The perfect [[5,1,3]] code\n\n" + LINES + "\nZZXIX  # depends on the others\nSource: my notes",
        "\n".join(f"+{string.replace('I', '_')}" for string in FIVE),
        "[" + ", ".join(f'stim.PauliString("-{string.replace("I", "_")}")' for string in FIVE) + "]",
        f"stabilizers = {FIVE}",
        json.dumps(FIVE, indent=2),
        json.dumps({"n": 5, "k": 1, "stabilizers": FIVE, "logical_x": ["XXXXX"]}),
        " ".join(FIVE),
        "S = <" + ", ".join(FIVE) + ">",
        spelled(I="I", X="X", Z="Z"),
        spelled(I="I", X="X", Z="Z").replace(" ", ","),
        spelled(I="I", X="X", Z="Z").replace(" ", " ⊗ "),
        "\n".join(f"g{i} = {string}" for i, string in enumerate(FIVE)),
        "\n".join(f"{i}. {string}" for i, string in enumerate(FIVE, 1)),
        LINES + "\nLogical operators:\nXXXXX",
        LINES + "\nX_L = XXXXX",
        LINES + "\nXXXXX  # logical X",
        f'// from my notes\n{{"n": "5", "stabilizers": {json.dumps(FIVE)},}}',
        "x1,x2,x3,x4,x5,z1,z2,z3,z4,z5\n" + rows("{x},{z}", ","),
        "x0 z0 x1 z1 x2 z2 x3 z3 x4 z4\n" + INTERLEAVED,
        rows("{x};{z}", ""),
        "$$\\begin{array}{c|ccccc}\n" + TEX + " \\\\ \\hline\n\\bar{X} & X & X & X & X & X\n\\end{array}$$",
        "X0*Z1*Z2*X3\nX1*Z2*Z3*X4\nX0*X2*Z3*Z4\nZ0*X1*X3*Z4",
        "X_1 Z_2 Z_3 X_4\nX_2 Z_3 Z_4 X_5\nX_1 X_3 Z_4 Z_5\nZ_1 X_2 X_4 Z_5",
        rows("{x} {z}"),
        rows("{x}|{z}", ""),
        rows("[{x}|{z}]"),
        rows("{x},{z}", ","),
        "5,1,3,0.06\n" + rows("{x}{z}", ""),
        "Stabilizers of [[5, 1, 3]]:\n" + rows("{x} {z}"),
        "# (Z | X)\n" + rows("{z} | {x}"),
        "# interleaved\n" + INTERLEAVED,
        "\\left(\\begin{array}{ccccc|ccccc}" + rows("{x} & {z} \\\\", " & ") + "\\end{array}\\right)",
        "[[5, 1, 3]] Quantum code over GF(2^2), stabilised by:\n" + spelled(I="0", X="1", Z="w"),
        PAGE,
        "<html><body><pre>" + PAGE.replace("stabilizer matrix", "<b>stabilizer matrix</b>") + "</pre></body></html>",
    ],
)
def test_spellings_of_the_five_qubit_code(text):
    assert parse_quantum_code(text).stabilizer_matrix().row_space() == span(FIVE)


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"n": 9, "k": 1, "checks": {"X": SHOR_X, "Z": SHOR_Z}, "logicals": {"X": [[0, 1, 2]], "Z": [[0]]}}),
        json.dumps({"n": 9, "Hz": [[i + 1 for i in r] for r in SHOR_Z], "Hx": [[i + 1 for i in r] for r in SHOR_X]}),
        json.dumps({"hx": dense(SHOR_X, "").split(), "hz": dense(SHOR_Z, "").split()}),
        f"Hx =\n{dense(SHOR_X)}\n\nHz =\n{dense(SHOR_Z)}",
        f"# Z checks\n{dense(SHOR_Z)}\n# X checks\n{dense(SHOR_X)}",
        ", \\quad ".join(
            f"H_{letter} = \\begin{{pmatrix}}" + dense(one, " & ").replace("\n", " \\\\ ") + "\\end{pmatrix}"
            for letter, one in (("X", SHOR_X), ("Z", SHOR_Z))
        ),
    ],
)
def test_spellings_of_a_pair_of_check_matrices(text):
    assert parse_quantum_code(text).stabilizer_matrix().row_space() == span(SHOR)


def test_two_files(tmp_path):
    x, z = tmp_path / "x.txt", tmp_path / "z.csv"
    x.write_text(dense(SHOR_X))
    z.write_text(dense(SHOR_Z, ","))
    assert read_quantum_code(x, z).stabilizer_matrix().row_space() == span(SHOR)
    z.write_text("# two checks\n" + dense([[0, 1], [2, 3]]))
    with pytest.raises(ValueError, match="line 2 of .*x.txt and line 3 of .*z.csv do not"):
        read_quantum_code(x, z)
    x.write_text(rows("{x}"))
    z.write_text(rows("{z}"))
    with pytest.raises(ValueError, match="form='halves'"):
        read_quantum_code(x, z)
    assert read_quantum_code(x, z, form="halves").stabilizer_matrix().row_space() == span(FIVE)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (f"H_X = H_Z =\n{HAMMING}", {}, (2, 7, 1, 3)),
        (HAMMING, {"form": "hermitian"}, (2, 7, 1, 3)),
        (INTERLEAVED, {"form": "interleaved"}, (2, 5, 1, 3)),
        ("1 1 1 0 0 0\n0 0 0 1 1 1", {"q": 3, "form": "halves"}, (3, 3, 1, 2)),
        ("[[3, 1, 2]]_3\n1 1 1|0 0 0\n0 0 0|1 1 1", {}, (3, 3, 1, 2)),
        ("1 0 1 w w\n0 1 w w 1", {"q": 2}, (2, 5, 1, 3)),
        ('{"q": 2, "n": 5, "k": 1, "G": [[1, 0, 1, 2, 2], [0, 1, 2, 2, 1]]}', {}, (2, 5, 1, 3)),
        ("GF(4)\n1 1 1 1", {"form": "hermitian"}, (2, 4, 2, 2)),
        ("GF(4)\n1 1 1 1", {"form": "additive"}, (2, 4, 3, 1)),
        ("a [[4, 3]] code over GF(4)\n1 1 1 1", {}, (2, 4, 3, 1)),
        ("1 w w^2|0 0 0\n0 0 0|1 1 1", {"q": 4}, (4, 3, 1, 2)),
        ("XXXX\nZZZZ\n# gauge\nXXII\nZIZI", {}, (2, 4, 1, 2)),
        ("C := CyclicCode(7, x^4 + x^2 + x + 1) where x is PolynomialRing(GF(4)).1;", {}, (2, 7, 1, 3)),
    ],
)
def test_forms_and_levels(text, options, expected):
    code = parse_quantum_code(text, **options)
    assert (code.base_field().order(), *code.parameters()[:2], code.minimum_distance()) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("# three\nXXI\nIXX\n\nZII", {}, "line 2 and line 5 do not"),
        ("['XXI', 'IXX', 'ZII']", {}, "line 1 of the list and line 3 of the list do not"),
        ("# three\n110|000\n011|000\n000|100", {}, "line 2 and line 4 do not"),
        (INTERLEAVED, {}, "do not; they do .* form='interleaved'"),
        ("11110000\n00001111", {}, "form='halves'.*form='interleaved'"),
        ("GF(4)\n1 1 1 1", {}, "form='halves'.*form='hermitian'"),
        ("1 0 0\n0 w 0", {"q": 2}, "form='additive'"),
        (LINES.replace("IXZZX", "IXZZ"), {}, "line 2: expected length 5"),
        (LINES.replace("XZZXI", "XZZX1"), {}, "line 1"),
        (LINES.replace("ZXIXZ", "ZXlXZ"), {}, "line 4"),
        (LINES.replace("\n", "\nand the next code\n", 1), {}, "line 2"),
        ("X & X & \\\\\n & X & X", {}, "a cell is empty"),
        ('{"k": "one", "stabilizers": ["XX"]}', {}, "whole number for 'k'"),
        ("X1 X1\nZ1 Z2", {}, "line 1: a qubit occurs twice"),
        ("# [[5, 2, 3]]\n" + LINES, {}, r"speaks of a \[\[5, 2\]\] code"),
        ("# n = 6, k = 1\n" + LINES, {}, r"speaks of a \[\[6, 1\]\] code"),
        (LINES, {"q": 3}, "q = 3"),
        (PAGE, {"q": 3}, "q is 2"),
        (PAGE.partition("stabilizer")[0], {}, "paste the whole page"),
        (re.sub(r"\]\n\nlast.*", "", PAGE), {}, "line 13: expected a whole row"),
        (re.sub(r".*\]\n\nlast", "last", PAGE), {}, r"speaks of a \[\[5, 1\]\] code"),
        (json.dumps({"X": SHOR_X, "Z": SHOR_Z}), {}, "add the length"),
        (json.dumps({"n": 8, "X": SHOR_X, "Z": SHOR_Z}), {}, "from 0 to 7"),
        (json.dumps({"n": 9, "X": SHOR_X, "Z": SHOR_Z, "gauge_x": [[0]]}), {}, "subsystem"),
        (LINES, {"form": "pairs"}, "form must be"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(ValueError, match=message):
        parse_quantum_code(text, **options)


def test_all_that_is_exported_reads_back():
    five, x = QuantumCode(codes.HammingCode(GF(4, "a"), 2)), GF(4, "a")["x"].gen()
    qubits = [five, five.subcode(), five.padded(1), QuantumCode(ThetaCyclicCode(7, x**4 + x**2 + x + 1))]
    qubits += [QuantumCode.from_stabilizers(strings) for strings in (SHOR, ["XY", "YX"])]
    b = GF(16, "a").gen()
    qudits = [QuantumCode(matrix(GF(9, "a"), [[1, 1, 1]])), QuantumCode(matrix([[1, b**3, 0]]))]
    qudits += [code.subcode() for code in qudits[:1]] + [qudits[1].padded(1)]
    for code in qubits + qudits:
        for language in ["magma", "latex", "matrix", "csv"] + ["pauli"] * (code in qubits):
            assert parse_quantum_code(export_code(code, language)) == code, (code, language)
            with pytest.raises(ValueError, match="of a quantum code"):
                parse_code(export_code(code, language))
    subsystem = QuantumCode.from_stabilizers(["XXXX", "ZZZZ"], gauge=["XXII", "ZIZI"])
    assert parse_quantum_code(export_code(subsystem, "pauli")) == subsystem
    with pytest.raises(ValueError, match="'pauli'"):
        export_code(subsystem, "csv")
