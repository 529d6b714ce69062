"""Minimum distances and weight distributions of Sage linear codes."""

from .minimum import DistanceBounds, distance_bounds, minimum_distance, minimum_weight_codeword
from .weights import weight_distribution

__all__ = ["DistanceBounds", "distance_bounds", "minimum_distance", "minimum_weight_codeword", "weight_distribution"]
