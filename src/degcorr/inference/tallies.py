"""All that a comparison needs to know of the samples, as arrays by row."""

from dataclasses import dataclass, fields

import numpy as np

from degcorr.support.arrays import Array

# Values that differ by less than this share are tied: the same sum in another order differs in its last digits.
_TIE = 1e-10
_TIE_AT_ZERO = 1e-13
# NumPy's temporary arrays for this many values are small beside the values of a long run.
_VALUES_AT_ONCE = 1 << 18


@dataclass(frozen=True, eq=False)
class Tally:
    """The numbers of samples that are not NaN, that are finite, and that lie at or `above` and `below` the observed.

    `mean` and `std` are those of the finite ones. `std` is 0 if they differ only by rounding. A row `is_whole` if
    it has no fraction in any network, the observed one included.
    """

    defined: Array
    finite: Array
    above: Array
    below: Array
    mean: Array
    std: Array
    is_whole: Array


def joined(tallies: list[Tally]) -> Tally:
    return Tally(*(np.concatenate([getattr(tally, field.name) for tally in tallies]) for field in fields(Tally)))


def _median_size(by_row: Array) -> Array:
    """The median of the absolute finite values in each row, or infinity if it has none."""
    is_finite = np.isfinite(by_row)
    ascending = np.sort(np.where(is_finite, np.abs(by_row), np.inf), axis=1)
    count = is_finite.sum(axis=1)
    rows = np.arange(len(by_row))
    return ascending[rows, (count - 1) // 2] / 2 + ascending[rows, count // 2] / 2


def tie_width(observed: Array, size: Array, is_fixed: bool) -> Array:
    """How near the observed value a sample counts as equal to it, in a row that is not all whole numbers.

    The term with the typical `size` of its values is for an observed value that is 0 but for rounding.
    """
    scale = 1 if is_fixed else np.where(np.isfinite(size), size, 0)
    return _TIE * np.abs(observed) + _TIE_AT_ZERO * scale


def _moments(by_row: Array) -> Array:
    """The mean, the standard deviation and the range of each row's finite values. NaN if there are under two."""
    is_finite = np.isfinite(by_row)
    is_complete = is_finite.all(axis=1)
    moments = np.full((3, len(by_row)), np.nan)
    complete = by_row[is_complete]
    moments[:, is_complete] = complete.mean(axis=1), complete.std(axis=1, ddof=1), np.ptp(complete, axis=1)
    for row in np.flatnonzero(~is_complete & (is_finite.sum(axis=1) > 1)):
        finite = by_row[row, is_finite[row]]
        moments[:, row] = finite.mean(), finite.std(ddof=1), np.ptp(finite)
    return moments


def _tally_rows(observed: Array, by_row: Array, is_fixed: bool) -> Tally:
    is_finite = np.isfinite(by_row)
    has_fractions = (is_finite & (by_row != np.floor(by_row))).any(axis=1) | (observed != np.floor(observed))
    tie = np.where(has_fractions, tie_width(observed, _median_size(by_row), is_fixed), 0)
    mean, std, spread = _moments(by_row)
    return Tally(
        defined=np.count_nonzero(~np.isnan(by_row), axis=1),
        finite=np.count_nonzero(is_finite, axis=1),
        above=np.count_nonzero(by_row >= (observed - tie)[:, None], axis=1),
        below=np.count_nonzero(by_row <= (observed + tie)[:, None], axis=1),
        mean=mean,
        std=np.where(spread > tie, std, 0.0),
        is_whole=~has_fractions,
    )


def tally_values(observed: Array, values: Array, is_fixed: bool, rows: Array | None = None) -> Tally:
    """Of all rows, or of these. `values` has them for each sample. `is_fixed` says that the null model fixes them."""
    rows = np.arange(len(observed)) if rows is None else rows
    step = max(1, _VALUES_AT_ONCE // len(values))
    parts = []
    with np.errstate(all="ignore"):
        for some in np.split(rows, range(step, len(rows), step)):
            parts.append(_tally_rows(observed[some], np.ascontiguousarray(values[:, some].T), is_fixed))
    return joined(parts)
