"""Matrices as papers, programs and spreadsheets print them."""

import json
import random

import pytest
from gap_session import gap_string
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, latex, matrix

from skewcodes import FastLinearCode, parse_code, read_code
from skewcodes._ring import element_of

F4 = GF(4, "a")
a = F4.gen()
HEXACODE = matrix(F4, [[1, 0, 0, 1, a, a**2], [0, 1, 0, 1, a**2, a], [0, 0, 1, 1, 1, 1]])
SIMPLEX = matrix(GF(2), [[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]])
TETRACODE = matrix(GF(3), [[1, 0, 1, 1], [0, 1, 1, 2]])
ROWS = "1 0 0 1 1 0 1\n0 1 0 1 0 1 1\n0 0 1 0 1 1 1\n"
CSV = ROWS.replace(" ", ",")
LISTS = str([list(map(int, row)) for row in SIMPLEX])
TEX = ROWS.strip().replace(" ", " & ").replace("\n", " \\\\\n")


def each_line(pattern, text=ROWS):
    return "\n".join(pattern.format(line, i=i, j=i + 1) for i, line in enumerate(text.splitlines()))


def random_matrix(field, rows, columns):
    generator = random.Random(int(field.order()))
    labels = [generator.randrange(int(field.order())) for _ in range(rows * columns)]
    return matrix(field, rows, columns, [element_of(field, label) for label in labels])


@pytest.mark.parametrize(
    "text",
    [
        ROWS,
        ROWS.replace(" ", ""),
        ROWS.replace(" ", "\t").replace("\n", "\r\n"),
        ROWS.replace(" ", "\xa0"),
        ROWS.replace("\n", "\n\n"),
        ROWS.replace("\n", "\n\n", 1),
        f"```text\n\x1b[32m{ROWS}\x1b[0m```".replace(" 1", " １"),
        ROWS.replace("\n", "\nG = ", 1),
        "Generator matrix: " + ROWS,
        ROWS.replace("0", "."),
        ROWS.replace("0", ".").replace(" ", ""),
        "100 1101\n010 1011\n001 0111",
        "1 0 0 | 1 1 0 1\n0 1 0 | 1 0 1 1\n0 0 1 | 0 1 1 1",
        "3 7\n" + ROWS,
        "7,3,4\n" + ROWS.replace(" ", ""),
        "Table 12: a generator matrix of the [7, 3, 4] simplex code (2019)\n\n" + ROWS + "\nSource: my notes",
        "# a comment 1 0 1 1 0 0 1\nG =\n" + each_line("   {}  % row {j}"),
        each_line("g{j} = ({})", CSV),
        each_line("row {j}: {}"),
        each_line("⎢{}⎥"),
        CSV,
        "\ufeffsep=;\n" + each_line("{};;", ROWS.replace(" ", ";")) + "\n;;;;;;;;",
        each_line(",{},", CSV),
        each_line('"{}"', CSV),
        CSV.replace("1", '"1"').replace("0", '="0"'),
        ROWS.replace(" ", ";").replace("1", "x").replace("0", "0,00").replace("x", "1,00"),
        ROWS.replace("0", "x").replace("1", "1.000000e+00").replace("x", "0.000000e+00"),
        "c1,c2,c3,c4,c5,c6,c7\n" + CSV,
        "0,1,2,3,4,5,6\n" + CSV,
        ",0,1,2,3,4,5,6\n" + each_line("{i},{}", CSV),
        '"","V1","V2","V3","V4","V5","V6","V7"\n' + each_line('"{j}",{}', CSV),
        each_line("r{j},{}", CSV),
        "   0  1  2  3  4  5  6\n" + each_line("{i}  {}"),
        "     [,1] [,2] [,3] [,4] [,5] [,6] [,7]\n" + each_line("[{j},] {}"),
        "| A | B | C | D | E | F | G |\n|---|---|---|---|---|---|---|\n"
        + each_line("| {} |", ROWS.replace(" ", " | ")),
        LISTS,
        LISTS.replace("[", "{").replace("]", "}"),
        LISTS.replace("[", "(").replace("]", ")"),
        json.dumps({"n": 7, "k": 3, "q": 2, "generator_matrix": json.loads(LISTS)}, indent=2),
        json.dumps(ROWS.replace(" ", "").split()),
        "[[1. 0. 0. 1. 1. 0. 1.]\n [0. 1. 0. 1. 0. 1. 1.]\n [0. 0. 1. 0. 1. 1. 1.]]",
        f"import numpy as np\nG = np.array({LISTS}, dtype=np.uint8)",
        "G = [" + ROWS.strip().replace("\n", "; ") + "];",
        "G = [" + ROWS.strip().replace("\n", ";\n") + "];",
        "G = [\n" + ROWS + "]",
        ROWS.strip().replace("\n", "; "),
        "sage: C.generator_matrix()\n" + str(SIMPLEX),
        "[1 0 0|1 1 0 1]\n[-----+-------]\n[0 1 0|1 0 1 1]\n[0 0 1|0 1 1 1]",
        f"G = matrix(GF(2), {LISTS})\nC = LinearCode(G)\nprint(C.minimum_distance())",
        f"matrix(GF(2), 3, {SIMPLEX.list()})",
        f"G := Matrix(GF(2), 7, {SIMPLEX.list()});",
        f"G := KMatrixSpace(GF(2), 3, 7) ! {SIMPLEX.list()};\nC := LinearCode(G);\nMinimumWeight(C);",
        f"C := LinearCode<GF(2), 7 | {LISTS[1:-1]}>;",
        f"gap> C := GeneratorMatCode({LISTS} * Z(2), GF(2));",
        "[7, 3, 4] Linear Code over GF(2)\nGenerator matrix:\n" + each_line("[{}]").replace("1 1 0 1]", "1\n  1 0 1]"),
        "[\n" + each_line("    ({}),").rstrip(",") + "\n]",
        f"\\[ G = \\begin{{pmatrix}}\n{TEX}\n\\end{{pmatrix}}. \\]",
        f"$G=\\left[\\begin{{array}}{{ccc|cccc}}\\hline {TEX} \\\\[2pt] \\hline\\end{{array}}\\right]$",
        "\\begin{bmatrix}" + TEX.replace("1", "\\mathbf{1}") + "\\end{bmatrix}",
        "\\begin{bmatrix} 100 & 1101 \\\\ 010 & 1011 \\\\ 001 & 0111 \\end{bmatrix}",
        TEX,
        "1 0 0 1\n    1 0 1\n0 1 0 1\n    0 1 1\n0 0 1 0\n    1 1 1",
        "1,0,0,\n\t1,1,\n\t0,1\n\n0,1,0,\n\t1,0,\n\t1,1\n\n0,0,1,\n\t0,1,\n\t1,1",
        "1 0 0 1 \\\n1 0 1\n0 1 0 1 \\\n0 1 1\n0 0 1 0 \\\n1 1 1",
        ROWS.replace("\n", "\n    "),
        "c1,c2,c3,c4,c5,c6,c7,Weight\n" + each_line("{},4", CSV),
        "# wt,x0,x1,x2,x3,x4,x5,x6\n" + each_line("4,{}", CSV),
        "codeword,weight\n" + each_line("{},4", ROWS.replace(" ", "")),
        "X1,X2,X3,X4,X5,X6,X7\n" + CSV,
        "c1,c2,c3,c4,c5,c6,c7,weight\n(bits)\n" + each_line("{},4", CSV),
        "u1,u2,u3,p1,p2,p3,p4\n" + CSV,
        "# a [7, 3, 4] code, from which comes a [[7, 1, 3]] quantum code\n" + ROWS,
        json.dumps({"G": json.loads(LISTS), "H": [[1, 1], [0, 1]], "parent": {"n": 8, "k": 4}, "length": 7}),
        f"\\begin{{pmatrix}}{TEX}\\end{{pmatrix}} over $\\mathbb{{F}}_2 = \\{{0, 1\\}}$",
    ],
)
def test_spellings_of_a_binary_matrix(text):
    code = parse_code(text)
    assert isinstance(code, FastLinearCode) and code.base_field() is GF(2)
    assert code.generator_matrix() == SIMPLEX


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("1 0 0 1 2 3\n0 1 0 1 3 2\n0 0 1 1 1 1", 4),
        ("100123\n010132\n001111", F4),
        ("1001ww^2\n0101w^2w\n001111", 4),
        ("1001ab\n0101ba\n001111", 4),
        ("1 0 0 1 w W\n0 1 0 1 W w\n0 0 1 1 1 1", 4),
        ("1 0 0 1 ω ω²\n0 1 0 1 ω² ω\n0 0 1 1 1 1", 4),
        ("q = 4\n1,0,0,1,a,a+1\n0,1,0,1,1 + a,a\n0,0,1,1,1,1", None),
        ("matrix(GF(4), [[1,0,0,1,2,3], [0,1,0,1,3,2], [0,0,1,1,1,1]])", None),
        ("F.<t> = GF(4)\nG = matrix(F, [[1,0,0,1,t,t^2], [0,1,0,1,t+1,t], [0,0,1,1,1,1]])", None),
        ("[6, 3, 4] Linear Code over GF(2^2)\n[1 0 0 1 $.1 $.1^2]\n[0 1 0 1 $.1^2 $.1]\n[0 0 1 1 1 1]", None),
        (r"\begin{pmatrix}1&0&0&1&\omega&\bar\omega\\0&1&0&1&\bar{\omega}&\omega\\0&0&1&1&1&1\end{pmatrix}", None),
        (r"A $[6,3,4]_4$ code: \begin{matrix}1001ww^2\\0101w^{2}w\\001111\end{matrix}", None),
    ],
)
def test_spellings_over_four_elements(text, field):
    assert parse_code(text, field).generator_matrix() == HEXACODE


FIELDS = [
    GF(3),
    GF(13),
    F4,
    GF(8, "t"),
    GF(9),
    GF(9, "i", modulus=[1, 0, 1]),
    GF(16, "beta"),
    GF(25, "x"),
    GF(3**7, "g"),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_reads_what_sage_prints(field):
    rows = random_matrix(field, 4, 11)
    for text in (rows.str(), latex(rows), str(rows.rows()), str([list(row) for row in rows]), str(rows.row_space())):
        assert parse_code(str(text), field).generator_matrix().row_space() == rows.row_space()


@pytest.mark.parametrize("q", [2, 5, 4, 9, 16])
def test_reads_what_gap_prints(q):
    field = GF(q, "a")
    rows, root = random_matrix(field, 3, 30), field.multiplicative_generator()
    entries = [[f"Z({q})^{c.log(root)}" if c else f"0*Z({q})" for c in row] for row in rows]
    setting = "m := " + str(entries).replace("'", "") + ';; s := "";; t := OutputTextString(s, false);; PrintTo(t, m);;'
    assert parse_code(gap_string("s", setting)).generator_matrix() == rows


@pytest.mark.parametrize(
    "text",
    [
        "[[1, 1, 0]] * Z(3)",
        "[[1, 1, 0]] mod 3",
        '{"p": 3, "G": [[1, 1, 0]]}',
        "GF([[1, 1, 0]], order=3)",
        "A ternary code\n1 1 0",
        r"\begin{pmatrix} 1 & 1 & 0 \end{pmatrix} \in \mathbb{F}_3^{2 \times 3}",
    ],
)
def test_zeros_and_ones_are_binary_only_if_nothing_says_otherwise(text):
    assert parse_code(text).base_field() is GF(3)


def test_gap_display():
    assert parse_code(" 1 . 1 1\n . 1 1 2\n", 3).generator_matrix() == TETRACODE
    text = "z = Z(4)\n   1   .   .   1 z^1 z^2\n   .   1   .   1 z^2 z^1\n   .   .   1   1   1   1\n"
    assert parse_code(text).generator_matrix() == HEXACODE


def test_integers_over_larger_fields():
    b, c = GF(8, "a").gen(), GF(9, "a").gen()
    first_row = lambda *arguments: parse_code(*arguments).generator_matrix().list()  # noqa: E731
    assert first_row("1 2 3 7 0", 8, "digits") == [1, b, b + 1, b**2 + b + 1, 0]
    assert first_row("12370", 8, "powers") == [1, b, b**2, b**6, 0]
    assert first_row("1 2 0", 8) == [1, b, 0]
    assert first_row("1 2 3", 9, "digits") == [1, -1, c]
    assert first_row("1 2 w", 9) == [1, -1, c]
    assert first_row("1 -1 10 12", 13) == first_row("1CAC", 13) == [1, 12, 10, 12]


def test_a_stated_modulus_is_used():
    code = parse_code(r"over $\mathbb{F}_8$, where $\xi^3 = \xi^2 + 1$: \begin{matrix} 1 & \xi^3 \end{matrix}")
    b = code.base_field().gen()
    assert code.generator_matrix().list() == [1, b**2 + 1]


def test_parity_checks():
    code = parse_code(f"A parity-check matrix of the [7, 4, 3] code\n{ROWS}", parity_check=True)
    assert code.dimension() == 4 and (SIMPLEX * code.generator_matrix().transpose()).is_zero()
    assert parse_code(f"H = {LISTS}", parity_check=False).generator_matrix() == SIMPLEX


@pytest.mark.parametrize(
    ("text", "field", "message"),
    [
        ("", None, "there is no text"),
        ("x^2 + x + 1", None, "found no row"),
        ("1 0 1 1\n0 1 1\n1 1 0 1", None, "line 2: expected 4 entries, as in line 1, got 3"),
        ("1011\n111\n1101", None, "line 2: expected 4 entries"),
        ("[[1, 0, 1],\n [0, 1],\n [1, 1, 1]]", None, "line 2: expected 3 entries"),
        ("1,0,1,1\n0,1,11\n1,1,0,1", None, "line 2: expected 4 entries"),
        ("1 0 1 1\n0 1 11\n1 1 0 1", None, "line 2: expected 4 entries"),
        ("1,0,1,1\n0,,1,1", None, "line 2, entry 2: it is empty"),
        ("1\t\t1\t1\n1\t1\t\t1", None, "line 1, entry 2: it is empty"),
        ("1 0 1 1\n0 1 1 2", None, "line 2, entry 4.*name its field"),
        ("c1,c2,c3\n1,0,\n0,1,", None, "line 2: expected 3 entries"),
        ("1,2,0,one\n0,1,3,two", 4, "line 1, entry 4"),
        ("t t t t\n0 1 0 1", 4, "line 1.*may be a row"),
        ("1 1 1 1\n1 - 1 -", 3, "line 2.*may be a row"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", None, "left out"),
        ('{"n": 4, "k": 2, "G": [[1, 0, 1], [0, 1, 1]]}', None, r"speaks of a \[4, 2\] code"),
        ("Matrix(GF(2), 3, 3, [[1, 1, 0], [0, 1, 1]])", None, "size that is stated"),
        ("LinearCode<GF(2), 4 | [1, 1, 0], [0, 1, 1]>", None, "size that is stated"),
        (r"\begin{pmatrix} I_2 & \begin{matrix}1&1\\0&1\end{matrix}\end{pmatrix}", None, "block of a larger"),
        (r"\left[ I_{2} \; \begin{matrix}1&1\\0&1\end{matrix}\right]", None, "a part or the transpose"),
        (r"G^T = \begin{pmatrix}1&1&0\\0&1&1\end{pmatrix}", None, "a part or the transpose"),
        (r"\begin{pmatrix} &1&1\\ &0&1\end{pmatrix}", None, "first entry is empty"),
        ("the circulant matrix of\n1 1 0 1 0 0 0", None, "write out every row"),
        ("# GF(8), built with x^3 + x^2 + 1\n1 w w^3", None, "may be the field's modulus"),
        ("[[1, 1, 0]] mod 4", None, "modulo 4"),
        ("matrix(GF(2), [[1, 0, 0, 1], [[0, 1, 0, 1], [0, 0, 1, 1]])", None, "line 1.*may be a row"),
        ("1 0 1 w", None, "name its field"),
        ("1 0 1 -1", None, "name its field"),
        ("1 0 3", 3, "from 0 to 2"),
        ("1 0 2", 9, "2 may mean 2 .* or a "),
        ("1 w 2", 4, "cannot be a label"),
        ("1 w a", 4, "both w and a"),
        ("1 0 x 1", 4, "entry 3"),
        ("1,0,0.5", None, "entry 3"),
        ("1 + 1 0", None, "entry 1"),
        ("10 01 11\n01 11 10", 4, "one element or several"),
        ("1001101 0101011 0010111", None, "rows or parts of one row"),
        ("1 0 O 1 1 0 1\n" + ROWS, None, "line 1, entry 3"),
        ("10O1101\n0101011\n0010111", None, "line 1"),
        ("NaN,NaN,NaN,NaN,1,0,1\n" + CSV, None, "line 1.*may be a row"),
        ("#REF!,0,0,1,1,0,1\n" + CSV, None, "line 1"),
        ("first row is 1 0 0 1 1 0 1 as we all can see here\n" + ROWS, None, "line 1.*may be a row"),
        (ROWS + "\n" + ROWS, None, "line 5: a second matrix"),
        (ROWS + "# another\n" + ROWS, None, "line 5: a second matrix"),
        (ROWS + "and its dual\n" + ROWS, None, "line 4: expected a row"),
        ("G = [1 1 1]\nH = [1 1 0]", None, "line 2: expected one matrix"),
        (f"{LISTS}\n{LISTS}", None, "line 2: expected one matrix"),
        (f"{LISTS}\n[1, 1, 1, 1, 1, 1, 1]", None, "line 2.*may be a row"),
        (LISTS[:-1], None, "line 1"),
        (f"H = {LISTS}", None, "parity_check=True"),
        (f"Parity check matrix\n{ROWS}", None, "parity_check=True"),
        (f"C := Hull(LinearCode(Matrix(GF(2), {LISTS})));", None, "'Hull' may change the code"),
        (f"G := Matrix(GF(2), {LISTS});\nC := AugmentCode(LinearCode(G));", None, "line 2: 'AugmentCode'"),
        (f"G = matrix(GF(2), {LISTS})\nG[0, 0] = 0", None, "line 2.*may change the code"),
        (f"matrix(GF(2), {LISTS}).right_kernel()", None, "right_kernel"),
        (f"\\begin{{pmatrix}}{TEX}\\end{{pmatrix}}^T", None, "followed by '\\^'"),
        (f"$G = [I_3 \\mid A]$ with\n\\begin{{pmatrix}}{TEX}\\end{{pmatrix}}", None, "line 1.*identity"),
        (r"\begin{pmatrix} 1 & \cdots & 1 \end{pmatrix}", None, "left out"),
        ("Matrix(GF(2), 2, [1, 0, 1, 0, 1, 1])", None, "rows in Sage and the columns in Magma"),
        ("Matrix(GF(2), 2, 3, [1, 0, 1, 0, 1])", None, "2 rows of 3 entries, got 5"),
        ("1 0\n0 1\n1 1", None, "transpose"),
        (f"# the [7, 4, 3] code\n{ROWS}", None, r"speaks of a \[7, 4\] code.*parity_check=True"),
        (f"# over GF(3)\n{ROWS}", 2, r"field is GF\(3\)"),
        (f"# over GF(2) or GF(3)\n{ROWS}", None, "say which"),
        ("A code over $\\mathbb{Z}_4$\n1 2 3 1", 4, "integers modulo 4"),
        ("# w^3 + w^2 + 1 = 0\n1 w w^3", GF(8, "a"), "states the modulus"),
        ("F := GF(8); w := F.1^3; G := Matrix(F, [[1, w]]);", None, "gives w a value"),
        ("%%MatrixMarket matrix coordinate\n2 2 2\n1 1 1\n2 2 1", 3, "Matrix Market"),
        ("stabilizer matrix:\n[1 1|0 0]\n[0 0|1 1]", None, "quantum"),
        ("1 0 1", 6, "prime power"),
        ("# symplectic rows\n1100\n0011", None, "of a quantum code.*parity_check=False"),
        ("111|000\n000|110", None, "commute.*parse_quantum_code"),
        ("1 0 1\n  1 1 0\n0 1 1\n  1 0 0\n1 1 1", None, "line 2: .*wrapped"),
        ("1 0 1 1\n1 1\n0 1 1 1\n1 0", None, "line 2: .*wrapped over 2 lines"),
        ("c1,c2,c3,weight\n1,1,1,2\n0,1,2,2", 5, "line 1: the column 'weight'"),
        ("c1,c2,c3,seed\n1,1,1,2\n0,1,2,2", 5, "line 1: the column 'seed'"),
        ("a,b,c,r\n1,1,1,2\n0,1,2,2", 5, "line 1: the column 'r'"),
        ("1011 3\n0112 3", 5, "last column holds the weight"),
        ("1 0 1 1 3\n0 1 1 0 2", None, "last column holds the weight"),
        ('{"length": 4, "G": [[1, 0, 1]]}', None, r"speaks of a \[4, k\] code"),
        ('{"parameters": [3, 2, 2], "G": [[1, 0, 1]]}', None, r"speaks of a \[3, 2\] code"),
        ('{"A": [[1, 0, 1]], "B": [[1, 1, 1]]}', None, "expected one matrix.*'A', 'B'"),
        ('{"G": [[1, 0, 1]], "G": [[1, 1, 1]]}', None, "'G' occurs twice"),
        ('{"checks": [[1, 0, 1, 1]]}', None, "parity_check=True"),
        (f"# a [7, 2, >= 4] code\n{ROWS}", None, r"speaks of a \[7, 2\] code"),
    ],
)
def test_refusals(text, field, message):
    with pytest.raises(ValueError, match=message):
        parse_code(text, field)


def test_a_first_row_that_may_number_the_columns_is_pointed_out():
    with pytest.warns(UserWarning, match="line 1 is read as a row"):
        assert parse_code("1,2,3,4\n1,1,1,1", 5).dimension() == 2


@pytest.mark.parametrize(
    ("text", "field", "warning"),
    [
        ("1,0,1,1,3\n0,1,1,2,3", 5, "holds the weight of each row"),
        (
            "100010101\n110110001\n010011101\n011010101\n001001101\n101100101\n000111001\n111001001",
            2,
            "may be wrapped over 2 lines",
        ),
        ("1001001100\n0100100110\n1010000011\n0101010001", 2, "commute"),
    ],
)
def test_what_may_be_something_else_is_pointed_out(text, field, warning):
    with pytest.warns(UserWarning, match=warning):
        parse_code(text, field)


def test_what_only_resembles_wrapping_stabilizers_or_a_heading():
    assert parse_code("10 1 0 0\n 1 0 1 0\n10 0 0 1\n 1 2 3 5", 11).length() == 4
    assert parse_code("1000|0111\n0100|1011\n0010|1101\n0001|1110").dimension() == 4
    for title in ("n = 3, k = 2, d = 2", "Generator matrix, binary, mine"):
        assert parse_code(f"{title}\n1,0,1\n0,1,1").length() == 3
    assert parse_code("111|000\n000|110", parity_check=False).dimension() == 2


@given(
    st.lists(st.sampled_from([*'012w^+-,;&|[](){}"=#. \n\t', "\\\\", "G", "Z(4)", "[1 0]"]), max_size=14).map("".join)
)
def test_any_text_is_read_or_refused(text):
    try:
        assert parse_code(text, 4).base_field() is F4
    except ValueError as error:
        assert "unpack" not in str(error) and "literal" not in str(error) and "empty sequence" not in str(error)


def test_files_and_arguments(tmp_path):
    path = tmp_path / "G.csv"
    path.write_bytes(CSV.replace("\n", "\r\n").encode("utf-16"))
    assert read_code(path).generator_matrix() == SIMPLEX
    path.write_text("1 0 1\n1 1")
    with pytest.raises(ValueError, match="G.csv: line 2"):
        read_code(path)
    with pytest.raises(TypeError, match="read_code takes the path"):
        parse_code(path)
    with pytest.raises(TypeError, match="finite field or its order"):
        parse_code(ROWS, "2")
    with pytest.raises(ValueError, match="'digits' or 'powers'"):
        parse_code(ROWS, 2, "logs")
