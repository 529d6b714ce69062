"""The rings in which stored codes are written."""

from __future__ import annotations

from functools import cache

from sage.all import GF

from .twist import Ring, twisted_ring


@cache
def standard_ring(order: int, power: int = 1) -> Ring:
    """Return the ring over ``GF(order)`` with the Conway modulus and θ(a) = a^(p^power)."""
    return twisted_ring(GF(order, "a"), power)
