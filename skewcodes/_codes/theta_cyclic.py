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

from collections.abc import Iterable
from typing import Any

from sage.all import Integer, cached_method, latex
from sage.coding.linear_code import AbstractLinearCode

from .._base.duality import hermitian_exponent
from .._base.storage import Record, field_record, restore_field, restore_ring, ring_record
from .._ring import Element, Polynomial, Ring, element_of, integer_argument, label_of, twist_of, twist_of_polynomial
from .._ring.aliases import IntegerLike, WordLike
from .._ring.words import Matrix, Vector, field_element
from .divisibility import abridged, why_no_factor
from .generators import dual_generator
from .multiples import MultiplesCode
from .roots.bounds import best_bound
from .roots.defining_sets import NormalRoots
from .roots.find_runs import longest_run
from .roots.runs import RootRun
from .storage import restore_code

MAX_LENGTH = 2**16


def checked_designed_distance(designed_distance: IntegerLike, length: int, meaning: str = "the length") -> int:
    """Return the designed distance as an ``int``, refusing one that leaves only the zero code."""
    distance = integer_argument("designed_distance", designed_distance, 1)
    if distance > length:
        raise ValueError(
            f"designed_distance must be at most {length}, {meaning}; got {distance}, which leaves only the zero code"
        )
    return distance


class ThetaCyclicCode(MultiplesCode):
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
        sage: ThetaCyclicCode(3, x + a)
        Traceback (most recent call last):
        ...
        ValueError: the generator x + a does not right-divide x^3 + 1: the remainder is a + 1.
        It does right-divide x^3 + a, so the constant may be a.
        With no twist, in an ordinary polynomial ring, it does divide.

    Two of these codes are equal when field, twist, length, constant and
    generator agree. A ``LinearCode`` equals one when it has the same words::

        sage: C == LinearCode(C), LinearCode(C) == C
        (True, True)

    TESTS::

        sage: TestSuite(C).run()
    """

    # Set for a code that was built from a defining set, as is the bound on its rank distance that the set proves.
    _normal_roots: NormalRoots | None = None
    _proved_rank_bound = 1

    def __init__(self, length: IntegerLike, generator_pol: Polynomial, constant: Element = 1) -> None:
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
            cause = why_no_factor(twist, length, constant, generator_pol)
            raise ValueError(
                f"the generator {abridged(generator_pol)} does not right-divide {modulus}: the remainder is "
                f"{abridged(remainder)}{'. ' if cause else ''}{cause}"
            )
        self._constant = constant
        self._check = check
        super().__init__(twist, length, generator)

    @staticmethod
    def from_code(code: AbstractLinearCode, ring: Ring, constant: Element = 1) -> ThetaCyclicCode:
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
            raise TypeError(f"expected a linear code with the Hamming metric, got {code!r}")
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

    @staticmethod
    def from_defining_set(
        ring: Ring, length: IntegerLike, defining_set: Iterable[IntegerLike], normal_element: Element | None = None
    ) -> ThetaCyclicCode:
        r"""
        Return the largest θ-cyclic code with the roots `\theta^{i+1}(\alpha)/\theta^i(\alpha)` for `i` in a set.

        The code remembers what :func:`defining_set_bounds` proves, and starts from there in both metrics.

        INPUT:

        - ``ring`` -- a skew polynomial ring over a finite field, whose `\theta` has order `\mu`
        - ``length`` -- the length `n`, a multiple of `\mu`
        - ``defining_set`` -- integers modulo `n`. With `i`, the code has the roots `i + \mu, i + 2\mu, \ldots` too.
        - ``normal_element`` -- `\alpha`, in the extension of degree `n/\mu`. There `\theta` is the least power of
          Frobenius that has order `n` and restricts to the twist of ``ring``, and the `n` conjugates of `\alpha` must
          be independent over the field that it fixes. The default is the field's generator if that is normal, else a
          fixed choice.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(2^8); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode.from_defining_set(R, 8, [0, 1, 3, 4], a^5); C
            [8, 4] theta-cyclic code over GF(256)
            sage: [c.log(a) for c in C.generator_polynomial().list()]
            [62, 251, 198, 103, 0]
        """
        length = integer_argument("the length", length, 1, MAX_LENGTH)
        roots = NormalRoots(twist_of(ring), length, normal_element)
        code = ThetaCyclicCode(length, roots.generator(defining_set))
        code._prove_bound_from(roots)
        return code

    @staticmethod
    def from_designed_distance(
        ring: Ring, length: IntegerLike, designed_distance: IntegerLike, normal_element: Element | None = None
    ) -> ThetaCyclicCode:
        r"""
        Return a largest code of this length whose defining set proves at least this distance `d`.

        Its set is `0, \ldots, d - 2` modulo the order `\mu` of `\theta`, and its dimension is `n - (d - 1)n/\mu`. No
        other set does better, because the bounds hold in the rank metric too, where this dimension is the most that
        Singleton's bound allows. The other arguments are those of :meth:`from_defining_set`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(2^8); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode.from_designed_distance(R, 16, 4); C
            [16, 10] theta-cyclic code over GF(256)
            sage: C.defining_set()
            [0, 1, 2, 8, 9, 10]
        """
        distance = checked_designed_distance(designed_distance, twist_of(ring).order, "the order of theta")
        return ThetaCyclicCode.from_defining_set(ring, length, range(distance - 1), normal_element)

    def _prove_bound_from(self, roots: NormalRoots) -> None:
        """Remember these roots, and the bound that those of the generator among them prove."""
        self._normal_roots = roots
        if self.dimension():
            bound = best_bound(self.defining_set(), int(self.length()), self._twist.order)
            self._proved_lower_bound = self._proved_rank_bound = bound
            self._is_proved_mds = bound == self.length() - self.dimension() + 1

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
        text = f"[{self.length()}, {self.dimension()}] {self._kind('theta')} over {self._field_name()}"
        qualifier = self._qualifier()
        return f"{text} with {qualifier[0]} {qualifier[1]}" if qualifier else text

    def _latex_(self) -> str:
        kind = self._kind(r"}\theta\text{")
        text = rf"[{self.length()}, {self.dimension()}]\text{{ {kind} over }}{latex(self.base_field())}"
        qualifier = self._qualifier()
        return rf"{text}\text{{ with {qualifier[0]} }}{latex(qualifier[1])}" if qualifier else text

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_code, (self._versioned_record(),)

    def _record(self) -> Record:
        record = {
            "ring": ring_record(self._twist),
            "length": int(self.length()),
            "constant": label_of(self._constant),
            "generator": [label_of(c) for c in self._generator.list()],
        }
        if self._normal_roots is not None:
            record["root_field"] = field_record(self._normal_roots.field.large)
            record["normal_element"] = label_of(self.normal_element())
        return record

    @classmethod
    def _from_record(cls, record: Record) -> ThetaCyclicCode:
        ring = restore_ring(record["ring"])
        field = ring.base_ring()
        generator = ring([element_of(field, label) for label in record["generator"]])
        code = cls(record["length"], generator, element_of(field, record["constant"]))
        if "normal_element" in record:
            element = element_of(restore_field(record["root_field"]), record["normal_element"])
            code._prove_bound_from(code._roots_of(element))
        return code

    # What defines the code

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

    def _roots_of(self, normal_element: Element | None) -> NormalRoots:
        if self._constant != 1:
            raise ValueError(f"only a code with the constant 1 has a defining set, got the {self}")
        if normal_element is None and self._normal_roots is not None:
            return self._normal_roots
        return NormalRoots(self._twist, int(self.length()), normal_element)

    def defining_set(self, normal_element: Element | None = None) -> list[Integer]:
        r"""
        Return the `i` from 0 to `n - 1` for which `\theta^{i+1}(\alpha)/\theta^i(\alpha)` is a root of the generator.

        The set depends on `\alpha`, which is as for :meth:`from_defining_set` and by default :meth:`normal_element`.
        It determines the code only if it has `n - k` members.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(2^8); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode.from_defining_set(R, 8, [0, 1, 3, 4], a^5)
            sage: C.defining_set(), C.defining_set(a^10), C.defining_set(a^9)
            ([0, 1, 3, 4], [0, 2, 3, 7], [])
        """
        return self._roots_of(normal_element).defining_set(self._generator)

    def normal_element(self) -> Element:
        r"""
        Return the normal element that the code was built from, or else the default of :meth:`from_defining_set`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(2^8); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: ThetaCyclicCode.from_defining_set(R, 8, [0, 1], a^5).normal_element()
            a^5
        """
        return self._roots_of(None).basis[0]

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

    def theta_shift(self, word: WordLike) -> Vector:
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
        dual = ThetaCyclicCode(self.length(), dual_generator(self._twist, self._check, self.length()), ~self._constant)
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
        root, dual = hermitian_exponent(self.base_field()), self.dual_code()
        generator = self._twist.polynomial([c**root for c in dual._generator.list()])
        conjugate = ThetaCyclicCode(self.length(), generator, dual._constant**root)
        conjugate._is_proved_mds = dual._is_proved_mds
        return conjugate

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
        """Return whether generators can stand for both codes."""
        return isinstance(other, ThetaCyclicCode) and self._family() == other._family()

    def _lies_in(self, other: Any) -> bool:
        if self._shares_shift_with(other):
            return self._twist.right_divides(self._twist.adopt(other._generator), self._generator)
        return super()._lies_in(other)

    def _sum_with(self, other: Any) -> Any:
        if self._shares_shift_with(other):
            return self._with_generator(self._twist.right_gcd(self._generator, self._twist.adopt(other._generator)))
        return super()._sum_with(other)

    def _intersection_with(self, other: Any) -> Any:
        if self._shares_shift_with(other):
            return self._with_generator(self._twist.left_lcm(self._generator, self._twist.adopt(other._generator)))
        return super()._intersection_with(other)

    # Distance and decoding

    def _try_to_prove_mds(self) -> None:
        self._run_size_in_base_field()

    def _designed_run(self) -> RootRun | None:
        """Return the run of roots that the code was built from, if any."""
        return None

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
