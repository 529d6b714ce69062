"""Where a row can be read in several ways, its n and k choose among them, or else the user must."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ..._codes import ThetaCyclicCode
from ..._ring import Twist
from ..._ring.notation import format_element
from ..files import located
from ..polynomials.parse import read_polynomial
from .building import Claim, built
from .entries import Entry
from .forms import FORMS, Polynomials, polynomials_of
from .settings import Options, check_field, constant_of, constructions_of, twist_text, twists_of, with_caption
from .statements import Statement

_CONSTRUCTION_NOTES = {
    "hermitian": "made the quantum code by the Hermitian construction",
    "css": "made the quantum code by the CSS construction, from the code and itself",
    "symplectic": "made the quantum code from the words as (X | Z), with X the first half of the blocks",
}
# Dividing under every other twist would take seconds beyond this.
_MAX_LENGTH_FOR_OTHER_TWISTS = 1000


def _polynomials(entry: Entry, twist: Twist, options: Options) -> Polynomials:
    found = polynomials_of(entry.polynomials, lambda text: read_polynomial(text, twist, options.order, options.labels))
    if len(found.listed) == 1 and entry.dimension is None and entry.polynomials[0].kinds == ("polynomial",):
        # In a bare list, "h = ..." only names a generator.
        return Polynomials([("polynomial", found.listed[0][1])])
    return found


def _has_blocks(entry: Entry, polynomials: Polynomials, stated: Statement, options: Options) -> bool:
    if len(polynomials.but("h")) != 1:
        return bool(polynomials.but("h"))
    form = options.form or (stated.form if stated.form in FORMS else None)
    if entry.index or (entry.block_length and entry.length):
        return (entry.index or 1) > 1 or entry.block_length not in (None, entry.length)
    if polynomials.of_kind("h") and not polynomials.of_kind("g", "generator"):
        return True
    if stated.is_quasi and form is None and not polynomials.of_kind("f"):
        raise ValueError(
            "the codes have several blocks, but the row has one polynomial; "
            "give form='1,f' for the generator (1, f), or form='blocks' for a code of one block"
        )
    return form == "1,f" or (stated.is_quasi and form != "blocks")


def _forms(polynomials: Polynomials, stated: Statement, options: Options) -> tuple[list[str], list[str]]:
    """Return the forms that the text allows; and others, which are tried only to explain a failure."""
    if len(polynomials.tuples) > 1:
        return ["blocks"], []
    if stated.generator_count > 1:
        raise ValueError(f"the codes have {stated.generator_count} generators; write each as a tuple in brackets")
    if polynomials.of_kind("block"):
        return ["blocks"], []
    if options.form:
        return [options.form], []
    if stated.form and stated.form not in FORMS:
        raise ValueError(f"the caption's form {stated.form} is not understood; write each generator as a tuple")
    is_named = bool(polynomials.of_kind("f"))
    # The order of the blocks changes no parameter.
    others = ["g,fg", "fg", "1,f"]
    if stated.form == "blocks" and is_named and len(polynomials.of_kind("f")) < len(polynomials.listed):
        return ["blocks", *others], []
    if stated.form:
        # Without names, the row may show the f or the finished blocks.
        return list(dict.fromkeys([stated.form] if is_named else [stated.form, "blocks"])), []
    if polynomials.tuples or len(polynomials.of_kind("g")) > 1:
        return ["blocks"], others
    return ([*others, "blocks"] if is_named and polynomials.of_kind("g", "h") else ["blocks", *others]), []


def _chosen(readings: list[Claim]) -> Claim:
    fitting = [reading for reading in readings if reading.fits()]
    if len(fitting) > 1:
        codes = [(reading.construction, reading.linear_code.generator_matrix().echelon_form()) for reading in fitting]  # type: ignore[union-attr]
        fitting = [reading for i, reading in enumerate(fitting) if codes[i] not in codes[:i]]
    if len(fitting) > 1:
        ways = [
            f"{one.choices(fitting)} for {FORMS[one.form]}"
            if one.form and "form" in one.choices(fitting)
            else one.choices(fitting)
            for one in fitting
        ]
        raise ValueError(
            f"{len(fitting)} readings give different codes with the stated n and k; pass {', or '.join(ways)}"
        )
    return next(iter(fitting or [reading for reading in readings if reading.code is not None] or readings))


def _with_hints(claim: Claim, unlikely: list[Claim], had_rivals: bool) -> Claim:
    """Say whether a wrong dimension may come from the reading."""
    hints = [f"The stated n and k come out with {other.choices([claim])}." for other in unlikely if other.fits()]
    if had_rivals and not hints and not claim.failure and not claim.fits():
        hints.append("No other reading of the row gives the stated n and k.")
    return replace(claim, hints=(*claim.hints, *hints))


def _other_twists(claim: Claim, options: Options) -> Iterator[Twist]:
    """Yield the twists under which the generator of a code of one block divides too, and gives another code."""
    code = claim.linear_code
    if not isinstance(code, ThetaCyclicCode) or code.length() > _MAX_LENGTH_FOR_OTHER_TWISTS:
        return
    coefficients = code.generator_polynomial().list()
    for twist in map(options.twist_with, range(min(options.field.degree(), 16))):
        is_other = any(twist.theta(c) != claim.twist.theta(c) for c in coefficients)
        if is_other and twist.right_divides(
            twist.polynomial(coefficients), twist.binomial(code.length(), code.constant())
        ):
            yield twist


def claim_of(entry: Entry, stated: Statement, options: Options) -> Claim:
    """Return the one reading of an entry, or raise a ``ValueError`` that names its line."""
    place = f"line {entry.source.first_line}"
    doubts: list[str] = []

    with located(place):
        entry = with_caption(entry, stated, options)
        check_field(entry, stated, options, doubts)
    first = _polynomials(entry, options.twist_with(0), options)
    with located(place):
        has_blocks = _has_blocks(entry, first, stated, options)
        twists, twist_ground = twists_of(stated, options, has_blocks, doubts)
        constant, constant_ground = constant_of(entry, stated, options, has_blocks, doubts)
        constructions: Sequence[str | None] = constructions_of(entry, stated, options) if entry.is_quantum else [None]
        forms, unlikely_forms = _forms(first, stated, options) if has_blocks else ([], [])
    by_twist = {twist: _polynomials(entry, twist, options) if twist.power else first for twist in twists}
    errors: list[ValueError] = []

    def readings(forms: Sequence[str | None]) -> list[Claim]:
        found = []
        for twist, form, construction in product(twists, forms, constructions):
            try:
                found.append(built(Claim(entry, twist, form, construction, ""), by_twist[twist], constant))
            except ValueError as error:
                errors.append(error)
        return found

    with located(place):
        allowed = readings(forms or [None])
        if not allowed:
            advice = [f"; it fits form={other.form!r}" for other in readings(unlikely_forms) if other.fits()]
            raise ValueError(f"{errors[0]}{''.join(advice[:1])}")
        claim = _chosen(allowed)
    claim = _with_hints(claim, [] if claim.fits() else readings(unlikely_forms), len(allowed) > 1)
    if twist_ground == "by default":
        assumed = f"The twist was assumed to be c -> c^{options.field.characteristic()} (twist=1)"
        claim = replace(
            claim, hints=(*claim.hints, f"{assumed}; an ordinary cyclic or constacyclic code needs twist=0.")
        )
    for other in _other_twists(claim, options):
        doubts.append(f"g also divides with {twist_text(other)}, which may give another code")
    notes = [
        f"used {twist_text(claim.twist)}, {twist_ground}",
        f"used the constant {format_element(constant)}, {constant_ground}",
    ]
    if claim.form:
        ground = ", as no other code of the row has the stated n and k" * (len(allowed) > 1 and claim.fits())
        notes.append(f"took {FORMS[claim.form]} for the blocks (form={claim.form!r}){ground}")
    if claim.construction:
        notes.append(_CONSTRUCTION_NOTES[claim.construction])
    return replace(claim, notes=(*notes, *claim.notes, *entry.notes, *stated.notes), warnings=tuple(doubts))
