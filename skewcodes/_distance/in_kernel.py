"""One run of the kernel, in this process, for a question over a field of at most 256 elements."""

from __future__ import annotations

from collections.abc import Callable

from .._long_runs.run import Run
from .._ring.errors import OutOfReachError
from .._ring.native import kernel, native_field, run_watched
from .bounds import Goal
from .question import KernelQuestion, check_excluded

#: Takes a proved lower bound, and the labels of a word or none. It is called however the run ends.
Report = Callable[[int, bytes], None]


def run_kernel(question: KernelQuestion, goal: Goal, run: Run, report: Report) -> None:
    """Work until the goal is reached or the deadline passes."""
    control, settings = kernel.Control(), run.kernel_settings()

    def watch() -> None:
        bounds = f"{control.lower} <= d <= {control.upper}"
        if control.out_of_reach and not run.has_deadline():
            raise out_of_reach(bounds)
        # Until there is an upper bound, there is no word to show for it.
        if run.is_over() and control.upper:
            control.stop()
        run.progress.update(control.done / control.total if control.total else 0, bounds)

    found: list[tuple[int, bytes]] = []
    arguments = (question.native(), *goal, run.seconds_left(), settings, control)
    try:
        run_watched(lambda: found.append(kernel.settle(*arguments)), control, watch)
    finally:
        if found:
            report(*found[0])


def out_of_reach(bounds: str) -> OutOfReachError:
    """Return the error for a distance whose proof would need too much memory."""
    return OutOfReachError(f"the distance is out of reach ({bounds}); use distance_bounds(code, time_limit=...)")


def check_excluded_rows(question: KernelQuestion) -> None:
    """Refuse excluded rows that do not span a proper subcode."""
    field, spans = native_field(question.field), (question.rows, question.excluded, question.rows + question.excluded)
    check_excluded(*Run().in_kernel(lambda control: [kernel.rank(field, s, question.length, control) for s in spans]))
