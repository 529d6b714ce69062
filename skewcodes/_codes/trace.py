"""The steps of one decoding, for reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .._ring import Element, Polynomial
from .._ring.notation import element_text, generator_symbol, sum_of_terms
from .words import Vector


def _elements(elements: Any, style: str) -> list[str]:
    return [element_text(e, generator_symbol(e.parent(), style), style) for e in elements]


@dataclass(frozen=True, repr=False)
class DecodingTrace:
    r"""
    The steps of one decoding, as a decoder's ``trace`` returns them.

    It prints as a table, and is typeset in Jupyter and by ``latex``. Attributes:

    - ``syndrome`` -- the polynomial `S(z)`
    - ``pseudo_locator`` -- `\sigma(z)`, which covers errors and erasures; for
      a skew Reed-Solomon code, the monic skew polynomial that solves the key equation
    - ``evaluator`` -- `w(z)`; ``None`` for a skew Reed-Solomon code, which needs none
    - ``positions`` -- the positions that were changed, in increasing order
    - ``values`` -- received minus decoded, at these positions
    - ``erasures`` -- the positions that were marked as erased
    - ``codeword`` -- the result

    EXAMPLES::

        sage: from skewcodes import SkewBCHCode
        sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
        sage: B = SkewBCHCode(S, 10, 7)
        sage: trace = B.decoder().trace(vector(K, [0, 0, a^5, 0, 0, 0, 0, 0, 0, 0])); trace
        syndrome         a^23*z^5 + a^20*z^4 + a^17*z^3 + a^14*z^2 + a^11*z + a^8
        pseudo-locator   a^3*z + 1
        evaluator        a^8
        error positions  2
        error values     a^5
        codeword         (0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
        sage: trace.positions, trace.values
        ([2], [a^5])
    """

    syndrome: Polynomial
    pseudo_locator: Polynomial
    evaluator: Polynomial | None
    positions: list[int]
    values: list[Element]
    erasures: list[int]
    codeword: Vector

    def _rows(self, style: str) -> list[tuple[str, str]]:
        comma, none = (", ", "none") if style == "text" else (r",\ ", r"\text{none}")
        polynomials = {"syndrome": self.syndrome, "pseudo-locator": self.pseudo_locator, "evaluator": self.evaluator}
        rows = [("erasures", comma.join(map(str, self.erasures)))] if self.erasures else []
        rows += [
            (name, sum_of_terms(_elements(f.list(), style), f.parent().variable_name(), style))
            for name, f in polynomials.items()
            if f is not None
        ]
        return rows + [
            ("error positions", comma.join(map(str, self.positions)) or none),
            ("error values", comma.join(_elements(self.values, style)) or none),
            ("codeword", f"({comma.join(_elements(self.codeword, style))})"),
        ]

    def __repr__(self) -> str:
        return "\n".join(f"{name:<17}{text}" for name, text in self._rows("text"))

    def _latex_(self) -> str:
        lines = r" \\ ".join(rf"\text{{{name}}} & {text}" for name, text in self._rows("latex"))
        return rf"\begin{{array}}{{ll}} {lines} \end{{array}}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"
