"""What chapter 7 says. tests/book/test_plain_program.py has more on its program."""

from studies import plain_program

plain_speed.STUDY.check(seed=0)
assert toy._asdict() == plain_program.in_lists(
    bl.toy_problem(), bl.zimmermann_goals(bl.toy_problem())
)

# The small examples.
assert decode_x(toy, [(2, 0), (0, 0), (1, 0)]) == (0, 1, 0)
assert words == ["tiger", "cat", "wolf"]
inverted, flipped = (mutate(zeros, random.Random(each)) for each in (1, 0))
assert inverted != zeros == sorted(inverted)
assert [bit for _, bit in flipped].count(1) == 1
assert sum(map(count_ones, parents)) == 10
assert sum(count_ones(without_decoding(string)) for string in children) > 10
all_ones = evolve(8, (20, 20), without_decoding, count_ones, random.Random(0))
assert count_ones(all_ones) == 8
assert best_response(toy, (1, 1, 0)) == (0, 1, 0, 1)

# The mistake, and memory.
least = bl.solve_exact(*module_toy).z[0]
sizes = toy, leader_size, follower_size
mistake = nested_ga(*sizes, random.Random(seed))
assert cost(toy, 0, *mistake) < least == 16
assert true_y == tuple(bl.best_response(*module_toy, mistake[0]).y) != mistake[1]
assert cost(toy, 0, *nested_ga(*sizes, random.Random(seed), memory=True)) == least
assert leader_size[0] * leader_size[1] == 100

# The program and the module agree.
assert (x, y) == (tuple(fast.x), tuple(fast.y))

# The exercise.
assert (mean(with_pmx, 2), mean(without_pmx, 2)) == ("0.94 ± 0.02", "0.60 ± 0.09")
