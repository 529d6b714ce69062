"""From a question about codes to the family of submodules that answers it."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import chain

from .._factors.blocks import Block
from .._factors.cells import uniform_counts
from .._factors.lattice import FactorLattice, lattice_of, product_counts
from .._ring import kernel_field, label_of, labels_of
from .._ring.native import overrides
from .pieces import BlockData, Family, FamilyOptions
from .question import Question

#: The kernel counts with 128-bit integers.
INDEX_LIMIT = 2**125

#: Hears the share of some work that is done, and may raise an exception to end it.
Watch = Callable[[float], None]


def _unwatched(share: float) -> None:
    pass


def lattice_for(question: Question) -> FactorLattice:
    """Return the submodules of a single block of positions."""
    twist = question.twist
    return lattice_of(twist, twist.binomial(question.length // question.blocks, question.constant))


def _submodule_counts(block: Block, index: int, watch: Watch) -> list[int]:
    # Every column of a block of X^m - c has the same height, and each block of positions brings its own columns.
    if index == 1:
        return block.cells.by_size
    return uniform_counts(block.heights[0], index * len(block.heights), block.residue_order, watch)


def class_counts(question: Question, watch: Watch = _unwatched) -> list[int]:
    """Return the number of codes of each dimension with the question's length, index and constant."""
    lattice = lattice_for(question)
    if question.blocks == 1:
        return lattice.counts
    parts = [(block.degree, _submodule_counts(block, question.blocks, watch)) for block in lattice.blocks]
    return product_counts(parts, question.length, watch)[0]


def family_for(question: Question, watch: Watch = _unwatched) -> Family:
    """Return the family of the codes that a question is about."""
    twist, duality, constant = question.twist, question.duality or "", question.constant
    field, lattice = twist.field, lattice_for(question)
    product = next(
        (name for name in ("hermitian", "symplectic") if duality.startswith(name)), "euclidean" if duality else "none"
    )
    # A dual-containing code is the dual of a self-orthogonal one.
    take_duals, lcd = duality.endswith("dual-containing"), duality.endswith("lcd")
    conjugate = constant ** field.order().isqrt() if product == "hermitian" else constant
    blocks = lattice.blocks
    if product != "none" and not lcd and constant * conjugate != 1:
        _check_nothing_is_missed(question)
        blocks = []
    defect = question.ranking.defect
    data: list[BlockData] = []
    for block in _search_order(blocks, defect):
        # Each stage of a large block takes a good part of a second, and is kept.
        for stage in ("chains", "basis", "digit_vectors"):
            watch(len(data) / len(blocks))
            getattr(block, stage)
        counts = tuple(min(count, INDEX_LIMIT) for count in _submodule_counts(block, question.blocks, watch))
        columns, basis = (
            question.blocks * len(block.heights),
            _basis(lattice, block, question.blocks, product == "symplectic"),
        )
        data.append(BlockData(block.degree, columns, block.heights[0], block.digits, basis, counts))
    # A quantum code without logical qudits takes its distance from the stabilizer.
    outside_dual = question.ranking.outside_dual and 2 * question.dimension + defect > question.length
    return Family(
        field=kernel_field(field),
        power=twist.power,
        length=question.length,
        constant=label_of(constant),
        dimension=question.length - question.dimension if take_duals else question.dimension,
        blocks=tuple(data),
        product=product,
        take_duals=take_duals,
        use_symmetries=True,
        portable=overrides().portable,
        scramble=overrides().scramble,
        options=FamilyOptions(question.blocks, lcd, defect, outside_dual, overrides().use_structure),
    )


def _check_nothing_is_missed(question: Question) -> None:
    # Where the shift changes products, a θ-constacyclic code is self-orthogonal only if it is zero. With several
    # blocks there are others, in which the symbols that wrap around are orthogonal by themselves.
    if question.blocks > 1 or question.ranking.defect:
        power = question.twist.field.order().isqrt() + 1 if (question.duality or "").startswith("hermitian") else 2
        raise ValueError(
            f"a search for {question.duality} codes of this kind needs a shift that keeps the inner product, "
            f"so expected a constant c with c^{power} = 1, got {question.constant}"
        )


def _search_order(blocks: list[Block], defect: int) -> list[Block]:
    # The smallest block most often has a light word; after it, large blocks break the most symmetry. Blocks that can
    # hold a defect are small, and come first so that its size is known early.
    # Checkpoints hold positions in this order, so changing it needs a new checkpoint version.
    first = max(1, sum(block.degree <= defect for block in blocks))
    return blocks[:first] + blocks[first:][::-1]


@lru_cache(maxsize=256)
def _basis(lattice: FactorLattice, block: Block, index: int, has_z_parts_last: bool) -> bytes:
    """Return the block's basis in each block of positions, as interleaved words."""
    single = labels_of(lattice.twist.field, chain(*block.digit_vectors))
    copies = [bytearray(index * len(single)) for _ in range(index)]
    for place, copy in enumerate(copies):
        copy[place::index] = single
    return b"".join(copies[::2] + copies[1::2] if has_z_parts_last else copies)
