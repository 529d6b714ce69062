"""How a record is made, as plain data: a quasi-twisted code, with a few positions added or removed."""

from __future__ import annotations

from typing import NamedTuple

from sage.all import matrix

from .._base import CodeBase, FastLinearCode
from .._codes import SkewQuasiTwistedCode
from .._quantum import QuantumCode
from .._ring import element_of, elements_of, label_of, labels_of, twist_of
from .._ring.standard import standard_ring
from .._ring.words import Matrix


class Construction(NamedTuple):
    """For a quantum code, this describes its stabilizer. All field elements are labels."""

    is_quantum: bool
    order: int
    power: int
    constant: int
    #: Rows of blocks, each with as many coefficients as a block has positions.
    generators: tuple[tuple[bytes, ...], ...]
    #: Columns that follow the reduced echelon form of the quasi-twisted code.
    tail: tuple[bytes, ...] = ()
    removed: tuple[int, ...] = ()
    #: The stabilizer is given by rows (X | Z) over GF(q): the blocks of X, then those of Z. ``order`` is still q^2.
    is_additive: bool = False

    @classmethod
    def of(
        cls,
        body: SkewQuasiTwistedCode,
        lengthened: Matrix | None = None,
        removed: tuple[int, ...] = (),
        is_quantum: bool = False,
    ) -> Construction:
        """Describe ``body``, or a generator matrix of it with further columns. Its ring must be a standard one."""
        field, size = body.base_field(), int(body.block_length())
        generators = tuple(
            tuple(labels_of(field, f.list()).ljust(size, b"\0") for f in row) for row in body.minimal_generators()
        )
        columns = [] if lengthened is None else lengthened.echelon_form().columns()[body.length() :]
        power, tail = twist_of(body.polynomial_ring()).power, tuple(labels_of(field, column) for column in columns)
        return cls(is_quantum, int(field.order()), power, label_of(body.constant()), generators, tail, removed)

    @classmethod
    def of_additive(cls, code: QuantumCode, block_length: int, constant: int = 1) -> Construction:
        """Describe a code whose stabilizer is kept by the shift of consecutive blocks, with the constant 1 or -1."""
        q = int(code.base_field().order())
        ring = standard_ring(q, 0)
        field, rows = ring.base_ring(), code.stabilizer_matrix()
        rows = matrix(field, *rows.dimensions(), elements_of(field, labels_of(rows.base_ring(), rows.list())))
        body = SkewQuasiTwistedCode.from_code(rows, ring, block_length, field(constant))
        return cls.of(body, is_quantum=True)._replace(order=q * q, is_additive=True)

    @property
    def body_order(self) -> int:
        """The order of the field of the generators."""
        return self.q if self.is_additive else self.order

    @property
    def q(self) -> int:
        """The order of the field, or the number of levels of a qudit."""
        return round(self.order**0.5) if self.is_quantum else self.order

    @property
    def block_length(self) -> int:
        return len(self.generators[0][0])

    @property
    def blocks(self) -> int:
        """The number of blocks of positions, where the X and the Z of a qudit are one position."""
        return len(self.generators[0]) // (2 if self.is_additive else 1)

    def body(self) -> SkewQuasiTwistedCode:
        """Return the quasi-twisted code."""
        ring = standard_ring(self.body_order, self.power)
        field = ring.base_ring()
        rows = [tuple(ring(elements_of(field, block)) for block in row) for row in self.generators]
        return SkewQuasiTwistedCode(self.block_length, rows, element_of(field, self.constant))

    def lengthened_rows(self) -> Matrix:
        """Return a generator matrix with the tail, and with the positions that are to be removed."""
        rows = self.body().generator_matrix().echelon_form()
        if any(len(column) != rows.nrows() for column in self.tail):
            raise ValueError(f"expected {rows.nrows()} symbols in each added column, got {len(self.tail[0])}")
        field = rows.base_ring()
        columns = matrix(field, len(self.tail), rows.nrows(), elements_of(field, b"".join(self.tail)))
        return rows.augment(columns.transpose())

    def code(self) -> CodeBase | QuantumCode:
        """Return the linear or quantum code."""
        if self.is_additive:
            return QuantumCode.from_stabilizers(self.body().generator_matrix())
        if self.tail or self.removed:
            linear = FastLinearCode(self.lengthened_rows().delete_columns(list(self.removed)))
        else:
            linear = self.body()
        return QuantumCode(linear) if self.is_quantum else linear

    def family(self) -> str:
        """Return a few words for the kind of code."""
        if self.blocks == 1:
            name = ("skew " if self.power else "") + ("cyclic" if self.constant == 1 else "constacyclic")
        else:
            kind = "cyclic" if self.constant == 1 else "twisted"
            name = f"{'skew ' if self.power else ''}quasi-{kind} of index {self.blocks}"
        if self.is_additive:
            name = f"additive {name}"
        if self.tail:
            name += f", lengthened by {len(self.tail)}"
        return name + (f", punctured in {len(self.removed)}" if self.removed else "")
