"""The nested GA with memory, on the trials that three other studies run without it."""

from dataclasses import replace
from functools import cache

import bilevel01 as bl

from .problems import by_table_1, wide_goals
from .runner import Row, Study, grid, judged

OTHERS = {f"other {seed}": seed for seed in range(20)}


@cache
def solved(name: str) -> tuple[bl.Problem, bl.Goals, int]:
    problem, goals = bl.paper_problem(), bl.paper_goals()
    if name in OTHERS:
        problem = by_table_1(40, OTHERS[name])
        goals = wide_goals(problem)
    return problem, goals, bl.solve_exact(problem, goals).z[0].item()


def run(problem: str, follower_size: int, pmx_by_position: bool, seed: int) -> Row:
    case, goals, optimum = solved(problem)
    settings = replace(
        bl.paper_settings(),
        follower_population=follower_size,
        follower_generations=follower_size,
        pmx_by_position=pmx_by_position,
    )
    trial = bl.nested_ga(case, goals, settings, seed=seed, memory=True)
    return judged(case, goals, trial) | {"optimum": optimum}


def cases(problems: list[str], sizes: list[int], seeds: int) -> list[Row]:
    both = False, True
    return grid(
        problem=problems, follower_size=sizes, pmx_by_position=both, seed=range(seeds)
    )


CASES = [
    *cases(["paper"], [10, 20, 40], seeds=30),  # as in `inner_budget`
    *cases(list(OTHERS), [100], seeds=1),  # as in `other_problems`
    *cases(["paper"], [100], seeds=100),  # as in `readings`
]
STUDY = Study(__file__, CASES, run)
