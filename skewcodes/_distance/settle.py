"""Working on the questions of one code, with whichever method serves each, until the least answer is known."""

from __future__ import annotations

from dataclasses import replace
from math import inf

from sage.all import Integer

from .._long_runs.run import Run
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import kernel, overrides
from .bounds import DistanceBounds, Goal
from .in_kernel import check_excluded_rows, run_kernel
from .large_fields import run_over_large_field
from .matrices import check_length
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
            while queue:
                first = queue.pop(0)
                images = [question for question in queue if is_image(question, first, enough, run)]
                queue = [question for question in queue if question not in images]
                turn = run.within(run.seconds_left() / (len(queue) + 1)) if shares_time else run
                try:
                    _work_on(first, questions, turn.with_checkpoint_suffix(first.checkpoint_suffix), enough)
                finally:
                    for image in images:
                        image.take(first.lower)
    except BaseException as error:
        if any(question.word is not None for question in questions):
            error.bounds = bounds_of(questions)  # type: ignore[attr-defined]
        raise
    return bounds_of(questions)


def is_image(question: Question, other: Question, enough: int | None, run: Run) -> bool:
    """Return whether a map shows that lower bounds for ``other`` hold for ``question``, as in many CSS codes."""
    upper = min(question.upper, other.upper)
    if question.checks is None or other.checks is None or question.words.field.order() > KERNEL_MAX_ORDER:
        return False
    if max(question.lower, other.lower) >= min(upper, enough or upper) or not overrides().use_structure:
        return False
    try:
        pair = other.for_kernel(run).native(), question.for_kernel(run).native()
        return run.in_kernel(lambda control: kernel.maps_onto(*pair, control))
    except (TimeoutError, kernel.Stopped):
        return False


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
    check_length(question.words.length)
    may_give_up = question.excluded is None and not run.is_in_pieces()
    try:
        data = question.for_kernel(run.with_at_least(_READING_SECONDS) if may_give_up else replace(run, deadline=inf))
    except TimeoutError:
        question.take(1, question.words.first_word())
        return
    if question.excluded is not None:
        check_excluded_rows(data)

    found: list[tuple[int, bytes]] = []
    stop: BaseException | None = None
    try:
        (run_in_pieces if run.is_in_pieces() else run_kernel)(data, goal, run, lambda *bounds: found.append(bounds))
    except KeyboardInterrupt as interrupt:
        # As long as the original lives, Sage 9.5 collects garbage each time that it frees an integer.
        stop = type(interrupt)(*interrupt.args)
    except Exception as error:
        stop = error
    # Ctrl-C must not wait for Sage to reduce a large matrix.
    if found and (stop is None or question.words.is_quick_to_check()):
        question.take(*found[-1])
    if stop is not None:
        raise stop
