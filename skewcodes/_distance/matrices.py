"""Getting at the generator matrix of any Sage linear code."""

from __future__ import annotations

from typing import Any

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic

from .._ring.fields import check_field
from .._ring.native import kernel


def generator_matrix_of(code: Any) -> Any:
    """Return a matrix whose rows span ``code``, after checking that it is a code we can work on."""
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(
            "expected a Sage linear code with the Hamming metric, such as LinearCode(matrix), "
            f"got an object of type {type(code).__name__}"
        )
    if not isinstance(code.base_field(), IntegerModRing_generic):
        check_field(code.base_field(), "a code")
    if code.length() > kernel.MAX_LENGTH:
        raise ValueError(f"expected a code of length at most {kernel.MAX_LENGTH}, got length {code.length()}")
    return code.generator_matrix()
