"""Quantum codes as Pauli strings, and as text for Magma and LaTeX."""

from __future__ import annotations

from collections.abc import Callable

from ..._base import CodeBase, FastLinearCode
from ..._quantum import QuantumCode

#: Writes a linear code in a language.
LinearExport = Callable[[CodeBase, str], str]


def _pauli(code: QuantumCode, _: LinearExport) -> list[str]:
    gauge = code.pauli_strings(code.gauge_matrix())
    # Without any stabilizer, the identity still tells the length.
    return (code.pauli_strings() or ["I" * code.length()]) + (["# gauge", *gauge] if gauge else [])


def _magma(code: QuantumCode, export_linear: LinearExport) -> list[str]:
    title = f"// A [[{code.length()}, {code.dimension()}]] quantum code Q over GF({code.base_field().order()})."
    linear = code._linear_stabilizer()
    if linear is not None:
        return [f"{title} Its stabilizer is C.", export_linear(linear, "magma"), "Q := QuantumCode(C);"]
    return [
        f"{title} Its stabilizers are the words (X | Z) of C.",
        export_linear(FastLinearCode(code.stabilizer_matrix()), "magma"),
        "Q := QuantumCode(C : ExtendedFormat := true);",
    ]


def _latex(code: QuantumCode, export_linear: LinearExport) -> list[str]:
    title = rf"The $[\![{code.length()}, {code.dimension()}]\!]_{{{code.base_field().order()}}}$ quantum code"
    linear = code._linear_stabilizer()
    if linear is not None:
        return [f"{title} has this Hermitian self-orthogonal code as its stabilizer.", export_linear(linear, "latex")]
    return [
        rf"{title} has as its stabilizer matrix $(X \mid Z)$ the generator matrix of this code.",
        export_linear(FastLinearCode(code.stabilizer_matrix()), "latex"),
    ]


_WRITERS = {"pauli": _pauli, "magma": _magma, "latex": _latex}


def export_quantum_code(code: QuantumCode, language: str, export_linear: LinearExport) -> str:
    """Return a quantum code as text."""
    if not isinstance(language, str) or language.lower() not in _WRITERS:
        raise ValueError(
            f"for a quantum code, language must be 'matrix', 'csv', 'pauli', 'magma' or 'latex', got {language!r}"
        )
    if code.gauge_dimension() and language.lower() != "pauli":
        raise ValueError(
            f"only 'pauli' writes gauge operators, got {language!r} for the {code}; "
            "see its stabilizer_matrix() and gauge_matrix()"
        )
    return "\n".join(_WRITERS[language.lower()](code, export_linear))
