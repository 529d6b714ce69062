"""Right and left factors of skew polynomials."""

from .sets import FactorSet, left_factors, right_factors, skew_factorization

__all__ = ["FactorSet", "left_factors", "right_factors", "skew_factorization"]
