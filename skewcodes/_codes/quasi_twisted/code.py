r"""
Skew quasi-twisted codes, which include the ordinary quasi-cyclic and quasi-twisted codes.

Cut a word of length `lm` into `l` blocks of `m` positions. Let `\theta` be an automorphism of a finite field `F`, and
`c \in F` nonzero. A linear code is *skew quasi-twisted* of *index* `l` if it is closed under applying the shift

.. MATH::

    (a_0, \ldots, a_{m-1}) \mapsto (c\,\theta(a_{m-1}), \theta(a_0), \ldots, \theta(a_{m-2}))

to all blocks at once. With each block read as a polynomial in `R = F[X; \theta]`, these codes are the left submodules
of `(R/R(X^m - c))^l`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from sage.all import ZZ, cached_method, latex, matrix

from ..._base import CodeBase
from ..._base.duality import hermitian_exponent
from ..._base.storage import Record, restore_ring, ring_record
from ..._distance.spans import Span, span_of_code
from ..._ring import Element, Polynomial, Ring, element_of, label_of
from ..._ring.aliases import CodeLike, IntegerLike
from ..._ring.words import Matrix, immutable
from ..theta_cyclic import ThetaCyclicCode
from .arguments import module_of_code, module_of_generators
from .blocks import CodeInBlocks
from .fewest_generators import fewest_generators
from .polynomial_matrices import HermiteForm, Row


class SkewQuasiTwistedCode(CodeInBlocks):
    r"""
    The least code that holds the given words and is closed under the shift of all their blocks.

    INPUT:

    - ``block_length`` -- the length `m` of a block; the order of `\theta` need not divide it
    - ``generators`` -- a list of tuples, or a matrix, with one polynomial for each block. The polynomials lie in a
      skew polynomial ring over a finite field, or in an ordinary one for `\theta` the identity. They need not divide
      anything, and all but one may be plain constants such as 0 and 1
    - ``constant`` -- (default: 1) the nonzero field element `c` of `X^m - c`

    A word is its blocks one after another, each with its constant term first. The encoders are ``"Vector"``
    (the default), ``"Polynomial"`` and ``"Systematic"``, and the default decoder is ``"MinimumDistance"``.

    EXAMPLES::

        sage: from skewcodes import SkewQuasiTwistedCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = SkewQuasiTwistedCode(4, [(1, x^2 + a*x + 1)]); C
        [8, 4] skew quasi-cyclic code of index 2 over GF(4)
        sage: C.minimum_distance()
        4
        sage: S.<y> = GF(3)[]
        sage: SkewQuasiTwistedCode(2, [(1, y + 1)], constant=-1)
        [4, 2] quasi-twisted code of index 2 over GF(3) with constant 2

    Two of these codes are equal when they have the same shift and the same words, whatever generators they were
    given by. Any other linear code equals one when it has the same words::

        sage: C == SkewQuasiTwistedCode(4, [(x, x^3 + a^2*x^2 + x)]), C == LinearCode(C)
        (True, True)

    TESTS::

        sage: TestSuite(C).run()
    """

    def __init__(
        self, block_length: IntegerLike, generators: Sequence[Sequence[Polynomial]] | Matrix, constant: Element = 1
    ) -> None:
        module, rows = module_of_generators(block_length, generators, constant)
        self._form = module.hermite_form(rows)
        self._dimension = ZZ(sum(module.dimensions(self._form)))
        super().__init__(module)

    def _with_generators(self, rows: Iterable[Row], constant: Element) -> SkewQuasiTwistedCode:
        return SkewQuasiTwistedCode(self._module.block_length, [self._module.zero, *rows], constant)

    @staticmethod
    def from_code(
        code: CodeLike,
        ring: Ring,
        block_length: IntegerLike | None = None,
        constant: Element = 1,
        *,
        index: IntegerLike | None = None,
        interleaved: bool = False,
    ) -> SkewQuasiTwistedCode:
        r"""
        Return a linear code as a :class:`SkewQuasiTwistedCode`; raise ``ValueError`` if it is not one.

        INPUT:

        - ``code`` -- a linear code or a generator matrix
        - ``ring`` -- the polynomial ring, whose twist is that of the shift
        - ``block_length`` -- (default: the largest that fits the code) the length of a block
        - ``constant`` -- (default: 1) the constant of the shift
        - ``index`` -- the number of blocks, which may be given in place of their length
        - ``interleaved`` -- (default: ``False``) whether ``code`` has the first positions of all blocks first, then
          the second ones, and so on. The result has its blocks one after another, so it is then a permuted copy

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode, ThetaCyclicCode
            sage: S.<y> = GF(2)[]
            sage: G = matrix(GF(2), [[1, 1, 0, 1, 0, 1], [0, 1, 1, 1, 1, 0]])
            sage: SkewQuasiTwistedCode.from_code(G, S).generator_polynomials()
            [(y + 1, y^2 + 1)]
            sage: SkewQuasiTwistedCode.from_code(G, S, 2)
            Traceback (most recent call last):
            ...
            ValueError: the code is not quasi-twisted with block length 2, constant 1 and twist the identity:
            it holds (1, 1, 0, 1, 0, 1) but not its shift (1, 1, 1, 0, 1, 0)

        Over GF(4), shifting a θ-cyclic code twice is an ordinary shift of its even and of its odd positions::

            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: SkewQuasiTwistedCode.from_code(C, F["y"], index=2, interleaved=True)
            [6, 3] quasi-cyclic code of index 2 over GF(4)
        """
        module, form = module_of_code(code, ring, block_length, constant, index, interleaved)
        return SkewQuasiTwistedCode(module.block_length, form, module.constant)

    # Identity, printing and storage

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, SkewQuasiTwistedCode):
            return self._form == self._form_of(other)
        return super().__eq__(other)

    # Equal codes of other classes must hash alike, so the hash depends on the words alone.
    __hash__ = CodeBase.__hash__

    def _kind(self) -> str:
        skew = "skew " if self._twist.power else ""
        return f"{skew}quasi-{'cyclic' if self.constant() == 1 else 'twisted'} code of index {self.index()}"

    def _repr_(self) -> str:
        text = f"[{self.length()}, {self.dimension()}] {self._kind()} over {self._field_name()}"
        return text if self.constant() == 1 else f"{text} with constant {self.constant()}"

    def _latex_(self) -> str:
        text = rf"[{self.length()}, {self.dimension()}]\text{{ {self._kind()} over }}{latex(self.base_field())}"
        return text if self.constant() == 1 else rf"{text}\text{{ with constant }}{latex(self.constant())}"

    def _record(self) -> Record:
        return {
            "ring": ring_record(self._twist),
            "block_length": self._module.block_length,
            "constant": label_of(self.constant()),
            "generators": [[[label_of(c) for c in f.list()] for f in row] for row in self._form],
        }

    @classmethod
    def _from_record(cls, record: Record) -> SkewQuasiTwistedCode:
        ring = restore_ring(record["ring"])
        field = ring.base_ring()
        rows = [[ring([element_of(field, label) for label in f]) for f in row] for row in record["generators"]]
        return cls(record["block_length"], rows, element_of(field, record["constant"]))

    # Generators and checks

    @cached_method
    def polynomial_generator_matrix(self) -> Matrix:
        r"""
        Return the canonical generators, as the rows of a square matrix of polynomials.

        The matrix is upper triangular. Its diagonal entries are monic right factors of `X^m - c`, and each has a
        larger degree than the entries above it. Every code has exactly one such matrix, its *Hermite form*. The
        dimension is the length less the sum of the degrees on the diagonal. A row with `X^m - c` there is the zero
        word; :meth:`generator_polynomials` leaves those out.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SkewQuasiTwistedCode(4, [(x^2 + 1, x + a)]).polynomial_generator_matrix()
            [              x^2 + 1                 x + a]
            [                    0 x^3 + a*x^2 + x + a]
        """
        return immutable(matrix(self._twist.ring, self.index(), self.index(), [f for row in self._form for f in row]))

    def generator_polynomials(self) -> list[Row]:
        r"""
        Return the rows of :meth:`polynomial_generator_matrix` that are nonzero words, as tuples.

        They generate the code, though :meth:`minimal_generators` may be fewer. The zero code has one row of zeros.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: C = SkewQuasiTwistedCode(3, [(y, y + 1)])
            sage: C.generator_polynomials()
            [(1, y^2 + 1)]
            sage: C == SkewQuasiTwistedCode(3, C.generator_polynomials())
            True
        """
        rows = [row for row, shifts in zip(self._form, self._module.dimensions(self._form)) if shifts]
        return rows or [self._module.zero]

    def minimal_generators(self) -> list[Row]:
        r"""
        Return generators that are as few as possible, as tuples of polynomials.

        A *1-generator* code, the kind that most papers list, is one for which this list has one entry. Unlike
        :meth:`generator_polynomials` the list is only one of many, though always the same one.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: C = SkewQuasiTwistedCode(3, [(y + 1, 0), (0, y^2 + y + 1)])
            sage: len(C.generator_polynomials()), C.minimal_generators()
            (2, [(y + 1, y^2 + y + 1)])
        """
        return fewest_generators(self._module, self._form, self.generator_polynomials())

    @cached_method
    def _basis_matrix(self) -> Matrix:
        return immutable(matrix(self.base_field(), self.dimension(), self.length(), self._module.basis(self._form)))

    def _span(self) -> Span:
        return span_of_code(self, lambda: self._module.basis_labels(self._form))

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: S.<y> = GF(2)[]
            sage: SkewQuasiTwistedCode(2, [(1, y)]).parity_check_matrix()
            [1 0 0 1]
            [0 1 1 0]
        """
        return self.dual_code()._basis_matrix()

    def _holds(self, entries: list[Element]) -> bool:
        return self._module.spans(self._form, self._module.row_of(entries))

    # Duals, sums and intersections

    @cached_method
    def dual_code(self) -> SkewQuasiTwistedCode:
        r"""
        Return the Euclidean dual, which has the same twist and blocks, and the constant `1/c`.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SkewQuasiTwistedCode(3, [(x + a, x + a)], constant=a).dual_code()
            [6, 4] skew quasi-twisted code of index 2 over GF(4) with constant a + 1
        """
        return self._with_generators(self._module.dual_generators(self._form), ~self.constant())

    @cached_method
    def hermitian_dual_code(self) -> SkewQuasiTwistedCode:
        r"""
        Return the dual for the product `\sum u_i v_i^r`, over a field of `r^2` elements. Its constant is `1/c^r`.

        EXAMPLES::

            sage: from skewcodes import SkewQuasiTwistedCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SkewQuasiTwistedCode(3, [(x + a, x + a)], constant=a).hermitian_dual_code()
            [6, 4] skew quasi-twisted code of index 2 over GF(4) with constant a
        """
        root, dual = hermitian_exponent(self.base_field()), self.dual_code()
        rows = (tuple(self._twist.polynomial([c**root for c in f.list()]) for f in row) for row in dual._form)
        return self._with_generators(rows, dual.constant() ** root)

    def _form_of(self, other: Any) -> HermiteForm | None:
        """Return the Hermite form of another code, in this ring, if its class has the same shift."""
        if isinstance(other, SkewQuasiTwistedCode) and other._module == self._module:
            return tuple(tuple(map(self._twist.adopt, row)) for row in other._form)
        if isinstance(other, ThetaCyclicCode) and self._module.is_one_block(
            other._twist, other.length(), other.constant()
        ):
            return ((self._twist.adopt(other.generator_polynomial()),),)
        return None

    def _lies_in(self, other: Any) -> bool:
        if (theirs := self._form_of(other)) is None:
            return super()._lies_in(other)
        return all(self._module.spans(theirs, row) for row in self._form)

    def _sum_with(self, other: Any) -> Any:
        if (theirs := self._form_of(other)) is None:
            return super()._sum_with(other)
        return self._with_generators(self._form + theirs, self.constant())

    def _intersection_with(self, other: Any) -> Any:
        if self._form_of(other) is None:
            return super()._intersection_with(other)
        return self.dual_code()._sum_with(other.dual_code()).dual_code()
