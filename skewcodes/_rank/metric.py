"""The sum-rank metric, which is the rank metric if there is one block, and the weight of a word in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeVar, Union

from sage.all import ZZ, Integer
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Vector as SageVector

from .._ring import Element, Field, Twist, integer_argument
from .._ring.aliases import IntegerLike
from .._ring.fields import check_field
from .._ring.words import Vector

Item = TypeVar("Item")
#: A finite field, or the number of its elements. A field has only one subfield of each size.
SubfieldLike = Union[FiniteField, IntegerLike]


def field_name(order: int) -> str:
    """Return ``GF(4)``, or ``GF(2^10)`` for a large field."""
    base, exponent = ZZ(order).perfect_power()
    return f"GF({order})" if order < 1000 or exponent == 1 else f"GF({base}^{exponent})"


def fixed_field_order(twist: Twist) -> int:
    """Return the size of the field that θ fixes."""
    return int(twist.field.characteristic() ** (twist.field.degree() // twist.order))


def checked_blocks(blocks: Iterable[IntegerLike], length: int | None = None) -> tuple[int, ...]:
    """Return the lengths of the blocks, which must add up to ``length`` if that is given."""
    if not isinstance(blocks, Iterable) or isinstance(blocks, (str, set, dict)):
        raise TypeError(f"blocks must be a list of the lengths of the blocks, such as [3, 3], got {blocks!r}")
    lengths = tuple(integer_argument("the length of each block", block, 1) for block in blocks)
    if not lengths:
        raise ValueError("blocks must hold the length of at least one block, got none")
    if length is not None and sum(lengths) != length:
        raise ValueError(f"the lengths of the blocks must add up to {length}, got {list(lengths)}")
    return lengths


def checked_subfield_order(field: Field, subfield: SubfieldLike | None) -> int:
    """Return the size of a subfield of ``field``, by default the prime field."""
    if subfield is None:
        return int(field.characteristic())
    orders = [int(field.characteristic() ** degree) for degree in ZZ(field.degree()).divisors()]
    if not isinstance(subfield, (FiniteField, int, Integer)):
        raise TypeError(f"subfield must be a finite field or its number of elements, got {subfield!r}")
    order = int(subfield.order() if isinstance(subfield, FiniteField) else subfield)
    if order not in orders:
        raise ValueError(
            f"subfield must be one of {', '.join(map(field_name, orders))}, the subfields of "
            f"{field_name(field.order())}, got {subfield!r}"
        )
    return order


@dataclass(frozen=True)
class Metric:
    """Words over ``field`` are cut into ``blocks`` of these lengths, whose ranks over the subfield are added."""

    field: Field
    subfield_order: int
    blocks: tuple[int, ...]

    @classmethod
    def checked(cls, field: Field, length: int, blocks: Iterable[IntegerLike], subfield: SubfieldLike | None) -> Metric:
        check_field(field, "words")
        return cls(field, checked_subfield_order(field, subfield), checked_blocks(blocks, length))

    @property
    def length(self) -> int:
        return sum(self.blocks)

    @property
    def degree(self) -> int:
        """The dimension of the field over the subfield."""
        return int(self.field.order().exact_log(self.subfield_order))

    @property
    def name(self) -> str:
        return "rank" if len(self.blocks) == 1 else "sum-rank"

    @property
    def details(self) -> str:
        """What must be said beside the name, such as ``over GF(3) with 2 blocks of length 3``."""
        over, blocks = f"over {field_name(self.subfield_order)}", self.blocks
        if len(blocks) == 1:
            return over
        if len(set(blocks)) == 1:
            return f"{over} with {len(blocks)} blocks of length {blocks[0]}"
        return f"{over} with blocks of lengths {', '.join(map(str, blocks))}"

    def __str__(self) -> str:
        return f"{self.name} metric {self.details}"

    def is_at_least(self, other: Metric) -> bool:
        """Return whether a smaller subfield and finer blocks show that no word weighs less here than in ``other``."""
        is_finer = set(accumulate(other.blocks)) <= set(accumulate(self.blocks))
        return is_finer and self.degree % other.degree == 0

    def split(self, entries: Sequence[Item]) -> list[Sequence[Item]]:
        return [entries[end - length : end] for length, end in zip(self.blocks, accumulate(self.blocks))]

    def rank(self, entries: Iterable[Element]) -> int:
        """Return the dimension over the subfield of the span. This shares nothing with the kernel's arithmetic."""
        q, rank = ZZ(self.subfield_order), 0
        rest = [entry for entry in entries if entry]
        while rest:
            # The map x -> x^q - c x is linear over the subfield, and its kernel is the line through the last entry.
            scale = rest.pop() ** (q - 1)
            rest, rank = [image for x in rest if (image := x**q - scale * x)], rank + 1
        return rank

    def weight(self, entries: Sequence[Element]) -> int:
        return sum(map(self.rank, self.split(entries)))


def sum_rank_weight(word: Vector, blocks: Iterable[IntegerLike], subfield: SubfieldLike | None = None) -> Integer:
    r"""
    Return the sum, over the blocks of a vector, of the dimension of the span of their entries over ``subfield``.

    INPUT:

    - ``word`` -- a vector over a finite field
    - ``blocks`` -- the lengths of its consecutive blocks
    - ``subfield`` -- (default: the prime field) a finite field, or its number of elements

    EXAMPLES::

        sage: from skewcodes import sum_rank_weight
        sage: F.<a> = GF(9)
        sage: sum_rank_weight(vector(F, [1, a, a, 2*a]), [2, 2])
        3
    """
    word = _checked_vector(word)
    return ZZ(Metric.checked(word.base_ring(), len(word), blocks, subfield).weight(word.list()))


def rank_weight(word: Vector, subfield: SubfieldLike | None = None) -> Integer:
    r"""
    Return the dimension of the span of the entries of a vector over ``subfield``, by default the prime field.

    EXAMPLES::

        sage: from skewcodes import rank_weight
        sage: F.<a> = GF(64)
        sage: word = vector(F, [1, a^21, a^42, a])
        sage: rank_weight(word), rank_weight(word, GF(4))
        (3, 2)
    """
    return sum_rank_weight(word, [len(_checked_vector(word))], subfield)


def _checked_vector(word: Vector) -> Vector:
    if not isinstance(word, SageVector):
        raise TypeError(f"the word must be a vector over a finite field, got {word!r}")
    return word
