"""Questions about the positions of a code, and permutations of them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.all import GF, Permutation, libgap
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.groups.perm_gps.permgroup import PermutationGroup_generic
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement

from .._ring.aliases import IntegerLike
from .._ring.extensions import embedding_of
from .._ring.words import Matrix, immutable

_LARGEST_GAP_FIELD = 2**16


class Positions(AbstractLinearCodeNoMetric):
    """The part of :class:`CodeBase` that looks at the columns of the generator matrix."""

    def is_projective(self) -> bool:
        r"""
        Return whether no column of the generator matrix is zero or a multiple of another.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(matrix(GF(2), [[1, 0, 1], [0, 1, 1]])).is_projective()
            True
            sage: FastLinearCode(matrix(GF(2), [[1, 0, 0], [0, 1, 0]])).is_projective()
            False
        """
        columns = self.generator_matrix().columns()
        points = {immutable(column / column[column.support()[0]]) for column in columns if column}
        return len(points) == self.length()

    def is_information_set(self, positions: Iterable[IntegerLike]) -> bool:
        r"""
        Return whether these are `k` positions, counted from 0, whose entries determine a codeword.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(2), [[1, 1, 0], [0, 0, 1]]))
            sage: C.is_information_set([0, 2]), C.is_information_set([0, 1]), C.is_information_set([])
            (True, False, False)
        """
        chosen = list(positions)
        if len(chosen) != self.dimension() or any(position not in range(self.length()) for position in chosen):
            return False
        return bool(self.generator_matrix().matrix_from_columns(chosen).rank() == self.dimension())

    def _permuted_rows(self, permutation: Any) -> Matrix:
        if not isinstance(permutation, (Permutation, PermutationGroupElement)):
            raise TypeError(f"expected a permutation, such as Permutation([2, 1, 3]), got {permutation!r}")
        moved = [point for cycle in permutation.cycle_tuples() if len(cycle) > 1 for point in cycle]
        if any(point not in range(1, self.length() + 1) for point in moved):
            raise ValueError(f"expected a permutation of 1, ..., {self.length()}, got {permutation}")
        images = {point - 1: permutation(point) - 1 for point in moved}
        return self.generator_matrix().matrix_from_columns([images.get(i, i) for i in range(self.length())])

    def permuted_code(self, p: PermutationGroupElement) -> Any:
        r"""
        Return the code whose position `i` is position `p(i)` of this one. Sage's permutations count from 1.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(matrix(GF(5), [[1, 1, 3]])).permuted_code(Permutation([2, 3, 1])).generator_matrix()
            [1 3 1]
        """
        return self._spanned_by(self._permuted_rows(p))

    def is_permutation_automorphism(self, g: PermutationGroupElement) -> bool:
        r"""
        Return whether the permutation ``g`` of the positions, counted from 1, maps the code to itself.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(5), [[1, 1, 3]]))
            sage: C.is_permutation_automorphism(Permutation([2, 1, 3]))
            True
            sage: C.is_permutation_automorphism(SymmetricGroup(3)("(2,3)"))
            False
        """
        return bool((self.parity_check_matrix() * self._permuted_rows(g).transpose()).is_zero())

    def module_composition_factors(self, gp: PermutationGroup_generic) -> Any:
        r"""
        Return the composition factors of the code as a module over a group ``gp`` of permutation automorphisms.

        They are records of GAP's MeatAxe. The field may have at most `2^{16}` elements.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.CyclicCode(length=7, generator_pol=GF(2)["x"]([1, 1, 0, 1])))
            sage: sorted(factor["dimension"] for factor in C.module_composition_factors(CyclicPermutationGroup(7)))
            [1, 3]
        """
        field, rows = self.base_field(), self.generator_matrix()
        if field.order() > _LARGEST_GAP_FIELD:
            raise ValueError(f"expected a field of at most {_LARGEST_GAP_FIELD} elements, as GAP does, got {field}")
        generators = list(gp.gens()) or [gp.one()]
        for g in generators:
            if not self.is_permutation_automorphism(g):
                raise ValueError(f"expected a group of automorphisms of the {self}, got one that holds {g}")
        if not self.dimension():
            return libgap([])
        # Sage converts elements to GAP's rightly only when the modulus is Conway's.
        standard = GF(field.order(), "z")
        to_standard = embedding_of(field, standard)
        actions = [rows.solve_left(self._permuted_rows(~g)) for g in generators]
        matrices = [[to_standard.lift(row.list()) for row in action] for action in actions]
        return libgap.eval("MTX.CompositionFactors")(libgap.GModuleByMats(matrices, libgap.GF(field.order())))
