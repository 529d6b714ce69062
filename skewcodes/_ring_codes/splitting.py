"""A code over a product of fields from its components, and back."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import matrix

from .._base import CodeBase, FastLinearCode
from .._codes import ThetaCyclicCode
from .._ring import Element, Polynomial, twist_of, twisted_ring
from .._ring.aliases import CodeLike
from .._ring.words import Matrix
from .components import Component, components_of
from .skew_ring import AlgebraTwist
from .words import RingCodeWords


def component_codes(code: RingCodeWords) -> list[CodeBase]:
    """Return the components of a code."""
    twist, length, constant = code._twist, code._length, code._constant
    codes: list[CodeBase] = []
    for component in components_of(twist.algebra):
        if twist.theta(component.idempotent) != component.idempotent:
            entries = component.project_entries(code._basis.list())
            codes.append(FastLinearCode(matrix(component.field, code._dimension(), length, entries)))
            continue
        own = twist_of(twisted_ring(component.field, component.power_of(twist.theta), twist.ring.variable_name()))
        generator = own.binomial(length, component.project(constant))
        for rows in code._ideal.generators_below(length):
            generator = own.right_gcd(generator, own.polynomial(component.project_entries(rows.list())))
        codes.append(ThetaCyclicCode(length, generator, component.project(constant)))
    return codes


def generator_of_components(twist: AlgebraTwist, codes: Sequence[ThetaCyclicCode]) -> Polynomial:
    """Return ``e_1 g_1 + ... + e_l g_l``."""
    pairs = zip(components_of(twist.algebra), codes)
    return sum(twist.ring(component.lift_all(code.generator_polynomial().list())) for component, code in pairs)


def basis_of_components(
    twist: AlgebraTwist, codes: Sequence[CodeLike], constant: Element | None
) -> tuple[Element, Matrix]:
    """Return the constant and a basis of the code that has these components, or say why there is none."""
    algebra, components = twist.algebra, components_of(twist.algebra)
    if not isinstance(codes, (list, tuple)) or len(codes) != len(components):
        raise ValueError(f"expected a list of {len(components)} codes, one for each component, got {codes!r}")
    linear = [code if isinstance(code, CodeBase) else FastLinearCode(code) for code in codes]
    for component, code in zip(components, linear):
        if code.base_field() is not component.field or code.length() != linear[0].length():
            raise ValueError(
                f"the component of {component.idempotent} must have length {linear[0].length()} and be over "
                f"{component.field}, got the {code}, over {code.base_field()}"
            )
    if constant is None:
        constants = (code.constant() if isinstance(code, ThetaCyclicCode) else 1 for code in linear)
        constant = sum(component.lift(component.field(c)) for component, c in zip(components, constants))
    constant = twist.checked_constant(constant)
    _check_shift(twist, constant, linear)
    entries = [entry for component, code in zip(components, linear) for entry in _lifted(component, code)]
    width = linear[0].length() * algebra.dimension
    return constant, matrix(algebra.field, len(entries) // width, width, entries)


def _lifted(component: Component, code: CodeBase) -> list[Element]:
    """Return the coordinates of a basis over the algebra's field, one word after another."""
    entries = code.generator_matrix().list()
    symbols = [component.field.gen() ** i * entry for i in range(component.degree) for entry in entries]
    coordinates = {symbol: component.algebra.coordinates(component.lift(symbol)) for symbol in set(symbols)}
    return [c for symbol in symbols for c in coordinates[symbol]]


def _check_shift(twist: AlgebraTwist, constant: Element, codes: list[CodeBase]) -> None:
    components = components_of(twist.algebra)
    for component, code in zip(components, codes):
        image = twist.theta(component.idempotent)
        target, target_code = next(pair for pair in zip(components, codes) if pair[0].idempotent == image)
        rows = code.generator_matrix()
        moved = {symbol: target.project(twist.theta(component.lift(symbol))) for symbol in set(rows.list())}
        for word in rows:
            *rest, last = (moved[symbol] for symbol in word)
            shift = (target.project(constant) * last, *rest)
            if shift not in target_code:
                raise ValueError(
                    f"the shift with constant {constant} must keep the code, but it takes the word {word} of the "
                    f"component of {component.idempotent} to {shift}, which the component of {image} does not hold"
                )
