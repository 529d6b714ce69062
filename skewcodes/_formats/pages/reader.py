"""Rebuild the code of a construction page of codetables.de, step by step. No text is evaluated."""

from __future__ import annotations

import html
import re
from graphlib import CycleError, TopologicalSorter

from sage.rings.finite_rings.finite_field_base import FiniteField

from ..._base import CodeBase, FastLinearCode
from ..._distance import reaches
from ..._long_runs.run import Run
from ..files import located
from ..latex import blank, line_at
from ..matrices.stated_field import StatedField, default_field, order_of, stated_modulus, stated_orders
from ..polynomials.tokens import has_conway_modulus
from ..programs.shift_codes import checked_length
from ..reading import FieldLike, Reader, Reading, Request, counted, field_text
from . import basic_codes, derived_codes
from .steps import Match, Step, Wording, references

_PARAMETERS = r"\[\s*(?P<n>\d{1,9})\s*,\s*(?P<k>\d{1,9})\s*(?:,\s*(?P<d>\d{1,9})\s*)?\]"
_FIELD = r"over\s+(?P<field>GF\([\d^ ]+\))"
_NUMBER = re.compile(r"\[(\d{1,9})\]\s*:")
_HEADING = re.compile(
    rf"(?:{_NUMBER.pattern}\s*)?{_PARAMETERS}"
    # The heading of the zero code names no field.
    rf"(?:\s*Code(?=\s+ZeroCode)|(?:\"[^\"]*\"|[^\[\]\"]){{0,160}}?Linear\s+Code\s+{_FIELD})"
)
_TITLE = re.compile(rf"Construction\s+of\s+a\s+linear\s+code\s+{_PARAMETERS}\s+{_FIELD}")
_FOOTER = re.compile(r"last\s+modified|From\s+Brouwer|^\s*Notes\b|This\s+page\s+is\s+maintained|\bLb\(\d", re.M)
_TAG = re.compile(r"</?[A-Za-z][^<>]*>")
_STEP_IN_PLACE_OF_ROWS = re.compile(
    r"\s*(?:[A-Z]\w+Code\b|(?:code\s+found|Construction\s+from|Dual\s+of|\w+ing\s+of)\b)"
)

# To look for a word that shows a choice of ours to be a bad one.
_CHECKING_SECONDS = 2


def is_page(text: str) -> bool:
    """Return whether ``text`` is a construction, and not just a code as Magma prints it."""
    headings = list(_HEADING.finditer(text))
    return bool(_TITLE.search(text)) or any(
        heading[1] or _STEP_IN_PLACE_OF_ROWS.match(text, heading.end()) for heading in headings
    )


def _field_named(heading: Match, headings: list[Match], bodies: list[str]) -> str:
    """Return the field in a heading, or else in that of a step that uses this one, or else in the title."""
    users = [other for other, body in zip(headings, bodies) if int(heading[1] or 1) in references(body)]
    for source in [heading, *users, *_TITLE.finditer(heading.string)]:
        if source["field"]:
            return source["field"]
    raise ValueError("nothing says which field this code lies over; paste the title too")


def _stated_field(name: str, body: str, given: FieldLike | None) -> StatedField:
    """A page's w is Magma's, the root of the Conway polynomial."""
    (order,) = stated_orders(name)
    field = given if isinstance(given, FiniteField) and given.order() == order else default_field(order)
    if field.degree() > 1 and not has_conway_modulus(field):
        raise ValueError(f"the page's w is a root of the Conway polynomial, but this field has {field.modulus()}")
    modulus, _ = stated_modulus(body[body.find("where") :] if "where" in body else "", order)
    if modulus is None or modulus.list() == field.modulus().list():
        return StatedField(field)
    raise ValueError(f"its w is a root of {modulus}; only the Conway polynomial {field.modulus()} is supported")


def _steps(text: str, given: FieldLike | None, built: dict[int, CodeBase], run: Run) -> list[Step]:
    headings = list(_HEADING.finditer(text))
    starts = {heading.start() for heading in headings}
    for label in _NUMBER.finditer(text):
        if label.start() not in starts:
            raise ValueError(
                f"line {line_at(text, label.start())}: expected [n, k, d] Linear Code over GF(q) after {label[0]}"
            )
    if not headings:
        raise ValueError("expected the steps of a construction below its title, found none")
    steps: list[Step] = []
    bodies = [text[heading.end() : following.start()] for heading, following in zip(headings, headings[1:])]
    bodies.append(_FOOTER.split(text[headings[-1].end() :])[0])
    for heading, body in zip(headings, bodies):
        line, number = line_at(text, heading.start()), int(heading[1] or 1)
        with located(f"line {line}"):
            if any(step.number == number for step in steps):
                raise ValueError(f"a second step [{number}]; keep one construction a file")
            parameters = checked_length(heading["n"]), int(heading["k"]), int(heading["d"]) if heading["d"] else None
            stated = _stated_field(_field_named(heading, headings, bodies), body, given)
        first_line = line_at(text, heading.end() + len(body) - len(body.lstrip()))
        steps.append(Step(number, *parameters, stated, heading[0], line, body.strip(), first_line, built, run))
    return steps


def _check_last(step: Step, text: str, given: FieldLike | None) -> None:
    order = int(step.field.order())
    if order_of(given) not in (None, order):
        raise ValueError(f"the page builds a code over GF({order}), but GF({order_of(given)}) was asked for")
    for title in _TITLE.finditer(text):
        if (int(title["n"]), int(title["k"]), {order}) != (step.length, step.dimension, stated_orders(title["field"])):
            raise ValueError(
                f"the title promises a [{title['n']}, {title['k']}] code over {title['field']}, but the last step "
                f"makes a [{step.length}, {step.dimension}] code over GF({order}); paste one whole construction"
            )


def _wordings(steps: list[Step]) -> dict[int, tuple[Wording, Match]]:
    """Return how each step is worded, or name all that are not known."""
    found = {}
    for step in steps:
        for wording in (*basic_codes.WORDINGS, *derived_codes.WORDINGS):
            if match := wording.pattern.fullmatch(step.text):
                found[step.number] = wording, match
                break
    if unknown := [step for step in steps if step.number not in found]:
        raise ValueError(
            "; ".join(
                f"line {step.line}, step [{step.number}]: {' '.join(step.text.split())[:60]!r} is not supported"
                for step in unknown
            )
        )
    return found


def _in_building_order(steps: list[Step], wordings: dict[int, tuple[Wording, Match]]) -> list[Step]:
    """A step may refer to one below it."""
    by_number = {step.number: step for step in steps}
    # Elsewhere, [1] is a row of a matrix.
    needs = {
        step.number: references(step.text) if wordings[step.number][0] in derived_codes.WORDINGS else []
        for step in steps
    }
    for step in steps:
        if absent := [number for number in needs[step.number] if number not in by_number]:
            raise ValueError(
                f"line {step.heading_line}, step [{step.number}]: it needs step [{absent[0]}], which is not there; "
                "paste the whole construction"
            )
    try:
        return [by_number[number] for number in TopologicalSorter(needs).static_order()]
    except CycleError as error:
        raise ValueError(f"step [{error.args[1][0]}] is built from itself") from None


def _check_choices(last: Step, choices: str) -> None:
    """Refuse a code that is soon seen to be worse than the page's, since the fault may be ours."""
    try:
        is_as_good = reaches(last.built[last.number], last.distance or 0, last.run.locally().within(_CHECKING_SECONDS))
    except TimeoutError:
        return
    if not is_as_good:
        raise ValueError(
            f"the code that was rebuilt has a distance below the page's {last.distance}, and may not be the page's "
            f"code: the wording leaves a choice in {choices}"
        )


def _read_page(text: str, request: Request) -> Reading:
    """Return the code of the last step."""
    if re.search(r"(?i)<(?:html|pre)\b", text):
        text = html.unescape(_TAG.sub(lambda tag: blank(tag[0]), text))
    text = re.sub(r"[^\S\n]", " ", text.replace("\\\n", "").replace("\u200b", ""))
    codes: dict[int, CodeBase] = {}
    steps = _steps(text, request.field, codes, request.run)
    last = steps[-1]
    _check_last(last, text, request.field)
    wordings = _wordings(steps)
    for step in _in_building_order(steps, wordings):
        with located(f"line {step.heading_line}, step [{step.number}]"):
            wording, match = wordings[step.number]
            made = wording.build(step, match)
            code = codes[step.number] = made if isinstance(made, CodeBase) else FastLinearCode(made)
            if (code.length(), code.dimension(), code.base_field()) != (step.length, step.dimension, step.field):
                raise ValueError(f"the page states a [{step.length}, {step.dimension}] code, but this makes a {code}")
    notes = [f"read {counted(len(steps), 'step')} of a construction page, over {field_text(last.field)}"]
    if free := [f"[{number}]" for number, (wording, _) in wordings.items() if wording.leaves_choice]:
        choices = f"step{'s' * (len(free) > 1)} {', '.join(free)}"
        notes.append(f"the wording leaves a choice in {choices}, so the code may differ from the table's own")
        if last.distance and last.dimension:
            _check_choices(last, choices)
    return Reading(codes[last.number], tuple(notes), last.distance)


PAGE = Reader(is_page, _read_page)
