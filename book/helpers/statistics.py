"""Rates and means, each with its 95% interval."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats


def mean_of(values: ArrayLike, comparisons: int = 1) -> tuple[float, float, float]:
    """The mean, and the two ends of Student's interval.

    Bonferroni's correction widens it, so that all `comparisons` intervals hold at once.
    """
    sample = np.asarray(values, float)
    tail = 0.025 / comparisons
    margin = stats.t.ppf(1 - tail, sample.size - 1) * stats.sem(sample)
    return sample.mean(), sample.mean() - margin, sample.mean() + margin


def rate(events: ArrayLike) -> str:
    """As in "8 of 10 (49-94%)", with Wilson's interval."""
    hits, trials = int(np.count_nonzero(events)), np.size(events)
    low, high = stats.binomtest(hits, trials).proportion_ci(method="wilson")
    return f"{hits} of {trials} ({100 * low:.0f}\N{EN DASH}{100 * high:.0f}%)"


def mean(values: ArrayLike, places: int = 1) -> str:
    """As in "226.4 ± 0.8"."""
    value, _, high = mean_of(values)
    return f"{value:z.{places}f} ± {high - value:.{places}f}"
