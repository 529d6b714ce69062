"""From a question about codes to the family of submodules that answers it."""

from __future__ import annotations

import math
import time
from itertools import chain

from .._factors.blocks import Block
from .._factors.lattice import FactorLattice
from .._long_runs.progress import Progress
from .._ring import Element, kernel_field, label_of, labels_of
from .._ring.native import overrides
from .pieces import BlockData, Family

DUALITIES = tuple(
    prefix + kind for prefix in ("", "hermitian-") for kind in ("self-dual", "self-orthogonal", "dual-containing")
)
#: The kernel counts with 128-bit integers.
INDEX_LIMIT = 2**125


def check_duality(duality: str | None, field_degree: int, field_order: int, length: int, dimension: int) -> None:
    """Refuse a ``duality`` that is unknown, or that makes no sense for these parameters."""
    if duality is None:
        return
    if duality not in DUALITIES:
        raise ValueError(f"duality must be None or one of {', '.join(DUALITIES)}, got {duality!r}")
    if duality.startswith("hermitian") and field_degree % 2:
        raise ValueError(f"a Hermitian duality needs a field whose order is a square, got GF({field_order})")
    for kind, possible, relation in (
        ("self-dual", 2 * dimension == length, "exactly"),
        ("self-orthogonal", 2 * dimension <= length, "at most"),
        ("dual-containing", 2 * dimension >= length, "at least"),
    ):
        if duality.endswith(kind) and not possible:
            raise ValueError(f"a {kind} code has dimension {relation} half its length, got [{length}, {dimension}]")


def family_for(
    lattice: FactorLattice, constant: Element, dimension: int, duality: str | None, deadline: float = math.inf
) -> Family:
    """Return the family of the codes with this dimension and duality. Raises ``TimeoutError`` after ``deadline``."""
    field = lattice.twist.field
    product = "none" if duality is None else "hermitian" if duality.startswith("hermitian") else "euclidean"
    # A dual-containing code is the dual of a self-orthogonal one.
    take_duals = duality is not None and duality.endswith("dual-containing")
    conjugate = constant ** field.order().isqrt() if product == "hermitian" else constant
    # Unless the shift keeps the product, only the zero code is self-orthogonal.
    blocks = lattice.blocks if product == "none" or constant * conjugate == 1 else []
    data: list[BlockData] = []
    with Progress("Setting up the search") as progress:
        for block in _search_order(blocks):
            if time.monotonic() > deadline:
                raise TimeoutError
            data.append(_block_data(lattice, block))
            progress.update(len(data) / len(blocks))
    return Family(
        field=kernel_field(field),
        power=lattice.twist.power,
        length=lattice.length,
        constant=label_of(constant),
        dimension=lattice.length - dimension if take_duals else dimension,
        blocks=tuple(data),
        product=product,
        take_duals=take_duals,
        use_symmetries=True,
        portable=overrides().portable,
        scramble=overrides().scramble,
    )


def _search_order(blocks: list[Block]) -> list[Block]:
    # The smallest block most often has a light word; after it, large blocks break the most symmetry.
    # Checkpoints hold positions in this order, so changing it needs a new checkpoint version.
    return blocks[:1] + blocks[:0:-1]


def _block_data(lattice: FactorLattice, block: Block) -> BlockData:
    # Every column of a block of X^n - c has the same height.
    basis = labels_of(lattice.twist.field, chain(*block.digit_vectors))
    counts = tuple(min(count, INDEX_LIMIT) for count in block.cells.by_size)
    return BlockData(block.degree, len(block.heights), block.heights[0], block.digits, basis, counts)
