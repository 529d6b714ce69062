"""The overview pages of codetables.de as tables, and the tables that are kept in the cache."""

import pickle
import quopri
import re
import shutil
from pathlib import Path

import pytest
from overview_pages import as_a_browser_saves, cells, overview
from sage.all import GF, codes, matrix

from skewcodes import QuantumCode, compare_with_best_known, parse_code, read_best_known

SAMPLE = Path(__file__).with_name("samples") / "best-known-format-1.csv"
LENGTHS = range(5, 13)
PAGE = overview(4, LENGTHS, marked=[(9, 2)])


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SKEWCODES_CACHE", str(tmp_path))
    return tmp_path


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "page.html").write_text(text, encoding="utf-8")
        return read_best_known(tmp_path / "page.html", **options)

    return read


def in_one_file(page):
    head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="B"\n\n--B\nContent-Type: text/html\n'
    return (
        f"{head}Content-Transfer-Encoding: quoted-printable\n\n{quopri.encodestring(page.encode()).decode()}\n--B--\n"
    )


@pytest.mark.parametrize("saved", [str, as_a_browser_saves, in_one_file])
@pytest.mark.parametrize("quantum", [False, True])
def test_a_page_gives_bounds_marks_field_and_kind(read, saved, quantum):
    table = read(saved(overview(4, LENGTHS, quantum, marked=[(9, 2)])))
    assert table == cells(4, LENGTHS, quantum) and table[4, 9, 2] == (3, 4)
    assert (table.is_quantum, table.missing_constructions, table.dates) == (quantum, {(4, 9, 2)}, {})


def test_a_page_that_is_cut_anywhere_is_refused(read):
    last_cell = PAGE.rindex("<A ")
    for end in range(10, last_cell, 37):
        closed_by_a_browser = PAGE[: PAGE.rindex("<", 0, end)] + "</A></TD></TR></TABLE></BODY></HTML>"
        for text in (PAGE[:end], closed_by_a_browser):
            with pytest.raises(ValueError, match="cut short|no cells"):
                read(text)
    with pytest.raises(ValueError, match="cut short"):
        read(PAGE[: PAGE.rindex("</A>")])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("<html><body>wrong input</body></html>", {}, "no cells; it says 'wrong input'"),
        (PAGE, {"q": 2}, r"for q = 2, got one of linear codes over GF\(4\)"),
        (PAGE, {"quantum": True}, "expected a table of quantum codes"),
        (overview(2, LENGTHS, True), {"quantum": False}, "expected a table of linear codes"),
        (PAGE.replace(">3-4<", ">3?<", 1), {}, "n = 7, k = 1: expected bounds"),
        (PAGE.replace(">3-4<", ">4-3<", 1), {}, "upper must be at least"),
        (PAGE.replace("GF(4)", "GF(8)"), {}, "both GF"),
        (PAGE + overview(2, LENGTHS), {}, "several tables"),
        (re.sub(' HREF="[^"]*"', "", overview(2, LENGTHS, True)), {}, "does not say which codes"),
        (SAMPLE.read_text().replace("format 1", "format 2"), {}, "got format 2; update"),
        (SAMPLE.read_text().replace("missing", "lost"), {}, "line 5: construction must be"),
        (SAMPLE.read_text(), {"quantum": False}, "expected a table of linear codes"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(read, text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


def test_doubts_are_warnings(read):
    with pytest.warns(UserWarning, match="lacks 1 of its cells, the first at n = 7, k = 2"):
        assert (4, 7, 2) not in read(PAGE.replace('title="n=7, k=2"', ""))
    with pytest.warns(UserWarning, match="should end at n = 12"):
        assert read(PAGE.replace("&le;", "")) == cells(4, LENGTHS)


def test_format_1_and_pickles():
    for table in (read_best_known(SAMPLE), pickle.loads(pickle.dumps(read_best_known(SAMPLE)))):
        assert table == {(2, 5, 0): (3, 3), (2, 5, 1): (3, 3), (2, 6, 0): (3, 4)}
        assert (table.is_quantum, table.dates, table.missing_constructions) == (True, {2: "2026-01-31"}, {(2, 6, 0)})
    # As the class was pickled when it had only its kind.
    old = pickle.loads(
        b"\x80\x02cskewcodes._formats.best_known\n_Table\n)\x81K\x04K\x06K\x03\x87K\x04N\x86s}X\n\x00\x00\x00is_quantum\x89sb."
    )
    assert (old, old.is_quantum, old.dates) == ({(4, 6, 3): (4, None)}, False, {})


def test_a_kept_table_is_used_and_dated(cache):
    hamming = codes.HammingCode(GF(4), 2)
    five, six = QuantumCode(hamming), QuantumCode(parse_code("100122 \n 010212 \n 001221", 4))
    assert "`skewcodes table download --quantum --field 2`" in repr(compare_with_best_known(five))
    with pytest.raises(ValueError, match="no table of quantum codes is kept.*table download --quantum"):
        read_best_known(quantum=True)
    shutil.copy(SAMPLE, cache / "best-known-quantum-2.csv")
    assert read_best_known(quantum=True) == read_best_known(SAMPLE)
    comparison = compare_with_best_known([five, six, codes.HammingCode(GF(2), 3)])
    assert [row.verdict for row in comparison] == ["equal", "above", "see the link"]
    for text in (repr(comparison), comparison._repr_html_()):
        assert "downloaded on 2026-01-31" in text and "no construction for its [[6, 0]]" in text
    (cache / "best-known-quantum-2.csv").write_text("")
    with pytest.raises(ValueError, match="the file is empty; to replace this kept table"):
        compare_with_best_known(five)


@pytest.mark.parametrize(
    ("q", "n", "has_link"), [(2, 256, True), (2, 257, False), (7, 100, True), (7, 101, False), (11, 5, False)]
)
def test_links_lead_only_to_tables_that_exist(q, n, has_link):
    comparison = compare_with_best_known(matrix(GF(q), [[1] * n]))
    assert bool(comparison[0].link) == ("href" in comparison._repr_html_()) == has_link
    assert comparison[0].verdict == ("see the link" if has_link else "not in the table")
    assert ("table download" in repr(comparison)) == (q != 11)
