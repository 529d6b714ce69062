"""
What follows from a code by the standard steps.

A linear code is shortened, punctured, cut down to a subcode and padded with zeros, in this order. A binary code of odd
distance first gets a parity bit, where there is room for one. A quantum code is punctured if it is pure, cut down to a
subcode, and padded if it has a logical qudit.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy

from .._base import FastLinearCode

#: More than any distance.
UNREACHABLE = 10**6


class Parameters(NamedTuple):
    """``[n, k, distance]`` over ``GF(q)``, or ``[[n, k, distance]]`` on qudits of ``q`` levels."""

    is_quantum: bool
    q: int
    n: int
    k: int
    distance: int
    #: For a quantum code: no stabilizer is lighter than the distance.
    is_pure: bool = True

    def name(self) -> str:
        numbers = f"[{self.n}, {self.k}, {self.distance}]"
        return f"[{numbers}] over GF({self.q})" if self.is_quantum else f"{numbers} over GF({self.q})"

    def punctures(self, n: Any, k: Any) -> Any:
        """Return how many positions are punctured on the way to length ``n`` and dimension ``k``, numbers or arrays."""
        if not self.is_quantum:
            return numpy.where(k <= self.k, numpy.maximum((self.n - n) - (self.k - k), 0), UNREACHABLE)
        count = numpy.maximum(numpy.maximum(self.n - n, k - self.k), 0)
        if self.is_pure:
            return numpy.where((k > 0) | (n <= self.n), count, UNREACHABLE)
        return numpy.where((count == 0) & (k > 0), 0, UNREACHABLE)

    def gains_by_parity(self, n: Any, k: Any) -> Any:
        """Return whether the way to length ``n`` and dimension ``k`` starts with a parity bit."""
        if self.is_quantum or self.q != 2 or self.distance % 2 == 0:
            return False
        return (k <= self.k) & (n - k > self.n - self.k)

    def _with_parity(self) -> Parameters:
        return self._replace(n=self.n + 1, distance=self.distance + 1)

    def derived_distance(self, n: Any, k: Any) -> Any:
        """Return a lower bound on the distance of the derived code, which is below 1 if there is none."""
        return self.distance - self.punctures(n, k) + self.gains_by_parity(n, k)

    def implies(self, other: Parameters) -> bool:
        """Return whether a code at least as good as ``other`` follows, and with it all that follows from that."""
        if (self.is_quantum, self.q) != (other.is_quantum, other.q) or other.distance > self.distance + 1:
            return False
        # Most pairs are settled here, which is far quicker than NumPy is on single numbers.
        if other.k > self.k + self.is_quantum * (self.distance - other.distance):
            return False
        if other.n - other.distance < self.n - self.distance - (0 if self.is_quantum else self.k - other.k):
            return False
        if self.derived_distance(other.n, other.k) < other.distance:
            return False
        # A padded quantum code is not pure, so it cannot stand in for one that may be punctured.
        if self.is_quantum and other.is_pure:
            return bool(self.derived_distance(other.n - 1, other.k + 1) >= other.distance - 1)
        return True

    def steps_to(self, n: int, k: int, may_extend: bool = True) -> str:
        """Name the steps, such as ``shortened in 2, padded by 1``."""
        if may_extend and self.gains_by_parity(n, k):
            return ", ".join(filter(None, ["extended by a parity bit", self._with_parity().steps_to(n, k)]))
        punctured = int(self.punctures(n, k))
        shortened = 0 if self.is_quantum else max(self.n - n - punctured, 0)
        dimension = self.k + punctured if self.is_quantum else self.k - shortened
        steps = [
            shortened and f"shortened in {shortened}",
            punctured and f"punctured in {punctured}",
            dimension > k and "a subcode",
            (padded := n - (self.n - shortened - punctured)) and f"padded by {padded}",
        ]
        return ", ".join(str(step) for step in steps if step)

    def derived_code(self, code: Any, n: int, k: int, may_extend: bool = True) -> Any:
        """Take the steps on a code with these parameters. They always act on the last positions."""
        if (n, k) == (self.n, self.k):
            return code
        if may_extend and self.gains_by_parity(n, k):
            rows = code.generator_matrix()
            return self._with_parity().derived_code(FastLinearCode(rows.augment(sum(rows.columns()))), n, k)
        punctured = int(self.punctures(n, k))
        if punctured >= self.distance:
            raise ValueError(f"no code of length {n} and dimension {k} follows from {self.name()}")
        if self.is_quantum:
            # QuantumCode.punctured would prove the distance and the purity first, which may take minutes.
            stabilizer = code._stabilizer
            if punctured:
                stabilizer = stabilizer.shortened(list(range(self.n - punctured, self.n)))
            return code._of(stabilizer, 0).subcode(k).padded(n - self.n + punctured)
        shortened = max(self.n - n - punctured, 0)
        if shortened:
            code = code.shortened(list(range(self.n - shortened, self.n)))
        rows = code.generator_matrix()[:, : self.n - shortened - punctured].echelon_form()[:k]
        return FastLinearCode(rows.augment(rows.new_matrix(k, n - rows.ncols())))
