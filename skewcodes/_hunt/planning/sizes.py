"""Roughly how many codes a class has, from integers alone. Exact counts would take too long for every class."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import numpy

from .classes import ADDITIVE, DIVISIBLE, PLAIN, QUANTUM, Module, field_description, fixed_field


@lru_cache(maxsize=8192)
def _factors(order: int, power: int, block_length: int, constant_order: int) -> tuple[int, list[tuple[int, bool]]]:
    """
    Return the multiplicity of the irreducible central factors of ``X^m - c``, and the degree of each.

    With each degree comes whether the factor is its own partner under the Hermitian product, or under the Euclidean
    one where the order of the field is no square.
    """
    twist_order, fixed_order = fixed_field(order, power)
    characteristic, count, height = field_description(order)[0], block_length // twist_order, 1
    while count % characteristic == 0:
        count, height = count // characteristic, height * characteristic
    # The roots are powers of one root of unity, and the factors are the cyclotomic cosets of their exponents.
    modulus = count * constant_order
    conjugation = math.isqrt(order) if math.isqrt(order) ** 2 == order else 1
    exponents, factors = {(1 + constant_order * i) % modulus for i in range(count)}, []
    while exponents:
        first = exponents.pop()
        coset, exponent = {first}, first * fixed_order % modulus
        while exponent != first:
            coset.add(exponent)
            exponent = exponent * fixed_order % modulus
        exponents -= coset
        factors.append((len(coset), -conjugation * first % modulus in coset))
    return height, factors


def multiplicity(module: Module) -> int:
    """Return how often each irreducible central factor divides ``X^m - c``."""
    return _factors(*module[:4])[0]


def _log_counts(module: Module, limit: int, is_self_orthogonal: bool, outside: bool = False) -> Any:
    """Return the logarithm of the number of submodules of each dimension up to ``limit``."""
    twist_order, fixed_order = fixed_field(module.order, module.power)
    height, factors = _factors(*module[:4])
    # A typical code leaves half of each part of the module outside it.
    room = module.blocks * twist_order * height / (2 if outside else 1)
    totals = numpy.full(limit + 1, -math.inf)
    totals[0] = 0
    for degree, is_own_partner in factors:
        before, most = totals.copy(), room / 2 if is_self_orthogonal and is_own_partner else room
        for size in range(1, min(math.ceil(most) if outside else int(most), limit // degree) + 1):
            conditions = size * min(size, room - size) / 2 if is_self_orthogonal else 0
            ways = max(size * (room - size) - conditions, 0) / height * degree * math.log(fixed_order)
            step = size * degree
            totals[step:] = numpy.logaddexp(totals[step:], before[:-step] + ways)
    return totals


@lru_cache(maxsize=2**15)
def log_orbit_counts(module: Module) -> list[float]:
    """Return for each dimension the logarithm of the number of codes that differ in more than a symmetry."""
    if module.kind == ADDITIVE:
        # The stabilizers are about as many as the self-orthogonal codes with a block for each X and each Z part.
        halves = module._replace(order=math.isqrt(module.order), blocks=2 * module.blocks, kind=DIVISIBLE)
        return log_orbit_counts(halves)[::-1]
    if not _can_hold_defect(module):
        return [-math.inf] * (module.length + 1)
    counts = _log_counts(module, module.length, module.kind != PLAIN)
    if module.kind != PLAIN:
        counts[(module.length - module.added) // 2 + 1 :] = -math.inf
        counts = numpy.roll(counts, module.added)
    shifts = math.log(module.block_length * (module.order - 1))
    symmetries = (module.blocks - 1) * shifts + math.lgamma(module.blocks + 1) + math.log(module.block_length) / 2
    counts = numpy.where(counts > -math.inf, numpy.maximum(counts - symmetries, 0), -math.inf)
    return list(counts[::-1].tolist() if module.kind == QUANTUM else counts.tolist())


def _can_hold_defect(module: Module) -> bool:
    """A code and its hull differ by simple modules, in which partners come together."""
    sums = {0}
    for degree, is_own_partner in _factors(*module[:4])[1]:
        step = degree if is_own_partner else 2 * degree
        sums = {total + more for total in sums for more in range(0, module.added - total + 1, step)}
    return module.added in sums


@lru_cache(maxsize=2**15)
def neighbour_counts(module: Module, most: int) -> list[float]:
    """Return how many codes of the module a typical one lies in, for each number of dimensions that they have more."""
    return list(numpy.exp(_log_counts(module, most, False, outside=True)).tolist())
