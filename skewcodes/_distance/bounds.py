"""What is proved about a distance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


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

    lower: Any
    upper: Any
    witness: Any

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
