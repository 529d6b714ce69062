"""
Counting and numbering the submodules of a sum of chains (after Birkhoff).

A submodule has one reduced set of generators: for each column ``i``, one whose
leading term is the element of order ``reach[i]`` in that column. Submodules with
the same ``reach`` form a *cell*, in which the other coefficients are free.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

#: Picks one of several (option, number of submodules) pairs. The function argument
#: tells which option a given ``reach`` stands for.
Chooser = Callable[[Iterable[tuple[int, int]], Callable[[Any], int]], int]

_KEPT_COUNTS = 256
_recent_counts: dict[tuple[int, int, int], list[int]] = {}


def free_slots(heights: list[int], reach: tuple[int, ...]) -> Iterator[tuple[int, int, int]]:
    """Yield (generator, column, order) for each free coefficient of a cell."""
    for i, own in enumerate(reach):
        for j, other in enumerate(reach):
            for order in range(other + 1, min(heights[j], own - (j < i)) + 1):
                yield i, j, order


class CellCounts:
    """The submodules of chains of these ``heights``, over a residue field of ``residue_order`` elements."""

    def __init__(self, heights: list[int], residue_order: int, watch: Callable[[float], None] | None = None) -> None:
        self._q, self._watch = residue_order, watch
        # Layer o holds the columns of height at least o; there are none above the top.
        self._widths = [sum(h >= layer for h in heights) for layer in range(heights[0] + 2)]

    @cached_property
    def _subspaces(self) -> list[list[int]]:
        """Gaussian binomial coefficients; each row ends in a zero."""
        rows = [[1, 0]]
        for n in range(1, self._widths[0] + 1):
            rows.append([1] + [self._q ** (n - r) * rows[-1][r - 1] + rows[-1][r] for r in range(1, n + 1)] + [0])
        return rows

    def _layer_ways(self, layer: int, above: int, here: int) -> int:
        width = self._widths[layer]
        return self._q ** (above * (width - here)) * self._subspaces[width - above][here - above]

    @cached_property
    def _below(self) -> list[list[list[int]]]:
        """Entry [layer][above][size]: ways to fill the layers up to this one, when ``above`` columns go higher."""
        tables = [[[1]] * (self._widths[1] + 1)]
        for layer in range(1, len(self._widths) - 1):
            width, lower = self._widths[layer], tables[-1]
            table = []
            for above in range(self._widths[layer + 1] + 1):
                counts = [0] * (len(lower[0]) + width)
                for here in range(above, width + 1):
                    if self._watch:
                        self._watch((layer - 1) / (len(self._widths) - 2))
                    ways = self._layer_ways(layer, above, here)
                    for size, count in enumerate(lower[here]):
                        counts[size + here] += ways * count
                table.append(counts)
            tables.append(table)
        return tables

    @property
    def by_size(self) -> list[int]:
        """The number of submodules made of 0, 1, 2, ... simple modules."""
        return self._below[-1][0]

    def descend(self, size: int, scale: int, choose: Chooser) -> tuple[tuple[int, ...], int]:
        """Let ``choose`` pick a cell of this size, each submodule counting ``scale`` times; return it and its count."""
        reach = [0] * self._widths[0]
        above, count = 0, 1
        for layer in range(len(self._widths) - 2, 0, -1):
            width, lower = self._widths[layer], self._below[layer - 1]
            options = [
                (here, scale * count * self._layer_ways(layer, above, here) * lower[here][size - here])
                for here in range(above, min(width, size) + 1)
                if size - here < len(lower[here])
            ]
            here = choose(options, lambda wanted, layer=layer: sum(r >= layer for r in wanted))  # type: ignore[misc]
            size -= here
            count *= self._q ** (above * (width - here))

            free = [column for column in range(width) if not reach[column]]
            needed = here - above
            for index, column in enumerate(free):
                if not needed:
                    break
                later, unit = len(free) - index - 1, scale * count * lower[here][size]
                gain = self._q ** (later + 1 - needed)
                options = [(1, unit * gain * self._subspaces[later][needed - 1])]
                options += [(0, unit * self._subspaces[later][needed])]
                if choose(options, lambda wanted, c=column, layer=layer: int(wanted[c] == layer)):  # type: ignore[misc]
                    reach[column], needed, count = layer, needed - 1, count * gain
            above = here
        return tuple(reach), count


def uniform_counts(height: int, columns: int, residue_order: int, watch: Callable[[float], None]) -> list[int]:
    """Return ``by_size`` for columns of one height, reusing recent answers. ``watch`` hears the share that is done."""
    key = height, columns, residue_order
    if (counts := _recent_counts.get(key)) is None:
        if len(_recent_counts) >= _KEPT_COUNTS:
            _recent_counts.clear()
        counts = _recent_counts[key] = CellCounts([height] * columns, residue_order, watch).by_size
    return counts
