"""Labelling a code that has no simpler parts: it is no direct sum, and neither it nor its dual repeats a column."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy
from sage.coding.codecan.autgroup_can_label import LinearCodeAutGroupCanLabel
from sage.coding.linear_code import LinearCode

from ..._distance.matrices import dual_basis
from ..._ring import element_of, label_of
from ..._ring.errors import OutOfReachError
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.label_arrays import arithmetic_of
from ..._ring.words import Matrix
from .child_process import run_in_child
from .graph import MAX_VERTICES, MonomialGraph, PermutationGraph, WordGraph
from .maps import Isometry, Labelling
from .words import LightWords, budgets, least_multiples, line_count, thinned

# Sage's own method for codes goes through every word.
_MAX_LINES_WITHOUT_GRAPH = 2 * 10**6


class CoreLabeller:
    """Labels codes under permutations, with or without scalars. It lists the words of conjugate codes only once."""

    def __init__(self, with_scalars: bool, report: Callable[[str], None]) -> None:
        self._with_scalars = with_scalars
        self._report = report
        self._lists: dict[tuple[Any, ...], LightWords] = {}

    def __call__(self, basis: Matrix, colours: list[int]) -> Labelling:
        """Label the code of a matrix in echelon form, by maps that keep the colours of the positions."""
        k, n, q = int(basis.nrows()), int(basis.ncols()), int(basis.base_ring().order())
        sides = [False, True] if 2 * k <= n else [True, False]
        is_small = line_count(q, min(k, n - k)) <= _MAX_LINES_WITHOUT_GRAPH
        obstacles: dict[bool, str | None] = {}
        if q > KERNEL_MAX_ORDER:
            obstacles[False] = f"light words are listed over fields of at most {KERNEL_MAX_ORDER} elements"
        elif self._with_scalars and (q - 1) * (n + min(k, n - k)) > MAX_VERTICES:
            obstacles[False] = f"every graph for it has more than the {MAX_VERTICES} vertices that Sage can label"
        else:
            labelling = self._by_graph(basis, colours, sides, is_small, obstacles)
            if labelling is not None:
                return labelling
        if is_small:
            return self._without_graph(basis, colours, sides[0])
        reasons = "; ".join(filter(None, obstacles.values()))
        raise OutOfReachError(f"equivalence is out of reach for a [{n}, {k}] code over GF({q}): {reasons}")

    def _by_graph(
        self, basis: Matrix, colours: list[int], sides: list[bool], is_small: bool, obstacles: dict[bool, str | None]
    ) -> Labelling | None:
        """Use the code or its dual, whichever is spanned first. If neither serves, say why in ``obstacles``."""
        sides = list(sides)
        for budget in budgets():
            for is_dual in list(sides):
                self._report("listing light words")
                light, power = self._light_words(basis, is_dual)
                light.extend(budget)
                # A list that a conjugate code has completed must still wait for its turn.
                if not light.spans_within(budget):
                    obstacles[is_dual] = None if light.spans else light.obstacle()
                    continue
                graph = self._graph(basis, light, power, colours)
                if (size := graph.vertex_count()) <= MAX_VERTICES:
                    labelling = graph.labelling(lambda: self._report(f"labelling a graph of {size} vertices"))  # noqa: B023
                    return labelling.dual() if is_dual else labelling
                name = "the dual" if is_dual else "the code"
                obstacles[is_dual] = f"the graph of {name} has {size} vertices, and Sage can label {MAX_VERTICES}"
                sides.remove(is_dual)
            if is_small or all(obstacles.values()):
                break
        return None

    def _light_words(self, basis: Matrix, is_dual: bool) -> tuple[LightWords, int]:
        """Return the list for a conjugate of the code, and the power of Frobenius that takes the code to it."""
        arithmetic = arithmetic_of(basis.base_ring())
        labels = arithmetic.from_matrix(basis)
        power = min(range(arithmetic.field.degree()), key=lambda power: arithmetic.conjugate(labels, power).tobytes())
        conjugate = arithmetic.conjugate(labels, power)
        key = (is_dual, conjugate.shape, conjugate.tobytes())
        if key not in self._lists:
            rows = arithmetic.to_matrix(conjugate)
            self._lists[key] = LightWords(dual_basis(rows) if is_dual else rows, is_dual)
        return self._lists[key], power

    def _graph(self, basis: Matrix, light: LightWords, power: int, colours: list[int]) -> WordGraph:
        arithmetic = arithmetic_of(basis.base_ring())
        words = arithmetic.conjugate(light.words, -power)
        word_colours = numpy.zeros(len(words), dtype=numpy.uint64)
        if not self._with_scalars:
            words, word_colours = least_multiples(arithmetic, words)
        words, word_colours, finer = thinned(arithmetic, words, word_colours, colours)
        # Over GF(2) there are no scalars, and the monomial graph is the smaller.
        kind = MonomialGraph if self._with_scalars or arithmetic.order == 2 else PermutationGraph
        return kind(arithmetic, words, word_colours, list(zip(colours, finer.tolist())))

    def _without_graph(self, basis: Matrix, colours: list[int], is_dual: bool) -> Labelling:
        """Use Sage's method for codes, which serves where a small code over a large field has too large a graph."""
        field = basis.base_ring()
        # That method leaves each colour at its positions, so they are sorted first.
        order = sorted(range(len(colours)), key=colours.__getitem__)
        cells = [[j for j, source in enumerate(order) if colours[source] == colour] for colour in sorted(set(colours))]
        rows = (dual_basis(basis) if is_dual else basis).matrix_from_columns(order)

        def job() -> tuple[list[tuple[Any, list[int]]], int]:
            found = LinearCodeAutGroupCanLabel(
                LinearCode(rows), cells, "linear" if self._with_scalars else "permutational"
            )
            maps = map(Isometry.from_sage, [found.get_transporter(), *found.get_autom_gens()])
            return [(each.sources, list(map(label_of, each.scalars))) for each in maps], int(found.get_autom_order())

        plain, group_order = run_in_child(job, lambda: self._report("going through all words"))
        maps = [Isometry(sources, [element_of(field, label) for label in labels]) for sources, labels in plain]
        labelling = Labelling.from_automorphisms(maps[0], maps[1:], group_order)
        labelling = labelling._replace(to_canonical=Isometry.permuting(field, order).then(maps[0]))
        return labelling.dual() if is_dual else labelling
