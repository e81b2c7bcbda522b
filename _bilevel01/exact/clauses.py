"""Clauses that every true response obeys, for the master to add to its problem.

Let y be the followers' choice for x, and take some other y, the *rival*. They did not
choose the rival, so they must have an *excuse*. A clause lists all possible excuses,
each an inequality on (x, y), and demands that one of them holds.

To check that a clause is valid, suppose that none of its excuses holds. It must then
follow that the rival is feasible and that the followers prefer it, so y was not their
choice. The docstring of each method below gives that argument.

By equation (6), a follower's satisfaction is 1 up to the cost `best`, falls in a line
to 0 at `worst`, and stays 0 beyond it. The followers want the least of their
satisfactions to be high. So, from y to the rival:

- If no follower's cost rises, the least satisfaction does not fall.
- If every follower's cost falls, the least satisfaction rises, with two exceptions that
  we call the *cut-offs*. Some follower may still be at 0 under the rival. Or all of
  them may be at 1 under y already.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from .. import Array
from ..runtime.running import checkpoint, spend
from .cp_sat import AtLeast, Clause, terms_of
from .followers import Followers

EFFORT_PER_STEP = 2**15
# A rival gives these values to some variables, and copies the others from y. Variables
# are numbered as in the point (x, y), so y_j has the number n0 + j.
Rival = dict[int, int]


class Clauses:
    """Its rows are those of `Followers`: -z_1..-z_p, and then the constraints.

    The need of row -z_i is -worst_i. At or below it, follower i has satisfaction 0.
    """

    def __init__(self, followers: Followers) -> None:
        self.followers = followers
        self.model = followers.model
        self.p = len(followers.spans)
        self.needs = followers.needs
        halves = zip(followers.x_rows, followers.y_rows, strict=True)
        self.terms = [terms_of(np.append(on_x, on_y)) for on_x, on_y in halves]
        # Can the costs go beyond the goals, at any 0-1 point? See `_or_all_at_1`.
        least, greatest = self.model.ranges()
        self.all_can_pass_best = (least < self.model.best)[1:].all()
        self.who_can_pass_worst = np.flatnonzero(
            (greatest > self.model.worst)[1:]
        ).tolist()

    def against_step(self, rival: Rival) -> Iterator[Clause]:
        """Clauses for a rival that reverses a few bits of y.

        The excuses are that y has one of the rival's values already, or that the rival
        breaks a constraint. If neither holds, the rival is feasible, and each cost
        changes by a known amount. That makes the followers prefer it in two cases:

        - No follower's cost rises, and z_0 moves the way that the tie rule favours.
          The rival then wins on satisfaction, or else by the tie rule.
        - Every follower's cost falls. The cut-offs are then two more excuses.

        In any other case we know nothing, and there is no clause.
        """
        checkpoint()
        spend(EFFORT_PER_STEP)
        places = np.array(list(rival)) - self.model.n0
        signs = 2 * np.array(list(rival.values())) - 1  # +1 sets a bit, -1 clears it
        change = self.followers.y_rows[:, places] @ signs
        gains = change[: self.p]
        if (gains < 0).any():
            return
        excuses = [_has_value(j, bit) for j, bit in rival.items()]
        # y is feasible, so only a constraint that the step lowers can break. No row
        # -z_i is among the lowered ones, or we would have returned above.
        excuses += self._breaks_one_of(np.flatnonzero(change < 0), rival)
        if self.followers.favoured[places] @ signs > 0:
            yield excuses
        elif (gains > 0).all():
            # Under the rival, -z_i is what it is under y, plus the gain.
            left_at_0 = [
                self._at_most(i, self.needs[i] - gains[i], rival={})
                for i in self.who_can_pass_worst
            ]
            yield from self._or_all_at_1(excuses + left_at_0)

    def from_response(self, y: Array, response: Array) -> Iterator[Clause]:
        """The master proposed y for some x, but the followers chose `response`."""
        n0 = self.model.n0
        changed = np.flatnonzero(response != y).tolist()
        if changed:
            yield from self.against_step({n0 + j: int(response[j]) for j in changed})
        yield from self._against_whole_y(response)

    def _against_whole_y(self, response: Array) -> Iterator[Clause]:
        """Clauses for a rival that is this response, whatever x and y are.

        The excuses are that y costs some follower no more than the rival does, that the
        rival breaks a constraint under this x, and the two cut-offs. If none holds, the
        rival is feasible and lowers every cost, so the least satisfaction rises.
        """
        n0 = self.model.n0
        rival = dict(enumerate(response.tolist(), start=n0))
        excuses = [
            AtLeast(terms_of(minus_cost, n0), int(minus_cost @ response))
            for minus_cost in self.followers.y_rows[: self.p]
        ]
        # (x, y) is feasible, so a constraint on x alone cannot break.
        rows_with_y = self.p + np.flatnonzero(self.model.B.any(axis=1))
        excuses += self._breaks_one_of(rows_with_y, rival)
        left_at_0 = [
            self._at_most(i, self.needs[i], rival) for i in self.who_can_pass_worst
        ]
        yield from self._or_all_at_1(excuses + left_at_0)

    def _or_all_at_1(self, excuses: Clause) -> Iterator[Clause]:
        """Add the excuse that y already satisfies every follower fully.

        A clause cannot hold an "and". So "excuses, or (a and b)" becomes the two
        clauses "excuses or a" and "excuses or b".

        The rival lowers every cost. So if some follower's cost can never go below its
        `best`, then it was above `best` under y, and this excuse is not needed. For the
        same reason the callers skip the cut-off at 0 for a cost that never passes
        `worst`: under the rival it is below `worst`.
        """
        if not self.all_can_pass_best:
            yield excuses
            return
        for i, best in enumerate(self.model.best[1:].tolist()):
            yield [*excuses, AtLeast(self.terms[i], -best)]

    def _breaks_one_of(self, rows: Iterable[int], rival: Rival) -> Clause:
        """All numbers are whole, so a row that breaks is short by 1 or more."""
        return [self._at_most(i, self.needs[i] - 1, rival) for i in rows]

    def _at_most(self, i: int, most: int, rival: Rival) -> AtLeast:
        """Says that row i comes to `most` or less, once the rival has set its bits."""
        from_rival = sum(a * rival[j] for j, a in self.terms[i] if j in rival)
        minus_rest = tuple((j, -a) for j, a in self.terms[i] if j not in rival)
        return AtLeast(minus_rest, from_rival - int(most))


def _has_value(j: int, bit: int) -> AtLeast:
    """Says that variable j is 1, as v >= 1, or that it is 0, as -v >= 0."""
    return AtLeast(((j, 1),), 1) if bit else AtLeast(((j, -1),), 0)
