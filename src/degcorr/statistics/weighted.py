"""Statistics of weighted networks. None depends on the unit of the weights."""

import math
from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.constraints import TWO_SIDES, WEIGHT_LIST
from degcorr.networks.kinds import HAS_SIDES, HAS_WEIGHTS
from degcorr.statistics.correlations import RICH_CLUB
from degcorr.statistics.nestedness import pairs_on_either_side
from degcorr.statistics.record import Combination, Curve, Scalar
from degcorr.statistics.small_world import SMALL_WORLD, sigma
from degcorr.support.arrays import Array
from degcorr.support.references import LATORA_MARCHIORI, OPSAHL, Reference
from degcorr.support.text import number

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_ALMEIDA_NETO_ULRICH = Reference(
    "Almeida-Neto, M.; Ulrich, W.",
    2011,
    "A straightforward computational approach for measuring nestedness using quantitative matrices",
    "Environmental Modelling & Software",
    26,
    "173",
)
_BARRAT = Reference(
    "Barrat, A.; Barthélemy, M.; Pastor-Satorras, R.; Vespignani, A.",
    2004,
    "The architecture of complex weighted networks",
    "Proceedings of the National Academy of Sciences",
    101,
    "3747",
)
_BLUETHGEN = Reference(
    "Blüthgen, N.; Menzel, F.; Blüthgen, N.",
    2006,
    "Measuring specialization in species interaction networks",
    "BMC Ecology",
    6,
    "9",
)
_ONNELA = Reference(
    "Onnela, J.-P.; Saramäki, J.; Kertész, J.; Kaski, K.",
    2005,
    "Intensity and coherence of motifs in weighted complex networks",
    "Physical Review E",
    71,
    "065103",
)
_RUBINOV_SPORNS = Reference(
    "Rubinov, M.; Sporns, O.",
    2010,
    "Complex network measures of brain connectivity: uses and interpretations",
    "NeuroImage",
    52,
    "1059",
)


def _onnela(measures: "Measures") -> float:
    return float(measures.weighted_clustering[0].mean())


def _barrat(measures: "Measures") -> float:
    return float(measures.weighted_clustering[1].mean())


def _rich_club(measures: "Measures", thresholds: list[int]) -> Array:
    from degcorr.measures.weighted import rich_club

    return rich_club(measures.network, np.array(thresholds, np.int64))


def _efficiency(measures: "Measures") -> float:
    """Isolated nodes are no sources, and add nothing but their number."""
    n = measures.network.n_nodes
    inverses = measures.weighted_paths.inverses
    return float(inverses.sum() / max(1, len(inverses)) * np.count_nonzero(measures.degrees) / (n * (n - 1)))


def _distance(measures: "Measures") -> float:
    paths = measures.weighted_paths
    return float(paths.distances.sum() / (paths.reached.sum() or math.nan))


def _nodf(measures: "Measures") -> float:
    from degcorr.measures.shared_neighbors import weighted_overlaps

    return 100 * weighted_overlaps(measures.network) / (pairs_on_either_side(measures.sides) or math.nan)


def _entropy(measures: "Measures") -> float:
    from degcorr.measures.weighted import entropy

    return entropy(measures.network)


def _clustering_and_distance(measures: "Measures") -> list[float]:
    return [_onnela(measures), _distance(measures)]


def _describe(value: float, ratios: dict[str, float], explainer: str) -> str:
    if not math.isfinite(value):
        return f"The weighted σ is undefined, since no sample that keeps {explainer} has a triangle."
    return (
        f"Observed / expected is {number(ratios['clustering'], 3)} for the weighted clustering, and "
        f"{number(ratios['distance'], 3)} for the weighted distance."
    )


ONNELA_CLUSTERING = Scalar(
    name="weighted_clustering",
    aliases=("onnela_clustering",),
    label="weighted clustering (Onnela)",
    subject="weighted clustering",
    definition="the mean over the nodes of Onnela's clustering, in which a triangle counts with the geometric mean of "
    "its weights over the largest weight",
    formula="the mean of Σ (w_uv w_vw w_wu)^(1/3) / (max w · k_u(k_u − 1)), over ordered neighbours v, w; 0 if k_u < 2",
    references=(_ONNELA,),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    determined_by=(TWO_SIDES,),
    compute=_onnela,
)
BARRAT_CLUSTERING = Scalar(
    name="barrat_clustering",
    label="weighted clustering (Barrat)",
    subject="Barrat's weighted clustering",
    definition="the mean over the nodes of Barrat's clustering, in which a triangle counts with the node's own two "
    "weights",
    formula="the mean of Σ (w_uv + w_uw) / (s_u(k_u − 1)), over the triangles u, v, w; 0 if k_u < 2",
    references=(_BARRAT,),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    determined_by=(TWO_SIDES,),
    compute=_barrat,
)
WEIGHTED_RICH_CLUB = Curve(
    name="weighted_rich_club",
    label="weighted rich-club coefficient",
    subject="the weighted rich-club coefficient",
    definition="the weight among the nodes of degree above k, over that of as many of the network's strongest edges",
    formula="Σ w_uv over the E edges with k_u, k_v > k, divided by the sum of the E largest weights",
    references=(OPSAHL,),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    points=RICH_CLUB.points,
    compute=_rich_club,
)
WEIGHTED_EFFICIENCY = Scalar(
    name="weighted_efficiency",
    label="weighted efficiency",
    subject="weighted global efficiency",
    definition="the mean inverse distance between two nodes, where an edge's length is the largest weight over its own",
    formula="Σ 1/d_uv / (n(n − 1)), over ordered pairs, with lengths max w / w_uv",
    references=(LATORA_MARCHIORI, _RUBINOV_SPORNS),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    follows_directions=True,
    uses_distances=True,
    compute=_efficiency,
)
WEIGHTED_DISTANCE = Scalar(
    name="weighted_distance",
    label="weighted mean distance",
    subject="the weighted mean distance",
    definition="the characteristic path length between the nodes that reach each other, with those same lengths",
    formula="the mean of d_uv over the pairs with a path, with lengths max w / w_uv",
    references=(_RUBINOV_SPORNS,),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    follows_directions=True,
    uses_distances=True,
    compute=_distance,
)
WEIGHTED_SMALL_WORLD = Combination(
    name="weighted_small_world",
    label="weighted small-world coefficient σ",
    subject="the weighted small-world coefficient σ",
    definition="observed / expected for the weighted clustering C, over that for the weighted mean distance L",
    formula="σ = (C/⟨C⟩)/(L/⟨L⟩)",
    references=(*SMALL_WORLD.references, _RUBINOV_SPORNS),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    uses_distances=True,
    ingredients=("clustering", "distance"),
    compute=_clustering_and_distance,
    combine=sigma,
    describe=_describe,
    reading="In a small world, clustering is far above its null mean, and the distance is close to it.",
)
WEIGHTED_NODF = Scalar(
    name="weighted_nodf",
    aliases=("wnodf",),
    label="weighted nestedness (WNODF)",
    subject="weighted nestedness (WNODF)",
    definition="nestedness from 0 to 100, in which a shared neighbour counts only if the node of lower degree has the "
    "lower weight there",
    formula="100 × the mean of #{x: 0 < w_vx < w_ux}/k_v over all pairs of rows and of columns, with 0 unless k_u > "
    "k_v",
    references=(_ALMEIDA_NETO_ULRICH,),
    since="0.3.0",
    needs=(HAS_SIDES, HAS_WEIGHTS),
    compute=_nodf,
)
ENTROPY = Scalar(
    name="entropy",
    label="entropy of the weights",
    subject="the entropy of the weights",
    definition="Shannon's entropy of the weights. With fixed totals, a lower one means more specialisation (H2')",
    formula="−Σ p ln p, with p = w_uv / Σ w",
    references=(_BLUETHGEN,),
    since="0.3.0",
    needs=(HAS_WEIGHTS,),
    follows_directions=True,
    determined_by=(WEIGHT_LIST,),
    compute=_entropy,
)
