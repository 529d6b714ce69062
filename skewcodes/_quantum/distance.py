"""The distance of a stabilizer code, as the least of one or two distances outside a subcode."""

from __future__ import annotations

from sage.all import vector

from .._distance import Question, reaches
from .._distance.question import linear_question
from .._long_runs.run import Run
from .._ring.words import Vector, immutable
from .stabilizer import Stabilizer
from .symplectic import commutators, weight_of


class QuantumDistance:
    """All that is proved so far about the distance of one stabilizer."""

    def __init__(self, stabilizer: Stabilizer) -> None:
        self._stabilizer = stabilizer
        self._sets = stabilizer.error_sets()
        self._questions: dict[int, Question] = {}
        self._is_pure: bool | None = None

    def questions(self, padding: int) -> list[Question]:
        """Return a question for each error set that has a word. They keep what is proved about them."""
        for i, (undetected, harmless) in enumerate(self._sets):
            if not undetected.dimension():
                continue
            if i not in self._questions:
                self._questions[i] = linear_question(undetected._span(), harmless)
                self._questions[i].checkpoint_suffix = ".z" if i else ""
            question = self._questions[i]
            question.as_witness = lambda word: immutable(vector(word.base_ring(), word.list() + [0] * padding))
            if (distance := undetected._known_distance()) is not None:
                word = undetected.minimum_weight_codeword()
                question.take(distance, word if harmless is None or word not in harmless else None)
        return list(self._questions.values())

    def proved(self) -> int | None:
        """Return the distance if it is proved."""
        upper = min((question.upper for question in self._questions.values()), default=None)
        return upper if upper and all(question.lower >= upper for question in self._questions.values()) else None

    def is_pure(self, distance: int, run: Run) -> bool:
        """Return whether no harmless word is lighter than the distance."""
        if self._is_pure is None:
            self._is_pure = all(
                (undetected._known_distance() or 0) >= distance or reaches(harmless, distance, run)
                for undetected, harmless in self._sets
                if harmless is not None and harmless.dimension()
            )
        return self._is_pure

    def lightest_operator(self) -> Vector:
        """Return a logical operator with the support of the witness, checked against the definition over GF(q)."""
        i, question = min(self._questions.items(), key=lambda item: item[1].upper)
        generators = self._stabilizer.operators()
        candidates = self._stabilizer.operators_of_error(i, question.word)
        for operator, products in zip(candidates, commutators(candidates, generators)):
            counts = not self._stabilizer.dimension or generators.stack(operator).rank() > generators.nrows()
            if counts and products.is_zero() and weight_of(operator) == question.upper:
                return immutable(operator)
        raise RuntimeError(f"internal error: {question.word} should give a logical operator")
