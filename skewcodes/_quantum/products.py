"""The Hermitian product: words that are not orthogonal, and the new positions of Construction X."""

from __future__ import annotations

from functools import lru_cache
from random import Random

from sage.all import matrix

from .._base.duality import entrywise_power, hermitian_exponent
from .._ring import Element, Field, small_field_elements
from .._ring.words import Matrix


def adjoint(rows: Matrix) -> Matrix:
    """Return the conjugate transpose over GF(q^2)."""
    return entrywise_power(rows, hermitian_exponent(rows.base_ring())).transpose()


def describe_nonzero_product(first: Matrix, second: Matrix, products: Matrix) -> str:
    """Name a row of each matrix whose entry in ``products`` is not zero, two different words if there are such."""
    i, j = min(products.nonzero_positions(), key=lambda pair: first[pair[0]] == second[pair[1]])
    return f"{first[i]} and {second[j]} have the product {products[i, j]}"


@lru_cache(maxsize=32)
def _elements_by_norm(field: Field) -> dict[Element, Element]:
    return {element ** (hermitian_exponent(field) + 1): element for element in reversed(small_field_elements(field))}


def cancelling_columns(products: Matrix) -> Matrix:
    """Return ``T`` with ``T T* = -products`` and as few columns as possible, namely the rank."""
    field, size = products.base_ring(), products.nrows()
    elements = small_field_elements(field)
    columns, rest = matrix(field, size, 0), -products
    # Pivoting on single rows would make T triangular, which leaves light words. The seed makes it repeatable.
    random = Random(0).random
    while not rest.is_zero():
        combination = matrix(field, 1, size, [elements[int(random() * len(elements))] for _ in range(size)])
        column = rest * adjoint(combination)
        if norm := (combination * column)[0, 0]:
            column = ~_elements_by_norm(field)[norm] * column
            columns, rest = columns.augment(column), rest - column * adjoint(column)
    return columns


def isotropic_word(rows: Matrix) -> Matrix:
    """Return a nonzero combination of two or more independent ``rows`` that is orthogonal to itself, as one row."""
    field = rows.base_ring()
    first, second = rows.matrix_from_rows([0]), rows.matrix_from_rows([1])
    # Every Hermitian plane has an isotropic line.
    lines = [first, *(second + scalar * first for scalar in small_field_elements(field))]
    return next(word for word in lines if (word * adjoint(word)).is_zero())
