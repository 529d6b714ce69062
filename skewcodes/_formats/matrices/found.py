"""A matrix as any format hands it over: before its field is chosen, and before it is known what its rows mean."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy
from sage.all import matrix

from ..._ring import Field
from ..._ring.native import kernel
from ..._ring.words import Matrix
from ..files import located
from ..polynomials.symbols import labelled_element
from ..reading import Request, counted, field_text
from .stated_field import StatedField, field_of_text, stated_orders
from .stated_parameters import Parameters

#: The rows are parity checks, or the text only seems to say so.
CHECKS, PERHAPS_CHECKS = "checks", "perhaps checks"

_STATED_LABELS = re.compile(r"\blabels[\"']?\s*[:=]\s*[\"']?(digits|powers)\b|\bof (?:c|qecc)(?:_\d+){4}$", re.M)
_MAX_ENTRIES = 2**28


class Entries(NamedTuple):
    """A matrix over its field, with the line of each row."""

    matrix: Matrix
    lines: Sequence[int]
    #: What the lines are lines of, if they are not those of the file.
    source: str = ""
    notes: tuple[str, ...] = ()
    #: What a line of numbers above the matrix states.
    stated: tuple[Parameters, ...] = ()

    def size(self) -> str:
        rows = self.matrix
        return (
            f"{counted(rows.nrows(), 'row')} and {counted(rows.ncols(), 'column')} over {field_text(rows.base_ring())}"
        )


@dataclass
class FoundMatrix(ABC):
    #: The text around the matrix, which may name the field or the parameters.
    context: str = ""
    role: str | None = None
    #: Whether the file divides each row in the middle.
    is_halved: bool = False
    notes: tuple[str, ...] = ()

    def cells(self) -> set[str]:
        """Return the entries as they are written, if they may show the field."""
        return set()

    @abstractmethod
    def _entries(self, stated: StatedField, labels: str | None, request: Request) -> Entries: ...

    def over(self, stated: StatedField, request: Request) -> Entries:
        """Return the matrix over this field."""
        written = _STATED_LABELS.search(self.context)
        labels = request.labels if written is None else written[1] or "digits"
        if request.labels not in (None, labels):
            raise ValueError(f"the text says that its labels are {labels}, but {request.labels} were asked for")
        entries = self._entries(stated, labels, request)
        return entries._replace(notes=(*self.notes, *entries.notes))

    def over_own_field(self, request: Request) -> Entries:
        """Return the matrix over the field that the user or else the text names."""
        stated = field_of_text(self.context, request.field, self.cells())
        is_assumed = request.field is None and not stated_orders(self.context) and stated.field.order() == 2
        try:
            entries = self.over(stated, request)
        except ValueError as error:
            if is_assumed and "GF(2)" in str(error):
                raise ValueError(f"{error}; if the matrix is not binary, name its field, as in field=4") from None
            raise
        return entries._replace(notes=(*entries.notes, *["assumed GF(2), as no field is named"] * is_assumed))


def check_length(columns: int, request: Request, may_be_quantum: bool) -> None:
    """Refuse, before the work of reading it, a matrix that is too wide for the distance that is wanted."""
    if request.is_for_distance and columns > kernel.MAX_LENGTH * (2 if may_be_quantum else 1):
        raise ValueError(f"expected a code of length at most {kernel.MAX_LENGTH}, got rows of {columns} entries")


def check_shape(height: int, width: int) -> None:
    """Refuse a size that a file merely states, if the matrix would not fit in memory."""
    if height < 0 or width < 1 or max(height, 1) * width > _MAX_ENTRIES:
        raise ValueError(f"expected a matrix with a column and at most 2^28 entries, got {height} by {width}")


@dataclass
class IntegerMatrix(FoundMatrix):
    """A matrix of integers that a program wrote, by its nonzero entries."""

    shape: tuple[int, int] = (0, 0)
    rows: Sequence[int] = ()
    columns: Sequence[int] = ()
    values: Sequence[int] = ()
    #: What the file calls the matrix, if it holds several.
    name: str = ""

    @classmethod
    def of_supports(cls, supports: Sequence[Sequence[int]], length: int, name: str = "") -> IntegerMatrix:
        """Return the matrix with ones at these positions of each row."""
        check_shape(len(supports), length)
        rows = [row for row, support in enumerate(supports) for _ in support]
        columns = [column for support in supports for column in support]
        return cls(shape=(len(supports), length), rows=rows, columns=columns, values=[1] * len(rows), name=name)

    def _entries(self, stated: StatedField, labels: str | None, request: Request) -> Entries:
        check_length(self.shape[1], request, request.quantum is True)
        elements, source = {}, self.name or "the matrix"
        for value, index in zip(*numpy.unique(numpy.array(self.values, dtype=numpy.int64), return_index=True)):
            with located(f"row {self.rows[index] + 1}, column {self.columns[index] + 1} of {source}"):
                elements[int(value)] = labelled_element(stated.field, int(value), labels)
        result = matrix(stated.field, *self.shape)
        for row, column, value in zip(self.rows, self.columns, self.values):
            result[row, column] = elements[value]
        return Entries(result, range(1, self.shape[0] + 1), source, labels_note(stated.field, labels))


def labels_note(field: Field, labels: str | None) -> tuple[str, ...]:
    """Return how integers were read, where there is a choice."""
    is_choice = labels is not None and field.degree() > 1 and field.order() > 4
    return (f"integers stand for elements by the custom {labels!r}",) * is_choice
