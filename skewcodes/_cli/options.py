"""The options that several commands share."""

from __future__ import annotations

import argparse
import math
import re

from sage.all import GF, Integer

from .._formats.files import located
from .._formats.polynomials.parse import read_element, read_field
from .._ring import Element, Field, Twist, integer_argument, twist_of, twisted_ring

_MAX_FIELD_BITS = 1024
_KEYWORD = re.compile(
    r"\b(checkpoint|duality|field|index|labels|min_distance|order|samples|seed|stop_after|table_date|time_limit)="
)


def positive_integer(text: str) -> int:
    """Convert an option's value."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a positive integer, got {text!r}")
    return int(text)


def positive_seconds(text: str) -> float:
    """Convert a time limit."""
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < math.inf:
        raise argparse.ArgumentTypeError(f"expected a positive number of seconds, got {text!r}")
    return seconds


def field_order(text: str) -> int:
    """Convert the order of a field, written as 4 or 2^10."""
    base, caret, exponent = text.partition("^")
    if base.isdecimal() and (exponent.isdecimal() or not caret):
        power = int(exponent or 1)
        if (int(base).bit_length() - 1) * power > _MAX_FIELD_BITS:
            raise argparse.ArgumentTypeError(f"expected a field of at most 2^{_MAX_FIELD_BITS} elements, got {text}")
        if Integer(int(base) ** power).is_prime_power(proof=False):
            return int(int(base) ** power)
    raise argparse.ArgumentTypeError(f"expected a prime power such as 4 or 2^10, got {text!r}")


def add_shared_options(parser: argparse.ArgumentParser, time_limit_help: str) -> None:
    """Add the options that name the ring and the constant, and those that limit the work."""
    parser.add_argument("--field", required=True, type=field_order, metavar="Q", help="the field's order: 4, 2^10")
    parser.add_argument(
        "--modulus", metavar="POLYNOMIAL", help="the polynomial in y whose root is a (default: Sage's, the Conway one)"
    )
    parser.add_argument(
        "--twist",
        type=int,
        metavar="R",
        help="theta(c) = c^(p^R), where p is the characteristic (default: 1, the Frobenius; 0 is the identity)",
    )
    parser.add_argument("--constant", default="1", metavar="C", help="generators right-divide x^n - C (default: 1)")
    parser.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")
    parser.add_argument("--time-limit", type=positive_seconds, metavar="SECONDS", help=time_limit_help)


def field_of(order: int, modulus_text: str | None) -> Field:
    """Return the field that ``--field`` and ``--modulus`` name."""
    with located("--modulus"):
        return GF(order, "a") if modulus_text is None else read_field(order, modulus_text, "a")


def twist_and_constant(arguments: argparse.Namespace) -> tuple[Twist, Element]:
    """Return the ring and the constant that the options name."""
    field = field_of(arguments.field, arguments.modulus)
    power = 1 if arguments.twist is None else integer_argument("--twist", arguments.twist, 0, field.degree() - 1)
    twist = twist_of(twisted_ring(field, power))
    with located("--constant"):
        constant = read_element(arguments.constant, twist)
        if not constant:
            raise ValueError("expected a nonzero element, got 0")
    return twist, constant


def in_shell_terms(message: str) -> str:
    """Reword advice about keyword arguments as advice about options."""
    message = message.replace("distance_bounds(code, time_limit=...)", "--time-limit to get bounds")
    message = message.replace("parity_check=True", "--parity-check").replace("parity_check=False", "--generator")
    message = message.replace("quantum=True", "--quantum")
    message = re.sub(r"\b(field|form|labels|order)='?(\w+)'?", r"--\1 \2", message)
    return _KEYWORD.sub(lambda match: "--" + match[1].replace("_", "-"), message)
