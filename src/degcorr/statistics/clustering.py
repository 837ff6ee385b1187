"""Triangles and four-cycles."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.constraints import CLUSTERING_CURVE, MEAN_CLUSTERING, TWO_SIDES
from degcorr.statistics.record import Curve, Scalar
from degcorr.support.arrays import Array, values_at
from degcorr.support.references import NEWMAN_REVIEW, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack

_RAVASZ_BARABASI = Reference(
    "Ravasz, E.; Barabási, A.-L.",
    2003,
    "Hierarchical organization in complex networks",
    "Physical Review E",
    67,
    "026112",
)
_ROBINS_ALEXANDER = Reference(
    "Robins, G.; Alexander, M.",
    2004,
    "Small worlds among interlocking directors: network structure and distance in bipartite graphs",
    "Computational & Mathematical Organization Theory",
    10,
    "69",
)
_WATTS_STROGATZ = Reference(
    "Watts, D. J.; Strogatz, S. H.", 1998, "Collective dynamics of 'small-world' networks", "Nature", 393, "440"
)


def transitivity(stack: "Stack") -> Array:
    paths = (stack.degrees * (stack.degrees - 1) // 2).sum()
    return stack.triangles.sum(axis=1) / max(1, paths)


def _mean_clustering(stack: "Stack") -> Array:
    return stack.clustering.mean(axis=1)


def _triangles(stack: "Stack") -> Array:
    return stack.triangles.sum(axis=1) // 3


def _four_cycles(stack: "Stack") -> Array:
    return stack.four_cycles


def _degrees_above_one(measures: "Measures") -> list[int]:
    return [k for k in np.flatnonzero(np.bincount(measures.degrees)).tolist() if k > 1]


def _clustering_by_degree(measures: "Measures", degrees: list[int]) -> Array:
    sizes = np.bincount(measures.degrees)
    sums = np.bincount(measures.degrees, measures.clustering[0])
    present = np.flatnonzero(sizes)
    return values_at(present, sums[present] / sizes[present], degrees)


def _one_triangle_by_degree(measures: "Measures", degrees: list[int]) -> Array:
    k = np.array(degrees, np.int64)
    return 2 / (np.bincount(measures.degrees)[k] * k * (k - 1.0))


TRANSITIVITY = Scalar(
    name="transitivity",
    label="transitivity",
    subject="transitivity",
    definition="the fraction of paths of two edges that are closed by a third",
    formula="Σ t_u / Σ k_u(k_u − 1)/2",
    references=(NEWMAN_REVIEW,),
    since="0.1.0",
    determined_by=(CLUSTERING_CURVE, TWO_SIDES),
    is_batched=True,
    compute=transitivity,
)
MEAN_LOCAL_CLUSTERING = Scalar(
    name="mean_clustering",
    label="mean clustering coefficient",
    subject="the mean clustering coefficient",
    definition="the mean local clustering coefficient, with 0 for degrees below 2",
    formula="Σ c_u / n",
    references=(_WATTS_STROGATZ,),
    since="0.1.0",
    determined_by=(MEAN_CLUSTERING, TWO_SIDES),
    is_batched=True,
    compute=_mean_clustering,
)
TRIANGLES = Scalar(
    name="triangles",
    label="number of triangles",
    subject="the number of triangles",
    definition="the number of triangles",
    formula="Σ t_u / 3",
    references=(NEWMAN_REVIEW,),
    since="0.1.0",
    determined_by=(CLUSTERING_CURVE, TWO_SIDES),
    is_batched=True,
    compute=_triangles,
)
CLUSTERING_BY_DEGREE = Curve(
    name="clustering_by_degree",
    label="clustering coefficient $c(k)$",
    subject="the clustering coefficient c(k)",
    definition="the mean local clustering coefficient of each degree",
    formula="c(k) = the mean of c_u over k_u = k",
    references=(_RAVASZ_BARABASI,),
    since="0.1.0",
    determined_by=(CLUSTERING_CURVE, TWO_SIDES),
    points=_degrees_above_one,
    compute=_clustering_by_degree,
    steps=_one_triangle_by_degree,
)
FOUR_CYCLES = Scalar(
    name="four_cycles",
    label="number of four-cycles",
    subject="the number of four-cycles",
    definition="the number of cycles of four edges",
    formula="Σ s_uv(s_uv − 1)/4, over pairs of nodes",
    references=(_ROBINS_ALEXANDER,),
    since="0.2.0",
    is_batched=True,
    compute=_four_cycles,
)
