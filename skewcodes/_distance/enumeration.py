"""One run of the kernel for the distance of a matrix over a field of at most 256 elements."""

from __future__ import annotations

import math
import time
from typing import Any

from .._long_runs.progress import Progress
from .._ring.native import kernel, native_field, run_watched, settings
from .question import DistanceQuestion

#: A lower bound, an upper bound and the labels of a word that reaches it.
LabelBounds = tuple[int, int, bytes]


def kernel_bounds(
    question: DistanceQuestion, deadline: float, threads: int, progress: Progress, enough: int | None = None
) -> LabelBounds:
    """Run until the bounds meet, or show whether the distance is at least ``enough``, or the deadline passes."""
    control = kernel.Control()
    arguments = (native_field(question.field), question.rows, question.length, question.use_structure)
    options = (settings(threads), control, question.excluded, kernel.EXACT_DISTANCE if enough is None else enough)

    def watch() -> None:
        bounds = f"{control.lower} <= d <= {control.upper}"
        if control.out_of_reach and deadline == math.inf:
            raise ValueError(f"the distance is out of reach ({bounds}); use distance_bounds(code, time_limit=...)")
        # Until there is an upper bound, there is no word to show for it.
        if time.monotonic() >= deadline and control.upper:
            control.stop()
        progress.update(control.done / control.total if control.total else 0, bounds)

    found: list[LabelBounds] = []
    try:
        run_watched(lambda: found.append(kernel.minimum_distance(*arguments, *options)), control, watch)
    except KeyboardInterrupt as interrupt:
        if found:
            interrupt.label_bounds = found[0]  # type: ignore[attr-defined]
        raise
    return found[0]


def spans_excluded_rows(question: DistanceQuestion) -> bool:
    """Return whether the excluded rows are words of the code."""
    field, control = native_field(question.field), kernel.Control()

    def rank(rows: bytes) -> Any:
        return kernel.rank(field, rows, question.length, control)

    return run_watched(lambda: rank(question.rows + question.excluded) == rank(question.rows), control, lambda: None)
