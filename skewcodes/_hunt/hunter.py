"""The loop of a hunt: hand out the most promising turns, and make records of what comes back."""

from __future__ import annotations

import copy
import math
import time
import warnings
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, suppress
from hashlib import sha256
from typing import NamedTuple, Union

from sage.all import randrange

from .._long_runs.pools import ExecutorFailure, Pool, stop_and_collect
from .._long_runs.run import Run
from .._ring.errors import OutOfReachError
from .._ring.garbage import manual_collection
from .._ring.native import POLL_SECONDS
from .._search.families import INDEX_LIMIT
from .._search.odds import proof_seconds
from .._search.pieces import EXPLORE, WALK, Piece, native_family
from .._search.planner import Planner, turn_seconds
from ..records._construction import Construction
from ..records._derivation import Parameters
from .extensions import Extension, extended
from .history import History, HuntCheckpoint
from .planning import rules_of_thumb as rules
from .planning.classes import PLAIN, CodeClass, Module, field_description
from .planning.rating import JobRater, RatedSearch
from .planning.unrated import UnratedClasses
from .turns import Turn, TurnOutcome

_MOST_LOSSES = 5


class ExtensionJob(NamedTuple):
    """An extension of a code at hand. ``origin`` is the class of a tie, which is charged for the time."""

    body: Construction
    extension: Extension
    origin: tuple[CodeClass, int] | None

    @property
    def name(self) -> str:
        return sha256(repr((tuple(self.body), self.extension[:4])).encode()).hexdigest()[:12]


Job = Union[CodeClass, ExtensionJob]


class _Running(NamedTuple):
    code_class: CodeClass
    search: RatedSearch
    turn: Turn


class Hunter:
    """``store`` proves a find again and keeps its records. It is given the least distance that the find has."""

    def __init__(
        self,
        raters: dict[int, JobRater],
        history: History,
        checkpoint: HuntCheckpoint,
        run: Run,
        store: Callable[[Construction, int, Run], None],
    ) -> None:
        self._raters, self._history, self._checkpoint = raters, history, checkpoint
        self._run, self._store = run, store
        self._planner: Planner[Job] = Planner(self._rate)
        self._unrated = UnratedClasses(raters)
        self._running: dict[Future[TurnOutcome], _Running] = {}
        self._held_back: list[CodeClass] = []
        # An exhaustive search may take far longer than estimated, and stay among poor codes. So whenever a turn of it
        # finds nothing, the next turn of that class is at random.
        self._random_turn_is_due: dict[CodeClass, bool] = {}
        self._losses = 0
        # Finds whose second proof failed to end in this run, and whether any job was dropped for lack of time.
        self._set_aside: list[tuple[Construction, int]] = []
        self._needs_more_time = False
        self._has_new_success, self._next_review = False, 0.0
        self._start = time.monotonic()
        self._status: Callable[[], str] = str

    def work(self, pool: Pool, status: Callable[[], str], own: list[tuple[Construction, Parameters]]) -> bool:
        """Work until the deadline, or return ``True`` when nothing is left to try. ``own`` are codes to extend."""
        self._status = status
        with manual_collection() as collector, ExitStack() as stack:
            stack.callback(self._finish, pool)
            # A find that was too much for the last run must not use up this one too.
            self._confirm(self._run.within(self._run.seconds_left() / 2))
            for made, parameters in own:
                self._add_extensions(made, _module_of(made), parameters.k, parameters.distance, None)
            while not self._is_out_of_time():
                collector.collect_if_due()
                self._hand_out(pool)
                if self._unrated.is_over and not (self._running or self._planner):
                    return not (self._needs_more_time or self._history.unconfirmed)
                for future in wait(self._running, POLL_SECONDS, FIRST_COMPLETED).done:
                    self._take(future, pool)
                self._confirm(self._run)
                self._review_if_due()
                self._save(only_if_due=True)
            return False

    def _finish(self, pool: Pool) -> None:
        try:
            for future in stop_and_collect(pool, self._running):
                self._take(future, pool)
        finally:
            self._save()

    def _is_out_of_time(self) -> bool:
        left = self._run.seconds_left()
        self._run.progress.update(1 - left / max(self._run.deadline - self._start, 1e-9), self._status(), left)
        return left <= 0

    def _save(self, only_if_due: bool = False) -> None:
        # A checkpoint passes over the very object that it has saved before.
        self._checkpoint.save(copy.copy(self._history), only_if_due)

    def _next_job(self) -> Job | None:
        """Return ``None`` if there is no job, or as soon as a turn has ended, so that its finds are saved."""
        while not (self._is_out_of_time() or any(future.done() for future in self._running)):
            job = (
                None if self._unrated.is_due() else self._planner.take(self._is_out_of_time, self._unrated.least_rate())
            )
            if job is not None or self._unrated.is_over:
                return job
            for code_class, at_most in self._unrated.next_classes():
                self._planner.add(code_class, _rounded(at_most))
        return None

    def _add_extensions(
        self, body: Construction, module: Module, k: int, distance: int, origin: tuple[CodeClass, int] | None
    ) -> None:
        for extension in self._raters[module.order].useful_extensions(module, k, distance):
            if (job := ExtensionJob(body, extension, origin)).name not in self._history.tried:
                self._planner.add(job)

    def _best_search(self, code_class: CodeClass) -> RatedSearch | None:
        longest_proof = max(self._run.seconds_left() * rules.LONGEST_PROOF_SHARE, rules.SHORTEST_TURN)
        return self._raters[code_class.module.order].best(code_class, longest_proof)

    def _rate(self, job: Job) -> float:
        if isinstance(job, CodeClass):
            search = self._best_search(job)
            rate = search.rate if search else 0
            if rate <= rules.LEAST_RATE and not self._needs_more_time:
                search = self._raters[job.module.order].best(job, math.inf)
                self._needs_more_time = search is not None and search.rate > rules.LEAST_RATE
        else:
            rate = self._raters[job.body.order].extension_rate(job.extension)
            if rate > rules.LEAST_RATE and job.extension.seconds > self._run.seconds_left() / 2:
                rate, self._needs_more_time = 0, True
        return _rounded(rate)

    def _rate_at_most(self, job: Job) -> float:
        return _rounded(self._raters[job.module.order].rate_at_most(job)) if isinstance(job, CodeClass) else math.inf

    def _review_if_due(self) -> None:
        """A success raises the hopes of similar jobs."""
        start = time.monotonic()
        if self._has_new_success and start >= self._next_review:
            self._planner.review(self._rate_at_most)
            self._has_new_success, self._next_review = False, start + rules.REVIEW_SPACING * (time.monotonic() - start)

    def _hand_out(self, pool: Pool) -> None:
        workers = max(pool.workers(), 1)
        # Spare turns keep the workers busy while this thread plans, but a long one would go stale in the queue.
        while len(self._running) < (workers if any(map(_is_long, self._running.values())) else 2 * workers):
            job = self._next_job()
            if job is None:
                return
            if isinstance(job, ExtensionJob):
                self._extend(job)
                return
            search = self._best_search(job)
            if search is None:
                continue
            if any(_is_long(other) and _are_near(job, other.code_class) for other in self._running.values()):
                self._held_back.append(job)
            elif turn := self._turn(job, search):
                self._running[pool.submit(turn)] = _Running(job, search, turn)

    def _turn(self, code_class: CodeClass, search: RatedSearch) -> Turn | None:
        """Return the next turn of a class: through all its codes if that may end soon, and otherwise at random."""
        past, odds, floor = self._history.of_class(code_class.name), search.odds, search.distance
        family = code_class.family()
        plain = family._replace(use_symmetries=False)
        size = native_family(plain).size
        if not size or native_family(plain).estimated_log_size() == -math.inf:
            self._history.classes[code_class.name] = past._replace(at_most=0)
            return None
        spent = past.seconds_up_to(floor)
        seconds = turn_seconds(spent + 2 * odds.search_seconds, rules.SHORTEST_TURN, rules.LONGEST_TURN)
        # One code can take far longer than planned, as when it is much better than was asked.
        last_seconds = min(2 * seconds + 12 * odds.proof_seconds + 1, self._run.seconds_left())
        is_small = size < rules.FEW_CODES
        exhaustive_seconds = odds.exhaustive_seconds + (
            0 if is_small else rules.SYMMETRY_SECONDS * (code_class.module.blocks - 1)
        )
        random_seconds = spent + odds.search_seconds + rules.SET_UP_SECONDS
        may_be_exhaustive = not (past.next_code and self._random_turn_is_due.get(code_class, True))
        if (
            may_be_exhaustive
            and size < INDEX_LIMIT
            and exhaustive_seconds < rules.WORTH_OF_EXHAUSTIVE_SEARCH * random_seconds
        ):
            begin = past.next_code if floor >= past.best_before_next else 0
            return Turn(
                plain if is_small else family, Piece(begin, size, floor, seconds, last_seconds, None, WALK, 0, 1)
            )
        return Turn(plain, Piece(0, size, floor, seconds, last_seconds, None, EXPLORE, int(randrange(2**64)), 1))

    def _take(self, future: Future[TurnOutcome], pool: Pool) -> None:
        code_class, search, turn = running = self._running.pop(future)
        for job in [code_class, *(self._held_back if _is_long(running) else ())]:
            self._planner.add(job)
        self._held_back = [] if _is_long(running) else self._held_back
        if pool.was_lost(future):
            self._losses += 1
            if self._losses > _MOST_LOSSES * max(pool.workers(), 1):
                raise ExecutorFailure(f"{self._losses} pieces of work in a row were lost, as their workers died")
            return
        outcome, self._losses = future.result(), 0
        self._random_turn_is_due[code_class] = turn.piece.method == WALK and not outcome.finds
        is_over = turn.piece.method == WALK and outcome.reached == turn.piece.end
        rater = self._raters[code_class.module.order]
        rater.note_search(code_class, search, outcome.seconds, is_over, bool(outcome.finds))
        for distance, labels in outcome.finds:
            self._use(code_class, labels, distance, search.distance)

        past = self._history.of_class(code_class.name).after(search.distance, outcome.seconds)
        if turn.piece.method == WALK:
            earlier = past.best_before_next if turn.piece.begin else 0
            at_most = max(earlier, search.distance - 1, *(distance for distance, _ in outcome.finds))
            past = past._replace(next_code=outcome.reached, best_before_next=at_most)
            if is_over:
                past = past._replace(at_most=at_most, next_code=0, best_before_next=0)
                rater.note_exhausted(code_class, search.distance)
        self._history.classes[code_class.name] = past

    def _use(self, code_class: CodeClass, labels: bytes, distance: int, asked: int) -> None:
        module, n, k = code_class.module, code_class.n, code_class.k
        is_record = bool(self._raters[module.order].targets.gain(n, k, distance))
        body = code_class.construction(labels)
        if is_record:
            self._keep(body, n, k, distance)
        self._add_extensions(body, module, k, distance, None if is_record else (code_class, asked))

    def _extend(self, job: ExtensionJob) -> None:
        extension, start, made = job.extension, time.monotonic(), None
        with suppress(TimeoutError):
            made = extended(job.body.body(), extension, self._run.within(2 * extension.seconds))
        if made is not None:
            self._keep(made, extension.n, extension.k, extension.distance)
        elif self._run.is_over():
            return
        self._raters[job.body.order].note_extension(extension, made is not None)
        if job.origin is None:
            self._history.tried.add(job.name)
        else:
            name, distance = job.origin[0].name, job.origin[1]
            self._history.classes[name] = self._history.of_class(name).after(distance, time.monotonic() - start)

    def _keep(self, made: Construction, n: int, k: int, distance: int) -> None:
        self._history.unconfirmed.append((made, distance))
        dimension = (n + k) // 2 if made.is_quantum else k
        seconds = proof_seconds(field_description(made.order), n, dimension, distance, 1)
        self._save(only_if_due=seconds < rules.QUICK_PROOF_SECONDS)
        self._has_new_success = True
        self._raters[made.order].targets.add(Parameters(made.is_quantum, made.q, n, k, distance, False))

    def _confirm(self, run: Run) -> None:
        for find in [find for find in self._history.unconfirmed if find not in self._set_aside]:
            self._set_aside.append(find)
            if find[0].order not in self._raters:
                continue
            try:
                self._store(*find, run)
            except TimeoutError:
                continue
            except OutOfReachError as error:
                warnings.warn(f"a find was not proved again, and stays in the checkpoint: {error}", stacklevel=2)
            else:
                self._history.unconfirmed.remove(find)
                self._set_aside.remove(find)


def _rounded(rate: float) -> float:
    return float(rules.RATE_STEP ** math.ceil(math.log(rate, rules.RATE_STEP))) if rate > rules.LEAST_RATE else 0


def _is_long(running: _Running) -> bool:
    return running.search.odds.proof_seconds > rules.LONG_PROOF_SECONDS


def _are_near(first: CodeClass, second: CodeClass) -> bool:
    is_same_field = first.module.order == second.module.order
    return is_same_field and abs(first.n - second.n) <= rules.NEAR and abs(first.k - second.k) <= rules.NEAR


def _module_of(made: Construction) -> Module:
    constant_order = int(made.body().constant().multiplicative_order())
    return Module(made.order, made.power, made.block_length, constant_order, made.blocks, PLAIN, 0)
