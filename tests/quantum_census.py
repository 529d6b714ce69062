"""Distances of quantum codes, and Construction X, by listing. Nothing here uses skewcodes."""

from functools import cache
from math import comb

import numpy
from sage.all import matrix
from symplectic_space import all_combinations, conjugate


def distance_from_weights(weights, symbols, has_logical_qudits):
    """From the weight of each stabilizer, by MacWilliams' identity over an alphabet of this many symbols."""
    counts = [int(number) for number in weights]
    n = len(counts) - 1

    def commuting(w):
        terms = ((i, j) for i in range(n + 1) for j in range(w + 1))
        total = sum(
            counts[i] * (-1) ** j * (symbols - 1) ** (w - j) * comb(i, j) * comb(n - i, w - j) for i, j in terms
        )
        return total // sum(counts)

    return next(w for w in range(1, n + 1) if commuting(w) > counts[w] * has_logical_qudits)


def quantum_distance(rows):
    """For the rows of a Hermitian self-orthogonal code."""
    field, n = rows.base_ring(), rows.ncols()
    assert (rows * conjugate(rows).T).is_zero()
    words = all_combinations(field, [[c * row for c in field] for row in rows], n)
    weights = numpy.bincount((words != 0).sum(axis=1), minlength=n + 1)
    return distance_from_weights(weights, int(field.order()), 2 * rows.nrows() < n)


def product(u, v):
    return sum(a * b ** a.parent().order().isqrt() for a, b in zip(u, v))


@cache
def orthonormal_bases(field, size):
    """One for each set of orthogonal lines."""
    lines = {tuple(v / v[v.support()[0]]): v for v in field**size if product(v, v) == 1}

    def extended(chosen, candidates):
        if len(chosen) == size:
            yield matrix(field, size, size, chosen)
        for i, v in enumerate(candidates):
            yield from extended([*chosen, v], [u for u in candidates[i + 1 :] if not product(u, v)])

    return list(extended([], list(lines.values())))


def lengthenings(rows, added):
    """Every way to make the rows self-orthogonal by this many columns, up to the order and scaling of those."""
    field, rest, columns = rows.base_ring(), -rows * conjugate(rows).T, []
    while rest:
        mix = next(v for v in field ** rows.nrows() if product(v * rest, v) == 1)
        columns.append(conjugate(matrix(mix * rest)).T)
        rest -= columns[-1] * conjugate(columns[-1]).T
    assert len(columns) == added
    if not added:
        return [rows]
    tail = matrix([column.list() for column in columns]).T
    return [rows.augment(tail * basis.T) for basis in orthonormal_bases(field, added)]
