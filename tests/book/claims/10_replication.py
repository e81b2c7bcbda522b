"""What chapter 10 says. Chapter 8's claims cover the paper's tables and `readings`."""

from helpers.drawings.replication import corrections, costs_of
from helpers.tables import bits
from studies import equal_time

inner_budget.STUDY.check(follower_population_and_generations=10, pmx_by_position=True)
memory_study.STUDY.check(follower_size=10, pmx_by_position=True)
mixed_readings.STUDY.check(leader_by_position=False)
plateau.STUDY.check(problem_seed=0)
other_problems.STUDY.check(problem_seed=0)

# The verdict.
assert least == 226
first, *shares = [(rows.true_z0 == least).mean() for rows in plain.values()]
assert first > 0.5
assert (len(shares), min(shares), max(shares)) == (3, 0.16, 0.32)
assert [(rows.z0 < least).sum() for rows in plain.values()][:2] == [30, 80]
for rows in plain.values():
    too_low = rows[rows.z0 < least]
    assert too_low.z0.duplicated().any()
    assert (too_low.followers < too_low.true_followers).all()
assert (plain["by index"].query("z0 < 226").true_z0 == least).any()  # a blue bar there

# The two runs are rows of the studies. One mistake stays, and one is corrected.
assert settings == bl.paper_settings()
assert settings.leader_population * settings.leader_generations == 10_000
assert seed == plain["by position"].query("z0 < 226").seed.min()
assert plain["by position"].set_index("seed").z0[0] == least
for each, study in zip(traces.values(), [plain, cured], strict=True):
    stored = study["by position"].set_index("seed").loc[seed]
    final, _ = each[-1]
    assert (stored.x, stored.y) == (bits(final.x), bits(final.y))
reported, true = costs_of(traces["Without memory"])
assert reported[-1] < least < true[-1]
reported, true = costs_of(traces["With memory"])
generation = corrections(traces["With memory"])[0]
assert reported[generation - 2] < true[generation - 2] == reported[generation - 1]
assert reported[-1] == true[-1] == least
assert not bl.Settings().pmx_by_position

# Why 30 becomes 80: the followers' reading moves the rate more than the leader's does.
share = {levels: (rows.z0 < least).mean() for levels, rows in by_levels.items()}
by_followers = [
    share["position, index"] - share["position, position"],
    share["index, index"] - share["index, position"],
]
by_leader = [
    share["index, position"] - share["position, position"],
    share["index, index"] - share["position, index"],
]
assert min(by_followers) > max(map(abs, by_leader))

# The limits of memory.
assert len(pairs) == len(on_paper)
survivors = pairs[pairs.z0 != pairs.true_z0]
assert set(survivors.follower_size) == {10, 20}
change = pairs.true_z0 - pairs.true_z0_before
by_case = change.groupby([pairs.pmx_by_position, pairs.follower_size])
assert (by_case.mean() < 0).all()
assert (change > 0).any()
for small in 10, 20:
    rows = pairs[~pairs.pmx_by_position & (pairs.follower_size == small)]
    assert (rows.true_z0 == least).sum() < (rows.true_z0_before == least).sum()

# Other problems, and Table 12.2.
before = other_problems.STUDY.results()
after = remembered.query("problem != 'paper'")
assert after.optimum.tolist() == before.optimum.tolist()  # the rows are in one order
assert after.pmx_by_position.tolist() == before.pmx_by_position.tolist()
assert (after.z0 == after.true_z0).all()
change = after.true_z0.to_numpy() - before.true_z0.to_numpy()
assert ((change < 0).sum(), len(change), (change > 0).sum()) == (18, 40, 6)
assert (plateau.STUDY.results().followers == 0).mean() > 0.5
duels = equal_time.STUDY.results()
assert duels.groupby("variables").size().to_dict() == {40: 6, 80: 6}
duel = duels.query("variables == 40 and pmx_by_position and seed == 5").iloc[0]
here = others["by position"].set_index("problem_seed").loc[duel.seed]
assert (duel.z0, here.seed) == (here.optimum, 0)
assert f"{duel.nested_true_z0 / duel.z0 - 1:.0%}" == "49%"
assert f"{here.true_z0 / here.optimum - 1:.0%}" == "6%"
