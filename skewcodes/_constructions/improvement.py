"""
The search that lengthening and puncturing share: raise the distance by one, again and again.

Each step is a covering problem on a list of light words. The list need not be complete. A candidate counts only once
its distance is proved, and a word that spoils it joins the list. If no choice suits the words listed, then none suits
the code.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy
from sage.all import randint

from .._base import CodeBase, FastLinearCode
from .._distance import DistanceBounds, bounds_within, light_words
from .._long_runs.run import Run
from .._ring import kernel_field
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.label_arrays import Labels, arithmetic_of, distinct_rows, row_weights
from .._ring.native import kernel, native_field, run_watched
from .._ring.words import Matrix, Vector
from .shifts import Shift

_MAX_LINES = 200_000
_MAX_SYMBOLS = 10**7
# A round lets each of the kernel's searches take so many steps; about 10^9 take a second.
_FIRST_STEPS = 10**5
_STEPS_WITHOUT_TIME_LIMIT = 5 * 10**8
_CANDIDATES_WITHOUT_TIME_LIMIT = 300


class NoBetterChoice(Exception):
    """Raised when it is proved that the distance sought cannot be reached."""


class Candidate(NamedTuple):
    """A generator matrix to try, and what to remember about it."""

    rows: Matrix
    choice: Any


class Outcome(NamedTuple):
    """The best candidate, with its proved distance."""

    choice: Any
    bounds: DistanceBounds
    is_best: bool


class Improvement:
    """One search. A subclass says which words matter, proposes candidates, and traces their words back to the code."""

    name: str
    # How many positions are added or removed.
    count: int

    def __init__(self, code: CodeLike, run: Run) -> None:
        self._run, self._seconds = run, run.seconds_left()
        self.code = code if isinstance(code, CodeBase) else FastLinearCode(code)
        field = self.code.base_field()
        if field.order() > KERNEL_MAX_ORDER:
            raise ValueError(
                f"expected a code over a field of at most {KERNEL_MAX_ORDER} elements, got one over GF({field.order()})"
            )
        if not self.code.dimension():
            raise ValueError("expected a code with a nonzero word, got the zero code")
        self.rows = self.code.generator_matrix()
        self.arithmetic = arithmetic_of(field)
        self.words = numpy.zeros((0, self.rows.ncols()), dtype=numpy.uint8)
        self.shift: Shift | None = None
        self._listed_weight = 0
        self._can_list = True
        self._status = ""

    def first_candidate(self) -> Candidate:
        """Return the choice to fall back on."""
        raise NotImplementedError

    def heaviest_relevant_weight(self, distance: int) -> int:
        """Return the greatest weight of a word of the code that could keep a candidate below ``distance``."""
        raise NotImplementedError

    def check_words_at_hand(self, distance: int, steps: float) -> None:
        """Raise :class:`NoBetterChoice` if a short search shows that no choice suits ``words``."""
        raise NotImplementedError

    def propose(self, distance: int, steps: float) -> Candidate | None:
        """Look for a candidate in which all of ``words`` reach ``distance``; may raise :class:`NoBetterChoice`."""
        raise NotImplementedError

    def original_word(self, candidate: Candidate, word: Vector) -> Vector:
        """Return the word of the code that became this word of the candidate."""
        raise NotImplementedError

    def run(self) -> Outcome:
        """Return the best candidate whose distance was proved in time."""
        with self._run.showing(f"Best {self.name}") as self._run:
            best = self.first_candidate()
            bounds = self._bounds(best)
            if not bounds.exact:
                raise TimeoutError(
                    f"no distance was proved in {round(self._seconds, 2):g} seconds: the first {self.name} tried has "
                    f"{bounds.lower} <= d <= {bounds.upper}; allow more time"
                )
            if not self.count:
                return Outcome(best.choice, bounds, True)
            try:
                self.watch()
                self.shift = Shift.of(self.rows)
                while True:
                    self._status = f"d = {bounds.upper}, trying for {bounds.upper + 1}"
                    self._learn(self.original_word(best, bounds.witness))
                    if griesmer_length(self.arithmetic.order, best.rows.nrows(), bounds.upper + 1) > best.rows.ncols():
                        raise NoBetterChoice
                    best, bounds = self._reach(int(bounds.upper) + 1)
            except NoBetterChoice:
                return Outcome(best.choice, bounds, True)
            except TimeoutError:
                return Outcome(best.choice, bounds, False)

    def watch(self) -> None:
        """Show progress, and raise ``TimeoutError`` once the time is up."""
        if self._run.is_over():
            raise TimeoutError
        share = 1 - self._run.seconds_left() / self._seconds if self._run.has_deadline() else 0
        self._run.progress.update(share, self._status)

    def solve(self, solver: Any, words: Labels, amounts: Any, count: int, steps: float) -> Labels | None:
        """Run a covering search of the kernel. Return its choice or ``None``, or raise :class:`NoBetterChoice`."""
        self.watch()
        control = kernel.Control()
        field = native_field(kernel_field(self.arithmetic.field))
        arguments = (field, words.tobytes(), amounts.tolist(), words.shape[1], count, steps, randint(0, 2**63), control)
        if steps <= 100 * _FIRST_STEPS:
            choice, is_impossible = solver(*arguments)
        else:
            choice, is_impossible = run_watched(lambda: solver(*arguments), control, self.watch)
        if is_impossible:
            raise NoBetterChoice
        return numpy.frombuffer(choice, dtype=numpy.uint8) if choice else None

    def relevant_words(self, distance: int) -> Labels:
        """Return the listed words that could keep a candidate below ``distance``."""
        return self.words[row_weights(self.words) <= self.heaviest_relevant_weight(distance)]

    def _reach(self, distance: int) -> tuple[Candidate, DistanceBounds]:
        """Return a candidate of at least this distance, or raise ``TimeoutError`` or :class:`NoBetterChoice`."""
        # The words at hand may settle the matter, and save listing heavier ones.
        self.check_words_at_hand(distance, _FIRST_STEPS)
        self._list_words(self.heaviest_relevant_weight(distance))
        spoiled = 0
        for steps in self._rounds():
            while (candidate := self.propose(distance, steps)) is not None:
                if candidate.rows.rank() < self.rows.nrows():
                    self._learn(candidate.rows.left_kernel().basis()[0] * self.rows)
                    continue
                bounds = self._bounds(candidate)
                if bounds.exact and bounds.upper >= distance:
                    return candidate, bounds
                self.watch()
                self._learn(self.original_word(candidate, bounds.witness))
                spoiled += 1
                if not self._run.has_deadline() and spoiled >= _CANDIDATES_WITHOUT_TIME_LIMIT:
                    raise TimeoutError
        raise TimeoutError

    def _rounds(self) -> Iterator[float]:
        steps = float(_FIRST_STEPS)
        while self._run.has_deadline() or steps <= _STEPS_WITHOUT_TIME_LIMIT:
            yield steps
            steps *= 4

    def _bounds(self, candidate: Candidate) -> DistanceBounds:
        return bounds_within(candidate.rows, self._run)

    def _list_words(self, weight: int) -> None:
        """List the words up to this weight, or else as far as memory and half of the time allow."""
        limit = min(_MAX_LINES, _MAX_SYMBOLS // self.rows.ncols())
        run = self._run.within(self._run.seconds_left() / 2)
        lightest = int(row_weights(self.words).min())
        for reach in range(min(weight, self.rows.ncols()), self._listed_weight, -1) if self._can_list else ():
            try:
                self._add(light_words(self.rows, reach, run, limit))
            except OverflowError:
                self._can_list = False
                if reach > lightest:
                    continue
            except TimeoutError:
                self._can_list = False
            else:
                self._listed_weight = reach
            break

    def _learn(self, word: Vector) -> None:
        """Add a word to the list, with its shifts."""
        labels = self.arithmetic.from_matrix(word.row())
        self._add(labels if self.shift is None else self.shift.orbit(labels))

    def _add(self, words: Labels) -> None:
        self.words = distinct_rows(numpy.vstack([self.words, self.arithmetic.normalised(words)]))[0]


def griesmer_length(order: int, dimension: int, distance: int) -> int:
    """Return Griesmer's lower bound on the length of any code with these parameters."""
    length = 0
    for _ in range(dimension):
        length += distance
        distance = -(-distance // order)
    return length
