"""Saying at the start that a search cannot finish."""

from __future__ import annotations

import math
import warnings

from ..._long_runs.run import Run
from ..families import INDEX_LIMIT
from ..odds import TEN_YEARS, rough_duration
from ..pieces import Family, native_family, new_searcher

# A short trial errs on the high side, most of all on a busy machine, so bad news gets a longer one.
_TRIAL_SECONDS = (0.1, 1.0)
_WARNING_SECONDS = 86400
# A code or dual with fewer words than 2 to this power is never hard.
_EASY_BITS = 48
_CALLER_OF_THE_SEARCH = 5
_ADVICE_FOR_ANY = "pass samples=, or min_distance= with stop_after=, to search at random"
_ADVICE = (
    "pass samples= to search at random, or min_distance= to prune harder (with stop_after= if a few codes will do)"
)


def check_size(family: Family, floor: int, workers: int, run: Run) -> None:
    """Warn of a search with too many codes, or refuse it. Trials take a small part of the run's time."""
    native = native_family(family)
    if native.size >= INDEX_LIMIT:
        raise ValueError(f"there are more than 10^37 codes, far too many to search them all; {_ADVICE_FOR_ANY}")
    spare = run.seconds_left() / 8
    if native.size < 10**7 * native.group_order or spare < _TRIAL_SECONDS[0]:
        return
    for trial in _TRIAL_SECONDS:
        seconds = _estimate(family, floor, min(trial, spare)) / workers
        if seconds <= _WARNING_SECONDS:
            return
    message = f"this search would take {rough_duration(seconds)}; {_ADVICE}"
    if seconds > TEN_YEARS and not run.has_deadline() and not run.is_in_pieces():
        raise ValueError(f"{message}, or time_limit= or checkpoint= to start it anyway")
    warnings.warn(message, RuntimeWarning, stacklevel=_CALLER_OF_THE_SEARCH)


def check_one_code(family: Family, order: int, floor: int) -> None:
    """Warn if even one code, over a field of this order, is likely to take very long."""
    n, k = family.length, family.length - family.dimension if family.take_duals else family.dimension
    if family.product == "symplectic":
        n, k, order = n // 2, k // 2, order**2
    if min(k, n - k) * math.log2(order) < _EASY_BITS:
        return
    # A random code has about the Gilbert-Varshamov distance.
    distance, volume = 0, 1
    while volume < order ** (n - k):
        distance += 1
        volume += math.comb(n, distance) * (order - 1) ** distance
    seconds = Run().in_kernel(lambda control: new_searcher(family, control).seconds_for_one_code(max(floor, distance)))
    if seconds > _WARNING_SECONDS:
        message = f"this search would take days or more for each [{n}, {k}] code that is as good as a random one"
        warnings.warn(message, RuntimeWarning, stacklevel=_CALLER_OF_THE_SEARCH)


def _estimate(family: Family, floor: int, trial_seconds: float) -> float:
    trial = Run().within(2 * trial_seconds)
    return float(trial.in_kernel(lambda control: new_searcher(family, control).estimate(floor, trial_seconds)))
