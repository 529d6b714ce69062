"""Computations on the generator polynomial of a θ-constacyclic code."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import mul

from .._ring import Element, Polynomial, Twist

Automorphism = Callable[[Element], Element]


def dot(left: Iterable[Element], right: Iterable[Element], zero: Element) -> Element:
    """Return the sum of products, as far as the shorter argument goes."""
    return sum(map(mul, left, right), zero)


def shifted_rows(twist: Twist, generator: Polynomial, length: int) -> list[list[Element]]:
    """Return the coefficients of ``g, Xg, X^2 g, ...`` while the degree is below ``length``."""
    zero, row = twist.field.zero(), generator.list()
    rows, leading_zeros = [], 0
    while leading_zeros + len(row) <= length:
        rows.append([zero] * leading_zeros + row + [zero] * (length - leading_zeros - len(row)))
        row = twist.times_variable(row)
        if not row[0]:
            row, leading_zeros = row[1:], leading_zeros + 1
    return rows


def dual_generator(twist: Twist, check: Polynomial, length: int) -> Polynomial:
    """
    Return a generator of the Euclidean dual of the code whose check polynomial ``h`` has ``hg = X^n - c``.

    Let ``h'`` be ``h`` with ``θ^-n`` applied to its coefficients. Then ``g h'`` is a binomial too, whether or not
    ``X^n - c`` is central, and its zero coefficients say that the reciprocal of ``h'`` is orthogonal to each ``X^i g``.
    """
    return twist.polynomial([twist.theta(c, i - length) for i, c in enumerate(reversed(check.list()))])


def partial_norms(theta: Automorphism, element: Element, count: int) -> list[Element]:
    """Return ``1, z, z θ(z), ...``: the right remainders of ``1, X, X^2, ...`` by ``X - z``."""
    norms = [element.parent().one()]
    while len(norms) < count:
        norms.append(element * theta(norms[-1]))
    return norms


def remainder_at(theta: Automorphism, coefficients: Sequence[Element], root: Element) -> Element:
    """Return the right remainder by ``X - root`` of the polynomial with these coefficients."""
    return dot(coefficients, partial_norms(theta, root, len(coefficients)), root.parent().zero())


def with_roots(theta: Automorphism, one: Element, roots: Iterable[Element], length: int) -> list[Element]:
    """Return the coefficients of the least common left multiple of right factors ``X - root`` of ``X^length - 1``."""
    zero, coefficients = one - one, [one]
    for root in roots:
        if len(coefficients) > length:
            break
        remainder = remainder_at(theta, coefficients, root)
        if remainder:
            conjugate = theta(remainder) * root / remainder
            raised = [zero] + [theta(c) for c in coefficients]
            coefficients = [high - conjugate * low for high, low in zip(raised, coefficients + [zero])]
    return coefficients
