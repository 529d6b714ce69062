"""What every reader of codes is asked, and what it answers. ``read_code.py`` chooses among the readers."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Union

from .._base import CodeBase
from .._long_runs.run import Run
from .._quantum import QuantumCode
from .._ring import Field
from .._ring.aliases import IntegerLike

#: A finite field or its order. A bare order leaves the modulus to the text.
FieldLike = Union[Field, IntegerLike]


@dataclass(frozen=True)
class Request:
    """What the user has said about a text. ``None`` leaves a matter to the text."""

    field: FieldLike | None = None
    labels: str | None = None
    parity_check: bool | None = None
    quantum: bool | None = None
    #: The q of a quantum code, whose matrix may lie over GF(q) or GF(q^2).
    levels: int | None = None
    #: How the rows of a matrix stand for stabilizers.
    form: str | None = None
    #: Whether to refuse at once a code that is too long for its distance to be found.
    is_for_distance: bool = False
    run: Run = dataclasses.field(default_factory=Run)


class Reading(NamedTuple):
    """A code, and what its text says besides. Nothing here is proved."""

    code: CodeBase | QuantumCode
    #: What was read, assumed or left out, as clauses for the user. The first starts with "read".
    notes: tuple[str, ...]
    stated_distance: int | None = None


class Reader(NamedTuple):
    """One format. A text that it recognises goes to no other reader: ``read`` gives its code or a ``ValueError``."""

    recognises: Callable[[str], bool]
    read: Callable[[str, Request], Reading]


def field_text(field: Field) -> str:
    """Return a field as a note names it."""
    if field.degree() == 1:
        return f"GF({field.order()})"
    return f"GF({field.order()}) with modulus {field.modulus().change_variable_name('y')}"


def counted(count: int, noun: str) -> str:
    """Return "1 row" or "2 rows"."""
    return f"{count} {noun}{'s' * (count != 1)}"
