"""The fewest words whose shifts span a quasi-twisted code."""

from __future__ import annotations

from random import Random

from ..._factors.centre import Centre
from ..._ring import Polynomial, element_of
from .polynomial_matrices import BlockModule, HermiteForm, Row


def _generators_needed(module: BlockModule, form: HermiteForm) -> int:
    """
    Return the least number of generators of the code ``C`` of ``form``.

    By Nakayama's lemma, words generate ``C`` if they generate ``C/NC`` for every irreducible central polynomial ``N``.
    That quotient is a module over the matrix ring ``R/NR``, so each generator can add ``deg N`` dimensions to it.
    """
    centre, dimension, needed = Centre(module.twist), sum(module.dimensions(form)), 0
    for irreducible in map(centre.to_skew, centre.irreducibles_meeting(module.modulus)):
        multiples = module.hermite_form(tuple(irreducible * f for f in row) for row in form)
        quotient_dimension = dimension - sum(module.dimensions(multiples))
        needed = max(needed, -(-quotient_dimension // int(irreducible.degree())))
    return needed


def fewest_generators(module: BlockModule, form: HermiteForm, rows: list[Row]) -> list[Row]:
    """Return as few generators as there can be, given the Hermite form of a code and its nonzero ``rows``."""
    needed = _generators_needed(module, form) if len(rows) > 1 else 1
    kept, others = rows[:needed], rows[needed:]
    field, random = module.twist.field, Random(0)

    def multiplier() -> Polynomial:
        labels = (random.randrange(int(field.order())) for _ in range(module.block_length * module.twist.order))
        return module.twist.polynomial([element_of(field, label) for label in labels])

    # By Gaschütz's lemma, adding random combinations of the other rows succeeds at least as often as random words do.
    candidates = kept
    while module.hermite_form(candidates) != form:
        candidates = [module.combination([1, *(multiplier() for _ in others)], [row, *others]) for row in kept]
    return candidates
