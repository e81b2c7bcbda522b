"""Checks of the values that a reader types into a chapter's `parameters` cell."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

import bilevel01 as bl

T = TypeVar("T")


def whole(name: str, value: Any, least: int, most: int) -> int:
    is_whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if is_whole and least <= value <= most:
        return int(value)
    raise ValueError(f"{name} is {value!r}: give a whole number from {least} to {most}")


def number(name: str, value: Any, least: float, most: float) -> float:
    if isinstance(value, Real) and least <= float(value) <= most:
        return float(value)
    raise ValueError(f"{name} is {value!r}: give a number from {least} to {most}")


def entries(name: str, values: Any, length: int) -> list[Any]:
    if np.iterable(values) and len(list(values)) == length:
        return list(values)
    raise ValueError(f"{name} is {values!r}: give a list of {length} numbers")


def vector(name: str, values: Any, length: int, least: int, most: int) -> list[int]:
    values = entries(name, values, length)
    return [whole(f"an entry of {name}", each, least, most) for each in values]


def indices(name: str, order: Any, length: int) -> list[int]:
    """An order of the variables 1 to `length`, counted from 0 for the module."""
    if len(set(vector(name, order, length, 1, length))) < length:
        raise ValueError(f"{name} is {order!r}: give each of 1 to {length} once")
    return [index - 1 for index in order]


def one_of(name: str, value: T, options: Iterable[T]) -> T:
    options = list(options)
    if value in options:
        return value
    raise ValueError(f"{name} is {value!r}: give one of {options}")


def with_ones(name: str, numbers: Any, length: int) -> NDArray[np.int64]:
    """The 0-1 vector that is 1 at these places, counted from 1 as in the paper."""
    if not np.iterable(numbers):
        raise ValueError(f"{name} is {numbers!r}: give a list, such as [1, 3]")
    places = [whole(f"an entry of {name}", each, 1, length) for each in numbers]
    return np.isin(range(1, length + 1), places).astype(np.int64)


def table_2_goals(name: str, which: str) -> bl.Goals:
    """The goals for the paper's problem, "printed" in it or "computed" by its rule."""
    if one_of(name, which, ["printed", "computed"]) == "printed":
        return bl.paper_goals()
    return bl.zimmermann_goals(bl.paper_problem())
