"""Among the ways in which Construction X can add its positions, the one with the best distance."""

from __future__ import annotations

import math

from sage.all import matrix

from .._base.duality import hermitian_exponent
from .._long_runs.run import Run
from .._ring import Field, elements_of, kernel_field, labels_of
from .._ring.errors import OutOfReachError
from .._ring.native import kernel, native_field, run_watched
from .._ring.words import Matrix

_MOST_TAILS = 100_000


def tail_count(field: Field, added: int) -> int:
    """Return the number of ways to choose the new positions, up to their order and scaling."""
    q = int(hermitian_exponent(field))
    unitary_matrices = q ** math.comb(added, 2) * math.prod(q**i - (-1) ** i for i in range(1, added + 1))
    return int(unitary_matrices // ((q + 1) ** added * math.factorial(added)))


def check_tail_count(field: Field, added: int) -> None:
    """Refuse a number of new positions that can be chosen in too many ways to try them all."""
    most = next(count for count in range(added + 1) if count == added or tail_count(field, count + 1) > _MOST_TAILS)
    if added > most:
        raise ValueError(
            f"every choice of the new positions is tried, so over GF({field.order()}) expected at most {most} of them, "
            f"got {added}"
        )


def with_best_tail(rows: Matrix, added: int, run: Run) -> Matrix:
    """Return a self-orthogonal code with the best quantum distance among those that lengthen ``rows`` by ``added``."""
    field, control = rows.base_ring(), kernel.Control()
    check_tail_count(field, added)
    arguments = (native_field(kernel_field(field)), labels_of(field, rows.list()), rows.ncols(), added)
    options = (run.kernel_settings(), control)
    with run.showing("Choosing the new positions") as shown:

        def watch() -> None:
            if control.out_of_reach:
                raise OutOfReachError("the distance is out of reach, so the new positions cannot be chosen by it")
            if shown.is_over():
                raise TimeoutError("the time limit passed while the new positions were chosen")
            shown.progress.update(control.done / control.total if control.total else 0)

        labels = run_watched(lambda: kernel.best_tail(*arguments, *options), control, watch)
    return matrix(field, rows.nrows(), rows.ncols() + added, elements_of(field, labels))
