"""What chapter 10 says. Chapter 8's claims cover the paper's tables and `readings`."""

from helpers.drawings.replication import corrections, costs_of
from helpers.tables import bits
from scipy.stats import binomtest

inner_budget.STUDY.check(follower_population_and_generations=10, pmx_by_position=True)
memory_study.STUDY.check(follower_size=10, pmx_by_position=True)
mixed_readings.STUDY.check(leader_by_position=False)
plateau.STUDY.check(problem_seed=0)
other_problems.STUDY.check(problem_seed=0)
more_variables.STUDY.check(n=60)
rivals.STUDY.check(follower_size=20, seed=1)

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
for each, study in zip(traces.values(), [plain, with_memory], strict=True):
    stored = study["by position"].set_index("seed").loc[seed]
    final, _ = each[-1]
    assert (stored.x, stored.y) == (bits(final.x), bits(final.y))
reported, true = costs_of(traces["Without memory"])
assert reported[-1] < least < true[-1]
reported, true = costs_of(traces["With memory"])
generation = corrections(traces["With memory"])[0]
assert reported[generation - 2] < true[generation - 2] == reported[generation - 1]
assert reported[-1] == true[-1] == least

# The followers' reading moves the rate more than the leader's does.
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
assert variety["by index"] < variety["by position"] / 2 < variety["by index, $p_m = 1$"]
assert np.mean(misses["by position"]) < 0.1 < 0.45 < np.mean(misses["by index"]) < 0.55
assert not any(misses["by index, $p_m = 1$"])
assert settings.mutation == 0.1

# A smaller followers' GA.
assert len(pairs) == len(on_paper)
survivors = pairs[pairs.z0 != pairs.true_z0]
assert set(survivors.follower_size) == {10, 20}
change = pairs.true_z0 - pairs.true_z0_before
by_case = change.groupby([pairs.pmx_by_position, pairs.follower_size])
assert (by_case.mean() < 0).all()
assert (change > 0).any()

# Other problems.
splits = {}
for reading in readings.PMX:
    before, after = others[reading], others[f"{reading}, memory"]
    assert after.optimum.tolist() == before.optimum.tolist()  # both are in one order
    assert (after.z0 == after.true_z0).all()
    change = after.true_z0.to_numpy() - before.true_z0.to_numpy()
    splits[reading] = (change < 0).sum(), (change > 0).sum()
assert splits == {"by position": (10, 2), "by index": (8, 4)}
assert round(100 * binomtest(10, 12).pvalue) == 4 and binomtest(8, 12).pvalue > 0.3
on_others = others["by position"]
assert ((on_others.true_z0 == on_others.optimum).sum(), len(on_others)) == (8, 20)
assert (plateau.STUDY.results().followers == 0).mean() > 0.5

# More followers' variables. With 20, the trials are those of two other studies.
assert larger.groupby("n").size().to_dict() == {20: 10, 40: 10, 60: 10, 100: 10}
smallest = larger.query("n == 20")
assert smallest.plain_y.tolist() == on_others.y[:10].tolist()
assert smallest.memory_y.tolist() == others["by position, memory"].y[:10].tolist()
assert (larger.verified_z0 == larger.verified_true_z0).all()
excess = {name: rows.groupby("n").excess.mean() for name, rows in methods.items()}
without, remembering, verified = excess.values()
assert (remembering[[20, 40]] < np.minimum(3, without[[20, 40]] / 5)).all()
assert (abs(remembering - without)[[60, 100]] < 2).all()
large = larger.query("n >= 60")
assert (large.verified_true_z0 < large.memory_true_z0).all()
assert (verified < np.minimum(remembering, without)).all()  # as chapter 11 says
is_false = (larger.memory_z0 != larger.memory_true_z0).groupby(larger.n).mean()
assert (is_false[[20, 40]] == 0).all() and (is_false[[60, 100]] > 0.5).all()
assert larger.n[shortfall.idxmax()] == 100
assert larger[["plain_proof_seconds", "memory_proof_seconds"]].max(axis=None) < 1

# The rivals.
runs_made = contest[["each_runs", "final_runs", "shortlist_runs"]]
assert runs_made.isin([9_999, 10_000]).all(axis=None)
assert (rivals.FINAL_RUNS, rivals.SHORTLIST) == (200, 20)
false_costs, optimal = {}, {}
for size in 20, 100:
    trials = [rows[rows.follower_size == size] for rows in remedies.values()]
    assert all(sorted(rows.seed) == list(range(30)) for rows in trials)
    false_costs[size] = [(rows.z0 != rows.true_z0).sum() for rows in trials[1:]]
    optimal[size] = [(rows.true_z0 == least).sum() for rows in trials[1:]]
assert (false_costs[100], optimal[100]) == ([0, 0, 0, 0], [30, 18, 29, 30])
assert (false_costs[20], optimal[20]) == ([19, 0, 18, 3], [6, 4, 8, 21])

# The exercise.
assert (len(impossible), len(mistakes), mistakes.iloc[0]) == (30, 5, 18)
assert np.round(mistakes.index[0], 2).tolist() == [222, 236, 0.85, 0.91]
