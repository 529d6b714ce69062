"""An algebra as a product of local rings, and each of these as a field where it is one."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from random import Random

from sage.all import GF, Integer, matrix, vector

from .._ring import Element, Ring, element_of, label_of
from .._ring.factoring import checked_roots
from .._ring.words import Matrix
from .algebra import Algebra, algebra_of
from .automorphisms import Automorphism, checked_automorphism


def primitive_idempotents(ring: Ring) -> list[Element]:
    r"""
    Return the `e_1, \ldots, e_l` that split a finite algebra `A` into its components `e_1 A, \ldots, e_l A`.

    This is the order of the components everywhere. Smaller components come first. In a product of copies of
    `\GF{q}`, each variable has one value on each component, and they are sorted by the value of the first variable,
    then of the second, and so on, where `0 < 1 < \cdots < p - 1 < a < a + 1 < \cdots`.

    EXAMPLES::

        sage: from skewcodes import primitive_idempotents
        sage: P.<v> = GF(5)[]; A.<v> = P.quotient(v^2 - v)
        sage: primitive_idempotents(A) == [1 - v, v]
        True
    """
    return idempotents_of(algebra_of(ring))


def idempotents_of(algebra: Algebra) -> list[Element]:
    """Do as :func:`primitive_idempotents`."""
    return algebra.elements(_idempotent_rows(algebra))


@lru_cache(maxsize=32)
def _idempotent_rows(algebra: Algebra) -> Matrix:
    # The elements with z^q = z are the combinations of the idempotents, as in Berlekamp's algorithm.
    fixed = algebra.elements((algebra.frobenius - 1).left_kernel().basis_matrix())
    one, idempotents = algebra.ring.one(), [algebra.ring.one()]
    for z in fixed:
        values = checked_roots(algebra.multiplication(z).charpoly())
        indicators = [one - (z - algebra.ring(value)) ** (algebra.field.order() - 1) for value in values]
        idempotents = [product for e in idempotents for indicator in indicators if (product := e * indicator)]
    are_orthogonal = all(e * f == (e if e is f else 0) for e in idempotents for f in idempotents)
    if not are_orthogonal or sum(idempotents) != one or len(idempotents) != len(fixed):
        raise RuntimeError(f"internal error: {idempotents} should be the primitive idempotents of {algebra}")

    def place(e: Element) -> tuple[int, list[int], list[int]]:
        rows = [algebra.coordinates(e * z) for z in (one, *algebra.ring.gens())]
        first = next(i for i, c in enumerate(rows[0]) if c)
        values = [label_of(row[first] / rows[0][first]) for row in rows]
        return algebra.multiplication(e).rank(), values, algebra.labels(e)

    return algebra.rows(sorted(idempotents, key=place))


def is_split(algebra: Algebra) -> bool:
    """Return whether the algebra is a product of copies of its field."""
    return bool(algebra.frobenius.is_one())


def to_components(algebra: Algebra) -> Matrix:
    """Return the matrix that takes coordinates to components, in a product of copies of the field."""
    return _idempotent_rows(algebra).inverse()


def usual_conjugation(algebra: Algebra) -> Automorphism:
    """Return the conjugation of the Hermitian product: see ``hermitian_dual_code``."""
    field, variables = algebra.field, algebra.ring.gens()
    if field.degree() % 2:
        raise ValueError(
            f"the Hermitian product needs a field whose order is a square, or a conjugation such as C.theta(), "
            f"got order {field.order()}"
        )
    images = [z ** field.order().isqrt() for z in variables] if is_split(algebra) else variables
    return checked_automorphism(algebra, field.degree() // 2, images, "the conjugation")


class Component:
    """One factor of a product of fields, as a Sage field. Get instances from :func:`components_of`."""

    def __init__(self, algebra: Algebra, idempotent: Element) -> None:
        self.algebra, self.idempotent = algebra, idempotent
        self._times_idempotent = algebra.multiplication(idempotent)
        #: Over the field of the algebra.
        self.degree = int(self._times_idempotent.rank())
        self._prime_field = GF(algebra.field.characteristic())
        if self.degree == 1:
            self.field, generator = algebra.field, idempotent * algebra.ring(algebra.field.gen())
        else:
            self.field = GF(algebra.field.order() ** self.degree, "z")
            generator = self._lift_of_generator()
        self._powers = [idempotent * generator**i for i in range(self.field.degree())]
        self._power_digits = self._digit_rows(self._powers)
        self._project = lru_cache(maxsize=None)(self._solve)

    def _digits(self, element: Element) -> list[Integer]:
        return Integer(label_of(element)).digits(self._prime_field.order(), padto=element.parent().degree())

    def _digit_rows(self, elements: list[Element]) -> Matrix:
        rows = [[digit for c in self.algebra.coordinates(z) for digit in self._digits(c)] for z in elements]
        return matrix(self._prime_field, rows)

    def _lift_of_generator(self) -> Element:
        """Return an element of the component that has the minimal polynomial of the generator of ``field``."""
        algebra, degree, random = self.algebra, self.field.degree(), Random(0)
        while True:
            z = algebra.element_of_labels([random.randrange(algebra.field.order()) for _ in algebra.basis])
            powers = [self.idempotent * z**i for i in range(degree + 1)]
            relations = self._digit_rows(powers).left_kernel().basis()
            if len(relations) == 1:
                break
        root = checked_roots(self.field["y"](relations[0].list()))[0]
        root_powers = matrix(self._prime_field, [self._digits(root**i) for i in range(degree)])
        return sum(int(c) * power for c, power in zip(root_powers.inverse()[1], powers))

    def _solve(self, coordinates: tuple[Element, ...]) -> Element:
        part = vector(self.algebra.field, coordinates) * self._times_idempotent
        digits = self._power_digits.solve_left(vector(self._prime_field, [d for c in part for d in self._digits(c)]))
        return element_of(self.field, sum(int(d) * int(self._prime_field.order()) ** i for i, d in enumerate(digits)))

    def project(self, element: Element) -> Element:
        """Return this component of an element of the algebra."""
        return self._project(tuple(self.algebra.coordinates(element)))

    def project_entries(self, entries: list[Element]) -> list[Element]:
        """Return this component of each of the elements whose coordinates are listed one after another."""
        return [self._project(symbol) for symbol in zip(*[iter(entries)] * self.algebra.dimension)]

    def lift(self, value: Element) -> Element:
        """Return the element of the algebra that has this component, and no other."""
        return sum(int(digit) * power for digit, power in zip(self._digits(value), self._powers))

    def lift_all(self, values: Iterable[Element]) -> list[Element]:
        """Return the lifts of many values, most of which are repeated."""
        return list(map(lru_cache(maxsize=None)(self.lift), values))

    def power_of(self, automorphism: Automorphism) -> int:
        """Return the power of Frobenius by which an automorphism that fixes the idempotent acts on the component."""
        image, generator = self.project(automorphism(self.lift(self.field.gen()))), self.field.gen()
        return next(i for i in range(self.field.degree()) if generator ** self.field.characteristic() ** i == image)


def components_of(algebra: Algebra) -> list[Component]:
    """Return the components of a product of fields, and refuse any other algebra."""
    if algebra.nilpotents:
        raise ValueError(f"expected a product of fields, got {algebra}, in which {algebra.nilpotents[0]} is nilpotent")
    return _cached_components(id(algebra), algebra)


@lru_cache(maxsize=32)
def _cached_components(identity: int, algebra: Algebra) -> list[Component]:
    return [Component(algebra, idempotent) for idempotent in idempotents_of(algebra)]
