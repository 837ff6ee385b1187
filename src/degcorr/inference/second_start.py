"""Did the chain of a null model with clustering reach its limit? If so, it does not matter where it starts.

Its samples start at annealed networks. Further ones start at the input. Whatever sets the input apart and is slow to
change stays in those, so it shows as a difference between the starts, and does not become a verdict.
"""

from typing import Any

import numpy as np

from degcorr.inference import mixing_check
from degcorr.support.arrays import Array

# With a greater share of frozen chains there is no verdict.
_MAX_FROZEN = 0.05
# In standard deviations of one sample. Many samples can show a difference that is too small to matter.
_NEGLIGIBLE = 0.15


def frozen(mixed: Array, statistics: list[str]) -> dict[str, Any] | None:
    """The outcome of the check if too few chains `mixed`."""
    share = float(1 - mixed.mean())
    return {"frozen": share, "no_verdict": statistics} if share > _MAX_FROZEN else None


def compare_starts(annealed: Array, from_input: Array, statistics: list[str], seed: int) -> dict[str, Any]:
    """`statistics` has that of each column. A curve has no verdict if any of its points differs."""
    check = mixing_check.compare_runs(annealed, from_input, list(map(str, range(len(statistics)))), seed)
    differing = []
    for column in map(int, check.pop("moved")):
        first, second = (np.ma.masked_invalid(values[:, column]) for values in (annealed, from_input))
        if abs(first.mean() - second.mean()) > _NEGLIGIBLE * first.std():
            differing.append(statistics[column])
    return check | {"no_verdict": list(dict.fromkeys(differing))}


def caveat(check: dict[str, Any], preserve: str) -> str:
    if "frozen" in check:
        return (
            f'There is no verdict for preserve="{preserve}". In {check["frozen"]:.0%} of its chains, swaps could not '
            "reach the clustering or could hardly move the triangles, so the samples are not uniform. Their means "
            "describe annealed networks, and are no test."
        )
    return (
        f'There is no verdict on {", ".join(check["no_verdict"])} for preserve="{preserve}". Chains that start at '
        "your network give other values than chains that start at annealed ones, so they have not mixed in this "
        "respect. Far more sweeps may settle it."
    )
