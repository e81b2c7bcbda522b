"""Answers one-level questions: by our own search first, and then by CP-SAT."""

import math
from fractions import Fraction
from functools import cache, partial

import numpy as np

from .. import Array
from ..runtime.running import run_kernel, spend
from .cp_sat import CpSat, terms_of
from .questions import (
    ANYTHING,
    Answer,
    Question,
    aim,
    climb,
    differs_from,
    maximising,
)
from .search import fix_forced

# Efforts for a question. SHORT_SEARCH, about 30 ms, is the most without a proof.
GLANCE = 2**15
LOOK = 2**20
SHORT_SEARCH = 2**25
LONG_SEARCH = 2**33  # within a proof on dense rows, before CP-SAT takes over
PROOF = math.inf  # whatever it takes, with CP-SAT if need be
GROWTH = 32  # from one effort to the next, when a question is asked again
# What any search costs before it starts.
SET_UP = 2**15
SET_UP_PER_ENTRY = 4

LARGE = 2**16  # with more entries than this, even a short search must be interruptible

# CP-SAT needs a whole-number objective, so we cut the satisfaction into steps.
MOST_STEPS = 2**20
LEAST_SLOPE = 100  # rounding a slope this large to a whole number hardly changes it
MOST_SCALED_SIZE = 2**40  # of a goal's row, once it is multiplied to reach that slope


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
    """For asking again. After an effort near SHORT_SEARCH, only a proof is left."""
    return GROWTH * effort if effort < SHORT_SEARCH / 4 else PROOF


def targets_for(question: Question, point: Array | None, *, beat: bool) -> Array:
    """Needs that a point meets exactly if it is feasible and as good, or better."""
    targets = question.needs.copy()
    if point is None:
        targets[: len(question.spans)] = ANYTHING
    else:
        aim(question, point, beat, targets)
    return targets


def feasible_point(rows: Array, needs: Array, effort: float = PROOF) -> Answer:
    without_goals = Question(rows, needs, spans=np.zeros(0, np.int64))
    return improve(without_goals, Answer(), effort)


def minimise(cost: Array, rows: Array, e: Array, effort: float = PROOF) -> Array:
    """A point with rows @ point >= e, of the least cost that this effort finds."""
    question = maximising(-cost, rows, e)
    answer = improve(question, Answer(), effort)
    if answer.point is None and not answer.proven:
        answer = feasible_point(rows, e)  # whatever effort that takes
        if answer.point is not None:
            improve(question, answer, effort)
    if answer.point is None:
        raise ValueError(
            "the problem is infeasible: each constraint can be met, but not all at "
            "once. Check their right-hand sides, and that no inequality points the "
            "wrong way"
        )
    return answer.point


class Minimisers:
    """All the points with rows @ point >= e that have the least cost."""

    def __init__(self, cost: Array, rows: Array, e: Array) -> None:
        self.first = minimise(cost, rows, e)
        self.rows = np.vstack([rows, -cost])
        self.e = np.append(e, -cost @ self.first)
        row, need = differs_from(self.first)
        another = feasible_point(np.vstack([self.rows, row]), np.append(self.e, need))
        self.is_unique = another.point is None

    def with_greatest(self, cost: Array) -> Array:
        """The one among them at which this other cost is greatest."""
        return self.first if self.is_unique else minimise(-cost, self.rows, self.e)


@cache
def compile_search() -> None:
    """Call each kernel on a question with one variable, which compiles or loads it."""
    one = np.ones(1, np.int64)
    question = maximising(one, np.ones((1, 1), np.int64), one)
    targets_for(question, improve(question, Answer()).point, beat=True)
    is_free = np.zeros(1, np.bool_)
    fix = partial(fix_forced, question.rows, question.needs, one, is_free)
    run_kernel(fix, long=False)


def _climb(question: Question, answer: Answer, effort: int) -> None:
    long = effort > SHORT_SEARCH or question.rows.size > LARGE
    left = run_kernel(partial(_climb_and_keep, question, answer, effort), long)
    spend(effort - left + SET_UP + SET_UP_PER_ENTRY * question.rows.size)


def _climb_and_keep(
    question: Question, answer: Answer, effort: int, cancelled: Array
) -> int:
    """It fills in the answer from the kernel's thread, so a cancelled climb counts."""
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
    elif len(question.spans) > 1 and answer.point is not None:
        _steer_by_satisfaction(solver, question, targets)
    try:
        answer.proven = solver.solve()
    finally:
        if solver.point is not None:
            answer.point = solver.point
            answer.proven = len(question.spans) == 0  # without goals, any point will do


def _steer_by_satisfaction(solver: CpSat, question: Question, targets: Array) -> None:
    """Have CP-SAT look for a much better point, and not just for the next better one.

    A new variable, `gain`, counts steps of satisfaction above the targets, and CP-SAT
    maximises it. Each step raises a goal's target by that goal's *slope*. Slopes are
    rounded, but that can only make the point less good. The proof is not affected,
    since a gain of 0 asks for exactly the targets.
    """
    spans = question.spans.tolist()
    p = len(spans)
    goals = question.rows[:p]
    fully_satisfied = question.needs[:p] + question.spans
    highest = np.minimum(goals.clip(min=0).sum(axis=1), fully_satisfied)
    rooms = highest - targets[:p]
    most = min(map(Fraction, rooms.tolist(), spans))  # satisfaction that may be gained
    steps = min(int(most * max(spans)), MOST_STEPS)
    if steps < 1:
        return
    gain = solver.model.new_int_var(0, steps, "")
    for row, target, span in zip(goals, targets.tolist(), spans, strict=False):
        if target <= row.clip(max=0).sum() - most * span:
            continue  # this goal is met at any gain
        slope = most * span / steps
        size = int(abs(row).sum()) + abs(target)
        factor = min(int(LEAST_SLOPE / slope), MOST_SCALED_SIZE // max(size, 1))
        factor = max(factor, 1)
        total = solver.total(terms_of(factor * row))
        solver.model.add(total >= factor * target + round(factor * slope) * gain)
    solver.model.maximize(gain)
