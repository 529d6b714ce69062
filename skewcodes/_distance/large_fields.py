"""
The distance and the light words of short codes over fields too large to run through.

A lightest word with ``w`` nonzero message symbols is, up to a scalar, the only
word on those ``w`` rows that vanishes where it does. So it is found by choosing
the rows and ``w - 1`` check positions to be zero, whatever the size of the field.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from sage.all import vector

from .._long_runs.progress import Progress
from .._long_runs.run import Run
from .._ring.errors import OutOfReachError
from .._ring.words import Matrix
from .bounds import Goal
from .matrices import dual_basis
from .question import Question, check_excluded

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


def _light_words(rows: Rows, positions: list[int], yields_all: bool) -> Iterator[list[Any]]:
    """Yield words as light as any that ``len(rows) - 1`` zeros among ``positions`` single out, or all those."""
    if len(rows) <= 2:
        yield rows[0]
        yield rows[-1]
    if len(rows) == 2:
        ratios = Counter(a / b for a, b in zip(*rows) if b)
        for ratio, _ in ratios.most_common(None if yields_all else 1):
            yield _subtract(rows[0], ratio, rows[1])
    elif len(rows) > 2:
        for index, position in enumerate(positions[: len(positions) - len(rows) + 2]):
            smaller = vanishing_at(rows, position)
            if smaller is not None:
                yield from _light_words(smaller, positions[index + 1 :], yields_all)


def proof_work(length: int, dimension: int, weights: range) -> int:
    """Return the field operations that it takes to go through the messages of these weights."""
    return sum(math.comb(dimension, w) * math.comb(length - dimension, max(w - 2, 0)) * 3 * length for w in weights)


def run_over_large_field(question: Question, goal: Goal, run: Run) -> None:
    """Work on a question until the goal is reached or the deadline passes."""
    matrix, subcode = question.words.matrix(), None if question.excluded is None else question.excluded.matrix()
    if run.is_in_pieces() or question.symbol_width > 1:
        needs = "checkpoint and executor need" if run.is_in_pieces() else "the distance of an additive code needs"
        raise ValueError(f"{needs} a field of at most 256 elements, got GF({matrix.base_ring().order()})")
    if subcode is not None:
        check_excluded(matrix.rank(), subcode.rank(), matrix.stack(subcode).rank())
    lower, word = _large_field_bounds(matrix, subcode, goal, run)
    question.take(lower, vector(matrix.base_ring(), word))


def _large_field_bounds(matrix: Matrix, subcode: Matrix | None, goal: Goal, run: Run) -> tuple[int, list[Any]]:
    """Return a lower bound and the lightest word seen outside ``subcode``."""
    reduced = matrix.echelon_form()
    pivots = reduced.pivots()
    n, k = matrix.ncols(), len(pivots)
    rows = [list(row) for row in reduced.rows()[:k]]
    checks = sorted(set(range(n)) - set(pivots))

    subcode_checks = None if subcode is None else dual_basis(subcode).rows()

    def counts(word: list[Any]) -> bool:
        return subcode_checks is None or any(sum(a * b for a, b in zip(check, word)) for check in subcode_checks)

    def weight_of(word: list[Any]) -> int:
        return sum(1 for symbol in word if symbol)

    witness = min(filter(counts, rows), key=weight_of)
    upper = weight_of(witness)
    # Every word with fewer nonzero message symbols than `weight` weighs at least `upper`.
    for weight in range(1, k + 1):
        if goal.is_reached(max(weight, goal.lower), upper):
            return min(weight, upper), witness
        done, total = proof_work(n, k, range(1, weight)), proof_work(n, k, range(1, min(k + 1, goal.ceiling(upper))))
        this_level = proof_work(n, k, range(weight, weight + 1))
        if not run.has_deadline() and total > WORK_LIMIT and done + this_level > _SMALL_WORK:
            raise OutOfReachError(
                f"over a field of more than 256 elements, a [{n}, {k}] code with {max(weight, goal.lower)} <= d <= "
                f"{upper} needs more than the limit of {WORK_LIMIT:.0e} operations; "
                "use distance_bounds(code, time_limit=...)"
            )
        for chosen in combinations(rows, weight):
            for word in _light_words(list(chosen), checks, subcode is not None):
                if weight_of(word) < upper and counts(word):
                    upper, witness = weight_of(word), word
                if goal.is_reached(max(weight, goal.lower), upper) or run.is_over():
                    return min(weight, upper), witness
                done += n
                run.progress.update(done / total, f"{max(weight, goal.lower)} <= d <= {upper}")
    return upper, witness


def large_field_words(matrix: Matrix, weight: int) -> Iterator[list[Any]]:
    """Return an iterator over the words of this weight that start with 1, found by trying each support."""
    reduced = matrix.echelon_form()
    n, k = matrix.ncols(), len(reduced.pivots())
    if math.comb(n, weight) * k * n > WORK_LIMIT:
        raise OutOfReachError(
            f"over a field of more than 256 elements, the words of weight {weight} of a [{n}, {k}] code need more "
            f"than the limit of {WORK_LIMIT:.0e} operations"
        )
    return _words_by_support([list(row) for row in reduced.rows()[:k]], n, weight)


def _words_by_support(basis: Rows, length: int, weight: int) -> Iterator[list[Any]]:
    # Each entry has the words that vanish at the chosen zeros before `position`, and the number of other positions.
    pending, seen = [(basis, 0, 0)], 0
    with Progress("Listing words") as progress:
        while pending:
            rows, position, nonzeros = pending.pop()
            if not rows or nonzeros > weight or nonzeros + length - position < weight:
                continue
            if position == length:
                seen += 1
                progress.update(seen / math.comb(length, weight))
                yield from (word for word in _lines(rows) if sum(1 for symbol in word if symbol) == weight)
                continue
            smaller = vanishing_at(rows, position)
            pending.append((rows if smaller is None else smaller, position + 1, nonzeros))
            if smaller is not None:
                pending.append((rows, position + 1, nonzeros + 1))


def _lines(rows: Rows) -> Iterator[list[Any]]:
    """Yield the words of the span that start with 1."""
    for index, row in enumerate(rows):
        for word in _coset_words(row, rows[index + 1 :]):
            inverse = ~next(symbol for symbol in word if symbol)
            yield [inverse * symbol for symbol in word]


def _coset_words(start: list[Any], rows: Rows) -> Iterator[list[Any]]:
    if not rows:
        yield start
        return
    for factor in start[0].parent():
        yield from _coset_words(_subtract(start, factor, rows[0]), rows[1:])
