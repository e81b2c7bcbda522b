"""Chapter 8 with small GAs, against trials that are run and summed up here."""

import numpy as np

import bilevel01 as bl

SMALL = {"population": 10, "generations": 5}


def shows_trials(text, goals, by_position, seeds):
    problem = bl.paper_problem()
    settings = bl.Settings(10, 5, 10, 5, pmx_by_position=by_position)
    runs = [bl.nested_ga(problem, goals, settings, seed=seed) for seed in seeds]
    for seed, run in zip(seeds, runs, strict=True):
        true = bl.best_response(problem, goals, run.x).z[0]
        assert f"| {run.z[0]} | {true} | {seed} |" in text
    runs.sort(key=lambda run: run.followers)
    leader = [run.leader for run in runs]
    row = f"{leader[-1]:.3f} | {leader[0]:.3f} | {np.mean(leader):.3f}"
    assert f"| this run | leader | {row} | {np.var(leader):.4f} |" in text
    above = sum(run.leader > 0.892 and run.followers > 0.643 for run in runs)
    assert f"In {above} of {len(seeds)} trials, both" in text
    # The study's table does not follow the reader's run.
    assert "| printed goals, by position | leader | 0.972 | 0.972 | 0.973 |" in text


def two_other_seeds(text):
    shows_trials(text, bl.paper_goals(), True, [200, 201])


def one_trial_by_index(text):
    shows_trials(text, bl.zimmermann_goals(bl.paper_problem()), False, [0])
    assert "this run: computed goals, PMX by index, number of trials 1" in text


OTHER_READING = {"trials": 1, "which_goals": "computed", "by_position": False}
EDITS = [
    (SMALL | {"trials": 2, "first_seed": 200}, two_other_seeds),
    (SMALL | OTHER_READING, one_trial_by_index),
    ({"trials": 0}, ValueError),
]
