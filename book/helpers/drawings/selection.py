"""The figure of chapter 5."""

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..figures import BLUE, ORANGE, figure


def draw_chances(ranks: ArrayLike, p: ArrayLike, frequency: ArrayLike) -> Axes:
    axes: Axes = figure(3)
    axes.bar(ranks, frequency, color=ORANGE, label="share of the draws")
    axes.plot(ranks, p, "o-", color=BLUE, clip_on=False, label="equation (11)")
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel="rank $i$", ylabel="probability of a draw")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return axes
