"""Scales a constraint so that every point that meets it as given still meets it."""

import math
from fractions import Fraction

import numpy as np

from .. import Array
from .floats import SHORT_DIGITS, Narrow, Number, digits, read
from .scaling import fits, reduced, rounded


def constraint_row(name: str, given: Array) -> tuple[Array, Array | list[float]]:
    """[a b e] with e lowered by what floats may lose, and the numbers as read."""
    if given.dtype != object and (given % 1 == 0).all():
        row = reduced(name, given.astype(np.int64).tolist(), 1, exact=True)
        return row.whole, given
    *left, e = entries = read(given.tolist())
    a = given[:-1].astype(float)
    # No partial sum is larger than this, at a point where the two sides are equal.
    largest_sum = abs(float(e.stored)) + float(min(a[a > 0].sum(), -a[a < 0].sum()))
    deciding = np.flatnonzero((a != 0) & (abs(a) <= 2 * largest_sum))
    if not fits(left, [e]):  # a big M still settles the row alone when it is cut
        top = Fraction(10) ** math.ceil(math.log10(2 * largest_sum or math.ulp(0)))
        left = [each._replace(value=max(-top, min(each.value, top))) for each in left]
    whole, scale = rounded(name, left, e)
    error = Fraction(_addition_error(given[[*deciding, -1]].tolist(), largest_sum))
    is_decimal = e.value.denominator % 5 == 0 and not isinstance(given[-1], Narrow)
    if e.value > 0 and is_decimal and digits(float(e.stored)) <= SHORT_DIGITS:
        error = min(error, e.value / 2)  # a need that was typed must not vanish
    need = (min(e.value, e.stored) - error) * scale
    for j in deciding.tolist():
        need -= max(max(left[j].value, left[j].stored) * scale - whole[j], Fraction(0))
    row = reduced(name, [*whole, math.ceil(need)], scale, exact=False)
    return row.whole, [float(each.value) for each in entries]


def _addition_error(row: list[Number], largest_sum: float) -> float:
    """The errors of k additions have both signs, so they grow as the root of k."""
    widened = {n for n in row if type(n) is float and float(np.float32(n)) == n}
    all_fit = all(float(np.float32(term)) == term for term in row[:-1])
    if all_fit and any(n % 1 and digits(n) > SHORT_DIGITS for n in widened):  # not luck
        row = [np.float32(n) if type(n) is float and n in widened else n for n in row]
    are_whole = all(term % 1 == 0 for term in row[:-1])
    has_floats = any(isinstance(number, float) and number % 1 for number in row)
    error = 2**-53 * largest_sum if has_floats and not are_whole else 0
    for kind, precision in (np.float32, 2**-24), (np.float16, 2**-11):
        # A round number, such as a big M, is meant exactly.
        own = [n for n in row if type(n) is kind and (n % 1 or digits(n) > 4)]
        one_addition = precision * min(largest_sum, sum(abs(float(n)) for n in own))
        if one_addition >= 1 or not are_whole:  # small whole numbers add exactly
            error += one_addition
    return 2 * math.sqrt(len(row) - 1) * error
