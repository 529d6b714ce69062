"""``skewcodes verify`` checks every row that looks like a claim, or names it as not read."""

import pytest

from skewcodes._cli import main

TRUE_ROW = r"$[6, 4, 2]$ & $x^2+x+1$ \\"


@pytest.fixture
def verify(tmp_path, capsys):
    def verify(text, *options, field="4"):
        (tmp_path / "table.tex").write_text(text, encoding="utf-8")
        status = main(["verify", "--field", field, "--threads", "1", *options, str(tmp_path / "table.tex")])
        captured = capsys.readouterr()
        errors = [line for line in captured.err.splitlines() if line.startswith("skewcodes: error")]
        return status, captured.out.splitlines() + errors

    return verify


def table(*rows):
    return "\\begin{tabular}{|l|p{3cm}|}\\hline\n" + "\n".join(rows) + "\n\\end{tabular}\n"


@pytest.mark.parametrize(
    "row",
    [
        r"$[6, 3, D]^*$ & $G$ \\",
        r"$\mathbf{[6, 3, D]}$ & $G$ \\",
        r"\textbf{[6,3,D]}$^\dagger$ & $\mathbf{G}$",
        r"{\bf (6, 3, D)}* & $G$$^{\ddagger}$ \\[2pt]",
        r"\rowcolor{gray!20} $[6, 3, \mathbf{D}]_{4}^{a}$ & $g(x) = G$ \cite{x} \\ \hline",
        r"$\left[6,\,3,\,D^{**}\right]_4$ & 1,024 & $G$ & new \\",
        r"$C_1$ & $[6, 3, \geq D]$ & $G$ \\",
        r"$G$ & [6, 3, D]† \\",
        r"$[6, 3, D_{a}]_{\mathbb{F}_4}^1$ & \makecell[l]{$x^3 + a x^2$ \\ $+ a x + 1$} \\",
        r"#2 & $[6, 3, D]_q$ & $G$ \\",
        r"6 & 3 & \textbf{D}$^*$ & $G$ \\",
        "$n$ & $k$ & No. & $d_{\\min}$ & $g(x)$ & $h(x)$ \\\\\n6 & 3 & 15 & $D$ & $G$ & $x^3 + a^2 x^2 + a x + 1$",
        "$d$ & $[n, k]$ & Generator polynomial \\\\ \\midrule D & [6, 3] & $G$",
        "$[6, 3, D]$ & $x^3 + a x^2$ \\\\\n & $+ a x + 1$ \\\\",
        "$[6, 3, D]$ & $x^3 + a x^2 +$ \\\\\n & $a x + 1$ \\\\",
    ],
)
@pytest.mark.parametrize("is_first", [True, False])
def test_a_claim_is_checked_however_it_is_set(verify, row, is_first):
    for distance, status, counts in (("3", 0, "2 proved"), ("4", 1, "1 proved, 1 FAILED")):
        tables = [
            table(row.replace("D", distance).replace("G$", "x^3 + a x^2 + a x + 1$").replace("{G}", "{x^3+ax^2+ax+1}")),
            table(TRUE_ROW),
        ]
        found, lines = verify("".join(tables if is_first else tables[::-1]))
        assert (found, lines[-1]) == (status, f"2 of 2 rows read: {counts}")


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (r"$[6, 3, >3]$ & $x^3 + 1$ \\", "expected parameters"),
        (r"$[6, 3, 3-4]$ & $x^3 + 1$ \\", "expected parameters"),
        (r"$[[6, 0, 4; 1]]$ & $x^3 + 1$ \\", "expected parameters"),
        (r"$[6, 3, 2]_9$ & $x^3 + 1$ \\", "over GF(9)"),
        (r"$[6, 3, 2]$ & see the text \\", "found none"),
        (r"$[6, 3, 2]$ & $x^3 + 1$ & $x^3 + a$ \\", "has degree 3"),
        (r"$[6, 3, 2]$ & $[6, 3, 4]$ & $x^3 + 1$ \\", "several sets"),
        (r"$[6, 3]$ & 4 & $x^3 + 1$ \\", "what 4 stands for"),
        (r"6 & 3 & 2 & 4 & $x^3 + 1$ \\", "columns headed"),
        (r"hexacode & $x^3 + 1$ \\", "columns headed"),
        (r"$[6, 3, 2]$ & $x^3 + \beta$ \\", r"cannot read \beta"),
        (r"$[6, 3, 2]$ & $1ww1$ \\", "--order"),
        (r"$[6, 3, 2]$ & 1001 \\", "--order"),
        (r"\multicolumn{2}{c}{$[6, 3, 4]$: $x^3 + 1$} \\", "line 3"),
        (r"6 & 3 & 2 \\", "found none"),
        (r"$\langle 6;3;4 \rangle$ & see below \\", "found none"),
        (r"\code{6}{3}{4} & \poly{1011} \\", "found none"),
        (r"Code & $x^3 + x + 1$ \\", "columns headed"),
        (r"$[n, k, d]_9$ & $g$ \\ $[6, 3, 2]$ & $x^3 + 1$ \\", "over GF(9)"),
        (r"$[2^{3}, 4, 2]$ & $x^4 + 1$ \\", "line 3"),
    ],
)
def test_a_row_that_cannot_be_checked_is_named(verify, row, reason):
    status, lines = verify(table(TRUE_ROW, row))
    assert status == 2 and lines[-1] == "1 of 2 rows read: 1 proved"
    assert lines[0].startswith("NOT READ") and "line 3" in lines[0] and reason in lines[0]


def test_a_whole_document(verify):
    text = (
        "\\section{Results}\nWe factor $x^6 - 1$ \\& list codes.\n\n"
        "\\begin{table}\\caption{Codes such as $[6, 3, 4]$, with coefficients in decreasing order.}\n"
        + table(
            r"$n$ & $k$ & $d$ & $g$ & $n$ & $k$ & $d$ & $g$ \\",
            r"\multicolumn{8}{c}{Factors of $x^6 - 1$} \\",
            r"\multirow{2}{*}{6} & 4 & 2 & 111 & 4 & 2 & 3 & $1ww$ \\ % [6, 1, 9] & x + 1",
            r" & 3 & 3 & $1ww1$ & & & & \\",
        )
        + "\\end{table}\n\nAnother $[6, 3, 4]$ code has $g = x^3 + 1$.\n"
    )
    status, lines = verify(text)
    assert [line[:9] for line in lines[:-1]] == ["NOT READ:", "[6, 4, 2]", "[4, 2, 3]", "[6, 3, 3]"]
    assert lines[2].endswith("g = x^2 + a*x + a") and (status, lines[-1]) == (2, "3 of 4 rows read: 3 proved")


def test_rows_without_a_table_around_them(verify):
    assert verify("(6, 4, 2) & x^2 + x + 1\n(6, 3, 2)* & x^3 + 1\n")[1][-1] == "2 of 2 rows read: 2 proved"
    assert verify("[6, 4, 2] x^2 + x + 1\n[6, 3, 3]: x^3 + 1\n")[0] == 1


@pytest.mark.parametrize(
    "text",
    [
        "n,k,d,g\n6,4,2,x^2+x+1\n6,3,3,x^3+1\n",
        'Parameters;Generator\n"[6,4,2]";"1, 1, 1"\n[6,3,3];x^3+1\n',
        "k\tn\td\tg(x)\n4\t6\t2\tx^2+x+1\n3\t6\t3\tx^3+1",
        "| [n, k, d] | g |\n|--|:--|\n| [6,4,2] | x^2+x+1 |\n| **[6,3,3]** | x^3+1 |\n",
    ],
)
def test_tables_from_spreadsheets_and_markdown(verify, text):
    assert verify(text)[1][-1] == "2 of 2 rows read: 1 proved, 1 FAILED"


@pytest.mark.parametrize(
    "text",
    [
        table(r"$g$ \\", r"$x^2 + x + 1$ \\", "$x + 1$"),
        "\\begin{align*}\ng_1 &= x^2 \\\\\n &+ x + 1, \\\\\ng_2 &= x + 1\n\\end{align*}",
    ],
)
def test_latex_that_states_no_parameters(verify, text):
    status, lines = verify(text, "--length", "6")
    assert (status, [line[:9] for line in lines[:2]]) == (0, ["[6, 4, 2]", "[6, 5, 2]"])


def test_a_column_of_constants(verify):
    assert verify(table(r"$[n,k,d]$ & $\lambda$ & $g$ \\", r"[3, 2, 2] & $w$ & $x + w$"))[0] == 0


@pytest.mark.parametrize(
    "remark",
    ["constant term first", "coefficients in increasing order", "in ascending powers of x", "leading coefficient last"],
)
def test_the_order_of_a_string_is_stated_or_given(verify, remark):
    proved = (0, ["[4, 2, 3] over GF(4), proved: g = x^2 + a*x + a"])
    assert verify(f"# {remark}\nww1", "--length", "4") == proved
    assert verify("1ww", "--length", "4", "--order", "descending") == proved
    assert verify("# sorted in increasing order of length\nww1", "--length", "4")[0] == 2


def test_a_matrix_is_not_taken_for_polynomials(verify):
    status, lines = verify("1,0,1,0\n0,1,1,0\n1,1,1,1\n", "--length", "4", field="2")
    assert status == 2 and "skewcodes distance" in lines[0] and len(lines) == 1
    assert verify("1,1,0,1\n1,0,1,1\n", "--length", "7", field="2")[0] == 0


@pytest.mark.parametrize(
    ("text", "length", "field", "cause"),
    [
        ("x^2 + a x + 1", "5", "4", "needs --twist 0"),
        ("x + a", "3", "4", "try --constant a."),
        ("x^4 + x^3 + x^2 + 1", "7", "2", None),
        ("x^5 + x^4 + x^3 + x", "7", "2", "that is x^4 + x^3 + x^2 + 1, for dimension 3"),
    ],
)
def test_a_failure_names_its_likely_cause(verify, text, length, field, cause):
    status, lines = verify(text, "--length", length, field=field)
    assert (status, len(lines)) == (0, 1) if cause is None else status == 1 and cause in " ".join(lines[1:])
