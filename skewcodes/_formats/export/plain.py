"""A code as rows of integers, for any program or a spreadsheet."""

from __future__ import annotations

from functools import cache

from sage.coding.linear_code import AbstractLinearCode

from ..._quantum import QuantumCode
from ..._ring import label_of
from ..reading import field_text

#: What stands between two entries.
PLAIN_LANGUAGES = {"matrix": " ", "csv": ","}


def plain_text(code: AbstractLinearCode | QuantumCode, language: str) -> str:
    """Return a generator matrix, or the stabilizers (X | Z), below one comment that names the field."""
    if isinstance(code, QuantumCode):
        if code.gauge_dimension():
            raise ValueError(f"one matrix cannot hold the {code}; use the language 'pauli'")
        title, rows = "The stabilizer matrix (X before Z)", code.stabilizer_matrix()
    else:
        title, rows = "A generator matrix", code.generator_matrix()
    field, label = rows.base_ring(), cache(lambda element: str(label_of(element)))
    # A row of zeros keeps the length of a code that has no other.
    lines = [PLAIN_LANGUAGES[language].join(map(label, row)) for row in rows.rows() or rows.new_matrix(1).rows()]
    return "\n".join([f"# {title} over {field_text(field)}{' and labels: digits' * (field.degree() > 1)}", *lines])
