"""Pauli operators on n qudits, up to phase, as vectors (X | Z) of length 2n over GF(q)."""

from __future__ import annotations

import numpy
from sage.all import matrix

from .._additive import AdditiveCode
from .._additive.alphabet import alphabet_of
from .._additive.code import field_beside
from .._base.duality import hermitian_exponent
from .._distance.row_space import RowSpace, array_of_matrix, matrix_of
from .._ring import Field
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.label_arrays import Labels, arithmetic_of, dot_products
from .._ring.words import Matrix, Vector


def qudit_field(field: Field) -> Field:
    """Return GF(q), given GF(q^2)."""
    return field_beside(field, hermitian_exponent(field))


def check_qudit_field(field: Field) -> None:
    """Refuse qudits whose operators cannot be written as words over GF(q^2)."""
    if field.order() ** 2 > KERNEL_MAX_ORDER:
        raise ValueError(f"expected qudits of q levels with q^2 <= {KERNEL_MAX_ORDER}, got q = {field.order()}")


def operators_of_words(words: Matrix, subfield: Field | None = None) -> Matrix:
    """
    Return the row (x | z) for each row ``x + a z`` over GF(q^2), where ``a`` is the field's generator.

    Two such operators commute when the Hermitian product of their words lies in GF(q).
    """
    subfield = qudit_field(words.base_ring()) if subfield is None else subfield
    rows = alphabet_of(words.base_ring(), subfield).split(array_of_matrix(words))
    return matrix_of(subfield, numpy.hstack([rows[:, 0::2], rows[:, 1::2]]))


def additive_code_of(field: Field, operators: Labels) -> AdditiveCode:
    """Return the span of the words ``x + a z`` over Sage's default GF(q^2)."""
    check_qudit_field(field)
    rows = numpy.stack(numpy.hsplit(operators, 2), axis=2).reshape(operators.shape)
    return AdditiveCode._of(alphabet_of(field_beside(field, field.order() ** 2), field), RowSpace(field, rows))


def commutator_labels(field: Field, first: Labels, second: Labels) -> Labels:
    """Return :func:`commutators` for arrays of labels."""
    (x, z), (other_x, other_z), arithmetic = numpy.hsplit(first, 2), numpy.hsplit(second, 2), arithmetic_of(field)
    return arithmetic.add(dot_products(field, x, other_z), arithmetic.negative[dot_products(field, z, other_x)])


def centralizer(operators: RowSpace) -> RowSpace:
    """Return the operators that commute with all of these."""
    x, z = numpy.hsplit(operators.rows, 2)
    return RowSpace(operators.field, numpy.hstack([z, arithmetic_of(operators.field).negative[x]])).dual()


def halves(operators: Matrix) -> tuple[Matrix, Matrix]:
    """Return the X part and the Z part."""
    length = operators.ncols() // 2
    return operators.matrix_from_columns(range(length)), operators.matrix_from_columns(range(length, 2 * length))


def commutators(first: Matrix, second: Matrix) -> Matrix:
    """Return the symplectic products ``x z' - z x'`` of each row of ``first`` with each row of ``second``."""
    return first * _as_checks(second).transpose()


def _as_checks(operators: Matrix) -> Matrix:
    x, z = halves(operators)
    return z.augment(-x)


def weight_of(operator: Vector) -> int:
    """Return the number of qudits on which an operator acts."""
    length = len(operator) // 2
    return len({position % length for position in operator.nonzero_positions()})


def rows_beyond(rows: Matrix, known: Matrix) -> Matrix:
    """Return as few of ``rows`` as span them all together with the independent rows of ``known``."""
    pivots = known.stack(rows).transpose().pivots()
    return rows.matrix_from_rows([pivot - known.nrows() for pivot in pivots[known.nrows() :]])


def logical_pairs(stabilizer: Matrix, gauge: Matrix) -> tuple[Matrix, Matrix]:
    """Return logical X and Z operators that commute with all these independent rows, by symplectic Gram-Schmidt."""
    checks = _as_checks(stabilizer.stack(gauge))
    # In echelon form, each row is of pure X or Z type for a CSS code, and the steps below keep it so.
    rest = rows_beyond(checks.right_kernel_matrix().dense_matrix().echelon_form(), stabilizer)
    logical_x, logical_z = [], []
    for row in range(rest.nrows()):
        first = rest.matrix_from_rows([row])
        if first.is_zero():
            continue
        with_first = -commutators(rest, first)
        index = with_first.transpose().nonzero_positions_in_row(0)[0]
        partner = ~with_first[index, 0] * rest.matrix_from_rows([index])
        # This clears the two rows that were taken.
        rest = rest - commutators(rest, partner) * first - with_first * partner
        logical_x += first.list()
        logical_z += partner.list()
    shape = (rest.base_ring(), rest.nrows() // 2, rest.ncols())
    return matrix(*shape, logical_x), matrix(*shape, logical_z)
