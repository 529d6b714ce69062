"""Checks of the plain arguments that many functions share."""

from __future__ import annotations

import math
import operator
from typing import Any


def integer_argument(name: str, value: Any, least: int | None = None, most: int | None = None) -> int:
    """Return ``value`` as an ``int``, or raise an error that names the argument and its range."""
    try:
        if isinstance(value, bool):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {value!r}") from None
    if least is not None and most is not None and not least <= number <= most:
        raise ValueError(f"{name} must be between {least} and {most}, got {number}")
    if least is not None and number < least:
        raise ValueError(f"{name} must be at least {least}, got {number}")
    if most is not None and number > most:
        raise ValueError(f"{name} must be at most {most}, got {number}")
    return number


def seconds_argument(name: str, value: Any) -> float:
    """Return a time limit as a ``float``, infinite for ``None``."""
    if value is None:
        return math.inf
    try:
        if isinstance(value, (bool, str, bytes)):
            raise TypeError
        seconds = float(value)
    except TypeError:
        raise TypeError(f"{name} must be a number of seconds or None, got {value!r}") from None
    if not seconds >= 0:
        raise ValueError(f"{name} must be at least 0 seconds, got {value}")
    return seconds
