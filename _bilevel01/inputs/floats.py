"""Reads the floats of a row as the numbers that they stand for."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from statistics import median_low
from typing import NamedTuple

import numpy as np

TYPED_DIGITS = 15  # any decimal this short survives being stored as a float
SHORT_DIGITS = 9  # rounding noise almost never leaves a float64 this short
FLUKE = 1e-4  # we accept a simple number only if luck would seldom put one so near
NOISE = 1e-14  # what arithmetic on a row's entries may be off, as a share of their sum
# What is left of a difference that should be 0 is a tiny share of its row, and has few
# bits but many digits. The limits for a float64, and for a narrow float:
RESIDUE = (1e-12, 2**8, SHORT_DIGITS), (1e-6, 2**4, 6)

Narrow = np.float16 | np.float32
Number = Fraction | float | Narrow


class Entry(NamedTuple):
    value: Fraction  # what it is read as
    stored: Fraction  # what it is, to the last binary digit
    exact: bool = False  # it was given as an exact number, and may never be rounded
    simple: bool = True  # its value is a short decimal or fraction, and so is no noise


def read(row: list[Number]) -> list[Entry]:
    """Each entry, without the noise that arithmetic on such entries leaves."""
    sizes = [abs(float(number)) for number in row]
    total = sum(sizes)
    typical = median_low(size for size in sizes if size >= NOISE * total)
    noise = NOISE * sum(size for size in sizes if size <= 1e6 * typical)  # no big M
    return [_in_row(number, total, min(noise, FLUKE)) for number in row]


def digits(number: object) -> int:
    """The count of significant digits with which a number is printed."""
    return len("".join(map(str, Decimal(str(number)).as_tuple().digits)).strip("0"))


def _in_row(number: Number, total: float, noise: float) -> Entry:
    entry = _alone(number)
    share, few, short = RESIDUE[isinstance(number, Narrow)]
    is_tiny = not entry.exact and abs(float(number)) <= share * total
    if is_tiny and abs(entry.stored.numerator) < few and digits(number) > short:
        return Entry(Fraction(0), entry.stored)
    if entry.simple or (near := _decimal_near(entry.stored, noise)) is None:
        return entry
    is_margin = digits(number) < TYPED_DIGITS and digits(float(entry.value - near)) == 1
    return entry if is_margin else Entry(near, entry.stored)  # 5 + 1e-12 is no noise


@lru_cache(maxsize=2**16, typed=True)
def _alone(number: Number) -> Entry:
    """0.1 and 0.3 / 3 are a tenth, 1 / 3 is a third, and a random float is itself."""
    stored, value = Fraction(*number.as_integer_ratio()), float(number)
    if isinstance(number, Fraction) or stored.denominator == 1:
        return Entry(stored, stored, exact=True)
    if isinstance(number, float) and digits(value) <= SHORT_DIGITS:
        return Entry(Fraction(str(value)), stored)
    rounded = Decimal(f"{value:.{TYPED_DIGITS}g}")
    forms = [number]
    if isinstance(number, float) and float(np.float32(value)) == value != rounded:
        single = np.float32(value)  # what it was before it was widened
        forms = [single] if digits(single) <= 6 else [number, single]
    for form in forms:
        fraction = _simple_fraction(stored, abs(float(np.spacing(form))))
        if type(form)(float(fraction)) == form:
            return Entry(fraction, stored)
    written, length = Fraction(str(forms[-1])), digits(forms[-1])
    last_bit = 1 / stored.denominator
    # Typed numbers end in decimal zeros, and differences end in binary ones.
    is_typed = last_bit < math.ulp(value) * 10 ** (TYPED_DIGITS + 1 - digits(value))
    if isinstance(number, Narrow) or is_typed or rounded == value:
        return Entry(written, stored, simple=length <= 12)
    noise = max(1.5 * last_bit, 8 * math.ulp(value))
    near = _decimal_near(stored, noise)
    near = near or (_simple_fraction(stored, noise) if length > TYPED_DIGITS else None)
    if near and abs(near - stored) <= min(noise, 1e-7 * abs(value)):
        return Entry(near, stored)
    is_sum = digits(rounded) <= 12 or 10**6 % Fraction(rounded).denominator == 0
    if length > TYPED_DIGITS:
        written = Fraction(rounded) if is_sum else stored
    return Entry(written, stored, simple=False)


def _simple_fraction(value: Fraction, noise: float) -> Fraction:
    """The nearest of the fractions that are too few to lie within `noise` by luck."""
    largest_denominator = math.sqrt(FLUKE / max(noise, 1e-30))
    return value.limit_denominator(max(int(largest_denominator), 1))


def _decimal_near(value: Fraction, noise: float) -> Fraction | None:
    """The same for decimals, if one does lie within `noise`."""
    decimal = round(value, math.floor(math.log10(FLUKE / max(noise, 1e-300))))
    return decimal if abs(decimal - value) <= noise else None
