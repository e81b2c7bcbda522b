"""Fractions and computed floats mean what their owners mean."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from brute_force import Case

import bilevel01 as bl


def cheapest(row, need):
    """The y of least count with row @ y >= need, if x = 1 costs too much."""
    problem = bl.Problem([[99], [0]], [[1] * len(row)] * 2, [[need]], [row], [need])
    problem = pickle.loads(pickle.dumps(problem))
    return bl.solve_exact(problem, bl.widen_goals(problem)).z[0]


@pytest.mark.parametrize(
    "kind", [Fraction, lambda a, b: a / b, lambda a, b: a * (1 / b)]
)
@pytest.mark.parametrize("parts", [3, 6, 7, 9, 11, 13])
def test_equal_shares_make_a_whole(kind, parts):
    assert cheapest([kind(1, parts)] * parts, 1) == parts
    assert cheapest([kind(64, parts)] * parts, 64) == parts


def test_thirds_in_single_precision():
    assert cheapest(np.full(3, 1 / 3, np.float32), 1) == 3


@pytest.mark.parametrize(
    "almost",
    [
        0.3333333,
        0.333333333,
        0.333333333332,
        Decimal("0.333333333333333"),
        Decimal("0.3333333333"),
        Fraction(10**14, 3 * 10**14 + 1),
    ],
)
def test_almost_a_third_is_not_a_third(almost):
    assert cheapest([almost] * 3, 1) == 99


def test_differences_of_money_are_whole_cents():
    rng = np.random.default_rng(0)
    cents = rng.integers(10**8, 10**9, 500)
    less = cents - rng.integers(10**3, 10**6, 500)
    costs = [cents / 100 - less / 100] * 2
    problem = bl.Problem(costs, [[3000000], [1]], [], [], [])
    assert problem.c[0].tolist() == ((cents - less) / 100).tolist()


def test_typed_decimals_never_move():
    rng = np.random.default_rng(0)
    for digits in range(1, 13):
        typed = [float(f"{v:.{digits}g}") for v in 10 ** rng.uniform(0, 1, 200)]
        problem = bl.Problem([typed] * 2, [[0], [0]], [], [], [])
        z = bl.evaluate(problem, bl.Goals([0, 0], [1, 1]), [1] * 200, [0]).z[0]
        assert z == float(sum(Decimal(repr(value)) for value in typed))


COMPUTED = {
    "uniform": lambda rng, shape: rng.random(shape),
    "normal": lambda rng, shape: 1e6 * rng.normal(size=shape),
    "tiny": lambda rng, shape: 1e-9 * rng.random(shape),
    "discounted": lambda rng, shape: rng.integers(1, 999, shape) / 1.07 ** np.arange(7),
    "a penalty": lambda rng, shape: 100 * rng.random(shape) + 1e9 * np.eye(*shape),
}


@pytest.mark.parametrize("draw", COMPUTED.values(), ids=COMPUTED)
def test_computed_floats_against_brute_force_in_exact_fractions(draw):
    exactly = np.vectorize(Fraction, [object])
    for seed in range(15):
        rng = np.random.default_rng(seed)
        costs, rows = draw(rng, (3, 7)), abs(draw(rng, (2, 7)))
        parts = [*np.hsplit(costs, [3]), *np.hsplit(rows, [3]), 0.4 * rows.sum(axis=1)]
        problem = bl.Problem(*parts)
        ends = [-abs(costs).sum(axis=1), abs(costs).sum(axis=1)]
        case = Case(*(exactly(part).tolist() for part in parts + ends))
        solution = bl.solve_exact(problem, bl.Goals(*ends))
        z0 = float(case.optimum("optimistic")[0])
        assert abs(solution.z[0] - z0) <= 7e-12 * ends[1][0]
        best = bl.zimmermann_goals(problem).best
        assert (abs(best - np.array(case.goals()[0], float)) <= 7e-12 * ends[1]).all()


def test_rounding_loses_no_feasible_point():
    for seed in range(50):
        weights = np.random.default_rng(seed).random(9)
        assert cheapest(weights, weights.sum()) == 9
        assert cheapest(weights / weights.sum(), 1) == 9


def test_goals_far_wider_than_computed_costs():
    costs = np.random.default_rng(0).random((2, 4))
    problem = bl.Problem(costs[:, :2], costs[:, 2:], [[0, 0]], [[1, 1]], [1])
    solution = bl.solve_exact(problem, bl.Goals([-1e6, -1e6], [1e6, 1e6]))
    assert solution.y.tolist() == (costs[1, 2:] == costs[1, 2:].min()).tolist()


def test_the_papers_goals_stay_exact_for_fractions():
    costs = [[Fraction(1, 1009), Fraction(1, 1013), Fraction(1, 1019)]] * 2
    problem = bl.Problem([[1], [1]], costs, [[0]], [[1, 1, 1]], [3])
    goals = pickle.loads(pickle.dumps(bl.zimmermann_goals(problem)))
    assert bl.solve_exact(problem, goals).mu.tolist() == [1, 1]
