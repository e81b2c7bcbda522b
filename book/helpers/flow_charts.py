"""The boxes and arrows of a flow chart, on a canvas."""

from collections.abc import Mapping
from itertools import pairwise

from matplotlib.axes import Axes

from .figures import arrow, box

HEIGHT = 1.2


def draw_steps(
    axes: Axes,
    left: float,
    steps: Mapping[float, str],
    colour: str,
    width: float = 4.9,
    gap_after: float | None = None,
) -> None:
    """A column of boxes, each with its middle at the height that is its key.

    An arrow leads from each box to the next, except from the one at `gap_after`.
    """
    for middle, text in steps.items():
        box(axes, left, middle - HEIGHT / 2, text, colour, width, HEIGHT)
    centre = left + width / 2
    for upper, lower in pairwise(steps):
        if upper != gap_after:
            arrow(axes, (centre, upper + HEIGHT / 2), (centre, lower - HEIGHT / 2))


def draw_path(axes: Axes, *points: tuple[float, float]) -> None:
    """An arrow that bends at each of its inner points."""
    axes.plot(*zip(*points[:-1], strict=True), "k", linewidth=1)
    arrow(axes, points[-2], points[-1])
