"""The image of a code over a ring under a Gray map."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from sage.all import ZZ, cached_method, latex, vector

from .._base import CodeBase
from .._base.duality import entrywise_power, hermitian_exponent
from .._base.storage import Record
from .._distance import Question, Span
from .._distance.block_shifts import block_shift_of
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import Matrix, immutable
from .components import is_split
from .duality import RingCodeDuality
from .gray_maps import GrayMap, GrayMapLike, gray_map_of_labels
from .shifts import Blocks, blocks_of_image


class GrayImage(CodeBase):
    r"""
    The linear code over `\GF{q}` that :meth:`ThetaCyclicRingCode.gray_image` returns.

    Wherever the shift keeps the weights of the image, its distance is proved as fast as that of a quasi-twisted code.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
        sage: P.<v> = GF(3)[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
        sage: D = ThetaCyclicRingCode(4, (1 - v)*(x - 1) + v*(x^3 + x^2 + x + 1)).gray_image("hadamard"); D
        [8, 4] Gray image over GF(3), by a map that keeps duals
        sage: D.minimum_distance()
        4

    TESTS::

        sage: TestSuite(D).run()
    """

    _restore_ring_code: Callable[[Record], RingCodeDuality]

    def __init__(self, ring_code: RingCodeDuality, gray_map: GrayMapLike, *, interleaved: bool = False) -> None:
        if not isinstance(ring_code, RingCodeDuality):
            raise TypeError(f"expected a ThetaCyclicRingCode, got {ring_code!r}")
        self._ring_code, self._interleaved = ring_code, bool(interleaved)
        self._gray_map = GrayMap(ring_code.base_ring(), gray_map)
        self._dimension = ZZ(ring_code._dimension())
        length, width = ring_code._length, self._gray_map._matrix.ncols()
        # Where each position would be if the images of the symbols followed one another.
        self._places = [i if interleaved else i % length * width + i // length for i in range(length * width)]
        super().__init__(ring_code._algebra.field, length * width)

    def ring_code(self) -> RingCodeDuality:
        r"""
        Return the :class:`ThetaCyclicRingCode` of which this is the image.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<v> = GF(3)[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x - 1).gray_image("hadamard").ring_code()
            Theta-cyclic code of length 4 and size 3^6 over GF(3)[v]/(v^2 + 2*v)
        """
        return self._ring_code

    def gray_map(self) -> GrayMap:
        r"""
        Return the :class:`GrayMap`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<v> = GF(3)[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x - 1).gray_image("(a, a+b)").gray_map()
            Gray map of GF(3)[v]/(v^2 + 2*v) that keeps duals: 1 |--> (1, 1), v |--> (0, 1)
        """
        return self._gray_map

    @cached_method
    def _basis_matrix(self) -> Matrix:
        code = self._ring_code
        rows = code._algebra.on_symbols(code._basis, self._gray_map._matrix)
        return immutable(rows.matrix_from_columns(self._places))

    @cached_method
    def dual_code(self) -> CodeBase:
        r"""
        Return the Euclidean dual. If the Gray map keeps duals, it is the image of the dual over the ring.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<v> = GF(3)[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x - 1).gray_image("hadamard").dual_code()
            [8, 2] Gray image over GF(3), by a map that keeps duals
        """
        if not self._gray_map.keeps_duals():
            return self._spanned_by(self.parity_check_matrix())
        return GrayImage(self._ring_code.dual_code(), self._gray_map, interleaved=self._interleaved)

    @cached_method
    def hermitian_dual_code(self) -> CodeBase:
        r"""
        Return the dual for the product `\sum u_i v_i^r`, over a field of `r^2` elements; see :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<v> = GF(9)[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: ThetaCyclicRingCode(4, x - 1).gray_image("hadamard").hermitian_dual_code()
            [8, 2] Gray image over GF(9), by a map that keeps duals
        """
        exponent = hermitian_exponent(self.base_field())
        if not is_split(self._ring_code._algebra) or not self._gray_map.keeps_hermitian_duals():
            return self._spanned_by(entrywise_power(self.parity_check_matrix(), exponent))
        return GrayImage(self._ring_code.hermitian_dual_code(), self._gray_map, interleaved=self._interleaved)

    @cached_property
    def _blocks(self) -> Blocks | None:
        """The coordinates in which the kernel sees the shift, unless it sees as good a one in the code as it stands."""
        code = self._ring_code
        if self.base_field().order() > KERNEL_MAX_ORDER:
            return None
        blocks = blocks_of_image(code._twist.theta, code._constant, code._length, self._gray_map._matrix, False)
        seen = block_shift_of(self)
        if blocks.block_length <= (seen.block_length if seen else 1):
            return None
        positions = {place: position for position, place in enumerate(self._places)}
        return blocks._replace(sources=tuple(positions[place] for place in blocks.sources))

    def _distance_questions(self, excluding: CodeLike | None) -> list[Question]:
        questions = super()._distance_questions(excluding)
        if not questions or questions[0].word is not None or (blocks := self._blocks) is None:
            return questions
        words = Span(blocks.applied_to(questions[0].words.matrix()))
        excluded = questions[0].excluded and Span(blocks.applied_to(questions[0].excluded.matrix()))
        return [Question(words, excluded, as_witness=lambda word: immutable(vector(blocks.original(word))))]

    def _repr_(self) -> str:
        parameters = f"[{self.length()}, {self.dimension()}]"
        return f"{parameters} Gray image over {self._field_name()}, by a map that {self._gray_map._remark()}"

    def _latex_(self) -> str:
        return rf"[{self.length()}, {self.dimension()}]\text{{ Gray image over }}{latex(self.base_field())}"

    def _record(self) -> Record:
        code, images = self._ring_code._record(), self._gray_map._labels()
        return {"ring_code": code, "gray_map": images, "interleaved": self._interleaved}

    @classmethod
    def _from_record(cls, record: Record) -> GrayImage:
        code = cls._restore_ring_code(record["ring_code"])
        return cls(code, gray_map_of_labels(code._algebra, record["gray_map"]), interleaved=record["interleaved"])
