"""The BCH, Hartmann-Tzeng and Roos bounds of a defining set, with the subsets that prove them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import gcd
from typing import NamedTuple

from sage.all import ZZ, Integer

from ..._long_runs.progress import Progress
from ..._ring import integer_argument
from ..._ring.aliases import IntegerLike
from .defining_sets import residues_of

_MAX_LENGTH = 2**16


class RootPattern(NamedTuple):
    r"""
    The residues ``start + i*step + k*second_step`` modulo ``length``, for `0 \le i <` ``run`` and `k` in ``offsets``.

    They prove the bound ``run + len(offsets)``.

    EXAMPLES::

        sage: from skewcodes import defining_set_bounds
        sage: pattern = defining_set_bounds([0, 1, 3, 4], 8).patterns["hartmann_tzeng"]; pattern
        {0, 1, 3, 4} = {0 + 1 i + 3 k : 0 <= i < 2, k in {0, 1}}
        sage: pattern.step, pattern.second_step
        (1, 3)
    """

    length: int
    start: int
    step: int
    run: int
    second_step: int = 0
    offsets: tuple[int, ...] = (0,)

    def bound(self) -> Integer:
        r"""
        Return the bound on the distance that these residues prove.

        EXAMPLES::

            sage: from skewcodes import defining_set_bounds
            sage: defining_set_bounds([0, 1, 3, 4], 8).patterns["roos"].bound()
            4
        """
        return ZZ(self.run + len(self.offsets))

    def subset(self) -> list[Integer]:
        r"""
        Return the residues in order.

        EXAMPLES::

            sage: from skewcodes import defining_set_bounds
            sage: defining_set_bounds([0, 1, 3, 4], 8).patterns["bch"].subset()
            [0, 1]
        """
        starts = [self.start + k * self.second_step for k in self.offsets]
        return sorted({ZZ(start + i * self.step) % self.length for start in starts for i in range(self.run)})

    def __repr__(self) -> str:
        term, condition = f"{self.start} + {self.step} i", f"0 <= i < {self.run}"
        if len(self.offsets) > 1:
            term, condition = f"{term} + {self.second_step} k", f"{condition}, k in {_braces(self.offsets)}"
        return f"{_braces(self.subset())} = {{{term} : {condition}}}"


@dataclass(frozen=True, repr=False)
class DefiningSetBounds:
    r"""
    The lower bounds ``bch``, ``hartmann_tzeng`` and ``roos``, and the greatest of them, ``best``.

    The dictionary ``patterns`` has, under each of the three names, the :class:`RootPattern` that proves the bound.

    EXAMPLES::

        sage: from skewcodes import defining_set_bounds
        sage: bounds = defining_set_bounds([0, 1, 2, 4, 5], 10)
        sage: bounds.bch, bounds.hartmann_tzeng, bounds.roos, bounds.best
        (4, 4, 5, 5)
    """

    bch: Integer
    hartmann_tzeng: Integer
    roos: Integer
    best: Integer
    patterns: dict[str, RootPattern]

    def __repr__(self) -> str:
        length = self.patterns["bch"].length
        rows = zip(("BCH", "Hartmann-Tzeng", "Roos"), self.patterns.values())
        return "\n".join(
            [f"Lower bounds on the Hamming and rank distances, from residues modulo {length}:"]
            + [f"{name:<16}d >= {pattern.bound()}  by {pattern}" for name, pattern in rows]
        )


def _braces(members: Iterable[IntegerLike]) -> str:
    return f"{{{', '.join(map(str, members))}}}"


def _runs(members: set[int], length: int, step: int) -> Iterator[tuple[int, set[int]]]:
    """Yield each size of a progression with this step in a proper subset, and where those of that size start."""
    size, starts = 1, members
    while starts:
        yield size, starts
        size, starts = size + 1, {start for start in starts if (start + step) % length in starts}


def _longest_progression(starts: set[int], length: int, step: int) -> tuple[int, int]:
    """Return the size and the start of a longest progression in a set that holds no full cycle of this step."""
    best = 0, 0
    for start in sorted(starts):
        if (start - step) % length not in starts:
            size = 1
            while (start + size * step) % length in starts:
                size += 1
            if size > best[0]:
                best = size, start
    return best


def _fullest_window(starts: set[int], length: int, unit: int, gaps: int) -> list[int]:
    """Return the most ``k`` with ``k * unit`` in ``starts`` that lie in an interval with at most ``gaps`` others."""
    inverse = pow(unit, -1, length)
    places = sorted(start * inverse % length for start in starts)
    count, places = len(places), places + [place + length for place in places]
    first = size = 0
    for left in range(count):
        while size < count and places[left + size] - places[left] - size <= gaps:
            first, size = left, size + 1
    return places[first : first + size]


def _best_patterns(members: set[int], length: int) -> list[RootPattern]:
    if len(members) in (0, length):
        return [RootPattern(length, 0, 1, len(members))] * 3
    # A progression read backwards is one too, so half of the steps are enough.
    steps = range(1, length // 2 + 1)
    units = [step for step in steps if gcd(step, length) == 1]
    size, start, step = max(((*_longest_progression(members, length, t), t) for t in units), key=lambda found: found[0])
    bch = hartmann_tzeng = roos = RootPattern(length, start, step, size)
    with Progress("Bounds of the defining set") as progress:
        for done, step in enumerate(units):
            for size, starts in _runs(members, length, step):
                progress.update(done / len(units))
                for second in steps if size + len(starts) > hartmann_tzeng.bound() else ():
                    if gcd(second, length) <= size:
                        count, start = _longest_progression(starts, length, second)
                        if size + count > hartmann_tzeng.bound():
                            hartmann_tzeng = RootPattern(length, start, step, size, second, tuple(range(count)))
                for unit in units if size + len(starts) > roos.bound() else ():
                    window = _fullest_window(starts, length, unit, size - 1)
                    if size + len(window) > roos.bound():
                        offsets = tuple(place - window[0] for place in window)
                        roos = RootPattern(length, window[0] * unit % length, step, size, unit, offsets)
    return [bch, hartmann_tzeng, roos]


def defining_set_bounds(defining_set: Iterable[IntegerLike], length: IntegerLike) -> DefiningSetBounds:
    r"""
    Return lower bounds on the distance of the θ-cyclic codes of this length whose defining set holds these residues.

    They hold for the Hamming distance, and for the rank distance over the field that `\theta` fixes. Each looks for
    residues `b + it + ku` modulo `n` in the set, where `t` is prime to `n` and `0 \le i \le \delta - 2`:

    - BCH: `k = 0` gives `d \ge \delta`.
    - Hartmann-Tzeng: `k = 0, \ldots, r` with `\gcd(u, n) < \delta` gives `d \ge \delta + r`.
    - Roos: `k = k_0 < \cdots < k_r` with `k_r - k_0 \le \delta + r - 2` and `u` prime to `n` gives `d \ge \delta + r`.

    The set of all residues belongs to the zero code, and gives `n + 1`.

    EXAMPLES::

        sage: from skewcodes import defining_set_bounds
        sage: defining_set_bounds([0, 1, 2, 4, 5], 10)
        Lower bounds on the Hamming and rank distances, from residues modulo 10:
        BCH             d >= 4  by {0, 1, 2} = {0 + 1 i : 0 <= i < 3}
        Hartmann-Tzeng  d >= 4  by {0, 1, 2} = {0 + 1 i : 0 <= i < 3}
        Roos            d >= 5  by {0, 1, 2, 4, 5} = {1 + 1 i + 3 k : 0 <= i < 2, k in {0, 1, 3}}
    """
    length = integer_argument("the length", length, 1, _MAX_LENGTH)
    patterns = _best_patterns(residues_of(defining_set, length), length)
    bounds = [pattern.bound() for pattern in patterns]
    names = "bch", "hartmann_tzeng", "roos"
    return DefiningSetBounds(bounds[0], bounds[1], bounds[2], max(bounds), dict(zip(names, patterns)))


def best_bound(defining_set: Iterable[IntegerLike], length: int, order: int) -> int:
    """Return the best bound of a set that is closed under adding ``order``, the order of θ."""
    members = residues_of(defining_set, length)
    # No bound on the rank distance exceeds Singleton's, which most sets in use reach with one progression.
    classes = {member % order for member in members}
    if any(_longest_progression(classes, order, t)[0] == len(classes) for t in range(order) if gcd(t, order) == 1):
        return len(classes) + 1
    return int(defining_set_bounds(members, length).best)
