"""The figure of chapter 1."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..figures import BLUE, ORANGE, PALE_BLUE, figure


def draw_duopoly(
    supplies: ArrayLike, responses: ArrayLike, limits: ArrayLike, q1: float, q2: float
) -> Axes:
    """Where the follower supplies less than `limits`, the leader beats (q1, q2)."""
    axes: Axes = figure()
    axes.plot(supplies, responses, color=ORANGE, label="follower's best response")
    axes.plot(q1, q2, "o", color=BLUE, label="Stackelberg solution")
    edge = np.maximum(limits, 0)
    axes.fill_between(supplies, edge, fc=PALE_BLUE, label="better for the leader")
    axes.set(xlabel="leader's supply $q_1$", ylabel="follower's supply $q_2$")
    axes.legend()
    return axes
