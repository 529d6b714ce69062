"""
The large subcodes that a shift maps to themselves.

A subcode is given by its checks: the linear forms that vanish on it, as rows of coefficients for the information
positions. The shift acts on forms too, and the checks of these subcodes are the spaces that it maps to themselves.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import Any

import numpy
from sage.all import polygen

from .._ring import element_of, labels_of
from .._ring.factoring import checked_factors
from .._ring.label_arrays import LabelArithmetic, Labels
from .shifts import Shift

# Where a constituent occurs many times over, the subcodes are legion; the covering search takes over from there.
_MAX_FORMS_PER_FACTOR = 5000


def closed_subcodes(shift: Shift, codimension: int, watch: Callable[[], None]) -> Iterator[Labels]:
    """Yield the checks of the nonzero proper subcodes of at most this codimension, about the largest first."""
    arithmetic, basis = shift.arithmetic, shift.basis
    codimension = min(codimension, len(basis) - 1)
    action = shift(basis)[:, shift.information].T
    factors = _factor_matrices(shift, codimension, watch)

    def closure(checks: Labels, form: Labels) -> Labels | None:
        while len(larger := arithmetic.echelon(numpy.vstack([checks, form]))) > len(checks):
            if len(larger) > codimension:
                return None
            checks, form = larger, arithmetic.conjugate(arithmetic.multiply(form, action), -shift.power)
        return checks

    # Each closed space is reached from a smaller one by a form that an irreducible factor sends into the smaller.
    pending = [(0, b"")]
    seen = set()
    while pending:
        size, stored = heapq.heappop(pending)
        checks = numpy.frombuffer(stored, dtype=numpy.uint8).reshape(size, len(basis))
        for degree, factor in factors:
            if size + degree > codimension:
                continue
            for form in islice(_lines(arithmetic, _preimage(arithmetic, factor, checks, watch)), _MAX_FORMS_PER_FACTOR):
                watch()
                larger = closure(checks, form)
                if larger is not None and larger.tobytes() not in seen:
                    seen.add(larger.tobytes())
                    heapq.heappush(pending, (len(larger), larger.tobytes()))
                    yield larger


def _factor_matrices(shift: Shift, max_degree: int, watch: Callable[[], None]) -> list[tuple[int, Labels]]:
    """For the first linear power of the shift, return the degree and the action on forms of each small factor."""
    arithmetic, field, basis = shift.arithmetic, shift.arithmetic.field, shift.basis
    # After as many turns as a block is long, that power multiplies each position by a constant.
    ones = numpy.ones((1, basis.shape[1]), dtype=numpy.uint8)
    constants = numpy.unique(shift(ones, shift.twist_order * shift.block_length)).tolist()
    polynomials = [polygen(field) ** shift.block_length - element_of(field, constant) for constant in constants]
    irreducibles = [f for polynomial in polynomials for f, _ in checked_factors(polynomial)]
    factors = [labels_of(field, f.list()) for f in irreducibles if f.degree() <= max_degree]
    matrices = []
    for coefficients in sorted(factors, key=lambda coefficients: (len(coefficients), coefficients)):
        total = numpy.zeros_like(basis)
        for coefficient in reversed(coefficients):
            watch()
            total = arithmetic.add(shift(total, shift.twist_order), arithmetic.product[coefficient][basis])
        matrices.append((len(coefficients) - 1, total[:, shift.information].T))
    return matrices


def _preimage(arithmetic: LabelArithmetic, matrix: Labels, checks: Labels, watch: Callable[[], None]) -> Labels:
    """Return a basis, modulo the span of ``checks``, of the rows that ``matrix`` sends into that span."""
    size = len(matrix)
    units = numpy.identity(size, dtype=numpy.uint8)
    for check in checks:
        matrix, units = arithmetic.eliminate(matrix, check), arithmetic.eliminate(units, check)
    reduced = arithmetic.echelon(numpy.hstack([matrix, units]), watch)
    return reduced[~reduced[:, :size].any(axis=1), size:]


def _lines(arithmetic: LabelArithmetic, basis: Labels) -> Iterator[Any]:
    """Yield one row from each line in the span of ``basis``, as a matrix."""
    for last in range(len(basis)):
        for earlier in product(range(arithmetic.order), repeat=last):
            yield arithmetic.multiply(numpy.array([[*earlier, 1]], dtype=numpy.uint8), basis[: last + 1])
