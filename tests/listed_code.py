"""A code as the plain set of its words, for checking every method by brute force."""

from functools import cached_property
from itertools import product

from sage.all import vector


def weight(word):
    return sum(map(bool, word))


def add(u, v):
    return tuple(a + b for a, b in zip(u, v))


def span_of(field, length, rows):
    words = {(field.zero(),) * length}
    for row in map(tuple, rows):
        if row not in words:
            multiples = [tuple(scalar * entry for entry in row) for scalar in field]
            words = {add(word, multiple) for word in words for multiple in multiples}
    return words


def words_of(code):
    return span_of(code.base_field(), code.length(), code.generator_matrix())


class ListedCode:
    """Everything here is found by running through words; ``rows`` only need to span them."""

    def __init__(self, field, length, rows):
        self.field, self.n, self.q, self.rows = field, int(length), field.order(), [tuple(row) for row in rows]
        self.words = span_of(field, length, rows)
        self.k = next(k for k in range(length + 1) if self.q**k == len(self.words))
        self.counts = [sum(weight(word) == w for word in self.words) for w in range(length + 1)]
        self.weights = [w for w, count in enumerate(self.counts) if count]
        self.d = min(self.weights[1:], default=0)

    @cached_property
    def space(self):
        return sorted(product(self.field, repeat=self.n), key=weight)

    def _orthogonal(self, exponent):
        rows = [[entry**exponent for entry in row] for row in self.rows]
        words = [v for v in self.space if not any(sum(a * b for a, b in zip(v, row)) for row in rows)]
        basis, spanned = [], span_of(self.field, self.n, [])
        for word in words:
            if word not in spanned:
                basis.append(word)
                spanned = span_of(self.field, self.n, basis)
        return ListedCode(self.field, self.n, basis)

    @cached_property
    def dual(self):
        return self._orthogonal(1)

    @cached_property
    def hermitian_dual(self):
        return self._orthogonal(self.q.isqrt())

    @cached_property
    def leader_of(self):
        """For each word of the space, a lightest word of its coset."""
        leaders = {}
        for leader in self.space:
            if leader not in leaders:
                leaders.update((add(leader, word), leader) for word in self.words)
        return leaders

    @cached_property
    def some_words(self):
        """A few words of the space, of all weights, as vectors."""
        return [vector(self.field, word) for word in self.space[:: len(self.space) // 7 + 1] + self.rows]

    def is_mapped_onto(self, other, permutation):
        return self.k == other.k and all(tuple(row[i] for i in permutation) in other.words for row in self.rows)
