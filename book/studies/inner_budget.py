"""The nested GA on the paper's problem and printed goals, with a smaller inner GA."""

from dataclasses import replace

import bilevel01 as bl

from .runner import Row, Study, grid, judged


def run(
    follower_population_and_generations: int,
    pmx_by_position: bool,
    seed: int,
    memory: bool = False,
) -> Row:
    problem = bl.paper_problem()
    goals = bl.paper_goals()
    settings = replace(
        bl.paper_settings(),
        follower_population=follower_population_and_generations,
        follower_generations=follower_population_and_generations,
        pmx_by_position=pmx_by_position,
    )
    trial = bl.nested_ga(problem, goals, settings, seed=seed, memory=memory)
    return judged(problem, goals, trial)


CASES = grid(
    follower_population_and_generations=[10, 20, 40],
    pmx_by_position=[False, True],
    seed=range(30),
)
STUDY = Study(__file__, CASES, run)
