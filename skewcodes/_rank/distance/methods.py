"""The ways to search a code for a word of low sum-rank weight, and what each would cost."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ..._long_runs.run import Run
from ..._ring import Element
from ..._ring.native import kernel
from ..._ring.words import Matrix
from ..metric import Metric
from . import large_fields
from .tower import MAX_ORDER, Tower, tower_of

Answer = TypeVar("Answer")
#: A word or none, and whether the search ran to its end.
Outcome = tuple[list[Element], bool]

# Costs are rough nanoseconds on one core. They choose among exact methods, and change no answer.
#: Work beyond this, about a day's, is refused unless there is a time limit.
MAX_COST = 1e14
_COST_WORTH_THREADS = 5e6
#: An operation on Sage's field elements.
PYTHON_COST = 1500

# These bound the depth of the recursions and the memory of a thread.
MAX_LENGTH = 1024
_MAX_SLICES = 512
_MAX_SLICED_BYTES = 2**28


class Plan(NamedTuple):
    """A search for a word of at most this weight."""

    cost: float
    weight: int
    #: Takes the weight of the lightest word so far, a run and a text for its progress bar.
    search: Callable[[int, Run, str], Outcome]
    #: Whether it goes on to a lightest word, and does not end at the first within the weight.
    is_exhaustive: bool = False


def as_float(number: Any) -> float:
    return float(min(number, 10**300))


def in_kernel(job: Callable[[int, Any], Answer], guesses: float, cost: float, run: Run, status: str) -> Answer:
    """Return ``job(threads, control)``, with a progress bar that expects so many guesses."""
    control, threads = kernel.Control(), run.thread_count() if cost > _COST_WORTH_THREADS else 1
    kernel.sum_rank.expect_guesses(control, guesses)
    return run.in_kernel(lambda _: job(threads, control), status, control)


@dataclass(eq=False)
class BlockCode:
    """A nonzero code in a metric. Its ``rows`` are a basis in reduced echelon form."""

    rows: Matrix
    metric: Metric
    #: Whether a map that keeps the code and the ranks moves each block to the place of the next.
    rotates_blocks: bool = False

    @property
    def dimension(self) -> int:
        return int(self.rows.nrows())

    @cached_property
    def tower(self) -> Tower:
        return tower_of(self.metric.field, self.metric.subfield_order)

    def fits_kernel(self) -> bool:
        return bool(self.metric.field.order() <= MAX_ORDER and self.metric.length <= MAX_LENGTH)

    @cached_property
    def native(self) -> Any:
        rows = _cut(self.tower.labels(self.rows.list()), self.dimension)
        return kernel.sum_rank.BlockCode(self.tower.kernel_field, rows, self.metric.blocks)

    @cached_property
    def _sliced_rows(self) -> list[list[int]]:
        return _cut(self.tower.coordinates(self.rows.list()), self.dimension)

    def allowed(self, weight: int) -> list[int]:
        """Return what each beginning of a word of this weight may weigh, block by block."""
        count = len(self.metric.blocks)
        # By the cycle lemma, some rotation of a word has no beginning that is heavier than the average.
        return [weight * (index + 1) // count if self.rotates_blocks else weight for index in range(count)]

    def weighing_cost(self, entries: int) -> float:
        """Return the cost, in the kernel, of computing so many entries of a word and the ranks that they have."""
        rank = min(entries, max(self.metric.blocks), self.tower.degree)
        return 10 + entries * (2 + rank / 2 if self.metric.subfield_order == 2 else 5 + 3 * rank)

    def cheapest_plan(self, weight: int) -> Plan:
        """Return the cheapest way of guessing. Its cost is infinite if there is none."""
        return min((method(self, weight) for method in GUESSING_METHODS), key=lambda plan: plan.cost)

    def guess_supports(self, weight: int) -> Plan:
        metric, k, allowed = self.metric, self.dimension, self.allowed(weight)
        n, degree = metric.length, self.tower.degree
        if not self.fits_kernel() and n > large_fields.MAX_LENGTH:
            return _no_plan(weight)
        shapes = [(length, 1, degree) for length in metric.blocks]
        guesses = kernel.sum_rank.count_guesses(as_float(metric.subfield_order), shapes, allowed, k - 1, False)
        last, earlier = sum(guesses[:2]), sum(guesses[2:])
        if not self.fits_kernel():
            cost = PYTHON_COST * n * (last * (2 + min(max(metric.blocks), degree)) + earlier * min(k, weight + 2))
            return Plan(
                cost,
                weight,
                lambda upper, run, status: large_fields.search_supports(
                    self.rows, metric, allowed, upper, large_fields.Watch(run, status, sum(guesses))
                ),
            )
        # In a long block over a small subfield, the kernel weighs only the words that two conditions single out.
        q = metric.subfield_order
        spots_repeats = len(metric.blocks) == 1 and q <= 8 and 4 * q ** (weight + 1) <= metric.field.order()
        cost = last * (6 * q if spots_repeats else self.weighing_cost(n - k + 1))
        cost += earlier * (200 + 4 * k + 2 * n * min(k - 1, weight + 1))

        def prepare(upper: int) -> Callable[[int, Any], list[int]]:
            code, limits = self.native, kernel.sum_rank.WeightLimits(allowed, upper)
            return lambda *context: kernel.sum_rank.search_supports(code, limits, *context)

        return _kernel_plan(cost, weight, sum(guesses), prepare, self.tower.elements)

    def guess_spans(self, weight: int) -> Plan:
        metric, tower, allowed = self.metric, self.tower, self.allowed(weight)
        q, degree, longest = metric.subfield_order, tower.degree, max(metric.blocks)
        dimension, slices = self.dimension * degree, len(metric.blocks) * degree

        def units(length: int) -> float:
            """Return the cost of adding vectors of this length over the subfield, which is also about their bytes."""
            return math.ceil(length / 64) if q == 2 else 3 * length

        word = degree * sum(map(units, metric.blocks))
        depth = min(slices, dimension / min(metric.blocks) + 1)
        if q > MAX_ORDER or slices > _MAX_SLICES or 4 * dimension * word * depth > _MAX_SLICED_BYTES:
            return _no_plan(weight)
        shapes = [(degree, length, length) for length in metric.blocks]
        guesses = kernel.sum_rank.count_guesses(q, shapes, allowed, dimension, True)
        cost = 200.0 * self.dimension * degree * metric.length + sum(
            count * (30 + left * (10 + left * units(longest) / 2 if left <= longest else (2 + longest) * word))
            for left, count in enumerate(guesses)
            if count
        )

        def prepare(upper: int) -> Callable[[int, Any], list[int]]:
            code = tower.kernel_subfield, tower.top_power, self._sliced_rows, metric.blocks
            limits = kernel.sum_rank.WeightLimits(allowed, upper)
            return lambda *context: kernel.sum_rank.search_spans(*code, limits, *context)

        return _kernel_plan(cost, weight, sum(guesses), prepare, tower.from_coordinates)

    def solve_for_weight_one(self, weight: int) -> Plan:
        """Over a subfield that is too large to guess in, this is all that can be done."""
        if weight > 1 or self.metric.subfield_order <= MAX_ORDER:
            return _no_plan(weight)
        cost = PYTHON_COST * self.tower.degree * self.metric.length**3
        return Plan(cost, weight, lambda *_: (large_fields.word_of_weight_one(self.rows, self.metric), True))

    def listed_words(self) -> float:
        """Return the number of nonzero words up to a scalar."""
        order = self.metric.field.order()
        return as_float((order**self.dimension - 1) // (order - 1))

    def list_words(self, lower: int) -> Plan:
        """Return the plan that finds a lightest word, given that none weighs less than ``lower``."""
        length = self.metric.length
        if not self.fits_kernel():
            return _no_plan(length)

        def prepare(upper: int) -> Callable[[int, Any], list[int]]:
            code = self.native
            return lambda *context: kernel.sum_rank.search_all_words(code, lower, upper, *context)

        words = self.listed_words()
        plan = _kernel_plan(words * self.weighing_cost(length), length, words, prepare, self.tower.elements)
        return plan._replace(is_exhaustive=True)


GUESSING_METHODS = [BlockCode.guess_supports, BlockCode.guess_spans, BlockCode.solve_for_weight_one]


def _cut(labels: list[int], count: int) -> list[list[int]]:
    size = len(labels) // count
    return [labels[start : start + size] for start in range(0, len(labels), size)]


def _no_plan(weight: int) -> Plan:
    return Plan(math.inf, weight, lambda *_: ([], False))


def _kernel_plan(
    cost: float,
    weight: int,
    guesses: float,
    prepare: Callable[[int], Callable[[int, Any], list[int]]],
    to_entries: Callable[[list[int]], list[Element]],
) -> Plan:
    """``prepare`` does all that needs Sage, on the main thread, and returns the job for the kernel's."""

    def search(upper: int, run: Run, status: str) -> Outcome:
        job = prepare(upper)
        labels, is_stopped = in_kernel(
            lambda threads, control: (job(threads, control), control.stopped), guesses, cost, run, status
        )
        return to_entries(labels) if labels else [], not is_stopped

    return Plan(cost, weight, search)
