"""Distinct uniform samples, each a function of the seed and its own position alone."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from hashlib import shake_128
from typing import NamedTuple

from ..._factors.lattice import product_counts
from ..._ring.native import POLL_SECONDS, kernel, native_ring
from ..families import INDEX_LIMIT, Watch
from ..pieces import Family, native_family, new_searcher

_ROUNDS = 10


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


def population_with_duality(family: Family, limit: int, watch: Watch) -> Population | None:
    """
    Return the submodules of a family that has a duality, and no symmetries.

    Such a code is a free choice of one constituent with that duality in each pair of partner blocks, so those are
    listed. If a list would be longer than ``limit``, return ``None``.
    """
    partners = native_family(family).partners
    # Where the shift changes products, blocks have no partners, and whole codes are listed.
    pairs = (
        [tuple(range(len(partners)))] if -1 in partners else sorted({tuple(sorted({*p})) for p in enumerate(partners)})
    )
    parts = [family._replace(blocks=tuple(family.blocks[b] for b in pair), take_duals=False) for pair in pairs]
    sizes = [sum(block.degree * block.columns * block.height for block in part.blocks) for part in parts]
    most = sizes if family.options.lcd else [size // 2 for size in sizes]
    steps = [math.gcd(*(block.degree for block in part.blocks)) for part in parts]
    choices = [(step, [1] * (own // step + 1)) for step, own in zip(steps, most)]
    wanted = []
    for i, (part, own, step) in enumerate(zip(parts, most, steps)):
        others = product_counts(choices[:i] + choices[i + 1 :], family.dimension)[0]
        for dimension in range(0, min(own, family.dimension) + 1, step):
            watch(0)
            if others[family.dimension - dimension]:
                wanted.append((i, part._replace(dimension=dimension)))
                if _is_plainly_longer(wanted[-1][1], limit):
                    return None

    lists: list[list[list[bytes]]] = [[[] for _ in range(min(own, family.dimension) + 1)] for own in most]
    for done, (i, part) in enumerate(wanted):
        found = lists[i][part.dimension]
        for share, batch in _constituents(part):
            found += batch
            if len(found) > limit:
                return None
            watch((done + share) / len(wanted))
    ways = product_counts([(1, [len(found) for found in by_dimension]) for by_dimension in lists], family.dimension)
    ring = native_ring(family.field, family.power)
    submodules = kernel.Submodules(ring, family.length, family.options.blocks, family.constant)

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
        return submodules.sum(chosen)

    return Population(ways[0][family.dimension], generator)


def _is_plainly_longer(part: Family, limit: int) -> bool:
    native = native_family(part)
    if native.size >= INDEX_LIMIT:
        return True
    # With repeated roots the estimate can be far too high. Released searches listed those, so they still do.
    is_released = part.options.blocks == 1 and not part.options.lcd and part.blocks[0].height > 1
    return not is_released and native.estimated_log_size() > math.log(8 * limit)


def _constituents(part: Family) -> Iterator[tuple[float, list[bytes]]]:
    """Yield the submodules of a family in batches, each with the share that is done."""
    size, searcher = native_family(part).size, new_searcher(part, kernel.Control())
    reached = 0
    while reached < size:
        reached, winners = searcher.walk(reached, size, 0, POLL_SECONDS, False)
        yield reached / size, [generator for generator, _, _ in winners]
