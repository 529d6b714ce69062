"""Tables of best known distances, as spreadsheets save them."""

from pathlib import Path

import pytest

from skewcodes import compare_with_best_known, parse_code, read_best_known

SAMPLE = Path(__file__).parent / "samples" / "bounds.csv"
PLAIN = "q,n,k,lower,upper\n4,6,3,4,4\n4,30,16,9,\n9,10,5,6,6\n"
TABLE = {(4, 6, 3): (4, 4), (4, 30, 16): (9, None), (9, 10, 5): (6, 6)}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_best_known(path, **options)

    return read


def test_the_sample():
    assert read_best_known(SAMPLE)[4, 6, 3] == (4, 4)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r"),
        ("sep=;\nDistances connues, été\n;;;\n" + PLAIN.replace(",", ";") + ";;;;\n").encode("cp1252"),
        "# q, n, k, lower, upper\n4, 6, 3, 4, 4\n\n# a note\n4, 30, 16, 9\n9, 10, 5, 6, 6",
        'Lower bound,Note,Dimension,Length,Field,UB\n4.0,"a, ""b""\nc",3,6,GF(4),4\n9,,16,30,4,-\n\'6,,5,10,9,6.00\n',
        PLAIN + PLAIN + "4,31,16,,\n",
    ],
)
def test_spellings_of_one_table(read, content):
    assert read(content) == TABLE


def test_the_field_is_never_guessed(read):
    with pytest.raises(ValueError, match="no column q"):
        read("n,k,lower\n6,3,4\n")
    assert read("n,k,lower\n6,3,4\n", q=4) == {(4, 6, 3): (4, None)}
    assert read(PLAIN, q=9) == {(9, 10, 5): (6, 6)}
    with pytest.raises(ValueError, match="no bounds for q = 8"):
        read(PLAIN, q=8)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("n,k,d\n6,3,4\n", "columns n, k, lower.*starts with 'n,k,d'"),
        ("q,n,k,lower,lb\n4,6,3,4,3\n", "two columns stand for lower"),
        (PLAIN + "4,8,4,4-5\n", "line 5: lower must be a whole number, got '4-5'"),
        (PLAIN + "4,8,4,4.5\n", "line 5: lower must be a whole number"),
        (PLAIN + "4,1.000,1,1\n", "line 5: n must be a whole number"),
        (PLAIN + "4,4,8,4\n", "line 5: expected 1 <= k <= n"),
        (PLAIN + "4,8,4,6\n", r"line 5: lower must be between 1 and n - k \+ 1 = 5"),
        (PLAIN + "4,8,4,4,3\n", "line 5: upper must be at least"),
        (PLAIN + "4,8,4,4,4,4\n", "line 5: expected at most 5 cells"),
        (PLAIN + "4,6,3,3,4\n", "line 5: an earlier line gives other bounds"),
        (PLAIN + "6,8,4,4\n", "line 5: q must be the order of a finite field"),
        (PLAIN + '4,8,4,"4\n4,9,4,5\n', "line 5: a quotation mark"),
        (PLAIN + "#REF!,8,4,4\n", "line 5: q must be a whole number, got '#REF!'"),
        (b"PK\x03\x04", "workbook"),
        (b"\x89PNG\x00\x00", "binary"),
    ],
)
def test_refusals_name_the_file_and_the_cause(read, content, message):
    with pytest.raises(ValueError, match=f"table.csv: .*{message}"):
        read(content)


def test_scientific_notation_is_read_only_when_it_is_exact(tmp_path):
    path = tmp_path / "bounds.csv"
    path.write_text("n,k,lower\n3.00E+01,1.6E+01,9E+00\n")
    assert read_best_known(path, q=4) == {(4, 30, 16): (9, None)}
    for inexact in ("1.0E+02", "1.65E+01"):
        path.write_text(f"n,k,lower\n{inexact},16,1\n")
        with pytest.raises(ValueError, match="n must be a whole number"):
            read_best_known(path, q=4)


def test_without_a_table_the_comparison_gives_the_link():
    code = parse_code("1 0 1 1\n0 1 1 2", 3)
    comparison = compare_with_best_known(code)
    (row,) = comparison
    assert (row.q, row.n, row.k, row.distance, row.lower, row.verdict) == (3, 4, 2, 3, None, "see the link")
    assert row.link == "https://codetables.de/BKLC/BKLC.php?q=3&n=4&k=2" and row.link in repr(comparison)
    assert 'href="https://codetables.de/BKLC/BKLC.php?q=3&amp;n=4&amp;k=2"' in comparison._repr_html_()
    assert compare_with_best_known(code, {})[0].verdict == "not in the table"
