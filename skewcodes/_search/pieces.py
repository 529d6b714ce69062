"""A piece of a search: plain data that any process can run, and what comes back."""

from __future__ import annotations

import math
import time
from functools import lru_cache
from typing import Any, NamedTuple

from .._ring.native import kernel, native_ring

#: What a piece does with its interval. The items are the family's indices, the positions of a sample whose generators
#: come with the piece, those of a permutation of the indices, or independent draws. Exploring settles no item.
WALK, LISTED, SHUFFLE, DRAW, EXPLORE = "walk", "listed", "shuffle", "draw", "explore"


class BlockData(NamedTuple):
    """The fields of the kernel's ``Block``."""

    degree: int
    columns: int
    height: int
    digits: int
    basis: bytes
    counts: tuple[int, ...]


class FamilyOptions(NamedTuple):
    """The fields of the kernel's ``FamilyOptions``, where ``blocks`` is the index of the codes."""

    blocks: int = 1
    lcd: bool = False
    defect: int = 0
    outside_dual: bool = False
    prunes_duals: bool = True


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
    options: FamilyOptions = FamilyOptions()


class Piece(NamedTuple):
    """The items from ``begin`` up to ``end``."""

    begin: int
    end: int
    floor: int
    #: When to hand back the rest, and when to give up even in the middle of a code.
    seconds: float
    last_seconds: float = math.inf
    generators: tuple[bytes, ...] | None = None
    method: str = WALK
    seed: int = 0
    #: Unless 0, every code that reaches the floor is a find, and the piece ends at this many.
    wanted: int = 0


class Outcome(NamedTuple):
    """Indices before ``reached`` are settled. ``winners`` are (generator, size of its orbit), all of ``distance``."""

    reached: int
    distance: int
    winners: list[tuple[bytes, int]]
    seconds: float
    #: Pairs (distance, generator) that stand for no orbit, and that other pieces may find too.
    finds: tuple[tuple[int, bytes], ...] = ()
    method: str = WALK


@lru_cache(maxsize=8)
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
        kernel.FamilyOptions(*family.options),
    )


def new_searcher(family: Family, control: Any) -> Any:
    """Return a kernel searcher, for one thread at a time, that ``control`` stops for good."""
    return kernel.Searcher(native_family(family), kernel.Settings(1, family.portable, family.scramble), control)


def new_random_searcher(family: Family, control: Any) -> Any:
    """Return the same for codes that are built at random."""
    native = native_family(family._replace(use_symmetries=False))
    return kernel.RandomSearcher(native, kernel.Settings(1, family.portable, family.scramble), control)


class PieceWorker:
    """Runs pieces of one family on any number of threads, reusing each searcher's plans and buffers."""

    def __init__(self, family: Family) -> None:
        self._family = family
        self.control = kernel.Control()
        self._idle: dict[bool, list[Any]] = {False: [], True: []}

    def new_searcher(self, is_random: bool) -> Any:
        return (new_random_searcher if is_random else new_searcher)(self._family, self.control)

    def run(self, piece: Piece) -> Outcome:
        is_random = piece.method in (DRAW, EXPLORE)
        try:
            searcher = self._idle[is_random].pop()
        except IndexError:
            searcher = self.new_searcher(is_random)
        start = time.monotonic()
        reached, codes = _work(searcher, piece)
        self._idle[is_random].append(searcher)
        finds = tuple((distance, generator) for generator, _, distance in codes)
        if piece.method == EXPLORE:
            # Its time says nothing about the pace in the interval.
            return Outcome(reached, 0, [], 0, finds, EXPLORE)
        best = max((distance for distance, _ in finds), default=0)
        winners = [(generator, orbit_size) for generator, orbit_size, distance in codes if distance == best]
        return Outcome(reached, best, winners, time.monotonic() - start, finds if piece.wanted else (), piece.method)


def _work(searcher: Any, piece: Piece) -> tuple[int, list[tuple[bytes, int, int]]]:
    """Return how far the piece got, and the generator, orbit size and distance of each code that it kept."""
    if piece.method == EXPLORE:
        return piece.begin, searcher.explore(piece.seed, piece.floor, piece.seconds, piece.wanted)[1]
    if piece.method == DRAW:
        return searcher.draw(piece.begin, piece.end, piece.seed, piece.floor, piece.seconds, piece.wanted)
    searcher.want(piece.wanted)
    if piece.method == SHUFFLE:
        return searcher.sample(piece.begin, piece.end, piece.seed, piece.floor, piece.seconds)
    if piece.method == LISTED:
        tested, codes = searcher.test_each(piece.generators, piece.floor, piece.seconds)
        return piece.begin + tested, codes
    return searcher.walk(piece.begin, piece.end, piece.floor, piece.seconds, True)
