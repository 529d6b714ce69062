"""A search result as a record of numbers and text, which JSON and CSV both store."""

from __future__ import annotations

from typing import Any

from sage.all import GF, Integer

from .._factors.lattice import lattice_of
from .._ring import Field, Twist, integer_argument, labels_of, small_field_elements, twist_of, twisted_ring
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.notation import format_element, format_polynomial, sum_of_terms
from .._search import SearchResult
from .._search.families import check_duality
from .._search.find_best_codes import MAX_LENGTH
from .._search.result import CUT_SHORT, EXHAUSTIVE, SAMPLED
from .._search.state import KEPT_WINNERS
from .files import located
from .parse import parse_polynomial, read_element, read_field
from .tokens import has_conway_modulus

Record = dict[str, Any]

#: The entries of a record beside its "winners", and their types. Those in ``OPTIONAL`` may be ``None``.
ENTRIES: dict[str, type] = {
    "q": int,
    "modulus": str,
    "field_generator": str,
    "twist": int,
    "variable": str,
    "n": int,
    "k": int,
    "constant": str,
    "duality": str,
    "min_distance": int,
    "samples": int,
    "seed": int,
    "status": str,
    "stopped_by": str,
    "share_done": float,
    "distance": int,
    "count": int,
    "orbit_count": int,
}
OPTIONAL = {"duality", "min_distance", "samples", "seed", "stopped_by", "distance"}
# These have the same name in a record and in a result.
_COPIED = list(ENTRIES)[list(ENTRIES).index("duality") :]


def record_of(result: SearchResult) -> Record:
    """Describe a result."""
    twist = twist_of(result.ring)
    field = twist.field
    elements = small_field_elements(field)
    record = {
        "q": field.order(),
        "modulus": sum_of_terms([str(c) for c in field.modulus().list()], "y", "text"),
        "field_generator": field.variable_name(),
        "twist": twist.power,
        "variable": twist.ring.variable_name(),
        "n": result.length,
        "k": result.dimension,
        "constant": format_element(result.constant),
        **{name: getattr(result, name) for name in _COPIED},
    }
    record = {name: None if value is None else ENTRIES[name](value) for name, value in record.items()}
    record["winners"] = [
        {"generator": format_polynomial(twist.polynomial([elements[label] for label in labels])), "orbit_size": size}
        for labels, size in result.winners
    ]
    return record


def _entry(record: Any, name: str, kind: type) -> Any:
    if not isinstance(record, dict) or name not in record:
        raise ValueError(f"expected an entry {name!r}, found none")
    value = record[name]
    if type(value) is kind or (value is None and name in OPTIONAL) or (kind is float and type(value) is int):
        return value
    raise ValueError(f"{name} must be of type {kind.__name__}, got {value!r}")


def _field(record: Record) -> Field:
    order, name = integer_argument("q", record["q"], 2, KERNEL_MAX_ORDER), record["field_generator"]
    with located("q and modulus"):
        field = read_field(order, record["modulus"], name)
    # Sage tells the field that it names itself from one that is given the same name.
    return GF(order) if name == f"z{field.degree()}" and has_conway_modulus(field) else field


def _winner(winner: Any, twist: Twist, binomial: Any, degree: int) -> tuple[bytes, int]:
    text = _entry(winner, "generator", str)
    with located(f"generator {text[:30]!r}"):
        g = parse_polynomial(text, twist.ring)
        if g.degree() != degree or not g.is_monic() or not twist.right_divides(g, binomial):
            raise ValueError(f"expected a monic right factor of {binomial} of degree {degree}")
    return labels_of(twist.field, g.list()), _entry(winner, "orbit_size", int)


def _check_consistent(record: Record, winners: list[tuple[bytes, int]]) -> None:
    status, orbits = record["status"], record["orbit_count"]
    if status not in (EXHAUSTIVE, SAMPLED, CUT_SHORT):
        raise ValueError(f"status must be {EXHAUSTIVE!r}, {SAMPLED!r} or {CUT_SHORT!r}, got {status!r}")
    if not 0 <= record["share_done"] <= 1 or (status != CUT_SHORT and record["share_done"] != 1):
        raise ValueError(f"a search that is {status} cannot have share_done {record['share_done']}")
    if (status == CUT_SHORT) != bool(record["stopped_by"]) or (status == SAMPLED and not record["samples"]):
        raise ValueError(f"status {status!r} contradicts stopped_by or samples")
    if len(set(winners)) != len(winners) or len(winners) != min(orbits, KEPT_WINNERS):
        raise ValueError(f"expected {min(orbits, KEPT_WINNERS)} different generators, got {len(set(winners))}")
    if (record["distance"] is None) != (not winners):
        raise ValueError(f"distance is {record['distance']}, but there are {len(winners)} generators")
    if len(winners) == orbits and sum(size for _, size in winners) != record["count"]:
        raise ValueError(f"the orbit sizes do not add up to the count, {record['count']}")


def result_of(record: Any) -> SearchResult:
    """Rebuild a result, checking all that can be checked without proving distances."""
    for name, kind in ENTRIES.items():
        _entry(record, name, kind)
    field = _field(record)
    power = integer_argument("twist", record["twist"], 0, field.degree() - 1)
    twist = twist_of(twisted_ring(field, power, record["variable"]))
    n = integer_argument("n", record["n"], 1, MAX_LENGTH)
    k = integer_argument("k", record["k"], 0, n)
    check_duality(record["duality"], field.degree(), field.order(), n, k)
    with located("constant"):
        constant = read_element(record["constant"], twist)
    binomial = twist.binomial(n, constant)
    winners = [_winner(winner, twist, binomial, n - k) for winner in _entry(record, "winners", list)]
    _check_consistent(record, winners)

    counts = lattice_of(twist, binomial).counts
    values = {name: record[name] for name in _COPIED}
    values.update({name: Integer(values[name]) for name in ("distance", "count", "orbit_count") if values[name]})
    return SearchResult(
        ring=twist.ring,
        length=Integer(n),
        dimension=Integer(k),
        constant=constant,
        winners=tuple(sorted(winners)),
        candidates=Integer(counts[k]),
        dimensions=tuple(dimension for dimension, count in enumerate(counts) if count),
        **values,
    )
