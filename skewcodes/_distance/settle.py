"""Working on the questions of one code, with whichever method serves each, until the least answer is known."""

from __future__ import annotations

from dataclasses import replace
from math import inf

from sage.all import Integer

from .._long_runs.run import Run
from .._ring.fields import KERNEL_MAX_ORDER
from .bounds import DistanceBounds, Goal
from .in_kernel import check_excluded_rows, run_kernel
from .large_fields import run_over_large_field
from .pieces.runner import run_in_pieces
from .question import Question

# A first look at each of several questions, since those with larger answers need not be finished.
_FIRST_LOOK_SECONDS = 0.05
# A matrix that takes no longer than this to read is read whole, however short the time limit.
_READING_SECONDS = 0.2


def bounds_of(questions: list[Question]) -> DistanceBounds:
    """Return what is proved about the least answer. Some question must have a word, unless there is none."""
    if not questions:
        return DistanceBounds(Integer(0), Integer(0), None)
    best = min(questions, key=lambda question: question.upper)
    lower = min(question.lower for question in questions)
    return DistanceBounds(Integer(lower), Integer(best.upper), best.as_witness(best.word))


def settle(
    questions: list[Question], run: Run, enough: int | None = None, *, shares_time: bool = False
) -> DistanceBounds:
    """
    Work until the bounds meet, or show whether the distance is at least ``enough``, or the deadline passes.

    With ``shares_time``, no question takes all of the time. Any exception leaves with what is proved as its ``bounds``.
    """
    try:
        with run.showing("Minimum distance") as run:
            for question in questions if len(questions) > 1 else ():
                _work_on(question, questions, run.locally().within(_FIRST_LOOK_SECONDS), enough)
            queue = sorted(questions, key=lambda question: question.upper)
            for position, question in enumerate(queue):
                turn = run.within(run.seconds_left() / (len(queue) - position)) if shares_time else run
                _work_on(question, questions, turn.with_checkpoint_suffix(question.checkpoint_suffix), enough)
    except BaseException as error:
        if any(question.word is not None for question in questions):
            error.bounds = bounds_of(questions)  # type: ignore[attr-defined]
        raise
    return bounds_of(questions)


def _work_on(question: Question, questions: list[Question], run: Run, enough: int | None) -> None:
    upper = min(other.upper for other in questions)
    goal = Goal(question.lower, upper, min(enough or 0, upper + 1))
    if any(other.word is not None for other in questions) and (goal.is_reached(goal.lower, upper) or run.is_over()):
        return
    if question.words.field.order() <= KERNEL_MAX_ORDER:
        _work_in_kernel(question, goal, run)
    else:
        run_over_large_field(question, goal, run)


def _work_in_kernel(question: Question, goal: Goal, run: Run) -> None:
    may_give_up = question.excluded is None and not run.is_in_pieces()
    try:
        data = question.for_kernel(run.with_at_least(_READING_SECONDS) if may_give_up else replace(run, deadline=inf))
    except TimeoutError:
        question.take(1, question.words.first_word())
        return
    if question.excluded is not None:
        check_excluded_rows(data)

    found: list[tuple[int, bytes]] = []
    try:
        (run_in_pieces if run.is_in_pieces() else run_kernel)(data, goal, run, lambda *bounds: found.append(bounds))
    except BaseException:
        # Ctrl-C must not wait for Sage to reduce a large matrix.
        if found and question.words.is_quick_to_check():
            question.take(*found[-1])
        raise
    question.take(*found[-1])
