"""What chapter 13 says. Its variables are those of the notebook."""

assert (solution.x.tolist(), solution.z[0]) == ([0, 0, 0, 1], -2.8)
assert (ideal.x.tolist(), response.y.tolist()) == ([1, 0, 0, 0], [0, 1, 0, 1, 0, 1])
assert response.z[0] == 3.2
assert bl.verified_ga(problem, goals, time_limit=60).z[0] == solution.z[0]

# Each recipe agrees with enumeration.
assert -managed.z[0] == max(value for value, y in best_responses(one_follower))
assert -as_one.z[0] == max(value for value, y in best_responses(independent))
assert integer.z[0] == min(-x - 10 * min(ys) for x, ys in options.items() if ys)
assert -right.z[0] == max(values)

# Independent followers.
assert [each.category for each in caught] == [bl.DominatedWarning]
assert (max_min.z[0], as_one.z[0], max_min.mu.argmin()) == (-4.5, -1.4, 3)
kiln = independent.y_names.index("South: new kiln")
cheaper = max_min.y.copy()
assert cheaper[[kiln, biofuel]].tolist() == [1, 0]
cheaper[[kiln, biofuel]] = 0, 1
assert bl.evaluate(independent, goals, max_min.x, cheaper).z[2] < max_min.z[2]

# The coupling constraint.
assert wrong.status == "optimal" and wrong.z[0] < right.z[0] and not right.y[-1]
assert bl.best_response(one_follower, None, wrong.x).y[biofuel]

# No x leads the manager to the solar roof and the kiln together, so exception is 1.
both = ["West: solar roof", "South: new kiln"]
places = [one_follower.y_names.index(name) for name in both]
assert not any(y[places].all() for value, y in best_responses(one_follower))
limited.loc["no biofuel"] = projects.columns.isin(both).astype(int)
impossible = company(with_penalty, limited.assign(exception=[0, 0, 2]), [*needs, 2])
assert bl.solve_exact(impossible).y[-1] == 1

# The exercise: with the lower target, the same x lets the divisions pay less.
easier = company(costs, constraints, [8, -engineers])
freed = bl.best_response(easier, goals, solution.x)
assert freed.z[0] > solution.z[0] and freed.z[1:].sum() < solution.z[1:].sum()

# The exercise's value, by enumeration of (8).
outcomes = []
for x in product((0, 1), repeat=4):
    plans = [
        bl.evaluate(easier, goals, x, y)
        for y in product((0, 1), repeat=6)
        if (easier.A @ x + easier.B @ y >= easier.e).all()
    ]
    if plans:
        outcomes.append(max((plan.followers, -plan.z[0]) for plan in plans)[1])
assert max(outcomes) == 1.9
