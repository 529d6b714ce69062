"""
Right division of long skew polynomials, on their lists of coefficients.

Sage's own division applies θ afresh to every coefficient at every step, zero or not.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy

from .fields import KERNEL_MAX_ORDER, elements_of, labels_of, small_field_elements

Coefficients = list[Any]


def long_division(dividend: Coefficients, conjugates: list[Coefficients]) -> tuple[Coefficients, Coefficients]:
    """
    Return the quotient and the remainder of ``dividend`` by a divisor ``g`` on the right.

    Entry ``i`` of ``conjugates`` holds ``θ^i`` of the coefficients of ``g``, for every ``i`` below the order of θ.
    """
    field, degree = dividend[0].parent(), len(conjugates[0]) - 1
    divide = _divide_by_tables if field.order() <= KERNEL_MAX_ORDER else _divide_by_terms
    # As in synthetic division, each coefficient of the quotient takes the place of the one that it cancels.
    result = divide(field, dividend, [[-c / row[-1] for c in row[:-1]] for row in conjugates])
    quotient = [c / conjugates[i % len(conjugates)][-1] for i, c in enumerate(result[degree:])]
    return quotient, result[:degree]


def _divide_by_terms(field: Any, dividend: Coefficients, tails: list[Coefficients]) -> Coefficients:
    rest, degree = list(dividend), len(tails[0])
    terms = [[(power, c) for power, c in enumerate(tail) if c] for tail in tails]
    for shift in reversed(range(len(rest) - degree)):
        if leading := rest[shift + degree]:
            for power, c in terms[shift % len(terms)]:
                rest[shift + power] += leading * c
    return rest


def _divide_by_tables(field: Any, dividend: Coefficients, tails: list[Coefficients]) -> Coefficients:
    sums, products = _tables(field)
    rest, degree = _labels(field, dividend), len(tails[0])
    rows = [_labels(field, tail) for tail in tails]
    for shift in reversed(range(len(rest) - degree)):
        if leading := rest[shift + degree]:
            window = rest[shift : shift + degree]
            window[:] = sums.take(window * len(sums) + products[leading].take(rows[shift % len(rows)]))
    return elements_of(field, rest.tolist())


def _labels(field: Any, elements: Coefficients) -> Any:
    return numpy.frombuffer(labels_of(field, elements), numpy.uint8).astype(numpy.intp)


@lru_cache(maxsize=8)
def _tables(field: Any) -> tuple[Any, Any]:
    """Return the labels of all sums and of all products."""
    elements = small_field_elements(field)
    sums = numpy.array([_labels(field, [a + b for b in elements]) for a in elements])
    return sums, numpy.array([_labels(field, [a * b for b in elements]) for a in elements])
