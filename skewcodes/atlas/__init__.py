r"""
The atlas: the best θ-cyclic codes over `GF(4)`, `GF(8)` and `GF(9)`, with `\theta(a) = a^p`.

EXAMPLES::

    sage: from skewcodes import atlas
    sage: C = atlas.best_code(4, 56, 30)
    sage: C.length(), C.dimension(), C.minimum_distance()
    (56, 30, 14)
"""

from __future__ import annotations

from functools import cache

from .._codes import ThetaCyclicCode
from .._factors.sets import describe_numbers
from .._ring import integer_argument
from .._ring.aliases import IntegerLike
from ._table import SHIPPED, AtlasEntry, Key, read_atlas

__all__ = ["AtlasEntry", "best_code", "entries", "entry"]


@cache
def _shipped() -> dict[Key, AtlasEntry]:
    return read_atlas(SHIPPED)


def entries(q: IntegerLike | None = None, n: IntegerLike | None = None) -> list[AtlasEntry]:
    """
    Return the entries of the atlas, or those with this ``q`` and ``n``.

    EXAMPLES::

        sage: from skewcodes import atlas
        sage: [(e.k, e.distance) for e in atlas.entries(4, 6)]
        [(1, 6), (2, 4), (3, 4), (4, 2), (5, 2), (6, 1)]
    """
    q, n = (None if value is None else integer_argument(name, value) for name, value in (("q", q), ("n", n)))
    return [known for known in _shipped().values() if q in (None, known.q) and n in (None, known.n)]


def entry(q: IntegerLike, n: IntegerLike, k: IntegerLike, constant: IntegerLike = 1) -> AtlasEntry:
    """
    Return the :class:`AtlasEntry` for the `[n, k]` codes over `GF(q)`; over `GF(9)`, ``constant`` may be -1.

    EXAMPLES::

        sage: from skewcodes import atlas
        sage: e = atlas.entry(4, 36, 20)
        sage: e.distance, e.proved_optimal, e.count
        (10, True, 432)
        sage: atlas.entry(4, 22, 5)
        Traceback (most recent call last):
        ...
        ValueError: the atlas has no entry with q = 4, n = 22, k = 5; there, k is one of 1-2, 10-12, 20-22
    """
    wanted = {"q": integer_argument("q", q), "n": integer_argument("n", n), "k": integer_argument("k", k)}
    wanted["constant"] = next((sign for sign in (1, -1) if constant == sign), constant)
    matches, asked = entries(), []
    for name, value in wanted.items():
        asked.append(f"{name} = {value}")
        present = sorted({getattr(match, name) for match in matches})
        if value not in present:
            message = f"the atlas has no entry with {', '.join(asked)}; there, {name} is one of "
            is_redundant = name == "constant" and wanted["q"] == 9 and value == -1
            hint = " (at this length, -1 gives equivalent codes)" if is_redundant and wanted["n"] % 4 == 2 else ""
            raise ValueError(message + describe_numbers(present) + hint)
        matches = [match for match in matches if getattr(match, name) == value]
    return matches[0]


def best_code(q: IntegerLike, n: IntegerLike, k: IntegerLike, constant: IntegerLike = 1) -> ThetaCyclicCode:
    """
    Return the code of :func:`entry`, which also tells whether it is proved optimal.

    EXAMPLES::

        sage: from skewcodes import atlas
        sage: atlas.best_code(9, 12, 6, constant=-1).minimum_distance()
        6
    """
    return entry(q, n, k, constant).code()
