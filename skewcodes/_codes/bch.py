"""Skew BCH codes."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, Integer

from .._base.storage import Record, field_record, restore_field, restore_ring
from .._ring import Element, Ring, element_of, integer_argument, label_of, twist_of
from .._ring.aliases import IntegerLike
from .roots.runs import RootRun, checked_ratio, default_ratios
from .theta_cyclic import MAX_LENGTH, ThetaCyclicCode, checked_designed_distance


class SkewBCHCode(ThetaCyclicCode):
    r"""
    The largest θ-cyclic code with the roots `\alpha^b, \ldots, \alpha^{b + d - 2}`.

    Its generator is the least common left multiple of the `X - \alpha^k` that has
    its coefficients in the base field. The minimum distance is at least `d`. If
    `\alpha` is in the base field, the code is `[n, n - d + 1, d]`.

    INPUT:

    - ``ring`` -- a skew or ordinary polynomial ring over a finite field
    - ``length`` -- the length `n`
    - ``designed_distance`` -- `d`, from 1 to `n`
    - ``primitive_root`` -- `\alpha`, in the base field or an extension. The
      locators `L_i = \alpha\,\theta(\alpha) \cdots \theta^{i-1}(\alpha)` must
      return to 1 first at `i = n`. By default it is taken from the smallest
      field that has one, and is that field's generator where possible. In
      an extension the dimension depends on `\alpha`, and the default is the first
      of a few that gives a nonzero code, not the best.
    - ``offset`` -- (default: 1) the first exponent `b`

    On an extension, `\theta` is the least power of Frobenius that restricts to
    the twist of ``ring`` and suits `\alpha`.

    EXAMPLES::

        sage: from skewcodes import SkewBCHCode
        sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
        sage: B = SkewBCHCode(S, 10, 7)
        sage: B
        [10, 4] skew BCH code over GF(2^10) with designed distance 7
        sage: B.minimum_distance()
        7

    A code over `GF(4)` with its roots in `GF(2^{12})`::

        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: C = SkewBCHCode(R, 12, 3, offset=0); C
        [12, 6] skew BCH code over GF(4) with designed distance 3
        sage: C.primitive_root().parent().order()
        4096

    TESTS::

        sage: TestSuite(B).run()
    """

    def __init__(
        self,
        ring: Ring,
        length: IntegerLike,
        designed_distance: IntegerLike,
        primitive_root: Element | None = None,
        offset: IntegerLike = 1,
    ) -> None:
        twist = twist_of(ring)
        length = integer_argument("the length", length, 1, MAX_LENGTH)
        distance = checked_designed_distance(designed_distance, length)
        self._offset = integer_argument("offset", offset)
        choices = (
            default_ratios(twist, length) if primitive_root is None else [checked_ratio(twist, length, primitive_root)]
        )
        for field, ratio in choices:
            self._run = RootRun(field, ratio**self._offset, ratio, distance - 1)
            generator = self._run.generator(twist, length)
            if generator.degree() < length:
                break
        else:
            raise ValueError(
                f"designed_distance {distance} leaves only the zero code: the roots lie in {field.large}, and with "
                f"their conjugates over {twist.field} they generate X^{length} - 1; try a smaller designed_distance, "
                "or another offset or primitive_root"
            )
        super().__init__(length, generator)
        self._proved_lower_bound = distance
        self._is_proved_mds = generator.degree() == distance - 1

    def _designed_run(self) -> RootRun:
        return self._run

    def _default_decoder(self) -> str:
        return "SkewBCH"

    def _kind(self, theta: str) -> str:
        return "skew BCH code"

    def _qualifier(self) -> tuple[str, Any]:
        return "designed distance", self.designed_distance()

    def _record(self) -> Record:
        return {
            **super()._record(),
            "designed_distance": self._run.size + 1,
            "root_field": field_record(self._run.field.large),
            "primitive_root": label_of(self._run.ratio),
            "offset": self._offset,
        }

    @classmethod
    def _from_record(cls, record: Record) -> SkewBCHCode:
        root = element_of(restore_field(record["root_field"]), record["primitive_root"])
        return cls(restore_ring(record["ring"]), record["length"], record["designed_distance"], root, record["offset"])

    def designed_distance(self) -> Integer:
        r"""
        Return `d`, which is a lower bound on the minimum distance.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: B.designed_distance()
            7
        """
        return ZZ(self._run.size + 1)

    def primitive_root(self) -> Element:
        r"""
        Return `\alpha`, in the base field or an extension.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: B.primitive_root()
            a
        """
        return self._run.ratio

    def offset(self) -> Integer:
        r"""
        Return the exponent of the first root.

        EXAMPLES::

            sage: from skewcodes import SkewBCHCode
            sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
            sage: B = SkewBCHCode(S, 10, 7)
            sage: B.offset()
            1
        """
        return ZZ(self._offset)
