"""Statistics of each node. The unweighted ones are scaled as NetworkX does by default."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.networks.constraints import CLUSTERING_CURVE, STRENGTH_OF_NODES, TWO_SIDES, WEIGHT_LIST
from degcorr.networks.kinds import HAS_WEIGHTS
from degcorr.statistics import weighted
from degcorr.statistics.clustering import MEAN_LOCAL_CLUSTERING
from degcorr.statistics.connectivity import LARGEST_CORE
from degcorr.statistics.correlations import KNN
from degcorr.statistics.record import Domain, Local, Statistic
from degcorr.statistics.selections import NodeSelection
from degcorr.support.arrays import Array
from degcorr.support.references import NEWMAN_REVIEW, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures

_BONACICH = Reference(
    "Bonacich, P.",
    1972,
    "Factoring and weighting approaches to status scores and clique identification",
    "Journal of Mathematical Sociology",
    2,
    "113",
)
_BRIN_PAGE = Reference(
    "Brin, S.; Page, L.",
    1998,
    "The anatomy of a large-scale hypertextual Web search engine",
    "Computer Networks and ISDN Systems",
    30,
    "107",
)
_FREEMAN = Reference(
    "Freeman, L. C.", 1977, "A set of measures of centrality based on betweenness", "Sociometry", 40, "35"
)
_WASSERMAN_FAUST = Reference(
    "Wasserman, S.; Faust, K.",
    1994,
    "Social network analysis: methods and applications",
    "Cambridge University Press",
    is_book=True,
)


def _clustering(measures: "Measures", selection: NodeSelection) -> Array:
    return measures.clustering[0, selection.nodes]


def _one_triangle(measures: "Measures", selection: NodeSelection) -> Array:
    k = measures.degrees[selection.nodes]
    return 2 / np.maximum(k * (k - 1), 2)


def _triangles(measures: "Measures", selection: NodeSelection) -> Array:
    return measures.triangles[0, selection.nodes]


def _core_number(measures: "Measures", selection: NodeSelection) -> Array:
    return measures.core_numbers[0, selection.nodes]


def _mean_neighbor_degree(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.centralities import mean_neighbor_degrees

    return mean_neighbor_degrees(measures.network)[selection.nodes]


def _betweenness(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.centralities import betweenness

    return betweenness(measures.network)[selection.nodes]


def _closeness(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.distances import closeness

    return closeness(measures.network)[selection.nodes]


def _eigenvector(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.spectrum import leading_eigenvector

    return leading_eigenvector(measures.network)[selection.nodes]


def _pagerank(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.centralities import pagerank

    return pagerank(measures.network)[selection.nodes]


def _strength(measures: "Measures", selection: NodeSelection) -> Array:
    assert measures.network.strengths is not None
    return measures.network.strengths[selection.nodes]


def _onnela(measures: "Measures", selection: NodeSelection) -> Array:
    return measures.weighted_clustering[0][selection.nodes]


def _barrat(measures: "Measures", selection: NodeSelection) -> Array:
    return measures.weighted_clustering[1][selection.nodes]


def _weighted_neighbor_degree(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.weighted import weighted_neighbor_degrees

    return weighted_neighbor_degrees(measures.network)[selection.nodes]


def _efficiency(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.weighted_paths import path_sums

    return path_sums(measures.network, selection.nodes).inverses / (measures.network.n_nodes - 1)


def _entropy(measures: "Measures", selection: NodeSelection) -> Array:
    from degcorr.measures.weighted import entropies

    return entropies(measures.network)[selection.nodes]


def _by_node(whole: Statistic, definition: str, formula: str, compute: Callable[..., Array], **own: Any) -> Local:
    """The form for nodes of a weighted statistic."""
    shared = {name: getattr(whole, name) for name in ("name", "label", "subject", "references", "follows_directions")}
    shared |= {"determined_by": tuple(one for one in whole.determined_by if one != WEIGHT_LIST), **own}
    return Local(
        definition=definition,
        formula=formula,
        since="0.3.0",
        needs=(HAS_WEIGHTS,),
        domain=Domain.NODES,
        compute=compute,
        **shared,
    )


OF_NODES = (
    Local(
        name="clustering",
        aliases=("local_clustering",),
        label="clustering coefficient",
        subject="the clustering coefficient",
        definition="the fraction of the pairs of a node's neighbours that are joined, or 0 below degree 2",
        formula="c_u",
        references=MEAN_LOCAL_CLUSTERING.references,
        since="0.3.0",
        domain=Domain.NODES,
        determined_by=(CLUSTERING_CURVE, TWO_SIDES),
        compute=_clustering,
        steps=_one_triangle,
    ),
    Local(
        name="triangles",
        label="number of triangles",
        subject="the number of triangles",
        definition="the number of triangles at a node",
        formula="t_u",
        references=(NEWMAN_REVIEW,),
        since="0.3.0",
        domain=Domain.NODES,
        determined_by=(CLUSTERING_CURVE, TWO_SIDES),
        compute=_triangles,
    ),
    Local(
        name="mean_neighbor_degree",
        aliases=("knn", "mean_neighbour_degree", "neighbor_degree", "average_neighbor_degree"),
        label="mean neighbour degree",
        subject="the mean neighbour degree",
        definition="the mean degree of a node's neighbours, or 0 if it has none",
        formula="Σ k_v / k_u, over the neighbours v of u",
        references=KNN.references,
        since="0.3.0",
        domain=Domain.NODES,
        compute=_mean_neighbor_degree,
    ),
    Local(
        name="core_number",
        aliases=("core", "coreness"),
        label="core number",
        subject="the core number",
        definition="the largest k for which a node lies in the k-core",
        formula="max k, over the subgraphs that hold u and have all degrees at least k",
        references=LARGEST_CORE.references,
        since="0.3.0",
        domain=Domain.NODES,
        compute=_core_number,
    ),
    Local(
        name="betweenness",
        aliases=("betweenness_centrality",),
        label="betweenness",
        subject="betweenness",
        definition="the fraction of the shortest paths between two other nodes that pass through a node, on average",
        formula="Σ σ_vw(u)/σ_vw / ((n − 1)(n − 2)), over ordered pairs v, w with σ_vw > 0 shortest paths",
        references=(_FREEMAN,),
        since="0.3.0",
        domain=Domain.NODES,
        follows_directions=True,
        compute=_betweenness,
    ),
    Local(
        name="closeness",
        aliases=("closeness_centrality",),
        label="closeness",
        subject="closeness",
        definition="one over the mean distance from the nodes that reach a node, times their fraction of all others",
        formula="r_u² / ((n − 1) Σ d_vu), over the r_u other nodes v that reach u",
        references=(_WASSERMAN_FAUST,),
        since="0.3.0",
        domain=Domain.NODES,
        follows_directions=True,
        compute=_closeness,
    ),
    Local(
        name="eigenvector",
        aliases=("eigenvector_centrality",),
        label="eigenvector centrality",
        subject="eigenvector centrality",
        definition="a node's entry in the leading eigenvector of the adjacency matrix, which has length 1",
        formula="x_u = Σ x_v / λ, over the neighbours v of u",
        references=(_BONACICH,),
        since="0.3.0",
        domain=Domain.NODES,
        compute=_eigenvector,
    ),
    Local(
        name="pagerank",
        label="PageRank",
        subject="PageRank",
        definition="the fraction of its time that a random walker spends at a node, with a damping of 0.85",
        formula="x_u = 0.85 Σ x_v/k_v + a constant, over the v that lead to u, with Σ x_u = 1",
        references=(_BRIN_PAGE,),
        since="0.3.0",
        domain=Domain.NODES,
        follows_directions=True,
        compute=_pagerank,
    ),
    _by_node(
        weighted.BARRAT_CLUSTERING,
        "if weighted: the sum of a node's weights",
        "s_u",
        _strength,
        name="strength",
        label="strength",
        subject="the strength",
        follows_directions=True,
        determined_by=(STRENGTH_OF_NODES,),
    ),
    _by_node(
        weighted.ONNELA_CLUSTERING,
        "if weighted: Onnela's clustering of a node",
        "Σ (w_uv w_vw w_wu)^(1/3) / (max w · k_u(k_u − 1)), over ordered neighbours v, w",
        _onnela,
    ),
    _by_node(
        weighted.BARRAT_CLUSTERING,
        "if weighted: Barrat's clustering of a node",
        "Σ (w_uv + w_uw) / (s_u(k_u − 1)), over the triangles u, v, w",
        _barrat,
    ),
    _by_node(
        weighted.BARRAT_CLUSTERING,
        "if weighted: the mean degree of a node's neighbours, each counting with its edge's weight",
        "Σ w_uv k_v / s_u",
        _weighted_neighbor_degree,
        name="weighted_neighbor_degree",
        aliases=("weighted_knn",),
        label="weighted mean neighbour degree",
        subject="the weighted mean neighbour degree",
        determined_by=(),
    ),
    _by_node(
        weighted.WEIGHTED_EFFICIENCY,
        "if weighted: the mean inverse distance from a node to the others",
        "Σ 1/d_uv / (n − 1), with lengths max w / w_uv",
        _efficiency,
        subject="weighted nodal efficiency",
    ),
    _by_node(
        weighted.ENTROPY,
        "if weighted: Shannon's entropy of a node's own weights, which is low for a specialist",
        "−Σ p ln p, with p = w_uv / s_u",
        _entropy,
    ),
)
