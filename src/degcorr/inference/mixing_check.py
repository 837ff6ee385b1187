"""Were the chains long enough? Compare a run with a shorter one of longer chains.

The test permutes the samples of both runs, and takes the greatest shift of any mean. If the two have one distribution
its level is exact, however many statistics there are, and however skewed or correlated.
"""

from typing import Any

import numpy as np

from degcorr.support.arrays import Array

LEVEL = 0.01
_PERMUTATIONS = 999
_FACTOR, _MIN_SWEEPS = 5, 10
_SHARE, _MIN_SAMPLES = 5, 100
# With fewer in each run, hardly any outcome reaches the level.
_TOO_FEW = 6


def longer(sweeps: int) -> int:
    return max(_FACTOR * sweeps, _MIN_SWEEPS)


def shorter(sweeps: int) -> int:
    """The most that `longer` turns into these."""
    return sweeps // _FACTOR


def fewer(samples: int) -> int:
    return max(samples // _SHARE, min(samples, _MIN_SAMPLES))


def _standardised(values: Array) -> Array:
    """By column, with 0 for a value that is not finite, and for a column that varies only by rounding."""
    masked = np.ma.masked_invalid(values)
    centred, spread = masked - masked.mean(axis=0), masked.std(axis=0)
    return np.ma.filled(centred / np.ma.masked_where(spread <= 1e-14 * abs(masked.mean(axis=0)), spread), 0)


def compare_runs(usual: Array, long: Array, names: list[str], seed: int) -> dict[str, Any]:
    """Shifts are in standard deviations of one sample. One of the size `resolution` is found nine times in ten."""
    values, generator = _standardised(np.vstack([usual, long])), np.random.default_rng(seed)
    scale = 1 / len(usual) + 1 / len(long)  # The columns sum to 0, so one run's sum gives the difference of the means.
    shifts = np.abs(values[len(usual) :].sum(axis=0)) * scale
    groups = (generator.choice(len(values), len(long), replace=False) for _ in range(_PERMUTATIONS))
    greatest = np.sort([np.abs(values[group].sum(axis=0)).max(initial=0) * scale for group in groups])
    p = (1 + _PERMUTATIONS - np.searchsorted(greatest, shifts * (1 - 1e-9))) / (1 + _PERMUTATIONS)
    critical = float(greatest[-round(LEVEL * (1 + _PERMUTATIONS))])
    within = np.sqrt(values[: len(usual)].var(axis=0) * len(usual) + values[len(usual) :].var(axis=0) * len(long))
    return {
        "samples": len(long),
        "level": LEVEL,
        "p": float(p.min(initial=1)),
        "moved": [names[i] for i in np.argsort(-shifts) if p[i] <= LEVEL],
        "greatest_shift": float((shifts / np.maximum(within / np.sqrt(len(values)), 1e-6)).max(initial=0)),
        "resolution": critical
        and critical / max(1 - critical**2 / scale / len(values), 0.01) ** 0.5 + 1.3 * scale**0.5,
    }


def verdict(check: dict[str, Any]) -> str:
    run = f"{check['samples']:,} more samples at {check['sweeps']:,} sweeps instead of {check['usual_sweeps']:,}"
    if moved := check["moved"]:
        names = ", ".join(moved[:3]) + (f" and {len(moved) - 3} more" if len(moved) > 3 else "")
        return (
            f'The mixing check failed for preserve="{check["preserve"]}". In {run}, the mean of {names} moved, by up '
            f"to {check['greatest_shift']:.3g} standard deviations (p ≤ {check['p']:.2g}). Test that null model alone "
            f"with sweeps={check['sweeps']}, and check again."
        )
    if not check["resolution"]:
        return "The mixing check has nothing to compare, since no tested statistic varies."
    if check["samples"] < _TOO_FEW:
        return f"The mixing check says nothing: {run} are too few."
    return (
        f"The mixing check passed. In {run}, no mean moved (p = {check['p']:.2g}, at the level {check['level']}). A "
        f"shift of about {check['resolution']:.2g} standard deviations would have shown nine times in ten."
    )
