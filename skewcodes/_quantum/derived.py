"""The standard ways from one quantum code to another."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from .._ring import integer_argument
from .._ring.aliases import IntegerLike, PositionsLike
from .weights import QuantumWeights

Self = TypeVar("Self", bound="DerivedQuantumCodes")


class DerivedQuantumCodes(QuantumWeights):
    """The part of :class:`QuantumCode` that derives other codes. Their distances are exact, like any other."""

    def subcode(self: Self, dimension: IntegerLike | None = None) -> Self:
        """
        Return a subcode with fewer logical qudits, by default one fewer, and a distance that is no smaller.

        The exception is ``dimension=0`` for an impure code, whose light stabilizers then count.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q = QuantumCode(codes.HammingCode(GF(4), 3))
            sage: Q.subcode().parameters(), Q.subcode(11).dimension()
            ((21, 14, 3), 11)
        """
        if dimension is None and not self.dimension():
            raise ValueError(f"expected a code with a logical qudit to give up, got the {self}")
        dimension = integer_argument(
            "dimension", self.dimension() - 1 if dimension is None else dimension, 0, int(self.dimension())
        )
        if self._padding and not dimension:
            raise ValueError(
                "a padded code needs a logical qudit, since its distance would be 1 without; got dimension 0"
            )
        stabilizer = self._stabilizer
        while stabilizer.dimension > dimension:
            stabilizer = stabilizer.with_one_more_generator()
        return self._of(stabilizer, self._padding)

    def punctured(self: Self, positions: PositionsLike | None = None) -> Self:
        r"""
        Return the code `[[n - j, k + j, \ge d - j]]` that a pure code gives without `j < d` of its qudits.

        This first proves the distance and the purity.

        INPUT:

        - ``positions`` -- one position or several, counted from 0; by default, the last

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(codes.HammingCode(GF(4), 2)).punctured([0]).parameters()
            (4, 2, 2)
        """
        last = int(self.length()) - 1
        given = positions if isinstance(positions, Iterable) else [last if positions is None else positions]
        removed = sorted({integer_argument("each position", position, 0, last) for position in given})
        if not removed:
            return self
        if not self.is_pure():
            raise ValueError(
                f"expected a pure code, since puncturing promises nothing for others; the {self} is impure"
            )
        if len(removed) >= self.minimum_distance():
            raise ValueError(f"expected fewer positions than the distance of the {self}, got {len(removed)}")
        return self._of(self._stabilizer.shortened(removed), 0)

    def padded(self: Self, count: IntegerLike = 1) -> Self:
        """
        Return the code `[[n + count, k, d]]` whose new qudits, the last ones, are each fixed by Z. It needs `k > 0`.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: Q = QuantumCode(codes.HammingCode(GF(4), 2)).padded()
            sage: Q.parameters(), Q.is_pure()
            ((6, 1, 3), False)
        """
        count = integer_argument("count", count, 0)
        if count and not self.dimension():
            raise ValueError(f"padding needs a logical qudit, since the distance would be 1 without; got the {self}")
        code = self._of(self._stabilizer, self._padding + count)
        code._distance = self._distance
        return code
