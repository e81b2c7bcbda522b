"""The one question behind every exact method, and the climb that answers it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .. import Array
from ..inputs.arrays import MAX_SUM
from ..runtime.compiling import compiled
from .search import propagate, search

ANYTHING = -4 * MAX_SUM  # a need that every point meets
IMPOSSIBLE = 4 * MAX_SUM  # and one that none does


class Question(NamedTuple):
    """Which 0-1 point with rows @ point >= needs has the highest satisfaction?

    The first len(spans) rows are goals and not constraints. A point's satisfaction is
    the least of (row @ point - need) / span over the goals, cut off at 0 and 1.
    """

    rows: Array
    needs: Array
    spans: Array


@dataclass
class Answer:
    """The best point so far. It is kept up to date, so an interruption leaves it."""

    point: Array | None = None
    proven: bool = False  # no point is better; without a point, none is feasible


def maximising(row: Array, rows: Array, needs: Array) -> Question:
    """The question that maximises row @ point: one goal, too wide to be cut off."""
    least = row.clip(max=0).sum()
    span = max(abs(row).sum(), 1)
    return Question(np.vstack([row, rows]), np.append(least, needs), np.array([span]))


@compiled
def climb(
    question: Question, point: Array, found: bool, effort: int, cancelled: Array
) -> tuple[bool, bool, int]:
    """Look for ever better points, and write the best into `point`.

    Return whether there is one, whether none is better, and the effort that is left.
    """
    p = len(question.spans)
    forced = point.copy()
    system = propagate(question.rows, question.needs, forced, p, cancelled)
    if not system.possible:
        return False, not cancelled[0], effort
    question = Question(system.rows, system.needs, question.spans)
    best = point[system.free]
    trial = best.copy()
    targets = question.needs.copy()
    targets[:p] = ANYTHING
    proven = True
    while not (found and p == 0):
        if found:
            _polish(question, best)
            aim(question, best, True, targets)
        success, effort = search(question.rows, targets, trial, effort, cancelled)
        if not success:
            proven = effort > 0 and not cancelled[0]
            break
        best, trial = trial, best
        found = True
    for j in range(len(best)):
        forced[system.free[j]] = best[j]
    for j in range(len(point)):
        point[j] = forced[j]
    return found, proven, effort


@compiled
def aim(question: Question, point: Array, beat: bool, targets: Array) -> None:
    """Set the goals' `targets` so that they equal, or beat, a point's satisfaction."""
    rows, needs, spans = question
    p = len(spans)
    extra = spans + 1  # more than any satisfaction asks for
    for k in range(p):
        room = -needs[k]
        for j in range(len(point)):
            room += rows[k, j] * point[j]
        room = min(max(room, 0), spans[k])
        if room == 0 and not beat:
            targets[:p] = ANYTHING
            return
        for i in range(p):
            # room * spans[i] / spans[k], exactly: the products may wrap around, but
            # their difference is small and so comes out right.
            guess = np.int64(room / spans[k] * spans[i])
            rest = room * spans[i] - guess * spans[k]
            if not beat:
                rest -= 1
            extra[i] = min(extra[i], guess + rest // spans[k] + 1)
    for i in range(p):
        targets[i] = needs[i] + extra[i] if extra[i] <= spans[i] else IMPOSSIBLE


@compiled
def _polish(question: Question, point: Array) -> None:
    """Flip each variable that harms no goal and breaks no row, greatest gain first."""
    rows, needs, spans = question
    m, n = rows.shape
    p = len(spans)
    gains = np.zeros(n, np.int64)
    slack = -needs
    for i in range(m):
        for j in range(n):
            slack[i] += rows[i, j] * point[j]
            if i < p:
                gains[j] += rows[i, j] * (1 - 2 * point[j]) // p
    for j in np.argsort(-gains, kind="mergesort"):
        if gains[j] <= 0:
            break
        step = 1 - 2 * point[j]
        harmless = True
        for i in range(m):
            allowed = 0 if i < p else -slack[i]
            if rows[i, j] * step < allowed:
                harmless = False
                break
        if harmless:
            point[j] += step
            for i in range(m):
                slack[i] += rows[i, j] * step
