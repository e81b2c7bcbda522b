"""The best solution of a run so far, and what may be claimed for it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple

import numpy as np

from .. import Array
from ..inputs.model import NO_RESPONSE
from ..runtime.running import OutOfTime, show_bar, time_left
from .followers import Followers
from .one_level import PROOF
from .questions import ANYTHING, Answer

Status = Literal["approximate", "verified", "optimal"]


class Pair(NamedTuple):
    x: Array
    y: Array
    z0: int


class Incumbent:
    """The best verified (x, y): the least z_0, and then the happiest followers."""

    def __init__(self, followers: Followers) -> None:
        self.followers = followers
        self.model = followers.model
        self.pair: Pair | None = None
        self.bound: int | None = None  # no x gives a z_0 below this
        # The first feasible pair, for a run that ends before any response is proven.
        self._first_x = np.empty(0)
        self._first_answer = Answer()

    @property
    def z0(self) -> float:
        return np.inf if self.pair is None else self.pair.z0

    @property
    def is_optimal(self) -> bool:
        return self.bound is not None and self.bound >= self.z0

    def raise_bound(self, bound: float) -> None:
        """Note that no x which would beat the incumbent has a z_0 below this.

        Every other x costs at least as much as the incumbent. So what holds for all x
        is the lesser of the two values.
        """
        assert self.bound is not None
        for_all_x = min(bound, self.z0)
        self.bound = int(max(self.bound, for_all_x))

    def needs_to_beat(self, cutoff: float = np.inf) -> Array:
        """Needs on -z_0..-z_p that a pair must meet to be worth looking for.

        Until the incumbent is proven optimal, that is a z_0 below its own and below the
        cutoff. Afterwards it is the same z_0, with a higher followers' satisfaction.
        """
        if self.pair is not None and self.is_optimal:
            x, y, z0 = self.pair
            return np.append(-z0, self.followers.needs_to_match(x, y, beat=True))
        needs = np.full(len(self.model.c), ANYTHING)
        most_z0 = min(cutoff, self.z0) - 1  # costs are whole numbers
        needs[0] = max(-most_z0, ANYTHING)
        return needs

    def ask(self, x: Array, answer: Answer, effort: float = PROOF) -> Answer:
        """Ask the followers about x, and keep the pair if it is proven and the best."""
        self.fall_back_on(x, answer)
        self.followers.respond(x, answer, effort)
        if answer.proven and answer.point is not None:
            self._offer(x, answer.point)
        return answer

    def prove(self, x: Array) -> None:
        """Ask about an x that a user gave."""
        show_bar("proof", 1)
        if self.ask(x, Answer()).point is None:
            raise ValueError(NO_RESPONSE)

    def fall_back_on(self, x: Array, answer: Answer) -> None:
        """Remember the first answer that gets a y, which a search may fill in later."""
        if self._first_answer.point is None:
            self._first_x = x.copy()
            self._first_answer = answer

    def best_feasible(self) -> Pair | None:
        """The verified pair, or failing that an approximate one."""
        y = self._first_answer.point
        if self.pair is not None or y is None:
            return self.pair
        return Pair(self._first_x, y, self.model.z0(self._first_x, y))

    def claim(self) -> tuple[Array, Array, Status, float | None]:
        """The x and y to return, with their status and the bound."""
        pair = self.best_feasible()
        assert pair is not None
        x, y, _ = pair
        bound = None
        if self.bound is not None:
            z0 = self.model.shown_z(x, y).item(0)
            # An approximate pair may report a false z_0, which is below the bound.
            bound = min(self.model.shown_bound(self.bound), z0)
        if self.is_optimal:
            return x, y, "optimal", bound
        return x, y, "approximate" if self.pair is None else "verified", bound

    def who_could_gain(self) -> list[int]:
        """The followers whom another y is seen to help, at no cost to the others."""
        pair = self.pair
        return [] if pair is None else self.followers.who_could_gain(pair.x, pair.y)

    @contextmanager
    def until_time_is_up(self, must_verify: bool = False) -> Iterator[None]:
        """Running out of time is an error only if there is nothing to return."""
        try:
            yield
        except OutOfTime:
            result = self.pair if must_verify else self.best_feasible()
            if result is None:
                raise
            if time_left() > 0:  # a call inside the user's callback ran out of its time
                raise

    def _offer(self, x: Array, y: Array) -> None:
        """Keep a proven pair if it is cheaper, or as cheap and more satisfying."""
        z0 = self.model.z0(x, y)
        if z0 > self.z0:
            return
        if self.pair is not None and z0 == self.z0:
            satisfaction = self.followers.satisfaction
            if satisfaction(x, y) <= satisfaction(self.pair.x, self.pair.y):
                return
        self.pair = Pair(x.copy(), y, z0)
