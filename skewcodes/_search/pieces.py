"""A piece of a search: plain data that any process can run, and what comes back."""

from __future__ import annotations

import math
import time
from functools import lru_cache
from typing import Any, NamedTuple

from .._ring.native import kernel, native_ring


class BlockData(NamedTuple):
    """The fields of the kernel's ``Block``."""

    degree: int
    columns: int
    height: int
    digits: int
    basis: bytes
    counts: tuple[int, ...]


class Family(NamedTuple):
    """The submodules to run through, as the kernel's ``Family`` takes them, and how to run it."""

    field: tuple[int, bytes]
    power: int
    length: int
    constant: int
    dimension: int
    blocks: tuple[BlockData, ...]
    product: str
    take_duals: bool
    use_symmetries: bool
    portable: bool
    scramble: int


class Piece(NamedTuple):
    """Indices from ``begin`` up to ``end``: of the family, or of a sample whose next ``generators`` are given."""

    begin: int
    end: int
    floor: int
    #: When to hand back the rest, and when to give up even in the middle of a code.
    seconds: float
    last_seconds: float = math.inf
    generators: tuple[bytes, ...] | None = None


class Outcome(NamedTuple):
    """Indices before ``reached`` are settled. ``winners`` are (generator, size of its orbit), all of ``distance``."""

    reached: int
    distance: int
    winners: list[tuple[bytes, int]]
    seconds: float


@lru_cache(maxsize=4)
def native_family(family: Family) -> Any:
    """Return the kernel's object for a family."""
    return kernel.Family(
        native_ring(family.field, family.power),
        family.length,
        family.constant,
        family.dimension,
        [kernel.Block(*block) for block in family.blocks],
        getattr(kernel.Product, family.product),
        family.take_duals,
        family.use_symmetries,
    )


def new_searcher(family: Family, control: Any) -> Any:
    """Return a kernel searcher, for one thread at a time, that ``control`` stops for good."""
    return kernel.Searcher(native_family(family), kernel.Settings(1, family.portable, family.scramble), control)


class Workshop:
    """Runs pieces of one family on any number of threads, reusing each searcher's plans and buffers."""

    def __init__(self, family: Family) -> None:
        self._family = family
        self.control = kernel.Control()
        self._idle: list[Any] = []

    def run(self, piece: Piece) -> Outcome:
        try:
            searcher = self._idle.pop()
        except IndexError:
            searcher = new_searcher(self._family, self.control)
        start = time.monotonic()
        if piece.generators is None:
            reached, distance, winners = searcher.walk(piece.begin, piece.end, piece.floor, piece.seconds, True)
        else:
            tested, distance, winners = searcher.test_each(piece.generators, piece.floor, piece.seconds)
            reached = piece.begin + tested
        self._idle.append(searcher)
        return Outcome(reached, distance, winners, time.monotonic() - start)
