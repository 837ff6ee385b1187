"""Whether z can be read as usual. An empirical p needs no such check."""

import math

import numpy as np

from degcorr.inference.comparing import Status
from degcorr.inference.result import Result
from degcorr.support.arrays import Array

# A Poisson count is more skewed than this if its mean is under 0.44.
_SKEWNESS = 1.5
# Fewer samples show no shape.
_MIN_SAMPLES = 10


def has_odd_shape(values: Array) -> bool:
    values = values[np.isfinite(values)]
    if len(values) < _MIN_SAMPLES:
        return False
    if 2 * np.unique(values, return_counts=True)[1].max() > len(values):
        return True
    deviations = (values - values.mean()) / np.ptp(values)
    skewness = (deviations**3).mean() / (deviations**2).mean() ** 1.5
    standard_error = math.sqrt(6 / len(values))
    return bool(abs(skewness) > max(_SKEWNESS, 4 * standard_error))


def is_far_from_normal(result: Result, rows: Array) -> Array:
    """For each of these ascending rows, whether it was tested, and most samples have one value or are very skewed."""
    are_odd = np.array(list(map(has_odd_shape, result.null_values(rows).T)), bool)
    return are_odd & result.comparison[rows].has(Status.TESTED)
