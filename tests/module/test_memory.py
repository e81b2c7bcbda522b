"""The nested GA's memory, against a plain record of every question and answer."""

from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np
import pytest

import bilevel01 as bl

SMALL = bl.Settings(12, 25, 4, 3)
TIED = bl.Goals([178, 457, 396, 375], [1906, 520, 520, 520])  # often 0 for every y


class Record:
    """Writes down each x that the followers' GA is asked about, and its y."""

    def __init__(self, monkeypatch, problem, goals, stop_at=None):
        bl.compile_kernels()  # before any of their helpers is replaced
        self.problem, self.goals, self.pairs = problem, goals, []
        respond = bl._FollowersGA.respond

        def watched(followers, x):
            if len(self.pairs) == stop_at:
                raise KeyboardInterrupt
            y = respond(followers, x)
            self.pairs.append((x.tolist(), y.tolist()))
            return y

        monkeypatch.setattr(bl._FollowersGA, "respond", watched)

    def z(self, x, y):
        return (self.problem.c @ x + self.problem.d @ y).tolist()

    def kept(self, x):
        def rank(y):
            z = self.z(x, y)
            ends = zip(z, self.goals.best, self.goals.worst, strict=True)
            mu = [Fraction(int(w - v), int(w - b)) for v, b, w in ends]
            return min(max(min(mu[1:]), 0), 1), -z[0]

        return max((y for asked, y in self.pairs if asked == x), key=rank)

    def fittest(self, xs):
        x = min(xs, key=lambda x: self.z(x, self.kept(x))[0])
        return x, self.kept(x)


def pair(solution):
    return solution.x.tolist(), solution.y.tolist()


@pytest.mark.parametrize("goals", [bl.paper_goals(), TIED])
@pytest.mark.parametrize("seed", range(3))
def test_every_score_comes_from_the_followers_best_y_so_far(monkeypatch, goals, seed):
    problem = bl.paper_problem()
    record = Record(monkeypatch, problem, goals)
    keep_elite, elites = bl._keep_elite, []

    def asked():
        return [x for x, _ in record.pairs[-SMALL.leader_population :]]

    def checked(population, elite, score):
        costs = [record.z(x, record.kept(x))[0] for x in asked()]
        assert (goals.worst[0] - population.fitness).tolist() == costs
        return keep_elite(population, elite, score)

    def callback(best):
        assert pair(best) == record.fittest(elites[-1:] + asked())
        elites.append(best.x.tolist())

    monkeypatch.setattr(bl, "_keep_elite", checked)
    found = bl.nested_ga(
        problem, goals, SMALL, seed=seed, memory=True, callback=callback
    )
    assert len(record.pairs) == 12 * 25  # no further runs of the followers' GA
    assert pair(found) == (elites[-1], record.kept(elites[-1]))
    assert found.status == "approximate"
    assert found.history[-1] == found.leader


def test_ctrl_c_leaves_no_y_that_the_memory_has_replaced(monkeypatch, toy):
    corrected = 0
    for seed, stop_at in product(range(5), range(1, 30)):
        elites = []
        run = partial(bl.nested_ga, *toy, bl.Settings(4, 10, 1, 1), seed=seed)
        with monkeypatch.context() as patch:
            record = Record(patch, *toy, stop_at)
            with pytest.raises(KeyboardInterrupt) as stopped:
                run(memory=True, callback=elites.append)
        xs = [elite.x.tolist() for elite in elites[-1:]]
        xs += [x for x, _ in record.pairs[4 * len(elites) :]]
        best = stopped.value.best
        assert pair(best) == record.fittest(xs)
        assert len(best.history) == len(elites)
        corrected += bool(elites) and best.z[0] > elites[-1].z[0]
    assert corrected > 0


def test_ctrl_c_before_the_first_answer_leaves_nothing(monkeypatch, paper):
    Record(monkeypatch, *paper, stop_at=0)
    with pytest.raises(KeyboardInterrupt) as stopped:
        bl.nested_ga(*paper, SMALL, memory=True)
    assert stopped.value.best is None


def test_trials_take_the_memory_and_their_history_can_fall(paper):
    trials = bl.run_trials(bl.nested_ga, *paper, SMALL, seeds=range(3), memory=True)
    assert trials == [
        bl.nested_ga(*paper, SMALL, seed=s, memory=True) for s in range(3)
    ]
    assert any((np.diff(trial.history) < 0).any() for trial in trials)


def test_negative_columns_are_remembered_as_the_user_gave_them(paper):
    """With 1 - y in the place of y, the run is the same."""
    problem, goals = paper
    shift = problem.d.sum(axis=1)
    e = problem.e - problem.B.sum(axis=1)
    mirrored = bl.Problem(problem.c, -problem.d, problem.A, -problem.B, e)
    moved = bl.Goals(goals.best - shift, goals.worst - shift)
    found = bl.nested_ga(mirrored, moved, SMALL, memory=True)
    expected = bl.nested_ga(problem, goals, SMALL, memory=True)
    assert pair(found) == (expected.x.tolist(), (1 - expected.y).tolist())


def test_memory_must_be_true_or_false(paper):
    with pytest.raises(ValueError, match="memory is 'yes'"):
        bl.nested_ga(*paper, SMALL, memory="yes")
