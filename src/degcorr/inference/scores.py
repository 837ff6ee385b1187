"""Put the rows of one statistic on one scale, so that each can be compared with the most extreme row of each sample.

The score is (x − mean)/√(variance + g²). The observed network counts among the samples for all three, so if the null
model is true, its scores and theirs are exchangeable. The guard g only affects power. Without it, rows that are nearly
always 0, or that have long tails, reach z = 9 by chance and hide every real effect.

For counts, g is 1. For counts divided by constants, it is the `step` that one unit makes. For any other statistic g² is
the ratio of the fourth cumulant to the second, which is that same step² for a Poisson count and 0 for a normal value.
"""

from typing import NamedTuple

import numpy as np

from degcorr.inference.alternatives import TWO_SIDED
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.spilling import pieces
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel

# Null scores are counted in bins, whose last has all above it.
_BINS_PER_UNIT = 256
_BINS = 32 * _BINS_PER_UNIT
# Values that lie within this many SD of each other differ only by rounding.
_ROUNDING = 1e-7
_VALUES_AT_ONCE = 1 << 18


class NullScores(NamedTuple):
    """The `highest` and the `lowest` score of each sample.

    `counts[0, i]` positive and `counts[1, i]` negative scores, in all samples, have a size in bin i.
    """

    highest: Array
    lowest: Array
    counts: Array
    bins_per_unit: int

    def extremes(self, alternative: str) -> Array:
        if alternative == TWO_SIDED:
            return np.maximum(self.highest, -self.lowest)
        return self.highest if alternative == "greater" else -self.lowest

    def reaching(self, sizes: Array, alternative: str) -> Array:
        """How many null scores are at least so large. All in the bin of each size count, which errs towards more."""
        counts = self.counts.sum(axis=0) if alternative == TWO_SIDED else self.counts[int(alternative == "less")]
        bins = np.clip(sizes * self.bins_per_unit - 1e-6, 0, len(counts) - 1).astype(np.int64)
        return np.cumsum(counts[::-1])[::-1][bins]


class Scores(NamedTuple):
    """`observed` is 0 for a row that is not tested."""

    observed: Array
    null: NullScores


class _Shape(NamedTuple):
    """Of each row's standardised values: the `farthest` one, and the range and four sums of powers of the others."""

    farthest: Array
    lowest: Array
    highest: Array
    sums: Array


@kernel
def _add_to_shape(values: Array, means: Array, factors: Array, shape: _Shape) -> None:
    for sample in range(len(values)):
        for row in range(len(means)):
            value = (values[sample, row] - means[row]) * factors[row]
            if not np.isfinite(value):
                continue
            held = shape.farthest[row]
            if abs(value) > abs(held) or (value == -held and value > held):
                shape.farthest[row] = value
                value = held
            shape.lowest[row] = min(shape.lowest[row], value)
            shape.highest[row] = max(shape.highest[row], value)
            square = value * value
            shape.sums[row, 0] += value
            shape.sums[row, 1] += square
            shape.sums[row, 2] += square * value
            shape.sums[row, 3] += square * square


@kernel
def _add_scores(values: Array, means: Array, factors: Array, highest: Array, lowest: Array, counts: Array) -> None:
    """Rows with the factor 0 are left out. With no bins, nothing is counted."""
    last_bin = counts.shape[1] - 1
    for sample in range(len(values)):
        high = highest[sample]
        low = lowest[sample]
        for row in range(len(means)):
            score = (values[sample, row] - means[row]) * factors[row]
            if score > high:
                high = score
            if score < low:
                low = score
            if last_bin >= 0 and factors[row] > 0:
                counts[int(score < 0), int(min(abs(score) * _BINS_PER_UNIT, last_bin))] += 1
        highest[sample] = high
        lowest[sample] = low


def _pooled_moments(rows: Comparison) -> tuple[Array, Array]:
    """The mean and the SD of the samples and the observed network together."""
    n = rows.finite
    excess = rows.observed - rows.mean
    sd = np.hypot(rows.std * np.sqrt((n - 1) / n), excess / np.sqrt(n + 1))
    return rows.mean + excess / (n + 1), sd


def _guards_by_shape(rows: Comparison, values: Array, means: Array, sds: Array) -> Array:
    """Each row's farthest value is left out, or a real effect would pass for a long tail and hide itself.

    A row in which that value alone differs has no scale of its own, and takes the widest of the others.
    """
    size = len(means)
    factors = 1 / sds
    shape = _Shape(
        (rows.observed - means) * factors, np.full(size, np.inf), np.full(size, -np.inf), np.zeros((size, 4))
    )
    for _, piece in pieces(values):
        _add_to_shape(piece, means, factors, shape)
    m1, m2, m3, m4 = shape.sums.T / rows.finite
    variance = m2 - m1**2
    fourth_moment = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    spread = shape.highest - shape.lowest
    guards = sds * np.sqrt(np.clip(np.nan_to_num(fourth_moment / variance - 3 * variance), 0, spread**2))

    has_scale = spread > _ROUNDING
    widest = np.hypot(sds, guards)[has_scale & rows.has(Status.TESTED)].max(initial=0)
    return np.where(has_scale, guards, np.minimum(widest, np.abs(shape.farthest) * sds))


def _filled(observed: Array, values: Array) -> Array:
    """A sample that lacks a row borrows it from the networks that have it, in turn and the observed one first.

    The rows are those that the observed network has. With fewer, a sample would have less chance of an extreme one.
    """
    filled = np.array(values, order="C")
    for row, column in enumerate(filled.T):
        is_missing = ~np.isfinite(column)
        column[is_missing] = np.resize(np.append(observed[row], column[~is_missing]), is_missing.sum())
    return filled


def _null_scores(rows: Comparison, values: Array, means: Array, factors: Array, are_counted: bool) -> NullScores:
    samples = len(values)
    counts = np.zeros((2, _BINS if are_counted else 0), np.int64)
    null = NullScores(np.zeros(samples), np.zeros(samples), counts, _BINS_PER_UNIT)
    is_complete = rows.finite == samples
    of_complete = np.where(is_complete, factors, 0.0)
    for span, piece in pieces(values):
        _add_scores(piece, means, of_complete, null.highest[span], null.lowest[span], counts)

    incomplete = np.flatnonzero(~is_complete & (factors > 0))
    step = max(1, _VALUES_AT_ONCE // samples)
    for first in range(0, len(incomplete), step):
        some = incomplete[first : first + step]
        for span, piece in pieces(_filled(rows.observed[some], values[:, some])):
            _add_scores(piece, means[some], factors[some], null.highest[span], null.lowest[span], counts)
    return null


def score_rows(rows: Comparison, values: Array, steps: Array | None = None, are_counted: bool = False) -> Scores:
    """`values` has the rows for each sample. The null scores `are_counted` only for a false discovery rate."""
    with np.errstate(all="ignore"):
        means, sds = _pooled_moments(rows)
        is_tested = rows.has(Status.TESTED) & (sds > 0)
        if steps is None and not rows.is_whole[is_tested].all():
            steps = np.maximum(rows.is_whole, _guards_by_shape(rows, values, means, sds))
        factors = np.where(is_tested, 1 / np.hypot(sds, 1.0 if steps is None else steps), 0.0)
        means = np.where(is_tested, means, 0.0)
        observed = np.where(is_tested, (rows.observed - means) * factors, 0.0)
    return Scores(observed, _null_scores(rows, values, means, factors, are_counted))
