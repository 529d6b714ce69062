"""Check the claims of a paper's table, or of a list of polynomials."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._base import CodeBase
from ..._distance import DistanceBounds, bounds_within
from ..._long_runs.run import Run
from ..._quantum import QuantumCode
from ..._ring import Element, Field, integer_argument
from ..._ring.aliases import FilePath, IntegerLike, Seconds
from ..._ring.errors import OutOfReachError
from ..._ring.words import field_element
from ..files import decode, located, read_text
from ..matrices.stated_field import default_field, order_of
from ..polynomials.coefficient_strings import check_order, stated_order
from ..polynomials.parse import read_element
from ..polynomials.symbols import check_labels
from ..reading import FieldLike, counted, field_text
from .building import Claim
from .forms import FORMS
from .headings import plain_name
from .listing import argument_entries, is_table, refuse_matrix, split_entries
from .readings import claim_of
from .settings import CONSTRUCTIONS, Options
from .statements import statement_of

_LOOKS_LIKE_A_PATH = re.compile(r"[\w~./ -]*(?:/[\w.-]*|\w\.[A-Za-z]+)")
_MAX_LINES_NAMED = 6


class CheckedRow(NamedTuple):
    line: int
    #: "proved", "failed", "not settled" or "not read".
    verdict: str
    message: str
    code: CodeBase | QuantumCode | None = None
    bounds: DistanceBounds | None = None

    def __repr__(self) -> str:
        return self.message


@dataclass(repr=False)
class Verification:
    """The rows of a table with their verdicts. It is true only if every row is proved."""

    rows: list[CheckedRow]
    notes: list[str]
    warnings: list[str]

    def __bool__(self) -> bool:
        return all(row.verdict == "proved" for row in self.rows)

    def __iter__(self) -> Iterator[CheckedRow]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, position: int) -> CheckedRow:
        return self.rows[position]

    def __repr__(self) -> str:
        remarks = [f"Note: {note}" for note in self.notes] + [f"Warning: {warning}" for warning in self.warnings]
        return "\n".join([*remarks, *map(repr, self.rows), summary(self.rows)])


@dataclass
class Claims:
    """All that one text claims, read but not yet checked."""

    in_table: bool
    read: list[Claim] = field(default_factory=list)
    unread: list[CheckedRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def is_path(source: str) -> bool:
    """Return whether an argument names a file, and is not itself the text."""
    return "\n" not in source and (os.path.exists(source) or _LOOKS_LIKE_A_PATH.fullmatch(source) is not None)


def _gathered(claims: list[Claim], texts_of: Callable[[Claim], tuple[str, ...]]) -> list[str]:
    """Return each text once, with its lines unless it holds for all."""
    lines: dict[str, list[int]] = {}
    for claim in claims:
        for text in dict.fromkeys(texts_of(claim)):
            lines.setdefault(text, []).append(claim.entry.source.first_line)
    gathered = []
    for text, numbers in lines.items():
        named = ", ".join(map(str, numbers[:_MAX_LINES_NAMED])) + ", ..." * (len(numbers) > _MAX_LINES_NAMED)
        gathered.append(text if len(numbers) == len(claims) else f"line{'s' * (len(numbers) > 1)} {named}: {text}")
    return gathered


def read_claims(text: str, options: Options, is_file: bool = True) -> Claims:
    """Read a text. A fault in a row of a table leaves that row unread, and any other is a ``ValueError``."""
    entries = (split_entries if is_file else argument_entries)(text, options.ignored)
    options, claims = replace(options, order=options.order or stated_order(text)), Claims(is_table(text))
    if not entries:
        raise ValueError("expected at least one polynomial, found none")
    if options.order is None:
        refuse_matrix(entries, options.length)
    statement = cache(lambda caption: statement_of(caption, options.field, options.ignored))
    for entry in entries:
        line = entry.source.first_line
        try:
            with located(f"line {line}"):
                if entry.unread:
                    raise ValueError(entry.unread)
                stated = statement(entry.caption)
            claims.read.append(claim_of(entry, stated, options))
        except ValueError as error:
            if not claims.in_table:
                raise
            message = str(error) if str(error).startswith("line ") else f"line {line}: {error}"
            claims.unread.append(CheckedRow(line, "not read", f"NOT READ: {message}"))
    order = f", with coefficients in {options.order} order" if options.order else ""
    claims.notes = [f"read {counted(len(claims.read), 'code')} over {field_text(options.field)}{order}"]
    claims.notes += _gathered(claims.read, lambda claim: claim.notes)
    claims.warnings = _gathered(claims.read, lambda claim: claim.warnings)
    return claims


def checked(claim: Claim, run: Run) -> CheckedRow:
    """Prove the distance of a claim's code, and compare."""
    entry, code = claim.entry, claim.code

    def row(verdict: str, text: str, bounds: DistanceBounds | None = None) -> CheckedRow:
        hints = claim.hints if verdict == "failed" else ()
        return CheckedRow(
            entry.source.first_line, verdict, "\n    ".join([f"{text}: {claim.shown}", *hints]), code, bounds
        )

    def in_brackets(*values: object) -> str:
        return ("[[{}]]" if entry.is_quantum else "[{}]").format(", ".join(map(str, values)))

    if code is None:
        return row("failed", f"FAILED, {claim.failure}")
    n, k, over = code.length(), code.dimension(), f"over GF({code.base_field().order()})"
    is_true, distance = claim.fits(), entry.distance
    bounds = None
    try:
        bounds = bounds_within(code, run)
        found = f"{in_brackets(n, k, bounds.lower)} {over}, proved"
        if not bounds.exact:
            found = f"{in_brackets(n, k)} {over}, distance NOT settled, {bounds.lower} <= d <= {bounds.upper}"
        if distance is not None and (distance > bounds.upper or (distance < bounds.lower and not entry.is_lower_bound)):
            is_true = False
    except OutOfReachError as error:
        found = f"{in_brackets(n, k)} {over}, distance NOT settled, as {error}"
    if is_true:
        return row("proved" if bounds is not None and bounds.exact else "not settled", found, bounds)
    stated = [n, "k" if entry.dimension is None else entry.dimension]
    stated += [] if distance is None else [f"{'>= ' * entry.is_lower_bound}{distance}"]
    return row("failed", f"FAILED, stated as {in_brackets(*stated)} but {found}", bounds)


def summary(rows: list[CheckedRow]) -> str:
    """Return the line that counts the verdicts."""
    verdicts = [row.verdict for row in rows]
    words = {"proved": "proved", "failed": "FAILED", "not settled": "NOT settled"}
    counts = ", ".join(f"{verdicts.count(verdict)} {word}" for verdict, word in words.items() if verdict in verdicts)
    return f"{len(rows) - verdicts.count('not read')} of {counted(len(rows), 'row')} read{': ' * bool(counts)}{counts}"


def options_of(
    field: FieldLike,
    twist: IntegerLike | None,
    constant: Element | str | None,
    length: IntegerLike | None,
    form: str | None,
    construction: str | None,
    order: str | None,
    labels: str | None,
    ignore: str | Iterable[str],
) -> Options:
    """Check the arguments of :func:`verify_table`."""
    size, has_modulus = order_of(field), isinstance(field, FiniteField)
    if size is None:
        raise TypeError("field must be a finite field or its order, such as GF(4) or 4, got None")
    own: Field = field if has_modulus else default_field(size)
    check_order(order)
    check_labels(labels)
    for name, value, allowed in (("form", form, tuple(FORMS)), ("construction", construction, CONSTRUCTIONS)):
        if value not in (None, *allowed):
            raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, got {value!r}")
    power = None if twist is None else integer_argument("the twist", twist, 0, own.degree() - 1)
    length = None if length is None else integer_argument("length", length, 1)
    ignored = frozenset(map(plain_name, [ignore] if isinstance(ignore, str) else ignore))
    options = Options(own, has_modulus, power, None, length, form, construction, order, labels, ignored)
    if constant is None:
        return options
    with located("the constant"):
        is_text = isinstance(constant, str)
        value = read_element(constant, options.twist_with(0)) if is_text else field_element(own, constant, "it")
        if not value:
            raise ValueError("expected a nonzero element, got 0")
    return replace(options, constant=value)


def verify_table(
    source: str | FilePath,
    field: FieldLike,
    *,
    twist: IntegerLike | None = None,
    constant: Element | str | None = None,
    length: IntegerLike | None = None,
    form: str | None = None,
    construction: str | None = None,
    order: str | None = None,
    labels: str | None = None,
    ignore: str | Iterable[str] = (),
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
) -> Verification:
    r"""
    Build the code of each row of a paper's table, and prove or refute the parameters that the row claims.

    The codes may be cyclic, constacyclic, quasi-cyclic or quasi-twisted, skew or not, or quantum codes that come from
    those. :doc:`/verify` describes the tables that are read. The text is never evaluated.

    INPUT:

    - ``source`` -- a table in LaTeX, CSV or Markdown, a whole paper, or a list of polynomials; or the path of one
    - ``field`` -- the field of the coefficients, or its order
    - ``twist`` -- the `r` of `\theta(c) = c^{p^r}`, so 0 for codes that are not skew; by default, what the text says
    - ``constant`` -- the `c` of `x^m - c`, for rows that state none; by default, what the caption says, or 1
    - ``length`` -- the length, for rows that state none
    - ``form`` -- how a row's polynomials make its generator, where the text does not say: ``"blocks"``, ``"g,fg"``,
      ``"fg"``, ``"fg,g"`` or ``"1,f"``
    - ``construction`` -- how a quantum code comes from the linear one, where the text does not say: ``"hermitian"``,
      ``"css"`` or ``"symplectic"``
    - ``order``, ``labels`` -- for strings of coefficients, as in :func:`parse_polynomial`
    - ``ignore`` -- headings of columns, and symbols or words in the caption, on which the codes do not depend
    - ``time_limit`` -- in seconds, for each row
    - ``threads`` -- how many to use; by default, every core

    OUTPUT: a sequence of rows that prints as a report, and is true only if every row is proved. Its ``notes`` and
    ``warnings`` say what was read and assumed. A row has the attributes ``line``, ``verdict`` (``"proved"``,
    ``"failed"``, ``"not settled"`` or ``"not read"``), ``message``, ``code`` and ``bounds``

    EXAMPLES::

        sage: from skewcodes import verify_table
        sage: report = verify_table('''
        ....: n, k, d, generator
        ....: 8, 4, 4, (1, x^2 + x + 1)
        ....: 8, 4, 4, (1, x + 1)''', 2)
        sage: bool(report), [row.verdict for row in report]
        (False, ['proved', 'failed'])
        sage: report[1]
        FAILED, stated as [8, 4, 4] but [8, 4, 3] over GF(2), proved: (1, x + 1) modulo x^4 - 1
        sage: report[0].code
        [8, 4] quasi-cyclic code of index 2 over GF(2)
    """
    options = options_of(field, twist, constant, length, form, construction, order, labels, ignore)
    Run.checked(time_limit, threads)
    if isinstance(source, str) and not is_path(source):
        claims = read_claims(decode(source.encode(errors="replace")), options)
    else:
        with located(source):
            claims = read_claims(read_text(source), options)
    rows = [*claims.unread, *(checked(claim, Run.checked(time_limit, threads)) for claim in claims.read)]
    return Verification(sorted(rows, key=lambda row: row.line), claims.notes, claims.warnings)
