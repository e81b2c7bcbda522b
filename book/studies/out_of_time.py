"""`solve_exact` and `verified_ga` at equal time, on problems too large for a proof."""

from collections.abc import Callable
from functools import partial
from typing import Any

import bilevel01 as bl

from . import problems, timed_ga
from .runner import Row, Study, columns, grid

FAMILIES: dict[str, Callable[[int], bl.Problem]] = {
    "100 leader's variables": partial(problems.table_1_rule, 100, 20, 5),
    "100 followers' variables": partial(problems.table_1_rule, 20, 100, 5),
    "budget and requirement": partial(problems.budget_and_requirement, 60),
    "knapsack interdiction": partial(problems.interdiction, 80),
    "facility location": partial(problems.facility_location, 30, 100),
}


def set_up(family: str, seed: int) -> tuple[bl.Problem, bl.Goals, bl.Settings]:
    problem = FAMILIES[family](seed)
    return problem, problems.goals_for(problem), bl.verified_settings(problem)


def run(family: str, seed: int, time_limit: float) -> Row:
    problem, goals, settings = set_up(family, seed)
    found = bl.solve_exact(problem, goals, time_limit=time_limit)
    exact = {"z0": found.z[0].item(), "status": found.status, "bound": found.bound}
    sizes = {"n0": len(found.x), "n": len(found.y)}
    ga = timed_ga.for_seconds(problem, goals, settings, time_limit, seed=seed)
    return sizes | columns("exact", exact) | ga


def confirm(row: Any) -> Row:
    seed = int(row.seed)
    return timed_ga.confirm(row, *set_up(row.family, seed), seed=seed)


CASES = grid(seed=range(8), family=FAMILIES, time_limit=[20])
STUDY = Study(__file__, CASES, run, timed=True, confirm=confirm)
