"""The figures of chapter 2."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ..figures import (
    BLUE,
    GREY,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    arrow,
    box,
    canvas,
    figure,
)
from ..tables import bits

Pair = tuple[tuple[int, ...], tuple[int, ...]]
Costs = Mapping[Pair, NDArray[np.int64]]


def draw_hierarchy() -> Axes:
    axes: Axes = canvas(12, 6.6)
    box(axes, 3.5, 0.1, "Leader DM0\nchooses $x$", PALE_BLUE, 5, 1.4)
    axes.fill_between([0.2, 11.8], 3.5, 6.4, fc="none", ec=GREY, linestyle="--")
    axes.text(7.7, 4.55, r"$\cdots$", ha="center", va="center", fontsize=16)
    for left, name in (0.5, "1"), (3.9, "2"), (8.4, "p"):
        text = f"Follower DM{name}\nchooses $y_{name}$"
        box(axes, left, 3.8, text, PALE_ORANGE, 3.1, 1.5)
    aim = "they agree on one compromise"
    axes.text(6, 5.85, aim, ha="center", va="center")
    arrow(axes, (5.3, 1.6), (5.3, 3.4))
    arrow(axes, (6.7, 3.4), (6.7, 1.6))
    axes.text(5.1, 2.5, "first: announces $x$", ha="right", va="center")
    axes.text(6.9, 2.5, "then: respond with $y(x)$", va="center")
    return axes


def draw_grid(costs: Costs, marked: Sequence[Pair]) -> Axes:
    """The toy city's cost at each (x, y). The first mark is round, the rest square."""
    xs, ys = list(product((0, 1), repeat=3)), list(product((0, 1), repeat=4))
    axes: Axes = figure(3.6)
    grid = [[costs[x, y][0] if (x, y) in costs else np.nan for y in ys] for x in xs]
    axes.pcolormesh(range(16), range(8), grid, cmap="Greys", vmin=5, vmax=36, ec="w")
    for (x, y), z in costs.items():
        ink = "white" if z[0] > 22 else "black"
        axes.text(ys.index(y), xs.index(x), z[0], ha="center", va="center", color=ink)
    for x, y in marked:
        shape, colour = ("o", BLUE) if (x, y) == marked[0] else ("s", ORANGE)
        axes.plot(ys.index(y), xs.index(x), shape, c=colour, ms=20, mfc="none", mew=2)
    axes.set_xticks(range(16), map(bits, ys), rotation=90)
    axes.set_yticks(range(8), map(bits, xs))
    axes.set(xlim=(-0.6, 15.6), xlabel="factories' decision $y$")
    axes.set(ylim=(7.6, -0.6), ylabel="city's decision $x$")
    return axes


def describe_grid(costs: Costs, marked: Sequence[Pair]) -> str:
    if not costs:
        return "No decision meets these targets, so the grid is empty."
    x, y = marked[0]
    verdict = "No other square in that row is cheaper for both factories."
    if len(marked) > 1:
        verdict = "But both factories pay less wherever a square has an orange frame."
    return (
        "The city's cost at each feasible pair. Darker squares cost more, and blank "
        f"ones are infeasible. None costs less than the circled {costs[x, y][0]}, "
        f"at x = {bits(x)} and y = {bits(y)}. {verdict}"
    )
