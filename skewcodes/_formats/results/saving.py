"""Search results in JSON and CSV files."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable
from typing import Any, Union

from ..._search import QuantumSearchResult, SearchResult
from ..files import FilePath, as_path, located, read_table, read_text, whole_number, write_text
from .fields import (
    ADDED_ENTRIES,
    ENTRIES,
    FACTORS,
    OPTIONAL,
    Record,
    as_far_as_trusted,
    check_readable,
    record_of,
    result_of,
)
from .quantum import quantum_json_text, quantum_results_in

Result = Union[SearchResult, QuantumSearchResult]

VERSION = 2
_KIND = "skewcodes search results"
_COLUMNS = ["version", "result", *ENTRIES, "orbit_size", "own_distance", "generator"]
_ADDED_COLUMNS = [*ADDED_ENTRIES, "own_distance"]
_FIRST_COLUMNS = [name for name in _COLUMNS if name not in _ADDED_COLUMNS]


def _check_version(version: Any) -> None:
    if version not in (1, VERSION):
        raise ValueError(f"expected format version 1 or {VERSION}, got {version!r}; a later skewcodes may read it")


def _version_and_records(results: Iterable[SearchResult]) -> tuple[int, list[Record]]:
    """Describe results in the oldest format that can hold them, so that as many programs as possible read it."""
    records = list(map(record_of, results))
    for record in records:
        if any(record[name] != value for name, value in ADDED_ENTRIES.items()) or "lcd" in (record["duality"] or ""):
            return VERSION, records
    return 1, [{name: value for name, value in record.items() if name not in ADDED_ENTRIES} for record in records]


def json_text(results: Iterable[SearchResult]) -> str:
    """Return results as a JSON document."""
    version, records = _version_and_records(results)
    return json.dumps({"kind": _KIND, "version": version, "results": records}, indent=1) + "\n"


def _json_records(text: str) -> list[Record]:
    try:
        document = json.loads(text)
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(f"expected JSON: {error}") from None
    if not isinstance(document, dict) or document.get("kind") != _KIND or not isinstance(document.get("results"), list):
        raise ValueError(f"expected an object with the kind {_KIND!r} and a list of results")
    _check_version(document.get("version"))
    if document["version"] == 1:
        return [{**record, **ADDED_ENTRIES} if isinstance(record, dict) else record for record in document["results"]]
    return document["results"]


def _csv_text(results: Iterable[SearchResult]) -> str:
    text = io.StringIO()
    version, records = _version_and_records(results)
    columns = (_FIRST_COLUMNS if version == 1 else _COLUMNS) + [FACTORS] * any(FACTORS in record for record in records)
    writer = csv.DictWriter(text, columns, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    for number, record in enumerate(records, 1):
        writer.writerows({"version": version, "result": number, **record, **w} for w in record["winners"] or [{}])
    return text.getvalue()


def _cell_value(name: str, cell: str) -> Any:
    if not cell and name in OPTIONAL:
        return None
    if ENTRIES[name] is int:
        return -whole_number(name, cell[1:]) if name == "seed" and cell[0] == "-" else whole_number(name, cell)
    if ENTRIES[name] is float:
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            raise ValueError(f"{name} must be a number from 0 to 1, got {cell!r}") from None
    return cell


def _csv_records(text: str) -> list[Record]:
    records: dict[int, Record] = {}
    for line, cells in read_table(text, _FIRST_COLUMNS, [*_ADDED_COLUMNS, FACTORS]):
        with located(f"line {line}"):
            _check_version(version := whole_number("version", cells["version"]))
            given = {} if version == VERSION else ADDED_ENTRIES
            if missing := [name for name in _ADDED_COLUMNS if name not in cells and not given]:
                raise ValueError(f"expected a column {missing[0]!r} in format version {VERSION}, found none")
            values = {name: given[name] if name in given else _cell_value(name, cells[name]) for name in ENTRIES}
            values[FACTORS] = cells.get(FACTORS)
            record = records.setdefault(whole_number("result", cells["result"]), {**values, "winners": []})
            if differing := [name for name in ENTRIES if values[name] != record[name]]:
                raise ValueError(f"an earlier row of result {cells['result']} has another {differing[0]}")
            if cells["generator"]:
                size = whole_number("orbit_size", cells["orbit_size"])
                record["winners"].append({"generator": cells["generator"], "orbit_size": size})
                if cells.get("own_distance"):
                    record["winners"][-1]["own_distance"] = whole_number("own_distance", cells["own_distance"])
    return [records[number] for number in sorted(records)]


def save_results(results: Result | Iterable[Result], path: FilePath) -> None:
    """
    Write one search result, or several, to a file whose name ends in ``.json`` or ``.csv``.

    Results of :func:`search_quantum_codes` go in a ``.json`` file of their own.

    EXAMPLES::

        sage: from skewcodes import load_results, save_results, search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: results = [search_codes(R, 14, k) for k in (6, 7)]
        sage: path = tmp_filename(ext=".csv")
        sage: save_results(results, path)
        sage: load_results(path) == results
        True
    """
    suffix = as_path(path).suffix.lower()
    if suffix not in (".json", ".csv"):
        raise ValueError(f"expected a file name that ends in .json or .csv, got {str(path)!r}")
    listed: list[Any] = list(results) if isinstance(results, Iterable) else [results]
    if any(isinstance(result, QuantumSearchResult) for result in listed):
        if suffix != ".json":
            raise ValueError(f"expected a file name that ends in .json for quantum results, got {str(path)!r}")
        write_text(path, quantum_json_text(listed))
        return
    for result in listed:
        if type(result) is not SearchResult:
            raise TypeError(f"expected results of search_codes, got {result!r}; Sage's save keeps any object")
    text = json_text(listed) if suffix == ".json" else _csv_text(listed)
    with located(f"{path} was not written, since it could not be loaded again"):
        for number, record in enumerate(_json_records(text) if suffix == ".json" else _csv_records(text), 1):
            with located(f"result {number}"):
                check_readable(record)
    write_text(path, text)


def load_results(path: FilePath) -> list[Result]:
    """
    Return the list of results in a file from :func:`save_results` or ``skewcodes search --json``.

    Each generator is checked to give a code of the class. Distances are read, not proved again.

    EXAMPLES::

        sage: from skewcodes import load_results, save_results, search_codes
        sage: F.<a> = GF(9); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: path = tmp_filename(ext=".json")
        sage: save_results(search_codes(R, 12, 6, constant=-1), path)
        sage: (r,) = load_results(path)
        sage: r.ring is R, r.constant, r.distance, r.status
        (True, 2, 6, 'exhaustive')
    """
    results: list[Result] = []
    with located(path):
        text = read_text(path)
        if (quantum := quantum_results_in(text)) is not None:
            return list(quantum)
        is_json = as_path(path).suffix.lower() == ".json" or text.lstrip().startswith("{")
        for number, record in enumerate(_json_records(text) if is_json else _csv_records(text), 1):
            with located(f"result {number}"):
                results.append(as_far_as_trusted(result_of(record), record))
    return results
