"""The construction of Calderbank, Shor and Steane."""

from __future__ import annotations

from .._base import CodeBase, FastLinearCode
from .._base.storage import Record, restore_code
from .._ring.aliases import CodeLike
from .._ring.words import Matrix
from .products import describe_nonzero_product
from .stabilizer import ErrorSet, Stabilizer, as_our_code, with_rows
from .symplectic import rows_beyond


class CSSStabilizer(Stabilizer):
    """X errors go undetected in ``x_code`` and Z errors in ``z_code``. The dual of each lies in the other."""

    def __init__(self, x_code: CodeBase, z_code: CodeBase) -> None:
        self.x_code, self.z_code = x_code, z_code
        self.x_checks, self.z_checks = z_code.dual_code(), x_code.dual_code()
        self.field, self.length = x_code.base_field(), x_code.length()
        self.dimension = x_code.dimension() + z_code.dimension() - self.length

    def operators(self) -> Matrix:
        x, z = self.x_checks.generator_matrix(), self.z_checks.generator_matrix()
        return x.augment(x.new_matrix()).stack(z.new_matrix().augment(z))

    def error_sets(self) -> list[ErrorSet]:
        sides = [(self.x_code, self.x_checks, "X"), (self.z_code, self.z_checks, "Z")]
        sets = [ErrorSet(code, checks if self.dimension else None, kind) for code, checks, kind in sides]
        return sets[:1] if self.x_code.dimension() == self.z_code.dimension() and self._has_one_code() else sets

    def _has_one_code(self) -> bool:
        return bool((self.z_code.generator_matrix() * self.z_checks.generator_matrix().transpose()).is_zero())

    def classical_codes(self) -> tuple[CodeBase, ...]:
        return self.x_code, self.z_code

    def with_one_more_generator(self) -> CSSStabilizer:
        logical = rows_beyond(self.z_code.generator_matrix().echelon_form(), self.z_checks.generator_matrix())
        return CSSStabilizer(with_rows(self.z_checks, logical.matrix_from_rows([0])).dual_code(), self.z_code)

    def shortened(self, positions: list[int]) -> CSSStabilizer:
        x_code, z_code = (FastLinearCode(code.punctured(positions)) for code in self.classical_codes())
        return CSSStabilizer(x_code, z_code)

    def record(self) -> Record:
        return {"construction": "css", "codes": [code._versioned_record() for code in self.classical_codes()]}


def css_stabilizer(first: CodeLike, second: CodeLike) -> CSSStabilizer:
    """Return the stabilizer of two codes, or say why they give none."""
    first, second = as_our_code(first), as_our_code(second)
    if first.base_field() is not second.base_field() or first.length() != second.length():
        raise ValueError(
            f"expected two codes of one length over one field, got length {first.length()} over "
            f"{first.base_field()} and length {second.length()} over {second.base_field()}"
        )
    stabilizer = CSSStabilizer(first, second)
    x, z = stabilizer.x_checks.generator_matrix(), stabilizer.z_checks.generator_matrix()
    products = z * x.transpose()
    if not products.is_zero():
        raise ValueError(
            "expected the dual of the second code to lie in the first, but of their duals the words "
            f"{describe_nonzero_product(z, x, products)}; pass the larger codes, not their duals, "
            "or see QuantumCode.construction_x for a code over GF(q^2)"
        )
    return stabilizer


def restore_css(record: Record) -> CSSStabilizer:
    """Rebuild what :meth:`CSSStabilizer.record` described, with all checks."""
    return css_stabilizer(*map(restore_code, record["codes"]))
