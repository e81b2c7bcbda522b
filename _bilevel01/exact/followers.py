"""The lower level of (8): the followers' response to x, and its proof."""

from fractions import Fraction

import numpy as np

from .. import Array
from ..checks import one_of
from ..inputs.arrays import MAX_SUM
from ..inputs.model import Model
from . import one_level
from .one_level import PROOF, improve, targets_for
from .questions import ANYTHING, Answer, Question, maximising


class Followers:
    """Asks one-level questions in y.

    Their rows are the goals -z_1..-z_p, and then the constraints. Each row is split
    into its entries for x, in `x_rows`, and those for y, in `y_rows`. Once x is known,
    its part is taken off the row's need.
    """

    def __init__(self, model: Model, ties: str) -> None:
        ties = one_of("ties", ties, ("optimistic", "pessimistic"))
        self.model = model
        self.spans = (model.worst - model.best)[1:]
        self.needs = np.concatenate([-model.worst[1:], model.e])
        self.x_rows = np.vstack([-model.c[1:], model.A])
        # Among equally good y, the tie rule takes one that maximises favoured @ y.
        self.favoured = -model.d[0] if ties == "optimistic" else model.d[0]
        y_rows = np.vstack([-model.d[1:], model.B])
        self._tie = maximising(self.favoured, y_rows, self.needs)
        self.y_rows = self._tie.rows[1:]  # the same numbers, stored only once
        self.opposition = _opposition(model)
        self._rows_without_y = len(self.spans) + np.flatnonzero(~model.B.any(axis=1))

    def question(self, x: Array) -> Question:
        """Which y has the highest satisfaction, once x is chosen?"""
        return Question(self.y_rows, self.needs - self.x_rows.dot(x), self.spans)

    def respond(self, x: Array, answer: Answer, effort: float = PROOF) -> Answer:
        """Improve a y until it is proven to be their choice, or the effort is spent."""
        question = self.question(x)
        improve(question, answer, effort)  # first the highest satisfaction
        if answer.proven and answer.point is not None:
            as_good = targets_for(question, answer.point, beat=False)
            if self._z0_may_differ(question, as_good):
                needs = np.concatenate([self._tie.needs[:1], as_good])
                improve(self._tie._replace(needs=needs), answer, effort)  # then ties
        return answer

    def _z0_may_differ(self, question: Question, as_good: Array) -> bool:
        """May equally good y have different z_0, so that the tie rule matters?

        Not with a lone opponent (see `_opposition`) strictly between 0 and 1. They then
        have the same z_1, and for a given x, its z_1 fixes z_0.
        """
        room = as_good[0] - question.needs[0]
        is_cut_off = not 0 < room < self.spans[0]
        return self.opposition is None or is_cut_off

    def assured(self, x: Array, free: Array) -> Array:
        """Needs on -z_1..-z_p that their response meets, for any values of the free x.

        Take the worst case, in which each row gets the least that the free x can give
        it. A y that is feasible even then is feasible for every such x, and at least as
        satisfying as in that case. Their response is no worse than that y.
        """
        p = len(self.spans)
        from_fixed = self.x_rows.dot(x * ~free)
        least_from_free = np.minimum(self.x_rows.compress(free, axis=1), 0).sum(axis=1)
        least_from_x = from_fixed + least_from_free
        needs = self.needs - least_from_x
        needs[self._rows_without_y] = 0  # the leader may choose no x that fails these
        worst_case = Question(self.y_rows, needs, self.spans)
        y = improve(worst_case, Answer(), one_level.GLANCE).point
        if y is None:
            return np.full(p, ANYTHING)
        targets = targets_for(worst_case, y, beat=False)
        return np.asarray(targets[:p] + least_from_x[:p])

    def needs_to_match(self, x: Array, y: Array, *, beat: bool) -> Array:
        """Needs on -z_1..-z_p that equal, or beat, the satisfaction at (x, y)."""
        p = len(self.spans)
        targets = targets_for(self.question(x), y, beat=beat)
        return np.asarray(targets[:p] + self.x_rows[:p] @ x)

    def satisfaction(self, x: Array, y: Array) -> Fraction:
        """The least of the followers' memberships, exactly."""
        p = len(self.spans)
        rooms = self.x_rows[:p] @ x + self.y_rows[:p] @ y - self.needs[:p]
        satisfaction = min(map(Fraction, rooms.tolist(), self.spans.tolist()))
        return min(max(satisfaction, Fraction(0)), Fraction(1))

    def who_could_gain(self, x: Array, y: Array) -> list[int]:
        """Look briefly for a y that costs no follower more than their proven response.

        Return the followers, counted from 1, whom it costs less.
        """
        p = len(self.spans)
        if p == 1 and 0 < self.satisfaction(x, y) < 1:
            return []  # the proof has shown that no y costs less
        minus_costs = self.y_rows[:p]
        needs = self.question(x).needs
        needs[:p] = minus_costs @ y
        # We minimise the sum of their costs, made small enough to be a row of its own.
        divisor = int(abs(minus_costs).sum(dtype=float) // MAX_SUM) + 1
        summed = (minus_costs // divisor).sum(axis=0)
        question = maximising(summed, self.y_rows, needs)
        other = improve(question, Answer(y), one_level.SHORT_SEARCH).point
        return [i + 1 for i in range(p) if minus_costs[i] @ other > needs[i]]


def _opposition(model: Model) -> tuple[int, int] | None:
    """Positive weights a and b with which y cancels from a z_0 + b z_1, or None.

    They exist if there is one follower, and its costs d_1 are a negative multiple of
    the leader's d_0, as in interdiction. We call such a follower a lone opponent.
    """
    leader, follower = model.d[0], model.d[1]
    if len(model.d) > 2 or not leader.any() or not follower.any():
        return None
    ratio = Fraction(int(np.gcd.reduce(follower)), int(np.gcd.reduce(leader)))
    a, b = ratio.as_integer_ratio()
    sizes = abs(model.c).sum(axis=1) + abs(model.d).sum(axis=1)
    if a * int(sizes[0]) + b * int(sizes[1]) >= MAX_SUM:
        return None  # the weighted sum would be too large for a row
    return None if (a * leader + b * follower).any() else (a, b)
