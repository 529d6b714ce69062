"""The factors of a skew polynomial, as Sage enumerated sets."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import Factorization, FiniteEnumeratedSets, Integer, Parent, latex, randrange
from sage.categories.sets_cat import EmptySetError

from .._ring import Polynomial, Twist, integer_argument
from .._ring.aliases import IntegerLike
from .._ring.derivation import twist_or_derivation_of_polynomial
from .lattice import lattice_of


def right_factors(f: Polynomial, degree: IntegerLike | None = None) -> FactorSet:
    r"""
    Return the monic `g` with `f = h g` for some `h`, as a lazy :class:`FactorSet`.

    INPUT:

    - ``f`` -- a nonzero skew or ordinary polynomial over a finite field; its ring may have a derivation
    - ``degree`` -- the degree of `g`, or ``None`` for every degree

    EXAMPLES::

        sage: from skewcodes import right_factors
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: sorted(right_factors(x^2 - 1, degree=1), key=str)
        [x + 1, x + a, x + a + 1]
        sage: right_factors(x^30 - 1, degree=14).cardinality()
        30960

    When no factor has the degree asked for, the empty set says which do::

        sage: right_factors(x^22 - 1, degree=5)
        Monic right factors of degree 5 of x^22 + 1: none (the degrees that occur are 0-2, 10-12, 20-22)

    With a derivation::

        sage: F.<a> = GF(8); D.<x> = OrePolynomialRing(F, F.derivation(a, twist=F.frobenius_endomorphism()))
        sage: [right_factors(x^30 - 1, degree).cardinality() for degree in (1, 2)]
        [3, 22]
    """
    return FactorSet(f, degree, "right")


def left_factors(f: Polynomial, degree: IntegerLike | None = None) -> FactorSet:
    r"""
    Return the monic `g` with `f = g h` for some `h`, as a lazy :class:`FactorSet`.

    The arguments are those of :func:`right_factors`.

    EXAMPLES::

        sage: from skewcodes import left_factors, right_factors
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: f = x * (x + a)
        sage: x + a in right_factors(f), x + a in left_factors(f), x + a^2 in left_factors(f)
        (True, False, True)
    """
    return FactorSet(f, degree, "left")


def skew_factorization(f: Polynomial) -> Factorization:
    """
    Return one factorisation of ``f``: a unit, then monic irreducibles, to be multiplied in that order.

    Most skew polynomials have many; this one is the same in every run.

    EXAMPLES::

        sage: from skewcodes import skew_factorization
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: factors = skew_factorization(x^14 - 1)
        sage: [g.degree() for g, multiplicity in factors for _ in range(multiplicity)]
        [1, 1, 3, 3, 3, 3]
        sage: factors.value() == x^14 - 1
        True
    """
    twist = _twist_of_nonzero(f)
    factors = map(twist.from_plain, lattice_of(twist.plain, twist.to_plain(f)).irreducible_factors())
    return Factorization([(g, 1) for g in factors], unit=f.parent()(f.leading_coefficient()), sort=False)


def describe_numbers(numbers: list[int]) -> str:
    """Return increasing integers as text, with runs shortened: ``0-2, 5``."""
    known = set(numbers)
    starts = [number for number in numbers if number - 1 not in known]
    ends = [number for number in numbers if number + 1 not in known]
    return ", ".join(str(start) if start == end else f"{start}-{end}" for start, end in zip(starts, ends))


def _twist_of_nonzero(f: Polynomial) -> Twist:
    twist = twist_or_derivation_of_polynomial(f, "f")
    if not f:
        raise ValueError("expected a nonzero polynomial, got 0, which every polynomial divides")
    return twist


class FactorSet(Parent):
    """
    The monic right or left factors of a polynomial: a finite enumerated set that never lists itself.

    Get one from :func:`right_factors` or :func:`left_factors`. Its order is by degree
    first, and is the same in every run and on every version of Sage.

    EXAMPLES::

        sage: from skewcodes import right_factors
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: D = right_factors(x^6 - 1, degree=3); D
        Monic right factors of degree 3 of x^6 + 1
        sage: D[5] in D, x + 1 in D
        (True, False)
        sage: TestSuite(D).run()
    """

    def __init__(self, f: Polynomial, degree: IntegerLike | None, side: str) -> None:
        if side not in ("right", "left"):
            raise ValueError(f"side must be 'right' or 'left', got {side!r}")
        self._twist = _twist_of_nonzero(f)
        self._f, self._plain_f, self._side = f, self._twist.to_plain(f), side
        self._degree = None if degree is None else integer_argument("degree", degree, 0)
        self._lattice = lattice_of(self._twist.plain, self._plain_f)
        self._all_counts = {
            d: count for d in range(f.degree() + 1) if (count := self._lattice.counts[self._dimension(d)])
        }
        self._counts = {d: count for d, count in self._all_counts.items() if self._degree in (None, d)}
        Parent.__init__(self, facade=f.parent(), category=FiniteEnumeratedSets())

    def _dimension(self, degree: int) -> int:
        return degree if self._side == "left" else self._lattice.length - degree

    def _from_right(self, g: Polynomial) -> Polynomial:
        """Return our element for a factor of the lattice: itself, or its cofactor made monic from the right."""
        if self._side == "left":
            plain = self._twist.plain
            cofactor = plain.right_quo_rem(self._plain_f, g)[0]
            g = cofactor * plain.polynomial([plain.theta(~cofactor.leading_coefficient(), -cofactor.degree())])
        return self._twist.from_plain(g)

    def _adopt(self, g: Any) -> Polynomial:
        """Return ``g`` in our ring if it is one of our elements, else raise an error that says why not."""
        g = self._twist.ring.one() if not hasattr(g, "degree") and g == 1 else self._twist.adopt(g, "a factor")
        divide = self._twist.right_quo_rem if self._side == "right" else self._twist.left_quo_rem
        if g.degree() not in self._counts or not g.is_monic() or divide(self._f, g)[1]:
            raise ValueError(f"expected one of the {self._description()}, got {g}")
        return g

    def _key(self) -> tuple[Any, ...]:
        return self._twist, tuple(self._f.list()), self._degree, self._side

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FactorSet) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return (right_factors if self._side == "right" else left_factors), (self._f, self._degree)

    def _description(self) -> str:
        degree = "" if self._degree is None else f" of degree {self._degree}"
        return f"monic {self._side} factors{degree} of {self._f}"

    def _repr_(self) -> str:
        text = "M" + self._description()[1:]
        if self._counts:
            return text
        return f"{text}: none (the degrees that occur are {describe_numbers(list(self._all_counts))})"

    def _latex_(self) -> str:
        degree = "" if self._degree is None else rf",\ \deg g = {self._degree}"
        return rf"\left\{{ g \text{{ monic}} : g \mid_{self._side[0]} {latex(self._f)}{degree} \right\}}"

    def _element_constructor_(self, g: Any) -> Polynomial:
        return self._adopt(g)

    def __contains__(self, g: Any) -> bool:
        try:
            self._adopt(g)
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[Polynomial]:
        for degree in self._counts:
            yield from map(self._from_right, self._lattice.iterate(self._dimension(degree)))

    def __bool__(self) -> bool:
        return bool(self._counts)

    def cardinality(self) -> Integer:
        """
        Return the number of factors, from a closed form.

        EXAMPLES::

            sage: from skewcodes import right_factors
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: right_factors(x^56 - 1, degree=26).cardinality()
            242738238
        """
        return Integer(sum(self._counts.values()))

    def counts_by_degree(self) -> dict[Integer, Integer]:
        """
        Return a dictionary from each degree that occurs to the number of factors of that degree.

        EXAMPLES::

            sage: from skewcodes import right_factors
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: right_factors(x^4 - 1).counts_by_degree()
            {0: 1, 1: 3, 2: 7, 3: 3, 4: 1}
        """
        return {Integer(degree): Integer(count) for degree, count in self._counts.items()}

    def unrank(self, index: IntegerLike) -> Polynomial:
        """
        Return the factor at this position, counting from 0.

        EXAMPLES::

            sage: from skewcodes import right_factors
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: D = right_factors(x^6 - 1)
            sage: D.unrank(20) == list(D)[20]
            True
        """
        rest = integer_argument("index", index)
        for degree, count in self._counts.items():
            if 0 <= rest < count:
                return self._from_right(self._lattice.unrank(self._dimension(degree), rest))
            rest -= count
        raise ValueError(f"expected an index from 0 and below {self.cardinality()}, got {index}")

    def rank(self, g: Polynomial) -> Integer:
        """
        Return the position of the factor ``g``, counting from 0.

        EXAMPLES::

            sage: from skewcodes import right_factors
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: D = right_factors(x^56 - 1, degree=26)
            sage: D.rank(D.unrank(10^8))
            100000000
        """
        g = self._adopt(g)
        earlier = sum(count for degree, count in self._counts.items() if degree < g.degree())
        right = g if self._side == "right" else self._twist.monic(self._twist.left_quo_rem(self._f, g)[0])
        return Integer(earlier + self._lattice.rank(self._twist.to_plain(right)))

    def random_element(self) -> Polynomial:
        """
        Return a uniformly random factor. The choice obeys ``set_random_seed``.

        EXAMPLES::

            sage: from skewcodes import right_factors
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: g = right_factors(x^58 - 1, degree=29).random_element()
            sage: g.degree(), (x^58 - 1).right_quo_rem(g)[1]
            (29, 0)
        """
        if not self._counts:
            raise EmptySetError(f"cannot draw from an empty set: {self}")
        return self.unrank(randrange(int(self.cardinality())))
