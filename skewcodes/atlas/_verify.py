"""Proving the distances in the atlas again."""

from __future__ import annotations

from random import Random

from sage.all import LinearCode

from .._base import CodeBase
from .._distance import minimum_distance
from .._ring.native import override


def distance_without_structure(code: CodeBase, threads: int | None = None) -> int:
    """Return the distance of a permuted copy, by Brouwer-Zimmermann alone: no shifts, no divisible weights."""
    columns = list(range(code.length()))
    Random(0).shuffle(columns)
    with override(use_structure=False):
        return int(minimum_distance(LinearCode(code.generator_matrix().matrix_from_columns(columns)), threads))
