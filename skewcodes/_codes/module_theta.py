r"""
Module θ-codes, after D. Boucher and F. Ulmer.

The left multiples of degree below `n` of any skew polynomial `g` form a linear code of dimension `n - \deg g`. It is
θ-constacyclic only if `g` right-divides some `X^n - c`. Without that condition there are codes of every length and
dimension, and those whose `g` has a nonzero constant term are the shortened θ-cyclic codes.

The ring may have a derivation `\delta`, so that `Xa = \theta(a) X + \delta(a)`.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

from sage.all import cached_method, latex

from .._base import CodeBase
from .._base.duality import entrywise_power, hermitian_exponent
from .._base.storage import Record, restore_ring, ring_record
from .._ring import (
    Element,
    Polynomial,
    Ring,
    Twist,
    element_of,
    integer_argument,
    label_of,
)
from .._ring.aliases import CodeLike, IntegerLike, WordLike
from .._ring.derivation import twist_or_derivation_of, twist_or_derivation_of_polynomial, with_derivation
from .._ring.words import Vector, field_element
from .multiples import MultiplesCode
from .quasi_twisted.arguments import basis_over
from .theta_cyclic import MAX_LENGTH, ThetaCyclicCode


def _binomial_multiples(twist: Twist, generator: Polynomial, first: int, last: int) -> Iterator[tuple[int, Element]]:
    """Yield each ``N`` from ``first`` to ``last`` with a nonzero ``c`` for which ``generator`` divides ``X^N - c``."""
    zero, one = twist.field.zero(), twist.field.one()
    if not generator.degree():
        yield from ((length, one) for length in range(first, last + 1))
        return
    # Keeping θ^-N of the remainder of X^N twists the generator, which has few conjugates, in place of each remainder.
    conjugates = [[twist.theta(c, -times) for c in generator.list()[:-1]] for times in range(twist.order)]
    remainder = [one] + [zero] * (generator.degree() - 1)
    for length in range(1, last + 1):
        top = remainder.pop()
        remainder.insert(0, zero)
        if top:
            remainder = [r - top * c for r, c in zip(remainder, conjugates[length % twist.order])]
        if length >= first and remainder[0] and not any(islice(remainder, 1, None)):
            yield length, twist.theta(remainder[0], length)


class ModuleThetaCode(MultiplesCode):
    r"""
    The code of the left multiples of any polynomial that have degree below `n`.

    INPUT:

    - ``length`` -- the length `n`
    - ``generator_pol`` -- a nonzero polynomial of degree at most `n`, in a skew polynomial ring over a finite field,
      or in an ordinary one for `\theta` the identity. The ring may have a derivation: see :meth:`pseudo_linear_shift`

    The encoders are those of :class:`ThetaCyclicCode`, and the default decoder is ``"MinimumDistance"``. Duals, sums
    and intersections are module θ-codes again where their words allow it, and otherwise plain linear codes.

    EXAMPLES::

        sage: from skewcodes import ModuleThetaCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = ModuleThetaCode(5, x^3 + x^2 + a*x + a); C
        [5, 2] module theta-code over GF(4)
        sage: C.minimum_distance()
        4

    Two of these codes are equal when they have the same twist and the same words. Any other linear code equals one
    when it has the same words::

        sage: C == ModuleThetaCode(5, a*C.generator_polynomial()), C == LinearCode(C)
        (True, True)

    TESTS::

        sage: TestSuite(C).run()
    """

    # Format 2 added the derivation.
    _format = 2

    def __init__(self, length: IntegerLike, generator_pol: Polynomial) -> None:
        length = integer_argument("the length", length, 1, MAX_LENGTH)
        twist = twist_or_derivation_of_polynomial(generator_pol, "the generator")
        if not generator_pol:
            raise ValueError(f"the generator must be nonzero, got 0; any of degree {length} gives the zero code")
        if generator_pol.degree() > length:
            raise ValueError(f"the generator must have degree at most {length}, got degree {generator_pol.degree()}")
        super().__init__(twist, length, twist.monic(generator_pol))
        # Earlier releases can open a code without a derivation, and must refuse one with it.
        self._format = 2 if twist.derivation else 1

    @staticmethod
    def from_code(code: CodeLike, ring: Ring) -> ModuleThetaCode:
        r"""
        Return a linear code, or the code of a matrix, as a :class:`ModuleThetaCode` over ``ring``.

        This raises ``ValueError`` unless the words are the left multiples of one polynomial.

        EXAMPLES::

            sage: from skewcodes import ModuleThetaCode, ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + x^2 + a*x + a)
            sage: ModuleThetaCode.from_code(C.shortened([5]), R).generator_polynomial()
            x^3 + x^2 + a*x + a
            sage: ModuleThetaCode.from_code(matrix(F, [[1, a, 0]]), R)
            Traceback (most recent call last):
            ...
            ValueError: the code is not a module theta-code for the twist a |--> a^2:
            it is not the set of left multiples of x + a + 1, its word of least degree
        """
        twist = twist_or_derivation_of(ring)
        basis = basis_over(twist, code)
        length = basis.ncols()
        if not basis.nrows():
            return ModuleThetaCode(length, twist.binomial(length, 1))
        # With the columns reversed, the last row in echelon form is the word of least degree.
        least = twist.polynomial(basis[:, ::-1].echelon_form()[-1].list()[::-1])
        multiples = ModuleThetaCode(length, least)
        if multiples.dimension() != basis.nrows() or not all(word in multiples for word in basis):
            raise ValueError(
                f"the code is not a module theta-code for the twist {twist}: "
                f"it is not the set of left multiples of {least}, its word of least degree"
            )
        return multiples

    # Identity, printing and storage

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, ModuleThetaCode) and self._twist != other._twist:
            return False
        return super().__eq__(other)

    __hash__ = CodeBase.__hash__

    def _repr_(self) -> str:
        text = f"[{self.length()}, {self.dimension()}] module theta-code over {self._field_name()}"
        return f"{text} with derivation {self._twist.derivation_text()}" if self._twist.derivation else text

    def _latex_(self) -> str:
        maps = r"(\theta, \delta)" if self._twist.derivation else r"\theta"
        kind = rf"\text{{ module }}{maps}\text{{-code over }}"
        return f"[{self.length()}, {self.dimension()}]{kind}{latex(self.base_field())}"

    def _record(self) -> Record:
        return {
            "ring": ring_record(self._twist),
            "length": int(self.length()),
            "generator": [label_of(c) for c in self._generator.list()],
            **({"derivation": label_of(self._twist.derivation)} if self._twist.derivation else {}),
        }

    @classmethod
    def _from_record(cls, record: Record) -> ModuleThetaCode:
        ring = restore_ring(record["ring"])
        if "derivation" in record:
            ring = with_derivation(ring, element_of(ring.base_ring(), record["derivation"]))
        return cls(record["length"], ring([element_of(ring.base_ring(), label) for label in record["generator"]]))

    def pseudo_linear_shift(self, word: WordLike, constant: Element = 1) -> Vector:
        r"""
        Return `X` times a word, modulo `X^n - c`. If `g` right-divides `X^n - c`, the code is closed under this map.

        With a derivation `\delta` the map is

        .. MATH::

            (a_0, \ldots, a_{n-1}) \mapsto (c\,\theta(a_{n-1}), \theta(a_0), \ldots, \theta(a_{n-2}))
            + (\delta(a_0), \ldots, \delta(a_{n-1})).

        It changes weights, and the code need not be closed under its first term, the θ-constacyclic shift.

        EXAMPLES::

            sage: from skewcodes import ModuleThetaCode, right_factors
            sage: F.<a> = GF(4); D.<x> = OrePolynomialRing(F, F.derivation(a, twist=F.frobenius_endomorphism()))
            sage: C = ModuleThetaCode(6, right_factors(x^6 - 1, degree=3)[0]); C
            [6, 3] module theta-code over GF(4) with derivation a*(theta - id)
            sage: all(C.pseudo_linear_shift(word) in C for word in C)
            True
            sage: C.pseudo_linear_shift([a, 0, 0, 0, 0, 0])
            (a, a + 1, 0, 0, 0, 0)
        """
        *entries, top = self._twist.times_variable(self._entries(word))
        entries[0] += top * field_element(self.base_field(), constant, "the constant")
        return self._vector(entries)

    # The θ-cyclic code above it

    def shortened_from(self, max_length: IntegerLike = MAX_LENGTH, *, constacyclic: bool = False) -> ThetaCyclicCode:
        r"""
        Return the shortest θ-cyclic code that gives this one when it is shortened in its last positions.

        It has the same generator `g`, and its length is the least `N \geq n` for which `g` right-divides `X^N - 1`.
        There is such an `N` unless the constant term of `g` is zero, but it is often far too large to use. This
        raises ``ValueError`` if there is none up to ``max_length``.

        INPUT:

        - ``max_length`` -- (default: 65536, the most that a :class:`ThetaCyclicCode` takes) the last length to try
        - ``constacyclic`` -- (default: ``False``) whether to allow `X^N - c` with any constant, which may be shorter

        EXAMPLES::

            sage: from skewcodes import ModuleThetaCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ModuleThetaCode(5, x^3 + x^2 + a*x + a)
            sage: D = C.shortened_from(); D
            [6, 3] theta-cyclic code over GF(4)
            sage: D.shortened([5]) == C
            True
            sage: ModuleThetaCode(20, x^9 + x^4 + 1).shortened_from(100)
            Traceback (most recent call last):
            ...
            ValueError: the [20, 11] module theta-code over GF(4) is no shortening of a theta-cyclic code of length
            up to 100
        """
        max_length = integer_argument("max_length", max_length, 1, MAX_LENGTH)
        twist, generator = self._twist, self._generator
        kind = "theta-constacyclic" if constacyclic else "theta-cyclic"
        if twist.derivation:
            raise ValueError(f"a {kind} code has no derivation, so the {self} is no shortening of one")
        if not generator[0]:
            raise ValueError(
                f"the {self} is no shortening of a {kind} code with its generator, whose constant term is 0"
            )
        for length, constant in _binomial_multiples(twist, generator, self.length(), max_length):
            if constacyclic or constant.is_one():
                return ThetaCyclicCode(length, generator, constant)
        raise ValueError(f"the {self} is no shortening of a {kind} code of length up to {max_length}")

    def _as_constacyclic(self) -> ThetaCyclicCode | None:
        """Return the same words as a θ-constacyclic code with the same generator, if they are one."""
        if self._twist.derivation:
            return None
        length = self.length()
        generator = self._generator if self.dimension() else self._twist.binomial(length, 1)
        for _, constant in _binomial_multiples(self._twist, generator, length, length):
            return ThetaCyclicCode(length, generator, constant)
        return None

    # Duals, sums and intersections

    @cached_method
    def dual_code(self) -> CodeBase:
        r"""
        Return the Euclidean dual. It is a module θ-code exactly when this code is θ-constacyclic, with no derivation.

        EXAMPLES::

            sage: from skewcodes import ModuleThetaCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: g = x^3 + x^2 + a*x + a
            sage: ModuleThetaCode(6, g).dual_code(), ModuleThetaCode(5, g).dual_code()
            ([6, 3] module theta-code over GF(4), [5, 3] linear code over GF(4))
        """
        if (code := self._as_constacyclic()) is None:
            return self._spanned_by(self.parity_check_matrix())
        return ModuleThetaCode(self.length(), code.dual_code().generator_polynomial())

    @cached_method
    def hermitian_dual_code(self) -> CodeBase:
        r"""
        Return the dual for the product `\sum u_i v_i^r`, over a field of `r^2` elements; see :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import ModuleThetaCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ModuleThetaCode(3, x + a).hermitian_dual_code()
            [3, 1] module theta-code over GF(4)
        """
        if (code := self._as_constacyclic()) is None:
            return self._spanned_by(entrywise_power(self.parity_check_matrix(), hermitian_exponent(self.base_field())))
        return ModuleThetaCode(self.length(), code.hermitian_dual_code().generator_polynomial())

    def _generator_of(self, other: Any) -> Polynomial | None:
        """Return the generator of another code, in this ring, if it is a code of multiples with the same twist."""
        if isinstance(other, MultiplesCode) and other._twist == self._twist:
            return self._twist.adopt(other._generator)
        return None

    def _lies_in(self, other: Any) -> bool:
        if (theirs := self._generator_of(other)) is None:
            return super()._lies_in(other)
        return not self.dimension() or self._twist.right_divides(theirs, self._generator)

    def _sum_with(self, other: Any) -> Any:
        if (theirs := self._generator_of(other)) is None:
            return super()._sum_with(other)
        if not self.dimension() or not other.dimension():
            return self if self.dimension() else ModuleThetaCode(self.length(), theirs)
        divisor = self._twist.right_gcd(self._generator, theirs)
        # With a common multiple of degree above n, the two codes are too small to fill the multiples of the divisor.
        if self._generator.degree() + theirs.degree() - divisor.degree() > self.length():
            return super()._sum_with(other)
        return ModuleThetaCode(self.length(), divisor)

    def _intersection_with(self, other: Any) -> Any:
        if (theirs := self._generator_of(other)) is None:
            return super()._intersection_with(other)
        multiple = self._twist.left_lcm(self._generator, theirs)
        is_zero = multiple.degree() >= self.length()
        return ModuleThetaCode(self.length(), self._twist.binomial(self.length(), 1) if is_zero else multiple)
