"""The steps that make a code from nothing."""

from __future__ import annotations

import re

from sage.all import Integer, identity_matrix, matrix, ones_matrix

from ..._base import FastLinearCode
from ..._ring.aliases import CodeLike
from ..latex import line_at
from ..matrices.entries import matrix_of, plain_twist, separate_entries
from ..matrices.rows import split_row
from ..matrices.stated_field import default_field, stated_orders
from ..polynomials.parse import read_polynomial
from ..polynomials.tokens import Source
from ..programs.shift_codes import checked_length, constacyclic_code, constant_in, quasi_twisted_code
from . import matrices as page_matrices
from .steps import Match, Step, Wordings

WORDINGS = Wordings()


@WORDINGS.add(
    r"(?P<dual>Dual of the )?(?P<name>Repetition|Universe|Zero|EvenWeight|ZeroSum|CordaroWagner)Code FIELD LENGTH"
)
def _trivial(step: Step, match: Match) -> CodeLike:
    field, length, name = step.field, checked_length(match["length"]), match["name"].lower()
    if name == "cordarowagner":
        code = FastLinearCode(page_matrices.cordaro_wagner(field, length))
    elif name in ("zero", "universe"):
        code = FastLinearCode(matrix(field, 0, length) if name == "zero" else identity_matrix(field, length))
    else:
        code = FastLinearCode(ones_matrix(field, 1, length))
    return code.dual_code() if bool(match["dual"]) != (name in ("evenweight", "zerosum")) else code


@WORDINGS.add(
    # A note on where the code came from may stand before the words that announce its matrix.
    r"(?:code found by[^\[]*?|[^\[]*?Construction from a )?(?:stored )?(?P<kind>generator|parity[-\s]?check) matrix:?"
    r"(?P<rows>(?: \[[^\[\]]*\])+)(?: where \w+ := Root\([^()]*\) \[1, 1\])?"
)
def _stored_matrix(step: Step, match: Match) -> CodeLike:
    found = re.compile(r"\[([^\[\]]*)\]").finditer(step.text, *match.span("rows"))
    rows = [split_row(step.line + line_at(step.text, row.start()) - 1, row[1]) for row in found]
    code = FastLinearCode(matrix_of(separate_entries(rows, step.stated), step.field, None, are_residues=True))
    return code if match["kind"].lower() == "generator" else code.dual_code()


@WORDINGS.add(
    r"CyclicCode LENGTH GENERATORS",
    r"ConstaCyclicCode (?:LENGTH )?GENERATORS CONSTANT",
    r"ConstaCyclicCode (?:LENGTH )?CONSTANT GENERATORS",
)
def _constacyclic(step: Step, match: Match) -> CodeLike:
    constant = constant_in(match.groupdict().get("constant"), step.stated)
    return constacyclic_code(checked_length(match["length"] or step.length), step.generators(match), constant)


@WORDINGS.add(
    r"QuasiCyclicCode LENGTH (?:stacked to height (?P<height>\d{1,9}) )?GENERATORS",
    r"QuasiTwistedCyclicCode LENGTH CONSTANT (?:stacked to height (?P<height>\d{1,9}) )?GENERATORS",
    r"QuasiTwistedCyclicCode LENGTH (?:stacked to height (?P<height>\d{1,9}) )?CONSTANT GENERATORS",
    r"QuasiTwistedCyclicCode LENGTH (?:stacked to height (?P<height>\d{1,9}) )?GENERATORS CONSTANT",
)
def _quasi_twisted(step: Step, match: Match) -> CodeLike:
    constant, height = constant_in(match.groupdict().get("constant"), step.stated), int(match["height"] or 1)
    return quasi_twisted_code(checked_length(match["length"]), step.generators(match), constant, height)


def _cyclic_with_zeros(step: Step, match: Match, exponents: list[int]) -> CodeLike:
    length = checked_length(match["length"])
    code = constacyclic_code(length, [page_matrices.with_zeros(step.field, length, exponents)], step.field.one())
    # Some pages say "BCHCode" of the extended code, and only the length in the heading tells.
    return FastLinearCode(code.extended_code()) if match["extended"] or step.length == length + 1 else code


@WORDINGS.add(
    r"(?P<extended>Extend(?:ed| the) )?BCHCode FIELD with parameters"
    r" (?P<length>\d{1,9})[\s,]+(?P<designed>\d{1,4})(?:[\s,]+(?P<first>-?\d{1,9}))?"
)
def _bch(step: Step, match: Match) -> CodeLike:
    in_heading = re.search(r"\bb = (-?\d{1,9})", step.heading)
    first = int(match["first"] or (in_heading[1] if in_heading else 1))
    return _cyclic_with_zeros(step, match, list(range(first, first + int(match["designed"]) - 1)))


@WORDINGS.add(r"(?P<extended>Extend(?:ed| the) )?QRCode FIELD LENGTH FIELD")
def _quadratic_residue(step: Step, match: Match) -> CodeLike:
    length = checked_length(match["length"])
    squares = sorted({i * i % length for i in range(1, length)})
    if not Integer(length).is_prime() or step.field.order() % length not in squares:
        raise ValueError(f"expected a prime length modulo which {step.field.order()} is a square, got {length}")
    return _cyclic_with_zeros(step, match, squares)


@WORDINGS.add(r"(?:MDS|ReedSolomon)Code\b[^\[\]]*", leaves_choice=True)
def _mds(step: Step, match: Match) -> CodeLike:
    return page_matrices.extended_reed_solomon(step.field, step.length, step.dimension)


@WORDINGS.add(r"(?P<r>\d{1,2})-?(?:st|nd|rd|th) order HammingCode FIELD", leaves_choice=True)
def _hamming(step: Step, match: Match) -> CodeLike:
    order, redundancy = int(step.field.order()), int(match["r"])
    checked_length((order**redundancy - 1) // (order - 1))
    return FastLinearCode(page_matrices.simplex(step.field, redundancy)).dual_code()


@WORDINGS.add(r"ReedMullerCode with parameters (?P<r>\d{1,2})[\s,]+(?P<m>\d{1,2})", leaves_choice=True)
def _reed_muller(step: Step, match: Match) -> CodeLike:
    checked_length(2 ** int(match["m"]))
    return page_matrices.reed_muller(int(match["r"]), int(match["m"]))


@WORDINGS.add(
    r"GoppaCode with (?P<count>\d{1,9}) points over (?P<large>GF\([\d^\s]+\)) and polynomial (?P<polynomial>[^:]+?)"
    r"(?: where w := (?P=large)\.1)?",
    leaves_choice=True,
)
def _goppa(step: Step, match: Match) -> CodeLike:
    (order,) = stated_orders(match["large"])
    twist = plain_twist(default_field(order))
    polynomial = read_polynomial(Source(match["polynomial"], step.line), twist)
    checks = page_matrices.goppa_checks(step.field, polynomial, checked_length(match["count"]))
    return FastLinearCode(checks).dual_code()
