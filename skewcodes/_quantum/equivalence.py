"""
Equivalence of qubit codes.

Write each qubit as the three bits ``(x, z, x + z)``. The local Clifford maps on it then are exactly the permutations of
those bits, so what is left is an equivalence of binary codes that keeps the triples together.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy
from sage.all import GF, matrix

from .._base.equivalence.forms import echelon_basis
from .._base.equivalence.graph import MonomialGraph, WordGraph
from .._base.equivalence.indecomposable import CoreLabeller
from .._base.equivalence.maps import Isometry
from .._base.equivalence.words import LightWords, thinned
from .._distance.row_space import RowSpace, array_of_matrix, matrix_of
from .._ring.errors import OutOfReachError
from .._ring.label_arrays import arithmetic_of
from .._ring.native import kernel
from .._ring.words import Matrix, immutable
from .symplectic import centralizer

#: Qubit ``i`` goes to position ``permutation[i]``, and its ``(x, z)`` is multiplied by the 2 x 2 matrix ``maps[i]``.
QubitMap = tuple[list[int], list[Matrix]]

# The coefficients of x and z in each bit of a triple.
_BITS = ((1, 0), (0, 1), (1, 1))


class _TripleLabeller(CoreLabeller):
    """Labels the triples of a group of operators. Its centralizer takes the place of the dual code."""

    def __init__(self, group: RowSpace, report: Callable[[str], None]) -> None:
        super().__init__(False, report)
        sides = {False: group, True: centralizer(group)}
        self._lights = {side: LightWords(_in_triples(space), side) for side, space in sides.items() if space.dimension}
        self._qubits = group.length // 2
        self._sides = sorted(self._lights, key=lambda side: sides[side].dimension)

    def to_canonical(self) -> Isometry:
        obstacles: dict[bool, str | None] = {}
        labelling = self._by_graph(None, [0] * (3 * self._qubits), self._sides, False, obstacles)
        if labelling is None:
            raise OutOfReachError(
                f"equivalence is out of reach for this code on {self._qubits} qubits. With three bits for each qubit, "
                f"which doubles all weights, {'; '.join(filter(None, obstacles.values()))}"
            )
        return labelling.to_canonical

    def _light_words(self, basis: Matrix, is_dual: bool) -> tuple[LightWords, int]:
        return self._lights[is_dual], 0

    def _graph(self, basis: Matrix, light: LightWords, power: int, colours: list[int]) -> WordGraph:
        arithmetic, no_colours = arithmetic_of(GF(2)), numpy.zeros(len(light.words), dtype=numpy.uint64)
        words, word_colours, finer = thinned(arithmetic, light.words, no_colours, colours)
        # One more word for each triple, in a colour of their own, keeps the triples together.
        triples = numpy.eye(self._qubits, dtype=numpy.uint8).repeat(3, axis=1)
        word_colours = numpy.concatenate([word_colours, [-1] * self._qubits])
        return MonomialGraph(arithmetic, numpy.vstack([words, triples]), word_colours, finer.tolist())


def _in_triples(space: RowSpace) -> Matrix:
    x, z = numpy.hsplit(space.basis, 2)
    return echelon_basis(matrix_of(GF(2), numpy.stack([x, z, x ^ z], axis=2).reshape(len(x), -1)))


def canonical_order(group: Matrix, report: Callable[[str], None]) -> Isometry:
    """Return an order of the bits in which equivalent groups of operators, and their triples, become equal."""
    if (qubits := group.ncols() // 2) > kernel.MAX_LENGTH // 3:
        raise OutOfReachError(f"equivalence needs a code on at most {kernel.MAX_LENGTH // 3} qubits, got {qubits}")
    return _TripleLabeller(RowSpace(GF(2), array_of_matrix(group)), report).to_canonical()


def checked_qubit_map(bits: Isometry, source: Matrix, target: Matrix) -> QubitMap | None:
    """Return a permutation of bits as a map of qubits, if it is one and takes the one span to the other."""
    n = source.ncols() // 2
    permutation, maps, whole = [0] * n, [None] * n, matrix(GF(2), 2 * n, 2 * n)
    for position in range(n):
        qubits, places = zip(*(divmod(bit, 3) for bit in bits.sources[3 * position : 3 * position + 3]))
        if len(set(qubits)) > 1:
            return None
        qubit, local = qubits[0], immutable(matrix(GF(2), [_BITS[places[0]], _BITS[places[1]]]).transpose())
        permutation[qubit], maps[qubit] = position, local
        for i, j in local.nonzero_positions():
            whole[i * n + qubit, j * n + position] = 1
    return (permutation, maps) if echelon_basis(source * whole) == echelon_basis(target) else None
