"""The tally of a statistic with many rows, kept up sample by sample. Its memory does not grow with the samples."""

from dataclasses import fields
from typing import NamedTuple

import numpy as np

from degcorr.inference.tallies import Tally, tally_values, tie_width
from degcorr.support.arrays import Array
from degcorr.support.jit import kernel


class _Totals(NamedTuple):
    """`squares` is the sum of the squared deviations from the mean.

    `nearest` is the least distance from the observed value that was not taken for a tie.
    """

    infinite: Array
    finite: Array
    above: Array
    below: Array
    mean: Array
    squares: Array
    lowest: Array
    highest: Array
    nearest: Array
    has_fractions: Array


@kernel
def _add_sample(totals: _Totals, observed: Array, least_ties: Array, values: Array) -> None:
    """The mean and the squares follow Welford's method, which loses no digits to a large mean."""
    for row in range(len(values)):
        value = values[row]
        is_finite = np.isfinite(value)
        totals.has_fractions[row] |= is_finite & (value != np.floor(value))
        tie = least_ties[row] if totals.has_fractions[row] else 0.0
        is_above = value >= observed[row] - tie
        is_below = value <= observed[row] + tie
        totals.above[row] += is_above
        totals.below[row] += is_below
        if is_finite:
            distance = np.inf if is_above & is_below else abs(value - observed[row])
            totals.nearest[row] = min(totals.nearest[row], distance)
            totals.finite[row] += 1
            deviation = value - totals.mean[row]
            totals.mean[row] += deviation / totals.finite[row]
            totals.squares[row] += deviation * (value - totals.mean[row])
            totals.lowest[row] = min(totals.lowest[row], value)
            totals.highest[row] = max(totals.highest[row], value)
        elif not np.isnan(value):
            totals.infinite[row] += 1


class RunningTotals:
    """Samples must be added in their order, so that no last digit depends on the workers."""

    def __init__(self, observed: Array, is_fixed: bool) -> None:
        size = len(observed)
        self._observed = np.array(observed, np.float64)
        self._is_fixed = is_fixed
        self._least_ties = tie_width(self._observed, np.zeros(size), is_fixed)
        self._totals = _Totals(
            infinite=np.zeros(size, np.int32),
            finite=np.zeros(size, np.int32),
            above=np.zeros(size, np.int32),
            below=np.zeros(size, np.int32),
            mean=np.zeros(size),
            squares=np.zeros(size),
            lowest=np.full(size, np.inf),
            highest=np.full(size, -np.inf),
            nearest=np.full(size, np.inf),
            has_fractions=self._observed != np.floor(self._observed),
        )

    def add(self, values: Array) -> None:
        # With one type of array, the kernel compiles once.
        _add_sample(self._totals, self._observed, self._least_ties, np.require(values, np.float64, ["C", "W", "A"]))

    def _rows_in_doubt(self) -> Array:
        """The width of a tie depends on the median size of a row's values, which totals can only bound."""
        totals = self._totals
        greatest_size = np.maximum(np.abs(totals.lowest), np.abs(totals.highest))
        widest_ties = tie_width(self._observed, greatest_size, self._is_fixed)
        spread = totals.highest - totals.lowest
        may_be_constant = (self._least_ties < spread) & (spread <= widest_ties)
        may_have_more_ties = totals.nearest <= 2 * widest_ties
        return np.flatnonzero(
            totals.has_fractions & np.isfinite(self._observed) & (may_be_constant | may_have_more_ties)
        )

    def tally(self, values: Array) -> Tally:
        """`values` has all that were added. Only those of rows that differ by next to nothing are looked at again."""
        totals = self._totals
        with np.errstate(all="ignore"):
            varies = totals.highest - totals.lowest > np.where(totals.has_fractions, self._least_ties, 0)
            std = np.where(varies, np.sqrt(totals.squares / (totals.finite - 1)), 0.0)
            in_doubt = self._rows_in_doubt()
        defined = totals.finite.astype(np.int64) + totals.infinite
        tally = Tally(defined, totals.finite, totals.above, totals.below, totals.mean, std, ~totals.has_fractions)
        settled = tally_values(self._observed, values, self._is_fixed, in_doubt)
        for field in fields(Tally):
            getattr(tally, field.name)[in_doubt] = getattr(settled, field.name)
        return tally
