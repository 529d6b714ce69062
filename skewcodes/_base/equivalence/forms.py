"""
Canonical forms of any code, from those of its simplest parts.

Direct sums are split and repeated columns merged, in the code and in its dual. That leaves no graph with a huge
symmetric group, and no code that only its heavy words span. What a merged position stood for is kept as its colour.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, groupby
from typing import Any, NamedTuple

from sage.all import DisjointSet

from ..._distance.matrices import dual_basis
from ..._ring import Field, label_of, labels_of
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.words import Matrix, immutable
from .indecomposable import CoreLabeller
from .maps import Isometry, Labelling

EQUIVALENCES = ("permutational", "linear", "semilinear")


class CanonicalForm(NamedTuple):
    """The echelon matrix that all equivalent codes share, and how one of them is mapped to it."""

    matrix: Matrix
    labelling: Labelling


def canonical_form(rows: Matrix, equivalence: str, report: Callable[[str], None]) -> CanonicalForm:
    """Return the canonical form of the code that ``rows`` span. ``report`` is told now and then what is going on."""
    field, length = rows.base_ring(), rows.ncols()
    labeller = _Labeller(field, equivalence != "permutational", report)
    basis = echelon_basis(rows)
    # One field automorphism serves all parts of the code, so it is chosen outside them.
    forms = []
    for power in range(field.degree() if equivalence == "semilinear" else 1):
        conjugation = Isometry.permuting(field, range(length), power)
        labelling = labeller.label(conjugation.image(basis) if power else basis, [0] * length)
        labelling = labelling._replace(to_canonical=conjugation.then(labelling.to_canonical))
        forms.append(CanonicalForm(echelon_basis(labelling.to_canonical.image(basis)), labelling))
    least, labelling = min(forms, key=lambda form: sort_key(form.matrix))
    ties = [form.labelling.to_canonical for form in forms if form.matrix == least]
    generators = labelling.generators + [ties[0].inverse().then(second) for second in ties[1:2]]
    return CanonicalForm(least, Labelling(labelling.to_canonical, generators, labelling.group_order * len(ties)))


def echelon_basis(rows: Matrix) -> Matrix:
    """Return the reduced echelon form without its zero rows."""
    if not rows.nrows():
        return immutable(rows.__copy__())
    reduced = rows.echelon_form()
    return immutable(reduced.matrix_from_rows(range(reduced.rank())))


def sort_key(rows: Matrix) -> tuple[Any, ...]:
    """Return plain data that tell matrices over one field apart, in the same order on every Sage."""
    field = rows.base_ring()
    is_small = field.order() <= KERNEL_MAX_ORDER
    return rows.dimensions(), labels_of(field, rows.list()) if is_small else tuple(map(label_of, rows.list()))


class _Labeller:
    def __init__(self, field: Field, with_scalars: bool, report: Callable[[str], None]) -> None:
        self._field = field
        self._with_scalars = with_scalars
        self._label_core = CoreLabeller(with_scalars, report)

    def label(self, basis: Matrix, colours: Sequence[Any]) -> Labelling:
        """Label the code of a matrix in echelon form, by maps that keep the colours of the positions."""
        if basis.ncols() == 1:
            units = int(self._field.order()) - 1 if self._with_scalars else 1
            scalings = [Isometry([0], [self._field.multiplicative_generator()])] if units > 1 else []
            return Labelling(Isometry.permuting(self._field, [0]), scalings, units)
        ranks = {colour: rank for rank, colour in enumerate(sorted(set(colours)))}
        ranked = [ranks[colour] for colour in colours]
        if len(parts := _summands(basis)) > 1:
            return self._label_sum(basis, ranked, parts)
        if labelling := self._label_with_repeats(basis, ranked):
            return labelling
        if labelling := self._label_with_repeats(dual_basis(basis), ranked):
            return labelling.dual()
        return self._label_core(basis, ranked)

    def _label_sum(self, basis: Matrix, colours: list[int], parts: list[tuple[list[int], list[int]]]) -> Labelling:
        """Put the summands in canonical form, and sort them."""
        summands = []
        for rows, positions in parts:
            part = basis.matrix_from_rows_and_columns(rows, positions)
            labelling = self.label(part, [colours[position] for position in positions])
            sources = [positions[source] for source in labelling.to_canonical.sources]
            form = sort_key(echelon_basis(labelling.to_canonical.image(part)))
            summands.append(((form, [colours[source] for source in sources]), sources, labelling))
        summands.sort(key=lambda summand: summand[0])

        length, start, order, generators = len(colours), 0, 1, []
        for _, group in groupby(summands, key=lambda summand: summand[0]):
            alike = [labelling for _, _, labelling in group]
            size = len(alike[0].to_canonical.sources)
            generators += [self._placed(each, start, length) for each in alike[0].generators]
            generators += self._exchanges(start, size, len(alike), length)
            order *= alike[0].group_order ** len(alike) * math.factorial(len(alike))
            start += size * len(alike)
        to_canonical = Isometry(
            [source for _, sources, _ in summands for source in sources],
            [scalar for _, _, labelling in summands for scalar in labelling.to_canonical.scalars],
        )
        return Labelling(to_canonical, generators, order)

    def _label_with_repeats(self, basis: Matrix, colours: list[int]) -> Labelling | None:
        """Label the code with one copy of each column, and put the others beside it. ``None`` if none is repeated."""
        length, entries = len(colours), basis.list()
        copies: dict[tuple[Any, ...], list[int]] = {}
        factors = {}
        for position in sorted(range(length), key=colours.__getitem__):
            column = entries[position::length]
            factor = factors[position] = ~next(filter(None, column)) if self._with_scalars else self._field.one()
            copies.setdefault(tuple(factor * entry for entry in column), []).append(position)
        if len(copies) == length:
            return None
        merged = basis.new_matrix(len(copies), basis.nrows(), [entry for column in copies for entry in column])
        classes = list(copies.values())
        inner = self.label(echelon_basis(merged.transpose()), [tuple(colours[i] for i in each) for each in classes])

        classes = [classes[source] for source in inner.to_canonical.sources]
        starts = [0, *accumulate(map(len, classes))]
        sources = [position for each in classes for position in each]
        scalars = [c * factors[position] for each, c in zip(classes, inner.to_canonical.scalars) for position in each]
        generators = [
            Isometry(
                [j for source in generator.sources for j in range(starts[source], starts[source + 1])],
                [scalar for each, scalar in zip(classes, generator.scalars) for _ in each],
            )
            for generator in inner.generators
        ]
        start, order = 0, inner.group_order
        for each in classes:
            for _, group in groupby(each, key=colours.__getitem__):
                count = len(list(group))
                generators += self._exchanges(start, 1, count, length)
                order *= math.factorial(count)
                start += count
        return Labelling(Isometry(sources, scalars), generators, order)

    def _placed(self, inner: Isometry, start: int, length: int) -> Isometry:
        """Return the map that is ``inner`` on the positions from ``start``, and leaves the others alone."""
        end, one = start + len(inner.sources), [self._field.one()]
        sources = [*range(start), *(start + source for source in inner.sources), *range(end, length)]
        return Isometry(sources, one * start + list(inner.scalars) + one * (length - end))

    def _exchanges(self, start: int, size: int, count: int, length: int) -> list[Isometry]:
        """Return generators of all permutations of ``count`` neighbouring blocks of ``size`` positions."""
        cycles = [[*range(size, size * blocks), *range(size)] for blocks in sorted({2, count}) if count > 1]
        return [self._placed(Isometry.permuting(self._field, cycle), start, length) for cycle in cycles]


def _summands(basis: Matrix) -> list[tuple[list[int], list[int]]]:
    """Return the rows and positions of the finest direct summands. An echelon row lies within one of them."""
    length, entries = basis.ncols(), basis.list()
    joined = DisjointSet(length)
    pivots = []
    for start in range(0, len(entries), length):
        support = [position for position, entry in enumerate(entries[start : start + length]) if entry]
        pivots.append(support[0])
        for position in support[1:]:
            joined.union(support[0], position)
    parts: dict[int, tuple[list[int], list[int]]] = {}
    for position in range(length):
        parts.setdefault(joined.find(position), ([], []))[1].append(position)
    for row, pivot in enumerate(pivots):
        parts[joined.find(pivot)][0].append(row)
    return list(parts.values())
