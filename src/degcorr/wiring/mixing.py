"""What all ways of wiring share: how much bias mixing may leave, and how they report."""

from typing import Any, NamedTuple

from degcorr.support.arrays import Array

# In standard deviations of one sample. Seeing a bias this small takes millions of samples.
TOLERATED_BIAS = 1e-3
# Drawing collisions again also has an error of order 1/m that no estimate of λ shows. Smaller networks are fully mixed.
MIN_PAIRED_EDGES = 100_000


class Wired(NamedTuple):
    """The edges of a sample, and its provenance from the wiring."""

    ends: Array
    repair: dict[str, Any]
    mixing: dict[str, Any]


def mixing_record(sweeps: int, attempted: int = 0, accepted: int = 0, **details: Any) -> dict[str, Any]:
    return {"sweeps": int(sweeps), "attempted": int(attempted), "accepted": int(accepted), **details}
