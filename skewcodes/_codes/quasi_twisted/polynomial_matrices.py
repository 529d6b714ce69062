"""
Matrices of skew polynomials that generate quasi-twisted codes.

A code is a left submodule of ``(R/R(X^m - c))^l``. Its preimage in ``R^l`` has exactly one basis in *Hermite form*:
upper triangular, with monic right factors of ``X^m - c`` on the diagonal, and each entry of smaller degree than the
diagonal entry below it. Only left multiples and right remainders are taken, so ``X^m - c`` need not be central.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..._ring import Element, Polynomial, Twist, labels_of, small_field_elements
from ..generators import dot

Row = tuple[Polynomial, ...]
HermiteForm = tuple[Row, ...]


class BlockModule:
    """The module ``(R/R(X^m - c))^l``, whose elements are rows of ``l`` polynomials, or words of ``lm`` entries."""

    def __init__(self, twist: Twist, block_length: int, index: int, constant: Element) -> None:
        self.twist, self.block_length, self.index, self.constant = twist, block_length, index, constant
        self.length = block_length * index
        self.modulus = twist.binomial(block_length, constant)
        self.zero = (twist.ring.zero(),) * index
        self._key = (twist, block_length, index, constant)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BlockModule) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def is_one_block(self, twist: Twist, length: int, constant: Element) -> bool:
        """Return whether this is the module of the θ-constacyclic codes with these parameters."""
        return self._key == (twist, length, 1, constant)

    # Rows and words

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        """Return the right remainder by ``X^m - c``, which has ``X^(m + j) = θ^j(c) X^j``."""
        m = self.block_length
        if polynomial.degree() < m:
            return polynomial
        if not self.twist.power:
            return self.twist.right_quo_rem(polynomial, self.modulus)[1]
        # Sage's skew division would go through all the zero coefficients of the modulus.
        coefficients = list(polynomial.list())
        constants = [self.twist.theta(self.constant, j) for j in range(self.twist.order)]
        for j in reversed(range(len(coefficients) - m)):
            coefficients[j] += coefficients[m + j] * constants[j % len(constants)]
        return self.twist.polynomial(coefficients[:m])

    def _blocks(self, entries: Sequence[Element]) -> list[Sequence[Element]]:
        return [entries[start : start + self.block_length] for start in range(0, self.length, self.block_length)]

    def row_of(self, entries: Sequence[Element]) -> Row:
        """Return the blocks of a word as polynomials."""
        return tuple(map(self.twist.polynomial, self._blocks(entries)))

    def entries_of(self, row: Iterable[Polynomial]) -> list[Element]:
        """Return the word of a row of polynomials of any degrees."""
        entries: list[Element] = []
        for polynomial in row:
            coefficients = self.reduced(polynomial).list()
            entries += coefficients + [self.twist.field.zero()] * (self.block_length - len(coefficients))
        return entries

    def shifted(self, entries: Sequence[Element]) -> list[Element]:
        """Return a word multiplied by ``X`` on the left."""
        if self.twist.power:
            exponent = self.twist.field.characteristic() ** self.twist.power
            entries = [entry**exponent for entry in entries]
        return [entry for *front, last in self._blocks(entries) for entry in (self.constant * last, *front)]

    # Finding the Hermite form

    def _less_multiple(self, row: Row, factor: Polynomial, other: Row) -> Row:
        """Return ``row - factor * other``, reduced by ``X^m - c``."""
        if not factor:
            return row
        return tuple(self.reduced(f - factor * g) if g else f for f, g in zip(row, other))

    def _modulus_row(self, column: int) -> Row:
        """Return the row with ``X^m - c`` in this column alone, which is the zero word."""
        return tuple(self.modulus if place == column else self.twist.ring.zero() for place in range(self.index))

    def _divided(self, row: Row, divisor: Row, column: int) -> tuple[Polynomial, Row]:
        """Return the ``q`` for which ``row - q * divisor`` has the least degree in this column, and that row."""
        quotient, remainder = self.twist.right_quo_rem(row[column], divisor[column])
        later = self._less_multiple(row[column + 1 :], quotient, divisor[column + 1 :])
        return quotient, (*row[:column], remainder, *later)

    def hermite_form(self, generators: Iterable[Row]) -> HermiteForm:
        """Return the Hermite form of the submodule that these rows generate."""
        remaining = [tuple(map(self.reduced, row)) for row in generators]
        form: list[Row] = []
        for column in range(self.index):
            # Euclid's algorithm on whole rows leaves one row that is nonzero in this column.
            pivot, cleared = self._modulus_row(column), []
            for row in remaining:
                while row[column]:
                    pivot, row = row, self._divided(pivot, row, column)[1]
                if any(row):
                    cleared.append(row)
            remaining = cleared
            if not (leading := pivot[column].leading_coefficient()).is_one():
                scale = self.twist.polynomial([~leading])
                pivot = tuple(scale * f for f in pivot)
            form = [self._divided(row, pivot, column)[1] for row in form] + [pivot]
        return tuple(form)

    def hermite_form_of_matrix(self, generator_matrix: Any) -> HermiteForm:
        """Return the Hermite form of the row space of a matrix over the field, which must be closed under the shift."""
        m = self.block_length
        # With each block reversed, the last row of the echelon form to start in a block has the least degree there.
        reversal = [start + m - 1 - place for start in range(0, self.length, m) for place in range(m)]
        echelon = generator_matrix.matrix_from_columns(reversal).echelon_form()
        last_rows = {pivot // m: row for row, pivot in enumerate(echelon.pivots())}
        return tuple(
            self.row_of([echelon[last_rows[block], place] for place in reversal])
            if block in last_rows
            else self._modulus_row(block)
            for block in range(self.index)
        )

    # Using it

    def dimensions(self, form: HermiteForm) -> list[int]:
        """Return how many shifts of each row go into a basis over the field."""
        return [self.block_length - int(row[block].degree()) for block, row in enumerate(form)]

    def basis(self, form: HermiteForm) -> list[list[Element]]:
        """Return a basis over the field: the first shifts of the first row, then those of the second, and so on."""
        words = []
        for row, dimension in zip(form, self.dimensions(form)):
            if dimension:
                words.append(self.entries_of(row))
            for _ in range(dimension - 1):
                words.append(self.shifted(words[-1]))
        return words

    def basis_labels(self, form: HermiteForm) -> bytes:
        """Return the labels of :meth:`basis`, word by word, without making an object of each entry."""
        field, m = self.twist.field, self.block_length
        conjugates = [self.twist.theta(element) for element in small_field_elements(field)]
        theta = labels_of(field, conjugates).ljust(256)
        times_constant = labels_of(field, (self.constant * element for element in small_field_elements(field)))
        labels = bytearray()
        for row, dimension in zip(form, self.dimensions(form)):
            word = labels_of(field, self.entries_of(row))
            for _ in range(dimension):
                labels += word
                blocks = (word[start : start + m].translate(theta) for start in range(0, self.length, m))
                word = b"".join(bytes([times_constant[block[-1]]]) + block[:-1] for block in blocks)
        return bytes(labels)

    def combination(self, factors: Iterable[Polynomial], rows: Iterable[Row]) -> Row:
        """Return the sum of the rows, each multiplied on the left by its factor."""
        total = self.zero
        for factor, row in zip(factors, rows):
            total = self._less_multiple(total, -factor, row)
        return total

    def quo_rem(self, row: Row, form: HermiteForm) -> tuple[Row, Row]:
        """Return the factors of a combination of the rows of ``form``, and the rest: zero if ``row`` is a codeword."""
        factors = []
        for column, divisor in enumerate(form):
            factor, row = self._divided(row, divisor, column)
            factors.append(factor)
        return tuple(factors), row

    def spans(self, form: HermiteForm, row: Row) -> bool:
        """Return whether ``row`` is a word of the code of ``form``."""
        return not any(self.quo_rem(row, form)[1])

    def dual_generators(self, form: HermiteForm) -> list[Row]:
        """
        Return generators of the Euclidean dual, whose constant is ``1/c``.

        The basis is triangular on the highest positions of each block, so a dual word is free to choose on the others.
        The word with a single 1 there, on the highest free position of a block, is zero in all later blocks, and its
        shifts give all that such dual words can have in this block.
        """
        field, m, dimensions = self.twist.field, self.block_length, self.dimensions(form)
        leading = [(block + 1) * m - count + j for block, count in enumerate(dimensions) for j in range(count)]
        equations = sorted(zip(leading, self.basis(form)), key=lambda pair: (-(pair[0] // m), pair[0]))
        generators = []
        for block, dimension in enumerate(dimensions):
            if dimension == m:
                continue
            end = (block + 1) * m
            word = [field.zero()] * self.length
            word[end - dimension - 1] = field.one()
            for position, equation in equations:
                if position < end:
                    word[position] = -dot(equation, word[:end], field.zero())
            generators.append(self.row_of(word))
        return generators
