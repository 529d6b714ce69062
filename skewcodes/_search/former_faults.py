"""Which searches of release 0.1.0 may have been wrong. Their checkpoints and results open, but prove nothing."""

from __future__ import annotations

from .._ring import Element, Twist
from .._ring.factoring import pari_may_fail

_LEAST_DEGREE_SEEN_TO_FAIL = 97


def may_have_missed_codes(twist: Twist, block_length: int, constant: Element) -> bool:
    """Return whether that release, which took PARI's factors unchecked, may have had too few of ``X^m - constant``."""
    # It factored a polynomial in X^order, and PARI goes another way when the coefficients lie in GF(2).
    degree = block_length if block_length % twist.order else block_length // twist.order
    return bool(constant != 1 and degree >= _LEAST_DEGREE_SEEN_TO_FAIL and pari_may_fail(twist.field, degree))


def misjudged_zero_code(dimension: int, added: int) -> bool:
    """Return whether the class is the zero code with new positions, whose distance that release put too low."""
    return dimension == 0 and added > 0
