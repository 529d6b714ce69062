"""What a search returns."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass, field, fields, replace
from html import escape
from typing import Any

from sage.all import Integer, SageObject

from .._base.equivalence.methods import equivalence_classes
from .._base.storage import restore_ring, ring_record
from .._factors.sets import describe_numbers
from .._ring import Element, Polynomial, Ring, element_of, elements_of, label_of, twist_of
from .._ring.notation import format_element, format_polynomial
from .families import class_counts
from .former_faults import may_have_missed_codes
from .generators import Row, ShiftCode, code_of, format_rows
from .odds import rough_duration
from .question import Question

EXHAUSTIVE, SAMPLED, CUT_SHORT = "exhaustive", "sampled", "cut short"
#: Why a search can be cut short, and how that is printed.
CAUSES = {
    "time_limit": "cut short by the time limit",
    "interrupt": "cut short by an interrupt",
    "executor": "cut short by a failure of the executor",
    "stop_after": "stopped by stop_after",
    "unchecked_factors": "made by release 0.1.0 from factors that may be wrong",
}
# Format 2 added the index, stop_after and distances.
_PICKLE_FORMATS = (1, 2)


@dataclass(frozen=True, repr=False)
class SearchResult(SageObject):
    """
    The best codes that :func:`search_codes` found, and how far that can be trusted.

    The question is kept in ``ring``, ``length``, ``dimension``, ``index``, ``constant``, ``duality``,
    ``min_distance``, ``stop_after``, ``samples`` and ``seed``. The answer is in these attributes:

    - ``status`` -- ``"exhaustive"``, ``"sampled"`` or ``"cut short"``; only the first is a proof
    - ``stopped_by`` -- ``"time_limit"``, ``"interrupt"``, ``"stop_after"`` or ``"executor"`` (which failed) if it
      was cut short, else ``None``; ``"unchecked_factors"`` marks a stored result whose proof is in doubt
    - ``share_done`` -- the share of the search that is settled, from 0 to 1
    - ``seconds_left`` -- a rough estimate of the time that the rest would take, or ``None``
    - ``distance`` -- the exact distance of the best codes found, or ``None`` if there are none
    - ``count`` -- how many codes were found to reach it
    - ``orbit_count`` -- how many orbits those form; each code that was drawn at random counts as its own
    - ``winners`` -- for each orbit, the labels of a generator's coefficients and the size of the orbit
    - ``candidates`` -- the number of codes of this length and dimension, whatever their duality
    - ``dimensions`` -- the dimensions that codes of this length have

    The last two are ``None`` and empty if the search was stopped before it had counted.

    With ``stop_after``, unless the search was exhaustive, ``count`` and ``winners`` cover every code that was found to
    reach ``min_distance``, best first. Their exact distances are then in ``distances``.

    EXAMPLES::

        sage: from skewcodes import search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: r = search_codes(R, 30, 16)
        sage: r.status, r.distance, r.count, r.candidates
        ('exhaustive', 9, 3048, 30960)
    """

    ring: Ring
    length: int
    dimension: int
    constant: Element
    duality: str | None
    min_distance: int | None
    samples: int | None
    seed: int | None
    status: str
    stopped_by: str | None
    share_done: float
    distance: int | None
    count: int
    orbit_count: int
    winners: tuple[tuple[bytes, int], ...]
    candidates: int | None = field(compare=False)
    dimensions: tuple[int, ...] = field(compare=False)
    seconds_left: float | None = field(default=None, compare=False)
    index: int = 1
    stop_after: int | None = None
    distances: tuple[int, ...] = ()

    @property
    def exhaustive(self) -> bool:
        """
        Whether every code was settled, so that none is better than ``distance``.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: search_codes(R, 30, 16).exhaustive, search_codes(R, 30, 16, samples=100).exhaustive
            (True, False)
        """
        return self.status == EXHAUSTIVE

    def __reduce__(self) -> tuple[Any, ...]:
        record = {item.name: getattr(self, item.name) for item in fields(self)}
        record.update(ring=ring_record(twist_of(self.ring)), constant=label_of(self.constant))
        record["format"] = _PICKLE_FORMATS[-1]
        return restore_result, (record,)

    def _code(self, labels: bytes) -> ShiftCode:
        return code_of(labels, self.ring, self.length, self.index, self.constant)

    def _generator(self, labels: bytes) -> Any:
        if self.index > 1:
            return self._code(labels).minimal_generators()
        return self.ring(elements_of(self.ring.base_ring(), labels))

    def _kept_labels(self) -> list[bytes]:
        if len(self.winners) < self.orbit_count:
            warnings.warn(f"only {len(self.winners):,} of the {self.orbit_count:,} orbits were kept", stacklevel=3)
        return [labels for labels, _ in self.winners]

    def generators(self) -> list[Polynomial] | list[list[Row]]:
        """
        Return the generator polynomial of one best code from each orbit.

        Above index 1, each entry is a list of as few tuples of polynomials as generate the code.
        At most 100,000 orbits are kept; when there were more, this warns.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: search_codes(R, 6, 1).generators()
            [x^5 + x^4 + x^3 + x^2 + x + 1]
        """
        return [self._generator(labels) for labels in self._kept_labels()]

    def codes(self) -> list[ShiftCode]:
        """
        Return the codes of :meth:`generators`.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: {C.minimum_distance() for C in search_codes(R, 36, 20).codes()}
            {10}
        """
        return [self._code(labels) for labels in self._kept_labels()]

    def inequivalent_codes(self) -> list[ShiftCode]:
        """
        Return the first of :meth:`codes` from each equivalence class.

        Two codes are equivalent if a permutation, nonzero scalars and a field automorphism take one to the other.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: r = search_codes(R, 8, 4, index=2)
            sage: len(r.codes()), len(r.inequivalent_codes())
            (6, 3)
        """
        codes = self.codes()
        return [codes[members[0]] for members in equivalence_classes(codes)]

    def best_code(self) -> ShiftCode:
        """
        Return the first of :meth:`codes`.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = search_codes(R, 30, 16).best_code()
            sage: C.length(), C.dimension(), C.minimum_distance()
            (30, 16, 9)
        """
        if not self.winners:
            raise ValueError(f"the search found no code: {self._verdict()}")
        return self._code(self.winners[0][0])

    def _verdict(self) -> str:
        if self.candidates == 0:
            return (
                f"no code has dimension {self.dimension}; the dimensions are {describe_numbers(list(self.dimensions))}"
            )
        if self.distance is not None:
            return (
                f"{self.distance} (proved optimal in this class)"
                if self.exhaustive
                else f"{self.distance} (best found)"
            )
        wanted = "" if self.min_distance is None else f" of distance at least {self.min_distance}"
        return f"there is no such code{wanted} (proved)" if self.exhaustive else f"no code{wanted} found so far"

    def _coverage(self) -> str:
        if self.exhaustive:
            is_counted = not self.duality and (self.candidates or 0) > 1
            return f"exhaustive, all {self.candidates:,} codes" if is_counted else "exhaustive"
        sample = "" if self.samples is None else f"{self.samples:,} sample{'s' * (self.samples > 1)}, seed {self.seed}"
        if self.status == SAMPLED:
            return f"sampled, NOT exhaustive: {sample}"
        if self.stopped_by == "stop_after":
            return f"{CAUSES[self.stopped_by]}={self.stop_after}, NOT exhaustive: better codes may exist"
        if self.stopped_by == "unchecked_factors":
            return f"{CAUSES[self.stopped_by]}, NOT exhaustive: run it again"
        share = f"{math.floor(1000 * self.share_done) / 10}%"
        rest = f", {rough_duration(self.seconds_left)} to go" if self.seconds_left else ""
        return (
            f"{CAUSES.get(str(self.stopped_by), CUT_SHORT)}, NOT exhaustive: {share} of {sample or 'the codes'}{rest}"
        )

    def _table(self, style: str) -> tuple[str, list[tuple[str, str]]]:
        twist = twist_of(self.ring)
        mathematics = "${}$" if style == "latex" else "{}"
        kind = f"{self.duality} " if self.duality else ""
        title = f"Search for {kind}[{self.length}, {self.dimension}] codes over GF({twist.field.order()})"
        rows = [("twist", repr(twist))]
        if self.index > 1:
            rows.append(("index", f"{self.index}, with blocks of length {self.length // self.index}"))
        if self.constant != 1:
            rows.append(("constant", mathematics.format(format_element(self.constant, style=style))))
        rows += [("coverage", self._coverage()), ("distance", self._verdict())]
        if self.winners:
            orbits = f" in {self.orbit_count:,} orbit{'s' * (self.orbit_count > 1)}"
            reached = (
                f"{self.count:,} {'code' if self.index > 1 or self.distances else 'generator'}{'s' * (self.count > 1)}"
            )
            suffix = {EXHAUSTIVE: orbits, SAMPLED: " among the samples", CUT_SHORT: " so far"}[self.status]
            if self.distances:
                rows.append(("found", f"{reached} of distance at least {self.min_distance}"))
            else:
                rows.append(("reached by", reached + suffix))
            first = self._generator(self.winners[0][0])
            text = format_rows(first, style) if self.index > 1 else format_polynomial(first, style=style)
            rows.append(("first", mathematics.format(text)))
        return title, rows

    def _repr_(self) -> str:
        title, rows = self._table("text")
        return "\n".join([title] + [f"  {name:<12}{value}" for name, value in rows])

    def _repr_html_(self) -> str:
        title, rows = self._table("latex")
        cell = '<{0} style="text-align: left">{1}</{0}>'.format
        body = "".join(f"<tr>{cell('th', name)}{cell('td', escape(value))}</tr>" for name, value in rows)
        return f"<p><b>{escape(title)}</b></p><table>{body}</table>"


def nothing_found(question: Question) -> SearchResult:
    """Return the result of a search whose time ran out before it began."""
    return SearchResult(
        ring=question.twist.ring,
        length=Integer(question.length),
        dimension=Integer(question.dimension),
        constant=question.constant,
        duality=question.duality,
        min_distance=question.min_distance,
        samples=question.samples,
        seed=question.seed,
        status=CUT_SHORT,
        stopped_by="time_limit",
        share_done=0.0,
        distance=None,
        count=Integer(0),
        orbit_count=Integer(0),
        winners=(),
        candidates=None,
        dimensions=(),
        index=Integer(question.blocks),
        stop_after=question.stop_after,
    )


def with_counts(result: SearchResult, counts: list[int]) -> SearchResult:
    """Return a result that knows the size of its class, given the number of codes of each dimension."""
    dimensions = tuple(dimension for dimension, count in enumerate(counts) if count)
    return replace(result, candidates=Integer(counts[result.dimension]), dimensions=dimensions)


def is_in_doubt(result: SearchResult) -> bool:
    """Return whether this claims a proof that release 0.1.0 could have got wrong."""
    twist = twist_of(result.ring)
    return result.exhaustive and may_have_missed_codes(twist, result.length // result.index, result.constant)


def without_proof(result: SearchResult) -> SearchResult:
    """Return a stored result that is in doubt as one that found its codes and proved nothing, with a warning."""
    message = f"the stored search of length {result.length} was {CAUSES['unchecked_factors']}, so it proves nothing"
    warnings.warn(message, RuntimeWarning, stacklevel=2)
    distances = (result.distance or 0,) * len(result.winners) if result.stop_after else ()
    return replace(result, status=CUT_SHORT, stopped_by="unchecked_factors", share_done=0.0, distances=distances)


def restore_result(record: dict[str, Any]) -> SearchResult:
    """Rebuild a pickled result. Saved files name this function, so it stays here."""
    values = dict(record)
    if (found := values.pop("format", None)) not in _PICKLE_FORMATS:
        raise ValueError(f"expected a result stored in format 1 or 2, got format {found}")
    values["ring"] = restore_ring(record["ring"])
    values["constant"] = element_of(values["ring"].base_ring(), record["constant"])
    result = SearchResult(**values)
    if not is_in_doubt(result):
        return result
    # Wrong factors leave codes out, so the stored number of codes shows them.
    question = Question(twist_of(result.ring), int(result.length), 0, result.constant, int(result.index))
    recounted = with_counts(result, class_counts(question))
    return recounted if recounted.candidates == result.candidates else without_proof(recounted)
