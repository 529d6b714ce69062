"""The steps of one decoding, for reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .._ring import Element, Polynomial
from .._ring.notation import element_text, generator_symbol, sum_of_terms
from .._ring.words import Vector


def _elements(elements: Any, symbol: str, style: str) -> list[str]:
    return [element_text(element, symbol, style) for element in elements]


def _unused(symbols: list[str], *taken: str) -> str:
    return next(symbol for symbol in symbols if symbol not in taken)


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
        # The polynomials may lie over an extension, whose generator must not look like that of the code's field.
        field, root_field = self.codeword.base_ring(), self.syndrome.base_ring()
        symbol = root_symbol = generator_symbol(field, style)
        if root_field is not field:
            spare = ["b", "c"] if style == "text" else [r"\beta", r"\gamma"]
            root_symbol = _unused([generator_symbol(root_field, style), *spare], symbol)
        rows = [("erasures", comma.join(map(str, self.erasures)))] if self.erasures else []
        for name, polynomial in polynomials.items():
            if polynomial is not None:
                variable = _unused([polynomial.parent().variable_name(), "t"], root_symbol)
                rows.append((name, sum_of_terms(_elements(polynomial.list(), root_symbol, style), variable, style)))
        return rows + [
            ("error positions", comma.join(map(str, self.positions)) or none),
            ("error values", comma.join(_elements(self.values, symbol, style)) or none),
            ("codeword", f"({comma.join(_elements(self.codeword, symbol, style))})"),
        ]

    def __repr__(self) -> str:
        return "\n".join(f"{name:<17}{text}" for name, text in self._rows("text"))

    def _latex_(self) -> str:
        lines = r" \\ ".join(rf"\text{{{name}}} & {text}" for name, text in self._rows("latex"))
        return rf"\begin{{array}}{{ll}} {lines} \end{{array}}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"
