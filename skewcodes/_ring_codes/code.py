r"""
θ-constacyclic codes over a finite commutative algebra `A` over `\GF{q}`.

Such a code is an `A`-submodule of `A^n` that is closed under the shift

.. MATH::

    (a_0, \ldots, a_{n-1}) \mapsto (c\,\theta(a_{n-1}), \theta(a_0), \ldots, \theta(a_{n-2})).

With words read as polynomials in `S = A[X; \theta]`, these are the left submodules of `S/S(X^n - c)`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.all import Integer, parent
from sage.rings.finite_rings.finite_field_base import FiniteField

from .._base import CodeBase
from .._base.storage import Record
from .._codes import ThetaCyclicCode
from .._codes.divisibility import abridged
from .._codes.theta_cyclic import MAX_LENGTH
from .._distance import Question, Span, minimum_distance
from .._ring import Element, Polynomial, Ring, integer_argument
from .._ring.aliases import CodeLike, ExecutorLike, FilePath, IntegerLike, Seconds
from .duality import RingCodeDuality
from .gray_maps import GrayMapLike
from .ideals import LeftIdeal
from .image import GrayImage
from .skew_ring import POLYNOMIAL_RINGS, algebra_twist_of, restore_algebra_twist
from .splitting import basis_of_components, component_codes, generator_of_components

_FORMAT = 1


class ThetaCyclicRingCode(RingCodeDuality):
    r"""
    The least θ-constacyclic code over a ring that holds the given polynomials.

    INPUT:

    - ``length`` -- the length `n`; the order of `\theta` need not divide it
    - ``generators`` -- a polynomial or a list of them, in a ring from :func:`skew_polynomial_ring`. They need not
      divide anything, and all but one may be plain constants
    - ``constant`` -- (default: 1) the unit `c` of `X^n - c`

    A word is a vector over the ring, constant term first. Two codes are equal when they have the same words.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
        sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
        sage: C = ThetaCyclicRingCode(6, x^2 + u*x + 2); C
        Theta-cyclic code of length 6 and size 3^8 over GF(3)[u]/(u^2)
        sage: [2, u, 1, 0, 0, 0] in C, [2, 0, 1, 0, 0, 0] in C
        (True, False)

    A generator that is no right factor of `X^n - c` gives more words than its degree suggests, so the code says so::

        sage: ThetaCyclicRingCode(6, x^2 + u)
        Theta-cyclic code of length 6 and size 3^12 over GF(3)[u]/(u^2), whose generator x^2 + u does not right-divide
        x^6 + 2

    TESTS::

        sage: TestSuite(C).run()
    """

    # Such a code finds its own generators, when it is asked for them.
    _is_derived = True

    def __init__(
        self, length: IntegerLike, generators: Polynomial | Sequence[Polynomial], constant: Element = 1
    ) -> None:
        length = integer_argument("the length", length, 1, MAX_LENGTH)
        listed = generators if isinstance(generators, (list, tuple)) else [generators]
        # With P.<u> = F[] and an unnamed quotient, u is a polynomial too, though meant as a constant.
        rings = sorted((parent(g) for g in listed if isinstance(parent(g), POLYNOMIAL_RINGS)), key=_is_over_field)
        if not rings:
            raise TypeError(
                "the generators must hold at least one polynomial in a ring S from skew_polynomial_ring, such as S(1), "
                f"got {generators!r}"
            )
        twist = algebra_twist_of(rings[0])
        self._generators, self._is_derived = [twist.adopt(g, "each generator") for g in listed], False
        super().__init__(twist, length, twist.checked_constant(constant), self._generators)

    @staticmethod
    def from_components(ring: Ring, codes: Sequence[CodeLike], constant: Element | None = None) -> ThetaCyclicRingCode:
        r"""
        Return the code `e_1 C_1 + \cdots + e_l C_l` over a product of fields; see :func:`primitive_idempotents`.

        INPUT:

        - ``ring`` -- a ring from :func:`skew_polynomial_ring`
        - ``codes`` -- `C_1, \ldots, C_l`, as linear codes or generator matrices of one length
        - ``constant`` -- the unit `c`. By default its components are the constants of those `C_i` that are a
          :class:`ThetaCyclicCode`, and 1 for the others

        This raises ``ValueError`` unless the shift keeps the sum.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode, ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<v> = GF(5)[]; A.<v> = P.quotient(v^2 - v); S = skew_polynomial_ring(A)
            sage: R.<y> = GF(5)[]
            sage: parts = [ThetaCyclicCode(4, y - 1), ThetaCyclicCode(4, y^2 + 2, constant=-1)]
            sage: C = ThetaCyclicRingCode.from_components(S, parts); C
            Theta-constacyclic code of length 4 and size 5^5 over GF(5)[v]/(v^2 + 4*v) with constant 3*v + 1
            sage: C.components() == parts
            True
        """
        twist = algebra_twist_of(ring)
        constant, basis = basis_of_components(twist, codes, constant)
        return ThetaCyclicRingCode._with_basis(twist, constant, basis)

    def components(self) -> list[CodeBase]:
        r"""
        Return the `C_i` of `e_1 C_1 + \cdots + e_l C_l`, over a product of fields; see :func:`primitive_idempotents`.

        Each is a :class:`ThetaCyclicCode` if `\theta` fixes `e_i`. Otherwise it is a plain linear code, which the
        shift takes to the component of `\theta(e_i)`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: F.<a> = GF(4); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); x = skew_polynomial_ring(A).gen()
            sage: C = ThetaCyclicRingCode(4, (1 - v)*(x + a) + v*(x^2 + 1))
            sage: [part.generator_polynomial() for part in C.components()]
            [x + a, x^2 + 1]
        """
        return list(self._components)

    @cached_property
    def _components(self) -> list[CodeBase]:
        return component_codes(self)

    def generator_polynomials(self) -> list[Polynomial]:
        r"""
        Return the generators that were given, or else a few of least degree.

        Over a product of fields whose idempotents `\theta` fixes, one is enough: `e_1 g_1 + \cdots + e_l g_l`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(3, u*(x - 1)).dual_code().generator_polynomials()
            [u, x^2 + x + 1]
        """
        return list(self._generators)

    @cached_property
    def _generators(self) -> list[Polynomial]:
        if not self._algebra.nilpotents and all(isinstance(part, ThetaCyclicCode) for part in self._components):
            return [generator_of_components(self._twist, self._components)]
        ideal, needed = self._ideal_of_zero_code(), []
        for rows in self._ideal.generators_below(self._length):
            if rows not in ideal:
                ideal.add(rows)
                needed.append(self._twist.polynomial(rows))
        return needed or [self._modulus]

    def non_dividing_generators(self) -> list[Polynomial]:
        r"""
        Return those of the :meth:`generator_polynomials` `g` for which no `h` has `hg = X^n - c`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: ThetaCyclicRingCode(6, [x^2 + u*x + 2, u*(x + 1)]).non_dividing_generators()
            [u*x + u]
        """
        return list(self._non_dividing)

    @cached_property
    def _non_dividing(self) -> list[Polynomial]:
        def divides(g: Polynomial) -> bool:
            multiples = LeftIdeal(self._twist)
            multiples.add(self._algebra.rows(g.list()))
            return self._algebra.rows(self._modulus.list()) in multiples

        return [g for g in self._generators if not divides(g)]

    def gray_image(self, gray_map: GrayMapLike, *, interleaved: bool = False) -> GrayImage:
        r"""
        Return the linear code over `\GF{q}` that comes from mapping every symbol of every word.

        INPUT:

        - ``gray_map`` -- a name, a matrix or a function, as :class:`GrayMap` takes them
        - ``interleaved`` -- (default: ``False``) whether a word lists the images of its symbols one after another.
          By default it lists the first entries of all of them, then the second ones, and so on

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: D = ThetaCyclicRingCode(6, x^2 + u*x + 2).gray_image("(b, a+b)"); D
            [12, 8] Gray image over GF(3), by a map that does not keep duals
            sage: D.minimum_distance()
            3
        """
        return GrayImage(self, gray_map, interleaved=interleaved)

    def minimum_distance(
        self,
        *,
        threads: IntegerLike | None = None,
        time_limit: Seconds | None = None,
        checkpoint: FilePath | None = None,
        executor: ExecutorLike | None = None,
    ) -> Integer:
        r"""
        Return the least number of nonzero symbols in a nonzero word. The options are those of :func:`minimum_distance`.

        This is the Hamming distance over the ring. The Lee or Gray distance is that of the :meth:`gray_image`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicRingCode, skew_polynomial_ring
            sage: P.<u> = GF(3)[]; A.<u> = P.quotient(u^2); x = skew_polynomial_ring(A, images=[-u]).gen()
            sage: C = ThetaCyclicRingCode(6, u*(x - 1))
            sage: C.minimum_distance(), C.gray_image("(b, a+b)").minimum_distance()
            (2, 4)
        """
        return minimum_distance(self, threads, time_limit=time_limit, checkpoint=checkpoint, executor=executor)

    def _distance_questions(self, excluding: CodeLike | None) -> list[Question]:
        if excluding is not None:
            raise ValueError("expected no excluding for a code over a ring; exclude a subcode from its Gray image")
        if not self._dimension():
            return []
        return [Question(Span(self._basis), symbol_width=self._algebra.dimension, as_witness=self._word)]

    # Printing and storage

    def _repr_(self) -> str:
        size = f"{self._algebra.field.order()}^{self._dimension()}"
        text = f"Theta-{self._kind()} code of length {self._length} and size {size} over {self._algebra}"
        text += "" if self._constant == 1 else f" with constant {self._constant}"
        if not self._is_derived and self._non_dividing:
            text += f", whose generator {abridged(self._non_dividing[0])} does not right-divide {self._modulus}"
        return text

    def _kind(self) -> str:
        return "cyclic" if self._constant == 1 else "constacyclic"

    def _latex_(self) -> str:
        variable, modulus, *listed = map(self._twist.latex, (self._twist.ring.gen(), self._modulus, *self._generators))
        generators, ring = ", ".join(listed), rf"\left({self._algebra.latex()}\right)[{variable}; \theta]"
        return rf"\left\langle {generators} \right\rangle \subseteq {ring} / \left({modulus}\right)"

    def _record(self) -> Record:
        labels = self._algebra.labels
        return {
            "format": _FORMAT,
            "ring": self._twist.record(),
            "length": self._length,
            "constant": labels(self._constant),
            "generators": [[labels(c) for c in g.list()] for g in self._generators],
            "is_derived": self._is_derived,
        }

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_ring_code, (self._record(),)


def _is_over_field(ring: Ring) -> bool:
    return isinstance(ring.base_ring(), FiniteField)


def restore_ring_code(record: Record) -> ThetaCyclicRingCode:
    """Rebuild a pickled code. Saved files name this function, so it stays here."""
    if record.get("format") != _FORMAT:
        raise ValueError(
            f"expected a code over a ring stored in format {_FORMAT}, got format {record.get('format')}; "
            "a later release of skewcodes may open it"
        )
    twist = restore_algebra_twist(record["ring"])
    element = twist.algebra.element_of_labels
    generators = [twist.ring([element(c) for c in g]) for g in record["generators"]]
    code = ThetaCyclicRingCode(record["length"], generators, element(record["constant"]))
    code._is_derived = record["is_derived"]
    return code


# An image is stored as its code over the ring, which is built on it.
GrayImage._restore_ring_code = staticmethod(restore_ring_code)
