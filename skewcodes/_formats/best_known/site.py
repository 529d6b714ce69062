"""Which tables codetables.de has, and where."""

from __future__ import annotations

from dataclasses import dataclass

ADDRESS = "https://www.codetables.de/"

_LARGEST_LINEAR_LENGTH = {2: 256, 3: 243, 4: 256, 5: 130, 7: 100, 8: 130, 9: 130}
_LARGEST_QUANTUM_LENGTH = {2: 256, 3: 100, 4: 100, 5: 100, 7: 100, 8: 100}


@dataclass(frozen=True)
class Subject:
    """What one table is about. For quantum codes, ``q`` is the number of levels."""

    q: int
    is_quantum: bool

    def __str__(self) -> str:
        return f"{self.kind} codes over GF({self.q})"

    @property
    def kind(self) -> str:
        return "quantum" if self.is_quantum else "linear"

    @property
    def least_dimension(self) -> int:
        return 0 if self.is_quantum else 1

    @property
    def largest_length(self) -> int:
        """The last length of the site's table, or 0 if there is no such table."""
        return (_LARGEST_QUANTUM_LENGTH if self.is_quantum else _LARGEST_LINEAR_LENGTH).get(self.q, 0)

    @property
    def _site_q(self) -> int:
        # The site files quantum codes under the field of their stabilizers.
        return self.q**2 if self.is_quantum else self.q

    def link(self, n: int, k: int) -> str:
        """Return the address of a cell's page, or an empty string if the site has no such cell."""
        if not self.least_dimension <= k <= n <= self.largest_length:
            return ""
        page = "QECC/QECC.php" if self.is_quantum else "BKLC/BKLC.php"
        return f"https://codetables.de/{page}?q={self._site_q}&n={n}&k={k}"

    def overview_path(self) -> str:
        """Return the address of the whole table, relative to that of the site."""
        page, n = "QECC/Tables_color.php" if self.is_quantum else "BKLC/Tables.php", self.largest_length
        return f"{page}?q={self._site_q}&n0=1&n1={n}&k0={self.least_dimension}&k1={n}"

    def how_to_get(self) -> str:
        """Return advice for a user who lacks this table."""
        if self.largest_length:
            return f"get it with `skewcodes table download{' --quantum' * self.is_quantum} --field {self.q}`"
        orders = ", ".join(str(subject.q) for subject in subjects(self.is_quantum))
        return f"codetables.de has tables of {self.kind} codes only for q = {orders}"


def subjects(is_quantum: bool) -> list[Subject]:
    """Return the site's tables of one kind."""
    return [Subject(q, is_quantum) for q in (_LARGEST_QUANTUM_LENGTH if is_quantum else _LARGEST_LINEAR_LENGTH)]
