"""The steps that make a code from those of other steps."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from sage.all import ones_matrix

from ..._base import CodeBase, FastLinearCode
from ..._distance import exact_bounds, light_words
from ..._long_runs.run import Run
from ..._ring.aliases import CodeLike
from ..programs.shift_codes import checked_length
from . import matrices as page_matrices
from .steps import Match, Step, Wordings

WORDINGS = Wordings()
_MAX_LIGHT_WORDS = 10**5


def _exactly(count: int, items: list[Any]) -> list[Any]:
    if len(items) != count:
        raise ValueError(f"expected {count} codes, got {len(items)}")
    return items


# Codes from one code


def _positions(text: str, length: int) -> list[int]:
    positions: set[int] = set()
    for piece in text.split(","):
        span = re.fullmatch(r"\s*(\d{1,9})\s*(?:\.\.\s*(\d{1,9})\s*(?:by\s*([1-9]\d{0,8})\s*)?)?", piece)
        if span is None or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= length:
            raise ValueError(f"expected positions from 1 to {length}, got {piece.strip()[:40]!r}")
        positions.update(range(int(span[1]) - 1, int(span[2] or span[1]), int(span[3] or 1)))
    return sorted(positions)


@WORDINGS.add(r"(?P<kind>Puncturing|Shortening) of CODE at (?:\{(?P<set>[^{}]*)\}|(?P<one>\d+))")
def _without_positions(step: Step, match: Match) -> CodeLike:
    (code,) = step.codes()
    positions = _positions(match["set"] or match["one"] or "", code.length())
    return FastLinearCode(
        code.punctured(positions) if match["kind"].lower() == "puncturing" else code.shortened(positions)
    )


@WORDINGS.add(r"(?P<kind>Extend|Pad)Code (?:of )?CODE(?: by (?P<count>[1-9]\d{0,8}))?")
def _lengthened(step: Step, match: Match) -> CodeLike:
    (code,) = step.codes()
    length = checked_length(code.length() + int(match["count"] or 1))
    # After one extension the sum of every word is zero, so further ones add zeros.
    code = code.extended_code() if match["kind"].lower() == "extend" else code
    return page_matrices.padded(code.generator_matrix(), length)


@WORDINGS.add(r"Dual of CODE")
def _dual(step: Step, match: Match) -> CodeLike:
    return step.codes()[0].dual_code()


@WORDINGS.add(r"Subcode of CODE", leaves_choice=True)
def _subcode(step: Step, match: Match) -> CodeLike:
    return step.matrices()[0].echelon_form()[: step.dimension, :]


@WORDINGS.add(r"AugmentCode (?:of )?CODE")
def _augmented(step: Step, match: Match) -> CodeLike:
    (rows,) = step.matrices()
    return rows.stack(ones_matrix(step.field, 1, rows.ncols()))


def _light_support(code: CodeBase, weight: int, run: Run) -> list[int]:
    """Return the positions of a word of this weight, which is as a rule the least."""
    # One thread finds the same word every time.
    run = replace(run.locally(), threads=1)
    lightest = exact_bounds(code, run)
    if lightest.upper == weight:
        return list(lightest.witness.support())
    try:
        words = light_words(code, weight, run, _MAX_LIGHT_WORDS) if weight > lightest.upper else []
    except OverflowError as error:
        raise ValueError(str(error)) from None
    for word in words:
        if len(support := word.nonzero()[0]) == weight:
            return list(map(int, support))
    raise ValueError(f"it needs a word of weight {weight}, and the {code} that was rebuilt has none")


@WORDINGS.add(r"(?:Construction (?:B|Y1)|Apply ConstructionY1) (?:of|to|using) CODE", leaves_choice=True)
def _construction_y1(step: Step, match: Match) -> CodeLike:
    (code,) = step.codes()
    return FastLinearCode(code.shortened(_light_support(code.dual_code(), code.length() - step.length, step.run)))


@WORDINGS.add(
    r"ResidueCode of CODE",
    r"generali[sz]ed residue code of CODE puncturing at the support of a word of weight (?P<weight>\d{1,9})",
    leaves_choice=True,
)
def _residue(step: Step, match: Match) -> CodeLike:
    (code,) = step.codes()
    weight = int(match.groupdict().get("weight", code.length() - step.length))
    return FastLinearCode(code.punctured(_light_support(code, weight, step.run)))


# Codes from several


@WORDINGS.add(r"PlotkinSum of CODES")
def _plotkin_sum(step: Step, match: Match) -> CodeLike:
    parts = step.matrices()
    return page_matrices.plotkin_sum(parts if len(parts) == 3 else _exactly(2, parts))


@WORDINGS.add(
    r"(?P<kind>DirectSum|DirectProduct|ProductCode|Juxtaposition) of CODES", r"(?P<kind>The Vector space sum):? CODES"
)
def _combined(step: Step, match: Match) -> CodeLike:
    code, *others = step.codes()
    for other in others:
        if match["kind"].lower() == "directsum":
            code = code.direct_sum(other)
        elif match["kind"].lower() == "juxtaposition":
            code = code.juxtapose(other)
        elif "product" in match["kind"].lower():
            checked_length(code.length() * other.length())
            code = code.product_code(other)
        else:
            code = FastLinearCode(code) + FastLinearCode(other)
    return code


@WORDINGS.add(r"ConcatenatedCode of CODES", leaves_choice=True)
def _concatenated(step: Step, match: Match) -> CodeLike:
    inner, outer = sorted(_exactly(2, step.codes(in_any_field=True)), key=lambda code: code.base_field().order())
    checked_length(inner.length() * outer.length())
    return page_matrices.concatenated(outer.generator_matrix(), inner.generator_matrix())


@WORDINGS.add(r"ZinovievCode using inner codes: (?P<inner>CODES),? outer codes: (?P<outer>CODES)", leaves_choice=True)
def _generalised_concatenation(step: Step, match: Match) -> CodeLike:
    inner = step.matrices(match["inner"])
    outer = [code.generator_matrix() for code in _exactly(len(inner), step.codes(match["outer"], in_any_field=True))]
    checked_length(inner[0].ncols() * outer[0].ncols())
    return page_matrices.generalised_concatenation(outer, inner)


@WORDINGS.add(r"SubcodeBetweenCode (?:of dimension \d+ )?of CODES", leaves_choice=True)
def _subcode_between(step: Step, match: Match) -> CodeLike:
    small, large = sorted(_exactly(2, step.matrices()), key=lambda rows: rows.nrows())
    return small.stack(page_matrices.complement(large, small)[: max(0, step.dimension - small.nrows()), :])


@WORDINGS.add(r"Construction X (?:using|of) CODES", leaves_choice=True)
def _construction_x(step: Step, match: Match) -> CodeLike:
    code, subcode, tail = _exactly(3, step.matrices())
    return page_matrices.with_tails(code, [(subcode, tail)])


@WORDINGS.add(r"Construction XX (?:using|of) CODES", leaves_choice=True)
def _construction_xx(step: Step, match: Match) -> CodeLike:
    code, first, second, first_tail, second_tail = _exactly(5, step.matrices())
    return page_matrices.with_tails(code, [(first, first_tail), (second, second_tail)])


@WORDINGS.add(r"Construction X3 (?:using|of) CODES", leaves_choice=True)
def _construction_x3(step: Step, match: Match) -> CodeLike:
    code, middle, least, first_tail, second_tail = _exactly(5, step.matrices())
    page_matrices.complement(middle, least)
    if second_tail.nrows() >= code.nrows() - least.nrows():
        return page_matrices.with_tails(code, [(middle, first_tail), (least, second_tail)])
    # The second tail is zero on the least code and on one complement of the middle one.
    beside = least.stack(page_matrices.complement(code, middle))
    return page_matrices.with_tails(code, [(middle, first_tail), (beside, second_tail)])
