"""What a search is asked, once its arguments are checked."""

from __future__ import annotations

from typing import NamedTuple

from .._ring import Element, Ring, Twist, integer_argument, twist_of
from .._ring.aliases import IntegerLike
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import field_element
from .running.state import KEPT_WINNERS

MAX_LENGTH = 1024
#: The index times the order of θ. Beyond this, even counting the codes takes too much memory.
MAX_COLUMNS = 256
DUALITIES = tuple(
    prefix + kind
    for prefix in ("", "hermitian-")
    for kind in ("self-dual", "self-orthogonal", "dual-containing", "lcd")
)
#: The duality of a search for additive stabilizers, which no user asks for by name.
SYMPLECTIC = "symplectic-dual-containing"


class Ranking(NamedTuple):
    """How a search for dual-containing codes ranks them. The default is their minimum distance."""

    #: Words of the dual do not count, unless the quantum code has dimension 0.
    outside_dual: bool = False
    #: Search instead the codes that Construction X lengthens by this many positions, and rank the longer codes.
    defect: int = 0


class Question(NamedTuple):
    """The arguments of ``search_codes`` that its answer depends on."""

    twist: Twist
    length: int
    dimension: int
    constant: Element
    blocks: int = 1
    duality: str | None = None
    min_distance: int | None = None
    samples: int | None = None
    seed: int | None = None
    stop_after: int | None = None
    ranking: Ranking = Ranking()

    @property
    def floor(self) -> int:
        """The least distance that is of interest."""
        return min(self.min_distance or 0, self.length + self.ranking.defect + 1)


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


def index_argument(index: IntegerLike, twist: Twist, length: int) -> int:
    """Check a number of blocks."""
    index = integer_argument("index", index, 1, MAX_COLUMNS // twist.order)
    if length % index:
        raise ValueError(f"index is the number of blocks, so it must divide the length {length}, got {index}")
    return index


class Options(NamedTuple):
    """The arguments that the searches for linear and for quantum codes share, as the user gave them."""

    index: IntegerLike = 1  # type: ignore[assignment]
    constant: Element = 1
    min_distance: IntegerLike | None = None
    stop_after: IntegerLike | None = None
    samples: IntegerLike | None = None
    seed: IntegerLike | None = None


def checked_question(
    ring: Ring, length: IntegerLike, dimension: IntegerLike, duality: str | None, options: Options, ranking: Ranking
) -> Question:
    """Return the question that these arguments ask, or refuse them."""
    index, constant, min_distance, stop_after, samples, seed = options
    twist = twist_of(ring)
    field = twist.field
    if field.order() > KERNEL_MAX_ORDER:
        raise ValueError(f"the search needs a field of at most {KERNEL_MAX_ORDER} elements, got {field}")
    length = integer_argument("length", length, 1, MAX_LENGTH)
    dimension = integer_argument("dimension", dimension, 0, length)
    index = index_argument(index, twist, length)
    constant = field_element(field, constant, "constant")
    if not constant:
        raise ValueError(f"constant must be a nonzero element of {field}, got 0")
    check_duality(duality, field.degree(), field.order(), length - ranking.defect, dimension)
    min_distance = None if min_distance is None else integer_argument("min_distance", min_distance, 1)
    samples = None if samples is None else integer_argument("samples", samples, 1)
    seed = None if seed is None else integer_argument("seed", seed)
    stop_after = None if stop_after is None else integer_argument("stop_after", stop_after, 1, KEPT_WINNERS)
    if stop_after is not None and min_distance is None:
        raise ValueError("stop_after= counts the codes that reach a distance, so it needs min_distance= too")
    if seed is not None and samples is None and stop_after is None:
        raise ValueError("seed= chooses a sample, so it needs samples= too")
    return Question(
        twist, length, dimension, constant, index, duality, min_distance, samples, seed, stop_after, ranking
    )
