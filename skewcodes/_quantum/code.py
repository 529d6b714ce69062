"""The public class of quantum codes."""

from __future__ import annotations

from .._additive import AdditiveCode
from .._base import CodeBase
from .._base.storage import Record
from .._ring import Field, integer_argument
from .._ring.aliases import CodeLike, IntegerLike
from .css import css_stabilizer, restore_css
from .derived import DerivedQuantumCodes
from .generators.arguments import MatrixLike, OperatorsLike
from .generators.construction import (
    restore_generated,
    stabilizer_of_additive_code,
    stabilizer_of_checks,
    stabilizer_of_generators,
)
from .hermitian import HermitianStabilizer, hermitian_stabilizer, lengthened_stabilizer, restore_hermitian

_PICKLE_FORMAT = 1
_RESTORERS = {"hermitian": restore_hermitian, "css": restore_css, "generators": restore_generated}


class QuantumCode(DerivedQuantumCodes):
    r"""
    A stabilizer code `[[n, k]]` on qudits of `q` levels. Its distance is printed once it is proved.

    :meth:`from_stabilizers` and :meth:`from_checks` take any such code. The constructor itself takes a linear code
    over `GF(q^2)` that lies in its Hermitian dual, or contains it. The smaller of the two is the stabilizer `S`, and
    `k = n - 2 \dim S`. The distance is the least weight in the larger one outside `S`. :meth:`css` and
    :meth:`construction_x` are the other constructions from linear codes.

    INPUT:

    - ``code`` -- a Sage linear code or a generator matrix, over a field of `q^2 \le 256` elements; or an
      :class:`AdditiveCode` that lies in its symplectic dual or contains it

    EXAMPLES::

        sage: from skewcodes import QuantumCode
        sage: Q = QuantumCode(codes.HammingCode(GF(4), 2)); Q
        [[5, 1]] quantum code over GF(2)
        sage: Q.minimum_distance()
        3
        sage: Q
        [[5, 1, 3]] quantum code over GF(2)

    A code that does not qualify is refused, with the reason::

        sage: QuantumCode(matrix(GF(4), [[1, 1, 0, 0], [0, 1, 1, 0]]))
        Traceback (most recent call last):
        ...
        ValueError: expected a Hermitian self-orthogonal or dual-containing code, but in the code the words
        (1, 1, 0, 0) and (0, 1, 1, 0) have the product 1; QuantumCode.construction_x adds 2 positions and
        gives a [[6, 2]] code

    TESTS::

        sage: TestSuite(Q).run()
    """

    def __init__(self, code: CodeLike | AdditiveCode) -> None:
        is_additive = isinstance(code, AdditiveCode)
        self._set_up(stabilizer_of_additive_code(code) if is_additive else hermitian_stabilizer(code), 0)

    @classmethod
    def from_stabilizers(
        cls, generators: OperatorsLike, gauge: OperatorsLike | None = None, *, q: Field | IntegerLike | None = None
    ) -> QuantumCode:
        r"""
        Return the code whose stabilizer these commuting operators generate. They may be dependent.

        INPUT:

        - ``generators`` -- Pauli strings, in a list or on the lines of one text; or rows `(X \mid Z)` over `GF(q)`
          with `q^2 \le 256`, as a list or a matrix of Sage, NumPy or SciPy. Rows stand for all their multiples
        - ``gauge`` -- (optional) more operators, which commute with the generators but not with each other. They give
          a subsystem code. If ``generators`` is empty, the stabilizer is worked out from them
        - ``q`` -- the field of rows of integers, or its order; by default, 2. If `q = p^m`, the integer
          `c_0 + c_1 p + \dots` stands for `c_0 + c_1 b + \dots`, where `b` generates the field

        No parameter depends on the signs of the strings, so they are not kept. If they contradict each other,
        there is a warning.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode.from_stabilizers(["XZZXI", "IXZZX", "XIXZZ", "-ZXIXZ"]).parameters()
            (5, 1, 3)
            sage: QuantumCode.from_stabilizers([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]], q=3).parameters()
            (3, 1, 2)
            sage: QuantumCode.from_stabilizers(["XXXX", "ZZZZ"], gauge=["XXII", "ZIZI"])
            [[4, 1]] subsystem code over GF(2) with 1 gauge qubit

        Lines are counted from 1::

            sage: QuantumCode.from_stabilizers(["XXI", "IXX", "ZII"])
            Traceback (most recent call last):
            ...
            ValueError: expected generators that commute, but those on line 1 and line 3 do not
        """
        return cls._of(stabilizer_of_generators(generators, gauge, q), 0)

    @classmethod
    def from_checks(cls, Hx: MatrixLike, Hz: MatrixLike, *, q: Field | IntegerLike | None = None) -> QuantumCode:
        r"""
        Return the CSS code whose stabilizers of type X are the rows of ``Hx``, and of type Z those of ``Hz``.

        INPUT:

        - ``Hx``, ``Hz`` -- matrices of Sage, NumPy or SciPy, or lists of rows, with `H_X H_Z^T = 0`. The rows may be
          dependent. Give the sparsest that you have, since they can make the distance far quicker to prove
        - ``q`` -- as for :meth:`from_stabilizers`, but up to 256

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: H = codes.HammingCode(GF(2), 3).parity_check_matrix()
            sage: QuantumCode.from_checks(H, H).parameters()
            (7, 1, 3)
        """
        return cls._of(stabilizer_of_checks(Hx, Hz, q), 0)

    @classmethod
    def css(cls, first: CodeLike, second: CodeLike | None = None) -> QuantumCode:
        r"""
        Return the CSS code `[[n, k_1 + k_2 - n]]` of two linear codes over `GF(q)`.

        The Euclidean dual of ``second`` must lie in ``first``. It gives the stabilizers of type X, and the dual of
        ``first`` those of type Z. With one argument, the code is used twice.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: H = codes.HammingCode(GF(2), 3)
            sage: QuantumCode.css(H, H).parameters()
            (7, 1, 3)
        """
        return cls._of(css_stabilizer(first, first if second is None else second), 0)

    @classmethod
    def construction_x(cls, code: CodeLike, side: str | None = None, *, optimize: bool = False) -> QuantumCode:
        r"""
        Return the quantum code of any linear code over `GF(q^2)`, lengthened until it qualifies.

        If the `[n, k]` code has a Hermitian hull of dimension `h`, then `e = n - k - h` new positions make it
        dual-containing and give `[[n + e, 2k - n + e]]`, while `e = k - h` make it self-orthogonal and give
        `[[n + e, n - 2k + e]]`. The new positions come last.

        INPUT:

        - ``code`` -- a Sage linear code or a generator matrix
        - ``side`` -- ``"dual-containing"`` or ``"self-orthogonal"``; by default, whichever adds fewer positions
        - ``optimize`` -- two or more new positions can be chosen in several ways, with different distances; whether
          to try them all, which takes at least as long as proving the distance, or to take a fixed one

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: C = codes.HammingCode(GF(4), 2).dual_code().punctured([0])
            sage: QuantumCode.construction_x(C).parameters()
            (5, 1, 3)
        """
        return cls._of(lengthened_stabilizer(code, side, optimize), 0)

    def base_field(self) -> Field:
        """
        Return `GF(q)`, for a code on qudits of `q` levels.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(matrix(GF(9), [[1, 1, 1]])).base_field()
            Finite Field of size 3
        """
        return self._stabilizer.field

    def classical_codes(self) -> tuple[CodeBase | AdditiveCode, ...]:
        """
        Return the dual-containing code of the Hermitian construction, or the two codes of a CSS code, as a tuple.

        After :meth:`construction_x` it is the lengthened code. Padding is left out, and so is the last stabilizer
        of a :meth:`subcode` that lacks an odd number of logical qudits in the Hermitian construction. A code that was
        given by generators, and is neither CSS nor linear, has an :class:`AdditiveCode`: all that commutes with them.

        EXAMPLES::

            sage: from skewcodes import QuantumCode
            sage: QuantumCode(matrix(GF(9), [[1, 1, 1]])).classical_codes()
            ([3, 2] linear code over GF(9),)
        """
        return self._stabilizer.classical_codes()

    def _linear_stabilizer(self) -> CodeBase | None:
        """Return the stabilizer as a linear code over GF(q^2), if it was built as one."""
        stabilizer = self._stabilizer
        if isinstance(stabilizer, HermitianStabilizer) and stabilizer.extra is None and not self._padding:
            return stabilizer.code
        return None

    def _numbers(self) -> str:
        numbers = [self.length(), self.dimension()]
        if (distance := self._distance.proved()) is not None:
            numbers.append(distance)
        return ", ".join(map(str, numbers))

    def _repr_(self) -> str:
        q, count = self.base_field().order(), int(self.gauge_dimension())
        if not count:
            return f"[[{self._numbers()}]] quantum code over GF({q})"
        gauge = f"{count} gauge {'qubit' if q == 2 else 'qudit'}{'s' * (count > 1)}"
        return f"[[{self._numbers()}]] subsystem code over GF({q}) with {gauge}"

    def _latex_(self) -> str:
        gauge = rf"\ (r = {self.gauge_dimension()})" if self.gauge_dimension() else ""
        return rf"[\![{self._numbers()}]\!]_{{{self.base_field().order()}}}{gauge}"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, QuantumCode)
            and other.base_field() is self.base_field()
            and other._gauge_group().echelon_form() == self._gauge_group().echelon_form()
        )

    def __hash__(self) -> int:
        return hash((self.length(), tuple(self._gauge_group().echelon_form().list())))

    def __reduce__(self) -> tuple[object, ...]:
        # The distance is left out: what a file says is no proof.
        record = {"format": _PICKLE_FORMAT, "padding": self._padding, **self._stabilizer.record()}
        return restore_quantum_code, (record,)


def restore_quantum_code(record: Record) -> QuantumCode:
    """Rebuild a pickled quantum code, with all the checks of its construction. Saved files name this function."""
    if record.get("format") != _PICKLE_FORMAT or record.get("construction") not in _RESTORERS:
        raise ValueError(
            f"expected a quantum code stored in format {_PICKLE_FORMAT}, got the construction "
            f"{record.get('construction')} in format {record.get('format')}; a later release of skewcodes may open it"
        )
    code = QuantumCode._of(_RESTORERS[record["construction"]](record), 0)
    return code.padded(integer_argument("padding", record["padding"], 0))
