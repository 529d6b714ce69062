"""The chance that a round meets a lightest word, in exact arithmetic, and the chance that many rounds miss it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import comb, perm
from typing import Any, NamedTuple

from sage.all import QQ, RealIntervalField

#: No run has more rounds, or units of rounds, than this.
MOST_ROUNDS = 2**62


class Shape(NamedTuple):
    """
    A round draws ``left`` positions, then ``right``, then ``tested``.

    It meets every word that fits: that has at most the given number of nonzero symbols on each of the three.
    """

    left: int
    left_weight: int = 0
    right: int = 0
    right_weight: int = 0
    tested: int = 0
    tested_weight: int = 0


class Group(NamedTuple):
    """What is known of a group of automorphisms of a code, as it permutes the positions."""

    shortest_orbit: int
    #: Whether the group has just as many permutations as each orbit has positions.
    is_free: bool
    #: The order of the field, if the code is linear over its symbols and no word is excluded.
    linear_over: int | None = None


@lru_cache(maxsize=1024)
def chance_of_fitting(length: int, shape: Shape, weight: int) -> Fraction:
    """Return the chance that a given word of this weight fits a draw. It is no larger for a heavier word."""
    rest = length - shape.left - shape.right - shape.tested
    counts = product(*(range(most + 1) for most in (shape.left_weight, shape.right_weight, shape.tested_weight)))
    ways = sum(
        comb(shape.left, a) * comb(shape.right, b) * comb(shape.tested, c) * comb(rest, weight - a - b - c)
        for a, b, c in counts
        if a + b + c <= weight
    )
    return Fraction(ways, comb(length, weight))


def _spreads(size: int, on_left: int, on_right: int) -> Iterator[tuple[int, int, int]]:
    """Yield how many of ``size`` positions go to the left and to the right half, and the ways to choose them."""
    for a, b in product(range(on_left + 1), range(on_right + 1)):
        if a + b <= size:
            yield a, b, comb(size, a) * comb(size - a, b)


def chance_of_both(length: int, shape: Shape, weight: int, shared: int) -> Fraction:
    """Return the chance that two words of this weight, with so many positions in common, both fit the two halves."""
    together, outside = 2 * weight - shared, length - shape.left - shape.right
    ways = [[0] * (2 * shape.right_weight + 1) for _ in range(2 * shape.left_weight + 1)]
    for a, b, common_ways in _spreads(shared, shape.left_weight, shape.right_weight):
        own = list(_spreads(weight - shared, shape.left_weight - a, shape.right_weight - b))
        for (a1, b1, ways1), (a2, b2, ways2) in product(own, own):
            ways[a + a1 + a2][b + b1 + b2] += common_ways * ways1 * ways2
    placings = sum(
        count * perm(shape.left, a) * perm(shape.right, b) * perm(outside, together - a - b)
        for a, row in enumerate(ways)
        for b, count in enumerate(row)
        if count
    )
    return Fraction(placings, perm(length, together))


@lru_cache(maxsize=1024)
def chance_for_orbit(length: int, shape: Shape, weight: int, group: Group) -> Fraction:
    """Return a lower bound on the chance that some image of a lightest word fits, if that has this weight."""
    alone, orbit, q = chance_of_fitting(length, shape, weight), group.shortest_orbit, group.linear_over
    if not alone:
        return alone
    most_shared = weight - 1 if q is None else weight * (q - 1) // q
    both = {
        shared: min(alone, chance_of_both(length, shape, weight, shared))
        for shared in range(max(0, 2 * weight - length), most_shared + 1)
    }
    # A line above those chances, so that the mean number of shared positions bounds their mean.
    base = both.pop(0, Fraction(0))
    slope = max([Fraction(0)] + [(chance - base) / shared for shared, chance in both.items()])
    share_with_same_positions = Fraction(math.gcd(weight, orbit) if group.is_free else weight, orbit)
    mean = (
        base + slope * Fraction(weight**2, orbit) + share_with_same_positions * max(Fraction(0), alone - slope * weight)
    )
    return max(alone, alone**2 / mean)


def chance_of_meeting(length: int, shape: Shape, weights: range, groups: tuple[Group, ...] = ()) -> Fraction:
    """Return a lower bound on the chance that a round meets a lightest word, if the distance is in ``weights``."""
    least = Fraction(1)
    for weight in reversed(weights):
        alone = chance_of_fitting(length, shape, weight)
        if alone >= least:
            break
        least = min(least, max([alone, *(chance_for_orbit(length, shape, weight, group) for group in groups)]))
    return least


def _log_of_miss(chance: Fraction) -> Any:
    # Such precision tells 1 - chance from 1.
    field = RealIntervalField(128 + chance.denominator.bit_length() - chance.numerator.bit_length())
    return field(1 - QQ((chance.numerator, chance.denominator))).log()


def chance_of_missing(chance: Fraction, rounds: int) -> float:
    """Return ``(1 - chance)^rounds``, rounded up. It is never 0, which is left to proofs."""
    if not rounds or not chance:
        return 1.0
    if chance == 1:
        return math.nextafter(0, 1)
    bound = (rounds * _log_of_miss(chance)).exp().upper()
    nearest = float(bound)
    return min(1.0, nearest if nearest and bound.parent()(nearest) >= bound else math.nextafter(nearest, 1))


def rounds_needed(chance: Fraction, error: float) -> int:
    """Return after how many rounds the chance of missing is at most ``error``, or else ``MOST_ROUNDS``."""
    if chance in (0, 1):
        return 1 if chance else MOST_ROUNDS
    logarithm = _log_of_miss(chance)
    rounds = (logarithm.parent()(error).log() / logarithm).upper()
    return int(rounds.floor()) + 1 if rounds < MOST_ROUNDS else MOST_ROUNDS
