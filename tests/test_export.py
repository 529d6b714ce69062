"""Exported codes, rebuilt by a real GAP and compared with stored samples."""

import re
from pathlib import Path

import pytest
from gap_session import gap_string
from sage.all import GF, LinearCode, matrix, sage_eval

from skewcodes import ThetaCyclicCode, export_code, parse_polynomial
from skewcodes._ring import twisted_ring

SAMPLES = Path(__file__).parent / "samples"


def skew_code(field, length, power=1):
    """A code with a generator of degree 2 and coefficients outside the prime field, by trial."""
    ring = twisted_ring(field, power)
    x = ring.gen()
    candidates = (x**2 + b * x + c for b in sorted(field) for c in sorted(field) if b ** field.characteristic() != b)
    return ThetaCyclicCode(length, next(g for g in candidates if not (x**length - 1).right_quo_rem(g)[1]))


def codes():
    x = twisted_ring(GF(4, "a"), 1).gen()
    a, y = x.base_ring().gen(), twisted_ring(GF(5), 0).gen()
    b = GF(2**20, "b").gen()
    return {
        "GF(4)": ThetaCyclicCode(4, x**2 + a * x + a),
        "GF(8)": skew_code(GF(8, "t"), 6, 2),
        "GF(9), not Conway": skew_code(GF(9, "i", modulus=[1, 0, 1]), 6),
        "GF(16), not Conway": skew_code(GF(16, "c", modulus=[1, 0, 0, 1, 1]), 4),
        "GF(5), negacyclic": ThetaCyclicCode(6, y**2 + 2 * y + 4, constant=-1),
        "GF(2^20), linear": LinearCode(matrix([[1, 0, b**77777], [0, 1, b + 1]])),
        "full": ThetaCyclicCode(4, x**0),
        "zero": ThetaCyclicCode(4, x**4 - 1),
    }


@pytest.mark.parametrize("name", codes())
def test_gap_rebuilds_the_code(name):
    code = codes()[name]
    field = code.base_field()
    # The parity checks go to GAP as digits, by another route than the exported generator matrix.
    digits = [[c.polynomial().list() if field.degree() > 1 else [c] for c in row] for row in code.parity_check_matrix()]
    program = f"""
        a := One(GF({field.characteristic()}));;
        {export_code(code, "gap")}
        value := digits -> Sum([1..Length(digits)], i -> digits[i] * a^(i - 1), Zero(F));;
        H := List({digits}, row -> List(row, value));;
    """
    is_root = f"IsZero(value({field.modulus().list()}))" if field.degree() > 1 else "true"
    is_orthogonal = "Dimension(C) = 0 or ForAll(GeneratorMat(C), g -> ForAll(H, h -> IsZero(g * h)))"
    answer = gap_string(
        f"[Size(LeftActingDomain(C)), WordLength(C), Dimension(C), {is_root}, {is_orthogonal}]", program
    )
    assert answer == f"[ {field.order()}, {code.length()}, {code.dimension()}, true, true ]"


@pytest.mark.parametrize("name", [name for name in codes() if name != "zero"])
def test_the_magma_text_holds_the_modulus_and_a_generator_matrix(name):
    code = codes()[name]
    field, text = code.base_field(), export_code(code, "magma")
    if field.degree() > 1:
        assert not sage_eval(re.search(r"ext<GF\(\d+\) \| (.*)>;", text)[1], {"y": field.gen()})
    rows, columns, entries = re.search(r"Matrix\(F, (\d+), (\d+), \[F \|(.*)\]\);", text, re.S).groups()
    rebuilt = matrix(field, int(rows), int(columns), sage_eval(f"[{entries}]", {"w": field.gen()}))
    assert rebuilt.row_space() == code.generator_matrix().row_space()


@pytest.mark.parametrize("name", [name for name in codes() if "linear" not in name])
def test_the_latex_text_holds_the_generator(name):
    generator = codes()[name].generator_polynomial()
    line = re.search(r"^\$g = .*", export_code(codes()[name], "latex"), re.M)[0]
    assert parse_polynomial(line, generator.parent()) == generator


@pytest.mark.parametrize(("language", "suffix"), [("magma", "magma"), ("gap", "g"), ("latex", "tex")])
def test_the_text_is_that_of_the_sample(language, suffix):
    assert export_code(codes()["GF(4)"], language) + "\n" == (SAMPLES / f"code.{suffix}").read_text()


def test_bad_arguments():
    with pytest.raises(ValueError, match="'magma', 'gap' or 'latex', got 'maple'"):
        export_code(codes()["zero"], "maple")
    with pytest.raises(TypeError, match="expected a linear code"):
        export_code("C", "gap")
