"""Humphries and Gurney's small-world coefficient σ."""

import math
from typing import TYPE_CHECKING

import numpy as np

from degcorr.statistics.clustering import transitivity
from degcorr.statistics.record import Combination, Combined
from degcorr.support.arrays import Array
from degcorr.support.references import Reference
from degcorr.support.text import number

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_HUMPHRIES_GURNEY = Reference(
    "Humphries, M. D.; Gurney, K.",
    2008,
    "Network 'small-world-ness': a quantitative method for determining canonical network equivalence",
    "PLoS ONE",
    3,
    "e2051",
)


def _clustering_and_distance(measures: "Measures") -> list[float]:
    return [transitivity(measures)[0], measures.mean_distance]


def sigma(observed: Array, null: Array) -> Combined:
    means = null.mean(axis=0)
    scale = np.where(means > 0, means, np.nan)
    clustering, distance = (observed / scale).tolist()
    ratios = null / scale
    details = {"clustering": clustering, "distance": distance}
    return Combined(clustering / distance, ratios[:, 0] / ratios[:, 1], details)


def _describe(value: float, ratios: dict[str, float], explainer: str) -> str:
    if not math.isfinite(value):
        return f"The small-world coefficient σ is undefined, since no sample that keeps {explainer} has a triangle."
    return (
        f"Observed / expected is {number(ratios['clustering'], 3)} for the transitivity, and "
        f"{number(ratios['distance'], 3)} for the mean distance."
    )


SMALL_WORLD = Combination(
    name="small_world",
    label="small-world coefficient σ",
    subject="the small-world coefficient σ",
    definition="observed / expected for the transitivity C, over that for the mean distance L. "
    "Samples are connected if they keep the degrees; against edges, it is Watts and Strogatz's comparison",
    formula="σ = (C/⟨C⟩)/(L/⟨L⟩)",
    references=(_HUMPHRIES_GURNEY,),
    since="0.2.0",
    needs_connected_samples=True,
    suits_loose_nulls=True,
    uses_distances=True,
    ingredients=("clustering", "distance"),
    compute=_clustering_and_distance,
    combine=sigma,
    describe=_describe,
    reading="In a small world, transitivity is far above its null mean, and the mean distance is close to it.",
)
