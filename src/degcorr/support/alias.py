"""Walker's alias method: after linear set-up, draw from a discrete distribution in constant time."""

from typing import Any

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.jit import kernel, shared
from degcorr.support.stream import random_below, random_fraction


@kernel
def build_alias(keep: Array, alias: Array, work: Array) -> bool:
    """Turn the weights in `keep` into the chance to keep each column, and fill `alias`. False if all weights are 0."""
    size = len(keep)
    total = 0.0
    heaviest = 0
    for i in range(size):
        total += keep[i]
        if keep[i] > keep[heaviest]:
            heaviest = i
    if total <= 0:
        return False
    # `work` holds two stacks: light columns from the front, heavy ones from the back.
    light, heavy = 0, size
    for i in range(size):
        keep[i] = keep[i] / total * size
        alias[i] = heaviest  # Rounding can leave a column without a partner. It must not lead to a weight of 0.
        if keep[i] < 1:
            work[light] = i
            light += 1
        else:
            heavy -= 1
            work[heavy] = i
    while light > 0 and heavy < size:
        short, donor = work[light - 1], work[heavy]
        alias[short] = donor
        keep[donor] -= 1 - keep[short]
        if keep[donor] < 1:
            work[light - 1] = donor
            heavy += 1
        else:
            light -= 1
    return True


@shared
def draw_alias(keep: Array, alias: Array, start: Any, size: Any, stream: Array) -> Any:
    """A column of the table that lies at start:start + size, counted from `start`."""
    column = random_below(stream, size)
    place = np.uint64(start + column)
    other = np.int64(alias[place])
    return column if random_fraction(stream) < keep[place] else other
