"""What is proved about a distance, and what is still to be proved."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from sage.all import Integer

from .._ring.words import Vector


@dataclass(frozen=True, repr=False)
class DistanceBounds:
    r"""
    Proven bounds ``lower`` `\le d \le` ``upper`` on a minimum distance `d`.

    ``witness`` is a codeword of weight ``upper``, or ``None`` for the zero code.

    EXAMPLES::

        sage: from skewcodes import distance_bounds
        sage: bounds = distance_bounds(codes.GolayCode(GF(3)))
        sage: bounds.lower, bounds.upper, bounds.witness.hamming_weight()
        (6, 6, 6)
    """

    lower: Integer
    upper: Integer
    witness: Vector

    @property
    def exact(self) -> bool:
        """
        Whether the bounds meet, so that the distance is known.

        EXAMPLES::

            sage: from skewcodes import distance_bounds
            sage: distance_bounds(codes.GolayCode(GF(3))).exact
            True
        """
        return bool(self.lower == self.upper)

    def __repr__(self) -> str:
        if self.exact:
            return f"Minimum distance {self.upper} (proved)"
        return f"Bounds only: {self.lower} <= minimum distance <= {self.upper}"


class Goal(NamedTuple):
    """Where the work on a question starts, and when it may end."""

    #: This is proved already.
    lower: int
    #: Only lighter words are of interest, as the code has a word of this weight or cannot have one.
    below: int
    #: Unless 0, it is enough to know whether the distance is at least this.
    enough: int = 0

    def ceiling(self, upper: int) -> int:
        """Return the lower bound that would end the work, given a word of weight ``upper``."""
        return min(upper, self.below, self.enough or upper)

    def is_reached(self, lower: int, upper: int) -> bool:
        return lower >= self.ceiling(upper) or upper < self.enough
