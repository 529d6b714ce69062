"""What follows from the weights of a code and its dual: moments, zeta polynomials and designs."""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ, PolynomialRing, binomial, sqrt
from sage.coding.linear_code import AbstractLinearCode

from .._ring import integer_argument


class Enumerators(AbstractLinearCode):
    """The part of :class:`CodeBase` that replaces those of Sage's formulas which fail over some fields or codes."""

    def support(self) -> list[int]:
        r"""
        Return the weights that occur.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(3))).support()
            [0, 6, 9, 12]
        """
        return [weight for weight, count in enumerate(self.weight_distribution()) if count]

    def binomial_moment(self, i: int) -> Any:
        r"""
        Return the number of pairs of a set of ``i`` positions and a line of words that are zero outside it.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: C = FastLinearCode(codes.HammingCode(GF(2), 3))
            sage: [C.binomial_moment(i) for i in range(8)]
            [0, 0, 0, 7, 35, 63, 49, 15]
        """
        n, k, q = self.length(), self.dimension(), self.base_field().order()
        size = integer_argument("i", i)
        if size > n or not k or size < self.minimum_distance():
            return ZZ(0)
        # Any fewer positions than the dual distance are independent, and that distance costs less than all weights.
        if self._weights is None and n - size < self.dual_code().minimum_distance():
            return binomial(n, size) * (q ** (size + k - n) - 1) // (q - 1)
        counts = self.weight_distribution()
        return sum(counts[w] * binomial(n - w, size - w) for w in range(1, size + 1)) // (q - 1)

    def zeta_polynomial(self, name: str = "T") -> Any:
        r"""
        Return Duursma's zeta polynomial. It needs a code in which no position is always zero.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(2), 3)).zeta_polynomial()
            2/5*T^2 + 2/5*T + 1/5
        """
        for position, column in enumerate(self.generator_matrix().columns()):
            if not column:
                raise ValueError(
                    f"a zeta polynomial needs a code with no position that is always zero, got the {self}, "
                    f"where position {position} is"
                )
        self.weight_distribution()  # every moment then comes from it
        n, d, ring = self.length(), self.minimum_distance(), PolynomialRing(QQ, name)
        moments = ring([self.binomial_moment(size) / binomial(n, size) for size in range(d, n + 1)])
        return (moments * (1 - ring.gen()) * (1 - self.base_field().order() * ring.gen())).truncate(n - d + 1)

    def zeta_function(self, name: str = "T") -> Any:
        r"""
        Return Duursma's zeta function `P(T)/((1 - T)(1 - qT))`, where `P` is :meth:`zeta_polynomial`.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: F.<a> = GF(4)
            sage: FastLinearCode(matrix(F, [[1, a]])).zeta_function().denominator().roots(multiplicities=False)
            [1, 1/4]
        """
        numerator = self.zeta_polynomial(name)
        variable = numerator.parent().gen()
        return numerator / ((1 - variable) * (1 - self.base_field().order() * variable))

    def chinen_polynomial(self) -> Any:
        r"""
        Return Chinen's zeta polynomial: that of `(W + s W^\perp)/(1 + s)`, where `s = q^{k - n/2}`.

        Here `W` and `W^\perp` are the weight enumerators of the code and its dual, and both need a distance above 1.
        The variable is `t`. The coefficients are symbolic when `s` is irrational.

        EXAMPLES::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.HammingCode(GF(4), 2)).chinen_polynomial()
            2/3*t + 1/3
        """
        dual = self.dual_code()
        ours, theirs = self.zeta_polynomial("t"), dual.zeta_polynomial("t")
        gap = self.minimum_distance() - dual.minimum_distance()
        scale = sqrt(self.base_field().order()) ** (2 * self.dimension() - self.length())
        return (ours.shift(max(gap, 0)) + scale * theirs.shift(max(-gap, 0))) / (1 + scale)

    def assmus_mattson_designs(self, t: int, mode: str | None = None) -> Any:
        r"""
        Return the `t`-designs that the theorem of Assmus and Mattson finds in the code and its dual, or 0 if none.

        The blocks of a design ``[t, (n, w, lambda)]`` are the distinct supports of the words of weight `w`. For
        `q > 2` the theorem covers only weights at which words with one support are multiples of each other.
        ``mode="verbose"`` also prints each design.

        EXAMPLES:

        The ternary Golay code holds the Steiner system `S(5, 6, 12)`::

            sage: from skewcodes import FastLinearCode
            sage: FastLinearCode(codes.GolayCode(GF(3))).assmus_mattson_designs(5)
            ['weights from C: ', [6, 9], 'designs from C: ', [[5, (12, 6, 1)], [5, (12, 9, 35)]],
             'weights from C*: ', [6], 'designs from C*: ', [[5, (12, 6, 1)]]]
        """
        n, t = self.length(), integer_argument("t", t, 0)
        if t >= self.minimum_distance():
            return 0
        dual = self.dual_code()
        if sum(1 <= weight <= n - t for weight in dual.support()) > self.minimum_distance() - t:
            return 0
        answer: list[Any] = []
        for name, code, heaviest in ("C", self, n), ("C*", dual, n - t):
            blocks = _blocks_by_weight(code, heaviest)
            designs = [[t, (n, w, count * binomial(w, t) // binomial(n, t))] for w, count in blocks.items()]
            answer += [f"weights from {name}: ", list(blocks), f"designs from {name}: ", designs]
            if mode == "verbose":
                for (weight, count), (_, parameters) in zip(blocks.items(), designs):
                    print(f"The words of weight {weight} in {name} give a {t}-{parameters} design of {count} blocks.")
        return answer


def _blocks_by_weight(code: Any, heaviest: int) -> dict[int, Any]:
    """Return the number of supports of each weight at which a support determines its word up to a scalar."""
    scalars, counts = code.base_field().order() - 1, code.weight_distribution()
    # Two words on the same w positions have a combination that vanishes on w / (q - 1) of them, rounded up.
    return {
        w: counts[w] // scalars
        for w in range(1, heaviest + 1)
        if counts[w] and w - (w + scalars - 1) // scalars < code.minimum_distance()
    }
