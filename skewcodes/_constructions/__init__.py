"""Good codes made from other codes, by adding or removing a few positions."""

from .lengthening import best_lengthening
from .puncturing import best_puncturing
from .results import BestLengthening, BestPuncturing

__all__ = ["BestLengthening", "BestPuncturing", "best_lengthening", "best_puncturing"]
