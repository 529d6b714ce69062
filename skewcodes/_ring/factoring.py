"""
Factoring ordinary polynomials over finite fields, with every answer checked, since counts and proofs rest on it.

Sage's ``factor()`` and ``roots()`` go to PARI. Over GF(4), GF(8), ... and from degree 97 on, PARI 2.15 and 2.17 can
return a reducible factor or never end, so Singular factors there. Neither takes part in the checks.
"""

from __future__ import annotations

from math import gcd

from sage.all import PolynomialRing, pari, power_mod, prod

from .fields import label_of
from .twist import Element, Field, Polynomial

# Half of the least degree at which PARI was seen to fail, since it multiplies before it divides.
_LEAST_DOUBTFUL_DEGREE = 48


def checked_factors(f: Polynomial) -> list[tuple[Polynomial, int]]:
    """Return the monic irreducible factors of a nonzero ``f`` with their multiplicities, by degree and then labels."""
    if not f:
        raise ValueError("expected a nonzero polynomial to factor, got 0")
    f = f.monic()
    factors = [(g.monic(), int(multiplicity)) for g, multiplicity in _proposed_factors(f)]
    if prod(g**multiplicity for g, multiplicity in factors) != f or len(dict(factors)) < len(factors):
        raise ArithmeticError(f"Sage's factors of {f} over {f.base_ring()} are wrong: they do not multiply to it")
    if f.degree() > 0 and f.exponents() == [0, f.degree()]:
        are_irreducible = sorted(g.degree() for g, _ in factors) == _degrees_in_binomial(int(f.degree()), -f[0])
    else:
        are_irreducible = all(is_irreducible(g) for g, _ in factors)
    if not are_irreducible:
        raise ArithmeticError(f"Sage's factors of {f} over {f.base_ring()} are wrong: one of them is reducible")
    return sorted(factors, key=lambda pair: (pair[0].degree(), [label_of(c) for c in pair[0].list()]))


def checked_roots(f: Polynomial) -> list[Element]:
    """Return the distinct roots of a nonzero ``f`` in its own field, in the order of their labels."""
    return sorted((-g[0] for g, _ in checked_factors(f) if g.degree() == 1), key=label_of)


def is_irreducible(f: Polynomial) -> bool:
    """Return whether ``f`` is irreducible, without factoring it. Constants are not."""
    field, x = f.base_ring(), f.parent().gen()
    if f.degree() <= 1:
        return bool(f.degree() == 1)
    if field.degree() > 1:
        # NTL's form of the test below, which is many times faster over these fields.
        return bool(f.is_irreducible())
    power = x
    for _ in range(f.degree() // 2):
        power = power_mod(power, field.order(), f)
        if f.gcd(power - x).degree() > 0:
            return False
    return True


def pari_may_fail(field: Field, degree: int) -> bool:
    """Return whether PARI's factors are in doubt for this degree."""
    return bool(field.characteristic() == 2 and field.degree() > 1 and degree >= _LEAST_DOUBTFUL_DEGREE)


def _proposed_factors(f: Polynomial) -> list[tuple[Polynomial, int]]:
    if f.degree() <= 1:
        return [(f, 1)] * f.degree()
    if pari_may_fail(f.base_ring(), f.degree()):
        in_singular = PolynomialRing(f.base_ring(), 1, "y")({(i,): c for i, c in f.dict().items()})
        return [(f.parent()({i[0]: c for i, c in g.dict().items()}), m) for g, m in in_singular.factor()]
    # The user's later draws must not depend on what was factored.
    state = pari.getrand()
    try:
        return list(f.factor())
    finally:
        pari.setrand(state)


def _degrees_in_binomial(n: int, c: Element) -> list[int]:
    """Return the degrees of the distinct factors of ``x^n - c``, by counting its roots in each extension."""
    p, q = int(c.parent().characteristic()), int(c.parent().order())
    # A p-th root of c has the order of c, and nothing else about c matters.
    while n % p == 0:
        n //= p
    degrees: list[int] = []
    for d in range(1, n + 1):
        units = pow(q, d, n * (q - 1)) - 1
        common = gcd(units, n)
        roots = common if c ** (units // common) == 1 else 0
        degrees += [d] * ((roots - sum(smaller for smaller in degrees if d % smaller == 0)) // d)
        if sum(degrees) >= n:
            break
    return degrees
