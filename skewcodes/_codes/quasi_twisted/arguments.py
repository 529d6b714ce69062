"""The generators, rows and codes that users give to a quasi-twisted code, checked and converted."""

from __future__ import annotations

from typing import Any

from sage.all import divisors, parent
from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as OrdinaryPolynomial
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from ..._base import FastLinearCode
from ..._ring import Element, Polynomial, Ring, Twist, integer_argument, twist_of, twist_of_polynomial
from ..._ring.words import Matrix, field_element
from ..theta_cyclic import MAX_LENGTH
from .polynomial_matrices import BlockModule, HermiteForm, Row


def _is_polynomial(value: Any) -> bool:
    return isinstance(value, (OrePolynomial, OrdinaryPolynomial))


def _is_sequence(value: Any) -> bool:
    return isinstance(value, (list, tuple, SageVector)) or hasattr(value, "cartesian_factors")


def _polynomial_argument(twist: Twist, value: Any, name: str) -> Polynomial:
    if _is_polynomial(value):
        return twist.adopt(value, name)
    if not twist.field.has_coerce_map_from(parent(value)):
        raise TypeError(f"{name} must be a polynomial or a constant over {twist.field}, got {value!r}")
    return twist.polynomial([field_element(twist.field, value, name)])


def row_argument(twist: Twist, index: int, row: Any, name: str) -> Row:
    """Return a sequence of ``index`` polynomials or constants as a tuple of polynomials."""
    if not _is_sequence(row):
        raise TypeError(f"{name} must be a tuple of {index} polynomials, got {row!r}")
    entries = list(row)
    if len(entries) != index:
        raise ValueError(f"{name} must have one polynomial for each of the {index} blocks, got {len(entries)}")
    return tuple(_polynomial_argument(twist, entry, f"each entry of {name}") for entry in entries)


def _module(twist: Twist, block_length: int, index: int, constant: Element) -> BlockModule:
    integer_argument("the length, which is the block length times the index,", block_length * index, 1, MAX_LENGTH)
    constant = field_element(twist.field, constant, "the constant")
    if not constant:
        raise ValueError("the constant must be nonzero, got 0")
    return BlockModule(twist, block_length, index, constant)


def module_of_generators(block_length: int, generators: Any, constant: Element) -> tuple[BlockModule, list[Row]]:
    """Return the module that the arguments of ``SkewQuasiTwistedCode`` describe, and the generators in it."""
    block_length = integer_argument("the block length", block_length, 1)
    if isinstance(generators, SageMatrix):
        # Asking for its rows would make Sage warn about modules over noncommutative rings.
        generators = [[generators[i, j] for j in range(generators.ncols())] for i in range(generators.nrows())]
    if not isinstance(generators, (list, tuple)) or not all(map(_is_sequence, generators)):
        raise TypeError(
            "the generators must be a list of tuples of polynomials, such as [(f1, f2)] for one generator with two "
            f"blocks, got {generators!r}"
        )
    rows = [list(row) for row in generators]
    polynomial = next((entry for row in rows for entry in row if _is_polynomial(entry)), None)
    if polynomial is None:
        raise ValueError(
            f"the generators must hold at least one polynomial, such as R(1), to tell the ring, got {generators!r}"
        )
    twist, index = twist_of_polynomial(polynomial, "each entry of a generator"), max(map(len, rows))
    module = _module(twist, block_length, index, constant)
    return module, [row_argument(twist, index, row, "a generator") for row in rows]


def basis_over(twist: Twist, code: Any) -> Matrix:
    """Return a basis of a linear code or of the rows of a matrix, which must be over the field of ``twist``."""
    basis = FastLinearCode(code).generator_matrix()
    if basis.base_ring() is not twist.field:
        raise ValueError(f"expected a code over {twist.field}, got one over {basis.base_ring()}")
    return basis


def _block_lengths(length: int, block_length: int | None, index: int | None) -> list[int]:
    """Return the block lengths to try, the largest first."""
    fitting = [int(m) for m in reversed(divisors(length))]
    if block_length is None and index is None:
        # Blocks of one position say nothing about a code, so they have to be asked for.
        return fitting[:-1] or fitting
    if block_length is not None:
        block_length = integer_argument("the block length", block_length, 1)
        fitting = [m for m in fitting if m == block_length]
    if index is not None:
        index = integer_argument("the index", index, 1)
        fitting = [m for m in fitting if m * index == length]
    if not fitting:
        given = [f"{name} {value}" for name, value in (("block length", block_length), ("index", index)) if value]
        raise ValueError(
            f"expected the block length times the index to be the length {length}, got {' and '.join(given)}"
        )
    return fitting


def module_of_code(
    code: Any, ring: Ring, block_length: int | None, constant: Element, index: int | None, interleaved: bool
) -> tuple[BlockModule, HermiteForm]:
    """Return the module and the Hermite form that the arguments of ``SkewQuasiTwistedCode.from_code`` describe."""
    twist = twist_of(ring)
    basis = basis_over(twist, code)
    length, checks = basis.ncols(), basis.right_kernel_matrix()
    block_lengths = _block_lengths(length, block_length, index)
    for m in block_lengths:
        module = _module(twist, m, length // m, constant)
        # Position i of the result is position sources[i] of the code.
        sources = [i % m * module.index + i // m if interleaved else i for i in range(length)]
        blocks, block_checks = basis.matrix_from_columns(sources), checks.matrix_from_columns(sources)
        shifts = blocks.parent()([entry for word in blocks for entry in module.shifted(word.list())])
        syndromes = shifts * block_checks.transpose()
        if syndromes.is_zero():
            return module, module.hermite_form_of_matrix(blocks)
    shift_name = f"constant {module.constant} and twist {twist}"
    if len(block_lengths) > 1:
        raise ValueError(f"the code is not quasi-twisted with any block length above 1, {shift_name}")
    row = next(row for row, syndrome in enumerate(syndromes) if syndrome)
    word, shift = basis[row], tuple(entry for _, entry in sorted(zip(sources, shifts[row])))
    raise ValueError(
        f"the code is not quasi-twisted with block length {m}, {shift_name}: it holds {word} but not its shift {shift}"
    )
