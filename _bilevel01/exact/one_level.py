"""Answers one-level questions: by our own search first, and then by CP-SAT."""

import math
from fractions import Fraction
from functools import cache, partial

import numpy as np

from .. import Array
from ..runtime.running import run_kernel, spend
from .cp_sat import CpSat, terms_of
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
STEPS = 2**20  # into which CP-SAT's objective cuts the satisfaction left to gain


def improve(question: Question, answer: Answer, effort: float = PROOF) -> Answer:
    """Make the answer as good as this effort can, and prove it if it can."""
    _climb(question, answer, int(min(effort, SHORT_SEARCH)))
    if answer.proven or effort < PROOF:
        return answer
    if is_dense(question.rows) and answer.point is not None:
        _climb(question, answer, LONG_SEARCH)
    while not answer.proven:
        _fall_back(question, answer)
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
    return improve(Question(rows, needs, spans=np.zeros(0, np.int64)), Answer(), effort)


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


def _fall_back(question: Question, answer: Answer) -> None:
    """Have CP-SAT find a better point, or prove that there is none."""
    targets = targets_for(question, answer.point, beat=True)
    solver = CpSat(question.rows, targets)
    if len(question.spans) == 1:
        solver.model.maximize(solver.total(terms_of(question.rows[0])))
    elif len(question.spans) > 1 and (targets[0] > question.needs[0]):
        _steer_by_satisfaction(solver, question, targets)
    try:
        answer.proven = solver.solve()
    finally:
        if solver.point is not None:
            answer.point = solver.point
            answer.proven = len(question.spans) == 0  # without goals, any point will do


def _steer_by_satisfaction(solver: CpSat, question: Question, targets: Array) -> None:
    """Maximise the gain in satisfaction. A gain of 0 asks only for the targets."""
    spans = question.spans.tolist()
    goals = question.rows[: len(spans)]
    tops = question.needs[: len(spans)] + question.spans
    rooms = goals.clip(min=0).sum(axis=1).clip(max=tops) - targets[: len(spans)]
    most = min(map(Fraction, rooms.tolist(), spans))
    steps = min(int(most * max(spans)), STEPS)
    if steps < 1:
        return
    gain = solver.model.new_int_var(0, steps, "")
    for row, target, span in zip(goals, targets.tolist(), spans, strict=False):
        if target <= row.clip(max=0).sum() - most * span:
            continue  # this goal is met at any gain
        slope = most * span / steps
        size = int(abs(row).sum()) + abs(target)
        # Scale the row until its slope is close to a whole number.
        factor = max(min(int(100 / slope), 2**40 // max(size, 1)), 1)
        total = solver.total(terms_of(factor * row))
        solver.model.add(total >= factor * target + round(factor * slope) * gain)
    solver.model.maximize(gain)
