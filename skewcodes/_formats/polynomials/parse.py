"""Read a polynomial, a field element or a modulus from text."""

from __future__ import annotations

import numbers
import re
from collections.abc import Sequence

from sage.all import GF, Integer

from ..._ring import Element, Field, Polynomial, Ring, Twist
from ..._ring.derivation import twist_or_derivation_of
from .coefficient_strings import check_order, coefficient_symbols
from .grammar import MAX_DEGREE, Parser, Terms, degree_of, not_a_coefficient, terms_of
from .sides import is_made_of_names, sides_of
from .symbols import check_labels, labelled_element, second_names
from .tokens import Source, reason_of

_STRING_ADVICE = (
    "; for a string of coefficients, give order='ascending' if the constant term is first, or order='descending'"
)


def _string_terms(symbols: list[str], twist: Twist, order: str, labels: str | None) -> Terms:
    field = twist.field
    if len(symbols) > MAX_DEGREE + 1:
        raise ValueError(f"the degree must be between 0 and {MAX_DEGREE}")
    elements = second_names(field, symbols)
    letters = sorted({symbol for symbol in symbols if not symbol.isdecimal()} - elements.keys())
    # Reading the letters in one list holds them to one name for the generator.
    in_list = Parser(Source(", ".join([*letters, "0", "0"])), twist).whole()
    elements |= {letter: in_list.get(i, field.zero()) for i, letter in enumerate(letters)}
    for symbol in sorted(set(symbols) - elements.keys()):
        if letters and int(symbol) >= field.characteristic():
            raise ValueError(not_a_coefficient(twist))
        elements[symbol] = labelled_element(field, int(symbol), "digits" if letters else labels)
    return terms_of([elements[symbol] for symbol in symbols], order)


def _side_terms(side: Source, twist: Twist, order: str | None, labels: str | None) -> Terms:
    start, variable = len(side.text) - len(side.text.lstrip()), twist.ring.variable_name()
    try:
        symbols = coefficient_symbols(side.text, twist.field, order is not None)
        if symbols and any(symbol.partition("^")[0] == variable for symbol in symbols):
            symbols = None
        if symbols and order:
            return _string_terms(symbols, twist, order, labels)
    except ValueError as error:
        raise side.error(start, reason_of(error)) from None
    try:
        terms = Parser(side, twist).whole(order)
        if symbols:
            raise side.error(start, "this may be one element or several")
    except ValueError as error:
        raise ValueError(f"{error}{_STRING_ADVICE if symbols else ''}") from None
    return terms


def read_polynomial(source: Source, twist: Twist, order: str | None = None, labels: str | None = None) -> Polynomial:
    """Return the polynomial that ``source`` holds. In a chain of equations, every side is a name or agrees with it."""
    *others, last = sides_of(source)
    terms = _side_terms(last, twist, order, labels)
    for side in others:
        if not is_made_of_names(side) and _side_terms(side, twist, order, labels) != terms:
            raise side.error(
                len(side.text) - len(side.text.lstrip()), "this does not equal the last side of the equation"
            )
    zero = twist.field.zero()
    return twist.polynomial([terms.get(exponent, zero) for exponent in range(degree_of(terms) + 1)])


def read_element(text: str, twist: Twist) -> Element:
    """Return the field element that ``text`` holds."""
    terms = Parser(Source(text), twist).whole()
    if degree_of(terms) > 0 or re.search(r"(?<!\\),", text.rstrip(", ")):
        raise ValueError(f"expected a field element, got {text!r}")
    return terms.get(0, twist.field.zero())


def read_field(order: int, modulus_text: str, name: str) -> Field:
    """Return the field whose generator ``name`` is a root of the polynomial in ``y`` that the text holds."""
    p, degree = Integer(order).is_prime_power(get_data=True)
    if not degree:
        raise ValueError(f"expected a field whose order is a prime power, got {order}")
    modulus = parse_polynomial(modulus_text, GF(p)["y"])
    if modulus.degree() != degree or not modulus.is_irreducible():
        raise ValueError(f"expected an irreducible polynomial of degree {degree} over GF({p}), got {modulus}")
    return GF(order, name, modulus=modulus.monic()) if degree > 1 else GF(order)


def _list_entry(entry: Element | str, twist: Twist) -> Element:
    if isinstance(entry, str):
        return read_element(entry, twist)
    if isinstance(entry, numbers.Integral):
        return read_element(str(entry), twist)
    parent = entry.parent() if callable(getattr(entry, "parent", None)) else None
    if parent is twist.field or parent is twist.field.prime_subfield():
        return twist.field(entry)
    raise ValueError(f"expected an element of {twist.field}, got {entry!r} in {parent or type(entry).__name__}")


def parse_polynomial(
    text: str | Sequence[Element | str], ring: Ring, order: str | None = None, labels: str | None = None
) -> Polynomial:
    r"""
    Read a polynomial as it is pasted from a paper, Magma or GAP.

    The text is parsed, never evaluated. The variable is ``x``, ``X`` or the
    ring's own name. The field's generator is its own name or, if it is
    primitive, one of ``a``, ``w``, `\alpha` and `\omega`. Products are taken in
    ``ring``. :doc:`/formats` lists all that is read.

    INPUT:

    - ``text`` -- a string, or a list of coefficients
    - ``ring`` -- a skew or ordinary polynomial ring over a finite field; it may have a derivation
    - ``order`` -- (optional) ``"ascending"`` if coefficients start with the constant term, or ``"descending"``.
      A list with commas is ascending by default, and a string such as ``1w^201`` is refused without it
    - ``labels`` -- (optional) what the digits of such a string stand for, as in :func:`parse_code`

    EXAMPLES::

        sage: from skewcodes import parse_polynomial
        sage: F.<a> = GF(4)
        sage: R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: g = parse_polynomial(r"x^{14} + \alpha^2\, x^{11} + 1", R); g
        x^14 + (a + 1)*x^11 + 1
        sage: g == parse_polynomial("X^14 + w^2*X^11 + 1", R)
        True
        sage: g == parse_polynomial("x_1^14+Z(2^2)^2*x_1^11+Z(2)^0", R)
        True
        sage: parse_polynomial("a, 0, a^2, 1", R)
        x^3 + (a + 1)*x^2 + a
        sage: parse_polynomial("w0w^21", R, order="ascending")
        x^3 + (a + 1)*x^2 + a

    Text that could mean two things is refused::

        sage: parse_polynomial("x^3 + a2 x + 1", R)
        Traceback (most recent call last):
        ...
        ValueError: line 1, column 7, at "a2 x + 1": a digit follows a; if it is an exponent, put ^ before it
    """
    twist = twist_or_derivation_of(ring)
    check_order(order)
    check_labels(labels)
    if isinstance(text, str):
        return read_polynomial(Source(text), twist, order, labels)
    if not isinstance(text, (list, tuple)):
        raise TypeError(f"expected a string or a list of coefficients, got {text!r}")
    coefficients = []
    for exponent, entry in enumerate(text[:: -1 if order == "descending" else 1]):
        try:
            coefficients.append(_list_entry(entry, twist))
        except ValueError as error:
            raise ValueError(f"the coefficient of degree {exponent}: {error}") from None
    return twist.polynomial(coefficients)
