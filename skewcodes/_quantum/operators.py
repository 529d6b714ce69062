"""The operators of a quantum code, and the maps between two codes."""

from __future__ import annotations

from functools import cached_property

from sage.all import GF
from sage.structure.element import Matrix as SageMatrix

from .._base.equivalence.maps import Isometry
from .._distance.row_space import array_of_matrix
from .._long_runs.progress import Progress
from .._ring.words import Matrix, immutable
from .equivalence import QubitMap, canonical_order, checked_qubit_map
from .generators.pauli import pauli_strings_of
from .parameters import QuantumParameters
from .symplectic import logical_pairs


class QuantumOperators(QuantumParameters):
    """The part of :class:`QuantumCode` that hands out operators, as rows (X | Z) or as strings."""

    def stabilizer_matrix(self) -> Matrix:
        r"""
        Return independent generators of the stabilizer, as rows `(X \mid Z)` over `GF(q)`.

        There are `n - k` of them, less one for each gauge qudit. Generators that were given are kept, unless they
        depend on earlier ones. In the Hermitian construction, the symbol `x + az` stands for `X(x) Z(z)`, where `a` is
        the generator of `GF(q^2)`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(matrix(GF(4), [[1, 1, 1, 1]])).stabilizer_matrix()
            [1 1 1 1 0 0 0 0]
            [0 0 0 0 1 1 1 1]
        """
        rows = self._with_padding(self._stabilizer.operators())
        on_padding = rows.new_matrix(self._padding)
        for row in range(self._padding):
            on_padding[row, rows.ncols() - self._padding + row] = 1
        return immutable(rows.stack(on_padding))

    def gauge_matrix(self) -> Matrix:
        r"""
        Return two rows `(X \mid Z)` for each gauge qudit. With the stabilizer, they are a basis of the gauge group.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q = QuantumCode.from_stabilizers(["XXXX", "ZZZZ"], gauge=["XXII", "IIXX", "ZIZI", "IZIZ"])
            sage: Q.pauli_strings(Q.gauge_matrix())
            ['XXII', 'ZIZI']
        """
        return immutable(self._with_padding(self._stabilizer.gauge_operators()))

    def logical_operators(self) -> tuple[Matrix, Matrix]:
        r"""
        Return two matrices of `k` rows `(X \mid Z)`: the logical X operators and the logical Z operators.

        All commute with the stabilizer and the gauge operators. Row `i` of the first has the symplectic product
        `x \cdot z' - z \cdot x' = 1` with row `i` of the second, and all other pairs commute. They are not chosen for
        low weight.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: X, Z = QuantumCode(codes.HammingCode(GF(4), 2)).logical_operators()
            sage: X[:, :5] * Z[:, 5:].T - X[:, 5:] * Z[:, :5].T
            [1]
        """
        x, z = logical_pairs(self._stabilizer.operators(), self._stabilizer.gauge_operators())
        return immutable(self._with_padding(x)), immutable(self._with_padding(z))

    def pauli_strings(self, operators: Matrix | None = None) -> list[str]:
        r"""
        Return the rows of the stabilizer matrix of a qubit code as strings of I, X, Y and Z.

        INPUT:

        - ``operators`` -- (optional) another matrix of rows `(X \mid Z)`, such as one from :meth:`logical_operators`

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q = QuantumCode(matrix(GF(4), [[1, 1, 1, 1]]))
            sage: Q.pauli_strings(), Q.pauli_strings(Q.logical_operators()[0])
            (['XXXX', 'ZZZZ'], ['XIIX', 'IXIX'])
        """
        self._check_qubits("Pauli strings need")
        rows, n = self.stabilizer_matrix() if operators is None else operators, int(self.length())
        if not isinstance(rows, SageMatrix) or rows.base_ring() is not self._stabilizer.field or rows.ncols() != 2 * n:
            raise ValueError(f"expected a matrix over GF(2) with {2 * n} columns, got {rows!r}")
        return pauli_strings_of(array_of_matrix(rows))

    def is_equivalent(self, other: QuantumOperators, certificate: bool = False) -> bool | tuple[bool, QubitMap | None]:
        r"""
        Return whether a permutation of the qubits and a Clifford map on each take this code to ``other``.

        Both answers are proved. Like :meth:`FastLinearCode.is_equivalent`, this lists light words, and raises
        :class:`OutOfReachError` if they are too many or too hard to find.

        INPUT:

        - ``other`` -- another code on qubits
        - ``certificate`` -- whether to return ``(True, (permutation, maps))`` or ``(False, None)``. Qubit ``i`` goes to
          position ``permutation[i]``, and its pair `(x, z)` becomes ``vector([x, z]) * maps[i]``. The map is checked

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q, P = QuantumCode.from_stabilizers(["XXI", "ZZI"]), QuantumCode.from_stabilizers(["IXZ", "IZY"])
            sage: Q.is_equivalent(P), Q.is_equivalent(QuantumCode.from_stabilizers(["ZZI", "IZZ"]))
            (True, False)
            sage: _, (permutation, maps) = Q.is_equivalent(P, certificate=True)
            sage: permutation[2], maps[0].dimensions()
            (0, (2, 2))
        """
        if not isinstance(other, QuantumOperators):
            raise TypeError(f"expected a QuantumCode, got an object of type {type(other).__name__}")
        for code in (self, other):
            code._check_qubits("equivalence needs")
        source, target, found = self._gauge_group(), other._gauge_group(), None
        if source.dimensions() == target.dimensions() and self.dimension() == other.dimension():
            found = checked_qubit_map(Isometry.permuting(GF(2), range(3 * self.length())), source, target)
            found = found or checked_qubit_map(self._bit_order.then(other._bit_order.inverse()), source, target)
        return (found is not None, found) if certificate else found is not None

    @cached_property
    def _bit_order(self) -> Isometry:
        with Progress("Equivalence") as progress:
            return canonical_order(self._gauge_group(), lambda text: progress.update(0, text))

    def _gauge_group(self) -> Matrix:
        """Return a basis of the gauge group, which determines the code. Without gauge qudits, it is the stabilizer."""
        return self.stabilizer_matrix().stack(self.gauge_matrix())

    def _check_qubits(self, purpose: str) -> None:
        if self._stabilizer.field.order() != 2:
            raise ValueError(f"{purpose} a code on qubits, got the {self}")
