"""
Join what the user, the caption and the row say about one claim, and stop where they disagree.

Where the user overrules the text, a warning is added to ``doubts``.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import isqrt

from ..._ring import Element, Field, Twist, twist_of, twisted_ring
from ..files import located
from ..polynomials.parse import read_element
from ..polynomials.tokens import Source
from .entries import Entry, Written
from .statements import Statement, stated_parameters

CONSTRUCTIONS = ("hermitian", "css", "symplectic")


@dataclass(frozen=True)
class Options:
    """What the user has said, as in :func:`verify_table`. ``None`` leaves a matter to the text."""

    field: Field
    #: Whether the user chose the field's modulus, and not just its order.
    has_modulus: bool = False
    twist: int | None = None
    constant: Element | None = None
    length: int | None = None
    form: str | None = None
    construction: str | None = None
    order: str | None = None
    labels: str | None = None
    ignored: frozenset[str] = frozenset()

    def twist_with(self, power: int) -> Twist:
        return twist_of(twisted_ring(self.field, power))


def twist_text(twist: Twist) -> str:
    """Return a twist as a note names it."""
    if twist.power == 0:
        return "no twist (twist=0)"
    return f"the twist c -> c^{twist.field.characteristic() ** twist.power} (twist={twist.power})"


def with_caption(entry: Entry, stated: Statement, options: Options) -> Entry:
    """Return the entry with what its caption and the user add to it."""
    is_bare = (entry.length, entry.dimension, entry.distance) == (None, None, None)
    values = (stated_parameters(entry.caption) if is_bare else {}) | stated.values
    names = {"n": "length", "k": "dimension", "d": "distance", "m": "block_length", "index": "index"}
    for symbol in sorted(names.keys() & values.keys()):
        own = getattr(entry, names[symbol])
        # Above quantum codes, n, k and d may be those of the linear codes.
        if own not in (None, int(values[symbol])) and not (entry.is_quantum and symbol in ("n", "k", "d")):
            raise ValueError(f"the caption has {symbol} = {values[symbol]}, but this row has {own}")
        entry = replace(entry, **{names[symbol]: int(values[symbol]) if own is None else own})  # type: ignore[arg-type]
    if options.length is not None and entry.length not in (None, options.length):
        raise ValueError(f"this row has length {entry.length}, but length={options.length} was given")
    kinds = {kind for written in entry.polynomials for kind in written.kinds}
    in_caption = [name for name in "ghf" if name in values]
    # Above codes of one block, a polynomial is an example.
    shared = [name for name in in_caption if name not in kinds and (stated.is_quasi or "f" in kinds)]
    written = [Written(Source(values[name], entry.source.first_line), (name,)) for name in shared]
    notes = [f"left out the caption's {name}" for name in in_caption if name not in shared]
    entry = replace(entry, polynomials=(*written, *entry.polynomials), notes=(*entry.notes, *notes))
    return replace(entry, length=entry.length or options.length)


def check_field(entry: Entry, stated: Statement, options: Options, doubts: list[str]) -> None:
    """Refuse a row that lies over another field."""
    field, order = options.field, int(options.field.order())
    orders = {entry.field_order} if entry.field_order else stated.orders
    if orders and order not in orders and not (entry.is_quantum and order in {q * q for q in orders}):
        named = " or ".join(f"GF({q})" for q in sorted(orders))
        raise ValueError(f"this row is over {named}, but field={order} was given")
    if stated.modulus is not None and stated.modulus.list() != field.modulus().list():
        modulus = str(stated.modulus).replace(" ", "")
        if not options.has_modulus:
            raise ValueError(f"the text's field is not Sage's default one; give it with modulus='{modulus}'")
        doubts.append(f"the text states the modulus {modulus}, but the field given has {field.modulus()}")


def twists_of(stated: Statement, options: Options, has_blocks: bool, doubts: list[str]) -> tuple[list[Twist], str]:
    """Return the twists that may be meant, the likeliest first, and on what ground."""
    power = 0 if stated.is_skew is False else stated.twist
    if options.field.degree() == 1:
        return [options.twist_with(0)], "as the field is prime"
    if options.twist is not None:
        if (isinstance(power, int) and power != options.twist) or (
            power is None and stated.is_skew and not options.twist
        ):
            kind = "ordinary codes, not skew ones" if power == 0 else "another twist"
            doubts.append(f"the text speaks of {kind}, but twist={options.twist} was given")
        return [options.twist_with(options.twist)], "as given"
    if isinstance(power, str):
        raise ValueError(f"cannot tell which twist is meant by {power!r}; for c -> c^(p^R), give twist=R")
    if power is not None:
        return [options.twist_with(power)], "as the text says"
    if stated.is_skew or not has_blocks:
        is_only_one = stated.is_skew and options.field.degree() == 2
        return [options.twist_with(1)], "as the text says" if is_only_one else "by default"
    # No divisibility would betray a wrong guess here.
    return [options.twist_with(0), options.twist_with(1)], "which the text does not state"


def constant_of(
    entry: Entry, stated: Statement, options: Options, has_blocks: bool, doubts: list[str]
) -> tuple[Element, str]:
    """Return the c of x^m - c, and on what ground."""
    text = stated.values.get("constant") if entry.constant is None else entry.constant
    if text is not None:
        with located("the constant"):
            constant = read_element(text, options.twist_with(0))
        if not constant:
            raise ValueError("the constant must be nonzero, got 0")
        if entry.constant is not None:
            return constant, "as the row says"
        if options.constant is None:
            return constant, "as the caption says"
        if constant != options.constant:
            doubts.append(f"the caption has the constant {text}, but another was given")
    if options.constant is not None:
        return options.constant, "as given"
    if has_blocks and stated.is_twisted and options.field.order() > 2:
        raise ValueError("the codes are quasi-twisted, but the c of x^m - c is not stated; give constant=C")
    return options.field.one(), "by default"


def constructions_of(entry: Entry, stated: Statement, options: Options) -> list[str]:
    """Return the ways in which the row's linear code may give its quantum code."""
    order = int(options.field.order())
    root = isqrt(order) if isqrt(order) ** 2 == order else None
    levels = {"hermitian": root, "css": order, "symplectic": order}
    named = [options.construction] if options.construction else stated.constructions
    q = entry.field_order or (root if root in stated.orders or (order == 4 and not named) else None)
    found = [name for name in named or CONSTRUCTIONS if levels[name] and q in (None, levels[name])]
    if not found:
        raise ValueError(f"the {named[0]} construction makes no such quantum code from a code over GF({order})")
    found = [name for name in found if (levels[name] or 0) <= 16]
    if not found:
        raise ValueError(f"expected quantum codes of at most 16 levels, got codes over GF({order})")
    return found
