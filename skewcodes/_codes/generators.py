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
    dimension = length - generator.degree()
    rows = []
    for shift in range(dimension):
        rows.append([zero] * shift + row + [zero] * (dimension - 1 - shift))
        row = [twist.theta(c) for c in row]
    return rows


def dual_generator(twist: Twist, generator: Polynomial, length: int) -> Polynomial:
    """
    Return the monic generator of the Euclidean dual of a nonzero proper code.

    It is the dual word of degree ``k``. Orthogonality to ``X^i g`` gives its
    coefficient ``i`` from the higher ones, whether or not ``X^n - c`` is central.
    """
    field, degree = twist.field, generator.degree()
    dimension = length - degree
    word = [field.zero()] * length
    word[dimension] = field.one()
    for shift, row in reversed(list(enumerate(shifted_rows(twist, generator, length)))):
        above = slice(shift + 1, shift + degree + 1)
        word[shift] = -dot(row[above], word[above], field.zero()) / row[shift]
    return twist.polynomial(word[: dimension + 1])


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
