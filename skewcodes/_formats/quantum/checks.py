"""What the readers of quantum codes share: the field of a qudit, and the check of what a text states."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sage.all import GF, matrix

from ..._quantum import QuantumCode
from ..._ring import elements_of, labels_of
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.words import Matrix
from ..matrices.stated_field import order_of
from ..matrices.stated_parameters import Parameters, distance_among, named_parameters, quantum_parameters
from ..polynomials.tokens import has_conway_modulus
from ..reading import Reading, Request


def over_qudit_field(rows: Matrix, given: object = None) -> Matrix:
    """Name the generator of GF(q) b, as in every other quantum code, unless the field is the user's own."""
    field = rows.base_ring()
    if field is given or field.degree() == 1 or field.order() > KERNEL_MAX_ORDER or not has_conway_modulus(field):
        return rows
    named = GF(field.order(), "b")
    return matrix(named, *rows.dimensions(), elements_of(named, labels_of(field, rows.list())))


def stated_in(context: str) -> list[Parameters]:
    """Return the [[n, k, d]] in a text or, if it has none, what it calls n, k and d."""
    marked, named = quantum_parameters(context), named_parameters(context)
    if not marked:
        return named
    # Beside [[n, k, d]], a k of another value is that of a classical code.
    return marked + [claim for claim in named if any(claim.fit(other.length, other.dimension) for other in marked)]


def stated_levels(context: str, request: Request) -> int | None:
    """Return the number of levels of a qudit, if the user has given it or the text has [[n, k, d]]_q or qutrits."""
    stated = {claim.levels for claim in quantum_parameters(context) if claim.levels}
    if not stated and re.search("(?i)qutrit", context) and not re.search("(?i)qu[bd]it", context):
        stated = {3}
    if request.levels and stated and request.levels not in stated:
        raise ValueError(f"the text says that q is {min(stated)}, but q={request.levels} was asked for")
    return request.levels or (stated.pop() if len(stated) == 1 else None)


def quantum_reading(code: QuantumCode, context: str, request: Request, notes: Sequence[str]) -> Reading:
    """Return the reading of a quantum code, after checking its size and its q against the text and the request."""
    length, dimension, q = code.length(), code.dimension(), int(code.base_field().order())
    if stated_levels(context, request) not in (None, q) or order_of(request.field) not in (None, q, q * q):
        wanted = stated_levels(context, request) or order_of(request.field)
        raise ValueError(f"expected a quantum code with q = {wanted}, but what was read is a {code}")
    stated = stated_in(context)
    if stated and not any(claim.fit(length, dimension) for claim in stated):
        raise ValueError(f"the text speaks of a [[{stated[0].size()}]] code, but what was read is a {code}")
    return Reading(code, tuple(notes), distance_among(stated, length, dimension))
