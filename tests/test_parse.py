"""Writing polynomials as papers do, and reading them as people paste them."""

import pytest
from gap_session import gap_string
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, ZZ

from skewcodes import format_element, format_polynomial, parse_polynomial
from skewcodes._formats.claims.listing import split_entries
from skewcodes._ring import element_of, twisted_ring

R = twisted_ring(GF(4, "a"), 1)
x, a = R.gen(), R.base_ring().gen()
G = x**14 + a**2 * x**11 + a * x + 1

RINGS = [
    R,
    twisted_ring(GF(2), 0),
    twisted_ring(GF(7), 0, "t"),
    twisted_ring(GF(4), 0),
    twisted_ring(GF(9, "w"), 1, "X"),
    twisted_ring(GF(9, "i", modulus=[1, 0, 1]), 1),
    twisted_ring(GF(9, "a", modulus=[1, 0, 1]), 1),
    twisted_ring(GF(8, "x"), 2, "X"),
    twisted_ring(GF(16, "beta"), 2, "a"),
    twisted_ring(GF(2**10, "a"), 1),
    twisted_ring(GF(2**20), 1),
    twisted_ring(GF(5**9, "gen"), 1, "var1"),
    twisted_ring(GF(2**128, "a"), 1),
]


def polynomials(ring):
    field = ring.base_ring()
    labels = st.lists(st.integers(0, int(field.order()) - 1), max_size=6)
    return labels.map(lambda values: ring([element_of(field, value) for value in values]))


@pytest.mark.parametrize("style", ["text", "latex"])
@given(data=st.data())
def test_what_is_written_reads_back(style, data):
    for ring in RINGS:
        f = data.draw(polynomials(ring))
        assert parse_polynomial(format_polynomial(f, style), ring) == f


@given(data=st.data())
def test_reads_what_sage_prints_and_multiplies_as_sage_does(data):
    for ring in RINGS[:6]:
        f, g = data.draw(polynomials(ring)), data.draw(polynomials(ring))
        assert parse_polynomial(str(f), ring) == f
        if g.degree() > 0:
            assert parse_polynomial(f"({f})({g})^3 - ({g})", ring) == f * g * g * g - g


@pytest.mark.parametrize("q", [2, 4, 7, 9, 16, 64])
def test_reads_what_gap_prints(q):
    field = GF(q, "a")
    ring = twisted_ring(field, 1)
    root = field.gen() if field.degree() > 1 else field.multiplicative_generator()
    in_gap = f"Concatenation([0*Z({q})], List([0..{q - 2}], i -> Z({q})^i))"
    expected = ring([0] + [root**i for i in range(q - 1)])
    assert parse_polynomial(gap_string(in_gap), ring) == expected
    assert parse_polynomial(gap_string(f"UnivariatePolynomial(GF({q}), {in_gap})"), ring) == expected


@pytest.mark.parametrize(
    "text",
    [
        r"x^{14} + \alpha^2\, x^{11} + \alpha\, x + 1",
        "$x^{14 } + \\f1^2\\,\nx^{11} +\\f1\\, x\n+ 1\n$\\\\\\hline",
        "(30,16, 9)& 422& \n$x^{14} + \\f1^2\\, x^{11} + \\f1\\, x + 1\n$",
        r"g(X) &= X^{14} + \omega^{2}X^{11} \\ &+ \omega \cdot X + 1.",
        r"\[ x^{14} + \bar{\omega} x^{11} + \omega x + 1 \]",
        r"x^{14} + \left(\alpha + 1\right) x^{11} + {\alpha}x + 1",
        "g := X^14 + w^2*X^11 +\n    w*X + 1;",
        "X^14 + F.1^2*X^11 + F.1*X + 1",
        "x^14+Z(4)^2*x^11+Z(2^2)*x+\\\nZ(2)^0",
        "x¹⁴ − α²x¹¹ + α·x + 1",
        "\ufeff𝑥¹⁴\u00a0+ 𝜔⁻¹\n𝑥¹¹ + 𝜔𝑥 – 1",
        "1 + ax + a**2*x**11 + x^(14)",
        "1, a, 0, 0, 0, 0, 0, 0, 0, 0, 0, a^2, 0, 0, 1",
        "[1, w, 0, 0, 0, 0, 0, 0, 0, 0, 0, w + 1, 0, 0, 1];",
        "(1, w, 0, 0, 0, 0, 0, 0, 0, 0, 0, (w + 1), 0, 0, 1)",
        "(1), w, 0, 0, 0, 0, 0, 0, 0, 0, 0, w^2, 0, 0, 1",
        [ZZ(1), a, 0, 0, 0, 0, 0, 0, 0, 0, GF(2)(0), "a^2", 0, 0, 1],
    ],
)
def test_spellings(text):
    assert parse_polynomial(text, R) == G


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "at the end: expected a coefficient"),
        ("x^2 +", "column 6, at the end"),
        ("x14 + 1", "column 1.*a digit follows x"),
        ("x^2 + 2*x", "column 7.*integer from 0 to 1"),
        ("1101", "integer from 0 to 1"),
        ("001", "integer from 0 to 1"),
        ("1 0 1", "column 3.*sign is missing"),
        ("x^3 x^2", "column 5.*sign is missing"),
        ("x^3 a x", "column 5.*sign is missing"),
        ("x^3 (a + 1) x", "column 5.*sign is missing"),
        ("x^1 1", "column 5.*sign is missing"),
        ("x^2 + 1\nx^2 + a", "line 2, column 1.*second polynomial"),
        ("$x + a$ $x + 1$", "second polynomial"),
        ("x*a", "column 3.*changed by the twist"),
        ("x^2^3", "second exponent"),
        ("a x + w", "both a and w"),
        ("X + x", "both X and x"),
        ("$.1^2 + 1", "may be the variable"),
        (r"x + \beta", r"cannot read \\beta"),
        (r"x + \alphax", r"cannot read \\alphax"),
        ("x^3 + ... + 1", "column 7"),
        ("x + 1, x + a", "expected a field element"),
        ("(x + 1", r"expected \)"),
        ("x + 1)", "column 6"),
        ("x^-1", "degree must be between"),
        ("0^0", "zero"),
        ("Z(2^\\\n2)*x/2", "line 2, column 5"),
        ("x + \ufffd", "column 5.*UTF-8"),
        ("x/a", "cannot read /"),
        ("Z(8)*x", r"does not lie in GF\(4\)"),
        ("__import__('os').getcwd()", "cannot read __import__"),
        ("x^99999999999999999999", "degree must be between"),
        ("a^99999999999999999999", "exponent of a field element"),
        ("(x^60000)(x^60000)", "degree must be between"),
        ("(x^2 + a x + 1)^30001", "too large to expand"),
        pytest.param("x^" + "9" * 100_000, "100000 digits", id="long exponent"),
        pytest.param("(" * 5000 + "x" + ")" * 5000, "nested", id="deep brackets"),
        ([1, 2], "degree 1.*integer from 0 to 1"),
        ([1, 0.5], "degree 1.*expected an element"),
        ([GF(8, "a").gen()], "expected an element"),
        (["x"], "expected a field element"),
    ],
)
def test_refusals_point_at_the_place(text, message):
    with pytest.raises(ValueError, match=message):
        parse_polynomial(text, R)


@given(st.lists(st.sampled_from([*"xa012+-*^(){}[],;.$&\\\n ²⁻α", "Z(4)", "\\alpha", "g="]), max_size=12).map("".join))
def test_any_text_is_read_or_refused_with_a_place(text):
    try:
        assert parse_polynomial(text, R).parent() is R
    except ValueError as error:
        assert str(error).startswith("line ")


def test_names_that_depend_on_the_modulus_are_refused_for_another():
    ring = twisted_ring(GF(9, "i", modulus=[1, 0, 1]), 1)
    with pytest.raises(ValueError, match="primitive"):
        parse_polynomial(r"x + \alpha", ring)
    with pytest.raises(ValueError, match="Conway"):
        parse_polynomial("x + Z(9)", ring)
    with pytest.raises(ValueError, match="written as integers"):
        parse_polynomial("x + a", twisted_ring(GF(5), 0))


def test_elements_are_powers_only_of_a_primitive_generator():
    b = GF(2**10, "a").gen()
    assert format_element(b**777, "latex") == r"\alpha^{777}"
    assert format_element(GF(7)(5)) == "5"
    assert format_element(GF(9, "a", modulus=[1, 0, 1]).gen() + 1, "latex") == "a + 1"
    assert format_element(GF(2**128, "a").gen() ** 5 + 1) == "a^5 + 1"


def test_wrong_types():
    with pytest.raises(TypeError, match="string or a list"):
        parse_polynomial(None, R)
    with pytest.raises(TypeError, match="finite field"):
        format_element(1)
    with pytest.raises(ValueError, match="style"):
        format_polynomial(G, "html")


def test_a_file_is_cut_into_polynomials():
    entries = split_entries("# two codes\nx^2 +\n a x\n + 1 % the first\nx + a\n\n-x + 1\n[1,\n a]\n")
    assert [entry.source.first_line for entry in entries] == [2, 5, 7, 8]
    expected = [x**2 + a * x + 1, x + a, x + 1, a * x + 1]
    assert [parse_polynomial(entry.source.text, R) for entry in entries] == expected


def test_a_file_that_cannot_be_cut_safely():
    with pytest.raises(ValueError, match="line 2.*may continue"):
        split_entries("x^2\n- x + 1")


@pytest.mark.parametrize(
    ("text", "coefficients"),
    [
        ("1w^21", [1, a**2, 1]),
        ("w^2101", [a**2, 1, 0, 1]),
        ("w^21", [a**2, 1]),
        ("1 a^2", [1, a**2]),
        ("1w", [1, a]),
        ("g = (1ab0a)", [1, a, a**2, 0, a]),
        (r"$1\,\omega^{2}\,\bar\omega\,\omega$", [1, a**2, a**2, a]),
        ("[1 0 ω²]", [1, 0, a**2]),
        ("1203", [1, a, 0, a**2]),
    ],
)
def test_a_string_of_coefficients_needs_its_order(text, coefficients):
    with pytest.raises(ValueError, match="order='ascending'"):
        parse_polynomial(text, R)
    assert parse_polynomial(text, R, order="ascending") == R(coefficients)
    assert parse_polynomial(text, R, order="descending") == R(coefficients[::-1])


def test_strings_over_larger_fields():
    ring8, ring9, ring16 = (twisted_ring(GF(q, "a"), 1) for q in (8, 9, 16))
    b, c, d = (ring.base_ring().gen() for ring in (ring8, ring9, ring16))
    assert parse_polynomial("137", ring8, "ascending", "powers").list() == [1, b**2, b**6]
    assert parse_polynomial("2aa^52", ring9, "ascending").list() == [2, c, c**5, 2]
    assert parse_polynomial("w^121w^21", ring16, "ascending").list() == [d**12, 1, d**2, 1]
    assert parse_polynomial("w^12", ring16) == d**12
    assert parse_polynomial("1, a, 0", R, "descending") == parse_polynomial([1, a, 0], R, "descending") == x**2 + a * x
    for text, ring, order, message in [
        ("137", ring8, "ascending", "labels='digits'"),
        ("2a", ring9, None, "one element or several"),
        ("a^100", twisted_ring(GF(256, "a"), 1), "ascending", "where the exponent"),
        ("1w, w^21", R, None, "sign is missing"),
        ("(w^21)*(w^201)", R, None, "further coefficients"),
        ("1w1", R, "up", "order must be"),
    ]:
        with pytest.raises(ValueError, match=message):
            parse_polynomial(text, ring, order)


@pytest.mark.parametrize(
    "labels", ["c = mg =", "c(x) = m(x) g_1(x) &=", r"y = c + e = m \cdot g =", "c = (x + a)(x + 1) ="]
)
def test_chained_labels(labels):
    assert parse_polynomial(f"{labels} x^2 + a^2 x + a", R) == (x + a) * (x + 1)


@pytest.mark.parametrize("text", ["g = x + 1 = x + a", "x^2 + x + 1 = 0", "g = x + 1, h = x + a", "n = 6, g = x + 1"])
def test_no_side_of_an_equation_is_dropped(text):
    with pytest.raises(ValueError, match="line 1, column"):
        parse_polynomial(text, R)
