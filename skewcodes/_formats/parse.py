"""Read a polynomial from text, by recursive descent."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from typing import Any

from sage.all import GF, Integer

from .._ring import Element, Field, Polynomial, Ring, Twist, twist_of
from .tokens import Source, Token, tokenize

MAX_DEGREE = 2**16
_MAX_NESTING = 50
_MAX_MULTIPLICATIONS = 200_000
_CLOSING = {"(": ")", "{": "}", "[": "]"}
# Factors with no sign between them must come in this order, as in "2 a x". Any other suggests a lost + or ^.
_FACTOR_RANK = {"number": 0, "element": 1, "variable": 2}

# The nonzero coefficients by exponent, so that a high power costs nothing.
Terms = dict[int, Element]


def _degree(terms: Terms) -> int:
    return max(terms, default=0)


class _Parser:
    def __init__(self, source: Source, twist: Twist) -> None:
        self.source = source
        self.twist = twist
        self.field = twist.field
        self.tokens = tokenize(source, twist)
        self.index = 0
        self.nesting = 0
        self.multiplications = 0
        self.product_across_break: Token | None = None

    @property
    def token(self) -> Token:
        return self.tokens[self.index]

    def error(self, reason: str, token: Token | None = None) -> ValueError:
        return self.source.error((token or self.token).start, reason)

    def take(self, *kinds: str) -> Token | None:
        token = self.token
        if token.kind not in kinds:
            return None
        self.index += 1
        return token

    def close(self, opening: Token) -> None:
        if not self.take(_CLOSING[opening.kind]):
            raise self.error(f"expected {_CLOSING[opening.kind]} to close the {opening.kind} before it")

    def whole(self) -> Terms:
        """Read all the text: a polynomial, or a list of coefficients."""
        if len(self.tokens) > 2 and self.tokens[-2].kind in (",", ";", "."):
            del self.tokens[-2]
        is_list = any(token.kind == "," for token in self.tokens)
        terms = self.coefficient_list() if is_list else self.sum()
        if self.token.kind != "end":
            raise self.error("expected + or - or the end of the polynomial")
        return terms

    def coefficient_list(self) -> Terms:
        is_bracketed = self.token.kind == "[" or self._first_bracket_holds_comma()
        opening = self.take(*_CLOSING) if is_bracketed else None
        coefficients = [self.coefficient()]
        while self.take(","):
            coefficients.append(self.coefficient())
        if opening:
            self.close(opening)
        return {exponent: c for exponent, c in enumerate(coefficients) if c}

    def _first_bracket_holds_comma(self) -> bool:
        depth = 0
        for token in self.tokens:
            depth += (token.kind in _CLOSING) - (token.kind in _CLOSING.values())
            if depth == 0 or token.kind == ",":
                break
        return depth > 0

    def coefficient(self) -> Element:
        start = self.token
        terms = self.sum()
        if _degree(terms):
            raise self.error("expected a field element, as commas make this a list of coefficients", start)
        return terms.get(0, self.field.zero())

    def sum(self) -> Terms:
        total: Terms = {}
        degrees = []
        sign = self.take("+", "-")
        while True:
            terms = self.product()
            degrees.append(_degree(terms))
            for exponent, c in terms.items():
                total[exponent] = total.get(exponent, self.field.zero()) + (-c if sign and sign.kind == "-" else c)
            sign = self.take("+", "-")
            if sign is None:
                break
        if self.nesting == 0 and self.product_across_break:
            # "x + 1" and "x + a" on two lines must not become x + 1*x + a.
            powers = [degree for degree in degrees if degree]
            if powers not in (sorted(set(powers)), sorted(set(powers), reverse=True)):
                raise self.error("this seems to start a second polynomial; expected one", self.product_across_break)
        return {exponent: c for exponent, c in total.items() if c}

    def product(self) -> Terms:
        previous = self.token
        result = self.power()
        while self.token.kind in ("*", "(", "{", *_FACTOR_RANK):
            is_explicit = self.take("*") is not None
            start = self.token
            factor = self.power()
            is_constant_on_right = _degree(result) > 0 and _degree(factor) == 0
            if not is_explicit:
                rank, previous_rank = _FACTOR_RANK.get(start.kind, 3), _FACTOR_RANK.get(previous.kind, 0)
                if rank <= previous_rank or is_constant_on_right:
                    raise self.error("a sign is missing before this: +, *, ^, or a comma between coefficients", start)
                if start.follows_break:
                    self.product_across_break = self.product_across_break or start
            product = self.multiply(result, factor, start)
            if is_constant_on_right and product != self.multiply(factor, result, start):
                raise self.error(
                    "a coefficient on the right of the variable is changed by the twist; write it on the left", start
                )
            result, previous = product, start
        return result

    def power(self) -> Terms:
        base = self.atom()
        start = self.token
        exponent = self.exponent()
        if exponent is None:
            return base
        if self.token.kind in ("^", "superscript"):
            raise self.error("a second exponent is ambiguous; use brackets")
        if _degree(base) == 0:
            limit = max(MAX_DEGREE, self.field.order())
            if abs(exponent) > limit:
                raise self.error(f"the exponent of a field element must be at most {limit}", start)
            if not base and exponent <= 0:
                raise self.error("zero can only have a positive exponent", start)
            return {0: base[0] ** exponent} if base else {}
        if not 0 <= exponent * _degree(base) <= MAX_DEGREE:
            raise self.error(f"the degree must be between 0 and {MAX_DEGREE}", start)
        if base == {1: self.field.one()}:
            return {exponent: self.field.one()}
        result = {0: self.field.one()}
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result, start)
            if bit == "1":
                result = self.multiply(result, base, start)
        return result

    def exponent(self) -> int | None:
        if superscript := self.take("superscript"):
            return int(superscript.value)
        if not self.take("^"):
            return None
        opening = self.take("(", "{")
        sign = -1 if self.take("-") else 1
        number = self.take("number")
        if number is None:
            raise self.error("expected an integer as the exponent")
        if opening:
            self.close(opening)
        return sign * int(number.value)

    def atom(self) -> Terms:
        if self.take("variable"):
            return {1: self.field.one()}
        if element := self.take("element"):
            return {0: element.value}
        if number := self.take("number"):
            value = int(number.value)
            if value >= self.field.characteristic() or str(value) != number.value:
                raise self.error(_not_a_coefficient(self.twist), number)
            return {0: self.field(value)} if value else {}
        opening = self.take(*_CLOSING)
        if opening is None:
            raise self.error("expected a coefficient, the variable or an opening bracket")
        if self.nesting == _MAX_NESTING:
            raise self.error(f"brackets may be nested at most {_MAX_NESTING} deep", opening)
        self.nesting += 1
        terms = self.sum()
        self.nesting -= 1
        self.close(opening)
        return terms

    def multiply(self, left: Terms, right: Terms, place: Token) -> Terms:
        if _degree(left) + _degree(right) > MAX_DEGREE:
            raise self.error(f"the degree must be between 0 and {MAX_DEGREE}", place)
        self.multiplications += len(left) * len(right)
        if self.multiplications > _MAX_MULTIPLICATIONS:
            raise self.error("this product is too large to expand; read its factors one at a time", place)
        product: Terms = {}
        for i, b in left.items():
            for j, c in right.items():
                product[i + j] = product.get(i + j, self.field.zero()) + b * self.twist.theta(c, i)
        return {exponent: c for exponent, c in product.items() if c}


def _not_a_coefficient(twist: Twist) -> str:
    # Tables use 2 and 3 for the elements of GF(4), and 1101 for a list of digits: neither is a residue.
    reason = f"expected an integer from 0 to {twist.field.characteristic() - 1}"
    if twist.field.degree() > 1:
        return f"{reason}; write the other elements with the generator {twist.field.variable_name()}"
    return f"{reason}; put commas between coefficients"


def read_polynomial(source: Source, twist: Twist) -> Polynomial:
    """Return the polynomial that ``source`` holds."""
    terms = _Parser(source, twist).whole()
    zero = twist.field.zero()
    return twist.polynomial([terms.get(exponent, zero) for exponent in range(_degree(terms) + 1)])


def read_element(text: str, twist: Twist) -> Element:
    """Return the field element that ``text`` holds."""
    polynomial = read_polynomial(Source(text), twist)
    if polynomial.degree() > 0:
        raise ValueError(f"expected a field element, got {text!r}")
    return polynomial[0]


def read_field(order: int, modulus_text: str, name: str) -> Field:
    """Return the field whose generator ``name`` is a root of the polynomial in ``y`` that the text holds."""
    p, degree = Integer(order).is_prime_power(get_data=True)
    if not degree:
        raise ValueError(f"expected a field whose order is a prime power, got {order}")
    modulus = parse_polynomial(modulus_text, GF(p)["y"])
    if modulus.degree() != degree or not modulus.is_irreducible():
        raise ValueError(f"expected an irreducible polynomial of degree {degree} over GF({p}), got {modulus}")
    return GF(order, name, modulus=modulus.monic()) if degree > 1 else GF(order)


def _list_entry(entry: Any, twist: Twist) -> Element:
    if isinstance(entry, str):
        return read_element(entry, twist)
    if isinstance(entry, numbers.Integral):
        return read_element(str(entry), twist)
    parent = entry.parent() if callable(getattr(entry, "parent", None)) else None
    if parent is twist.field or parent is twist.field.prime_subfield():
        return twist.field(entry)
    raise ValueError(f"expected an element of {twist.field}, got {entry!r} in {parent or type(entry).__name__}")


def parse_polynomial(text: str | Sequence[Any], ring: Ring) -> Polynomial:
    r"""
    Read a polynomial as it is pasted from a paper, Magma or GAP.

    The text is parsed, never evaluated. The variable is ``x``, ``X`` or the
    ring's own name. The field's generator is its own name or, if it is
    primitive, one of ``a``, ``w``, `\alpha` and `\omega`. Products are taken in
    ``ring``. :doc:`/formats` lists all that is read.

    INPUT:

    - ``text`` -- a string, or a list of coefficients with the constant term first
    - ``ring`` -- a skew or ordinary polynomial ring over a finite field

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

    Text that could mean two things is refused::

        sage: parse_polynomial("x^3 + a2 x + 1", R)
        Traceback (most recent call last):
        ...
        ValueError: line 1, column 7, at "a2 x + 1": a digit follows a; if it is an exponent, put ^ before it
    """
    twist = twist_of(ring)
    if isinstance(text, str):
        return read_polynomial(Source(text), twist)
    if not isinstance(text, (list, tuple)):
        raise TypeError(f"expected a string or a list of coefficients, got {text!r}")
    coefficients = []
    for exponent, entry in enumerate(text):
        try:
            coefficients.append(_list_entry(entry, twist))
        except ValueError as error:
            raise ValueError(f"the coefficient of degree {exponent}: {error}") from None
    return twist.polynomial(coefficients)
