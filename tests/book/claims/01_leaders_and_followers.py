"""The duopoly. The claims of chapters 2 and 3 have the city's numbers."""

from pytest import approx

assert c1 == c2
assert q1 == approx((a - 2 * c1 + c2) / (2 * b))  # the solution by calculus
assert (profit1, profit2) == approx((18, 9))
assert (limits <= response(drawn) + 1e-9).all()  # the line never enters the shading
assert limits.max() > 0

# The exercise.
assert response(4) == 4
assert profit(4, 4, c1) == 16
