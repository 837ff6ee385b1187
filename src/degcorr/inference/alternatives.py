"""Which differences from the null model count, in the words of SciPy."""

from typing import Literal, TypeAlias

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.checks import one_of

Alternative: TypeAlias = Literal["two-sided", "greater", "less"] | str
TWO_SIDED = "two-sided"
# An adjusted p up to this is significant.
LEVEL = 0.05


def checked_alternative(alternative: object) -> str:
    return one_of(alternative, "alternative", (TWO_SIDED, "greater", "less"))


def tails(alternative: str) -> int:
    return 2 if alternative == TWO_SIDED else 1


def oriented(scores: Array, alternative: str) -> Array:
    """So that a greater value is more evidence for the alternative."""
    if alternative == TWO_SIDED:
        return np.abs(scores)
    return scores if alternative == "greater" else -scores
