"""Codes that remember how a lengthening or a puncturing made them."""

from __future__ import annotations

from sage.all import ZZ, Integer

from .._base import CodeBase, FastLinearCode
from .._base.storage import Record
from .._ring.words import Matrix, immutable, positions_of


class ModifiedCode(FastLinearCode):
    """What :class:`BestLengthening` and :class:`BestPuncturing` share."""

    _kind: str

    def __init__(self, rows: Matrix, original: CodeBase, distance: int, is_best: bool) -> None:
        super().__init__(rows)
        self._original = original
        self._distance_when_made = int(distance)
        self._is_best = bool(is_best)

    def original_code(self) -> CodeBase:
        """
        Return the code that this one was made from. Each message has the same symbols at the positions that they share.

        EXAMPLES::

            sage: from skewcodes import best_lengthening
            sage: best_lengthening(codes.HammingCode(GF(2), 3), 1).original_code()
            [7, 4] linear code over GF(2)
        """
        return self._original

    def is_proved_best(self) -> bool:
        """
        Return whether it is proved that no other choice of as many positions gives the original a greater distance.

        ``False`` means only that the search ended without a proof. Neither answer says anything of other codes.

        EXAMPLES::

            sage: from skewcodes import best_lengthening
            sage: best_lengthening(codes.HammingCode(GF(2), 3), 1).is_proved_best()
            True
        """
        return self._is_best

    def description(self) -> str:
        """
        Say how the code was made, and what was proved then.

        EXAMPLES::

            sage: from skewcodes import best_puncturing
            sage: print(best_puncturing(matrix(GF(2), [[1, 1, 0, 1]]), 1).description())
            A [3, 1, 3] code over GF(2), made from a [4, 1] code by removing the positions [2].
            Proved: no such puncturing of that code has a greater distance.
        """
        n, k = self.length(), self.dimension()
        verdict = (
            f"Proved: no such {self._kind} of that code has a greater distance."
            if self._is_best
            else f"The distance is proved, but a better {self._kind} may exist."
        )
        return (
            f"A [{n}, {k}, {self._distance_when_made}] code over {self._field_name()}, made from a "
            f"[{self._original.length()}, {k}] code by {self._method()}.\n{verdict}"
        )

    def _method(self) -> str:
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._plain_name()}, a {self._kind} of a [{self._original.length()}, {self.dimension()}] code"

    def _history(self) -> Record:
        return {"original": self._original, "distance": self._distance_when_made, "is_best": self._is_best}


class BestLengthening(ModifiedCode):
    """
    What :func:`best_lengthening` returns: a :class:`FastLinearCode` that says how it was made.

    EXAMPLES::

        sage: from skewcodes import best_lengthening
        sage: L = best_lengthening(codes.HammingCode(GF(2), 3), 1); L
        [8, 4] linear code over GF(2), a lengthening of a [7, 4] code

    TESTS::

        sage: TestSuite(L).run()
    """

    _kind = "lengthening"

    def __init__(
        self, rows: Matrix, original: CodeBase, distance: int, is_best: bool, subcode: FastLinearCode | None
    ) -> None:
        super().__init__(rows, original, distance, is_best)
        self._subcode = subcode

    def added_columns(self) -> Matrix:
        """
        Return the columns that follow those of the original code in the generator matrix.

        EXAMPLES::

            sage: from skewcodes import best_lengthening
            sage: best_lengthening(matrix(GF(2), [[1, 0, 1], [0, 1, 0]]), 1).added_columns()[1]
            (1)
        """
        return immutable(self.generator_matrix()[:, self._original.length() :])

    def construction_x_subcode(self) -> FastLinearCode | None:
        """
        Return the subcode of the original that Construction X used, or ``None`` if the columns were found otherwise.

        The shift of the original code maps this subcode to itself, and its words are zero at the new positions.

        EXAMPLES::

            sage: from skewcodes import best_lengthening
            sage: x = polygen(GF(2))
            sage: C = codes.CyclicCode(length=15, generator_pol=x^4 + x + 1)
            sage: best_lengthening(C, 1).construction_x_subcode()
            [15, 10] linear code over GF(2)
        """
        return self._subcode

    def _method(self) -> str:
        count = self.length() - self._original.length()
        columns = "1 column" if count == 1 else f"{count} columns"
        if self._subcode is not None:
            return f"Construction X with a [{self._subcode.length()}, {self._subcode.dimension()}] subcode"
        if self.added_columns().is_zero():
            return f"adding {columns} of zeros"
        return f"adding {columns} chosen to cover its light words"

    def _record(self) -> Record:
        return {**super()._record(), **self._history(), "subcode": self._subcode}

    @classmethod
    def _from_record(cls, record: Record) -> BestLengthening:
        rows = FastLinearCode._from_record(record).generator_matrix()
        return cls(rows, record["original"], record["distance"], record["is_best"], record["subcode"])


class BestPuncturing(ModifiedCode):
    """
    What :func:`best_puncturing` returns: a :class:`FastLinearCode` that says how it was made.

    EXAMPLES::

        sage: from skewcodes import best_puncturing
        sage: P = best_puncturing(codes.GolayCode(GF(2)), 1); P
        [23, 12] linear code over GF(2), a puncturing of a [24, 12] code

    TESTS::

        sage: TestSuite(P).run()
    """

    _kind = "puncturing"

    def __init__(self, original: CodeBase, removed: list[int], distance: int, is_best: bool) -> None:
        self._removed = sorted(positions_of(original.length(), removed))
        super().__init__(original.generator_matrix().delete_columns(self._removed), original, distance, is_best)

    def removed_positions(self) -> list[Integer]:
        """
        Return the positions of the original code that are gone, numbered from 0.

        EXAMPLES::

            sage: from skewcodes import best_puncturing
            sage: best_puncturing(matrix(GF(2), [[1, 0, 1, 0, 1]]), 2).removed_positions()
            [1, 3]
        """
        return [ZZ(position) for position in self._removed]

    def _method(self) -> str:
        return f"removing the positions {self._removed}"

    def _record(self) -> Record:
        return {**self._history(), "removed": self._removed}

    @classmethod
    def _from_record(cls, record: Record) -> BestPuncturing:
        return cls(record["original"], record["removed"], record["distance"], record["is_best"])
