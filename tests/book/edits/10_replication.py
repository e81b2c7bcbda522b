"""Edits of chapter 10's parameters."""

from dataclasses import replace

import bilevel01 as bl


def a_false_cost_survives(text):
    with_memory = text.partition("With memory:")[2]
    assert "It ends at 250, which is false: the true cost is 285." in with_memory


def only_the_readers_run_changes(text):
    problem = bl.paper_problem()
    goals = bl.zimmermann_goals(problem)
    settings = replace(bl.Settings(), follower_population=5, follower_generations=5)
    trial = bl.nested_ga(problem, goals, settings, seed=0)
    second = text.partition("Again without memory:")[2]
    assert f"It ends at {trial.z[0]}," in second
    assert (
        f"the true cost is {bl.best_response(problem, goals, trial.x).z[0]}." in second
    )
    assert "first correction" not in text
    assert "method, by position: 30 are impossible" in text


OTHERS = {"seed": 0, "memory": False, "which_goals": "computed", "by_position": False}
EDITS = [
    ({"follower_size": 10}, a_false_cost_survives),
    (OTHERS | {"follower_size": 5}, only_the_readers_run_changes),
    ({"follower_size": 0}, ValueError),
]
