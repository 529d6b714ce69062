"""The Hermitian construction, and Construction X for codes that do not quite qualify."""

from __future__ import annotations

from functools import cached_property

from sage.all import matrix

from .._base import CodeBase, FastLinearCode
from .._base.duality import hermitian_exponent
from .._base.storage import Record, restore_code
from .._long_runs.run import Run
from .._ring import element_of, label_of
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import Matrix, Vector
from .best_tail import with_best_tail
from .generators.construction import stabilizer_of_generators
from .products import adjoint, cancelling_columns, describe_nonzero_product, isotropic_word
from .stabilizer import ErrorSet, Stabilizer, as_our_code, with_rows
from .symplectic import operators_of_words, qudit_field, rows_beyond

SELF_ORTHOGONAL, DUAL_CONTAINING = "self-orthogonal", "dual-containing"


class HermitianStabilizer(Stabilizer):
    """
    The words of a self-orthogonal code over GF(q^2), and perhaps the GF(q)-multiples of one ``extra`` word.

    A row over GF(q^2) fixes two logical qudits, so a subcode with one fewer needs the extra word. It is orthogonal to
    the code, and to itself unless no logical qudit is left. Every harmful word of the dual then has a multiple that
    commutes with it and is still harmful, so the distance remains a question about linear codes.
    """

    def __init__(self, code: CodeBase, dual: CodeBase | None = None, extra: Matrix | None = None) -> None:
        self.code, self.extra = code, extra
        if dual is not None:
            self.dual = dual
        self.field = qudit_field(code.base_field())
        self.length = code.length()
        self.dimension = self.length - 2 * code.dimension() - (extra is not None)

    @cached_property
    def dual(self) -> CodeBase:
        return self.code.hermitian_dual_code()

    def operators(self) -> Matrix:
        rows = self.code.generator_matrix()
        # Sage 9.5 crashes on a multiple of an empty matrix.
        words = rows.stack(rows.base_ring().gen() * rows) if rows.nrows() else rows
        return operators_of_words(words if self.extra is None else words.stack(self.extra))

    def error_sets(self) -> list[ErrorSet]:
        return [ErrorSet(self.dual, self.code if self.dimension else None)]

    def multiples(self, word: Vector) -> list[Vector]:
        if self.extra is None:
            return [word]
        product = (matrix(word) * adjoint(self.extra))[0, 0]
        return [~product * word] if product else [word, word.base_ring().gen() * word]

    def classical_codes(self) -> tuple[CodeBase, ...]:
        return (self.dual,)

    def with_one_more_generator(self) -> HermitianStabilizer:
        if self.extra is not None:
            return HermitianStabilizer(with_rows(self.code, self.extra))
        logical = rows_beyond(self.dual.generator_matrix().echelon_form(), self.code.generator_matrix())
        return HermitianStabilizer(self.code, self.dual, isotropic_word(logical) if self.dimension > 1 else logical)

    def shortened(self, positions: list[int]) -> Stabilizer:
        if self.extra is not None and not self.dimension:
            # The extra word is not orthogonal to itself, so the shorter code is no subcode of a linear one like ours.
            return stabilizer_of_generators(self.operators(), None, None).shortened(positions)
        shorter = FastLinearCode(self.code.shortened(positions))
        if self.extra is None:
            return HermitianStabilizer(shorter)
        # Only words of the code may be added to the extra word, and no other multiple may take its place.
        rows = self.code.generator_matrix()
        on_positions = rows.matrix_from_columns(positions).solve_left(self.extra.matrix_from_columns(positions))
        return HermitianStabilizer(shorter, extra=(self.extra - on_positions * rows).delete_columns(positions))

    def record(self) -> Record:
        extra = None if self.extra is None else [label_of(entry) for entry in self.extra.list()]
        return {"construction": "hermitian", "code": self.code._versioned_record(), "extra": extra}


def _over_a_square_field(code: CodeLike) -> CodeBase:
    code = as_our_code(code)
    order = code.base_field().order()
    if not order.is_square():
        raise ValueError(
            f"expected a code over a field whose order is a square, got one over GF({order}); "
            "QuantumCode.css takes codes over any field"
        )
    if order > KERNEL_MAX_ORDER:
        raise ValueError(f"expected a code over a field of at most {KERNEL_MAX_ORDER} elements, got GF({order})")
    return code


def _is_the_smaller_side(code: CodeBase) -> bool:
    return bool(2 * code.dimension() <= code.length())


def hermitian_stabilizer(code: CodeLike) -> HermitianStabilizer:
    """Return the stabilizer of a self-orthogonal or dual-containing code, or say why it is neither."""
    code = _over_a_square_field(code)
    is_smaller = _is_the_smaller_side(code)
    smaller = code if is_smaller else code.hermitian_dual_code()
    rows = smaller.generator_matrix()
    products = rows * adjoint(rows)
    if not products.is_zero():
        added = products.rank()
        length = code.length() + added
        raise ValueError(
            "expected a Hermitian self-orthogonal or dual-containing code, but in "
            f"{'the code' if is_smaller else 'its Hermitian dual'} the words "
            f"{describe_nonzero_product(rows, rows, products)}; QuantumCode.construction_x adds {added} "
            f"position{'s' * (added > 1)} and gives a [[{length}, {length - 2 * rows.nrows()}]] code"
        )
    return HermitianStabilizer(smaller, None if is_smaller else code)


def lengthened_stabilizer(code: CodeLike, side: str | None, optimize: bool) -> HermitianStabilizer:
    """Return the stabilizer that Construction X gives, with the new positions last."""
    code = _over_a_square_field(code)
    if side not in (None, SELF_ORTHOGONAL, DUAL_CONTAINING):
        raise ValueError(f"side must be None, {SELF_ORTHOGONAL!r} or {DUAL_CONTAINING!r}, got {side!r}")
    is_stabilizer = _is_the_smaller_side(code) if side is None else side == SELF_ORTHOGONAL
    rows = (code if is_stabilizer else code.hermitian_dual_code()).generator_matrix().echelon_form()
    # The tail vanishes exactly on the hull. A shift that keeps the product keeps the hull, so it extends to the tail.
    tail = cancelling_columns(rows * adjoint(rows))
    if optimize and tail.ncols() > 1:
        return hermitian_stabilizer(with_best_tail(rows, tail.ncols(), Run()))
    return hermitian_stabilizer(rows.augment(tail) if tail.ncols() else code)


def restore_hermitian(record: Record) -> HermitianStabilizer:
    """Rebuild what :meth:`HermitianStabilizer.record` described, with all checks."""
    stabilizer = hermitian_stabilizer(restore_code(record["code"]))
    if record["extra"] is None:
        return stabilizer
    code, field = stabilizer.code, stabilizer.code.base_field()
    extra = matrix(field, [[element_of(field, label) for label in record["extra"]]])
    norm = sum(entry ** (hermitian_exponent(field) + 1) for entry in extra[0])
    if extra[0] in code or extra[0] not in stabilizer.dual or (norm and stabilizer.dimension > 1):
        raise ValueError(f"the stored word {extra[0]} does not give a subcode of the stored quantum code")
    return HermitianStabilizer(code, stabilizer.dual, extra)
