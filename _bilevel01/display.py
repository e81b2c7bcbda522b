"""How results leave the package: as warnings, as summaries, and as plain values."""

from collections.abc import Hashable, Sequence
from dataclasses import fields
from itertools import compress
from typing import Any

import numpy as np

from . import Array

PLATEAU = (
    "this solution leaves the followers at a satisfaction of 0. Then every y is "
    "equally good for them, so the rule for ties chooses y, and their costs play no "
    "part. To avoid that, solve again with widen_goals(problem, goals) as the goals"
)
NAMES = "x_names", "y_names"


def dominated(gainers: Sequence[int], followers: int) -> str:
    if followers == 1:
        return (
            "another y costs the follower less. Both costs meet its goal in full, so "
            "they count as equally good. If the follower should minimise its cost, "
            "solve again without goals"
        )
    who = ", ".join(f"DM{i}" for i in gainers)
    return (
        f"another y costs {who} less, and no follower more. The followers maximise "
        "only the least of their satisfactions, so one who is not the least satisfied "
        "may accept a y that harms it. If the followers share no constraint, and each "
        "acts for itself, state them as one follower with the sum of their costs. In "
        "that sum, leave out what one follower's y costs another"
    )


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def describe_problem(problem: Any) -> str:
    leader = counted(problem.c.shape[1], "variable")
    followers = f"{counted(len(problem.c) - 1, 'follower')} with {problem.d.shape[1]}"
    if problem.sizes:
        followers += f" ({' + '.join(map(str, problem.sizes))})"
    constraints = counted(len(problem.e), "constraint")
    return f"Problem: a leader with {leader}, {followers}, {constraints}"


def describe_solution(solution: Any) -> str:
    scores = f"leader {solution.leader:.4f}, followers {solution.followers:.4f}"
    lines = [
        f"Solution ({solution.status}): {scores}",
        f"  x  = {_brief(solution.x, 'd', '', 60)}",
        f"  y  = {_brief(solution.y, 'd', '', 60)}",
        f"  z  = {_brief(solution.z, '.15g', ', ', 8)}",
        f"  mu = {_brief(solution.mu, '.4f', ', ', 8)}",
    ]
    for vector, names in ("x", solution.x_names), ("y", solution.y_names):
        if names is not None:
            chosen = [str(name) for name in compress(names, getattr(solution, vector))]
            lines.append(f"  {vector} is 1 for: {', '.join(chosen) or '(none)'}")
    if solution.bound is not None and solution.status != "optimal":
        z0 = solution.z[0]
        gap = f"{z0 - solution.bound:.10g}"
        if z0:
            gap += f" ({(z0 - solution.bound) / abs(z0):.1%})"
        lines.append(f"  no x gives z_0 below {solution.bound:.15g}: a gap of {gap}")
    return "\n".join(lines)


def plain_values(solution: Any) -> dict[str, Any]:
    """All but the names, as lists and numbers."""
    keys = [field.name for field in fields(solution) if field.name not in NAMES]
    keys += ["leader", "followers"]
    values = {key: np.asarray(getattr(solution, key)).tolist() for key in keys}
    return values | {"work": dict(solution.work)}


def plain_names(solution: Any) -> dict[str, Any]:
    plain = dict.fromkeys(NAMES)
    for key in NAMES:
        if getattr(solution, key) is not None:
            plain[key] = [_plain_name(name) for name in getattr(solution, key)]
    return plain


def _plain_name(name: Hashable) -> str | int:
    """A label, which may be a date or a tuple, in a form that JSON can hold."""
    return int(name) if isinstance(name, int | np.integer) else str(name)


def _brief(values: Array, style: str, gap: str, most: int) -> str:
    shown = gap.join(format(value, style) for value in values[:most])
    return f"{shown} ... ({len(values)} in all)" if len(values) > most else shown
