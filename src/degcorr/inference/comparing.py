"""From the values of samples to a row of the table."""

from typing import Any

import numpy as np

from degcorr.support.arrays import Array

# Values that differ by less than this share are tied: the same sum in another order differs in its last digits.
_TIE = 1e-10
_TIE_AT_ZERO = 1e-13
BY_MODEL, AIMED_AT = "fixed by the null model", "aimed at by the null model"
# Only seen, not known: further samples may differ.
UNVARIED = "the same in every sample"
NO_VERDICT = "no verdict, since the chain did not mix"


def compare(observed: float, values: Array, fixed_by_model: bool) -> dict[str, Any]:
    defined, finite = values[~np.isnan(values)], values[np.isfinite(values)]
    row = {"observed": observed, "mean": np.nan, "std": np.nan, "z": np.nan, "p": np.nan, "fixed": False}
    if not np.isfinite(observed) or len(finite) < 2:
        return row | {"note": "undefined"}
    # The second term is for an observed value that is 0 but for rounding. Whole numbers have no rounding.
    tie = (
        _TIE * abs(observed) + _TIE_AT_ZERO * (1 if fixed_by_model else np.median(np.abs(finite)))
        if (np.append(finite, observed) % 1).any()
        else 0
    )
    above, below = np.count_nonzero(defined >= observed - tie), np.count_nonzero(defined <= observed + tie)
    if above == below == len(values):
        note = BY_MODEL if fixed_by_model else UNVARIED
        return row | {"mean": observed, "std": 0.0, "fixed": True, "note": note}
    mean, std = float(finite.mean()), float(finite.std(ddof=1)) if np.ptp(finite) > tie else 0.0
    z = (observed - mean) / std if std else np.nan if above == below else np.copysign(np.inf, observed - mean)
    # The observed network counts as one more sample, so p is never 0 and never too small on average.
    p = min(1.0, 2 * (1 + min(above, below)) / (1 + len(defined)))
    lacking = {"undefined": len(values) - len(defined), "infinite": len(defined) - len(finite)}
    note = "; ".join(f"{what} in {count} samples" for what, count in lacking.items() if count)
    return row | {"mean": mean, "std": std, "z": z, "p": p, "note": note}


def adjusted(p: Array) -> Array:
    """Benjamini and Hochberg's correction, over the rows that have a p.

    SciPy has it as `false_discovery_control`, but importing `scipy.stats` takes 1 s, on top of 1.6 s for a small test.
    """
    order = np.argsort(p)[: np.count_nonzero(~np.isnan(p))]
    scaled = p[order] * len(order) / np.arange(1, len(order) + 1)
    values = np.full(len(p), np.nan)
    values[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return values
