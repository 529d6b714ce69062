"""Channels that add errors of a given rank or sum-rank weight. Like Sage's, they follow ``set_random_seed``."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from math import prod
from typing import Any, Union

from sage.all import ZZ, latex, matrix, randint, shuffle
from sage.coding.channel import Channel
from sage.modules.free_module import FreeModule_ambient
from sage.sets.pythonclass import Set_PythonType

from .._codes.generators import dot
from .._ring import Element, integer_argument
from .._ring.aliases import IntegerLike
from .._ring.words import Matrix, Vector
from .distance.weights import gaussian_binomial
from .metric import Metric, SubfieldLike

#: A number, or the least and the greatest of a range from which one is drawn for each word.
NumberOrRange = Union[IntegerLike, tuple[IntegerLike, IntegerLike]]


def _checked_range(name: str, value: NumberOrRange, most: int) -> tuple[int, int]:
    if isinstance(value, (tuple, list)) and len(value) != 2:
        raise ValueError(f"{name} must be an integer or a pair of them, got {value}")
    low, high = value if isinstance(value, (tuple, list)) else (value, value)
    low = integer_argument(name, low, 0, most)
    return low, integer_argument(name, high, low, most)


def _range_text(ends: tuple[int, int]) -> str:
    return str(ends[0]) if ends[0] == ends[1] else f"between {ends[0]} and {ends[1]}"


@cache
def _word_counts(q: int, degree: int, length: int) -> list[int]:
    """Return the number of blocks of this length that have each rank."""
    ranks = range(min(length, degree) + 1)
    return [gaussian_binomial(length, r, q) * prod(q**degree - q**i for i in range(r)) for r in ranks]


def _random_ranks(metric: Metric, weight: int) -> list[int]:
    """Return the ranks of the blocks of a word that is drawn uniformly from those of this weight."""
    counts = [_word_counts(metric.subfield_order, metric.degree, length) for length in metric.blocks]
    ring = ZZ["z"]
    endings = [ring.one()]
    for block in reversed(counts):
        endings.append((ring(block) * endings[-1]).truncate(weight + 1))
    ranks = []
    for block in counts:
        draw, rank = randint(0, endings.pop()[weight] - 1), 0
        while (draw := draw - block[rank] * endings[-1][weight - rank]) >= 0:
            rank += 1
        ranks.append(rank)
        weight -= rank
    return ranks


def _random_factors(metric: Metric, length: int, rank: int) -> tuple[list[Element], Matrix]:
    """Return independent elements and independent rows over the subfield, whose product is a block of this rank."""
    field, q = metric.field, ZZ(metric.subfield_order)

    def scalar() -> Element:
        """Return a uniform element of the subfield: zero, or the norm of a uniform nonzero element."""
        if randint(0, q - 1) == 0:
            return field.zero()
        while not (element := field.random_element()):
            pass
        return element ** ((field.order() - 1) // (q - 1))

    while metric.rank(values := [field.random_element() for _ in range(rank)]) < rank:
        pass
    while (rows := matrix(field, rank, length, [scalar() for _ in range(rank * length)])).rank() < rank:
        pass
    return values, rows


class SumRankErrorChannel(Channel):
    r"""
    A channel that adds an error of exactly this sum-rank weight, drawn uniformly.

    INPUT:

    - ``space`` -- the vector space of the words, such as ``C.ambient_space()``
    - ``weight`` -- an integer, or a pair of them between which one is drawn for each word
    - ``blocks`` -- the lengths of the blocks
    - ``subfield`` -- (default: the prime field) a finite field or its number of elements, such as ``C.sub_field()``

    EXAMPLES::

        sage: from skewcodes import SumRankErrorChannel, sum_rank_weight
        sage: V = GF(27)^6
        sage: channel = SumRankErrorChannel(V, 2, [3, 3]); channel
        Channel creating errors of weight 2 in the sum-rank metric over GF(3) with 2 blocks of length 3,
        of input space Vector space of dimension 6 over Finite Field in z3 of size 3^3
        sage: sum_rank_weight(channel(V.zero()), [3, 3])
        2
    """

    def __init__(
        self,
        space: FreeModule_ambient,
        weight: NumberOrRange,
        blocks: Iterable[IntegerLike],
        subfield: SubfieldLike | None = None,
    ) -> None:
        self._metric = Metric.checked(_checked_space(space).base_ring(), space.dimension(), blocks, subfield)
        self._greatest_weight = sum(min(length, self._metric.degree) for length in self._metric.blocks)
        self._weight = _checked_range("the weight", weight, self._greatest_weight)
        super().__init__(space, space)

    def _effect(self) -> str:
        return f"errors of weight {_range_text(self._weight)}"

    def _repr_(self) -> str:
        return f"Channel creating {self._effect()} in the {self._metric}, of input space {self.input_space()}"

    def _latex_(self) -> str:
        text = f"Channel creating {self._effect()} in the {self._metric}, of input space ".replace("^", r"\^{}")
        return rf"\text{{{text}}}{latex(self.input_space())}"

    def _with_error(self, message: Vector, weight: int) -> tuple[Vector, list[tuple[list[Element], Matrix]]]:
        """Return the word with an error of this weight, and the factors of each block of that error."""
        metric, zero = self._metric, self._metric.field.zero()
        factors = [_random_factors(metric, *shape) for shape in zip(metric.blocks, _random_ranks(metric, weight))]
        error = [dot(values, column, zero) for values, rows in factors for column in rows.columns()]
        return self.input_space()(message) + self.input_space()(error), factors

    def transmit_unsafe(self, message: Vector) -> Any:
        r"""
        Return ``message`` with an error, without checking that it lies in the input space.

        EXAMPLES::

            sage: from skewcodes import SumRankErrorChannel
            sage: V = GF(2)^4
            sage: SumRankErrorChannel(V, 4, [1] * 4).transmit_unsafe(V.zero())
            (1, 1, 1, 1)
        """
        return self._with_error(message, randint(*self._weight))[0]


class RankErrorChannel(SumRankErrorChannel):
    r"""
    A channel that adds an error of exactly this rank: a :class:`SumRankErrorChannel` with one block.

    EXAMPLES::

        sage: from skewcodes import RankErrorChannel, rank_weight
        sage: V = GF(2^8)^8
        sage: rank_weight(RankErrorChannel(V, 3)(V.zero()))
        3
    """

    def __init__(self, space: FreeModule_ambient, rank: NumberOrRange, subfield: SubfieldLike | None = None) -> None:
        super().__init__(space, rank, [_checked_space(space).dimension()], subfield)


class SumRankErrorErasureChannel(SumRankErrorChannel):
    r"""
    A channel that adds errors, row erasures and column erasures, and returns the triple that a decoder takes.

    The three numbers add up to the weight of what is added; see :class:`SumRankDecoder`. Each may be a pair, and the
    other arguments are those of :class:`SumRankErrorChannel`.

    EXAMPLES::

        sage: from skewcodes import LinearizedReedSolomonCode, SumRankErrorErasureChannel
        sage: F.<a> = GF(27); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: L = LinearizedReedSolomonCode(R, 2, [3, 3])
        sage: channel = SumRankErrorErasureChannel(L.ambient_space(), 1, 1, 1, L.blocks())
        sage: L.decode_to_message(channel(L.encode([a, 1])))
        (a, 1)
    """

    def __init__(
        self,
        space: FreeModule_ambient,
        weight: NumberOrRange,
        row_erasures: NumberOrRange,
        column_erasures: NumberOrRange,
        blocks: Iterable[IntegerLike],
        subfield: SubfieldLike | None = None,
    ) -> None:
        super().__init__(space, weight, blocks, subfield)
        room = self._greatest_weight - self._weight[1]
        self._rows = _checked_range("row_erasures", row_erasures, room)
        self._columns = _checked_range("column_erasures", column_erasures, room - self._rows[1])
        self._output_space = Set_PythonType(tuple)

    def _effect(self) -> str:
        rows, columns = _range_text(self._rows), _range_text(self._columns)
        return f"{super()._effect()}, {rows} row erasures and {columns} column erasures"

    def transmit_unsafe(self, message: Vector) -> tuple[Vector, list[list[Element]], list[list[Vector]]]:
        r"""
        Return the received word, and for each block its row erasures and its column erasures.

        EXAMPLES::

            sage: from skewcodes import SumRankErrorErasureChannel
            sage: V = GF(2)^1
            sage: SumRankErrorErasureChannel(V, 0, 0, 1, [1]).transmit_unsafe(V.zero())
            ((1), [[]], [[(1)]])
        """
        errors, rows, columns = (randint(*ends) for ends in (self._weight, self._rows, self._columns))
        word, factors = self._with_error(message, errors + rows + columns)
        terms = [(block, index) for block, (values, _) in enumerate(factors) for index in range(len(values))]
        shuffle(terms)
        known_values: list[list[Element]] = [[] for _ in factors]
        known_rows: list[list[Vector]] = [[] for _ in factors]
        for block, index in terms[:rows]:
            known_values[block].append(factors[block][0][index])
        for block, index in terms[rows : rows + columns]:
            known_rows[block].append(factors[block][1][index])
        return word, known_values, known_rows


def _checked_space(space: FreeModule_ambient) -> FreeModule_ambient:
    if not isinstance(space, FreeModule_ambient):
        raise TypeError(f"space must be a vector space GF(q)^n, such as C.ambient_space(), got {space!r}")
    return space
