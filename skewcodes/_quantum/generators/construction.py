"""From generators or checks to a stabilizer, or to the reason why they give none."""

from __future__ import annotations

import warnings

import numpy

from ..._additive import AdditiveCode
from ..._base.storage import Record, restore_field
from ..._distance.matrices import check_length
from ..._distance.row_space import RowSpace, array_of, matrix_of
from ..._ring import Field
from ..._ring.aliases import IntegerLike
from ..._ring.label_arrays import Labels, dot_products
from ..symplectic import check_qudit_field, commutator_labels
from .arguments import GivenRows, MatrixLike, NumberedRows, OperatorsLike, in_one_space, read_rows
from .pauli import pauli_strings_of, rows_with_product_minus_one
from .stabilizer import GeneratedStabilizer


def stabilizer_of_generators(
    generators: OperatorsLike | NumberedRows, gauge: OperatorsLike | NumberedRows | None, q: Field | IntegerLike | None
) -> GeneratedStabilizer:
    """Return the stabilizer that :meth:`QuantumCode.from_stabilizers` describes."""
    given, given_gauge = read_rows(generators), read_rows([] if gauge is None else gauge, "the gauge operators")
    given, given_gauge = in_one_space(given, given_gauge, q)
    field, rows = given.field, given.entries
    if rows.shape[1] % 2:
        raise ValueError(f"expected rows (X | Z), with an even number of columns, got {rows.shape[1]}")
    check_length(rows.shape[1] // 2)
    _check_commuting(given, given, commutator_labels(field, rows, rows))
    _warn_of_signs(given)
    if len(given_gauge.entries):
        _check_commuting(given, given_gauge, commutator_labels(field, rows, given_gauge.entries))
        rows = _whole_centre(RowSpace(field, rows), given_gauge.entries)
    stabilizer = GeneratedStabilizer(field, rows, given_gauge.entries)
    if not stabilizer.is_css():
        check_qudit_field(field)
    return stabilizer


def stabilizer_of_checks(
    x_checks: MatrixLike | NumberedRows, z_checks: MatrixLike | NumberedRows, q: Field | IntegerLike | None
) -> GeneratedStabilizer:
    """Return the stabilizer that :meth:`QuantumCode.from_checks` describes."""
    given_x, given_z = in_one_space(read_rows(x_checks, "Hx"), read_rows(z_checks, "Hz"), q)
    if given_x.signs or given_z.signs:
        raise TypeError("expected two matrices of checks, got Pauli strings; QuantumCode.from_stabilizers takes those")
    field, x, z = given_x.field, given_x.entries, given_z.entries
    check_length(x.shape[1])
    _check_commuting(given_x, given_z, dot_products(field, x, z))
    rows = numpy.block([[x, numpy.zeros_like(x)], [numpy.zeros_like(z), z]])
    return GeneratedStabilizer(field, rows, rows[:0])


def stabilizer_of_additive_code(code: AdditiveCode) -> GeneratedStabilizer:
    """Return the stabilizer of a code that lies in its symplectic dual, or contains it."""
    dual = code.symplectic_dual_code()
    smaller, larger = (code, dual) if code.dimension() <= dual.dimension() else (dual, code)
    rows = smaller._space.rows
    if not larger._space.holds(rows):
        raise ValueError(
            f"expected a code that lies in its symplectic dual or contains it, but the {code} does neither"
        )
    rows = numpy.hstack([rows[:, 0::2], rows[:, 1::2]])
    return GeneratedStabilizer(code.subfield(), rows, rows[:0])


def restore_generated(record: Record) -> GeneratedStabilizer:
    """Rebuild what :meth:`GeneratedStabilizer.record` described, with all checks."""
    rows, gauge = (array_of(record[key], 2 * record["length"]) for key in ("rows", "gauge"))
    return stabilizer_of_generators(rows, gauge, restore_field(record["field"]))


def _check_commuting(first: GivenRows, second: GivenRows, products: Labels) -> None:
    if products.any():
        i, j = numpy.argwhere(products)[0]
        raise ValueError(
            f"expected generators that commute, but those on {first.place(i)} and {second.place(j)} do not"
        )


def _warn_of_signs(given: GivenRows) -> None:
    # Strings without any sign are meant up to phase, as in tables of codes.
    if any(given.signs) and (indices := rows_with_product_minus_one(given.entries, list(given.signs))):
        lines = ", ".join(str(given.lines[index]) for index in indices)
        warnings.warn(
            f"with these signs no state is fixed, since the product of line{'s' * (len(indices) > 1)} {lines} is -I; "
            "the signs are ignored, and every consistent choice of them gives the same parameters",
            stacklevel=4,
        )


def _whole_centre(stabilizer: RowSpace, gauge: Labels) -> Labels:
    """Return generators of the centre of the gauge group: those of the stabilizer, unless it has none."""
    field = stabilizer.field
    combinations = RowSpace(field, commutator_labels(field, gauge, gauge)).dual().rows
    missing = stabilizer.rows_beyond(dot_products(field, combinations, gauge.T))
    if len(missing) and stabilizer.row_count:
        example = pauli_strings_of(missing)[0] if field.order() == 2 else matrix_of(field, missing[:1])[0]
        raise ValueError(
            "expected the stabilizer to hold every gauge operator that commutes with all others, but it lacks "
            f"{example}; add that, or pass [] as the generators to have them all found"
        )
    return stabilizer.rows if stabilizer.row_count else missing
