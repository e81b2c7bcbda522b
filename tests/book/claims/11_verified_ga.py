"""What chapter 11 says. The tests of the public instances repeat those studies."""

from helpers.statistics import mean_of

verified_seeds.STUDY.check(goals="computed", seed=1)
hill_climb.STUDY.check(n0=40)
ablation.STUDY.check(kind="interdiction", variant="no crossover")

# The defaults.
assert settings == bl.verified_settings(problem)
for n0, length in (2, 50), (40, 40**2 // 4), (100, 2000):
    defaults = bl.verified_settings(bl.random_problem(n0, [1], 1, seed=0))
    assert (defaults.leader_generations, defaults.mutation) == (length, 1 / n0)
    assert not defaults.pmx_by_position
assert bl.paper_settings().leader_generations == 100

# The run on the paper's problem, and the screen.
assert (found.status, found.z[0]) == ("verified", optimum)
assert large.d.shape[1] == 60
assert work["longer searches"] < work["distinct x"] / 4

# The public instances.
assert len(known) == 42
assert (runs.groupby("instance").size() == 3).all()
assert (runs.time_limit == 30).all()
assert (runs.excess >= 0).all()

# The ablation.
assert len(excess) == 22
for values in excess.values():
    _, low, high = mean_of(values, comparisons=22)
    assert low <= 0 <= high
assert {len(each) for each in excess.values()} == {8}
assert {*ablated.time_limit, *hard.time_limit} == {6}
assert set(runs[runs.excess > 0].instance) == set(hard.instance)
