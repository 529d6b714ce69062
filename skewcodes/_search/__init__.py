"""The search for the best θ-constacyclic codes."""

from .front import search_codes
from .result import SearchResult

__all__ = ["SearchResult", "search_codes"]
