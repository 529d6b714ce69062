"""Finding a longest run of roots of a given generator."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import gcd
from typing import Any

from sage.all import prime_divisors

from ..._long_runs.progress import Progress
from ..._ring import Element, Field, integer_argument
from ..._ring.extensions import spread_elements
from ..generators import dot
from .runs import RootField, RootRun, checked_ratio, root_fields, run_through, suitable_ratios

# Only a name for annotations: the module of the class imports this one.
ThetaCyclicCode = Any

MAX_SEARCHED_ORDER = 2**16


def _longest_possible(code: ThetaCyclicCode) -> int:
    return int(min(code.length() - code.dimension(), code.length() - 1))


def _longest(runs: Iterable[RootRun | None], limit: int) -> RootRun | None:
    best = None
    for run in runs:
        if run is not None and run.size > (best.size if best else 0):
            best = run
            if run.size == limit:
                break
    return best


def _run_around_one(code: ThetaCyclicCode, field: RootField, ratio: Element) -> RootRun | None:
    """Return the longest run of powers of ``ratio`` that holds ``1`` or ``ratio``."""
    generator, limit = code.generator_polynomial(), _longest_possible(code)

    def extended(root: Element) -> RootRun:
        before = run_through(field, generator, root, ~ratio, limit).size
        return run_through(field, generator, root / ratio ** max(before - 1, 0), ratio, limit)

    return _longest(map(extended, (ratio, field.large.one())), limit)


def _longest_progression(members: int, modulus: int, step: int, beat: int, limit: int) -> tuple[int, int] | None:
    """Return start and size of the longest progression in a set of residues (as bits), if longer than ``beat``."""

    def moved_back(bits: int, steps: int) -> int:
        shift = step * steps % modulus
        return (bits >> shift) | (bits << (modulus - shift))

    starts, size = members, 1
    while starts and size <= beat:
        gain = min(size, beat + 1 - size)
        starts, size = starts & moved_back(starts, gain), size + gain
    if not starts:
        return None
    while size < limit and (longer := starts & moved_back(starts, 1)):
        starts, size = longer, size + 1
    return (starts & -starts).bit_length() - 1, size


@lru_cache(maxsize=2)
def _powers_of_primitive_element(field: Field) -> list[Element]:
    count = field.order() - 1
    base = next(element for element in spread_elements(field) if element and element.multiplicative_order() == count)
    powers = [field.one()]
    while len(powers) < count:
        powers.append(powers[-1] * base)
    return powers


def _searched_run(code: ThetaCyclicCode, field: RootField, ratio: Element | None = None) -> RootRun | None:
    """Return a longest run in a small field, with any ratio or this one. Elements are handled as logarithms."""
    large, length, limit = field.large, int(code.length()), _longest_possible(code)
    modulus = int(large.order()) - 1
    powers = _powers_of_primitive_element(large)
    # N_i(z) = z^norm_exponents[i]
    norm_exponents, exponent = [0], int(field.exponent)
    while len(norm_exponents) <= length:
        norm_exponents.append((norm_exponents[-1] * exponent + 1) % modulus)

    constant, *coefficients = field.embedding.lift([code.constant(), *code.generator_polynomial().list()])
    # The logarithms with N_n(z) = 1 are the multiples of this.
    stride = modulus // gcd(modulus, norm_exponents[length])
    first = next((log for log in range(stride) if powers[log * norm_exponents[length] % modulus] == constant), modulus)
    roots = 0
    for log in range(first, modulus, stride):
        if not dot(coefficients, (powers[log * e % modulus] for e in norm_exponents), large.zero()):
            roots |= 1 << log
    limit = min(limit, bin(roots).count("1"))

    # A run read backwards is a run, and so is its conjugate over the code's field: one ratio of each orbit is enough.
    symmetries = [sign * int(field.small.order()) ** i for i in range(field.embedding.degree) for sign in (1, -1)]
    steps = (
        [powers.index(ratio)]
        if ratio is not None
        else [
            step for step in range(0, modulus // 2 + 1, stride) if all(step <= step * s % modulus for s in symmetries)
        ]
    )
    shorter_periods = [norm_exponents[length // prime] for prime in prime_divisors(length)]
    best = RootRun(field, large.one(), large.one(), 0)
    with Progress(f"Roots in GF({large.order()})") as progress:
        for done, step in enumerate(steps):
            progress.update(done / len(steps), f"longest run so far {best.size}")
            if best.size == limit:
                break
            if all(step * e % modulus for e in shorter_periods):
                found = _longest_progression(roots, modulus, step, best.size, limit)
                if found:
                    best = RootRun(field, powers[found[0]], powers[step], found[1])
    return best if best.size else None


def longest_run(code: ThetaCyclicCode, with_extensions: bool = True) -> RootRun | None:
    """
    Return a longest run among the fields that are small enough to search.

    In a larger field only the default root is tried, and its run is returned if none could be longer.
    """
    twist, length, limit = code._twist, int(code.length()), _longest_possible(code)
    order = int(twist.field.order())
    for field in root_fields(twist, length, order):
        run = _run_around_one(code, field, next(suitable_ratios(field, length)))
        if run and run.size == limit:
            return run
    fields = root_fields(twist, length, MAX_SEARCHED_ORDER if with_extensions else min(order, MAX_SEARCHED_ORDER))
    return _longest((_searched_run(code, field) for field in fields), limit)


def _why_no_run(code: ThetaCyclicCode) -> str:
    field, length = code.base_field(), int(code.length())
    advice = "give primitive_root, with offset and designed_distance if they are known"
    if field.order() > MAX_SEARCHED_ORDER:
        return f"{field} is too large to search for roots (the limit is {MAX_SEARCHED_ORDER} elements): {advice}"
    searched = f"{field} or an extension of up to {MAX_SEARCHED_ORDER} elements"
    if next(root_fields(code._twist, length, MAX_SEARCHED_ORDER), None) is None:
        cause = f"no element of {searched} has {length} distinct locators"
    else:
        cause = f"the generator has no right factor X - z over {searched} that has {length} distinct locators"
    return f"found no run of roots: {cause}; for roots in a larger field, {advice}"


def requested_run(code: ThetaCyclicCode, primitive_root: Any, offset: Any, designed_distance: Any) -> RootRun:
    """Return the run that a decoder's arguments describe, finding what they leave open."""
    length = int(code.length())
    if not code.dimension():
        raise ValueError("the zero code has no designed distance; its default decoder maps every word to zero")
    size = (
        None if designed_distance is None else integer_argument("designed_distance", designed_distance, 1, length) - 1
    )
    if offset is not None:
        offset = integer_argument("offset", offset)

    own = code._designed_run()
    if own and primitive_root is None and offset is None:
        run: RootRun | None = own
    elif primitive_root is None:
        if offset is not None:
            raise ValueError(f"offset {offset} is an exponent of primitive_root, which must be given too")
        if code.dimension() == length:
            raise ValueError("found no run of roots: the generator of the full space is 1, which has no root")
        run = longest_run(code)
        if run is None:
            raise ValueError(_why_no_run(code))
    else:
        run = _run_with_ratio(code, *checked_ratio(code._twist, length, primitive_root), offset)
    assert run is not None
    if size is not None and size > run.size:
        raise ValueError(
            f"designed_distance {size + 1} needs a run of {size} roots, but the run found has {run.size}: "
            f"X - ({run.first * run.ratio**run.size}) is not a right factor of the generator"
        )
    return run if size is None else RootRun(run.field, run.first, run.ratio, size)


def _run_with_ratio(code: ThetaCyclicCode, field: RootField, ratio: Element, offset: int | None) -> RootRun:
    limit = _longest_possible(code)
    if offset is not None:
        run = run_through(field, code.generator_polynomial(), ratio**offset, ratio, limit)
        if not run.size:
            raise ValueError(f"found no run of roots: X - ({ratio})^{offset} is not a right factor of the generator")
        return run
    near = _run_around_one(code, field, ratio)
    is_small = field.large.order() <= MAX_SEARCHED_ORDER
    if near and (near.size == limit or not is_small):
        return near
    if not is_small:
        raise ValueError(
            f"found no run of roots at offset 0 or 1, and {field.large} is too large to search: give offset"
        )
    found = _searched_run(code, field, ratio)
    if found is None:
        raise ValueError(f"found no run of roots: the generator has no right factor X - z over {field.large}")
    return found
