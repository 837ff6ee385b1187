"""Statistics of each node. All are scaled as NetworkX does by default."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.constraints import CLUSTERING_CURVE, TWO_SIDES
from degcorr.statistics.clustering import MEAN_LOCAL_CLUSTERING
from degcorr.statistics.connectivity import LARGEST_CORE
from degcorr.statistics.correlations import KNN
from degcorr.statistics.record import Domain, Local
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
)
