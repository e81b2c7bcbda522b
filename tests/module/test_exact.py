"""best_response and solve_exact against brute force and known optima."""

import numpy as np
import pytest
from brute_force import ones, random_case
from scipy.optimize import LinearConstraint, milp

import bilevel01 as bl
from _bilevel01.exact import one_level, tree

TIES = "optimistic", "pessimistic"


def check_against_brute_force(case, ties):
    problem, goals = case.build()
    for x in case.xs():
        if (expected := case.response(x, ties)) is None:
            with pytest.raises(ValueError, match="no feasible y"):
                bl.best_response(problem, goals, x, ties=ties)
        else:
            answer = bl.best_response(problem, goals, x, ties=ties)
            assert (case.outcome(x, answer.y), answer.status) == (expected, "verified")
    solution = bl.solve_exact(problem, goals, ties=ties)
    z0, satisfaction = case.outcome(solution.x, solution.y)
    assert (z0, satisfaction) == case.response(solution.x, ties) == case.optimum(ties)
    assert (solution.z[0], solution.followers) == (float(z0), float(satisfaction))
    assert solution.status == "optimal"


@pytest.mark.parametrize("ties", TIES)
def test_against_brute_force(ties):
    for seed in range(600):
        check_against_brute_force(random_case(seed), ties)


@pytest.mark.parametrize("ties", TIES)
def test_the_tree_on_the_fallback_alone(fallback_only, ties):
    for seed in range(12):
        check_against_brute_force(random_case(seed), ties)


@pytest.mark.parametrize("ties", TIES)
def test_every_device_of_a_long_search_on_small_problems(monkeypatch, ties):
    monkeypatch.setattr(tree, "HEAD_START", 0)
    monkeypatch.setattr(tree, "MASTER_SHARE", 20)
    monkeypatch.setattr(tree, "MASTER_SHARE_WHERE_WEAK", 5)
    monkeypatch.setattr(one_level, "LOOK", 4)
    for seed in range(150):
        check_against_brute_force(random_case(seed, largest=5), ties)


@pytest.mark.parametrize("ties", TIES)
def test_a_follower_who_opposes_the_leader(ties):
    for seed in range(200):
        case = random_case(seed)
        case.c, case.best, case.worst = case.c[:2], case.best[:2], case.worst[:2]
        case.d = [[-(1 + seed % 3) * cost for cost in case.d[1]], case.d[1]]
        check_against_brute_force(case, ties)


def test_deeper_trees_against_brute_force():
    for seed in range(40):
        check_against_brute_force(random_case(seed, largest=7), TIES[seed % 2])


def test_the_random_cases_cover_the_awkward_situations():
    cases = [random_case(seed) for seed in range(200)]
    answers = [
        [case.response(x, ties) for ties in TIES] for case in cases for x in case.xs()
    ]
    satisfactions = [hopeful[1] for hopeful, _ in answers if hopeful]
    counts = [
        sum(hopeful is None for hopeful, _ in answers),
        sum(hopeful != wary for hopeful, wary in answers),
        satisfactions.count(0),
        satisfactions.count(1),
        sum(0 < satisfaction < 1 for satisfaction in satisfactions),
    ]
    assert min(counts) > 50


def test_satisfactions_too_close_for_floating_point():
    # Follower 1 would get (n - 1) / n, and follower 2 the slightly larger n / (n + 1).
    n = 10**12
    problem = bl.Problem(
        [[0], [0], [0]], [[0, 5], [1, 0], [0, 1]], [[0]], [[1, 1]], [1]
    )
    assert (n - 1) / n == n / (n + 1)
    assert bl.best_response(
        problem, bl.Goals([0, 0, 0], [9, n, n + 1]), [0]
    ).y.tolist() == [0, 1]


@pytest.mark.parametrize("ties", TIES)
def test_the_optimum_of_the_paper(paper, ties):
    problem, printed = paper
    for goals, x, y, z in [
        (printed, [8, 10, 12, 18], [1, 7, 14, 15, 18, 20], [226, 459, 380, 346]),
        (
            bl.zimmermann_goals(problem),
            [5, 8, 12, 18],
            [1, 9, 14, 15, 18, 20],
            [228, 430, 426, 410],
        ),
    ]:
        solution = bl.solve_exact(problem, goals, ties=ties)
        assert (ones(solution.x), ones(solution.y), solution.z.tolist()) == (x, y, z)


@pytest.mark.parametrize(("i", "by_mibs"), [(1, 241), (2, 238), (3, 229)])
def test_against_one_follower_alone(paper, i, by_mibs):
    p, _ = paper
    alone = bl.Problem(p.c[[0, i]], p.d[[0, i]], p.A, p.B, p.e)
    assert bl.solve_exact(alone, bl.Goals([0, 0], [3000, 3000])).z[0] == by_mibs


def test_a_hundred_follower_variables_against_a_plain_milp():
    problem = bl.random_problem(20, [34, 33, 33], 5, seed=0)
    goals, x = bl.zimmermann_goals(problem), np.arange(20) < 5
    spans = (goals.worst - goals.best)[1:]
    rows = np.block([[problem.B, np.zeros((5, 1))], [-problem.d[1:], -spans[:, None]]])
    needs = np.append(problem.e - problem.A @ x, (problem.c @ x - goals.worst)[1:])
    is_t = np.arange(101) == 100
    result = milp(
        -1.0 * is_t,
        integrality=~is_t,
        bounds=(0, 1),
        constraints=LinearConstraint(rows, needs),
        options={"mip_rel_gap": 0},
    )
    assert bl.best_response(problem, goals, x).followers == pytest.approx(-result.fun)
