"""What makes a proof slow: Table 1's rule with one change, and facility location."""

from collections.abc import Callable
from functools import partial

import bilevel01 as bl

from .problems import facility_location, goals_for, table_1_rule, with_aim
from .runner import Row, Study, grid, timed

FAMILIES: dict[str, Callable[[int], bl.Problem]] = {
    "the paper's size": partial(table_1_rule, 20, 20, 5),
    "30 leader's variables": partial(table_1_rule, 30, 20, 5),
    "40 leader's variables": partial(table_1_rule, 40, 20, 5),
    "100 followers' variables": partial(table_1_rule, 20, 100, 5),
    "20 constraints": partial(table_1_rule, 20, 20, 20),
    "40, same aim": lambda seed: with_aim(table_1_rule(40, 20, 5, seed), +1),
    "40, opposite aim": lambda seed: with_aim(table_1_rule(40, 20, 5, seed), -1),
    "10 customers": partial(facility_location, 15, 10),
    "50 customers": partial(facility_location, 15, 50),
    "150 customers": partial(facility_location, 15, 150),
    "50 customers, 20 sites": partial(facility_location, 20, 50),
    "50 customers, 25 sites": partial(facility_location, 25, 50),
}


def run(family: str, seed: int, time_limit: float) -> Row:
    problem = FAMILIES[family](seed)
    goals = goals_for(problem)
    found, seconds = timed(bl.solve_exact, problem, goals, time_limit=time_limit)
    return {
        "n0": len(found.x),
        "n": len(found.y),
        "m": len(problem.e),
        "z0": found.z[0].item(),
        "status": found.status,
        "bound": found.bound,
        "seconds": seconds,
    }


CASES = grid(seed=range(5), family=FAMILIES, time_limit=[30])
STUDY = Study(__file__, CASES, run, timed=True)
