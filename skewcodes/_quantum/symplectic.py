"""Pauli operators on n qudits, up to phase, as vectors (X | Z) of length 2n over GF(q)."""

from __future__ import annotations

from functools import lru_cache

from sage.all import GF, matrix

from .._base.duality import hermitian_exponent
from .._ring import Element, Field, small_field_elements
from .._ring.extensions import embedding_of
from .._ring.words import Matrix, Vector


@lru_cache(maxsize=32)
def qudit_field(field: Field) -> Field:
    """Return GF(q), given GF(q^2)."""
    order = hermitian_exponent(field)
    return GF(order) if order.is_prime() else GF(order, "b" if field.variable_name() != "b" else "c")


@lru_cache(maxsize=32)
def _coordinates(field: Field) -> dict[Element, tuple[Element, Element]]:
    small = list(small_field_elements(qudit_field(field)))
    pairs = list(zip(small, embedding_of(qudit_field(field), field).lift(small)))
    return {large_x + field.gen() * large_z: (x, z) for x, large_x in pairs for z, large_z in pairs}


def operators_of_words(words: Matrix) -> Matrix:
    """
    Return the row (x | z) for each row ``x + a z`` over GF(q^2), where ``a`` is the field's generator.

    Two such operators commute when the Hermitian product of their words lies in GF(q).
    """
    field, length = words.base_ring(), words.ncols()
    pairs = list(map(_coordinates(field).__getitem__, words.list()))
    x, z = (matrix(qudit_field(field), words.nrows(), length, [pair[half] for pair in pairs]) for half in (0, 1))
    return x.augment(z)


def halves(operators: Matrix) -> tuple[Matrix, Matrix]:
    """Return the X part and the Z part."""
    length = operators.ncols() // 2
    return operators.matrix_from_columns(range(length)), operators.matrix_from_columns(range(length, 2 * length))


def commutators(first: Matrix, second: Matrix) -> Matrix:
    """Return the symplectic products ``x z' - z x'`` of each row of ``first`` with each row of ``second``."""
    (x, z), (other_x, other_z) = halves(first), halves(second)
    return x * other_z.transpose() - z * other_x.transpose()


def weight_of(operator: Vector) -> int:
    """Return the number of qudits on which an operator acts."""
    length = len(operator) // 2
    return len({position % length for position in operator.nonzero_positions()})


def rows_beyond(rows: Matrix, known: Matrix) -> Matrix:
    """Return as few of ``rows`` as span them all together with the independent rows of ``known``."""
    pivots = known.stack(rows).transpose().pivots()
    return rows.matrix_from_rows([pivot - known.nrows() for pivot in pivots[known.nrows() :]])


def logical_pairs(stabilizer: Matrix) -> tuple[Matrix, Matrix]:
    """Return logical X and Z operators of a stabilizer with independent rows, by symplectic Gram-Schmidt."""
    x, z = halves(stabilizer)
    # In echelon form, each row is of pure X or Z type for a CSS code, and the steps below keep it so.
    normalizer = z.augment(-x).right_kernel().echelonized_basis_matrix().dense_matrix()
    rest = rows_beyond(normalizer, stabilizer)
    logical_x = logical_z = rest.matrix_from_rows([])
    while rest.nrows():
        first = rest.matrix_from_rows([0])
        with_first = commutators(first, rest)
        index = with_first.row(0).nonzero_positions()[0]
        partner = ~with_first[0, index] * rest.matrix_from_rows([index])
        rest = rest - commutators(rest, partner) * first - with_first.transpose() * partner
        rest = rest.delete_rows([0, index])
        logical_x, logical_z = logical_x.stack(first), logical_z.stack(partner)
    return logical_x, logical_z
