"""The Berlekamp-Massey algorithm, for ordinary and twisted recurrences, with erasures."""

from __future__ import annotations

from .._codes.generators import Automorphism, dot
from .._ring import Element


def subtract_shifted(left: list[Element], scale: Element, shift: int, right: list[Element]) -> list[Element]:
    """Return the coefficients of ``left - scale * z^shift * right``."""
    result = left + [scale.parent().zero()] * (shift + len(right) - len(left))
    for index, coefficient in enumerate(right, shift):
        result[index] -= scale * coefficient
    return result


def shortest_recurrence(
    syndromes: list[Element], erasure_locator: list[Element], theta: Automorphism | None = None
) -> list[Element]:
    """
    Return the shortest recurrence for ``syndromes`` that is a multiple of ``erasure_locator``.

    A recurrence of order ``r`` is a list ``c`` of ``r + 1`` elements, with ``c[0] = 1``
    and ``sum(c[v] * S[N - v]) = 0`` for ``N >= r``. With ``theta``, it is applied to
    ``c`` whenever ``N`` goes up by one: ``erasure_locator`` is then the list for
    ``N`` one below its order, and the result is the list for the last syndrome.
    """
    one = erasure_locator[0]
    zero, erased = one - one, len(erasure_locator) - 1
    current = fallback = erasure_locator
    fallback_discrepancy, fallback_step = one, erased - 1
    for step in range(erased, len(syndromes)):
        if theta is not None:
            current = [theta(c) for c in current]
        discrepancy = dot(current, syndromes[step::-1], zero)
        if discrepancy:
            improved = subtract_shifted(current, discrepancy / fallback_discrepancy, step - fallback_step, fallback)
            if len(improved) > len(current):
                fallback, fallback_discrepancy, fallback_step = current, discrepancy, step
            current = improved
    return current
