"""Packs several constraints into a machine word, so that one subtraction serves all.

Each row has a field of bits, with a guard bit on top. A row that goes below zero
borrows its guard bit, and so a missing guard means a shortfall.

For example, with three bits and a guard, the surpluses 5 and 2 are 1101 1010. Taking
away the column (1, 3), which is 0001 0011, leaves 1100 0111. The second guard is gone,
so the second row cannot spare that column.
"""

import math
from typing import NamedTuple

import numpy as np

from .. import Array
from ..runtime.compiling import compiled, inlined

WORD_BITS = 63  # of an int64, without its sign


class Decoder(NamedTuple):
    """What a decoder starts from, packed."""

    columns: Array  # a row of words for each variable
    surplus: Array  # what each row has beyond its need, with the guard bits
    guards: int  # a word with only the guard bits set
    scratch: Array  # room for the surplus while one string is decoded


class Surplus(NamedTuple):
    """The first word, often the only one, is a value and so stays in a register."""

    first: int
    decoder: Decoder  # its scratch holds the other words


class Packer:
    """Packs the columns of a table that has no negative entry."""

    def __init__(self, table: Array, largest_surplus: Array) -> None:
        largest = max(table.max(initial=0), largest_surplus.max(initial=0))
        width = int(largest).bit_length() + 1  # of a field, with its guard
        fields = WORD_BITS // width  # in each word
        self.words = max(math.ceil(len(table) / fields), 1)
        self.shifts = width * np.arange(fields)  # where each field begins
        self.guards = int((1 << (self.shifts + width - 1)).sum())
        self.columns = self._pack(table.T)

    def decoder(self, surplus: Array) -> Decoder:
        words = self._pack(surplus[np.newaxis])[0] + self.guards
        return Decoder(self.columns, words, self.guards, np.empty_like(words))

    def _pack(self, vectors: Array) -> Array:
        count, m = vectors.shape
        padded = np.zeros((count, self.words * len(self.shifts)), np.int64)
        padded[:, :m] = vectors
        fields = padded.reshape(count, self.words, -1) << self.shifts
        packed: Array = fields.sum(axis=2)
        return packed


@inlined
def full_surplus(decoder: Decoder) -> Surplus:
    for word in range(1, len(decoder.surplus)):
        decoder.scratch[word] = decoder.surplus[word]
    return Surplus(decoder.surplus[0], decoder)


@inlined
def can_spare(surplus: Surplus, j: int) -> bool:
    """Is surplus - column j >= 0 in every row?"""
    decoder = surplus.decoder
    intact = decoder.guards & (surplus.first - decoder.columns[j, 0])
    for word in range(1, len(decoder.scratch)):
        intact &= decoder.scratch[word] - decoder.columns[j, word]
    return bool(intact == decoder.guards)


@inlined
def subtract_if(wanted: bool, surplus: Surplus, j: int) -> Surplus:
    """surplus - column j, if wanted. It has no jump for the processor to guess."""
    decoder = surplus.decoder
    first = surplus.first - decoder.columns[j, 0] if wanted else surplus.first
    for word in range(1, len(decoder.scratch)):
        decoder.scratch[word] -= decoder.columns[j, word] * wanted
    return Surplus(first, decoder)


@compiled
def matrix_product(row: Array, table: Array) -> Array:
    """row @ table, for a 0-1 table. Compiled code has no @ for integers."""
    product = np.zeros(table.shape[1], np.int64)
    for j in range(len(row)):
        entry = row[j]
        for k in range(len(product)):
            product[k] += entry if table[j, k] else 0
    return product
