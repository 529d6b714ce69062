"""What a search for quantum codes returns."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sage.all import GF, Integer, SageObject

from .._long_runs.run import Run
from .._quantum import QuantumCode
from .._quantum.hermitian import DUAL_CONTAINING
from .._ring import Ring
from .additive import format_stabilizer, quantum_code_of
from .find_best_codes import run_search
from .former_faults import misjudged_zero_code
from .generators import ShiftCode
from .question import Options, Question, Ranking, checked_question
from .result import CAUSES, CUT_SHORT, EXHAUSTIVE, SAMPLED, SearchResult

# Format 2 added additive.
_PICKLE_FORMATS = (1, 2)
# The same in every part.
_SHARED_ARGUMENTS = ("ring", "index", "constant", "samples", "seed", "stop_after")


class Part(NamedTuple):
    """The search among the linear codes that need ``added`` new positions. Its distances are the quantum ones."""

    added: int
    search: SearchResult


class _Find(NamedTuple):
    distance: int
    part: Part
    labels: bytes


def linear_question(ring: Ring, length: int, dimension: int, added: int, options: Options) -> Question:
    """Return the question for the linear codes that give ``[[length, dimension]]`` with ``added`` new positions."""
    n, k, ranking = length - added, (length + dimension) // 2 - added, Ranking(outside_dual=True, defect=added)
    return checked_question(ring, n, k, "hermitian-dual-containing", options, ranking)


def search_part(question: Question, run: Run) -> SearchResult:
    """Return the search of a :class:`Part`."""
    # Before their lengthening, the codes do not contain their duals.
    return replace(run_search(question, run), duality=None)


def possible_additions(length: int, dimension: int, index: int, most: int) -> list[int]:
    """Return the numbers of new positions that leave whole blocks, and that the stabilizer has rows enough to need."""
    return [added for added in range(min(most, (length - dimension) // 2) + 1) if (length - added) % index == 0]


@dataclass(frozen=True, repr=False)
class QuantumSearchResult(SageObject):
    """
    The best codes that :func:`search_quantum_codes` found, and how far that can be trusted.

    The question is kept in ``ring``, ``length``, ``dimension``, ``index``, ``constant``, ``construction_x``,
    ``additive``, ``min_distance``, ``stop_after``, ``samples`` and ``seed``; with ``additive``, the ring is the
    ordinary one. As for a :class:`SearchResult`, ``stopped_by`` says why a search was cut short.

    EXAMPLES::

        sage: from skewcodes import search_quantum_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: r = search_quantum_codes(R, 30, 10)
        sage: r.status, r.distance
        ('exhaustive', 6)
    """

    length: int
    dimension: int
    construction_x: int
    min_distance: int | None
    stopped_by: str | None
    _parts: tuple[Part, ...]
    additive: bool = False

    def __getattr__(self, name: str) -> Any:
        if name not in _SHARED_ARGUMENTS:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        search = self._parts[0].search
        if not self.additive:
            return getattr(search, name)
        # That search is of the X and Z parts, over GF(q).
        field = GF(search.ring.base_ring().order() ** 2, "a")
        own = {"ring": field["x"], "index": search.index // 2, "constant": field(1 if search.constant == 1 else -1)}
        return own.get(name, getattr(search, name))

    def _additions(self) -> list[int]:
        return possible_additions(self.length, self.dimension, self.index, self.construction_x)

    @property
    def status(self) -> str:
        """
        ``"exhaustive"``, ``"sampled"`` or ``"cut short"``; only the first is a proof.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).status
            'exhaustive'
        """
        statuses = {part.search.status for part in self._parts}
        if self.stopped_by or CUT_SHORT in statuses or len(self._parts) < len(self._additions()):
            return CUT_SHORT
        return SAMPLED if SAMPLED in statuses else EXHAUSTIVE

    @property
    def exhaustive(self) -> bool:
        """
        Whether every code of every length was settled, so that none, pure or impure, is better.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).exhaustive
            True
        """
        return self.status == EXHAUSTIVE

    @property
    def share_done(self) -> float:
        """
        The share of the search that is settled, from 0 to 1, with all lengths counting alike.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).share_done
            1.0
        """
        return sum(part.search.share_done for part in self._parts) / len(self._additions())

    @property
    def distance(self) -> Integer | None:
        """
        The exact distance of the best quantum codes found, or ``None`` if there are none.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).distance
            3
        """
        return max(filter(None, (part.search.distance for part in self._parts)), default=None)

    @property
    def count(self) -> Integer:
        """
        How many stabilizers were found to give that distance; with ``stop_after``, to reach ``min_distance``.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).count
            2
        """
        return Integer(sum(part.search.count for part in self._counted_parts()))

    @property
    def orbit_count(self) -> Integer:
        """
        How many orbits those form; each code that was drawn at random counts as its own.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: search_quantum_codes(GF(4)["x"], 5, 1).orbit_count
            1
        """
        return Integer(sum(part.search.orbit_count for part in self._counted_parts()))

    def _keeps_every_find(self) -> bool:
        return bool(self.stop_after) and not self.exhaustive

    def _counted_parts(self) -> list[Part]:
        return [part for part in self._parts if self._keeps_every_find() or part.search.distance == self.distance]

    def _finds(self) -> list[_Find]:
        """Return the kept codes, best first, and among equals those with the fewest new positions."""
        finds = []
        for part in self._counted_parts():
            labels = part.search._kept_labels()
            distances = part.search.distances or [part.search.distance or 0] * len(labels)
            finds += [_Find(distance, part, own) for distance, own in zip(distances, labels)]
        return sorted(finds, key=lambda find: -find.distance)

    def _quantum_code(self, find: _Find) -> QuantumCode:
        found: Any = find.part.search._code(find.labels)
        code = (
            quantum_code_of(found)
            if self.additive
            else QuantumCode.construction_x(found, DUAL_CONTAINING, optimize=True)
        )
        if (code.length(), code.dimension()) != (self.length, self.dimension):
            raise ValueError(f"the result holds a {code}, where it claims [[{self.length}, {self.dimension}]]")
        return code

    def linear_codes(self) -> list[ShiftCode]:
        """
        Return the θ-cyclic or quasi-twisted code behind each of :meth:`codes`, before any lengthening.

        ``QuantumCode.construction_x(C, "dual-containing", optimize=True)`` gives the quantum code again.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = search_quantum_codes(R, 30, 10).linear_codes()[0]
            sage: C.length(), C.dimension(), C.is_hermitian_dual_containing()
            (30, 20, True)
        """
        if self.additive:
            raise ValueError("a search with additive=True has no linear codes behind it; use codes()")
        return [find.part.search._code(find.labels) for find in self._finds()]

    def codes(self) -> list[QuantumCode]:
        """
        Return one best quantum code from each orbit; with ``stop_after``, every code that was found, best first.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: {Q.parameters() for Q in search_quantum_codes(R, 14, 0).codes()}
            {(14, 0, 6)}
        """
        return [self._quantum_code(find) for find in self._finds()]

    def best_code(self) -> QuantumCode:
        """
        Return the first of :meth:`codes`, with its distance proved afresh.

        EXAMPLES::

            sage: from skewcodes import search_quantum_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: search_quantum_codes(R, 30, 10).best_code()
            [[30, 10, 6]] quantum code over GF(2)
        """
        if self.distance is None:
            raise ValueError(f"the search found no code: {self._verdict()}")
        part = self._best_part()
        code = self._quantum_code(_Find(self.distance, part, part.search.winners[0][0]))
        if code.minimum_distance() != self.distance:
            raise ValueError(f"the result claims the distance {self.distance}, but its best code is a {code}")
        return code

    def _best_part(self) -> Part:
        return next(part for part in self._parts if part.search.distance == self.distance)

    def _verdict(self) -> str:
        if self.distance is not None:
            claim = "proved optimal in this class, impure codes included" if self.exhaustive else "best found"
            return f"{self.distance} ({claim})"
        wanted = "" if self.min_distance is None else f" of distance at least {self.min_distance}"
        if self.exhaustive:
            return f"this class has no code{wanted}, pure or impure (proved)"
        return f"no code{wanted} found so far"

    def _coverage(self) -> str:
        if self.exhaustive:
            return EXHAUSTIVE
        if len(self._additions()) == 1 and not self._parts[0].search.exhaustive:
            return self._parts[0].search._coverage()
        if self.status == SAMPLED:
            return f"sampled, NOT exhaustive: up to {self.samples:,} samples of each length, seed {self.seed}"
        if any(part.search.stopped_by == "unchecked_factors" for part in self._parts):
            return f"{CAUSES['unchecked_factors']}, NOT exhaustive: run it again"
        finished = [str(self.length - part.added) for part in self._parts if part.search.exhaustive]
        note = f"; only length {', '.join(finished)} is settled" if finished else ""
        return f"{CAUSES.get(str(self.stopped_by), CUT_SHORT)}, NOT exhaustive{note}"

    def _table(self, style: str) -> tuple[str, list[tuple[str, str]]]:
        order = self.ring.base_ring().order()
        title = f"Search for [[{self.length}, {self.dimension}]] quantum codes over GF({order.isqrt()})"
        shown = self._parts[0] if self.distance is None else self._best_part()
        linear = {} if self.additive else dict(shown.search._table(style)[1])
        lengths = ", ".join(str(self.length - added) for added in self._additions())
        blocks = f" and index {self.index}" if self.index > 1 else ""
        shift = "cyclic" if self.constant == 1 else "negacyclic"
        kind = f"additive {'quasi-' * (self.index > 1)}{shift} " if self.additive else ""
        rows = [("from", f"{kind}codes over GF({order}) of length {lengths}{blocks}")]
        rows += [(name, linear[name]) for name in ("twist", "constant") if name in linear]
        rows += [("coverage", self._coverage()), ("distance", self._verdict())]
        if self.distance is not None:
            reached = f"{self.count:,} code{'s' * (self.count > 1)}"
            if self._keeps_every_find():
                rows.append(("found", f"{reached} of distance at least {self.min_distance}"))
            elif self.exhaustive:
                rows.append(("reached by", f"{reached} in {self.orbit_count:,} orbit{'s' * (self.orbit_count > 1)}"))
            else:
                rows.append(("reached by", f"{reached} of those tried"))
        if self.distance is not None and self.additive:
            text = format_stabilizer(shown.search._code(shown.search.winners[0][0]), style)
            rows.append(("first", f"the shifts of ${text}$" if style == "latex" else f"the shifts of {text}"))
        elif self.distance is not None:
            lengthened = f", lengthened by {shown.added}" if shown.added else ""
            rows.append(("first", f"[{shown.search.length}, {shown.search.dimension}] code{lengthened}"))
            rows.append(("generator", linear["first"]))
        return title, rows

    # Both kinds of result show their table in the same way.
    _repr_ = SearchResult._repr_
    _repr_html_ = SearchResult._repr_html_

    def __reduce__(self) -> tuple[Any, ...]:
        record = {name: value for name, value in vars(self).items() if name != "_parts"}
        return restore_quantum_result, (
            {"format": _PICKLE_FORMATS[-1], **record, "parts": list(map(tuple, self._parts))},
        )


def corrected(result: QuantumSearchResult) -> QuantumSearchResult:
    """Return a stored result with the one code judged again that release 0.1.0 misjudged, if its class has it."""
    added, old = result._parts[-1]
    if not misjudged_zero_code(old.dimension, added) or not (old.exhaustive or old.winners):
        return result
    options = Options(old.index, old.constant, old.min_distance, old.stop_after, old.samples, old.seed)
    new = search_part(linear_question(old.ring, int(result.length), 0, added, options), Run(threads=1))
    if new.distance == old.distance:
        return result
    message = f"release 0.1.0 missed a [[{result.length}, 0, {new.distance}]] code; the stored result now has it"
    warnings.warn(message, RuntimeWarning, stacklevel=2)
    return replace(
        result, stopped_by=result.stopped_by or new.stopped_by, _parts=(*result._parts[:-1], Part(added, new))
    )


def restore_quantum_result(record: dict[str, Any]) -> QuantumSearchResult:
    """Rebuild a pickled result. Saved files name this function, so it stays here."""
    values = dict(record)
    if (found := values.pop("format", None)) not in _PICKLE_FORMATS:
        raise ValueError(f"expected a quantum result stored in format 1 or 2, got format {found}")
    parts = tuple(Part(*part) for part in values.pop("parts"))
    return corrected(QuantumSearchResult(**values, _parts=parts))
