"""A depth-first search for a 0-1 point with rows @ point >= needs, in whole numbers.

A row's *slack* is by how much it would exceed its need, if each variable that is still
free took the value that is best for this row. Once a slack is negative, no choice of
the free variables can meet the row, and the search goes back.

A search that fails with effort left, and was not cancelled, has tried everything. That
proves that there is no such point.
"""

from typing import NamedTuple

import numpy as np

from .. import Array
from ..runtime.compiling import compiled, inlined
from .surrogate import surrogate

# The weights of the surrogate row are improved in rounds, each of which reads all rows.
EXTRA_ROUNDS = 10  # besides one round for each free variable
MOST_ENTRIES_READ = 2**26  # in all those rounds together
ENTRIES_PER_EFFORT = 16


class System(NamedTuple):
    """Inequalities rows @ point[variables] >= needs, on the variables not yet fixed."""

    rows: Array
    needs: Array
    variables: Array  # for each column, the place of its variable in the point
    possible: bool  # False if some row can no longer be met


class Plan(NamedTuple):
    """A system and its surrogate row, which comes last, laid out for the search."""

    variables: Array  # their places in the point, in the order in which they are fixed
    columns: Array  # for each of them, its entries in all the rows
    slack: Array  # of each row, before any of them is fixed


@compiled
def search(
    rows: Array, needs: Array, point: Array, effort: int, cancelled: Array
) -> tuple[bool, int]:
    """Write a solution into `point`. Return success, and the effort that is left."""
    system = propagate(rows, needs, point, 0, cancelled)
    if not system.possible:
        return False, max(effort, 1)  # leave some effort, as this is a proof
    size = system.rows.size
    rounds = 0
    if size > 0:
        rounds = min(EXTRA_ROUNDS + len(system.variables), MOST_ENTRIES_READ // size)
    effort -= rounds * size // ENTRIES_PER_EFFORT
    return _depth_first(_plan(system, rounds), point, effort, cancelled)


@compiled
def fix_forced(
    rows: Array, needs: Array, point: Array, is_free: Array, cancelled: Array
) -> bool:
    """Fix each free variable that a row forces. False if some row cannot be met.

    A row forces a variable if the wrong value would cost it more than all its slack.
    A cancelled call returns False too, so the caller must look at `cancelled`.
    """
    m, n = rows.shape
    changed = True
    while changed and not cancelled[0]:
        changed = False
        for i in range(m):
            slack = -needs[i]
            largest_free_entry = 0
            for j in range(n):
                entry = rows[i, j]
                slack += max(entry, 0) if is_free[j] else entry * point[j]
                largest_free_entry = max(largest_free_entry, abs(entry) * is_free[j])
            if slack < 0:
                return False
            if largest_free_entry <= slack:
                continue
            changed = True
            for j in range(n):
                if is_free[j] and abs(rows[i, j]) > slack:
                    point[j] = rows[i, j] > 0
                    is_free[j] = False
    return not changed


@compiled
def propagate(
    rows: Array, needs: Array, point: Array, goals: int, cancelled: Array
) -> System:
    """Fix the variables that a row forces, and drop the rows that cannot fail.

    The first `goals` rows are no constraints: they force nothing and always stay.
    """
    m, n = rows.shape
    is_free = np.ones(n, np.bool_)
    if not fix_forced(rows[goals:], needs[goals:], point, is_free, cancelled):
        return System(rows, needs, point, False)
    needs = needs.copy()
    stays = np.empty(m, np.bool_)
    for i in range(m):
        from_fixed = 0
        least_from_free = 0
        for j in range(n):
            from_fixed += 0 if is_free[j] else rows[i, j] * point[j]
            least_from_free += min(rows[i, j], 0) if is_free[j] else 0
        needs[i] -= from_fixed
        stays[i] = i < goals or least_from_free < needs[i]
    free = np.flatnonzero(is_free)
    staying = np.flatnonzero(stays)
    if len(free) == n and len(staying) == m:
        return System(rows, needs, free, True)  # a copy would only take up room
    rest = np.empty((len(staying), len(free)), np.int64)
    for i in range(len(staying)):
        for j in range(len(free)):
            rest[i, j] = rows[staying[i], free[j]]
    return System(rest, needs[staying], free, True)


@compiled
def _plan(system: System, rounds: int) -> Plan:
    """The variables that matter most to the surrogate row come first."""
    m, n = system.rows.shape
    last_row, last_need = surrogate(system.rows, system.needs, rounds)
    order = np.argsort(-np.abs(last_row), kind="mergesort")
    columns = np.empty((n, m + 1), np.int64)
    slack = np.empty(m + 1, np.int64)
    for i in range(m + 1):
        row = system.rows[i] if i < m else last_row
        slack[i] = -(system.needs[i] if i < m else last_need)
        for depth in range(n):
            columns[depth, i] = row[order[depth]]
            slack[i] += max(row[order[depth]], 0)
    return Plan(system.variables[order], columns, slack)


@compiled
def _depth_first(
    plan: Plan, point: Array, effort: int, cancelled: Array
) -> tuple[bool, int]:
    """Fix one variable at a time, and go back once some row can no longer be met."""
    n, m = plan.columns.shape
    slack = np.empty((n + 1, m), np.int64)  # at each depth
    for i in range(m):
        slack[0, i] = plan.slack[i]
    tries = np.zeros(n, np.int64)  # how many values each depth has tried
    depth = 0 if slack[0, -1] >= 0 else -1
    while 0 <= depth < n and effort > 0 and not cancelled[0]:
        if tries[depth] == 2:
            tries[depth] = 0
            depth -= 1
            continue
        favourite = 1 if plan.columns[depth, m - 1] > 0 else 0  # of the surrogate row
        value = favourite if tries[depth] == 0 else 1 - favourite
        point[plan.variables[depth]] = value
        tries[depth] += 1
        effort -= m
        signs = 0  # all slacks combined bit by bit, so it is negative if any of them is
        for i in range(m):
            slack[depth + 1, i] = slack[depth, i] - loss(plan.columns[depth, i], value)
            signs |= slack[depth + 1, i]
        if signs >= 0:
            depth += 1
    if depth < 0:
        return False, max(effort, 1)  # leave some effort, as this is a proof
    return depth == n, effort


@inlined
def loss(entry: int, value: int) -> int:
    """The slack that a row loses when a variable with this entry gets this value."""
    return max(-entry if value else entry, 0)
