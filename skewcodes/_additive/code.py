"""The public class of additive codes."""

from __future__ import annotations

from collections.abc import Iterator

import numpy
from sage.all import GF, Integer, vector
from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix as SageMatrix

from .._base.duality import hermitian_exponent
from .._base.storage import Record, field_record, restore_field
from .._distance.row_space import RowSpace, array_of, array_of_matrix, array_of_word, matrix_of
from .._ring import Field, integer_argument
from .._ring.aliases import CodeLike, IntegerLike, PositionsLike
from .._ring.fields import KERNEL_MAX_ORDER, check_field
from .._ring.label_arrays import Labels, arithmetic_of
from .._ring.words import Matrix, Vector, entries_of, immutable, positions_of
from .alphabet import Alphabet, alphabet_of
from .weights import AdditiveWeights

_PICKLE_FORMAT = 1


class AdditiveCode(AdditiveWeights):
    r"""
    The combinations of some words over `GF(q^m)` with coefficients in a subfield `GF(q)`.

    With `k` independent words of length `n`, it is called an `(n, q^k)` code. Weights count symbols of `GF(q^m)`.

    INPUT:

    - ``generator`` -- a matrix over a field of at most 256 elements, whose rows may be dependent; or a linear code,
      all of whose words are taken
    - ``subfield`` -- a field or its order; by default, the prime field

    EXAMPLES:

    The dodecacode of Calderbank, Rains, Shor and Sloane is better than any linear self-dual code of its length::

        sage: from skewcodes import AdditiveCode
        sage: F.<a> = GF(4)
        sage: A = AdditiveCode(matrix.circulant([a, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1])); A
        (12, 2^12) additive code over GF(4)
        sage: A.minimum_distance(), A.is_linear(), A == A.hermitian_dual_code()
        (6, False, True)

    TESTS::

        sage: TestSuite(A).run()
    """

    def __init__(self, generator: CodeLike, subfield: Field | IntegerLike | None = None) -> None:
        words = generator.generator_matrix() if isinstance(generator, AbstractLinearCode) else generator
        if not isinstance(words, SageMatrix):
            raise TypeError(
                "expected a matrix or a linear code with the Hamming metric, got an object of type "
                f"{type(generator).__name__}"
            )
        field = words.base_ring()
        check_field(field, "a matrix")
        if field.order() > KERNEL_MAX_ORDER:
            raise ValueError(f"expected a field of at most {KERNEL_MAX_ORDER} elements, got GF({field.order()})")
        if not words.ncols():
            raise ValueError("expected a matrix with at least one column, got one with none")
        self._alphabet = alphabet_of(field, _subfield_argument(field, subfield))
        multiples = [self._alphabet.split(array_of_matrix(words))]
        while words is not generator and len(multiples) < self._alphabet.width:
            multiples.append(self._alphabet.times_generator(multiples[-1]))
        self._space = RowSpace(self._alphabet.subfield, numpy.vstack(multiples))

    @classmethod
    def _of(cls, alphabet: Alphabet, space: RowSpace) -> AdditiveCode:
        code = cls.__new__(cls)
        code._alphabet, code._space = alphabet, space
        return code

    def _spanned_by(self, words: Labels) -> AdditiveCode:
        return self._of(self._alphabet, RowSpace(self.subfield(), self._alphabet.split(words)))

    def _subcode_to_exclude(self, excluding: object) -> AdditiveCode:
        code = excluding if isinstance(excluding, AdditiveCode) else AdditiveCode(excluding, self.subfield())
        if code._alphabet.field is not self.base_field() or code.subfield() is not self.subfield():
            raise ValueError(f"excluding must have the field and the subfield of the {self}, got the {code}")
        if code.length() != self.length():
            raise ValueError(f"excluding must be a subcode of the {self}, got one of length {code.length()}")
        return code

    def base_field(self) -> Field:
        """
        Return the field of the symbols.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(matrix(GF(16, "a"), [[1, 1]])).base_field()
            Finite Field in a of size 2^4
        """
        return self._alphabet.field

    def subfield(self) -> Field:
        """
        Return the field over which the code is a vector space.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(matrix(GF(16, "a"), [[1, 1]]), subfield=4).subfield()
            Finite Field in b of size 2^2
        """
        return self._alphabet.subfield

    def length(self) -> Integer:
        """
        Return the number of symbols in a word.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(matrix(GF(4), [[1, 1, 1]])).length()
            3
        """
        return Integer(self._space.length // self._alphabet.width)

    def dimension(self) -> Integer:
        """
        Return the dimension over the subfield.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(codes.HammingCode(GF(4), 2)).dimension()
            6
        """
        return Integer(self._space.dimension)

    def cardinality(self) -> Integer:
        """
        Return the number of words.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(matrix(GF(9), [[1, 1, 1]])).cardinality()
            3
        """
        return self.subfield().order() ** self.dimension()

    def generator_matrix(self) -> Matrix:
        """
        Return a basis over the subfield: the words that were given, without those that depend on earlier ones.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1], [a, a], [a + 1, a + 1]])).generator_matrix()
            [1 1]
            [a a]
        """
        return immutable(matrix_of(self.base_field(), self._alphabet.join(self._space.independent_rows())))

    def is_linear(self) -> bool:
        """
        Return whether the code holds all multiples of its words. Its distance is then proved by the faster route.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: AdditiveCode(matrix(F, [[1, 1]])).is_linear(), AdditiveCode(matrix(F, [[1, 1], [a, a]])).is_linear()
            (False, True)
        """
        return self._linear_space is not None

    def dual_code(self) -> AdditiveCode:
        r"""
        Return the trace dual, for the product `\mathrm{Tr}(\sum u_i v_i)`. The trace goes down to the subfield.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(matrix(GF(4), [[1, 1, 1]])).dual_code()
            (3, 2^5) additive code over GF(4)
        """
        return self._spanned_by(self._alphabet.join_checks(self._space.dual().rows))

    def hermitian_dual_code(self) -> AdditiveCode:
        r"""
        Return the dual for the product `\mathrm{Tr}(\sum u_i v_i^r)`, over a field of `r^2` elements.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: F.<a> = GF(4)
            sage: A = AdditiveCode(matrix(F, [[a]]))
            sage: A.hermitian_dual_code() == A, A.dual_code() == A
            (True, False)
        """
        field = self.base_field()
        power = hermitian_exponent(field).exact_log(field.characteristic())
        return self._spanned_by(
            arithmetic_of(field).conjugate(self._alphabet.join(self._space.rows), power)
        ).dual_code()

    def symplectic_dual_code(self) -> AdditiveCode:
        r"""
        Return the dual for the product `\sum (u_i v_i^q - u_i^q v_i)`, for a code over `GF(q^2)` with subfield `GF(q)`.

        A code that lies in this dual is the stabilizer of a :class:`QuantumCode`. For even `q`, the dual is the
        Hermitian one.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: A = AdditiveCode(matrix(GF(9), [[1]]))
            sage: A.symplectic_dual_code() == A, A.hermitian_dual_code() == A
            (True, False)
        """
        if self._alphabet.width != 2:
            raise ValueError(f"expected a code over GF(q^2) whose subfield is GF(q), got the {self}")
        checks = numpy.empty_like(rows := self._space.rows)
        checks[:, 0::2], checks[:, 1::2] = rows[:, 1::2], arithmetic_of(self.subfield()).negative[rows[:, 0::2]]
        return self._of(self._alphabet, RowSpace(self.subfield(), checks).dual())

    def punctured(self, positions: PositionsLike) -> AdditiveCode:
        """
        Return the code without one position or several, counted from 0.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(codes.HammingCode(GF(4), 2)).punctured(0)
            (4, 2^6) additive code over GF(4)
        """
        rows = numpy.delete(self._space.rows, self._columns(positions), axis=1)
        return self._of(self._alphabet, RowSpace(self.subfield(), rows))

    def shortened(self, positions: PositionsLike) -> AdditiveCode:
        """
        Return the words that vanish at one position or several, without those positions.

        EXAMPLES::

            sage: from skewcodes import AdditiveCode
            sage: AdditiveCode(codes.HammingCode(GF(4), 2)).shortened(0)
            (4, 2^4) additive code over GF(4)
        """
        return self._of(self._alphabet, self._space.shortened(self._columns(positions)))

    def _columns(self, positions: PositionsLike) -> list[int]:
        width = self._alphabet.width
        return [width * i + j for i in sorted(positions_of(int(self.length()), positions)) for j in range(width)]

    def __contains__(self, word: object) -> bool:
        try:
            entries = entries_of(self.base_field(), self.length(), word)
        except (TypeError, ValueError):
            return False
        return self._space.holds(self._alphabet.split(array_of_word(vector(self.base_field(), entries))))

    def __iter__(self) -> Iterator[Vector]:
        basis = matrix_of(self.subfield(), self._space.basis)
        return (self._word_of_row(message * basis) for message in self.subfield() ** basis.nrows())

    def _repr_(self) -> str:
        size = f"{self.subfield().order()}^{self.dimension()}"
        return f"({self.length()}, {size}) additive code over GF({self.base_field().order()})"

    def _latex_(self) -> str:
        return rf"({self.length()}, {self.subfield().order()}^{{{self.dimension()}}})_{{{self.base_field().order()}}}"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, AdditiveCode)
            and other.base_field() is self.base_field()
            and other._space.has_same_words(self._space)
        )

    def __hash__(self) -> int:
        return hash((self.length(), self._space.basis.tobytes()))

    def __reduce__(self) -> tuple[object, ...]:
        record = {
            "format": _PICKLE_FORMAT,
            "field": field_record(self.base_field()),
            "subfield": field_record(self.subfield()),
            "length": int(self.length()),
            "words": self._alphabet.join(self._space.rows).tobytes(),
        }
        return restore_additive_code, (record,)


def restore_additive_code(record: Record) -> AdditiveCode:
    """Rebuild a pickled additive code. Saved files name this function."""
    if record.get("format") != _PICKLE_FORMAT:
        raise ValueError(
            f"expected an additive code stored in format {_PICKLE_FORMAT}, got format {record.get('format')}; "
            "a later release of skewcodes may open it"
        )
    words = matrix_of(restore_field(record["field"]), array_of(record["words"], record["length"]))
    return AdditiveCode(words, restore_field(record["subfield"]))


def field_beside(field: Field, order: int) -> Field:
    """Return Sage's default field of this order, with a generator whose name is not that of the one of ``field``."""
    names = "bc" if order < field.order() else "ab"
    return GF(order) if Integer(order).is_prime() else GF(order, names[field.variable_name() == names[0]])


def _subfield_argument(field: Field, subfield: Field | IntegerLike | None) -> Field:
    p = field.characteristic()
    if subfield is None:
        return field.prime_subfield()
    order = subfield.order() if isinstance(subfield, FiniteField) else integer_argument("subfield", subfield)
    orders = [p**degree for degree in Integer(field.degree()).divisors()]
    if order not in orders:
        raise ValueError(f"expected a subfield of GF({field.order()}), whose order is one of {orders}, got {order}")
    if order == field.order():
        return field
    return subfield if isinstance(subfield, FiniteField) else field_beside(field, order)
