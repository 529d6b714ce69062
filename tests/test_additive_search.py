"""The search for additive stabilizers, against a census that uses none of our code."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from quantum_census import additive_census
from sage.all import GF, SkewPolynomialRing, dumps, load, loads
from symplectic_space import by_brute_force

from skewcodes import load_results, save_results, search_quantum_codes
from skewcodes._cli import main
from skewcodes._ring.native import override

SAMPLES = Path(__file__).parent / "samples"
R = GF(4, "a")["x"]


def search(n, k, ring=R, threads=1, **options):
    return search_quantum_codes(ring, n, k, additive=True, threads=threads, **options)


def skew_ring(order):
    field = GF(order, "a")
    return SkewPolynomialRing(field, field.frobenius_endomorphism(), "x")


@pytest.mark.parametrize(
    ("q", "n", "index", "sign"),
    [(2, 1, 1, 1), (2, 4, 1, 1), (2, 5, 1, 1), (2, 6, 1, 1), (2, 3, 3, 1), (2, 4, 2, 1), (2, 6, 2, 1),
     (3, 3, 1, 1), (3, 4, 1, -1), (3, 2, 2, 1), (4, 3, 1, 1), (5, 2, 1, -1)],
)  # fmt: skip
def test_against_a_census(q, n, index, sign):
    distances = additive_census(q, n, index, sign)
    options = {"ring": GF(q * q, "a")["x"], "index": index, "constant": sign}
    for k in range(n + 1):
        best = max(distances[k], default=None)
        for scramble in (0, k + 1):
            with override(scramble=scramble):
                result = search(n, k, **options)
            assert (k, result.exhaustive, result.distance, result.count) == (k, True, best, distances[k][best])
        if best:
            assert by_brute_force(result.best_code().stabilizer_matrix())[:3] == (n, k, best)
            assert search(n, k, min_distance=best + 1, **options).count == 0
            # Where the class is no larger than the sample, the search is exhaustive.
            size = sum(distances[k].values())
            assert [search(n, k, samples=s, seed=1, **options).exhaustive for s in {size, 1}].count(True) == 1


@pytest.mark.parametrize(("n", "k", "d"), [(15, 0, 6), (21, 0, 8), (21, 5, 6), (23, 12, 4), (25, 0, 8)])
def test_the_cyclic_codes_of_calderbank_rains_shor_and_sloane(n, k, d):
    result = search(n, k)
    assert result.exhaustive and result.best_code().parameters() == (n, k, d)


@pytest.mark.parametrize(("q", "m", "index", "k"), [(2, 37, 2, 38), (2, 32, 2, 41), (2, 22, 3, 44), (3, 17, 2, 18)])
def test_random_stabilizers_of_large_classes_are_kept_by_the_shift(q, m, index, k):
    result = search(m * index, k, GF(q * q, "a")["x"], index=index, samples=3, seed=1)
    assert result.status == "sampled" and result.best_code().parameters() == (m * index, k, result.distance)
    rows = result.best_code().stabilizer_matrix()
    shifted = rows.matrix_from_columns([j - j % m + (j + 1) % m for j in range(rows.ncols())])
    assert shifted.row_space() == rows.row_space()


def test_only_a_finished_search_is_a_proof():
    sampled = search(30, 7, index=2, samples=30, seed=1)
    assert sampled == search(30, 7, index=2, samples=30, seed=1, threads=2)
    stopped = search(28, 11, index=2, min_distance=4, stop_after=2)
    timed = search(90, 41, index=3, time_limit=0.2)
    outcomes = [(result.status, result.stopped_by) for result in (sampled, stopped, timed)]
    assert outcomes == [("sampled", None), ("cut short", "stop_after"), ("cut short", "time_limit")]
    for result in (sampled, stopped, timed):
        assert "NOT exhaustive" in repr(result) and "proved" not in repr(result)
    assert [code.minimum_distance() >= 4 for code in stopped.codes()] == [True, True]
    with pytest.raises(ValueError, match="use codes"):
        stopped.linear_codes()


def test_a_twisted_ring_over_gf4_gives_the_same_class():
    assert search(10, 1, skew_ring(4)) == search(10, 1)
    result = search(10, 1, index=2)
    assert (result.ring, result.index, result.constant, result.additive) == (R, 2, 1, True)
    assert "additive quasi-cyclic codes over GF(4) of length 10 and index 2" in result._repr_html_()


def test_checkpoints_and_executors(tmp_path):
    path = tmp_path / "additive.db"
    search(10, 3, index=2, checkpoint=path, time_limit=0)
    with ThreadPoolExecutor(2) as executor:
        assert search(10, 3, index=2, checkpoint=path, executor=executor) == search(10, 3, index=2)
    with pytest.raises(ValueError, match="another search"):
        search(10, 3, checkpoint=path)


def stored_results():
    return [search(7, 1), search(8, 3, index=2), search(4, 0, GF(9, "a")["x"], constant=-1)]


def test_results_are_saved_and_loaded(tmp_path):
    results, path = stored_results(), tmp_path / "results.json"
    save_results(results, path)
    assert load_results(path) == loads(dumps(results)) == results
    assert load_results(SAMPLES / "quantum-results-format-2.json") == results
    assert load(str(SAMPLES / "quantum-results-format-2.sobj")) == results
    document = json.loads(path.read_text())
    for change, message in (({"k": 2}, "no place"), ({"additive": False}, "no place"), ({"additive": 1}, "true or")):
        path.write_text(json.dumps({**document, "results": [{**document["results"][0], **change}]}))
        with pytest.raises(ValueError, match=message):
            load_results(path)


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (6, {"ring": GF(2)["x"]}, r"GF\(q\^2\)"),
        (6, {"ring": GF(17**2, "a")["x"]}, "at most 256"),
        (6, {"ring": skew_ring(9)}, "ordinary polynomial ring"),
        (6, {"constant": GF(4, "a").gen()}, "constant 1 or -1"),
        (6, {"index": 4}, "divide the length 6, got 4"),
        (6, {"construction_x": 1}, "construction_x=0"),
        (513, {}, "between 1 and 512"),
    ],
)
def test_bad_arguments(n, options, message):
    with pytest.raises(ValueError, match=message):
        search(n, 1, **options)


def test_the_command(capsys):
    command = ["search", "--field", "9", "--length", "5", "--dimension", "1", "--additive"]
    assert main([*command, "--quantum"]) == 0
    assert capsys.readouterr().out == f"{search(5, 1, GF(9, 'a')['x'])}\n"
    assert main(command) == 2
    assert "needs --quantum" in capsys.readouterr().err
