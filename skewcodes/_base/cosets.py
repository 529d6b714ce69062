"""
The cosets of a code: its covering radius and its coset graph.

The covering radius comes from a table that holds, for each syndrome, the least weight of a word that has it. The
table starts with the words on the pivot positions of a parity-check matrix, and takes in one more position at a time.
A syndrome is an index into the table: the digits in base ``p`` of its entries' labels, one entry after another.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy
from sage.all import ZZ, Graph, binomial, cached_method
from sage.coding.linear_code import AbstractLinearCode

from .._long_runs.progress import Progress
from .._ring import label_of
from .._ring.words import Matrix, Vector, immutable

# The table and its working copy take a byte each for a coset.
MAX_COSETS = 2**28
MAX_EDGES = 10**7

_MAX_ROW_LENGTH = 2**16
_ENTRIES_AT_A_TIME = 2**18


class Cosets(AbstractLinearCode):
    """The part of :class:`CodeBase` that runs through the cosets."""

    @cached_method
    def covering_radius(self) -> Any:
        r"""
        Return the greatest distance from a word of the whole space to the code.

        The code may have up to `q^{n-k} = 2^{28}` cosets, each of which takes two bytes of memory.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(2))).covering_radius()
            4
            sage: FastLinearCode(codes.ReedSolomonCode(GF(8), 7, 4)).covering_radius()
            3
        """
        n, q, redundancy = self.length(), self.base_field().order(), self.length() - self.dimension()
        if redundancy <= 1 or redundancy == n:
            return ZZ(redundancy)
        if q**redundancy > MAX_COSETS:
            raise ValueError(
                f"the covering radius is computed for at most 2^{MAX_COSETS.bit_length() - 1} cosets, "
                f"got the {self}, which has {q}^{redundancy}"
            )
        return ZZ(_covering_radius(self.parity_check_matrix().echelon_form()))

    def cosetGraph(self) -> Any:
        r"""
        Return the graph of the cosets, where two are joined if they differ by a word of weight 1.

        A coset is named by its word that is zero on the first information set. The graph may have `10^7` edges.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(3), False)).cosetGraph().is_strongly_regular(parameters=True)
            (243, 22, 1, 2)
        """
        field, n, k = self.base_field(), self.length(), self.dimension()
        if k == n:
            return super().cosetGraph()
        cosets = field.order() ** (n - k)
        if cosets * min(n * (field.order() - 1), cosets - 1) > 2 * MAX_EDGES:
            raise ValueError(
                f"a coset graph may have at most {MAX_EDGES:.0e} edges, "
                f"got the {self}, which has {field.order()}^{n - k} cosets"
            )
        if not k:
            return super().cosetGraph()
        reduced, units = self._echelon_matrix(), self.ambient_space().basis()
        free = [units[position] for position in reduced.nonpivots()]
        leaders = free + [units[position] - row for position, row in zip(reduced.pivots(), reduced)]
        steps = {immutable(scalar * leader) for leader in leaders if leader for scalar in field if scalar}
        graph = Graph(name=f"coset graph of {self}")
        with Progress("Coset graph") as progress:
            for done, word in enumerate(map(immutable, self.ambient_space().span(free))):
                graph.add_edges((word, immutable(word + step)) for step in steps)
                progress.update(done / cosets)
        return graph


def _covering_radius(checks: Matrix) -> int:
    """Return the covering radius for a parity-check matrix in reduced echelon form."""
    field, redundancy = checks.base_ring(), checks.nrows()
    q = int(field.order())
    low = max(count for count in range(1, redundancy + 1) if q**count <= _MAX_ROW_LENGTH)
    weights = numpy.add.outer(_weights_of_all_words(q, redundancy - low), _weights_of_all_words(q, low))
    nearest, rows_at_a_time = numpy.empty_like(weights), max(1, _ENTRIES_AT_A_TIME // q**low)
    radius, least_possible = redundancy, _sphere_covering_bound(q, checks.ncols(), redundancy)
    positions = checks.nonpivots()
    with Progress("Covering radius") as progress:
        for done, position in enumerate(positions):
            if radius == least_possible:
                break
            # `nearest` becomes the least weight among the syndromes that differ by a multiple of this column.
            nearest[:] = weights
            steps = list(_steps_along(checks.column(position)))
            for count, step in enumerate(steps):
                rows, columns = _translation(field, step[low:]), _translation(field, step[:low])
                for start in range(0, len(rows), rows_at_a_time):
                    part = slice(start, start + rows_at_a_time)
                    numpy.minimum(nearest[part], nearest[rows[part]].take(columns, axis=1), out=nearest[part])
                    progress.update((done + count / len(steps)) / len(positions), f"at most {radius}")
            nearest += 1
            radius = int(numpy.minimum(weights, nearest, out=weights).max())
    return radius


def _sphere_covering_bound(q: int, length: int, redundancy: int) -> int:
    radius, volume = 0, 1
    while volume < q**redundancy:
        radius += 1
        volume += binomial(length, radius) * (q - 1) ** radius
    return radius


def _weights_of_all_words(q: int, length: int) -> Any:
    weights = numpy.zeros(1, numpy.uint8)
    for _ in range(length):
        weights = numpy.add.outer((numpy.arange(q) > 0).astype(numpy.uint8), weights).ravel()
    return weights


def _steps_along(column: Vector) -> Iterator[Vector]:
    """Yield a few multiples of ``column`` such that every multiple is the sum of some of them."""
    field = column.base_ring()
    for power in range(field.degree()):
        for doublings in range(int(field.characteristic() - 1).bit_length()):
            yield field.gen() ** power * 2**doublings * column


def _translation(field: Any, step: Vector) -> Any:
    """Return the index of ``s + step`` for each index ``s``."""
    p, indices = int(field.characteristic()), numpy.zeros(1, numpy.intp)
    for label in map(label_of, step):
        for place in range(field.degree()):
            indices = numpy.add.outer((numpy.arange(p) + label // p**place) % p * len(indices), indices).ravel()
    return indices
