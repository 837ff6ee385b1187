"""The communities behind a modularity, and the matrices that its picture shows."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from degcorr.inference.incidences import MAX_CELLS
from degcorr.measures.modularity import LEAST_GAIN, count_runs
from degcorr.measures.single import Measures
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, nodes_of
from degcorr.statistics.record import Statistic
from degcorr.support.arrays import Array, offsets


class SortedMatrix(NamedTuple):
    """The adjacency or incidence matrix with this `shape`, sorted by community. Its `cells` may pool several nodes.

    Community c has the rows from borders[0][c] on, and the columns from borders[1][c] on.
    """

    shape: tuple[int, int]
    cells: Array
    borders: tuple[Array, Array]


class Partition(NamedTuple):
    """The `communities` of the nodes, numbered from 0 by decreasing size. `sizes` leaves out isolated nodes.

    It is the best of so many `runs`, each of which ended at the `least_gain`.
    """

    names: Sequence[Hashable]
    communities: Array
    sizes: Array
    runs: int
    least_gain: float
    observed: SortedMatrix
    sample: SortedMatrix


def _by_size(network: Network, statistic: Statistic) -> Array:
    """Isolated nodes come last, and other ties go by the first node."""
    assert statistic.communities is not None
    found = statistic.communities(Measures(network))
    _, firsts, codes, sizes = np.unique(found, return_index=True, return_inverse=True, return_counts=True)
    return np.argsort(np.lexsort((firsts, -sizes * (network.degrees[firsts] > 0))))[codes]


def _sorted_matrix(network: Network, communities: Array) -> SortedMatrix:
    kind = kind_of(network)
    edges = network.edges if kind.ends_differ else np.vstack([network.edges, network.edges[:, ::-1]])
    counts, places, borders = [], [], []
    for end, nodes in enumerate(kind.nodes_by_end(nodes_of(network))):
        ranks = np.zeros(network.n_nodes, np.int64)
        ranks[nodes[np.lexsort((-network.degrees[nodes], communities[nodes]))]] = np.arange(len(nodes))
        counts.append(len(nodes))
        places.append(ranks[edges[:, end]] * min(MAX_CELLS, len(nodes)) // max(1, len(nodes)))
        borders.append(offsets(np.bincount(communities[nodes], minlength=communities.max() + 1)))
    cells = np.zeros(np.minimum(counts, MAX_CELLS), bool)
    cells[places[0], places[1]] = True
    return SortedMatrix((counts[0], counts[1]), cells, (borders[0], borders[1]))


def partition_of(network: Network, sample: Network, statistic: Statistic) -> Partition:
    communities = _by_size(network, statistic)
    return Partition(
        names=nodes_of(network).names,
        communities=communities,
        sizes=np.bincount(communities[network.degrees > 0]),
        runs=count_runs(kind_of(network).side_sizes(nodes_of(network))),
        least_gain=LEAST_GAIN,
        observed=_sorted_matrix(network, communities),
        sample=_sorted_matrix(sample, _by_size(sample, statistic)),
    )
