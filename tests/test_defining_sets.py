"""Defining sets, and their bounds against true distances that are computed without them."""

import pickle
from itertools import combinations, product
from math import gcd
from random import Random

import pytest
from code_examples import ring
from sage.all import GF

from skewcodes import (
    OutOfReachError,
    SkewBCHCode,
    SkewReedSolomonCode,
    ThetaCyclicCode,
    defining_set_bounds,
    distance_bounds,
    minimum_distance,
    rank_distance,
    rank_distance_bounds,
    sum_rank_distance_bounds,
)


def true_distances(code):
    """A bare matrix brings no bound with it."""
    rows, twist = code.generator_matrix(), code._twist
    fixed = twist.field.characteristic() ** (twist.field.degree() // twist.order)
    return minimum_distance(rows, threads=1), rank_distance(rows, fixed, threads=1)


def logs(code):
    return [c.log(code.base_field().gen()) for c in code.generator_polynomial().list()]


def test_example_of_alfarano_lobillo_and_neri():
    alpha = GF(2**12, "g").gen() ** 5
    code = ThetaCyclicCode.from_defining_set(ring(64), 12, [2, 3, 4, 8, 9, 10], alpha)
    assert logs(code) == [49, 43, 5, 1, 26, 31, 0] and true_distances(code) == (6, 4)
    assert ThetaCyclicCode(12, code.generator_polynomial()).defining_set(alpha) == [2, 3, 4, 8, 9, 10]
    assert ThetaCyclicCode.from_defining_set(ring(64), 12, [2, 3, -2], alpha) == code and code.normal_element() == alpha


@pytest.mark.parametrize(
    "n, members, bounds, distances, generator",
    [
        (8, [0, 1, 3, 4], (3, 4, 4), (5, 4), [62, 251, 198, 103, 0]),
        (10, [0, 1, 2, 4, 5], (4, 4, 5), (6, 5), [171, 819, 886, 175, 619, 0]),
    ],
)
def test_known_values(n, members, bounds, distances, generator):
    R, found = ring(2**n), defining_set_bounds(members, n)
    code = ThetaCyclicCode.from_defining_set(R, n, members, R.base_ring().gen() ** 5)
    assert (found.bch, found.hartmann_tzeng, found.roos) == bounds and logs(code) == generator
    assert true_distances(code) == distances == (code.minimum_distance(), rank_distance(code))


def sets_up_to_rotation(n):
    subsets = (subset for size in range(n) for subset in combinations(range(n), size))
    return sorted({min(tuple(sorted((i - shift) % n for i in subset)) for shift in range(n)) for subset in subsets})


@pytest.mark.parametrize(
    "order, power, n",
    [(2**n, 1, n) for n in range(2, 9)]
    + [
        (3**4, 1, 4),
        (3**5, 2, 5),
        (3**6, 1, 6),
        (4**4, 2, 4),
        (8, 1, 9),
        (8, 2, 6),
        (16, 3, 12),
        (64, 1, 12),
        (9, 1, 6),
    ],
)
def test_bounds_hold_in_both_metrics(order, power, n):
    R = ring(order, power)
    for classes in sets_up_to_rotation(R.twisting_morphism().order()):
        code = ThetaCyclicCode.from_defining_set(R, n, classes)
        members = code.defining_set()
        assert len(members) == n - code.dimension() and set(classes) <= set(members)
        bounds, (hamming, rank) = defining_set_bounds(members, n), true_distances(code)
        assert code._proved_lower_bound == bounds.best <= rank <= hamming
        assert all(set(pattern.subset()) <= set(members) for pattern in bounds.patterns.values())
        if bounds.best > 1:
            largest = ThetaCyclicCode.from_designed_distance(R, n, bounds.best)
            assert largest.dimension() >= code.dimension() and largest._proved_lower_bound == bounds.best


def bounds_by_definition(members, n):
    units = [t for t in range(1, n) if gcd(t, n) == 1]
    bch = hartmann_tzeng = roos = 1
    for b, t, delta in product(range(n), units, range(2, len(members) + 2)):

        def holds(shift, b=b, t=t, delta=delta):
            return all((b + i * t + shift) % n in members for i in range(delta - 1))

        if holds(0):
            bch = max(bch, delta)
            for u, r in product(range(1, n), range(len(members))):
                if gcd(u, n) < delta and all(holds(j * u) for j in range(r + 1)):
                    hartmann_tzeng = max(hartmann_tzeng, delta + r)
                if u in units and sum(holds(k * u) for k in range(min(n, delta + r - 1))) > r:
                    roos = max(roos, delta + r)
    return bch, hartmann_tzeng, roos


def test_the_best_pattern_is_found():
    random, kinds = Random(0), set()
    drawn = [(n, set(random.sample(range(n), random.randint(n // 3, 2 * n // 3)))) for n in range(2, 15)]
    for n, members in [*drawn, (8, {0, 1, 3, 4}), (10, {0, 1, 2, 4, 5}), (14, {0, 1, 4, 5, 8, 9})]:
        found = defining_set_bounds(members, n)
        assert (found.bch, found.hartmann_tzeng, found.roos) == bounds_by_definition(members, n)
        assert all(set(pattern.subset()) <= members for pattern in found.patterns.values())
        for pattern in found.patterns.values():
            gaps = pattern.offsets[-1] + 1 - len(pattern.offsets)
            is_roos = gcd(pattern.second_step, n) == 1 and gaps < pattern.run
            assert gcd(pattern.step, n) == 1 and (is_roos or not gaps)
            assert len(pattern.offsets) == 1 or gcd(pattern.second_step, n) <= pattern.run
        kinds.add((found.bch < found.hartmann_tzeng, found.hartmann_tzeng < found.roos))
    assert len(kinds) > 2 and defining_set_bounds(range(5), 5).best == 6


def test_bounds_serve_large_fields_and_survive_pickles():
    members = [i + k for i in range(6) for k in (0, 9, 18)]
    bound = defining_set_bounds(members, 40).best
    assert bound >= 9  # the set was made for Hartmann and Tzeng's bound with delta = 7 and r = 2
    built = ThetaCyclicCode.from_defining_set(ring(2**40), 40, members)
    for code in built, pickle.loads(pickle.dumps(built)):
        assert distance_bounds(code, time_limit=0).lower == code.distance_bounds(time_limit=0).lower == bound
        assert rank_distance_bounds(code, time_limit=0).lower == bound and code.has_distance_at_least(bound)
    assert sum_rank_distance_bounds(built, [20, 20], time_limit=0).lower == bound
    # Ranks over a larger field are smaller, and a code that is given by its generator has no bound.
    assert rank_distance_bounds(built, 4, time_limit=0).lower == 1
    assert distance_bounds(ThetaCyclicCode(40, built.generator_polynomial()), time_limit=0).lower < 9
    bch = pickle.loads(pickle.dumps(SkewBCHCode(ring(2**10), 20, 5)))
    assert distance_bounds(bch, time_limit=0).lower == 5 and rank_distance_bounds(bch, time_limit=0).lower == 1


def test_a_stored_bound_is_proved_again():
    code = ThetaCyclicCode.from_defining_set(ring(2**8), 8, [0, 1, 3, 4])
    restore, (record,) = code.__reduce__()
    other = ThetaCyclicCode.from_defining_set(ring(2**8), 8, [0, 4])
    assert restore({**record, "generator": other._record()["generator"]})._proved_lower_bound == 2


@pytest.mark.parametrize("order, n, designed", [(4, 12, 3), (8, 21, 5), (9, 16, 4), (2**7, 7, 4)])
def test_designed_distance_of_bch_codes(order, n, designed):
    code = SkewBCHCode(ring(order), n, designed, offset=0)
    assert code._proved_lower_bound == designed <= true_distances(code)[0] == code.minimum_distance()


def test_skew_reed_solomon_codes_have_a_defining_set():
    code = SkewReedSolomonCode(ring(2**12, 10), 4)
    assert code.defining_set() == [0, 1, 2] and code == ThetaCyclicCode.from_designed_distance(ring(2**12, 10), 6, 4)


def test_bad_arguments():
    R, build = ring(4), ThetaCyclicCode.from_defining_set
    x, a = R.gen(), R.base_ring().gen()
    for call, error, message in [
        (lambda: build(R, 5, [0]), ValueError, "multiple of 2"),
        (lambda: build(R, 2, [0], 1), ValueError, "must be normal"),
        (lambda: build(R, 4, [0], a), ValueError, "extension of degree 2"),
        (lambda: build(R, 2, 1), TypeError, "set or list"),
        (lambda: build(R, 2, [0.5]), TypeError, "must be an integer"),
        (lambda: build(R, 1000, [0]), OutOfReachError, "give normal_element"),
        (lambda: ThetaCyclicCode.from_designed_distance(R, 6, 3), ValueError, "at most 2, the order of theta"),
        (lambda: ThetaCyclicCode(3, x + a, a).defining_set(), ValueError, "constant 1"),
        (lambda: defining_set_bounds([0], 0), ValueError, "the length"),
    ]:
        pytest.raises(error, call).match(message)
