"""A record as the input of the two programs that check it from outside. claim.hpp describes that input."""

from __future__ import annotations

from sage.all import Integer

from .._ring import kernel_field, labels_of
from .._ring.words import Matrix
from ._derivation import Parameters
from ._entry import RecordEntry
from ._proofs import additive_stabilizer, matrices_to_weigh

MAX_LENGTH = 256
_LINEAR, _HERMITIAN, _ADDITIVE = range(3)


def matrix_text(rows: Matrix) -> str:
    """Return the labels of a matrix, a row to a line."""
    return "".join(" ".join(map(str, labels_of(rows.base_ring(), row))) + "\n" for row in rows)


def _text(
    rows: Matrix, kind: int, claimed: Parameters, shift: tuple[int, int, int, int], removed: tuple[int, ...] = ()
) -> str:
    if rows.ncols() > MAX_LENGTH:
        raise NotImplementedError(f"the outside programs take lengths up to {MAX_LENGTH}")
    if kind == _ADDITIVE and not Integer(claimed.q).is_prime():
        raise NotImplementedError("the outside programs take additive codes only for a prime q")
    characteristic, modulus = kernel_field(rows.base_ring())
    return (
        f"characteristic {characteristic} degree {len(modulus) - 1} modulus {' '.join(map(str, modulus[:-1]))}\n"
        f"columns {rows.ncols()} rows {rows.nrows()}\n"
        f"blocks {shift[0]} block_length {shift[1]} twist {shift[2]} constant {shift[3]}\n"
        f"quantum {kind} pure {int(claimed.is_pure)}\n"
        f"removed {' '.join(map(str, [len(removed), *removed]))}\n"
        f"distance {claimed.distance}\nmatrix\n{matrix_text(rows)}"
    )


def claim_text(entry: RecordEntry) -> str:
    """Return the claim for the code from which a record follows."""
    made = entry._construction
    if entry.is_quantum:
        # The shift acts on the dual as on the stabilizer, since it keeps the product.
        rows, kind = matrices_to_weigh(entry)[0], _ADDITIVE if made.is_additive else _HERMITIAN
    else:
        entry._source_code()  # which refuses a wrong length or dimension
        rows, kind = made.lengthened_rows(), _LINEAR
    return _text(rows, kind, entry._source, (made.blocks, made.block_length, made.power, made.constant), made.removed)


def sufficient_claim_text(entry: RecordEntry) -> str:
    """Return a claim that implies the record. If it is better than its source promises, that is one without a shift."""
    if not entry._exceeds_its_source:
        return claim_text(entry)
    code, no_shift = entry.code(), (entry.n, 1, 0, 1)
    if not entry.is_quantum:
        return _text(code.generator_matrix(), _LINEAR, entry._parameters, no_shift)
    rows = additive_stabilizer(code).symplectic_dual_code().generator_matrix()
    return _text(rows, _ADDITIVE, entry._parameters, no_shift)
