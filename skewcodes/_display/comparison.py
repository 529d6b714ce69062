"""Is it a record? Results beside a table of best known distances."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from .._formats.best_known.cache import kept_path
from .._formats.best_known.site import Subject
from .._formats.best_known.table import BestKnown, BestKnownTable, check_table, origins, read_best_known
from .proved_parameters import ProvedParameters, ResultsLike, check_kinds, proved_parameters_of


class _Row(NamedTuple):
    q: int
    n: int
    k: int
    distance: int | None
    lower: int | None
    upper: int | None
    verdict: str
    source: str
    link: str
    is_quantum: bool = False

    def _cells(self) -> list[str]:
        known = "-" if self.lower is None else str(self.lower)
        bounds = known if self.upper in (None, self.lower) else f"{known} to {self.upper}"
        shape = f"[[{self.n}, {self.k}]]" if self.is_quantum else f"[{self.n}, {self.k}]"
        return [f"{shape} over GF({self.q})", str(self.distance or "-"), bounds, self.verdict, self.source]


class _Comparison(tuple[_Row, ...]):
    """A tuple of rows that shows itself as a table, with its notes below."""

    _HEADINGS = ["code", "d", "table", "verdict", "source", "link"]
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        lines = [self._HEADINGS, *([*row._cells(), row.link] for row in self)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        return "\n".join([*("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines), *self.notes])

    def _repr_html_(self) -> str:
        lines = ["".join(f"<th>{heading}</th>" for heading in self._HEADINGS)]
        for row in self:
            cells = [*map(escape, row._cells()), row.link and f'<a href="{escape(row.link)}">codetables.de</a>']
            lines.append("".join(f"<td>{cell}</td>" for cell in cells))
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>" + notes


def _row(proved: ProvedParameters, table: BestKnown | None) -> _Row:
    q, n, k, distance = proved.q, proved.n, proved.k, proved.distance
    lower, upper = (table or {}).get((q, n, k), (None, None))
    link = Subject(q, proved.is_quantum).link(n, k)
    if distance is None:
        verdict = "no such code" if proved.is_optimal else "none found (not exhaustive)"
    elif table is None and link:
        verdict = "see the link"
    elif lower is None:
        verdict = "not in the table"
    elif upper is not None and distance > upper:
        verdict = "contradicts the table"
    else:
        verdict = "above" if distance > lower else "equal" if distance == lower else "below"
    return _Row(q, n, k, distance, lower, upper, verdict, proved.source, link, proved.is_quantum)


def _notes(subject: Subject, table: BestKnown | None, rows: list[_Row]) -> list[str]:
    if table is None:
        return [f"No table of {subject} is kept; {subject.how_to_get()}."]
    if not isinstance(table, BestKnownTable):
        return []
    notes = [f"Note: {origin}." for origin in origins(table) if str(subject) in origin]
    for row in rows:
        if row.q == subject.q and (row.q, row.n, row.k) in table.missing_constructions:
            notes.append(f"The site has no construction for its {row._cells()[0]}.")
    return notes


def compare_with_best_known(results: ResultsLike, table: BestKnown | None = None) -> tuple[_Row, ...]:
    """
    Mark each result as ``"below"``, ``"equal"`` or ``"above"`` the best known distance in ``table``.

    The other verdicts are ``"not in the table"``, ``"contradicts the table"`` for a distance above
    its upper bound, ``"no such code"`` for an exhaustive search that found none, and otherwise
    ``"none found (not exhaustive)"``. Tables age, so follow the link before claiming a record.
    Nothing here touches the network.

    INPUT:

    - ``results`` -- a search result, an atlas entry, a linear code or a quantum code, or a list of them
    - ``table`` -- from :func:`read_best_known`; by default, the one that ``skewcodes table download`` has kept for
      each field. If there is none, the verdict is ``"see the link"``

    OUTPUT: a tuple, shown as a table, of rows with the attributes ``q``, ``n``, ``k``,
    ``distance``, ``lower``, ``upper``, ``verdict``, ``source`` (what was searched, and how fully) and ``link``,
    which is empty where codetables.de has no such cell

    EXAMPLES::

        sage: from skewcodes import compare_with_best_known, search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: rows = compare_with_best_known(search_codes(R, 6, 3), {(4, 6, 3): (4, 4)}); rows
        code               d  table  verdict  source      link
        [6, 3] over GF(4)  4  4      equal    exhaustive  https://codetables.de/BKLC/BKLC.php?q=4&n=6&k=3
        sage: rows[0].verdict
        'equal'
        sage: compare_with_best_known(codes.GolayCode(GF(3)))
        code                d  table  verdict       source    link
        [12, 6] over GF(3)  6  -      see the link  one code  https://codetables.de/BKLC/BKLC.php?q=3&n=12&k=6
        No table of linear codes over GF(3) is kept; get it with `skewcodes table download --field 3`.
    """
    if table is not None:
        check_table(table)
    parameters = proved_parameters_of(results)
    if table is not None:
        check_kinds(table, parameters)
    subjects = [Subject(int(proved.q), proved.is_quantum) for proved in parameters]
    tables = dict.fromkeys(subjects, table)
    for subject in tables:
        if table is None and kept_path(subject).exists():
            tables[subject] = read_best_known(q=subject.q, quantum=subject.is_quantum)
    rows = [_row(proved, tables[subject]) for proved, subject in zip(parameters, subjects)]
    comparison = _Comparison(rows)
    comparison.notes = tuple(note for subject in tables for note in _notes(subject, tables[subject], rows))
    return comparison
