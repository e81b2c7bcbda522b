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
    box,
    canvas,
    figure,
    show,
)
from ..flow_charts import draw_path, draw_steps
from ..tables import bits, prose, table

FACTORIES = {1: "North", 2: "South"}


def draw_loops() -> None:
    axes = canvas(14, 12.4, font_size=10.5)
    box(axes, 0.1, 0.1, "", "#F1F8FC", 13.8, 12.2)
    box(axes, 7.2, 1.9, "", "#FEF6E6", 6.5, 10.2)
    axes.text(0.4, 0.7, "The leader's GA", weight="bold")
    axes.text(7.5, 2.5, "The followers' GA, for one $x$", weight="bold")
    outer = {  # by the height of the box's middle
        1.6: "1. make random strings",
        3.4: "2. decode each to an $x$",
        7: "3. score $x$ by (10),\nand keep the elite",
        8.9: "4. last generation?",
        10.9: "5. select, cross, mutate",
    }
    inner = {
        3.4: "2-1. make random strings",
        5.1: "2-2. decode each to a $y$",
        7: "score $y$ by (9),\nand keep the elite",
        8.9: "2-3. last generation?",
        10.9: "2-4. select, cross, mutate",
    }
    draw_steps(axes, 1, outer, PALE_BLUE, gap_after=3.4)
    draw_steps(axes, 7.9, inner, PALE_ORANGE)
    draw_path(axes, (1, 10.9), (0.5, 10.9), (0.5, 3.4), (1, 3.4))
    draw_path(axes, (12.8, 10.9), (13.3, 10.9), (13.3, 5.1), (12.8, 5.1))
    draw_path(axes, (5.9, 3.4), (7.9, 3.4))
    draw_path(axes, (7.9, 8.9), (7.5, 8.9), (7.5, 5.1), (3.45, 5.1), (3.45, 6.4))
    draw_path(axes, (5.9, 8.9), (6.5, 8.9), (6.5, 11.6))
    axes.text(6.55, 3.15, "each $x$", ha="center")
    axes.text(5.2, 4.85, "the elite $y$, as $y(x)$", ha="center")
    axes.text(6.9, 12, "answer: the elite $(x, y)$", ha="right")
    for across in 3.6, 10.5:
        axes.text(across, 10, "no")
    axes.text(5.95, 8.65, "yes")
    axes.text(7.6, 8.1, "yes")
    show(
        axes,
        "Figure 7.1. One GA inside the other. Each x goes to the right, where a whole "
        "run of the followers' GA finds its y. The numbers are those of the steps.",
        alt="A flow chart. The leader's loop sends each x to the followers' loop, and "
        "gets a y back. Each loop decodes, scores, keeps its elite and breeds.",
    )


def show_mistake(reported: bl.Solution, true: bl.Solution) -> None:
    """The program's y for the toy problem, beside the best response to the same x."""
    pairs = {"the program's": reported, "the best response": true}
    table(
        ["", "$y$", "city", "North", "South", "followers' satisfaction"],
        [[name, bits(each.y), *each.z, each.followers] for name, each in pairs.items()],
        f"Table 7.1. Everyone's cost with two responses to $x = {bits(true.x)}$",
    )
    if reported.followers == true.followers:
        prose("This time the program's $y$ is as good for the factories as any other.")
        return
    loser = 1 + int(reported.mu[1:].argmin())
    prose(f"""
        The program's $y$ costs {FACTORIES[loser]} {reported.z[loser]}, which leaves it
        with a satisfaction of {reported.followers:.2f}. With $y = {bits(true.y)}$,
        both factories have at least {true.followers:.2f}. So they would choose that
        one, and the city would pay {true.z[0]}, where the program promised
        {reported.z[0]}.
    """)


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
        "Figure 7.2. The population of the first run. Each row is the y of one "
        "individual, with the fittest at the top, and has a mark for each variable "
        "that is 1. Where the individuals agree on a 1, a stripe forms. The number of "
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
    outcome = "Every run reaches it."
    if any(missed):
        outcome = f"Thick lines are runs that miss it: {sum(missed)} of {len(runs)}."
    show(
        axes,
        "Figure 7.3. The fitness of the followers' elite, with a line for each run. "
        f"The dotted line is the best response's fitness, {best.followers:.3f}. "
        f"{outcome}",
        alt=f"Staircases of fitness, and the best response's level. {outcome}",
    )
