"""A one-level program, as an MPS or LP file states it."""

import math
from dataclasses import dataclass, field

from .files import Line

INFINITE = 1e20  # and above, as solvers write a missing limit
Entries = dict[str, float]  # numbers by name


@dataclass
class Limited:
    name: str
    stated = -math.inf, math.inf  # the limits that the file gives, without defaults

    def limit(self, comparison: str, value: float, line: Line) -> None:
        """A limit may narrow an earlier one. Solvers disagree on one that widens it."""
        least, most = self.stated
        if comparison != "<":
            self.lower = least = value
        if comparison != ">":
            self.upper = most = value
        if not self.stated[0] <= least <= most <= self.stated[1]:
            fault = "contradicts" if least > most else "widens"
            raise line.error(f"this bound on {self.name!r} {fault} another: keep one")
        self.stated = least, most


@dataclass
class Variable(Limited):
    line: Line  # the first that names it
    lower: float = 0.0
    upper: float = math.inf
    is_integer: bool = False

    def limit_to_binary(self, line: Line) -> None:
        least, most = self.stated
        if -INFINITE < least <= -1 or 2 <= most < INFINITE:
            line.warn(f"{self.name!r} is read as binary, against its wider bounds")
        self.limit(">", max(least, 0), line)
        self.limit("<", min(most, 1), line)

    def is_binary(self) -> bool:
        is_discrete = self.is_integer or self.lower == self.upper
        has_value = self.lower <= 0 <= self.upper or self.lower <= 1 <= self.upper
        return is_discrete and has_value and self.lower > -1 and self.upper < 2


@dataclass
class Row(Limited):
    entries: Entries
    lower: float = -math.inf
    upper: float = math.inf
    is_followers: bool = False


@dataclass
class Program:
    variables: dict[str, Variable] = field(default_factory=dict)  # in the file's order
    rows: list[Row] = field(default_factory=list)
    costs: Entries = field(default_factory=dict)
    maximise: bool = False
    constant: float = 0.0

    def variable(self, name: str, line: Line) -> Variable:
        return self.variables.setdefault(name, Variable(name, line))


def shifted(limit: float, step: float) -> float:
    """The other end of a range. In floats, 3.3 - 2.3 would fall just short of 1."""
    total = step if math.isinf(step) else limit + step
    noise = 2 * math.ulp(max(abs(limit), abs(step))) if step else 0
    rounded = (round(total, decimals) for decimals in range(13))
    return next((short for short in rounded if abs(short - total) <= noise), total)
