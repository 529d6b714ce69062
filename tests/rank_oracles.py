"""Ranks by linear algebra over the prime field, and weights by listing. Nothing here uses the package's metric."""

from collections import Counter
from functools import cache
from itertools import accumulate, product

from code_examples import random_element
from sage.all import matrix


@cache
def subfield(field, order):
    return [element for element in field if element**order == element]


@cache
def span_rank(entries, order):
    """Return the dimension of a span, by listing it."""
    field = next(iter(entries)).parent()
    span, rank = {field.zero()}, 0
    for entry in entries:
        if entry not in span:
            span, rank = {old + scalar * entry for old in span for scalar in subfield(field, order)}, rank + 1
    return rank


def cut(word, blocks):
    return [list(word[end - size : end]) for size, end in zip(blocks, accumulate(blocks))]


def weight(word, blocks, order):
    return sum(span_rank(frozenset(block), order) for block in cut(list(word), blocks))


def words(rows):
    """Yield the nonzero words up to a scalar."""
    field, basis = rows.base_ring(), [list(row) for row in rows.echelon_form() if row]
    for index, first in enumerate(basis):
        multiples = [[[scalar * entry for entry in row] for scalar in field] for row in basis[index + 1 :]]
        yield from (list(map(sum, zip(first, *chosen))) for chosen in product(*multiples))


def distribution(rows, blocks, order):
    span_rank.cache_clear()  # elements of different fields can be equal
    counts = Counter(weight(word, blocks, order) for word in words(rows))
    return [1] + [counts[w] * (rows.base_ring().order() - 1) for w in range(1, rows.ncols() + 1)]


def least_weight(counts):
    return next((w for w, count in enumerate(counts) if w and count), 0)


def random_rows(field, dimension, length, random):
    return matrix(field, dimension, length, [random_element(field, random) for _ in range(dimension * length)])


def gabidulin_rows(field, dimension, length, order=None):
    order = order or field.characteristic()
    return matrix(field, [[field.gen() ** (j * order**i) for j in range(length)] for i in range(dimension)])


def disguised(rows, random):
    """Return the rows after a change of basis, and an invertible map over the prime field on the positions."""

    def invertible(field, size):
        while not (square := random_rows(field, size, size, random)).is_invertible():
            pass
        return square.change_ring(rows.base_ring())

    field = rows.base_ring()
    return invertible(field, rows.nrows()) * rows * invertible(field.prime_subfield(), rows.ncols())
