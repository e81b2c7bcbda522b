"""Chapter 11's folded tables."""

import pandas as pd

from ..statistics import mean_of
from ..tables import table


def table_of_instances(runs: pd.DataFrame, caption: str) -> None:
    lines = []
    for name, rows in runs.groupby("name", sort=False):
        row = rows.iloc[0]
        known = f"**{row.leader_cost}**" if row.proven == "yes" else row.leader_cost
        lines.append([name, row.variables, known, ", ".join(map(str, rows.z0))])
    table(["instance", "variables", "best known", "`verified_ga`"], lines, caption)


def table_of_ablation(excess: dict[tuple[str, str], pd.Series], caption: str) -> None:
    """A mean for each kind of problem and variant. All the intervals hold together."""
    lines = []
    for case, values in excess.items():
        value, low, high = mean_of(values, comparisons=len(excess))
        lines.append([*case, f"{value:z.1f}", f"{low:z.2f} to {high:z.2f}"])
    table(["problems", "change", "% more cost", "interval"], lines, caption)
