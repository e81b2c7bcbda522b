"""Random numbers that are the same on every machine and with every NumPy."""

import numpy as np

from .. import Array
from ..checks import whole_number
from .compiling import inlined

MAX_SEED = 2**64 - 1


def generator(seed: int) -> Array:
    """The state of a new generator, which the functions below take as `rng`."""
    return np.array([whole_number("seed", seed, 0, MAX_SEED)], np.uint64)


@inlined
def random_word(rng: Array) -> np.uint64:
    """64 random bits, by the SplitMix64 of Steele, Lea and Flood."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    word: np.uint64 = rng[0]
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@inlined
def random_below(n: int, rng: Array) -> int:
    """A random integer in 0..n-1: n times a random 32-bit fraction, rounded down."""
    upper_half = random_word(rng) >> np.uint64(32)
    return int(np.int64((upper_half * np.uint64(n)) >> np.uint64(32)))


@inlined
def chance(probability: float, rng: Array) -> bool:
    """True with this probability."""
    upper_53_bits = np.int64(random_word(rng) >> np.uint64(11))
    return bool(upper_53_bits < probability * 2.0**53)


@inlined
def two_different(n: int, rng: Array) -> tuple[int, int]:
    """Two different random integers in 0..n-1, the lesser first."""
    first = random_below(n, rng)
    second = random_below(n - 1, rng)  # counted among the others
    if second >= first:
        second += 1
    return min(first, second), max(first, second)


def shuffled(count: int, rng: Array) -> Array:
    """The integers 0..count-1 in a random order."""
    keys = np.empty(count, np.uint64)
    _fill(keys, rng)
    return np.argsort(keys, kind="stable")


@inlined
def _fill(words: Array, rng: Array) -> None:
    for k in range(len(words)):
        words[k] = random_word(rng)
