"""Making records from good codes, whether those beat the table or only tie with it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from sage.all import matrix

from .._codes import SkewQuasiTwistedCode
from .._constructions import best_lengthening, best_puncturing
from .._constructions.shifts import Shift
from .._constructions.subcodes import closed_subcodes
from .._distance import BlockShift, reaches
from .._long_runs.run import Run
from .._ring import Field, small_field_elements
from .._ring.words import Matrix
from .._search.odds import light_orbits, proof_seconds
from ..records._construction import Construction
from .planning import rules_of_thumb as rules
from .planning.classes import Module, field_description
from .planning.sizes import neighbour_counts

SUPERCODE, LENGTHEN, PUNCTURE = "supercode", "lengthen", "puncture"


class Extension(NamedTuple):
    """A way to get from a code to one with the parameters ``n``, ``k`` and ``distance``, and its estimates."""

    method: str
    n: int
    k: int
    distance: int
    chance: float
    seconds: float


def _at_least_one(expected: float) -> float:
    return -math.expm1(-expected)


def extensions_of(module: Module, k: int, d: int) -> Iterator[Extension]:
    """Yield the extensions of a code with this dimension and distance that have a chance."""
    q, n, m = module.order, module.length, module.block_length
    neighbours = neighbour_counts(module, rules.MOST_ADDED)

    def proof(dimension: int, distance: int) -> float:
        return proof_seconds(field_description(q), n, dimension, distance, module.blocks)

    def new_light_orbits(dimension: int, distance: int, divisor: int = 1) -> float:
        """Those outside the code, which has none lighter than d."""
        return light_orbits(q, n, dimension, distance, m, divisor) - light_orbits(q, n, k, min(distance, d), m, divisor)

    for more in range(1, min(rules.MOST_DIMENSIONS, n - k - 1) + 1):
        tries = min(neighbours[more], rules.MOST_SUPERCODES)
        for drop in range(1, 4 if more <= q - 1 or more == 1 else 3):
            divisor = 2 if q == 2 and (d - drop) % 2 == 0 else 1
            chance = _at_least_one(tries * math.exp(-new_light_orbits(k + more, d - drop, divisor))) if drop < d else 0
            if chance > rules.LEAST_EXTENSION_CHANCE:
                seconds = (
                    rules.EXTENSION_SECONDS + 0.02 * tries + proof(k + more, d - drop) + 2 * chance * proof(k + more, d)
                )
                yield Extension(SUPERCODE, n + more + drop - 1, k + more, d, chance, seconds)

    orbits = new_light_orbits(k, d + 1, module.likely_divisor(d))
    for added in range(1, rules.MOST_ADDED + 1):
        # Random columns leave each lightest word uncovered with the chance q^-added. A search undoes only so much.
        uncovered = max(orbits * m / q**added - 0.2 * added * k * math.log(q), 0)
        chance = _at_least_one(neighbours[added] * math.exp(-orbits / q**added) + math.exp(-uncovered / 2))
        if chance > rules.LEAST_EXTENSION_CHANCE:
            yield Extension(LENGTHEN, n + added, k, d + 1, chance, 3 * rules.EXTENSION_SECONDS + 6 * proof(k, d + 1))
    for removed in range(1, min(rules.MOST_REMOVED, d - 1, n - k - 1) + 1):
        chance = _at_least_one(math.comb(n, removed) / m * math.exp(-max(orbits, 1) * m * (d / n) ** removed))
        if chance > rules.LEAST_EXTENSION_CHANCE:
            seconds = 3 * rules.EXTENSION_SECONDS + m * proof(k, d + 1)
            yield Extension(PUNCTURE, n - removed, k, d - removed + 1, chance, seconds)


def extended(code: SkewQuasiTwistedCode, extension: Extension, run: Run) -> Construction | None:
    """Try an extension. What comes back reaches its distance. Raises ``TimeoutError`` at the deadline."""
    if extension.method == SUPERCODE:
        return _with_supercode(code, extension, run)
    improve: Any = best_lengthening if extension.method == LENGTHEN else best_puncturing
    positions = abs(extension.n - int(code.length()))
    result = improve(code, positions, run.seconds_left(), threads=run.threads)
    if result.minimum_distance() < extension.distance:
        return None
    if extension.method == LENGTHEN:
        return Construction.of(code, result.generator_matrix())
    return Construction.of(code, removed=tuple(map(int, result.removed_positions())))


def _with_supercode(code: SkewQuasiTwistedCode, extension: Extension, run: Run) -> Construction | None:
    """Construction X, with the code as the subcode. The codes that contain it are dual to the subcodes of its dual."""
    more, added = extension.k - int(code.dimension()), extension.n - int(code.length())
    ring, size, dual = code.polynomial_ring(), int(code.block_length()), code.dual_code()
    checks = dual.generator_matrix().echelon_form()
    shift = Shift(checks, BlockShift(int(code.index()), size, False, code._twist.power, dual.constant(), 0))

    def watch() -> None:
        if run.is_over():
            raise TimeoutError

    rows = code.generator_matrix()
    forms = (form for form in closed_subcodes(shift, more, watch) if len(form) == more)
    for form in islice(forms, rules.MOST_SUPERCODES):
        # These words have the products `form` with the checks, so they span the larger code together with the code.
        new_rows = rows.new_matrix(more, rows.ncols())
        for column, values in zip(shift.information, shift.arithmetic.to_matrix(form).columns()):
            new_rows.set_column(column, values)
        larger = rows.stack(new_rows)
        if reaches(larger, extension.distance - (added - more + 1), run.locally()):
            tail = rows.new_matrix(rows.nrows(), added).stack(_mds_rows(code.base_field(), added, more))
            body = SkewQuasiTwistedCode.from_code(larger, ring, size, code.constant())
            return Construction.of(body, larger.augment(tail))
    return None


def _mds_rows(field: Field, length: int, dimension: int) -> Matrix:
    """Return the generator of a code of distance ``length - dimension + 1``, which must exist for a simple reason."""
    if dimension == 1 or length <= dimension + 1:
        return matrix(field, dimension, length, lambda i, j: int(i == j or j >= dimension))
    points = small_field_elements(field)[: length - 1]
    return matrix(field, [[point**i for point in points] + [int(i == dimension - 1)] for i in range(dimension)])
