"""The methods of ``kernel/rank/supports.cpp`` in Sage's arithmetic, for fields that are too large for tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from operator import add

from sage.all import ZZ, matrix

from ..._distance.matrices import dual_basis
from ..._long_runs.run import Run
from ..._ring import Element
from ..._ring.words import Matrix
from ..metric import Metric
from .tower import tower_of

Rows = list[list[Element]]

# The recursions take a step for each position, and Python allows a thousand.
MAX_LENGTH = 400


@dataclass
class Watch:
    """Counts guesses for the progress bar, and raises ``TimeoutError`` at the deadline."""

    run: Run
    status: str
    expected: float
    done: int = 0

    def count_guess(self) -> None:
        self.done += 1
        self.run.progress.update(self.done / max(self.expected, 1), self.status)
        if self.run.is_over():
            raise TimeoutError


def _subcodes(rows: Rows, position: int, free: list[int], metric: Metric, watch: Watch) -> Iterator[Rows]:
    """Yield, for each combination of the ``free`` positions, the words that have it as their entry at ``position``."""
    p, scalars = int(metric.field.characteristic()), tower_of(metric.field, metric.subfield_order).scalars
    generators = [[scalar * row[index] for row in rows] for index in free for scalar in scalars]
    values = [row[position] for row in rows]
    for step in range(p ** len(generators)):
        watch.count_guess()
        if step:
            values = list(map(add, values, generators[ZZ(step).valuation(p)]))
        pivot = next((index for index, value in enumerate(values) if value), None)
        if pivot is None:
            yield rows
            continue
        scales = [(row, value / values[pivot]) for row, value in zip(rows, values) if row is not rows[pivot]]
        yield [[a - scale * b for a, b in zip(row, rows[pivot])] if scale else row for row, scale in scales]


def search_supports(
    basis: Matrix, metric: Metric, allowed: list[int], upper: int, watch: Watch
) -> tuple[list[Element], bool]:
    """Return a word below ``upper`` or none, and whether the search ran to its end or to a word within ``allowed``."""
    ends, degree = list(accumulate(metric.blocks)), metric.degree

    def words(rows: Rows, block: int, position: int, free: list[int], weight: int) -> Iterator[list[Element]]:
        if len(rows) == 1 or block == len(ends):
            yield rows[0]
        elif position == ends[block] or len(free) == degree:
            yield from words(rows, block + 1, ends[block], [], weight)
        else:
            if weight < allowed[block]:
                yield from words(rows, block, position + 1, [*free, position], weight + 1)
            for subcode in _subcodes(rows, position, free, metric, watch):
                yield from words(subcode, block, position + 1, free, weight)
                if subcode is rows:  # every word meets this condition, so the others need no look
                    break

    lightest: list[Element] = []
    try:
        for word in words([row.list() for row in basis], 0, 0, [], 0):
            if (weight := metric.weight(word)) < upper:
                lightest, upper = word, weight
            if upper <= allowed[-1]:
                break
    except TimeoutError:
        return lightest, False
    return lightest, True


def tally_subspaces(basis: Matrix, metric: Metric, keys: list[list[int]], watch: Watch) -> list[Counter[int]]:
    """Return what the kernel's function of this name does."""
    ends = list(accumulate(metric.blocks))
    tallies: list[Counter[int]] = [Counter() for _ in range(basis.nrows() + 1)]

    def descend(rows: Rows, block: int, position: int, free: list[int], key: int) -> None:
        if block == len(ends):
            tallies[len(rows)][key] += 1
        elif position == ends[block]:
            descend(rows, block + 1, position, [], key + keys[block][metric.blocks[block] - len(free)])
        else:
            descend(rows, block, position + 1, [*free, position], key)
            for subcode in filter(None, _subcodes(rows, position, free, metric, watch)):
                descend(subcode, block, position + 1, free, key)

    descend([row.list() for row in basis], 0, 0, [], 0)
    return tallies


def words_over_subfield(checks: Matrix, subfield_order: int) -> Matrix:
    """Return a basis of the words with entries in the subfield that meet these checks."""
    field, q = checks.base_ring(), ZZ(subfield_order)
    # The words that meet all the conjugates of the checks have an echelon form that conjugation keeps.
    conjugates = [checks.list()]
    while len(conjugates) < field.order().exact_log(q):
        conjugates.append([entry**q for entry in conjugates[-1]])
    entries = [entry for conjugate in conjugates for entry in conjugate]
    return dual_basis(matrix(field, checks.nrows() * len(conjugates), checks.ncols(), entries))


def word_of_weight_one(basis: Matrix, metric: Metric) -> list[Element]:
    """Return a word that is zero outside one block and has its entries in the subfield, or none."""
    checks, zero = dual_basis(basis), metric.field.zero()
    for positions in metric.split(range(metric.length)):
        for row in words_over_subfield(checks.matrix_from_columns(list(positions)), metric.subfield_order):
            return [zero] * positions[0] + row.list() + [zero] * (metric.length - 1 - positions[-1])
    return []
