"""The records of the package, their file, what follows from them, and their export."""

import csv
import re
import time
from dataclasses import replace
from pathlib import Path

import numpy
import pytest
from sage.all import GF, LinearCode, PolynomialRing, codes, matrix

from skewcodes import (
    FastLinearCode,
    QuantumCode,
    atlas,
    compare_with_best_known,
    read_code,
    read_quantum_code,
    records,
    search_codes,
)
from skewcodes._cli import main
from skewcodes._long_runs.run import Run
from skewcodes._ring.standard import standard_ring
from skewcodes.records._cells import read_posted
from skewcodes.records._claims import matrix_text
from skewcodes.records._derivation import Parameters
from skewcodes.records._entry import CHECK_BY_NAME, CHECKER, KERNEL, RANDOM_SEARCH, WITHOUT_SYMMETRY
from skewcodes.records._export import most_valuable_first
from skewcodes.records._file import read_records, update_records
from skewcodes.records._verification import PASSED, findings, planned_seconds

ROOT = Path(__file__).parent.parent
SAMPLE = ROOT / "tests" / "samples" / "records-format-1.csv"


def write_records(path, entries):
    path.unlink(missing_ok=True)
    update_records(path, lambda _: entries)


def spread(entries, count):
    return entries[:: max(1, len(entries) // count)]


def test_records_of_each_field_are_rebuilt_with_their_length_and_dimension():
    fields = {}
    for entry in records.entries():
        assert entry.distance > entry.table_distance and entry.table_date and KERNEL in entry.checks
        fields.setdefault((entry.is_quantum, entry.q, entry._is_derived), []).append(entry)
    for entry in (entry for entries in fields.values() for entry in spread(entries, 3)):
        code = entry.code()
        assert (code.base_field().order(), code.length(), code.dimension()) == (entry.q, entry.n, entry.k)
        assert isinstance(code, QuantumCode) == entry.is_quantum


@pytest.mark.parametrize("check", [KERNEL, WITHOUT_SYMMETRY, CHECKER, RANDOM_SEARCH])
def test_a_sample_of_the_cheap_records_pass_their_checks(check):
    for is_quantum in False, True:
        short = sorted((e for e in records.entries() if e.is_quantum == is_quantum), key=lambda e: e.n)[:40]
        cheap = sorted((e for e in short if not e._exceeds_its_source), key=lambda e: planned_seconds(e, check))[:5]
        assert [finding.verdict for finding in findings(cheap, check, Run(threads=2))] == [PASSED] * 5


def test_no_record_follows_from_another():
    fields = {}
    for entry in records.entries():
        fields.setdefault(entry._parameters[:2], []).append(entry._parameters)
    for known in fields.values():
        n, k, distance = numpy.array([code[2:5] for code in known]).T
        for code in known:
            reached = [known[at] for at in numpy.flatnonzero(code.derived_distance(n, k) >= distance)]
            assert [other for other in reached if code.implies(other)] == [code]


def test_the_codes_that_the_manual_credits_to_others_are_not_claimed():
    assert atlas.entry(9, 32, 19).distance == 10
    credited = [Parameters(False, 9, 32, 19, 10), Parameters(False, 4, 72, 21, 32)]
    credited += [Parameters(False, 4, 56, 28, 16), Parameters(True, 2, 78, 0, 20)]
    assert not [entry for entry in records.entries() for code in credited if code.implies(entry._parameters)]


def test_the_counts_in_the_manual_and_the_readme_are_those_of_the_file():
    table = (ROOT / "doc" / "generated" / "record_counts.txt").read_text(encoding="utf-8")
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    for kind, is_quantum in ("linear", False), ("quantum", True):
        count, cells = re.search(rf"All {kind}\*\*\n +- (\d+)\n +- ([\d,]+)", table).groups()
        assert int(count) == sum(entry.is_quantum == is_quantum for entry in records.entries())
        assert f"{cells} {kind}" in readme


def closure(start, is_quantum, is_binary):
    """Apply the rules one at a time, to states (n, k, d, whether it may be punctured as a pure code)."""
    seen, queue = set(), [start]
    while queue:
        n, k, d, pure = state = queue.pop()
        if state in seen or not (d >= 1 and (not is_quantum) <= k <= n <= start[0] + 3):
            continue
        seen.add(state)
        if not is_quantum:
            queue += [(n - 1, k - 1, d, pure), (n - 1, k, d - 1, pure), (n + 1, k, d, pure), (n, k - 1, d, pure)]
            queue += [(n + 1, k, d + 1, pure)] * (is_binary and d % 2)
            continue
        queue += [(n - 1, k + 1, d - 1, True)] * pure + [(n + 1, k, d, False)] * (k > 0)
        queue += [(n, k - 1, d, pure)] * (pure or k > 1)
    return seen


@pytest.mark.parametrize(
    "code",
    [
        FastLinearCode(codes.GolayCode(GF(3))),
        FastLinearCode(codes.HammingCode(GF(2), 3)),
        FastLinearCode(matrix(GF(4), [[1, 1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1, 0]])),
        QuantumCode(codes.HammingCode(GF(4), 2)),
        QuantumCode(search_codes(standard_ring(4), 6, 3, duality="hermitian-self-dual").best_code()),
        QuantumCode(matrix(GF(4), 1, 2, [1, 1]).block_sum(codes.HammingCode(GF(4), 2).parity_check_matrix())),
    ],
    ids=repr,
)
def test_derived_codes_follow_the_rules_and_have_their_distance(code):
    is_quantum = isinstance(code, QuantumCode)
    start = (int(code.length()), int(code.dimension()), int(code.minimum_distance()), not is_quantum or code.is_pure())
    source = Parameters(is_quantum, int(code.base_field().order()), *start)
    states = closure(start, is_quantum, source.q == 2)
    for n in range(1, source.n + 4):
        for k in range(not is_quantum, n + 1):
            expected = max((state[2] for state in states if state[:2] == (n, k)), default=0)
            assert max(source.derived_distance(n, k), 0) == expected
            assert not source.implies(source._replace(n=n, k=k, distance=expected + 1, is_pure=False))
            if expected > 1:
                assert source.implies(source._replace(n=n, k=k, distance=expected, is_pure=False))
                derived = source.derived_code(code, n, k)
                assert (derived.length(), derived.dimension()) == (n, k) and derived.minimum_distance() >= expected


def test_improved_cells_leave_out_what_others_have_posted(tmp_path, capsys):
    (tmp_path / "table.csv").write_text("q,n,k,lower\n4,42,25,9\n4,41,24,9\n4,41,25,9\n4,40,23,9\n")
    (tmp_path / "posted.csv").write_text('kind,q,n,k,d,source\nlinear,4,41,23,11,"A, B"\nquantum,4,42,25,9,C\n')
    command = ["records", "list", "--records", str(SAMPLE), "--best-known", str(tmp_path / "table.csv")]
    assert main(command) == main([*command, "--posted", str(tmp_path / "posted.csv")]) == 0
    lines = [line[:8] for line in capsys.readouterr().out.splitlines()]
    assert lines == ["[40, 23]", "[41, 24]", "[42, 25]", "3 cells ", "[41, 24]", "[42, 25]", "2 cells "]
    for bad, message in (
        ("additive,4,9,3,4", "linear or quantum"),
        ("linear,4,9,3,8", "line 2.*n - k"),
        ("", "no codes"),
    ):
        (tmp_path / "posted.csv").write_text(f"kind,q,n,k,d\n{bad}")
        with pytest.raises(ValueError, match=message):
            read_posted(tmp_path / "posted.csv")


def test_a_record_can_be_compared_with_a_table():
    assert (
        compare_with_best_known(records.entry(4, 42, 25, path=SAMPLE), {(4, 42, 25): (10, None)})[0].verdict == "equal"
    )


def test_a_file_of_format_1_opens_whole(tmp_path):
    entries = records.entries(SAMPLE)
    made = [entry._construction for entry in entries]
    assert any(m.tail for m in made) and any(m.removed for m in made) and any(m.order > 36 for m in made)
    assert any(entry._is_derived for entry in entries)
    assert [entry.code().minimum_distance() for entry in entries] == [entry.distance for entry in entries]
    write_records(tmp_path / "copy.csv", entries)
    assert (tmp_path / "copy.csv").read_text().splitlines()[2:] == [
        f"{row}," for row in SAMPLE.read_text().splitlines()[2:]
    ]


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("format 1", "format 3", "a later release"),
        ("# skewcodes records, format 1", "", "to start with"),
        ("(1001023", "(001023", "length 42, got one of length 41"),
        ("(1001023", "(1001024", "labels below 4"),
        ("(1001023", "1001023", "round brackets"),
        ("4,42,25,10,9", "4,42,25,9,9", "beats 9"),
        ("4,42,25,10,9", "6,42,25,10,9", "expected a field"),
        ("2026-10-12", "12/10/2026", "must be a date"),
        ("kernel", "trust", "checks must be among"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(tmp_path, old, new, message):
    assert old in SAMPLE.read_text()
    (tmp_path / "bad.csv").write_text(SAMPLE.read_text().replace(old, new))
    with pytest.raises(ValueError, match=message):
        read_records(tmp_path / "bad.csv")


@pytest.mark.parametrize("name, check", CHECK_BY_NAME.items())
def test_verify_notes_what_passes_and_names_what_is_wrong(tmp_path, capsys, monkeypatch, name, check):
    monkeypatch.setattr("skewcodes.records._programs.MISS_CHANCE", 1e-9)
    path, entries = tmp_path / "records.csv", [replace(entry, checks=()) for entry in records.entries(SAMPLE)]
    command = ["records", "verify", "--records", str(path), "--check", name, "--update", "--threads", "2"]
    write_records(path, entries)
    assert main([*command, "--time-limit", "1e-9"]) == 3 and "NOT checked" in capsys.readouterr().out
    assert main(command) == 0 and {entry.checks for entry in records.entries(path)} == {(check,)}
    assert ("evidence and no proof" in capsys.readouterr().out) == (check == RANDOM_SEARCH)

    boasts = [
        replace(e, distance=e.distance + 1, _source=e._source._replace(distance=e._source.distance + 1))
        for e in entries
    ]
    write_records(
        path,
        [*boasts, replace(entries[0], k=entries[0].k - 1, _source=entries[0]._source._replace(k=entries[0].k - 1))],
    )
    capsys.readouterr()
    assert main(command) == 1 and capsys.readouterr().out.count("WRONG  ") == len(entries) + 1
    assert {entry.checks for entry in records.entries(path)} == {()}


def code_of_statement(text):
    """Evaluate the few forms of Magma that an export uses, by their definitions in Magma's handbook."""
    body, order = re.fullmatch(r"//.*?\n\w+ :=(.*) where x is R.1 .* GF\((\d+)\);\n", text, re.S).groups()
    field = GF(int(order), "w")
    ring = PolynomialRing(field, "x")

    def twisted(length, polynomials, constant=1):
        size = length // len(polynomials)
        shifts = (
            [ring(f) * ring.gen() ** i % (ring.gen() ** size - constant) for f in polynomials] for i in range(size)
        )
        return matrix(field, [[f[j] for f in row for j in range(size)] for row in shifts]).row_space()

    def stacked(length, polynomials, height=1):
        index = len(polynomials) // height
        return sum(twisted(length, polynomials[i * index : (i + 1) * index]) for i in range(height))

    def without(space, positions):
        return space.basis_matrix().delete_columns([position - 1 for position in positions]).row_space()

    def shortened(space, positions):
        rows = space.basis_matrix()
        return without((rows[:, [p - 1 for p in positions]].left_kernel().basis_matrix() * rows).row_space(), positions)

    names = {"F": field, "w": field.gen(), "x": ring.gen(), "Matrix": matrix, "LinearCode": lambda m: m.row_space()}
    names |= {"QuasiCyclicCode": stacked, "QuasiTwistedCyclicCode": twisted, "QuantumCode": lambda space: space}
    names |= {"GeneratorMatrix": lambda space: space.basis_matrix(), "HorizontalJoin": lambda a, b: a.augment(b)}
    names |= {"PunctureCode": without, "ShortenCode": shortened}
    python = re.sub(r"[RF] \||F!| : ExtendedFormat := true", "", " ".join(body.split())).replace("^", "**")
    return eval(python, names).basis_matrix()


def test_an_export_holds_the_same_codes(tmp_path, capsys):
    folder = tmp_path / "out"
    assert main(["records", "export", str(folder), "--records", str(SAMPLE)]) == 0
    rows = list(csv.DictReader((folder / "summary.csv").read_text().splitlines()))
    forms = set()
    for row, entry in zip(rows, most_valuable_first(records.entries(SAMPLE)), strict=True):
        assert [int(row[name]) for name in "qnkd"] == [entry.q, entry.n, entry.k, entry.distance]
        text = (folder / "magma" / f"{row['name']}.m").read_text()
        forms |= set(re.findall(r"\w+Code|ExtendedFormat", text))
        assert text.count(";") == 1 and text.isascii()
        in_magma, code = code_of_statement(text), entry.code()
        path = folder / "matrices" / f"{row['name']}.txt"
        if entry.is_quantum:
            plain = read_quantum_code(path, q=entry.q, labels="digits").stabilizer_matrix()
        else:
            plain = read_code(path, entry.q, "digits").generator_matrix()
        if not entry.is_quantum:
            assert LinearCode(plain) == LinearCode(code.generator_matrix())
            assert FastLinearCode(in_magma).minimum_distance() == entry.distance
            assert in_magma.dimensions() == (entry.k, entry.n)
        elif "ExtendedFormat" in text:
            assert matrix_text(in_magma.echelon_form()) == matrix_text(plain.echelon_form())
        else:
            assert matrix_text(plain.echelon_form()) == matrix_text(code.stabilizer_matrix().echelon_form())
            assert QuantumCode(in_magma).parameters() == (entry.n, entry.k, entry.distance)
    assert forms >= {"LinearCode", "QuasiCyclicCode", "QuasiTwistedCyclicCode", "QuantumCode", "PunctureCode"}
    about = (folder / "README.txt").read_text()
    assert "the sender's own" in about and "model-transcribed" not in about and "{" not in about
    assert main(["records", "export", str(folder)]) == 2 and "left as it is" in capsys.readouterr().err


def test_an_export_of_the_package_names_its_sources_and_can_be_made_in_parts(tmp_path, capsys):
    assert (
        main(["records", "export", str(tmp_path), "--field", "4", "--linear", "--check", "checker", "--first", "3"])
        == 0
    )
    rows = list(csv.DictReader((tmp_path / "summary.csv").read_text().splitlines()))
    wanted = [e for e in records.entries() if (e.is_quantum, e.q) == (False, 4) and CHECKER in e.checks]
    steps = [(int(row["table"]) - int(row["d"]), int(row["n"])) for row in rows]
    assert steps == sorted((e.table_distance - e.distance, e.n) for e in wanted)[:3]
    about = (tmp_path / "README.txt").read_text()
    assert all(word in about for word in ("codetables.de", "model-transcribed", "arXiv:2401.15265", RANDOM_SEARCH))


def test_an_export_stops_at_a_statement_that_gives_another_code(tmp_path, monkeypatch):
    monkeypatch.setattr("skewcodes._formats.export.magma.polynomial_text", lambda *_: "1")
    with pytest.raises(RuntimeError, match="gives another code"):
        records.export(tmp_path, SAMPLE)


def test_the_highlights_in_the_manual_are_records():
    page = (ROOT / "doc" / "records.rst").read_text(encoding="utf-8")
    highlights = page[page.index("record_counts.txt") : page.index("What is claimed")]
    named = {tuple(map(int, numbers)) for numbers in re.findall(r"\[(\d+), (\d+), (\d+)\]", highlights)}
    assert named and named <= {(entry.n, entry.k, entry.distance) for entry in records.entries()}


def test_a_record_that_is_slower_than_planned_does_not_hold_up_the_others(monkeypatch):
    tried = []

    def check(proofs, entry, run):
        tried.append(entry)
        if len(tried) == 1:
            raise TimeoutError

    monkeypatch.setattr("skewcodes.records._verification.check_by_kernel", check)
    found = list(findings(records.entries(SAMPLE), KERNEL, Run(time.monotonic() + 600)))
    assert [finding.entry for finding in found] == tried[1:] and tried[-1] == tried[0]
    assert {finding.verdict for finding in found} == {PASSED}
