r"""
θ-cyclic and θ-constacyclic codes.

Let `\theta` be an automorphism of a finite field `F` and `c \in F` nonzero. A
linear code is *θ-constacyclic* if it is closed under the shift

.. MATH::

    (a_0, \ldots, a_{n-1}) \mapsto (c\,\theta(a_{n-1}), \theta(a_0), \ldots, \theta(a_{n-2})),

and *θ-cyclic* if `c = 1`. Read as polynomials in `F[X; \theta]`, its words are
the left multiples of degree below `n` of one monic right factor of `X^n - c`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import ZZ, binomial, cached_method, latex, matrix, parent
from sage.coding.linear_code import AbstractLinearCode, LinearCode

from .._distance import minimum_weight_codeword, weight_distribution
from .._ring import (
    Element,
    Polynomial,
    Ring,
    element_of,
    integer_argument,
    label_of,
    twist_of,
    twist_of_polynomial,
)
from .._ring.fields import KERNEL_MAX_ORDER
from .find_root_runs import longest_run
from .generators import dual_generator, shifted_rows
from .root_runs import Run
from .storage import FORMAT, Record, restore_code, ring_record
from .words import Matrix, Vector, coefficients_of, entries_of, field_element, immutable

MAX_LENGTH = 2**16

# Over fields beyond the kernel, exact distances and decoding visit up to binomial(n, k) sets of positions.
_MAX_POSITION_SETS = 10**4


class ThetaCyclicCode(AbstractLinearCode):
    r"""
    The code of the left multiples of a right factor of `X^n - c`.

    INPUT:

    - ``length`` -- the length `n`; the order of `\theta` need not divide it
    - ``generator_pol`` -- a right factor of `X^n - c`, in a skew polynomial ring
      over a finite field, or in an ordinary one for `\theta` the identity
    - ``constant`` -- (default: 1) the nonzero field element `c`

    The encoders are ``"Vector"`` (the default), ``"Polynomial"`` and
    ``"Systematic"``. See :meth:`decoder` for decoding.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicCode
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1); C
        [6, 3] theta-cyclic code over GF(4)
        sage: vector(F, [1, a, a, 1, 0, 0]) in C
        True
        sage: ThetaCyclicCode(3, x + a, constant=a)
        [3, 2] theta-constacyclic code over GF(4) with constant a
        sage: ThetaCyclicCode(6, x^4 + 1)
        Traceback (most recent call last):
        ...
        ValueError: the generator x^4 + 1 does not right-divide x^6 + 1: the remainder is x^2 + 1

    Two of these codes are equal when field, twist, length, constant and
    generator agree. A ``LinearCode`` equals one when it has the same words::

        sage: C == LinearCode(C), LinearCode(C) == C
        (True, True)

    TESTS::

        sage: TestSuite(C).run()
    """

    # Sage would otherwise register our encoders and decoders on every linear code.
    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

    def __init__(self, length: int, generator_pol: Polynomial, constant: Element = 1) -> None:
        length = integer_argument("the length", length, 1, MAX_LENGTH)
        twist = twist_of_polynomial(generator_pol, "the generator")
        constant = field_element(twist.field, constant, "the constant")
        if not constant:
            raise ValueError("the constant must be nonzero, got 0")
        modulus = twist.binomial(length, constant)
        if not generator_pol:
            raise ValueError(f"the generator must be nonzero, got 0; the zero code has the generator {modulus}")
        generator = twist.monic(generator_pol)
        check, remainder = twist.right_quo_rem(modulus, generator)
        if remainder:
            raise ValueError(
                f"the generator {generator_pol} does not right-divide {modulus}: the remainder is {remainder}"
            )
        self._twist = twist
        self._constant = constant
        self._generator = generator
        self._check = check
        self._dimension = ZZ(length - generator.degree())
        # Set only where a theorem shows that the distance is n - k + 1.
        self._is_proved_mds = False
        self._lightest_word: Vector | None = None
        self._weights: list[Any] | None = None
        self._decoders: dict[Any, Any] = {}
        super().__init__(twist.field, ZZ(length), "Vector", "MinimumDistance")

    @staticmethod
    def from_code(code: Any, ring: Ring, constant: Element = 1) -> ThetaCyclicCode:
        r"""
        Return a linear code as a :class:`ThetaCyclicCode` over ``ring``.

        This raises ``ValueError`` unless the code is closed under the shift
        given by the twist of ``ring`` and by ``constant``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode.from_code(LinearCode(matrix(F, [[1, a]])), R).generator_polynomial()
            x + a + 1
            sage: ThetaCyclicCode.from_code(LinearCode(matrix(F, [[1, 0]])), R)
            Traceback (most recent call last):
            ...
            ValueError: the code is not theta-cyclic for the twist a |--> a^2: it holds (1, 0) but not its shift (0, 1)
        """
        twist = twist_of(ring)
        if not isinstance(code, AbstractLinearCode):
            raise TypeError(f"expected a linear code, got {code!r}")
        if code.base_field() is not twist.field:
            raise ValueError(f"expected a code over {twist.field}, got one over {code.base_field()}")
        space = ThetaCyclicCode(code.length(), ring.one(), constant)
        basis = code.generator_matrix()
        span = basis.row_space()
        for word in basis:
            shift = space.theta_shift(word)
            if shift not in span:
                kind = "theta-cyclic" if space._constant == 1 else f"theta-constacyclic with constant {constant}"
                raise ValueError(
                    f"the code is not {kind} for the twist {twist}: it holds {word} but not its shift {shift}"
                )
        if not span.dimension():
            return space._with_generator(space._check)
        # With the columns reversed, the last row in echelon form is the word of least degree.
        least = basis[:, ::-1].echelon_form()[span.dimension() - 1]
        return space._with_generator(twist.polynomial(least.list()[::-1]))

    def _with_generator(self, generator: Polynomial) -> ThetaCyclicCode:
        return ThetaCyclicCode(self.length(), generator, self._constant)

    # Identity, printing and storage

    def _family(self) -> tuple[Any, ...]:
        """Return what two codes share when they are closed under the same shift."""
        return self._twist, self.length(), self._constant

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ThetaCyclicCode):
            return NotImplemented  # the other side decides, which keeps equality symmetric
        return self._family() == other._family() and self._generator.list() == other._generator.list()

    def __hash__(self) -> int:
        return hash((self._family(), tuple(self._generator.list())))

    def _kind(self, theta: str) -> str:
        return f"{theta}-cyclic code" if self._constant == 1 else f"{theta}-constacyclic code"

    def _qualifier(self) -> tuple[str, Any] | None:
        return None if self._constant == 1 else ("constant", self._constant)

    def _repr_(self) -> str:
        field = self.base_field()
        size = field.order() if field.order() < 1000 or field.degree() == 1 else field.order().factor()
        text = f"[{self.length()}, {self.dimension()}] {self._kind('theta')} over GF({size})"
        qualifier = self._qualifier()
        return f"{text} with {qualifier[0]} {qualifier[1]}" if qualifier else text

    def _latex_(self) -> str:
        kind = self._kind(r"}\theta\text{")
        text = rf"[{self.length()}, {self.dimension()}]\text{{ {kind} over }}{latex(self.base_field())}"
        qualifier = self._qualifier()
        return rf"{text}\text{{ with {qualifier[0]} }}{latex(qualifier[1])}" if qualifier else text

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_code, ({"format": FORMAT, "ring": ring_record(self._twist), **self._record()},)

    def _record(self) -> Record:
        return {
            "family": "ThetaCyclicCode",
            "length": int(self.length()),
            "constant": label_of(self._constant),
            "generator": [label_of(c) for c in self._generator.list()],
        }

    @classmethod
    def _from_record(cls, ring: Ring, record: Record) -> ThetaCyclicCode:
        field = ring.base_ring()
        generator = ring([element_of(field, label) for label in record["generator"]])
        return cls(record["length"], generator, element_of(field, record["constant"]))

    # What defines the code

    def generator_polynomial(self) -> Polynomial:
        r"""
        Return the monic generator `g`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, a*x + 1).generator_polynomial()
            x + a + 1
        """
        return self._generator

    def check_polynomial(self) -> Polynomial:
        r"""
        Return the polynomial `h` with `hg = X^n - c`.

        If `X^n - c` is central then also `gh = X^n - c`, and `w` is a codeword
        exactly when `X^n - c` divides `wh`. Otherwise neither need hold.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.check_polynomial() * C.generator_polynomial()
            x^6 + 1
        """
        return self._check

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the generator.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.polynomial_ring() is R
            True
        """
        return self._twist.ring

    def theta(self) -> Any:
        r"""
        Return the automorphism `\theta` of the base field.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.theta()(a)
            a + 1
        """
        return self._twist.morphism()

    def constant(self) -> Element:
        r"""
        Return the constant `c` of `X^n - c`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(3, x + a, constant=a).constant()
            a
        """
        return self._constant

    @cached_method
    def _shifts_of_generator(self) -> Matrix:
        rows = shifted_rows(self._twist, self._generator, self.length())
        return immutable(matrix(self.base_field(), self.dimension(), self.length(), rows))

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: H = C.parity_check_matrix()
            sage: H.rank(), (H * C.generator_matrix().T).is_zero()
            (3, True)
        """
        return self.dual_code()._shifts_of_generator()

    def information_set(self) -> tuple[int, ...]:
        r"""
        Return the first `k` positions; any `k` cyclically consecutive ones are an information set.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.information_set()
            (0, 1, 2)
        """
        return tuple(range(self.dimension()))

    # Words

    def _entries(self, word: Any) -> list[Element]:
        return entries_of(self.base_field(), self.length(), word)

    @cached_method
    def _space(self) -> Any:
        return self.ambient_space()

    def _vector(self, entries: list[Element]) -> Vector:
        return self._space()(entries)

    def __contains__(self, word: Any) -> bool:
        try:
            entries = self._entries(word)
        except (TypeError, ValueError):
            return False
        return self._twist.right_divides(self._generator, self._twist.polynomial(entries))

    def __iter__(self) -> Iterator[Vector]:
        return super().__iter__() if self.dimension() else iter([self.zero()])

    def __getitem__(self, index: int) -> Vector:
        return self.zero() if not self.dimension() and index == 0 else super().__getitem__(index)

    def _an_element_(self) -> Vector:
        return self.gens()[0] if self.dimension() else self.zero()

    def syndrome(self, r: Vector) -> Vector:
        r"""
        Return the product of :meth:`parity_check_matrix` and the word ``r``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.syndrome([1, a, a, 1, 0, 0])
            (0, 0, 0)
        """
        return self.parity_check_matrix() * self._vector(self._entries(r))

    def theta_shift(self, word: Vector) -> Vector:
        r"""
        Return `(c\,\theta(a_{n-1}), \theta(a_0), \ldots, \theta(a_{n-2}))` for a word `(a_0, \ldots, a_{n-1})`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.theta_shift(vector(F, [1, a, 0, 0, 0, a]))
            (a + 1, 1, a + 1, 0, 0, 0)
        """
        *front, last = map(self._twist.theta, self._entries(word))
        return self._vector([self._constant * last, *front])

    def word_of_polynomial(self, polynomial: Polynomial) -> Vector:
        r"""
        Return the coefficients of a polynomial of degree below `n`, constant term first.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.word_of_polynomial(x^2 + a)
            (a, 0, 1, 0, 0, 0)
        """
        return self._vector(coefficients_of(self._twist, self.length(), polynomial, "the polynomial"))

    def polynomial_of_word(self, word: Vector) -> Polynomial:
        r"""
        Return the polynomial whose coefficients are ``word``, constant term first.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.polynomial_of_word([a, 0, 1, 0, 0, 0])
            x^2 + a
        """
        return self._twist.polynomial(self._entries(word))

    # Duals

    @cached_method
    def dual_code(self) -> ThetaCyclicCode:
        r"""
        Return the Euclidean dual, which has the same twist and the constant `1/c`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(3, x + a, constant=a).dual_code()
            [3, 1] theta-constacyclic code over GF(4) with constant a + 1
        """
        twist, length, constant = self._twist, self.length(), ~self._constant
        if self.dimension() == 0:
            return ThetaCyclicCode(length, twist.ring.one(), constant)
        if self.dimension() == length:
            return ThetaCyclicCode(length, twist.binomial(length, constant), constant)
        dual = ThetaCyclicCode(length, dual_generator(twist, self._generator, length), constant)
        dual._is_proved_mds = self._is_proved_mds
        return dual

    @cached_method
    def hermitian_dual_code(self) -> ThetaCyclicCode:
        r"""
        Return the dual for the product `\sum u_i v_i^r`, over a field of `r^2` elements.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(3, x + a, constant=a).hermitian_dual_code()
            [3, 1] theta-constacyclic code over GF(4) with constant a
        """
        order = self.base_field().order()
        if not order.is_square():
            raise ValueError(f"the Hermitian product needs a field whose order is a square, got order {order}")
        root, dual = order.isqrt(), self.dual_code()
        generator = self._twist.polynomial([c**root for c in dual._generator.list()])
        conjugate = ThetaCyclicCode(self.length(), generator, dual._constant**root)
        conjugate._is_proved_mds = dual._is_proved_mds
        return conjugate

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + 1).is_self_orthogonal(), ThetaCyclicCode(2, x + a).is_self_orthogonal()
            (True, False)
        """
        return self.is_subcode(self.dual_code())

    def is_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1).is_dual_containing(), ThetaCyclicCode(2, x + a).is_dual_containing()
            (True, False)
        """
        return self.dual_code().is_subcode(self)

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code is its Euclidean dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + 1).is_self_dual(), ThetaCyclicCode(4, x + 1).is_self_dual()
            (True, False)
        """
        return self.is_self_orthogonal() and 2 * self.dimension() == self.length()

    def is_hermitian_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + a).is_hermitian_self_orthogonal()
            True
        """
        return self.is_subcode(self.hermitian_dual_code())

    def is_hermitian_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + a).is_hermitian_dual_containing()
            True
        """
        return self.hermitian_dual_code().is_subcode(self)

    def is_hermitian_self_dual(self) -> bool:
        r"""
        Return whether the code is its Hermitian dual.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + a).is_hermitian_self_dual(), ThetaCyclicCode(4, x + a).is_hermitian_self_dual()
            (True, False)
        """
        return self.is_hermitian_self_orthogonal() and 2 * self.dimension() == self.length()

    # Relations between codes

    def is_cyclic(self) -> bool:
        r"""
        Return whether the code is closed under the ordinary cyclic shift.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + 1).is_cyclic(), ThetaCyclicCode(2, x + a).is_cyclic()
            (True, False)
        """
        return all(row[-1:] + row[:-1] in self for row in map(list, self._shifts_of_generator()))

    def _shares_shift_with(self, other: Any) -> bool:
        """Return whether generators can stand for both codes; refuse a code in another space."""
        if not isinstance(other, AbstractLinearCode):
            raise TypeError(f"expected a linear code, got {other!r}")
        if other.length() != self.length() or other.base_field() is not self.base_field():
            raise ValueError(
                f"expected a code of length {self.length()} over {self.base_field()}, "
                f"got one of length {other.length()} over {other.base_field()}"
            )
        return isinstance(other, ThetaCyclicCode) and self._family() == other._family()

    def is_subcode(self, other: Any) -> bool:
        r"""
        Return whether every word of this code is in the linear code ``other``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C, D = ThetaCyclicCode(4, x^2 + 1), ThetaCyclicCode(4, x + a)
            sage: C.is_subcode(D), D.is_subcode(C)
            (True, False)
        """
        if isinstance(other, ThetaCyclicCode) and self._family() == other._family():
            return self._twist.right_divides(self._twist.adopt(other._generator), self._generator)
        if not isinstance(other, AbstractLinearCode):
            raise TypeError(f"expected a linear code, got {other!r}")
        return other.length() == self.length() and all(row in other for row in self._shifts_of_generator())

    def __add__(self, other: Any) -> Any:
        r"""
        Return the sum of two codes: in this class if they share twist and constant, else a ``LinearCode``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1) + ThetaCyclicCode(4, x + a)
            [4, 4] theta-cyclic code over GF(4)
        """
        if self._shares_shift_with(other):
            return self._with_generator(self._twist.right_gcd(self._generator, self._twist.adopt(other._generator)))
        return LinearCode(self.generator_matrix().stack(other.generator_matrix()).row_space().basis_matrix())

    __radd__ = __add__

    def intersection(self, other: Any) -> Any:
        r"""
        Return the common words: in this class if the codes share twist and constant, else a ``LinearCode``.

        The sum of two codes is ``C + D``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x + 1).intersection(ThetaCyclicCode(4, x + a)).generator_polynomial()
            x^2 + 1
        """
        if self._shares_shift_with(other):
            return self._with_generator(self._twist.left_lcm(self._generator, self._twist.adopt(other._generator)))
        return LinearCode(self.parity_check_matrix().stack(other.parity_check_matrix()).right_kernel_matrix())

    # Weights

    def _known_distance(self) -> Any:
        """Return the minimum distance if it is proved already, else ``None``."""
        if not self.dimension():
            return ZZ(0)
        if not self._is_proved_mds and self._is_beyond_enumeration():
            self._run_size_in_base_field()
        if self._is_proved_mds or self.dimension() == self.length():
            return self.length() - self.dimension() + 1
        if self._lightest_word is not None:
            return ZZ(self._lightest_word.hamming_weight())
        if self._weights is not None:
            return ZZ(next(weight for weight, count in enumerate(self._weights) if weight and count))
        return None

    def minimum_distance(self, algorithm: str | None = None, *, threads: int | None = None) -> Any:
        r"""
        Return the exact minimum distance; that of the zero code is 0.

        INPUT:

        - ``algorithm`` -- (default: this package's) ``"gap"`` or ``"guava"`` for Sage's own, as a second opinion
        - ``threads`` -- (default: every core that the process may use) the number of threads

        An interrupted computation leaves nothing behind.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.minimum_distance()
            3
        """
        _check_threads(threads)
        if algorithm is not None and self.dimension():
            return ZZ(LinearCode(self).minimum_distance(algorithm))
        if self._known_distance() is None:
            self.minimum_weight_codeword(threads=threads)
        return self._known_distance()

    def minimum_weight_codeword(self, *, threads: int | None = None) -> Vector:
        r"""
        Return a nonzero codeword of least weight; the zero code raises ``ValueError``.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 3)
        """
        _check_threads(threads)
        if self._lightest_word is None:
            if self.dimension() and self._known_distance() == sum(map(bool, self._generator.list())):
                self._lightest_word = immutable(self.word_of_polynomial(self._generator))
            else:
                self._lightest_word = immutable(minimum_weight_codeword(self, threads=threads))
        return self._lightest_word

    def weight_distribution(self, algorithm: str | None = None, *, threads: int | None = None) -> list[Any]:
        r"""
        Return the numbers of codewords of weight `0, 1, \ldots, n`.

        The arguments are those of :meth:`minimum_distance`, with Sage's
        algorithms for this method. ``spectrum`` is another name for it.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(4, x^2 + 1)
            sage: C.weight_distribution(), C.spectrum()
            ([1, 0, 6, 0, 9], [1, 0, 6, 0, 9])
        """
        _check_threads(threads)
        if algorithm is not None and self.dimension():
            return [ZZ(count) for count in LinearCode(self).weight_distribution(algorithm)]
        if self._weights is None:
            if self._known_distance() == self.length() - self.dimension() + 1:
                self._weights = _mds_weights(self.base_field().order(), self.length(), self.dimension())
            else:
                self._weights = weight_distribution(self, threads=threads)
        return list(self._weights)

    spectrum = weight_distribution

    def support(self) -> list[int]:
        r"""
        Return the weights that occur.

        Sage's generic method drops those whose count the characteristic divides.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(4, x^2 + 1).support()
            [0, 2, 4]
        """
        return [weight for weight, count in enumerate(self.weight_distribution()) if count]

    def zeta_function(self, name: str = "T") -> Any:
        r"""
        Return Duursma's zeta function `P(T)/((1 - T)(1 - qT))`.

        Sage's generic method puts the characteristic in place of `q`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode(2, x + a).zeta_function().denominator().roots(multiplicities=False)
            [1, 1/4]
        """
        numerator = self.zeta_polynomial(name)
        variable = numerator.parent().gen()
        return numerator / ((1 - variable) * (1 - self.base_field().order() * variable))

    # Decoding

    def _designed_run(self) -> Run | None:
        """Return the run of roots that the code was built from, if any."""
        return None

    def _is_beyond_enumeration(self) -> bool:
        is_large = self.base_field().order() > KERNEL_MAX_ORDER
        return bool(is_large and binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS)

    def _is_mds_beyond_enumeration(self) -> bool:
        is_long = binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS
        return bool(is_long and self._known_distance() is not None and self._is_proved_mds)

    @cached_method
    def _run_size_in_base_field(self) -> int:
        """Return the length of a run of roots, and note it if that proves the code MDS."""
        run = longest_run(self, with_extensions=False) if 0 < self.dimension() < self.length() else None
        if run and run.size == self.length() - self.dimension():
            self._is_proved_mds = True
        return run.size if run else 0

    def _default_decoder(self) -> str:
        size = self._run_size_in_base_field()
        is_run_enough = 0 < size == self.length() - self.dimension() or (size > 1 and self._is_beyond_enumeration())
        return "SkewBCH" if is_run_enough else "MinimumDistance"

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Return the decoder of this name, or else one that suits the code.

        Skew BCH and Reed-Solomon codes have their own. Any other code gets
        ``"SkewBCH"`` if a run of roots in its field shows it to be MDS, or if it is
        a long code over more than 256 elements and has a run at all; otherwise
        ``"MinimumDistance"``. None of these builds a table of syndromes.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder()
            Minimum distance decoder for [6, 3] theta-cyclic code over GF(4)
            sage: C.decoders_available()
            ['InformationSet', 'MinimumDistance', 'NearestNeighbor', 'SkewBCH', 'Syndrome']
        """
        name = self._default_decoder() if decoder_name is None else decoder_name
        # Sage's cached method would store itself on the instance and hide this one.
        key = (name, tuple(map(_with_parent, args)), frozenset((k, _with_parent(v)) for k, v in kwargs.items()))
        if key not in self._decoders:
            if name not in self._registered_decoders:
                raise ValueError(f"expected one of the decoders {self.decoders_available()}, got {name!r}")
            self._decoders[key] = self._registered_decoders[name](self, *args, **kwargs)
        return self._decoders[key]

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Decode ``word`` and return its message; further arguments go to :meth:`decoder`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decode_to_message(C.encode([1, a, 0]) + vector(F, [0, 0, 0, 0, a, 0]))
            (1, a, 0)
        """
        return self.decoder(decoder_name, *args, **kwargs).decode_to_message(word)


def _with_parent(value: Any) -> tuple[Any, Any]:
    """Return a cache key that tells apart equal elements of different fields."""
    return parent(value), value


def _check_threads(threads: int | None) -> None:
    if threads is not None:
        integer_argument("threads", threads, 1)


def _mds_weights(q: Any, length: int, dimension: int) -> list[Any]:
    """Return the weight distribution that every MDS code with these parameters has."""
    distance = length - dimension + 1
    return [ZZ(1)] + [
        binomial(length, weight)
        * sum(
            (-1) ** j * binomial(weight, j) * (q ** (weight - distance + 1 - j) - 1)
            for j in range(weight - distance + 1)
        )
        for weight in range(1, length + 1)
    ]
