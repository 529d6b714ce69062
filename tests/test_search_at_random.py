"""Random draws, exploring, stop_after, and stops during the set-up."""

import time
from collections import Counter

import pytest
from brute_force import make_ring
from census import census
from cysignals.alarm import alarm, cancel_alarm
from symplectic_space import conjugate

from skewcodes import search_codes
from skewcodes._factors import lattice
from skewcodes._ring import twist_of
from skewcodes._ring.native import kernel, override
from skewcodes._search import families, find_best_codes
from skewcodes._search.generators import code_of
from skewcodes._search.pieces import native_family, new_random_searcher, new_searcher
from skewcodes._search.question import Question
from skewcodes._search.running import plans, subject

R = make_ring(4)


def family_of(table, k, duality=None):
    question = Question(twist_of(table.ring), table.n, k, table.constant, table.index, duality)
    return families.family_for(question)._replace(use_symmetries=False)


def draws(table, k, duality, count):
    """How often each code of the census is drawn. The distances that come with the draws are checked too."""
    searcher = new_random_searcher(family_of(table, k, duality), kernel.Control())
    reached, codes = searcher.draw(0, count, 1, 0, 100, count)
    assert reached == len(codes) == count
    distances, times = table.distances(k, duality), Counter()
    for (labels, _, distance), repeats in Counter(codes).items():
        key = table.key_of(code_of(labels, table.ring, table.n, table.index, table.constant))
        assert distances[key] == distance
        times[key] = repeats
    return [times[key] for key in distances]


@pytest.mark.parametrize(
    ("parameters", "k", "duality"),
    [((2, 0, 4, 2, 1), 4, None), ((2, 0, 3, 3, 1), 3, None), ((3, 0, 3, 2, 2), 3, None), ((4, 1, 2, 2, 1), 2, None),
     ((2, 0, 2, 3, 1), 2, "lcd"), ((2, 0, 3, 3, 1), 3, "lcd")],
)  # fmt: skip
def test_draws_are_uniform(parameters, k, duality):
    times = draws(census(*parameters), k, duality, 8000)
    expected, freedom = 8000 / len(times), len(times) - 1
    assert freedom > 8
    assert sum((count - expected) ** 2 / expected for count in times) < freedom + 4 * (2 * freedom) ** 0.5


@pytest.mark.parametrize(
    ("parameters", "k", "duality"),
    [((2, 0, 4, 2, 1), 4, "self-dual"), ((4, 0, 3, 2, 1), 2, "self-orthogonal"),
     ((4, 1, 2, 2, 1), 2, "hermitian-self-dual"), ((2, 0, 3, 3, 1), 6, "dual-containing")],
)  # fmt: skip
def test_draws_reach_every_self_orthogonal_code_and_no_other(parameters, k, duality):
    assert min(draws(census(*parameters), k, duality, 5000)) > 0


def test_a_shuffled_sample_meets_each_code_once():
    family = family_of(census(2, 0, 3, 3, 1), 4)
    searcher, size = new_searcher(family, kernel.Control()), native_family(family).size
    searcher.want(size)
    first, second = (searcher.sample(0, size, seed, 0, 100)[1] for seed in (1, 2))
    assert len(set(first)) == len(first) == size and first != second and set(first) == set(second)


@pytest.mark.parametrize(("n", "k", "duality"), [(60, 12, None), (44, 22, "hermitian-self-dual"), (44, 22, "lcd")])
def test_samples_of_huge_classes_do_not_depend_on_threads(n, k, duality, monkeypatch):
    methods, plan_for = [], plans.plan_for
    monkeypatch.setattr(subject, "plan_for", lambda *a: methods.append((plan := plan_for(*a)).method) or plan)
    index = 2 if duality else 10
    one, two = (search_codes(R, n, k, index=index, duality=duality, samples=40, seed=3, threads=t) for t in (1, 2))
    assert methods == ["draw", "draw"] and one == two and one.status == "sampled"
    code = one.best_code()
    assert code.minimum_distance() == one.distance
    assert {None: True, "lcd": code.is_lcd(), "hermitian-self-dual": code == code.hermitian_dual_code()}[duality]


@pytest.mark.parametrize(
    ("n", "k", "d", "options"),
    [(30, 16, 8, {}), (30, 16, 7, {"samples": 1000}), (40, 16, 13, {"index": 2}), (60, 12, 25, {"index": 10}),
     (36, 24, 6, {"index": 2, "duality": "hermitian-dual-containing"}), (36, 12, 13, {"index": 3, "duality": "lcd"})],
)  # fmt: skip
def test_stop_after_returns_that_many_codes_and_claims_no_proof(n, k, d, options):
    result = search_codes(R, n, k, min_distance=d, stop_after=4, seed=1, time_limit=100, **options)
    codes = result.codes()
    assert (result.status, result.stopped_by, result.count, len(set(codes))) == ("cut short", "stop_after", 4, 4)
    assert [code.minimum_distance() for code in codes] == list(result.distances) == sorted(result.distances)[::-1]
    assert result.distance == result.distances[0] and result.distances[-1] >= d
    assert "NOT exhaustive" in repr(result) and "proved" not in repr(result)


def test_stop_after_that_is_never_reached_ends_in_a_proof():
    assert search_codes(R, 24, 8, index=2, min_distance=14, stop_after=1).exhaustive
    result, plain = search_codes(R, 14, 7, min_distance=4, stop_after=1000), search_codes(R, 14, 7)
    assert (result.exhaustive, result.count, result.winners) == (True, plain.count, plain.winners)


def test_a_huge_class_with_no_room_for_the_duality_is_not_explored():
    """X^8 - 1 has chains of height 4, and an LCD code takes each chain whole or not at all."""
    result = search_codes(R, 64, 30, index=8, duality="lcd", min_distance=2, stop_after=1, time_limit=100)
    assert (result.exhaustive, result.count) == (True, 0) and result.candidates > 10**38


def test_stop_after_resumes_with_what_it_found(tmp_path):
    options = {"index": 2, "min_distance": 12, "stop_after": 3, "checkpoint": tmp_path / "run.db"}
    first = search_codes(R, 40, 16, **options)
    assert search_codes(R, 40, 16, time_limit=0, **options) == first
    with pytest.raises(ValueError, match="with stop_after 3, not None"):
        search_codes(R, 40, 16, **{**options, "stop_after": None})


def test_the_published_skew_quasi_cyclic_48_12_24_is_found():
    result = search_codes(R, 48, 12, index=2, min_distance=24, stop_after=1, time_limit=200)
    assert result.best_code().minimum_distance() == 24


def test_a_time_limit_in_a_class_too_large_to_number_gives_the_best_code_met():
    limit = 0.3
    while (result := search_codes(R, 60, 12, index=10, time_limit=limit, threads=1)).distance is None:
        limit *= 2
    assert (result.status, result.share_done) == ("cut short", 0) and result.candidates > 10**38
    assert result.best_code().minimum_distance() == result.distance


@pytest.mark.parametrize(
    ("options", "message"),
    [({"stop_after": 1}, "needs min_distance="), ({"stop_after": 0, "min_distance": 2}, "between 1 and 100000")],
)
def test_a_bad_stop_after_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        search_codes(R, 6, 3, **options)


def test_an_interrupt_before_the_codes_are_counted_returns_a_result(monkeypatch):
    monkeypatch.setattr(families, "lattice_of", lambda *a: alarm(0.01) or time.sleep(60) or lattice.lattice_of(*a))
    try:
        result = search_codes(R, 1020, 510, samples=5)
    finally:
        cancel_alarm()
    assert (result.stopped_by, result.candidates, result.count) == ("interrupt", None, 0)
    assert "an interrupt" in repr(result) and "no code found so far" in repr(result)


def test_a_time_limit_covers_the_set_up_with_a_checkpoint_too(tmp_path, monkeypatch):
    monkeypatch.setattr(find_best_codes, "_SET_UP_GRACE_SECONDS", 0)
    with pytest.warns(RuntimeWarning, match="neither used nor changed"):
        assert search_codes(R, 30, 14, time_limit=0, checkpoint=tmp_path / "run.db").stopped_by == "time_limit"


def test_the_few_self_dual_codes_of_a_length_that_is_a_power_of_two_are_listed():
    """They lie among 10^10 codes. One is cyclic, of distance 2."""
    assert search_codes(R, 64, 32, duality="self-dual", samples=2, seed=1).status == "sampled"
    result = search_codes(R, 64, 32, duality="self-dual", samples=3)
    assert (result.exhaustive, result.distance, result.count) == (True, 4, 2)


@pytest.mark.parametrize(
    ("parameters", "k", "duality"),
    [((2, 0, 4, 2, 1), 4, "self-dual"), ((2, 0, 4, 2, 1), 3, "self-orthogonal"),
     ((3, 0, 3, 2, 2), 2, "self-orthogonal"), ((4, 1, 2, 2, 1), 2, "hermitian-self-dual")],
)  # fmt: skip
def test_solving_for_isotropic_vectors_reaches_every_code_and_no_other(parameters, k, duality):
    with override(scramble=1):
        assert min(draws(census(*parameters), k, duality, 1500)) > 0


@pytest.mark.parametrize(
    ("q", "power", "m", "k", "constant", "duality"),
    [(4, 0, 16, 11, 1, "self-orthogonal"), (4, 0, 16, 16, 1, "self-dual"),
     (4, 1, 16, 14, 1, "hermitian-self-orthogonal"),
     (9, 1, 6, 4, -1, "self-orthogonal"), (8, 1, 12, 9, 1, "self-orthogonal"), (2, 0, 32, 32, 1, "self-dual")],
)  # fmt: skip
def test_self_orthogonal_draws_with_repeated_roots(q, power, m, k, constant, duality):
    ring = make_ring(q, power)
    field = ring.base_ring()
    with override(scramble=int(q > 4)):
        family = families.family_for(Question(twist_of(ring), 2 * m, k, field(constant), 2, duality))
    _, codes = new_random_searcher(family, kernel.Control()).draw(0, 4, 1, 0, 100, 4)
    assert len(set(codes)) == 4
    for labels, _, _ in codes:
        rows = code_of(labels, ring, 2 * m, 2, field(constant)).generator_matrix()
        other = conjugate(rows) if duality.startswith("hermitian") else rows
        assert rows.rank() == k and (rows * other.T).is_zero()
