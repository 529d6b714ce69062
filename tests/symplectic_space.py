"""Stabilizer codes by their definition: every one of the q^(2n) Pauli operators is looked at."""

from functools import lru_cache
from itertools import product

import numpy as np
from sage.all import identity_matrix, matrix, random_matrix


@lru_cache
def tables(field):
    elements = sorted(field, key=bool)
    index = {element: i for i, element in enumerate(elements)}
    add = np.array([[index[a + b] for b in elements] for a in elements], dtype=np.uint8)
    return elements, index, add


def all_combinations(field, groups, width):
    """Row i is the sum of one row from each group, chosen by the digits of i."""
    _, index, add = tables(field)
    sums = np.zeros((1, width), dtype=np.uint8)
    for group in groups:
        labels = np.array([[index[entry] for entry in row] for row in group], dtype=np.uint8)
        sums = add[sums[:, None], labels.reshape(1, len(group), width)].reshape(len(sums) * len(group), width)
    return sums


def by_brute_force(stabilizer, gauge=None):
    """Return (n, k, d, is pure) for independent rows (X | Z), and those that complete them to the gauge group."""
    field, n, rows = stabilizer.base_ring(), stabilizer.ncols() // 2, stabilizer.rows()
    elements = tables(field)[0]
    if len(elements) ** (2 * n) > 10**6:
        return by_listing_the_normalizer(stabilizer, gauge)
    paulis = list(product(elements, repeat=2))
    syndromes = [[[x * row[n + i] - z * row[i] for row in rows] for x, z in paulis] for i in range(n)]
    commutes = ~all_combinations(field, syndromes, len(rows)).any(axis=1)
    weights = np.zeros(1, dtype=np.uint8)
    for _ in range(n):
        weights = np.add.outer(weights, np.arange(len(paulis)) > 0).ravel()

    generators = rows if gauge is None else rows + gauge.rows()
    group = all_combinations(field, [[c * row for c in elements] for row in generators], 2 * n).astype(np.int64)
    in_group = np.zeros(len(weights), dtype=bool)
    in_group[(group[:, :n] * len(elements) + group[:, n:]) @ len(paulis) ** np.arange(n - 1, -1, -1)] = True
    assert commutes[in_group].all(), "the generators do not commute"
    assert in_group.sum() == len(elements) ** len(generators), "the generators are not independent"

    k = n - (len(rows) + len(generators)) // 2
    distance = int(weights[commutes & ~in_group if k else in_group & (weights > 0)].min())
    return n, k, distance, bool(weights[commutes][1:].min() == distance)


def weight_counts(space):
    """The number of operators of each weight in a vector space of rows (X | Z)."""
    field, n = space.base_ring(), space.degree() // 2
    words = all_combinations(field, [[c * row for c in field] for row in space.basis()], 2 * n)
    return np.bincount((words[:, :n] | words[:, n:]).astype(bool).sum(axis=1), minlength=n + 1)


def commuting_with(rows):
    n = rows.ncols() // 2
    return rows[:, n:].augment(-rows[:, :n]).right_kernel()


def by_listing_the_normalizer(stabilizer, gauge=None):
    """The same for a space too large to list, from the weights of the operators that commute with every row."""
    n, generators = stabilizer.ncols() // 2, stabilizer if gauge is None else stabilizer.stack(gauge)
    group, normalizer = generators.row_space(), commuting_with(stabilizer)
    assert group.is_subspace(normalizer) and group.dimension() == generators.nrows()
    k = n - (stabilizer.nrows() + generators.nrows()) // 2
    inside, commuting = weight_counts(group), weight_counts(normalizer)
    distance = int(np.flatnonzero((commuting - inside if k else inside)[1:])[0]) + 1
    return n, k, distance, not commuting[1:distance].any()


def conjugate(rows):
    return rows.apply_map(lambda entry: entry ** rows.base_ring().order().isqrt(), R=rows.base_ring())


def random_self_orthogonal(field, length, dimension, light_word=False):
    """Rows of a Hermitian self-orthogonal code. A word of weight 2 makes impure codes common."""
    rows = matrix(field, 0, length)
    if light_word:
        partner = next(c for c in field if c ** (field.order().isqrt() + 1) == -1)
        rows = matrix(field, [[1, partner] + [0] * (length - 2)])
    while rows.nrows() < dimension:
        dual = conjugate(rows).right_kernel_matrix().dense_matrix()
        larger = rows.stack(random_matrix(field, 1, dual.nrows()) * dual)
        if larger.rank() > rows.nrows() and (larger * conjugate(larger).T).is_zero():
            rows = larger
    return rows


def products(first, second):
    n = first.ncols() // 2
    return first[:, :n] * second[:, n:].T - first[:, n:] * second[:, :n].T


def random_symplectic_basis(field, n, steps=None):
    """Two matrices of n rows (X | Z). Only rows of the same number fail to commute."""
    rows = identity_matrix(field, 2 * n)
    for _ in range(steps or 4 * n):
        direction = random_matrix(field, 1, 2 * n)
        rows += products(rows, direction) * direction
    return rows[:n], rows[n:]
