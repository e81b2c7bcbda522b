"""A look inside the followers' GA, which keeps no record of its populations."""

from typing import Any
from unittest.mock import patch

import numpy as np

import bilevel01 as bl


def populations_of(
    problem: bl.Problem, goals: bl.Goals, x: Any, settings: bl.Settings, seed: int
) -> list[Any]:
    """Each generation of `bl.follower_ga`, with a y in each row, the fittest first."""
    populations = []
    evaluate = bl._evaluate

    def watched(ys: Any, followers: Any, fitness: Any) -> None:
        evaluate(ys, followers, fitness)
        populations.append(ys.T[np.argsort(-fitness, kind="stable")])

    # Only as plain Python does the loop call our watcher. Its result is the same.
    loop = bl._evolve_followers.py_func  # type: ignore[attr-defined]
    with patch.multiple(bl, _evolve_followers=loop, _evaluate=watched):
        bl.follower_ga(problem, goals, x, settings, seed=seed)
    return populations
