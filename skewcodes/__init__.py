"""Skew-cyclic codes for SageMath."""

from . import _ring  # noqa: F401  (initialises Sage)

__version__ = "0.1.0"

__all__: list[str] = []
