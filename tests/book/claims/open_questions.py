"""What the appendix of open questions says."""

from itertools import product

import numpy as np
from studies import leads, readings

import bilevel01 as bl

leads.STUDY.check(lead=leads.FIRST_GENERATION, pmx_by_position=True, seed=1)
assert not any(np.equal(z, goals.best[1:]).any() for z in candidates.values())
assert round(printed_cost) == 372
assert max(rows.z0.max() for rows in readings.by_reading("printed").values()) == 248
assert all(248 < runs.z0.mean() < 372 for runs in tried.values())
assert least_variance.leader > leader[3] and least_variance.followers > followers[3]
assert (tried[leads.FOLLOWERS_ALONE].x == "0" * 20).mean() > 0.5
assert (tried[leads.LEADER_ALONE].y == "0" * 20).mean() > 0.5
assert leader[0] < leader[1]

halves = np.array(list(product((0, 1), repeat=10)))


def all_products(matrix):
    """The product with every 0-1 vector of 20 entries, as sums of two halves."""
    left, right = (halves @ half.T for half in np.hsplit(matrix, 2))
    return (left[:, None] + right).reshape(-1, len(matrix))


# No decision with x = 0 or y = 0 has the satisfactions of the first two columns.
for objectives, constraints in (d, B), (c, A):
    z = all_products(objectives)[(all_products(constraints) >= e).all(axis=1)]
    mu = bl.membership(z, goals.best, goals.worst)
    pairs = np.column_stack([mu[:, 0], mu[:, 1:].min(axis=1)])
    for k in 0, 1:
        assert abs(pairs - (leader[k], followers[k])).max(axis=1).min() > 0.001
