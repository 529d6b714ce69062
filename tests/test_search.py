import random
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from brute_force import generator_rows, least_weight, make_ring
from cysignals.alarm import alarm, cancel_alarm
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sage.all import GF, LinearCode, dumps, load, loads, set_random_seed

from skewcodes import minimum_distance, right_factors, search_codes
from skewcodes._ring import labels_of
from skewcodes._ring.native import override
from skewcodes._search import find_best_codes
from skewcodes._search.question import DUALITIES
from skewcodes._search.running import state
from skewcodes._search.running.runner import Runner
from skewcodes._search.running.sampling import shuffled

R = make_ring(4)
TWISTS = [(2, 0), (3, 0), (4, 0), (4, 1), (5, 0), (8, 1), (8, 2), (9, 0), (9, 1), (16, 1), (16, 2), (16, 3), (25, 1),
          (27, 1), (64, 2), (256, 4)]  # fmt: skip


def has_duality(rows, duality):
    if duality is None:
        return True
    if duality.endswith("dual-containing"):
        rows = rows.right_kernel_matrix()
    power = rows.base_ring().order().isqrt() if duality.startswith("hermitian") else 1
    if duality.endswith("lcd"):
        return (rows * rows.apply_map(lambda b: b**power).transpose()).rank() == rows.nrows()
    return all(sum(a * b**power for a, b in zip(u, v)) == 0 for u in rows.rows() for v in rows.rows())


def plain_distances(ring, n, k, constant=1, duality=None):
    """Every code, one at a time, by a distance method that knows nothing of shifts."""
    distances = {}
    for g in right_factors(ring.gen() ** n - constant, n - k):
        rows = generator_rows(g, n)
        if has_duality(rows, duality):
            with override(use_structure=False):
                small = ring.base_ring().order() ** k <= 300
                distance = least_weight(rows) if small else minimum_distance(LinearCode(rows), threads=1)
            distances[labels_of(ring.base_ring(), g.list())] = distance
    return distances


def assert_search_is_right(ring, n, k, seed, **options):
    distances = plain_distances(ring, n, k, **options)
    best = max(distances.values(), default=None)
    results = []
    for scramble, threads in ((0, 1), (seed + 1, 2)):
        with override(scramble=scramble, portable=bool(scramble % 2)):
            results.append(search_codes(ring, n, k, threads=threads, **options))
    result = results[0]
    assert results[1] == result
    assert (result.exhaustive, result.distance, result.count) == (True, best, list(distances.values()).count(best))
    assert all(distances[labels] == best for labels, _ in result.winners)
    if best:
        assert search_codes(ring, n, k, min_distance=best, **options).winners == result.winners
        assert search_codes(ring, n, k, min_distance=best + 1, **options).count == 0
    if len(distances) > 1:
        # All but one of the codes: the sample must consist of distinct members.
        sample = search_codes(ring, n, k, samples=len(distances) - 1, seed=seed, **options)
        assert sample.status == "sampled" and len(set(sample.winners)) == sample.count
        assert all(distances[labels] == sample.distance for labels, _ in sample.winners)
        assert sample.count >= result.count - 1
        assert search_codes(ring, n, k, samples=len(distances), seed=seed, **options).exhaustive


def small_case(ring, rng, constants, allowed, most=250):
    n = rng.choice([1, 2, 3, 4, 4, 5, 6, 6, 7, 8, 8, 9, 10, 12, 12, 14, 15, 16, 18, 20, 21])
    constant = rng.choice(constants)
    counts = right_factors(ring.gen() ** n - constant).counts_by_degree()
    options = sorted((count, n - d) for d, count in counts.items() if count <= most and allowed(n, n - d))
    assume(options)
    return n, rng.choice(options[-4:])[1], constant


@pytest.mark.parametrize(("q", "power"), TWISTS)
@settings(max_examples=6)
@given(seed=st.integers(0, 10**6))
def test_the_pruned_search_agrees_with_the_plain_one(q, power, seed):
    rng, ring = random.Random(seed), make_ring(q, power)
    field = ring.base_ring()
    n, k, constant = small_case(
        ring, rng, [field(1), field(-1), rng.choice([c for c in field if c])], lambda n, k: True
    )
    assert_search_is_right(ring, n, k, seed, constant=constant)


@pytest.mark.parametrize(
    ("q", "power", "duality"),
    [
        (q, power, duality)
        for q, power in [(2, 0), (3, 0), (4, 0), (4, 1), (8, 1), (9, 1), (16, 1), (16, 2), (25, 1)]
        for duality in DUALITIES
        if GF(q, "a").degree() % 2 == 0 or not duality.startswith("hermitian")
    ],
)
@settings(max_examples=3)
@given(seed=st.integers(0, 10**6))
def test_dualities_agree_with_filtering(q, power, duality, seed):
    rng, ring = random.Random(seed), make_ring(q, power)
    field = ring.base_ring()
    sign = {"dual": {0}, "orthogonal": {-1, 0}, "containing": {0, 1}, "lcd": {-1, 0, 1}}[duality.split("-")[-1]]
    constants = [field(1), field(1), field(-1), rng.choice([c for c in field if c])]
    n, k, constant = small_case(ring, rng, constants, lambda n, k: (2 * k > n) - (2 * k < n) in sign, most=500)
    assert_search_is_right(ring, n, k, seed, constant=constant, duality=duality)


@pytest.mark.parametrize(
    ("q", "power", "n", "k", "duality"),
    [(8, 1, 12, 4, None), (8, 2, 21, 2, None), (16, 1, 8, 3, None), (27, 1, 6, 2, None), (4, 1, 16, 8, None),
     (4, 1, 14, 7, "self-dual"), (4, 1, 18, 9, "hermitian-self-dual"), (9, 1, 10, 4, "self-orthogonal"),
     (8, 1, 12, 6, "self-dual")],
)  # fmt: skip
def test_several_columns_and_multipliers(q, power, n, k, duality):
    assert_search_is_right(make_ring(q, power), n, k, 0, duality=duality)


@pytest.mark.parametrize("k", [3, 6, 7, 10])
def test_orbits_are_those_of_the_documented_group(k):
    """The group has 36 elements. Its orbits, some smaller than that, are rebuilt here by substitution."""
    x, field = R.gen(), R.base_ring()
    result = search_codes(R, 14, k)
    covered = set()
    for g, (_, size) in zip(result.generators(), result.winners):
        orbit = {
            tuple((x**14 - 1).right_gcd(sum(c**e * (b * x**u) ** i for i, c in enumerate(g.list()))).list())
            for e in (1, 2) for b in field if b for u in (1, 3, 5, 9, 11, 13)
        }  # fmt: skip
        assert len(orbit) == size and not orbit & covered
        covered |= orbit
    assert len(covered) == result.count


@cache
def exhaustive(n, k):
    return search_codes(R, n, k)


@pytest.mark.parametrize(("n", "k", "distance", "count"), [(30, 16, 9, 3048), (36, 20, 10, 432), (48, 19, 17, 2976)])
def test_independently_computed_counts(n, k, distance, count):
    result = exhaustive(n, k)
    assert (result.distance, result.count, result.exhaustive) == (distance, count, True)
    assert result.best_code().minimum_distance() == distance
    assert search_codes(R, n, k, threads=3) == result


def test_no_better_code_is_a_proof():
    result = search_codes(R, 48, 19, min_distance=18)
    assert (result.count, result.distance, result.exhaustive, result.codes()) == (0, None, True, [])
    with pytest.raises(ValueError, match="no such code of distance at least 18"):
        result.best_code()


def test_the_number_of_self_dual_codes_of_a_large_block():
    """X^38 - 1 has a Hermitian plane over GF(2^18), with 2^9 + 1 isotropic lines, beside one self-dual line."""
    total = search_codes(R, 38, 19, duality="self-dual", samples=2**9, seed=1, min_distance=30)
    assert total.status == "sampled"
    assert search_codes(R, 38, 19, duality="self-dual", samples=2**9 + 1, seed=1, min_distance=30).exhaustive


def test_long_codes():
    result = search_codes(R, 256, 6)
    assert result.exhaustive and result.distance == max(plain_distances(R, 256, 6).values())


def test_samples_are_reproducible_and_never_look_like_a_proof():
    sample = search_codes(R, 30, 16, samples=5000, seed=1, threads=1)
    assert sample == search_codes(R, 30, 16, samples=5000, seed=1, threads=2)
    assert sample.winners != search_codes(R, 30, 16, samples=5000, seed=2).winners
    # 3,048 of 30,960 codes are best: 492 expected, with a standard deviation of 19.
    assert sample.distance == 9 and 400 < sample.count < 590
    assert not sample.exhaustive and "NOT exhaustive" in repr(sample) and "proved" not in repr(sample)
    set_random_seed(4)
    first = search_codes(R, 30, 16, samples=50)
    set_random_seed(4)
    assert search_codes(R, 30, 16, samples=50) == first


@pytest.mark.parametrize("size", [1, 2, 7, 256, 1000])
def test_the_shuffle_is_a_permutation(size):
    assert sorted(shuffled(i, size, -3) for i in range(size)) == list(range(size))


def test_the_shuffle_is_uniform_on_pairs():
    pairs = Counter((shuffled(0, 5, seed), shuffled(1, 5, seed)) for seed in range(600))
    assert len(pairs) == 20 and sum((count - 30) ** 2 / 30 for count in pairs.values()) < 45


def test_a_time_limit_keeps_what_was_found():
    result = search_codes(R, 60, 30, time_limit=1.5)
    assert (result.status, result.stopped_by, result.exhaustive) == ("cut short", "time_limit", False)
    assert "cut short" in repr(result) and "proved" not in repr(result) + result._repr_html_()
    assert result.share_done < 1
    assert result.distance is None or result.best_code().minimum_distance() == result.distance


@pytest.mark.parametrize("options", [{}, {"samples": 5, "duality": "self-orthogonal"}])
def test_a_time_limit_covers_the_set_up(options, monkeypatch):
    monkeypatch.setattr(find_best_codes, "_SET_UP_GRACE_SECONDS", 0)
    monkeypatch.setattr(find_best_codes, "Runner", None)
    result = search_codes(R, 30, 14, time_limit=0, **options)
    assert (result.status, result.stopped_by, result.share_done, result.count) == ("cut short", "time_limit", 0, 0)
    assert "proved" not in repr(result)


def test_an_interrupt_keeps_what_was_found(monkeypatch):
    take = Runner._take

    def take_then_alarm(runner, future):
        is_first = runner.state.distance is None
        take(runner, future)
        if is_first and runner.state.distance is not None:
            alarm(0.2)

    monkeypatch.setattr(Runner, "_take", take_then_alarm)
    try:
        result = search_codes(R, 60, 30, time_limit=100)
    finally:
        cancel_alarm()
    assert (result.status, result.stopped_by) == ("cut short", "interrupt")
    assert result.best_code().minimum_distance() == result.distance


def test_a_hopeless_search_says_so_at_the_start():
    with pytest.raises(ValueError, match="years.*samples="):
        search_codes(R, 118, 59)
    with pytest.warns(RuntimeWarning, match="samples=") as caught:
        assert search_codes(R, 118, 59, time_limit=2).status == "cut short"
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="far too many.*samples="):
        search_codes(R, 300, 150)


@pytest.mark.parametrize(
    ("ring", "n", "k", "options"), [(make_ring(4, 0), 503, 252, {}), (R, 202, 101, {"samples": 5})]
)
def test_a_few_hopeless_codes_get_a_warning_and_no_invented_time(ring, n, k, options):
    right_factors(ring.gen() ** n - 1).random_element()
    with pytest.warns(RuntimeWarning, match="days or more for each"):
        result = search_codes(ring, n, k, time_limit=1.5, **options)
    assert (result.status, result.seconds_left) == ("cut short", None)


def test_a_dimension_that_no_code_has():
    result = search_codes(R, 22, 5)
    assert (result.count, result.distance, result.exhaustive) == (0, None, True)
    assert "the dimensions are 0-2, 10-12, 20-22" in repr(result)
    assert search_codes(R, 22, 5, samples=10).count == 0


def test_only_the_least_winners_are_kept_but_all_are_counted(monkeypatch):
    everything = exhaustive(30, 16).winners
    monkeypatch.setattr(state, "KEPT_WINNERS", 5)
    result = search_codes(R, 30, 16)
    assert (result.count, result.winners) == (3048, everything[:5])
    with pytest.warns(UserWarning, match="only 5 of the 64 orbits"):
        result.codes()


def test_results_pickle():
    assert loads(dumps(exhaustive(30, 16))) == exhaustive(30, 16)
    assert load(str(Path(__file__).with_name("samples") / "result-format-1.sobj")) == exhaustive(30, 16)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((R, 0, 0), {}, ValueError, "length must be between 1 and 1024"),
        ((R, 6, 7), {}, ValueError, "dimension must be between 0 and 6, got 7"),
        ((R, 6.0, 3), {}, TypeError, "length must be an integer"),
        ((GF(4, "a"), 6, 3), {}, TypeError, "expected a skew polynomial ring"),
        ((make_ring(512), 9, 3), {}, ValueError, "at most 256 elements"),
        ((R, 6, 3), {"constant": 0}, ValueError, "nonzero element"),
        ((R, 6, 3), {"constant": GF(8, "b").gen()}, TypeError, "constant must be in"),
        ((R, 6, 3), {"constant": 3}, ValueError, "the integer 3, which would be reduced"),
        ((R, 6, 3), {"duality": "dual"}, ValueError, "duality must be None or one of"),
        ((R, 6, 2), {"duality": "self-dual"}, ValueError, "exactly half its length"),
        ((make_ring(8), 6, 3), {"duality": "hermitian-self-dual"}, ValueError, "is a square"),
        ((R, 6, 3), {"samples": 0}, ValueError, "samples must be at least 1"),
        ((R, 6, 3), {"seed": 1}, ValueError, "needs samples="),
        ((R, 6, 3), {"executor": 4}, TypeError, "executor must be"),
        ((R, 6, 3), {"checkpoint": 4}, TypeError, "checkpoint must be"),
    ],
)
def test_bad_input_is_refused(arguments, options, error, message):
    with pytest.raises(error, match=message):
        search_codes(*arguments, **options)
