"""Minimum distances, light words and weight distributions of Sage linear codes."""

from .block_shifts import BlockShift, block_shift_of
from .bounds import DistanceBounds
from .light import count_words, light_words, words_of_weight
from .minimum import distance_bounds, has_distance_at_least, minimum_distance, minimum_weight_codeword
from .weights import weight_distribution

__all__ = [
    "BlockShift",
    "DistanceBounds",
    "block_shift_of",
    "count_words",
    "distance_bounds",
    "has_distance_at_least",
    "light_words",
    "minimum_distance",
    "minimum_weight_codeword",
    "weight_distribution",
    "words_of_weight",
]
