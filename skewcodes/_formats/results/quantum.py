"""The results of searches for quantum codes, as JSON."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from sage.all import Integer

from ..._ring import integer_argument
from ..._search.quantum_result import Part, QuantumSearchResult, corrected, possible_additions
from ..._search.result import CAUSES
from ..files import located
from .fields import Record, as_far_as_trusted, check_readable, record_of, result_of

_KIND = "skewcodes quantum search results"
#: Format 2 added the entry "additive", and is written only when that is true.
_VERSION = 2
_ENTRIES = ("n", "k", "construction_x", "min_distance", "stopped_by", "status", "distance", "searches")


def _record_of(result: QuantumSearchResult) -> Record:
    """Describe a result. The searches are of linear codes, with the distances of their quantum codes."""
    numbers = (result.length, result.dimension, result.construction_x, result.min_distance)
    values = (
        *(None if number is None else int(number) for number in numbers),
        result.stopped_by,
        result.status,
        None if result.distance is None else int(result.distance),
        [record_of(part.search) for part in result._parts],
    )
    return {**dict(zip(_ENTRIES, values)), **({"additive": True} if result.additive else {})}


def _result_of(record: Any) -> QuantumSearchResult:
    """Rebuild a result, checking all that can be checked without proving distances."""
    if not isinstance(record, dict) or not set(_ENTRIES) <= set(record):
        raise ValueError(f"expected the entries {', '.join(_ENTRIES)}")
    if not isinstance(record["searches"], list) or not record["searches"]:
        raise ValueError(f"searches must be a list that is not empty, got {record['searches']!r}")
    if record["stopped_by"] not in (None, *CAUSES):
        raise ValueError(f"stopped_by must be null or one of {', '.join(CAUSES)}, got {record['stopped_by']!r}")
    try:
        n, k, most = (integer_argument(name, record[name], 0) for name in ("n", "k", "construction_x"))
        floor = None if record["min_distance"] is None else integer_argument("min_distance", record["min_distance"], 1)
    except TypeError as error:
        raise ValueError(error) from None

    if type(additive := record.get("additive", False)) is not bool:
        raise ValueError(f"additive must be true or false, got {additive!r}")

    parts: list[Part] = []
    for number, entry in enumerate(record["searches"], 1):
        with located(f"search {number}"):
            search = result_of(entry)
            added = 0 if additive else int(n - search.length)
            is_new = not parts or (added > parts[-1].added and search.index == parts[0].search.index)
            fits = added in possible_additions(n, k, search.index, most) and 2 * (search.dimension + added) == n + k
            if additive:
                # The words are the X and Z parts of the operators that commute with the stabilizer.
                is_plain = entry["twist"] == 0 and search.index % 2 == 0 and search.constant**2 == 1 and not most
                fits = is_plain and (search.length, search.dimension) == (2 * n, n + k)
            if not (is_new and fits):
                raise ValueError(f"[{search.length}, {search.dimension}] codes have no place here among [[{n}, {k}]]")
            parts.append(Part(added, search))
    result = QuantumSearchResult(Integer(n), Integer(k), most, floor, record["stopped_by"], tuple(parts), additive)
    if (result.status, result.distance) != (record["status"], record["distance"]):
        raise ValueError(f"the searches give the status {result.status!r} and the distance {result.distance}")
    trusted = (Part(added, as_far_as_trusted(own, entry)) for (added, own), entry in zip(parts, record["searches"]))
    return corrected(replace(result, _parts=tuple(trusted)))


def quantum_json_text(results: Iterable[Any]) -> str:
    """Return results as a JSON document that can be loaded again."""
    records = []
    for result in results:
        if not isinstance(result, QuantumSearchResult):
            raise TypeError(f"expected a file to hold only results of search_quantum_codes, got {result!r}")
        records.append(_record_of(result))
        for search in records[-1]["searches"]:
            check_readable(search)
    version = _VERSION if any("additive" in record for record in records) else 1
    return json.dumps({"kind": _KIND, "version": version, "results": records}, indent=1) + "\n"


def quantum_results_in(text: str) -> list[QuantumSearchResult] | None:
    """Return the results in a document of this kind, or ``None`` for any other text."""
    try:
        document = json.loads(text) if _KIND in text else None
    except (json.JSONDecodeError, RecursionError):
        return None
    if not isinstance(document, dict) or document.get("kind") != _KIND:
        return None
    if (version := document.get("version")) not in (1, _VERSION):
        raise ValueError(f"expected format version 1 or {_VERSION}, got {version!r}; a later skewcodes may read it")
    if not isinstance(document.get("results"), list):
        raise ValueError("expected a list of results")
    results = []
    for number, record in enumerate(document["results"], 1):
        with located(f"result {number}"):
            results.append(_result_of(record))
    return results
