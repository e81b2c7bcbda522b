"""The rules for reading numbers, each against exact fractions.

That a point which meets a constraint still meets it is in test_rounding.py.
"""

from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from brute_force import Case

import bilevel01 as bl

pytestmark = pytest.mark.filterwarnings("ignore:these goals are too narrow")
exactly = np.vectorize(Fraction, [object])
saved = np.vectorize(lambda value: float(f"{value:.15g}"))  # by a spreadsheet
POINTS = np.array(list(product((0, 1), repeat=6)))


def ratios(rng, shape):
    return rng.integers(1, 100, shape) / rng.integers(1, 100, shape)


def sums_of_cents(rng, shape):
    cents = rng.integers(1, 10 ** rng.integers(3, 13), (40, *shape))
    return (cents / 100).cumsum(axis=0)[-1]


def any_size(rng, shape):
    return rng.random(shape) * 10.0 ** rng.integers(-20, 15, shape)


def typed(rng, shape):
    exponents = rng.integers(-12, 14, shape)
    return saved(rng.integers(1, 99, shape) * 10.0**exponents)


FLOATS = {
    "ratios": ratios,
    "saved ratios": lambda rng, shape: saved(ratios(rng, shape)),
    "saved thirds": lambda rng, shape: saved(rng.integers(1, 9, shape) / 3),
    "sums of cents": sums_of_cents,
    "saved sums of cents": lambda rng, shape: saved(sums_of_cents(rng, shape)),
    "any size": any_size,
    "typed, of any size": typed,
    "the smallest": lambda rng, shape: rng.random(shape) * 1e-310,
}


def near_the_limit(rng, shape):
    return 2**53 // 6 - rng.integers(9, size=shape)


def tables(draw, count):
    """Every second one has both signs."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        yield rng, draw(rng, (3, 6)) * rng.choice([1, -1] if seed % 2 else [1], (3, 6))


def accepted(problem):
    """Which of all points meet the constraints?"""
    goals = bl.widen_goals(problem)
    verdicts = []
    for point in POINTS:
        try:
            verdicts.append(bool(bl.evaluate(problem, goals, point[:2], point[2:])))
        except ValueError as error:
            assert "violate" in str(error)
            verdicts.append(False)
    return np.array(verdicts)


def problem_of(costs, row=(0,) * 6, need=0):
    costs, rows = np.array(costs), np.array([row])
    return bl.Problem(*np.hsplit(costs, [2]), *np.hsplit(rows, [2]), [need])


@pytest.mark.filterwarnings("ignore:.*sizes too far apart")
@pytest.mark.parametrize("draw", FLOATS.values(), ids=FLOATS)
def test_floats_are_never_refused_and_move_within_the_bound(draw):
    for rng, table in tables(draw, 15):
        true = exactly(table)
        bounds = abs(true).sum(axis=1) / 10**12
        need = table[2] @ rng.integers(2, size=6)
        free = problem_of(table[:2])
        for j, point in enumerate(np.eye(6)):
            z = bl.evaluate(free, None, point[:2], point[2:]).z
            assert (abs(exactly(z.tolist()) - true[:2, j]) <= bounds[:2]).all()
        verdicts = accepted(problem_of(table[:2], table[2], need))
        surplus = POINTS @ true[2] - Fraction(need)
        assert verdicts[surplus >= 0].all()
        assert not verdicts[surplus < -12 * bounds[2]].any()


def fractions(rng, shape):
    return exactly(rng.integers(1, 99, shape)) / rng.integers(100, 200, shape)


ROWS = FLOATS | {
    "whole, to the limit": lambda rng, shape: rng.integers(2**50, 2**53 // 6, shape),
    "whole, in billions": lambda rng, shape: rng.integers(10**10, size=shape),
    "fractions": fractions,
}


@pytest.mark.filterwarnings("ignore:.*sizes too far apart")
@pytest.mark.parametrize("draw", ROWS.values(), ids=ROWS)
def test_every_row_has_room_for_its_goals(draw):
    for _, costs in tables(draw, 8):
        problem = problem_of(costs, [1] * 6, 2)
        papers = bl.zimmermann_goals(problem)
        narrow = bl.Goals(papers.best, papers.best + (papers.worst - papers.best) / 977)
        steps = bl.Goals(papers.best, [*papers.best[:2], papers.worst[2]])
        wide = [bl.widen_goals(problem, g) for g in (None, papers, narrow, steps)]
        z = POINTS @ exactly(costs).T
        slack = abs(exactly(costs)).sum(axis=1) / 10**5  # very wide goals cost digits
        for goals in wide:
            assert (exactly(goals.best.tolist()) <= z + slack).all()
            assert (exactly(goals.worst.tolist()) >= z - slack).all()
        for goals in papers, *wide:
            assert bl.solve_exact(problem, goals).status == "optimal"


@pytest.mark.parametrize("by_fallback", [False, True])
def test_rows_at_the_limit_are_solved_exactly(by_fallback, request):
    if by_fallback:
        request.getfixturevalue("fallback_only")
    for _, costs in tables(near_the_limit, 2 if by_fallback else 10):
        problem = problem_of(costs, [1] * 6, 3)
        for goals in bl.zimmermann_goals(problem), bl.widen_goals(problem):
            parts = [getattr(problem, name) for name in "cdABe"]
            case = Case(*(part.tolist() for part in (*parts, goals.best, goals.worst)))
            for ties in "optimistic", "pessimistic":
                z0 = bl.solve_exact(problem, goals, ties=ties).z[0]
                assert z0 == case.optimum(ties)[0]


def test_goals_that_cannot_share_a_factor_get_a_warning():
    problem = problem_of(np.random.default_rng(0).integers(10**12, size=(3, 6)))
    with pytest.warns(UserWarning, match="too narrow"):
        goals = bl.widen_goals(problem, bl.Goals([0, 0, 0], [10**12, 1, 10**12]))
    assert repr(goals) == repr(bl.widen_goals(problem))


def residue(rng):
    """What is left when amounts in the thousands are taken from their total."""
    while True:
        cents = rng.integers(10**5, 10**6, rng.integers(2, 6))
        left = cents.sum() / 100
        for amount in cents / 100:
            left -= amount
        if left:
            return left


@pytest.mark.parametrize("form", [float, saved, lambda value: value * 1.07])
def test_residue_is_zero_wherever_it_stands(form):
    for seed in range(20):
        rng = np.random.default_rng(seed)
        cents = rng.integers(10**5, 10**6, (3, 6)) * rng.choice([1, -1], (3, 6))
        is_zero = rng.permuted(np.tile(np.arange(6) < 3, (3, 1)), axis=1)
        cents[is_zero] = 0
        table = cents / 100
        table[is_zero] = [form(residue(rng)) for _ in range(9)]
        problem = problem_of(table[:2], table[2], float(form(residue(rng))))
        assert np.array_equal(np.hstack([problem.c, problem.d]), cents[:2] / 100)
        assert np.array_equal(accepted(problem), POINTS @ cents[2] >= 0)
        best, worst = [float(form(residue(rng))) for _ in "01"], [0, 5000]
        goals, point = bl.Goals(best, worst), is_zero[0]
        mu = bl.evaluate(problem_of(table[:2]), goals, point[:2], point[2:]).mu
        z1 = Fraction(int(cents[1] @ point), 100)
        assert mu.tolist() == [1, float(min(max(1 - z1 / 5000, 0), 1))]


@pytest.mark.parametrize("form", [float, saved])
def test_a_need_with_residue_beside_its_cents_is_those_cents(form):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        cents = rng.integers(10**5, 10**6, 6)
        cents[0] = rng.integers(1, 10 ** rng.integers(2, 6))
        need = float(form(cents[0] / 100 + residue(rng)))
        problem = problem_of(np.ones((2, 6)), cents / 100, need)
        assert np.array_equal(accepted(problem), POINTS @ cents >= cents[0])


def test_a_typed_margin_is_no_noise():
    for whole, margin in (5, 1e-12), (1000, 1e-9), (10**6, 1e-6):
        row = np.array([1, 1, 2, 3, 500, 900]) * whole
        problem = problem_of(np.ones((2, 6)), row, whole + margin)
        assert np.array_equal(accepted(problem), POINTS @ row > whole)


@pytest.mark.parametrize(("kind", "top"), [(np.float32, 10**5), (np.float64, 10**13)])
def test_a_real_difference_is_no_residue_beside_a_big_m(kind, top):
    for cents in np.random.default_rng(0).integers(top // 2, top, 10):
        need = kind((cents + 3) / 100) - kind(cents / 100)
        verdicts = accepted(problem_of(np.ones((2, 6)), [10**12, 1, 1, 1, 1, 1], need))
        assert np.array_equal(verdicts, POINTS.any(axis=1))


def test_residue_in_single_precision():
    rng, seen = np.random.default_rng(0), 0
    for cents in rng.integers(10**5, 5 * 10**5, (20, 2)):
        total, a, b = np.float32(np.array([cents.sum(), *cents]) / 100)
        need = total - a - b
        seen += need > 0
        assert accepted(problem_of(np.ones((2, 6)), [1200] * 6, need)).all()
    assert seen


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [float, np.float32, Decimal, Fraction])
def test_small_typed_numbers_beside_a_big_m_are_no_noise(kind):
    for seed in range(25):
        rng = np.random.default_rng(seed)
        big = 10 ** int(rng.integers(6, 11 if kind is np.float32 else 15))
        unit = Decimal(10) ** -int(rng.integers(1, 10))
        small = [int(count) * unit for count in rng.integers(1, 9, 4)]
        row = [big, *small, 0] if seed % 2 else [-big, *small[:3], 0, 0]
        need = small[0] + (small[1] if seed % 3 else 0)
        given = np.array([kind(str(value)) for value in row], object)
        problem = problem_of(np.ones((2, 6)), given, kind(str(need)))
        assert np.array_equal(
            accepted(problem), POINTS @ exactly(row) >= Fraction(need)
        )


def test_a_typed_need_outlasts_big_ms_of_both_signs():
    for row in [1e9, -1e9, 0, 0, 0, 0], [1e12, -1e12, 0.5, 0.25, 0.1, 0]:
        for need in 0.001, 1e-6:
            verdicts = accepted(problem_of(np.ones((2, 6)), row, need))
            assert np.array_equal(verdicts, POINTS @ exactly(row) >= Fraction(need))


def test_exact_numbers_are_never_noise():
    for tiny in Fraction(1, 2**41), Decimal("1e-12"):
        problem = problem_of([[tiny, 900, 0, 0, 0, 0]] * 2, [900] * 6, tiny)
        assert bl.evaluate(problem, None, [1, 0], [0] * 4).z[0] == float(tiny)
        assert accepted(problem).sum() == 63


def test_a_typed_cost_that_rounding_loses_gets_a_warning():
    with pytest.warns(UserWarning, match="row 0 of c and d .* 0.001 is rounded to 0"):
        problem_of([[1e15, 0.001, 1, 1, 1, 1], [1] * 6])


def frame(columns, convert=lambda column: column):
    return pd.DataFrame({name: convert(column) for name, column in columns.items()})


def as_objects(column):
    return pd.Series(list(column), dtype=object)


CONTAINERS = {
    "tuples": lambda columns: tuple(zip(*columns.values(), strict=True)),
    "rows of objects": lambda c: [as_objects(r) for r in zip(*c.values(), strict=True)],
    "pandas": frame,
    "objects": lambda columns: frame(columns, as_objects),
    "nullable": lambda c: frame(c, lambda a: a if a.itemsize == 2 else pd.array(a)),
    "Arrow": lambda c: frame(c, lambda a: pd.arrays.ArrowExtensionArray(pa.array(a))),
    "polars": pl.DataFrame,
    "pyarrow": pa.table,
}


@pytest.mark.parametrize("container", CONTAINERS.values(), ids=CONTAINERS)
def test_each_column_keeps_its_precision_in_any_container(container):
    kinds = [np.float16, np.float32, np.float64, np.int64, np.uint8, np.bool_, Decimal]
    units = [10, 100, 10**6, 1, 1, 1, 1000]
    tops = [50, 10**3, 10**7, 9, 9, 2, 10**4]
    for seed in range(12):
        rng = np.random.default_rng(seed)
        picks = rng.choice(np.arange(seed % 2, 7), 4)
        meant = [exactly(rng.integers(tops[k], size=2)) / units[k] for k in picks]
        columns = {
            f"y{j}": np.array([kinds[k](str(float(v))) for v in meant[j]])
            if kinds[k] is Decimal
            else meant[j].astype(float).astype(kinds[k])
            for j, k in enumerate(picks)
        }
        meant, table = np.array(meant).T, container(columns)
        needs = meant @ rng.integers(2, size=4)
        zeros = np.zeros((2, 2))
        problem = bl.Problem(zeros, table, zeros, table, needs.astype(float))
        assert np.array_equal(problem.d, meant.astype(float))
        assert bl.evaluate(problem, None, [0, 0], [1] * 4).z[0] == float(meant[0].sum())
        surplus = (POINTS[:, 2:] @ meant.T - needs).min(axis=1)
        verdicts = accepted(problem)
        assert verdicts[surplus >= 0].all()
        assert not verdicts[surplus < (-0.1 if 0 in picks else -1e-4)].any()


@pytest.mark.parametrize(
    "vector",
    [list, pd.array, pd.Series, pl.Series, pa.array, lambda a: pa.chunked_array([a])],
)
def test_vectors_and_rows_keep_their_precision_in_any_container(vector):
    single, double = np.float32([8.07, 1234.56]), np.array([0.23, 0.1])
    rows = [vector(single), vector(double)]
    problem = bl.Problem(rows, rows, rows, rows, vector(single / np.float32([1, 1e4])))
    assert problem.c.tolist() == [[8.07, 1234.56], [0.23, 0.1]]
    assert problem.e[0] == 8.07
    goals = bl.Goals(vector(double), vector(single))
    assert goals.worst.tolist() == [8.07, 1234.56]
    ones = vector(np.ones(2, bool))
    assert bl.evaluate(problem, goals, ones, ones).z.tolist() == [2485.26, 0.66]


@pytest.mark.parametrize("column", [pa.array, pl.Series])
def test_a_column_of_rows_is_a_table(column):
    rows = [[0.5, 2.0], [3.0, 4.0]]
    assert bl.Problem(column(rows), rows, [], [], []).c.tolist() == rows
