"""A record as one Magma statement, in the form that the keeper of the tables uses."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .._formats.export.magma import code_expression, matrix_expression, statement
from .._formats.read_code import parse_code, parse_quantum_code
from .._quantum import QuantumCode
from .._ring.words import Matrix
from ._claims import matrix_text
from ._construction import Construction
from ._entry import RecordEntry


def name_of(entry: RecordEntry) -> str:
    """Return the name that the keeper of the tables would give a code."""
    return f"{'qecc' if entry.is_quantum else 'c'}_{entry.n}_{entry.k}_{entry.distance}_{entry.q}"


def rows_of(code: Any) -> Matrix:
    """Return the reduced echelon form of a generator matrix, or of the stabilizers (X | Z)."""
    return (code.stabilizer_matrix() if isinstance(code, QuantumCode) else code.generator_matrix()).echelon_form()


def _listed(positions: Iterable[int]) -> str:
    return "{ " + ", ".join(str(position + 1) for position in sorted(positions)) + " }"


def _constructed(made: Construction) -> tuple[str, list[int]]:
    """Return the expression for the linear code of a construction, and the order of that code's positions in it."""
    expression, order = code_expression(made.body())
    if made.tail:
        # Magma's generator matrix is the reduced echelon form, which depends on the order of the positions.
        size = len(order)
        order += range(size, size + len(made.tail))
        tail = made.lengthened_rows().matrix_from_columns(order).echelon_form()[:, size:]
        expression = f"LinearCode(HorizontalJoin(GeneratorMatrix({expression}), {matrix_expression(tail)}))"
    if made.removed:
        expression = f"PunctureCode({expression}, {_listed(map(order.index, made.removed))})"
        kept = sorted(set(order) - set(made.removed))
        order = [kept.index(position) for position in order if position not in made.removed]
    return expression, order


def _with_steps(entry: RecordEntry, expression: str, order: list[int]) -> tuple[str, list[int]] | None:
    """Take the steps from a linear source to its record, unless they end in a subcode, which has no short form."""
    source = entry._source
    if entry._has_parity:
        expression, order, source = f"ExtendCode({expression})", [*order, source.n], source._with_parity()
    punctured = int(source.punctures(entry.n, entry.k))
    shortened = max(source.n - entry.n - punctured, 0)
    if source.k - shortened != entry.k:
        return None
    for function, count in ("ShortenCode", shortened), ("PunctureCode", punctured):
        if count:
            length = len(order) - count
            expression = f"{function}({expression}, {_listed(map(order.index, range(length, len(order))))})"
            order = [position for position in order if position < length]
    if padded := entry.n - len(order):
        expression, order = f"PadCode({expression}, {padded})", [*order, *range(len(order), entry.n)]
    return expression, order


def _short_form(entry: RecordEntry) -> tuple[str, list[int], int] | None:
    """Return an expression that shows the construction, the order of the columns in it, and the order of its field."""
    made = entry._construction
    expression, order = _constructed(made)
    if not entry.is_quantum:
        stepped = _with_steps(entry, expression, order)
        return stepped and (*stepped, made.order)
    length, punctured = entry._source.n, entry._source.n - entry.n
    if punctured < 0 or entry.k != entry._source.k + punctured:
        return None
    if punctured:
        # To puncture a quantum code is to shorten its stabilizer. Positions from `length` on are those of Z.
        expression = f"ShortenCode({expression}, {_listed(i for i, at in enumerate(order) if at % length >= entry.n)})"
        order = [at - at // length * punctured for at in order if at % length < entry.n]
    if made.is_additive:
        return f"QuantumCode({expression} : ExtendedFormat := true)", order, made.q
    return f"QuantumCode({expression})", [*order, *(entry.n + position for position in order)], made.order


def _gives(text: str, entry: RecordEntry, rows: Matrix) -> bool:
    """Return whether our reader of Magma makes the code with these rows of a statement."""
    try:
        read = parse_quantum_code(text) if entry.is_quantum else parse_code(text)
    except ValueError:  # The reader compares the length and the dimension with those in the comment.
        return False
    return matrix_text(rows_of(read)) == matrix_text(rows.echelon_form())


def magma_statement(entry: RecordEntry, rows: Matrix) -> str:
    """Return one statement that defines the code of a record, given :func:`rows_of` it. It has been read back."""

    def text_of(expression: str, field_order: int) -> str:
        return f"// {entry._parameters.name()}: {entry.construction()}\n" + statement(
            name_of(entry), expression, field_order
        )

    if form := _short_form(entry):
        expression, order, field_order = form
        text = text_of(expression, field_order)
        if _gives(text, entry, rows.matrix_from_columns(order)):
            return text
    # Shortening in dependent positions gives another dimension than the record's, and then only the matrix will do.
    if form is None or entry._is_derived:
        plain = f"LinearCode({matrix_expression(rows)})"
        text = text_of(f"QuantumCode({plain} : ExtendedFormat := true)" if entry.is_quantum else plain, entry.q)
        if _gives(text, entry, rows):
            return text
    raise RuntimeError(f"internal error: the Magma statement for {entry._parameters.name()} gives another code")
