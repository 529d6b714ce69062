"""The setting for a second proof of a distance, which shares as little as it can with the first."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from random import Random

from .._ring.native import override


@contextmanager
def without_structure(length: int) -> Iterator[list[int]]:
    """Give a shuffled order of the positions, for a block in which proofs are by Brouwer-Zimmermann alone."""
    order = list(range(length))
    Random(0).shuffle(order)
    with override(use_structure=False):
        yield order
