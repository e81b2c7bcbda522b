"""Stretches goals until no satisfaction is cut off at 0 or 1.

A goal's *span* is worst - best. If every goal is extended at both ends by the same
count of its own spans, then all satisfactions change by one linear rule. So the
followers still rank any two y as they did, wherever they were between 0 and 1.
"""

import math
from fractions import Fraction

import numpy as np

from .. import Array
from ..display import warn
from .arrays import MAX_SUM
from .model import Model, full_ranges
from .scaling import MOST_ROUNDED_SIZE, TYPICAL_DIGITS, Row, width

# A goal with best equal to worst has no span. It gets its cost's range divided by this.
STEEPNESS = 10**5


def widened(model: Model) -> Array:
    """A row (best, worst) for each objective, extended by the fewest whole spans."""
    least, greatest = model.ranges()
    steep = (greatest - least) // STEEPNESS + 1
    spans = np.where(model.is_step, steep, model.worst - model.best)
    overhang = np.maximum(model.best - least, greatest - model.best - spans)
    rounded_up = -(-overhang // spans)
    needed = np.maximum(rounded_up, 0).tolist()
    p = len(needed) - 1
    all_alike = [max(needed)] * (1 + p)
    # That count may be too large for some row. Only the followers must share theirs.
    followers_alike = [needed[0]] + [max(needed[1:])] * p
    for counts in all_alike, followers_alike:
        pairs = []
        for i, scale in enumerate(model.scales):
            best = int(model.best[i]) - counts[i] * int(spans[i])
            worst = int(model.best[i]) + (counts[i] + 1) * int(spans[i])
            pairs.append(_fitted(model.data.cost_rows[i], best / scale, worst / scale))
        if all(pairs):
            return np.array(pairs, object)
    if p > 1:
        warn(
            "these goals are too narrow to stretch by one factor, so each now covers "
            "the whole range of its cost. That weighs the followers differently"
        )
    return full_ranges(model.data)


def _fitted(costs: Row, best: Fraction, worst: Fraction) -> list[Fraction | float]:
    """The goals in a form that can be scaled with these costs, or else an empty list.

    They stay exact if they can. As floats they may be rounded, and that is good enough
    unless they are so wide that the costs would lose most of their digits.
    """
    scaled_width = width(
        costs.whole.tolist(), [best * costs.scale, worst * costs.scale]
    )
    true_width = scaled_width / costs.scale
    # The true costs are whole / scale, so the scale's numerator is their denominator.
    denominator = costs.scale.numerator
    if (
        true_width * math.lcm(best.denominator, worst.denominator, denominator)
        < MAX_SUM
    ):
        return [best, worst]
    keeps_digits = scaled_width < 10**TYPICAL_DIGITS * int(abs(costs.whole).sum())
    least_scale = denominator if costs.exact else 1
    has_room = true_width * least_scale < MOST_ROUNDED_SIZE
    return [float(best), float(worst)] if has_room and keeps_digits else []
