"""
The distance of short codes over fields too large to run through.

A lightest word with ``w`` nonzero message symbols is, up to a scalar, the only
word on those ``w`` rows that vanishes where it does. So it is found by choosing
the rows and ``w - 1`` check positions to be zero, whatever the size of the field.
"""

from __future__ import annotations

import math
import time
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from .._long_runs.progress import Progress

Rows = list[list[Any]]

# Operations in the field: a few hours' worth, and a moment's worth.
WORK_LIMIT = 10**10
_SMALL_WORK = 10**6


def vanishing_at(rows: Rows, position: int) -> Rows | None:
    """Return a basis of the words that are zero at ``position``, or ``None`` if all are."""
    pivot = next((row for row in rows if row[position]), None)
    if pivot is None:
        return None
    inverse = ~pivot[position]
    return [_subtract(row, row[position] * inverse, pivot) for row in rows if row is not pivot]


def _subtract(row: list[Any], factor: Any, other: list[Any]) -> list[Any]:
    return [a - factor * b for a, b in zip(row, other)] if factor else row


def _light_words(rows: Rows, positions: list[int]) -> Iterator[list[Any]]:
    """Yield words as light as any that ``len(rows) - 1`` zeros among ``positions`` single out."""
    if len(rows) <= 2:
        yield rows[0]
        yield rows[-1]
    if len(rows) == 2:
        ratios = Counter(a / b for a, b in zip(*rows) if b)
        yield _subtract(rows[0], ratios.most_common(1)[0][0], rows[1])
    elif len(rows) > 2:
        for index, position in enumerate(positions[: len(positions) - len(rows) + 2]):
            smaller = vanishing_at(rows, position)
            if smaller is not None:
                yield from _light_words(smaller, positions[index + 1 :])


def large_field_bounds(matrix: Any, deadline: float, progress: Progress) -> tuple[int, int, list[Any]]:
    """Return a lower bound, an upper bound and its witness for the nonzero code that ``matrix`` spans."""
    reduced = matrix.echelon_form()
    pivots = reduced.pivots()
    n, k = matrix.ncols(), len(pivots)
    rows = [list(row) for row in reduced.rows()[:k]]
    checks = sorted(set(range(n)) - set(pivots))

    def work(weights: range) -> int:
        return sum(math.comb(k, w) * math.comb(n - k, max(w - 2, 0)) * 3 * n for w in weights)

    upper, witness = n + 1, rows[0]
    # Every word with fewer nonzero message symbols than `weight` weighs at least `upper`.
    for weight in range(1, k + 1):
        if weight >= upper:
            break
        done, total = work(range(1, weight)), work(range(1, min(k + 1, upper)))
        this_level = work(range(weight, weight + 1))
        if deadline == math.inf and total > WORK_LIMIT and done + this_level > _SMALL_WORK:
            raise ValueError(
                f"over a field of more than 256 elements, a [{n}, {k}] code with {weight} <= d <= {upper} needs more "
                f"than the limit of {WORK_LIMIT:.0e} operations; use distance_bounds(code, time_limit=...)"
            )
        for chosen in combinations(rows, weight):
            for word in _light_words(list(chosen), checks):
                word_weight = sum(1 for symbol in word if symbol)
                if word_weight < upper:
                    upper, witness = word_weight, word
                if upper <= weight and weight > 1 or time.monotonic() >= deadline:
                    return min(weight, upper), upper, witness
                done += n
                progress.update(done / total, f"{weight} <= d <= {upper}")
    return upper, upper, witness
