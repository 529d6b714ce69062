"""Stabilizers as Pauli strings: one a line, in a list, in a table of LaTeX, or as products such as X0 Z3."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..._quantum import QuantumCode
from ..._quantum.generators.arguments import NumberedRows
from ..latex import ARGUMENT, COMMENT, blanked, without_decoration
from ..matrices.found import check_shape
from ..matrices.rows import is_like_a_row
from ..reading import Reader, Reading, Request, counted
from .checks import quantum_reading, stated_in, stated_levels

STABILIZER, GAUGE, LOGICAL = "stabilizer", "gauge", "logical"

_MARKUP = re.compile(
    rf"\\begin\{{(?:array|tabular)\}}(?:\[\w\])?{ARGUMENT}|\\(?:begin|end)\{{\w+\*?\}}|\\(?:left|right|langle|rangle|otimes|q?quad)\b"
    r"|(?<!\\)\\[\[\],;! ]|(?:\w+\.)?Pauli(?:String|List)?(?=\()|^ *(?:sage:|>>>|\.\.\.\.?:?) |[⊗⟨⟩$~\u200b]",
    re.M,
)
_SEPARATOR = re.compile(r"\\\\|[,;]")
_PUNCTUATION = re.compile(r"""[\s&|"'“”‘’()\[\]{}<>*]""")
_SIGN = r"(?P<sign>[-+]?(?:i(?=[IXYZ_]))?)"
_DENSE = re.compile(rf"{_SIGN}(?P<letters>[IXYZ_.]+|[ixyz]{{3,}})")
_PRODUCT = re.compile(rf"{_SIGN}(?P<factors>(?:[XYZ]_?\d{{1,6}})+)")
# "g_1 =", "3:" or "\bar X &" before an operator.
_LABEL = re.compile(
    r"[^=:]*(?::?=|:)|[\s|]*\d+[.)]?(?=[\s,;&|])|[\s|{\"]*(?:[A-HJ-Wa-hj-w]\w*?[_{]*\d+\}*|\\(?:bar|overline)\W*[XZ]\}?(?:_\{?\d+\}?)?"
    r"|[XZ]_?\{?L\w*\}?|[XZ][\u0304\u0305]\d*)\"?(?=[\s,;&|])"
)
_KINDS = {
    LOGICAL: re.compile(
        r"(?i:logical(?! qu))|\\bar|\\overline|[\u0304\u0305]|\b[XZ]_?\{?L|\b[Ll]_?\{?[XZxz]\b|[XZ]_?bar"
    ),
    GAUGE: re.compile(r"(?i)gauge(?! qu)"),
    STABILIZER: re.compile(r"(?i)stabili[sz]er|generator|check"),
}


class Operator(NamedTuple):
    line: int
    kind: str
    #: Without spaces: a string such as -XZZXI, or a product such as X0Z3.
    text: str
    #: What the line is a line of, if not of the file.
    source: str = ""

    @property
    def place(self) -> str:
        return f"line {self.line}{' of ' * bool(self.source)}{self.source}"


def kind_named(words: str) -> str | None:
    """Return the kind of operator that a heading or a label names first."""
    found = [(match.start(), kind) for kind, pattern in _KINDS.items() if (match := pattern.search(words))]
    return min(found)[1] if found else None


def _bare(piece: str) -> str:
    return _PUNCTUATION.sub("", piece).replace("−", "-")


def is_operator(text: str) -> bool:
    """Return whether a text without spaces is one Pauli operator."""
    return bool((_DENSE.fullmatch(text) and re.search("[A-Zxyz]", text)) or _PRODUCT.fullmatch(text))


def _operators_in(line: str) -> tuple[list[str], str]:
    """Return the operators of a line that holds nothing else but a label, and that label."""
    for start in (0, *(label.end() for label in [_LABEL.match(line)] if label)):
        body = re.sub(r"(?<=[\"')\]}>])\.\s*$", "", line[start:])
        pieces = [piece for piece in _SEPARATOR.split(body) if _bare(piece)]
        if len(pieces) > 1 and all(len(_bare(piece).lstrip("+-")) <= 1 for piece in pieces):
            pieces = ["".join(pieces)]  # a spreadsheet, with a letter in each cell
        elif len(pieces) == 1 and re.fullmatch(r"(?:\s*[-+]?[IXYZ_]{4,}){2,}\s*", pieces[0]):
            pieces = pieces[0].split()
        if pieces and all(is_operator(_bare(piece)) for piece in pieces):
            return list(map(_bare, pieces)), line[:start]
    return [], ""


def _empty_cells(line: str) -> tuple[int, ...]:
    """Return the empty cells of a table with a letter in each. They may be its margin, or stand for the identity."""
    cells = [_bare(cell) for cell in re.split("[&,;]", line.strip().rstrip(",;"))]
    return tuple(i for i, cell in enumerate(cells) if not cell) if max(map(len, cells)) == 1 else ()


def _may_be_damaged(line: str, length: int) -> bool:
    """Return whether a line that is no operator has most of the letters of one."""
    words = [*re.findall(r"[^\s,;]+", line), _bare(line)]
    letters = [(len(re.findall("[IXYZ]", word)), len(_bare(word))) for word in words]
    return any(count >= max(2, length // 2) and 2 * count > size for count, size in letters)


def _lines(text: str) -> list[tuple[int, str, str]]:
    """Return the number of each line or row of a table, its text without markup, and the line as it was written."""
    plain = blanked(_MARKUP, without_decoration(blanked(COMMENT, text)))
    pairs = enumerate(zip(plain.split("\n"), text.split("\n")), 1)
    return [(number, row, written) for number, (line, written) in pairs for row in line.split("\\\\")]


def _find(text: str) -> tuple[list[Operator], str]:
    """Return the operators, and the rest of the text."""
    operators: list[Operator] = []
    remarks, kind, gaps = [], STABILIZER, {}
    for number, line, written in _lines(text):
        found, label = _operators_in(line)
        if found:
            # A label that opens a list holds for the lines below it.
            kind = (kind_named(label) if len(found) > 1 or re.search(r"[\[(]", line) else None) or kind
            comment = " ".join(COMMENT.findall(written))
            own_kind = kind_named(label) or kind_named(" ".join(comment.split()[:3])) or kind
            operators += [Operator(number, own_kind, one) for one in found]
            remarks.append((number, "", f"{label} {comment}"))
            gaps[number] = _empty_cells(line[len(label) :]) if len(found) == 1 else ()
        elif line.strip() or not _operators_in(written)[0]:
            # A title may mention gauge or logical operators, and a heading starts with the word.
            heading = kind_named(" ".join(written.split()[:3]) if not operators else written)
            kind = heading or kind
            remarks.append((number, "" if heading and not _may_be_damaged(line, 6) else line, written))
    for number, line, _ in remarks:
        is_between = operators[0].line <= number <= operators[-1].line and re.search(r"[^\W_]", line)
        if is_between or _may_be_damaged(line, len(operators[0].text)):
            raise ValueError(
                f"line {number}: expected a string of I, X, Y and Z, got {' '.join(line.split())[:40]!r}; correct it, "
                "or put # before it if it is a remark"
            )
    if len(set(gaps.values())) > 1:
        raise ValueError(
            f"line {max(gaps, key=lambda number: len(gaps[number]))}: a cell is empty; write I for the identity"
        )
    if len({one.line for one in operators}) < len(operators):
        operators = [one._replace(line=number, source="the list") for number, one in enumerate(operators, 1)]
    return operators, "\n".join(dict.fromkeys(written for *_, written in remarks))


def _written_out(operators: Sequence[Operator], context: str) -> tuple[list[Operator], list[str]]:
    """Return each operator as a sign and a letter for each qubit, and what had to be assumed for products."""
    for one in (one for one in operators if not is_operator(one.text)):
        raise ValueError(f"{one.place}: expected a string of I, X, Y and Z, got {one.text[:40]!r}")
    products = [_PRODUCT.fullmatch(operator.text) for operator in operators]
    if not all(products):
        for one in (one for one, product in zip(operators, products) if product):
            raise ValueError(f"{one.place}: expected a letter for each qubit, as in the other operators")
        parts = [(one, match) for one in operators if (match := _DENSE.fullmatch(one.text))]
        return [one._replace(text=m["sign"] + re.sub("[_.]", "I", m["letters"].upper())) for one, m in parts], []
    factors = [[(int(i), letter) for letter, i in re.findall(r"([XYZ])_?(\d+)", one.text)] for one in operators]
    used = {position for row in factors for position, _ in row}
    stated = next((claim.length for claim in stated_in(context) if claim.length), 0)
    first = int(0 not in used and max(used) >= stated)
    length = max(stated, max(used) + 1 - first)
    check_shape(len(operators), length)
    strings = []
    for one, row in zip(operators, factors):
        if len(letters := dict(row)) < len(row):
            raise ValueError(f"{one.place}: a qubit occurs twice; write one operator a line, with each qubit once")
        sign = re.split("[XYZ]", one.text)[0]
        strings.append(one._replace(text=sign + "".join(letters.get(first + i, "I") for i in range(length))))
    return strings, [f"assumed that the qubits are numbered {first} to {first + length - 1}"]


def listed_operators(lists: dict[str, list[str]]) -> list[Operator]:
    """Return the operators of a file that has lists of strings under names."""
    return [
        Operator(number, kind_named(name) or STABILIZER, _bare(str(text)), name)
        for name, texts in lists.items()
        for number, text in enumerate(texts, 1)
    ]


def _numbered(operators: Sequence[Operator]) -> NumberedRows:
    sources = dict.fromkeys(one.source for one in operators)
    return NumberedRows([one.text for one in operators], [one.line for one in operators], " or ".join(sources))


def pauli_reading(operators: Sequence[Operator], context: str, request: Request) -> Reading:
    """Return the code of stabilizers and gauge operators. Logical operators are left out."""
    if request.form is not None:
        raise ValueError(f"form={request.form!r} is for a matrix, and these are Pauli strings")
    if (levels := stated_levels(context, request)) not in (None, 2):
        raise ValueError(
            f"expected a quantum code with q = {levels}, but Pauli strings are for qubits; give rows (X | Z)"
        )
    operators, notes = _written_out(operators, context)
    stabilizers, gauge, logical = (
        [one for one in operators if one.kind == kind] for kind in (STABILIZER, GAUGE, LOGICAL)
    )
    if not stabilizers and not gauge:
        raise ValueError(f"expected stabilizers, but the text calls the operator in {logical[0].place} logical")
    code = QuantumCode.from_stabilizers(_numbered(stabilizers), _numbered(gauge))
    read = f"read {counted(len(stabilizers), 'stabilizer')}{f' and {len(gauge)} gauge operators' * bool(gauge)}"
    notes += [f"left out {counted(len(logical), 'logical operator')}"] * bool(logical)
    return quantum_reading(code, context, request, [f"{read} on {counted(code.length(), 'qubit')}", *notes])


def _recognises(text: str) -> bool:
    """A few letters may be the title of a matrix, so operators must fill more lines than numbers do."""
    if not re.search("[XYZ]|[ixyz]{3}", text):
        return False
    lines = [line for _, line, _ in _lines(text[:100_000]) if line.strip()]
    others = [line for line in lines if not _operators_in(line)[0]]
    return len(lines) - len(others) > sum(is_like_a_row(line, None) for line in others)


PAULI_STRINGS = Reader(_recognises, lambda text, request: pauli_reading(*_find(text), request))
