r"""
Weight distributions in the sum-rank metric.

A block of length `b` and rank `w` is orthogonal to `[b - w, t]` subspaces of `K^b` of dimension `t`, with Gaussian
binomials. Since `z^w = \sum_t [b - w, t] P_t(z)` for `P_t = z^(b - t) (1 - z)(1 - qz)...(1 - q^(t - 1) z)`, the weight
enumerator follows from the sizes of the subcodes that are orthogonal to a subspace in each block. Those sizes are
known for a code of distance `n - k + 1`, and they follow from the dual's, which gives MacWilliams' identity.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from sage.all import ZZ, Integer, prod

from ..._distance import weight_distribution
from ..._distance.matrices import dual_basis
from ..._long_runs.run import Run
from ..._ring import Polynomial
from ..._ring.errors import OutOfReachError
from ..._ring.native import kernel
from ..metric import Metric, field_name
from . import large_fields
from .methods import MAX_COST, PYTHON_COST, BlockCode, as_float, in_kernel
from .settle import RankQuestion

#: The polynomial that stands for a block, given its length and a dimension in it.
Factor = Callable[[int, int], Polynomial]

_z = ZZ["z"].gen()
# Counting that costs more than this waits for a look at the distance.
_QUICK_COST = 1e8
# The kernel's keys and counts have 64 bits.
_MAX_COUNT = 2**63


def gaussian_binomial(n: int, k: int, q: int) -> int:
    """Return the number of subspaces of dimension ``k`` in a space of dimension ``n`` over ``q`` elements."""
    smaller = range(min(k, n - k))
    return math.prod(q ** (n - i) - 1 for i in smaller) // math.prod(q ** (i + 1) - 1 for i in smaller) * (0 <= k <= n)


class _Enumerator:
    """The weight enumerator of a code, from tallies of that code or, with ``of_dual``, of its dual."""

    def __init__(self, metric: Metric, of_dual: bool = False) -> None:
        self._metric, self._of_dual = metric, of_dual
        self._q, self._degree, self._order = metric.subfield_order, metric.degree, metric.field.order()
        self.of_word: Factor = cache(self._of_word)
        self.of_subspace: Factor = cache(self._of_subspace)

    def _of_subspace(self, length: int, dimension: int) -> Polynomial:
        scale, t = (self._order**dimension, length - dimension) if self._of_dual else (1, dimension)
        # No block has a rank above the degree, so higher powers cancel in the end.
        product = _z ** (length - t) * scale
        for power in range(t):
            product = (product * (1 - self._q**power * _z)).truncate(self._degree + 1)
        return product.truncate(self._degree + 1)

    def _of_word(self, length: int, rank: int) -> Polynomial:
        if not self._of_dual:
            return _z**rank
        dimensions = range(min(length - rank, self._degree) + 1)
        return sum(gaussian_binomial(length - rank, t, self._q) * self.of_subspace(length, t) for t in dimensions)

    def of_zero_word(self) -> Polynomial:
        return prod(self.of_word(length, 0) ** count for length, count in Counter(self._metric.blocks).items())


class _Keys:
    """Numbers that say how many blocks of each length have each dimension, up to ``most``."""

    def __init__(self, blocks: tuple[int, ...], most: int) -> None:
        self._counts, self._places, self.size = Counter(blocks), {}, 1
        for length, count in self._counts.items():
            for dimension in range(1, min(length, most) + 1):
                self._places[length, dimension], self.size = self.size, self.size * (count + 1)
        self.table = [[self._places.get((length, t), 0) for t in range(length + 1)] for length in blocks]

    def total(self, tally: Mapping[int, int], factor: Factor) -> Polynomial:
        """Return the sum over a tally of the product of the factors of its blocks."""
        return sum(count * prod(self._factors(key, factor)) for key, count in tally.items())

    def _factors(self, key: int, factor: Factor) -> Iterator[Polynomial]:
        rest = Counter(self._counts)
        for (length, dimension), place in self._places.items():
            if count := key // place % (self._counts[length] + 1):
                rest[length] -= count
                yield factor(length, dimension) ** count
        yield from (factor(length, 0) ** count for length, count in rest.items())


class _Counting(NamedTuple):
    cost: float
    #: Returns the part of the enumerator that the nonzero words make, or ``None`` once the given cost is spent.
    polynomial: Callable[[float, Run], Any]


def _by_listing(code: BlockCode, enumerator: _Enumerator, of_dual: bool) -> _Counting:
    metric, words = code.metric, code.listed_words()
    keys, multiples = _Keys(metric.blocks, metric.degree), metric.field.order() - 1
    cost = words * (10 + code.weighing_cost(metric.length))

    def count(_: float, run: Run) -> Polynomial:
        if code.dimension == 1:
            ranks = map(metric.rank, metric.split(code.rows.list()))
            return multiples * prod(map(enumerator.of_word, metric.blocks, ranks))
        # Only MacWilliams' identity needs the ranks of the blocks apart.
        native, table = code.native, keys.table if of_dual else [list(range(b + 1)) for b in metric.blocks]
        tally = in_kernel(lambda *context: kernel.sum_rank.tally_words(native, table, *context), words, cost, run, "")
        return multiples * (keys.total(tally, enumerator.of_word) if of_dual else _z.parent()(tally))

    is_possible = code.dimension == 1 or (code.fits_kernel() and (not of_dual or keys.size < _MAX_COUNT))
    return _Counting(cost if is_possible else math.inf, count)


def _by_subspaces(code: BlockCode, enumerator: _Enumerator) -> _Counting:
    metric, k, q = code.metric, code.dimension, code.metric.subfield_order
    n, keys = metric.length, _Keys(metric.blocks, metric.length)
    in_python = not code.fits_kernel()
    if n > large_fields.MAX_LENGTH or not (in_python or max(keys.size, _subspace_count(metric)) < _MAX_COUNT):
        return _Counting(math.inf, lambda *_: None)
    shapes, allowed = [(length, 1, length) for length in metric.blocks], [n] * len(metric.blocks)
    guesses = sum(kernel.sum_rank.count_guesses(as_float(q), shapes, allowed, k if in_python else k - 1, False))
    each = PYTHON_COST * (n + 8) if in_python else 60 + 2 * n + code.weighing_cost(n)

    def count(most_cost: float, run: Run) -> Polynomial | None:
        if in_python:
            tallies = large_fields.tally_subspaces(code.rows, metric, keys.table, large_fields.Watch(run, "", guesses))
        else:
            arguments = code.native, keys.table, most_cost / each
            tallies = in_kernel(
                lambda *context: kernel.sum_rank.tally_subspaces(*arguments, *context), guesses, guesses * each, run, ""
            )
        order = metric.field.order()
        terms = ((order**size - 1) * keys.total(tally, enumerator.of_subspace) for size, tally in enumerate(tallies))
        return sum(terms) if tallies else None

    return _Counting(guesses * each, count)


def _subspace_count(metric: Metric) -> int:
    if max(metric.blocks) > 16:
        return _MAX_COUNT
    return math.prod(sum(gaussian_binomial(b, t, metric.subfield_order) for t in range(b + 1)) for b in metric.blocks)


def _maximal_enumerator(metric: Metric, dimension: int) -> Polynomial:
    """Return the enumerator of every code of distance `n - k + 1`, where any `k` conditions are independent."""
    ring, q, enumerator = _z.parent()["y"], metric.subfield_order, _Enumerator(metric)
    subspaces = ring.one()
    for length in metric.blocks:
        dimensions = range(min(length + 1, dimension))
        block = ring([gaussian_binomial(length, t, q) * enumerator.of_subspace(length, t) for t in dimensions])
        subspaces = (subspaces * block).truncate(dimension)
    return 1 + sum((metric.field.order() ** (dimension - t) - 1) * subspaces[t] for t in range(dimension))


def _is_seen_to_be_maximal(code: BlockCode, most_cost: float, run: Run) -> bool:
    """Return whether a search of at most this cost proves the distance `n - k + 1`, which the dual then has too."""
    redundancy = code.metric.length - code.dimension
    plan = code.cheapest_plan(redundancy)
    return plan.cost <= most_cost and plan.search(redundancy + 1, run, "looking at the distance") == ([], True)


def _enumerator_of(question: RankQuestion, run: Run) -> Polynomial:
    _, rows, metric, lower = question
    n, k = metric.length, rows.nrows()
    if not k or lower == n - k + 1:
        return _maximal_enumerator(metric, k)
    of_dual = 2 * k > n
    code = BlockCode(dual_basis(rows).echelon_form() if of_dual else rows, metric)
    enumerator = _Enumerator(metric, of_dual)
    listing, subspaces = _by_listing(code, enumerator, of_dual), _by_subspaces(code, enumerator)
    cost = min(listing.cost, subspaces.cost)
    if cost > _QUICK_COST and _is_seen_to_be_maximal(code, min(cost, MAX_COST), run):
        return _maximal_enumerator(metric, k)
    # A code with very light words has more subspaces to count than foreseen.
    total = (
        subspaces.polynomial(min(listing.cost, MAX_COST), run) if subspaces.cost < min(listing.cost, MAX_COST) else None
    )
    if total is None and listing.cost > MAX_COST:
        raise OutOfReachError(
            f"the weight distribution of a [{n}, {k}] code over {field_name(metric.field.order())} in the {metric} "
            "is out of reach: there are too many words and too many subspaces to go through"
        )
    total = enumerator.of_zero_word() + (listing.polynomial(math.inf, run) if total is None else total)
    return total / metric.field.order() ** (n - k) if of_dual else total


def weight_counts(question: RankQuestion, run: Run) -> list[Integer]:
    """Return the numbers of words of weight 0 to `n`."""
    if (hamming_code := question.as_hamming_code()) is not None:
        return weight_distribution(hamming_code, threads=run.threads)
    metric = question.metric
    with run.showing(f"{metric.name.capitalize()} weights") as run:
        counts = _z.parent()(_enumerator_of(question, run)).padded_list(metric.length + 1)
    if counts[0] != 1 or min(counts) < 0 or sum(counts) != metric.field.order() ** question.rows.nrows():
        raise RuntimeError(f"internal error: {counts} should be the weight distribution of a code")
    return list(counts)
