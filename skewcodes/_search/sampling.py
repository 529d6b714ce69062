"""Distinct uniform samples, each a function of the seed and its own position alone."""

from __future__ import annotations

import time
from collections.abc import Callable
from hashlib import shake_128
from typing import NamedTuple

from .._factors.lattice import FactorLattice, product_counts
from .._long_runs.progress import Progress
from .._ring import labels_of
from .._ring.native import POLL_SECONDS, kernel, native_ring
from .families import INDEX_LIMIT
from .pieces import Family, native_family, new_searcher

_ROUNDS = 10
_CONSTITUENT_LIMIT = 2_000_000


class Population(NamedTuple):
    """Codes that can be drawn: how many there are, and the labels of the generator with a given index."""

    size: int
    generator: Callable[[int], bytes]


def shuffled(position: int, size: int, seed: int) -> int:
    """Return the image of ``position`` under the seed's permutation of ``range(size)``, a Feistel network."""
    half_bits = max(4, ((size - 1).bit_length() + 1) // 2)
    mask = (1 << half_bits) - 1
    while True:
        left, right = position >> half_bits, position & mask
        for turn in range(_ROUNDS):
            digest = shake_128(b"%x %x %x" % (seed, turn, right)).digest(half_bits // 8 + 1)
            left, right = right, left ^ int.from_bytes(digest, "little") & mask
        position = left << half_bits | right
        if position < size:
            return position


def population_of(lattice: FactorLattice, family: Family, deadline: float) -> Population:
    """Return the submodules of a family. Raises ``TimeoutError`` if they are not known by ``deadline``."""
    if family.product == "none":
        return Population(
            lattice.counts[family.dimension], lambda index: lattice.unrank_labels(family.dimension, index)
        )

    # A self-orthogonal code is a free choice of one self-orthogonal constituent in each pair of partner blocks.
    family = family._replace(use_symmetries=False)
    pairs = sorted({tuple(sorted({b, partner})) for b, partner in enumerate(native_family(family).partners)})
    parts = [family._replace(blocks=tuple(family.blocks[b] for b in pair)) for pair in pairs]
    most = [sum(block.degree * block.columns * block.height for block in part.blocks) // 2 for part in parts]
    lists = []
    for part, own in zip(parts, most):
        least = family.dimension - (sum(most) - own)
        dimensions = range(min(own, family.dimension) + 1)
        lists.append([_constituents(part._replace(dimension=d), deadline) if d >= least else [] for d in dimensions])
    ways = product_counts([(1, [len(found) for found in by_dimension]) for by_dimension in lists], family.dimension)
    ring = native_ring(family.field, family.power)
    modulus = labels_of(lattice.twist.field, lattice.f.list())

    def generator(index: int) -> bytes:
        dimension, chosen = family.dimension, []
        for by_dimension, later in zip(lists, ways[1:]):
            for own, found in enumerate(by_dimension):
                if index < len(found) * later[dimension - own]:
                    break
                index -= len(found) * later[dimension - own]
            index, position = divmod(index, len(found))
            chosen.append(found[position])
            dimension -= own
        return ring.right_gcd(modulus, chosen)

    return Population(ways[0][family.dimension], generator)


def _constituents(part: Family, deadline: float) -> list[bytes]:
    size, searcher = native_family(part).size, new_searcher(part, kernel.Control())
    found: list[bytes] = []
    reached = 0
    with Progress("Listing self-orthogonal constituents") as progress:
        while reached < size:
            if size >= INDEX_LIMIT or len(found) > _CONSTITUENT_LIMIT:
                raise ValueError(
                    f"samples= with duality= lists the self-orthogonal constituents first, and expected at most "
                    f"{_CONSTITUENT_LIMIT:,} in a pair of blocks, but length {part.length} has more"
                )
            if time.monotonic() > deadline:
                raise TimeoutError
            reached, _, winners = searcher.walk(reached, size, 0, POLL_SECONDS, False)
            found += [generator for generator, _ in winners]
            progress.update(reached / size)
    return found
