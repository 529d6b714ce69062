"""Distances and weights in the rank and sum-rank metrics, against listing and against the formula for MRD codes."""

from random import Random

import pytest
from code_examples import every_code, random_element, ring
from rank_oracles import disguised, distribution, gabidulin_rows, least_weight, random_rows, subfield, weight
from sage.all import GF, ZZ, AlarmInterrupt, LinearCode, alarm, codes, gaussian_binomial, matrix, vector
from sage.coding.linear_rank_metric import LinearRankMetricCode

from skewcodes import (
    OutOfReachError,
    SkewQuasiTwistedCode,
    ThetaCyclicCode,
    minimum_distance,
    rank_distance,
    rank_distance_bounds,
    rank_weight,
    rank_weight_distribution,
    right_factors,
    sum_rank_distance,
    sum_rank_distance_bounds,
    sum_rank_weight,
    sum_rank_weight_distribution,
)
from skewcodes._distance.matrices import dual_basis
from skewcodes._long_runs.run import Run
from skewcodes._rank.distance import methods, weights
from skewcodes._rank.distance.functions import basis_of
from skewcodes._rank.distance.shifts import smaller_codes
from skewcodes._rank.metric import Metric

# The field, the subfield, the dimension and the blocks.
SHAPES = [
    (4, 2, 4, [3, 3, 2]),
    (4, 2, 3, [2] * 5),
    (4, 4, 3, [2, 1, 3]),
    (8, 2, 3, [5]),
    (8, 2, 2, [9]),
    (8, 2, 3, [3, 1, 2]),
    (9, 3, 3, [2, 2, 3]),
    (16, 2, 3, [5]),
    (16, 4, 2, [3, 2]),
    (16, 2, 2, [70]),
    (25, 5, 2, [3, 2]),
    (27, 3, 2, [4]),
    (64, 2, 2, [6]),
    (64, 4, 2, [4]),
    (81, 9, 2, [2, 3]),
    (5, 5, 2, [2, 2, 1]),
]


def awkward_codes(order, q, dimension, blocks):
    """Yield a random code, one with a light word, and one with a zero position and dependent positions."""
    field, length, random = GF(order, "a"), sum(blocks), Random(order + dimension)
    yield random_rows(field, dimension, length, random)
    rows = random_rows(field, dimension, length, random)
    rows[0] = [random.choice(subfield(field, q)) * field.gen() ** random.randrange(2) for _ in range(length)]
    yield rows
    rows = random_rows(field, dimension, length, random)
    rows[:, 1], rows[:, -1] = rows[:, 0], 0
    yield rows


@pytest.fixture
def always_threads(monkeypatch):
    monkeypatch.setattr(methods, "_COST_WORTH_THREADS", -1)


@pytest.mark.parametrize("order, q, dimension, blocks", SHAPES)
def test_every_method_against_listing(order, q, dimension, blocks, monkeypatch, always_threads):
    for rows in awkward_codes(order, q, dimension, blocks):
        expected = distribution(rows, blocks, q)
        d, n, run = least_weight(expected), sum(blocks), Run(threads=2)
        assert sum_rank_distance(rows, blocks, q) == d and sum_rank_weight_distribution(rows, blocks, q) == expected
        metric = Metric(rows.base_ring(), q, tuple(blocks))
        code = methods.BlockCode(basis_of(rows), metric)
        with monkeypatch.context() as patch:
            patch.setattr(methods.BlockCode, "fits_kernel", lambda _: False)
            in_python = [code.guess_supports(w) for w in (d - 1, d)]
            countings = [weights._by_subspaces(code, weights._Enumerator(metric))] if n < 6 else []
        plans = [method(w) for method in (code.guess_supports, code.guess_spans) for w in (d - 1, d)]
        for plan in [*plans, *in_python, code.list_words(1)]:
            word, is_finished = plan.search(n + 1, run, "")
            assert is_finished and (not word or vector(word) in rows.row_space())
            assert (bool(word) and weight(word, blocks, q) <= min(plan.weight, d)) == (plan.weight >= d)

        enumerator, of_dual = weights._Enumerator(metric), weights._Enumerator(metric, of_dual=True)
        countings += [weights._by_listing(code, enumerator, False), weights._by_subspaces(code, enumerator)]
        for counting in countings[: -1 if n > 10 else None]:
            assert (counting.polynomial(1e18, run) + 1).padded_list(n + 1) == expected
        # MacWilliams' identity gives the dual's weights by either count, and they lead back.
        if n <= 10:
            by_listing, by_subspaces = weights._by_listing(code, of_dual, True), weights._by_subspaces(code, of_dual)
            total = by_listing.polynomial(1e18, run)
            assert total == by_subspaces.polynomial(1e18, run)
            counts = ((total + of_dual.of_zero_word()) / order**code.dimension).padded_list(n + 1)
            assert counts == sum_rank_weight_distribution(dual_basis(rows), blocks, q)


@pytest.mark.parametrize("order, q, blocks", [(4, 2, [3, 2]), (8, 2, [4]), (9, 3, [2, 2]), (4, 2, [5])])
def test_macwilliams_against_listing(order, q, blocks):
    for dimension in sum(blocks) // 2 + 1, sum(blocks) - 1:
        rows = random_rows(GF(order, "a"), dimension, sum(blocks), Random(dimension))
        assert sum_rank_weight_distribution(rows, blocks, q) == distribution(rows, blocks, q)


def mrd_weights(q, m, n, k):
    d = n - k + 1

    def term(w, j):
        return (-1) ** j * q ** (j * (j - 1) // 2) * gaussian_binomial(w, j, q) * (q ** (m * (w - d - j + 1)) - 1)

    return [1] + [gaussian_binomial(n, w, q) * sum(term(w, j) for j in range(w - d + 1)) for w in range(1, n + 1)]


@pytest.mark.parametrize(
    "q, m, n, k",
    [
        (2, 4, 4, 2),
        (2, 8, 8, 4),
        (2, 16, 7, 4),
        (2, 10, 10, 5),
        (3, 6, 6, 3),
        (4, 5, 5, 2),
        (2, 40, 5, 2),
        (5, 9, 4, 3),
    ],
)
def test_disguised_gabidulin_codes(q, m, n, k):
    rows = disguised(gabidulin_rows(GF(q**m, "a"), k, n, q), Random(n))
    assert rank_weight_distribution(rows, q, threads=1) == mrd_weights(q, m, n, k)
    if n < 10:
        bounds = rank_distance_bounds(rows, q, threads=1)
        assert bounds.lower == bounds.upper == n - k + 1 and bounds.witness in rows.row_space()


def test_threads_share_a_large_tree(always_threads):
    field, random = GF(2**8, "a"), Random(1)
    rows = random_rows(field, 3, 8, random)
    metric = Metric(field, 2, (8,))
    code, enumerator = methods.BlockCode(basis_of(rows), metric), weights._Enumerator(metric)
    listed = weights._by_listing(code, enumerator, False).polynomial(1e18, Run(threads=3))
    assert listed == weights._by_subspaces(code, enumerator).polynomial(1e18, Run(threads=3)) and listed(1) == 2**24 - 1
    assert weights._by_subspaces(code, enumerator).polynomial(1, Run(threads=1)) is None
    # One word of rank 4, wherever it hides, in a code that is too good to have another.
    field = GF(2**12, "a")
    for _ in range(3):
        light = vector(random_rows(field, 1, 4, random) * random_rows(GF(2), 4, 16, random))
        code = methods.BlockCode(basis_of(random_rows(field, 3, 16, random).stack(light)), Metric(field, 2, (16,)))
        for plan in code.guess_supports(4), code.guess_spans(4):
            assert matrix([plan.search(5, Run(threads=3), "")[0], light]).rank() == 1


@pytest.mark.parametrize("order, q, blocks", [(2**12, 2, [9]), (3**7, 3, [7]), (4**7, 4, [7]), (2**11, 2, [2, 7])])
def test_hidden_words_of_each_weight(order, q, blocks):
    """Here the kernel weighs only words that it meets twice."""
    field, random, n = GF(order, "a"), Random(order), sum(blocks)
    scalars = [field.zero(), *(field.gen() ** (i * (order - 1) // (q - 1)) for i in range(q - 1))]
    for rank, dimension in [(1, 2), (2, 3), (3, 3), (3, 2), (2, 4)] * 3:
        support = matrix(field, rank, n, [random.choice(scalars) for _ in range(rank * n)])
        light = vector(random_rows(field, 1, rank, random) * support)
        rows = random_rows(field, dimension - 1, n, random).stack(light)
        if random.randrange(3) == 0:
            rows[:, 3] = rows[:, 2]
        code = methods.BlockCode(basis_of(rows), Metric(field, q, tuple(blocks)))
        w = code.metric.weight(rows[-1].list())
        word, _ = code.guess_supports(w).search(n + 1, Run(threads=1), "")
        assert 0 < code.metric.weight(word) <= w


def test_long_codes_over_small_fields():
    random, field = Random(0), GF(2**6, "a")
    light = vector(random_rows(field, 1, 3, random) * random_rows(GF(2), 3, 120, random))
    assert rank_distance(random_rows(field, 30, 120, random).stack(light), threads=1) == rank_weight(light) == 3
    bounds = rank_distance_bounds(random_rows(GF(2**16, "a"), 20, 40, random), time_limit=0)
    assert bounds.upper <= 16 * 20 // 40 + 1  # Singleton's bound


def test_subfield_beyond_the_kernel():
    field = GF(ZZ(2**21).next_prime() ** 2, "a")
    a = field.gen()
    assert rank_distance(matrix(field, [[1, a, 3, a + 1, 0], [0, a, 2, 7, 5]])) == 2
    assert rank_distance(matrix(field, [[1, a, 3, a + 1, 0], [a + 1, 3 * a, 3 * a + 3, 5 * a + 1, 5 * a]])) == 1


@pytest.mark.parametrize("order, power, length, constant_log", [(4, 1, 4, 0), (4, 1, 4, 1), (9, 1, 4, 4), (4, 0, 3, 1)])
def test_shifts_change_no_answer(order, power, length, constant_log):
    for code in every_code(order, power, length, constant_log) if order == 4 else some_codes(9, 4, -1):
        for blocks in ([length], [2, 2]) if length == 4 else ([length],):
            q = code.base_field().characteristic()
            assert sum_rank_distance(code, blocks, q) == least_weight(distribution(code.generator_matrix(), blocks, q))


def some_codes(order, length, constant=1, count=12):
    factors = right_factors(ring(order).gen() ** length - constant)
    ranks = Random(length).sample(range(factors.cardinality()), min(count, factors.cardinality()))
    return [ThetaCyclicCode(length, factors[rank], constant) for rank in ranks]


@pytest.mark.parametrize(
    "order, length, blocks", [(4, 14, [2] * 7), (8, 21, [3] * 7), (9, 16, [4] * 4), (16, 12, [3] * 4)]
)
def test_shifts_of_longer_codes(order, length, blocks):
    field = GF(order, "a")
    for code in filter(lambda code: 1 < code.dimension() <= 9, some_codes(order, length, count=16)):
        rows = code.generator_matrix()
        # The same weights, and no shift to find.
        scaled = rows * matrix.diagonal(field, [field.gen()] * blocks[0] + [1] * (length - blocks[0]))
        assert rank_distance(code) == rank_distance(rows) and sum_rank_distance(code, blocks) == sum_rank_distance(
            scaled, blocks
        )
    parts = smaller_codes(code, basis_of(code), Metric(field, int(field.characteristic()), (length,)))
    assert all(part.metric.length < length for part, _ in parts)


def test_unit_blocks_are_hammings_metric():
    golay, large = codes.GolayCode(GF(3)), random_rows(GF(2**9, "a"), 3, 9, Random(0))
    assert sum_rank_weight_distribution(golay, [1] * 12)[6:10] == [264, 0, 0, 440]
    assert "sum-rank distance 6" in repr(sum_rank_distance_bounds(golay, [1] * 12))
    large[0, :4] = 0
    assert sum_rank_distance(large, [1] * 9) == minimum_distance(large) == 5


def test_default_subfield():
    R = ring(16, 2)
    x, a = R.gen(), R.base_ring().gen()
    code = SkewQuasiTwistedCode(1, [(R(1), R(a**5))])
    assert rank_distance(code) == 1 and rank_distance(code, GF(2)) == rank_distance(LinearCode(code)) == 2
    assert "over GF(4)" in repr(rank_distance_bounds(ThetaCyclicCode(2, x - 1)))
    sage_code = LinearRankMetricCode(gabidulin_rows(GF(64), 2, 3, 4), GF(4))
    assert rank_distance_bounds(sage_code).details == "over GF(4)" and rank_distance(sage_code) == 2


def test_weights_of_words():
    field, random = GF(64, "a"), Random(0)
    for q in 2, 4, 8, 64:
        word = vector(field, [random_element(field, random) for _ in range(7)])
        assert (rank_weight(word, q), sum_rank_weight(word, [4, 3], q)) == (
            weight(word, [7], q),
            weight(word, [4, 3], q),
        )


def test_zero_code_and_full_space():
    field = GF(4, "a")
    assert rank_distance(matrix(field, 2, 3)) == 0 and rank_weight_distribution(matrix(field, 0, 3)) == [1, 0, 0, 0]
    assert rank_weight_distribution(matrix.identity(field, 3)) == [1, 21, 42, 0]


def test_a_bound_is_never_the_distance():
    rows = random_rows(GF(2**16, "a"), 12, 16, Random(0)).augment(random_rows(GF(2**16, "a"), 12, 16, Random(1)))
    with pytest.raises(TimeoutError, match="proved in the sum-rank metric over GF.2. with 2 blocks") as caught:
        sum_rank_distance(rows, [16, 16], time_limit=0.1, threads=1)
    bounds = caught.value.bounds
    assert repr(bounds).startswith("Bounds only") and sum_rank_weight(bounds.witness, [16, 16]) == bounds.upper
    pytest.raises(OutOfReachError, sum_rank_weight_distribution, rows, [16, 16]).match("out of reach")
    field = GF(2**120, "a")
    large = random_rows(field, 3, 6, Random(0))
    pytest.raises(OutOfReachError, rank_distance, large, 2**20).match("rank_distance_bounds with a time_limit")
    assert not rank_distance_bounds(large, 2**8, time_limit=0.05).exact


def test_interrupt_keeps_the_bounds():
    rows = random_rows(GF(2**16, "a"), 8, 16, Random(0))
    rank_distance_bounds(rows, time_limit=0.01)
    # While anything holds the exception, Sage 9.5 collects garbage each time that it frees an integer.
    try:
        alarm(1)
        bounds = rank_distance(rows, time_limit=600, threads=1)
    except AlarmInterrupt as interrupt:
        bounds = interrupt.bounds
    assert 1 <= bounds.lower < bounds.upper <= 9


def test_bad_arguments():
    rows = matrix(GF(16, "a"), [[1, 1, 1]])
    for call, error, message in [
        (lambda: rank_distance(rows, GF(8)), ValueError, r"one of GF\(2\), GF\(4\), GF\(16\)"),
        (lambda: rank_distance(rows, ZZ), TypeError, "a finite field or its number"),
        (lambda: rank_distance([[1, 1]]), TypeError, "a linear code or its generator matrix"),
        (lambda: rank_distance(matrix([[1, 1]])), TypeError, "over Integer Ring"),
        (lambda: rank_distance(rows, time_limit=-1), ValueError, "time_limit"),
        (lambda: sum_rank_distance(rows, [2, 2]), ValueError, "add up to 3"),
        (lambda: sum_rank_distance(rows, [3, 0]), ValueError, "at least 1"),
        (lambda: sum_rank_distance(rows, 3), TypeError, "list of the lengths"),
        (lambda: sum_rank_weight_distribution(rows, None), TypeError, "list of the lengths"),
        (lambda: rank_weight([1, 1]), TypeError, "a vector"),
    ]:
        pytest.raises(error, call).match(message)
