"""Pauli strings such as ``-XZZXI``, and their signs."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy
from sage.all import GF

from ..._distance.row_space import RowSpace
from ..._ring.label_arrays import Labels

# The letter of (x, z) stands at x + 2z.
_LETTERS = b"IXZY"
_LABELS = bytes.maketrans(b"_" + _LETTERS, bytes([0, 0, 1, 2, 3]))
_BETWEEN_LETTERS = re.compile(r"[\s⊗]")
_SIGNS = {"+": 1, "-": -1, "\N{MINUS SIGN}": -1}


class PauliString(NamedTuple):
    """One operator on qubits."""

    #: The labels (X | Z).
    row: Labels
    #: 1 or -1, or 0 if none was written.
    sign: int


def parse_pauli_string(text: str) -> PauliString:
    """Read the letters I, X, Y and Z after an optional sign. ``_`` stands for I, and spaces and ⊗ are passed over."""
    letters = _BETWEEN_LETTERS.sub("", text)
    sign = _SIGNS.get(letters[:1], 0)
    letters = letters[abs(sign) :]
    if re.fullmatch("i[IXYZ_]+", letters):
        raise ValueError("expected the sign + or -, got the factor i, with which an operator fixes no state")
    if not letters:
        raise ValueError(f"expected a Pauli string such as XZZXI, got {text!r}")
    if other := re.search("[^IXYZ_]", letters):
        raise ValueError(f"expected only the letters I, X, Y, Z and _ in a Pauli string, got {other[0]!r}")
    labels = numpy.frombuffer(letters.encode().translate(_LABELS), dtype=numpy.uint8)
    return PauliString(numpy.concatenate([labels & 1, labels >> 1]), sign)


def pauli_strings_of(rows: Labels) -> list[str]:
    """Return the strings of binary rows (X | Z)."""
    x, z = numpy.hsplit(rows, 2)
    return [letters.tobytes().decode() for letters in numpy.frombuffer(_LETTERS, dtype=numpy.uint8)[x + 2 * z]]


def rows_with_product_minus_one(rows: Labels, signs: list[int]) -> list[int]:
    """Return the indices of some of these commuting operators whose product is -I, or none if there are no such."""
    # The sign of a product is multiplicative in the set of its factors, so a basis of the relations is enough.
    for relation in RowSpace(GF(2), rows.T).dual().rows:
        indices = numpy.flatnonzero(relation)
        x, z = numpy.hsplit(rows[indices], 2)
        # Each Y is iXZ, and each Z gives -1 as it moves to the right past a later X.
        passed = numpy.count_nonzero(numpy.bitwise_xor.accumulate(z)[:-1] & x[1:])
        if (numpy.count_nonzero(x & z) // 2 + passed + sum(signs[i] < 0 for i in indices)) % 2:
            return list(indices.tolist())
    return []
