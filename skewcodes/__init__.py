"""Skew-cyclic codes for SageMath."""

from . import _ring  # noqa: F401  (initialises Sage)
from ._ring.notation import format_element, format_polynomial

__version__ = "0.1.0"

__all__ = [
    "format_element",
    "format_polynomial",
]
