"""What the heading of a column says that it holds."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from ..latex import ARGUMENT
from .cells import LIKE_PARAMETERS, TYPOGRAPHY, WORD, Cell

#: A cell that spans several columns.
SPANNING = re.compile(rf"\\multicolumn\s*\{{(?P<count>\d{{1,2}})\}}\s*{ARGUMENT}")
_INDEX = r"_?\d+(?:,\d+(?=\())?|_(?:\\ell|ℓ|[a-z])(?:-1)?"
_DOTS = r"\\[lc]?dots|\.\.\.|…"
_NOT_OF_THE_CODE = r"(?!.*(?i:perp|bot|⊥|dual|hull|sub-?code))"
# The first that fits decides. An "aside" says nothing about the code of its row, and is left out with a note.
_ROLES = {
    "aside": r"(?i:no\.?|nr\.?|\\?#(?:of)?(?:codes)?|id|label|name|row|count|(?:number|no\.)(?:of(?:codes|generators))?"
    r"|refs?\.?|references?|sources?|remarks?|comments?|notes?|status|time.*"
    r"|.*(?:known|previous|bklc|grassl|brouwer).*|(?:lower|upper)?bounds?|(?:d_?)?(?:lb|ub|old|prev))|d_B",
    "n": r"n|(?i:(?:code)?length)n?",
    "k": r"k|(?i:dim(?:ension)?\.?)k?",
    "d": r"d(?:_?(?:\\?min|H))?(?:\(C\))?|(?i:(?:min(?:imum|imal|\.)?)?(?:dist(?:ance|\.)?|weight))d?",
    "q": r"q|(?i:field)",
    "m": r"m|(?i:(?:block|circulant)(?:length|size)|co-?index)m?",
    "index": r"(?:(?i:index))?(?:\\ell|ℓ|l|p)|(?i:index)",
    "constant": r"(?:\\lambda|λ|a|c|\\alpha|α)|(?i:(?:shift)?constant).{0,8}",
    "quantum": r".*\[\[n,k.*|(?i:(?:new)?(?:(?:quantum|stabili[sz]er)(?:codes?|parameters)|QECCs?))",
    "parameters": rf"{_NOT_OF_THE_CODE}(?:.*[\[(]n,k.*|C|"
    r"(?i:(?:new|our|linear|classical|Q[CT])*(?:codes?|param\w*\.?)+))",
}
_POLYNOMIAL_WORDS = re.compile(
    r"(?i:(?P<check>(?:parity-?)?check)|(?P<generator>generat(?:ors?|ing)|gen\.|defining|firstrows?)"
    r"|poly(?:nomials?|s?\.?)|coefficients|vectors?|of|the|:)+"
)


class Heading(NamedTuple):
    text: str
    #: A key of ``_ROLES``, "generator" for any polynomials, "unknown", or ``None`` if the heading is empty.
    role: str | None


def plain_name(text: str) -> str:
    """Return a heading or a symbol in the form in which a user's spelling of it is compared."""
    return TYPOGRAPHY.sub("", text).replace("\\", "").replace("(x)", "")


def letters_of(names: str) -> list[str] | None:
    """Return ["g", "fg"] for "(g(x),f_1(x)g(x),...)", or ``None`` if this is no list of names of polynomials."""
    terms = re.sub(rf"{_DOTS}|\\[lr]angle|\\cdot|\*", "", names).split(",")
    found = []
    for term in filter(None, terms):
        is_function = re.search(rf"\([xX]\)|{_INDEX}", term) is not None
        term = re.sub(r"\([xX]\)", "", term).strip("()[]<>⟨⟩")
        letters = re.sub(rf"(?<=[a-z])(?:{_INDEX})", "", term)
        if not (re.fullmatch(r"[fgh]+|[01]", letters) or (is_function and re.fullmatch("[abcr]", letters))):
            return None
        found.append(letters)
    return found if set(found) - {"0", "1"} else None


def kinds_of(heading: str) -> list[str] | None:
    """
    Return what each polynomial under a heading is. The last kind holds for all that follow.

    The kinds are "g", "f" and "h" as papers use these letters, "block" for a finished block such as fg, and "generator"
    or "polynomial" where the heading says no more than that.
    """
    bare = TYPOGRAPHY.sub("", heading)
    words = _POLYNOMIAL_WORDS.match(bare)
    names = re.sub(r"'s$", "", bare[words.end() if words else 0 :])
    if words and not names:
        return ["h" if words["check"] else "generator" if words["generator"] else "polynomial"]
    letters = letters_of(names)
    if letters is None:
        return None
    if set(letters) <= set("fgh"):
        return letters if letters.count("g") < 2 or set(letters) != {"g"} else ["block"]
    return ["block"]


def _heading(text: str, ignored: Collection[str]) -> Heading:
    bare = TYPOGRAPHY.sub("", text)
    role = next((role for role, name in _ROLES.items() if re.fullmatch(name, bare)), None)
    role = role or ("generator" if kinds_of(text) else "unknown" if bare else None)
    return Heading(" ".join(re.sub(r"[${}]", "", text).split()), "aside" if plain_name(text) in ignored else role)


def all_headings(cells: list[Cell], ignored: Collection[str] = ()) -> list[Heading]:
    """Return a heading for each column that these cells span."""
    headings = []
    for cell in cells:
        spanning = SPANNING.search(cell.text)
        headings += [_heading(SPANNING.sub("", cell.text), ignored)] * int(spanning["count"] if spanning else 1)
    return headings


def headings_of(cells: list[Cell], ignored: Collection[str] = ()) -> list[Heading] | None:
    """Return the headings of the columns, if this row is plainly a row of headings."""
    if any(cell.is_number or LIKE_PARAMETERS.search(cell.bare) for cell in cells):
        return None
    for cell in cells:
        is_name = re.search(r"\^\{?[nm]|^[\s$]*\D+$", cell.text) or WORD.search(cell.text) or SPANNING.search(cell.text)
        if _heading(cell.text, ()).role == "unknown" and cell.is_like_a_generator and not is_name:
            return None
    is_known = {heading.role for heading in all_headings(cells)} - {None, "constant", "aside", "unknown"}
    return all_headings(cells, ignored) if is_known else None


def stacked(upper: Heading, lower: Heading) -> Heading:
    """Return the one heading of a column that has two. A d under "Dual" is not the code's distance."""
    if upper.role is None or lower.role is None or upper == lower:
        return lower if lower.role else upper
    if upper.role == "aside" or lower.role == "aside":
        return Heading(f"{upper.text} {lower.text}", "aside")
    if upper.role == "unknown" or (upper.role == "quantum" and lower.role in ("n", "k", "d")):
        return Heading(upper.text, "unknown")
    return lower
