"""A CSS code from its X checks and its Z checks, in two files or under their names in one."""

from __future__ import annotations

import re
from contextlib import nullcontext
from dataclasses import replace

from ..._quantum import QuantumCode
from ..._quantum.generators.arguments import NumberedRows
from ..files import located
from ..latex import blank
from ..matrices.found import FoundMatrix
from ..matrices.printed import printed_matrix
from ..reading import Reader, Reading, Request, counted
from .checks import over_qudit_field, quantum_reading, stated_levels
from .stabilizer_rows import do_commute

_LABEL = re.compile(
    r"(?:^[ \t]*[#%/]+[ \t]*)?(?<![\w|])(?:h_?\{?([xz])\}?|([xz])[-_ ](?:type )?(?:checks|stabili[sz]ers))"
    r"(?:[ \t$&]*(?::?=|:)|(?=[ \t,;]*$))",
    re.I | re.M,
)


def css_reading(x: FoundMatrix, z: FoundMatrix, request: Request, files: tuple[str, str] = ("", "")) -> Reading:
    """Return the CSS code of two matrices. ``files`` has their names, if each has a file."""
    if request.form not in (None, "halves"):
        raise ValueError(f"form={request.form!r} is for one matrix, and here are two")
    context = x.context if x.context == z.context else f"{x.context}\n{z.context}"
    own = replace(request, field=request.field or stated_levels(context, request), quantum=True)
    both = []
    for found, name in zip((x, z), files):
        with located(name) if name else nullcontext():
            both.append(replace(found, context=context).over_own_field(own))
    first, second = both
    hx, hz = (over_qudit_field(entries.matrix, request.field) for entries in both)
    if hx.ncols() != hz.ncols() or hx.base_ring() is not hz.base_ring():
        raise ValueError(f"expected X and Z checks of one length and field, got {first.size()}, and {second.size()}")
    if request.form == "halves":
        if hx.nrows() != hz.nrows():
            raise ValueError(f"expected two halves of one matrix, got {hx.nrows()} rows and {hz.nrows()}")
        code = QuantumCode.from_stabilizers(NumberedRows(hx.augment(hz), first.lines, first.source))
        read = f"read the halves of (X | Z), each of {first.size()}"
    else:
        sources = [" in ".join(filter(None, (entries.source, name))) for entries, name in zip(both, files)]
        try:
            code = QuantumCode.from_checks(
                NumberedRows(hx, first.lines, sources[0]), NumberedRows(hz, second.lines, sources[1])
            )
        except ValueError as error:
            may_be_halves = hx.nrows() == hz.nrows() and do_commute(hx.augment(hz))
            advice = "; if these are the halves of (X | Z), pass form='halves'" * may_be_halves
            raise ValueError(f"{error}{advice}") from None
        read = f"read X checks of {first.size()}, and Z checks of {counted(hz.nrows(), 'row')}"
    return quantum_reading(code, context, request, [read, *dict.fromkeys([*first.notes, *second.notes])])


def _labels(text: str) -> list[re.Match[str]]:
    """Return the last label of each kind, in the order of the text."""
    last = {(label[1] or label[2]).lower(): label for label in _LABEL.finditer(text)}
    return sorted(last.values(), key=re.Match.start)


def _read(text: str, request: Request) -> Reading:
    first, second = _labels(text)
    later = printed_matrix(blank(text[: second.start()]) + text[second.start() :], request)
    if text[first.end() : second.start()].strip():
        earlier = printed_matrix(text[: second.start()], request)
    else:  # H_X = H_Z = ...
        earlier = later = replace(later, context=text[: first.start()] + later.context)
    pair = (earlier, later) if (first[1] or first[2]).lower() == "x" else (later, earlier)
    return css_reading(*pair, request)


def _recognises(text: str) -> bool:
    labels = _labels(text) if re.search("[Zz]", text) else []
    # A remark such as "with H_X and H_Z" has no rows after it.
    return len(labels) == 2 and bool(
        re.match(r"[^\n]*\d\W*\d|[^\n]*\n\s*(?:\\\S*\s*)*[\W\d]*\d", text[labels[1].end() :])
    )


CSS_PAIR = Reader(_recognises, _read)
