r"""
Runs of roots: what makes a code a skew BCH code.

The right remainder of `X^i` by `X - z` is `N_i(z) = z θ(z) ... θ^{i-1}(z)`, which
is multiplicative in `z`. So if `β, βα, ..., βα^{r-1}` are roots of the generator
and the *locators* `N_i(α)`, `i < n`, are distinct, then the code lies in a
generalised Reed-Solomon code of distance `r + 1`. The roots may lie in an
extension field, twisted by any automorphism that extends θ.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import gcd
from typing import Any

from sage.all import ZZ, parent
from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._ring import Element, Field, Polynomial, Twist
from ..._ring.extensions import Embedding, embedding_of, extension_field, spread_elements
from ..._ring.words import field_element
from ..generators import partial_norms, remainder_at, with_roots

# Roots are chosen in extensions of at most this many bits; building larger fields takes long.
MAX_EXTENSION_BITS = 256

_DEFAULT_ROOTS_TRIED = 24


@dataclass(frozen=True)
class RootField:
    """An extension of the code's field, twisted by ``z -> z^(p^power)``."""

    small: Field
    large: Field
    power: int

    @property
    def embedding(self) -> Embedding:
        return embedding_of(self.small, self.large)

    @property
    def exponent(self) -> Any:
        return self.large.characteristic() ** self.power

    def theta(self, element: Element) -> Element:
        return element**self.exponent

    def period(self, ratio: Element, limit: int) -> int | None:
        """Return after how many steps the locators of ``ratio`` repeat, or ``None`` if that is beyond ``limit``."""
        locator, exponent = ratio, self.exponent
        for steps in range(1, limit + 1):
            if locator == 1:
                return steps
            locator = ratio * locator**exponent
        return None


@dataclass(frozen=True)
class RootRun:
    """The ``size`` roots ``first, first * ratio, first * ratio^2, ...``."""

    field: RootField
    first: Element
    ratio: Element
    size: int

    def multipliers(self, length: int) -> list[Element]:
        return partial_norms(self.field.theta, self.first, length)

    def locators(self, length: int) -> list[Element]:
        return partial_norms(self.field.theta, self.ratio, length)

    def generator(self, twist: Twist, length: int) -> Polynomial:
        """Return the least polynomial over the code's field with these roots."""
        embedding = self.field.embedding
        # The Galois group commutes with the twist, so a set of roots closed under it gives coefficients that it fixes.
        roots = (z for step in range(self.size) for z in embedding.conjugates(self.first * self.ratio**step))
        coefficients = with_roots(self.field.theta, self.field.large.one(), dict.fromkeys(roots), length)
        return twist.polynomial([embedding.restrict(c) for c in coefficients])


def _extended_powers(twist: Twist, total_degree: int) -> range:
    """Return the powers of Frobenius that restrict to θ, in an extension of this degree over the prime field."""
    return range(twist.power, total_degree, int(twist.field.degree()))


def _locator_group_order(p: int, total_degree: int, power: int, length: int) -> int | None:
    """
    Return the order of a group whose generators have exactly ``length`` locators, if any element has.

    Such an element is fixed by ``θ^length``, and its norm to the fixed field of θ has the remaining order.
    """
    fixed_degree = gcd(total_degree, power)
    fixed_order = p**fixed_degree
    twist_order = gcd(total_degree // fixed_degree, length)
    norm_order = length // twist_order
    if (fixed_order - 1) % norm_order:
        return None
    return int(norm_order * (fixed_order**twist_order - 1) // (fixed_order - 1))


def root_fields(twist: Twist, length: int, max_order: int) -> Iterator[RootField]:
    """Yield, smallest first, the twisted extensions up to this order that have ``length`` distinct locators."""
    field = twist.field
    for degree in count(1):
        if field.order() ** degree > max_order:
            return
        total_degree = int(field.degree()) * degree
        for power in _extended_powers(twist, total_degree):
            if _locator_group_order(int(field.characteristic()), total_degree, power, length):
                yield RootField(field, extension_field(field, degree), power)


def suitable_ratios(field: RootField, length: int) -> Iterator[Element]:
    """Yield elements with exactly ``length`` locators, the field's generator first if it is one."""
    large = field.large
    group_order = _locator_group_order(int(large.characteristic()), int(large.degree()), field.power, length)
    candidates = (element ** ((large.order() - 1) // group_order) for element in spread_elements(large))
    return (ratio for ratio in candidates if field.period(ratio, length) == length)


def checked_ratio(twist: Twist, length: int, primitive_root: Any) -> tuple[RootField, Element]:
    """Return a user's root with the first extension of θ that gives it ``length`` locators, or say why none does."""
    small, large = twist.field, parent(primitive_root)
    is_extension = (
        isinstance(large, FiniteField)
        and large.characteristic() == small.characteristic()
        and large.degree() > small.degree()
        and large.degree() % small.degree() == 0
    )
    if not is_extension:
        try:
            large, primitive_root = small, field_element(small, primitive_root, "primitive_root")
        except TypeError:
            raise ValueError(
                f"primitive_root must be in {small} or an extension of it, got {primitive_root!r} in {large}"
            ) from None
    if not primitive_root:
        raise ValueError("primitive_root must be nonzero, got 0")
    fields = [RootField(small, large, power) for power in _extended_powers(twist, int(large.degree()))]
    for field in fields:
        if field.period(primitive_root, length) == length:
            return field, primitive_root
    period = fields[0].period(primitive_root, length)
    if period is None:
        cause = f"its norm over {length} steps is not 1, so X minus it does not right-divide X^{length} - 1"
    else:
        cause = f"its locators repeat after {period} steps, so they cannot tell {length} positions apart"
    raise ValueError(f"primitive_root {primitive_root} does not suit length {length}: {cause}")


def default_ratios(twist: Twist, length: int) -> Iterator[tuple[RootField, Element]]:
    """Yield a few roots with ``length`` locators, from the smallest field that has any."""
    field = next(root_fields(twist, length, max(2**MAX_EXTENSION_BITS, twist.field.order())), None)
    if field is None:
        raise ValueError(
            f"no skew BCH code of length {length} with the twist {twist} (of order {twist.order}) has its roots in "
            f"{twist.field} or an extension of up to 2^{MAX_EXTENSION_BITS} elements: none has {length} distinct "
            "locators; choose another length, or give a primitive_root in a larger field"
        )
    for ratio in islice(suitable_ratios(field, length), _DEFAULT_ROOTS_TRIED):
        # Giving this root by name must lead to the same code.
        yield checked_ratio(twist, length, ratio)


def run_through(field: RootField, generator: Polynomial, root: Element, ratio: Element, limit: int) -> RootRun:
    """Return the longest run, of at most ``limit`` roots, that starts at ``root``; it may be empty."""
    coefficients = field.embedding.lift(generator.list())
    size = 0
    while size < limit and not remainder_at(field.theta, coefficients, root * ratio ** ZZ(size)):
        size += 1
    return RootRun(field, root, ratio, size)
