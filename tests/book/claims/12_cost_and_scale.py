"""What chapter 12 says. Its variables are those of the notebook."""

from studies import other_problems

# Some rows of the studies, made again.
speed.STUDY.check(task="one generation")
equal_time.STUDY.check(variables=40)
proof_cost.STUDY.check(family="10 customers")
mibs.STUDY.check(instance="printed goals")

# Speed.
assert seconds["solve_exact"].median() < 1  # as the README says
assert bl.paper_settings().leader_generations == 100

# Quality at equal time, and the same problems in chapter 10.
assert (duels.groupby(["pmx_by_position", "variables"]).size() == 3).all()
others = other_problems.STUDY.results()
others = others[others.pmx_by_position].set_index("problem_seed")
others["excess"] = 100 * (others.true_z0 / others.optimum - 1)
first_row = duels[duels.pmx_by_position & (duels.variables == 40)].set_index("seed")
same = others.loc[first_row.index]
assert (len(others), round(others.excess.mean())) == (20, 6)
assert (same.optimum == first_row.z0).all()  # so both tables measure from the optimum
assert (same.seed != first_row.index).all()
assert same.excess.round().tolist() == [13, 0, 6]

# The study `proof_cost`: what the time depends on.
proofs = proof_cost.STUDY.results()
families = proofs.groupby("family")
medians = families.seconds.median()
usual = medians["the paper's size"]
for slower in "40 leader's variables", "100 followers' variables", "20 constraints":
    assert medians[slower] > 2 * usual
assert medians["40, same aim"] < medians["40 leader's variables"] / 10
first = families.get_group("the paper's size").seconds
assert first.max() > 100 * first.min()
assert (proofs.z0 > 0).all()  # or a gap would be no share of it
facilities = [name for name in proof_cost.FAMILIES if "customers" in name]
assert facilities
assert all(len(proof_cost.FAMILIES[name](0).c) == 2 for name in facilities)

# Where proofs stop, as the README says too.
proven = (proofs.status == "optimal").groupby(proofs.family).mean()
fifteen_sites = families.get_group("50 customers")
assert (fifteen_sites.n0 == 15).all()
assert fifteen_sites.seconds.max() < 10
assert fifteen_sites.bound.tolist() == [2615, 2565, 2672, 2649, 2640]
assert proven["50 customers"] == proven["50 customers, 20 sites"] == 1
assert 0 < proven["50 customers, 25 sites"] < 1
assert proven["100 followers' variables"] < 1

# The exercise's comparisons.
assert (problem.c[0] @ x + problem.d[0] @ y, run["z0"]) == (233, 245)
assert medians["40, opposite aim"] < medians.median()

# The study `mibs`.
paper = races[races.instance.isin(mibs.PAPER)]
public = races[~races.instance.isin(mibs.PAPER)]
assert races.kind.notna().all()
assert (set(public.time_limit), set(paper.time_limit), len(public)) == ({30}, {300}, 42)
assert (paper.proven & paper.mibs_proven).all()
assert paper.mibs_z0.tolist() == [226, 228]  # as chapter 9 says
both = races[races.proven & races.mibs_proven]
assert (both.z0 == both.mibs_z0).all()
assert not (races.bound > races.mibs_z0).any()
assert (races.mibs_z0 <= races.z0)[races.mibs_proven].all()
assert (races.processor_seconds < 1.1 * races.clock_seconds + 0.1).all()  # one thread
assert races.ahead[races.instance.str.startswith("interdiction")].all()
assert races.proven[races.mibs_proven].all()
assert (both.seconds < both.mibs_seconds + 0.5).all()
hardest = races.set_index("name").loc["lseu-0.5"]
assert hardest.bound > 0.8 * hardest.z0
assert all(bl.solve_exact(*mibs.read(name)).followers > 0 for name in mibs.PAPER)
