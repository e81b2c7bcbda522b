"""Chooses the small changes of y against which the master gets clauses.

A *step* reverses a few bits of y. Whatever the step, `clauses.py` makes only valid
clauses, so the choices made here affect only how fast the proof is, and never its
result.
"""

from collections.abc import Iterator
from heapq import nlargest
from itertools import permutations, product

import numpy as np

from .. import Array
from ..inputs.model import Model
from ..runtime.running import checkpoint, spend
from .clauses import EFFORT_PER_STEP, Rival

PAIRS_PER_POINT = 8


def choices(model: Model) -> list[Array]:
    """The rows of B in which the followers choose some y instead of others.

    An example is "each customer takes exactly one site". There a single flip always
    breaks the row, so clauses against single flips say nothing, and we need swaps.

    Rows that ask for at least one, or at most one, of some y are choices too. We take
    only those that have their y to themselves. Where they overlap, as in set covering,
    a swap within one row would usually break another.
    """
    is_one_of = _is_one_of(model)
    rows_per_y = np.count_nonzero(model.B[is_one_of], axis=0)
    overlaps = model.B[:, rows_per_y > 1].any(axis=1)
    # An equality is stored as two opposite rows, and the positive one stands for both.
    is_equality = _has_opposite(model) & (model.B.sum(axis=1) > 0)
    is_choice = is_equality | (is_one_of & ~overlaps)
    return [model.B[i] for i in np.flatnonzero(is_choice)]


def _is_one_of(model: Model) -> Array:
    """Which rows have several y, each with a coefficient that equals the right side?

    Examples are y1 + y2 >= 1, and -y1 - y2 >= -1.
    """
    is_zero = model.B == 0
    equals_e = model.e[:, np.newaxis] == model.B
    has_several = np.count_nonzero(model.B, axis=1) > 1
    return np.asarray((is_zero | equals_e).all(axis=1) & has_several)


def _has_opposite(model: Model) -> Array:
    """Which constraints are also there with all their signs reversed?"""

    def key(row: Array, need: int) -> tuple[bytes, bytes, int]:
        used = np.flatnonzero(row)
        return used.tobytes(), row[used].tobytes(), need

    constraints = list(zip(model.rows, model.e.tolist(), strict=True))
    known = {key(row, need) for row, need in constraints}
    return np.array([key(-row, -need) in known for row, need in constraints], bool)


def small_steps(model: Model, choices: list[Array]) -> Iterator[Rival]:
    """Each single flip, and each swap of two y that have the same entry in a choice."""
    for j, bit in product(range(model.n), (0, 1)):
        yield {model.n0 + j: bit}
    for row in choices:
        for entry in np.unique(row[row != 0]):
            places = model.n0 + np.flatnonzero(row == entry)
            for taken, dropped in permutations(places.tolist(), 2):
                yield {taken: 1, dropped: 0}


def best_pairs(model: Model, x: Array, y: Array) -> list[Rival]:
    """Two flips of y that are feasible together, and lower every follower's cost.

    There are too many pairs to forbid them all in advance, as single flips are. So we
    look for them at a point that the master has proposed.
    """
    signs = (1 - 2 * y)[:, np.newaxis]  # +1 where a flip sets y_j, and -1 elsewhere
    gains = signs * -model.d[1:].T  # of each flip, for each follower
    columns = model.B.T
    slack = model.A @ x + model.B @ y - model.e
    least_gains = {}  # of each pair, over the followers
    for j in np.flatnonzero((gains > 0).any(axis=1)).tolist():
        checkpoint()
        spend(EFFORT_PER_STEP)
        left = slack + signs[j] * columns[j]
        broken = np.flatnonzero(left < 0)
        if not broken.size:
            continue  # this flip is feasible alone, and needs no partner
        helps = (gains[j] + gains > 0).all(axis=1)
        mends = (left[broken] + signs * columns[:, broken] >= 0).all(axis=1)
        for k in np.flatnonzero(helps & mends).tolist():
            if k != j and (left + signs[k] * columns[k] >= 0).all():
                least_gains[min(j, k), max(j, k)] = (gains[j] + gains[k]).min()
    best = nlargest(PAIRS_PER_POINT, least_gains, key=least_gains.__getitem__)
    return [{model.n0 + j: 1 - int(y[j]) for j in pair} for pair in best]
