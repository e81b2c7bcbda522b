"""The lower level of (8): the followers' answer to x, and its proof."""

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
    """Asks one-level questions in y. Their rows are -z_1..-z_p, then constraints."""

    def __init__(self, model: Model, ties: str) -> None:
        ties = one_of("ties", ties, ("optimistic", "pessimistic"))
        self.model = model
        self.spans = (model.worst - model.best)[1:]
        self.x_rows = np.vstack([-model.c[1:], model.A])
        self.y_rows = np.vstack([-model.d[1:], model.B])
        self.needs = np.concatenate([-model.worst[1:], model.e])
        self.favoured = -model.d[0] if ties == "optimistic" else model.d[0]
        self._tie = maximising(self.favoured, self.y_rows, self.needs)
        self.opposition = _opposition(model)
        self._x_harm = self.x_rows.clip(max=0)
        self._leaders_own = len(self.spans) + np.flatnonzero(~model.B.any(axis=1))

    def question(self, x: Array) -> Question:
        """Which y has the highest satisfaction, once x is chosen?"""
        return Question(self.y_rows, self.needs - self.x_rows.dot(x), self.spans)

    def respond(self, x: Array, answer: Answer, effort: float = PROOF) -> Answer:
        """Improve a y until it is proven best for x, or the effort is spent."""
        question = self.question(x)
        improve(question, answer, effort)  # first the highest satisfaction
        if answer.proven and answer.point is not None:
            as_good = targets_for(question, answer.point, beat=False)
            if self._z0_may_differ(question, as_good):
                needs = np.concatenate([self._tie.needs[:1], as_good])
                improve(self._tie._replace(needs=needs), answer, effort)  # then z_0
        return answer

    def _z0_may_differ(self, question: Question, as_good: Array) -> bool:
        """Not if a lone opponent's satisfaction tells its cost, and so the leader's."""
        is_cut_off = not 0 < as_good[0] - question.needs[0] < self.spans[0]
        return self.opposition is None or is_cut_off

    def assured(self, x: Array, free: Array) -> Array:
        """Needs on -z_1..-z_p that the followers will meet, however free x are set.

        A y that is feasible even in the worst case assures them of its satisfaction
        in that case, and their real answer is at least that good.
        """
        p = len(self.spans)
        needs = self.needs - self.x_rows.dot(x * ~free) - self._x_harm.dot(free)
        needs[self._leaders_own] = 0  # rows without y are the leader's to meet
        worst_case = Question(self.y_rows, needs, self.spans)
        y = improve(worst_case, Answer(), one_level.GLANCE).point
        if y is None:
            return np.full(p, ANYTHING)
        targets = targets_for(worst_case, y, beat=False)
        return np.asarray(targets[:p] + self.needs[:p] - needs[:p])

    def needs_to_match(self, x: Array, y: Array, *, beat: bool) -> Array:
        """Needs on -z_1..-z_p that equal, or beat, the satisfaction at (x, y)."""
        p = len(self.spans)
        targets = targets_for(self.question(x), y, beat=beat)
        return np.asarray(targets[:p] + self.x_rows[:p] @ x)

    def satisfaction(self, x: Array, y: Array) -> Fraction:
        """The least of the followers' memberships, exactly."""
        rooms = self.y_rows @ y + self.x_rows @ x - self.needs
        satisfaction = min(map(Fraction, rooms.tolist(), self.spans.tolist()))
        return min(max(satisfaction, Fraction(0)), Fraction(1))

    def who_could_gain(self, x: Array, y: Array) -> list[int]:
        """Look briefly for a y that costs no follower more than their proven answer.

        Return the followers, counted from 1, whom it costs less.
        """
        p = len(self.spans)
        if p == 1 and 0 < self.satisfaction(x, y) < 1:
            return []  # the proof has shown that no y costs less
        gains = self.y_rows[:p]
        needs = self.question(x).needs
        needs[:p] = gains @ y
        shrink = int(abs(gains).sum(dtype=float) // MAX_SUM) + 1  # so that the sum fits
        question = maximising((gains // shrink).sum(axis=0), self.y_rows, needs)
        other = improve(question, Answer(y), one_level.SHORT_SEARCH).point
        return [i + 1 for i in range(p) if gains[i] @ other > needs[i]]


def _opposition(model: Model) -> tuple[int, int] | None:
    """Small weights with which y cancels from z_0 and the z_1 of a lone follower."""
    leader, follower = model.d[0], model.d[1]
    if len(model.d) > 2 or not leader.any() or not follower.any():
        return None
    ratio = Fraction(int(np.gcd.reduce(follower)), int(np.gcd.reduce(leader)))
    a, b = ratio.as_integer_ratio()
    sizes = abs(model.c).sum(axis=1) + abs(model.d).sum(axis=1)
    if a * int(sizes[0]) + b * int(sizes[1]) >= MAX_SUM:
        return None
    return None if (a * leader + b * follower).any() else (a, b)
