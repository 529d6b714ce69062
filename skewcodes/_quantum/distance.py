"""The distance of a stabilizer code, as the least of one or two distances outside a subcode."""

from __future__ import annotations

import math
import os
import time
from typing import Any

from sage.all import Integer

from .._distance import DistanceBounds, distance_bounds, has_distance_at_least
from .._ring.words import Vector, immutable
from .stabilizer import Stabilizer
from .symplectic import commutators, weight_of

# A first look at both halves of a CSS code, since the one with the larger distance need not be finished.
_FIRST_LOOK_SECONDS = 0.05


def _seconds_until(deadline: float, share: float = 1) -> float | None:
    return None if deadline == math.inf else share * max(0.0, deadline - time.monotonic())


class QuantumDistance:
    """All that is proved so far about the distance of one stabilizer."""

    def __init__(self, stabilizer: Stabilizer) -> None:
        self._stabilizer = stabilizer
        self._sets = stabilizer.error_sets()
        # A zero code has no word to offer.
        self._lower = {i: 1 for i, errors in enumerate(self._sets) if errors.undetected.dimension()}
        self._upper = dict.fromkeys(self._lower, stabilizer.length + 1)
        self._word: Vector | None = None
        #: A logical operator with the support of the lightest harmful word met.
        self.operator: Vector | None = None
        self._is_pure: bool | None = None

    def bounds(self) -> DistanceBounds:
        """Return the present bounds, after at least one :meth:`improve`."""
        return DistanceBounds(Integer(min(self._lower.values())), Integer(min(self._upper.values())), self._word)

    def is_proved(self) -> bool:
        return bool(min(self._lower.values()) == min(self._upper.values()))

    def improve(self, deadline: float, shares_time: bool, threads: Any, checkpoint: Any, executor: Any) -> None:
        """Work until the bounds meet or time is up. With ``shares_time``, no error set takes all of it."""
        for i in self._open_sets():
            self._use_classical_distance(i)
        if len(self._open_sets()) > 1:
            for i in self._open_sets():
                self._run(i, _seconds_until(min(deadline, time.monotonic() + _FIRST_LOOK_SECONDS)), threads)
        queue = self._open_sets()
        for i in queue:
            best = min(self._upper.values())
            if self._lower[i] >= best:
                continue
            if best < self._upper[i] and checkpoint is None and executor is None:
                try:
                    if self._reaches(i, best, deadline, threads):
                        continue
                except TimeoutError:
                    return
            seconds = _seconds_until(deadline, 0.5 if shares_time and i != queue[-1] else 1)
            own_checkpoint = f"{os.fspath(checkpoint)}.z" if i and checkpoint is not None else checkpoint
            self._run(i, seconds, threads, checkpoint=own_checkpoint, executor=executor)

    def is_at_least(self, distance: int, deadline: float, threads: Any) -> bool:
        """Return whether no harmful word is lighter. Raises ``TimeoutError`` after ``deadline``."""
        return min(self._upper.values()) >= distance and all(
            self._reaches(i, distance, deadline, threads) for i in self._lower
        )

    def is_pure(self, deadline: float, threads: Any) -> bool:
        """Return whether no harmless word is lighter than the distance, which must be proved."""
        if self._is_pure is None:
            distance = self.bounds().upper
            self._is_pure = all(
                (undetected._known_distance() or 0) >= distance
                or has_distance_at_least(harmless, distance, threads, time_limit=_seconds_until(deadline))
                for undetected, harmless in self._sets
                if harmless is not None and harmless.dimension()
            )
        return self._is_pure

    def _open_sets(self) -> list[int]:
        """Return the sets that may still hold a lighter word, the most promising first."""
        best = min(self._upper.values())
        return sorted((i for i, lower in self._lower.items() if lower < best), key=self._upper.__getitem__)

    def _use_classical_distance(self, i: int) -> None:
        undetected, harmless = self._sets[i]
        distance = undetected._known_distance()
        if distance is not None:
            word = undetected.minimum_weight_codeword()
            self._take_in(i, distance, word if harmless is None or word not in harmless else None)

    def _run(self, i: int, seconds: float | None, threads: Any, **options: Any) -> None:
        undetected, harmless = self._sets[i]
        found = distance_bounds(undetected, seconds, threads, excluding=harmless, **options)
        self._take_in(i, found.lower, found.witness)

    def _reaches(self, i: int, distance: int, deadline: float, threads: Any) -> bool:
        undetected, harmless = self._sets[i]
        if self._lower[i] < distance and has_distance_at_least(
            undetected, distance, threads, excluding=harmless, time_limit=_seconds_until(deadline)
        ):
            self._lower[i] = distance
        return self._lower[i] >= distance

    def _take_in(self, i: int, lower: int, word: Vector | None) -> None:
        if word is not None:
            weight = word.hamming_weight()
            if weight < min(self._upper.values()):
                self._word, self.operator = word, self._checked_operator(i, word)
            self._upper[i] = min(self._upper[i], weight)
        self._lower[i] = max(self._lower[i], lower)

    def _checked_operator(self, i: int, word: Vector) -> Vector:
        """Check the witness against the definition over GF(q), which shares nothing with the search for it."""
        generators = self._stabilizer.operators()
        candidates = self._stabilizer.operators_of_error(i, word)
        for operator, products in zip(candidates, commutators(candidates, generators)):
            counts = not self._stabilizer.dimension or generators.stack(operator).rank() > generators.nrows()
            if counts and products.is_zero() and weight_of(operator) == word.hamming_weight() > 0:
                return immutable(operator)
        raise RuntimeError(f"internal error: {word} should give a logical operator")
