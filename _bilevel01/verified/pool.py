"""Recent answers of the followers, from which to start the search for the next."""

import numpy as np

from .. import Array
from ..exact.followers import Followers

SIZE = 32  # the oldest y makes room for a new one


class Pool:
    """A y that took a long search to find is often good for a new x too."""

    def __init__(self, followers: Followers) -> None:
        self.followers = followers
        self.ys = np.empty((0, followers.model.n), np.int64)
        # For each y, what it gives to each row of the followers' question.
        self.supplies = np.empty((0, len(followers.needs)), np.int64)

    def add(self, y: Array) -> None:
        if not (self.ys == y).all(axis=1).any():
            supply = self.followers.y_rows @ y
            self.ys = np.vstack([y, self.ys])[:SIZE]
            self.supplies = np.vstack([supply, self.supplies])[:SIZE]

    def best_for(self, x: Array) -> Array | None:
        """The best for the followers, among the y that x leaves feasible."""
        if len(self.ys) == 0:
            return None
        question = self.followers.question(x)
        p = len(question.spans)  # the first p rows are their goals
        slacks = self.supplies - question.needs
        feasible = np.flatnonzero((slacks[:, p:] >= 0).all(axis=1))
        if feasible.size == 0:
            return None
        satisfactions = (slacks[feasible, :p] / question.spans).min(axis=1)
        best: Array = self.ys[feasible[satisfactions.argmax()]]
        return best
