"""A depth-first search for a 0-1 point with rows @ point >= needs, in whole numbers.

`effort` counts rows checked. A search that fails with effort left is a proof, unless
it was cancelled.
"""

from typing import NamedTuple

import numpy as np

from .. import Array
from ..runtime.compiling import compiled


class System(NamedTuple):
    """Inequalities rows @ point[free] >= needs, on the variables not yet fixed."""

    rows: Array
    needs: Array
    free: Array
    possible: bool


@compiled
def search(
    rows: Array, needs: Array, point: Array, effort: int, cancelled: Array
) -> tuple[bool, int]:
    """Write a solution into `point`. Return success, and the effort that is left."""
    system = propagate(rows, needs, point, 0, cancelled)
    if not system.possible:
        return False, max(effort, 1)
    size = system.rows.size
    steps = min(10 + len(system.free), 2**26 // size) if size else 0
    system = _with_surrogate(system, steps)
    return _depth_first(system, point, effort - steps * size // 16, cancelled)


@compiled
def fix_forced(
    rows: Array, needs: Array, point: Array, is_free: Array, cancelled: Array
) -> bool:
    """Fix each free variable that a row forces. False if some row cannot be met."""
    m, n = rows.shape
    changed = True
    while changed and not cancelled[0]:
        changed = False
        for i in range(m):
            slack = -needs[i]
            largest = 0
            for j in range(n):
                entry = rows[i, j]
                slack += max(entry, 0) if is_free[j] else entry * point[j]
                largest = max(largest, abs(entry) * is_free[j])
            if slack < 0:
                return False
            if largest <= slack:
                continue
            changed = True
            for j in range(n):
                if is_free[j] and abs(rows[i, j]) > slack:
                    point[j] = rows[i, j] > 0
                    is_free[j] = False
    return not changed


@compiled
def propagate(
    rows: Array, needs: Array, point: Array, kept: int, cancelled: Array
) -> System:
    """Fix the variables that a row forces, and drop the rows that cannot fail.

    The first `kept` rows force nothing and are never dropped.
    """
    m, n = rows.shape
    is_free = np.ones(n, np.bool_)
    if not fix_forced(rows[kept:], needs[kept:], point, is_free, cancelled):
        return System(rows, needs, point, False)
    needs = needs.copy()
    is_live = np.empty(m, np.bool_)
    for i in range(m):
        fixed = 0
        least = 0
        for j in range(n):
            fixed += 0 if is_free[j] else rows[i, j] * point[j]
            least += min(rows[i, j], 0) if is_free[j] else 0
        needs[i] -= fixed
        is_live[i] = i < kept or least < needs[i]
    free = np.flatnonzero(is_free)
    live = np.flatnonzero(is_live)
    rest = np.empty((len(live), len(free)), np.int64)
    for i in range(len(live)):
        for j in range(len(free)):
            rest[i, j] = rows[live[i], free[j]]
    return System(rest, needs[live], free, True)


@compiled
def _with_surrogate(system: System, steps: int) -> System:
    """Add a last row: a weighted sum of the others that is hard to meet.

    Any weights give a valid row, so floating point can cost time but never a proof.
    """
    m, n = system.rows.shape
    sizes = np.zeros(m, np.int64)
    for i in range(m):
        for j in range(n):
            sizes[i] += abs(system.rows[i, j])
    weights = _hard_weights(system, sizes, steps)
    rows = np.zeros((m + 1, n), np.int64)
    needs = np.zeros(m + 1, np.int64)
    for i in range(m):
        # The weights sum to 1, so the new row's entries sum to about 2**60 at most.
        multiplier = np.int64(weights[i] / sizes[i] * 2.0**60)
        needs[i] = system.needs[i]
        needs[m] += multiplier * system.needs[i]
        for j in range(n):
            rows[i, j] = system.rows[i, j]
            rows[m, j] += multiplier * system.rows[i, j]
    return System(rows, needs, system.free, True)


@compiled
def _hard_weights(system: System, sizes: Array, steps: int) -> Array:
    """Step by step, move weight to the rows that the sum's favourite point fails."""
    m, n = system.rows.shape
    starts, columns, values = _nonzero_entries(system.rows, sizes)
    weights = np.full(m, 1 / max(m, 1))
    hardest = np.zeros(m)
    least_slack = np.inf
    prices = np.empty(n)
    slacks = np.empty(m)
    rate = 0.5
    for _ in range(steps):
        prices[:] = 0
        for i in range(m):
            for k in range(starts[i], starts[i + 1]):
                prices[columns[k]] += weights[i] * values[k]
        slack = 0.0
        largest = 1e-300
        is_met = True
        for i in range(m):
            supplied = 0.0
            for k in range(starts[i], starts[i + 1]):
                supplied += values[k] * (prices[columns[k]] > 0)
            slacks[i] = supplied - system.needs[i] / sizes[i]
            slack += weights[i] * slacks[i]
            largest = max(largest, abs(slacks[i]))
            is_met &= slacks[i] >= 0
        if slack < least_slack or is_met:
            least_slack = slack
            for i in range(m):
                hardest[i] = weights[i]
        if slack < 0 or is_met:  # either way, the question is settled
            break
        total = 0.0
        for i in range(m):
            weights[i] *= 1 - rate * slacks[i] / largest
            total += weights[i]
        for i in range(m):
            weights[i] /= total
        rate *= 1 - 3 / (steps + 3)
    return hardest


@compiled
def _nonzero_entries(rows: Array, sizes: Array) -> tuple[Array, Array, Array]:
    """Each row's nonzero entries, divided by its size. Row i's begin at `starts[i]`."""
    m, n = rows.shape
    starts = np.zeros(m + 1, np.uint32)
    columns = np.empty(rows.size, np.uint32)
    values = np.empty(rows.size)
    count = 0
    for i in range(m):
        for j in range(n):
            if rows[i, j]:
                columns[count] = j
                values[count] = rows[i, j] / sizes[i]
                count += 1
        starts[i + 1] = count
    return starts, columns, values


@compiled
def _depth_first(
    system: System, point: Array, effort: int, cancelled: Array
) -> tuple[bool, int]:
    """Fix one variable at a time, and back up once some row can no longer be met."""
    m, n = system.rows.shape
    prices = system.rows[-1]  # the surrogate says which value to try first
    order = np.argsort(-np.abs(prices), kind="mergesort")  # the clearest choices first
    slack = np.empty((n + 1, m), np.int64)  # at each depth, if all else went its way
    loss = np.empty((n, 2, m), np.int64)  # of slack, at each depth, for each value
    for i in range(m):
        slack[0, i] = -system.needs[i]
        for depth in range(n):
            entry = system.rows[i, order[depth]]
            loss[depth, 0, i] = max(entry, 0)
            loss[depth, 1, i] = max(-entry, 0)
            slack[0, i] += max(entry, 0)
    tries = np.zeros(n, np.int64)
    depth = 0 if slack[0, -1] >= 0 else -1
    while 0 <= depth < n and effort > 0 and not cancelled[0]:
        if tries[depth] == 2:
            tries[depth] = 0
            depth -= 1
            continue
        favourite = np.int64(prices[order[depth]] > 0)
        value = favourite if tries[depth] == 0 else 1 - favourite
        point[system.free[order[depth]]] = value
        tries[depth] += 1
        effort -= m
        signs = 0  # negative as soon as any slack is
        for i in range(m):
            slack[depth + 1, i] = slack[depth, i] - loss[depth, value, i]
            signs |= slack[depth + 1, i]
        if signs >= 0:
            depth += 1
    if depth < 0:
        return False, max(effort, 1)
    return depth == n, effort
