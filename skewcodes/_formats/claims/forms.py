"""The polynomials of a row, and the forms in which they can make the generators of a quasi-twisted code."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..._ring import Polynomial, Twist
from ..latex import blank, blanked
from ..polynomials.tokens import Source
from .entries import Written

#: The value of the argument ``form``, and the generator that it stands for.
FORMS = {
    "blocks": "the polynomials as they stand",
    "g,fg": "(g, f1 g, f2 g, ...)",
    "fg": "(f1 g, f2 g, ...)",
    "fg,g": "(f1 g, f2 g, ..., g)",
    "1,f": "(1, f1, f2, ...)",
}

_SPACING = re.compile(r"\\\\|\\[,;:! ()]|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z])|\$(?!\.1)|~|\\(?=[{}])")
_ONE_NAME = r"[fgh](?:_?\{?\d+\}?)?\s*(?:\([xX]\))?\s*"
_NAME = re.compile(rf"(?<![A-Za-z\\])((?:{_ONE_NAME})+)=")
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}

ReadPolynomial = Callable[[Source], Polynomial]


@dataclass
class Polynomials:
    """The polynomials of a row, by what the table calls them."""

    #: Each with its kind (see ``kinds_of``), in the order of the row.
    listed: list[tuple[str, Polynomial]] = field(default_factory=list)
    #: The tuples in brackets, if the row has nothing else but h.
    tuples: list[list[Polynomial]] = field(default_factory=list)

    def of_kind(self, *kinds: str) -> list[Polynomial]:
        return [polynomial for kind, polynomial in self.listed if kind in kinds]

    def but(self, *kinds: str) -> list[Polynomial]:
        return [polynomial for kind, polynomial in self.listed if kind not in kinds]


def _part(source: Source, start: int, end: int) -> Source:
    return Source(blank(source.text[:start]) + source.text[start:end], source.first_line)


def _structure(text: str) -> str:
    """Return a text of the same length that shows only the polynomials, their brackets and their commas."""
    text = text.replace(r"\langle", "      <").replace(r"\rangle", ">      ").replace("⟨", "<").replace("⟩", ">")
    return blanked(re.compile(r"[\s,;.]+$"), blanked(_SPACING, text))


def _cut(source: Source) -> tuple[list[Source], str]:
    """Return the items of a list, and the bracket around it, if any."""
    text = _structure(source.text)
    depth, cuts, closings = 0, [], []
    for position, character in enumerate(text):
        depth += (character in _CLOSING) - (character in _CLOSING.values())
        if depth == 0 and character in _CLOSING.values():
            closings.append(position)
        if depth == 0 and character in ",;":
            cuts.append((position, position + 1))
        elif depth == 0 and character == "]" and text[position + 1 :].lstrip().startswith("["):
            cuts.append((position + 1, position + 1))
    start, end = len(text) - len(text.lstrip()), len(text.rstrip())
    if not cuts and closings[:1] == [end - 1] and text[start] in _CLOSING:
        items, bracket = _cut(_part(source, start + 1, end - 1 - (source.text[end - 2] == "\\")))
        # Braces only group.
        return items, bracket or text[start].strip("{")
    edges = [0, *(edge for cut in cuts for edge in cut), len(text.rstrip())]
    return [_part(source, left, right) for left, right in zip(edges[::2], edges[1::2])], ""


def _read_list(source: Source, read: ReadPolynomial) -> tuple[list[list[Polynomial]], bool]:
    """Return one list of polynomials, or several tuples of them; and whether they are tuples in brackets."""
    try:
        # Commas may also stand between the coefficients of one polynomial.
        return [[read(source)]], False
    except ValueError:
        items, bracket = _cut(source)
        if len(items) == 1:
            raise
    inner = [_read_list(item, read) for item in items]
    if any(is_tuple for _, is_tuple in inner):
        # Beside another tuple, (1, 0) is one too, and no list of coefficients.
        for i, (entries, inner_bracket) in enumerate(map(_cut, items)):
            if inner_bracket and len(entries) > 1 and not inner[i][1]:
                inner[i] = [[read(entry) for entry in entries]], True
    if all(is_tuple for _, is_tuple in inner):
        return [row for rows, _ in inner for row in rows], True
    if any(is_tuple for _, is_tuple in inner):
        raise source.error(len(source.text) - len(source.text.lstrip()), "expected polynomials or tuples, got both")
    return [[rows[0][0] for rows, _ in inner]], bool(bracket)


def _named_pieces(written: Written) -> list[Written]:
    """Cut "g = ..., f_1 = ..." at its names, which then count for more than the heading."""
    source, text = written.source, _structure(written.source.text)
    names = list(_NAME.finditer(text))
    ends = [*(name.start() for name in names[1:]), len(text)]
    is_chain = any(not text[name.end() : end].strip() for name, end in zip(names, ends))
    if not names or text[: names[0].start()].strip(" \n{") or is_chain:
        return [written]
    if "{" in text[: names[0].start()] and text.rstrip().endswith("}"):
        ends[-1] = text.rindex("}")
    pieces = []
    for name, end in zip(names, ends):
        letters = re.sub("[^fgh]", "", name[1])
        end = name.end() + len(text[name.end() : end].rstrip(" \n,;"))
        pieces.append(Written(_part(source, name.end(), end), (letters if len(letters) == 1 else "block",)))
    return pieces


def polynomials_of(cells: Iterable[Written], read: ReadPolynomial) -> Polynomials:
    """Read all the polynomials of a row."""
    found, are_all_tuples = Polynomials(), True
    for source, kinds in (piece for written in cells for piece in _named_pieces(written)):
        rows, is_tuple = _read_list(source, read)
        for row in rows:
            found.listed += [(kinds[min(i, len(kinds) - 1)], polynomial) for i, polynomial in enumerate(row)]
        if is_tuple and not {"f", "h"} & set(kinds):
            found.tuples += rows
        elif len(rows) > 1:
            raise ValueError("several tuples are read only as the generators themselves, under a heading that says so")
        elif kinds != ("h",):
            are_all_tuples = False
    if not are_all_tuples:
        if len(found.tuples) > 1:
            raise ValueError("expected polynomials or tuples, got both")
        found.tuples = []
    if len(found.of_kind("h")) > 1:
        raise ValueError(f"expected one check polynomial h, found {len(found.of_kind('h'))}")
    if len(found.of_kind("g")) > 1 and found.of_kind("f"):
        raise ValueError("cannot tell how several g and f make generators; write each generator as a tuple")
    return found


def generator_in_form(form: str, polynomials: Polynomials, factor: Polynomial | None, twist: Twist) -> list[Polynomial]:
    """Return the blocks of the one generator. ``factor`` is g, if the table gives it by name or through h."""
    listed, one = polynomials.but("h"), twist.ring.one()
    multipliers = polynomials.but("h", "g") if len(polynomials.of_kind("g")) == 1 else listed
    if form == "blocks":
        return [*polynomials.of_kind("g"), *multipliers] if polynomials.of_kind("f") else listed or [factor]
    if form == "1,f":
        if factor is not None:
            raise ValueError(f"the form {FORMS[form]} has no place for the row's g or h")
        return [one, *listed]
    if factor is None:
        if polynomials.of_kind("f") or form == "fg,g":
            raise ValueError(f"the form {FORMS[form]} needs g or h, and the row names neither")
        factor, *multipliers = listed
    if not multipliers:
        raise ValueError(f"the form {FORMS[form]} needs a polynomial f, and the row has none")
    products = [multiplier * factor for multiplier in multipliers]
    return {"g,fg": [factor, *products], "fg": products, "fg,g": [*products, factor]}[form]
