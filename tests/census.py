"""All quasi-twisted codes of a small length, found without the module's blocks, orbits or the kernel."""

from functools import cache
from itertools import product

import numpy
from brute_force import make_ring
from sage.all import matrix

from skewcodes import search_codes
from skewcodes._ring import element_of, label_of


class Census:
    """Every subspace that the shift keeps, as a set of words. A word is a number, whose digits are its labels."""

    def __init__(self, q, power, m, index, constant):
        self.ring, self.q, self.n, self.index = make_ring(q, power), q, m * index, index
        field = self.ring.base_ring()
        self.constant = element_of(field, constant)
        self.elements = elements = [element_of(field, label) for label in range(q)]
        self.sums = numpy.array([[label_of(a + b) for b in elements] for a in elements])
        self.products = numpy.array([[label_of(a * b) for b in elements] for a in elements])
        self.places = q ** numpy.arange(self.n - 1, -1, -1)
        self.words = numpy.array(list(product(range(q), repeat=self.n)))
        theta = numpy.array([label_of(a ** (field.characteristic() ** power)) for a in elements])
        shifted = numpy.roll(theta[self.words].reshape(-1, index, m), 1, axis=2)
        shifted[:, :, 0] = self.products[constant, shifted[:, :, 0]]
        self.shift = shifted.reshape(-1, self.n) @ self.places
        self.weights = (self.words != 0).sum(axis=1)
        self.codes = self._all_codes()

    def span(self, code, basis, word):
        """Add a word and its shifts to a code, which is a sorted array."""
        while word not in code:
            multiples = self.products[:, self.words[word]]
            code = numpy.sort((self.sums[self.words[code][:, None], multiples[None]] @ self.places).ravel())
            basis, word = [*basis, word], self.shift[word]
        return code, basis

    def _all_codes(self):
        zero = numpy.zeros(1, dtype=int)
        found, stack = {zero.tobytes(): (zero, [])}, [(zero, [])]
        while stack:
            code, basis = stack.pop()
            # Words that differ from a multiple of a tried one by a codeword give nothing new.
            untried = numpy.ones(len(self.words), dtype=bool)
            untried[code] = False
            while untried.any():
                word = untried.argmax()
                larger, longer = self.span(code, basis, word)
                multiples = self.products[1:, self.words[longer[len(basis) :]]].reshape(-1, self.n)
                untried[self.sums[self.words[code][:, None], multiples[None]] @ self.places] = False
                if found.setdefault(larger.tobytes(), (larger, longer))[0] is larger:
                    stack.append((larger, longer))
        return found

    def hull_dimension(self, basis, hermitian):
        power = self.ring.base_ring().order().isqrt() if hermitian else 1
        rows = [[self.elements[label] for label in self.words[word]] for word in basis]
        gram = [[sum(a * b**power for a, b in zip(u, v)) for u in rows] for v in rows]
        return len(basis) - matrix(self.ring.base_ring(), len(basis), len(basis), gram).rank()

    def distances(self, k, duality=None):
        kind = (duality or "").replace("hermitian-", "")
        hull = {"": None, "lcd": 0, "self-dual": k, "self-orthogonal": k, "dual-containing": self.n - k}[kind]
        return {
            key: int(self.weights[code[1:]].min()) if k else 0
            for key, (code, basis) in self.codes.items()
            if len(basis) == k and (hull is None or self.hull_dimension(basis, kind != duality) == hull)
        }

    def key_of(self, code):
        words, basis = numpy.zeros(1, dtype=int), []
        for row in code.generator_matrix():
            words, basis = self.span(words, basis, numpy.array([label_of(a) for a in row]) @ self.places)
        return words.tobytes()

    def search(self, k, **options):
        return search_codes(self.ring, self.n, k, index=self.index, constant=self.constant, **options)


census = cache(Census)
