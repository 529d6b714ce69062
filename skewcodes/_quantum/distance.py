"""The distance of a stabilizer code, as the least of one or two distances outside a subcode."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from sage.all import Integer, matrix, vector

from .._base import CodeBase
from .._distance import Question, exact_bounds, reaches
from .._distance.settle import is_image
from .._long_runs.run import Run
from .._ring.words import Vector, immutable
from .stabilizer import ErrorSet, Stabilizer
from .symplectic import operators_of_words, weight_of


class _Error(NamedTuple):
    """A logical operator, as a word of an error set and as a row (X | Z)."""

    word: Vector
    operator: Vector


class _Errors:
    """One error set with its question, which keeps what is proved. It has a distance of its own."""

    def __init__(self, stabilizer: Stabilizer, errors: ErrorSet) -> None:
        self._stabilizer, self._set = stabilizer, errors
        (self.question,) = errors.undetected._distance_questions(errors.harmless)
        self.question.checkpoint_suffix = ".z" if errors.kind == "Z" else ""
        self._as_word: Callable[[Vector], Vector] = self.question.as_witness
        self._last_checked: tuple[Vector, _Error] | None = None

    def updated_question(self, padding: int) -> Question:
        """Return the question, with all that its linear code has come to know, for a code with so many more qudits."""
        undetected, question = self._set.undetected, self.question
        if isinstance(undetected, CodeBase) and (distance := undetected._known_distance()) is not None:
            # The question may be about an equivalent code, which need not have this word.
            word = undetected.minimum_weight_codeword()
            counts = word in question.words and (question.excluded is None or word not in question.excluded)
            question.take(distance, word if counts else None)

        def as_witness(found: Vector) -> Vector:
            word = self.checked(found).word
            return immutable(vector(word.base_ring(), word.list() + [0] * padding)) if padding else word

        question.as_witness = as_witness
        return question

    def _distance_questions(self, excluding: None) -> list[Question]:
        return [self.updated_question(0)]

    def checked(self, found: Vector) -> _Error:
        """Return the logical operator that an answer to the question stands for, checked against the definition."""
        if self._last_checked is None or self._last_checked[0] != found:
            word = self._as_word(found)
            errors = (_Error(immutable(each), self._operator(each)) for each in self._stabilizer.multiples(word))
            error = next((error for error in errors if self._stabilizer.is_logical(error.operator)), None)
            if error is None or weight_of(error.operator) != word.hamming_weight():
                raise RuntimeError(f"internal error: {word} should give a logical operator")
            self._last_checked = (found.__copy__(), error)
        return self._last_checked[1]

    def _operator(self, word: Vector) -> Vector:
        row = matrix(word)
        if self._set.kind is None:
            return immutable(operators_of_words(row, self._stabilizer.field).row(0))
        zeros = row.new_matrix()
        return immutable((row.augment(zeros) if self._set.kind == "X" else zeros.augment(row)).row(0))


class QuantumDistance:
    """All that is proved so far about the distance of one stabilizer."""

    def __init__(self, stabilizer: Stabilizer) -> None:
        self._stabilizer = stabilizer
        self._asked: dict[str | None, _Errors] = {}
        self._is_pure: bool | None = None

    @cached_property
    def _sets(self) -> list[ErrorSet]:
        return self._stabilizer.error_sets()

    def _errors(self) -> dict[str | None, _Errors]:
        if not self._asked:
            self._asked = {s.kind: _Errors(self._stabilizer, s) for s in self._sets if s.undetected.dimension()}
        return self._asked

    def questions(self, padding: int) -> list[Question]:
        """Return a question for each error set that has a word."""
        return [errors.updated_question(padding) for errors in self._errors().values()]

    def proved(self) -> int | None:
        """Return the distance if it is proved."""
        questions = [errors.question for errors in self._asked.values()]
        upper = min((question.upper for question in questions), default=None)
        return upper if upper and all(question.lower >= upper for question in questions) else None

    def is_split(self) -> bool:
        """Return whether the X errors and the Z errors are weighed apart."""
        return self._sets[0].kind is not None

    def css_distances(self, run: Run) -> tuple[Integer, Integer]:
        """Return the distances of the X errors and of the Z errors of a CSS code. A set with no word has 0."""
        x, z = self._errors().get("X"), self._errors().get(self._sets[-1].kind)
        is_mirrored = x and z and x is not z and is_image(z.question, x.question, None, run)
        x_distance = exact_bounds(x, run).upper if x else Integer(0)
        if z and is_mirrored:
            z.question.take(x_distance)
        return x_distance, exact_bounds(z, run).upper if z else Integer(0)

    def is_pure(self, distance: int, run: Run) -> bool:
        """Return whether no harmless word is lighter than the distance."""
        if self._is_pure is None:
            self._is_pure = all(
                (isinstance(undetected, CodeBase) and (undetected._known_distance() or 0) >= distance)
                or reaches(harmless, distance, run)
                for undetected, harmless, _ in self._sets
                if harmless is not None and harmless.dimension()
            )
        return self._is_pure

    def lightest_operator(self) -> Vector:
        """Return the lightest logical operator that is known."""
        errors = min(self._errors().values(), key=lambda errors: errors.question.upper)
        return errors.checked(errors.question.word).operator
