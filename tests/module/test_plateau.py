"""The warning for followers who are left at 0, and its remedy."""

import warnings
from fractions import Fraction

import numpy as np
import pytest
from brute_force import random_case, satisfaction

import bilevel01 as bl

TRAP = bl.Problem([[2], [1]], [[0, 4], [4, 3]], [[0]], [[1, 1]], [1])


@pytest.mark.parametrize("method", [bl.solve_exact, bl.verified_ga])
def test_the_warning_names_a_cure_that_works(method):
    goals = bl.zimmermann_goals(TRAP)
    with pytest.warns(bl.PlateauWarning, match="widen_goals") as caught:
        assert method(TRAP, goals).z[0] == 2
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert method(TRAP, bl.widen_goals(TRAP, goals)).z[0] == 4
        assert method(TRAP, bl.widen_goals(TRAP)).z[0] == 4


def test_one_follower_with_wide_goals_is_the_ordinary_bilevel_problem():
    for seed in range(150):
        case = random_case(seed)
        case.c, case.d = case.c[:2], case.d[:2]
        answers = [
            min((case.z(x, y)[::-1] for y in case.ys(x)), default=None)
            for x in case.xs()
        ]
        problem, _ = case.build()
        with warnings.catch_warnings(action="error"):
            solution = bl.solve_exact(problem, bl.widen_goals(problem))
        assert solution.z[0] == float(min(z0 for _, z0 in filter(None, answers)))


def test_widened_goals_cut_nothing_off_and_keep_the_ranking():
    compared = 0
    for seed in range(200):
        case = random_case(seed)
        wide = bl.widen_goals(*case.build())
        best, worst = (
            [Fraction(str(v)) for v in end] for end in (wide.best, wide.worst)
        )
        pairs = []
        for x in case.xs():
            for y in case.ys(x):
                z = case.z(x, y)
                assert all(b <= v <= w for b, v, w in zip(best, z, worst, strict=True))
                old = case.outcome(x, y)[1]
                if 0 < old < 1:
                    pairs.append(
                        (old, min(map(satisfaction, z[1:], best[1:], worst[1:])))
                    )
        compared += len(pairs)
        old_ranks, new_ranks = (
            np.unique([pair[k] for pair in pairs], return_inverse=True)[1]
            for k in (0, 1)
        )
        assert np.array_equal(old_ranks, new_ranks), seed
    assert compared > 1000


def test_a_worked_example(toy):
    # The toy's z run over 0..32, 0..45 and 0..32, and DM1 needs three spans of 9.
    assert repr(toy[1]) == "Goals(best=[10, 20, 11], worst=[32, 29, 20])"
    assert (
        repr(bl.widen_goals(*toy)) == "Goals(best=[-56, -7, -16], worst=[98, 56, 47])"
    )
    assert repr(bl.widen_goals(toy[0])) == "Goals(best=[0, 0, 0], worst=[32, 45, 32])"


def test_a_narrow_goal_keeps_its_slope():
    problem = bl.Problem([[1], [1], [1]], [[1, 1], [10**6, 1], [3, 4]], [], [], [])
    wide = bl.widen_goals(problem, bl.Goals([0, 5, 0], [2, 6, 4]))
    spans = wide.worst - wide.best
    assert spans.tolist() == [2 * spans[1], spans[1], 4 * spans[1]]
