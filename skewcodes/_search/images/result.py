"""What a search for images returns."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from ..._ring import Polynomial
from ..._ring_codes import GrayImage, GrayMap, ThetaCyclicRingCode
from ..._ring_codes.gray_maps import gray_map_of_labels
from ..._ring_codes.skew_ring import algebra_twist_of, restore_algebra_twist
from ..result import SearchResult
from .parts import Part, RingCodes, parts_of

_PICKLE_FORMAT = 1
_SIZE_BYTES = 4


@dataclass(frozen=True, repr=False)
class GraySearchResult(SearchResult):
    """
    The best images that :func:`search_gray_images` found, as a :class:`SearchResult` with a ``gray_map``.

    ``length`` and ``dimension`` are those of the images, and each code is an orbit of its own. The codes are
    :class:`GrayImage`, whose ``ring_code()`` is the code over the ring. Keep a result with Sage's ``save``.

    EXAMPLES::

        sage: from skewcodes import search_gray_images, skew_polynomial_ring
        sage: P.<v> = GF(3)[]; S = skew_polynomial_ring(P.quotient(v^2 - v))
        sage: r = search_gray_images(S, 4, 4, "hadamard")
        sage: r.length, r.distance, r.count, r.candidates
        (8, 4, 8, 14)
    """

    # It has a default only because the fields before it have.
    gray_map: GrayMap = field(default=None)  # type: ignore[assignment]

    @property
    def _ring_length(self) -> int:
        return int(self.length // self.gray_map._matrix.ncols())

    @cached_property
    def _parts(self) -> list[Part]:
        return parts_of(RingCodes(algebra_twist_of(self.ring), self._ring_length, self.constant))

    def _ring_code(self, labels: bytes) -> ThetaCyclicRingCode:
        generators: list[Polynomial] = []
        for part in self._parts:
            end = _SIZE_BYTES + int.from_bytes(labels[:_SIZE_BYTES], "little")
            generators += part.generators(labels[_SIZE_BYTES:end])
            labels = labels[end:]
        return ThetaCyclicRingCode._spanned_by(
            algebra_twist_of(self.ring), self._ring_length, self.constant, generators
        )

    def _code(self, labels: bytes) -> GrayImage:  # type: ignore[override]
        return self._ring_code(labels).gray_image(self.gray_map)

    def _generator(self, labels: bytes) -> list[Polynomial]:
        return self._ring_code(labels).generator_polynomials()

    def _table(self, style: str) -> tuple[str, list[tuple[str, str]]]:
        twist, kind = algebra_twist_of(self.ring), f"{self.duality} " if self.duality else ""

        def text(f: Polynomial) -> str:
            return f"${twist.latex(f)}$" if style == "latex" else str(f)

        rows = [("ring", repr(twist.algebra)), ("twist", twist.theta._repr_short())]
        rows += [("constant", text(self.ring(self.constant)))] if self.constant != 1 else []
        rows += [("coverage", self._coverage()), ("distance", self._verdict())]
        if self.winners:
            codes = f"{self.count:,} code{'s' * (self.count > 1)}"
            if self.distances:
                rows.append(("found", f"{codes} of distance at least {self.min_distance}"))
            else:
                rows.append(("reached by", codes if self.exhaustive else f"{codes} so far"))
            rows.append(("first", ", ".join(map(text, self._generator(self.winners[0][0])))))
        return f"Search for {kind}[{self.length}, {self.dimension}] Gray images over GF({twist.field.order()})", rows

    def __reduce__(self) -> tuple[Any, ...]:
        twist, record = algebra_twist_of(self.ring), {item.name: getattr(self, item.name) for item in fields(self)}
        record.update(
            ring=twist.record(), constant=twist.algebra.labels(self.constant), gray_map=self.gray_map._labels()
        )
        return restore_image_result, ({**record, "format": _PICKLE_FORMAT},)


def restore_image_result(record: dict[str, Any]) -> GraySearchResult:
    """Rebuild a pickled result. Saved files name this function, so it stays here."""
    values = dict(record)
    if (found := values.pop("format", None)) != _PICKLE_FORMAT:
        raise ValueError(f"expected a result stored in format {_PICKLE_FORMAT}, got format {found}")
    twist = restore_algebra_twist(record["ring"])
    values.update(
        ring=twist.ring,
        constant=twist.algebra.element_of_labels(record["constant"]),
        gray_map=gray_map_of_labels(twist.algebra, record["gray_map"]),
    )
    return GraySearchResult(**values)
