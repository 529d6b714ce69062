"""The assignments and expressions that Magma and GAP share, as trees. Loops, conditions and functions are refused."""

from __future__ import annotations

import re
from typing import NamedTuple

_TOKEN = re.compile(r'[0-9]+|[^\W\d]\w*|"[^"\n]*"|:=|\.\.|\*\*|\S')
_PROMPT = re.compile(r"^[ \t]*(?:gap)?>(?!\s*;)(?=\s|\w)", re.M)
_WORDS_OF_SYNTAX = {"where", "is", "div", "mod", "cat"}
_WITH_ANGLES = {"ext", "ExtensionField", "LinearCode", "AdditiveCode", "QuantumCode"}
_CLOSING = {"[": "]", "{": "}"}
_MAX_NESTING = 40
_MAX_DIGITS = 310


class Node(NamedTuple):
    """
    ``kind`` says what ``text`` and ``parts`` are:

    - "number", "string", "name": the text alone;
    - "call": the function's name, and its arguments. An "option" among them has its name and its value;
    - "chain": operands from left to right, and the operators between them with spaces;
    - "list": its items; "range": its two ends;
    - "where": the expression, and then the "assign" nodes that it may use;
    - "assign": the name and perhaps, after a space, the name of a generator; and the value.
    """

    kind: str
    line: int
    text: str = ""
    parts: tuple[Node, ...] = ()


class _Token(NamedTuple):
    text: str
    line: int
    follows_space: bool


def _is_name(text: str) -> bool:
    return (text.isidentifier() and text not in _WORDS_OF_SYNTAX) or text == "$"


def _chain(operators: list[str], operands: list[Node]) -> Node:
    return Node("chain", operands[0].line, " ".join(operators), tuple(operands)) if operators else operands[0]


class _Parser:
    def __init__(self, text: str) -> None:
        lines = _PROMPT.sub(" ", text).split("\n")
        self.tokens = [
            _Token("^" if match[0] == "**" else match[0], number, not line[match.start() - 1 : match.start()].strip())
            for number, line in enumerate(lines, 1)
            for match in _TOKEN.finditer(line)
        ]
        self.tokens += [_Token("", self.tokens[-1].line if self.tokens else 1, True)] * 5
        self.index = self.nesting = 0

    def ahead(self, steps: int = 0) -> str:
        return self.tokens[self.index + steps].text

    @property
    def line(self) -> int:
        return self.tokens[self.index].line

    def take(self, *texts: str) -> str | None:
        if self.ahead() not in texts:
            return None
        self.index += 1
        return self.ahead(-1)

    def error(self, expected: str) -> ValueError:
        got = repr(self.ahead()[:20]) if self.ahead() else "the end"
        return ValueError(f"line {self.line}: expected {expected}, got {got}; no program is ever run")

    def expect(self, *texts: str) -> None:
        if self.take(*texts) is None:
            raise self.error(" or ".join(map(repr, texts)))

    def name(self) -> str:
        if not _is_name(self.ahead()):
            raise self.error("a name")
        self.index += 1
        return self.ahead(-1)

    def statements(self) -> list[Node]:
        statements = []
        while self.ahead():
            if self.take(";", "time", "print"):
                continue
            if self.ahead(1) == ":=" or (self.ahead(1), self.ahead(3), self.ahead(4)) == ("<", ">", ":="):
                statements.append(self.assignment(with_bindings=True))
            else:
                statements.append(self.with_bindings())
            if self.ahead():
                self.expect(";", ",")
        return statements

    def assignment(self, with_bindings: bool) -> Node:
        line, names = self.line, [self.name()]
        if self.take("<"):
            names.append(self.name())
            self.expect(">")
        self.expect(":=", "is")
        return Node("assign", line, " ".join(names), (self.with_bindings() if with_bindings else self.sum(),))

    def with_bindings(self) -> Node:
        parts = [self.sum()]
        while self.take("where"):
            parts.append(self.assignment(with_bindings=False))
        return Node("where", parts[0].line, parts=tuple(parts)) if parts[1:] else parts[0]

    def sum(self) -> Node:
        operators, operands = [], [self.product()]
        while operator := self.take("+", "-", "cat"):
            operators.append(operator)
            operands.append(self.product())
        return _chain(operators, operands)

    def product(self) -> Node:
        operators, operands = [], [self.signed()]
        while operator := self.take("*", "/", "div", "mod") or self._unwritten_product():
            operators.append(operator)
            operands.append(self.signed())
        return _chain(operators, operands)

    def _unwritten_product(self) -> str | None:
        """People type 2w, w x^2 and (x + 1)(x + w), although neither program takes them."""
        token = self.tokens[self.index]
        is_joined = not token.follows_space and (token.text == "(" or _is_name(token.text))
        return (
            "*" if is_joined or (token.text in ("x", "X") and token.line == self.tokens[self.index - 1].line) else None
        )

    def signed(self) -> Node:
        self.nesting += 1
        if self.nesting > _MAX_NESTING:
            raise self.error(f"brackets nested at most {_MAX_NESTING} deep")
        line = self.line
        if self.take("-"):
            node = _chain(["*"], [Node("number", line, "-1"), self.signed()])
        else:
            node = self.selection()
            if operator := self.take("^", "!"):
                node = _chain([operator], [node, self.signed()])
        self.nesting -= 1
        return node

    def selection(self) -> Node:
        operators, operands = [], [self.atom()]
        while operator := self.take(".", "["):
            operators.append(operator)
            operands.append(self.atom() if operator == "." else self.sum())
            if operator == "[":
                self.expect("]")
        return _chain(operators, operands)

    def atom(self) -> Node:
        text, line = self.ahead(), self.line
        if (text.isdecimal() and len(text) <= _MAX_DIGITS) or (text[:1] == '"' and len(text) > 1):
            self.index += 1
            return Node("number", line, text) if text.isdecimal() else Node("string", line, text[1:-1])
        if self.take("("):
            return self.in_parentheses(line)
        if opening := self.take(*_CLOSING):
            return self.sequence(line, _CLOSING[opening])
        if not _is_name(text):
            raise self.error("a number, a name or a bracket")
        self.index += 1
        if text in _WITH_ANGLES and self.take("<"):
            before = self.items("|")
            return Node("call", line, f"{text}<>", (*before, Node("list", line, parts=self.items(">"))))
        return Node("call", line, text, self.items(")")) if self.take("(") else Node("name", line, text)

    def in_parentheses(self, line: int) -> Node:
        """Read an expression, or a vector as Magma prints it, such as (1 0 w)."""
        entries = [self.with_bindings()]
        while not self.take(")"):
            entries.append(self.signed())
        if len(entries) > 1 and set(entries[0].text.split()) & {"+", "-"} and entries[0].kind == "chain":
            raise ValueError(f"line {line}: expected an operator or commas between these terms")
        return Node("list", line, parts=tuple(entries)) if entries[1:] else entries[0]

    def sequence(self, line: int, closing: str) -> Node:
        if self.take(closing):
            return Node("list", line)
        first = self.sum()
        if self.take("|"):  # [R | ...] puts each item in R
            return Node("call", line, "[|]", (first, self.sequence(line, closing)))
        if self.take(".."):
            last = self.sum()
            self.expect(closing)
            return Node("range", line, parts=(first, last))
        self.expect(",", closing)
        return Node("list", line, parts=(first, *(self.items(closing) if self.ahead(-1) == "," else ())))

    def items(self, closing: str) -> tuple[Node, ...]:
        items: list[Node] = []
        while not self.take(closing):
            if items:
                self.expect(",", ":", closing)
            is_option = self.ahead(1) == ":="
            items.append(self.assignment(with_bindings=False)._replace(kind="option") if is_option else self.sum())
        return tuple(items)


def statements_of(text: str) -> list[Node]:
    """Return the statements of a program without comments."""
    return _Parser(text).statements()
