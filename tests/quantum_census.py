"""Quantum distances, Construction X and all additive codes with a shift, by listing. Nothing here uses skewcodes."""

from collections import Counter, defaultdict
from functools import cache, reduce
from math import comb, log
from operator import and_

import numpy
from sage.all import GF, matrix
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


def additive_census(q, n, index, sign):
    """
    For each k, how many stabilizers that the shift keeps have each distance.

    A stabilizer is known by the set of operators that commute with it: the bits of an integer, lightest first.
    """
    elements = sorted(GF(q, "a"), key=bool)
    paulis = [(x, z) for x in elements for z in elements]
    sums = numpy.array([[elements.index(a + b) for b in elements] for a in elements], dtype=numpy.uint8)
    products = numpy.array([[elements.index(x * w - z * y) for y, w in paulis] for x, z in paulis], dtype=numpy.uint8)
    signed = numpy.array([paulis.index((sign * x, sign * z)) for x, z in paulis])
    operators = numpy.indices([q * q] * n).reshape(n, -1).T
    operators = operators[numpy.argsort((operators != 0).sum(axis=1), kind="stable")]
    shifted = numpy.roll(operators.reshape(-1, index, n // index), 1, axis=2)
    shifted[:, :, 0] = signed[shifted[:, :, 0]]
    number = {tuple(operator): i for i, operator in enumerate(operators.tolist())}
    shift = [number[tuple(operator)] for operator in shifted.reshape(-1, n).tolist()]
    columns = [products[:, column] for column in operators.T]
    add = numpy.bitwise_xor if q == 2 else lambda a, b: sums[a, b]

    def commuting(i):
        total = reduce(add, (column[pauli] for column, pauli in zip(columns, operators[i])))
        return int.from_bytes(numpy.packbits(total == 0, bitorder="little").tobytes(), "little")

    with_shifts = {}
    for i in range(len(operators)):
        if i not in with_shifts:
            orbit = [i]
            while shift[orbit[-1]] != i:
                orbit.append(shift[orbit[-1]])
            with_shifts.update(dict.fromkeys(orbit, reduce(and_, map(commuting, orbit))))
    generators = {own: i for i, own in with_shifts.items() if own >> i & 1}

    found, stack = {with_shifts[0]}, [(with_shifts[0], list(generators.items()))]
    while stack:
        normalizer, candidates = stack.pop()
        candidates = [(own, i) for own, i in candidates if normalizer >> i & 1]
        larger = {normalizer & own for own, _ in candidates} - found
        found |= larger
        stack += [(smaller, candidates) for smaller in larger]

    distances = defaultdict(Counter)
    for normalizer in found:
        k = round(log(bin(normalizer).count("1"), q)) - n
        members = (i for i in range(1, len(operators)) if normalizer >> i & 1)
        lightest = next(i for i in members if k == 0 or normalizer & with_shifts[i] != normalizer)
        distances[k][int((operators[lightest] != 0).sum())] += 1
    return distances
