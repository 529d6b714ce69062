"""What a caption states about the codes of its table. A parameter that is not understood stops the reading."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from ..._ring import Field, Polynomial
from ..latex import blanked
from ..matrices.stated_field import stated_modulus, stated_orders
from .captions import QUASI, Caption
from .cells import PARAMETERS, TYPOGRAPHY
from .headings import letters_of, plain_name

_THETA = r"(?:\\(?:var)?theta|\\sigma|\\Theta|[θσ])"
_SKEW = re.compile(
    rf"(?i:skew|non-?commutative|\bOre\b)|\bSQ[CT]\b|(?:{_THETA}|\btheta)(?:,\s*[^-\s]{{1,12}}?)?[$)}}\\]*\s?-\s?(?=[A-Za-z]{{2}})"
    rf"|\[[xX][;,]\s*{_THETA}|{_THETA}\s*(?:\(\S+\)\s*=|:[^$]*\\mapsto)\s*\S+\^|Frobenius"
)
_SKEW_FAMILY = re.compile(rf"(?:{_SKEW.pattern})[-\s]*(?i:(?:quasi|consta|nega)?[-\s]*(?:cyclic|twisted)|Q[CT]|BCH)")
_ORDINARY = re.compile(rf"(?i:cyclic)|\bBCH\b|{QUASI.pattern}")
_OTHER_CODES = re.compile(
    r"(?i)\badditive|derivation|\bGray\b|(?:generali[sz]ed\s+quasi|multi|double)[-\s]*(?:cyclic|twisted)|\bGQ[CT]\b"
    r"|(?:bordered|four)[-\s]+(?:double[-\s]+)?(?:nega)?circulant|rank[-\s]+(?:metric|distance)|entanglement|subsystem"
    r"|asymmetric|\b(?:octal|hexadecimal)\b|\+\s*[uv]\s*(?:\\mathbb|\\?F)|\b(?:extended|punctured|shortened)\b"
    r"|(?<![-\w])duals?\s+of\b|construction\s+X|\b(?:Lee|homogeneous)[-\s]+(?:metric|distance|weight)|symbol[-\s]+pair"
)
_UNCHECKED = re.compile(r"(?i)self[-\s]*(?:dual|orthogonal)|dual[-\s]*containing|\bLCD\b|reversible|\boptimal|\bpure")
_CONSTRUCTIONS = {"hermitian": r"(?i)hermitian", "css": r"\bCSS\b|(?i:euclidean)", "symplectic": r"(?i)symplectic"}
_ORDER_WORDS = {"binary|qubit": 2, "ternary|qutrit": 3, "quaternary": 4}
_FORMS = {"g,fg": "g(,fg)+", "fg,g": "(fg,)+g", "fg": "fg(,fg)*", "1,f": "1(,f)+", "blocks": r"g(,g)+|g?(,?[fabcr])+"}

_VALUE = r"(?P<value>(?:[^$,;=]|(?<=\\)[,;])+?)(?=\$|(?<!\\)[,;]|\s+[a-z]{2,}|\.(?!\w)|\\\)|[\s)}]*$|\)\s+[a-z]{2})"
_ASSIGNMENT = re.compile(
    rf"(?<![\w\\^{{])(?<![-+)])(?<![-+)] )(?P<name>\\[a-z]+|[^\W\dA-Z_])(?:\([xX]\))?\s*=\s*{_VALUE}"
)
_IN_WORDS = re.compile(
    r"(?i)\b(?P<name>block\s+(?:length|size)|co-?index|length|dimension|index|constant)[\s$]+(?P<value>-?\d+)"
)
_GOES_ON = re.compile(r"[\s$]*(?:(?:,|and|or|to|-+|–)[\s$,]*(?:\d+(?![\d-]*[a-z])|\\[lc]?dots)|[a-z^\\](?![a-z)]))")
_NAMES = {
    **{name: name for name in ("n", "k", "d", "m", "index", "constant", "f", "g", "h")},
    **dict.fromkeys(["blocklength", "blocksize", "coindex", "co-index"], "m"),
    **dict.fromkeys(["ell", "ℓ", "l"], "index"),
    **dict.fromkeys(["lambda", "λ"], "constant"),
    "length": "n",
    "dimension": "k",
}
_ELEMENT = r"-?(?:\d+|(?:w|ω|\\omega)(?:\^\{?\d+\}?)?|(?:\\alpha|α)\^\{?\d+\}?)"
_CONSTANT_AS_PREFIX = re.compile(rf"(?<![\w^{{\\])({_ELEMENT})[)$\s]*-(?:consta|quasi-?twisted|QT)")
_MODULUS = re.compile(
    rf"(?:[xX]\^\{{?[mn]\}}?|(?:factors?|divisors?)\s+of[\s$]+[xX]\^\{{?\d+\}}?)\s*([-+])\s*({_ELEMENT})(?![\w^])(?!\s*[-+xX])"
)
_IMAGE = re.compile(rf"{_THETA}\s*(?:\([^()]*\)\s*=|:[^$]*?(?:\\mapsto|\\to|↦|->)|=)\s*{_VALUE}")


@dataclass
class Statement:
    #: ``None`` if the text says neither.
    is_skew: bool | None = None
    #: The r of the twist c -> c^(p^r), or why it cannot be read.
    twist: int | str | None = None
    #: Whether all the codes have several blocks, and whether they have a constant that need not be 1.
    is_quasi: bool = False
    is_twisted: bool = False
    generator_count: int = 1
    #: The texts of n, k, d, m, index and constant, and of the polynomials f, g and h.
    values: dict[str, str] = field(default_factory=dict)
    #: A key of ``_FORMS``, or else the text that shows the form.
    form: str | None = None
    constructions: list[str] = field(default_factory=list)
    orders: set[int] = field(default_factory=set)
    modulus: Polynomial | None = None
    notes: list[str] = field(default_factory=list)


def _kinds(text: str) -> list[str]:
    """Return "skew" and "ordinary", as far as the text speaks of such codes, in the order in which it does."""
    text = re.sub(r"(?i)non-?skew|ordinary", "cyclic", text)
    found = {"skew": _SKEW.search(text), "ordinary": _ORDINARY.search(blanked(_SKEW_FAMILY, text))}
    return [kind for _, kind in sorted((match.start(), kind) for kind, match in found.items() if match)]


def _twist(text: str, field: Field) -> int | str | None:
    p, degree = int(field.characteristic()), int(field.degree())
    if image := _IMAGE.search(text):
        value = TYPOGRAPHY.sub("", image["value"])
        power = re.fullmatch(r"\\?[^\W\d]+\^(\d{1,9})(?:\^(\d))?", value)
        exponents = [p**r for r in range(degree + 1)]
        if power and (exponent := int(power[1]) ** int(power[2] or 1)) in exponents:
            return exponents.index(exponent) % degree
        return 0 if value.lower().strip("\\") in ("id", "identity") else 1 if "Frob" in value else image[0]
    if order := re.search(rf"(?:{_THETA}|automorphism)[^.;]{{0,30}}?\border[\s$]+(\d+)", text):
        # Only up to 2 does the order tell which automorphism it is.
        return {1: 0, 2: degree // 2}.get(int(order[1]), order[0]) if degree % max(int(order[1]), 1) == 0 else order[0]
    return None


def _form(text: str) -> str | None:
    bare = TYPOGRAPHY.sub("", re.sub(r"(?<![\\A-Za-z])(?![fgh]+\b)[A-Za-z]{2,}", "|", text))
    bare = re.sub(r"\([xX]\)", "", bare).replace(r"\langle", "(").replace(r"\rangle", ")")
    found = set()
    for before, names, after in re.findall(r"(g(?:\\cdot)?)?[(\[<⟨]([^()\[\]<>⟨⟩|]*,[^()\[\]<>⟨⟩|]*)[)\]>⟩](g)?", bare):
        if letters := letters_of(names):
            terms = ",".join((term.strip("1") + "g" if before or after else term) for term in letters)
            # Between skew polynomials, gf is not fg.
            terms = terms if _SKEW.search(text) else terms.replace("gf", "fg")
            found.add(next((form for form, pattern in _FORMS.items() if re.fullmatch(pattern, terms)), f"({names})"))
    return " and ".join(sorted(found)) or None


def _assignments(text: str, is_twisted: bool, ignored: Collection[str], notes: list[str]) -> Iterator[tuple[str, str]]:
    """Yield the name and the value of each parameter that holds for the whole table."""
    matches = [*_ASSIGNMENT.finditer(text), *_IN_WORDS.finditer(text)]
    # As in "a = w and b = w^2", which names the elements of GF(4).
    names_elements = any(match["name"] == "b" and re.search(r"\^\{?2|\+\s*1", match["value"]) for match in matches)
    for match in matches:
        symbol, value, shown = plain_name(match["name"].lower()), match["value"].strip(), match[0].replace("$", "")
        name = _NAMES.get(symbol, "constant" if is_twisted and symbol in ("a", "c", "alpha", "α") else None)
        if symbol == "q" or re.fullmatch(_THETA, match["name"]) or (names_elements and symbol in "ab"):
            continue
        is_formula = re.search(r"[/]|frac|dots|\b[fghmn](?![a-z])", value) if name in ("f", "g", "h") else None
        is_no_number = name in ("n", "k", "d", "m", "index") and not value.isdecimal()
        if symbol in ignored or is_formula or is_no_number or (name and _GOES_ON.match(text, match.end())):
            notes.append(f"left out {shown.strip()!r} in the caption")
        elif name is None:
            raise ValueError(
                f"the caption's {shown.strip()!r} is not understood; if the codes do not depend on it, "
                f"pass ignore='{symbol}'"
            )
        else:
            yield name, value


def _values(text: str, is_twisted: bool, ignored: Collection[str], notes: list[str]) -> dict[str, str]:
    found = list(_assignments(text, is_twisted, ignored, notes))
    found += [("constant", value) for value in _CONSTANT_AS_PREFIX.findall(text)]
    found += [("constant", value if sign == "-" else f"-{value}") for sign, value in _MODULUS.findall(text)]
    if re.search(r"(?i)nega-?c", text) and not re.search(r"(?i)(?<![a-z])(?:consta)?cyclic", text):
        found.append(("constant", "-1"))
    # A caption that gives two values does not say which rows have which.
    values = {name: {value for other, value in found if other == name} for name, _ in found}
    if differing := [name for name in ("constant", "f", "g", "h") if len(values.get(name, ())) > 1]:
        notes.append(f"left out the caption's several values of {differing[0]}")
    return {name: texts.pop() for name, texts in values.items() if len(texts) == 1}


def _add(statement: Statement, text: str, field: Field, ignored: Collection[str]) -> None:
    for other in _OTHER_CODES.finditer(text):
        if plain_name(other[0]).lower() not in map(str.lower, ignored):
            raise ValueError(
                f"the caption says {other[0]!r}, and such tables cannot be read; if that is not said of the rows, "
                f"pass ignore='{other[0]}'"
            )
    twist = _twist(text, field)
    if kinds := _kinds(text):
        # "Negacyclic" above some rows does not undo "skew" in the caption.
        stays_skew = bool(statement.is_skew) and not re.search(r"(?i)ordinary|non-?skew", text)
        statement.is_skew = "skew" in kinds or stays_skew
        if kinds == ["ordinary", "skew"] and twist is None and "Frobenius" not in text:
            twist = "both cyclic and skew"
        statement.is_quasi = bool(QUASI.search(text)) and not re.search("(?i)cyclic", QUASI.sub("", text))
    statement.is_twisted |= bool(re.search(r"(?i:twisted|consta-?cyclic|nega-?c)|\bS?QT\b", text))
    statement.twist = statement.twist if twist is None else twist
    if count := re.search(r"(?i)\b([2-9]|two|three)[\s$]*-generator", text):
        statement.generator_count = {"two": 2, "three": 3}.get(count[1].lower()) or int(count[1])
    statement.values |= _values(text, statement.is_twisted, ignored, statement.notes)
    statement.form = _form(text) or statement.form
    named = [name for name, pattern in _CONSTRUCTIONS.items() if re.search(pattern, text)]
    statement.constructions = named or statement.constructions
    in_words = {order for words, order in _ORDER_WORDS.items() if re.search(rf"(?i)(?<![-\w])(?:{words})", text)}
    statement.orders = stated_orders(text) | in_words or statement.orders
    statement.modulus = stated_modulus(text, int(field.order()))[0] or statement.modulus
    statement.notes += [f"did not check that the codes are {word.lower()}" for word in _UNCHECKED.findall(text)]


def stated_parameters(caption: Caption) -> dict[str, str]:
    """Return n, k and d if the caption shows the parameters of one code, for rows that state none."""
    found = list(PARAMETERS.finditer(TYPOGRAPHY.sub("", " ".join(caption.texts))))
    is_plain = len(found) == 1 and not found[0]["at_least"] and "[[" not in found[0].string
    return {name: found[0][name] for name in "nkd" if found[0][name]} if is_plain else {}


def statement_of(caption: Caption, field: Field, ignored: Collection[str]) -> Statement:
    """Return what the caption states. The rest of the file counts only for the twist and the field's modulus."""
    statement = Statement()
    for text in caption.texts:
        _add(statement, text, field, ignored)
    kinds = _kinds(caption.prose)
    if statement.is_skew is None and len(kinds) == 1:
        statement.is_skew = kinds == ["skew"]
    if statement.is_skew is not False and statement.twist is None and "skew" in kinds:
        twist = _twist(caption.prose, field)
        statement.twist = twist if isinstance(twist, int) else None
    if statement.modulus is None:
        with suppress(ValueError):  # a paper may speak of several fields
            statement.modulus = stated_modulus(caption.prose, int(field.order()))[0]
    return statement
