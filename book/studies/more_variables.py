"""Three methods at equal time, as the followers get more variables.

The paper's method runs at its full settings, without and with memory. The verified GA
then gets the seconds that the first of these trials took.
"""

from typing import Any

import bilevel01 as bl

from . import timed_ga
from .problems import table_1_rule, wide_goals
from .runner import Row, Study, columns, decision, grid, judged, timed

FRESH_RUNS = 100


def set_up(n: int, problem_seed: int) -> tuple[bl.Problem, bl.Goals]:
    """A problem with 20 variables for the leader, and n for the followers."""
    problem = table_1_rule(20, n, 5, problem_seed)
    return problem, wide_goals(problem)


def nested_trial(problem: bl.Problem, goals: bl.Goals, seed: int, memory: bool) -> Row:
    settings = bl.paper_settings()
    trial, seconds = timed(
        bl.nested_ga, problem, goals, settings, seed=seed, memory=memory
    )
    row, proof_seconds = timed(judged, problem, goals, trial)
    return row | {"seconds": seconds, "proof_seconds": proof_seconds}


def hits(problem: bl.Problem, goals: bl.Goals, x: str, best_fitness: float) -> int:
    """How many fresh runs of the followers' GA find a best response to this x."""
    settings = bl.paper_settings()
    runs = [
        bl.follower_ga(problem, goals, decision(x), settings, seed=seed)
        for seed in range(FRESH_RUNS)
    ]
    return sum(run.followers == best_fitness for run in runs)


def run(n: int, problem_seed: int, seed: int) -> Row:
    problem, goals = set_up(n, problem_seed)
    plain = nested_trial(problem, goals, seed, memory=False)
    memory = nested_trial(problem, goals, seed, memory=True)
    memory["hits"] = hits(problem, goals, memory["x"], memory["true_followers"])
    settings = bl.verified_settings(problem)
    verified = timed_ga.for_seconds(
        problem, goals, settings, plain["seconds"], seed=seed
    )
    response = bl.best_response(problem, goals, decision(verified["x"]))
    verified["true_z0"] = response.z[0].item()
    return (
        columns("plain", plain)
        | columns("memory", memory)
        | columns("verified", verified)
    )


def confirm(row: Any) -> Row:
    """What is quick, and does not depend on the clock: the true cost of each x."""
    problem, goals = set_up(int(row.n), int(row.problem_seed))
    responses = {
        method: bl.best_response(problem, goals, decision(row[f"{method}_x"]))
        for method in ("plain", "memory", "verified")
    }
    fresh = {f"{name}_true_z0": each.z[0].item() for name, each in responses.items()}
    best_fitness = responses["memory"].followers
    return fresh | {"memory_hits": hits(problem, goals, row.memory_x, best_fitness)}


CASES = grid(problem_seed=range(10), n=[20, 40, 60, 100], seed=[0])
STUDY = Study(__file__, CASES, run, timed=True, confirm=confirm)
