"""The nested GA with memory, on the trials that three other studies run without it."""

from functools import cache

import bilevel01 as bl

from . import inner_budget, other_problems
from .runner import Row, Study, grid

OTHERS = {f"other {seed}": seed for seed in range(20)}


@cache
def paper_optimum() -> int:
    return int(bl.solve_exact(bl.paper_problem(), bl.paper_goals()).z[0])


def run(problem: str, follower_size: int, pmx_by_position: bool, seed: int) -> Row:
    if problem in OTHERS:
        return other_problems.run(OTHERS[problem], pmx_by_position, seed, memory=True)
    row = inner_budget.run(follower_size, pmx_by_position, seed, memory=True)
    return row | {"optimum": paper_optimum()}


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
