"""What is already proved about the distance of a code, by a theorem or by an earlier computation."""

from __future__ import annotations

import math
from typing import Any

from sage.all import ZZ, binomial, vector
from sage.coding.linear_code import AbstractLinearCode

from .._distance import Question, Span
from .._distance.matrices import generator_matrix_of
from .._distance.question import linear_question
from .._ring.aliases import CodeLike
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.words import Vector, immutable

# Over fields beyond the kernel, exact distances and decoding visit up to binomial(n, k) sets of positions.
_MAX_POSITION_SETS = 10**4


class KnownDistance(AbstractLinearCode):
    """The part of :class:`CodeBase` that remembers what is proved. A family may override ``_try_to_prove_mds``."""

    # Set only where a theorem shows that the distance is n - k + 1.
    _is_proved_mds = False
    # Set only where a theorem shows that the distance is at least this.
    _proved_lower_bound = 1
    _lightest_word: Vector | None = None
    _weights: list[Any] | None = None
    # The greatest d for which has_distance_at_least has said yes, and the least for which it has said no.
    _reached_distance = 0
    _missed_distance = math.inf
    # A code that this one is a dual, a puncturing or a shortening of: if that is MDS, so is this.
    _mds_if: KnownDistance | None = None

    def _try_to_prove_mds(self) -> None:
        """Set ``_is_proved_mds`` if the structure of the family shows it."""
        if self._mds_if is not None:
            self._mds_if._try_to_prove_mds()
            self._is_proved_mds |= self._mds_if._is_proved_mds

    def _inherit_mds(self, source: KnownDistance) -> Any:
        """Note that this code is MDS if ``source`` is, and return it."""
        self._mds_if, self._is_proved_mds = source, source._is_proved_mds
        return self

    def _light_word(self) -> Vector:
        """Return a nonzero word that is quickly found and weighs at most ``n - k + 1``."""
        return self._vector(self.generator_matrix().echelon_form()[0].list())

    def _known_distance(self) -> Any:
        """Return the minimum distance if it is proved already, else ``None``."""
        if not self.dimension():
            return ZZ(0)
        if not self._is_proved_mds and self._is_beyond_enumeration():
            self._try_to_prove_mds()
        if self._is_proved_mds or self.dimension() == self.length():
            return self.length() - self.dimension() + 1
        if self._lightest_word is not None:
            return ZZ(self._lightest_word.hamming_weight())
        if self._weights is not None:
            return ZZ(next(weight for weight, count in enumerate(self._weights) if weight and count))
        return None

    def _known_lightest_word(self, options: dict[str, Any]) -> Vector | None:
        """Return a lightest word if one is at hand, and none of these options asks for a run of its own."""
        if any(value is not None for value in options.values()):
            return None
        if self._lightest_word is None and self._known_distance():
            word = self._light_word()
            if word.hamming_weight() == self._known_distance():
                self._lightest_word = immutable(word)
        return self._lightest_word

    def _is_beyond_enumeration(self) -> bool:
        is_large = self.base_field().order() > KERNEL_MAX_ORDER
        return bool(is_large and binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS)

    def _span(self) -> Span:
        """Return the words, for a question about them."""
        return Span(generator_matrix_of(self))

    def _distance_questions(self, excluding: CodeLike | None) -> list[Question]:
        if excluding is not None:
            return [linear_question(self._span(), excluding)]
        if not self.dimension():
            return []
        question = Question(self._span(), lower=self._proved_lower_bound)
        # Short codes are enumerated all the same, so that the functions can check a theorem.
        is_long = binomial(self.length(), self.dimension()) > _MAX_POSITION_SETS
        if is_long and self._known_distance() is not None and self._is_proved_mds:
            question.take(self._known_distance(), vector(self._light_word().list()))
        return [question]
