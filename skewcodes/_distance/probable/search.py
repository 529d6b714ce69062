"""What the random search of one question offers, over a field of any size."""

from __future__ import annotations

from abc import ABC, abstractmethod
from hashlib import sha256
from struct import unpack

from ..._long_runs.run import Run
from ..._ring.errors import OutOfReachError
from ..question import Question
from .chance import MOST_ROUNDS


class Search(ABC):
    """
    Looks for words of a question that are lighter than ``below``, until the chance of a miss is at most ``wanted``.

    ``below`` is the least weight that any question of the code has shown. Words and proved bounds go to the question.
    """

    def __init__(self, question: Question, wanted: float, seed: int) -> None:
        self.question, self.wanted, self.seed = question, wanted, seed

    def seed_for(self, *purpose: int | str) -> tuple[int, ...]:
        """Return 256 bits that start random numbers of their own, for one purpose of this question."""
        text = " ".join(map(str, (self.seed, self.question.checkpoint_suffix, *purpose)))
        return unpack(">8I", sha256(text.encode()).digest())

    def error(self, below: int) -> float:
        """Return a bound on the chance that the work so far has missed a word lighter than ``below``."""
        return 0.0 if self.question.lower >= below else self.error_of_rounds(below)

    def is_finished(self, below: int) -> bool:
        return self.error(below) <= self.wanted

    @abstractmethod
    def error_of_rounds(self, below: int) -> float:
        """Return that bound from the rounds alone."""

    @abstractmethod
    def work(self, below: int, run: Run, turn: Run) -> None:
        """Do a step, which is planned for the deadline of ``run``. Rounds end with ``turn``, or at a lighter word."""

    def check_reach(self, rounds: int, below: int, run: Run) -> None:
        """Refuse work that would never end."""
        if rounds >= MOST_ROUNDS and not run.has_deadline():
            raise OutOfReachError(
                f"even a probable distance is out of reach ({self.question.lower} <= d <= {below}); "
                "give a time_limit to get bounds"
            )
