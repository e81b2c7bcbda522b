"""Reads users' lists, arrays, frames and sparse matrices."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

import numpy as np

from .. import Array
from .floats import TYPED_DIGITS, Narrow, Number, digits, read
from .labels import Axis, aligned, cell, is_list, key, labels_of

MAX_SUM = 2**53  # of the absolute values in a row: sums stay exact, even as floats
MAX_ENTRIES = 10**8  # in a table that we would have to make dense: 800 MB


def numbers(name: str, data: Any, dimensions: int) -> Array:
    """A checked copy: of int64 if all are whole, else of floats and exact Fractions.

    A float32 or float16 keeps its type, which says how precise it is.
    """
    array = _cells(name, data)
    if array.ndim != dimensions and array.shape != (0,):
        form = "a list of numbers" if dimensions == 1 else "a table, row by row"
        raise ValueError(f"{name} has shape {array.shape}: give {form}")
    if array.dtype.kind in "biuf":
        fine = abs(array.astype(float)) < MAX_SUM
    else:
        fine = np.reshape([not _fault(value) for value in array.flat], array.shape)
    if not fine.all():
        # One word turns a whole column into text, so blame the word and not a "9".
        places = np.argwhere(~fine).tolist()
        place = min(places, key=lambda at: isinstance(key(array[*at]), Decimal))
        value = array[*place]
        text = repr(value.item() if isinstance(value, np.inexact | np.str_) else value)
        raise ValueError(f"{cell(name, data, place)} is {text}{_fault(value)}")
    return _plain(array)


def _cells(name: str, data: Any) -> Array:
    """An array in which no row or column has changed the type of another."""
    if hasattr(type(data), "toarray"):
        if math.prod(data.shape) > MAX_ENTRIES:
            raise ValueError(
                f"{name} has shape {data.shape}, but tables are stored densely and may "
                f"have {MAX_ENTRIES:,} entries: give a smaller problem"
            )
        data = data.toarray()
    if hasattr(type(data), "columns") and len(data.columns):
        if hasattr(data, "items"):  # pandas
            return _cells(name, [column for _, column in data.items()]).T
        columns = data.get_columns() if hasattr(data, "get_columns") else data.columns
        return _cells(name, columns).T
    if isinstance(data, np.ma.MaskedArray) and data.mask.any():
        return np.where(data.mask, np.array("masked", object), data.data)
    if not is_list(data) or set(map(type, data)) <= {int, float}:
        array = np.asarray(data)
        may_hold_rows = array.dtype == object and array.ndim == 1 and array.size > 0
        if not may_hold_rows or labels_of(data):  # labels within rows would be lost
            return array
    parts = [_cells(name, row) for row in (data if is_list(data) else array)]
    if len({part.shape for part in parts}) > 1:
        raise ValueError(f"{name} is ragged: give rows that all have the same length")
    kinds = {part.dtype for part in parts}
    if len(kinds) > 1 and not kinds <= {np.dtype(kind) for kind in (bool, int, float)}:
        parts = [np.fromiter(p.flat, object, p.size).reshape(p.shape) for p in parts]
    return np.stack(parts)


def _fault(value: Any) -> str:
    """Why this is no entry of a table, or else the empty string."""
    is_time = isinstance(value, np.timedelta64)
    if is_time or not isinstance(value, Real | Decimal | np.bool_):
        return ", which is not a number: put one there, such as 0 for an empty cell"
    number: Any = value.item() if isinstance(value, np.generic) else value
    if number != number or abs(number) == math.inf:
        return "; give finite numbers"
    if abs(number) >= MAX_SUM:
        return "; that is too large to add exactly: use larger units, such as thousands"
    return ""


def _plain(array: Array) -> Array:
    is_narrow = array.dtype.kind == "f" and array.itemsize < 8
    if array.dtype == object or is_narrow:
        entries = [_plain_entry(value) for value in array.flat]
        array = np.array(entries, object).reshape(array.shape)
        if any(isinstance(entry, Fraction | Narrow) for entry in entries):
            return array
    floats = array.astype(float, order="C")
    return floats.astype(np.int64) if (floats == floats.round()).all() else floats


def _plain_entry(value: Any) -> Number:
    if isinstance(value, Narrow):
        return value
    is_typed = isinstance(value, Decimal) and digits(value) <= TYPED_DIGITS
    if (is_typed or isinstance(value, Rational)) and value != int(value):
        return Fraction(value)
    return float(value)


def shown(table: Array) -> Array:
    """As users see it: read-only, and of int64 if all are whole."""
    table = _plain(table)
    table.flags.writeable = False
    return table


def as_read(vector: Array) -> Array:
    """What `numbers` gave, with noise taken out."""
    if vector.dtype != np.int64:
        vector = np.array([float(entry.value) for entry in read(vector.tolist())])
    return shown(vector)


def bits(name: str, data: Any, length: int, axis: Axis | None = None) -> Array:
    """A checked 0-1 vector, in the order of `axis` if it has the same labels."""
    vector = as_read(numbers(name, data, 1))
    if len(vector) != length:
        raise ValueError(
            f"{name} has length {len(vector)}: give {length} values, each 0 or 1"
        )
    for j in np.flatnonzero((vector != 0) & (vector != 1)).tolist():
        raise ValueError(f"{cell(name, data, [j])} is {vector[j]}: give only 0 or 1")
    return aligned(name, vector, labels_of(data), axis or {}).copy()


def fitness_values(data: Any) -> Array:
    """Checked fitnesses, in which rounding noise breaks no tie."""
    values = numbers("fitness", data, 1).astype(float).tolist()
    return np.array([float(f"{v:.{TYPED_DIGITS}g}") if v % 1 else v for v in values])
