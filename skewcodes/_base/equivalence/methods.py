"""Equivalence of codes, their automorphism groups and their canonical forms."""

from __future__ import annotations

from collections.abc import Iterable

from sage.all import ZZ, Integer, PermutationGroup, SymmetricGroup
from sage.coding.linear_code import AbstractLinearCode
from sage.groups.perm_gps.permgroup import PermutationGroup_generic
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.groups.semimonomial_transformations.semimonomial_transformation import SemimonomialTransformation

from ..._long_runs.progress import Progress
from ..._ring.aliases import CodeLike
from ..._ring.words import Matrix
from .forms import EQUIVALENCES, CanonicalForm, canonical_form, echelon_basis, sort_key
from .maps import Isometry

_GROUP_ALGORITHMS = ("partition", "codecan", "gap", "gap+verbose")


class Equivalence(AbstractLinearCode):
    """The part of :class:`CodeBase` that compares codes up to maps that keep weights."""

    _canonical_forms: dict[str, CanonicalForm] | None = None

    def is_equivalent(
        self, other: CodeLike, certificate: bool = False, *, equivalence: str = "semilinear"
    ) -> bool | tuple[bool, SemimonomialTransformation | None]:
        r"""
        Return whether a permutation of the positions, scalars and a field automorphism map this code onto ``other``.

        INPUT:

        - ``other`` -- any Sage linear code, or a generator matrix
        - ``certificate`` -- (default: ``False``) whether to return ``(True, map)`` or ``(False, None)``. The map is
          one of Sage's semimonomial transformations, and ``map * word`` lies in ``other`` for each word of this code
        - ``equivalence`` -- (default: ``"semilinear"``) ``"linear"`` allows no field automorphism, and
          ``"permutational"`` no scalars either

        Both answers are proved. If the light words of the codes are too many or too hard to list, the method raises
        :class:`OutOfReachError` and says why.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C, D = ThetaCyclicCode(4, x + 1), ThetaCyclicCode(4, x + a)
            sage: C.is_equivalent(D), C.is_equivalent(D, equivalence="permutational")
            (True, False)
            sage: _, f = C.is_equivalent(D, certificate=True)
            sage: all(f * word in D for word in C)
            True
        """
        found = self._map_onto(other, equivalence)
        if not certificate:
            return found is not None
        return (False, None) if found is None else (True, found.to_sage())

    def is_permutation_equivalent(
        self, other: CodeLike, algorithm: str | None = None
    ) -> bool | tuple[bool, PermutationGroupElement]:
        r"""
        Return whether a permutation of the positions maps this code onto ``other``.

        With ``algorithm="verbose"``, the answer is ``False`` or ``(True, p)``, where ``self.permuted_code(p)`` has the
        words of ``other``. See also :meth:`is_equivalent`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(3), [[1, 2, 0]]))
            sage: C.is_permutation_equivalent(matrix(GF(3), [[1, 1, 0]]))
            False
            sage: D = FastLinearCode(matrix(GF(3), [[0, 1, 2]]))
            sage: _, p = C.is_permutation_equivalent(D, algorithm="verbose")
            sage: C.permuted_code(p) == D
            True
        """
        _check_choice("algorithm", algorithm, (None, "verbose"))
        found = self._map_onto(other, "permutational")
        if found is None or algorithm is None:
            return found is not None
        return True, SymmetricGroup(self.length())([source + 1 for source in found.sources])

    def permutation_automorphism_group(self, algorithm: str = "partition") -> PermutationGroup_generic:
        r"""
        Return the group of the permutations of the positions that map the code onto itself.

        As everywhere in Sage's groups, the positions are numbered from 1. Sage's names for ``algorithm`` are accepted,
        and all give the same computation.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(2), 3)).permutation_automorphism_group().order()
            168
        """
        _check_choice("algorithm", algorithm, _GROUP_ALGORITHMS)
        generators = [[source + 1 for source in each.sources] for each in self._automorphisms("permutational")]
        return PermutationGroup(generators, domain=range(1, self.length() + 1))

    def automorphism_group_gens(
        self, equivalence: str = "semilinear"
    ) -> tuple[list[SemimonomialTransformation], Integer]:
        r"""
        Return generators of the group of all equivalences of the code with itself, and the order of that group.

        The generators are Sage's semimonomial transformations. For ``equivalence``, see :meth:`is_equivalent`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(4), 2))
            sage: generators, order = C.automorphism_group_gens(); order
            360
            sage: all(f * word in C for f in generators for word in C.basis())
            True
            sage: C.automorphism_group_gens("linear")[1]
            180
        """
        generators = [each.to_sage() for each in self._automorphisms(equivalence)]
        return generators, ZZ(self._canonical_form(equivalence).labelling.group_order)

    def canonical_representative(
        self, equivalence: str = "semilinear"
    ) -> tuple[AbstractLinearCode, SemimonomialTransformation]:
        r"""
        Return a code that is the same for all equivalent codes, and a map of this code onto it.

        For ``equivalence`` and the map, see :meth:`is_equivalent`. The representative is not the one that Sage picks
        for a plain ``LinearCode``, and another release may pick another.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 1, 0]]))
            sage: D = FastLinearCode(matrix(GF(3), [[2, 0, 1, 1], [0, 1, 0, 2]]))
            sage: representative, f = C.canonical_representative()
            sage: representative == D.canonical_representative()[0]
            True
            sage: FastLinearCode(f * C.generator_matrix()) == representative
            True
        """
        form = self._canonical_form(equivalence)
        return self._spanned_by(form.matrix), form.labelling.to_canonical.to_sage()

    def _canonical_form(self, equivalence: str) -> CanonicalForm:
        _check_choice("equivalence", equivalence, EQUIVALENCES)
        if self._canonical_forms is None:
            self._canonical_forms = {}
        if equivalence not in self._canonical_forms:
            with Progress("Equivalence") as progress:
                form = canonical_form(self.generator_matrix(), equivalence, lambda text: progress.update(0, text))
            self._canonical_forms[equivalence] = form
        return self._canonical_forms[equivalence]

    def _automorphisms(self, equivalence: str) -> list[Isometry]:
        generators = self._canonical_form(equivalence).labelling.automorphisms()
        basis = echelon_basis(self.generator_matrix())
        return [_checked(each, basis, basis) for each in generators]

    def _map_onto(self, other: CodeLike, equivalence: str) -> Isometry | None:
        _check_choice("equivalence", equivalence, EQUIVALENCES)
        if not isinstance(other, Equivalence):
            other = self._linear_class(other)
        field = self.base_field()
        if _parameters(self) != _parameters(other):
            return None
        if other.base_field() is not field:
            raise ValueError(
                f"expected a code over the same {field}, got one over another copy of it ({other.base_field()}, with "
                f"modulus {other.base_field().modulus()}); map its generator matrix into this field first"
            )
        source, target = echelon_basis(self.generator_matrix()), echelon_basis(other.generator_matrix())
        if source == target:
            return Isometry.permuting(field, range(self.length()))
        first, second = self._canonical_form(equivalence), other._canonical_form(equivalence)
        if first.matrix != second.matrix:
            return None
        return _checked(first.labelling.to_canonical.then(second.labelling.to_canonical.inverse()), source, target)


def equivalence_classes(codes: Iterable[CodeLike], equivalence: str = "semilinear") -> list[list[int]]:
    """Sort codes or matrices over one field into classes, given as lists of indices in the order of their first."""
    _check_choice("equivalence", equivalence, EQUIVALENCES)
    listed = list(codes)
    classes: dict[tuple[object, ...], list[int]] = {}
    with Progress("Equivalence classes") as progress:
        for index, code in enumerate(listed):

            def report(text: str = "", done: int = index) -> None:
                progress.update(done / len(listed), f"{len(classes)} among {done} of {len(listed)} codes")

            rows = code.generator_matrix() if isinstance(code, AbstractLinearCode) else code
            report()
            form = canonical_form(rows, equivalence, report).matrix
            classes.setdefault((form.base_ring(), sort_key(form)), []).append(index)
    return list(classes.values())


def _parameters(code: AbstractLinearCode) -> tuple[Integer, ...]:
    return code.base_field().order(), code.length(), code.dimension()


def _checked(isometry: Isometry, source: Matrix, target: Matrix) -> Isometry:
    """Check with Sage's arithmetic that the map takes one echelon basis to the span of the other."""
    if echelon_basis(isometry.image(source)) != target:
        raise RuntimeError(f"internal error: {isometry} should map one code onto the other")
    return isometry


def _check_choice(name: str, value: object, choices: tuple[str | None, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, got {value!r}")
