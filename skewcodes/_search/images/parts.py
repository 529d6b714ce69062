"""
A code over a product of fields, taken apart into codes that the search can walk through.

There is one *part* for each orbit of θ on the components. If the orbit has ``s`` components, the shift takes each to
the next, so the first determines the others, and it may be any code that ``s`` shifts keep. That is a θ-constacyclic
code if ``s = 1``, and otherwise a quasi-twisted one, once its positions are ordered and scaled as blocks. If θ
moves the constant, the blocks may have different constants, and then those of each constant are a part by themselves.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ..._ring import Element, Polynomial, elements_of, labels_of, small_field_elements, twist_of, twisted_ring
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.words import Matrix
from ..._ring_codes.components import Component, components_of
from ..._ring_codes.shifts import Blocks, MonomialMap, blocks_of
from ..._ring_codes.skew_ring import AlgebraTwist
from ..question import Question

#: The places and the symbols of the kernel's ``Embedding``.
Embedding = tuple[tuple[int, ...], bytes]


class RingCodes(NamedTuple):
    """The θ-constacyclic codes of one length and constant over a ring."""

    twist: AlgebraTwist
    length: int
    constant: Element


class Part:
    """The codes on some positions of the first component of an orbit of ``size`` components."""

    def __init__(self, ring_codes: RingCodes, component: Component, size: int, blocks: Blocks) -> None:
        self._twist, self._ring_length, self._constant = ring_codes
        self._component, self.size, self.blocks = component, size, blocks
        self.length = len(blocks.sources)

    @property
    def step(self) -> int:
        """What each dimension of the part's code adds to that of the image."""
        return self.size * self._component.degree

    def question(self, duality: str | None) -> Question:
        """Return the question about the part's codes, but for their dimension."""
        twist = twist_of(twisted_ring(self._component.field, self.blocks.power))
        return Question(twist, self.length, 0, self.blocks.constants[0], len(self.blocks.constants), duality)

    def embeddings(self, gray_matrix: Matrix, image_blocks: Blocks) -> list[Embedding]:
        """Return the maps from the part's words to those of the image, both in the coordinates of their blocks."""
        algebra, field, width = self._twist.algebra, self._component.field, gray_matrix.ncols()
        elements, wrap = small_field_elements(field), algebra.multiplication(self._constant)
        lifts = algebra.rows(map(self._component.lift, elements))
        place_of = {source: place for place, source in enumerate(image_blocks.sources)}

        def embedding(positions: list[int], tables: list[Matrix]) -> Embedding:
            places = [[place_of[position * width + j] for j in range(width)] for position in positions]
            symbols = (
                symbol * image_blocks.scales[place]
                for own_places, table in zip(places, tables)
                for image in table * gray_matrix
                for symbol, place in zip(image, own_places)
            )
            return tuple(chain(*places)), labels_of(algebra.field, symbols)

        found = []
        for scalar in (field.gen() ** i for i in range(self._component.degree)):
            # For each position, the symbol of the ring that each element of the field there stands for.
            positions = list(self.blocks.sources)
            labels = (labels_of(field, (scalar * z / scale for z in elements)) for scale in self.blocks.scales)
            tables = [lifts.matrix_from_rows(list(rows)) for rows in labels]
            for _ in range(self.size):
                found.append(embedding(positions, tables))
                positions = [(position + 1) % self._ring_length for position in positions]
                shifted = map(self._twist.theta.on_rows, tables)
                tables = [table if position else table * wrap for position, table in zip(positions, shifted)]
        return found

    def generators(self, labels: bytes) -> Iterator[Polynomial]:
        """Yield generators over the ring, given a code of the part as the kernel writes it."""
        field, stride = self._component.field, self.length + len(self.blocks.constants)
        for start in range(0, len(labels), stride):
            row = labels[start : start + stride].rstrip(b"\0")
            # A longer row is the modulus, and stands for the zero word.
            if len(row) <= self.length:
                word = [field.zero()] * self._ring_length
                for source, scale, symbol in zip(self.blocks.sources, self.blocks.scales, elements_of(field, row)):
                    word[source] = symbol / scale
                yield self._twist.ring(self._component.lift_all(word))


def parts_of(ring_codes: RingCodes) -> list[Part]:
    """Return the parts of the codes over a product of fields, and refuse any other ring."""
    theta, parts, seen = ring_codes.twist.theta, [], []
    for component in components_of(theta.algebra):
        field = component.field
        if field.order() > KERNEL_MAX_ORDER:
            raise ValueError(f"the search needs components of at most {KERNEL_MAX_ORDER} elements, got {field}")
        if component.idempotent in seen:
            continue
        orbit = [component.idempotent]
        while (image := theta(orbit[-1])) != orbit[0]:
            orbit.append(image)
        seen += orbit
        shift = _shift_of_component(ring_codes, component, len(orbit))
        blocks = blocks_of(shift, [field.one()])
        if not blocks.has_one_constant():
            blocks = blocks_of(shift, small_field_elements(field)[1:])
        parts += [Part(ring_codes, component, len(orbit), summand) for summand in blocks.summands()]
    return parts


def _shift_of_component(ring_codes: RingCodes, component: Component, steps: int) -> MonomialMap:
    """Return the action of so many shifts, which take the component to itself."""
    twist, length, constant = ring_codes
    factors = [twist.algebra.ring.one()] * length
    for _ in range(steps):
        *factors, last = map(twist.theta, factors)
        factors.insert(0, constant * last)
    targets = tuple((i + steps) % length for i in range(length))
    scales = tuple(component.project(factors[target]) for target in targets)
    return MonomialMap(component.field, targets, scales, component.power_of(twist.theta**steps))
