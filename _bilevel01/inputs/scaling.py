"""Scales rows to whole numbers, in which every later sum is exact."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from statistics import median_low
from typing import NamedTuple

import numpy as np

from .. import Array
from .arrays import MAX_SUM
from .floats import TYPED_DIGITS, Entry, Number, digits, read
from .labels import warn

ROUNDED_DIGITS = 12  # kept of a rounded row's size, which leaves room for wide goals
TYPICAL_DIGITS = 9  # kept of its median entry if there is room, beside a huge one


class Row(NamedTuple):
    """The true entries are `whole / scale`."""

    whole: Array
    scale: Fraction
    exact: bool  # it was given without floats, and may never be rounded


def cost_row(name: str, given: Array) -> tuple[Row, list[float]]:
    """The row [c d], and the numbers that it was read as."""
    if given.dtype == np.int64:
        return reduced(name, given.tolist(), 1, exact=True), given.tolist()
    entries = read(given.tolist())
    row = reduced(name, *rounded(name, entries), all(each.exact for each in entries))
    return row, [float(each.value) for each in entries]


def with_goals(name: str, costs: Row, best: Number, worst: Number) -> Row:
    """The row [c d best worst], on one scale."""
    *ends, _ = read([best, worst, int(abs(costs.whole).sum()) / costs.scale])
    in_units = [end.value * costs.scale for end in ends]
    factor = math.lcm(*(value.denominator for value in in_units))
    if width(costs.whole.tolist(), in_units) * factor < MAX_SUM:
        whole = np.append(costs.whole * factor, [int(z * factor) for z in in_units])
        return Row(whole, costs.scale * factor, costs.exact)
    values = [each / costs.scale for each in costs.whole.tolist()]
    entries = [Entry(value, value, exact=True) for value in values] + ends
    if not costs.exact and not fits([each for each in entries if each.exact], ends):
        entries = [each._replace(exact=False, simple=False) for each in entries]
    scaled, scale = rounded(name, entries)
    return reduced(name, scaled[:-2], scale, costs.exact, *scaled[-2:])


def width(row: list[int], goals: Sequence[Fraction | int]) -> Fraction | int:
    """Of the range of z with its goals. Goals that z can reach take no more room."""
    least = sum(value for value in row if value < 0)
    return max(sum(row) - least, least + 1, *goals) - min([least, *goals])


def fits(entries: list[Entry], others: Sequence[Entry] = ()) -> bool:
    """Can these entries be made whole, with room for the others?"""
    return _denominator(entries) * _size([*entries, *others]) < MAX_SUM


def rounded(name: str, entries: list[Entry], *e: Entry) -> tuple[list[int], int]:
    """On the scale that makes them whole, or keeps enough digits. e only needs room."""
    longer = (digits(float(a.value)) > TYPED_DIGITS for a in entries if not a.simple)
    if fits(entries, e) and not any(longer):
        scale = _denominator(entries)
        return [int(each.value * scale) for each in entries], scale
    size = _size([*entries, *e])
    typical = median_low(abs(each.value) for each in [*entries, *e] if each.value)
    wanted = max(10**ROUNDED_DIGITS / size, 10**TYPICAL_DIGITS / typical)
    scale = _denominator(a for a in entries if a.exact or a.value.denominator <= 10**4)
    if scale * size + len(entries) >= MAX_SUM:
        scale = _denominator(each for each in entries if each.exact)
    while scale < wanted and 10 * scale * size < MAX_SUM // 4:
        scale *= 10
    for value in (a.value for a in entries if a.simple or abs(a.value) >= typical):
        kept = Fraction(round(value * scale), scale)
        if abs(kept - value) > abs(value) / 100:
            warn(
                f"{name} has sizes too far apart to add exactly, so {float(value)} is "
                f"rounded to {float(kept)}. Make its largest numbers smaller"
            )
            break
    return [round(each.value * scale) for each in entries], scale


def reduced(name: str, row: list[int], scale: int, exact: bool, *goals: int) -> Row:
    if width(row, goals) >= MAX_SUM:
        raise ValueError(
            f"{name} is too large, or has too many decimals, to add exactly: scaled to "
            "whole numbers, it must sum to less than 2**53. Use smaller numbers, or "
            "give floats, which may be rounded"
        )
    factor = math.gcd(*row, *goals) or 1
    whole = np.array([*row, *goals], np.int64) // factor
    return Row(whole, Fraction(scale, factor), exact)


def _denominator(entries: Iterable[Entry]) -> int:
    return math.lcm(*{each.value.denominator for each in entries})


def _size(entries: Iterable[Entry]) -> Fraction:
    return Fraction(math.fsum(abs(each.value) for each in entries))
