"""The grammar of a polynomial or a list of coefficients, read by recursive descent."""

from __future__ import annotations

from ..._ring import Element, Twist
from .tokens import Source, Token, tokenize

MAX_DEGREE = 2**16
_MAX_NESTING = 50
_MAX_MULTIPLICATIONS = 200_000
_CLOSING = {"(": ")", "{": "}", "[": "]"}
# Factors with no sign between them must come in this order, as in "2 a x". Any other suggests a lost + or ^.
_FACTOR_RANK = {"number": 0, "element": 1, "variable": 2}

# The nonzero coefficients by exponent, so that a high power costs nothing.
Terms = dict[int, Element]


def degree_of(terms: Terms) -> int:
    return max(terms, default=0)


def terms_of(coefficients: list[Element], order: str | None) -> Terms:
    return {exponent: c for exponent, c in enumerate(coefficients[:: -1 if order == "descending" else 1]) if c}


class Parser:
    def __init__(self, source: Source, twist: Twist) -> None:
        self.source = source
        self.twist = twist
        self.field = twist.field
        self.tokens = tokenize(source, twist)
        self.index = 0
        self.nesting = 0
        self.multiplications = 0
        self.product_across_break: Token | None = None
        self.has_variable = any(token.kind == "variable" for token in self.tokens)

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

    def whole(self, order: str | None = None) -> Terms:
        """Read all the text: a polynomial, or a list of coefficients."""
        if len(self.tokens) > 2 and self.tokens[-2].kind in (",", ";", "."):
            del self.tokens[-2]
        is_list = any(token.kind == "," for token in self.tokens)
        terms = self.coefficient_list(order) if is_list else self.sum()
        if self.token.kind != "end":
            raise self.error("expected + or - or the end of the polynomial")
        return terms

    def coefficient_list(self, order: str | None) -> Terms:
        is_bracketed = self.token.kind == "[" or self._first_bracket_holds_comma()
        opening = self.take(*_CLOSING) if is_bracketed else None
        coefficients = [self.coefficient()]
        while self.take(","):
            coefficients.append(self.coefficient())
        if opening:
            self.close(opening)
        return terms_of(coefficients, order)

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
        if degree_of(terms):
            raise self.error("expected a field element, as commas make this a list of coefficients", start)
        return terms.get(0, self.field.zero())

    def sum(self) -> Terms:
        total: Terms = {}
        degrees = []
        sign = self.take("+", "-")
        while True:
            terms = self.product()
            degrees.append(degree_of(terms))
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
            is_constant_on_right = degree_of(result) > 0 and degree_of(factor) == 0
            if not is_explicit:
                rank, previous_rank = _FACTOR_RANK.get(start.kind, 3), _FACTOR_RANK.get(previous.kind, 0)
                # With no variable anywhere, only a multiple such as "2 a" is a product. "1 a" is two coefficients.
                is_multiple = previous.kind == "number" and int(previous.value) > 1 and start.kind == "element"
                if rank <= previous_rank or is_constant_on_right or not (self.has_variable or is_multiple):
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
        if degree_of(base) == 0:
            limit = max(MAX_DEGREE, self.field.order())
            if abs(exponent) > limit:
                raise self.error(f"the exponent of a field element must be at most {limit}", start)
            last = self.tokens[self.index - 1]
            is_run = (
                last.kind == "number"
                and len(last.value) > 1
                and (exponent >= self.field.order() or last.value[0] == "0")
            )
            if is_run and not self.has_variable:
                raise self.error("this may be an exponent and further coefficients; put the exponent in braces", start)
            if not base and exponent <= 0:
                raise self.error("zero can only have a positive exponent", start)
            return {0: base[0] ** exponent} if base else {}
        if not 0 <= exponent * degree_of(base) <= MAX_DEGREE:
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
                raise self.error(not_a_coefficient(self.twist), number)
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
        if degree_of(left) + degree_of(right) > MAX_DEGREE:
            raise self.error(f"the degree must be between 0 and {MAX_DEGREE}", place)
        # A derivation leaves lower terms behind where a coefficient passes the variable.
        is_dense = self.twist.derivation and degree_of(left) and any(self.twist.theta(c) != c for c in right.values())
        self.multiplications += (degree_of(left) + degree_of(right)) ** 2 if is_dense else len(left) * len(right)
        if self.multiplications > _MAX_MULTIPLICATIONS:
            raise self.error("this product is too large to expand; read its factors one at a time", place)
        if is_dense:
            factors = (
                [terms.get(i, self.field.zero()) for i in range(degree_of(terms) + 1)] for terms in (left, right)
            )
            return terms_of(self.twist.product(*map(self.twist.polynomial, factors)).list(), None)
        product: Terms = {}
        for i, b in left.items():
            for j, c in right.items():
                product[i + j] = product.get(i + j, self.field.zero()) + b * self.twist.theta(c, i)
        return {exponent: c for exponent, c in product.items() if c}


def not_a_coefficient(twist: Twist) -> str:
    # Tables use 2 and 3 for the elements of GF(4), and 1101 for a list of digits: neither is a residue.
    reason = f"expected an integer from 0 to {twist.field.characteristic() - 1}"
    if twist.field.degree() > 1:
        return f"{reason}; write the other elements with the generator {twist.field.variable_name()}"
    return f"{reason}; put commas between coefficients"
