"""Seconds for a few fixed tasks. They take turns, so that ratios are of one run."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import bilevel01 as bl

from .deap_baseline import deap_nested_ga
from .runner import Row, Study, grid, timed

ONE_GENERATION = replace(bl.paper_settings(), leader_generations=1)


def run(seed: int, task: str) -> Row:
    paper = bl.paper_problem(), bl.paper_goals()
    if task == "DEAP":
        (leader, _), seconds = timed(deap_nested_ga, *paper, ONE_GENERATION, seed=seed)
        return {"seconds": seconds, "leader": leader}
    if task == "solve_exact":
        found, seconds = timed(bl.solve_exact, *paper)
    elif task == "verified_ga":
        found, seconds = timed(bl.verified_ga, *paper, seed=seed)
    elif task == "nested_ga":
        found, seconds = timed(bl.nested_ga, *paper, bl.paper_settings(), seed=seed)
    elif task == "one generation":  # of the leader: a million followers' individuals
        found, seconds = timed(bl.nested_ga, *paper, ONE_GENERATION, seed=seed)
    elif task in WORKERS:
        found, seconds = timed(four_short_trials, WORKERS[task], seed)
    else:
        found, seconds = larger_generation(LARGER[task], seed)
    return {"seconds": seconds, "leader": found.leader}


def four_short_trials(workers: int, seed: int) -> bl.Solution:
    settings = replace(bl.paper_settings(), leader_generations=2)
    case = bl.paper_problem(), bl.paper_goals(), settings
    seeds = range(4 * seed, 4 * seed + 4)
    with ThreadPoolExecutor(workers) as pool:
        return bl.run_trials(bl.nested_ga, *case, seeds=seeds, executor=pool)[0]


def larger_generation(factor: int, seed: int) -> tuple[bl.Solution, float]:
    problem = bl.random_problem(20 * factor, [7, 7, 6] * factor, 5 * factor, seed=0)
    goals = bl.widen_goals(problem)
    return timed(bl.nested_ga, problem, goals, ONE_GENERATION, seed=seed)


WORKERS = {"one worker": 1, "two workers": 2}
LARGER = {f"{factor} times the size": factor for factor in (2, 5, 10)}
METHODS = ["nested_ga", "verified_ga", "solve_exact"]
TASKS = [*METHODS, "one generation", "DEAP", *WORKERS, *LARGER]
STUDY = Study(__file__, grid(seed=range(5), task=TASKS), run, timed=True)
