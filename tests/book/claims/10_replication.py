"""What chapter 10 says. Chapter 8's claims cover the paper's tables and `readings`."""

from helpers.drawings.replication import corrections, costs_of
from helpers.tables import bits
from studies import equal_time

inner_budget.STUDY.check(follower_population_and_generations=10, pmx_by_position=True)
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
optimal = plain["by index"].query("true_z0 == 226")
assert (len(optimal), (optimal.z0 == least).sum()) == (23, 15)

# The two runs are rows of the studies. One mistake stays, and one is corrected.
assert settings == bl.paper_settings()
assert settings.leader_population * settings.leader_generations == 10_000
assert seed == plain["by position"].query("z0 < 226").seed.min()
assert plain["by position"].set_index("seed").z0[0] == least
stored = plain["by position"].set_index("seed").loc[seed]
final, _ = traces["Without memory"][-1]
assert (stored.x, stored.y) == (bits(final.x), bits(final.y))
reported, true = costs_of(traces["Without memory"])
assert reported[-1] < least < true[-1]
reported, true = costs_of(traces["With memory"])
generation = corrections(traces["With memory"])[0]
assert reported[generation - 2] < true[generation - 2] == reported[generation - 1]
assert reported[-1] == true[-1] == least
assert not bl.Settings().pmx_by_position

# Other problems, and Table 12.2.
duels = equal_time.STUDY.results()
assert duels.groupby("variables").size().to_dict() == {40: 6, 80: 6}
duel = duels.query("variables == 40 and pmx_by_position and seed == 5").iloc[0]
here = others["by position"].set_index("problem_seed").loc[duel.seed]
assert (duel.z0, here.seed) == (here.optimum, 0)
assert f"{duel.nested_true_z0 / duel.z0 - 1:.0%}" == "49%"
assert f"{here.true_z0 / here.optimum - 1:.0%}" == "6%"
