"""Removes the variables that are no decisions: slacks, dummies and unused ones."""

import math
import re

from .files import Line
from .program import Entries, Program, Row, Variable, shifted

DUMMIES = "__dummy", "ONE_VAR_CONSTANT"  # of PuLP and Pyomo
SLACK = re.compile(r"(MPS_)?Rg.+|~r_\d+|(?i:slack).*")  # CPLEX, Gurobi; GLPK; by hand
COUNT = re.compile(r"\* +Variables +: (\d+)")  # a comment in OR-Tools' MPS files


def warn_of_unused(program: Program, lines: list[Line], followers: set[str]) -> None:
    """Such a name may be mistyped, unless the file's writer has counted it."""
    counts = (int(match[1]) for line in lines if (match := COUNT.match(line.text)))
    if len(program.variables) == next(counts, 0):
        return
    used = followers.union(program.costs, *(row.entries for row in program.rows))
    for name, variable in program.variables.items():
        if name not in used:
            variable.line.warn(f"{name!r} is in no objective or row: is it mistyped?")


def remove_extras(program: Program, followers_costs: Entries) -> None:
    """The other variables keep their feasible points and their costs."""
    uses: dict[str, list[Row]] = {name: [] for name in program.variables}
    for row in program.rows:
        row.entries = {name: value for name, value in row.entries.items() if value}
        for name in row.entries:
            uses[name].append(row)
    for name, variable in list(program.variables.items()):
        rows = uses[name]
        for row in rows:
            if name in DUMMIES and row.entries == {name: 1}:  # a bound written as a row
                variable.lower = max(variable.lower, row.lower)
                variable.upper = min(variable.upper, row.upper)
                row.lower, row.upper = -math.inf, math.inf
        has_cost = program.costs.get(name) or followers_costs.get(name)
        costs_nothing = not has_cost or variable.lower == variable.upper == 0
        if costs_nothing and _is_extra(variable, rows, name in followers_costs):
            del program.variables[name]
            if rows and name not in DUMMIES and not SLACK.fullmatch(name):
                variable.line.warn(f"{name!r} is continuous, and is read as a slack")
            for row in rows:
                weight = row.entries.pop(name)
                least, most = sorted([weight * variable.lower, weight * variable.upper])
                row.lower = shifted(row.lower, -most)
                row.upper = shifted(row.upper, -least)


def _is_extra(variable: Variable, rows: list[Row], is_followers: bool) -> bool:
    if variable.name in DUMMIES or variable.lower > variable.upper:
        return variable.lower == variable.upper
    if not rows:
        return not variable.is_binary()
    if variable.is_integer or len(rows) > 1 or rows[0].lower != rows[0].upper:
        return False
    # A variable of the leader in a row of the follower may be a real decision.
    is_same_level = is_followers == rows[0].is_followers and not variable.is_binary()
    return is_same_level or bool(SLACK.fullmatch(variable.name))
