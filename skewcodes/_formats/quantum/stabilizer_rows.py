"""The quantum code of one matrix, whose rows can stand for stabilizers in four ways."""

from __future__ import annotations

import re
from math import isqrt

from ..._base import CodeBase
from ..._quantum import QuantumCode
from ..._quantum.generators.arguments import NumberedRows
from ..._quantum.symplectic import commutators, halves, operators_of_words
from ..._ring.words import Matrix
from ..matrices.found import Entries, FoundMatrix
from ..matrices.stated_field import field_of_order, field_of_text, order_of, stated_orders
from ..reading import Reading, Request
from .checks import over_qudit_field, quantum_reading, stated_in, stated_levels

#: The first two are rows of 2n entries over GF(q), and the others rows of n symbols over GF(q^2).
FORMS = {
    "halves": "stabilizers (X | Z)",
    "interleaved": "stabilizers x1 z1 x2 z2 ...",
    "hermitian": "generators of a linear code for the Hermitian construction",
    "additive": "generators of an additive stabilizer",
}
_BAR = r"(?:[-_ ]?(?:half|part|block)|\}|\s|\\,)*(?:\||\\mid|\\vert|before)(?:\s|\\,)*(?:H_?\{?)?"
X_THEN_Z = re.compile(rf"(?:\b|[H_])[Xx]{_BAR}[Zz]\b")
Z_THEN_X = re.compile(rf"(?:\b|[H_])[Zz]{_BAR}[Xx]\b")


def is_square(order: int) -> bool:
    return isqrt(order) ** 2 == order


def do_commute(operators: Matrix) -> bool:
    return bool(commutators(operators, operators).is_zero())


def _from_interleaved(rows: Matrix) -> Matrix:
    return rows.matrix_from_columns([*range(0, rows.ncols(), 2), *range(1, rows.ncols(), 2)])


def _over(found: FoundMatrix, order: int, request: Request) -> Entries:
    return found.over(field_of_order(found.context, order, request.field, found.cells()), request)


def _first_reading(found: FoundMatrix, request: Request) -> tuple[Entries, int | None]:
    """Return the matrix over GF(q) or GF(q^2), whichever holds its entries, and q if it is known."""
    levels, named = stated_levels(found.context, request), {order_of(request.field), *stated_orders(found.context)}
    if levels is None and named == {None}:
        return found.over_own_field(request), None
    if levels is None:
        orders = sorted(filter(None, named))
        levels = orders[0] if orders[1:] == [orders[0] ** 2] else None
    if levels and levels**2 in named:
        return _over(found, levels**2, request), levels
    order = levels or int(field_of_text(found.context, request.field, found.cells()).field.order())
    try:
        return _over(found, order, request), levels
    except ValueError as error:
        try:
            return _over(found, order**2, request), order
        except ValueError as other:
            raise other if "labels=" in str(other) else error from None


def _has_pairs(found: FoundMatrix, rows: Matrix, levels: int | None) -> bool:
    """Return whether each qudit has two columns."""
    text, order, width = found.context, int(rows.base_ring().order()), rows.ncols()
    lengths = {claim.length for claim in stated_in(text)}
    if width / 2 in lengths or X_THEN_Z.search(text) or Z_THEN_X.search(text) or re.search("(?i)interleav", text):
        return True
    if width in lengths or re.search("(?i)hermitian|additive", text) or (levels and order == levels**2):
        return False
    if order == levels or not is_square(order) or found.is_halved:
        return True
    if width % 2:
        return False
    raise ValueError(
        f"these rows may be (X | Z) for q = {order} (form='halves'), or a code over GF({order}) for the Hermitian "
        f"construction with q = {isqrt(order)} (form='hermitian'); say which"
    )


def _form_of_pairs(context: str, rows: Matrix) -> str:
    if re.search("(?i)interleav", context):
        return "interleaved"
    if X_THEN_Z.search(context) or Z_THEN_X.search(context):
        return "halves"
    other = _from_interleaved(rows)
    if do_commute(other) and do_commute(rows) and other.echelon_form() != rows.echelon_form():
        raise ValueError(
            "these rows commute both as (X | Z) (form='halves') and as x1 z1 x2 z2 ... (form='interleaved'); say which"
        )
    return "halves"


def _code_of_pairs(context: str, entries: Entries, form: str | None) -> tuple[QuantumCode, str]:
    rows = entries.matrix
    if rows.ncols() % 2:
        raise ValueError(
            f"expected an X and a Z entry for each qudit, got {rows.ncols()} columns; for a code over GF(q^2), "
            "pass form='hermitian'"
        )
    form = form or _form_of_pairs(context, rows)
    operators = _from_interleaved(rows) if form == "interleaved" else rows
    if Z_THEN_X.search(context) and not X_THEN_Z.search(context):
        z, x = halves(operators)
        operators = x.augment(z)
    try:
        return QuantumCode.from_stabilizers(NumberedRows(operators, entries.lines, entries.source)), form
    except ValueError as error:
        may_be_interleaved = not do_commute(operators) and do_commute(_from_interleaved(rows))
        advice = "; they do as x1 z1 x2 z2 ..., with form='interleaved'" * may_be_interleaved
        raise ValueError(f"{error}{advice}") from None


def _code_of_symbols(context: str, entries: Entries, form: str | None) -> tuple[QuantumCode, str]:
    rows, operators = entries.matrix, operators_of_words(entries.matrix)
    dimensions = {claim.dimension for claim in stated_in(context)}
    is_additive = re.search("(?i)additive", context) or rows.ncols() - operators.rank() in dimensions
    if form is None and is_additive and not (re.search("(?i)hermitian", context) and not dimensions):
        form = "additive"
    if form == "additive":
        return QuantumCode.from_stabilizers(NumberedRows(operators, entries.lines, entries.source)), form
    try:
        return QuantumCode(rows), "hermitian"
    except ValueError as error:
        advice = "; if only their sums are stabilizers, pass form='additive'" * do_commute(operators)
        raise ValueError(f"{error}{advice}") from None


def stabilizer_reading(found: FoundMatrix, request: Request) -> Reading:
    """Return the quantum code of a matrix."""
    entries, levels = _first_reading(found, request)
    order = int(entries.matrix.base_ring().order())
    has_pairs = request.form in ("halves", "interleaved") if request.form else _has_pairs(found, entries.matrix, levels)
    if levels is None:
        levels = isqrt(order) if is_square(order) and not has_pairs else order
    if order != (wanted := levels if has_pairs else levels**2):
        entries = _over(found, wanted, request)
    if has_pairs:
        entries = entries._replace(matrix=over_qudit_field(entries.matrix, request.field))
    form = request.form or ("halves" if has_pairs and found.is_halved else None)
    code, form = (_code_of_pairs if has_pairs else _code_of_symbols)(found.context, entries, form)
    notes = [f"read {entries.size()} as {FORMS[form]}", *entries.notes]
    return quantum_reading(code, found.context, request, notes)


def reading_as_stabilizer(code: CodeBase, context: str, request: Request) -> Reading:
    """Return the quantum code of a linear code that a text has built: its words are (X | Z) only if that is said."""
    if request.form == "additive":
        raise ValueError("form='additive' is for a matrix, and this text builds a linear code")
    if request.form in ("halves", "interleaved") or X_THEN_Z.search(context):
        rows = over_qudit_field(code.generator_matrix(), request.field)
        entries = Entries(rows, range(1, rows.nrows() + 1), "its generator matrix")
        quantum, form = _code_of_pairs(context, entries, request.form)
    else:
        quantum, form = QuantumCode(code), "hermitian"
    return quantum_reading(quantum, context, request, [f"took the rows of that {code} as {FORMS[form]}"])
