"""Proving the distances in the atlas again."""

from __future__ import annotations

from sage.all import LinearCode

from .._base import CodeBase
from .._distance import minimum_distance
from .._distance.second_proof import without_structure


def distance_without_structure(code: CodeBase, threads: int | None = None) -> int:
    """Return the distance of a permuted copy, by Brouwer-Zimmermann alone: no shifts, no divisible weights."""
    with without_structure(code.length()) as columns:
        return int(minimum_distance(LinearCode(code.generator_matrix().matrix_from_columns(columns)), threads))
