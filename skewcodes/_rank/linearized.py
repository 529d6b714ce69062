"""Linearized Reed-Solomon codes (Martínez-Peñas; Caruso)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from sage.all import cached_method, matrix

from .._base.storage import Record, restore_ring, ring_record
from .._ring import Element, Ring, element_of, integer_argument, label_of, twist_of, twisted_ring
from .._ring.aliases import IntegerLike, WordLike
from .._ring.extensions import spread_elements
from .._ring.words import Matrix, entries_of
from .code import SumRankCode
from .metric import Metric, checked_blocks, field_name, fixed_field_order
from .moore import MooreMatrix


def _checked_points(metric: Metric, points: WordLike | None) -> list[Element]:
    field, count, q = metric.field, len(metric.blocks), metric.subfield_order
    if count >= q:
        raise ValueError(
            f"theta fixes {field_name(q)}, so there can be at most {q - 1} blocks, one for each norm; got {count}"
        )
    if points is None:
        choices = ([element**power for power in range(count)] for element in spread_elements(field) if element)
    else:
        choices = (entries_of(field, count, points, "points") for _ in range(1))
    for choice in choices:
        norms = [point ** ((field.order() - 1) // (q - 1)) for point in choice]
        if all(norms) and len(set(norms)) == count:
            return choice
    raise ValueError(f"points must have distinct nonzero norms to {field_name(q)}, got {points} with the norms {norms}")


def _checked_bases(metric: Metric, bases: Sequence[WordLike] | None) -> list[list[Element]]:
    field, subfield = metric.field, field_name(metric.subfield_order)
    if max(metric.blocks) > metric.degree:
        raise ValueError(
            f"a block can have at most {metric.degree} positions, the order of theta; got {max(metric.blocks)}"
        )
    if bases is None:
        return [[field.gen() ** power for power in range(length)] for length in metric.blocks]
    if not isinstance(bases, (list, tuple)) or len(bases) != len(metric.blocks):
        raise ValueError(
            f"bases must hold one list of entries for each of the {len(metric.blocks)} blocks, got {bases}"
        )
    checked = [entries_of(field, length, basis, "each of the bases") for length, basis in zip(metric.blocks, bases)]
    for basis in checked:
        if metric.rank(basis) < len(basis):
            raise ValueError(f"each of the bases must be independent over {subfield}, which theta fixes; got {basis}")
    return checked


class LinearizedReedSolomonCode(SumRankCode):
    r"""
    The code of the values of the skew polynomials of degree below `k`. Its sum-rank distance is `n - k + 1`.

    Ranks are taken over the field `K` that `\theta` fixes. Block `j` has a point `a_j` and entries `b_{jh}`, and there
    `X^i` has the values `\theta^i(b_{jh})\, a_j \theta(a_j) \cdots \theta^{i-1}(a_j)`. One block gives a Gabidulin
    code, and `\theta` the identity a generalised Reed-Solomon code.

    INPUT:

    - ``ring`` -- a skew polynomial ring over a finite field
    - ``dimension`` -- `k`, from 0 to `n`
    - ``blocks`` -- the lengths of fewer than `|K|` blocks, each at most the order of `\theta`
    - ``points`` -- an element for each block, with distinct nonzero norms to `K`. By default they are
      `1, a, a^2, \ldots` for the field's generator `a`, or for a fixed other choice if those norms repeat.
    - ``bases`` -- for each block, a list of entries that are independent over `K`; by default `1, a, a^2, \ldots`

    The encoders are ``"Vector"`` (the default), ``"Polynomial"`` and ``"Systematic"``, and the decoder is
    :class:`SumRankDecoder`.

    EXAMPLES::

        sage: from skewcodes import LinearizedReedSolomonCode
        sage: F.<a> = GF(27); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: L = LinearizedReedSolomonCode(R, 2, [3, 3]); L
        [6, 2] linearized Reed-Solomon code over GF(27), in the sum-rank metric over GF(3) with 2 blocks of length 3
        sage: L.minimum_distance()
        5
        sage: L.decode_to_message(L.encode([a, 1]) + vector(F, [a, 2*a, a, 1, 1, 1]))
        (a, 1)

    TESTS::

        sage: TestSuite(L).run()
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}
    _kind = "linearized Reed-Solomon code"

    def __init__(
        self,
        ring: Ring,
        dimension: IntegerLike,
        blocks: Iterable[IntegerLike],
        points: WordLike | None = None,
        bases: Sequence[WordLike] | None = None,
    ) -> None:
        self._twist = twist = twist_of(ring)
        metric = Metric(twist.field, fixed_field_order(twist), checked_blocks(blocks))
        dimension = integer_argument("the dimension", dimension, 0, metric.length)
        self._points, self._bases = _checked_points(metric, points), _checked_bases(metric, bases)
        self._moore = MooreMatrix(
            twist.field,
            twist.field.characteristic() ** twist.power,
            [entry for basis in self._bases for entry in basis],
            [point for point, basis in zip(self._points, self._bases) for _ in basis],
        )
        self._proved_rank_bound = metric.length - dimension + 1
        rows = matrix(twist.field, dimension, metric.length, self._moore.rows(dimension))
        self._set_up(rows, metric, "Vector", "SumRank")

    def _record(self) -> Record:
        return {
            "ring": ring_record(self._twist),
            "dimension": int(self.dimension()),
            "points": list(map(label_of, self._points)),
            "bases": [list(map(label_of, basis)) for basis in self._bases],
        }

    @classmethod
    def _from_record(cls, record: Record) -> LinearizedReedSolomonCode:
        ring = restore_ring(record["ring"])
        lists = record["points"], *record["bases"]
        points, *bases = ([element_of(ring.base_ring(), label) for label in labels] for labels in lists)
        return cls(ring, record["dimension"], list(map(len, bases)), points, bases)

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring of the messages.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).polynomial_ring() is R
            True
        """
        return self._twist.ring

    def points(self) -> list[Element]:
        r"""
        Return the point of each block.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 2]).points()
            [1, a]
        """
        return list(self._points)

    def bases(self) -> list[list[Element]]:
        r"""
        Return the entries of each block.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: LinearizedReedSolomonCode(R, 2, [2, 1]).bases()
            [[1, a], [1]]
        """
        return [list(basis) for basis in self._bases]

    @cached_property
    def _dual_entries(self) -> list[Element]:
        """A word that is orthogonal to the values of `1, X, ..., X^(n-2)`."""
        field = self.base_field()
        return self._moore.word_with_products([field.zero()] * (self.length() - 1) + [field.one()])

    @cached_method
    def dual_code(self) -> LinearizedReedSolomonCode:
        r"""
        Return the Euclidean dual. It has the twist `\theta^{-1}`, and the points `\theta^{-1}(a_j)`.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(27); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: L = LinearizedReedSolomonCode(R, 2, [3, 3])
            sage: L.dual_code().minimum_distance(), L.dual_code().dual_code() == L
            (3, True)
        """
        twist, metric = self._twist, self._sum_rank_metric
        ring = twisted_ring(twist.field, -twist.power, twist.ring.variable_name())
        points, bases = [twist.theta(point, -1) for point in self._points], metric.split(self._dual_entries)
        return LinearizedReedSolomonCode(ring, self.length() - self.dimension(), metric.blocks, points, bases)

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of :meth:`dual_code`.

        EXAMPLES::

            sage: from skewcodes import LinearizedReedSolomonCode
            sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: L = LinearizedReedSolomonCode(R, 2, [2, 2])
            sage: (L.parity_check_matrix() * L.generator_matrix().T).is_zero()
            True
        """
        return self.dual_code()._rows

    def _moore_checks(self) -> tuple[MooreMatrix, int]:
        # From its last row to its first, the dual's matrix has the twist θ, which is often far quicker to apply.
        count = int(self.length() - self.dimension())
        last = self.parity_check_matrix()[-1].list() if count else self._dual_entries
        return self._moore.with_columns(last, [~point for point in self._moore.points]), count

    @cached_property
    def _first_columns(self) -> MooreMatrix:
        return self._moore.with_columns(self._moore.entries[: self.dimension()], self._moore.points[: self.dimension()])

    def _coefficients_of(self, word: WordLike) -> list[Element]:
        """Return the coefficients of the polynomial whose values are this codeword."""
        return self._first_columns.interpolate(self._entries(word)[: self.dimension()])
