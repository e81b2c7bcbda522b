"""How double strings are stored. Other code reaches them only through these helpers.

A column, which is an index with its bit below it, is one number: 2 * index + bit.
`string[COLUMNS]` holds the columns in order, and `string[POSITIONS]` says where each
index stands, which saves PMX a search.

The busiest helpers cast positions to np.uint32. numba must check whether a signed index
counts from the end, and it skips that check for an unsigned one.
"""

from typing import Any, NamedTuple

import numpy as np

from .. import Array
from ..checks import MAX_VARIABLES, whole_number
from ..inputs.arrays import bits, numbers
from ..runtime.compiling import compilable, inlined

COLUMNS = 0
POSITIONS = 1


class Population(NamedTuple):
    strings: Array
    ys: Array  # a column for each string: the y with which it was evaluated
    fitness: Array
    parent: Array  # for each string, the place of the one that it was copied from


class Elite(NamedTuple):
    string: Array
    y: Array


@compilable
def blank_strings(count: int, n: int) -> Array:
    return np.empty((count, 2, n), np.uint16)


@compilable
def blank_generations(size: int, genes: int, n: int) -> tuple[Population, Population]:
    """Room for a population and its offspring. Each y has n variables.

    The two share `ys` and `parent`, as neither is needed after its own generation.
    """
    ys = np.empty((n, size), np.uint8)
    parent = np.empty(size, np.uint32)
    population = Population(blank_strings(size, genes), ys, np.empty(size), parent)
    offspring = Population(blank_strings(size, genes), ys, np.empty(size), parent)
    return population, offspring


def blank_elite(genes: int, n: int) -> Elite:
    return Elite(blank_strings(1, genes)[0], np.empty(n, np.int64))


@inlined
def length(string: Array) -> int:
    return int(string.shape[1])


@inlined
def index_at(string: Array, k: int) -> int:
    return int(string[COLUMNS, np.uint32(k)] >> 1)


@inlined
def bit_at(string: Array, k: int) -> int:
    return int(string[COLUMNS, np.uint32(k)] & 1)


@inlined
def column_at(string: Array, k: int) -> tuple[int, int]:
    return index_at(string, k), bit_at(string, k)


@inlined
def position_of(string: Array, index: int) -> int:
    return int(string[POSITIONS, np.uint32(index)])


@inlined
def set_column(string: Array, k: int, index: int, bit: int) -> None:
    string[COLUMNS, k] = 2 * index + bit
    string[POSITIONS, index] = k


@inlined
def set_bit(string: Array, k: int, bit: int) -> None:
    string[COLUMNS, np.uint32(k)] = 2 * index_at(string, k) + bit


@inlined
def reverse_bit(string: Array, k: int) -> None:
    string[COLUMNS, k] ^= 1


@inlined
def swap_columns(string: Array, k: int, other: int) -> None:
    here = np.uint32(k)
    there = np.uint32(other)
    first = string[COLUMNS, here]
    second = string[COLUMNS, there]
    string[COLUMNS, here] = second
    string[COLUMNS, there] = first
    string[POSITIONS, np.uint32(first >> 1)] = there
    string[POSITIONS, np.uint32(second >> 1)] = here


@inlined
def copy_string(string: Array, to: Array) -> None:
    for k in range(string.size):  # several times faster than to[:] = string
        to.flat[k] = string.flat[k]


@inlined
def copy_to_elite(population: Population, i: int, elite: Elite) -> None:
    copy_string(population.strings[i], to=elite.string)
    for j in range(len(elite.y)):
        elite.y[j] = population.ys[j, i]


@inlined
def place_of_greatest(values: Array) -> int:
    """np.argmax, without its slow care for NaN."""
    place = 0
    greatest = values[0]
    for i in range(len(values)):
        if values[i] > greatest:
            place = i
            greatest = values[i]
    return place


def set_bits(string: Array, values: Array) -> None:
    """Give each index its bit from `values`, and keep the order."""
    indices = string[COLUMNS] >> 1
    string[COLUMNS] = 2 * indices + values[indices]


def to_bytes(decision: Array) -> bytes:
    """A 0-1 vector with a byte for each variable. Unlike an array, it can be a key."""
    return decision.astype(np.uint8).tobytes()


def from_bytes(stored: bytes) -> Array:
    return np.frombuffer(stored, np.uint8).astype(np.int64)


def from_rows(string: Any, n: int | None = None) -> Array:
    """A user's [indices, bits], checked and in stored form."""
    rows = numbers("string", string, 2)
    n = whole_number("the length of string", n or rows.shape[-1], 1, MAX_VARIABLES)
    if len(rows) != 2 or sorted(rows[0]) != list(range(n)):
        raise ValueError(
            f"string must be two rows: the indices 0..{n - 1} in any order, then bits"
        )
    columns = 2 * rows[0] + bits("the lower row of string", rows[1], n)
    return np.array([columns, np.argsort(rows[0])], np.uint16)


def to_rows(strings: Array) -> Array:
    """Stored strings as [indices, bits]."""
    columns = strings[..., COLUMNS, :]
    return np.stack([columns >> 1, columns & 1], axis=-2).astype(np.int64)
