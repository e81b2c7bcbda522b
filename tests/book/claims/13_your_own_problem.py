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
assert blocked.z[0] == min(value @ y for _, y in best_responses(customs))
assert both.z[0] == min(-x - 10 * y for x, y in allowed) > integer.z[0]
assert at_most_1.B[-1, -1] == 14

# Independent followers.
assert [each.category for each in caught] == [bl.DominatedWarning]
assert (max_min.z[0], as_one.z[0], max_min.mu.argmin()) == (-4.5, -1.4, 3)
kiln = independent.y_names.index("South: new kiln")
biofuel = independent.y_names.index("South: biofuel")
cheaper = max_min.y.copy()
assert cheaper[[kiln, biofuel]].tolist() == [1, 0]
cheaper[[kiln, biofuel]] = 0, 1
assert bl.evaluate(independent, goals, max_min.x, cheaper).z[2] < max_min.z[2]

# The coupling constraint.
assert wrong.status == "optimal" and wrong.z[0] < right.z[0] and not right.y[-1]
assert bl.best_response(one_follower, None, wrong.x).y[biofuel]

# `with_limit` against enumeration, for limits with any signs and sizes.
rng = np.random.default_rng(0)
exceptions = set()
for case in range(100):
    c, d = rng.integers(-9, 10, (2, 2, 3))
    A, B = rng.integers(0, 5, (2, 1, 3))
    limits = [(*rng.integers(-20, 21, (2, 3)), rng.integers(-20, 10)) for _ in range(2)]
    free = bl.Problem(c, d, A, B, [(A.sum() + B.sum()) // 2])
    kept = []
    for x in product((0, 1), repeat=3):
        ys = [y for y in product((0, 1), repeat=3) if (A @ x + B @ y >= free.e).all()]
        for y in ys:
            is_response = d[1] @ y == min(d[1] @ other for other in ys)
            if is_response and all(g @ x + h @ y >= need for g, h, need in limits):
                kept.append(c[0] @ x + d[0] @ y)
    stated = free
    for earlier, (g, h, need) in enumerate(limits):
        stated = with_limit(stated, g, [*h, *[0] * earlier], need)
    found = bl.solve_exact(stated)
    exceptions.add(found.y[3:].any())
    assert found.y[3:].any() == (not kept), case
    assert not kept or found.z[0] == min(kept), case
assert exceptions == {False, True}

# A further central project goes to the leader.
central["new"] = None
wider = company(costs.assign(new=1), constraints.assign(new=1), needs)
assert wider.x_names == (*problem.x_names, "new")
assert wider.y_names == problem.y_names
del central["new"]


# The exercise, by enumeration of (8).
def greatest_value(changed):
    outcomes = []
    for x in product((0, 1), repeat=4):
        plans = [
            bl.evaluate(changed, goals, x, y)
            for y in product((0, 1), repeat=6)
            if (changed.A @ x + changed.B @ y >= changed.e).all()
        ]
        if plans:
            outcomes.append(max((plan.followers, -plan.z[0]) for plan in plans)[1])
    return max(outcomes)


for kilotonnes, printed in zip(by_target, [0.7, 1.9, 3.8, 2.8, 2.4], strict=True):
    changed = company(costs, constraints, [kilotonnes, -engineers])
    assert greatest_value(changed) == -by_target[kilotonnes].z[0] == printed
at_9 = chosen(by_target[9])
assert at_9 == ["North: rented filters", "South: new kiln", "West: solar roof"]
assert projects.loc["cut", at_9].sum() == 9
assert set(projects.loc["value"].nlargest(2).index) == set(at_9[1:])
assert by_target[8].x.tolist() == by_target[9].x.tolist()
assert "South: new kiln" not in chosen(by_target[8])
