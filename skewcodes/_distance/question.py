"""A code whose distance is asked for, as plain data that can go to the kernel or to another machine."""

from __future__ import annotations

from typing import Any, NamedTuple

from .._ring.native import kernel, native_field, settings


class DistanceQuestion(NamedTuple):
    """The least weight in the span of ``rows`` outside the span of ``excluded``. Both are labels, row by row."""

    field: tuple[int, bytes]
    rows: bytes
    length: int
    excluded: bytes
    use_structure: bool

    def prover(self, control: Any, threads: int = 1) -> Any:
        """Return the kernel's object that plans the work, and does any share of it."""
        field = native_field(self.field)
        return kernel.Prover(
            field, self.rows, self.length, self.excluded, self.use_structure, settings(threads), control
        )
