"""Reads MibS's aux file, which says what belongs to the follower.

In the older form, each line has a key and a value:

    N, M     how many variables and rows the follower has
    LC, LR   one of those variables, or rows, by its index or its name
    LO       a variable's coefficient in the follower's objective
    OS       1 if the follower minimises, and -1 if it maximises
    IC, IB   for interdiction: the price of blocking a variable, and the budget

The newer form has tags such as @NUMVARS and @VARSBEGIN, each followed by a value or a
list. We store what they say under the same keys.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .files import Line, read_lines

KEYS = "N", "M", "LC", "LR", "LO", "OS", "IC", "IB"
# Tags are spelt in several ways, such as CONSTRS, CONSTR and CONSTS. We cut each down
# to its shortest spelling, in which the tags below are written.
SPELLINGS = re.compile("(VAR|CONST)R?S?")
COUNTS = {"@NUMVAR": "N", "@NUMCONST": "M"}
TAGS_WITH_VALUE = *COUNTS, "@OBJSENSE", "@NAME", "@MPS", "@LP"
TAGS_OF_LISTS = "@VARBEGIN", "@VAREND", "@CONSTBEGIN", "@CONSTEND"


class Reference(NamedTuple):
    text: str  # a variable or a row, as the aux file names it
    line: Line
    may_be_index: bool


@dataclass
class Aux:
    path: Path
    variables: list[Reference] = field(default_factory=list)
    rows: list[Reference] = field(default_factory=list)
    costs: dict[str, list[float]] = field(default_factory=lambda: {"LO": [], "IC": []})
    # The keys that have only one value: N, M, OS and IB.
    single: dict[str, float] = field(default_factory=dict)

    @property
    def is_interdiction(self) -> bool:
        return "IB" in self.single

    def add(self, key: str, text: str, line: Line) -> None:
        if key in ("LC", "LR"):
            references = self.variables if key == "LC" else self.rows
            references.append(Reference(text, line, may_be_index=True))
        elif key in self.costs:
            self.costs[key].append(line.value(text))
        elif key in self.single:
            raise line.error(f"the value of {key} is given twice: keep the right one")
        elif key == "OS" and line.value(text) not in (1, -1):
            raise line.error("OS is 1 to minimise or -1 to maximise")
        else:
            self.single[key] = line.value(text)


def read_aux(path: Path) -> Aux:
    aux = Aux(path)
    tag = ""  # the one whose value or list is being read
    for line in read_lines(path):
        if not line.fields or line.fields[0].startswith("#"):
            continue
        # @OBJSENSE must get its value. A tag in that place is read as a wrong value.
        if line.fields[0].startswith("@") and tag != "@OBJSENSE":
            written = line.fields.pop(0)
            tag = SPELLINGS.sub(r"\1", written.upper())
            if tag not in TAGS_WITH_VALUE + TAGS_OF_LISTS:
                raise line.error(
                    f"{written!r} is not a tag of MibS: correct its spelling"
                )
        if line.fields:
            _read_line(aux, tag, line)
            if tag in TAGS_WITH_VALUE:
                tag = ""
    if tag == "@OBJSENSE":
        raise line.error("expected MAX or MIN after @OBJSENSE")
    if by_name := [y.line for y in aux.variables if not y.may_be_index]:
        if len(by_name) < len(aux.variables):  # costs could go to the wrong variables
            raise by_name[0].error("other variables are given by LC: use one form")
        aux.single.setdefault("OS", 1)  # in the newer form, minimising is the default
    _check_counts(aux)
    return aux


def _read_line(aux: Aux, tag: str, line: Line) -> None:
    text = " ".join(line.fields)
    if tag == "@VARBEGIN":
        name, _, cost = text.rpartition(" ")
        if not name:
            raise line.error(f"expected a variable and its coefficient, not {text!r}")
        aux.variables.append(Reference(name, line, may_be_index=False))
        aux.add("LO", cost, line)
    elif tag == "@CONSTBEGIN":
        aux.rows.append(Reference(text, line, may_be_index=False))
    elif tag == "@OBJSENSE":
        aux.add("OS", "-1" if line.says_maximise() else "1", line)
    elif tag in COUNTS:
        aux.add(COUNTS[tag], text, line)
    elif tag not in TAGS_WITH_VALUE:  # the values of @NAME, @MPS and @LP are not needed
        if len(line.fields) != 2 or line.fields[0].upper() not in KEYS:
            raise line.error(f"expected one of {', '.join(KEYS)}, and then one value")
        aux.add(line.fields[0].upper(), line.fields[1], line)


def _check_counts(aux: Aux) -> None:
    required = {"N": "N or @NUMVARS", "M": "M or @NUMCONSTRS", "OS": "OS or @OBJSENSE"}
    if aux.costs["IC"]:
        required["IB"] = "IB"
    for key, words in required.items():
        if key not in aux.single:
            raise ValueError(f"{aux.path} has no {words}: add it")
    for key, listed, things in (
        ("N", aux.variables, "variables"),
        ("N", aux.costs["LO"], "objective coefficients"),
        ("M", aux.rows, "rows"),
    ):
        if len(listed) != aux.single[key]:
            raise ValueError(
                f"{aux.path} gives {required[key]} as {aux.single[key]:g}, but lists "
                f"{len(listed)} {things}: check that the list is complete"
            )
