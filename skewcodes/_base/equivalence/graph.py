"""
The coloured graph of words that span a code, labelled by Sage.

It has a vertex for each pair of a position and a nonzero value, and one for each word, which is joined to its entries.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy
from sage.graphs.base.dense_graph import DenseGraph
from sage.groups.perm_gps.partn_ref.refinement_graphs import search_tree

from ..._ring import elements_of, label_of
from ..._ring.label_arrays import LabelArithmetic, Labels
from .child_process import run_in_child
from .maps import Isometry, Labelling

# Sage's labelling takes time and memory that grow with the square of this.
MAX_VERTICES = 12_000
# Graphs this small are labelled sooner than a process is started.
_VERTICES_WITHOUT_CHILD = 100


class WordGraph:
    """What the two kinds of graph share. The vertices below ``_kept`` are those that say where positions go."""

    def __init__(self, arithmetic: LabelArithmetic, words: Labels, word_colours: Any, position_colours: Any) -> None:
        self._arithmetic = arithmetic
        self._words, self._word_colours, self._position_colours = words, word_colours, position_colours
        self._length = words.shape[1]

    def vertex_count(self) -> int:
        """Return the size of the graph, without building it."""
        raise NotImplementedError

    def labelling(self, watch: Callable[[], None]) -> Labelling:
        """Return the canonical form and the group, calling ``watch`` now and then."""
        raise NotImplementedError

    def _search(
        self, colours: Sequence[Any], edges: Any, arrows: Any, kept: int, watch: Callable[[], None]
    ) -> tuple[list[int], list[list[int]], int]:
        """Return the first ``kept`` vertices' canonical numbers and images under generators, and the group order."""

        def job() -> tuple[list[int], list[list[int]], int]:
            graph = DenseGraph(len(colours))
            for tail, head in numpy.vstack([edges, edges[:, ::-1], arrows]).tolist():
                graph.add_arc(tail, head)
            cells: dict[Any, list[int]] = {}
            for vertex, colour in enumerate(colours):
                cells.setdefault(colour, []).append(vertex)
            partition = [cells[colour] for colour in sorted(cells)]
            # Without lab=True the certificate is not canonical.
            generators, _, numbers, order = search_tree(
                graph, partition, lab=True, dig=bool(len(arrows)), certificate=True, order=True
            )
            return [numbers[vertex] for vertex in range(kept)], [images[:kept] for images in generators], int(order)

        return job() if len(colours) <= _VERTICES_WITHOUT_CHILD else run_in_child(job, watch)


class PermutationGraph(WordGraph):
    """For permutations. Each position has a vertex of its own, and the entries at it are coloured by their values."""

    def _entries(self) -> tuple[Any, Any, Any]:
        """Return the entries that occur as ``256 * position + value``; for each nonzero symbol, its word and entry."""
        word, position = numpy.nonzero(self._words)
        entries, entry = numpy.unique(256 * position + self._words[word, position], return_inverse=True)
        return entries, word, entry

    def vertex_count(self) -> int:
        return self._length + len(self._entries()[0]) + len(self._words)

    def labelling(self, watch: Callable[[], None]) -> Labelling:
        n, field = self._length, self._arithmetic.field
        entries, word, entry = self._entries()
        colours = [(0, colour) for colour in self._position_colours]
        colours += [(1, value) for value in (entries % 256).tolist()]
        colours += [(2, colour) for colour in self._word_colours.tolist()]
        edges = numpy.vstack(
            [
                numpy.column_stack([entries // 256, n + numpy.arange(len(entries))]),
                numpy.column_stack([n + entry, n + len(entries) + word]),
            ]
        )
        numbers, generators, order = self._search(colours, edges, edges[:0], n, watch)
        to_canonical = Isometry.permuting(field, sorted(range(n), key=numbers.__getitem__))
        # These are the inverses of Sage's generators, and generate the same group.
        automorphisms = [Isometry.permuting(field, images) for images in generators]
        return Labelling.from_automorphisms(to_canonical, automorphisms, order)


class MonomialGraph(WordGraph):
    """
    For permutations with scalars. All multiples of the words are vertices.

    The values at a position form a directed cycle, by multiplication with a primitive element. The maps between two
    such cycles are exactly the multiplications by scalars.
    """

    def vertex_count(self) -> int:
        return (self._arithmetic.order - 1) * (self._length + len(self._words))

    def labelling(self, watch: Callable[[], None]) -> Labelling:
        n, field, product = self._length, self._arithmetic.field, self._arithmetic.product
        units = self._arithmetic.order - 1
        multiples = product[1:, self._words].reshape(-1, n)
        word, position = numpy.nonzero(multiples)
        edges = numpy.column_stack([units * position + multiples[word, position] - 1, units * n + word])
        entries = numpy.arange(units * n)
        following = product[label_of(field.multiplicative_generator()), entries % units + 1]
        arrows = numpy.column_stack([entries, entries - entries % units + following - 1])
        if units <= 2:
            # Cycles this short have no direction, and Sage is faster on undirected graphs.
            edges, arrows = numpy.vstack([edges, arrows]) if units == 2 else edges, arrows[:0]
        colours = [(0, colour) for colour in self._position_colours for _ in range(units)]
        colours += [(1, colour) for colour in self._word_colours.tolist()] * units
        numbers, generators, order = self._search(colours, edges, arrows, units * n, watch)

        def sending_to_ones(vertices: Sequence[int]) -> Isometry:
            values = elements_of(field, [vertex % units + 1 for vertex in vertices])
            return Isometry([vertex // units for vertex in vertices], [~value for value in values])

        firsts = [min(range(start, start + units), key=numbers.__getitem__) for start in range(0, units * n, units)]
        to_canonical = sending_to_ones(sorted(firsts, key=numbers.__getitem__))
        automorphisms = [sending_to_ones(images[::units]) for images in generators]
        return Labelling.from_automorphisms(to_canonical, automorphisms, order)
