"""Slow, plain answers to compare with. Nothing here uses the kernel."""

from functools import cache
from itertools import product

import numpy
from sage.all import GF, PolynomialRing, SkewPolynomialRing, matrix


def make_ring(q, power=1):
    field = GF(q, "a")
    if power % field.degree() == 0:
        return PolynomialRing(field, "x")
    return SkewPolynomialRing(field, field.frobenius_endomorphism(power), "x")


def remainder(f, g):
    return (f.right_quo_rem(g) if hasattr(f, "right_quo_rem") else f.quo_rem(g))[1]


def monic_polynomials(ring, degree):
    return (ring([*low, 1]) for low in product(ring.base_ring(), repeat=degree))


def generator_rows(g, length):
    x = g.parent().gen()
    rows = [(x**i * g).padded_list(length) for i in range(length - g.degree())]
    return matrix(g.base_ring(), len(rows), length, rows)


@cache
def _tables(field):
    elements = [field(0)] + [c for c in field if c]
    index = {c: i for i, c in enumerate(elements)}
    add = numpy.array([[index[a + b] for b in elements] for a in elements], dtype=numpy.uint8)
    multiply = numpy.array([[index[a * b] for b in elements] for a in elements], dtype=numpy.uint8)
    return index, add, multiply


def all_weights(generator):
    """The weight distribution of the row space, from a list of all its words."""
    index, add, multiply = _tables(generator.base_ring())
    n = generator.ncols()
    words = numpy.zeros((1, n), dtype=numpy.uint8)
    for row in generator.echelon_form().rows():
        if row:
            multiples = multiply[:, [index[c] for c in row]]
            words = add[words[:, None, :], multiples[None, :, :]].reshape(-1, n)
    return numpy.bincount((words != 0).sum(axis=1), minlength=n + 1).tolist()


def least_weight(generator):
    return next((w for w, count in enumerate(all_weights(generator)) if w and count), 0)
