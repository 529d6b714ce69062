"""Choose, by their names, among the matrices of a JSON object or a NumPy archive."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..kind_of_matrix import reading_of_matrix
from ..matrices.found import PERHAPS_CHECKS, FoundMatrix
from ..quantum.css_pair import css_reading
from ..reading import Reading, Request

_ROLES = {
    "X": r"[hs]?x|x(?:checks|stabili[sz]ers)|(?:checks|stabili[sz]ers|matrix|pcm)x",
    "Z": r"[hs]?z|z(?:checks|stabili[sz]ers)|(?:checks|stabili[sz]ers|matrix|pcm)z",
    "stabilizers": r"stabili[sz]ers?(?:matrix|generators)?",
    "generator": r"g|gen(?:erators?)?(?:mat(?:rix)?)?|basis",
    "checks": r"h|pcm|(?:parity)?checks?(?:mat(?:rix)?)?",
}


def role_of(name: str) -> str | None:
    """Return what a name, such as ``checks.X``, says of a matrix."""
    last = re.sub(r"[-_ ]", "", name.lower().rpartition(".")[2])
    roles = (role for role, pattern in _ROLES.items() if re.fullmatch(pattern, last))
    return None if re.search("(?i)logical|witness", name) else next(roles, None)


def chosen_names(names: Sequence[str], request: Request) -> list[str]:
    """Return the name of the matrix that defines the code, or those of the X and Z checks."""
    if gauge := [name for name in names if "gauge" in name.lower()]:
        raise ValueError(f"{gauge[0]!r} makes this a subsystem code; give its operators as Pauli strings")
    having = {role: [name for name in names if role_of(name) == role] for role in _ROLES}
    if len(having["X"]) == len(having["Z"]) == 1:
        return having["X"] + having["Z"]
    order = ["stabilizers", *(["checks", "generator"] if request.parity_check else ["generator", "checks"])]
    candidates = next(filter(None, (having[role] for role in order)), list(names))
    if len(candidates) != 1:
        found = f"got {', '.join(map(repr, candidates[:6]))}" if candidates else "found none"
        raise ValueError(f"expected one matrix, or one that is named G, H or stabilizers, or Hx and Hz; {found}")
    return candidates


def reading_of_named(names: Sequence[str], matrix_named: Callable[[str], FoundMatrix], request: Request) -> Reading:
    """Return the code of the matrices with these names, and say which were left out."""
    chosen = chosen_names(names, request)
    found, role = matrix_named(chosen[0]), role_of(chosen[0])
    if len(chosen) == 2:
        reading = css_reading(found, matrix_named(chosen[1]), request)
    else:
        context = found.context + "\nstabilizer matrix" * (role == "stabilizers")
        is_doubtful = role in ("checks", "X", "Z") or (role is None and re.search("(?i)check", context))
        reading = reading_of_matrix(
            replace(found, context=context, role=PERHAPS_CHECKS if is_doubtful else None), request
        )
    others = ", ".join(repr(name) for name in names if name not in chosen)
    took = f"took {' and '.join(map(repr, chosen))}{f', and left out {others}' if others else ''}"
    return reading._replace(notes=(*reading.notes, took))
