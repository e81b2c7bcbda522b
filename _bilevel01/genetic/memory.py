"""The nested GA's memory: for each x, the y that has been best for the followers."""

from typing import NamedTuple

import numpy as np

from .. import Array
from .strings import Elite, Population


class Pair(NamedTuple):
    x: bytes
    y: Array
    followers: float  # their fitness, (9)
    leader: float  # the leader's, (10)


class Memory:
    def __init__(self) -> None:
        self.kept: dict[bytes, Pair] = {}
        self.rivals: list[bytes] = []  # the elite's x, then this generation's so far

    def note(self, x: Array, y: Array, followers: float, leader: float) -> None:
        """Keep a y that is better for the followers, or as good and cheaper."""
        key = x.astype(np.uint8).tobytes()
        old = self.kept.get(key)
        if old is None or (followers, leader) > (old.followers, old.leader):
            self.kept[key] = Pair(key, y.astype(np.uint8), followers, leader)
        self.rivals.append(key)

    def fittest(self) -> Pair:
        """The next elite. Among equals it is the earliest, as in elitism."""
        return max((self.kept[x] for x in self.rivals), key=lambda pair: pair.leader)

    def score_again(self, population: Population, elite: Elite) -> float:
        """End a generation: give all their kept y, and return the elite's fitness."""
        size = len(population.fitness)
        for i, x in enumerate(self.rivals[-size:]):
            population.ys[:, i] = self.kept[x].y
            population.fitness[i] = self.kept[x].leader
        old = self.kept[self.rivals[0]]
        elite.y[:] = old.y
        record = old.leader if len(self.rivals) > size else -np.inf  # or there is none
        self.rivals = [self.fittest().x]
        return record
