"""Gray maps: injective linear maps from an algebra to tuples over its field."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any, Union

from sage.all import SageObject, matrix, vector
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from .._base.storage import Record
from .._ring import Element, Ring, element_of, label_of
from .._ring.native import kernel
from .._ring.words import Matrix, Vector, field_element, immutable, matrix_over
from .algebra import Algebra, algebra_of, restore_algebra
from .components import is_split, to_components, usual_conjugation

#: A :class:`GrayMap`, or what one is made from.
GrayMapLike = Union["GrayMap", str, SageMatrix, Callable[[Element], Sequence[Element]]]

# A function is tried on every element of a ring up to this size, and on so many random ones of a larger ring.
_TRIED_ELEMENTS = 2**13
# The images of 1 and u, for a + bu.
_FORMULAS = {
    "(a, a+b)": [[1, 1], [0, 1]],
    "(a+b, a)": [[1, 1], [1, 0]],
    "(b, a+b)": [[0, 1], [1, 1]],
    "(-b, 2a+b)": [[0, 2], [-1, 1]],
}


class GrayMap(SageObject):
    r"""
    An injective `\GF{q}`-linear map from a finite algebra to tuples over `\GF{q}`.

    INPUT:

    - ``ring`` -- the algebra, a quotient of `\GF{q}[u, v, \ldots]`
    - ``rule`` -- one of these:

      - ``"components"``: `e_1 c_1 + \cdots + e_l c_l \mapsto (c_1, \ldots, c_l)`, in a product of copies of `\GF{q}`;
        see :func:`primitive_idempotents`
      - ``"hadamard"``: for two components and odd `q`, `(c_1 + c_2, c_1 - c_2)`; for 4, 8, ... its Kronecker powers
      - ``"coefficients"``: the coefficients of the monomials `1, u, v, uv, \ldots`, ordered by degree
      - ``"(a, a+b)"``, ``"(a+b, a)"``, ``"(b, a+b)"`` or ``"(-b, 2a+b)"``: that image of `a + bu`, in dimension 2
      - ``"homogeneous"``: in `\GF{q}[u]/(u^{s+1})`, the values `c_s + c_0 t_0 + \cdots + c_{s-1} t_{s-1}` at all `t` in
        `\GF{q}^s`, for `c_0 + c_1 u + \cdots + c_s u^s`
      - a matrix `M`: `(c_1, \ldots, c_l) M`, where the `c_i` are the components in a product of copies of `\GF{q}`,
        and the coefficients in any other ring
      - a function from the ring to tuples. It is checked to be linear on every element, or on 8192 random ones if
        there are more

    EXAMPLES::

        sage: from skewcodes import GrayMap
        sage: P.<v> = GF(5)[]; A.<v> = P.quotient(v^2 - v)
        sage: phi = GrayMap(A, "hadamard"); phi
        Gray map of GF(5)[v]/(v^2 + 4*v) that keeps duals: 1 |--> (2, 0), v |--> (1, 4)
        sage: phi(2 + v)
        (0, 4)
        sage: phi == GrayMap(A, matrix([[1, 1], [1, -1]])) == GrayMap(A, lambda z: (2*z[0] + z[1], -z[1]))
        True
        sage: GrayMap(A, lambda z: (z[0], z[1]^2))
        Traceback (most recent call last):
        ...
        ValueError: the Gray map must be linear over GF(5), but it takes 2*v to (0, 4), and linearity asks for (0, 2)
    """

    def __init__(self, ring: Ring, rule: GrayMapLike) -> None:
        self._algebra = algebra = algebra_of(ring)
        #: Its rows are the images of the basis of the algebra.
        self._matrix: Matrix = immutable(_basis_images(algebra, rule))
        if self._matrix.rank() < algebra.dimension:
            lost = algebra.element(self._matrix.left_kernel().basis()[0])
            raise ValueError(f"the Gray map must be injective, but it takes {lost} to zero")

    def __call__(self, element: Element) -> Vector:
        rows = self._algebra.rows([self._algebra.adopt(element, "the element")])
        return immutable((rows * self._matrix)[0])

    def keeps_duals(self) -> bool:
        r"""
        Return whether the image of the Euclidean dual of every linear code is the dual of its image.

        For a matrix `M` on the components, that is when `M` is square and `M M^T` is diagonal.

        EXAMPLES::

            sage: from skewcodes import GrayMap
            sage: P.<u> = GF(2)[]; Q.<w> = GF(3)[]
            sage: [GrayMap(A, "(b, a+b)").keeps_duals() for A in (P.quotient(u^2), Q.quotient(w^2))]
            [True, False]
        """
        return self._keeps_duals_for(self._matrix * self._matrix.transpose())

    def keeps_hermitian_duals(self) -> bool:
        r"""
        Return the same for Hermitian duals, with the default conjugation of a :class:`ThetaCyclicRingCode`.

        EXAMPLES::

            sage: from skewcodes import GrayMap
            sage: F.<a> = GF(9); P.<v> = F[]; A = P.quotient(v^2 - v)
            sage: phi = GrayMap(A, matrix([[1, a], [-a, 1]]))
            sage: phi.keeps_duals(), phi.keeps_hermitian_duals()
            (True, False)
        """
        bar = usual_conjugation(self._algebra)
        return self._keeps_duals_for(self._matrix * bar.on_field(bar.basis_images * self._matrix).transpose())

    def _keeps_duals_for(self, products: Matrix) -> bool:
        # The code A(1, y) and its dual A(-y, 1) show that the product of the images of y and z may depend only on yz.
        return bool(self._matrix.is_square() and products == self._algebra.form(products[:, 0]))

    def _remark(self) -> str:
        return "keeps duals" if self.keeps_duals() else "does not keep duals"

    def _repr_(self) -> str:
        images = ", ".join(f"{b} |--> {row}" for b, row in zip(self._algebra.basis, self._matrix))
        return f"Gray map of {self._algebra} that {self._remark()}: {images}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GrayMap) and self._algebra == other._algebra and self._matrix == other._matrix

    def __hash__(self) -> int:
        return hash(self._matrix)

    def _labels(self) -> list[list[int]]:
        return [[label_of(c) for c in row] for row in self._matrix]

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_gray_map, ({"format": 1, "algebra": self._algebra.record(), "images": self._labels()},)


def gray_map_of_labels(algebra: Algebra, labels: list[list[int]]) -> GrayMap:
    """Return the map whose images of the basis have these labels."""
    images = matrix(algebra.field, [[element_of(algebra.field, label) for label in row] for row in labels])
    return GrayMap(algebra.ring, to_components(algebra).inverse() * images if is_split(algebra) else images)


def restore_gray_map(record: Record) -> GrayMap:
    """Rebuild a pickled map. Saved files name this function, so it stays here."""
    if record.get("format") != 1:
        raise ValueError(f"expected a Gray map stored in format 1, got format {record.get('format')}")
    return gray_map_of_labels(restore_algebra(record["algebra"]), record["images"])


def _basis_images(algebra: Algebra, rule: GrayMapLike) -> Matrix:
    if isinstance(rule, GrayMap):
        if rule._algebra != algebra:
            raise ValueError(f"expected a Gray map of {algebra}, got one of {rule._algebra}")
        return rule._matrix
    if isinstance(rule, str):
        return _named(algebra, rule)
    if isinstance(rule, SageMatrix):
        rows = matrix_over(algebra.field, rule, "the matrix of the Gray map")
        if rows.nrows() != algebra.dimension:
            raise ValueError(f"the matrix of the Gray map must have {algebra.dimension} rows, got {rows.nrows()}")
        return to_components(algebra) * rows if is_split(algebra) else rows
    if not callable(rule):
        raise TypeError(f"the Gray map must be a name, a matrix or a function, got {rule!r}")
    return _of_function(algebra, rule)


def _named(algebra: Algebra, name: str) -> Matrix:
    field, dimension = algebra.field, algebra.dimension

    def require(condition: bool, ring: str) -> None:
        if not condition:
            raise ValueError(f"the Gray map {name!r} needs {ring}, got {algebra}")

    if name == "coefficients":
        return matrix.identity(field, dimension)
    if name in ("components", "hadamard"):
        require(is_split(algebra), "a product of copies of the field")
        mixing = matrix.identity(field, dimension if name == "components" else 1)
        while mixing.nrows() < dimension:
            mixing = mixing.augment(mixing).stack(mixing.augment(-mixing))
        require(mixing.nrows() == mixing.rank() == dimension, "2, 4, 8, ... components and an odd characteristic")
        return to_components(algebra) * mixing
    if name == "homogeneous":
        is_chain = algebra.ring.ngens() == 1 and not (algebra.ring.gen() ** dimension)
        require(is_chain and field.order() ** (dimension - 1) <= kernel.MAX_LENGTH, "a small ring GF(q)[u]/(u^e)")
        elements = [element_of(field, label) for label in range(field.order() if dimension > 1 else 0)]
        return matrix(field, [(*point, 1) for point in product(elements, repeat=dimension - 1)]).transpose()
    for formula, rows in _FORMULAS.items():
        if formula.replace(" ", "") == name.replace(" ", ""):
            require(dimension == 2, "a ring of dimension 2")
            return matrix(field, rows)
    names = ", ".join(map(repr, ["components", "hadamard", "coefficients", "homogeneous", *_FORMULAS]))
    raise ValueError(f"the name of a Gray map must be one of {names}, got {name!r}")


def _of_function(algebra: Algebra, function: Callable[[Element], Sequence[Element]]) -> Matrix:
    field = algebra.field

    def image(element: Element) -> tuple[Element, ...]:
        entries = function(element)
        if not isinstance(entries, (tuple, list, SageVector)):
            raise TypeError(f"the Gray map must return a tuple over {field}, but it takes {element} to {entries!r}")
        return tuple(field_element(field, entry, "each entry that the Gray map returns") for entry in entries)

    images = [image(b) for b in algebra.basis]
    if len(set(map(len, images))) > 1:
        raise ValueError(f"the Gray map must return tuples of one length, got {images}")
    rows = matrix(field, len(images), len(images[0]), images)
    for coordinates in _elements_to_try(algebra):
        element, expected = algebra.element(coordinates), vector(field, coordinates) * rows
        if (found := image(element)) != tuple(expected):
            raise ValueError(
                f"the Gray map must be linear over GF({field.order()}), but it takes {element} to {found}, "
                f"and linearity asks for {expected}"
            )
    return rows


def _elements_to_try(algebra: Algebra) -> Iterator[Sequence[Element]]:
    field, random = algebra.field, Random(0)
    if field.order() ** algebra.dimension <= _TRIED_ELEMENTS:
        yield from product([element_of(field, label) for label in range(field.order())], repeat=algebra.dimension)
        return
    yield [field.zero()] * algebra.dimension
    for _ in range(_TRIED_ELEMENTS):
        yield [element_of(field, random.randrange(field.order())) for _ in algebra.basis]
