"""What the front page says."""

hoped = sorted(plans, key=lambda plan: plan.hoped)
true = sorted(plans, key=lambda plan: plan.cost)
assert hoped[0].name == "wetland + sewer"
assert hoped[0].hoped < hoped[1].hoped
assert true[0].name == "wetland + plant"
assert bl.solve_exact(toy, goals).z[0] == true[0].cost < true[1].cost
assert len(plans) == 7  # every x but 000, which leaves no feasible y
assert (toy.c > 0).all() and (toy.d > 0).all()  # their projects cost the city too

# A cost that the reader has uncovered stays, whatever else is ticked.
for ticks in (1, 0, 0, 1, 0, 0, 0), (0, 0, 0, 1, 1, 0, 1):
    ax, _ = uncover(ticks)
    shown = [bar.get_height() for bar in ax.containers[1] if bar.get_visible()]
    assert shown == [plan.cost for plan in compress(plans, ticks)]

# The findings.
assert len(other_readings) == 3
assert (plain.followers < plain.true_followers)[plain.z0 < optimum].all()
for rows in other_readings:
    assert (rows.z0 < optimum).mean() >= (plain.z0 < optimum).mean()
assert len(plain) == len(remembered) == 100
assert bl.paper_problem().d.shape[1] == 20
