"""Answers one-level questions: by our own search first, and then by the fallback."""

import math
from functools import cache, partial

import numpy as np

from .. import Array
from ..runtime.running import run_kernel, spend
from .fallback import ask_cp_sat
from .questions import ANYTHING, Answer, Question, aim, climb, maximising
from .search import fix_forced

# Efforts, in rows checked. The time is roughly a nanosecond for each.
GLANCE = 2**15
LOOK = 2**20
SHORT_SEARCH = 2**25
LONG_SEARCH = 2**33
PROOF = math.inf
SET_UP = 2**15  # what any search costs before it starts

LARGE = 2**16  # entries, from which even a short search must be interruptible
NO_GOALS = np.zeros(0, np.int64)


def improve(question: Question, answer: Answer, effort: float = PROOF) -> Answer:
    """Make the answer as good as this effort can, and prove it if it can."""
    _climb(question, answer, int(min(effort, SHORT_SEARCH)))
    if answer.proven or effort < PROOF:
        return answer
    if is_dense(question.rows) and answer.point is not None:
        _climb(question, answer, LONG_SEARCH)
    while not answer.proven:
        ask_cp_sat(question, targets_for(question, answer.point, beat=True), answer)
    return answer


def is_dense(rows: Array) -> bool:
    """On such rows our own search usually beats CP-SAT."""
    return bool(np.count_nonzero(rows) > rows.size / 2)


def next_effort(effort: float) -> float:
    return 32 * effort if effort < SHORT_SEARCH / 4 else PROOF


def targets_for(question: Question, point: Array | None, *, beat: bool) -> Array:
    """Needs that a point meets exactly if it is feasible and as good, or better."""
    targets = question.needs.copy()
    if point is None:
        targets[: len(question.spans)] = ANYTHING
    else:
        aim(question, point, beat, targets)
    return targets


def feasible_point(rows: Array, needs: Array, effort: float = PROOF) -> Answer:
    return improve(Question(rows, needs, NO_GOALS), Answer(), effort)


def minimise(cost: Array, rows: Array, e: Array, effort: float = PROOF) -> Array:
    """A point with rows @ point >= e, of the least cost that this effort finds."""
    question = maximising(-cost, rows, e)
    answer = improve(question, Answer(), effort)
    if answer.point is None and not answer.proven:
        answer = feasible_point(rows, e)
        if answer.point is not None:
            improve(question, answer, effort)
    if answer.point is None:
        raise ValueError(
            "the problem is infeasible: each row of A x + B y >= e can be met, but not "
            "all at once. Lower e, and check that every <= row was negated"
        )
    return answer.point


class Minimisers:
    """All the points with rows @ point >= e that have the least cost."""

    def __init__(self, cost: Array, rows: Array, e: Array) -> None:
        self.first = minimise(cost, rows, e)
        self.rows = np.vstack([rows, -cost])
        self.e = np.append(e, -cost @ self.first)
        differing = np.vstack([self.rows, 1 - 2 * self.first])  # in at least one place
        another = feasible_point(differing, np.append(self.e, 1 - self.first.sum()))
        self.is_unique = another.point is None

    def with_greatest(self, cost: Array) -> Array:
        return self.first if self.is_unique else minimise(-cost, self.rows, self.e)


@cache
def compile_search() -> None:
    one = np.ones(1, np.int64)
    question = maximising(one, np.ones((1, 1), np.int64), one)
    targets_for(question, improve(question, Answer()).point, beat=True)
    run_kernel(partial(fix_forced, question.rows, question.needs, one, one < 0), False)


def _climb(question: Question, answer: Answer, effort: int) -> None:
    long = effort > SHORT_SEARCH or question.rows.size > LARGE
    left = run_kernel(partial(_climb_and_keep, question, answer, effort), long)
    spend(effort - left + SET_UP + 4 * question.rows.size)


def _climb_and_keep(
    question: Question, answer: Answer, effort: int, cancelled: Array
) -> int:
    point = np.zeros(question.rows.shape[1], np.int64)
    if answer.point is not None:
        point[:] = answer.point
    found = answer.point is not None
    found, answer.proven, left = climb(question, point, found, effort, cancelled)
    if found:
        answer.point = point
    return left
