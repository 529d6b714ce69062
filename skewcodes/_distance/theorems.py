"""Codes whose distance and weights follow from how they were built."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, binomial, prod, vector
from sage.coding.grs_code import GeneralizedReedSolomonCode


def is_reed_solomon(code: Any) -> bool:
    """Return whether this is one of Sage's generalized Reed-Solomon codes, which are MDS."""
    return isinstance(code, GeneralizedReedSolomonCode)


def lightest_reed_solomon_word(code: Any) -> Any:
    """Return the word of the polynomial whose roots are the first ``k - 1`` evaluation points."""
    ring, points = code.base_field()["x"], code.evaluation_points()
    polynomial = prod([ring.gen() - point for point in points[: code.dimension() - 1]], ring.one())
    values = [multiplier * polynomial(point) for point, multiplier in zip(points, code.column_multipliers())]
    return vector(code.base_field(), values)


def mds_weights(q: Any, length: int, dimension: int, max_weight: int | None = None) -> list[Any]:
    """Return the weight distribution that every MDS code with these parameters has, up to ``max_weight``."""
    distance = length - dimension + 1
    return [ZZ(1)] + [
        binomial(length, weight)
        * sum(
            (-1) ** j * binomial(weight, j) * (q ** (weight - distance + 1 - j) - 1)
            for j in range(weight - distance + 1)
        )
        for weight in range(1, (length if max_weight is None else max_weight) + 1)
    ]
