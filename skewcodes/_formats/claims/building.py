"""Build the code that a claim is about, under one reading of its row."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..._base import CodeBase
from ..._codes import SkewQuasiTwistedCode, ThetaCyclicCode
from ..._codes.divisibility import why_no_factor
from ..._quantum import QuantumCode
from ..._ring import Element, Polynomial, Twist, integer_argument
from ..._ring.notation import format_element, format_polynomial
from ..polynomials.grammar import MAX_DEGREE
from .entries import Entry
from .forms import Polynomials, generator_in_form


@dataclass(frozen=True)
class Claim:
    """A claim under one reading. If it fails before any distance is needed, ``failure`` says why."""

    entry: Entry
    twist: Twist
    #: ``None`` for a code of one block.
    form: str | None
    construction: str | None
    #: The generators, as the verdict shows them.
    shown: str
    linear_code: CodeBase | None = None
    code: CodeBase | QuantumCode | None = None
    failure: str | None = None
    #: What was read and assumed, what is in doubt, and what may explain a failure.
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()

    def fits(self) -> bool:
        return self.code is not None and self.entry.dimension in (None, self.code.dimension())

    def choices(self, others: list[Claim]) -> str:
        """Return the arguments that select this reading among others."""
        values = [(other.twist.power, other.form, other.construction) for other in [self, *others]]
        names = ("twist", "form", "construction")
        return " and ".join(f"{name}={own!r}" for name, (own, *rest) in zip(names, zip(*values)) if {*rest} - {own})


def _binomial_text(length: int, constant: Element) -> str:
    text = format_element(constant)
    return f"x^{length} - ({text})" if "+" in text else f"x^{length} - {text}"


def _not_a_factor(claim: Claim, length: int, constant: Element, polynomial: Polynomial) -> Claim:
    causes = why_no_factor(claim.twist, length, constant, polynomial) if polynomial else ""
    causes = re.sub(r"the constant may be (.*?)\.", lambda c: f"try constant={c[1].replace(' ', '')}.", causes)
    failure = f"not a right factor of {_binomial_text(length, constant)}"
    return replace(claim, failure=failure, hints=(causes,) if causes else ())


def _block_length(entry: Entry, length: int | None, index: int) -> int:
    if length is None and entry.block_length is None:
        raise ValueError("the length is not stated; give length=N")
    m = entry.block_length if length is None else length // index
    if entry.index not in (None, index):
        raise ValueError(f"the index is stated as {entry.index}, but the row gives {index} block{'s' * (index > 1)}")
    if length is not None and (length % index or entry.block_length not in (None, m)):
        of_length = "" if entry.block_length is None else f" of length {entry.block_length}"
        raise ValueError(f"{index} block{'s' * (index > 1)}{of_length} cannot make up the length {length}")
    return integer_argument("the length", m, 1, MAX_DEGREE)


def _with_linear_code(claim: Claim, polynomials: Polynomials, constant: Element) -> Claim:
    entry, twist, form = claim.entry, claim.twist, claim.form or "blocks"
    (check,), named = polynomials.of_kind("h") or [None], polynomials.of_kind("g")
    factor = named[0] if len(named) == 1 else None

    def generators(g: Polynomial | None) -> list[list[Polynomial]]:
        return polynomials.tuples if len(polynomials.tuples) > 1 else [generator_in_form(form, polynomials, g, twist)]

    # The number of blocks is needed first, since g = (x^m - c)/h depends on it.
    index = len(generators(check if factor is None else factor)[0])
    if claim.form and index == 1 and len(polynomials.tuples) < 2:
        raise ValueError("expected several blocks, but the row gives only one")
    if claim.construction == "symplectic" and index % 2:
        raise ValueError(f"the symplectic construction needs an even number of blocks, got {index}")
    m = _block_length(entry, entry.length and entry.length * (1 + (claim.construction == "symplectic")), index)
    modulus = twist.binomial(m, constant)
    if check is not None:
        quotient, remainder = twist.left_quo_rem(modulus, check) if check else (None, modulus)
        if remainder:
            failure = f"h is not a factor of {_binomial_text(m, constant)}"
            return replace(claim, shown=f"h = {format_polynomial(check)}", failure=failure)
        if (
            form == "blocks"
            and not all(twist.right_divides(quotient, p) for p in polynomials.but("h"))
            or (factor is not None and twist.monic(factor) != twist.monic(quotient))
        ):
            raise ValueError(f"h is not the check polynomial of the row's generator, for {_binomial_text(m, constant)}")
        factor = quotient if factor is None else factor
        claim = replace(claim, notes=("read h as the check polynomial, so that h g = x^m - c",))
    rows = generators(factor)
    if claim.form is None:
        claim = replace(claim, shown=f"g = {format_polynomial(rows[0][0])}")
        if not twist.right_divides(rows[0][0], modulus):
            return _not_a_factor(claim, m, constant, rows[0][0])
        return replace(claim, linear_code=ThetaCyclicCode(m, twist.monic(rows[0][0]), constant))
    if too_long := [p for p in polynomials.but("h") if p.degree() >= m and p != modulus]:
        raise ValueError(f"a polynomial has degree {too_long[0].degree()}, but {index} blocks have length {m}")
    rows = [[twist.right_quo_rem(block, modulus)[1] for block in row] for row in rows]
    shown = ", ".join(f"({', '.join(map(format_polynomial, row))})" for row in rows)
    shown = f"{shown} modulo {_binomial_text(m, constant)}"
    return replace(claim, shown=shown, linear_code=SkewQuasiTwistedCode(m, rows, constant))


def _quantum_code(code: CodeBase, construction: str) -> QuantumCode:
    """The code may be the stabilizer or its dual."""
    length, is_large = code.length(), 2 * code.dimension() > code.length()
    if construction == "hermitian":
        return QuantumCode(code)
    if construction == "css":
        return QuantumCode.css(code if is_large else code.dual_code())
    if not is_large:
        return QuantumCode.from_stabilizers(code.generator_matrix())
    checks = code.dual_code().generator_matrix()
    return QuantumCode.from_stabilizers(checks[:, length // 2 :].augment(-checks[:, : length // 2]))


def built(claim: Claim, polynomials: Polynomials, constant: Element) -> Claim:
    """Return the claim with its code or its failure. Raise ``ValueError`` if the row does not fit this reading."""
    claim = _with_linear_code(claim, polynomials, constant)
    code = claim.linear_code
    if code is None or claim.construction is None:
        return replace(claim, code=code)
    try:
        return replace(claim, code=_quantum_code(code, claim.construction))
    except ValueError:
        product = {"hermitian": "Hermitian", "css": "Euclidean", "symplectic": "symplectic"}[claim.construction]
        shape = f"[{code.length()}, {code.dimension()}]"
        return replace(claim, failure=f"the {shape} code neither lies in its {product} dual nor contains it")
