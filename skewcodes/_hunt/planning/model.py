"""What a model of random codes expects of a class, before anything is searched."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from ..._search.odds import greatest_possible_distance, light_orbits, proof_seconds
from . import rules_of_thumb as rules
from .classes import ADDITIVE, QUANTUM, CodeClass, field_description, fixed_field
from .sizes import log_orbit_counts, multiplicity


class Odds(NamedTuple):
    """The model's view of one distance in one class."""

    #: That the class has such a code at all.
    chance: float
    #: Seconds to meet one or to run out of codes, without setting up the search or proving the code.
    search_seconds: float
    proof_seconds: float
    #: Seconds to go through the whole class.
    exhaustive_seconds: float
    #: The orbits of light words in a typical code.
    light: float


def expected_light_orbits(code_class: CodeClass, distance: int) -> float:
    """Return how many orbits of words a typical code of the class has below this distance."""
    module, dimension = code_class
    q, divisor = module.order, module.likely_divisor(distance)
    if module.kind == QUANTUM and q == 4 and not code_class.k and not module.added:
        divisor = 2
    if module.kind == ADDITIVE:
        # Only the scalars of GF(levels) keep the code, so its light words make levels + 1 times as many orbits.
        levels, half = math.isqrt(q), code_class.linear_dimension
        orbits = light_orbits(q, module.length, half, distance, module.block_length)
        return orbits * (levels + 1) * (levels if dimension % 2 else 1)
    # The new positions of Construction X let in more words, but add to their weight.
    return sum(
        math.comb(module.added, weight)
        * (q - 1) ** weight
        * light_orbits(q, module.length, dimension, distance - weight, module.block_length, divisor)
        for weight in range(module.added + 1)
    )


def is_possible(order: int, n: int, k: int, distance: int) -> bool:
    """Return whether the upper bounds allow a linear code. A binary one of odd distance can be given a parity bit."""
    if order == 2 and k < n:
        n, distance = n + distance % 2, distance + distance % 2
        if distance - 1 > greatest_possible_distance(2, n - 1, k):
            return False
    return distance <= greatest_possible_distance(order, n, k)


def has_hope(code_class: CodeClass, distance: int) -> bool:
    """Return whether a search for this distance could succeed in any reasonable time."""
    module = code_class.module
    return (
        is_possible(module.order, code_class.n, code_class.linear_dimension + module.added, distance)
        and expected_light_orbits(code_class, distance) <= rules.MOST_LIGHT_ORBITS
    )


@lru_cache(maxsize=2**18)
def odds_of(code_class: CodeClass, distance: int) -> Odds | None:
    """Return the model's view, or ``None`` if it sees no hope."""
    if not has_hope(code_class, distance):
        return None
    module, k = code_class.module, code_class.linear_dimension
    n, light = module.length, expected_light_orbits(code_class, distance)
    proved = distance - module.likely_divisor(distance) + 1
    proof = (1 + module.added) * proof_seconds(field_description(module.order), n, k, proved, module.blocks)
    # Most codes are turned away long before the end of a proof.
    turning_away = (4e-6 + 4e-9 * k * (n - k)) * (3 if module.duality else 1) + proof / (8 + 8 * light)
    log_orbits = min(log_orbit_counts(module)[code_class.dimension], 100)
    chance = -math.expm1(-math.exp(log_orbits - light)) * typicality(code_class)
    search = math.exp(min(light, log_orbits)) * turning_away
    exhaustive = math.exp(log_orbits) * turning_away / (rules.PRUNING_GAIN if module.blocks == 1 else 1)
    return Odds(chance, search, proof, exhaustive, light) if proof < math.inf else None


def typicality(code_class: CodeClass) -> float:
    """
    Return the chance that the codes of a class are as good as random ones.

    A repeated factor of ``X^m - c`` forces light words, the more so the fewer blocks there are. And a code with few
    words or few cosets is held to bounds that the model does not know.
    """
    module, k = code_class.module, code_class.linear_dimension
    columns = module.blocks * (2 if module.kind == ADDITIVE else fixed_field(module.order, module.power)[0])
    small = (rules.SMALL_QUANTUM_SIDE if module.is_quantum else rules.SMALL_SIDE) / min(k, module.length - k)
    return float(multiplicity(module) ** (-3 / columns) * max(1 / (1 + small**10), rules.LEAST_TYPICALITY))
