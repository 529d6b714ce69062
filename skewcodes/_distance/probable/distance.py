"""The probable distance of any code: the searches of its questions take turns, and the largest error is the answer."""

from __future__ import annotations

import math
import time
from contextlib import ExitStack, closing

from sage.all import Integer, randrange

from ..._long_runs.run import Run
from ..._ring.aliases import CodeLike, ExecutorLike, FilePath, IntegerLike, Seconds
from ..._ring.arguments import integer_argument
from ..._ring.fields import KERNEL_MAX_ORDER
from ..question import CodeWithDistance, Question, questions_of
from ..settle import bounds_of, is_image, settle
from .in_kernel import KernelSearch
from .large_fields import LargeFieldSearch
from .pieces import Checkpoint
from .result import ProbableDistance
from .search import Search

# A turn of one of several questions lasts this share of the time so far, and at least so many seconds.
_SHARE_OF_TURN, _SHORTEST_TURN = 0.25, 0.5
_LEAST_ERROR = 2.0**-128


def probable_distance(
    code: CodeWithDistance,
    error: float = 2**-40,
    time_limit: Seconds | None = None,
    seed: IntegerLike | None = None,
    *,
    threads: IntegerLike | None = None,
    excluding: CodeLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> ProbableDistance:
    """
    Return a light word, and a bound on the chance that a lighter one was missed, as a :class:`ProbableDistance`.

    This is for codes whose distance would take too long to prove. The chance lies in the random draws of the search,
    and the bound holds for every code. Where a proof is cheaper, the distance is proved instead.

    INPUT:

    - ``code`` -- any code that :func:`distance_bounds` takes
    - ``error`` -- the chance of error at which to stop, from `2^{-128}` up to but not including 1
    - ``time_limit`` -- seconds after which to stop in any case; the result then has the chance that was reached
    - ``seed`` -- an integer that fixes the draws; by default that of the checkpoint, or one from Sage's random state
    - ``threads``, ``excluding``, ``checkpoint``, ``executor`` -- as for :func:`distance_bounds`

    If the run is interrupted, the exception has what was reached as its attribute ``probable``.

    EXAMPLES::

        sage: from skewcodes import probable_distance
        sage: set_random_seed(1)
        sage: G = matrix(GF(2), 80, 160, lambda i, j: randrange(2))
        sage: p = probable_distance(G, error=2^-20, seed=1); p
        Probably d = ..., not proved (chance of error at most 2^-20...); certainly ... <= d <= ...
        sage: p.witness in G.row_space() and p.witness.hamming_weight() == p.upper
        True

    A small code gets a proof::

        sage: probable_distance(codes.GolayCode(GF(2)))
        Minimum distance 8 (proved)
    """
    return probable_within(code, Run.checked(time_limit, threads, checkpoint, executor), error, seed, excluding)


def probable_within(
    code: CodeWithDistance,
    run: Run,
    error: float = 2**-40,
    seed: IntegerLike | None = None,
    excluding: CodeLike | None = None,
) -> ProbableDistance:
    """Return what a run reaches. This is for callers that have one."""
    wanted, chosen_seed = _checked_error(error), None if seed is None else integer_argument("seed", seed, 0)
    questions = questions_of(code, excluding)
    if not questions:
        return ProbableDistance(Integer(0), Integer(0), None, 0.0, chosen_seed or 0)
    field = questions[0].words.field
    if field.order() > KERNEL_MAX_ORDER and run.is_in_pieces():
        raise ValueError(f"checkpoint and executor need a field of at most 256 elements, got GF({field.order()})")
    for question in questions:
        # This checks what is excluded, and gives the question a first word.
        settle([question], run.locally(), 1)
    first, *others = questions
    images = [question for question in others if is_image(question, first, None, run.within(run.seconds_left() / 4))]

    def result() -> ProbableDistance:
        for image in images:
            image.take(first.lower)
        bounds = bounds_of(questions)
        reached = max(search.error(int(bounds.upper)) for search in searches)
        return ProbableDistance(bounds.lower, bounds.upper, bounds.witness, reached, searches[0].seed)

    with ExitStack() as stack:
        searches = _searches_of([q for q in questions if q not in images], wanted, chosen_seed, run, stack)
        try:
            _take_turns(searches, questions, stack.enter_context(run.showing("Probable distance")))
        except BaseException as failure:
            failure.probable, failure.bounds = result(), bounds_of(questions)  # type: ignore[attr-defined]
            raise
        return result()


def _checked_error(error: float) -> float:
    try:
        if isinstance(error, (bool, str, bytes)):
            raise TypeError
        wanted = float(error)
    except TypeError:
        raise TypeError(f"error must be a number, such as 2**-40, got {error!r}") from None
    if not _LEAST_ERROR <= wanted < 1:
        hint = "; minimum_distance gives a proof" if 0 <= wanted < 1 else ""
        raise ValueError(f"error must be at least 2^-128 and less than 1, got {error}{hint}")
    return wanted


def _searches_of(
    questions: list[Question], wanted: float, seed: int | None, run: Run, stack: ExitStack
) -> list[Search]:
    paths = [run.with_checkpoint_suffix(question.checkpoint_suffix).checkpoint for question in questions]
    stores = [None if path is None else stack.enter_context(closing(Checkpoint(path))) for path in paths]
    if seed is None:
        stored = [store.question["seed"] for store in stores if store and store.question]
        seed = stored[0] if stored else int(randrange(2**128))
    if questions[0].words.field.order() > KERNEL_MAX_ORDER:
        return [LargeFieldSearch(question, wanted, seed) for question in questions]
    return [KernelSearch(question, wanted, seed, store) for question, store in zip(questions, stores)]


def _take_turns(searches: list[Search], questions: list[Question], run: Run) -> None:
    start = time.monotonic()
    turns = dict.fromkeys(searches, 0)
    while not run.is_over():
        below = min(question.upper for question in questions)
        unfinished = [search for search in searches if not search.is_finished(below)]
        if not unfinished:
            return
        seconds = max(_SHORTEST_TURN, _SHARE_OF_TURN * (time.monotonic() - start))
        seconds = min(seconds, max(run.seconds_left() / len(unfinished), _SHORTEST_TURN / 10))
        search = max(unfinished, key=lambda search: (search.error(below), -turns[search]))
        turns[search] += 1
        search.work(below, run, run.within(seconds if len(unfinished) > 1 else math.inf))
