"""
Field elements as integers, for the kernel and for stored data.

The *label* of ``c_0 + c_1 a + c_2 a^2 + ...``, where ``a`` is the field's
generator, is ``c_0 + c_1 p + c_2 p^2 + ...``.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt

KERNEL_MAX_ORDER = 256
_LARGEST_M4RIE_FIELD = 2**16


def check_field(field: Any, what: str) -> None:
    """Refuse what is not a finite field over which Sage's matrices work. ``what`` is the thing that lies over it."""
    if not isinstance(field, FiniteField):
        raise TypeError(f"expected {what} over a finite field GF(q), got one over {field}")
    # Sage 9.5 silently makes every such matrix zero.
    if isinstance(field, FiniteField_pari_ffelt) and _LARGEST_M4RIE_FIELD % field.order() == 0:
        raise ValueError(
            f"expected {what} over Sage's default GF({field.order()}), got one over its PARI implementation, "
            "for which Sage's matrices do not work"
        )


def label_of(element: Any) -> int:
    """Return the label of an element of any finite field."""
    field = element.parent()
    if field.degree() == 1:
        return int(element)
    p = int(field.characteristic())
    label = 0
    for digit in reversed(element.polynomial().list()):
        label = label * p + int(digit)
    return label


def element_of(field: Any, label: int) -> Any:
    """Return the element of ``field`` with this label."""
    if not 0 <= label < field.order():
        raise ValueError(f"expected a label from 0 to {field.order() - 1}, got {label}")
    if field.degree() == 1:
        return field(label)
    from_integer = getattr(field, "from_integer", None) or field.fetch_int
    return from_integer(label)


@lru_cache(maxsize=64)
def small_field_elements(field: Any) -> tuple[Any, ...]:
    """Return the elements of a small field, indexed by label."""
    return tuple(element_of(field, label) for label in range(field.order()))


@lru_cache(maxsize=64)
def _label_table(field: Any) -> dict[Any, int]:
    return {element: label for label, element in enumerate(small_field_elements(field))}


def labels_of(field: Any, elements: Iterable[Any]) -> bytes:
    """Return the labels of elements of a field that the kernel handles."""
    return bytes(map(_label_table(field).__getitem__, elements))


def elements_of(field: Any, labels: Iterable[int]) -> list[Any]:
    """Return the elements with these labels: the inverse of :func:`labels_of`."""
    return list(map(small_field_elements(field).__getitem__, labels))


@lru_cache(maxsize=64)
def kernel_field(field: Any) -> tuple[int, bytes]:
    """Describe a field of at most 256 elements to the kernel: its characteristic and its monic modulus."""
    if field.degree() == 1:
        return int(field.characteristic()), bytes([0, 1])
    return int(field.characteristic()), bytes(int(c) for c in field.modulus().monic().list())
