"""Chapter 7: the two loops, and the followers' GA at work."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import bilevel01 as bl

from ..figures import (
    BLUE,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    arrow,
    box,
    canvas,
    figure,
    show,
)


def draw_loops() -> None:
    axes = canvas(14, 8.4)
    box(axes, 0.1, 0.1, "", "#F1F8FC", 13.8, 8.2)
    box(axes, 6.9, 1, "", "#FEF6E6", 6.7, 7)
    axes.text(0.4, 0.7, "The leader's GA", weight="bold")
    axes.text(7.2, 1.6, "Step 2: the followers' GA", weight="bold")
    outer = (
        "1. random $x$",
        "each $x$ in turn",
        "3. score by (10)",
        "4. stop, or 5. breed",
    )
    inner = "2-1. random $y$", "2-2. score by (9)", "2-3. stop, or 2-4. breed"
    for row, step in enumerate(outer):
        box(axes, 1.2, 1.1 + 1.75 * row, step, PALE_BLUE, 4)
    for row, step in enumerate(inner, start=1):
        box(axes, 7.9, 1.1 + 1.75 * row, step, PALE_ORANGE, 4.8)
    for middle, row in (3.2, 0), (3.2, 2), (10.3, 1), (10.3, 2):
        arrow(axes, (middle, 2.1 + 1.75 * row), (middle, 2.85 + 1.75 * row))
    # Three arrows leave the bottom row, turn upwards, and turn again.
    bends = (1.2, 0.6, 1.2, 3.35), (12.7, 13.2, 12.7, 5.1), (7.9, 6.4, 5.2, 5.1)
    for start, turn, end, height in bends:
        axes.plot([start, turn, turn], [6.85, 6.85, height], "k", linewidth=1)
        arrow(axes, (turn, height), (end, height))
    arrow(axes, (5.2, 3.35), (7.9, 3.35))
    axes.text(6.05, 3.1, "$x$", ha="center")
    axes.text(5.95, 4.85, "$y(x)$", ha="center")
    show(
        axes,
        "Figure 7.1. One GA inside the other. To breed is to apply selection, "
        "crossover and mutation.",
        alt="A flow chart. The leader's loop sends each x to the followers' loop, and "
        "gets a y back.",
    )


def draw_populations(populations: Sequence[Any]) -> None:
    """A population for each generation, with a y in each row and the fittest first."""
    last = len(populations)
    size, n = populations[0].shape
    shown = sorted({1, last // 10, last // 5, last} - {0})
    (panels,) = figure(3.3, columns=len(shown), sharey=True, squeeze=False)
    for axes, generation in zip(panels, shown, strict=True):
        # A stroke for each run of ones, all in one broken line to keep the file small.
        ys = populations[generation - 1].astype(int)
        j, edge = np.nonzero(np.diff(ys.T, prepend=0, append=0))
        strokes = np.insert([j + 1, edge + 0.5], range(2, len(j), 2), np.nan, axis=1)
        axes.plot(*strokes, linewidth=3, solid_capstyle="butt")
        axes.set(title=f"generation {generation}", xticks=[1, n], xlim=(0, n + 1))
    panels[0].set(ylabel="individual, by rank", yticks=[1, size], ylim=(size + 1, 0))
    axes.figure.supxlabel("variable of $y$", size=11)
    before, after = (len(np.unique(populations[k], axis=0)) for k in (0, -1))
    show(
        axes,
        "Figure 7.2. The first trial. Each row is an individual, and each mark a 1. "
        "Where the population agrees on a 1, a stripe forms. The number of "
        f"different y goes from {before} to {after}.",
        alt="The population's 0-1 vectors as rows of marks, at chosen generations.",
    )


def draw_histories(runs: Sequence[bl.Solution], best: bl.Solution) -> None:
    """Runs of the followers' GA for one x, and the best response to that x."""
    axes = figure(3)
    missed = [run.followers < best.followers for run in runs]
    last = len(runs[0].history)
    for run, has_missed in zip(runs, missed, strict=True):
        # Only the generations that improve, and the last, are corners of the line.
        corners = [*np.flatnonzero(np.diff(run.history, prepend=-1)), last - 1]
        style = {"color": ORANGE, "alpha": max(0.4, 1 / len(runs)), "linewidth": 1}
        if has_missed:
            style = {"color": BLUE, "linewidth": 2, "zorder": 3}
        line = np.add(corners, 1), run.history[corners]
        axes.step(*line, ".-", where="post", markevery=[-1], **style)
    axes.axhline(best.followers, color="black", linestyle=":", linewidth=1, zorder=4)
    axes.set(xlabel="followers' generation", ylabel="best fitness (9) so far")
    axes.set(xticks=np.unique(np.linspace(1, last, 6, dtype=int)), ylim=(-0.03, 1.03))
    outcome = "Every trial reaches it."
    if any(missed):
        outcome = f"Thick lines are trials that miss it: {sum(missed)} of {len(runs)}."
    show(
        axes,
        "Figure 7.3. The followers' GA, with a line for each trial. The dotted line is "
        f"the best response's fitness, {best.followers:.3f}. {outcome}",
        alt=f"Staircases of fitness, and the best response's level. {outcome}",
    )
