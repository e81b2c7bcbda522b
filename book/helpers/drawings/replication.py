"""Chapter 10: reported costs beside true costs, with and without memory."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import bilevel01 as bl

from ..figures import BLUE, GREY, RED, figure, show
from ..statistics import mean, stacked_rate
from ..tables import table

PALE_RED, DARK_RED = "#FCEBE0", "#A84800"
Trials = Mapping[str, pd.DataFrame]  # a study's rows, by a label
Trace = Sequence[tuple[bl.Solution, bl.Solution]]  # each elite, and the best response


def draw_reported_costs(methods: Mapping[str, Trials], caption: str) -> None:
    """A column of histograms for each method, and a row for each reading of PMX.

    The last method's readings are drawn. A single reading needs no name.
    """
    readings = list(list(methods.values())[-1])
    shape = len(readings), len(methods)
    height = 1 + 1.7 * len(readings)
    panels = figure(height, *shape, sharex=True, sharey=True, squeeze=False)
    alt = "Histograms of reported costs."
    for column, (method, trials) in zip(panels.T, methods.items(), strict=True):
        column[0].set_title(method, weight="bold")
        for ax, reading in zip(column, readings, strict=True):
            rows = trials[reading]
            draw_histogram(ax, rows)
            ax.set(ylabel=f"trials {reading}".strip())
            ax.label_outer()
            label = f"{method}, {reading}" if reading else method
            alt += f" {label}: {is_impossible(rows).sum()} are impossible."
    label = f"the leader's reported cost (the proven optimum is {rows.optimum.iloc[0]})"
    ax.figure.supxlabel(label, size=11)
    ax.figure.legend(
        *ax.get_legend_handles_labels(), loc="outside upper center", ncols=2
    )
    show(ax, caption, alt)


def draw_histogram(ax: Axes, rows: pd.DataFrame) -> None:
    optimum = rows.optimum.iloc[0]
    is_optimal = rows.true_z0 == optimum
    edges = optimum - 0.5 + np.arange(-36, rows.z0.max() - optimum + 3, 2)
    stacks = [rows.z0[is_optimal], rows.z0[~is_optimal]]
    labels = ["x is optimal", "x is not optimal"]
    ax.hist(stacks, edges, stacked=True, color=[BLUE, GREY], label=labels)
    ax.axvspan(edges[0], optimum - 0.5, color=PALE_RED, zorder=0)
    style: dict[str, Any] = {"weight": "bold", "va": "top", "size": 10}
    impossible = f"{is_impossible(rows).sum()} of {len(rows)} are\nimpossible"
    ax.text(edges[1], len(rows), impossible, color=DARK_RED, **style)
    optimal = f"{is_optimal.sum()} find an\noptimal x"
    ax.text(optimum + 3, len(rows), optimal, color=BLUE, **style)
    ax.update_datalim([(optimum + 30, 0)])  # room for that text
    ax.set(xmargin=0, ylim=(0, 1.04 * len(rows)))


def draw_traces(traces: Mapping[str, Trace], optimum: int, caption: str) -> None:
    """A panel for each run. The caption goes on to tell what happens in them."""
    panels = figure(4.6, len(traces), sharex=True, sharey=True, squeeze=False)
    for ax, (title, trace) in zip(panels.flat, traces.items(), strict=True):
        reported, true = costs_of(trace)
        edges = np.arange(len(trace) + 1) + 0.5  # generations count from 1
        ax.stairs(true, edges, baseline=None, color=BLUE, lw=3.5, label="true cost")
        ax.stairs(
            reported, edges, baseline=None, color=RED, lw=1.5, label="reported cost"
        )
        rises = corrections(trace)
        ax.scatter(
            rises, reported[rises - 1], 90, "black", marker=7, label="correction"
        )
        for generation in np.flatnonzero(reported != true):
            ax.axvspan(*edges[generation : generation + 2], color=PALE_RED, zorder=0)
        ax.axhline(optimum, color=GREY, linestyle=":", label="optimum")
        ax.set_title(title, loc="left")
        ax.set(ylabel="the elite's cost")
    ax.set(xlabel="generation of the leader's GA")
    ax.figure.legend(
        *ax.get_legend_handles_labels(), loc="outside upper center", ncols=4
    )
    story = " ".join(f"{name}: {tell(each, optimum)}" for name, each in traces.items())
    show(ax, f"{caption} {story}", f"Reported and true costs by generation. {story}")


def costs_of(trace: Trace) -> np.ndarray:
    """A row of reported costs, and a row of true costs."""
    return np.array([(elite.z[0], truth.z[0]) for elite, truth in trace]).T


def corrections(trace: Trace) -> np.ndarray:
    """The generations in which the reported cost rises, as only memory can make it."""
    reported, _ = costs_of(trace)
    return np.flatnonzero(np.diff(reported) > 0) + 2


def tell(trace: Trace, optimum: int) -> str:
    reported, true = costs_of(trace)
    false = np.count_nonzero(reported != true)
    text = "the reported cost is never false."
    if false:
        text = f"the reported cost is false in {false} of {len(trace)} generations."
    if (rises := corrections(trace)).size:
        before, after = reported[rises[0] - 2 : rises[0]]
        text += f" The first correction, in generation {rises[0]},"
        text += f" lifts it from {before} to {after}."
    text += f" It ends at {reported[-1]}, which is"
    if reported[-1] == true[-1]:
        return f"{text} true."
    kind = "impossible" if reported[-1] < optimum else "false"
    return f"{text} {kind}: the true cost is {true[-1]}."


def is_impossible(rows: pd.DataFrame) -> pd.Series:
    return rows.z0 < rows.optimum


def table_of_trials(label: str, trials: Trials, caption: str) -> None:
    head = ["$x$ is optimal", "true cost, % above the optimum", "impossible cost"]
    lines = [
        [
            name,
            stacked_rate(rows.true_z0 == rows.optimum),
            mean(100 * (rows.true_z0 / rows.optimum - 1)),
            stacked_rate(is_impossible(rows)),
        ]
        for name, rows in trials.items()
    ]
    table([label, *head], lines, caption)
