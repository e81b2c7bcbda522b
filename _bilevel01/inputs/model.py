"""A problem together with its goals, in whole numbers: what every method works on."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from .. import Array
from .arrays import MAX_SUM, bits
from .data import GoalData, ProblemData
from .labels import Axis, captions, warn
from .scaling import Row, width, with_goals

NO_RESPONSE = (
    "x leaves the followers no feasible y: choose an x that lets A x + B y >= e hold"
)


@dataclass(frozen=True)
class Model:
    """The paper's symbols, each row on a scale of its own. `worst` is above `best`."""

    n0: int
    n: int
    c: Array
    d: Array
    A: Array
    B: Array
    e: Array
    best: Array
    worst: Array
    is_step: Array  # best and worst were given as equal
    scales: tuple[Fraction, ...]  # of the objectives
    data: ProblemData
    goals: GoalData | None
    x_complemented: Array | int = 0  # 1 where the model's x_j is the user's 1 - x_j
    y_complemented: Array | int = 0

    def z0(self, x: Array, y: Array) -> int:
        return int(self.c[0].dot(x)) + int(self.d[0].dot(y))

    def checked_x(self, x: object) -> Array:
        return bits("x", x, self.n0, self.data.axes["x"]) ^ self.x_complemented

    def checked_y(self, y: object) -> Array:
        return bits("y", y, self.n, self.data.axes["y"]) ^ self.y_complemented

    def shown_x(self, x: Array) -> Array:
        return x ^ self.x_complemented

    def shown_y(self, y: Array) -> Array:
        return y ^ self.y_complemented

    def shown_z(self, x: Array, y: Array) -> Array:
        point = np.concatenate([self.shown_x(x), self.shown_y(y)])
        return self.data.shown_z(self.data.exact_z(point))

    def shown(self, x: Array, y: Array) -> dict[str, Any]:
        """The fields of a `Solution` that are in the user's own terms."""
        values = {"x": self.shown_x(x), "y": self.shown_y(y), "z": self.shown_z(x, y)}
        return values | self.data.names

    def shown_bound(self, bound: int) -> float:
        """A bound on z_0, in the user's units."""
        scale = self.scales[0]
        own_scale = self.data.cost_rows[0].scale
        if (scale / own_scale).denominator != 1:  # the goals made us round the costs
            bound -= self.n0 + self.n
        attainable = math.ceil(bound / scale * own_scale) / own_scale
        shown: float = self.data.shown_z([attainable]).item()
        return shown

    def ranges(self) -> tuple[Array, Array]:
        """The least and the greatest of each z_i, over all 0-1 vectors."""
        return _ranges(np.hstack([self.c, self.d]))

    def cuts_off_followers(self) -> bool:
        least, greatest = self.ranges()
        return bool(((least < self.best) | (greatest > self.worst))[1:].any())


def build_model(problem: ProblemData, goals: GoalData | None) -> Model:
    """Without goals, each membership runs over the whole range of its z_i."""
    # People call best_response in loops, and scaling would take most of their time.
    model: Model | None = problem.last_model
    if model is None or model.goals is not goals:
        model = _scaled(problem, goals)
        problem.last_model = model
    return model


def _scaled(problem: ProblemData, goals: GoalData | None) -> Model:
    pairs = full_ranges(problem) if goals is None else goals.for_problem(problem)
    labels = captions(problem.axes["objectives"])
    rows = [
        with_goals(f"row {labels[i]!r} of c, d and the goals", costs, *pairs[i])
        for i, costs in enumerate(problem.cost_rows)
    ]
    table = np.array([row.whole for row in rows])
    best = table[:, -2].copy()
    return Model(
        n0=problem.n0,
        n=problem.n,
        c=table[:, : problem.n0].copy(),
        d=table[:, problem.n0 : -2].copy(),
        A=problem.rows[:, : problem.n0].copy(),
        B=problem.rows[:, problem.n0 :].copy(),
        e=problem.e,
        best=best,
        worst=np.maximum(table[:, -1], best + 1),  # a step is a ramp one unit wide
        is_step=table[:, -1] <= best,
        scales=tuple(row.scale for row in rows),
        data=problem,
        goals=goals,
    )


def full_ranges(problem: ProblemData) -> Array:
    """The least and the greatest of each z_i, in the user's units."""
    scales = np.array([[row.scale] for row in problem.cost_rows])
    return np.asarray(np.column_stack(_ranges(problem.costs)).astype(object) / scales)


def _ranges(costs: Array) -> tuple[Array, Array]:
    return costs.clip(max=0).sum(axis=1), costs.clip(min=0).sum(axis=1)


def widened(model: Model) -> Array:
    """The goals, all extended at both ends by the fewest whole spans that cover z."""
    least, greatest = model.ranges()
    spans = model.worst - model.best
    # A step has no slope to extend, so it gets a steep one.
    spans = np.where(model.is_step, (greatest - least) // 10**5 + 1, spans)
    overhang = np.maximum(model.best - least, greatest - model.best - spans)
    own = np.maximum(-(-overhang // spans), 0).tolist()
    # If one count is too much for some row, only the followers must share theirs.
    for counts in [max(own)] * len(own), [own[0]] + [max(own[1:])] * (len(own) - 1):
        pairs = []
        for i, scale in enumerate(model.scales):
            best = int(model.best[i]) - counts[i] * int(spans[i])
            worst = int(model.best[i]) + (counts[i] + 1) * int(spans[i])
            pairs.append(_held(model.data.cost_rows[i], best / scale, worst / scale))
        if all(pairs):
            return np.array(pairs, object)
    if len(own) > 2:
        warn(
            "these goals are too narrow to stretch by one factor, so each now covers "
            "the whole range of its cost. That weighs the followers differently"
        )
    return full_ranges(model.data)


def _held(costs: Row, best: Fraction, worst: Fraction) -> list[Fraction | float]:
    """The goals in a form that fits beside these costs, or else an empty list."""
    size = width(costs.whole.tolist(), [best * costs.scale, worst * costs.scale])
    span, unit = size / costs.scale, costs.scale.numerator
    if span * math.lcm(best.denominator, worst.denominator, unit) < MAX_SUM:
        return [best, worst]
    keeps_digits = size < 10**9 * int(abs(costs.whole).sum())
    has_room = span * (unit if costs.exact else 1) < MAX_SUM // 4
    return [float(best), float(worst)] if has_room and keeps_digits else []


def without_negative_columns(model: Model) -> Model:
    """Meet the assumption of the paper's decoders, that A and B are not negative.

    A variable whose column is negative is replaced by its complement, 1 - x_j.
    """
    x = _negative_columns("A", model.A, model.data.axes["x"])
    y = _negative_columns("B", model.B, model.data.axes["y"])
    constants = model.c @ x + model.d @ y
    return replace(
        model,
        c=np.where(x, -model.c, model.c),
        d=np.where(y, -model.d, model.d),
        A=abs(model.A),
        B=abs(model.B),
        e=model.e - model.A @ x - model.B @ y,
        best=model.best - constants,
        worst=model.worst - constants,
        x_complemented=x,
        y_complemented=y,
    )


def _negative_columns(name: str, rows: Array, axis: Axis) -> Array:
    negative = np.asarray((rows < 0).any(axis=0))
    mixed = np.flatnonzero(negative & (rows > 0).any(axis=0))
    if mixed.size:
        raise ValueError(
            f"column {captions(axis)[mixed[0]]!r} of {name} has both "
            "positive and negative entries, and the paper's decoders need one sign in "
            "each column: use solve_exact or verified_ga, which take any signs"
        )
    return negative.astype(np.int64)
