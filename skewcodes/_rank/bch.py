"""Sum-rank BCH codes (Martínez-Peñas, https://arxiv.org/abs/2009.04949)."""

from __future__ import annotations

from math import gcd

from sage.all import ZZ, Integer, Mod, matrix

from .._base.encoders import MatrixEncoder
from .._base.storage import Record, field_record, restore_field, restore_ring, ring_record
from .._codes.roots.defining_sets import extension_holding, normal_basis
from .._codes.roots.runs import RootField
from .._codes.theta_cyclic import checked_designed_distance
from .._ring import Element, Field, Ring, element_of, integer_argument, label_of, twist_of
from .._ring.aliases import IntegerLike
from .._ring.extensions import spread_elements
from .._ring.words import field_element
from .code import SumRankCode
from .distance.large_fields import words_over_subfield
from .metric import Metric, field_name, fixed_field_order
from .moore import MooreMatrix

_MAX_LENGTH = 4096


def _root_of_unity(field: Field, order: int, root: Element | None) -> Element:
    """Return a user's root after checking its order, or else a fixed choice."""
    if root is None:
        choices = (element ** ((field.order() - 1) // order) for element in spread_elements(field))
    else:
        choices = (field_element(field, root, "primitive_root") for _ in range(1))
    for choice in choices:
        if choice**order == 1 and all(choice ** (order // prime) != 1 for prime in ZZ(order).prime_divisors()):
            return choice
    raise ValueError(f"primitive_root must have the order {order}, the number of blocks; got {root}")


class SumRankBCHCode(SumRankCode):
    r"""
    The words over `F` of a linearized Reed-Solomon code of distance `\delta` over an extension `E`.

    Let `\theta` have order `m` and fix `K = GF(r)`. The code has `l` blocks of length `m`, and its ranks are taken over
    `K`. With `q = r^s` the least power that is 1 modulo `l`, put `E = GF(q^m)` and `\sigma(z) = z^q`. The words are the
    `c` with `\sum_{i,h} c_{ih}\, a^{i(b + j)} \sigma^{h + j}(\beta) = 0` for `j = 0, \ldots, \delta - 2`.

    INPUT:

    - ``ring`` -- a skew polynomial ring over `F`
    - ``block_count`` -- `l`, which is prime to `m` and to the characteristic
    - ``designed_distance`` -- `\delta`, a lower bound on the sum-rank distance
    - ``offset`` -- (default: 0) `b`
    - ``primitive_root`` -- `a`, an element of `E` of order `l`
    - ``normal_element`` -- `\beta`, which is normal for `E` over `GF(q)`

    The last two are by default a power of the generator of `E` and that generator itself, where those will do.

    EXAMPLES::

        sage: from skewcodes import SumRankBCHCode
        sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = SumRankBCHCode(R, 7, 5, offset=1); C
        [14, 5] sum-rank BCH code over GF(4), in the sum-rank metric over GF(2) with 7 blocks of length 2
        sage: C.designed_distance(), C.minimum_distance()
        (5, 7)
        sage: C.decode_to_code([w, w, 1, 1] + [0] * 10).is_zero()
        True

    TESTS::

        sage: TestSuite(C).run()
    """

    _registered_encoders: dict[str, type] = {"GeneratorMatrix": MatrixEncoder}
    _registered_decoders: dict[str, type] = {}
    _kind = "sum-rank BCH code"

    def __init__(
        self,
        ring: Ring,
        block_count: IntegerLike,
        designed_distance: IntegerLike,
        offset: IntegerLike = 0,
        primitive_root: Element | None = None,
        normal_element: Element | None = None,
    ) -> None:
        self._twist = twist = twist_of(ring)
        field, order, fixed = twist.field, twist.order, fixed_field_order(twist)
        count = integer_argument("block_count", block_count, 1, _MAX_LENGTH // order)
        if gcd(count, order * fixed) != 1:
            raise ValueError(
                f"block_count must be prime to {order}, the order of theta, and to the characteristic of "
                f"{field_name(field.order())}; got {count}"
            )
        self._proved_rank_bound = checked_designed_distance(designed_distance, count * order)
        self._offset = integer_argument("offset", offset)

        degree = int(Mod(fixed, count).multiplicative_order())
        if normal_element is None and primitive_root is not None:
            large = extension_holding(field, degree, primitive_root, "primitive_root")
        else:
            large = extension_holding(field, degree, normal_element, "normal_element")
        roots = RootField(field, large, int(large.degree()) // order)
        self._root, basis = _root_of_unity(large, count, primitive_root), normal_basis(roots, order, normal_element)
        points = [self._root**block for block in range(count)]
        entries = [point**self._offset * conjugate for point in points for conjugate in basis]
        self._checks = MooreMatrix(large, roots.exponent, entries, [point for point in points for _ in basis])

        checks = self._checks.rows(self._proved_rank_bound - 1)
        words = words_over_subfield(matrix(large, len(checks), len(entries), checks), field.order())
        rows = matrix(field, words.nrows(), words.ncols(), list(map(roots.embedding.restrict, words.list())))
        self._set_up(rows.echelon_form(), Metric(field, fixed, (order,) * count), "GeneratorMatrix", "SumRank")

    def _moore_checks(self) -> tuple[MooreMatrix, int]:
        return self._checks, self._proved_rank_bound - 1

    def _record(self) -> Record:
        return {
            "ring": ring_record(self._twist),
            "block_count": len(self.blocks()),
            "designed_distance": self._proved_rank_bound,
            "offset": self._offset,
            "root_field": field_record(self._checks.field),
            "primitive_root": label_of(self._root),
            "normal_element": label_of(self.normal_element()),
        }

    @classmethod
    def _from_record(cls, record: Record) -> SumRankBCHCode:
        large = restore_field(record["root_field"])
        elements = (element_of(large, record[name]) for name in ("primitive_root", "normal_element"))
        numbers = record["block_count"], record["designed_distance"], record["offset"]
        return cls(restore_ring(record["ring"]), *numbers, *elements)

    def designed_distance(self) -> Integer:
        r"""
        Return `\delta`, a lower bound on the sum-rank distance.

        EXAMPLES::

            sage: from skewcodes import SumRankBCHCode
            sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SumRankBCHCode(R, 7, 3).designed_distance()
            3
        """
        return ZZ(self._proved_rank_bound)

    def offset(self) -> Integer:
        r"""
        Return `b`.

        EXAMPLES::

            sage: from skewcodes import SumRankBCHCode
            sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SumRankBCHCode(R, 7, 3).offset()
            0
        """
        return ZZ(self._offset)

    def primitive_root(self) -> Element:
        r"""
        Return `a`, whose order is the number of blocks.

        EXAMPLES::

            sage: from skewcodes import SumRankBCHCode
            sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SumRankBCHCode(R, 7, 3).primitive_root()
            z6^5 + z6^4 + z6^2 + 1
        """
        return self._root

    def normal_element(self) -> Element:
        r"""
        Return `\beta`.

        EXAMPLES::

            sage: from skewcodes import SumRankBCHCode
            sage: F.<w> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: SumRankBCHCode(R, 7, 3).normal_element()
            z6
        """
        return self._checks.entries[0]
