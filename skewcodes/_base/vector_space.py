"""
The methods that a code has because Sage files it among the vector spaces with a basis.

Sage's generic versions expect a basis that is indexed by keys and elements that belong to the code alone. On a code
they fail with unrelated errors, so each is either written here or refused with the way to do the same thing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sage.all import matrix
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric

from .._ring import Field
from .._ring.aliases import WordLike
from .._ring.extensions import embedding_of
from .._ring.fields import check_field
from .._ring.words import Matrix, Vector

_USE_ROW_SPACE = "work with the vector space C.generator_matrix().row_space()"


def _refused(name: str, instead: str) -> Callable[..., Any]:
    """Return a method that says what to do in its place."""

    def method(self: Any, *args: Any, **kwargs: Any) -> Any:
        raise NotImplementedError(f"{name} is not available for a linear code C; {instead}")

    method.__name__ = name
    method.__doc__ = f"Not available for a linear code ``C``; {instead}."
    return method


class VectorSpaceMethods(AbstractLinearCodeNoMetric):
    r"""
    The part of :class:`CodeBase` that answers for Sage's category of vector spaces.

    TESTS::

        sage: from skewcodes import FastLinearCode
        sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
        sage: C.tensor(C)
        Traceback (most recent call last):
        ...
        NotImplementedError: tensor is not available for a linear code C; use C.product_code(D)
    """

    addition_table = _refused("addition_table", "add its words as vectors")
    annihilator = _refused("annihilator", "use C.dual_code() or C.hull()")
    annihilator_basis = _refused("annihilator_basis", "use C.dual_code() or C.hull()")
    hom = _refused("hom", "use C.module_morphism(function=..., codomain=...)")
    invariant_module = _refused("invariant_module", _USE_ROW_SPACE)
    objgen = _refused("objgen", "use C.gens()")
    quotient = _refused("quotient", _USE_ROW_SPACE)
    quotient_module = _refused("quotient_module", _USE_ROW_SPACE)
    tensor = _refused("tensor", "use C.product_code(D)")
    tensor_square = _refused("tensor_square", "use C.product_code(C)")
    twisted_invariant_module = _refused("twisted_invariant_module", _USE_ROW_SPACE)

    def is_finite(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(2), 3)).is_finite()
            True
        """
        return True

    def _matrix_of_codewords(self, words: Any) -> Matrix:
        rows = [self._element_constructor_(word) for word in words]
        return matrix(self.base_field(), len(rows), self.length(), rows)

    def submodule(self, gens: Iterable[WordLike]) -> Any:
        r"""
        Return the subcode that these codewords span.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.GolayCode(GF(2)))
            sage: C.submodule(C.gens()[:3])
            [24, 3] linear code over GF(2)
        """
        return self._spanned_by(self._matrix_of_codewords(gens))

    def echelon_form(self, elements: Iterable[WordLike], row_reduced: bool = False) -> list[Vector]:
        r"""
        Return the basis in reduced echelon form of the span of these codewords, whatever ``row_reduced`` says.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(matrix(GF(3), [[2, 1, 0], [1, 0, 1]]))
            sage: C.echelon_form(C.gens())
            [(1, 0, 1), (0, 1, 1)]
        """
        return [row for row in self._matrix_of_codewords(elements).echelon_form() if row]

    def change_ring(self, R: Field) -> Any:
        r"""
        Return the code with the same generator matrix over ``R``, an extension of the base field.

        ``base_extend`` is another name for it.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(2), 3)).change_ring(GF(4))
            [7, 4] linear code over GF(4)
        """
        field = self.base_field()
        if R is field:
            return self
        check_field(R, "a code")
        if R.characteristic() != field.characteristic() or R.degree() % field.degree():
            raise ValueError(f"expected an extension of {field}, got {R}")
        entries = embedding_of(field, R).lift(self.generator_matrix().list())
        return self._spanned_by(matrix(R, self.dimension(), self.length(), entries))

    base_extend = change_ring
