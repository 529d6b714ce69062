"""Field elements and polynomials written as papers print them, with powers of α."""

from __future__ import annotations

import re
from functools import lru_cache

from sage.misc.latex import latex_variable_name
from sage.rings.finite_rings.finite_field_base import FiniteField

from .derivation import twist_or_derivation_of_polynomial
from .twist import Element, Field, Polynomial

# Beyond this a discrete logarithm can take long, and its many digits tell the reader nothing.
_MAX_ORDER_FOR_LOGARITHMS = 2**24


@lru_cache(maxsize=64)
def is_written_in_powers(field: Field) -> bool:
    """Return whether the elements outside the prime field are written as powers of the field's generator."""
    if field.degree() == 1 or field.order() > _MAX_ORDER_FOR_LOGARITHMS:
        return False
    return bool(field.gen().multiplicative_order() == field.order() - 1)


def generator_symbol(field: Field, style: str) -> str:
    """Return the symbol for the field's generator. Readers take α to be primitive, so no other is called that."""
    name = str(field.variable_name())
    if style == "text":
        return name
    if re.fullmatch(r"a|z\d*", name) and is_written_in_powers(field):
        return r"\alpha"
    return str(latex_variable_name(name))


def _check_style(style: str) -> None:
    if style not in ("text", "latex"):
        raise ValueError(f"style must be 'text' or 'latex', got {style!r}")


def _power(symbol: str, exponent: int, style: str) -> str:
    if exponent == 1:
        return symbol
    return f"{symbol}^{exponent}" if style == "text" else f"{symbol}^{{{exponent}}}"


def sum_of_terms(coefficients: list[str], symbol: str, style: str) -> str:
    """Write a polynomial in ``symbol``, highest power first, given its coefficients as text, constant term first."""
    terms = []
    for exponent, coefficient in reversed(list(enumerate(coefficients))):
        if coefficient == "0":
            continue
        if exponent == 0:
            terms.append(coefficient)
        elif coefficient == "1":
            terms.append(_power(symbol, exponent, style))
        else:
            factor = f"({coefficient})" if "+" in coefficient else coefficient
            terms.append(factor + ("*" if style == "text" else r"\,") + _power(symbol, exponent, style))
    return " + ".join(terms) or "0"


def element_text(element: Element, symbol: str, style: str) -> str:
    """Write a field element with ``symbol`` for the field's generator."""
    field = element.parent()
    digits = [element] if field.degree() == 1 else element.polynomial().list()
    if len(digits) > 1 and is_written_in_powers(field):
        return _power(symbol, int(element.log(field.gen())), style)
    return sum_of_terms([str(digit) for digit in digits], symbol, style)


def format_element(element: Element, style: str = "text") -> str:
    r"""
    Return a finite field element as papers print it.

    Elements of the prime field are integers, and the others are powers of the
    field's generator. Where that generator is not primitive, or the field has
    more than `2^{24}` elements, they are polynomials in the generator instead.

    INPUT:

    - ``element`` -- an element of a finite field
    - ``style`` -- ``"text"`` (default) or ``"latex"``; in LaTeX a primitive
      generator named ``a``, or left unnamed, is written `\alpha`

    EXAMPLES::

        sage: from skewcodes import format_element
        sage: F.<a> = GF(9)
        sage: [format_element(c) for c in (a + 1, a^4, a^7)]
        ['a^2', '2', 'a^7']
        sage: print(format_element(a + 1, style="latex"))
        \alpha^{2}

    Here the generator has order 4, so its powers do not fill the field::

        sage: K.<i> = GF(9, modulus=[1, 0, 1])
        sage: format_element(2*i + 1)
        '2*i + 1'
    """
    _check_style(style)
    parent = getattr(element, "parent", None)
    if not callable(parent) or not isinstance(parent(), FiniteField):
        raise TypeError(f"expected an element of a finite field, got {element!r}")
    return element_text(element, generator_symbol(parent(), style), style)


def format_polynomial(polynomial: Polynomial, style: str = "text") -> str:
    r"""
    Return a polynomial as papers print it, with powers of `\alpha` for coefficients.

    Coefficients stand on the left and are written by :func:`format_element`.
    :func:`parse_polynomial` reads the result back.

    INPUT:

    - ``polynomial`` -- a skew or ordinary polynomial over a finite field
    - ``style`` -- ``"text"`` (default) or ``"latex"``

    EXAMPLES::

        sage: from skewcodes import format_polynomial
        sage: F.<a> = GF(4)
        sage: R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: g = x^3 + (a + 1)*x + a
        sage: format_polynomial(g)
        'x^3 + a^2*x + a'
        sage: print(format_polynomial(g, style="latex"))
        x^{3} + \alpha^{2}\,x + \alpha
    """
    _check_style(style)
    twist = twist_or_derivation_of_polynomial(polynomial)
    generator = generator_symbol(twist.field, style)
    variable = str(twist.ring.variable_name())
    if style == "latex":
        variable = latex_variable_name(variable)
        if variable == generator:
            generator = latex_variable_name(twist.field.variable_name())
    return sum_of_terms([element_text(c, generator, style) for c in polynomial.list()], variable, style)
