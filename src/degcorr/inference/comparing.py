"""From the tally of the samples to z, p and a status for each row."""

from dataclasses import dataclass, fields
from enum import IntEnum

import numpy as np

from degcorr.inference.alternatives import LEVEL, TWO_SIDED, tails
from degcorr.inference.tallies import Tally
from degcorr.support.arrays import Array


class Status(IntEnum):
    TESTED = 0
    # The null model holds it at the observed value.
    FIXED = 1
    # Every sample has the observed value. That is only seen, not known: further samples may differ.
    UNVARIED = 2
    # The null model steers it towards the observed value.
    AIMED_AT = 3
    # The observed value is not finite, or fewer than two samples' values are.
    UNDEFINED = 4
    # The chain did not mix.
    NO_VERDICT = 5


@dataclass(frozen=True)
class Comparison:
    """Arrays by row. Indexing gives the comparison of some rows, and with one index, single numbers.

    Only rows with the status TESTED have a z and a p. `is_constant` says that every sample has the observed value.
    `defined` and `finite` count samples. A p `is_bound` if no sample reached the observed value, so that the true one
    may be smaller. `corrections.py` fills in `p_familywise`, on which verdicts rest, and whether that is a bound.
    """

    observed: Array
    mean: Array
    std: Array
    z: Array
    p: Array
    p_adjusted: Array
    p_familywise: Array
    is_bound: Array
    is_familywise_bound: Array
    status: Array
    is_constant: Array
    defined: Array
    finite: Array
    is_whole: Array

    def __getitem__(self, rows: int | np.integer | slice | Array) -> "Comparison":
        return Comparison(*(getattr(self, field.name)[rows] for field in fields(self)))

    @property
    def ratio(self) -> Array:
        with np.errstate(all="ignore"):
            return self.observed / self.mean

    @property
    def is_significant(self) -> Array:
        return self.p_familywise <= LEVEL

    @property
    def lacks_samples(self) -> Array:
        """Whether it is not significant, but only because the samples are too few."""
        return self.is_familywise_bound & ~self.is_significant

    def has(self, *statuses: Status) -> Array:
        return np.isin(self.status, statuses)


def adjusted(p: Array) -> Array:
    """Benjamini and Hochberg's correction, over the rows that have a p.

    SciPy has it as `false_discovery_control`, but importing `scipy.stats` takes 1 s, on top of 1.6 s for a small test.
    """
    order = np.argsort(p)[: np.count_nonzero(~np.isnan(p))]
    scaled = p[order] * len(order) / np.arange(1, len(order) + 1)
    values = np.full(len(p), np.nan)
    values[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return values


def _z(observed: Array, tally: Tally) -> Array:
    """If the finite samples do not vary, it is infinite; or NaN if the observed value is among them."""
    with np.errstate(all="ignore"):
        difference = observed - tally.mean
        without_spread = np.where(tally.above == tally.below, np.nan, np.copysign(np.inf, difference))
        return np.where(tally.std == 0, without_spread, difference / tally.std)


def _as_extreme(tally: Tally, alternative: str) -> Array:
    if alternative == TWO_SIDED:
        return np.minimum(tally.above, tally.below)
    return tally.above if alternative == "greater" else tally.below


def compare(
    observed: Array, tally: Tally, samples: int, expected: Array, is_withheld: Array, alternative: str = TWO_SIDED
) -> Comparison:
    """`expected` is the status that the null model gives each row: FIXED, AIMED_AT or TESTED."""
    is_defined = np.isfinite(observed) & (tally.finite >= 2)
    is_constant = is_defined & (tally.above == samples) & (tally.below == samples)
    # A null model need not keep the degrees, so a sample can lack a point of a curve that is fixed wherever it exists.
    agrees = np.isfinite(observed) & (tally.above == tally.defined) & (tally.below == tally.defined)
    is_fixed = agrees & (expected == Status.FIXED)
    is_constant |= is_fixed
    # The first that holds decides.
    causes = {
        Status.AIMED_AT: expected == Status.AIMED_AT,
        Status.FIXED: is_fixed,
        Status.NO_VERDICT: is_withheld,
        Status.UNVARIED: is_constant,
        Status.UNDEFINED: ~is_defined,
    }
    status = np.select(list(causes.values()), list(causes), Status.TESTED).astype(np.uint8)
    is_tested = status == Status.TESTED
    as_extreme = _as_extreme(tally, alternative)
    # The observed network counts as one more sample, so p is never 0 and never too small on average.
    p = np.where(is_tested, np.minimum(1.0, tails(alternative) * (1 + as_extreme) / (1 + tally.defined)), np.nan)
    return Comparison(
        observed=observed,
        mean=np.select([is_constant, is_defined], [observed, tally.mean], np.nan),
        std=np.select([is_constant, is_defined], [0.0, tally.std], np.nan),
        z=np.where(is_tested, _z(observed, tally), np.nan),
        p=p,
        p_adjusted=adjusted(p),
        p_familywise=np.full(len(p), np.nan),
        is_bound=is_tested & (as_extreme == 0),
        is_familywise_bound=np.zeros(len(p), bool),
        status=status,
        is_constant=is_constant & (status != Status.NO_VERDICT),
        defined=tally.defined,
        finite=tally.finite,
        is_whole=tally.is_whole,
    )
