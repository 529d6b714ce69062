"""The search for the best θ-constacyclic codes."""

from .find_best_codes import search_codes
from .result import SearchResult

__all__ = ["SearchResult", "search_codes"]
