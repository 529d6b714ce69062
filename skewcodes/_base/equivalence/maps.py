"""Maps that keep the weights of words, and the result of putting a code in canonical form."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.all import Permutation, SemimonomialTransformationGroup, matrix

from ..._ring import Element, Field
from ..._ring.words import Matrix


class Isometry(NamedTuple):
    """The map whose image of ``word`` has ``scalars[j] * word[sources[j]] ** (p ** power)`` at position ``j``."""

    sources: Sequence[int]
    scalars: Sequence[Element]
    power: int = 0

    @classmethod
    def permuting(cls, field: Field, sources: Sequence[int], power: int = 0) -> Isometry:
        """Return the map with these sources and no scalars."""
        return cls(sources, [field.one()] * len(sources), power)

    @classmethod
    def from_sage(cls, transformation: Any) -> Isometry:
        """Convert a semimonomial transformation that has no field automorphism."""
        divisors, permutation = transformation.get_v(), transformation.get_perm()
        return cls([int(permutation(j + 1)) - 1 for j in range(len(divisors))], [~c for c in divisors])

    @property
    def field(self) -> Field:
        """The field of the scalars."""
        return self.scalars[0].parent()

    def _conjugates(self, elements: Sequence[Element], power: int) -> Sequence[Element]:
        exponent = self.field.characteristic() ** (power % self.field.degree())
        return elements if exponent == 1 else [element**exponent for element in elements]

    def then(self, second: Isometry) -> Isometry:
        """Return the map that applies this one, and ``second`` after it."""
        scalars = self._conjugates(self.scalars, second.power)
        return Isometry(
            [self.sources[source] for source in second.sources],
            [scalar * scalars[source] for source, scalar in zip(second.sources, second.scalars)],
            (self.power + second.power) % self.field.degree(),
        )

    def inverse(self) -> Isometry:
        """Return the map that undoes this one."""
        targets = sorted(range(len(self.sources)), key=self.sources.__getitem__)
        scalars = self._conjugates([~self.scalars[target] for target in targets], -self.power)
        return Isometry(targets, scalars, -self.power % self.field.degree())

    def dual(self) -> Isometry:
        """Return the map that this one induces between the dual codes."""
        return self._replace(scalars=[~scalar for scalar in self.scalars])

    def image(self, rows: Matrix) -> Matrix:
        """Apply the map to each row."""
        entries, length = self._conjugates(rows.list(), self.power), rows.ncols()
        moves = list(zip(self.sources, self.scalars))
        images = [c * entries[start + source] for start in range(0, len(entries), length) for source, c in moves]
        return matrix(self.field, rows.nrows(), length, images)

    def to_sage(self) -> Any:
        """Return the same map as a semimonomial transformation, which divides by its scalars."""
        field = self.field
        return SemimonomialTransformationGroup(field, len(self.sources))(
            v=[~scalar for scalar in self.scalars],
            perm=Permutation([source + 1 for source in self.sources]),
            autom=field.hom(list(self._conjugates(field.gens(), self.power))),
        )


class Labelling(NamedTuple):
    """A map from a code to its canonical form, with generators and the order of the group of *that form*."""

    to_canonical: Isometry
    generators: list[Isometry]
    group_order: int

    @classmethod
    def from_automorphisms(cls, to_canonical: Isometry, automorphisms: list[Isometry], order: Any) -> Labelling:
        """Take generators of the group of the code itself."""
        back = to_canonical.inverse()
        return cls(to_canonical, [back.then(each).then(to_canonical) for each in automorphisms], int(order))

    def automorphisms(self) -> list[Isometry]:
        """Return generators of the group of the code itself."""
        back = self.to_canonical.inverse()
        return [self.to_canonical.then(each).then(back) for each in self.generators]

    def dual(self) -> Labelling:
        """Return the labelling that this one gives to the dual code."""
        return Labelling(self.to_canonical.dual(), [each.dual() for each in self.generators], self.group_order)
