"""Generator matrices for the steps of codetables.de that no method of our codes performs, in Magma's conventions."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from math import gcd
from typing import Any

from sage.all import GF, Integer, Mod, block_matrix, identity_matrix, matrix, prod, zero_matrix

from ..._ring import Element, Field, Polynomial
from ..._ring.factoring import checked_roots
from ..._ring.words import Matrix
from ..matrices.entries import plain_twist
from ..polynomials.tokens import has_conway_modulus

_MAX_SPLITTING_BITS = 400
_MAX_OUTER_ORDER = 2**16


def padded(rows: Matrix, length: int) -> Matrix:
    """Return ``rows`` with zero columns up to ``length``."""
    return rows.augment(zero_matrix(rows.base_ring(), rows.nrows(), length - rows.ncols()))


def plotkin_sum(parts: list[Matrix]) -> Matrix:
    """Return the words (u | u + v), or (u | u - v | u + v + w). Zeros make up for unequal lengths."""
    factors = [[1, 1], [0, 1]] if len(parts) == 2 else [[1, 1, 1], [0, -1, 1], [0, 0, 1]]
    widths = [max(part.ncols() for part in parts[: i + 1]) for i in range(len(parts))]
    blocks = [
        [c * padded(part[:, :width], width) for c, width in zip(row, widths)] for row, part in zip(factors, parts)
    ]
    return block_matrix(blocks, subdivide=False)


def complement(rows: Matrix, subcode: Matrix) -> Matrix:
    """Return the rows of ``rows`` that extend the basis ``subcode`` to a basis of their span."""
    if subcode.ncols() != rows.ncols() or rows.stack(subcode).rank() != rows.nrows():
        raise ValueError(f"its [{subcode.ncols()}, {subcode.nrows()}] code is not a subcode of the larger one")
    both = subcode.stack(rows)
    return both.matrix_from_rows(both.transpose().pivots()[subcode.nrows() :])


def with_tails(rows: Matrix, subcodes_and_tails: Iterable[tuple[Matrix, Matrix]]) -> Matrix:
    """Constructions X and XX: for each subcode, append to a word the word of the tail that names its coset."""
    result = rows
    for subcode, tail in subcodes_and_tails:
        cosets = complement(rows, subcode)
        if tail.nrows() < cosets.nrows():
            raise ValueError(f"the code that is appended needs dimension {cosets.nrows()}, and has {tail.nrows()}")
        coordinates = cosets.stack(subcode).solve_left(rows)
        result = result.augment(coordinates[:, : cosets.nrows()] * tail[: cosets.nrows(), :])
    return result


def _generator_inside(small: Field, large: Field) -> Element:
    """Return the image of the generator of ``small``. Conway polynomials fix it, in Magma as here."""
    if has_conway_modulus(small) and has_conway_modulus(large):
        return large.gen() ** ((large.order() - 1) // (small.order() - 1))
    return min(checked_roots(small.modulus().change_ring(large)), key=str)


def _embedding(small: Field, large: Field) -> dict[Element, Element]:
    if small.degree() == 1:
        return {c: large(int(c)) for c in small}
    image = _generator_inside(small, large)
    return {c: large(c.polynomial()(image)) for c in small}


def _coordinates(small: Field, large: Field) -> dict[Element, tuple[Element, ...]]:
    """Return each element of ``large`` as a vector over ``small``, in the basis of the powers of its generator."""
    image, basis = _embedding(small, large), [large.gen() ** i for i in range(large.degree() // small.degree())]
    return {sum(image[c] * b for c, b in zip(word, basis)): word for word in product(small, repeat=len(basis))}


def concatenated(outer: Matrix, inner: Matrix) -> Matrix:
    """Return the outer code with each symbol, as a vector over the subfield, encoded by the inner code."""
    large, small, degree = outer.base_ring(), inner.base_ring(), inner.nrows()
    if large.order() != small.order() ** degree or large.order() > _MAX_OUTER_ORDER:
        raise ValueError(
            f"expected an outer code over GF({small.order()}^{degree}), of at most 2^16 elements, "
            f"got one over GF({large.order()})"
        )
    digits, basis = _coordinates(small, large), [large.gen() ** i for i in range(degree)]
    blocks = [matrix(small, [digits[b * symbol] for symbol in row]) * inner for row in outer for b in basis]
    return matrix(small, len(blocks), outer.ncols() * inner.ncols(), [block.list() for block in blocks])


def generalised_concatenation(outer: list[Matrix], inner: list[Matrix]) -> Matrix:
    """The inner codes form a chain. Each outer code chooses the cosets of the inner code before it in its own."""
    if len({rows.ncols() for rows in outer}) > 1:
        raise ValueError("expected outer codes of one length")
    layers, below = [], inner[0][:0, :]
    for outer_rows, inner_rows in sorted(zip(outer, inner), key=lambda pair: pair[1].nrows()):
        layers.append([concatenated(outer_rows, complement(inner_rows, below))])
        below = inner_rows
    return block_matrix(layers, subdivide=False)


def goppa_checks(field: Field, polynomial: Polynomial, length: int) -> Matrix:
    """Return parity checks of the Goppa code on all points that are no roots, or on all of them but zero."""
    large = polynomial.base_ring()
    is_extension = large.characteristic() == field.characteristic() and large.degree() % field.degree() == 0
    if not is_extension or large.order() > _MAX_OUTER_ORDER or not 0 < polynomial.degree() < length:
        raise ValueError(
            f"expected a polynomial of degree 1 to {length - 1} over an extension of GF({field.order()}) "
            "with at most 2^16 elements"
        )
    primitive = large.multiplicative_generator()
    points = [point for point in [*primitive.powers(large.order() - 1), large.zero()] if polynomial(point)]
    if length not in (len(points), sum(map(bool, points))):
        raise ValueError(f"the page does not say which {length} of the {len(points)} possible points it takes")
    digits = _coordinates(field, large)
    columns = [
        [digit for power in point.powers(polynomial.degree()) for digit in digits[power / polynomial(point)]]
        for point in points[:length]
    ]
    return matrix(field, columns).transpose()


def simplex(field: Field, dimension: int) -> Matrix:
    """Return one column for each point of the projective space. The first ones span it, so that shortening works."""
    points = [
        (0,) * zeros + (1, *rest) for zeros in range(dimension) for rest in product(field, repeat=dimension - 1 - zeros)
    ]
    return matrix(field, sorted(points, key=lambda point: sum(map(bool, point)))).transpose()


def reed_muller(degree: int, variables: int) -> Matrix:
    """Return the values of the binary monomials up to this degree. Position j is the point with the bits of j."""
    subsets = (subset for size in range(degree + 1) for subset in combinations(range(variables), size))
    masks = [sum(1 << i for i in subset) for subset in subsets]
    return matrix(GF(2), [[int(j & mask == mask) for j in range(2**variables)] for mask in masks])


def with_zeros(field: Field, length: int, exponents: Iterable[int]) -> Polynomial:
    """Return the generator of the cyclic code whose zeros include these powers of a root of unity of order n."""
    order = int(field.order())
    if gcd(order, length) != 1:
        raise ValueError(f"the length {length} must be prime to {order}")
    degree = int(Mod(order, length).multiplicative_order())
    if degree * (order - 1).bit_length() > _MAX_SPLITTING_BITS or order > _MAX_OUTER_ORDER:
        raise ValueError(f"its zeros lie in GF({order}^{degree}), which is too large")
    large = field if degree == 1 else GF(order**degree, "z")
    # Magma's root is this power of the generator of the Conway field. Any other gives an equivalent code.
    p, primitive = int(field.characteristic()), large.gen() if large.degree() > 1 else large.multiplicative_generator()
    candidates = (
        sum(digit * primitive**i for i, digit in enumerate(Integer(label).digits(p)))
        if large.degree() > 1
        else primitive
        for label in range(p, int(large.order()) + 1)
    )
    roots = (candidate ** ((large.order() - 1) // length) for candidate in candidates)
    root = next(r for r in roots if all(r ** (length // prime) != 1 for prime in Integer(length).prime_divisors()))
    zeros = {exponent * order**i % length for exponent in exponents for i in range(degree)}
    z = large["z_"].gen()
    generator = prod((z - root**exponent for exponent in sorted(zeros)), z**0)
    preimage = {image: c for c, image in _embedding(field, large).items()}
    return plain_twist(field).polynomial([preimage[c] for c in generator.list()])


def cordaro_wagner(field: Field, length: int) -> Matrix:
    """Return the binary code of dimension 2 whose three kinds of columns are as equally frequent as can be."""
    third = (length + 1) // 3
    return matrix(field, [[1, 0]] * third + [[0, 1]] * third + [[1, 1]] * (length - 2 * third)).transpose()


def extended_reed_solomon(field: Field, length: int, dimension: int) -> Matrix:
    """Return an MDS code: values of polynomials at the first elements of the field, and last at infinity."""
    if length > field.order() + 1:
        raise ValueError(f"only MDS codes of length at most q + 1 = {field.order() + 1} are supported")
    primitive = field.multiplicative_generator()
    points: list[Any] = [primitive**i for i in range(min(length, field.order() - 1))] + [field.zero()]
    rows = matrix(field, dimension, len(points), lambda i, j: points[j] ** i)
    return rows.augment(identity_matrix(field, dimension)[:, dimension - 1 :])[:, :length]
