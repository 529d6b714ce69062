"""The public search: its arguments, and the choice between every code and a sample."""

from __future__ import annotations

import warnings
from contextlib import ExitStack, closing
from dataclasses import replace

from sage.all import Integer, randrange

from .._long_runs.pools import ExecutorFailure
from .._long_runs.run import Run
from .._ring import Element, Ring
from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .pieces import EXPLORE, WALK
from .question import Options, Question, Ranking, checked_question
from .result import EXHAUSTIVE, SAMPLED, SearchResult, with_counts
from .running.checkpoint import Checkpoint
from .running.plans import Plan
from .running.runner import Runner
from .running.subject import Subject

# Even with no time at all, a short set-up ends, so that the result knows its class and what its checkpoint holds.
_SET_UP_GRACE_SECONDS = 0.5


def search_codes(
    ring: Ring,
    length: IntegerLike,
    dimension: IntegerLike,
    *,
    index: IntegerLike = 1,
    constant: Element = 1,
    duality: str | None = None,
    min_distance: IntegerLike | None = None,
    stop_after: IntegerLike | None = None,
    samples: IntegerLike | None = None,
    seed: IntegerLike | None = None,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> SearchResult:
    r"""
    Find the best θ-constacyclic or quasi-twisted codes of a length and dimension.

    The answer is a :class:`SearchResult`. Ctrl-C ends the search and returns what it has found, marked as cut short.

    INPUT:

    - ``ring`` -- a skew or ordinary polynomial ring over a field of at most 256 elements
    - ``length``, ``dimension`` -- `n \le 1024` and `k`
    - ``index`` -- (default: 1) the number of blocks, which divides `n`. Above 1, the codes are all the
      :class:`SkewQuasiTwistedCode` with blocks of length ``m = n / index``, with any number of generators
    - ``constant`` -- (default: 1) polynomials are taken modulo ``X^m - constant``
    - ``duality`` -- ``"self-dual"``, ``"self-orthogonal"``, ``"dual-containing"`` or ``"lcd"``, or one of
      them after ``"hermitian-"``, to search only such codes
    - ``min_distance`` -- ignore codes of smaller distance, which is much faster
    - ``stop_after`` -- end as soon as this many codes reach ``min_distance``, and return them all, best first
    - ``samples`` -- test this many distinct, uniformly drawn codes instead of all; if there are no more codes than
      that, the search is exhaustive. In a large class with a duality the draws are independent, and among
      self-orthogonal codes and their duals they are then only roughly uniform
    - ``seed`` -- an integer that fixes the sample; by default it comes from Sage's random state
    - ``time_limit`` -- seconds after which to stop
    - ``threads`` -- how many to use; by default, every core, or every worker of the executor
    - ``checkpoint`` -- a file in which progress is saved, and from which the same call resumes
    - ``executor`` -- a ``concurrent.futures.Executor`` or a ``dask.distributed.Client`` to do the work

    EXAMPLES::

        sage: from skewcodes import search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: search_codes(R, 36, 20)
        Search for [36, 20] codes over GF(4)
          twist       a |--> a^2
          coverage    exhaustive, all 237,957 codes
          distance    10 (proved optimal in this class)
          reached by  432 generators in ... orbits
          first       x^16 + ...

    Finding nothing is a proof too::

        sage: r = search_codes(R, 36, 20, min_distance=11)
        sage: r.count, r.distance, r.exhaustive
        (0, None, True)

    A sample is not::

        sage: r = search_codes(R, 30, 16, samples=500, seed=1)
        sage: r.distance, r.status
        (9, 'sampled')

    Nor is a search that stops at its first good code, here a skew quasi-cyclic one with two blocks::

        sage: r = search_codes(R, 28, 14, index=2, min_distance=9, stop_after=1)
        sage: r.status, r.stopped_by, r.distance >= 9
        ('cut short', 'stop_after', True)
        sage: r.best_code()
        [28, 14] skew quasi-cyclic code of index 2 over GF(4)
    """
    run = Run.checked(time_limit, threads, checkpoint, executor)
    options = Options(index, constant, min_distance, stop_after, samples, seed)
    return run_search(checked_question(ring, length, dimension, duality, options, Ranking()), run)


def run_search(question: Question, run: Run, subject: Subject | None = None) -> SearchResult:
    """Do as :func:`search_codes`, where every distance, asked or found, is the one that the question ranks by."""
    # Without a checkpoint, what a search does not find in its time is never found.
    is_last_chance = run.has_deadline() and run.checkpoint is None
    subject = subject or Subject()
    result, runner, stopped_by = subject.nothing_found(question), None, "time_limit"

    with ExitStack() as stack:
        try:
            store = None if run.checkpoint is None else stack.enter_context(closing(Checkpoint(run.checkpoint)))
            if question.samples is not None and question.seed is None:
                seed = store.question["seed"] if store and store.question else None
                question = question._replace(seed=randrange(2**32) if seed is None else seed)
                result = replace(result, seed=question.seed)
            with run.with_at_least(_SET_UP_GRACE_SECONDS).showing("Setting up the search") as set_up:

                def watch(share: float) -> None:
                    if set_up.is_over():
                        raise _OutOfTime
                    set_up.progress.update(share)

                result = with_counts(result, subject.class_counts(question, watch))
                may_stay_unfinished = is_last_chance or question.stop_after is not None
                plan = subject.plan(question, may_stay_unfinished, watch)
            state = (store and subject.resume(store, question, plan)) or plan.first_state()
            if question.seed is None and question.stop_after:
                question = question._replace(seed=randrange(2**32))
            runner = Runner(state, plan, question, is_last_chance)
            pool = run.pool(subject.worker, plan.family)
            if state.remaining() == plan.size > 0 and not runner.has_enough(state):
                subject.check(question, plan, max(1, pool.workers()), run)
            with run.showing(runner.title) as run:
                runner.work(pool, run, store, runner.has_enough)
        except _OutOfTime:
            if run.checkpoint is not None:
                message = "the time limit ran out during the set-up, so the checkpoint was neither used nor changed"
                warnings.warn(message, RuntimeWarning, stacklevel=3)
        except KeyboardInterrupt:
            stopped_by = "interrupt"
        except ExecutorFailure as failure:
            warnings.warn(f"the search stopped early: {failure}", RuntimeWarning, stacklevel=3)
            stopped_by = "executor"

    if runner is None:
        return replace(result, stopped_by=stopped_by)
    return _with_findings(result, question, plan, runner, stopped_by)


class _OutOfTime(Exception):
    """The time limit ran out during the set-up."""


def _with_findings(
    result: SearchResult, question: Question, plan: Plan, runner: Runner, stopped_by: str
) -> SearchResult:
    state = runner.state
    if runner.has_enough(state):
        result = replace(result, stopped_by=stopped_by if stopped_by == "interrupt" else "stop_after")
    elif state.pending:
        result = replace(result, stopped_by=stopped_by)
    else:
        result = replace(result, status=EXHAUSTIVE if plan.method == WALK else SAMPLED, stopped_by=None)
    if plan.method != EXPLORE:
        result = replace(result, share_done=runner.share_done(), seconds_left=runner.seconds_left())

    best = state.best_distance()
    if best is None:
        return result
    if question.stop_after and not result.exhaustive:
        finds = state.finds[: question.stop_after]
        result = replace(result, distances=tuple(Integer(distance) for distance, _ in finds))
    elif best != state.distance:
        finds = tuple(find for find in state.finds if find[0] == best)
    else:
        counts = {"count": Integer(state.code_count), "orbit_count": Integer(state.orbit_count)}
        return replace(result, distance=Integer(best), winners=state.winners, **counts)
    winners, count = tuple((generator, 1) for _, generator in finds), Integer(len(finds))
    return replace(result, distance=Integer(best), winners=winners, count=count, orbit_count=count)
