"""Splits a program into two levels, as its aux file says."""

from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from .. import Array
from ..checks import MAX_VARIABLES
from ..inputs.arrays import MAX_SUM
from ..inputs.data import ProblemData
from ..inputs.wording import FileRow, objective_of_file
from .auxiliary import Aux, Reference
from .extras import remove_extras
from .program import INFINITE, Entries, Program, Row, Variable

MAX_CELLS = 2 * 10**7  # rows x variables, as solving holds several dense copies
# What has become of a row that the aux file calls *, if the model does not have it.
RENAMED = (
    ["c_e_*_"],  # Pyomo marks an equality,
    ["c_l_*_"],  # a lower limit
    ["c_u_*_"],  # and an upper limit
    ["r_l_*_", "r_u_*_"],  # Pyomo splits a range in two
    ["*lo", "*up"],  # so does HiGHS
    ["*_lhs", "*_rhs"],  # and so do SCIP and OR-Tools
)


class Side(NamedTuple):
    """One row of A x + B y >= e: the file's entries and limit, times `origin.sign`."""

    origin: FileRow
    entries: Entries
    limit: float


def split(program: Program, aux: Aux) -> ProblemData:
    """Both levels keep the file's order of variables."""
    _check_size(len(program.rows), len(program.variables))
    if program.constant:
        raise ValueError(
            f"the objective has the constant {program.constant:g}, which a Problem "
            "cannot hold: write it as the cost of a variable that is fixed at 1"
        )
    if aux.is_interdiction:
        _add_interdiction(program, aux)
    followers_costs = _mark_followers_part(program, aux)
    _refuse_coupling(program, followers_costs)
    remove_extras(program, followers_costs)
    xs = [name for name in program.variables if name not in followers_costs]
    ys = [name for name in program.variables if name in followers_costs]
    if not xs or not ys:
        raise ValueError(f"{aux.path} must leave each level at least one 0-1 variable")
    _refuse_other_than_binary(program)
    sides = _sides(program)
    _check_size(len(sides), len(xs), len(ys))

    places = {name: j for j, name in enumerate(xs + ys)}
    costs = np.zeros((2, len(places)))
    leaders_sign = -1 if program.maximise else 1
    _fill(costs[0], objective_of_file(0), program.costs, leaders_sign, places)
    _fill(costs[1], objective_of_file(1), followers_costs, aux.single["OS"], places)
    rows = np.zeros((len(sides), len(places)))
    for row, (origin, entries, limit) in zip(rows, sides, strict=True):
        _fill(row, str(origin), entries, origin.sign, places)
        _check_number(f"the right-hand side of {origin}", limit)
    c, d = np.hsplit(costs, [len(xs)])
    A, B = np.hsplit(rows, [len(xs)])
    e = np.array([side.origin.sign * side.limit for side in sides], dtype=float)
    origins = [side.origin for side in sides]
    return ProblemData(xs, ys, origins, c=c, d=d, A=A, B=B, e=e)


def _add_interdiction(program: Program, aux: Aux) -> None:
    """Add an x that forbids each y, and a budget. The leader opposes the follower."""
    prices = aux.costs["IC"]
    if len(prices) != len(program.variables):
        remove_extras(program, {})  # a slack may have been left without a price
    n = len(program.variables)
    if len(prices) != n:
        raise ValueError(f"{aux.path} has {len(prices)} IC lines, but {n} are needed")
    xs = {}
    links = []
    for y in program.variables.values():
        x = f"interdict {y.name}"
        xs[x] = Variable(x, y.line, lower=0, upper=1, is_integer=True)
        links.append(Row(x, {x: 1, y.name: 1}, upper=1, is_followers=True))
    budget = Row(
        "the budget", dict(zip(xs, prices, strict=True)), upper=aux.single["IB"]
    )
    # The aux file's indices count in this order.
    program.variables = xs | program.variables
    program.rows = [budget, *program.rows, *links]
    program.maximise = not program.maximise


def _mark_followers_part(program: Program, aux: Aux) -> Entries:
    """Mark the follower's rows, and return its variables with their costs."""
    names = list(program.variables)
    ys = [names[j] for j in _find(aux.variables, names, "variable")]
    first_y = len(names) // 2
    if aux.is_interdiction and set(ys) != set(names[first_y:]):
        raise ValueError(f"{aux.path} must list all y, from LC {first_y} on")
    for i in _find(aux.rows, [row.name for row in program.rows], "row"):
        program.rows[i].is_followers = True
    return dict(zip(ys, aux.costs["LO"], strict=True))


def _find(given: list[Reference], names: list[str], noun: str) -> list[int]:
    """Where each stands. A name in another letter case serves if it is not in doubt."""
    exact: dict[str, list[int]] = {}
    folded: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        exact.setdefault(name, []).append(place)
        folded.setdefault(name.casefold(), []).append(place)
    lines: dict[int, int] = {}  # for each place found, its line in the aux file
    for text, line, may_be_index in given:
        # A reference has one part, or two if a range was split. Each needs one match.
        parts = [exact.get(text) or folded.get(text.casefold(), [])]
        if may_be_index and text.isdecimal():
            parts = [[int(text)] if int(text) < len(names) else []]
        for patterns in RENAMED:
            if noun == "row" and not all(parts):
                parts = [exact.get(each.replace("*", text), []) for each in patterns]
        for matches in parts:
            if len(matches) != 1:
                near = get_close_matches(text, names, cutoff=0)
                hint = f"the nearest names are {near}, and indices are < {len(names)}"
                raise line.error(f"{text!r} is not one {noun} of the model: {hint}")
            (place,) = matches
            if place in lines:
                raise line.error(f"{text!r} is also on line {lines[place]}")
            lines[place] = line.number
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


def _refuse_other_than_binary(program: Program) -> None:
    for name, variable in program.variables.items():
        if variable.is_binary():
            continue
        if variable.is_integer:
            kind = "an integer"
            mend = (
                'Chapter 13 of the book, under "Small integer variables", shows how to '
                "write a small integer with several 0-1 variables"
            )
        else:
            kind = "continuous"
            mend = (
                "If it is the slack of one equality, and in no other row, begin its "
                "name with 'slack'"
            )
        raise ValueError(
            f"line {variable.line.number}: the variable {name!r} is {kind} from "
            f"{variable.lower:g} to {variable.upper:g}, and only 0-1 variables can "
            f"be solved: check its type and bounds. {mend}"
        )


def _sides(program: Program) -> list[Side]:
    """An equality or a range gives two. A fixed variable gives one more."""
    sides = []
    for row in program.rows:
        line = row.line.number if row.line else None
        if row.lower > -INFINITE:
            sides.append(Side(FileRow(row.name, line, 1), row.entries, row.lower))
        if row.upper < INFINITE:
            sides.append(Side(FileRow(row.name, line, -1), row.entries, row.upper))
    for name, variable in program.variables.items():
        if variable.lower > 0:
            sides.append(Side(FileRow(f"{name} = 1", None, 1), {name: 1}, 1))
        if variable.upper < 1:
            sides.append(Side(FileRow(f"{name} = 0", None, -1), {name: 1}, 0))
    return sides


def _fill(
    row: Array, called: str, entries: Entries, sign: float, places: dict[str, int]
) -> None:
    for name, value in entries.items():
        if name in places:  # a removed variable may have left a cost that cannot count
            _check_number(f"the coefficient of {name!r} in {called}", value)
            row[places[name]] = sign * value


def _check_number(called: str, value: float) -> None:
    if not abs(value) < MAX_SUM:
        raise ValueError(
            f"{called} is {value:g}, which is too large to add exactly: use larger "
            "units, such as thousands"
        )


def _check_size(rows: int, *levels: int) -> None:
    """`levels` counts the variables of each level, or of both before they are split."""
    variables = sum(levels)
    most = MAX_VARIABLES if len(levels) == 2 else 2 * MAX_VARIABLES
    if rows * variables > MAX_CELLS or max(levels) > most:
        raise ValueError(
            f"the model is too large for dense arrays, with {rows:,} rows and "
            f"{variables:,} variables: their product may be {MAX_CELLS:,}, and each "
            f"level may have {MAX_VARIABLES:,} variables"
        )
