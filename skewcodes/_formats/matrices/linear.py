"""The linear code that the rows of a matrix span, or that they check."""

from __future__ import annotations

from ..._base import CodeBase, FastLinearCode
from ..reading import Reading, Request
from .found import CHECKS, PERHAPS_CHECKS, Entries, FoundMatrix, check_length
from .stated_parameters import Parameters, distance_among, linear_parameters


def stated_distance(stated: list[Parameters], code: CodeBase, is_from_checks: bool = False) -> int | None:
    """Return the distance that a text states, after checking the length and dimension that it states."""
    length, dimension = code.length(), code.dimension()
    complete = [claim for claim in stated if claim.length and claim.dimension is not None]
    for claims in filter(None, (complete, [claim for claim in stated if claim not in complete])):
        is_about_dual = any(claim.fit(length, length - dimension) for claim in claims)
        if not any(claim.fit(length, dimension) for claim in claims) and not (is_from_checks and is_about_dual):
            advice = "; for a parity-check matrix, pass parity_check=True" * is_about_dual
            raise ValueError(f"the text speaks of a [{claims[0].size()}] code, but what was read is a {code}{advice}")
    return distance_among(stated, length, dimension)


def linear_reading(found: FoundMatrix, entries: Entries, request: Request) -> Reading:
    """Return the linear code of a matrix."""
    rows, are_checks = entries.matrix, request.parity_check
    check_length(rows.ncols(), request, may_be_quantum=False)
    if are_checks is None and found.role == PERHAPS_CHECKS:
        raise ValueError(
            "the text seems to call this a parity-check matrix; pass parity_check=True if it is one, "
            "or parity_check=False if its rows span the code"
        )
    notes = list(entries.notes)
    if are_checks is None and found.role == CHECKS:
        are_checks = True
        notes.append("assumed that the rows are parity checks; if they span the code, pass parity_check=False")
    code = FastLinearCode.from_checks(rows) if are_checks else FastLinearCode(rows)
    rank = rows.ncols() - code.dimension() if are_checks else code.dimension()
    if rows.nrows() > rows.ncols() == rank:
        raise ValueError(
            f"these {rows.nrows()} rows of length {rows.ncols()} span the whole space; "
            "if the words are the columns, transpose the matrix"
        )
    if rank < rows.nrows():
        notes.append(f"{rows.nrows() - rank} of the rows depend on the others")
    distance = stated_distance([*linear_parameters(found.context), *entries.stated], code, bool(are_checks))
    kind = "parity-check" if are_checks else "generator"
    return Reading(code, (f"read a {kind} matrix of {entries.size()}", *notes), distance)
