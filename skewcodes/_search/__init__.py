"""The search for the best θ-constacyclic codes."""

from .find_best_codes import search_codes
from .quantum import search_quantum_codes
from .quantum_result import QuantumSearchResult
from .result import SearchResult

__all__ = ["QuantumSearchResult", "SearchResult", "search_codes", "search_quantum_codes"]
