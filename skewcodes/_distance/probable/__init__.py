"""A distance that is not proved, with a bound on the chance that it is wrong. doc/probable.rst has the argument."""

from .distance import probable_distance, probable_within
from .result import ProbableDistance

__all__ = ["ProbableDistance", "probable_distance", "probable_within"]
