"""Raising a lower bound weight by weight, with the cheapest method for each, until it meets the lightest word."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from sage.all import ZZ, vector

from ..._base import CodeBase
from ..._distance import DistanceBounds, Span, bounds_within
from ..._long_runs.run import Run
from ..._ring import Element
from ..._ring.errors import OutOfReachError
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.words import Matrix, Vector, immutable
from ..metric import Metric
from .methods import MAX_COST, BlockCode, Plan
from .shifts import smaller_codes

# A search this cheap costs less than starting it.
_TRIFLING_COST = 1e6
_ROWS_WEIGHED = 4


@dataclass(frozen=True, repr=False)
class RankDistanceBounds(DistanceBounds):
    r"""
    :class:`DistanceBounds` in the rank or the sum-rank metric. They print which.

    ``metric`` is ``"rank"`` or ``"sum-rank"``, and ``details`` names the subfield and the blocks.

    EXAMPLES::

        sage: from skewcodes import rank_distance_bounds
        sage: F.<a> = GF(8)
        sage: bounds = rank_distance_bounds(matrix(F, [[1, a, a + 1]])); bounds
        Minimum rank distance 2 over GF(2) (proved)
        sage: bounds.lower, bounds.upper, bounds.witness, bounds.metric
        (2, 2, (1, a, a + 1), 'rank')
    """

    metric: str
    details: str

    def __repr__(self) -> str:
        if self.exact:
            return f"Minimum {self.metric} distance {self.upper} {self.details} (proved)"
        return f"Bounds only: {self.lower} <= minimum {self.metric} distance <= {self.upper} {self.details}"


class RankQuestion(NamedTuple):
    """A code in a metric. ``rows`` are a basis in reduced echelon form, and a theorem gives the bound ``lower``."""

    code: object
    rows: Matrix
    metric: Metric
    lower: int = 1

    def as_hamming_code(self) -> CodeBase | Matrix | None:
        """Return what to hand to the methods for Hamming's metric, if this is that metric and they are faster."""
        if max(self.metric.blocks) > 1 or self.metric.field.order() > KERNEL_MAX_ORDER:
            return None
        return self.code if isinstance(self.code, CodeBase) else self.rows


@dataclass
class _Part:
    code: BlockCode
    #: Takes its words to words of the whole code, unless they are such already.
    lift: Matrix | None
    lower: int
    spent: float = 0

    def next_plan(self, upper: int) -> Plan:
        """Return the search to run next. It passes over weights if that costs little more."""
        plan, stride = self.code.cheapest_plan(self.lower), 1
        affordable = min(max(3 * plan.cost, _TRIFLING_COST), MAX_COST)
        while plan.weight + 1 < upper:
            further = self.code.cheapest_plan(min(plan.weight + stride, upper - 1))
            if further.cost > affordable:
                break
            plan, stride = further, 2 * stride
        # Listing settles every weight, so it need only be cheaper than all the guessing together.
        listing = self.code.list_words(self.lower)
        return listing if listing.cost < plan.cost + self.spent else plan


class _Proof:
    """What is proved about a code, and its lightest word so far."""

    def __init__(self, question: RankQuestion) -> None:
        self._question = question
        self._lower, self._upper, self._witness = question.lower, question.metric.length + 1, None
        for row in question.rows[:_ROWS_WEIGHED]:
            self._take(row.list())
        if question.rows.nrows() == 1:
            self._lower = self._upper

    def bounds(self) -> RankDistanceBounds:
        return _bounds(self._lower, self._upper, self._witness, self._question.metric)

    def _take(self, entries: list[Element], lift: Matrix | None = None) -> int:
        """Check a word with Sage's arithmetic, keep it if it is the lightest, and return its weight."""
        metric = self._question.metric
        word = vector(metric.field, entries) if lift is None else vector(metric.field, entries) * lift
        weight = metric.weight(word.list())
        if weight < self._upper:
            if weight < self._lower or word not in Span(self._question.rows):
                raise RuntimeError(f"internal error: {word} should be a codeword of weight at least {self._lower}")
            self._upper, self._witness = weight, immutable(word)
        return weight

    def work(self, run: Run) -> None:
        code, rows, metric, lower = self._question
        if self._lower == self._upper:
            return
        parts = [_Part(smaller, lift, lower) for smaller, lift in smaller_codes(code, rows, metric)]
        for part in parts:
            self._reach_singleton_bound(part, run)
        while self._lower < self._upper and not run.is_over():
            part = min(parts, key=lambda part: part.lower)
            plan = part.next_plan(self._upper)
            if plan.cost > MAX_COST and not run.has_deadline():
                raise OutOfReachError(
                    f"the {metric.name} distance is out of reach ({self._status()}); "
                    f"use {metric.name.replace('-', '_')}_distance_bounds with a time_limit"
                )
            if plan.cost == math.inf:
                return
            self._follow(plan, part, run)
            self._lower = min(self._upper, *(part.lower for part in parts))

    def _reach_singleton_bound(self, part: _Part, run: Run) -> None:
        """Where a block is longer than the field's degree, any one span of a certain dimension holds a word."""
        metric = part.code.metric
        weight = metric.degree * (metric.length - part.code.dimension) // metric.length + 1
        if len(metric.blocks) == 1 and metric.degree < metric.length and weight < self._upper:
            entries, _ = part.code.guess_spans(weight).search(self._upper, run.with_at_least(1), self._status())
            if entries:
                self._take(entries, part.lift)

    def _follow(self, plan: Plan, part: _Part, run: Run) -> None:
        entries, is_finished = plan.search(self._upper, run, self._status())
        part.spent += plan.cost
        found = self._take(entries, part.lift) if entries else math.inf
        if is_finished and plan.is_exhaustive:
            part.lower = self._upper
        elif is_finished and found > plan.weight:
            part.lower = plan.weight + 1

    def _status(self) -> str:
        return f"{self._lower} <= d <= {self._upper}"


def _bounds(lower: int, upper: int, witness: Vector | None, metric: Metric) -> RankDistanceBounds:
    return RankDistanceBounds(ZZ(lower), ZZ(upper), witness, metric.name, metric.details)


def settle(question: RankQuestion, run: Run) -> RankDistanceBounds:
    """Work until the bounds meet or the deadline passes. An exception leaves with what is proved as its ``bounds``."""
    metric = question.metric
    if not question.rows.nrows():
        return _bounds(0, 0, None, metric)
    proof = _Proof(question)
    if not proof.bounds().exact and (hamming_code := question.as_hamming_code()) is not None:
        found = bounds_within(hamming_code, run)
        return _bounds(max(found.lower, question.lower), found.upper, found.witness, metric)
    try:
        with run.showing(f"Minimum {metric.name} distance") as run:
            proof.work(run)
    except BaseException as error:
        error.bounds = proof.bounds()  # type: ignore[attr-defined]
        raise
    return proof.bounds()


def exact_bounds(question: RankQuestion, run: Run) -> RankDistanceBounds:
    """Return bounds that meet, or raise an error that holds those that were proved."""
    bounds = settle(question, run)
    if bounds.exact:
        return bounds
    proved = f"{bounds.lower} <= d <= {bounds.upper} proved in the {question.metric}"
    error = (
        TimeoutError(f"the time limit passed with only {proved}")
        if run.is_over()
        else OutOfReachError(f"the code is too long for a search, with only {proved}")
    )
    vars(error)["bounds"] = bounds
    raise error
