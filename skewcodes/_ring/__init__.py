"""The one layer that knows the twist, the identity case and what differs between Sage versions."""

import sage.all  # noqa: F401  (Sage's modules cannot be imported before Sage is initialised)

from .arguments import integer_argument
from .fields import element_of, elements_of, kernel_field, label_of, labels_of, small_field_elements
from .twist import Element, Field, Polynomial, Ring, Twist, twist_of, twist_of_polynomial, twisted_ring

__all__ = [
    "Element",
    "Field",
    "Polynomial",
    "Ring",
    "Twist",
    "element_of",
    "elements_of",
    "integer_argument",
    "kernel_field",
    "label_of",
    "labels_of",
    "small_field_elements",
    "twist_of",
    "twist_of_polynomial",
    "twisted_ring",
]
