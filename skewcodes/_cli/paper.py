"""``skewcodes paper``: recompute the paper and compare with what it prints."""

from __future__ import annotations

import argparse
import time
from typing import Any

from sage.coding.decoder import DecodingError

from .. import paper
from .._codes import SkewBCHCode, ThetaCyclicCode
from .._ring import Polynomial
from .._ring.notation import format_element, format_polynomial
from .options import positive_integer
from .status import DONE, MISMATCH

_SAMPLES = 5000


class _Report:
    """Prints each result with its verdict, and counts the mismatches."""

    def __init__(self) -> None:
        self.checks = 0
        self.mismatches = 0

    def check(self, line: str, agrees: bool, printed: str = "") -> None:
        self.checks += 1
        self.mismatches += not agrees
        print(f"  {'ok' if agrees else 'MISMATCH':<8}  {line}", flush=True)
        if printed and not agrees:
            print(f"{'':12}the paper has {printed}")

    def compare(self, name: str, computed: Polynomial, printed: Polynomial) -> None:
        self.check(f"{name} = {format_polynomial(computed)}", computed == printed, format_polynomial(printed))


def _check_tables(report: _Report, threads: int | None) -> None:
    print("Tables 1 and 2: the published codes")
    print(f"{'':12}field  [n, k]    g right-divides X^n - 1  paper's d  proved d  seconds")
    for row in paper.TABLE_1 + paper.TABLE_2:
        start = time.perf_counter()
        try:
            code = row.code()
        except ValueError:
            report.check(f"GF({row.field_order})  [{row.length}, {row.dimension}]  no", False)
            continue
        distance = int(code.minimum_distance(threads=threads))
        report.check(
            f"GF({row.field_order})  [{row.length}, {code.dimension()}]  {'yes':<23}  "
            f"{row.distance:>9}  {distance:>8}  {time.perf_counter() - start:>7.2f}",
            (code.dimension(), distance) == (row.dimension, row.distance),
            f"[{row.length}, {row.dimension}, {row.distance}]",
        )


def _check_search(report: _Report, seed: int, threads: int | None) -> None:
    from .._search import search_codes

    row = paper.TABLE_1[-1]
    print(f"\nThe search: {_SAMPLES:,} random [{row.length}, {row.dimension}] codes over GF(4), seed {seed}")
    ring = row.generator_polynomial().parent()
    result = search_codes(ring, row.length, row.dimension, samples=_SAMPLES, seed=seed, threads=threads)
    report.check(
        f"best distance {result.distance}, reached by {result.count} of the sample "
        f"(by {row.number_found} of the paper's; samples differ)",
        result.distance == row.distance,
        f"distance {row.distance}",
    )
    generator = result.best_code().generator_polynomial()
    distance = ThetaCyclicCode(row.length, generator).minimum_distance(threads=threads)
    report.check(f"d = {distance} proved again for g = {format_polynomial(generator)}", distance == row.distance)


def _check_example(report: _Report) -> None:
    example = paper.worked_example()
    code = SkewBCHCode(example.generator.parent(), example.length, example.designed_distance)
    print(f"\nThe worked example: the {code}")
    report.compare("generator G", code.generator_polynomial(), example.generator)
    report.check("the code is not cyclic", not code.is_cyclic())
    report.check(f"codeword = {format_polynomial(example.codeword)}", code.word_of_polynomial(example.codeword) in code)
    report.compare("received b", example.codeword + example.error, example.received)
    try:
        trace = code.decoder().trace(code.word_of_polynomial(example.received))
    except DecodingError as error:
        report.check(f"decoding b: {error}", False)
        return
    report.compare("syndrome S", trace.syndrome, example.syndrome)
    report.compare("pseudo-locator sigma", trace.pseudo_locator, example.pseudo_locator)
    report.compare("evaluator w", trace.evaluator, example.evaluator)
    exponents = [2**position - 1 for position in trace.positions]
    report.check(
        f"j = {exponents}, so the positions are {trace.positions}",
        sorted(exponents) == sorted(example.exponents),
        f"j = {list(example.exponents)}",
    )
    report.check(
        f"error values {', '.join(map(format_element, trace.values))}",
        dict(zip(exponents, trace.values)) == dict(zip(example.exponents, example.values)),
        ", ".join(map(format_element, example.values)),
    )
    candidates = set(paper.candidate_errors(code, trace))
    right = [error for error in candidates if code.word_of_polynomial(example.received - error) in code]
    report.check(
        f"the paper's rule leaves {len(candidates)} candidate errors, of which {len(right)} gives a codeword",
        candidates == set(example.candidates) and right == [example.error],
    )
    decoded = code.polynomial_of_word(trace.codeword)
    report.compare("error e", example.received - decoded, example.error)
    report.check("b - e is the codeword that was sent", decoded == example.codeword)


def run(arguments: argparse.Namespace) -> int:
    """Recompute everything, and say by the exit code whether anything differs from the paper."""
    report = _Report()
    print("Boucher, Geiselmann and Ulmer, Skew-cyclic codes (2006), recomputed\n")
    _check_tables(report, arguments.threads)
    _check_search(report, arguments.seed, arguments.threads)
    _check_example(report)
    if report.mismatches:
        print(f"\n{report.mismatches} of {report.checks} checks DISAGREE with the paper.")
        return MISMATCH
    print(f"\nAll {report.checks} checks agree with the paper.")
    return DONE


def add_parser(subparsers: Any) -> None:
    """Add the command to the program's parser."""
    parser = subparsers.add_parser(
        "paper",
        help="recompute the paper's tables, search and worked example",
        description="Prove the distances of the nine published codes, repeat a search, and decode the worked example. "
        "The exit status is 1 if anything differs from the paper.",
    )
    parser.add_argument("--seed", type=positive_integer, default=1, help="seed of the sampled search (default: 1)")
    parser.add_argument("--threads", type=positive_integer, help="number of threads (default: every core)")
    parser.set_defaults(run=run)
