"""The nested GA on twenty more problems by Table 1's rule, with proven optima."""

from dataclasses import replace
from typing import Any

import bilevel01 as bl

from .problems import by_table_1, wide_goals
from .runner import Row, Study, decision, grid, judged


def against_optimum(problem: bl.Problem, goals: bl.Goals, trial: bl.Solution) -> Row:
    optimum = bl.solve_exact(problem, goals)
    return judged(problem, goals, trial) | {"optimum": optimum.z[0].item()}


def run(
    problem_seed: int, pmx_by_position: bool, seed: int, memory: bool = False
) -> Row:
    problem = by_table_1(40, problem_seed)
    goals = wide_goals(problem)
    settings = replace(bl.paper_settings(), pmx_by_position=pmx_by_position)
    trial = bl.nested_ga(problem, goals, settings, seed=seed, memory=memory)
    return against_optimum(problem, goals, trial)


def confirm(row: Any) -> Row:
    """All but the slow trial itself. The experiment's chapter repeats such trials."""
    problem = by_table_1(40, int(row.problem_seed))
    goals = wide_goals(problem)
    trial = bl.evaluate(problem, goals, decision(row.x), decision(row.y))
    return against_optimum(problem, goals, trial)


CASES = grid(problem_seed=range(20), pmx_by_position=[False, True], seed=[0])
STUDY = Study(__file__, CASES, run, confirm=confirm)
