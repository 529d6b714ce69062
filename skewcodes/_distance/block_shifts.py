"""The shift that the kernel finds in a generator matrix."""

from __future__ import annotations

from typing import NamedTuple

from .._long_runs.run import Run
from .._ring import Element, elements_of, kernel_field
from .._ring.aliases import CodeLike
from .._ring.native import kernel, native_field
from .matrices import fits_kernel, generator_matrix_of, row_labels


class BlockShift(NamedTuple):
    """
    Maps each block ``(x_0, ..., x_last)`` to ``(constant * t(x_last), t(x_0), ...)``, where ``t(x) = x^(p^power)``.

    It keeps the code without its last ``tail`` positions, and the blocks hold an information set.
    """

    blocks: int
    block_length: int
    interleaved: bool
    power: int
    constant: Element
    tail: int


def block_shift_of(code: CodeLike) -> BlockShift | None:
    """Return the shift with the longest blocks that a code or matrix has, if there is one."""
    matrix = generator_matrix_of(code)
    if not fits_kernel(matrix):
        return None
    field = matrix.base_ring()
    arguments = (native_field(kernel_field(field)), row_labels(matrix), matrix.ncols())
    found = Run().in_kernel(lambda control: kernel.block_shift(*arguments, control))
    if found is None:
        return None
    shift = BlockShift(*found)
    return shift._replace(constant=elements_of(field, [shift.constant])[0])
