"""Adds rows up, with weights, into one *surrogate* row that is hard to meet.

A point that meets all the rows meets every such sum, as no weight is negative. So a
search may test the sum as well, and it often fails long before any single row does.
Floats only choose the weights, so their rounding can cost time, but never spoils a
proof.
"""

from typing import NamedTuple

import numpy as np

from .. import Array
from ..runtime.compiling import compiled

SURROGATE_SIZE = 2.0**60  # about the most that its entries' absolute values add up to
FIRST_RATE = 0.5  # the most by which the first round changes a weight, as a share of it
COOLING = 3  # over all rounds, the rate falls by a factor of about e**COOLING
NEARLY_ZERO = 1e-300  # a divisor that stands in for 0


class SparseRows(NamedTuple):
    """The nonzero entries, row after row. Row i has those from starts[i] on."""

    starts: Array
    columns: Array
    values: Array


@compiled
def surrogate(rows: Array, needs: Array, rounds: int) -> tuple[Array, int]:
    """The row and its need, after this many rounds of improving the weights."""
    m, n = rows.shape
    sizes = np.zeros(m, np.int64)
    nonzeros = 0
    for i in range(m):
        for j in range(n):
            sizes[i] += abs(rows[i, j])
            nonzeros += rows[i, j] != 0
    weights = _hard_weights(_divided(rows, sizes, nonzeros), needs, sizes, n, rounds)
    row = np.zeros(n, np.int64)
    need = 0
    for i in range(m):
        multiplier = np.int64(weights[i] / sizes[i] * SURROGATE_SIZE)
        need += multiplier * needs[i]
        for j in range(n):
            row[j] += multiplier * rows[i, j]
    return row, need


@compiled
def _divided(rows: Array, sizes: Array, nonzeros: int) -> SparseRows:
    """Each row divided by its size, so that the rows' units make no difference."""
    m, n = rows.shape
    starts = np.zeros(m + 1, np.uint32)
    columns = np.empty(nonzeros, np.uint32)
    values = np.empty(nonzeros)
    count = 0
    for i in range(m):
        for j in range(n):
            if rows[i, j]:
                columns[count] = j
                values[count] = rows[i, j] / sizes[i]
                count += 1
        starts[i + 1] = count
    return SparseRows(starts, columns, values)


@compiled
def _hard_weights(
    divided: SparseRows, needs: Array, sizes: Array, n: int, rounds: int
) -> Array:
    """Weights with a sum of 1, or all 0 if there are no rounds.

    The weighted sum has a favourite point, which is 1 wherever the sum's entry is
    positive. Each round moves weight to the rows that this point fails. We keep the
    weights under which the favourite point had the least slack, or met all the rows.
    """
    m = len(sizes)
    starts, columns, values = divided
    weights = np.full(m, 1 / max(m, 1))
    hardest = np.zeros(m)
    least_slack = np.inf
    summed = np.empty(n)
    slacks = np.empty(m)
    rate = FIRST_RATE
    for _ in range(rounds):
        summed[:] = 0
        for i in range(m):
            for k in range(starts[i], starts[i + 1]):
                summed[columns[k]] += weights[i] * values[k]

        slack = 0.0  # of the weighted sum, at its favourite point
        largest = NEARLY_ZERO
        meets_all = True
        for i in range(m):
            supplied = 0.0
            for k in range(starts[i], starts[i + 1]):
                supplied += values[k] * (summed[columns[k]] > 0)
            slacks[i] = supplied - needs[i] / sizes[i]
            slack += weights[i] * slacks[i]
            largest = max(largest, abs(slacks[i]))
            meets_all &= slacks[i] >= 0

        if slack < least_slack or meets_all:
            least_slack = slack
            for i in range(m):
                hardest[i] = weights[i]
        if slack < 0 or meets_all:  # the search will fail, or succeed, at once
            break

        total = 0.0
        for i in range(m):
            weights[i] *= 1 - rate * slacks[i] / largest
            total += weights[i]
        for i in range(m):
            weights[i] /= total
        rate *= 1 - COOLING / (rounds + COOLING)
    return hardest
