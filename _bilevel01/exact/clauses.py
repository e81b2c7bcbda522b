"""What every response obeys: no rival y is both feasible and preferred to it.

Each inequality of a clause is one excuse for the followers not to take the rival.
"""

from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import permutations, product

import numpy as np

from .. import Array
from ..runtime.running import checkpoint, spend
from .cp_sat import AtLeast, Clause, terms_of
from .followers import Followers

EFFORT_PER_STEP = 2**15
PAIRS_PER_POINT = 8
Rival = dict[int, int]  # the value that it gives to some of the y; the others stay


class Clauses:
    """Its rows are -z_1..-z_p, then the constraints. It counts variables from x on."""

    def __init__(self, followers: Followers) -> None:
        self.followers = followers
        self.model = model = followers.model
        self.p = len(followers.spans)
        self.columns = np.vstack([followers.x_rows.T, followers.y_rows.T]).copy()
        self.needs = followers.needs
        self.terms = [terms_of(row) for row in self.columns.T]
        sides = np.column_stack([model.A, model.B, model.e])
        known = {side.tobytes() for side in sides}
        is_equality = np.array([(-side).tobytes() in known for side in sides], bool)
        is_choice = is_equality & (model.B.sum(axis=1) > 0)  # each equality once
        # So is "at least one" or "at most one" of some y, if no other has those y.
        is_one_of = ((model.B == 0) | (model.e[:, np.newaxis] == model.B)).all(axis=1)
        is_one_of &= np.count_nonzero(model.B, axis=1) > 1
        is_shared = np.count_nonzero(model.B[is_one_of], axis=0) > 1
        is_choice |= is_one_of & ~model.B[:, is_shared].any(axis=1)
        self.choices = model.B[is_choice]
        least, greatest = model.ranges()
        self.can_pass_best = (least < model.best)[1:].all()
        self.can_pass_worst = np.flatnonzero((greatest > model.worst)[1:]).tolist()

    def small_steps(self) -> Iterator[Rival]:
        """Each single flip, and each swap within a choice."""
        n0 = self.model.n0
        for j, bit in product(range(n0, n0 + self.model.n), (0, 1)):
            yield {j: bit}
        for row in self.choices:
            for entry in np.unique(row[row != 0]):
                places = n0 + np.flatnonzero(row == entry)
                yield from ({j: 1, k: 0} for j, k in permutations(places.tolist(), 2))

    def best_pairs(self, x: Array, y: Array) -> list[Rival]:
        """Two flips of y that are feasible only together, and lower all their costs.

        There are too many pairs to forbid them all in advance, as single flips are.
        """
        n0 = self.model.n0
        columns = self.columns[n0:]
        signs = (1 - 2 * y)[:, np.newaxis]
        gains = signs * columns[:, : self.p]
        constraints = columns[:, self.p :]
        slack = self.model.A @ x + self.model.B @ y - self.model.e
        least_gains = {}
        for j in np.flatnonzero((gains > 0).any(axis=1)).tolist():
            checkpoint()
            spend(EFFORT_PER_STEP)
            left = slack + signs[j] * constraints[j]
            broken = np.flatnonzero(left < 0)
            if not broken.size:
                continue  # the clause against this one flip says more
            helps = (gains[j] + gains > 0).all(axis=1)
            mends = (left[broken] + signs * constraints[:, broken] >= 0).all(axis=1)
            for k in np.flatnonzero(helps & mends).tolist():
                if k != j and (left + signs[k] * constraints[k] >= 0).all():
                    least_gains[min(j, k), max(j, k)] = (gains[j] + gains[k]).min()
        best = nlargest(PAIRS_PER_POINT, least_gains, key=least_gains.__getitem__)
        return [{n0 + j: 1 - int(y[j]) for j in pair} for pair in best]

    def against_step(self, rival: Rival) -> Iterator[Clause]:
        """The rival reverses these bits, so the excuses are about one known step."""
        checkpoint()
        spend(EFFORT_PER_STEP)
        places, bits = np.transpose(list(rival.items()))
        signs = 2 * bits - 1
        change = signs @ self.columns[places]
        gains = change[: self.p]
        if (gains < 0).any():
            return
        is_set = [AtLeast(((j, 2 * bit - 1),), bit) for j, bit in rival.items()]
        excuses = is_set + self._breaks(rival, np.flatnonzero(change < 0))
        if self.followers.favoured[places - self.model.n0] @ signs > 0:
            yield excuses  # even if it only ties, the rule for ties prefers it
        elif (gains > 0).all():  # only then must the least satisfaction rise
            yield from self._cut_off(excuses, self.needs[: self.p] - gains, {})

    def from_response(self, y: Array, response: Array) -> Iterator[Clause]:
        """Against the step from y, and against the response itself as a rival."""
        n0 = self.model.n0
        rival = dict(enumerate(response.tolist(), start=n0))
        if step := {j: bit for j, bit in rival.items() if bit != y[j - n0]}:
            yield from self.against_step(step)
        costs_no_more = [
            AtLeast(terms_of(gains, n0), int(gains @ response))
            for gains in self.followers.y_rows[: self.p]
        ]
        rows = self.p + np.flatnonzero(self.model.B.any(axis=1))
        excuses = costs_no_more + self._breaks(rival, rows)
        yield from self._cut_off(excuses, self.needs, rival)

    def _breaks(self, rival: Rival, rows: Iterable[int]) -> Clause:
        return [self._at_most(i, self.needs[i] - 1, rival) for i in rows]

    def _cut_off(self, excuses: Clause, zeros: Array, rival: Rival) -> Iterator[Clause]:
        """By (6), lower costs are no gain if one is left at 0, or all were at 1."""
        excuses += [self._at_most(i, zeros[i], rival) for i in self.can_pass_worst]
        if not self.can_pass_best:
            yield excuses
            return
        for i, best in enumerate(self.model.best[1:].tolist()):
            yield [*excuses, AtLeast(self.terms[i], -best)]

    def _at_most(self, i: int, most: int, rival: Rival) -> AtLeast:
        """Says that row i comes to `most` or less, once the rival has set its bits."""
        fixed = sum(a * rival[j] for j, a in self.terms[i] if j in rival)
        rest = tuple((j, -a) for j, a in self.terms[i] if j not in rival)
        return AtLeast(rest, fixed - int(most))
