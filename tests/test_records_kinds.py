"""Additive stabilizers, parity bits and long codes over prime fields, as records."""

import pickle
from dataclasses import replace

import pytest
from sage.all import GF, codes

from skewcodes import QuantumCode, SkewQuasiTwistedCode, records
from skewcodes._long_runs.run import Run
from skewcodes._ring.standard import standard_ring
from skewcodes.records import RecordEntry
from skewcodes.records._construction import Construction
from skewcodes.records._entry import CHECK_BY_NAME, CHECKER, KERNEL, RANDOM_SEARCH
from skewcodes.records._file import construction_cells, construction_in, update_records
from skewcodes.records._proofs import derived_parameters, proved_parameters
from skewcodes.records._verification import FAILED, PASSED, SKIPPED, findings

RUN = Run(threads=1)


def record_of(made, n=None, k=None):
    source = proved_parameters(made.code(), made.is_quantum, RUN)
    proved = source if n is None else derived_parameters(source, made.code(), n, k, RUN)
    return RecordEntry(*proved[:5], proved.distance - 1, None, (), proved.is_pure, made, source)


def circulant_graph(q, n, neighbours):
    rows = [[int(j == i) for j in range(n)] + [int((j - i) % n in neighbours) for j in range(n)] for i in range(n)]
    return Construction.of_additive(QuantumCode.from_stabilizers(rows, q=q), n)


def dodecacode():
    word = "ZXIXIIXIIXIX"
    return Construction.of_additive(QuantumCode.from_stabilizers([word[i:] + word[:i] for i in range(12)]), 12)


def repeated_simplex(q, m, blocks):
    ring = standard_ring(q, 0)
    whole = ring.gen() ** m - 1
    check = max((f for f, _ in GF(q)["x"](whole.list()).factor()), key=lambda f: f.degree())
    return Construction.of(SkewQuasiTwistedCode(m, [(ring((GF(q)["x"](whole.list()) // check).list()),) * blocks]))


def hamming():
    rows = codes.CyclicCode(length=7, generator_pol=GF(2)["x"]([1, 1, 0, 1])).generator_matrix()
    return Construction.of(SkewQuasiTwistedCode.from_code(rows, standard_ring(2, 0), 7))


@pytest.fixture(scope="module")
def entries():
    linear = [repeated_simplex(*shape) for shape in [(2, 15, 17), (3, 8, 32), (5, 6, 42), (7, 8, 32)]]
    return [
        record_of(dodecacode()),
        record_of(dodecacode(), 11, 1),
        record_of(circulant_graph(3, 5, {1, 4})),
        record_of(hamming(), 8, 4),
        *map(record_of, linear),
    ]


def test_they_are_stored_and_rebuilt(tmp_path, entries):
    assert [(e.n, e.k, e.distance) for e in entries[:4]] == [(12, 0, 6), (11, 1, 5), (5, 0, 3), (8, 4, 4)]
    assert [e.n for e in entries[4:]] == [255, 256, 252, 256]
    assert entries[0].construction() == "additive cyclic" and entries[3].construction().endswith("by a parity bit")
    update_records(tmp_path / "r.csv", lambda _: entries)
    assert set(records.entries(tmp_path / "r.csv")) == set(entries) == set(pickle.loads(pickle.dumps(entries)))
    assert [e.code().minimum_distance() for e in entries] == [e.distance for e in entries]


@pytest.mark.parametrize("check", CHECK_BY_NAME.values())
def test_each_check_takes_them_and_refuses_one_more(entries, check, monkeypatch):
    monkeypatch.setattr("skewcodes.records._programs.MISS_CHANCE", 1e-9)
    assert {finding.verdict for finding in findings(entries, check, RUN)} == {PASSED}
    boasts = [replace(e, _source=e._source._replace(distance=e._source.distance + 1)) for e in entries]
    assert {finding.verdict for finding in findings(boasts, check, RUN)} == {FAILED}


def test_they_are_exported_in_short_forms(tmp_path, entries):
    more = [record_of(hamming(), *size) for size in [(10, 4), (7, 3), (5, 3), (7, 2)]] + [
        record_of(dodecacode(), 12, 1)
    ]
    update_records(tmp_path / "r.csv", lambda _: entries + more)
    records.export(tmp_path / "out", tmp_path / "r.csv")
    texts = {path.stem: path.read_text() for path in (tmp_path / "out" / "magma").iterdir()}
    assert {name for name, text in texts.items() if "Matrix" in text} == {"c_7_2_4_2", "qecc_12_1_5_2"}
    assert "PadCode(ExtendCode(QuasiCyclicCode(7," in texts["c_10_4_4_2"]
    assert "QuantumCode(ShortenCode(QuasiCyclicCode(24," in texts["qecc_11_1_5_2"]


def test_a_code_that_is_better_than_its_source_promises_is_searched_itself(monkeypatch):
    monkeypatch.setattr("skewcodes.records._programs.MISS_CHANCE", 1e-9)
    lucky = record_of(repeated_simplex(3, 8, 1), 8, 2)
    modest = replace(lucky, _source=lucky._source._replace(distance=lucky.distance - 1))
    for check, entry, verdict in [
        (CHECKER, modest, SKIPPED),
        (RANDOM_SEARCH, modest, PASSED),
        (RANDOM_SEARCH, replace(lucky, distance=lucky.distance + 1), FAILED),
        (RANDOM_SEARCH, replace(record_of(dodecacode(), 11, 1), distance=6), FAILED),
    ]:
        assert [finding.verdict for finding in findings([entry], check, RUN)] == [verdict]


def test_a_padded_binary_record_of_format_1_keeps_its_code():
    old = replace(record_of(hamming()), n=8)
    assert old.construction().endswith(": padded by 1") and old.code().minimum_distance() == 3
    assert [finding.verdict for finding in findings([old], KERNEL, RUN)] == [PASSED]


def test_posted_binary_codes_get_a_parity_bit_too(tmp_path, entries):
    update_records(tmp_path / "r.csv", lambda _: [record_of(hamming())])
    (tmp_path / "posted.csv").write_text("kind,q,n,k,d\nlinear,2,6,3,3\n")
    table = {(2, 8, 4): (3, None), (2, 7, 3): (3, None)}
    assert [c.code().minimum_distance() for c in records.improved_cells(table, tmp_path / "r.csv")] == [4, 4]
    assert [c.n for c in records.improved_cells(table, tmp_path / "r.csv", posted=tmp_path / "posted.csv")] == [8]


@pytest.mark.parametrize(
    "change, message",
    [
        ({"kind": "linear"}, "kind quantum"),
        ({"tail": "(1)"}, "no tail"),
        ({"constant": "2"}, "constant 1"),
        ({"generators": "(10)(01)|(11)"}, "as many blocks"),
        ({"generators": "(10)|(11) (10)(11)"}, "one bar"),
        ({"generators": "(12)|(11)"}, "labels below 2"),
    ],
)
def test_a_damaged_additive_row_is_refused(entries, change, message):
    with pytest.raises(ValueError, match=message):
        construction_in(construction_cells(entries[0]._construction) | change)
