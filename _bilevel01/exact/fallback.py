"""Hands a question that is too hard for our search to CP-SAT."""

from fractions import Fraction

from .. import Array
from .cp_sat import CpSat, terms_of
from .questions import Answer, Question

STEPS = 2**20  # into which the objective cuts the satisfaction that is left to gain


def ask_cp_sat(question: Question, targets: Array, answer: Answer) -> None:
    """Give the answer a point with rows @ point >= targets, or prove there is none."""
    rows = question.rows
    if (rows.clip(min=0).sum(axis=1) < targets).any():
        answer.proven = True
        return
    solver = CpSat(rows, targets)
    if len(question.spans) == 1:
        solver.model.maximize(solver.total(terms_of(rows[0])))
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
