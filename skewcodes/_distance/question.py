"""
What a code asks of the distance layer.

The distance of a code is the least of the answers to its questions. A code with a method
``_distance_questions(excluding)`` hands them down itself. Any other Sage code or matrix is asked about as it stands.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, Union

from sage.all import vector

from .._long_runs.run import Run
from .._ring import elements_of, kernel_field
from .._ring.aliases import CodeLike
from .._ring.native import kernel, native_field, overrides, settings
from .._ring.words import Vector, immutable
from .matrices import generator_matrix_of
from .spans import Span
from .theorems import is_reed_solomon, lightest_reed_solomon_word


class KernelQuestion(NamedTuple):
    """A :class:`Question` as plain data, which can go to the kernel or to another machine. Matrices are labels."""

    field: tuple[int, bytes]
    rows: bytes
    length: int
    excluded: bytes = b""
    use_structure: bool = True
    symbol_width: int = 1
    checks: bytes = b""

    def native(self) -> Any:
        """Return the kernel's ``Question``."""
        matrices = (self.rows, self.excluded, self.checks)
        return kernel.Question(native_field(self.field), self.length, *matrices, self.symbol_width, self.use_structure)

    def methods(self, control: Any, threads: int = 1) -> Any:
        """Return the kernel's ``Methods``, which plan the work and do any share of it."""
        return kernel.Methods(self.native(), settings(threads), control)


def weight_of(word: bytes, symbol_width: int = 1) -> int:
    """Return the number of nonzero symbols of a word that is given by its labels."""
    if symbol_width == 1:
        return len(word) - word.count(0)
    return sum(any(word[start : start + symbol_width]) for start in range(0, len(word), symbol_width))


@dataclass(eq=False)
class Question:
    """The least weight among ``words`` outside ``excluded``, and what is proved about it so far."""

    #: At least one of them is nonzero.
    words: Span
    excluded: Span | None = None
    #: So many consecutive columns are one symbol, which counts once. An additive code has more than one.
    symbol_width: int = 1
    #: Rows that span the dual of ``words``, for the cluster search. By default they are those of ``words``.
    checks: Span | None = None
    #: Turns a word into what the user is shown.
    as_witness: Callable[[Vector], Vector] = immutable
    #: Tells the checkpoints of a code's questions apart.
    checkpoint_suffix: str = ""
    #: A theorem may start it above 1.
    lower: int = 1
    #: The lightest word so far, and its weight. That is above any weight until there is one.
    word: Vector | None = field(default=None, init=False)
    upper: int = field(init=False)

    def __post_init__(self) -> None:
        self.checks = self.checks or self.words.checks
        self.upper = self.words.length // self.symbol_width + 1

    def for_kernel(self, run: Run) -> KernelQuestion:
        """Return the question as plain data. Raise ``TimeoutError`` if the run ends while a large matrix is read."""
        spans = (self.words, self.excluded, self.checks)
        rows, excluded, checks = (b"" if span is None else span.labels(run) for span in spans)
        description, use_structure = kernel_field(self.words.field), overrides().use_structure
        return KernelQuestion(description, rows, self.words.length, excluded, use_structure, self.symbol_width, checks)

    def take(self, lower: int, word: Vector | bytes | None = None) -> None:
        """Take in a proved bound and, after a check, a word or its labels. Empty labels stand for no word."""
        if isinstance(word, bytes):
            word = vector(self.words.field, elements_of(self.words.field, word)) if word else None
        if word is not None:
            weight = weight_of(bytes(map(bool, word.list())), self.symbol_width)
            if weight < self.upper:
                if not weight or word not in self.words or (self.excluded is not None and word in self.excluded):
                    raise RuntimeError(f"internal error: {word} should be a codeword that is not excluded")
                self.word, self.upper = immutable(word), weight
        self.lower = max(self.lower, int(lower))
        if self.lower > self.upper:
            raise RuntimeError(f"internal error: {self.word} should weigh at least {self.lower}")


class AsksQuestions(Protocol):
    """A code of any kind that has a minimum distance."""

    def _distance_questions(self, excluding: CodeLike | None) -> list[Question]:
        """Return no question if there is no word to weigh. A code may keep its questions, and so what is proved."""


#: A linear code or its generator matrix, an additive code or a quantum code.
CodeWithDistance = Union[CodeLike, AsksQuestions]


def questions_of(code: CodeWithDistance, excluding: CodeLike | None = None) -> list[Question]:
    """Return the questions whose least answer is the distance of ``code``."""
    if hasattr(code, "_distance_questions"):
        return code._distance_questions(excluding)
    return _questions_of_sage_code(code, excluding)


def _questions_of_sage_code(code: CodeLike, excluding: CodeLike | None) -> list[Question]:
    if excluding is None and is_reed_solomon(code):
        question = Question(Span(code.generator_matrix()))
        question.take(code.length() - code.dimension() + 1, lightest_reed_solomon_word(code))
        return [question]
    rows = generator_matrix_of(code)
    return [] if excluding is None and rows.is_zero() else [linear_question(Span(rows), excluding)]


def linear_question(words: Span, excluding: CodeLike | None) -> Question:
    """Return the question about a linear code, and what a user excludes from it."""
    if excluding is None:
        return Question(words)
    excluded = Span(generator_matrix_of(excluding))
    if excluded.field != words.field or excluded.length != words.length:
        raise ValueError(
            f"excluding must be a subcode, of length {words.length} over {words.field}, "
            f"got one of length {excluded.length} over {excluded.field}"
        )
    return Question(words, excluded)


def check_excluded(rank: int, excluded_rank: int, joint_rank: int) -> None:
    """Refuse to exclude what is no proper subcode, given the dimensions of the code, of that and of their sum."""
    if joint_rank > rank:
        raise ValueError("excluding must be a subcode, got one with words that are not in the code")
    if excluded_rank == rank:
        raise ValueError("excluding must be a proper subcode, got the whole code, which leaves no word to weigh")
