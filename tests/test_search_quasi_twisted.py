"""Searches with index=, against a census and against searches that use no symmetry."""

import json
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from shutil import copy

import numpy
import pytest
from brute_force import make_ring
from census import census
from sage.all import GF, SkewPolynomialRing, dumps, load, loads

from skewcodes import SkewQuasiTwistedCode, load_results, save_results, search_codes
from skewcodes._cli import main
from skewcodes._long_runs.run import Run
from skewcodes._ring import twist_of
from skewcodes._ring.native import kernel, override
from skewcodes._search.families import family_for
from skewcodes._search.find_best_codes import run_search
from skewcodes._search.pieces import native_family, new_searcher
from skewcodes._search.question import DUALITIES, Options, Question, Ranking, checked_question

R = make_ring(4)
SAMPLES = Path(__file__).with_name("samples")
# The order of the field, the power of the twist, the block length, the index and the label of the constant.
# They cover repeated roots, blocks of one position, twists whose order does not divide m, and constants that θ moves.
CLASSES = [(2, 0, 4, 2, 1), (2, 0, 3, 3, 1), (2, 0, 5, 2, 1), (2, 0, 2, 3, 1), (3, 0, 3, 2, 2), (3, 0, 2, 3, 2),
           (4, 1, 2, 2, 1), (4, 1, 3, 2, 1), (4, 1, 2, 3, 2), (4, 0, 3, 2, 2), (4, 1, 1, 3, 1), (5, 0, 2, 2, 2),
           (8, 1, 2, 2, 1), (9, 1, 2, 2, 2)]  # fmt: skip


def assert_agrees(table, k, duality=None):
    distances = table.distances(k, duality)
    best = max(distances.values(), default=None)
    result = table.search(k, duality=duality, threads=1)
    assert (result.exhaustive, result.distance, result.count) == (True, best, Counter(distances.values())[best])
    assert result.candidates == len(table.distances(k))
    assert all(distances[table.key_of(code)] == best for code in result.codes()[:3])
    with override(scramble=k + 1):
        assert table.search(k, duality=duality, threads=2) == result
    if len(distances) > 1:
        sample = table.search(k, duality=duality, samples=len(distances) - 1, seed=k, threads=1)
        assert sample.status == "sampled" and sample.count >= result.count - 1
        assert distances[table.key_of(sample.best_code())] == sample.distance


@pytest.mark.parametrize("parameters", CLASSES)
def test_every_dimension_agrees_with_the_census(parameters):
    table = census(*parameters)
    for k in range(table.n + 1):
        assert_agrees(table, k)


@pytest.mark.parametrize("parameters", CLASSES)
def test_every_duality_agrees_with_the_census(parameters):
    table = census(*parameters)
    field, half = table.ring.base_ring(), table.n // 2
    for duality in DUALITIES:
        hermitian, kind = duality.startswith("hermitian"), duality.split("-")[-1]
        if (hermitian and field.degree() % 2) or (kind == "dual" and table.n % 2):
            continue
        dimensions = {"dual": [half], "orthogonal": [half - 1], "containing": [half + 1], "lcd": [2, half + 1]}[kind]
        if kind != "lcd" and table.constant ** (1 + (field.order().isqrt() if hermitian else 1)) != 1:
            with pytest.raises(ValueError, match="keeps the inner product"):
                table.search(dimensions[0], duality=duality)
            continue
        for k in dimensions:
            assert_agrees(table, k, duality)


@pytest.mark.parametrize(
    ("q", "power", "n", "k", "index", "constant", "duality"),
    [(4, 1, 12, 4, 2, 1, None), (4, 1, 12, 3, 3, 1, None), (9, 1, 8, 4, 2, -1, None), (8, 1, 6, 3, 2, 1, None),
     (3, 0, 16, 8, 2, -1, None), (2, 0, 28, 6, 2, 1, None), (4, 1, 16, 7, 2, 1, "hermitian-self-orthogonal"),
     (4, 1, 20, 12, 2, 1, "dual-containing"), (2, 0, 28, 15, 2, 1, "dual-containing"), (4, 0, 14, 7, 2, 1, "lcd")],
)  # fmt: skip
def test_orbits_and_pruning_lose_nothing_in_larger_classes(q, power, n, k, index, constant, duality):
    """The same tree without symmetries, with a floor of 0 that never rises, so that every code is tested."""
    ring = make_ring(q, power)
    family = family_for(Question(twist_of(ring), n, k, ring.base_ring()(constant), index, duality))
    plain = family._replace(use_symmetries=False)
    searcher, size = new_searcher(plain, kernel.Control()), native_family(plain).size
    searcher.want(10**6)
    reached, distances = 0, {}
    while reached < size:
        reached, codes = searcher.walk(reached, size, 0, 100, True)
        distances.update({labels: distance for labels, _, distance in codes})
    result = search_codes(ring, n, k, index=index, constant=constant, duality=duality)
    assert native_family(family).group_order > 10 and (duality or len(distances) == result.candidates)
    assert (result.distance, result.count) == max(Counter(distances.values()).items())
    assert all(distances[labels] == result.distance for labels, _ in result.winners)
    with override(use_structure=False):
        assert result.best_code().minimum_distance() == result.distance


def test_the_blocks_of_a_code_may_have_very_unequal_ranks():
    """The last 70 positions hold no information set of these codes, which the usual sweep needs."""
    twist = twist_of(make_ring(2, 0))
    family = family_for(Question(twist, 254, 7, twist.field.one(), 2))
    searcher = new_searcher(family, kernel.Control())
    searcher.want(10**6)
    _, codes = searcher.walk(0, native_family(family).size, 0, 100, True)
    assert {distance for _, _, distance in codes} == {64, 128}


def test_generators_give_the_codes():
    result = search_codes(R, 20, 5, index=2)
    assert [SkewQuasiTwistedCode(10, rows) for rows in result.generators()] == result.codes()
    assert "index       2, with blocks of length 10" in repr(result) and "proved optimal" in result._repr_html_()
    assert loads(dumps(result)) == result == load(str(SAMPLES / "result-format-2.sobj"))


def test_the_count_of_a_class_too_large_to_search():
    """X^106 - 1 has blocks of degree 1 and 52, so these codes are pairs of planes in two spaces of dimension 4."""
    planes = lambda order: (order**2 + 1) * (order**2 + order + 1)  # noqa: E731
    assert search_codes(R, 212, 106, index=2, samples=1, min_distance=200).candidates == planes(2) * planes(2**52)
    with pytest.raises(ValueError, match="far too many.*stop_after="):
        search_codes(R, 212, 106, index=2)


@pytest.mark.parametrize("options", [{}, {"samples": 3000, "seed": 5}])
def test_checkpoints_and_executors_change_nothing(tmp_path, options):
    path, expected = tmp_path / "run.db", search_codes(R, 24, 8, index=2, threads=1, **options)
    search_codes(R, 24, 8, index=2, checkpoint=path, time_limit=0.05, **options)
    with ProcessPoolExecutor(1, get_context("fork")) as executor:
        assert search_codes(R, 24, 8, index=2, checkpoint=path, executor=executor, **options) == expected
    with pytest.raises(ValueError, match="belongs to another search, with index 2, not 3"):
        search_codes(R, 24, 8, index=3, checkpoint=path, **options)


def test_a_stored_checkpoint_resumes(tmp_path):
    path = copy(SAMPLES / "checkpoint-format-1-index-2.db", tmp_path)
    assert 0 < search_codes(R, 24, 8, index=2, checkpoint=path, time_limit=0).share_done < 1
    assert search_codes(R, 24, 8, index=2, checkpoint=path) == search_codes(R, 24, 8, index=2)


def results_of_format_2():
    clashing = GF(4, "x")
    return [
        search_codes(R, 12, 5, index=2),
        search_codes(make_ring(3, 0), 12, 0, index=3, constant=-1),
        search_codes(make_ring(9), 8, 4, duality="hermitian-lcd"),
        search_codes(R, 12, 6, index=2, min_distance=3, stop_after=6, samples=6, seed=1),
        search_codes(
            SkewPolynomialRing(clashing, clashing.frobenius_endomorphism(), "x"), 5, 2, constant=clashing.gen()
        ),
        search_codes(SkewPolynomialRing(clashing, clashing.frobenius_endomorphism(), "x"), 8, 3, index=2),
    ]


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_saved_results_load(tmp_path, suffix):
    results = results_of_format_2()
    assert len(set(results[3].distances)) > 1
    save_results(results, tmp_path / f"out.{suffix}")
    for loaded in (load_results(tmp_path / f"out.{suffix}"), load_results(SAMPLES / f"results-format-2.{suffix}")):
        assert loaded == results and list(map(repr, loaded)) == list(map(repr, results))


def test_what_could_not_be_loaded_is_not_saved(tmp_path):
    with pytest.raises(ValueError, match="was not written.*do not add up"):
        save_results(replace(search_codes(R, 6, 3), count=1), tmp_path / "out.csv")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("generator", "message"), [("(1, x)", "dimension 5, got 6"), ("(1, x, 0)", "2 polynomials each"), ("x", "such as")]
)
def test_a_wrong_generator_is_refused(tmp_path, generator, message):
    document = json.loads((SAMPLES / "results-format-2.json").read_text())
    document["results"][0]["winners"][0]["generator"] = generator
    (tmp_path / "bad.json").write_text(json.dumps(document))
    with pytest.raises(ValueError, match=message):
        load_results(tmp_path / "bad.json")


def test_the_command(capsys, tmp_path):
    command = "search --field 4 --length 24 --dimension 8 --index 2 --min-distance 10 --stop-after 2 --json"
    assert main(command.split()) == 0
    (tmp_path / "out.json").write_text(capsys.readouterr().out)
    (result,) = load_results(tmp_path / "out.json")
    assert (result.index, result.stopped_by, result.count) == (2, "stop_after", 2)
    assert main(command.replace("--min-distance 10 ", "").split()) == 2
    assert "--stop-after counts the codes that reach a distance, so it needs --min-distance" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("index", "error", "message"),
    [
        (5, ValueError, "must divide the length 24, got 5"),
        (0, ValueError, "between 1 and"),
        (2.0, TypeError, "integer"),
    ],
)
def test_a_bad_index_is_refused(index, error, message):
    with pytest.raises(error, match=message):
        search_codes(R, 24, 8, index=index)


@pytest.mark.parametrize("parameters", [(4, 0, 3, 2, 2), (4, 1, 3, 2, 1), (4, 1, 6, 1, 1)])
def test_ranking_outside_the_hermitian_dual(parameters):
    table = census(*parameters)
    conjugate = [0, 1, 3, 2]
    for k in (3, 4, 5, 6):
        scores = Counter()
        for key in table.distances(k, "hermitian-dual-containing"):
            code, basis = table.codes[key]
            terms = table.products[table.words[code][:, None], numpy.take(conjugate, table.words[basis])[None]]
            is_outside = numpy.bitwise_xor.reduce(terms, axis=2).any(axis=1)
            scores[table.weights[code[is_outside] if k > 3 else code[1:]].min()] += 1
        options, ranking = Options(table.index, table.constant), Ranking(outside_dual=True)
        question = checked_question(table.ring, table.n, k, "hermitian-dual-containing", options, ranking)
        for scramble in (0, k):
            with override(scramble=scramble):
                result = run_search(question, Run())
            assert (result.distance, result.count) == max(scores.items(), default=(None, 0))
