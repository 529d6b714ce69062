"""The steps of a search that depend on what kind of code it runs through."""

from __future__ import annotations

from ..._long_runs.pools import WorkerMaker
from ..._long_runs.run import Run
from ..families import Watch, class_counts, family_for
from ..pieces import WALK, PieceWorker
from ..question import Question
from ..result import SearchResult, nothing_found
from .checkpoint import Checkpoint
from .feasibility import check_one_code, check_size
from .plans import Plan, plan_for
from .state import State


class Subject:
    """The codes of one module, θ-constacyclic or quasi-twisted. The methods are called in their order here."""

    worker: WorkerMaker = PieceWorker

    def nothing_found(self, question: Question) -> SearchResult:
        return nothing_found(question)

    def class_counts(self, question: Question, watch: Watch) -> list[int]:
        return class_counts(question, watch)

    def plan(self, question: Question, may_stay_unfinished: bool, watch: Watch) -> Plan:
        return plan_for(question, family_for(question, watch), may_stay_unfinished, watch)

    def resume(self, store: Checkpoint, question: Question, plan: Plan) -> State | None:
        return store.resume(question, plan)

    def check(self, question: Question, plan: Plan, workers: int, run: Run) -> None:
        """Warn of a search that cannot finish, or refuse it."""
        if plan.method == WALK and not question.stop_after:
            check_size(plan.family, question.floor, workers, run)
        check_one_code(plan.family, int(question.twist.field.order()), question.floor)
