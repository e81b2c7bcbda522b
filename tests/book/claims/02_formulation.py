assert e == toy.e.tolist() == [21, 15]  # as chapter 1 says
assert toy.c.shape[1] + toy.d.shape[1] == 7

words = [(bits(x), bits(y)) for x, y in marked]
assert words == [("110", "1010"), ("110", "0101"), ("110", "0110")]
circle, first, second = (costs[pair] for pair in marked)
assert (circle[0], first[0]) == (10, 20)  # as chapter 1 says
assert second[0] > circle[0]
assert (first[1:] < circle[1:]).all() and (second[1:] < circle[1:]).all()
assert first[1] == min(costs[pair][1] for pair in row) == 21
assert second[2] == min(costs[pair][2] for pair in row) == 12
assert not any(x == (0, 0, 0) for x, _ in costs)
assert toy.c[0].argsort()[:2].tolist() == [1, 0]  # its two cheapest, says chapter 1
assert (first[0], second[0]) == (20, 13)
