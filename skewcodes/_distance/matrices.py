"""Getting at the generator matrix of any Sage linear code."""

from __future__ import annotations

from typing import Any

from sage.coding.linear_code import AbstractLinearCode

from .._ring.native import kernel


def generator_matrix_of(code: Any) -> Any:
    """Return a matrix whose rows span ``code``, after checking that it is a code we can work on."""
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(
            "expected a Sage linear code with the Hamming metric, such as LinearCode(matrix), "
            f"got an object of type {type(code).__name__}"
        )
    if not code.base_field().is_finite():
        raise TypeError(f"expected a code over a finite field, got one over {code.base_field()}")
    if code.length() > kernel.MAX_LENGTH:
        raise ValueError(f"expected a code of length at most {kernel.MAX_LENGTH}, got length {code.length()}")
    return code.generator_matrix()
