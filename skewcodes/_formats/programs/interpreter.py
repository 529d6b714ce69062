"""
Work out the code that a program of Magma or GAP defines.

The program is never run: its tree is walked, and only the functions in our two tables are known.
"""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import MutableMapping
from typing import NamedTuple

from ..._base import CodeBase, FastLinearCode
from ..._quantum import QuantumCode
from ..latex import COMMENT
from ..matrices.entries import plain_twist
from ..matrices.layouts import without_comments
from ..matrices.linear import stated_distance
from ..matrices.stated_field import order_of
from ..matrices.stated_parameters import linear_parameters
from ..quantum.checks import quantum_reading
from ..reading import Reader, Reading, Request, field_text
from .algebra import Fields, algebra_functions
from .code_functions import code_functions, stabilizer_code
from .syntax import Node, statements_of
from .values import (
    AdditiveSpan,
    GeneratorMatrixOf,
    Value,
    as_integer,
    as_matrix,
    check_count,
    checked_list,
    combined,
    expected,
    is_matrix,
    is_ring,
)

# A program that only writes out a matrix is read as a printed matrix, which may have remarks around it.
_FROM_POLYNOMIALS = re.compile(r"(?:CyclicCode|PolCode|ZeroCode|NullCode)\(")
_FROM_OTHER_VALUES = re.compile(
    r"(?<![.\w])(?:Dual|DirectSum|(?:Extend|Puncture|Shorten|Pad|Additive|Quantum)e?d?|Horizontal|Vertical)"
    r"(?:Code|Join)?\s*[(<]|\b(?:Transpose|Submatrix)\(|\bwhere\s+[\w<>]+\s*(?::=|is\s+\w+[.(])"
)
# These look at a code and leave it as it is.
_QUERY = re.compile(
    r"Minimum(?:Weight|Distance|Word)|Weight(?:Distribution|Enumerator)|Dimension|(?:Word)?Length|Is[A-Z]\w*|Print|Display"
    r"|LoadPackage|SetVerbose|SetNthreads|Verify\w+"
)
_CODES = (CodeBase, QuantumCode, AdditiveSpan)
# A moment in which any program of a usual size is read, however short the time limit.
_READING_SECONDS = 5


class _Made(NamedTuple):
    """A code, or a matrix that was made from one."""

    value: Value
    name: str
    line: int


class _Interpreter:
    def __init__(self, request: Request) -> None:
        self.fields, self.run = Fields(request.field), request.run.with_at_least(_READING_SECONDS)
        tables = algebra_functions(self.fields) | code_functions(self.fields)
        self.functions = {name: function for names, function in tables.items() for name in names.split()}
        self.names: MutableMapping[str, Value] = {"true": True, "false": False}
        #: The codes from which no other has been made. In the end there must be one.
        self.unused: list[_Made] = []
        #: Those of them that the present statement has looked at.
        self.touched: list[_Made] = []

    def undeclared(self, name: str) -> Value:
        """Return what a name means by custom in a line that was pasted without the declarations above it."""
        if name in ("F", "K", "$"):
            return self.fields.usual()
        if name in ("x", "X", "R", "P"):
            ring = plain_twist(self.fields.usual()).ring
            return ring.gen() if name in "xX" else ring
        own = [] if self.fields.given is None else [str(self.fields.given.gen())]
        if name in ("a", "w", "alpha", "omega", "α", "ω", *own) and self.fields.usual().degree() > 1:
            return self.fields.usual().gen()
        raise ValueError(f"{name} has no value")

    def assign(self, node: Node) -> Value:
        name, *generator = node.text.split()
        value = self.names[name] = self.value(node.parts[0])
        if generator:
            if not is_ring(value):
                raise expected(f"a field or a polynomial ring for {name}<{generator[0]}>", value)
            self.names[generator[0]] = value.gen()
        return value

    def call(self, node: Node) -> Value:
        if node.text not in self.functions and not _QUERY.fullmatch(node.text):
            raise ValueError(f"{node.text!r} is not supported, and no program is ever run")
        arguments = [self.value(part) for part in node.parts if part.kind != "option"]
        if node.text not in self.functions:
            self.touched.clear()
            for code in (one for one in arguments if isinstance(one, _CODES)):
                if not any(code is value for value in self.names.values()):
                    self.unused.append(_Made(code, "", node.line))
            return None
        options = {part.text: self.value(part.parts[0]) for part in node.parts if part.kind == "option"}
        try:
            return self.functions[node.text](*arguments, **options)
        except (TypeError, IndexError) as error:
            raise ValueError(f"this form of {node.text} is not supported") from error
        except ValueError as error:
            raise ValueError(
                f"this form of {node.text} is not supported" if "unpack" in str(error) else str(error)
            ) from None

    def _value(self, node: Node) -> Value:
        if node.kind in ("number", "string"):
            return int(node.text) if node.kind == "number" else node.text
        if node.kind == "name":
            value = self.names[node.text] if node.text in self.names else self.undeclared(node.text)
            code = value.code if isinstance(value, GeneratorMatrixOf) else value
            self.touched += [made for made in self.unused if made.value is code]
            return value
        if node.kind == "call":
            return self.call(node)
        if node.kind == "where":
            outer, self.names = self.names, ChainMap({}, self.names)
            for binding in reversed(node.parts[1:]):
                self.assign(binding)
            value, self.names = self.value(node.parts[0]), outer
            return value
        if node.kind == "option":
            raise ValueError(f"expected a value, got an assignment to {node.text}")
        values = [self.value(part) for part in node.parts]
        if node.kind == "list":
            return checked_list(values)
        if node.kind == "range":
            check_count(as_integer(values[1]) - as_integer(values[0]))
            return list(range(values[0], values[1] + 1))
        result = values[0]
        for sign, value in zip(node.text.split(), values[1:]):
            result = combined(result, sign, value)
        return result

    def value(self, node: Node) -> Value:
        if self.run.is_over():
            raise TimeoutError("the time limit passed while the program was read")
        try:
            return self._value(node)
        except ValueError as error:
            raise ValueError(str(error) if str(error).startswith("line ") else f"line {node.line}: {error}") from None

    def execute(self, statement: Node) -> None:
        self.touched = []
        is_assignment = statement.kind == "assign"
        value = self.assign(statement) if is_assignment else self.value(statement)
        if any(value is made.value for made in self.unused) or isinstance(value, GeneratorMatrixOf):
            return
        if not is_assignment and (statement.kind == "name" or not isinstance(value, _CODES)):
            return  # it is only printed
        if isinstance(value, _CODES) or (is_matrix(value) and self.touched):
            # What is only printed replaces nothing.
            used = self.touched if is_assignment else []
            self.unused = [made for made in self.unused if not any(made is one for one in used)]
            self.unused.append(_Made(value, statement.text if is_assignment else "", statement.line))


def _read(text: str, request: Request) -> Reading:
    interpreter, plain = _Interpreter(request), without_comments(text)
    for statement in statements_of(plain):
        interpreter.execute(statement)
    if not interpreter.unused:
        raise ValueError("expected a statement that makes a code, found none")
    if len(interpreter.unused) > 1:
        raise ValueError(
            f"line {interpreter.unused[1].line}: expected one code, but a second starts here; keep one code a file"
        )
    code, name, line = interpreter.unused[0]
    context, read = (
        "\n".join([*COMMENT.findall(text), name]),
        f"read the code {name}{' ' * bool(name)}that line {line} defines",
    )
    if isinstance(code, AdditiveSpan):
        if not request.quantum:
            raise ValueError(
                f"line {line}: expected a linear code, got an additive code; if it is a stabilizer, pass quantum=True"
            )
        code = stabilizer_code(code)
    if isinstance(code, QuantumCode):
        return quantum_reading(code, context, request, [f"{read}, with q = {code.base_field().order()}"])
    code = code if isinstance(code, CodeBase) else FastLinearCode(as_matrix(code))
    if order_of(request.field) not in (None, code.base_field().order()):
        raise ValueError(f"the text defines a {code}, but GF({order_of(request.field)}) was asked for")
    return Reading(
        code, (f"{read}, over {field_text(code.base_field())}",), stated_distance(linear_parameters(context), code)
    )


def _recognises(text: str) -> bool:
    if "Code" not in text:
        return False
    plain = without_comments(text)
    # A session may call one of these functions and then print the matrix, which is what is read.
    is_printed = re.search(r"^\s*\[[^\[\]]*\]\s*$", plain.rpartition(";")[2], re.M)
    return not is_printed and bool(
        _FROM_POLYNOMIALS.search(plain) or (":=" in plain and _FROM_OTHER_VALUES.search(plain))
    )


PROGRAM = Reader(_recognises, _read)
