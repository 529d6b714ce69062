"""Rings, small codes and brute-force oracles that the tests of codes and decoders share."""

from functools import cache
from itertools import product

from sage.all import GF, vector

from skewcodes import ThetaCyclicCode
from skewcodes._ring import element_of, twist_of, twisted_ring


def ring(order, power=1, **options):
    return twisted_ring(GF(order, "a", **options), power)


@cache
def every_code(order, power, length, constant_log=0):
    """Return all the codes for X^length - a^constant_log, by dividing by every monic polynomial."""
    twist = twist_of(ring(order, power))
    constant = twist.field.multiplicative_generator() ** constant_log
    modulus = twist.binomial(length, constant)
    monic = (twist.polynomial([*low, 1]) for d in range(length) for low in product(twist.field, repeat=d))
    return [ThetaCyclicCode(length, g, constant) for g in [*monic, modulus] if twist.right_divides(g, modulus)]


def span(code):
    return code.generator_matrix().row_space()


def corrupt(word, errors, erasures, random):
    """Return a word with exactly these numbers of errors and erasures, and its erasure vector."""
    field, received, flags = word.base_ring(), list(word), vector(GF(2), len(word))
    positions = random.sample(range(len(word)), errors + erasures)
    for position in positions[:errors]:
        received[position] += random_element(field, random, least=1)
    for position in positions[errors:]:
        received[position], flags[position] = random_element(field, random), 1
    return vector(field, received), flags


def random_element(field, random, least=0):
    return element_of(field, random.randrange(least, int(field.order())))


def random_vector(field, length, random):
    return vector(field, [random_element(field, random) for _ in range(length)])
