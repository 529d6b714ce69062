"""Saved results, their comparison with a table, and plots."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from brute_force import make_ring
from sage.all import GF, PolynomialRing, SkewPolynomialRing, codes

from skewcodes import (
    atlas,
    compare_with_best_known,
    load_results,
    plot_best_distances,
    plot_weight_distribution,
    read_best_known,
    save_results,
    search_codes,
)

SAMPLES = Path(__file__).with_name("samples")
R = make_ring(4)


def sample_results():
    other = GF(9, "b", modulus=PolynomialRing(GF(3), "y")([1, 0, 1]))
    return [
        search_codes(R, 14, 7),
        search_codes(SkewPolynomialRing(other, other.frobenius_endomorphism(), "X"), 4, 2, constant=-1),
        search_codes(make_ring(8, 2), 6, 3, samples=5, seed=-7),
        search_codes(R, 8, 4, duality="self-dual", min_distance=6),
        search_codes(R, 30, 16, time_limit=0),
    ]


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_results_load_again_with_field_modulus_and_twist(tmp_path, suffix):
    unnamed = GF(16)
    results = sample_results() + [
        search_codes(SkewPolynomialRing(unnamed, unnamed.frobenius_endomorphism(2), "t"), 6, 3, constant=unnamed.gen()),
        search_codes(make_ring(5, 0), 6, 2, constant=2),
        search_codes(R, 6, 0),
        search_codes(R, 6, 6),
    ]
    save_results(results, tmp_path / f"out.{suffix}")
    loaded = load_results(tmp_path / f"out.{suffix}")
    assert loaded == results and list(map(repr, loaded)) == list(map(repr, results))
    assert all(new.ring is old.ring for new, old in zip(loaded, results))


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_files_of_format_1_open(suffix):
    assert load_results(SAMPLES / f"results-format-1.{suffix}") == sample_results()


def test_a_csv_file_as_a_spreadsheet_sorts_and_saves_it(tmp_path):
    header, *rows = (SAMPLES / "results-format-1.csv").read_text().splitlines()
    text = "\r\n".join(["My results", header, *reversed(rows)]).replace(",", ";").replace(";1.0;", ";1,0;")
    (tmp_path / "sheet.csv").write_bytes(text.encode("utf-16"))
    assert load_results(tmp_path / "sheet.csv") == sample_results()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"twist": 0}, "expected a monic right factor"),
        ({"modulus": "y^2 + 1"}, "irreducible"),
        ({"q": 6}, "prime power"),
        ({"k": "7"}, "k must be of type int"),
        ({"count": 1}, "do not add up"),
        ({"winners": []}, "different generators, got 0"),
        ({"distance": None}, "distance is None"),
        ({"status": "proved"}, "status must be"),
        ({"share_done": 0.5}, "cannot have share_done"),
        ({"stopped_by": "interrupt"}, "contradicts"),
    ],
)
def test_a_record_that_cannot_be_true_is_refused(tmp_path, change, message):
    document = json.loads((SAMPLES / "results-format-1.json").read_text())
    document["results"][0].update(change)
    (tmp_path / "bad.json").write_text(json.dumps(document))
    with pytest.raises(ValueError, match=f"bad.json: result 1: .*{message}"):
        load_results(tmp_path / "bad.json")


@pytest.mark.parametrize(
    ("suffix", "damage", "message"),
    [
        ("json", lambda text: text[:200], "expected JSON"),
        ("json", lambda text: "[1]", "expected an object"),
        ("json", lambda text: text.replace('"version": 1', '"version": 3'), "version 1 or 2, got 3"),
        ("csv", lambda text: text.replace("\n1,", "\n3,"), "version 1 or 2, got 3"),
        ("csv", lambda text: text.replace("\n1,2,", "\n1,1,"), "an earlier row of result 1"),
        ("csv", lambda text: "", "the file is empty"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, suffix, damage, message):
    (tmp_path / f"bad.{suffix}").write_text(damage((SAMPLES / f"results-format-1.{suffix}").read_text()))
    with pytest.raises(ValueError, match=message):
        load_results(tmp_path / f"bad.{suffix}")


def test_a_failed_save_keeps_the_old_file(tmp_path):
    path = tmp_path / "out.json"
    path.write_text("old")
    with pytest.raises(TypeError, match="expected results of search_codes"):
        save_results([search_codes(R, 6, 3), 7], path)
    with pytest.raises(ValueError, match=".json or .csv"):
        save_results([], tmp_path / "out.txt")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_every_verdict():
    hexacode, none = search_codes(R, 6, 3), search_codes(R, 6, 3, min_distance=5)
    verdicts = [
        compare_with_best_known(item, table)[0].verdict
        for item, table in [
            (hexacode, read_best_known(SAMPLES / "bounds.csv")),
            (hexacode.best_code(), {(4, 6, 3): (3, None)}),
            (atlas.entry(4, 6, 3), {(4, 6, 3): (5, 5)}),
            (hexacode, {(4, 6, 3): (3, 3)}),
            (hexacode, {(9, 6, 3): (4, 4)}),
            (none, {(4, 6, 3): (4, 4)}),
        ]
    ]
    assert verdicts == ["equal", "above", "below", "contradicts the table", "not in the table", "no such code"]
    unproved = search_codes(R, 30, 16, min_distance=10, samples=5)
    assert compare_with_best_known(unproved, {})[0].verdict == "none found (not exhaustive)"
    narrowed = [none, unproved, search_codes(R, 6, 3, duality="self-dual"), hexacode]
    sources = ["exhaustive, d >= 5", "sampled, d >= 10", "exhaustive, self-dual", "exhaustive"]
    assert [row.source for row in compare_with_best_known(narrowed, {})] == sources
    html = compare_with_best_known([hexacode], {})._repr_html_()
    assert 'href="https://codetables.de/BKLC/BKLC.php?q=4&amp;n=6&amp;k=3"' in html
    with pytest.raises(TypeError, match="expected a table"):
        compare_with_best_known(hexacode, "bounds.csv")
    with pytest.raises(TypeError, match="expected a search result"):
        compare_with_best_known(4, {})


def test_the_plots_show_the_right_points(tmp_path):
    weights = plot_weight_distribution(codes.GolayCode(GF(2)))
    assert [(x, round(10**y)) for x, y in weights[-1]] == [(0, 1), (8, 759), (12, 2576), (16, 759), (24, 1)]
    results = [search_codes(R, 6, 2), replace(search_codes(R, 6, 3), status="sampled")]
    distances = plot_best_distances(results, read_best_known(SAMPLES / "bounds.csv"))
    shown = {curve.options()["legend_label"]: list(curve) for curve in distances}
    assert (shown["optimal in its class"], shown["found"]) == ([(2, 4)], [(3, 4)])
    assert shown["best known"] == [(1, 6), (2, 4), (3, 4), (4, 2), (5, 2)]
    for picture in (weights, distances):
        picture.save(str(tmp_path / "plot.png"))
        assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="one field and length"):
        plot_best_distances([search_codes(R, 6, 3), search_codes(R, 8, 4)])
