"""Distances and weight distributions of any linear code in the rank and sum-rank metrics."""
