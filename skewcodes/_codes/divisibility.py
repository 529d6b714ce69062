"""Why a polynomial that was meant to generate a code is no right factor of ``X^n - c``."""

from __future__ import annotations

from textwrap import shorten

from .._ring import Element, Polynomial, Twist, twist_of, twisted_ring

# Trying other twists and taking a gcd cost about a second at this length.
_MAX_DIAGNOSED_LENGTH = 1000


def abridged(polynomial: Polynomial) -> str:
    """Return a polynomial as text that fits in a message."""
    return shorten(str(polynomial), 300, placeholder=" ...")


def why_no_factor(twist: Twist, length: int, constant: Element, generator: Polynomial) -> str:
    """Return sentences that name the likely causes, or an empty string if none is seen."""
    modulus = twist.binomial(length, constant)
    causes = []
    other_constant = twist.right_quo_rem(modulus, generator)[1] + constant
    if other_constant.degree() == 0:
        value = other_constant[0]
        causes.append(f"It does right-divide {twist.binomial(length, value)}, so the constant may be {value}.")
    if length <= _MAX_DIAGNOSED_LENGTH:
        if other_twist := _twist_that_divides(twist, modulus, generator):
            kind = f"the twist {other_twist}" if other_twist.power else "no twist, in an ordinary polynomial ring"
            causes.append(f"With {kind}, it does divide.")
        common = twist.right_gcd(modulus, generator)
        if common.degree() > 0:
            causes.append(
                "If it is only a word that spans the code with its shifts, as Magma's generators often are, take its "
                f"right gcd with {modulus}: that is {abridged(common)}, for dimension {length - common.degree()}."
            )
    elif not causes:
        causes.append(f"If it is only a word that spans the code with its shifts, take its right gcd with {modulus}.")
    return " ".join(causes)


def _twist_that_divides(twist: Twist, modulus: Polynomial, generator: Polynomial) -> Twist | None:
    for power in range(min(twist.field.degree(), 16)):
        other = twist_of(twisted_ring(twist.field, power))
        if other != twist and other.right_divides(other.polynomial(generator.list()), other.polynomial(modulus.list())):
            return other
    return None
