"""A distance with a bound on the chance that it is wrong."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from sage.all import Integer

from ..._ring.words import Vector

# Above this chance of error, nothing is called probable.
_MOST_FOR_PROBABLE = 0.5


def format_chance(chance: float, *, latex: bool = False) -> str:
    """Return a chance, rounded up: as a decimal if it is large, and else as a power of 2."""
    if chance >= 0.01:
        return f"{math.ceil(Fraction(chance) * 1000) / 1000:g}"
    tenths = math.floor(-10 * math.log2(chance)) + 1
    while Fraction(chance) ** 10 * 2**tenths > 1:
        tenths -= 1
    return f"2^{{-{tenths / 10:g}}}" if latex else f"2^-{tenths / 10:g}"


@dataclass(frozen=True, repr=False)
class ProbableDistance:
    r"""
    What :func:`probable_distance` found out about a minimum distance `d`.

    - ``upper``, ``witness`` -- a weight, and a word that has it; so `d \le` ``upper`` is proved
    - ``lower`` -- a proved lower bound
    - ``error`` -- a bound on the chance that a run ends like this though `d <` ``upper``; it is 0 only after a proof
    - ``seed`` -- the seed that repeats the run

    EXAMPLES::

        sage: from skewcodes import probable_distance
        sage: p = probable_distance(codes.GolayCode(GF(3)))
        sage: p.lower, p.upper, p.witness.hamming_weight(), p.error
        (6, 6, 6, 0.0)
        sage: latex(p)
        d = 6
    """

    lower: Integer
    upper: Integer
    witness: Vector | None
    error: float
    seed: int

    @property
    def exact(self) -> bool:
        """
        Whether the distance is proved, as it is when a proof was cheaper than the random search.

        EXAMPLES::

            sage: from skewcodes import probable_distance
            sage: probable_distance(codes.GolayCode(GF(3))).exact
            True
        """
        return bool(self.lower == self.upper)

    def __repr__(self) -> str:
        if self.exact:
            return f"Minimum distance {self.upper} (proved)"
        bounds, chance = f"{self.lower} <= d <= {self.upper}", format_chance(self.error)
        if self.error > _MOST_FOR_PROBABLE:
            return f"Bounds only: {bounds} (a lighter word may well have been missed: chance at most {chance})"
        return f"Probably d = {self.upper}, not proved (chance of error at most {chance}); certainly {bounds}"

    def _latex_(self) -> str:
        if self.exact:
            return f"d = {self.upper}"
        bounds, chance = rf"{self.lower} \le d \le {self.upper}", format_chance(self.error, latex=True)
        if self.error > _MOST_FOR_PROBABLE:
            return rf"{bounds} \text{{ (bounds only; chance of having missed a lighter word at most }} {chance})"
        return rf"{bounds} \text{{ (probably }} {self.upper} \text{{, not proved; chance of error at most }} {chance})"
