"""Estimates of what a search will cost and find. No result depends on them."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate

from .._constructions.improvement import griesmer_length
from .._long_runs.progress import format_duration
from .._ring.native import kernel, native_field

_MOST_LOG = 600
TEN_YEARS = 10 * 365 * 86400


def rough_duration(seconds: float) -> str:
    """Word an estimate. Long ones rest on a handful of codes and differ a hundredfold, so they get no figure."""
    return "more than ten years" if seconds > TEN_YEARS else f"roughly {format_duration(seconds)}"


@lru_cache(maxsize=4096)
def _words_lighter_than(q: int, n: int, divisor: int) -> list[float]:
    """Return for each weight the logarithm of the number of lighter nonzero words whose weight has this divisor."""
    counts = (math.comb(n, weight) * (q - 1) ** weight * (weight % divisor == 0) for weight in range(1, n + 1))
    return [math.log(total) if total else -math.inf for total in [0, 0, *accumulate(counts)]]


def light_orbits(q: int, n: int, k: int, distance: int, shift_order: int, divisor: int = 1) -> float:
    """
    Return how many orbits of words lighter than ``distance`` a random code with a shift is expected to have.

    The code has none with a chance of about ``exp(-light_orbits)``. With ``divisor``, all weights are multiples of it.
    """
    log_words = _words_lighter_than(q, n, divisor)[max(0, min(distance, n + 1))] - (n - k) * math.log(q)
    return divisor * math.exp(min(log_words, _MOST_LOG)) / (shift_order * (q - 1))


@lru_cache(maxsize=2**16)
def greatest_possible_distance(q: int, n: int, k: int) -> int:
    """Return an upper bound for a nonzero linear code. It assumes the MDS conjecture, so it only guides searches."""
    distance = _classical_bound(q, n, k)
    # Construction Y1: shortening on a lightest word of the dual costs one dimension less than it does elsewhere.
    if k < n and (support := _classical_bound(q, n, n - k)) <= k:
        distance = min(distance, _classical_bound(q, n - support, k - support + 1))
    return min(distance, n - k) if n > q + 2 and 1 < k < n - 1 else distance


@lru_cache(maxsize=2**16)
def _classical_bound(q: int, n: int, k: int) -> int:
    """Return the smaller of Griesmer's bound and the sphere-packing bound."""
    volumes = _words_lighter_than(q, n, 1)
    radius = bisect_right(volumes, (n - k) * math.log(q) + 1e-9) - 2
    distance = min(2 * radius + 2, n - k + 1)
    while griesmer_length(q, k, distance) > n:
        distance -= 1
    return distance


@lru_cache(maxsize=2**17)
def proof_seconds(field: tuple[int, bytes], n: int, k: int, distance: int, blocks: int) -> float:
    """Return how long one thread takes to prove that a code with this many blocks reaches ``distance``."""
    if not 1 < distance <= n - k + 1:
        return 0.0
    return 1e-9 * float(kernel.planned_cost(native_field(field), n, k, blocks, distance - 1))
