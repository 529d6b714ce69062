"""
Additive stabilizers as linear codes that the search knows.

An operator on ``n`` qudits is a word of length ``2n`` over GF(q). With ``l`` blocks of qudits, a stabilizer that the
shift keeps is a quasi-twisted code of ``2l`` blocks: the X part of each block of qudits, and then its Z part. As for
linear codes, the search ranks and keeps its dual, which here is the symplectic one.
"""

from __future__ import annotations

from .._codes import SkewQuasiTwistedCode
from .._quantum import QuantumCode
from .._quantum.symplectic import qudit_field
from .._ring import Ring, integer_argument, twist_of, twisted_ring
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import field_element
from .generators import format_rows
from .question import MAX_COLUMNS, MAX_LENGTH, SYMPLECTIC, Options, Question, Ranking, checked_question


def additive_question(ring: Ring, length: int, dimension: int, options: Options) -> Question:
    """Return the question for the additive ``[[length, dimension]]`` codes, given a ring over GF(q^2)."""
    twist = twist_of(ring)
    field = twist.field
    if field.order() > KERNEL_MAX_ORDER:
        raise ValueError(f"the search needs a field of at most {KERNEL_MAX_ORDER} elements, got {field}")
    # In characteristic 2, conjugating every other qudit keeps the products and turns that twisted shift into a plain
    # one. If a block has odd length, the plain shift is a power of the twisted one.
    if twist.order > (2 if field.characteristic() == 2 else 1):
        raise ValueError(
            "additive=True searches the codes that a shift without a twist keeps, "
            f"so expected an ordinary polynomial ring such as GF({field.order()})['x'], got the twist {twist!r}"
        )
    constant = field_element(field, options.constant, "constant")
    if constant**2 != 1:
        raise ValueError(
            f"with additive=True, expected the constant 1 or -1, got {constant}; "
            "a shift with another constant keeps only linear stabilizers, or does not keep their products"
        )
    integer_argument("with additive=True, length", length, 1, MAX_LENGTH // 2)
    index = integer_argument("index", options.index, 1, MAX_COLUMNS // 2)
    if length % index:
        raise ValueError(f"index is the number of blocks, so it must divide the length {length}, got {index}")
    options = options._replace(index=2 * index, constant=1 if constant == 1 else -1)
    small_ring = twisted_ring(qudit_field(field), 0)
    question = checked_question(small_ring, 2 * length, length + dimension, None, options, Ranking(outside_dual=True))
    return question._replace(duality=SYMPLECTIC)


def quantum_code_of(normalizer: SkewQuasiTwistedCode) -> QuantumCode:
    """Return the quantum code of a winner. The qudits of each block are consecutive."""
    rows, m = _stabilizer(normalizer).generator_matrix(), normalizer.block_length()
    columns = sorted(range(rows.ncols()), key=lambda column: column // m % 2)
    return QuantumCode.from_stabilizers(rows.matrix_from_columns(columns))


def format_stabilizer(normalizer: SkewQuasiTwistedCode, style: str) -> str:
    """Return operators whose shifts generate the stabilizer of a winner, each as ``(X parts | Z parts)``."""
    halves = [
        format_rows([row[part::2]], style) for row in _stabilizer(normalizer).minimal_generators() for part in (0, 1)
    ]
    return ", ".join(f"{x[:-1]} | {z[1:]}" for x, z in zip(halves[::2], halves[1::2])) or "0"


def _stabilizer(normalizer: SkewQuasiTwistedCode) -> SkewQuasiTwistedCode:
    rows = normalizer.dual_code().generator_polynomials()
    turned = [tuple(f for x, z in zip(row[::2], row[1::2]) for f in (z, -x)) for row in rows]
    return SkewQuasiTwistedCode(normalizer.block_length(), turned, normalizer.constant())
