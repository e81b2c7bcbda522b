"""Reads LP files. Most tools write CPLEX's dialect; OR-Tools reads its own."""

import math
import re
from bisect import bisect
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from ..runtime.or_tools import load_or_tools
from .files import Line
from .program import Entries, Program, Row, Variable, shifted

SECTION = re.compile(
    r"""\s*(?:
        (?P<minimise>min(?:imi[sz]e|imum)?) | (?P<maximise>max(?:imi[sz]e|imum)?)
        | (?P<rows>subject\s+to|such\s+that|s\.t\.|st\.?) | (?P<bounds>bounds?)
        | (?P<other>semi-?continuous|semis?|sos|(?:lazy|general)\s+constraints)
        | (?P<binary>binary|binaries|bin) | (?P<integer>generals?|gen|integers?|ints?)
        | (?P<cuts>user\s+cuts) | (?P<end>end)
    )(?=\s*$|\s+[^\s:<>=])""",
    re.IGNORECASE | re.VERBOSE,
)
# Within brackets a name may hold signs, as in open[north-east].
NAME = r"[^\s:<>=+*^\[-](?>(?:\[[^\s\[\]]*\]|\([^\s()]*\)|[^\s:<>=+*^-])*)"
TOKEN = re.compile(
    rf"""(?P<number>(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)? | inf(?:inity)?(?![^\s<>=]))
    | =?(?P<compare>[<>]|=(?![<>]))=? | (?P<sign>[-+])
    | (?P<label>{NAME}(?:-+{NAME})*)\s*: | (?P<name>{NAME}) | (?P<unknown>\S)""",
    re.IGNORECASE | re.VERBOSE,
)
WORD = re.compile(r"[A-Za-z_][\w\[\]]*")  # a name in OR-Tools' dialect
TERM = "sign", "number", "name"
MIRRORED = {"<": ">", ">": "<", "=": "="}


class Token(NamedTuple):
    kind: str
    text: str
    line: Line


def read_lp(lines: list[Line]) -> Program:
    text = "\n".join(line.text for line in lines)
    if re.match(r"\s*(max|min)\s*:.*;", text, re.IGNORECASE | re.DOTALL):
        return _read_with_or_tools(lines, text)
    return _Parser(lines).program


def _read_with_or_tools(lines: list[Line], text: str) -> Program:
    model_builder_helper = load_or_tools("linear_solver.python.model_builder_helper")
    helper = model_builder_helper.ModelBuilderHelper()
    if not helper.import_from_lp_string(text):
        ends = [statement.end() for statement in re.finditer(r"[^;]*[^;\s]", text)]
        bad = bisect(ends, 0, key=lambda n: not helper.import_from_lp_string(text[:n]))
        line = lines[text.count("\n", 0, ends[bad])]
        raise line.error("this is not valid in OR-Tools' LP dialect: save it as MPS")
    model = model_builder_helper.to_mpmodel_proto(helper)
    program = Program(maximise=model.maximize, constant=model.objective_offset)
    first = {name: line for line in lines[::-1] for name in WORD.findall(line.text)}
    for given in model.variable:
        variable = program.variable(given.name, first.get(given.name, lines[0]))
        variable.lower, variable.upper = given.lower_bound, given.upper_bound
        variable.is_integer = given.is_integer
        if given.objective_coefficient:
            program.costs[given.name] = given.objective_coefficient
    for row in model.constraint:
        names = [model.variable[place].name for place in row.var_index]
        entries = dict(zip(names, row.coefficient, strict=True))
        program.rows.append(Row(row.name, entries, row.lower_bound, row.upper_bound))
    return program


def _tokens(lines: list[Line]) -> Iterator[Token]:
    seen = set()  # a variable may be called "bin" or "end"
    for line in lines:
        rest = line.text.partition("\\")[0]
        heading = SECTION.match(rest)
        if heading and rest.split()[0] not in seen:
            yield Token("section", str(heading.lastgroup), line)
            rest = rest[heading.end() :]
        elif heading and not rest[0].isspace():
            raise line.error(f"{heading[0]!r} is also a heading: rename the variable")
        for match in TOKEN.finditer(rest):
            kind = str(match.lastgroup)
            seen.add(match["name"])
            yield Token(kind, match[kind], line)
    yield Token("end of file", "the end of the file", line)


class _Parser:
    def __init__(self, lines: list[Line]) -> None:
        self.tokens = deque(_tokens(lines))
        self.program = Program()
        if self.tokens[0].text not in ("minimise", "maximise"):
            raise self._expected("Minimize or Maximize")
        self.program.maximise = self._maybe("section") == "maximise"
        self._maybe("label")
        self.program.costs, self.program.constant = self._expression()
        while (section := self._take("section", "a section, or End")) != "end":
            while self.tokens[0].kind not in ("section", "end of file"):
                self._statement(section)
        if self.tokens[0].kind != "end of file":
            self.tokens[0].line.warn("what follows End is not read")

    def _statement(self, section: str) -> None:
        if section == "rows":
            self._row()
        elif section == "bounds":
            self._bound()
        elif section in ("binary", "integer"):
            variable = self._variable()
            above, below = self.line.text, self.tokens[0].line.text
            is_heading = above.startswith(variable.name) and below[:1].isspace()
            if is_heading and variable.line is self.line:  # and so it is in no row
                raise self.line.error(f"{variable.name!r} is no known heading or name")
            variable.is_integer = True
            if section == "binary":
                variable.limit_to_binary(self.line)
        else:
            raise self._expected("only linear rows, bounds, binaries and generals")

    def _row(self) -> None:
        row = Row(self._maybe("label") or f"c{len(self.program.rows) + 1}", {})
        row.entries, constant = self._expression()
        comparison = self._take("compare", "+, -, <=, >= or =")
        following = next(t for t in self.tokens if t.kind not in ("sign", "number"))
        if not row.entries and following.kind == "name" and following.line == self.line:
            left = constant  # of a range, as in 1 <= x + y <= 2
            row.entries, constant = self._expression()
            row.limit(MIRRORED[comparison], shifted(left, -constant), self.line)
            if comparison == "=" or self._maybe("compare") != comparison:
                raise self._expected("a range such as 1 <= x + y <= 2")
        row.limit(comparison, shifted(self._number(), -constant), self.line)
        self.program.rows.append(row)
        if self.tokens[0].kind in TERM and self.tokens[0].line == self.line:
            raise self._expected("the row to end with its number")

    def _bound(self) -> None:
        if self.tokens[0].kind != "name":
            value = self._number()
            comparison = MIRRORED[self._take("compare", "<=, >= or =")]
            variable = self._variable()
            variable.limit(comparison, value, self.line)
            if self.tokens[0].kind != "compare":
                return
        else:
            variable = self._variable()
            if self.tokens[0].text.lower() == "free":
                self._take("name", "free")
                variable.limit(">", -math.inf, self.line)
                variable.limit("<", math.inf, self.line)
                return
        comparison = self._take("compare", "<=, >=, = or free")
        variable.limit(comparison, self._number(), self.line)

    def _expression(self) -> tuple[Entries, float]:
        """A sum of terms: the coefficients by variable, and the constant."""
        entries: Entries = {}
        constant = 0.0
        goes_on = self.tokens[0].kind in TERM
        while goes_on:
            sign = self._sign()
            number = self._maybe("number")
            value = sign * float(number or 1)
            if number and self.tokens[0].kind != "name":
                constant += value
            else:
                name = self._variable().name
                entries[name] = entries.get(name, 0) + value
            goes_on = self.tokens[0].kind == "sign"
        return entries, constant

    def _variable(self) -> Variable:
        return self.program.variable(self._take("name", "a variable"), self.line)

    def _sign(self) -> int:
        sign = 1
        while text := self._maybe("sign"):
            sign = -sign if text == "-" else sign
        return sign

    def _number(self) -> float:
        return self._sign() * float(self._take("number", "a number"))

    def _maybe(self, kind: str) -> str | None:
        if self.tokens[0].kind != kind:
            return None
        _, text, self.line = self.tokens.popleft()
        return text

    def _take(self, kind: str, wanted: str) -> str:
        if (text := self._maybe(kind)) is None:
            raise self._expected(wanted)
        return text

    def _expected(self, wanted: str) -> ValueError:
        _, text, line = self.tokens[0]
        return line.error(f"expected {wanted}, but found {text!r}")
