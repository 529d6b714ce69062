"""The abstract class of all our codes."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ
from sage.coding.linear_code import AbstractLinearCode
from sage.structure.dynamic_class import DynamicMetaclass

from .._ring import Field
from .._ring.words import Matrix, immutable
from .cosets import Cosets
from .decoding import Decoding
from .derived import DerivedCodes
from .duality import Duality
from .encoders import MatrixEncoder
from .enumerators import Enumerators
from .equivalence.methods import Equivalence
from .membership import Membership
from .positions import Positions
from .storage import Storage
from .vector_space import VectorSpaceMethods
from .weights import Weights

_REGISTRIES = ("_registered_encoders", "_registered_decoders")


class CodeBase(
    Membership,
    Positions,
    Weights,
    Enumerators,
    Cosets,
    Duality,
    DerivedCodes,
    Equivalence,
    Decoding,
    Storage,
    VectorSpaceMethods,
    AbstractLinearCode,
):
    r"""
    A Sage linear code whose distances, weights and derived codes use the kernel.

    A family of codes is a subclass that gives

    - ``__init__``, which ends by calling this one;
    - ``_basis_matrix``, or else the name of a default encoder of its own;
    - ``_repr_`` and ``_latex_``;
    - ``_record`` and ``_from_record``, for pickles.

    Each subclass has its own ``_registered_encoders`` and ``_registered_decoders``, and inherits the entries of its
    bases. Two codes are equal when they have the same words, unless the family says otherwise.

    EXAMPLES::

        sage: from skewcodes._base import CodeBase
        sage: class Repetition(CodeBase):
        ....:     def _basis_matrix(self):
        ....:         return matrix(self.base_field(), [[1] * self.length()], immutable=True)
        sage: C = Repetition(GF(3), 5)
        sage: C.minimum_distance(), C.decode_to_code([2, 2, 0, 1, 2])
        (5, (2, 2, 2, 2, 2))
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # Sage moves each instance to a subclass made for its category, which is no new family.
        if not isinstance(cls, DynamicMetaclass):
            for registry in _REGISTRIES:
                setattr(cls, registry, vars(cls).get(registry, {}))

    def __init__(
        self,
        base_field: Field,
        length: int,
        default_encoder_name: str = "GeneratorMatrix",
        default_decoder_name: str = "MinimumDistance",
    ) -> None:
        if default_encoder_name == "GeneratorMatrix":
            self._registered_encoders.setdefault("GeneratorMatrix", MatrixEncoder)
        # Decoders are registered after the classes are made, so this is the first moment to inherit them.
        for base in type(self).__mro__:
            for registry in _REGISTRIES if issubclass(base, CodeBase) else ():
                for name, entry in getattr(base, registry).items():
                    getattr(self, registry).setdefault(name, entry)
        self._decoders = {}
        # Not super(): the constructors of Sage's LinearCode, PuncturedCode and ExtendedCode take other arguments.
        AbstractLinearCode.__init__(self, base_field, ZZ(length), default_encoder_name, default_decoder_name)
        self._generic_constructor = self._spanned_by

    def _basis_matrix(self) -> Matrix:
        """Return an immutable matrix whose rows are a basis, for the encoder ``"GeneratorMatrix"``."""
        raise NotImplementedError(f"{type(self).__name__} must define _basis_matrix or name another default encoder")

    def _echelon_matrix(self) -> Matrix:
        return immutable(self.generator_matrix().echelon_form())

    def __eq__(self, other: Any) -> bool:
        return (
            isinstance(other, AbstractLinearCode)
            and other.base_field() is self.base_field()
            and (other.length(), other.dimension()) == (self.length(), self.dimension())
            and self._lies_in(other)
        )

    def __hash__(self) -> int:
        # The hash of an equal LinearCode in echelon form.
        return hash((self._plain_name(), self._echelon_matrix()))

    def _plain_name(self) -> str:
        return f"[{self.length()}, {self.dimension()}] linear code over GF({self.base_field().order()})"

    def _field_name(self) -> str:
        """Return ``GF(4)``, or ``GF(2^10)`` for a large field."""
        field = self.base_field()
        return f"GF({field.order() if field.order() < 1000 or field.degree() == 1 else field.order().factor()})"
