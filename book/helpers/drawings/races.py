"""Chapter 12: `solve_exact` beside MibS."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..figures import BLUE, GREEN, GREY, ORANGE, RED, figure, show
from ..tables import table

TIE_SECONDS = 1  # a smaller difference may come from starting a program
KINDS = [  # a part of the instance's path, then its name, marker and colour
    ("IBLP-FIS", "from MIPLIB", "o", RED),
    ("Assignment", "assignment interdiction", "s", BLUE),
    ("KNP", "knapsack interdiction", "^", GREEN),
    ("goals", "the paper's problem", "D", ORANGE),
]


def judged(races: pd.DataFrame) -> pd.DataFrame:
    """A study's rows, with their kinds, and with where we are `ahead` or `behind`."""
    races = races[~races.mibs_crashed]  # our build of it may be at fault
    races = races.assign(proven=races.status == "optimal")
    for part, kind, _, _ in KINDS:
        races.loc[races.instance.str.contains(part), "kind"] = kind
    our_time = races.seconds.where(races.proven, np.inf)
    their_time = races.mibs_seconds.where(races.mibs_proven, np.inf)
    neither = ~races.proven & ~races.mibs_proven
    has_true_cost = races.status.isin(["verified", "optimal"])
    our_cost = races.z0.where(has_true_cost, np.inf)
    their_cost = races.mibs_z0.fillna(np.inf)
    lead = their_time - our_time
    races["ahead"] = (lead >= TIE_SECONDS) | (neither & (our_cost < their_cost))
    races["behind"] = (-lead >= TIE_SECONDS) | (neither & (their_cost < our_cost))
    return races


def draw_races(sets: Mapping[str, pd.DataFrame]) -> None:
    panels = figure(4, columns=len(sets), sharex=True, sharey=True, font_size=10)
    everything = pd.concat(sets.values())
    times = everything[["seconds", "mibs_seconds"]].to_numpy()
    ends = times.min() / 2, times.max() * 2
    line = np.geomspace(*ends, 50)
    for axes, (title, races) in zip(panels, sets.items(), strict=True):
        ties = line - TIE_SECONDS, line + TIE_SECONDS
        axes.fill_between(line, np.maximum(ties[0], ends[0]), ties[1], fc="#E8E8E8")
        axes.plot(ends, ends, color=GREY, linewidth=1, zorder=1)
        for _, kind, marker, colour in KINDS:
            rows = races[races.kind == kind]
            both = rows.proven & rows.mibs_proven
            ended, cut = rows[both], rows[~both]
            axes.plot(ended.mibs_seconds, ended.seconds, marker, c=colour, label=kind)
            axes.plot(cut.mibs_seconds, cut.seconds, marker, c=colour, mfc="none")
        axes.set(xscale="log", xlim=ends, yscale="log", ylim=ends)
        axes.set(title=title, xlabel="seconds for MibS")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.text(0.03, 0.93, "MibS is faster", transform=axes.transAxes)
    panels[0].set(ylabel="seconds for solve_exact")
    entries = axes.get_legend_handles_labels()
    axes.figure.legend(*entries, loc="outside upper center", ncols=2, frameon=True)
    show(
        axes,
        "Figure 12.1. Each mark is one instance. Below the diagonal, solve_exact is "
        f"faster than MibS {races.mibs_version[0]}. In the grey area the times differ "
        "by less than a second. A mark is hollow if a solver ran out of time before a "
        "proof, and many of these lie on top of each other, the seen p0201-0.5 among "
        "them. From the studies "
        "<code>mibs</code> and <code>mibs_unseen</code>.",
        alt=f"The two solvers' times on {len(everything)} instances, in two sets.",
    )


def show_counts(races: pd.DataFrame, caption: str) -> None:
    lines = []
    for kind, rows in races.groupby("kind", sort=False):
        proofs = rows.proven.sum(), rows.mibs_proven.sum()
        ties = ~rows.ahead & ~rows.behind
        outcomes = rows.ahead.sum(), ties.sum(), rows.behind.sum()
        lines.append([kind, len(rows), *proofs, *outcomes])
    head = ["kind", "all", "we prove", "MibS proves", "we lead", "tie", "MibS leads"]
    table(head, lines, caption)
