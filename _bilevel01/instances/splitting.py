"""Splits a program into two levels, as its aux file says."""

from difflib import get_close_matches
from typing import Any

import numpy as np

from ..checks import MAX_VARIABLES
from .auxiliary import Aux, Reference
from .extras import remove_extras
from .program import INFINITE, Entries, Program, Row, Variable

MAX_CELLS = 2 * 10**7  # rows x variables; solving makes several copies of them
# How Pyomo renames a row, and how it, HiGHS, SCIP and OR-Tools split a range in two.
RENAMED = "c_e_*_", "c_l_*_", "c_u_*_", "r_l_*_ r_u_*_", "*lo *up", "*_lhs *_rhs"


def split(program: Program, aux: Aux) -> dict[str, Any]:
    """The arguments of `Problem`. Both levels keep the file's order of variables."""
    _check_size(len(program.rows), len(program.variables))
    if program.constant:
        raise ValueError(
            f"the objective has the constant {program.constant:g}, which (1) cannot "
            "hold: write it as the cost of a variable that is fixed at 1"
        )
    if "IB" in aux.single:
        _add_interdiction(program, aux)
    names = list(program.variables)
    listed = [names[j] for j in _find(aux.variables, names, "variable")]
    if "IB" in aux.single and set(listed) != set(names[len(names) // 2 :]):
        raise ValueError(f"{aux.path} must list all y, from LC {len(names) // 2} on")
    followers_costs = dict(zip(listed, aux.costs["LO"], strict=True))
    for i in _find(aux.rows, [row.name for row in program.rows], "row"):
        program.rows[i].is_followers = True
    _refuse_coupling(program, followers_costs)
    remove_extras(program, followers_costs)
    xs = [name for name in program.variables if name not in followers_costs]
    ys = [name for name in program.variables if name in followers_costs]
    if not xs or not ys:
        raise ValueError(f"{aux.path} must leave each level at least one 0-1 variable")

    sides = _inequalities(program)
    _check_size(len(sides), len(program.variables))
    leader = (-1 if program.maximise else 1, program.costs, 0)
    follower = (aux.single["OS"], followers_costs, 0)
    places = {name: j for j, name in enumerate(xs + ys)}
    table = np.zeros((2 + len(sides), len(places)))
    for i, (sign, entries, _) in enumerate([leader, follower, *sides]):
        for name in entries.keys() & places.keys():
            table[i, places[name]] = sign * entries[name]
    c, d = np.hsplit(table[:2], [len(xs)])
    A, B = np.hsplit(table[2:], [len(xs)])
    e = np.array([sign * limit for sign, _, limit in sides], dtype=float)
    return dict(c=c, d=d, A=A, B=B, e=e, x_names=xs, y_names=ys)


def _add_interdiction(program: Program, aux: Aux) -> None:
    """Add an x that forbids each y, and a budget. The leader opposes the follower."""
    if len(aux.costs["IC"]) != len(program.variables):
        remove_extras(program, {})
    lines, n = len(aux.costs["IC"]), len(program.variables)
    if lines != n:
        raise ValueError(f"{aux.path} has {lines} IC lines, but {n} are needed")
    xs = {f"interdict {y}": y for y in program.variables}
    prices = dict(zip(xs, aux.costs["IC"], strict=True))
    budget = Row("the budget", prices, upper=aux.single["IB"])
    links = [Row(x, {x: 1, y: 1}, upper=1, is_followers=True) for x, y in xs.items()]
    added = {x: Variable(x, program.variables[xs[x]].line, 0, 1, True) for x in xs}
    program.variables = added | program.variables
    program.rows = [budget, *program.rows, *links]
    program.maximise = not program.maximise


def _find(given: list[Reference], names: list[str], noun: str) -> list[int]:
    """Where each stands. A name in another letter case serves if it is not in doubt."""
    exact: dict[str, list[int]] = {}
    folded: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        exact.setdefault(name, []).append(place)
        folded.setdefault(name.casefold(), []).append(place)
    lines: dict[int, int] = {}  # of the aux file, by place
    for text, line, may_be_index in given:
        found = [exact.get(text) or folded.get(text.casefold(), [])]
        if may_be_index and text.isdecimal():
            found = [[int(text)] if int(text) < len(names) else []]
        for patterns in RENAMED if noun == "row" else []:
            if not all(found):
                found = [exact.get(p.replace("*", text), []) for p in patterns.split()]
        for matches in found:
            if len(matches) != 1:
                near = get_close_matches(text, names, cutoff=0)
                hint = f"the nearest names are {near}, and indices are < {len(names)}"
                raise line.error(f"{text!r} is not one {noun} of the model: {hint}")
            if matches[0] in lines:
                raise line.error(f"{text!r} is also on line {lines[matches[0]]}")
            lines[matches[0]] = line.number
    return list(lines)


def _refuse_coupling(program: Program, ys: Entries) -> None:
    for row in program.rows:
        held = [name for name, value in row.entries.items() if value and name in ys]
        if held and not row.is_followers:
            raise ValueError(
                f"{row.name!r} is a coupling constraint: the aux file leaves it to "
                f"the leader, but it holds the follower's {held[0]!r}. Chapter 13 of "
                "the book shows how to state a limit that the leader sets on y"
            )


def _inequalities(program: Program) -> list[tuple[int, Entries, float]]:
    """Each is sign * entries >= sign * limit. An equality or a range gives two."""
    sides = []
    for row in program.rows:
        if row.lower > -INFINITE:
            sides.append((1, row.entries, row.lower))
        if row.upper < INFINITE:
            sides.append((-1, row.entries, row.upper))
    for name, variable in program.variables.items():
        if not variable.is_binary():
            kind = "an integer" if variable.is_integer else "continuous"
            raise ValueError(
                f"line {variable.line.number}: the variable {name!r} is {kind} from "
                f"{variable.lower:g} to {variable.upper:g}, and only 0-1 variables can "
                "be solved: check its type and bounds. If it is a row's slack, begin "
                "its name with 'slack'"
            )
        if variable.lower > 0:
            sides.append((1, {name: 1}, 1))
        if variable.upper < 1:
            sides.append((-1, {name: 1}, 0))
    return sides


def _check_size(rows: int, variables: int) -> None:
    if rows * variables > MAX_CELLS or variables > 2 * MAX_VARIABLES:
        raise ValueError(
            f"the model is too large for dense arrays, with {rows:,} rows and "
            f"{variables:,} variables: their product may be {MAX_CELLS:,}, and each "
            f"level may have {MAX_VARIABLES:,} variables"
        )
