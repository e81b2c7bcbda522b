"""Turns double strings into x that are open to the leader, whatever the signs."""

import numpy as np

from .. import Array
from ..exact import one_level
from ..exact.one_level import improve, minimise
from ..exact.questions import Answer, maximising
from ..genetic.strings import column_at, length
from ..inputs.model import Model
from ..runtime.compiling import compiled


class AnySigns:
    """The leader's decoder of the paper, widened to columns of both signs."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.rows = np.hstack([model.A, model.B])
        self.columns = model.A.T.copy()
        self.most_from_y = model.B.clip(min=0).sum(axis=1)
        self.surplus = self.rows.clip(min=0).sum(axis=1) - model.e

    def decode(self, strings: Array) -> Array:
        """An x for each string. With one sign in each column, it has a feasible y."""
        xs = np.empty((len(strings), self.model.n0), np.int64)
        _decode_all(strings, self.columns, self.surplus, xs)
        return xs

    def may_be_open(self, x: Array) -> bool:
        """Could the followers meet each row, taken alone?"""
        return bool((self.model.A @ x + self.most_from_y >= self.model.e).all())

    def repair(self, x: Array) -> Array | None:
        """An x near this one that has a feasible y, if a short search finds one."""
        likeness = np.concatenate([2 * x - 1, np.zeros(self.model.n, np.int64)])
        question = maximising(likeness, self.rows, self.model.e)
        effort = one_level.GLANCE + len(likeness) * self.rows.size
        point = improve(question, Answer(), effort).point
        return None if point is None else point[: self.model.n0]

    def some_open_x(self) -> Array:
        """An x that has a feasible y, however long that takes to find."""
        cost = np.concatenate([self.model.c[0], self.model.d[0]])
        point = minimise(cost, self.rows, self.model.e, one_level.LOOK)
        return point[: self.model.n0]


@compiled
def _decode_all(strings: Array, columns: Array, full: Array, xs: Array) -> None:
    """Grant each wish that every row can spare, if all later choices went its way."""
    surplus = np.empty_like(full)
    for s in range(len(strings)):
        for i in range(len(full)):
            surplus[i] = full[i]
        for k in range(length(strings[s])):
            j, value = column_at(strings[s], k)
            for i in range(len(full)):
                if _loss(columns[j, i], value) > surplus[i]:
                    value = 1 - value
                    break
            for i in range(len(full)):
                surplus[i] -= _loss(columns[j, i], value)
            xs[s, j] = value


@compiled
def _loss(entry: int, value: int) -> int:
    """How far a value leaves a row below the most that its variable could give."""
    return max(entry, 0) - entry * value
