"""The two halves of the stated chance: a round meets every word that fits, and the formulas say how often one does."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from random import Random

import numpy as np
import pytest
from sage.all import GF, VectorSpace, block_diagonal_matrix, codes, matrix, vector

from skewcodes._distance.probable.chance import (
    MOST_ROUNDS,
    Group,
    Shape,
    chance_for_orbit,
    chance_of_both,
    chance_of_fitting,
    chance_of_meeting,
    chance_of_missing,
    rounds_needed,
)
from skewcodes._distance.question import KernelQuestion, weight_of
from skewcodes._ring import elements_of, kernel_field, labels_of
from skewcodes._ring.native import kernel

WORD = 2**32


def twister(seeds):
    """Python's Mersenne twister, started as the C++ standard says that std::seed_seq starts std::mt19937."""
    n, p, q, state = 624, 306, 317, [0x8B8B8B8B] * 624
    for k in range(n):
        mixed = state[k] ^ state[(k + p) % n] ^ state[k - 1]
        first = 1664525 * (mixed ^ mixed >> 27) % WORD
        second = (first + (len(seeds) if k == 0 else k + (seeds[k - 1] if k <= len(seeds) else 0))) % WORD
        state[(k + p) % n] = (state[(k + p) % n] + first) % WORD
        state[(k + q) % n] = (state[(k + q) % n] + second) % WORD
        state[k] = second
    for k in range(n):
        mixed = (state[k] + state[(k + p) % n] + state[k - 1]) % WORD
        first = 1566083941 * (mixed ^ mixed >> 27) % WORD
        state[k] = (first - k) % WORD
        state[(k + p) % n] ^= first
        state[(k + q) % n] ^= state[k]
    random = Random()
    random.setstate((3, (*state, n), None))
    return random


TWISTERS = [twister([unit, 0, 7]).getstate() for unit in range(40)]


def draws(unit, length, count):
    """The orders that the rounds of a unit draw with the seed 7. Checkpoints rely on these staying the same."""
    random, order = Random(), list(range(length))
    random.setstate(TWISTERS[unit])
    for _ in range(count):
        for i in range(length):
            j = i + (length - i) * random.getrandbits(32) // WORD
            order[i], order[j] = order[j], order[i]
        yield list(order)


def zones_of(order, shape):
    window = shape.left + shape.right
    parts = order[: shape.left], order[shape.left : window], order[window : window + shape.tested]
    return list(zip(map(set, parts), shape[1::2]))


def fits(support, zones):
    return all(len(support & zone) <= most for zone, most in zones)


def rounds_for(rows, excluded=None, width=1, portable=False):
    field = rows.base_ring()
    labels = [labels_of(field, m.list()) if m is not None else b"" for m in (rows, excluded)]
    question = KernelQuestion(kernel_field(field), labels[0], rows.ncols(), labels[1], symbol_width=width)
    return kernel.Rounds(question.native(), kernel.Settings(1, portable, 0), kernel.Control())


def random_rows(random, field, count, length, density=1.0):
    elements = field.list()
    entries = [random.choice(elements) if random.random() < density else 0 for _ in range(count * length)]
    return matrix(field, count, length, entries)


def span_of(rows):
    """All words, as labels, by NumPy and Sage's own table of sums."""
    field = rows.base_ring()
    elements = elements_of(field, range(field.order()))
    sums = np.array([list(labels_of(field, [a + b for a in elements])) for b in elements], np.uint8)
    products = np.array([list(labels_of(field, [a * b for a in elements])) for b in elements], np.uint8)
    words = np.zeros((1, rows.ncols()), np.uint8)
    for row in np.array(list(labels_of(field, rows.list())), np.uint8).reshape(-1, rows.ncols()):
        words = sums[words[:, None], products[:, row]].reshape(-1, rows.ncols())
    return set(map(bytes, words))


@pytest.mark.parametrize(
    ("q", "k", "width"),
    [(2, 9, 1), (2, 9, 2), (2, 8, 3), (2, 8, 9), (3, 6, 1), (3, 5, 2), (4, 5, 1), (4, 4, 2), (5, 4, 1), (5, 4, 3)]
    + [(8, 3, 1), (9, 3, 1), (9, 3, 2), (11, 3, 1), (16, 2, 2), (25, 2, 1), (27, 2, 1), (32, 2, 1), (131, 1, 1)],
)
def test_a_round_meets_every_word_that_fits(q, k, width):
    random, field, checked = Random(100 * q + width), GF(q, "a"), 0
    for density, length, excluded_rows in [
        (1, 14, 0),
        (0.3, 18, 0),
        (0.25, 24, k - 1),
        (0.5, 16, k // 2),
        (0.05, 90, 2),
    ]:
        rows = random_rows(random, field, k, length * width, density ** (1 + (width > 1) / 2))
        excluded = rows[:excluded_rows]
        words = span_of(rows) - span_of(excluded)
        if not words:
            continue
        is_nonzero = np.frombuffer(b"".join(words), np.uint8).reshape(-1, length, width).any(axis=2)
        rounds = rounds_for(rows, excluded, width, portable=random.random() < 0.3)
        for unit in range(40):
            most = 3 if q**width < 10 else 1
            left, right, count = random.randint(0, k), random.randint(0, min(k, length - k)), random.randint(1, 2)
            tested = random.randint(0, length - left - right)
            shape = Shape(left, random.randint(0, most), right, random.randint(0, most), tested, random.randint(0, 6))
            fitting = []
            for order in draws(unit, length, count):
                within = [is_nonzero[:, list(zone)].sum(axis=1) <= limit for zone, limit in zones_of(order, shape)]
                fitting += is_nonzero[np.all(within, axis=0)].sum(axis=1).tolist()
            if fitting:
                target = min(fitting) + random.choice([0, 0, 3])
                _, word = rounds.run(shape, count, min(target, length), [7], unit, unit + 1, 1e6)
                assert word in words
                assert weight_of(word, width) <= min(fitting)
                checked += 1
    assert checked >= 30


def test_a_round_sees_a_signature_longer_than_a_word():
    random, field = Random(1), GF(16, "a")
    rows = random_rows(random, field, 22, 44)
    planted = vector(field, [1, field.gen(), 1, 1] + [0] * 40)
    decoy = vector(field, [0] * 41 + [1, 1, 1])
    rounds, shape = rounds_for(matrix([*rows, planted, decoy]), matrix([decoy])), Shape(13, 1, 12, 1, 10, 2)
    fitting = [u for u in range(40) if fits({0, 1, 2, 3}, zones_of(next(draws(u, 44, 1)), shape))]
    assert len(fitting) > 5
    assert {weight_of(rounds.run(shape, 1, 4, [7], u, u + 1, 1e6)[1]) for u in fitting} == {4}


@pytest.mark.parametrize("shape", [Shape(11), Shape(-1), Shape(5, 9, 5, 0), Shape(4, 1, 4, 1, 3, 1)])
def test_a_shape_that_does_not_fit_is_refused(shape):
    with pytest.raises(ValueError, match="shape"):
        rounds_for(random_rows(Random(1), GF(2), 5, 10)).run(shape, 1, 3, [7], 0, 1, 1.0)


def planted_codes():
    """Codes in which the first row is the only word of its weight or less, with what is excluded and the width."""
    random, field = Random(5), GF(2)
    word = matrix(field, [[1] * 6 + [0] * 74])
    yield word.stack(random_rows(random, field, 39, 80)), None, 1
    yield word.stack(random_rows(random, field, 30, 80, 0.45)), None, 1
    # The word lies in the summand of high rate, where information sets crowd.
    high = word[:, :44].stack(random_rows(random, field, 13, 44))
    yield block_diagonal_matrix([high, random_rows(random, field, 2, 76), matrix(field, 0, 30)]), None, 1
    # Many excluded words are lighter, and some of them are zero on nearly every window.
    pairs = matrix(field, 20, 80, lambda i, j: j // 2 == 20 + i)
    yield word.stack(pairs).stack(random_rows(random, field, 4, 80)), pairs, 1
    yield matrix(field, [[1, 0, 1, 1, 0, 1] * 2 + [0] * 68]).stack(random_rows(random, field, 30, 80)), None, 2


@pytest.mark.parametrize(("rows", "excluded", "width"), list(planted_codes()))
def test_a_planted_word_is_missed_no_more_often_than_stated(rows, excluded, width):
    rounds, seeds = rounds_for(rows, excluded, width), 1000
    shape = Shape(*rounds.plan(6, 0, 1e7)[0])
    chance = chance_of_fitting(rows.ncols() // width, shape, 6)
    count = rounds_needed(chance, 0.4)
    stated = chance_of_missing(chance, count)
    found = [rounds.run(shape, count, 6, [seed], 0, 1, 1e6)[1] for seed in range(seeds)]
    assert set(found) == {b"", labels_of(rows.base_ring(), rows[0])}
    assert found.count(b"") <= seeds * stated + 3 * math.sqrt(seeds * stated * (1 - stated))


@pytest.mark.parametrize("shape", [Shape(3), Shape(2, 1, 2, 0, 2, 1), Shape(3, 2, 2, 1), Shape(1, 1, 3, 1, 2, 0)])
def test_the_formulas_count_the_orders(shape):
    length = 6
    drawn = [zones_of(order, shape) for order in permutations(range(length))]
    for weight in range(1, length + 1):
        first = set(range(weight))
        assert chance_of_fitting(length, shape, weight) == Fraction(sum(fits(first, z) for z in drawn), len(drawn))
        for shared in range(max(0, 2 * weight - length), weight + 1):
            second = set(range(weight - shared, 2 * weight - shared))
            both = sum(fits(first, z[:2]) and fits(second, z[:2]) for z in drawn)
            assert chance_of_both(length, shape, weight, shared) == Fraction(both, len(drawn))


@cache
def all_windows(length, size):
    return np.array([[i in window for i in range(length)] for window in combinations(range(length), size)], np.uint8)


def chance_that_some_fits(supports, length, shape):
    words = np.array([[i in support for support in supports] for i in range(length)], np.uint8)
    is_hit = (all_windows(length, shape.left) @ words <= shape.left_weight).any(axis=1)
    return Fraction(int(is_hit.sum()), len(is_hit))


@pytest.mark.parametrize("is_free", [False, True])
def test_the_gain_from_symmetry_holds_for_every_set_of_positions(is_free):
    length, gains = 12, []
    for weight, shape in product((2, 3, 4, 5), (Shape(7), Shape(8, 1))):
        bound = chance_for_orbit(length, shape, weight, Group(length, is_free))
        orbits = {
            frozenset(frozenset((i + shift) % length for i in support) for shift in range(length))
            for support in combinations(range(length), weight)
        }
        assert min(chance_that_some_fits(orbit, length, shape) for orbit in orbits) >= bound
        gains.append(bound / chance_of_fitting(length, shape, weight))
    assert max(gains) > 2


@pytest.mark.parametrize(("q", "length", "shape"), [(2, 15, Shape(8, 1)), (3, 10, Shape(5)), (4, 9, Shape(4))])
def test_the_gain_from_symmetry_holds_for_the_lightest_words_of_cyclic_codes(q, length, shape):
    x, gains = GF(q, "a")["x"].gen(), []
    factors = [factor for factor, _ in (x**length - 1).factor()]
    for size in range(1, len(factors)):
        for chosen in combinations(factors, size):
            code = codes.CyclicCode(length=length, generator_pol=math.prod(chosen))
            if q ** code.dimension() <= 256:
                supports = {
                    frozenset(np.flatnonzero(list(word))) for word in span_of(code.generator_matrix()) if any(word)
                }
                weight = min(map(len, supports))
                bound = chance_for_orbit(length, shape, weight, Group(length, True, q))
                assert chance_that_some_fits([s for s in supports if len(s) == weight], length, shape) >= bound
                gains.append(bound and bound / chance_of_fitting(length, shape, weight))
    assert max(gains) > 1.5


def test_a_lighter_word_with_a_short_orbit_sets_the_chance():
    shape, group = Shape(25, 2, 25, 2), Group(98, True, 4)
    chances = [chance_for_orbit(98, shape, weight, group) for weight in range(1, 16)]
    assert chance_of_meeting(98, shape, range(1, 16), (group,)) == min(chances) == chances[13] < chances[14]


def test_only_shifts_that_keep_the_excluded_words_are_used():
    rows = matrix.circulant(vector(GF(2), [1, 1, 0, 1, 0, 0, 0]))
    all_ones = matrix(GF(2), [[1] * 7])
    assert rounds_for(rows).groups() == rounds_for(rows, all_ones).groups() == [(7, True)]
    assert rounds_for(rows, rows[:1]).groups() == []
    assert rounds_for(VectorSpace(GF(2), 7).span(rows).matrix().augment(vector(GF(2), [1, 0, 0, 0]))).groups() == []


@pytest.mark.parametrize("chance", [Fraction(1, 2), Fraction(1, 3), Fraction(999, 1000), Fraction(7, 1000)])
@pytest.mark.parametrize("error", [0.5, 0.3, 2.0**-40, 2.0**-128])
def test_rounding_never_makes_an_error_smaller(chance, error):
    count = rounds_needed(chance, error)
    assert (1 - chance) ** count <= Fraction(chance_of_missing(chance, count)) <= Fraction(error)
    assert (1 - chance) ** max(0, count - 2) > Fraction(error)


def test_extreme_chances():
    tiny = Fraction(1, 10**400)
    assert (chance_of_missing(tiny, 10**9), rounds_needed(tiny, 0.5)) == (1.0, MOST_ROUNDS)
    assert 0 < chance_of_missing(Fraction(1, 2), 10**6) < 1e-300
    assert 0.999 < chance_of_missing(Fraction(1, 10**18), 10**9) < 1
