"""Cut a pasted polynomial into tokens, whether it is LaTeX, Magma, GAP or Unicode text."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from sage.all import conway_polynomial, exists_conway_polynomial
from sage.misc.latex import latex_variable_name

from ..._ring import Element, Field, Twist

_SPACE = re.compile(
    r"\\\\(?:\s*&)?|\\[,;:! ()\[\]]|\\\r?\n|[\s~\u200b\u2060\u2062\ufeff]|\$(?!\.1)"
    r"|\\(?:q?quad|hline|left|right|[bB]igg?[lr]?|displaystyle|nonumber)(?![A-Za-z])"
)
_CONTINUATION = re.compile(r"\\\r?\n")
_OPERATOR = re.compile(r"\*\*|\\(?:cdot|times)(?![A-Za-z])|[-+*^,;.(){}\[\]]")
_OPERATOR_SPELLINGS = {"**": "^", r"\cdot": "*", r"\times": "*"}
_NUMBER = re.compile(r"[0-9]+")
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_GAP_ROOT = re.compile(r"Z\(\s*([0-9]{1,40})\s*(?:\^\s*([0-9]{1,4})\s*)?\)")
_MAGMA_GENERATOR = re.compile(r"(?:\$|[A-Za-z]\w{0,20})\.1(?![0-9])")
_CONJUGATE = re.compile(r"\\(?:bar|overline)\s*(?:\{\s*(?:\\omega|w)\s*\}|\\omega|w)|[ωw][\u0304\u0305]")
_WORD = re.compile(r"\\?[^\W\d]+|.", re.S)
_LOOKALIKES = dict.fromkeys("−–‐‑", "-") | dict.fromkeys("·⋅×∗", "*") | {"ˆ": "^"}

# The tables of Boucher, Geiselmann and Ulmer are typed with the macro \f1 for α.
_GENERATOR_SPELLINGS = {
    "a": "a",
    "w": "w",
    **dict.fromkeys([r"\alpha", "alpha", "α", r"\f1"], "alpha"),
    **dict.fromkeys([r"\omega", "omega", "ω"], "omega"),
}
_VARIABLE_SPELLINGS = ["x", "X", "x_1"]
_MAX_DIGITS = 1000
# Telling whether an element is primitive means factoring q - 1.
_MAX_ORDER_FOR_FACTORING = 2**128


@dataclass(frozen=True)
class Token:
    """``kind`` is "number", "superscript", "element", "variable", "end", or the operator itself."""

    kind: str
    start: int
    value: Element = None
    follows_break: bool = False


@dataclass(frozen=True)
class Source:
    """Text that starts on line ``first_line`` of whatever the user gave."""

    text: str
    first_line: int = 1

    def _continuations(self) -> list[re.Match[str]]:
        # GAP breaks long lines anywhere, even inside a number. In LaTeX the same characters are a space.
        return list(_CONTINUATION.finditer(self.text)) if "Z(" in self.text else []

    def joined(self) -> str:
        """Return the text with the lines that GAP broke joined again."""
        return _CONTINUATION.sub("", self.text) if self._continuations() else self.text

    def error(self, position: int, reason: str) -> ValueError:
        """Return an error that points at ``position`` in the joined text."""
        for continuation in self._continuations():
            if continuation.start() <= position:
                position += len(continuation[0])
        line = self.first_line + self.text.count("\n", 0, position)
        column = position - self.text.rfind("\n", 0, position)
        rest = " ".join(self.text[position : position + 200].split())
        place = f'"{rest[:16]}{"..." if len(rest) > 16 else ""}"' if rest else "the end"
        return ValueError(f"line {line}, column {column}, at {place}: {reason}")


def reason_of(error: ValueError) -> str:
    """Return the message of :meth:`Source.error` without its place."""
    return re.sub(r'^line \d+, column \d+, at (?:the end|".*?"): ', "", str(error))


def _plain_character(character: str) -> str:
    """Replace a typographic variant, such as an italic letter, by one character, so that positions are kept."""
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>")):
        return _plain_character(unicodedata.normalize("NFKC", character)[0])
    return character


@lru_cache(maxsize=64)
def has_conway_modulus(field: Field) -> bool:
    """Return whether the generator of ``field`` is the one that GAP calls ``Z(q)``."""
    p, degree = field.characteristic(), field.degree()
    return bool(exists_conway_polynomial(p, degree)) and field.modulus().list() == conway_polynomial(p, degree).list()


@lru_cache(maxsize=64)
def _has_primitive_generator(field: Field) -> bool:
    if has_conway_modulus(field):
        return True
    return bool(field.order() <= _MAX_ORDER_FOR_FACTORING and field.gen().multiplicative_order() == field.order() - 1)


class _Scanner:
    def __init__(self, source: Source, twist: Twist) -> None:
        self.source = source
        self.field = twist.field
        self.text = "".join(map(_plain_character, source.joined()))
        self.variable_name = str(twist.ring.variable_name())
        self.generator_name = str(self.field.variable_name()) if self.field.degree() > 1 else None
        self.names = {spelling: ("element", name) for spelling, name in _GENERATOR_SPELLINGS.items()}
        self.names |= {spelling: ("variable", spelling) for spelling in _VARIABLE_SPELLINGS}
        for kind, name in (("element", self.generator_name), ("variable", self.variable_name)):
            if name is not None:
                spellings = [name, latex_variable_name(name)]
                spellings += [spelling for spelling, meaning in _GENERATOR_SPELLINGS.items() if meaning == name]
                self.names |= dict.fromkeys(spellings, (kind, name))
        self.name_pattern = re.compile("|".join(map(re.escape, sorted(self.names, key=len, reverse=True))))
        self.first_use: dict[str, tuple[str, int]] = {}

    def tokens(self) -> list[Token]:
        tokens = []
        position = gap_start = 0
        while position < len(self.text):
            if match := _SPACE.match(self.text, position):
                position = match.end()
                continue
            kind, value, end = self._scan(position)
            gap = self.text[gap_start:position]
            follows_break = any(mark in gap for mark in ("\n", "$", "\\\\"))
            tokens.append(Token(kind, position, value, follows_break))
            position = gap_start = end
        name, start = self.first_use.get("element", ("", 0))
        if name.endswith(".1") and "variable" not in self.first_use:
            raise self.source.error(start, f"{name} may be the variable or the field's generator; name the variable x")
        return [*tokens, Token("end", len(self.text))]

    def _scan(self, position: int) -> tuple[str, Element, int]:
        text = self.text
        if match := _NUMBER.match(text, position) or _SUPERSCRIPT.match(text, position):
            digits = match[0].translate(_FROM_SUPERSCRIPT)
            if len(digits) > _MAX_DIGITS:
                raise self.source.error(position, f"a number of {len(digits)} digits is too large")
            return "number" if match.re is _NUMBER else "superscript", digits, match.end()
        if match := _OPERATOR.match(text, position):
            return _OPERATOR_SPELLINGS.get(match[0], match[0]), None, match.end()
        if match := _GAP_ROOT.match(text, position):
            return "element", self._gap_root(int(match[1]) ** int(match[2] or 1), position), match.end()
        if match := _MAGMA_GENERATOR.match(text, position):
            return "element", self._generator(match[0], position), match.end()
        if match := _CONJUGATE.match(text, position):
            if self.field.order() != 4:
                raise self.source.error(position, "a bar is read only over GF(4); write the element as a power")
            return "element", self.field.gen() ** 2, match.end()
        if text[position] == "\ufffd":
            raise self.source.error(position, "this character is not valid Unicode; save the file as UTF-8")
        match = self.name_pattern.match(text, position)
        word = _WORD.findall(text[position : position + 40])[0]
        if match is None or (text[position] == "\\" and len(word) > len(match[0])):
            raise self.source.error(position, f"cannot read {word}; {self._expected()}")
        if _NUMBER.match(text, match.end()):
            raise self.source.error(position, f"a digit follows {match[0]}; if it is an exponent, put ^ before it")
        kind, name = self.names[match[0]]
        if kind == "element":
            return kind, self._generator(name, position), match.end()
        self._insist_on_one_name(kind, name, position)
        return kind, None, match.end()

    def _expected(self) -> str:
        generator = f"{self.generator_name} for the field's generator, " if self.generator_name else ""
        return f"expected {self.variable_name} for the variable, {generator}an integer, or one of + - * ^ ( )"

    def _insist_on_one_name(self, kind: str, name: str, position: int) -> None:
        first, _ = self.first_use.setdefault(kind, (name, position))
        if first != name:
            role = "the variable" if kind == "variable" else "the field's generator"
            raise self.source.error(position, f"both {first} and {name} would stand for {role}; use one name")

    def _generator(self, name: str, position: int) -> Element:
        if self.generator_name is None:
            raise self.source.error(position, f"the elements of GF({self.field.order()}) are written as integers")
        if name != self.generator_name and not _has_primitive_generator(self.field):
            raise self.source.error(
                position,
                f"{name} usually means a primitive element, and this field's generator {self.generator_name} is not "
                f"known to be one; write {self.generator_name} if you mean it, or build the field with another modulus",
            )
        self._insist_on_one_name("element", name, position)
        return self.field.gen()

    def _gap_root(self, order: int, position: int) -> Element:
        field = self.field
        p, degree = int(field.characteristic()), int(field.degree())
        if order not in [p**d for d in range(1, degree + 1) if degree % d == 0]:
            raise self.source.error(position, f"this element of GAP does not lie in GF({field.order()})")
        if order == p:
            return field(field.prime_subfield().multiplicative_generator())
        if not has_conway_modulus(field):
            raise self.source.error(
                position,
                f"GAP's Z({order}) is fixed by the Conway polynomial, but this field has the modulus "
                f"{field.modulus()}; use a field with Sage's default modulus",
            )
        return field.gen() ** ((field.order() - 1) // (order - 1))


def tokenize(source: Source, twist: Twist) -> list[Token]:
    """Return the tokens of ``source``. The last is "end"."""
    return _Scanner(source, twist).tokens()
