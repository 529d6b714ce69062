"""
The centre ``k[Y]`` of ``F[X; θ]``, where ``Y = X^m``, θ has order ``m`` and fixes ``k``.

Its elements are kept as ordinary polynomials over ``F``, so no subfield is ever constructed.
"""

from __future__ import annotations

from itertools import count
from math import gcd
from random import Random
from typing import Any

from sage.all import GF, Integer, PolynomialRing, matrix, power_mod, prod

from .._ring import Element, Polynomial, Twist, element_of, label_of
from .._ring.factoring import checked_factors

_LARGEST_ORDER_FOR_DETERMINANTS = 6


class Centre:
    """Arithmetic in ``F[Y]``, with θ acting on coefficients."""

    def __init__(self, twist: Twist) -> None:
        self.twist = twist
        self.ring = PolynomialRing(twist.field, "Y")
        field = twist.field
        self._powers = [field.gen() ** i for i in range(field.degree())]
        moved = matrix(GF(field.characteristic()), [self._digits(twist.theta(b) - b) for b in self._powers])
        fixed = moved.left_kernel().basis_matrix().echelon_form()
        self._pivots = fixed.pivots()
        #: A basis of ``k`` over the prime field, starting with 1.
        self.fixed_basis = [sum(int(c) * b for c, b in zip(row, self._powers)) for row in fixed.rows()]
        self.fixed_order = int(field.characteristic()) ** len(self.fixed_basis)

    def _digits(self, element: Element) -> list[int]:
        field = self.twist.field
        return [int(d) for d in Integer(label_of(element)).digits(field.characteristic(), padto=field.degree())]

    def fixed_digits(self, element: Element) -> list[int]:
        """Return the coordinates of an element of ``k`` in ``fixed_basis``."""
        digits = self._digits(element)
        return [digits[pivot] for pivot in self._pivots]

    def to_skew(self, polynomial: Any) -> Polynomial:
        """Put ``X^m`` for ``Y``."""
        coefficients = [self.twist.field.zero()] * (max(polynomial.degree(), 0) * self.twist.order + 1)
        coefficients[:: self.twist.order] = polynomial.list() or coefficients
        return self.twist.polynomial(coefficients)

    def from_skew(self, f: Polynomial) -> Any:
        """Return ``f`` as a polynomial in ``Y``, or ``None`` if it has other powers of ``X``."""
        coefficients = f.list()
        if any(c for i, c in enumerate(coefficients) if i % self.twist.order):
            return None
        return self.ring(coefficients[:: self.twist.order])

    def conjugate(self, polynomial: Any) -> Any:
        """Apply θ to each coefficient."""
        return self.ring([self.twist.theta(c) for c in polynomial.list()])

    def irreducibles_meeting(self, f: Polynomial) -> list[Any]:
        """Return the monic irreducibles of ``k[Y]``, other than ``Y``, that have a common right factor with ``f``."""
        factors = {factor for factor, _ in checked_factors(self._annihilator(f)) if factor[0]}
        irreducibles = []
        while factors:
            orbit = [factors.pop()]
            while (conjugate := self.conjugate(orbit[-1])) != orbit[0]:
                orbit.append(conjugate)
            factors.difference_update(orbit)
            irreducibles.append(prod(orbit))
        return sorted(irreducibles, key=lambda N: (N.degree(), [label_of(c) for c in N.list()]))

    def _annihilator(self, f: Polynomial) -> Any:
        """Return a left multiple of the monic ``f`` in ``F[Y]`` whose irreducible factors all meet ``f``."""
        twist, m, n = self.twist, self.twist.order, f.degree()
        if (itself := self.from_skew(f)) is not None:
            return itself
        x = twist.ring.gen()
        if m <= _LARGEST_ORDER_FOR_DETERMINANTS:
            multiples = [(x**i * f).list() for i in range(m)]
            return matrix(self.ring, [[self.ring(row[j::m]) for j in range(m)] for row in multiples]).determinant()
        remainders = [twist.ring.one()]
        for _ in range(n):
            remainders.append(twist.right_quo_rem(x**m * remainders[-1], f)[1])
        reduced = matrix(twist.field, [r.padded_list(n) for r in remainders]).transpose().echelon_form()
        degree = reduced.rank()
        return self.ring([-reduced[i, degree] for i in range(degree)] + [1])

    def _norm(self, polynomial: Any, modulus: Any) -> Any:
        norm = polynomial % modulus
        for _ in range(self.twist.order - 1):
            norm = self.conjugate(norm) * polynomial % modulus
        return norm

    def inverse_norm_of_y(self, irreducible: Any, exponent: int) -> Any:
        """Return a ``z`` with ``z θ(z) ... θ^(m-1)(z) Y = 1`` modulo ``irreducible^exponent``, always the same."""
        twist, y = self.twist, self.ring.gen()
        z = self._solve_norm(y.inverse_mod(irreducible), irreducible)
        traces = ((b, sum(twist.theta(b, i) for i in range(twist.order))) for b in self._powers)
        trace_one = next(b / trace for b, trace in traces if trace)
        modulus = irreducible**exponent
        # Newton's iteration: each round squares the error.
        while error := (1 - self._norm(z, modulus) * y) % modulus:
            z = z * (1 + trace_one * error) % modulus
        return z

    def _solve_norm(self, target: Any, modulus: Any) -> Any:
        """Return an element of ``F[Y]/modulus`` whose norm is ``target``, a unit of the field ``k[Y]/modulus``."""
        m = self.twist.order
        # On the field the norm is the m-th power, so only the primes of m make trouble.
        easy_order, hard_primes = self.fixed_order ** modulus.degree() - 1, []
        while (common := gcd(easy_order, m)) > 1:
            hard_primes.append(int(Integer(common).prime_divisors()[0]))
            easy_order //= hard_primes[-1]
        hard_order = prod(hard_primes)

        def power(base: Any, exponent: int) -> Any:
            return power_mod(base, Integer(exponent), modulus)

        z = self.ring.one()
        if hard_primes:
            field, random = self.twist.field, Random(0)
            for _ in count():
                w = self.ring([element_of(field, random.randrange(field.order())) for _ in range(modulus.degree())])
                norm = self._norm(w, modulus)
                if norm and all(power(norm, easy_order * hard_order // prime) != 1 for prime in set(hard_primes)):
                    break
            # Divide the target by powers of that norm, clearing one prime from its order at a time.
            inverse = norm.inverse_mod(modulus)
            for prime in hard_primes:
                hard_order //= prime
                while power(target, easy_order * hard_order) != 1:
                    target, z = target * inverse % modulus, z * w % modulus
                inverse, w = power(inverse, prime), power(w, prime)
        return z * power(target, pow(m, -1, easy_order)) % modulus
