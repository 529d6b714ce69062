"""The former place of ``_ring.words``."""

from .._ring.words import Matrix, Vector, coefficients_of, entries_of, field_element, immutable  # noqa: F401
