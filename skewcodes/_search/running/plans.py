"""The choice of how a search runs through its family: every code, a sample, or only at random."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..families import INDEX_LIMIT, Watch, lattice_for
from ..pieces import DRAW, EXPLORE, LISTED, SHUFFLE, WALK, Family, native_family
from ..question import Question
from .sampling import Population, population_with_duality, shuffled
from .state import State

# Exploring settles nothing. It has items only so that each worker can hold an interval of them.
ITEMS_TO_EXPLORE = 2**20
MOST_DRAWS = 10**18
# Released checkpoints depend on the first of these limits. Other searches would rather start soon.
_THETA_CYCLIC_CONSTITUENTS, _OTHER_CONSTITUENTS = 2_000_000, 20_000


class Plan(NamedTuple):
    """The items of a search are ``range(size)``, and ``method`` says what an item is."""

    #: The task of the subject's worker: a ``Family``, or a family of images.
    family: Any
    method: str
    size: int
    #: For ``LISTED``, the submodule at each position.
    generator: Callable[[int], bytes] | None = None

    def first_state(self) -> State:
        return State(((0, self.size),) if self.size else ())


def plan_for(question: Question, family: Family, may_stay_unfinished: bool, watch: Watch) -> Plan:
    """Return the plan of a search. A question with ``samples`` must have its ``seed``."""
    plain = family._replace(use_symmetries=False)
    size, samples, seed = native_family(plain).size, question.samples, question.seed or 0
    # No sizes of constituents suit the duality, so there is no code to draw or to walk to.
    if question.duality and size >= INDEX_LIMIT and native_family(plain).estimated_log_size() == -math.inf:
        return Plan(plain, WALK, 0)
    if samples is None:
        if size >= INDEX_LIMIT and may_stay_unfinished:
            return Plan(plain, EXPLORE, ITEMS_TO_EXPLORE)
        return Plan(family, WALK, size)

    population = _population(question, plain, watch)
    if population is not None and population.size > samples:
        draw, count = population.generator, population.size
        return Plan(plain, LISTED, samples, lambda position: draw(shuffled(position, count, seed)))
    if population is not None or size <= min(samples, INDEX_LIMIT - 1):
        return Plan(family, WALK, size)
    if family.product == "none" and size < INDEX_LIMIT:
        return Plan(plain, SHUFFLE, samples)
    if samples > MOST_DRAWS:
        raise ValueError(f"samples must be at most 10^18 in a class this large, got {samples}")
    return Plan(plain, DRAW, samples)


def _population(question: Question, family: Family, watch: Watch) -> Population | None:
    """Return the codes that belong to the family, numbered, where that is not left to the kernel."""
    if family.product == "none":
        if question.blocks > 1:
            return None
        lattice, dimension = lattice_for(question), family.dimension
        return Population(lattice.counts[dimension], lambda index: lattice.unrank_labels(dimension, index))
    if question.ranking.defect:
        return None
    if question.blocks == 1 and not family.options.lcd:
        return population_with_duality(family, _THETA_CYCLIC_CONSTITUENTS, watch)
    limit = min(max(_OTHER_CONSTITUENTS, 4 * (question.samples or 0)), _THETA_CYCLIC_CONSTITUENTS // 10)
    return population_with_duality(family, limit, watch)
