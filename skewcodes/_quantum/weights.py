"""The weights of the operators of a quantum code."""

from __future__ import annotations

from sage.all import Integer

from .._additive import AdditiveCode
from .._additive.weights import enumerator_of
from .._distance.row_space import array_of_matrix
from .._distance.weights import macwilliams
from .._long_runs.run import Run
from .._ring import Polynomial
from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.words import Matrix
from .distance import QuantumDistance
from .generators.construction import stabilizer_of_generators
from .operators import QuantumOperators
from .symplectic import additive_code_of, halves


class QuantumWeights(QuantumOperators):
    """The part of :class:`QuantumCode` that tells more than the distance: the X and Z distances, and all weights."""

    def _as_additive(self, operators: Matrix) -> AdditiveCode:
        return additive_code_of(self._stabilizer.field, array_of_matrix(operators))

    def additive_code(self) -> AdditiveCode:
        """
        Return the stabilizer as an additive code over Sage's default `GF(q^2)`, with the word `x + az` for each row.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.from_stabilizers(["XYZ"]).additive_code().generator_matrix()
            [    1 a + 1     a]
        """
        return self._as_additive(self.stabilizer_matrix())

    def is_css(self) -> bool:
        """
        Return whether operators of type X and of type Z generate the stabilizer, and the gauge group if there is one.

        A code that only becomes so under local Clifford maps does not count.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.from_stabilizers(["XXXX", "YYYY"]).is_css(), QuantumCode.from_stabilizers(["XZ"]).is_css()
            (True, False)
        """
        group = self._gauge_group()
        return bool(sum(half.rank() for half in halves(group)) == group.nrows())

    def css_distances(
        self,
        threads: IntegerLike | None = None,
        *,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> tuple[Integer, Integer]:
        """
        Return `(d_X, d_Z)` for a CSS code: the least weights of its logical operators of type X and of type Z.

        For `k = 0`, they are the least weights of the stabilizers of each type, and 0 if a type has none. The arguments
        are those of :meth:`minimum_distance`, which is quicker, since it need not prove the larger of the two.

        EXAMPLES:

        Three qubits are enough against one bit flip, but not against a phase flip::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.from_stabilizers(["ZZI", "IZZ"]).css_distances()
            (3, 1)
        """
        run, distance = Run.checked(time_limit, threads, checkpoint, executor), self._distance
        if not distance.is_split():
            if not self.is_css():
                raise ValueError(f"expected a CSS code, but operators of type X and Z do not generate the {self}")
            distance = QuantumDistance(stabilizer_of_generators(self._stabilizer.operators(), None, None))
        return distance.css_distances(run)

    def weight_distributions(
        self, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None
    ) -> tuple[list[Integer], list[Integer]]:
        r"""
        Return lists `A` and `B`: how many operators of each weight are in the stabilizer, and commute with it.

        These are Shor and Laflamme's enumerators, scaled to `A_0 = B_0 = 1`. For a subsystem code, `A` counts the
        gauge group. If `k > 0`, the distance is the first weight at which they differ. The work grows as `q^{n - k}`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 2)).weight_distributions()
            ([1, 0, 0, 0, 15, 0], [1, 0, 0, 30, 15, 18])
        """
        run, stabilizer = Run.checked(time_limit, threads), self.additive_code()
        counts = stabilizer._weight_counts(run)
        commuting = list(map(Integer, macwilliams(list(map(int, counts)), int(stabilizer.base_field().order()))))
        if self.gauge_dimension():
            counts = self._as_additive(self._gauge_group())._weight_counts(run)
        return counts, commuting

    def weight_enumerators(
        self, threads: IntegerLike | None = None, *, time_limit: Seconds | None = None
    ) -> tuple[Polynomial, Polynomial]:
        """
        Return the two :meth:`weight_distributions` as polynomials, with `x^w y^{n - w}` for weight `w`, as in Sage.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 2)).weight_enumerators()
            (15*x^4*y + y^5, 18*x^5 + 15*x^4*y + 30*x^3*y^2 + y^5)
        """
        harmless, commuting = self.weight_distributions(threads, time_limit=time_limit)
        return enumerator_of(harmless), enumerator_of(commuting)
