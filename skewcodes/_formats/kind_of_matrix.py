"""Decide whether a matrix gives a linear code or a quantum code, and ask where it could give either."""

from __future__ import annotations

import re
import warnings

from .._ring.words import Matrix
from .matrices.found import Entries, FoundMatrix
from .matrices.linear import linear_reading
from .matrices.printed import glance_at_length
from .matrices.stated_parameters import linear_parameters, named_parameters, quantum_parameters
from .quantum.stabilizer_rows import X_THEN_Z, Z_THEN_X, do_commute, is_square, stabilizer_reading
from .reading import Reading, Request

_PLAINLY_QUANTUM = re.compile(
    r"(?i:stabili[sz]er[\s_]+matrix|stabili[sz]ed\s+by|quantum\s+code\s+has\s+this)|QuantumCode|StabilizerCode"
    rf"|{X_THEN_Z.pattern}|{Z_THEN_X.pattern}"
)
_LIKELY_QUANTUM = re.compile(r"(?i)stabili[sz]er|symplectic")
_PERHAPS_QUANTUM = re.compile(r"(?i)quantum|qu[bd]it|qutrit|qecc|pauli")
# As in "additive self-dual code". Over a prime field, an additive code is linear.
_PERHAPS_ADDITIVE = re.compile(r"(?i)\badditive\b(?!\s+(?:white|noise|gauss|group|char|inverse))")
_ADDITIVE = "expected a linear code, but this seems to be an additive code, which need not be linear"
_AS_LINEAR = "parity_check=False if they span a linear code"
# Rows that commute by chance are rare among so many.
_ROWS_TO_TRY = 12
_RARELY = 64


def refuse_quantum(request: Request, advice: str = "") -> None:
    """Stop if a linear code is what was asked for."""
    if request.quantum is False or request.parity_check is not None:
        way = "parse_quantum_code and read_quantum_code read it" if request.quantum is False else "leave out the option"
        raise ValueError(
            f"expected a linear code, but this seems to be the stabilizer of a quantum code; {way}{advice}"
        )


def _as_quantum(found: FoundMatrix, request: Request) -> Reading:
    refuse_quantum(request, f". If these rows are no stabilizers, pass {_AS_LINEAR}")
    return stabilizer_reading(found, request)


def _ask(request: Request, reason: str) -> ValueError:
    way = "use parse_quantum_code" if request.quantum is False else "pass quantum=True"
    return ValueError(f"{reason}; {way} if the rows give a quantum code, or pass {_AS_LINEAR}")


def _is_like_stabilizers(rows: Matrix) -> bool:
    """Return whether commuting rows are unlikely to do so by chance, or by being orthogonal in the usual sense."""
    count, half = rows.nrows(), rows.ncols() // 2
    is_css = all(row[:half].is_zero() or row[half:].is_zero() for row in rows)
    is_rare = rows.base_ring().order() ** (count * (count - 1) // 2) >= _RARELY
    return bool(is_rare and (is_css or not (rows * rows.transpose()).is_zero()))


def _with_doubts(found: FoundMatrix, entries: Entries, request: Request) -> Entries:
    """Ask about rows that commute as (X | Z), or point it out if little else speaks for a quantum code."""
    rows, half = entries.matrix, entries.matrix.ncols() // 2
    if rows.ncols() % 2 or rows.nrows() < 2 or not do_commute(first := rows[:_ROWS_TO_TRY, :]):
        return entries
    reason = "these rows commute when they are read as stabilizers (X | Z)"
    is_systematic = rows.nrows() == half and rows[:, :half].is_one()
    if _PERHAPS_QUANTUM.search(found.context) or (found.is_halved and not is_systematic):
        raise _ask(request, reason)
    is_called_linear = found.role is not None or re.search(r"(?i:generator[-_ ]?matrix)|\bG\W*=", found.context)
    if not is_systematic and not is_called_linear and _is_like_stabilizers(first):
        if request.quantum is None:
            raise _ask(request, reason)
        warnings.warn(str(_ask(request, reason)), stacklevel=2)
    return entries._replace(notes=(*entries.notes, f"{reason}; if that is what they are, pass quantum=True"))


def reading_of_matrix(found: FoundMatrix, request: Request) -> Reading:
    """Return the linear or quantum code of one matrix."""
    text = found.context
    if request.quantum:
        return stabilizer_reading(found, request)
    if request.parity_check is not None:
        return linear_reading(found, found.over_own_field(request), request)
    marked = quantum_parameters(text)
    is_named_alike = any(
        one.fit(*other[:2]) and one.dimension is not None for one in named_parameters(text) for other in marked
    )
    if _PLAINLY_QUANTUM.search(text) or (is_named_alike and request.quantum is None):
        return _as_quantum(found, request)
    if re.search(r"(?i)additive\s*code", text):
        raise _ask(request, _ADDITIVE)
    try:
        entries = found.over_own_field(request)
    except ValueError:
        if request.quantum is None and any(claim.levels for claim in marked):
            return _as_quantum(found, request)
        raise
    width, order = entries.matrix.ncols(), int(entries.matrix.base_ring().order())
    if not any(claim.length == width for claim in linear_parameters(text)):
        lengths = {claim.length for claim in [*marked, *named_parameters(text)]}
        is_likely = _LIKELY_QUANTUM.search(text) and (width % 2 == 0 or is_square(order))
        if is_likely or (marked and width / 2 in lengths):
            return _as_quantum(found, request)
        if entries.matrix.base_ring().degree() > 1 and _PERHAPS_ADDITIVE.search(text):
            raise _ask(request, _ADDITIVE)
        if width in lengths and (is_square(order) or _LIKELY_QUANTUM.search(text)) and request.quantum is None:
            raise _ask(request, f"the text speaks of a [[{marked[0].size()}]] code, and has a matrix over GF({order})")
        entries = _with_doubts(found, entries, request)
    if marked:
        entries = entries._replace(notes=(*entries.notes, f"left out what is said of a [[{marked[0].size()}]] code"))
    return linear_reading(found, entries, request)


def refuse_long_rows(text: str, request: Request) -> None:
    """Refuse at once a large text whose rows are too long for a distance, as a linear code and as a quantum code."""
    head = text[:10_000]
    is_hinted = any(pattern.search(head) for pattern in (_PLAINLY_QUANTUM, _LIKELY_QUANTUM, _PERHAPS_QUANTUM))
    glance_at_length(text, request, bool(request.quantum or is_hinted or quantum_parameters(head) or "|" in head))
