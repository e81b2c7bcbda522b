from itertools import product

assert [y.tolist() for y in ys] == [[1, 0, 1, 0], [0, 1, 1, 0]]
assert np.all(decoded)
assert plain[shares.index(25)].mean() > 0.99
assert (rows.sum(axis=1) * 25 // 100 == paper.e).all()  # the line in Figure 4.3

# The comments of the parameters.
for projects in product((0, 1), repeat=3):
    assert (toy.A @ projects + toy.B.sum(axis=1) >= toy.e).all() == any(projects)

# The exercise.
assert (toy.A.sum(axis=1) + toy.B.sum(axis=1) - toy.e).tolist() == [20, 15]
assert toy.A.T.tolist() == [[8, 8], [5, 2], [6, 6]]
assert bl.decode_leader(toy, [[2, 0, 1], [0, 0, 0]]).tolist() == [0, 1, 0]
assert (toy.A.sum(axis=1) + toy.B.sum(axis=1)).tolist() == [41, 30]
