"""Exported codes, rebuilt by a real GAP and compared with stored samples."""

import re
from functools import cache
from pathlib import Path

import pytest
from gap_session import gap_string
from sage.all import GF, LinearCode, matrix, sage_eval

from skewcodes import (
    ModuleThetaCode,
    QuantumCode,
    SkewQuasiTwistedCode,
    ThetaCyclicCode,
    export_code,
    parse_code,
    parse_polynomial,
)
from skewcodes._ring import twisted_ring

SAMPLES = Path(__file__).parent / "samples"


def skew_code(field, length, power=1):
    """A code with a generator of degree 2 and coefficients outside the prime field, by trial."""
    ring = twisted_ring(field, power)
    x = ring.gen()
    candidates = (x**2 + b * x + c for b in sorted(field) for c in sorted(field) if b ** field.characteristic() != b)
    return ThetaCyclicCode(length, next(g for g in candidates if not (x**length - 1).right_quo_rem(g)[1]))


@cache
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


@pytest.mark.parametrize(("language", "suffix"), [("magma", "magma"), ("gap", "g"), ("latex", "tex"), ("csv", "csv")])
def test_the_text_is_that_of_the_sample(language, suffix):
    assert export_code(codes()["GF(4)"], language) + "\n" == (SAMPLES / f"code.{suffix}").read_text()


@cache
def block_codes():
    x, z, t = (twisted_ring(GF(q, "a"), 1).gen() for q in (4, 8, 9))
    a, b, c, y = x.base_ring().gen(), z.base_ring().gen(), t.base_ring().gen(), twisted_ring(GF(5), 0, "t").gen()
    u = twisted_ring(GF(9, "i", modulus=[1, 0, 1]), 1, "X").gen()
    return {
        "ordinary": (SkewQuasiTwistedCode(4, [(y + 1, y**2 + 3 * y + 2), (0, y**2 - 1)]), "QuasiCyclicCode"),
        "twisted": (SkewQuasiTwistedCode(3, [(1, y + 2, y**2)], 2), "QuasiTwistedCyclicCode"),
        "skew": (SkewQuasiTwistedCode(6, [(x + 1, (x**2 + a) * (x + 1))]), "QuasiCyclicCode"),
        "order 3": (SkewQuasiTwistedCode(6, [(1, z**4 + b * z + b**3)]), "QuasiCyclicCode"),
        "order 3, length 4": (SkewQuasiTwistedCode(4, [(z + 1, z**2 + 1)]), "QuasiCyclicCode"),
        "skew, twisted": (SkewQuasiTwistedCode(4, [(1, t**3 + c * t + 1)], -1), "QuasiTwistedCyclicCode"),
        "not Conway": (
            SkewQuasiTwistedCode(4, [(1, u**2 + (u.base_ring().gen() + 1) * u)], -1),
            "QuasiTwistedCyclicCode",
        ),
        "constant not fixed": (SkewQuasiTwistedCode(3, [(x + a, x**2 + a * x)], a), "Matrix"),
        "no linear shift": (SkewQuasiTwistedCode(2, [(1, x + a)]), "Matrix"),
        "zero": (SkewQuasiTwistedCode(2, [(0 * x, 0)]), "ZeroCode"),
    }


@pytest.mark.parametrize("name", block_codes())
def test_magmas_quasi_cyclic_form_as_its_handbook_defines_it(name):
    code, function = block_codes()[name]
    field, text = code.base_field(), export_code(code, "magma")
    assert f":= {function}(" in text
    if function.startswith("Quasi"):
        names, rows = {"w": field.gen(), "x": field["x"].gen()}, []
        for polynomials, constant in re.findall(r"\[R \|(.*?)\](?:, F!(.*?))?\)", text, re.S):
            blocks = [field["x"](f) for f in sage_eval(f"[{polynomials}]", names)]
            size = code.length() // len(blocks)
            modulus = names["x"] ** size - sage_eval(constant or "1", names)
            rows += [sum(((names["x"] ** i * f % modulus).padded_list(size) for f in blocks), []) for i in range(size)]
        order = re.search(r"\[1\.\.\d+\], (\[.*?\])", text, re.S)
        columns = [j - 1 for j in sage_eval(order[1])] if order else range(code.length())
        assert matrix(field, rows).matrix_from_columns(columns).row_space() == code.generator_matrix().row_space()


@cache
def every_kind():
    code = codes()["GF(8)"]
    x = twisted_ring(GF(9, "x"), 1, "a").gen()
    return {
        **codes(),
        **{f"blocks, {name}": code for name, (code, _) in block_codes().items()},
        "module": ModuleThetaCode(5, code.generator_polynomial()),
        "names swapped": ModuleThetaCode(4, x**2 + x.base_ring().gen() * x + 1),
        "punctured": code.punctured([0]),
        "extended": codes()["GF(9), not Conway"].extended_code(),
        "product": codes()["GF(5), negacyclic"].product_code(codes()["GF(5), negacyclic"]),
        "one row": LinearCode(matrix(GF(9, "a"), [[1, 2, 0, 1]])),
        "short, not Conway": LinearCode(matrix([[1, GF(8, "b", modulus=[1, 0, 1, 1]).gen()]])),
        "one entry": LinearCode(matrix(GF(2), [[1]])),
        "large prime": LinearCode(matrix(GF(101), [[1, 0, 100, 11], [0, 1, 10, 55]])),
        "zero, derived": codes()["zero"].punctured([0]),
    }


@pytest.mark.parametrize("language", ["magma", "gap", "latex", "matrix", "csv"])
@pytest.mark.parametrize("name", every_kind())
def test_what_is_exported_reads_back(name, language):
    code = every_kind()[name]
    field, text = code.base_field(), export_code(code, language)
    assert parse_code(text, field).generator_matrix().row_space() == code.generator_matrix().row_space()
    unaided = parse_code(text)
    assert unaided.base_field().modulus() == field.modulus()
    digits = [
        [
            str(c).replace(str(c.parent().gen()), "a") if field.degree() > 1 else c
            for c in one.generator_matrix().echelon_form().list()
        ]
        for one in (unaided, code)
    ]
    assert digits[0] == digits[1]


@pytest.mark.parametrize("language", ["pauli", "magma", "latex", "matrix", "csv"])
def test_a_quantum_code_is_not_read_as_its_classical_stabilizer(language):
    text = export_code(QuantumCode(parse_code("1 0 1 2 2\n0 1 2 2 1", 4)), language)
    with pytest.raises(ValueError, match="of a quantum code"):
        parse_code(text)


def test_bad_arguments():
    with pytest.raises(ValueError, match="'magma', 'gap' or 'latex', got 'maple'"):
        export_code(codes()["zero"], "maple")
    with pytest.raises(TypeError, match="expected a linear code"):
        export_code("C", "gap")
