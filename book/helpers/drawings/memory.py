"""Chapter 10: where memory stops helping, and how its rivals do."""

import numpy as np
import pandas as pd

from ..figures import BLUE, GREEN, RED, figure, show
from ..statistics import mean, mean_of, share_of, stacked_rate
from ..tables import table
from .replication import Trials

STYLES = [("o", RED), ("s", BLUE), ("^", GREEN)]


def is_false(rows: pd.DataFrame) -> pd.Series:
    return rows.z0 != rows.true_z0


def table_of_pairs(pairs: Trials, caption: str) -> None:
    """Each row holds a trial with memory, and as "..._before" the same seed without."""
    head = ["reading, size", "false cost, no memory", "false cost, memory"]
    head += ["change in true cost", "memory is worse"]
    lines = []
    for reading, runs in pairs.items():
        for size, rows in runs.groupby("follower_size"):
            before = stacked_rate(rows.z0_before != rows.true_z0_before)
            after = stacked_rate(is_false(rows))
            change = rows.true_z0 - rows.true_z0_before
            changes = mean(change, 0), stacked_rate(change > 0)
            lines.append([f"{reading}, {size}", before, after, *changes])
    table(head, lines, caption)


def draw_more_variables(methods: Trials, caption: str) -> None:
    """Each row has its number `n` of variables, and its `excess` cost in per cent."""
    upper, lower = figure(5.8, rows=2, sharex=True)
    alt = "False costs, and the excess of the true cost, as the followers' n grows."
    for place, (name, runs) in enumerate(methods.items()):
        marker, colour = STYLES[place]
        by_size = dict(list(runs.groupby("n")))
        shift = 1.5 * (place - 1)  # so that no bar hides another
        across = np.add(list(by_size), shift)
        false = [100 * np.array(share_of(is_false(rows))) for rows in by_size.values()]
        excess = [mean_of(rows.excess) for rows in by_size.values()]
        for axes, estimates in (upper, false), (lower, excess):
            middle, low, high = np.transpose(estimates)
            axes.vlines(across, low, high, color=colour, linewidth=1)
            axes.plot(across, middle, marker=marker, color=colour, label=name)
        counts = ", ".join(str(is_false(rows).sum()) for rows in by_size.values())
        alt += f" False costs of {name}: {counts}."
    upper.set_title("How often is the reported cost false?", loc="left")
    upper.set(ylabel="% of the problems")
    lower.set_title("How good is the decision truly?", loc="left")
    lower.set(ylabel="true cost, % above\nthe best of the three")
    lower.set(xlabel="the followers' variables, $n$", xticks=list(by_size))
    entries = upper.get_legend_handles_labels()
    upper.figure.legend(*entries, loc="outside upper center", ncols=3)
    show(upper, caption, alt)


def table_of_rivals(remedies: Trials, optimum: int, caption: str) -> None:
    lines = []
    for size in sorted(set(pd.concat(remedies.values()).follower_size)):
        lines.append([f"**followers' GA of size {size}**", "", "", ""])
        for name, runs in remedies.items():
            rows = runs[runs.follower_size == size]
            false = stacked_rate(is_false(rows))
            optimal = stacked_rate(rows.true_z0 == optimum)
            lines.append([name, false, optimal, mean(rows.true_z0, 0)])
    table(["remedy", "false cost", "$x$ is optimal", "mean true cost"], lines, caption)
