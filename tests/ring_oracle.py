"""Codes over small rings by brute force, from Sage's arithmetic in the ring alone."""

from functools import cache
from itertools import product

from sage.all import GF, PolynomialRing, prod

from skewcodes import skew_polynomial_ring


class SmallRing:
    """A quotient ring with an automorphism. Its elements are numbered, and words are tuples of these numbers."""

    def __init__(self, q, names, relations, images=None, power=1):
        self.F = GF(q, "a")
        cover = PolynomialRing(self.F, names)
        self.A = cover.quotient(relations(*cover.gens()), names)
        variables = self.A.gens()
        images = images(*variables) if images else variables
        self.S = skew_polynomial_ring(self.A, power, list(images))
        self.x = self.S.gen()

        exponents = [[i] for i in range(self.A.degree())] if len(variables) == 1 else None
        exponents = exponents or [m.exponents()[0] for m in self.A.defining_ideal().normal_basis()]
        basis, moved = ([prod(z**e for z, e in zip(zs, m)) for m in exponents] for zs in (variables, images))
        combinations = list(product(self.F, repeat=len(basis)))
        self.elements = [sum(c * b for c, b in zip(cs, basis)) for cs in combinations]
        self._numbers = {str(z): number for number, z in enumerate(self.elements)}
        step = self.F.characteristic() ** power
        self.theta = [self.number(sum(c**step * b for c, b in zip(cs, moved))) for cs in combinations]
        self.sums = [[self.number(y + z) for z in self.elements] for y in self.elements]
        self.products = [[self.number(y * z) for z in self.elements] for y in self.elements]
        self.units = [z for z, row in zip(self.elements, self.products) if self.number(1) in row]

    def number(self, z):
        return self._numbers[str(self.A(z))]

    def numbers(self, word):
        return tuple(map(self.number, word))

    def add(self, word, other):
        return tuple(self.sums[y][z] for y, z in zip(word, other))

    def shift(self, word, constant):
        *rest, last = (self.theta[z] for z in word)
        return (self.products[self.number(constant)][last], *rest)

    def word_of(self, g, n, constant):
        word, power = (0,) * n, self.numbers([1] + [0] * (n - 1))
        for c in g.list():
            word = self.add(word, [self.products[self.number(c)][z] for z in power])
            power = self.shift(power, constant)
        return word

    def span(self, n, generators, constant=1):
        words = {(0,) * n}
        for g in generators:
            word = self.word_of(g, n, constant)
            while word not in words:
                for multiple in (tuple(row[z] for z in word) for row in self.products):
                    coset = words
                    while self.add(next(iter(coset)), multiple) not in words:
                        coset = {self.add(old, multiple) for old in coset}
                        words = words | coset
                word = self.shift(word, constant)
        return frozenset(words)

    def dual(self, words, n, conjugate=None):
        def is_orthogonal(word, other):
            total = 0
            for y, z in zip(word, other):
                total = self.sums[total][self.products[y][conjugate[z] if conjugate else z]]
            return total == 0

        everything = product(range(len(self.elements)), repeat=n)
        return frozenset(other for other in everything if all(is_orthogonal(word, other) for word in words))

    def words_of(self, code):
        return frozenset(map(self.numbers, code))

    def random_polynomial(self, random, degree):
        return self.S([random.choice(self.elements) for _ in range(degree + 1)])

    def image(self, words, gray):
        """Return the images of some words as a set, with the first entries of all symbols first."""
        table = [tuple(map(self.F, gray(z))) for z in self.elements]
        return {sum(zip(*(table[z] for z in word)), ()) for word in words}


RINGS = {
    "fixed": (4, "v", lambda v: v**2 - v),
    "swapped": (4, "v", lambda v: v**2 - v, lambda v: [1 - v]),
    "ternary": (3, "v", lambda v: v**2 - v),
    "ternary swapped": (3, "v", lambda v: v**2 - v, lambda v: [1 - v]),
    "three": (3, "v", lambda v: v**3 - v, lambda v: [-v]),
    "chain": (3, "u", lambda u: u**2, lambda u: [-u]),
    "chain over GF(4)": (4, "u", lambda u: u**2, lambda u: [u.base_ring().gen() * u]),
    "long chain": (2, "u", lambda u: u**3, lambda u: [u + u**2]),
    "two variables": (2, "u,v", lambda u, v: [u**2 - u, v**2 - v], lambda u, v: [v, u]),
    "not Frobenius": (2, "u,v", lambda u, v: [u**2, u * v, v**2], lambda u, v: [v, u + v]),
    "larger field": (2, "u", lambda u: u**3 - 1, lambda u: [u**2]),
}


@cache
def small_ring(name):
    return SmallRing(*RINGS[name])
