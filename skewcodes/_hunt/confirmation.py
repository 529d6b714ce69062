"""From a find to records: rebuild it from its stored form, prove it again, and see which cells it beats."""

from __future__ import annotations

from collections.abc import Iterator

import numpy

from .._long_runs.run import Run
from .._quantum.best_tail import with_best_tail
from .._quantum.products import adjoint, cancelling_columns
from ..records._cells import FieldCells
from ..records._construction import Construction
from ..records._derivation import Parameters
from ..records._entry import KERNEL, RecordEntry
from ..records._proofs import derived_parameters, proved_parameters


def with_quantum_tail(made: Construction, run: Run) -> Construction:
    """Add the positions, if any, that make a quasi-twisted code Hermitian self-orthogonal, in the best way."""
    body = made.body()
    rows = body.generator_matrix().echelon_form()
    tail = cancelling_columns(rows * adjoint(rows))
    if tail.ncols() < 2:
        return Construction.of(body, rows.augment(tail), is_quantum=True)
    return Construction.of(body, with_best_tail(rows, tail.ncols(), run), is_quantum=True)


def confirmed_records(
    made: Construction,
    at_least: int,
    cells: FieldCells,
    known: list[RecordEntry],
    table_date: str | None,
    run: Run,
) -> Iterator[RecordEntry]:
    """Yield the code itself if it beats its own cell, and otherwise the fewest codes that follow from it and do."""
    if made.is_quantum and not (made.tail or made.is_additive):
        made = with_quantum_tail(made, run)
    code = made.code()
    source = proved_parameters(code, made.is_quantum, run)
    if source.distance < at_least:
        raise RuntimeError(f"internal error: {made} should have distance {at_least}, got {source.distance}")
    reached = cells.reached_by(source)
    steps = abs(cells.lengths - source.n) + abs(cells.dimensions - source.k)
    beaten = numpy.flatnonzero(reached > cells.to_beat)
    have: list[Parameters] = [entry._parameters for entry in known]
    for at in beaten[numpy.argsort(steps[beaten], kind="stable")]:
        n, k = int(cells.lengths[at]), int(cells.dimensions[at])
        if any(other[:2] == source[:2] and other.derived_distance(n, k) >= reached[at] for other in have):
            continue
        proved = derived_parameters(source, code, n, k, run)
        have.insert(0, proved)
        in_table = int(cells.in_table[at])
        yield RecordEntry(*proved[:5], in_table, table_date, (KERNEL,), proved.is_pure, made, source)
