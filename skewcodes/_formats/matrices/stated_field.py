"""The field that a text says its code lies over: its order, its modulus and the name of its generator."""

from __future__ import annotations

import numbers
import re
from dataclasses import dataclass
from math import lcm

from sage.all import GF, Integer
from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._ring import Field, Polynomial
from ..._ring.fields import check_field
from ..polynomials.parse import parse_polynomial
from ..reading import FieldLike

MAX_FIELD_BITS = 1024

_POWER = r"(\d{1,310})(?:\s*(?:\^|\*\*)\s*\{?(\d{1,4})\}?)?"
_ORDERS = [
    re.compile(pattern)
    for pattern in (
        r"\b(?:GF|FiniteField|GaloisField)\}?\s*\(\s*(\d{1,310})(?:\s*(?:\^|\*\*|,)\s*\{?(\d{1,4})\}?)?\s*[,)]",
        rf"(?:\\(?:mathbb|Bold|mathbf|mathds)\s*\{{?F\}}?|\\FF?|\bG?F|𝔽|\d\s*\])_\{{{_POWER}",
        # Without braces, what follows in F_3^6 is the length.
        r"(?:(?:\\(?:mathbb|Bold|mathbf|mathds)\s*\{?F\}?|\\FF?|\bG?F|𝔽|\d\s*\])_|\bGF|\bover F|𝔽)(\d{1,310})()",
        rf"[Ff]inite [Ff]ield (?:in \w+ )?of size {_POWER}",
        rf"(?<![\w^])(?:q|[Ff]ield(?:_size|_order)?|order(?=\=))[\"']?\s*(?::?=|:)\s*\"?{_POWER}",
        r"\bc(?:_\d+){3}_(\d{1,9})()\b",  # c_n_k_d_q, as codetables.de names a code
        rf"(?:[=*]|\bOne\()\s*Z\({_POWER}\)",
    )
]
_ORDER_WORDS = {"binary": 2, "ternary": 3, "quaternary": 4}
_CHARACTERISTIC = re.compile(r"(?:mod(?:ulo)?\b[\s{]*|(?<!\w)p[\"']?\s*(?::?=|:)\s*)(\d{1,9})\b")
_GAP_ELEMENT = re.compile(rf"Z\(\s*{_POWER}\s*\)")
_RING = re.compile(
    r"(?:\b(?:Integers|Zmod|ZmodnZ|IntegerModRing)\(|(?:\\mathbb\s*\{?Z\}?|\bover \$?Z|ℤ)_?\{?)(\d{1,9})"
)
_PRIME_FIELD_IN_PASSING = re.compile(r"PolynomialRing\(\s*GF\(\d+\)|GF\(\d+\)\s*\[|_\{?\d+\}?\s*\[\w\]")
_EXTENSION = re.compile(r"(?:ext|ExtensionField)\s*<\s*(?:GF|FiniteField)\((\d{1,310})\)\s*(?:,\s*\w+\s*)?\|([^>]*)>")

_NAME = r"(?:\\mathit\{\w+\}|\\?[^\W\d_⁰¹²³⁴-⁹]+)(?:_\{?\d+\}?)?"
_NO_WORD = r"(?!(?:and|over|is|in|of|with|where)\b)"
_TERM = rf"(?:(?:\d+ *(?:\*|\\,)? *{_NO_WORD})?{_NAME}(?: *(?:\^|\*\*) *\{{?\d+\}}?|[⁰¹²³⁴-⁹]+)?|\d+)"
_SUM = rf"(?<![\w\\^*{{])-?{_TERM}(?:\s*[-+−]\s*{_TERM})*"
_EQUATION = re.compile(rf"({_SUM})\s*=\s*({_SUM})(?![\w*^])")
_MODULUS = re.compile(
    r"(?:modulus|RootsOfUPol\(\w+, *UnivariatePolynomial\(\w+,|\bRoots?\(|(?:root|zero) of|\]\s*/\s*(?:\(|<|\\langle)"
    r"|(?:primitive|irreducible|defining|minimal)[ _]poly(?:nomial)?)(?:[\s\"'$:=]|the\b|is\b|polynomial\b|\w\(\w\))*"
    rf"(?:(\[[\d,\s]+\])|({_SUM}))"
)
_GENERATOR_NAMES = re.compile(
    r"<(\w+)>\s*:?=\s*(?:GF|FiniteField|GaloisField|ext|ExtensionField)\b|Finite Field in (\w+)"
    r"|GF\([^(),]*,\s*(?:names?\s*=\s*)?['\"](\w+)['\"]"
    r"|\b(\w+)\s*:?=\s*"
    r"(?:Z\([\d^, ]+\)|PrimitiveElement\(\w+\)|PrimitiveRoot\(\w+\)|\w+\.gen\(\)|\w+\.1)(?!\s*[\^*+\d])"
    r"|\b(\w+)\s*:=\s*Roots?(?:OfUPol)?\("
)


@dataclass(frozen=True)
class StatedField:
    """A field, with the names that the text has given to its generator."""

    field: Field
    names: tuple[str, ...] = ()
    has_modulus: bool = False


def _order(base: str, exponent: str | None) -> int:
    if (int(base).bit_length() - 1) * int(exponent or 1) > MAX_FIELD_BITS:
        raise ValueError(f"expected a field of at most 2^{MAX_FIELD_BITS} elements, got {base}^{exponent or 1}")
    return int(int(base) ** int(exponent or 1))


def default_field(order: int) -> Field:
    """Return the field of this order with Sage's default modulus and the generator ``a``."""
    if order < 2 or order.bit_length() > MAX_FIELD_BITS + 1 or not Integer(order).is_prime_power(proof=False):
        raise ValueError(f"expected a field whose order is a prime power of at most 2^{MAX_FIELD_BITS}, got {order}")
    return GF(order, "a")


def order_of(field: FieldLike | None) -> int | None:
    """Return the order of the argument ``field``, which is a finite field, an order or ``None``."""
    if field is None:
        return None
    if isinstance(field, FiniteField):
        check_field(field, "a code")
        return int(field.order())
    if isinstance(field, numbers.Integral) and not isinstance(field, bool):
        return int(default_field(int(field)).order())
    raise TypeError(f"field must be a finite field or its order, such as GF(4) or 4, got {field!r}")


def generator_names(text: str) -> tuple[str, ...]:
    """Return the names that a program gives to the generator of its field."""
    return tuple("".join(groups) for groups in _GENERATOR_NAMES.findall(text))


def _polynomial(text: str, p: int) -> tuple[Polynomial, str]:
    """Read a polynomial over GF(p) in any one symbol, and return the symbol too."""
    symbols = set(re.findall(_NAME, text.replace("\\,", " ")))
    if len(symbols) > 1:
        raise ValueError(f"expected a polynomial in one variable as the field's modulus, got {text.strip()!r}")
    symbol = symbols.pop() if symbols else "y"
    return parse_polynomial(text.replace(symbol, "y"), GF(p)["y"]), symbol


def stated_orders(text: str) -> set[int]:
    """Return the orders of the fields that ``text`` names."""
    for ring in _RING.finditer(text):
        if not Integer(ring[1]).is_prime():
            raise ValueError(f"expected a code over a field, but the text speaks of the integers modulo {ring[1]}")
    orders = {int(ring[1]) for ring in _RING.finditer(text)}
    for base, top in _EXTENSION.findall(text):
        if not Integer(base).is_prime():
            raise ValueError(f"expected an extension of a prime field, got one of GF({base})")
        orders.add(
            _order(base, top.strip() if top.strip().isdecimal() else str(_polynomial(top, int(base))[0].degree()))
        )
    text = _PRIME_FIELD_IN_PASSING.sub("", _EXTENSION.sub("", text))
    orders |= {_order(*match.groups()) for pattern in _ORDERS for match in pattern.finditer(text)}
    return orders


def _hinted_orders(text: str) -> set[int]:
    """Return the orders that "ternary" or "mod 3" suggest. They count only if nothing else names the field."""
    orders = {int(number) for number in _CHARACTERISTIC.findall(text)}
    for order in orders:
        if not Integer(order).is_prime():
            raise ValueError(f"the text speaks of integers modulo {order}; if the code is over a field, name the field")
    return orders | {order for word, order in _ORDER_WORDS.items() if re.search(rf"(?i)\b{word}\b", text)}


def _order_of_entries(entries: set[str]) -> int:
    roots = {Integer(_order(*match.groups())) for entry in entries for match in _GAP_ELEMENT.finditer(entry)}
    powers = [root.is_prime_power(get_data=True) for root in sorted(roots)]
    if powers:
        return _order(str(powers[0][0]), str(lcm(*(int(degree) or 1 for _, degree in powers))))
    if any(re.search(r"\\bar|\\overline|[\u0304\u0305]", entry) for entry in entries):
        return 4
    return 2


def stated_modulus(text: str, order: int) -> tuple[Polynomial | None, tuple[str, ...]]:
    """Return the modulus that ``text`` states for the field of this order, and the symbols of its equations."""
    p, degree = Integer(order).is_prime_power(get_data=True)
    if degree == 1:
        return None, ()
    found, symbols = [], []
    named = [top for _, top in _EXTENSION.findall(text) if not top.strip().isdecimal()]
    for listed, written in _MODULUS.findall(text):
        named += [listed or written] if listed or re.search(r"[-+−]", written) else []
    if not named and re.search(r"modulus\s*=(?!\s*['\"]conway)|\bext\s*<(?![^>]*\|\s*\d+\s*>)", text):
        raise ValueError("cannot read the modulus of the field; write it out as a polynomial")
    found += [_polynomial(written, p)[0] for written in named]
    for left, right in _EQUATION.findall(text):
        try:
            difference, symbol = _polynomial(f"{left} - ({right})", p)
        except ValueError:
            continue  # an equation about something else
        if difference.degree() == degree and (symbol not in "xX" or difference.is_irreducible()):
            found.append(difference)
            symbols.append(symbol)
    for modulus in found:
        if modulus.degree() != degree or not modulus.is_irreducible():
            raise ValueError(f"expected an irreducible modulus of degree {degree} for GF({order}), got {modulus}")
        if modulus.monic() != found[0].monic():
            raise ValueError(f"the text states two moduli for GF({order}): {found[0]} and {modulus}")
    return (found[0].monic() if found else None), tuple(symbols)


def _refuse_possible_modulus(text: str, field: Field) -> None:
    for written in re.findall(_SUM, text) if field.degree() > 1 and field.order() > 4 else []:
        try:
            polynomial, _ = _polynomial(written, field.characteristic())
        except ValueError:
            continue
        is_other = polynomial.degree() == field.degree() and polynomial.monic().list() != field.modulus().list()
        if is_other and polynomial.is_irreducible():
            raise ValueError(
                f"{written} may be the field's modulus; if it is, write 'modulus' before it, or else delete it"
            )


def field_of_text(text: str, given: FieldLike | None, entries: set[str]) -> StatedField:
    """Return the field of a code, from the argument ``given``, the text around the code, and last its entries."""
    order, orders = order_of(given), stated_orders(text)
    if order is None and not orders:
        orders = _hinted_orders(text)
    stated = " and ".join(f"GF({order})" for order in sorted(orders))
    if order is None and len(orders) > 1:
        raise ValueError(f"the text speaks of {stated}; say which the code lies over, as in field={max(orders)}")
    if order is not None and orders and order not in orders:
        raise ValueError(f"the text says that the field is {stated}, but GF({order}) was asked for")
    order = order or (orders.pop() if orders else _order_of_entries(entries))
    return field_of_order(text, order, given, entries)


def with_modulus(field: Field, modulus: Polynomial, is_given: bool) -> Field:
    """Return the field of that order with the monic modulus that a text states. The user's own must have it already."""
    if field.degree() == 1 or modulus.list() == field.modulus().list():
        return field
    if is_given:
        raise ValueError(f"the text states the modulus {modulus}, but the field given has {field.modulus()}")
    return GF(field.order(), "a", modulus=modulus)


def field_of_order(text: str, order: int, given: FieldLike | None, entries: set[str]) -> StatedField:
    """Return the field of this order, with the modulus that ``given`` has or else the text states."""
    is_given = isinstance(given, FiniteField) and given.order() == order
    field: Field = given if is_given else default_field(order)
    modulus, symbols = stated_modulus(text, order)
    if modulus is not None:
        field = with_modulus(field, modulus, is_given)
    elif not is_given and "Z(" not in text + "".join(entries):
        _refuse_possible_modulus(text, field)
    return StatedField(field, (*generator_names(text), *symbols), modulus is not None)
