"""A second way to the optimum: CP-SAT chooses x and y, under clauses on responses.

It finds the cheapest point that no clause rules out, and that cost is a bound. The
followers' true response to its x then gives more clauses.
"""

import numpy as np

from .. import Array
from .clauses import Clauses
from .cp_sat import AtLeast, CpSat, terms_of
from .incumbent import Incumbent
from .questions import Answer

MOST_TERMS = 2**20  # after which it takes no more clauses of small steps


class Master:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent = incumbent
        self.model = model = incumbent.model
        self.solver = CpSat(np.hstack([model.A, model.B]), model.e)
        self.costs = np.hstack([model.c, model.d])
        self.clauses = Clauses(incumbent.followers)
        self.small_steps = self.clauses.small_steps()
        swaps = (np.count_nonzero(self.clauses.choices, axis=1) ** 2).sum()
        self.uses_lp = swaps < 4 * model.n  # many swaps make an LP slow, and not tight

    def take_turn(self, effort: float) -> bool:
        """Learn or solve a little. True once not even a tie can beat the incumbent."""
        if self.solver.size < MOST_TERMS and (step := next(self.small_steps, None)):
            self.solver.require(self.clauses.against_step(step))
            return False
        seeks_tie = self.incumbent.is_optimal
        needs = self.incumbent.needs_to_beat().tolist()
        if not seeks_tie:
            needs[0] -= 1  # an equal z_0 will do, so that one proof may settle ties too
        wishes = map(AtLeast, map(terms_of, -self.costs), needs)
        self.solver.require([wish] for wish in wishes)
        cost = self.costs[1 if seeks_tie else 0]  # a follower's steers among ties
        self.solver.model.minimize(self.solver.total(terms_of(cost)))
        try:
            is_infeasible = self.solver.solve(effort, self.uses_lp)
        finally:
            self.incumbent.raise_bound(self.solver.bound)  # a tie leaves it as it is
        if self.solver.point is not None:
            self._ask_about(*np.split(self.solver.point, [self.model.n0]))
        return is_infeasible

    def _ask_about(self, x: Array, y: Array) -> None:
        response = self.incumbent.ask(x, Answer(y)).point
        assert response is not None
        another_x = [AtLeast(terms_of(1 - 2 * x), 1 - int(x.sum()))]
        self.solver.require([another_x, *self.clauses.from_response(y, response)])
