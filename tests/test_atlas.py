from dataclasses import replace
from pathlib import Path

import pytest
from sage.all import GF

from skewcodes import atlas, paper, search_codes
from skewcodes._cli import main
from skewcodes._long_runs.run import Run
from skewcodes._ring.standard import standard_ring
from skewcodes.atlas._build import LENGTHS, Builder, cells
from skewcodes.atlas._table import SHIPPED, read_atlas, write_atlas
from skewcodes.atlas._verify import distance_without_structure

PROVED_UP_TO = {4: 48, 8: 21, 9: 24}
CHEAP_UP_TO = {4: 64, 8: 42, 9: 40}


def test_every_cell_has_an_entry_and_the_short_ones_are_proved():
    assert set(read_atlas(SHIPPED)) == set(cells(LENGTHS))
    assert all(e.proved_optimal and e.count for e in atlas.entries() if e.n <= PROVED_UP_TO[e.q])
    assert all(e.at_most is None or e.distance <= e.at_most for e in atlas.entries())


@pytest.mark.parametrize("q", sorted(LENGTHS))
def test_every_generator_divides_and_the_cheap_distances_are_right(q):
    x = standard_ring(q).gen()
    for entry in atlas.entries(q):
        code = entry.code()
        assert (x**entry.n - entry.constant).right_quo_rem(code.generator_polynomial())[1] == 0
        assert code.dimension() == entry.k
        assert entry.n > CHEAP_UP_TO[q] or code.minimum_distance() == entry.distance


def test_the_atlas_is_at_least_as_good_as_the_paper():
    for row in paper.TABLE_1 + paper.TABLE_2:
        assert atlas.entry(row.field_order, row.length, row.dimension).distance >= row.distance


@pytest.mark.parametrize("key", [(4, 42, 25, 1), (4, 62, 15, 1), (8, 21, 10, 1), (9, 20, 10, -1)])
def test_the_search_gives_the_stored_counts(key):
    entry = atlas.entry(*key)
    result = search_codes(standard_ring(entry.q), entry.n, entry.k, constant=entry.constant)
    assert (result.distance, result.count) == (entry.distance, entry.count)


@pytest.mark.parametrize("key", [(4, 42, 25), (4, 50, 21), (4, 54, 29)])
def test_the_short_records_hold_without_their_structure(key):
    entry = atlas.entry(*key)
    assert distance_without_structure(entry.code()) == entry.distance


def test_building_resumes_and_agrees_with_the_shipped_atlas(tmp_path, capsys):
    path = tmp_path / "atlas.csv"
    command = ["atlas", "build", "--atlas", str(path), "--work", str(tmp_path / "work"), "--field", "9"]
    assert main([*command, "--max-length", "6", "--time-limit", "100"]) == 0
    capsys.readouterr()
    assert main([*command, "--max-length", "8", "--time-limit", "100"]) == 0
    assert {line[:3] for line in capsys.readouterr().out.splitlines()} == {"[8,"}
    assert list(read_atlas(path).values()) == [e for e in atlas.entries(9) if e.n <= 8]


def test_a_hunt_that_finds_nothing_bounds_the_cell(tmp_path):
    """The full search for [56, 30] is far dearer than the hunt for a distance of 15."""
    known, path = atlas.entry(4, 56, 30), tmp_path / "atlas.csv"
    entries = {(4, 56, e.k, 1): replace(e, at_most=e.distance, count=1) for e in atlas.entries(4, 56)}
    write_atlas(path, {**entries, (4, 56, 30, 1): replace(known, at_most=None, count=None)})
    changed = []

    def stop(entry):
        changed.append(entry)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Builder(path, tmp_path, {(4, 56, 30): 14}, {4: [56]}).work(Run.checked(200), stop)
    assert changed[0].proved_optimal and changed[0].distance == 14
    assert read_atlas(path)[4, 56, 30, 1] == changed[0]


def test_verify_notices_a_wrong_distance_and_a_wrong_generator(tmp_path, capsys):
    good, path = atlas.entry(4, 30, 16), tmp_path / "atlas.csv"
    assert main(["atlas", "verify", "--field", "4", "--length", "30", "--dimension", "16", "--second-proof"]) == 0
    for bad in (replace(good, distance=10), replace(good, generator="0" + good.generator[1:])):
        write_atlas(path, {(4, 30, 16, 1): bad})
        assert main(["atlas", "verify", "--atlas", str(path)]) == 1
    assert capsys.readouterr().out.count("WRONG") == 2


def test_a_file_of_format_1_opens_and_others_are_refused(tmp_path):
    sample = Path(__file__).with_name("samples") / "atlas-format-1.csv"
    assert [e.code().minimum_distance() for e in read_atlas(sample).values()] == [4, 9, 6]
    for old, new, message in (("format 1", "format 2", "to start with"), ("4,30,16", "4,30,15", "line 4")):
        (tmp_path / "bad.csv").write_text(sample.read_text().replace(old, new))
        with pytest.raises(ValueError, match=message):
            read_atlas(tmp_path / "bad.csv")


def test_missing_cells_are_explained():
    assert atlas.best_code(9, 12, 6, GF(9, "a")(-1)).length() == 12
    with pytest.raises(ValueError, match="q is one of 4, 8-9"):
        atlas.best_code(5, 10, 5)
    with pytest.raises(ValueError, match="constant is one of 1"):
        atlas.best_code(4, 10, 5, constant=-1)
    with pytest.raises(ValueError, match="-1 gives equivalent codes"):
        atlas.best_code(9, 26, 13, constant=-1)
    with pytest.raises(TypeError, match="n must be an integer"):
        atlas.best_code(4, "10", 5)
