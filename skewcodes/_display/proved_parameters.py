"""The proven parameters of a search result, an atlas entry or a code, in one form."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Union

from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix

from .._additive import AdditiveCode
from .._base import CodeBase, FastLinearCode
from .._distance import minimum_distance
from .._formats.best_known.table import BestKnown
from .._quantum import QuantumCode
from .._ring.aliases import CodeLike
from .._ring_codes import ThetaCyclicRingCode
from .._search import QuantumSearchResult, SearchResult
from .._search.images.result import GraySearchResult
from ..atlas import AtlasEntry
from ..records import RecordEntry

# These can be iterated over, and yet are one item.
_ITERABLE_ITEMS = (
    ThetaCyclicRingCode,
    SearchResult,
    AtlasEntry,
    RecordEntry,
    AbstractCode,
    AdditiveCode,
    Matrix,
    QuantumSearchResult,
    str,
)
_Result = Union[CodeLike, QuantumCode, SearchResult, QuantumSearchResult, AtlasEntry, RecordEntry]
#: A code, a search result, or an entry of the atlas or the records; or several of them.
ResultsLike = Union[_Result, Iterable[_Result]]


class ProvedParameters(NamedTuple):
    q: int
    n: int
    k: int
    #: The exact distance of a code, or ``None`` if a search found none.
    distance: int | None
    #: Whether it is proved that nothing in the class searched is better.
    is_optimal: bool
    #: Where the distance comes from, with all that narrows the class.
    source: str
    duality: str | None = None
    is_quantum: bool = False


def _parameters(item: _Result) -> ProvedParameters:
    if isinstance(item, SearchResult):
        floor = None if item.min_distance is None else f"d >= {item.min_distance}"
        index = f"index {item.index}" if item.index > 1 else None
        kind = "Gray images" if isinstance(item, GraySearchResult) else None
        source = ", ".join(filter(None, (item.status, kind, index, item.duality, floor)))
        # The coefficients of an image's ring are an algebra over its field.
        order = (item.ring.base_ring().base_ring() if kind else item.ring.base_ring()).order()
        return ProvedParameters(
            order, item.length, item.dimension, item.distance, item.exhaustive, source, item.duality
        )
    if isinstance(item, AtlasEntry):
        source = "atlas, " + ("proved optimal" if item.proved_optimal else "best found")
        return ProvedParameters(item.q, item.n, item.k, item.distance, item.proved_optimal, source)
    if isinstance(item, RecordEntry):
        return ProvedParameters(item.q, item.n, item.k, item.distance, False, "record", is_quantum=item.is_quantum)
    if isinstance(item, Matrix):
        return _parameters(FastLinearCode(item))
    if isinstance(item, AbstractLinearCode):
        # Our own codes remember their distance; Sage's would compute it slowly.
        distance = item.minimum_distance() if isinstance(item, CodeBase) else minimum_distance(item)
        return ProvedParameters(item.base_field().order(), item.length(), item.dimension(), distance, False, "one code")
    if isinstance(item, QuantumCode):
        # Fixing the gauge gives a stabilizer code whose distance is no smaller, so the table applies.
        source = "one subsystem code" if item.gauge_dimension() else "one code"
        return ProvedParameters(item.base_field().order(), *item.parameters(), False, source, is_quantum=True)
    if isinstance(item, AdditiveCode):
        raise TypeError(
            f"expected a linear or quantum code, as the tables list no others, got the {item}; "
            "if it is a stabilizer, pass QuantumCode(code)"
        )
    if isinstance(item, ThetaCyclicRingCode):
        raise TypeError(f"expected a code over a field, got the {item}; pass one of its images, from gray_image")
    if isinstance(item, QuantumSearchResult):
        index = f"index {item.index}" if item.index > 1 else None
        added = f"Construction X by up to {item.construction_x}" if item.construction_x else None
        floor = f"d >= {item.min_distance}" if item.min_distance else None
        source = ", ".join(filter(None, (item.status, "additive" if item.additive else None, index, added, floor)))
        order = item.ring.base_ring().order().isqrt()
        return ProvedParameters(order, item.length, item.dimension, item.distance, item.exhaustive, source, None, True)
    raise TypeError(f"expected a search result, an atlas entry or a linear code with the Hamming metric, got {item!r}")


def proved_parameters_of(items: ResultsLike) -> list[ProvedParameters]:
    """Return the proved parameters of one item or of several."""
    if isinstance(items, Iterable) and not isinstance(items, _ITERABLE_ITEMS):
        return [_parameters(item) for item in items]
    return [_parameters(items)]


def check_kinds(table: BestKnown, parameters: list[ProvedParameters]) -> None:
    """Refuse to compare quantum codes with a table of linear codes, or the other way round."""
    kinds = {proved.is_quantum for proved in parameters}
    if len(kinds) > 1:
        raise ValueError("expected quantum codes or linear codes to compare with one table, got both")
    # A plain dictionary is taken at its word.
    if kinds and getattr(table, "is_quantum", *kinds) not in kinds:
        raise ValueError(
            "expected a table of linear codes, got one of quantum codes"
            if kinds == {False}
            else "expected a table of quantum codes, from read_best_known(path, quantum=True), got one of linear codes"
        )
