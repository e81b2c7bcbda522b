"""Chapter 12: the studies of `solve_exact`, alone and beside MibS."""

import numpy as np
import pandas as pd

from ..figures import BLUE, GREEN, GREY, ORANGE, RED, figure, show
from ..statistics import rate
from ..tables import prose, table

KINDS = [  # a part of the instance's path, then its name, marker and colour
    ("IBLP-FIS", "from MIPLIB", "o", RED),
    ("Assignment", "assignment interdiction", "s", BLUE),
    ("KNP", "knapsack interdiction", "^", GREEN),
    ("goals", "the paper's problem", "D", ORANGE),
]


def show_proofs(proofs: pd.DataFrame) -> None:
    lines = []
    for family, rows in proofs.groupby("family", sort=False):
        sizes = ", ".join(map(str, rows[["n0", "n", "m"]].iloc[0]))
        proven = rows.status == "optimal"
        gaps = 1 - rows.bound.fillna(0) / rows.z0  # no cost here is negative
        result = f"{rows.seconds.median():.2g} s"
        if proven.mean() <= 0.5:  # the median time would only show the limit
            result = f"a gap of {gaps.median():.0%}"
        lines.append([family, sizes, rate(proven), result])
    table(
        ["family", "$n_0, n, m$", "proven", "median"],
        lines,
        f"Table 12.3. Proofs by `solve_exact` within {proofs.time_limit[0]} seconds. "
        "A gap is a share of the best cost found. From the study `proof_cost`.",
    )


def judged(races: pd.DataFrame) -> pd.DataFrame:
    """The rows of the study `mibs`, with their kinds and with who is ahead."""
    races = races.assign(proven=races.status == "optimal")
    for part, kind, _, _ in KINDS:
        races.loc[races.instance.str.contains(part), "kind"] = kind
    ours = races.seconds.where(races.proven, np.inf)
    theirs = races.mibs_seconds.where(races.mibs_proven, np.inf)
    neither = ~races.proven & ~races.mibs_proven
    their_cost = races.mibs_z0.fillna(np.inf)
    races["ahead"] = (ours < theirs) | (neither & (races.z0 < their_cost))
    races["behind"] = (theirs < ours) | (neither & (their_cost < races.z0))
    return races


def draw_races(races: pd.DataFrame) -> None:
    axes = figure(5)
    for _, kind, marker, colour in KINDS:
        rows = races[races.kind == kind]
        both = rows.proven & rows.mibs_proven
        ended, stopped = rows[both], rows[~both]
        axes.plot(ended.mibs_seconds, ended.seconds, marker, c=colour, label=kind)
        axes.plot(stopped.mibs_seconds, stopped.seconds, marker, c=colour, mfc="none")
    times = races[["seconds", "mibs_seconds"]].to_numpy()
    ends = times.min() / 2, times.max() * 2
    axes.plot(ends, ends, color=GREY, linewidth=1, zorder=0)
    axes.set(xscale="log", xlim=ends, xlabel="seconds for MibS")
    axes.set(yscale="log", ylim=ends, ylabel="seconds for solve_exact")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.text(0.03, 0.95, "MibS is faster", transform=axes.transAxes)
    axes.text(0.97, 0.03, "solve_exact is faster", ha="right", transform=axes.transAxes)
    axes.figure.legend(loc="outside upper center", ncols=2, frameon=True)
    show(
        axes,
        "Figure 12.1. Each mark is one instance. Below the diagonal, solve_exact is "
        f"faster than MibS {races.mibs_version[0]}. A mark is hollow if a solver ran "
        "out of time before a proof. From the study <code>mibs</code>.",
        alt=f"The two solvers' times on {len(races)} instances, on logarithmic axes.",
    )


def show_counts(races: pd.DataFrame) -> None:
    lines = []
    for kind, rows in races.groupby("kind", sort=False):
        proven = f"{rows.proven.sum()} / {rows.mibs_proven.sum()}"
        ahead = f"{rows.ahead.sum()} / {rows.behind.sum()}"
        lines.append([kind, len(rows), proven, ahead])
    caption = "Table 12.4. Counts for `solve_exact` / MibS. From the study `mibs`."
    table(["kind", "instances", "proven", "ahead"], lines, caption)
    names = ", ".join(races.name[races.behind])
    prose(f"MibS is ahead on {names or 'no instance'}.")
