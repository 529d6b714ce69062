"""What a search returns."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass, field, fields
from html import escape
from typing import Any

from sage.all import SageObject

from .._codes import ThetaCyclicCode
from .._codes.storage import restore_ring, ring_record
from .._factors.sets import describe_numbers
from .._long_runs.progress import format_duration
from .._ring import Polynomial, element_of, elements_of, label_of, twist_of
from .._ring.notation import format_element, format_polynomial

EXHAUSTIVE, SAMPLED, CUT_SHORT = "exhaustive", "sampled", "cut short"
_PICKLE_FORMAT = 1


@dataclass(frozen=True, repr=False)
class SearchResult(SageObject):
    """
    The best codes that :func:`search_codes` found, and how far that can be trusted.

    The question is kept in ``ring``, ``length``, ``dimension``, ``constant``, ``duality``,
    ``min_distance``, ``samples`` and ``seed``. The answer is in these attributes:

    - ``status`` -- ``"exhaustive"``, ``"sampled"`` or ``"cut short"``; only the first is a proof
    - ``stopped_by`` -- ``"time_limit"`` or ``"interrupt"`` if it was cut short, else ``None``
    - ``share_done`` -- the share of the search that is settled, from 0 to 1
    - ``seconds_left`` -- a rough estimate of the time that the rest would take, or ``None``
    - ``distance`` -- the exact distance of the best codes found, or ``None`` if there are none
    - ``count`` -- how many generators were found to reach it
    - ``orbit_count`` -- how many orbits those form; each sample counts as its own
    - ``winners`` -- for each orbit, the labels of a generator's coefficients and the size of the orbit
    - ``candidates`` -- the number of codes of this length and dimension, whatever their duality
    - ``dimensions`` -- the dimensions that codes of this length have

    EXAMPLES::

        sage: from skewcodes import search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: r = search_codes(R, 30, 16)
        sage: r.status, r.distance, r.count, r.candidates
        ('exhaustive', 9, 3048, 30960)
    """

    ring: Any
    length: int
    dimension: int
    constant: Any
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
    candidates: int
    dimensions: tuple[int, ...]
    seconds_left: float | None = field(default=None, compare=False)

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
        record.update(format=_PICKLE_FORMAT, ring=ring_record(twist_of(self.ring)), constant=label_of(self.constant))
        return restore_result, (record,)

    def _generator(self, labels: bytes) -> Polynomial:
        return self.ring(elements_of(self.ring.base_ring(), labels))

    def generators(self) -> list[Polynomial]:
        """
        Return the generator polynomial of one best code from each orbit.

        At most 100,000 orbits are kept; when there were more, this warns.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: search_codes(R, 6, 1).generators()
            [x^5 + x^4 + x^3 + x^2 + x + 1]
        """
        if len(self.winners) < self.orbit_count:
            warnings.warn(f"only {len(self.winners):,} of the {self.orbit_count:,} orbits were kept", stacklevel=2)
        return [self._generator(labels) for labels, _ in self.winners]

    def codes(self) -> list[ThetaCyclicCode]:
        """
        Return the codes of :meth:`generators`.

        EXAMPLES::

            sage: from skewcodes import search_codes
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: {C.minimum_distance() for C in search_codes(R, 36, 20).codes()}
            {10}
        """
        return [ThetaCyclicCode(self.length, g, self.constant) for g in self.generators()]

    def best_code(self) -> ThetaCyclicCode:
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
        return ThetaCyclicCode(self.length, self._generator(self.winners[0][0]), self.constant)

    def _verdict(self) -> str:
        if not self.candidates:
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
            return "exhaustive" if self.duality or self.candidates < 2 else f"exhaustive, all {self.candidates:,} codes"
        sample = "" if self.samples is None else f"{self.samples:,} sample{'s' * (self.samples > 1)}, seed {self.seed}"
        if self.status == SAMPLED:
            return f"sampled, NOT exhaustive: {sample}"
        cause = "the time limit" if self.stopped_by == "time_limit" else "an interrupt"
        share = f"{math.floor(1000 * self.share_done) / 10}%"
        rest = f", roughly {format_duration(self.seconds_left)} to go" if self.seconds_left else ""
        return f"cut short by {cause}, NOT exhaustive: {share} of {sample or 'the codes'}{rest}"

    def _table(self, style: str) -> tuple[str, list[tuple[str, str]]]:
        twist = twist_of(self.ring)
        mathematics = "${}$" if style == "latex" else "{}"
        kind = f"{self.duality} " if self.duality else ""
        title = f"Search for {kind}[{self.length}, {self.dimension}] codes over GF({twist.field.order()})"
        rows = [("twist", repr(twist))]
        if self.constant != 1:
            rows.append(("constant", mathematics.format(format_element(self.constant, style=style))))
        rows += [("coverage", self._coverage()), ("distance", self._verdict())]
        if self.winners:
            orbits = f" in {self.orbit_count:,} orbit{'s' * (self.orbit_count > 1)}"
            reached = f"{self.count:,} generator{'s' * (self.count > 1)}"
            suffix = {EXHAUSTIVE: orbits, SAMPLED: " among the samples", CUT_SHORT: " so far"}[self.status]
            first = format_polynomial(self._generator(self.winners[0][0]), style=style)
            rows += [("reached by", reached + suffix), ("first", mathematics.format(first))]
        return title, rows

    def _repr_(self) -> str:
        title, rows = self._table("text")
        return "\n".join([title] + [f"  {name:<12}{value}" for name, value in rows])

    def _repr_html_(self) -> str:
        title, rows = self._table("latex")
        cell = '<{0} style="text-align: left">{1}</{0}>'.format
        body = "".join(f"<tr>{cell('th', name)}{cell('td', escape(value))}</tr>" for name, value in rows)
        return f"<p><b>{escape(title)}</b></p><table>{body}</table>"


def restore_result(record: dict[str, Any]) -> SearchResult:
    """Rebuild a pickled result. Saved files name this function, so it stays here."""
    values = dict(record)
    if (found := values.pop("format", None)) != _PICKLE_FORMAT:
        raise ValueError(f"expected a result stored in format {_PICKLE_FORMAT}, got format {found}")
    values["ring"] = restore_ring(record["ring"])
    values["constant"] = element_of(values["ring"].base_ring(), record["constant"])
    return SearchResult(**values)
