"""
Automorphisms of an algebra that map its field to itself.

Sage's own morphisms of quotient rings can be neither inverted nor, in one variable, raised to a power once they move
the field, and Ore rings need both.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.all import Hom, Rings
from sage.rings.morphism import RingHomomorphism

from .._base.duality import entrywise_power
from .._ring import Element, Ring
from .._ring.words import Matrix, immutable
from .algebra import Algebra, algebra_of

_REMEMBERED_IMAGES = 2**13


class Automorphism(RingHomomorphism):
    """It is ``z -> z^(p^power)`` on the field, and the rows of ``basis_images`` are the images of the basis."""

    def __init__(self, algebra: Algebra, power: int, basis_images: Matrix) -> None:
        RingHomomorphism.__init__(self, Hom(algebra.ring, algebra.ring, Rings()))
        self.algebra, self.power = algebra, power % int(algebra.field.degree())
        self.basis_images, self.inverse_images = immutable(basis_images), basis_images.inverse()
        self._powers: dict[int, Automorphism] = {1: self}
        self._image = lru_cache(_REMEMBERED_IMAGES)(lambda z: algebra.element(self.on_rows(algebra.rows([z]))[0]))

    def on_field(self, rows: Matrix) -> Matrix:
        """Return the images of the entries of a matrix over the field."""
        return entrywise_power(rows, self.algebra.field.characteristic() ** self.power) if self.power else rows

    def on_rows(self, rows: Matrix) -> Matrix:
        """Return the images of elements that are given as rows of coordinates."""
        return self.on_field(rows) * self.basis_images

    def _call_(self, element: Element) -> Element:
        return self._image(element)

    def after(self, first: Automorphism) -> Automorphism:
        """Return the composition."""
        return Automorphism(self.algebra, self.power + first.power, self.on_rows(first.basis_images))

    def inverse(self) -> Automorphism:
        """Return the inverse."""
        return self**-1

    __invert__ = inverse

    def __pow__(self, exponent: int, modulus: None = None) -> Automorphism:
        exponent = int(exponent)
        if exponent not in self._powers:
            if exponent == 0:
                result = Automorphism(self.algebra, 0, self.basis_images**0)
            elif exponent == -1:
                back = Automorphism(self.algebra, -self.power, self.basis_images**0)
                result = Automorphism(self.algebra, -self.power, back.on_field(self.inverse_images))
            else:
                result = (self ** (exponent // 2)).after(self ** (exponent - exponent // 2))
            # Equal powers share the images that they remember.
            self._powers[exponent] = next((known for known in self._powers.values() if known == result), result)
        return self._powers[exponent]

    def is_identity(self) -> bool:
        """Return whether it moves nothing."""
        return not self.power and bool(self.basis_images.is_one())

    def is_injective(self) -> bool:
        """Return ``True``."""
        return True

    is_surjective = is_injective

    def im_gens(self) -> list[Element]:
        """Return the images of the variables."""
        return [self(variable) for variable in self.algebra.ring.gens()]

    def acts_as(self, other: Automorphism) -> bool:
        """Return whether both are the same map, perhaps of two copies of one ring."""
        return self.algebra == other.algebra and self.power == other.power and self.basis_images == other.basis_images

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Automorphism) and self.algebra.ring is other.algebra.ring and self.acts_as(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.power, self.basis_images))

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_automorphism, (self.algebra.ring, self.power, [z.lift() for z in self.im_gens()])

    def _repr_defn(self) -> str:
        field = self.algebra.field
        lines = [f"{field.gen()} |--> {field.gen()}^{field.characteristic() ** self.power}"] if self.power else []
        return "\n".join(lines + [f"{z} |--> {self(z)}" for z in self.algebra.ring.gens()])

    def _repr_short(self) -> str:
        return self._repr_defn().replace("\n", ", ")


def checked_automorphism(algebra: Algebra, power: int, images: Sequence[Element], name: str = "theta") -> Automorphism:
    """Return the automorphism with these images of the variables, or say why there is none."""
    exponent = algebra.field.characteristic() ** (power % algebra.field.degree())
    for relation in algebra.relations:
        if value := algebra.evaluate({m: c**exponent for m, c in algebra.terms(relation).items()}, images):
            raise ValueError(
                f"{name} must be an automorphism of {algebra}, but it breaks the relation {relation} = 0, "
                f"whose left side it takes to {value}"
            )
    basis_images = algebra.rows(algebra.evaluate(algebra.terms(b.lift()), images) for b in algebra.basis)
    if basis_images.rank() < algebra.dimension:
        root = algebra.field.order() // exponent
        lost = algebra.element(c**root for c in basis_images.left_kernel().basis()[0])
        raise ValueError(f"{name} must be an automorphism of {algebra}, but it is not injective: it takes {lost} to 0")
    return Automorphism(algebra, power, basis_images)


def automorphism_of(algebra: Algebra, morphism: Any, name: str) -> Automorphism:
    """Return any Sage morphism of the ring as one of ours, if it is an automorphism that keeps the field."""
    if isinstance(morphism, Automorphism) and morphism.algebra.ring is algebra.ring:
        return morphism
    if not hasattr(morphism, "codomain") or not morphism.domain() == morphism.codomain() == algebra.ring:
        raise TypeError(f"{name} must be an automorphism of {algebra}, got {morphism!r}")
    ring, field = morphism.domain(), algebra.field
    scalar, *images = (algebra.adopt(morphism(ring(z)), name) for z in (field.gen(), *ring.gens()))
    for power in range(field.degree()):
        if scalar == algebra.ring(field.gen() ** field.characteristic() ** power):
            return checked_automorphism(algebra, power, images, name)
    raise ValueError(f"{name} must map {field} to itself, but it takes {field.gen()} to {scalar}")


def restore_automorphism(ring: Ring, power: int, images: list[Element]) -> Automorphism:
    """Rebuild a pickled automorphism. Saved files name this function, so it stays here."""
    return checked_automorphism(algebra_of(ring), power, [ring(z) for z in images])
