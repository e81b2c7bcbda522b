"""What chapter 7 says."""

from helpers.tables import bits

import bilevel01 as bl

assert (bits(found.x), bits(found.y), found.status) == ("101", "0100", "approximate")
paper = bl.Settings(100, 100, 100, 100, 0.7, 0.1, pmx_by_position=True)
assert settings == bl.paper_settings() == paper
assert paper.leader_population * paper.leader_generations == 10_000

# Figure 7.2 shows the first trial, with the fittest individual first.
assert watched_run == runs[0]
assert len(populations) == 100
assert bl.evaluate(problem, goals, x, populations[-1][0]).followers == runs[0].followers

# The default x shows a lucky mistake.
(mistake,) = (run for run in runs if run.followers < best.followers)
assert mistake.z[0] < best.z[0]

# The exercise and its solution.
assert my_x == x.tolist()
assert history != sorted(history) and with_elite == sorted(with_elite)
assert round(best.followers, 2) == 0.91
assert (with_elite.index(0.91) + 1, history.index(0.91) + 1) == (20, 27)
