"""A search result as a record of numbers and text, which JSON and CSV both store."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from sage.all import GF, Integer

from ..._ring import (
    Element,
    Field,
    Twist,
    element_of,
    elements_of,
    integer_argument,
    label_of,
    labels_of,
    twist_of,
    twisted_ring,
)
from ..._ring.fields import KERNEL_MAX_ORDER
from ..._ring.notation import format_element, format_polynomial, sum_of_terms
from ..._search import SearchResult
from ..._search.families import class_counts
from ..._search.generators import code_of, format_rows, labels_and_dimension
from ..._search.question import MAX_LENGTH, Question, check_duality, index_argument
from ..._search.result import CUT_SHORT, EXHAUSTIVE, SAMPLED, is_in_doubt, nothing_found, with_counts, without_proof
from ..._search.running.state import KEPT_WINNERS
from ..files import located
from ..polynomials.parse import parse_polynomial, read_element, read_field
from ..polynomials.tokens import has_conway_modulus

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
    "stop_after": int,
    "index": int,
    "written_in": str,
}
OPTIONAL = {"duality", "min_distance", "samples", "seed", "stopped_by", "distance", "stop_after", "written_in"}
#: The entries that format 2 added, with the values that they have in format 1.
ADDED_ENTRIES = {"stop_after": None, "index": 1, "written_in": None}
#: An entry with the value "checked", in just those records whose proof release 0.1.0 could have got wrong.
FACTORS = "factors"
# These have the same name in a record and in a result.
_COPIED = list(ENTRIES)[list(ENTRIES).index("duality") : -1]
# Polynomials are written in these names when those of the ring could not be read back, as when both are x.
_PLAIN_NAMES = "a and x"
_WINNERS_TO_READ_BACK = 5


def _modulus_text(field: Field) -> str:
    return sum_of_terms([str(c) for c in field.modulus().list()], "y", "text")


def _with_plain_names(twist: Twist) -> Twist:
    return twist_of(twisted_ring(read_field(twist.field.order(), _modulus_text(twist.field), "a"), twist.power))


def _has_readable_names(twist: Twist) -> bool:
    generator = twist.field.gen()
    probe = twist.polynomial([generator, generator**2, twist.field.one(), generator + 1, generator])
    try:
        return bool(parse_polynomial(format_polynomial(probe), twist.ring) == probe)
    except ValueError:
        return False


def record_of(result: SearchResult) -> Record:
    """Describe a result."""
    twist = twist_of(result.ring)
    field = twist.field
    written = twist if _has_readable_names(twist) else _with_plain_names(twist)
    constant = element_of(written.field, label_of(result.constant))
    record = {
        "q": field.order(),
        "modulus": _modulus_text(field),
        "field_generator": field.variable_name(),
        "twist": twist.power,
        "variable": twist.ring.variable_name(),
        "n": result.length,
        "k": result.dimension,
        "constant": format_element(constant),
        **{name: getattr(result, name) for name in _COPIED},
        "written_in": None if written is twist else _PLAIN_NAMES,
    }
    record = {name: None if value is None else ENTRIES[name](value) for name, value in record.items()}
    if is_in_doubt(result):
        record[FACTORS] = "checked"

    def text(labels: bytes) -> str:
        if result.index == 1:
            return format_polynomial(written.polynomial(elements_of(written.field, labels)))
        return format_rows(code_of(labels, written.ring, result.length, result.index, constant).generator_polynomials())

    record["winners"] = [{"generator": text(labels), "orbit_size": size} for labels, size in result.winners]
    for winner, distance in zip(record["winners"], result.distances):
        winner["own_distance"] = int(distance)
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


def _theta_cyclic_labels(text: str, question: Question) -> bytes:
    twist, degree = question.twist, question.length - question.dimension
    g, binomial = parse_polynomial(text, twist.ring), twist.binomial(question.length, question.constant)
    if g.degree() != degree or not g.is_monic() or not twist.right_divides(g, binomial):
        raise ValueError(f"expected a monic right factor of {binomial} of degree {degree}")
    return labels_of(twist.field, g.list())


def _quasi_twisted_labels(text: str, question: Question) -> bytes:
    twist, index, text = question.twist, question.blocks, text.strip()
    if text != "0" and not (text.startswith("(") and text.endswith(")")):
        raise ValueError("expected generators such as (1, x), (0, x + 1)")
    binomial, rows = twist.binomial(question.length // index, question.constant), []
    # A polynomial holds no comma, so each row is the next `index` of them.
    entries = [] if text == "0" else text.split(",")
    for start in range(0, len(entries), index):
        row = re.fullmatch(r"\s*\((.*)\)\s*", ",".join(entries[start : start + index]), re.DOTALL)
        if row is None or len(entries) % index:
            raise ValueError(f"expected generators of {index} polynomials each, in parentheses")
        rows.append([twist.right_quo_rem(parse_polynomial(f, twist.ring), binomial)[1] for f in row[1].split(",")])
    labels, dimension = labels_and_dimension(rows, twist, question.length, index, question.constant)
    if dimension != question.dimension:
        raise ValueError(f"expected generators of a code of dimension {question.dimension}, got {dimension}")
    return labels


def _winner(winner: Any, question: Question) -> tuple[bytes, int]:
    text = _entry(winner, "generator", str)
    with located(f"generator {text[:30]!r}"):
        labels = (_theta_cyclic_labels if question.blocks == 1 else _quasi_twisted_labels)(text, question)
    return labels, _entry(winner, "orbit_size", int)


def _own_distances(record: Record) -> list[int]:
    """Return the distance of each winner of a search with ``stop_after``, and nothing for any other."""
    if not record["stop_after"] or record["status"] == EXHAUSTIVE:
        return []
    distances = [_entry(winner, "own_distance", int) for winner in record["winners"]]
    if distances and (max(distances) != record["distance"] or min(distances) < (record["min_distance"] or 0)):
        raise ValueError("the distances of the codes contradict distance or min_distance")
    return distances


def _check_consistent(record: Record, winners: list[tuple[Any, int]]) -> None:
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


def _question(record: Any) -> tuple[Question, Question]:
    """Return the question in the result's own ring, and in the ring that its polynomials are written in."""
    for name, kind in ENTRIES.items():
        _entry(record, name, kind)
    field = _field(record)
    power = integer_argument("twist", record["twist"], 0, field.degree() - 1)
    twist = twist_of(twisted_ring(field, power, record["variable"]))
    if record["written_in"] not in (None, _PLAIN_NAMES):
        raise ValueError(f"written_in must be empty or {_PLAIN_NAMES!r}, got {record['written_in']!r}")
    written = _with_plain_names(twist) if record["written_in"] else twist
    n = integer_argument("n", record["n"], 1, MAX_LENGTH)
    k = integer_argument("k", record["k"], 0, n)
    check_duality(record["duality"], field.degree(), field.order(), n, k)
    with located("constant"):
        constant: Element = read_element(record["constant"], written)
        if not constant:
            raise ValueError("expected a nonzero element, got 0")
    as_written = Question(written, n, k, constant, index_argument(record["index"], twist, n))
    return as_written._replace(twist=twist, constant=element_of(field, label_of(constant))), as_written


def check_readable(record: Record) -> None:
    """Refuse a record as :func:`result_of` would, reading only its first generators."""
    _, as_written = _question(record)
    for winner in record["winners"][:_WINNERS_TO_READ_BACK]:
        _winner(winner, as_written)
    _check_consistent(record, [(winner["generator"], winner["orbit_size"]) for winner in record["winners"]])
    _own_distances(record)


def as_far_as_trusted(result: SearchResult, record: Record) -> SearchResult:
    """Return the result of a record, without its proof if that rests on factors that nobody checked."""
    return without_proof(result) if is_in_doubt(result) and record.get(FACTORS) != "checked" else result


def result_of(record: Any) -> SearchResult:
    """Rebuild a result, checking all that can be checked without proving distances."""
    question, as_written = _question(record)
    winners = [_winner(winner, as_written) for winner in _entry(record, "winners", list)]
    _check_consistent(record, winners)
    best_first = sorted((-distance, winner) for distance, winner in zip(_own_distances(record), winners))

    values = {name: record[name] for name in _COPIED}
    values.update(
        {name: Integer(values[name]) for name in ("distance", "count", "orbit_count", "index") if values[name]}
    )
    return replace(
        with_counts(nothing_found(question), class_counts(question)),
        winners=tuple([winner for _, winner in best_first] or sorted(winners)),
        distances=tuple(Integer(-negated) for negated, _ in best_first),
        **values,
    )
