"""The figures of a finding. An effect has one scale: observed / expected, or for signed values their difference."""

import math

import numpy as np

from degcorr.inference.alternatives import TWO_SIDED
from degcorr.inference.comparing import Comparison
from degcorr.support.arrays import Array
from degcorr.support.text import listed, number

RATIO = "observed / expected"
DIFFERENCE = "observed − expected"
_MAX_DECIMALS = 8


def signed(text: str) -> str:
    """With a real minus sign, as in print."""
    return f"−{text[1:]}" if text.startswith("-") else text


def with_decimals(value: float, decimals: int) -> str:
    """What rounds to 0 has no sign."""
    return signed(f"{round(value, decimals) + 0.0:,.{decimals}f}")


def rounded_up(p: float) -> str:
    """A bound must not be rounded down."""
    unit = 10.0 ** (math.floor(math.log10(p)) - 1)
    return number(math.ceil(p / unit - 1e-9) * unit, 2)


def _to_the_error(value: float, sd: float) -> str:
    """With the decimals that give the SD two digits."""
    decimals = max(0, 1 - math.floor(math.log10(sd)))
    if decimals > _MAX_DECIMALS:
        return signed(number(value))
    return with_decimals(value, decimals)


def against(row: Comparison) -> str:
    """Such as "0.226 against 0.192 ± 0.011"."""
    observed, mean, sd = float(row.observed), float(row.mean), float(row.std)
    if not 0 < sd < math.inf:
        return f"{signed(number(observed))} against {signed(number(mean))} in every sample"
    shown = signed(number(observed)) if observed % 1 == 0 else _to_the_error(observed, sd)
    return f"{shown} against {_to_the_error(mean, sd)} ± {_to_the_error(sd, sd)}"


def ratio_text(ratio: float) -> str:
    """One near 1 gets the digits that tell it from 1."""
    if not math.isfinite(ratio):
        return "infinite"
    digits = 3
    while digits < _MAX_DECIMALS and ratio != 1 and float(f"{ratio:.{digits}g}") == 1:
        digits += 1
    return f"{ratio:#.{digits}g}" if 0 < ratio < 99.95 else number(ratio, digits)


def sizes(rows: Comparison, has_ratio: bool) -> Array:
    return rows.ratio if has_ratio else rows.observed - rows.mean


def strengths(rows: Comparison, has_ratio: bool) -> Array:
    """How far each effect is from none, in either direction."""
    with np.errstate(all="ignore"):
        return np.abs(np.log(rows.ratio) if has_ratio else sizes(rows, has_ratio))


def size_text(size: float, has_ratio: bool) -> str:
    return ratio_text(size) if has_ratio else signed(number(size, 3))


def sizes_text(rows: Comparison, has_ratio: bool) -> str:
    """Such as "observed / expected = 2.4 and 1.3"."""
    values = [size_text(size, has_ratio) for size in np.atleast_1d(sizes(rows, has_ratio)).tolist()]
    return f"{RATIO if has_ratio else DIFFERENCE} = {listed(values)}"


def z_text(z: float) -> str:
    """With two digits, or all that a large one has."""
    decimals = 0 if abs(z) >= 9.95 else 1 if abs(z) >= 0.995 else 2
    return f"z = {with_decimals(z, decimals)}"


def not_significantly(alternative: str, expected: str) -> str:
    """It follows the subject, and "expected from ..." ends it."""
    if alternative == TWO_SIDED:
        return f"does not differ significantly from {expected}"
    return f"is not significantly {'higher' if alternative == 'greater' else 'lower'} than {expected}"


def sidedness(alternative: str) -> str:
    return alternative if alternative == TWO_SIDED else "one-sided"


def p_cell(p: float, is_bound: bool) -> str:
    return f"≤{rounded_up(p)}" if is_bound else number(p, 2)


def p_text(rows: Comparison) -> str:
    """Of one row, or a bound for several."""
    p = float(np.max(rows.p_familywise))
    is_exact = np.size(rows.p_familywise) == 1 and not np.any(rows.is_familywise_bound)
    return f"adjusted p = {number(p, 2)}" if is_exact else f"adjusted p ≤ {rounded_up(p)}"
