"""Codes that a few lines of Magma or GAP define."""

import pytest
from gap_session import gap_string
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, matrix

from skewcodes import SkewQuasiTwistedCode, parse_code, parse_quantum_code, read_code, read_quantum_code, records
from skewcodes.records._export import name_of, write_submission

RING = "F := GF(2); P<x> := PolynomialRing(F);\n"
CYCLIC = RING + "C := CyclicCode(7, x^3 + x + 1);\n"
# The shifts of (1, x^2 + x + 1), modulo x^4 - 1.
EIGHT = "10001110 01000111 00101011 00011101"


def span(words, q=2):
    field = GF(q, "a")
    symbols = {"0": 0, "1": 1, "2": 2, "a": field.gen(), "b": field.gen() ** 2}
    return matrix(field, [[symbols[symbol] for symbol in word] for word in words.split()]).row_space()


@pytest.mark.parametrize(
    "text",
    [
        RING + "C := QuasiCyclicCode(8, [1, x^2 + x + 1]);",
        "R<t> := PolynomialRing(GF(2)); f := t^2 + t + 1; m := 4;\ngens := [R | 1, f];\nQuasiCyclicCode(2*m, gens)",
        "c_8_4_4_2 := QuasiCyclicCode(8, [1, y^2 + y + 1]) where y := PolynomialRing(GF(2)).1;",
        "C := QuasiCyclicCode(8, [R | 1, f]) where f is R![1, 1, 1] where R is PolynomialRing(F) where F is GF(2);",
        "> " + RING + "> C := QuasiCyclicCode(8, [1, (x^3 - 1) div (x - 1)]);\n> time MinimumWeight(C);\n> C;",
        "V := VectorSpace(GF(2), 4);\nC := QuasiCyclicCode(8, [V![1, 0, 0, 0], V![1, 1, 1, 0]]);",
        "F := GF(2); C := QuasiCyclicCode(8, [(1 0 0 0), (1 1 1 0)]); // an [8, 4, 4] code",
        RING + "C := QuasiCyclicCode(8, [x + 1, x^3 + 1] cat [x, x^3 + x^2 + x], 2);",
        'gap> x := Indeterminate(GF(2), "x");;\ngap> C := QuasiCyclicCode([x^0, x^3 + x^2 + Z(2)^0], 4, GF(2));;',
    ],
)
def test_spellings_of_a_quasi_cyclic_code(text):
    code = parse_code(text)
    assert isinstance(code, SkewQuasiTwistedCode) and code.generator_matrix().row_space() == span(EIGHT)


@pytest.mark.parametrize(
    ("text", "field", "words"),
    [
        ("CyclicCode(3, x + w)", 4, "a10 0a1"),
        ("CyclicCode(3, (x + 1)(x + F.1))", 4, "ab1"),
        ("K<u> := ext<GF(2) | 2>; R<x> := PolynomialRing(K); C := ConstaCyclicCode(2, x + u^2, u);", None, "b1"),
        ("P<x> := PolynomialRing(GF(3)); C := QuasiTwistedCyclicCode(4, [1, x + 1], -1);", None, "1011 0121"),
        (CYCLIC + "D := Dual(C);", None, "1011100 0101110 0010111"),
        (CYCLIC + "C := ShortenCode(ExtendCode(C), {1, 2});", None, "110101 011011"),
        (RING + "C := PadCode(PunctureCode(CyclicCode(3, x^2 + x + 1), 3), 1);", None, "110"),
        (
            RING + "A := CyclicCode(2, x + 1); B := CyclicCode(3, x^2 + x + 1); C := DirectSum(A, B);",
            None,
            "11000 00111",
        ),
        # Magma's generator matrix is in reduced echelon form.
        (
            RING + "T := Matrix(F, 2, 1, [1, 0]);\n"
            "C := LinearCode(HorizontalJoin(GeneratorMatrix(CyclicCode(3, x + 1)), T));",
            None,
            "1011 0110",
        ),
        ("C := Dual(LinearCode<GF(3), 3 | [1, 0, 1], [0, 1, 1]>);", None, "112"),
    ],
)
def test_codes_from_functions(text, field, words):
    code = parse_code(text, field)
    assert code.generator_matrix().row_space() == span(words, code.base_field().order())


@pytest.mark.parametrize(
    ("q", "program"),
    [
        (
            2,
            'L := [PolyCodeword(Codeword("1110100", GF(2))), PolyCodeword(Codeword("0111010", GF(2)))];;'
            "C := QuasiCyclicCode(L, 7, GF(2));;",
        ),
        (4, 'x := Indeterminate(GF(4), "x");; C := QuasiCyclicCode([x^0, Z(4)*x^2 + x + Z(4)^2], 3, GF(4));;'),
        (2, "C := QuasiCyclicCode([1, 13, 26], 5);;"),
        (3, "x := X(GF(3));; C := DualCode(ExtendedCode(GeneratorPolCode(x^2 + 1, 8, GF(3))));;"),
        (9, "x := X(GF(9));; C := PuncturedCode(CheckPolCode((x - Z(9)) * (x - Z(3)), 8, GF(9)), [2]);;"),
    ],
)
def test_guava_makes_the_same_code(q, program):
    printed = gap_string("GeneratorMat(C)", f'LoadPackage("guava");; {program}')
    assert parse_code(program).generator_matrix().row_space() == parse_code(printed, q).generator_matrix().row_space()


def test_additive_stabilizers():
    lead = "F<w> := GF(4); G := Matrix(F, 2, 3, [1, 1, 0,  w, w, 1]);\n"
    for last in ("QuantumCode(G)", "QuantumCode(AdditiveCode(GF(2), G))", "AdditiveCode<F, GF(2), 3 | G>"):
        assert parse_quantum_code(f"{lead}Q := {last};").pauli_strings() == ["XXI", "ZZX"]
    with pytest.raises(ValueError, match="additive code"):
        parse_code(lead + "A := AdditiveCode(G);")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CYCLIC + "C := AugmentCode(C);", "line 3: 'AugmentCode' is not supported"),
        (CYCLIC + "D := CyclicCode(7, x + 1);", "line 3: expected one code"),
        (CYCLIC + "MinimumWeight(Dual(C));", "line 3: expected one code"),
        (CYCLIC + 'System("date");', "line 3: 'System' is not supported"),
        (CYCLIC + "for i in [1..2] do C := Dual(C); end for;", "line 3: expected"),
        (CYCLIC + "// a [7, 3, 4] code", r"speaks of a \[7, 3\] code"),
        (RING + "C := CyclicCode(7,\n g);", "line 3: g has no value"),
        (RING + "C := CyclicCode(7);", "this form of CyclicCode"),
        (RING + "C := CyclicCode(7, x^3 + x + 1", "expected .* got the end"),
        (RING + "C := CyclicCode(7, x^(10^10));", "degree must be"),
        (RING + "C := CyclicCode(7, " + "(" * 500 + "x" + ")" * 500 + ");", "nested at most"),
        (RING + "C := QuasiCyclicCode(7, [1, x]);", "do not fit"),
        ("P<x> := PolynomialRing(GF(4)); C := CyclicCode(3, x + 2);", "integer below 2"),
        ("C := CyclicCode(7, x + 1);", "does not define its field"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        parse_code(text)


@given(
    st.lists(st.sampled_from([*"x0123CF+-*^!.,;|()[]", ":=", " where ", "Dual(", "Matrix(", "GF("]), max_size=9).map(
        "".join
    )
)
def test_any_program_is_read_or_refused(rest):
    try:
        assert parse_code(f"{CYCLIC}C := {rest};").length() > 0
    except ValueError as error:
        assert str(error).startswith(("line ", "expected"))


def test_every_file_of_exported_records(tmp_path):
    kinds = {}
    for entry in sorted(records.entries(), key=lambda entry: entry.n):
        made = entry._construction
        kinds.setdefault(
            (entry.is_quantum, bool(made.tail), bool(made.removed), entry.q if not made.tail else 0), entry
        )
    chosen = list(kinds.values())[:8]
    write_submission(tmp_path / "bundle", chosen, are_shipped=True)
    for entry in chosen:
        read = read_quantum_code if entry.is_quantum else read_code
        name = name_of(entry)
        assert read(tmp_path / "bundle" / "matrices" / f"{name}.txt") == entry.code()
        assert read(tmp_path / "bundle" / "claims" / f"{name}.claim") == entry._source_code()
        # Its positions may be in another order.
        code = read(tmp_path / "bundle" / "magma" / f"{name}.m")
        assert (code.length(), code.dimension(), code.base_field().order()) == (entry.n, entry.k, entry.q)
