"""A second way to the optimum: CP-SAT chooses x and y, under clauses on responses.

It finds the cheapest point that no clause rules out, and that cost is a bound. The
followers' true response to its x then gives more clauses.

CP-SAT can search with or without a linear relaxation (LP). Either way may be hopeless
on a problem that the other solves at once. So whenever the usual way runs out of
effort, the other gets a short trial, and the master learns from the outcome.
"""

import math

import numpy as np

from .. import Array
from .clauses import Clauses
from .cp_sat import AtLeast, CpSat, terms_of
from .incumbent import Incumbent
from .questions import Answer

MOST_TERMS = 2**20  # after which it takes no more clauses of small steps
FIRST_TRIAL_SHARE = 1 / 8  # of a turn's effort


class Master:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent = incumbent
        self.model = model = incumbent.model
        self.solver = CpSat(np.hstack([model.A, model.B]), model.e)
        self.costs = np.hstack([model.c, model.d])
        self.clauses = Clauses(incumbent.followers)
        self.small_steps = self.clauses.small_steps()
        swaps = (np.count_nonzero(self.clauses.choices, axis=1) ** 2).sum()
        self.uses_lp = swaps < 4 * model.n  # a first guess: many swaps make an LP slow
        self.trial_share = FIRST_TRIAL_SHARE

    def take_turn(self, effort: float) -> bool:
        """Learn or solve a little. True once not even a tie can beat the incumbent."""
        if self.solver.size < MOST_TERMS and (step := next(self.small_steps, None)):
            self.solver.require(self.clauses.against_step(step))
            return False
        self._solve(effort, self.uses_lp)
        if not self.solver.has_ended:
            self._try_other_way(effort)
        return self.solver.bound == math.inf

    def _try_other_way(self, effort: float) -> None:
        """If it ends, it becomes the usual way. A higher bound earns it more effort."""
        usual_bound = self.solver.bound
        self._solve(self.trial_share * effort, not self.uses_lp)
        if self.solver.has_ended:
            self.uses_lp = not self.uses_lp
            self.trial_share = FIRST_TRIAL_SHARE
        elif self.solver.bound > usual_bound:
            self.trial_share = min(2 * self.trial_share, 1)

    def _solve(self, effort: float, uses_lp: bool) -> None:
        seeks_tie = self.incumbent.is_optimal
        needs = self.incumbent.needs_to_beat().tolist()
        if not seeks_tie:
            needs[0] -= 1  # an equal z_0 will do, so that one proof may settle ties too
        wishes = map(AtLeast, map(terms_of, -self.costs), needs)
        self.solver.require([wish] for wish in wishes)
        cost = self.costs[1 if seeks_tie else 0]  # a follower's steers among ties
        self.solver.model.minimize(self.solver.total(terms_of(cost)))
        try:
            self.solver.solve(effort, uses_lp)
        finally:
            self.incumbent.raise_bound(self.solver.bound)  # a tie leaves it as it is
        if self.solver.point is not None:
            self._ask_about(*np.split(self.solver.point, [self.model.n0]))

    def _ask_about(self, x: Array, y: Array) -> None:
        response = self.incumbent.ask(x, Answer(y)).point
        assert response is not None
        another_x = [AtLeast(terms_of(1 - 2 * x), 1 - int(x.sum()))]
        self.solver.require([another_x, *self.clauses.from_response(y, response)])
        if (response != y).any():
            for pair in self.clauses.best_pairs(x, y):
                self.solver.require(self.clauses.against_step(pair))
