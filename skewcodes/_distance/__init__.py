"""Minimum distances, light words and weight distributions of Sage linear codes."""

from .block_shifts import BlockShift, block_shift_of
from .bounds import DistanceBounds
from .light import count_words, light_words, words_of_weight
from .minimum import (
    bounds_within,
    distance_bounds,
    exact_bounds,
    has_distance_at_least,
    minimum_distance,
    minimum_weight_codeword,
    reaches,
)
from .question import Question
from .spans import Span
from .weights import weight_distribution

__all__ = [
    "BlockShift",
    "DistanceBounds",
    "Question",
    "Span",
    "block_shift_of",
    "bounds_within",
    "count_words",
    "distance_bounds",
    "exact_bounds",
    "has_distance_at_least",
    "light_words",
    "minimum_distance",
    "minimum_weight_codeword",
    "reaches",
    "weight_distribution",
    "words_of_weight",
]
