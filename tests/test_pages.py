"""Constructions in the wording of codetables.de, checked by listing every word of codes whose parameters are known."""

from pathlib import Path

import pytest
from sage.all import GF, codes, matrix

from skewcodes import SkewQuasiTwistedCode, parse_code

PAGE = (Path(__file__).with_name("samples") / "page.txt").read_text()


def page(*steps):
    """Each step is "q: n, k, d: text"."""
    parts = [step.split(": ", 2) for step in steps]
    return "\n".join(f"[{i}]:  [{p}] Linear Code over GF({q})\n     {text}" for i, (q, p, text) in enumerate(parts, 1))


def listed_parameters(code):
    words = code.generator_matrix().row_space()
    return f"{words.degree()}, {words.dimension()}, {min(word.hamming_weight() for word in words if word)}"


HAMMING = "2: 7, 4, 3: CyclicCode of length 7 with generating polynomial x^3 + x + 1"
SIMPLEX = "2: 7, 3, 4: CyclicCode of length 7 with generating polynomial x^4 + x^3 + x^2 + 1"
EVEN = "2: 4, 3, 2: Dual of the RepetitionCode of length 4"
ONES = "2: 4, 1, 4: RepetitionCode of length 4"
BIT = "2: 1, 1, 1: UniverseCode of length 1"
PARITY = "2: 3, 2, 2: EvenWeightCode of length 3"
HEXACODE = (
    "2^2: 6, 3, 4: code found by hand\nConstruction from a stored generator matrix:\n\n[ 1, 0, 0, 1, w, w^2 ]\n"
    "[ 0, 1, 0, 1,\nw^2, w ]\n[ 0, 0, 1, 1, 1, 1 ] where w:=Root(x^2 + x + 1)[1,1];"
)
CONSTRUCTIONS = [
    [HAMMING, "2: 8, 4, 4: ExtendCode [1] by 1"],
    [HAMMING, "2: 10, 4, 4: ExtendCode [1] by 3"],
    [HAMMING, "2: 9, 4, 3: PadCode [1] by 2"],
    [HAMMING, "2: 6, 3, 3: Shortening of [1] at { 7 }"],
    [SIMPLEX, "2: 6, 3, 3: Puncturing of [1] at 1"],
    [HAMMING, "2: 7, 3, 4: Dual of [1]"],
    [HAMMING, "2: 7, 3, 3: Subcode of [1]"],
    [SIMPLEX, "2: 7, 4, 3: AugmentCode of [1]"],
    [HAMMING, "2: 3, 1, 3: Construction B of [1]"],
    [SIMPLEX, "2: 3, 2, 2: ResidueCode of [1]"],
    [EVEN, ONES, "2: 8, 4, 4: PlotkinSum of [1] and [2]"],
    [PARITY, ONES, "2: 7, 3, 4: PlotkinSum of [1] and [2]"],
    [ONES, "2: 4, 0, 4: ZeroCode of length 4", "2: 8, 1, 8: PlotkinSum of [1] and [2]"],
    [
        "3: 3, 3, 1: UniverseCode of length 3",
        "3: 3, 2, 2: ZeroSumCode of length 3",
        "3: 3, 1, 3: RepetitionCode of length 3",
        "3: 9, 6, 3: PlotkinSum of [1] [2] and [3]",
    ],
    [HAMMING, ONES, "2: 11, 5, 3: DirectSum of [1] and [2]"],
    [PARITY, EVEN, "2: 12, 6, 4: DirectProduct of [1] and [2]"],
    [SIMPLEX, EVEN, "2: 11, 3, 6: Juxtaposition of [1] and [2]"],
    [SIMPLEX, "2: 7, 1, 7: RepetitionCode of length 7", "2: 7, 4, 3: The Vector space sum: [1] + [2]"],
    [HEXACODE, PARITY, "2: 18, 6, 8: ConcatenatedCode of [1] and [2]"],
    ["2^4: 3, 2, 2: MDSCode of length 3", "2^2: 5, 2, 4: MDSCode", "2^2: 15, 4, 8: ConcatenatedCode of [2] and [1]"],
    ["2: 8, 2, 5: CordaroWagnerCode of length 8"],
    ["2: 15, 7, 5: BCHCode with parameters 15 5"],
    ["2: 15, 6, 6: BCHCode with parameters 15 6 0"],
    ["2: 16, 5, 8: Extended BCHCode with parameters 15 7"],
    ["2^2: 15, 4, 10: BCHCode with parameters 15 10"],
    ["7: 6, 3, 4: BCHCode with parameters 6 4"],
    ["3: 12, 6, 6: Extend the QRCode over GF(3)of length 11"],
    ["2^2: 5, 3, 3: QRCode of length 5"],
    ["2: 17, 9, 5: QRCode over GF(2) of length 17"],
    [
        "2: 15, 7, 5: BCHCode with parameters 15 5",
        "2: 15, 5, 7: BCHCode with parameters 15 7",
        PARITY,
        "2: 18, 7, 7: ConstructionX using [1] [2] and [3]",
    ],
    [
        "2: 15, 7, 5: BCHCode with parameters 15 5",
        "2: 15, 5, 7: BCHCode with parameters 15 7",
        "2: 15, 6, 6: BCHCode with parameters 15 6 0",
        PARITY,
        BIT,
        "2: 19, 7, 8: ConstructionXX using [1] [2] [3] [4] and [5]",
    ],
    [
        HAMMING,
        "2: 7, 1, 7: RepetitionCode of length 7",
        "2: 7, 2, 3: SubcodeBetweenCode of dimension 2 of [1] and [2]",
    ],
    [
        "2: 7, 7, 1: UniverseCode of length 7",
        HAMMING,
        SIMPLEX,
        "2: 7, 3, 4: Dual of [2]",
        BIT,
        "2: 15, 7, 4: ConstructionX3 using [1] [2] [3] [4] and [5]",
    ],
    ["2: 8, 4, 4: ExtendCode [2] by 1", HAMMING, "2: 7, 3, 4: Shortening of [1] at 8"],
    ["2: 16, 5, 8: BCHCode with parameters 15 7"],
    ["2^2: 5, 3, 3: 2-nd order HammingCode over GF( 4)"],
    ["3: 13, 10, 3: 3-rd order HammingCode over GF( 3)", "3: 5, 2, 3: Shortening of [1] at { 6 .. 13 }"],
    ["2: 16, 11, 4: ReedMullerCode with parameters 2 4"],
    ["2: 8, 2, 5: GoppaCode with 8 points over GF(8) and polynomial x^2 + x + 1 where w := GF(8).1"],
    ["2: 16, 8, 5: GoppaCode with 16 points over GF(16) and polynomial x^2 + x + w^3 where w := GF(16).1"],
    [
        "2: 15, 5, 7: BCHCode with parameters 15 7",
        "2: 8, 4, 4: generalized residue code of [1]\npuncturing at the support of a word of weight 7",
    ],
    [
        "2: 15, 5, 7: BCHCode with parameters 15 7",
        "2: 7, 4, 3: generalized residue code of [1]\npuncturing at the support of a word of weight 8",
    ],
    ["2: 3, 2, 2: by a trick\nConstruction from a stored generator matrix:\n[ 1, 0, 1 ]\n[ 0, 1, 1 ]"],
    [
        PARITY,
        "2: 3, 3, 1: UniverseCode of length 3",
        "2^2: 5, 3, 3: MDSCode",
        "2: 5, 1, 5: RepetitionCode of length 5",
        "2: 15, 7, 5: ZinovievCode using inner codes: [1] [2], outer codes: [3] [4]",
    ],
    ["3: 4, 2, 3: ConstaCyclicCode generated by x^3 + x^2 + 2*x with shift constant 2"],
    ["2: 8, 4, 4: QuasiCyclicCode of length 8 with generating polynomials: 1,  x^3 + x^2 +\nx"],
    ["2: 6, 3, 3: QuasiCyclicCode of length 6 with generating polynomials: 1, x + 1"],
    [
        "2: 8, 4, 4: QuasiCyclicCode of length 8 stacked to height 2 with generating polynomials: "
        "x + 1, x + 1, 0, x^3 + x^2 + x + 1"
    ],
    ["3: 4, 2, 3: QuasiTwistedCyclicCode of length 4 and constant 2 with generators: (1 0),  (1 \n1)"],
    ["2^2: 4, 2, 3: QuasiTwistedCyclicCode of length 4 and constant w with generators: (1 0), (1 1)"],
]


@pytest.mark.parametrize("steps", CONSTRUCTIONS, ids=lambda steps: steps[-1][:50])
def test_each_step_makes_the_code_that_it_is_known_to(steps):
    assert listed_parameters(parse_code(page(*steps))) == steps[-1].split(": ")[1]


def test_a_goppa_code_has_the_words_of_its_definition():
    F = GF(16, "w")
    x = F["x"].gen()
    g, points = x**3 + 1, [p for p in [*F.gen().powers(15), F(0)] if p**3 != 1]
    code = parse_code(
        "[1]: [13, 2] Linear Code over GF(2)\nGoppaCode with 13 points over GF(16) and polynomial x^3 + 1"
    )
    sums = [sum((x - p).inverse_mod(g) for p, bit in zip(points, word) if bit) for word in code.generator_matrix()]
    assert sums == [0, 0]


def test_the_zero_code_takes_its_field_from_the_step_that_uses_it():
    text = page(
        "3: 2, 0: ZeroCode of length 2", "3: 2, 1, 2: RepetitionCode of length 2", "3: 4, 1, 2: DirectSum of [1] [2]"
    )
    assert listed_parameters(parse_code(text.replace("[2, 0] Linear Code over GF(3)", "[2,0] Code"))) == "4, 1, 2"


def test_the_words_are_in_magmas_positions():
    code = parse_code(page(CONSTRUCTIONS[-2][0]))
    assert isinstance(code, SkewQuasiTwistedCode) and (code.index(), code.constant()) == (2, 2)
    assert code == codes.LinearCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 1]]))
    assert parse_code(page("2: 7, 4, 3: BCHCode with parameters 7 3")) == parse_code(page(HAMMING))
    rows = parse_code(page(HAMMING)).generator_matrix()
    punctured = parse_code(page(HAMMING, "2: 4, 4, 1: Puncturing of [1] at { 1, 6 .. 7 }"))
    assert punctured == codes.LinearCode(rows[:, 1:5])


@pytest.mark.parametrize(
    "text",
    [
        PAGE,
        " ".join(PAGE.split()),
        "Bounds on linear codes [9,4] over GF(2)\nlower bound:\t4\n" + PAGE + "From Brouwer's table\nLb(9,4) = 4",
        f"<html><body><PRE>{PAGE}</PRE></body></html>",
        PAGE.replace(" ", "\xa0").replace("\n", "\r\n"),
    ],
)
def test_a_page_as_it_is_pasted(text):
    assert listed_parameters(parse_code(text)) == "9, 4, 4"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            PAGE.replace("PadCode [4] by 1", "ZinovievCode using [4]"),
            r"line 11, step \[5\]: 'ZinovievCode.*not supported",
        ),
        (PAGE.replace("by 1", "by 1 and then something"), "not supported"),
        (PAGE.replace("by 1", "by 2"), r"step \[5\]: the page states a \[9, 4\] code, but this makes a \[10, 4\]"),
        (PAGE.replace("by 1", "by 999999999"), "between 1 and"),
        (PAGE.replace("x^3 + x + 1", "x^3 + x^2 + 1"), r"step \[4\].*not a subcode"),
        (PAGE.replace("x^3 + x + 1", "x^3 + x"), r"step \[3\]: the page states a \[7, 4\]"),
        (PAGE.replace("x^3 + x + 1", "__import__('os')"), "cannot read __import__"),
        (PAGE[: PAGE.index("[5]:")], r"title promises a \[9, 4\]"),
        (PAGE[PAGE.index("[2]:") :], r"needs step \[1\]"),
        (PAGE + PAGE, r"a second step \[1\]"),
        (PAGE.replace("[9, 4, 4] Linear", "(9, 16, 4) Nonlinear"), "line 10: expected"),
        (page("2: 7, 3, 4: Dual of [2]", "2: 7, 4, 3: Dual of [1]"), "built from itself"),
        (page(HAMMING, "2: 7, 3, 4: Subcode of [1]"), r"may not be the page's code.*step \[2\]"),
        (page("2: 12, 4, 5: GoppaCode with 12 points over GF(16) and polynomial x^2 + x + w^3"), "which 12 of the 16"),
        (page(SIMPLEX, "2: 2, 2, 1: ResidueCode of [1]"), "needs a word of weight 5"),
        ("[1]: [3,0] Code\nZeroCode of length 3", "which field"),
        (page(HAMMING, "2: 6, 4, 2: Puncturing of [1] at { 8 }"), "positions from 1 to 7"),
        (page(HEXACODE.replace("0, 0, 1, 1, 1", "0, 0, 1, 1")), "line 8: expected 6 entries"),
        (page("2: 8, 4, 4: QuasiCyclicCode of length 8 with generating polynomials: 1, x, x"), "do not fit"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        parse_code(text)


def test_the_arguments_must_fit_the_page():
    with pytest.raises(ValueError, match=r"GF\(3\) was asked for"):
        parse_code(PAGE, 3)
    with pytest.raises(ValueError, match="is for a matrix"):
        parse_code(PAGE, parity_check=True)
    assert parse_code(page(HEXACODE), GF(4, "t")).base_field() is GF(4, "t")
