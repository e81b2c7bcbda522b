"""Scores x for the verified GA: it screens, remembers, proves and searches nearby.

A proof for every x would be slow. So each new x first gets a short search for the
followers' response, which gives an estimate of its z_0. Only an x that looks better
than the record is searched further, and only a proven pair can become the incumbent.

The *record* is the best fitness since the GA last started afresh, and the *incumbent*
is the best proven pair of the whole run. To *press* an x is to search again with more
effort. An x is *settled* when that is of no more use; see `_is_settled`.
"""

from collections import OrderedDict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .. import Array
from ..checks import flag
from ..exact import one_level
from ..exact.incumbent import Incumbent
from ..exact.one_level import PROOF
from ..exact.questions import Answer
from ..genetic.strings import Population, set_bits
from ..runtime.randomness import shuffled
from ..runtime.running import checkpoint
from .any_signs import AnySigns
from .pool import Pool

MEMORY = 2**15  # x that are remembered; the one met longest ago makes room
MOST_NEIGHBOURS = 2000  # flips, and as many swaps, that a local search tries at one x


class Verdict(NamedTuple):
    """What is known of an x."""

    z0: float  # at the best y so far; infinite without one
    y: bytes | None  # packed, with a bit for each variable
    proven: bool  # y is the followers' choice; without a y, x is not open
    effort: float  # that was last spent on it


class Judge:
    def __init__(self, incumbent: Incumbent, screen: bool = True) -> None:
        self.incumbent = incumbent
        self.model = incumbent.model
        self.signs = AnySigns(self.model)
        # A glance, and on top of it enough to improve a y about twice in each variable.
        glance = one_level.GLANCE + 2 * self.model.n * incumbent.followers.y_rows.size
        self.first_effort = glance if flag("screen", screen) else PROOF
        self.memory: OrderedDict[bytes, Verdict] = OrderedDict()
        self.pool = Pool(incumbent.followers)
        self.work = {"individuals": 0, "distinct x": 0, "longer searches": 0}

    def screen(self, population: Population) -> Array:
        """Set each fitness to an estimate of -z_0, and return the decoded x."""
        xs = self.signs.decode(population.strings)
        for i, x in enumerate(xs):
            z0 = self.verdict(x).z0
            repaired = self.signs.repair(x) if z0 == np.inf else None
            if repaired is not None:
                z0 = self._replace(population, xs, i, repaired)
            population.fitness[i] = -z0
        self.work["individuals"] += len(xs)
        return xs

    def verify(self, population: Population, xs: Array, record: float) -> int:
        """The place of the best individual. If it beats the record, it is settled.

        A longer search may show that it costs more than was thought. Another individual
        is then the best, and gets its turn.
        """
        fitness = population.fitness
        while True:
            best = int(np.argmax(fitness))
            if fitness[best] == -np.inf and self.incumbent.pair is None:
                # No x so far is open, and the run needs at least one.
                open_x = self.signs.some_open_x()
                self._replace(population, xs, best, open_x)
                fitness[best] = -self._ask(open_x, None, PROOF).z0
            if fitness[best] <= record:
                return best
            verdict = self.verdict(xs[best])
            if self._is_settled(verdict) and fitness[best] == -verdict.z0:
                return best
            fitness[best] = -self._press(xs[best], verdict).z0

    def search_nearby(
        self, population: Population, xs: Array, best: int, rng: Array
    ) -> None:
        """Move an individual to a better neighbour, for as long as there is one."""
        moved = True
        while moved:
            moved = False
            for x in neighbours(xs[best], rng):
                if self._is_below(x, -population.fitness[best]):
                    population.fitness[best] = -self._replace(population, xs, best, x)
                    moved = True
                    break

    def verdict(self, x: Array) -> Verdict:
        """What is remembered of x, or else the result of a first short search."""
        key = _packed(x)
        if key in self.memory:
            self.memory.move_to_end(key)
            return self.memory[key]
        self.work["distinct x"] += 1
        verdict = self._ask(x, self.pool.best_for(x), self.first_effort)
        if verdict.y is None and not verdict.proven:  # is x open at all?
            verdict = self._press(x, verdict)
        return verdict

    def _is_below(self, x: Array, z0: float) -> bool:
        """Does x cost less than z0? A yes is never just the first estimate."""
        checkpoint()
        if not self.signs.may_be_open(x):
            return False
        verdict = self.verdict(x)
        while verdict.z0 < z0 and not self._is_settled(verdict):
            verdict = self._press(x, verdict)
        return verdict.z0 < z0

    def _is_settled(self, verdict: Verdict) -> bool:
        """An x that would beat the incumbent needs a proof. Others are pressed once."""
        was_pressed = verdict.effort > self.first_effort
        return verdict.proven or (was_pressed and verdict.z0 >= self.incumbent.z0)

    def _press(self, x: Array, verdict: Verdict) -> Verdict:
        """Search further for the followers' choice."""
        if self._is_settled(verdict):
            return verdict
        self.work["longer searches"] += 1
        y = None if verdict.y is None else _unpacked(verdict.y, self.model.n)
        return self._ask(x, y, one_level.next_effort(verdict.effort))

    def _ask(self, x: Array, start: Array | None, effort: float) -> Verdict:
        answer = self.incumbent.ask(x, Answer(start), effort)
        verdict = Verdict(np.inf, None, answer.proven, effort)
        if answer.point is not None:
            z0 = self.model.z0(x, answer.point)
            verdict = Verdict(z0, _packed(answer.point), answer.proven, effort)
            if effort > self.first_effort:  # a y that was hard to find is worth keeping
                self.pool.add(answer.point)
        self.memory[_packed(x)] = verdict
        if len(self.memory) > MEMORY:
            self.memory.popitem(last=False)
        return verdict

    def _replace(self, population: Population, xs: Array, i: int, x: Array) -> float:
        """Make individual i stand for x, and return its z_0."""
        xs[i] = x
        set_bits(population.strings[i], xs[i])
        return self.verdict(x).z0


def neighbours(x: Array, rng: Array) -> Iterator[Array]:
    """Each x with one bit flipped, then each with a 1 and a 0 exchanged, shuffled."""
    for j in shuffled(len(x), rng)[:MOST_NEIGHBOURS]:
        yield _flipped(x, [j])
    ones = np.flatnonzero(x == 1)[:MOST_NEIGHBOURS]
    zeros = np.flatnonzero(x == 0)[:MOST_NEIGHBOURS]
    for pair in shuffled(len(ones) * len(zeros), rng)[:MOST_NEIGHBOURS]:
        one, zero = divmod(pair, len(zeros))
        yield _flipped(x, [ones[one], zeros[zero]])


def _flipped(x: Array, places: list[int]) -> Array:
    neighbour = x.copy()
    neighbour[places] = 1 - x[places]
    return neighbour


def _packed(bits: Array) -> bytes:
    return np.packbits(bits.astype(np.bool_)).tobytes()


def _unpacked(packed: bytes, count: int) -> Array:
    return np.unpackbits(np.frombuffer(packed, np.uint8), count=count).astype(np.int64)
